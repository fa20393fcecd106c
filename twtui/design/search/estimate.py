"""A slow method's frequency on a large grid: interpolated in length, and exact near a limit."""

import numpy as np

from twtui.methods.core.analysis import Analysis
from twtui.methods.core.arrays import Array

WORTH_IT_FROM = 3000
# Knots this far apart in ln L keep the error under 0.3 %, well inside the band that is made exact.
_SPACING, _NEAR_A_LIMIT = 0.2, 0.015


def estimate_frequency(analysis: Analysis, velocities: list[Array]) -> None:
    """Give the analysis frequencies with which each well holds or fails as with the exact ones."""
    wells = analysis.wells

    def exact(which: Array) -> Array:
        return type(analysis)(wells.take(which), analysis.service).frequency

    sections = np.array([wells.A, wells.B, wells.d, wells.t, wells.stepped, wells.threaded])
    first = np.append(True, np.diff(sections).any(axis=0) | (np.diff(wells.L) <= 0))
    along = np.log(wells.L)
    knots = first | np.append(first[1:], True) | np.append(True, np.diff(along // _SPACING) != 0)
    place = along + 100 * np.cumsum(first)
    frequency = analysis.frequency = np.exp(np.interp(place, place[knots], np.log(exact(knots))))
    near = np.zeros(len(wells), bool)
    for V in velocities:
        for check in analysis.at(V).checks.values():
            near |= np.abs(check.value / check.limit - 1) < _NEAR_A_LIMIT
    if (near := near & ~knots).any():
        frequency[near] = exact(near)
