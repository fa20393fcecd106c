"""How fast the fluid may flow. Passing is not monotonic, so nothing is bisected blind."""

from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from twtui.methods.core.analysis import Analysis
from twtui.methods.core.arrays import Array

# Below this frequency ratio, and so the in-line band, every check only grows with velocity.
MONOTONIC_BELOW = 0.39

Test = Callable[[Array], Array]
_SCAN = np.linspace(0, 1, 21)[:, None]
_SUBDIVISIONS = np.linspace(0, 1, 9)[1:, None]
_ROUNDS = 6


def holds(states: Sequence[Analysis], V: Array) -> Array:
    """Whether every check holds in every corrosion state."""
    return reduce(np.logical_and, (state.at(V).holds for state in states))


def velocity_limits(
    states: Sequence[Analysis], test: Test | None = None
) -> tuple[Array, Array, Array]:
    """The largest velocity up to which all velocities hold, and the next window that holds.

    The window's start and end are NaN where there is none. Every figure returned itself holds,
    except a largest velocity of zero. A `test` of velocities takes the place of the checks.
    """
    test = test or partial(holds, states)
    velocity_bound = np.nan_to_num(reduce(np.minimum, (state.velocity_bound for state in states)))
    critical_velocities = [
        np.minimum(np.nan_to_num(V), velocity_bound)[None]
        for state in states
        for V in state.critical_velocities
    ]
    V = np.sort(np.concatenate([_SCAN * velocity_bound, *critical_velocities]), axis=0)
    good, index = test(V), np.arange(len(V))[:, None]
    good[-1] = False
    first_bad = np.argmax(~good, axis=0)
    edges = [(np.maximum(first_bad - 1, 0), first_bad)]
    later = good & (index > first_bad)
    if later.any():
        opens = np.argmax(later, axis=0)
        closes = np.argmax(~good & (index > opens), axis=0)
        edges += [(opens, opens - 1), (closes - 1, closes)]
    holding, failing = (_pick(V, np.array(side)) for side in zip(*edges, strict=True))
    largest, *window = _edges(test, holding, failing)
    only = np.where(later.any(axis=0), 1, np.nan)
    start, end = window or (largest, largest)
    return largest, only * start, only * end


def worst_between(states: Sequence[Analysis], low: Array, high: Array) -> Array:
    """The worst critical velocity between two ends at which a check fails; NaN if there is none."""
    critical = [V for state in states for V in state.critical_velocities]
    if not critical:
        return high * np.nan
    V = np.array(np.broadcast_arrays(*critical, high)[:-1])
    findings = [state.at(V) for state in states]
    failing = (V > low) & (V < high) & ~reduce(np.logical_and, (each.holds for each in findings))
    used = np.where(failing, reduce(np.maximum, (each.utilisation for each in findings)), -1)
    return np.where(failing.any(axis=0), _pick(V, used.argmax(axis=0)), np.nan)


def first_failing(analysis: Analysis) -> Array:
    """The lowest of each well's critical velocities at which a check fails; else infinity.

    A well that holds at some velocity up to this one also holds at every lower one.
    """
    V = np.array(np.broadcast_arrays(*analysis.critical_velocities))
    # A velocity that cannot be worked out leaves NaN, which no velocity is up to.
    return np.where(analysis.at(V).holds, np.inf, V).min(axis=0)


def _pick(V: Array, index: Array) -> Array:
    return V[index, np.arange(V.shape[1])]


def _edges(test: Test, good: Array, bad: Array) -> Array:
    """The last velocity that holds on the way from each good one to a bad one, as (edge, well)."""
    shape, good, bad = good.shape, good.ravel(), bad.ravel()
    for _ in range(_ROUNDS):
        V = good + _SUBDIVISIONS * (bad - good)
        failing = ~test(V.reshape(-1, shape[1])).reshape(V.shape)
        failing[-1] = True
        first = np.argmax(failing, axis=0)
        good, bad = np.where(first > 0, _pick(V, first - 1), good), _pick(V, first)
    return good.reshape(shape)
