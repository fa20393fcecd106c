"""The metal between the pipe and a well's root: a nozzle with two flanges, or a boss."""

from typing import NamedTuple

from twtui.assessment.mount.pipe_wall import out_of_range
from twtui.model.brief import Brief
from twtui.model.notes import Note, note
from twtui.model.well import Connection, Well
from twtui.reference.catalogue import Reference
from twtui.reference.connections import fitting_of, flanges_for, largest_root, nozzle_under

HEAD_MASS, HEAD_OFFSET = 1.0, 0.15
# A boss: what its tube and its top are wider than the root, and the thickness of each.
_BOSS_TUBE, _BOSS_TOP = (0.020, 0.009), (0.025, 0.015)
_USUAL_FLANGE, _USUAL_SIZE = Connection("", "flange", "ASME", rating=300), 1.5


class Support(NamedTuple):
    """What stands between the pipe and a well's root, and the head that it carries.

    In metres: pipe Do × T, branch do × t up to the height H, and two discs df × tf that meet.
    """

    Do: float
    T: float
    do: float
    t: float
    H: float
    df: float
    tf: float
    head_mass: float
    head_offset: float


def support_of(brief: Brief, well: Well, reference: Reference) -> tuple[Support | None, list[Note]]:
    """The support, if it is known and can be modelled, and what must be said of it."""
    site = brief.installation
    if not site.pipe_bore or site.nozzle_height is None:
        return None, []
    if site.duct_width:
        return None, [note("mount_unassessed", cause="a duct's flat wall is not modelled")]
    if not site.pipe_wall:
        return None, [note("mount_unassessed", cause="the pipe's wall is unknown")]
    notes, A = [], well.root_diameter
    do, t, df, tf = A + _BOSS_TUBE[0], _BOSS_TUBE[1], A + _BOSS_TOP[0], _BOSS_TOP[1]
    if well.kind.stand.has_flange:
        flange = well.connection if well.fitting else _usual_flange(brief, well, reference)
        fitting = flange and fitting_of(flange, reference)
        nozzle = nozzle_under(flange, site, reference)
        if not (flange and fitting and nozzle):
            return None, [note("mount_unassessed", cause="the nozzle's size is unknown")]
        if not well.fitting:
            notes.append(note("assumed_support", flange=flange.name))
        do, df, tf = nozzle.bore + 2 * nozzle.wall, fitting.diameter, fitting.length
        t = (do - site.nozzle_bore) / 2 if site.nozzle_bore else nozzle.wall
    pipe = site.pipe_bore + 2 * site.pipe_wall, site.pipe_wall
    if cause := out_of_range(*pipe, do, t):
        return None, [note("mount_unassessed", cause=cause)]
    mass = HEAD_MASS if brief.given.head_mass is None else brief.given.head_mass
    offset = brief.given.head_offset
    if offset is None:
        offset = HEAD_OFFSET if mass else 0.0
    return Support(*pipe, do, t, site.nozzle_height, df, tf, mass, offset), notes


def _usual_flange(brief: Brief, well: Well, reference: Reference) -> Connection | None:
    """For a flange with no size: the smallest usual one that takes the root."""
    if well.connection and well.connection.size:
        return None
    for flange in flanges_for(_USUAL_FLANGE, reference):
        nozzle = nozzle_under(flange, brief.installation, reference)
        largest = largest_root(flange, brief.installation, reference)
        wide = nozzle and nozzle.bore + nozzle.wall > (brief.installation.nozzle_bore or 0)
        takes_root = largest and largest.diameter >= well.widest
        if (flange.size or 0) >= _USUAL_SIZE and wide and takes_root:
            return flange
    return None
