"""The longest well of the same section for which the whole verdict would be PASS."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from twtui.assessment.limits.lengths import Lengthened
from twtui.assessment.limits.targets import meet_targets_however_read
from twtui.assessment.mount.shaking import SOFT_BELOW, may_shake, shaking_of
from twtui.assessment.practice import binding_lengths
from twtui.assessment.suppositions import Supposition, suppositions
from twtui.assessment.variants import can_be_made
from twtui.assessment.verdict import Subject, parts_hold, rows_of
from twtui.intake.context import Context
from twtui.methods.core.arrays import Array
from twtui.model.brief import Brief
from twtui.model.result import Result
from twtui.model.well import Well

_POINTS, _ROUNDS = 8, 4
_MILLIMETRES = 1000
# On a mount, each try is this share of the last. Its frequency jumps, so it is never bisected.
_SHORTER, _TRIES = 0.97, 20
# So many wells take hardly longer to model than one, so the last few tags try several lengths.
_WELLS_AT_ONCE = 10
# A length is shown rounded down by up to 1 %, and a shorter well loses more to its mount.
_SOFT_BELOW = SOFT_BELOW + 0.01


def with_longest(
    subjects: Sequence[Subject], results: Sequence[Result], context: Context
) -> list[Result]:
    """Each result with `max_length_passing` in every case: null if no length would pass.

    A well that holds is lengthened until it fails, and one that fails shortened until it holds.
    """
    supposed = {
        n: suppositions(brief, well, context.reference)
        for n, (brief, well) in enumerate(subjects)
        if brief.highest_velocity and not well.profile and brief.given.measured_frequency is None
    }
    chosen = {n: own for n, own in supposed.items() if _may_pass(own, results[n], context)}
    with np.errstate(all="ignore"):
        passing = [results[n].verdict == "pass" for n in chosen]
        found = _longest(list(chosen.values()), passing, context) if chosen else []
    lengths = {n: length for n, length in zip(chosen, found, strict=True) if length}
    return [
        result.with_values([{"max_length_passing": lengths.get(n)}] * len(result.cases))
        for n, result in enumerate(results)
    ]


def _may_pass(supposed: list[Supposition], result: Result, context: Context) -> bool:
    """Whether all that no length changes holds, in every reading."""
    reference = context.reference
    return all(
        can_be_made(each.well)
        and parts_hold(*each.subject, reference.corrected if each.corrected else reference)
        for each in (supposed[1:] if result.max_velocity else supposed)
    )


def _longest(
    supposed: list[list[Supposition]], passing: list[bool], context: Context
) -> list[float]:
    """The longest length that passes for each tag, or zero.

    One that is `passing` has at least its own length.
    """
    subjects, tags = [own[0].subject for own in supposed], Lengthened(supposed, context)
    present = np.array([well.length for _, well in subjects])
    floor = np.array([_floor(*subject) for subject in subjects])
    edges = _edges(tags, present, floor, context.reference.rules.deepest_drilling)
    least, most = np.array([binding_lengths(*subject, context) for subject in subjects]).T
    known = np.where(passing, present, 0)
    wanted = np.minimum(edges, _whole(most))
    lengths = np.array(_steady(wanted.tolist(), known.tolist(), subjects, context))
    good = ~tags.too_short(lengths[None])[0] & (lengths >= least)
    if ((lengths != edges) & (lengths > known)).any():
        good &= tags.hold(lengths[None], np.zeros(len(lengths), bool))[0]
    return list(np.maximum(np.where(good, lengths, 0), known).tolist())


def _floor(brief: Brief, well: Well) -> float:
    """The shortest well that is whole, and in the flow."""
    least = max(brief.installation.near_wall, well.tip_thickness, well.step_length or 0)
    return least + 1 / _MILLIMETRES


def _edges(tags: Lengthened, present: Array, floor: Array, deepest: float) -> Array:
    """For each tag, the longest length that holds, rounded down to millimetres; or zero."""
    column = np.arange(len(present))
    holding = tags.hold(present[None], np.zeros(len(present), bool))[0]
    low = np.where(holding, present, floor)
    high = np.maximum(present, np.where(holding, deepest, floor))
    found = holding.copy()
    for _ in range(_ROUNDS):
        L = low + np.linspace(0, 1, _POINTS + 1)[:, None] * (high - low)
        good = np.concatenate([found[None], tags.hold(L[1:], holding)])
        first_bad = np.argmax(np.concatenate([~good, np.ones_like(good[:1])]), axis=0)
        last_good = np.where(holding, first_bad - 1, _POINTS - np.argmax(good[::-1], axis=0))
        last_good = np.where(good.any(axis=0), last_good, 0)
        found |= good.any(axis=0)
        low, high = L[last_good, column], L[np.minimum(last_good + 1, _POINTS), column]
    return np.where(found, np.maximum(_whole(low), np.where(holding, present, 0)), 0)


def _whole(lengths: Array) -> Array:
    """Rounded down to millimetres."""
    return np.floor(np.round(lengths * _MILLIMETRES, 6)) / _MILLIMETRES


def _steady(
    lengths: list[float], known: list[float], subjects: Sequence[Subject], context: Context
) -> list[float]:
    """The lengths, cut until the mount and machines leave each well alone and it meets targets.

    None is tried at or below the length that is `known` to pass.
    """
    untried = {
        n: _tries(length, known[n], subjects[n])
        for n, (length, (brief, well)) in enumerate(zip(lengths, subjects, strict=True))
        if may_shake(brief) or brief.has_targets
        if length > known[n] and length >= _floor(brief, well)
    }
    settled = [0.0 if n in untried else length for n, length in enumerate(lengths)]
    while untried:
        each = max(_WELLS_AT_ONCE // len(untried), 1)
        tried = [(n, L) for n, own in untried.items() for L in own[:each]]
        wells = [(subjects[n][0], replace(subjects[n][1], length=L)) for n, L in tried]
        for place in _sound(dict(enumerate(wells)), context):
            n, length = tried[place]
            settled[n] = max(settled[n], length)
        untried = {n: own[each:] for n, own in untried.items() if own[each:] and not settled[n]}
    return settled


def _tries(longest: float, known: float, subject: Subject) -> list[float]:
    """Ever shorter lengths from the longest, above the `known` one, not skipping the well's own."""
    tries, own, floor = [longest], subject[1].length, _floor(*subject)
    while len(tries) < _TRIES:
        less = int(tries[-1] * _SHORTER * _MILLIMETRES) / _MILLIMETRES
        if less <= known or less < floor:
            break
        tries.append(own if less < own < tries[-1] else less)
    return tries


def _sound(subjects: dict[int, Subject], context: Context) -> set[int]:
    """Those that earn no REVIEW on their mounts, and meet their targets."""
    rows = rows_of(list(subjects.values()), context)
    sound = (each.is_sound for each in shaking_of(rows, context, _SOFT_BELOW))
    steady = {n for n, (brief, _) in subjects.items() if all(list(islice(sound, len(brief.cases))))}
    aiming = [n for n in steady if subjects[n][0].has_targets]
    met = meet_targets_however_read([subjects[n] for n in aiming], context)
    return steady - {n for n, meets in zip(aiming, met, strict=True) if not meets}
