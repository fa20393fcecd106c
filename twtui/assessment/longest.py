"""The longest well of the same section that would pass."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from twtui.assessment.batch import Batch, Row, by_batch
from twtui.assessment.fit import BLOCKAGE_ABOVE
from twtui.assessment.mount.shaking import shaking_of
from twtui.assessment.verdict import Subject, rows_of
from twtui.intake.context import Context
from twtui.methods.core.arrays import Array
from twtui.methods.core.velocity import holds
from twtui.model.result import Result

_POINTS, _ROUNDS = 8, 4
_MILLIMETRES = 1000
# On a mount, each try is this share of the last. Its frequency jumps, so it is never bisected.
_SHORTER, _TRIES = 0.97, 20


def add_longest(subjects: Sequence[Subject], results: Sequence[Result], context: Context) -> None:
    """Put `max_length_passing` among the values of every case: null if no length would pass.

    A well that holds is lengthened until it fails, and one that fails shortened until it holds.
    """
    chosen = [
        n
        for n, ((brief, well), result) in enumerate(zip(subjects, results, strict=True))
        if brief.highest_velocity and not well.profile and "measured_frequency" not in brief.given
        if result.max_velocity or result.governing_check in ("far_wall", "immersion")
    ]
    rows = rows_of([subjects[n] for n in chosen], context)
    deepest = context.reference.rules.deepest_drilling
    edges = iter(by_batch(rows, context.method, lambda batch: _edges(batch, deepest)))
    lengths = {n: min(next(edges) for _ in subjects[n][0].cases) for n in chosen}
    lengths = _on_their_mounts({n: each for n, each in lengths.items() if each}, subjects, context)
    for n, result in enumerate(results):
        for case in result.cases:
            case.values["max_length_passing"] = lengths.get(n)


def _edges(batch: Batch, deepest: float) -> list[float]:
    """In whole millimetres, rounded down; zero for none."""
    wells, column = batch.wells, np.arange(len(batch.wells))
    floor = np.maximum.reduce([batch.site.near_wall, wells.t, wells.Ls]) + 1 / _MILLIMETRES
    holding = _holding(batch, wells.L[None])[0]
    low = np.where(holding, wells.L, floor)
    high = np.where(holding, np.maximum(deepest, wells.L), np.maximum(wells.L, floor))
    found = holding.copy()
    for _ in range(_ROUNDS):
        L = low + np.linspace(0, 1, _POINTS + 1)[:, None] * (high - low)
        good = np.concatenate([found[None], _holding(batch, L[1:])])
        first_bad = np.argmax(np.concatenate([~good, found[None] | True]), axis=0)
        last_good = np.where(holding, first_bad - 1, _POINTS - np.argmax(good[::-1], axis=0))
        last_good = np.where(good.any(axis=0), last_good, 0)
        found |= good.any(axis=0)
        low, high = L[last_good, column], L[np.minimum(last_good + 1, _POINTS), column]
    whole = np.floor(np.round(low * _MILLIMETRES, 6)) / _MILLIMETRES
    return list(np.where(found, np.where(holding, np.maximum(whole, wells.L), whole), 0).tolist())


def _holding(batch: Batch, lengths: Array) -> Array:
    """Whether each well holds at each length, given as (length, well), past the well too."""
    again = np.tile(np.arange(lengths.shape[1]), len(lengths))
    wells = replace(batch.wells.take(again), L=lengths.ravel())
    service, site, V = batch.service.take(again), batch.site.take(again), batch.V[again]
    states = [type(batch.states[0])(each, service) for each in wells.states()]
    held = holds(states, V) & site.findings(wells).holds
    if (blocking := (shares := site.blockage(wells)) > BLOCKAGE_ABOVE).any():
        held &= ~blocking | holds(states, V / (1 - shares))
    return held.reshape(lengths.shape)


def _on_their_mounts(
    lengths: dict[int, float], subjects: Sequence[Subject], context: Context
) -> dict[int, float]:
    settled: dict[int, float] = {}
    for _ in range(_TRIES):
        rows: list[Row] = rows_of(
            [(subjects[n][0], replace(subjects[n][1], length=L)) for n, L in lengths.items()],
            context,
        )
        sound = iter([each.is_sound for each in shaking_of(rows, context)])
        shorter = {}
        for n, length in lengths.items():
            brief, well = subjects[n]
            if all(list(islice(sound, len(brief.cases)))):
                settled[n] = length
                continue
            less = int(length * _SHORTER * _MILLIMETRES) / _MILLIMETRES
            if less > max(brief.installation.near_wall, well.step_length or 0, well.tip_thickness):
                shorter[n] = well.length if less < well.length < length else less
        if not (lengths := shorter):
            break
    return settled
