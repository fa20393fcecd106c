"""Making a Well from a brief: an existing well as stated, or the parts that a design keeps."""

import math
from dataclasses import dataclass, replace
from typing import Any

from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.connection_kinds import (
    ANY_HEIGHT,
    FLANGED,
    THREADED,
    AnyKind,
    kind_named,
    usual_kind,
)
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.notes import note
from twtui.model.well import (
    SAME_DIAMETER,
    USUAL_GRIP,
    Connection,
    Fitting,
    Installation,
    Well,
    kind_of,
)
from twtui.reference.catalogue import Reference
from twtui.reference.connections import collar_diameter, fitting_of, socket_for
from twtui.reference.records.practice import Practice, StockShank, metres

DIMENSIONS = ("root_diameter", "tip_diameter", "bore", "length")
# The fields that stand in for sizes, each with the sizes that it gives.
SIZES_GIVEN_BY = {
    "profile": ("root_diameter", "tip_diameter", "length"),
    "series": ("root_diameter", "tip_diameter", "bore", "tip_thickness"),
    "tube": ("root_diameter", "tip_diameter", "bore"),
}


@dataclass(frozen=True, slots=True)
class Mount:
    """How a well is held in the pipe. `weld` is the one that a practice wants on its flange."""

    mounting: str
    connection: Connection | None
    fitting: Fitting | None
    weld: str | None = None

    @property
    def kind(self) -> AnyKind:
        """The kind of connection that it is."""
        return kind_of(self.mounting, self.connection)


@dataclass(frozen=True, slots=True)
class Shank:
    """A well's cross-sections, whatever its length."""

    shape: str
    construction: str
    root_diameter: float
    tip_diameter: float
    bore: float
    tip_thickness: float
    tube: str | None = None
    step_length: float | None = None


def stated_mounting(brief: Brief) -> str | None:
    """The mounting that the brief names, or that follows from its connection."""
    request = brief.connection
    if brief.mounting or request is None or request.kind is None:
        return brief.mounting
    return usual_kind(request.kind).mounting


def stated_kind(brief: Brief) -> AnyKind:
    """The kind of connection that the brief states. With none stated, the weaker case."""
    assumed = FLANGED if brief.installation.has_nozzle else THREADED
    return kind_of(stated_mounting(brief) or assumed.mounting, brief.connection)


def stated_mount(brief: Brief, root_diameter: float, reference: Reference) -> Mount:
    """The mount as the brief states it. With none stated, the weaker case."""
    kind, request = stated_kind(brief), brief.connection
    if request and not (request.unlisted or request.size or request.rating):
        request = None
    fitting = fitting_of(request, reference) if request else None
    if fitting is None and kind.is_welded_in:
        fitting = socket_for(root_diameter, kind, reference)
    return Mount(kind.mounting, request, fitting)


def weld_of(brief: Brief, mount: Mount, construction: str) -> str | None:
    """The flange weld. A solid lap-joint well is turned from one bar, so it has none."""
    if mount.kind.bar_weld is None:
        return None
    one_piece = (mount.kind.bar_weld, construction) == ("none", "solid")
    return brief.weld or ("none" if one_piece else mount.weld or "partial")


def head_above(
    brief: Brief, mount: Mount, practice: Practice | None, reference: Reference
) -> float:
    """The height above the fitting [m]: by the given head, else the practice's or the shop's."""
    grip, head = (
        mount.fitting.length if mount.fitting else USUAL_GRIP,
        brief.given.head_length,
    )
    if practice and not head and "head_length" not in reference.edited_rules:
        head = metres(practice.head)
        if mount.kind.form == "flange" and practice.flanged_head:
            step = metres(practice.diameter_step or 1)
            least = math.ceil(round((grip + metres(practice.above_flange)) / step, 6)) * step
            head = max(metres(practice.flanged_head), least)
    return round(max(head - grip, 0), 9) if head else reference.rules.head_length


def stated_head(well: Well, reference: Reference) -> float | None:
    """The head that must be given for the well to come out the same again; none if the shop's."""
    return None if well.head_length == reference.rules.head_length else well.head


def stock_of(well: Well, reference: Reference) -> list[StockShank]:
    """The stock shanks that have the well's section and suit its mounting."""
    if well.construction != "solid" or well.profile:
        return []
    section = well.root_diameter, well.tip_diameter, well.step_length or 0, well.tip_thickness
    return [each for each in reference.stock_with(section, well.bore) if each.suits(well.mounting)]


def with_standing(well: Well, reference: Reference) -> Well:
    """The well with the name of its stock shank, if it has one, and whether its length is stock."""
    for stock in stock_of(well, reference):
        lengths = stock.lengths_for(well.mounting)
        if well.length <= lengths[-1] + SAME_DIAMETER:
            kept = any(abs(well.length - length) <= SAME_DIAMETER for length in lengths)
            return replace(well, series=stock.name, standing="stock" if kept else "cut")
    return replace(well, series=None, standing="special") if well.series else well


