"""The fastest flow at which the whole verdict would be PASS."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from twtui.assessment.batch import Batch, blockages, by_batch
from twtui.assessment.corrosion.notes import burning_limits
from twtui.assessment.fit import BLOCKAGE_ABOVE
from twtui.assessment.limits.flows import Flows
from twtui.assessment.limits.targets import meet_targets_however_read
from twtui.assessment.mount.shaking import SOFT_BELOW, fails_when_softer
from twtui.assessment.practice import binds_rule_1, rule_1_test
from twtui.assessment.suppositions import Supposition, by_tables, suppositions
from twtui.assessment.variants import can_be_made
from twtui.assessment.verdict import Subject, as_measured, judge, parts_hold, rows_of, water_state
from twtui.intake.context import Context
from twtui.methods.core.arrays import Array
from twtui.methods.core.velocity import velocity_limits
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief, Case, FluidState
from twtui.model.result import CaseResult, Result
from twtui.model.well import Well

# Where a target for the measurement is missed, each try is this share of the last.
_SLOWER, _TRIES = 0.9, 20
_OF_A_SOFT_MOUNT = ("soft_mount", "softer_mount", "softer_mount_of_failing")


def with_fastest(
    supposed: Sequence[list[Supposition]], results: Sequence[Result], context: Context
) -> list[Result]:
    """Each result with `max_velocity_passing` in every case: null if no velocity would pass.

    `supposed` are each tag's suppositions, of which the first is the tag as it was read.
    """
    passing = _passing(supposed, results, context)
    in_water = _in_water(supposed, results, context)
    found = []
    for tag, (result, flows) in enumerate(zip(results, passing, strict=True)):
        values = [each.values for each in flows]
        for n, (case, wet) in enumerate(zip(result.cases, in_water.get(tag, ()), strict=False)):
            if "max_velocity_water" in case.values:
                values[n] = values[n] | {"max_velocity_water": wet.largest}
        found.append(result.with_values(values))
    return found


def _passing(
    supposed: Sequence[list[Supposition]], results: Sequence[Result], context: Context
) -> list[list[Flows]]:
    """The flows that pass in each case of each result."""
    sound = [tag for tag, result in enumerate(results) if result.max_velocity]
    subjects = {tag: as_measured(*supposed[tag][0].subject) for tag in sound}
    flows = _as_read(subjects, results, context)
    others = [(tag, each) for tag in sound for each in supposed[tag][1:]]
    possible = [each for _, each in others if can_be_made(each.well)]
    holding = dict(zip(map(id, possible), by_tables(_holding, possible, context), strict=True))
    shares = _shares([supposed[tag][0] for tag in sound] + possible)
    for tag in sound:
        flows[tag] = _safe_from_fire(flows[tag], subjects[tag], context)
        if share := shares.get(id(supposed[tag][0])):
            own = _safe_from_fire(map(Flows.by_method, results[tag].cases), subjects[tag], context)
            past = (each.in_the_line(1, 1 / (1 - share)) for each in own)
            flows[tag] = list(map(Flows.shared_with, flows[tag], past))
    for tag, each in others:
        if id(each) in holding:
            brief, share = subjects[tag][0], shares.get(id(each), 0.0)
            flows[tag] = _narrowed(flows[tag], brief, each, holding[id(each)], share)
        else:
            flows[tag] = [Flows() for _ in flows[tag]]
    flows |= _meeting_targets(subjects, flows, context)
    return [_for_each_case(flows.get(tag, []), result) for tag, result in enumerate(results)]


def _safe_from_fire(flows: Iterable[Flows], subject: Subject, context: Context) -> list[Flows]:
    """Each case's flows, less those in which oxygen could ignite the well."""
    limits = burning_limits(*subject, context.reference)
    return [
        own.shared_with(Flows(limit)) if limit < np.inf else own
        for own, limit in zip(flows, limits, strict=False)
    ]


def _for_each_case(flows: list[Flows], result: Result) -> list[Flows]:
    """The flows for each of the result's cases."""
    # If one case passes at no velocity, none does. A case between a range's ends has the least.
    least = min((each.largest for each in flows), default=0.0)
    kept = flows if least else []
    return kept + [Flows(least)] * (len(result.cases) - len(kept))


