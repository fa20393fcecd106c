"""The checks that every method shares: material, connection, nozzle and pipe."""

from collections.abc import Iterator

from twtui.intake.context import Context
from twtui.model.brief import Brief, Case, Note
from twtui.model.result import Check
from twtui.model.text import name_key
from twtui.model.well import FLANGED, Well
from twtui.reference.catalogue import Reference, rated_pressure
from twtui.reference.cells import KELVIN
from twtui.reference.connections import largest_root, listed_part, read_connection
from twtui.reference.records import Compatibility, Flange, Material, Rating, Thread

SLACK = 1e-9
ENVIRONMENT_FACTOR_ABOVE = KELVIN + 427


def _within(
    name: str, value: float, limit: float, note: str = "", *, strict: bool = False
) -> Check:
    passed = value < limit - SLACK if strict else value <= limit + SLACK
    return Check(name, value, limit, passed, max(value / limit, 0) if limit > 0 else None, note)


def _part(well: Well, reference: Reference) -> Thread | Flange | None:
    return listed_part(read_connection(well.connection), reference) if well.connection else None


def _flange_material(well: Well, reference: Reference) -> Material:
    return reference.all(Material)[well.flange_material or well.material]


def flange_rating(well: Well, reference: Reference) -> Rating | None:
    """The rating of the well's flange, if its class is named and its material has ratings."""
    request = read_connection(well.connection) if well.connection else None
    if request is None or request.pressure_class is None:
        return None
    return reference.rating(_flange_material(well, reference), request.pressure_class)


def fit_checks(brief: Brief, well: Well, reference: Reference) -> list[Check]:
    """The checks on where the well goes, which are the same in every case."""
    installation, root, checks = brief.installation, well.root_diameter, []
    widest = max(diameter for _, diameter in well.stations)
    if part := _part(well, reference):
        limit, cause = largest_root(part, installation, reference)
        checks.append(_within("root_fit", max(root, widest), limit, f"set by {cause}"))
    if installation.nozzle_bore is not None:
        checks.append(_within("nozzle_entry", widest, installation.nozzle_bore, strict=True))
    if shielded := well.shielded_length:
        passed = well.length > shielded + SLACK
        checks.append(Check("immersion", well.length, shielded, passed, shielded / well.length))
    if (far_wall := installation.far_wall) is not None:
        note = (
            ""
            if installation.stand_off_known
            else "with no nozzle height given, the root is on the pipe"
        )
        checks.append(_within("far_wall", well.length, far_wall, note, strict=True))
    if allowance := well.corrosion_allowance:
        wall = (min(diameter for _, diameter in well.stations) - well.bore) / 2
        checks.append(
            _within("corrosion", allowance, min(wall, well.tip_thickness or wall), strict=True)
        )
    return checks


def service_checks(case: Case, well: Well, context: Context) -> list[Check]:
    """The checks of the materials and the flange against one case's extremes."""
    reference = context.reference
    materials = [reference.all(Material)[n] for n in (well.material, well.flange_material) if n]
    hot = min(materials, key=lambda material: material.max_temperature)
    cold = max(materials, key=lambda material: material.min_temperature)
    checks = [_within("max_temperature", case.design_temperature, hot.limits[1], f"for {hot.name}")]
    lowest, limit = case.min_temperature, cold.limits[0]
    checks.append(
        Check(
            "min_temperature",
            lowest,
            limit,
            lowest >= limit - SLACK,
            limit / lowest,
            f"for {cold.name}",
        )
    )
    if rating := flange_rating(well, reference):
        allowed = rated_pressure(rating, case.design_temperature)
        if allowed is None:
            last = rating.pressure[-1][0] + KELVIN
            note = (
                f"class {rating.pressure_class} is not rated above "
                f"{context.show(last, 'temperature')}"
            )
            checks.append(Check("flange_rating", case.design_pressure, 0.0, False, None, note))
        else:
            checks.append(_within("flange_rating", case.design_pressure, allowed))
    return checks


