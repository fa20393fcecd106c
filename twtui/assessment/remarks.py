"""What the reader of a result must know about the material, the connection and the immersion."""

from collections.abc import Iterator

from twtui.assessment.connection import connection_notes
from twtui.assessment.corrosion.notes import corrosion_notes, warned_fluids
from twtui.assessment.fit import SLACK, Metals
from twtui.assessment.nozzle import height_note
from twtui.intake.context import Context
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.notes import Note, note
from twtui.model.text import listed, name_key
from twtui.model.well import Well
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.records.cells import KELVIN
from twtui.reference.records.general import Compatibility, Material

ENVIRONMENT_FACTOR_ABOVE = KELVIN + 427
SHALLOW_BELOW = 0.025


def refuse_unsuited(brief: Brief, task: str, method: str) -> None:
    """Raise InvalidEntry for a kind of well that the method, or a design, cannot take."""
    kinds = {
        "tip_end": brief.tip_end == "open" and "an open quill",
        "profile": brief.profile and "a free profile",
    }
    problems = [
        Problem(name, f"{kind} can only be checked, by the {listed(_takers(name), 'or')} method.")
        for name, kind in kinds.items()
        if kind and (task != "check" or name not in METHODS[method].takes)
    ]
    if problems:
        raise InvalidEntry(problems)


def _takers(column: str) -> list[str]:
    return [name for name, method in METHODS.items() if column in method.takes]


def remarks(brief: Brief, well: Well, context: Context) -> Iterator[Note]:
    """The notes on a well's material, connection, corrosion, immersion and unused columns."""
    reference, rules = context.reference, context.reference.rules
    metals = Metals.of(well, reference)
    yield from _material(brief, metals.shank)
    if metals.flange is not metals.shank:
        yield from _caution(brief, metals.flange, "")
    yield from connection_notes(brief, well, reference)
    yield from corrosion_notes(brief, well, reference)
    yield from further_advice(brief, well.material, reference)
    yield from _immersion(brief, well)
    if well.coating:
        yield note("coated", coating=well.coating)
    pipe = brief.given.pipe_material
    if pipe and well.kind.is_welded_in and pipe not in (well.material, *reference.all(Material)):
        yield note("unlisted_pipe_material", pipe=pipe, material=well.material)
    if well.weld and brief.weld is None:
        one_piece = "none, as a lap-joint well is one piece"
        yield note(
            "assumed_weld", weld=one_piece if well.weld == "none" else f"{well.weld} penetration"
        )
    if well.root_stiffness and "root_stiffness" not in METHODS[context.method].takes:
        yield note("stiffness_unused")
    if (
        brief.given.damping_ratio is not None
        and "damping_ratio" not in METHODS[context.method].takes
    ):
        yield note("damping_unused", methods=listed(_takers("damping_ratio"), "or"))
    if well.construction == "fabricated" and brief.highest_pressure > rules.fabricated_pressure:
        yield note("tube_pressure", usual=rules.fabricated_pressure)


def advice(brief: Brief, material: str, reference: Reference) -> list[Note]:
    """The compatibility notes for the material in the brief's fluids, each with its origin."""
    return [_advice_note(row, material) for row in _rows_for(brief, material, reference)]


def further_advice(brief: Brief, material: str, reference: Reference) -> Iterator[Note]:
    """The `advice`, less the starter's where a service warns of the alloy in the same fluid."""
    for row in _rows_for(brief, material, reference):
        starter = starter_reference().all(Compatibility).get(row.name)
        warned = set(map(name_key, warned_fluids(brief, material, reference)))
        if (
            not starter
            or starter.advice != row.advice
            or warned.isdisjoint(map(name_key, row.fluids))
        ):
            yield _advice_note(row, material)


def _advice_note(row: Compatibility, material: str) -> Note:
    origin = row.source or "this site"
    return note("compatibility", material=material, advice=row.advice, origin=origin)


def _rows_for(brief: Brief, material: str, reference: Reference) -> list[Compatibility]:
    fluids = {name_key(case.fluid) for case in brief.cases if case.fluid}
    return [
        row
        for row in (reference.all(Compatibility).values() if fluids else ())
        if material in row.materials
        and fluids.intersection(map(name_key, row.fluids))
        and (row.above is None or brief.hottest > row.above + KELVIN)
    ]


def _caution(brief: Brief, material: Material, typed: str) -> Iterator[Note]:
    above = material.caution_above
    if material.caution and (above is None or brief.hottest > above + KELVIN + SLACK):
        applies = name_key(typed) in map(name_key, material.review_names)
        code = "caution_applies" if applies else "caution"
        yield note(code, material=material.name, caution=material.caution)


def _material(brief: Brief, material: Material) -> Iterator[Note]:
    yield from _caution(brief, material, brief.material_as_typed)
    if not material.allowable_stress:
        yield note("unlisted_material", material=material.name)
    elif material.fatigue_class is None:
        yield note("no_fatigue_class", material=material.name)
    operating = max(case.temperature for case in brief.cases)
    if operating > ENVIRONMENT_FACTOR_ABOVE and not any(
        case.given.environment_factor is not None for case in brief.cases
    ):
        yield note("environment_factor", temperature=ENVIRONMENT_FACTOR_ABOVE)
    curves = material.conductivity, material.specific_heat
    if any(curve and operating > curve[-1][0] + KELVIN for curve in curves):
        yield note("thermal_data_held", material=material.name)


def _immersion(brief: Brief, well: Well) -> Iterator[Note]:
    site = brief.installation
    if said := height_note(site, well):
        yield said
    elif site.pipe_bore and not (site.heights or site.shielded) and site.nozzle_height is None:
        yield note("assumed_on_pipe")
    wetted = well.length - site.near_wall
    if 0 < wetted < SHALLOW_BELOW - SLACK:
        yield note("shallow", wetted=wetted, least=SHALLOW_BELOW)
    elif brief.sensing_length and 0 < wetted < 3 * brief.sensing_length:
        yield note("shallow_for_sensor", wetted=wetted)