def _shares(supposed: list[Supposition]) -> dict[int, float]:
    """By id, the share of the pipe that the well blocks, where that speeds the flow past it."""
    piped = [each for each in supposed if each.brief.installation.pipe_bore]
    shares = zip(piped, blockages([each.subject for each in piped]), strict=True)
    return {id(each): share for each, share in shares if share > BLOCKAGE_ABOVE}


def _as_read(
    subjects: dict[int, Subject], results: Sequence[Result], context: Context
) -> dict[int, list[Flows]]:
    """The method's own flows, less those that scope, mount, viscosity or practice put in REVIEW."""
    cases = {tag: results[tag].cases[: len(brief.cases)] for tag, (brief, _) in subjects.items()}
    flows = {tag: list(map(Flows.by_method, own)) for tag, own in cases.items()}
    binding = binds_rule_1(context)
    wary = [tag for tag in subjects if binding or _may_earn_review(results[tag])]
    rows = rows_of([subjects[tag] for tag in wary], context)
    judged = dict(zip(map(id, rows), (case for tag in wary for case in cases[tag]), strict=True))

    shaken = {id(subjects[tag][0]) for tag in wary if _fails_on_mount(results[tag])}

    def unreviewed(batch: Batch) -> list[Flows]:
        is_shaken = np.array([id(row.brief) in shaken for row in batch.rows])
        return _unreviewed(batch, [judged[id(row)] for row in batch.rows], is_shaken, context)

    found = iter(by_batch(rows, context.method, unreviewed))
    flows |= {tag: list(islice(found, len(cases[tag]))) for tag in wary}
    if (fastest := METHODS[context.method].fastest) < np.inf:
        return {tag: [f.shared_with(Flows(fastest)) for f in own] for tag, own in flows.items()}
    return flows


def _fails_on_mount(result: Result) -> bool:
    return any(each.code == "soft_mount" for each in result.notes)


def _may_earn_review(result: Result) -> bool:
    """Whether a velocity at which the checks hold might: on a soft mount, or above resonance."""
    return any(each.code in _OF_A_SOFT_MOUNT for each in result.notes) or any(
        case.values["viscosity"] is None and case.values["window_end"] for case in result.cases
    )


def _unreviewed(
    batch: Batch, cases: list[CaseResult], is_shaken: Array, context: Context
) -> list[Flows]:
    lift, drag = (
        np.array([case.values.get(name) for case in cases], dtype=float) / batch.states[0].frequency
        for name in ("lift_frequency", "drag_frequency")
    )
    modelled = np.array([row.brief.given.measured_frequency is None for row in batch.rows])
    # A design may fail on a mount that takes little from its frequency.
    soft = modelled & (is_shaken | (np.minimum(lift, drag) < SOFT_BELOW))
    keeps_rule_1 = rule_1_test(batch, context) if binds_rule_1(context) else None

    def passes(V: Array) -> Array:
        passing = keeps_rule_1(V) if keeps_rule_1 else np.ones(V.shape, bool)
        for state in batch.states:
            findings = state.at(V)
            passing &= findings.holds & ~state.undecided(V, findings)
            passing &= ~(soft & fails_when_softer(findings, lift, drag))
        return passing

    return list(map(Flows.between, *map(batch.numbers, velocity_limits(batch.states, passes))))


def _holding(subjects: list[Subject], context: Context) -> list[list[Flows]]:
    """The flows at which each well's mechanical checks hold, in each of its cases."""

    def of_batch(batch: Batch) -> list[Flows]:
        flows = map(Flows.between, *map(batch.numbers, velocity_limits(batch.states)))
        placed = batch.placement.holds.tolist()
        return [each if fits else Flows() for each, fits in zip(flows, placed, strict=True)]

    subjects = [as_measured(*subject) for subject in subjects]
    found = iter(by_batch(rows_of(subjects, context), context.method, of_batch))
    flows = [list(islice(found, len(brief.cases))) for brief, _ in subjects]
    return [
        _safe_from_fire(own, subject, context)
        if parts_hold(*subject, context.reference)
        else [Flows() for _ in own]
        for subject, own in zip(subjects, flows, strict=True)
    ]