def make_well(
    brief: Brief,
    material: str,
    shank: Shank,
    mount: Mount,
    length: float,
    step_length: float | None,
    reference: Reference,
    practice: Practice | None = None,
) -> Well:
    """The well of this material, shank, mount and length, with the rest from the brief.

    It is a special until `with_standing` has looked for it in the stock.
    """
    well = Well(
        shape=shank.shape,
        construction=shank.construction,
        material=material,
        mounting=mount.mounting,
        weld=weld_of(brief, mount, shank.construction),
        connection=mount.connection,
        root_diameter=shank.root_diameter,
        tip_diameter=shank.tip_diameter,
        bore=shank.bore,
        length=length,
        tip_thickness=shank.tip_thickness,
        step_length=step_length if shank.shape == "stepped" else None,
        root_fillet=brief.root_fillet,
        step_fillet=brief.step_fillet if shank.shape == "stepped" else None,
        shielded_length=round(brief.installation.shielded, 9),
        corrosion_allowance=brief.corrosion_allowance or 0.0,
        lagging=brief.lagging or 0.0,
        head_length=head_above(brief, mount, practice, reference),
        head_diameter=reference.rules.head_diameter,
        flange_material=brief.flange_material,
        sensor_thread=brief.sensor_thread or reference.rules.sensor_thread,
        tube=shank.tube,
        root_stiffness=brief.root_stiffness,
        profile=brief.profile,
        fitting=mount.fitting,
        rated_pressure=brief.rated_pressure,
        coating=brief.coating,
    )
    if brief.support_position:
        collar = collar_diameter(mount.connection, brief.installation, reference)
        return replace(well, support_position=brief.support_position, collar_diameter=collar)
    return well


def shape_of(root_diameter: float, tip_diameter: float, stepped: bool) -> str:
    """What a shank with these diameters is called: straight, stepped or tapered."""
    if root_diameter - tip_diameter <= SAME_DIAMETER:
        return "straight"
    return "stepped" if stepped else "tapered"


def on_usual_nozzle(brief: Brief, mounting: str) -> Brief:
    """The brief of an existing well, with ordinary heights wherever a pipe's nozzle is unknown."""

    def placed(site: Installation) -> Installation:
        if site.pipe_bore is None or site.stand_off_known:
            return site
        # Nothing says how a connection that the tables lack, such as a hub, stands on the pipe.
        is_unlisted = brief.connection and brief.connection.unlisted and not brief.connection.rating
        usual = kind_named(mounting).stand.heights
        return replace(site, heights=ANY_HEIGHT if is_unlisted else usual)

    site = placed(brief.installation)
    if site is brief.installation and not brief.doubts and not brief.variants:
        return brief
    doubts = (replace(each, installation=placed(each.installation)) for each in brief.doubts)
    variants = (
        replace(each, brief=on_usual_nozzle(each.brief, stated_mounting(each.brief) or mounting))
        for each in brief.variants
    )
    return replace(brief, installation=site, doubts=tuple(doubts), variants=tuple(variants))


def existing_well(brief: Brief, context: Context) -> tuple[Brief, Well]:
    """The well that the brief describes, and the brief with what had to be assumed for it."""
    reference, rules, notes = context.reference, context.reference.rules, []
    stock: Any = brief.given.series
    if stock and brief.bore is None:
        stem = brief.sensor_diameter
        brief = replace(brief, bore=stock.bore_for(stem and stem + rules.rtd_clearance))
        notes.append(note("assumed_stock_bore", bore=brief.bore))
    root, tip, bore, length = (getattr(brief, name) for name in DIMENSIONS)
    if missing := [name for name in DIMENSIONS if getattr(brief, name) is None]:
        raise InvalidEntry([Problem(name, "needed to check an existing well.") for name in missing])
    material = brief.material or rules.preferred_materials[0]
    if brief.material is None:
        notes.append(note("assumed_material", material=material))
    thickness = 0.0 if brief.tip_end == "open" else brief.tip_thickness
    if thickness is None:
        thickness = min(rules.min_tip_thickness, length / 2)
        notes.append(note("assumed_tip", thickness=thickness))
    mount = stated_mount(brief, root, reference)
    if stated_mounting(brief) is None:
        why = "the weaker case"
        if brief.installation.has_nozzle:
            why = "as there is a nozzle"
        elif brief.installation.nozzle_height:
            why = "as so low a nozzle is a boss"
        notes.append(note("assumed_mounting", mounting=mount.mounting, why=why))
    shape = "profiled" if brief.profile else shape_of(root, tip, bool(brief.step_length))
    shank = Shank(shape, brief.construction or "solid", root, tip, bore, thickness, brief.tube)
    practices = reference.all(Practice).values() if stock else ()
    maker = next((each for each in practices if each.series == stock.series), None)
    well = make_well(brief, material, shank, mount, length, brief.step_length, reference, maker)
    brief = on_usual_nozzle(brief, well.mounting)
    return replace(brief, notes=brief.notes + tuple(notes)), with_standing(well, reference)
