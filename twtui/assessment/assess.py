"""The verdict on a well. Checking and designing both end here, so they cannot disagree."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

from twtui.assessment.batch import Outcome, Row, outcomes, rows_hold
from twtui.assessment.fit import fit_checks, fit_notes, flange_rating, service_checks
from twtui.assessment.measurement import full_model
from twtui.intake.cases import ROOM_TEMPERATURE
from twtui.intake.context import Context
from twtui.model.brief import Brief, Note
from twtui.model.glossary import CHECKS
from twtui.model.result import CaseResult, Check, Result, Verdict, worst
from twtui.model.well import Well
from twtui.reference.fluids import fluid_state
from twtui.reference.records import Fluid, Material
from twtui.units.phrases import check_sentence

Subject = tuple[Brief, Well]

_FLOW_VALUES = (
    "shedding_frequency", "frequency_ratio", "frequency_limit", "reynolds", "strouhal",
    "dynamic_pressure", "magnification", "inline_magnification", "dynamic_stress",
    "step_dynamic_stress", "inline_velocity", "inline_stress", "step_inline_stress",
    "reduced_velocity",
)  # fmt: skip
_STEP_VALUES = (
    "step_inline_stress",
    "step_dynamic_stress",
    "step_steady_stress",
    "step_fatigue_limit",
)
_STANDARD_FAILS = Note("warning", "ASME PTC 19.3 TW (tw2016) would fail this well.")
_WAIVED = Note(
    "warning",
    "A vibration check fails, though the standard waives it at this slow flow. The sensor can "
    "still be shaken to pieces.",
    review=True,
)


def assess(subjects: Sequence[Subject], context: Context) -> list[Result]:
    """The result of each well in its brief's cases."""
    rows = _rows(subjects, context)
    found = outcomes(rows, context.method)
    if context.method != "tw2016":
        comparable = [
            n for n, row in enumerate(rows) if row.well.tip_thickness and not row.well.profile
        ]
        for n, holds in zip(
            comparable, rows_hold([rows[n] for n in comparable], "tw2016"), strict=True
        ):
            if not holds:
                found[n].notes.append(_STANDARD_FAILS)
    _add_water_limits(rows, found, context)
    pairs = iter(zip(rows, found, strict=True))
    return [_result(list(islice(pairs, len(brief.cases))), context) for brief, _ in subjects]


def wells_hold(subjects: Sequence[Subject], context: Context) -> list[bool]:
    """Whether each well's mechanical checks all hold: quicker than a result, and no more."""
    rows = _rows(subjects, context)
    held = iter(
        holds and all(check.passed for check in service_checks(row.case, row.well, context))
        for row, holds in zip(rows, rows_hold(rows, context.method), strict=True)
    )
    return [all(list(islice(held, len(brief.cases)))) for brief, _ in subjects]


def texts(notes: Iterable[Note], *levels: str) -> tuple[str, ...]:
    """The notes of these levels, each once."""
    return tuple(dict.fromkeys(note.text for note in notes if note.level in levels))


def _rows(subjects: Sequence[Subject], context: Context) -> list[Row]:
    materials = context.reference.all(Material)
    return [
        Row(brief, case, materials[well.material], well)
        for brief, well in subjects
        for case in brief.cases
    ]


def _add_water_limits(rows: list[Row], found: list[Outcome], context: Context) -> None:
    """Where air was assumed, the largest velocity in water too."""
    guessed = [
        n for n, row in enumerate(rows) if row.case.fluid == "air" and row.brief.assumed("fluid")
    ]
    if not guessed:
        return
    water, _ = fluid_state(
        context.reference.fluid("water"), ROOM_TEMPERATURE, 0, None, context.show
    )
    wet = [replace(rows[n], case=replace(rows[n].case, state=water)) for n in guessed]
    for n, outcome in zip(guessed, outcomes(wet, context.method), strict=True):
        found[n].values["max_velocity_water"] = outcome.values["max_velocity"]