def _narrowed(
    flows: list[Flows], brief: Brief, other: Supposition, holding: list[Flows], share: float
) -> list[Flows]:
    """The `flows` of the brief's cases, less those at which the well fails in the other reading.

    A case of that reading may follow the tag's flow rate, and so keep its ratio to the tag's
    velocity, or take a velocity as it is typed. A limit holds either way.
    """
    flows, past = list(flows), 1 / (1 - share)
    own_flow = other.variant is not None and brief.variants[other.variant].own_flow
    for case, held in zip(as_measured(*other.subject)[0].cases, holding, strict=True):
        peers = _peers(case, brief.cases)
        usual, velocity = max(brief.cases[n].velocity or 0 for n in peers), case.velocity or 0
        follows = bool(usual and velocity) and not own_flow
        if not follows and not held.in_the_line(1, past).include(velocity):
            return [Flows() for _ in flows]
        ratio = velocity / usual if follows else 1.0
        allowed = held.in_the_line(min(ratio, 1), max(ratio, 1) * past)
        for n in peers:
            flows[n] = flows[n].shared_with(allowed)
    return flows


def _peers(case: Case, cases: Sequence[Case]) -> list[int]:
    """The places of the tag's own cases that a case of another reading stands for."""
    named = [n for n, own in enumerate(cases) if own.name == case.name]
    # A corner of a range has the row of its first end, and may have the flow of its top.
    near = [n for n, own in enumerate(cases) if own.row == case.row or own.slowest is not None]
    alike = [n for n in near if cases[n].state.phase == case.state.phase]
    return named or alike or near or list(range(len(cases)))


def _meeting_targets(
    subjects: dict[int, Subject], flows: dict[int, list[Flows]], context: Context
) -> dict[int, list[Flows]]:
    """For tags with targets for the measurement, the flows cut until those are met at the top."""
    tried = {
        tag: [each.largest for each in flows[tag]]
        for tag, (brief, _) in subjects.items()
        if brief.has_targets
    }
    found = {tag: [Flows() for _ in limits] for tag, limits in tried.items()}
    for _ in range(_TRIES if tried else 0):
        ways = {tag: _at_limits(*subjects[tag], limits) for tag, limits in tried.items()}
        met = iter(
            meet_targets_however_read([each for own in ways.values() for each in own], context)
        )
        meeting = {tag for tag, own in ways.items() if all(list(islice(met, len(own))))}
        found |= {tag: list(map(Flows, tried[tag])) for tag in meeting}
        tried = {tag: [_SLOWER * V for V in tried[tag]] for tag in tried if tag not in meeting}
    return found


def _at_limits(brief: Brief, well: Well, limits: list[float]) -> list[Subject]:
    """The ways of typing limits in. They differ, as the slowest case sets the film in all."""
    own = tuple(replace(c, velocity=V) for c, V in zip(brief.cases, limits, strict=True))
    ways = [own]
    if len(own) > 1:
        least = tuple(replace(case, velocity=min(limits)) for case in own)
        slower = (c for c, V in zip(brief.cases, limits, strict=True) if (c.velocity or 0) < V)
        flows = [(c, c.velocity, V) for c, V in zip(brief.cases, limits, strict=True) if c.velocity]
        factor = min((V / flow for _, flow, V in flows), default=0)
        scaled = tuple(replace(case, velocity=flow * factor) for case, flow, _ in flows)
        ways += [least, (*own, *slower), scaled or own]
    return [(replace(brief, cases=cases), well) for cases in ways]


def _in_water(
    supposed: Sequence[list[Supposition]], results: Sequence[Result], context: Context
) -> dict[int, list[Flows]]:
    """Where air was assumed and more than the method bears on it, the flows that pass in water."""
    tags = [
        tag
        for tag, (own, result) in enumerate(zip(supposed, results, strict=True))
        if any("max_velocity_water" in case.values for case in result.cases)
        if len(own) > 1 or result.installation.pipe_bore or binds_rule_1(context)
    ]
    if not tags:
        return {}
    water = water_state(context)
    subjects = [(_filled(supposed[tag][0].brief, water), supposed[tag][0].well) for tag in tags]
    wet = [suppositions(*subject, context.reference) for subject in subjects]
    return dict(zip(tags, _passing(wet, judge(subjects, context), context), strict=True))


def _filled(brief: Brief, water: FluidState) -> Brief:
    """The brief with water wherever air was assumed."""

    def wet(cases: tuple[Case, ...]) -> tuple[Case, ...]:
        return tuple(
            replace(c, fluid="water", state=water) if c.fluid == "air" else c for c in cases
        )

    return replace(
        brief,
        cases=wet(brief.cases),
        doubts=tuple(replace(each, cases=wet(each.cases)) for each in brief.doubts),
        variants=tuple(replace(each, brief=_filled(each.brief, water)) for each in brief.variants),
    )
