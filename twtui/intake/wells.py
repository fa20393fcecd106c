"""Making a Well from a brief: an existing well as stated, or the parts that a design keeps."""

from dataclasses import dataclass, replace

from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.notes import note
from twtui.model.well import FLANGED, MOUNTINGS, SAME_DIAMETER, WELDED_IN, Connection, Fitting, Well
from twtui.reference.catalogue import Reference
from twtui.reference.connections import fitting_of, socket_for

DIMENSIONS = ("root_diameter", "tip_diameter", "bore", "length")


@dataclass(frozen=True, slots=True)
class Mount:
    """How a well is held in the pipe."""

    mounting: str
    connection: Connection | None
    fitting: Fitting | None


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


def stated_mounting(brief: Brief) -> str | None:
    """The mounting that the brief names, or that follows from its connection."""
    request = brief.connection
    return brief.mounting or (MOUNTINGS[request.kind][0] if request and request.kind else None)


def stated_mount(brief: Brief, root_diameter: float, reference: Reference) -> Mount:
    """The mount as the brief states it. With none stated, the weaker case."""
    mounting = stated_mounting(brief) or (
        "flanged" if brief.installation.has_nozzle else "threaded"
    )
    request = brief.connection
    if request and not (request.unlisted or request.size or request.rating):
        request = None
    fitting = fitting_of(request, reference) if request else None
    if fitting is None and mounting in WELDED_IN:
        fitting = socket_for(root_diameter, reference)
    return Mount(mounting, request, fitting)


def weld_of(brief: Brief, mounting: str, construction: str) -> str | None:
    """The flange weld. A solid lap-joint well is turned from one bar, so it has none."""
    if mounting not in FLANGED:
        return None
    return brief.weld or (
        "none" if (mounting, construction) == ("lap-joint", "solid") else "partial"
    )


def make_well(
    brief: Brief,
    material: str,
    shank: Shank,
    mount: Mount,
    length: float,
    step_length: float | None,
    reference: Reference,
) -> Well:
    return Well(
        shape=shank.shape,
        construction=shank.construction,
        material=material,
        mounting=mount.mounting,
        weld=weld_of(brief, mount.mounting, shank.construction),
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
        head_length=reference.rules.head_length,
        head_diameter=reference.rules.head_diameter,
        flange_material=brief.flange_material,
        sensor_thread=brief.sensor_thread or reference.rules.sensor_thread,
        tube=shank.tube,
        root_stiffness=brief.root_stiffness,
        profile=brief.profile,
        fitting=mount.fitting,
    )


def shape_of(root_diameter: float, tip_diameter: float, stepped: bool) -> str:
    if root_diameter - tip_diameter <= SAME_DIAMETER:
        return "straight"
    return "stepped" if stepped else "tapered"


def existing_well(brief: Brief, context: Context) -> tuple[Brief, Well]:
    """The well that the brief describes, and the brief with what had to be assumed for it."""
    root, tip, bore, length = (getattr(brief, name) for name in DIMENSIONS)
    if missing := [name for name in DIMENSIONS if getattr(brief, name) is None]:
        raise InvalidEntry([Problem(name, "needed to check an existing well.") for name in missing])
    reference, rules, notes = context.reference, context.reference.rules, []
    material = brief.material or rules.preferred_materials[0]
    if brief.material is None:
        notes.append(note("assumed_material", material=material))
    thickness = 0.0 if brief.tip_end == "open" else brief.tip_thickness
    if thickness is None:
        thickness = min(rules.min_tip_thickness, length / 2)
        notes.append(note("assumed_tip", thickness=thickness))
    mount = stated_mount(brief, root, reference)
    if stated_mounting(brief) is None:
        why = "as there is a nozzle" if mount.mounting == "flanged" else "the weaker case"
        if mount.mounting == "threaded" and brief.installation.nozzle_height:
            why = "as so low a nozzle is a boss"
        notes.append(note("assumed_mounting", mounting=mount.mounting, why=why))
    shape = "profiled" if brief.profile else shape_of(root, tip, bool(brief.step_length))
    shank = Shank(shape, brief.construction or "solid", root, tip, bore, thickness, brief.tube)
    well = make_well(brief, material, shank, mount, length, brief.step_length, reference)
    return replace(brief, notes=brief.notes + tuple(notes)), well
