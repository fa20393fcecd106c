"""The design in progress, which the rules read and change."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

import numpy as np

from twtui.design.expert.ladder import Rung, ladder
from twtui.design.search.grid import SearchResult, search
from twtui.design.search.space import Space
from twtui.design.search.trial import Trial
from twtui.intake.context import Context
from twtui.intake.wells import Shank
from twtui.methods.core.arrays import Array
from twtui.model.brief import Brief, Note
from twtui.model.glossary import CHECKS
from twtui.model.result import Check, Step
from twtui.model.well import Well
from twtui.reference.records import Material
from twtui.reference.rules import ShopRules
from twtui.units.display import Display


@dataclass(frozen=True)
class Judgement:
    """One well at the velocity with its margin. `checks` holds the worst of each over the cases."""

    checks: list[Check]
    holds: bool
    meets_targets: bool
    in_scope: bool

    def worst(self, group: str) -> Check | None:
        checks = [check for check in self.checks if CHECKS[check.name].group == group]
        return max(checks, key=lambda check: (not check.passed, check.usage or 0), default=None)


@dataclass
class DesignState:
    """`rungs` are the shanks still to try, the present one first."""

    brief: Brief
    context: Context
    material: Material | None = None
    tubes_first: bool = False
    rungs: list[Rung] = field(default_factory=list)
    length: float = 0.0
    reported_mount: object = None
    well: Well | None = None
    steps: list[Step] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    _judged: dict[tuple[Shank, float], Judgement] = field(default_factory=dict)

    @property
    def show(self) -> Display:
        return self.context.show

    @property
    def rules(self) -> ShopRules:
        return self.context.reference.rules

    @cached_property
    def space(self) -> Space:
        assert self.material is not None
        return Space(self.brief, self.material, self.context)

    @cached_property
    def found(self) -> SearchResult | None:
        return search(self.space) if self.material else None

    @cached_property
    def ladder(self) -> list[Rung]:
        return ladder(self.space, tubes_first=self.tubes_first)

    @property
    def shank(self) -> Shank:
        return self.rungs[0].shank

    @property
    def candidate(self) -> Well:
        return self.space.well(self.shank, self.length)

    def assume(self, name: str, text: str) -> None:
        self.notes.append(Note("assumption", text, name))

    def shortest(self, shank: Shank) -> float:
        """The shortest length for a shank: a stepped one stays in scope if it can."""
        lengths = self.space.lengths
        if shank.shape != "stepped":
            return lengths.shortest
        grid = self.space.grid([shank], lengths.grid(self.rules.length_step))
        covered = grid.wells.L[self.space.method.covers(grid.wells)]
        return float(covered.min()) if len(covered) else lengths.shortest

    def holding(self, rungs: list[Rung], lengths: list[float], factor: float) -> Array:
        """Which rungs hold at any of the lengths, up to a share of the velocity."""
        held = np.zeros(len(rungs), bool)
        grid = self.space.grid([rung.shank for rung in rungs], lengths) if rungs else None
        if grid:
            held[grid.shank[Trial(self.space, grid.wells).holds_up_to(factor)]] = True
        return held

    def holding_pressure(self, rungs: list[Rung]) -> list[Rung]:
        """Those that hold in still fluid. Each is tried, as a larger tube can be the weaker."""
        lengths = [self.space.lengths.shortest, self.space.lengths.longest]
        return list(compress(rungs, self.holding(rungs, lengths, 0)))

    @cached_property
    def promising(self) -> set[Shank]:
        """The shanks that hold with the margin at their shortest length."""
        by_length: dict[float, list[Rung]] = {}
        floors: dict[str, float] = {}
        for rung in self.rungs:
            shape = rung.shank.shape
            floors[shape] = floors.get(shape) or self.shortest(rung.shank)
            by_length.setdefault(floors[shape], []).append(rung)
        return {
            rung.shank
            for length, rungs in by_length.items()
            for rung, holds in zip(
                rungs, self.holding(rungs, [length], self.rules.velocity_margin), strict=True
            )
            if holds
        }

    @property
    def judgement(self) -> Judgement:
        key = self.shank, self.length
        if key not in self._judged:
            self._judged[key] = self._judge()
        return self._judged[key]

    def _judge(self) -> Judgement:
        grid = self.space.grid([self.shank], [self.length])
        if not grid:
            return Judgement([], False, False, False)
        trial, margin = Trial(self.space, grid.wells), self.rules.velocity_margin
        checks = [
            Check(name, c.value.item(), c.limit.item(), c.passed.item(), c.usage.item())
            for findings in trial.findings(margin)
            for name, c in findings.checks.items()
            if c.applies.item()
        ]
        holds, in_scope = trial.holds_up_to(margin), self.space.method.covers(grid.wells)
        return Judgement(checks, holds.item(), trial.meets_targets.item(), in_scope.item())
