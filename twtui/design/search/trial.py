"""Candidate wells put to the method in every case of a brief."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from twtui.assessment.fit import BLOCKAGE_ABOVE, Site
from twtui.assessment.heat.measurement import Heat
from twtui.design.search.estimate import WORTH_IT_FROM, estimate_frequency
from twtui.design.search.readings import OtherReading, mechanically_different, other_readings
from twtui.design.search.space import Space
from twtui.methods.core.analysis import Findings
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.velocity import MONOTONIC_BELOW, first_failing
from twtui.model.brief import Case
from twtui.model.result import Check

# On so few wells numpy's time goes on each call, not on each well. To work something out for all of
# them is then quicker than to set up a trial of those that it concerns.
FEW_WELLS = 400


class Trial:
    """Wells in a brief's cases, or in others that a doubt suggests.

    A `factor` multiplies each case's velocity, which is at most `cap`, and zero if unknown.
    """

    def __init__(
        self, space: Space, wells: Wells, cap: float = np.inf, cases: tuple[Case, ...] = ()
    ) -> None:
        self.space, self.wells, self.cap = space, wells, cap
        services = [Service.of([(space.brief, case, space.material)]) for case in cases]
        self.runs = [
            (space.method(state, service), np.array([min(case.velocity or 0.0, cap)]))
            for case, service in zip(
                cases or space.brief.cases, services or space.services, strict=True
            )
            for state in wells.states()
        ]
        if space.method.is_sliced and len(wells) >= WORTH_IT_FROM:
            for analysis, V in self.runs:
                estimate_frequency(analysis, [V, V * space.rules.velocity_margin])
        self._findings: dict[float, list[Findings]] = {}
        self._holding: dict[float, Array] = {}
        self._failing: dict[int, Array] = {}

    @property
    def in_scope(self) -> Array:
        """Which of the wells the method covers."""
        analysis, _ = self.runs[0]
        return analysis.in_scope

    def findings(self, factor: float | Array) -> list[Findings]:
        """The findings in each case and state of corrosion, at that factor on the velocity."""
        if not isinstance(factor, float | int):
            return [analysis.at(factor * V) for analysis, V in self.runs]
        if factor not in self._findings:
            self._findings[factor] = [analysis.at(factor * V) for analysis, V in self.runs]
        return self._findings[factor]

    def holds_at(self, factor: float) -> Array:
        """Which wells hold in every case at just that factor on the velocity."""
        return reduce(np.logical_and, (each.holds for each in self.findings(factor)))

    def holds_up_to(self, factor: float | Array) -> Array:
        """Which wells hold at that velocity and at every lower one."""
        if not isinstance(factor, float | int):
            return self._holds_up_to(factor)
        if factor not in self._holding:
            self._holding[factor] = self._holds_up_to(factor)
        return self._holding[factor].copy()

    def _holds_up_to(self, factor: float | Array) -> Array:
        findings = self.findings(factor)
        holds = reduce(np.logical_and, (each.holds for each in findings)).copy()
        for run, ((analysis, V), found) in enumerate(zip(self.runs, findings, strict=True)):
            risky = holds & (found.values["frequency_ratio"] > MONOTONIC_BELOW)
            if risky.any() and analysis.has_critical_velocities:
                top = np.broadcast_to(factor * V, len(risky))[risky]
                holds[risky] = self._first_failing(run, risky) >= top
        return holds

    def _first_failing(self, run: int, which: Array) -> Array:
        """For the wells of a mask, the lowest critical velocity at which each fails in one run."""
        analysis, _ = self.runs[run]
        if len(which) > FEW_WELLS:
            return first_failing(self.space.method(analysis.wells.take(which), analysis.service))
        if run not in self._failing:
            self._failing[run] = first_failing(analysis)
        return self._failing[run][which]

    def undoubted(self, among: Array) -> Array:
        """Which of these wells no doubt would fail, the flow past the well included."""
        space, brief, clear = self.space, self.space.brief, among.copy()
        clear &= space.site.reached(self.wells) & space.site.cleared(self.wells)
        clear = self._holds_past(self.wells, self.blockage, clear, ())
        if brief.max_error and brief.given.insulation is None:
            for heat in self.heats:
                if clear.any():
                    clear[clear] = heat.holds_bare(self.wells.take(clear))
        readings = other_readings(brief, space.material)
        for reading in readings:
            if reading.brief.has_targets and clear.any():
                clear[clear] = reading.meets_targets(self.wells.take(clear), space.material)
        for reading in mechanically_different(readings):
            if clear.any():
                clear[clear] = self._holds_in(reading, self.wells.take(clear))
        return clear

    def _holds_in(self, reading: OtherReading, wells: Wells) -> Array:
        """Which of the wells hold and fit the pipe, if the tag is read that way."""
        wells, cases = reading.placed(wells), reading.brief.cases
        site = Site.of([reading.brief.installation])
        holds = Trial(self.space, wells, self.cap, cases).holds_up_to(1.0)
        holds &= site.findings(wells).holds & site.reached(wells) & site.cleared(wells)
        return self._holds_past(wells, site.blockage(wells), holds, cases)

    @cached_property
    def blockage(self) -> Array:
        """The share of the brief's pipe that each well takes."""
        return self.space.site.blockage(self.wells)

    def _holds_past(
        self, wells: Wells, blockage: Array, among: Array, cases: tuple[Case, ...]
    ) -> Array:
        """Which of these wells hold at the flow past them, or block too little for it to matter."""
        holds = among.copy()
        blocking = among & (blockage > BLOCKAGE_ABOVE)
        if blocking.any() and wells is self.wells and len(wells) <= FEW_WELLS:
            holds[blocking] = self.holds_up_to(1 / (1 - np.where(blocking, blockage, 0)))[blocking]
        elif blocking.any():
            trial = Trial(self.space, wells.take(blocking), self.cap, cases)
            holds[blocking] = trial.holds_up_to(1 / (1 - blockage[blocking]))
        return holds

    def utilisation(self, factor: float = 1.0) -> Array:
        """The largest share of any limit that each well uses."""
        return reduce(np.maximum, (each.utilisation for each in self.findings(factor)))

    def checks(self, factor: float, row: int = 0) -> list[Check]:
        """The checks of one of the wells."""

        def own(values: Array) -> Any:
            return values.item(row if values.size > 1 else 0)

        return [
            Check(name, own(c.value), own(c.limit), own(c.passed), own(c.utilisation))
            for findings in self.findings(factor)
            for name, c in findings.checks.items()
            if own(c.applies)
        ]

    @cached_property
    def heats(self) -> list[Heat]:
        """What the thermal models need, for each of the brief's cases."""
        brief = self.space.brief
        return [Heat.of([(brief, case, self.space.material)]) for case in brief.cases]

    def meeting_targets(self, among: Array) -> Array:
        """Which of these wells meet the targets for error and response."""
        brief, met = self.space.brief, among.copy()
        if brief.has_targets:
            for heat in self.heats:
                if met.any():
                    met[met] = heat.meets_targets(self.wells.take(met))
        return met
