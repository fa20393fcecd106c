"""The verdict on a well in its cases as they were read, before any doubt is weighed."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from twtui.assessment.batch import Judged, Row, case_results, failing_velocities, rows_hold
from twtui.assessment.collar import with_supports
from twtui.assessment.corrosion.exposure import exposures_of
from twtui.assessment.fit import Metals, root_checks
from twtui.assessment.heat.measurement import measurement_notes
from twtui.assessment.mount.shaking import SOFT_BELOW, shaking_of
from twtui.assessment.piping import piping_notes, with_least_bore
from twtui.assessment.remarks import remarks
from twtui.intake.context import Context
from twtui.intake.process.states import ROOM_TEMPERATURE
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief, FluidState
from twtui.model.glossary import CHECKS
from twtui.model.methods import STANDARD
from twtui.model.notes import Note, note
from twtui.model.result import CaseResult, Check, Result, Verdict, worst
from twtui.model.well import Well
from twtui.reference.catalogue import Reference
from twtui.reference.fluids.properties import fluid_state
from twtui.reference.records.general import Fluid
from twtui.units.phrases import finding

Subject = tuple[Brief, Well]

_FLOW_VALUES = (
    "shedding_frequency", "frequency_ratio", "frequency_limit", "reynolds", "strouhal",
    "dynamic_pressure", "magnification", "inline_magnification", "dynamic_stress",
    "step_dynamic_stress", "inline_velocity", "inline_stress", "step_inline_stress",
    "reduced_velocity",
)  # fmt: skip
# A case has these only where they apply.
_OCCASIONAL = (
    "conduction_error", "radiation_error", "full_error", "full_time_constant", "bare_pipe_error",
    "response_no_contact",
)  # fmt: skip


def judge(
    subjects: Sequence[Subject], context: Context, soft_below: float = SOFT_BELOW
) -> list[Result]:
    """The result of each well in its brief's cases, and between the ends of each range.

    A mount can earn REVIEW if it leaves a well under `soft_below` of its frequency.
    """
    subjects = [as_measured(*subject) for subject in subjects]
    results = _results(subjects, context, soft_below)
    tops = [
        (n, row)
        for n, (subject, result) in enumerate(zip(subjects, results, strict=True))
        if result.runs_above_resonance
        for row in rows_of([subject], context)
        if row.case.slowest is not None
    ]
    velocities = failing_velocities([row for _, row in tops], context.method)
    between = {
        n: _with_case_between(row, velocity)
        for (n, row), velocity in zip(tops, velocities, strict=True)
        if velocity
    }
    again = _results(list(between.values()), context, soft_below)
    for n, result in zip(between, again, strict=True):
        results[n] = result
    return results


def wells_hold(subjects: Sequence[Subject], context: Context) -> list[bool]:
    """Whether each well's mechanical checks all hold: quicker than a result, and no more."""
    subjects = [as_measured(*subject) for subject in subjects]
    reference, held = context.reference, iter(rows_hold(rows_of(subjects, context), context.method))
    return [
        all(list(islice(held, len(brief.cases)))) and parts_hold(brief, well, reference)
        for brief, well in subjects
    ]


def parts_hold(brief: Brief, well: Well, reference: Reference) -> bool:
    """Whether the metals, the flange and the root's fit hold, which no flow or length changes."""
    return Metals.of(well, reference).hold(brief.cases, reference) and all(
        check.passed for check in root_checks(well, brief.installation, reference)
    )


def water_state(context: Context) -> FluidState:
    """Water at room temperature, which stands beside air for an Unknown fluid."""
    return fluid_state(context.reference.all(Fluid)["water"], ROOM_TEMPERATURE, 0, context.show)


def with_notes(result: Result, notes: Iterable[Note]) -> Result:
    """The result with more notes. One that earns REVIEW takes PASS from every case."""
    added = [each for each in dict.fromkeys(notes) if each not in result.notes]
    if not added:
        return result
    result = replace(result, notes=(*result.notes, *added))
    reviews = tuple(each for each in added if each.review)
    if not reviews:
        return result
    cases = tuple(replace(c, verdict=worst((c.verdict, "review"))) for c in result.cases)
    if result.verdict == "fail":
        return replace(result, cases=cases)
    return replace(result, verdict="review", cases=cases, reasons=result.reasons + reviews)


