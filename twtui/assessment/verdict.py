"""The verdict on a well in its cases as they were read, before any doubt is weighed."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from twtui.assessment.batch import BatchRow, Judged, case_results, failing_velocities, rows_hold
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
from twtui.reference.records.base import Record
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


def rows_of(subjects: Sequence[Subject], context: Context) -> list[BatchRow]:
    """One row for each case of each subject, in order."""
    return [
        BatchRow(brief, case, context.reference.alloy(well.material), well)
        for brief, well in subjects
        for case in brief.cases
    ]


def as_measured(brief: Brief, well: Well) -> Subject:
    """The subject, with each case a second time at the measured frequency, if it has one."""
    if not (measured := brief.given.measured_frequency):
        return brief, well
    twins = (
        replace(case, name=f"{case.name}, as measured", measured=measured) for case in brief.cases
    )
    return replace(brief, cases=(*brief.cases, *twins)), well


def _with_case_between(top: BatchRow, velocity: float) -> Subject:
    """The subject with one more case, at a velocity within the range that `top` ends."""
    case = replace(top.case, name="between the ends", velocity=velocity, slowest=None)
    notes = (*top.brief.notes, note("between_ends", velocity=velocity))
    return replace(top.brief, cases=(*top.brief.cases, case), notes=notes), top.well


def _results(subjects: Sequence[Subject], context: Context, soft_below: float) -> list[Result]:
    """Each subject's result. Every stage takes the rows' results so far, and returns new ones."""
    rows = rows_of(subjects, context)
    judged = case_results(rows, context.method)
    judged = with_supports(rows, judged, context.method)
    judged = with_standard_warnings(rows, judged, context)
    judged = with_water_limits(rows, judged, context)
    judged = with_shaking(rows, judged, context, soft_below)
    pairs = iter(zip(rows, judged, strict=True))
    return [_result(list(islice(pairs, len(brief.cases))), context) for brief, _ in subjects]


def with_standard_warnings(
    rows: Sequence[BatchRow], judged: Sequence[Judged], context: Context
) -> list[Judged]:
    """The results by another method, with a note on each whose well the standard would fail."""
    found = list(judged)
    if METHODS[context.method].is_standard:
        return found
    covered = [n for n, row in enumerate(rows) if row.well.tip_thickness and not row.well.profile]
    for n, holds in zip(covered, rows_hold([rows[n] for n in covered], STANDARD), strict=True):
        if not holds:
            found[n] = judged[n].with_notes(note("standard_fails"))
    return found


def with_shaking(
    rows: Sequence[BatchRow], judged: Sequence[Judged], context: Context, soft_below: float
) -> list[Judged]:
    """The results with what the mount and machines nearby do to each calculated frequency."""
    found = list(judged)
    calculated = [n for n, row in enumerate(rows) if not row.case.measured]
    shaken = shaking_of([rows[n] for n in calculated], context, soft_below)
    for n, shaking in zip(calculated, shaken, strict=True):
        result, notes = judged[n]
        if shaking.values:
            result = replace(result, values=result.values | shaking.values, mount_mode=shaking.mode)
        found[n] = Judged(result, (*notes, *shaking.notes))
    return found


def with_water_limits(
    rows: Sequence[BatchRow], judged: Sequence[Judged], context: Context
) -> list[Judged]:
    """The results, with the largest velocity in water too wherever air was assumed."""
    found = list(judged)
    guessed = [
        n for n, row in enumerate(rows) if row.case.fluid == "air" and row.brief.assumed("fluid")
    ]
    if not guessed:
        return found
    water = water_state(context)
    wet = [replace(rows[n], case=replace(rows[n].case, state=water)) for n in guessed]
    for n, in_water in zip(guessed, case_results(wet, context.method), strict=True):
        limit = in_water.result.values["max_velocity"]
        found[n] = judged[n].with_values({"max_velocity_water": limit})
    return found


def _result(pairs: list[tuple[BatchRow, Judged]], context: Context) -> Result:
    """One tag's result, from each of its rows and how that was judged."""
    first, _ = pairs[0]
    brief, well, reference = first.brief, first.well, context.reference
    pairs = _trusting_measurement(pairs)
    metals, fits = Metals.of(well, reference), root_checks(well, brief.installation, reference)
    site = with_least_bore(brief.installation, well, reference)
    shared = [*piping_notes(site), *brief.notes, *remarks(brief, well, context)]
    doubted = any(each.review for each in shared)
    finished = []
    for row, judged in pairs:
        fixed = [*metals.checks(row.case, reference), *fits]
        finished.append((row, _finished(row, judged, fixed, doubted, context.method)))
    cases = [judged.result for _, judged in finished]
    notes = tuple(dict.fromkeys(shared + _case_notes(finished)))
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


