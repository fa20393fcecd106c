"""Candidate wells put to the method in every case of a brief."""

from functools import cached_property, reduce

import numpy as np

from twtui.assessment.measurement import Heat
from twtui.design.search.space import Space
from twtui.methods.core.analysis import Findings
from twtui.methods.core.arrays import Array, Wells


class Trial:
    """A `factor` multiplies each case's velocity, which is at most `cap`, and zero if unknown."""

    def __init__(self, space: Space, wells: Wells, cap: float = np.inf) -> None:
        self.space, self.wells = space, wells
        self.runs = [
            (space.method(state, service), np.array([min(case.velocity or 0.0, cap)]))
            for case, service in zip(space.brief.cases, space.services, strict=True)
            for state in wells.states()
        ]
        self._findings: dict[float, list[Findings]] = {}

    def findings(self, factor: float) -> list[Findings]:
        if factor not in self._findings:
            self._findings[factor] = [analysis.at(factor * V) for analysis, V in self.runs]
        return self._findings[factor]

    def holds_at(self, factor: float) -> Array:
        return reduce(np.logical_and, (each.holds for each in self.findings(factor)))

    def holds_up_to(self, factor: float) -> Array:
        """Which wells hold at that velocity and at every lower one."""
        holds = self.holds_at(factor)
        for (analysis, V), found in zip(self.runs, self.findings(factor), strict=True):
            # Below the in-line band, every check only grows with velocity.
            risky = np.flatnonzero(holds & (found.values["frequency_ratio"] > 0.39))
            if len(risky):
                again = self.space.method(analysis.wells.take(risky), analysis.service)
                for landmark in again.critical_velocities:
                    holds[risky] &= again.at(np.minimum(landmark, factor * V)).holds
        return holds

    def usage(self, factor: float = 1.0) -> Array:
        """The largest share of any limit that each well uses."""
        return reduce(np.maximum, (each.usage for each in self.findings(factor)))

    @cached_property
    def heats(self) -> list[Heat]:
        brief = self.space.brief
        return [Heat.of([(brief, case, self.space.material)]) for case in brief.cases]

    @cached_property
    def meets_targets(self) -> Array:
        brief = self.space.brief
        if not brief.max_error and not brief.max_time_constant:
            return np.ones(len(self.wells), bool)
        return reduce(np.logical_and, (heat.findings(self.wells).holds for heat in self.heats))