def rows_of(subjects: Sequence[Subject], context: Context) -> list[Row]:
    return [
        Row(brief, case, context.reference.alloy(well.material), well)
        for brief, well in subjects
        for case in brief.cases
    ]


def as_measured(brief: Brief, well: Well) -> Subject:
    """With a measured frequency, each case is run a second time with that."""
    if not (measured := brief.given.get("measured_frequency")):
        return brief, well
    twins = (
        replace(case, name=f"{case.name}, as measured", measured=measured) for case in brief.cases
    )
    return replace(brief, cases=(*brief.cases, *twins)), well


def _with_case_between(top: Row, velocity: float) -> Subject:
    case = replace(top.case, name="between the ends", velocity=velocity, slowest=None)
    notes = (*top.brief.notes, note("between_ends", velocity=velocity))
    return replace(top.brief, cases=(*top.brief.cases, case), notes=notes), top.well


def _results(subjects: Sequence[Subject], context: Context, soft_below: float) -> list[Result]:
    rows = rows_of(subjects, context)
    judged = with_supports(rows, case_results(rows, context.method), context.method)
    if not METHODS[context.method].is_standard:
        usual = [n for n, r in enumerate(rows) if r.well.tip_thickness and not r.well.profile]
        for n, holds in zip(usual, rows_hold([rows[n] for n in usual], STANDARD), strict=True):
            if not holds:
                judged[n][1].append(note("standard_fails"))
    _add_water_limits(rows, judged, context)
    calculated = [n for n, row in enumerate(rows) if not row.case.measured]
    shaking = shaking_of([rows[n] for n in calculated], context, soft_below)
    for n, each in zip(calculated, shaking, strict=True):
        result, notes = judged[n]
        if each.values:
            result = replace(result, values=result.values | each.values, mount_mode=each.mode)
        judged[n] = result, notes + each.notes
    pairs = iter(zip(rows, judged, strict=True))
    return [_result(list(islice(pairs, len(brief.cases))), context) for brief, _ in subjects]


def _add_water_limits(rows: list[Row], judged: list[Judged], context: Context) -> None:
    """Where air was assumed, the largest velocity in water too."""
    guessed = [
        n for n, row in enumerate(rows) if row.case.fluid == "air" and row.brief.assumed("fluid")
    ]
    if not guessed:
        return
    water = water_state(context)
    wet = [replace(rows[n], case=replace(rows[n].case, state=water)) for n in guessed]
    for n, (result, _) in zip(guessed, case_results(wet, context.method), strict=True):
        judged[n][0].values["max_velocity_water"] = result.values["max_velocity"]


def _result(pairs: list[tuple[Row, Judged]], context: Context) -> Result:
    brief, well, reference = pairs[0][0].brief, pairs[0][0].well, context.reference
    pairs = _trusting_measurement(pairs)
    metals, fits = Metals.of(well, reference), root_checks(well, brief.installation, reference)
    site = with_least_bore(brief.installation, well, reference)
    shared = [*piping_notes(site), *brief.notes, *remarks(brief, well, context)]
    doubted = any(each.review for each in shared)
    cases = [
        _case(row, *judged, [*metals.checks(row.case, reference), *fits], doubted, context.method)
        for row, judged in pairs
    ]
    notes = tuple(dict.fromkeys(shared + _case_notes(pairs)))
    verdict = worst(case.verdict for case in cases)
    governing, check = max(
        ((case, check) for case in cases if case.verdict == verdict for check in case.checks),
        key=lambda pair: _weight(pair[1]),
    )
    failures = (
        _failure(each, case.case if len(cases) > 1 else "")
        for case in sorted(cases, key=lambda case: case is not governing)
        for each in sorted((c for c in case.checks if not c.passed), key=_weight, reverse=True)
    )
    return Result(
        tag=brief.tag,
        method=context.method,
        practice=context.practice,
        verdict=verdict,
        well=well,
        installation=site,
        cases=tuple(cases),
        governing_case=governing.case,
        governing_check=check.name,
        reasons=tuple(failures if verdict == "fail" else (each for each in notes if each.review)),
        notes=notes,
        sources=_sources(brief, metals, reference),
    )


