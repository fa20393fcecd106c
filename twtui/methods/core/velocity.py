"""How fast the fluid may flow. Passing is not monotonic, so nothing is bisected blind."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from twtui.methods.core.analysis import Analysis
from twtui.methods.core.arrays import Array

_SCAN = np.linspace(0, 1, 21)[:, None]
_SUBDIVISIONS = np.linspace(0, 1, 9)[1:, None]
_ROUNDS = 6


def holds(states: Sequence[Analysis], V: Array) -> Array:
    """Whether every check holds in every corrosion state."""
    return reduce(np.logical_and, (state.at(V).holds for state in states))


def velocity_limits(states: Sequence[Analysis]) -> tuple[Array, Array, Array]:
    """The largest velocity up to which all velocities hold, and the next window that holds.

    The window's start and end are NaN where there is none. Every figure returned itself holds,
    except a largest velocity of zero.
    """
    velocity_bound = np.nan_to_num(reduce(np.minimum, (state.velocity_bound for state in states)))
    critical_velocities = [
        np.minimum(np.nan_to_num(V), velocity_bound)[None]
        for state in states
        for V in state.critical_velocities
    ]
    V = np.sort(np.concatenate([_SCAN * velocity_bound, *critical_velocities]), axis=0)
    good, index = holds(states, V), np.arange(len(V))[:, None]
    good[-1] = False
    first_bad = np.argmax(~good, axis=0)
    largest = _edge(states, _pick(V, np.maximum(first_bad - 1, 0)), _pick(V, first_bad))
    later = good & (index > first_bad)
    if not later.any():
        return largest, largest * np.nan, largest * np.nan
    opens = np.argmax(later, axis=0)
    closes = np.argmax(~good & (index > opens), axis=0)
    start = _edge(states, _pick(V, opens), _pick(V, opens - 1))
    end = _edge(states, _pick(V, closes - 1), _pick(V, closes))
    only = np.where(later.any(axis=0), 1, np.nan)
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


def _pick(V: Array, index: Array) -> Array:
    return V[index, np.arange(V.shape[1])]


def _edge(states: Sequence[Analysis], good: Array, bad: Array) -> Array:
    """The last velocity that holds on the way from a good one to a bad one."""
    for _ in range(_ROUNDS):
        V = good + _SUBDIVISIONS * (bad - good)
        failing = ~holds(states, V)
        failing[-1] = True
        first = np.argmax(failing, axis=0)
        good, bad = np.where(first > 0, _pick(V, first - 1), good), _pick(V, first)
    return good
