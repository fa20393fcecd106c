"""The design in progress, which the rules read and change."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress

import numpy as np

from twtui.design.expert.ladder import Attempt, ladder
from twtui.design.expert.searches import Searches
from twtui.design.search.alloy import Alloys
from twtui.design.search.grid import SearchResult, search
from twtui.design.search.shortlist import Shortlist
from twtui.design.search.space import Space
from twtui.design.search.stands import arrangements, lowered
from twtui.design.search.steady import Steadiness
from twtui.design.search.trial import FEW_WELLS, Trial
from twtui.intake.arrangements import Arrangement, arranged
from twtui.intake.context import Context
from twtui.intake.wells import Shank
from twtui.methods.core.arrays import Array
from twtui.model.brief import Brief
from twtui.model.methods import MINIMAL
from twtui.model.notes import Note, Value, note, phrase
from twtui.model.result import Check, Step
from twtui.model.well import Well
from twtui.reference.records.general import Material
from twtui.reference.records.practice import StockShank
from twtui.reference.records.rules import ShopRules


@dataclass
class DesignState:
    """A design in progress. `attempts` are the shanks still to try, the present one first.

    Under a practice, `stock` are the series' shanks still to report on, and `chosen` is the
    shortlist from which the candidate was taken. A well that was saved or adopted stays of its
    `kept_material`. One that `is_placed` has had its nozzle or boss chosen.
    """

    brief: Brief
    context: Context
    kept_material: Material | None = None
    material: Material | None = None
    is_placed: bool = False
    kept_bore: float | None = None
    tubes_first: bool = False
    attempts: list[Attempt] = field(default_factory=list)
    length: float = 0.0
    reported_mount: object = None
    well: Well | None = None
    stock: list[tuple[StockShank, Shank]] = field(default_factory=list)
    chosen: Shortlist | None = None
    steps: list[Step] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    _trials: dict[tuple[Shank, float], Trial | None] = field(default_factory=dict)

    @property
    def rules(self) -> ShopRules:
        """The shop rules."""
        return self.context.reference.rules

    @cached_property
    def alloys(self) -> Alloys:
        """The listed alloys, as the brief's fluids, temperatures and pipe leave them."""
        return Alloys(self.brief, self.context)

    @cached_property
    def searches(self) -> Searches:
        """The searches for the brief as it is placed, once the material is chosen."""
        assert self.material is not None
        return Searches(self.brief, self.material, self.context, self.kept_bore)

    @property
    def space(self) -> Space:
        """Every well of the chosen material that the brief allows."""
        return self.searches.space

    @property
    def series(self) -> Shortlist | None:
        """The stock shanks that hold, ranked by the practice; None if none does."""
        return self.searches.series

    @property
    def specials(self) -> Shortlist | None:
        """The made-to-size wells that hold, ranked by the practice; None if none does."""
        return self.searches.specials

    @cached_property
    def arrangements(self) -> list[Arrangement]:
        """The nozzles, bosses, elbows and spools that could be chosen, the most usual first."""
        assert self.material is not None
        return arrangements(self.brief, self.material, self.context)

    def place(self) -> None:
        """Take the first arrangement that has a sound well, else the one that has the best.

        A nozzle is lowered to save a well, but not just for the last of its depth.
        """
        usual = self.arrangements
        best = self._best_of(usual)
        if not (best and best.soundest and best.soundest.keeps("doubt")):
            best = self._best_of(lowered(usual, self.brief), best)
        self.searches = best or self._placed(usual[0])
        self.brief, self.is_placed = self.searches.brief, True

    def _placed(self, arrangement: Arrangement) -> Searches:
        assert self.material is not None
        brief = arranged(self.brief, arrangement, self.context)
        return Searches(brief, self.material, self.context)

    def _best_of(
        self, arrangements: list[Arrangement], best: Searches | None = None
    ) -> Searches | None:
        """The first arrangement whose well is deep enough, else the best, `best` included."""
        for placed in map(self._placed, arrangements):
            found, so_far = placed.soundest, best and best.soundest
            if found and found.keeps("depth"):
                return placed
            if found and (not so_far or found.beats(so_far, last="depth")):
                best = placed
        return best

    def take(self, shortlist: Shortlist) -> Well:
        """Make the shortlist's best well the candidate."""
        grid, index = shortlist.grid, shortlist.best.row
        self.chosen, self.length = shortlist, float(grid.wells.L[index])
        self.attempts = [Attempt("solid", grid.shanks[grid.shank[index]])]
        return self.candidate

    def give_up_practice(self) -> None:
        """Start again as if there were no practice, but with its bore if the stem is unknown."""
        if not (self.brief.bore or self.brief.sensor_diameter):
            self.kept_bore = self.space.bore
        self.context = replace(self.context, practice=MINIMAL)
        self.material, self.notes = None, []
        self.alloys = Alloys(self.brief, self.context)
        del self.searches

    @cached_property
    def found(self) -> SearchResult | None:
        """The wells of the whole grid that hold, whatever the practice; None if none does."""
        return search(self.space) if self.material else None

    @cached_property
    def ladder(self) -> list[Attempt]:
        """All the shanks that the rules may try, in order."""
        return ladder(self.space, tubes_first=self.tubes_first)

    @property
    def shank(self) -> Shank:
        """The shank that is being tried."""
        return self.attempts[0].shank

    @property
    def candidate(self) -> Well:
        """The well that is being tried: the present shank at the present length."""
        return self.space.well(self.shank, self.length)

    def assume(self, name: str, template: str, **values: Value) -> None:
        """Note what was chosen for a field that was Unknown."""
        self.notes.append(note("chosen", name, choice=phrase(template, **values)))

    def shortest(self, shank: Shank) -> float:
        """The shortest length for a shank: a stepped one stays in scope if it can."""
        lengths = self.space.lengths
        if shank.shape != "stepped":
            return lengths.shortest
        grid = self.space.grid([shank], lengths.grid(self.rules.length_step))
        covered = grid.wells.L[self.space.method.covers(grid.wells)]
        return float(covered.min()) if len(covered) else lengths.shortest

    def holding(self, attempts: list[Attempt], lengths: list[float], factor: float) -> Array:
        """Which attempts hold at any of the lengths, up to a share of the velocity."""
        held = np.zeros(len(attempts), bool)
        grid = (
            self.space.grid([attempt.shank for attempt in attempts], lengths) if attempts else None
        )
        if grid:
            held[grid.shank[Trial(self.space, grid.wells).holds_up_to(factor)]] = True
        return held

    def holding_pressure(self, attempts: list[Attempt]) -> list[Attempt]:
        """Those that hold in still fluid. Each is tried, as a larger tube can be the weaker."""
        lengths = [self.space.lengths.shortest, self.space.lengths.longest]
        return list(compress(attempts, self.holding(attempts, lengths, 0)))

    @cached_property
    def promising(self) -> set[Shank]:
        """The shanks that hold with the margin at their shortest length."""
        by_length: dict[float, list[Attempt]] = {}
        floors: dict[str, float] = {}
        for attempt in self.attempts:
            shape = attempt.shank.shape
            floors[shape] = floors.get(shape) or self.shortest(attempt.shank)
            by_length.setdefault(floors[shape], []).append(attempt)
        return {
            attempt.shank
            for length, attempts in by_length.items()
            for attempt, holds in zip(
                attempts, self.holding(attempts, [length], self.rules.velocity_margin), strict=True
            )
            if holds
        }

    @property
    def trial(self) -> Trial | None:
        """The candidate on trial; none if it cannot be made, or does not fit the pipe."""
        key = self.shank, self.length
        if key not in self._trials:
            grid = self.space.grid([self.shank], [self.length])
            self._trials[key] = Trial(self.space, grid.wells) if grid else None
        return self._trials[key]

    @property
    def checks(self) -> list[Check]:
        """The candidate's checks in every case, at the velocity with its margin."""
        trial, row = self._trial_and_row
        return trial.checks(self.rules.velocity_margin, row) if trial else []

    @property
    def holds(self) -> bool:
        """Whether the candidate holds at every flow up to the velocity with its margin."""
        trial, row = self._trial_and_row
        return bool(trial and trial.holds_up_to(self.rules.velocity_margin)[row])

    @property
    def _trial_and_row(self) -> tuple[Trial | None, int]:
        """A trial that has the candidate. One from a short list has been through its trial."""
        if self.chosen and len(self.chosen.grid) <= FEW_WELLS:
            return self.chosen.candidates.trial, self.chosen.best.row
        return self.trial, 0

    @property
    def in_scope(self) -> bool:
        """Whether the method covers the candidate's geometry."""
        return bool(self.trial and self.trial.in_scope.item())

    @property
    def undoubted(self) -> bool:
        """Whether it holds under every doubt, and on its mount."""
        if not (self.trial and self.trial.undoubted(np.ones(1, bool)).item()):
            return False
        grid = self.space.grid([self.shank], [self.length])
        return Steadiness(self.space, grid, self.trial).of([0])[0]

    @property
    def meets_targets(self) -> bool:
        """Whether the candidate meets any targets for error and response."""
        return bool(self.trial and self.trial.meeting_targets(np.ones(1, bool)).item())