def _failure(check: Check, case: str) -> Note:
    said = note("check_fails", check=check.name, finding=finding(check))
    return replace(said, case=case) if case else said


def _trusting_measurement(pairs: list[tuple[Row, Judged]]) -> list[tuple[Row, Judged]]:
    """Where all holds with the measured frequency, a failure as calculated is only REVIEW."""
    measured = [result for row, (result, _) in pairs if row.case.measured]
    if not measured or any(result.verdict == "fail" for result in measured):
        return pairs
    return [
        (row, (replace(result, verdict="pass"), [*notes, note("holds_as_measured")]))
        if result.verdict == "fail"
        else (row, (result, notes))
        for row, (result, notes) in pairs
    ]


def _weight(check: Check) -> tuple[bool, bool, float]:
    """A failed check outranks any other; a fit governs only by failing, having no real margin."""
    utilisation = (
        check.utilisation if check.utilisation is not None else 0.0 if check.passed else math.inf
    )
    return not check.passed, not check.passed or CHECKS[check.name].group != "fit", utilisation


def _case_notes(pairs: list[tuple[Row, Judged]]) -> list[Note]:
    """The methods' notes, naming their case unless they hold in all."""
    calculated = [notes for row, (_, notes) in pairs if not row.case.measured]
    return [
        each if all(each in others for others in calculated) else replace(each, case=row.case.name)
        for row, (_, notes) in pairs
        for each in notes
    ]


def _case(
    row: Row, result: CaseResult, notes: list[Note], fixed: list[Check], doubted: bool, method: str
) -> CaseResult:
    """The method's result with the `fixed` checks, which no velocity changes. Adds to `notes`."""
    case, brief, values = row.case, row.brief, result.values
    fixed = fixed + [check for check in result.checks if CHECKS[check.name].group == "fit"]
    sound = all(check.passed for check in fixed)
    # Past a material's limit its curves end, and the checks that need them have nothing to show.
    own = [
        c
        for c in result.checks
        if CHECKS[c.name].group != "fit"
        and (sound or c.passed or (c.value is not None and c.limit is not None))
    ]
    if case.velocity is None:
        values |= {name: None for name in _FLOW_VALUES if name in values}
        own = [c for c in own if not (c.passed and CHECKS[c.name].group == "vibration")]
    if not sound:
        values |= {"max_velocity": 0.0, "window_start": None, "window_end": None}
    # These are there only if another well of the batch has a step.
    if not row.well.step_length and "step_bending_factor" in values:
        values = {name: value for name, value in values.items() if not name.startswith("step_")}
    values |= {name: values.get(name) for name in METHODS[method].always_reported}
    unused = {name for name in _OCCASIONAL if values[name] is None}
    unused |= {"velocity_error"} if "full_error" in unused else set()
    for name in unused:
        del values[name]
    notes += measurement_notes(brief, case, values)
    verdict: Verdict = "fail"
    if sound and result.verdict == "pass":
        verdict = "review" if doubted or any(each.review for each in notes) else "pass"
    conditions = {
        "velocity": case.velocity,
        "density": case.state.density,
        "viscosity": case.state.viscosity,
        "temperature": case.temperature,
        "design_temperature": case.design_temperature,
        "pressure": case.pressure,
        "design_pressure": case.design_pressure,
    }
    checks = sorted(own + fixed, key=lambda check: CHECKS[check.name].order)
    return replace(result, verdict=verdict, values=conditions | values, checks=tuple(checks))


def _sources(brief: Brief, metals: Metals, reference: Reference) -> tuple[str, ...]:
    fluids = reference.all(Fluid)
    used = [(f"Material {metals.shank.name}", metals.shank.source)] if metals.shank.modulus else []
    used += [(f"Fluid {c.fluid}", fluids[c.fluid].source) for c in brief.cases if c.fluid in fluids]
    used += [(f"Service {s.name}", s.source) for s in exposures_of(brief, reference).services]
    if rating := metals.rating(reference):
        used.append((f"Flange rating, group {rating.record.group}", rating.record.source))
    return tuple(
        dict.fromkeys(f"{name}: {source or 'entered by this site'}" for name, source in used)
    )