def _result(pairs: list[tuple[Row, Outcome]], context: Context) -> Result:
    brief, well = pairs[0][0].brief, pairs[0][0].well
    fits = fit_checks(brief, well, context.reference)
    shared = [*brief.notes, *fit_notes(brief, well, context)]
    doubted = any(note.review for note in shared)
    cases = [_case(row, outcome, fits, doubted, context) for row, outcome in pairs]
    notes = shared + _case_notes(pairs)
    verdict = worst(case.verdict for case in cases)
    governing, check = max(
        ((case, check) for case in cases if case.verdict == verdict for check in case.checks),
        key=lambda pair: _weight(pair[1]),
    )
    if verdict == "fail":
        reasons = [
            (f"Case {case.case}: " if len(cases) > 1 else "") + check_sentence(each, context.show)
            for case in sorted(cases, key=lambda case: case is not governing)
            for each in sorted(case.checks, key=_weight, reverse=True)
            if not each.passed
        ]
    else:
        reasons = [
            ("Assumed. " if n.level == "assumption" else "") + n.text for n in notes if n.review
        ]
    return Result(
        tag=brief.tag,
        method=context.method,
        verdict=verdict,
        well=well,
        installation=brief.installation,
        cases=tuple(cases),
        governing_case=governing.case,
        governing_check=check.name,
        reasons=tuple(dict.fromkeys(reasons)),
        assumptions=texts(notes, "assumption"),
        warnings=texts(notes, "warning", "concern"),
        notes=texts(notes, "note"),
        sources=_sources(brief, well, context),
    )


def _weight(check: Check) -> tuple[bool, bool, float]:
    """A failed check outranks any other; a fit governs only by failing, having no real margin."""
    usage = check.usage if check.usage is not None else 0.0 if check.passed else math.inf
    return not check.passed, not check.passed or CHECKS[check.name].group != "fit", usage


def _case_notes(pairs: list[tuple[Row, Outcome]]) -> list[Note]:
    """The methods' notes, naming their case unless they hold in all."""
    everywhere = set.intersection(*(set(outcome.notes) for _, outcome in pairs))
    return [
        note if note in everywhere else replace(note, text=f"Case {row.case.name}: {note.text}")
        for row, outcome in pairs
        for note in outcome.notes
    ]


def _case(
    row: Row, outcome: Outcome, fits: list[Check], doubted: bool, context: Context
) -> CaseResult:
    case, brief, values = row.case, row.brief, outcome.values
    fixed = service_checks(case, row.well, context) + fits
    sound = all(check.passed for check in fixed)
    # Past a material's limit its curves end, and the checks that need them have nothing to show.
    own = [
        c
        for c in outcome.checks
        if sound or c.passed or (c.value is not None and c.limit is not None)
    ]
    if case.velocity is None:
        values |= {name: None for name in _FLOW_VALUES if name in values}
        own = [
            check for check in own if not (check.passed and CHECKS[check.name].group == "vibration")
        ]
    if not sound:
        values |= {"max_velocity": 0.0, "window_start": None, "window_end": None}
    if not row.well.step_length:  # these are there only if another well of the batch has a step
        values = {name: value for name, value in values.items() if not name.startswith("step_")}
    if context.method == "tw2016":
        values |= {name: values.get(name) for name in _STEP_VALUES}
    values |= full_model(brief, case, row.well, row.material, values)
    for name, target in (
        ("temperature_error", brief.max_error),
        ("time_constant", brief.max_time_constant),
    ):
        if target and values[name] is None:
            text = (
                f"The {CHECKS[name].label.lower()} cannot be worked out, so its "
                "target is unchecked. "
                "It needs a heat transfer coefficient, or a velocity and thermal "
                "data of fluid and metal."
            )
            outcome.notes.append(Note("warning", text, review=True))
    checks = sorted(own + fixed, key=lambda check: CHECKS[check.name].order)
    failed = {check.name for check in checks if not check.passed}
    verdict: Verdict = "fail"
    if failed.issubset(outcome.waived):
        outcome.notes += [_WAIVED] if failed else []
        verdict = "review" if doubted or any(note.review for note in outcome.notes) else "pass"
    conditions = {
        "velocity": case.velocity,
        "density": case.state.density,
        "viscosity": case.state.viscosity,
        "temperature": case.temperature,
        "design_temperature": case.design_temperature,
        "pressure": case.pressure,
        "design_pressure": case.design_pressure,
    }
    return CaseResult(
        case.name,
        verdict,
        case.fluid,
        case.state.phase,
        conditions | values,
        tuple(checks),
        outcome.frequencies,
        outcome.modes,
    )


def _sources(brief: Brief, well: Well, context: Context) -> tuple[str, ...]:
    reference = context.reference
    used: list[tuple[str, str]] = [
        (f"Material {well.material}", reference.all(Material)[well.material].source)
    ]
    used += [
        (f"Fluid {c.fluid}", reference.all(Fluid)[c.fluid].source) for c in brief.cases if c.fluid
    ]
    if rating := flange_rating(well, reference):
        used.append((f"Flange rating, group {rating.group}", rating.source))
    return tuple(
        dict.fromkeys(f"{name}: {source or 'entered by this site'}" for name, source in used)
    )