def _trusting_measurement(pairs: list[tuple[BatchRow, Judged]]) -> list[tuple[BatchRow, Judged]]:
    """The pairs, with FAIL as calculated turned to REVIEW if all holds as measured."""
    measured = [judged.result for row, judged in pairs if row.case.measured]
    if not measured or any(result.verdict == "fail" for result in measured):
        return pairs
    return [
        (row, judged.with_verdict("pass").with_notes(note("holds_as_measured")))
        if judged.result.verdict == "fail"
        else (row, judged)
        for row, judged in pairs
    ]


def _weight(check: Check) -> tuple[bool, bool, float]:
    """The key by which the governing check is the greatest: failed first, then the most used."""
    failed, utilisation = not check.passed, check.utilisation
    if utilisation is None:
        utilisation = math.inf if failed else 0.0
    # A fit has no real margin, so it governs only by failing.
    return failed, failed or CHECKS[check.name].group != "fit", utilisation


def _case_notes(pairs: list[tuple[BatchRow, Judged]]) -> list[Note]:
    """The methods' notes, naming their case unless they hold in all."""
    calculated = [notes for row, (_, notes) in pairs if not row.case.measured]
    in_all = [each for each in calculated[0] if all(each in others for others in calculated)]
    return [
        each if each in in_all else replace(each, case=row.case.name)
        for row, (_, notes) in pairs
        for each in notes
    ]


def _finished(
    row: BatchRow, judged: Judged, fixed: list[Check], doubted: bool, method: str
) -> Judged:
    """The case as it is reported, with the `fixed` checks, which no velocity changes.

    A tag that is `doubted` has a note that earns REVIEW.
    """
    case, result = row.case, judged.result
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
        own = [c for c in own if not (c.passed and CHECKS[c.name].group == "vibration")]
    checks = tuple(sorted(own + fixed, key=lambda check: CHECKS[check.name].order))
    values = _reported_values(row, result, method, sound=sound)
    notes = (*judged.notes, *measurement_notes(row.brief, case, values))
    verdict: Verdict = "fail"
    if sound and result.verdict == "pass":
        verdict = "review" if doubted or any(each.review for each in notes) else "pass"
    return Judged(replace(result, verdict=verdict, values=values, checks=checks), notes)


def _reported_values(
    row: BatchRow, result: CaseResult, method: str, *, sound: bool
) -> dict[str, float | None]:
    """The case's conditions, then those of the method's values that apply to it.

    A well that is not `sound` fails at any velocity.
    """
    case, values = row.case, dict(result.values)
    if case.velocity is None:
        values |= {name: None for name in _FLOW_VALUES if name in values}
    if not sound:
        values |= {"max_velocity": 0.0, "window_start": None, "window_end": None}
    # These are there only if another well of the batch has a step.
    if not row.well.step_length and "step_bending_factor" in values:
        values = {name: value for name, value in values.items() if not name.startswith("step_")}
    values |= {name: values.get(name) for name in METHODS[method].always_reported}
    if values["full_error"] is None:
        del values["velocity_error"]
    for name in _OCCASIONAL:
        if values[name] is None:
            del values[name]
    conditions = {
        "velocity": case.velocity,
        "density": case.state.density,
        "viscosity": case.state.viscosity,
        "temperature": case.temperature,
        "design_temperature": case.design_temperature,
        "pressure": case.pressure,
        "design_pressure": case.design_pressure,
    }
    return conditions | values


def _sources(brief: Brief, metals: Metals, reference: Reference) -> tuple[str, ...]:
    """Where the reference values that the result rests on are from, one line for each."""
    fluids = reference.all(Fluid)
    used: list[tuple[str, Record]] = []
    if metals.shank.modulus:
        used.append((f"Material {metals.shank.name}", metals.shank))
    used += [(f"Fluid {c.fluid}", fluids[c.fluid]) for c in brief.cases if c.fluid in fluids]
    used += [(f"Service {s.name}", s) for s in exposures_of(brief, reference).services]
    if rating := metals.rating(reference):
        used.append((f"Flange rating, group {rating.record.group}", rating.record))
    return tuple(dict.fromkeys(f"{name}: {reference.source_of(record)}" for name, record in used))