def fit_notes(brief: Brief, well: Well, context: Context) -> Iterator[Note]:
    """What the reader must know about the material, the connection and the immersion."""
    yield from _material_notes(brief, context.reference.all(Material)[well.material])
    yield from _connection_notes(brief, well, context)
    yield from (Note("warning", text) for text in advice(brief, well.material, context.reference))
    wetted = well.length - well.shielded_length
    if brief.sensing_length and 0 < wetted < 3 * brief.sensing_length:
        text = f"Only {context.show.length(wetted)} is in the flow, under three sensing lengths."
        yield Note("warning", text + " The reading will lean towards the wall's temperature.")
    if well.root_stiffness and context.method != "beam":
        text = (
            "Only the beam method uses the given root stiffness; a softer support is not covered."
        )
        yield Note("warning", text, review=True)
    rules = context.reference.rules
    if well.construction == "fabricated" and brief.highest_pressure > rules.fabricated_pressure:
        yield Note(
            "warning",
            "A fabricated well is unusual above "
            f"{context.show(rules.fabricated_pressure, 'pressure')}.",
        )


def advice(brief: Brief, material: str, reference: Reference) -> list[str]:
    """The compatibility notes for the material in the brief's fluids, each with its origin."""
    fluids = {name_key(case.fluid) for case in brief.cases if case.fluid}
    return [
        f"Advice on {material}: {note.advice} (Origin: {note.source or 'this site'}.)"
        for note in (reference.all(Compatibility).values() if fluids else ())
        if material in note.materials
        and fluids.intersection(map(name_key, note.fluids))
        and (note.above is None or brief.hottest > note.above + KELVIN)
    ]


def _material_notes(brief: Brief, material: Material) -> Iterator[Note]:
    above = material.caution_above
    if material.caution and (above is None or brief.hottest > above + KELVIN + SLACK):
        review = name_key(brief.material_as_typed) in map(name_key, material.review_names)
        yield Note("warning", f"{material.name}: {material.caution}.", review=review)
    if material.fatigue_class is None:
        text = f"The tables give no fatigue class for {material.name}; class A limits are used."
        yield Note("warning", text, review=True)
    operating = max(case.temperature for case in brief.cases)
    if operating > ENVIRONMENT_FACTOR_ABOVE and not any(c.environment_factor for c in brief.cases):
        yield Note("note", "Above 427 °C, consider an environment factor under 1 for fatigue.")
    curves = material.conductivity, material.specific_heat
    if any(curve and operating > curve[-1][0] + KELVIN for curve in curves):
        yield Note(
            "note",
            f"The thermal properties of {material.name} are held at their last listed values.",
        )


def _connection_notes(brief: Brief, well: Well, context: Context) -> Iterator[Note]:
    reference = context.reference
    part, material = _part(well, reference), _flange_material(well, reference)
    if well.mounting in FLANGED and not reference.has_ratings(material):
        text = f"The tables have no flange ratings for {material.name}: confirm the class."
        yield Note("warning", text, "connection", review=True)
    elif well.connection and not isinstance(part, Thread) and not flange_rating(well, reference):
        cause = "names no class" if part else "is not in the tables"
        text = f"The connection {well.connection} {cause}, so its rating is unchecked."
        yield Note("warning", text, "connection", review=True)
    elif well.connection and not part:
        text = f"The tables lack the size of {well.connection}, so the root's fit is unchecked."
        yield Note("warning", text, "connection", review=True)
    elif well.mounting in FLANGED and not well.connection:
        yield Note("warning", "No flange is named, so its rating is unchecked.", "connection")
    if well.mounting == "threaded":
        usual = reference.rules.thread_pressure
        if brief.highest_pressure > usual:
            text = (
                "Threads have no pressure rating, and are unusual above "
                f"{context.show(usual, 'pressure')}."
            )
            yield Note("warning", text)
        else:
            yield Note("note", "Threads have no pressure rating; none is checked.")
    if well.weld and brief.weld is None:
        weld = (
            "none, as a lap-joint well is one piece"
            if well.weld == "none"
            else "partial penetration"
        )
        yield Note("assumption", f"Flange weld: {weld}.", "weld")
