"""Where a practice may put a well that has a pipe: on which nozzle or boss, and in what line."""

import math
from collections.abc import Iterator
from dataclasses import replace

from twtui.assessment.practice import Depths, is_small_pipe, sensing_depth
from twtui.design.search.lengths import FURTHEST, round_down, round_up
from twtui.design.search.mounts import Mounts
from twtui.intake.arrangements import Arrangement, arranged
from twtui.intake.context import Context
from twtui.intake.wells import stated_kind
from twtui.model.brief import Brief
from twtui.model.connection_kinds import Stand
from twtui.reference.clamps import INCH_WALLS
from twtui.reference.records.general import Material
from twtui.reference.records.practice import metres
from twtui.reference.sizes import Pipe, pipe_section, read_pipe

# These are model-written from customary practice: lengths in metres, and sizes in inches.
# A well from the side takes a fifth or more of a narrower line.
_NARROWEST_FOR_SIDE = 0.07
# The slimmest stock root takes over a quarter of a narrower elbow.
_NARROWEST_FOR_ELBOW = 0.038
# A branch fitting and a weld-neck flange come to no less.
LOWEST_NOZZLE = 0.1
_SPOOL_SIZES = (3, 4, 6, 8, 10, 12)
_TUBE_SPOOL_SIZES = (3, 4)


def arrangements(brief: Brief, material: Material, context: Context) -> list[Arrangement]:
    """The ways to place the well, the most usual first. One of them may choose nothing."""
    if not (context.practice_rules.has_rules and brief.installation.pipe_bore):
        return [Arrangement()]
    if brief.installation.stand_off_known:
        return list(_lines(brief, context))
    choices = Mounts(brief, material, context).choices
    stands = dict.fromkeys(mount.kind.stand for _, mount in choices) or [stated_kind(brief).stand]
    return [
        replace(line, stand=stand.name, height=height)
        for line in _lines(brief, context)
        for stand in stands
        for height in _heights(arranged(brief, line, context), stand, context)
    ]


def lowered(usual: list[Arrangement], brief: Brief) -> list[Arrangement]:
    """The arrangements that have a nozzle, on the lowest one that can be made."""
    # A support needs its nozzle whole.
    if brief.support_position:
        return []
    lower = (replace(each, height=LOWEST_NOZZLE) for each in usual if each.height > LOWEST_NOZZLE)
    return [each for each in dict.fromkeys(lower) if each not in usual]


def usual_height(stand: Stand, context: Context) -> float:
    """The practice's height for a nozzle or boss [m]. A well in the pipe's wall has none."""
    practice = context.practice_rules
    own = practice.nozzle_height if stand.has_flange else practice.boss_height
    return (stand.heights.usual and metres(own)) or stand.heights.usual


def _heights(brief: Brief, stand: Stand, context: Context) -> list[float]:
    """The usual height; then, if limits on the length call for it, another ordinary one."""
    site, usual = brief.installation, usual_height(stand, context)
    step = metres(context.practice_rules.length_step) or context.reference.rules.length_step
    if stand.has_flange and brief.support_position:
        return [max(usual, round_up(brief.support_position, step))]
    depths, wall = Depths.of(brief, context), (site.pipe_wall or 0) * site.slant
    longest = brief.length or brief.max_length or math.inf
    shortest = brief.length or brief.min_length or brief.max_length or 0
    height = usual
    if usual + wall + depths.least > longest:
        height = round_down(longest - wall - depths.least, step)
    elif site.across and shortest > usual + wall + FURTHEST * site.across:
        height = round_down(shortest - wall - max(site.across / 2, depths.least), step)
    lowest = LOWEST_NOZZLE if stand.has_flange else stand.heights.usual / 2
    height = min(max(height, min(lowest, usual)), max(stand.heights.highest, usual))
    return list(dict.fromkeys((usual, height)))


def _lines(brief: Brief, context: Context) -> Iterator[Arrangement]:
    """The line as it is; or for one that is too small, an elbow and then a spool."""
    site = brief.installation
    if not _is_too_small(brief, context):
        yield Arrangement()
        return
    # A length that is given may have been chosen for this line.
    if brief.length or brief.max_length:
        yield Arrangement()
    if brief.given.installation is None and (site.pipe_bore or 0) >= _NARROWEST_FOR_ELBOW:
        yield Arrangement(elbow=True)
    spools = _roomy_spools(brief, context)[:2]
    yield from (Arrangement(spool=each) for each in spools)
    if not (spools or brief.length or brief.max_length):
        yield Arrangement()


def _is_too_small(brief: Brief, context: Context) -> bool:
    """Whether the line, entered as stated, has no room for a well that would read truly."""
    site, small = brief.installation, is_small_pipe(brief, context)
    if site.duct_width or not context.practice_rules.small_pipe:
        return False
    if site.across is None:
        return (site.pipe_bore or 0) < _NARROWEST_FOR_ELBOW
    if site.stand_off_known and not small:
        return False
    if (site.pipe_bore or 0) < _NARROWEST_FOR_SIDE:
        return True
    if not _has_room(site.across, sensing_depth(brief, context), context):
        return True
    # With no nozzle built yet, a small line need not put up with less than the usual depth.
    usual = Depths.of(replace(brief, installation=replace(site, placement="elbow")), context).least
    return small and not site.stand_off_known and not _has_room(site.across, usual, context)


def _has_room(across: float, depth: float, context: Context) -> bool:
    rules = context.reference.rules
    return depth + rules.length_step + rules.far_wall_clearance <= across


def _roomy_spools(brief: Brief, context: Context) -> list[str]:
    """The spools that are wider than the line and have room for the well, smallest first."""
    line, depth = brief.installation.pipe_bore or 0, sensing_depth(brief, context)
    bores = {name: read_pipe(name).bore for name in _spools(brief, context)}
    return [name for name, bore in bores.items() if bore > line and _has_room(bore, depth, context)]


def _spools(brief: Brief, context: Context) -> Iterator[str]:
    """Hygienic tube for a clamp; else each pipe that is not small, in the line's schedule."""
    if stated_kind(brief).opening == "tube":
        for size in _TUBE_SPOOL_SIZES:
            yield f"{size * 25.4:.1f} x {INCH_WALLS[size] * 25.4:.2f} mm"
        return
    line = brief.given.pipe
    own = line.schedule if isinstance(line, Pipe) else None
    usual = "160" if brief.highest_pressure > context.reference.rules.thread_pressure else "40"
    for size in _SPOOL_SIZES:
        if size >= (context.practice_rules.small_pipe or 0):
            yield f"NPS {size} sch {own if own and pipe_section(size, own) else usual}"
