"""SEARCH: the whole grid at once, for when the rules dead-end and for the alternatives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from twtui.design.search.cost import ranking_cost
from twtui.design.search.space import Grid, Space
from twtui.design.search.steady import Steadiness
from twtui.design.search.trial import Trial
from twtui.methods.core.arrays import Array
from twtui.methods.core.profile import metal_volume
from twtui.model.well import Well

# Only for ranking wells when the real heat transfer cannot be worked out [W/(m²·K)].
NOMINAL_HEAT_TRANSFER = 100.0
# An error far below this is no better than this [K].
NEGLIGIBLE_ERROR = 0.1


@dataclass(frozen=True)
class SearchResult:
    """The best class of wells that hold: in scope, beyond doubt and with the margin, if any is."""

    space: Space
    trial: Trial
    grid: Grid
    holding: Array
    best: Array
    in_scope: bool
    undoubted: bool = True

    def least(self, *keys: Array, among: Array | None = None) -> Well:
        """The well with the least first key; later keys, then less metal, break ties.

        One that its mount would shake is passed over, if another is steady.
        """
        return self.least_of_each([keys], among)[0]

    def least_of_each(
        self, rankings: Sequence[Sequence[Array]], among: Array | None = None
    ) -> list[Well]:
        """`least` for several sets of keys, whose mounts are modelled together."""
        every, count = np.flatnonzero(self.best if among is None else among), len(self.grid)
        tables = [
            [np.nan_to_num(np.broadcast_to(key, count), nan=np.inf) for key in keys]
            for keys in rankings
        ]
        firsts = [self._first(every, columns) for columns in tables]
        wells = []
        for first, holds, columns in zip(firsts, self.steadiness.of(firsts), tables, strict=True):
            steady = None
            if not holds:
                steady = self.steadiness.first(every[np.lexsort([c[every] for c in columns[::-1]])])
            wells.append(self.space.pick(self.grid, first if steady is None else steady))
        return wells

    def _first(self, rows: Array, columns: list[Array]) -> int:
        for values in columns:
            rows = rows[np.isclose(values[rows], values[rows].min(), rtol=1e-9, atol=0)]
        if len(rows) > 1:
            rows = rows[[metal_volume(self.grid.wells.take(rows)).argmin()]]
        return int(rows[0])

    @cached_property
    def steadiness(self) -> Steadiness:
        """Which of the grid's wells hold on their mounts, worked out as they are asked about."""
        return Steadiness(self.space, self.grid, self.trial)

    @cached_property
    def cost(self) -> Array:
        """Each well's cost before mark-up, for ranking."""
        return ranking_cost(self.space, self.grid)

    @property
    def has_undoubted(self) -> bool:
        """Whether any of the best holds under every doubt, and on its mount."""
        cheapest_first = np.flatnonzero(self.best)[np.argsort(self.cost[self.best], kind="stable")]
        return self.undoubted and self.steadiness.first(cheapest_first) is not None

    @property
    def fabricated(self) -> bool:
        """Whether all of the best wells are tubes."""
        return bool(self.grid.wells.fabricated[self.best].all())

    def cheapest(self, among: Array | None = None) -> Well:
        """The cheapest of the best wells, or of those `among` which it is to choose."""
        return self.least(self.cost, among=among)

    def most_margin(self) -> Well:
        """The one of the best wells that uses least of its limits."""
        return self.least(self.weakness)

    @property
    def weakness(self) -> Array:
        """The share of its limits that each well uses; with no velocity, the less the faster."""
        if self.space.brief.highest_velocity:
            return self.trial.utilisation()
        return -self.trial.runs[0][0].frequency * self.grid.wells.B

    @cached_property
    def measuring_score(self) -> Array:
        """The fin's error × the response time in the worst case: the less, the better."""
        scores = []
        for heat in self.trial.heats:
            values = heat.estimates(self.grid.wells, NOMINAL_HEAT_TRANSFER)
            error = np.abs(np.nan_to_num(values["temperature_error"])) + NEGLIGIBLE_ERROR
            scores.append(error * np.nan_to_num(values["response_time"], nan=1))
        return reduce(np.maximum, scores)


def search(
    space: Space, *, margin: bool = True, above_resonance: bool = False
) -> SearchResult | None:
    """The wells of the space that hold every check and target, or None.

    `above_resonance` also takes, as a last choice, wells that hold only at the stated velocity.
    """
    for grid in grids(space):
        trial = Trial(space, grid.wells)
        covered = space.method.covers(grid.wells)
        levels = []
        for holding in _levels(trial, margin, above_resonance):
            levels.append(holding := trial.meeting_targets(holding))
            if (clear := trial.undoubted(holding & covered)).any():
                return SearchResult(space, trial, grid, holding, clear, True)
        for holding in levels:
            if (holding & covered).any():
                return SearchResult(space, trial, grid, holding, holding & covered, True, False)
        for holding in levels:
            if holding.any():
                return SearchResult(space, trial, grid, holding, holding, False, False)
    return None


def grids(space: Space) -> Iterator[Grid]:
    """The grids to try in turn: a requested tube before bar, usual lengths before short ones."""
    requested = space.brief.construction == "fabricated"
    lengths = space.lengths
    for shanks in (space.tubes, space.solids) if requested else (space.solids + space.tubes,):
        for shortest in filter(None, (lengths.shortest, lengths.last_resort)) if shanks else ():
            if len(grid := space.grid(shanks, space.length_grid(shortest))):
                yield grid


def _levels(trial: Trial, margin: bool, above_resonance: bool) -> Iterator[Array]:
    if margin:
        yield trial.holds_up_to(trial.space.rules.velocity_margin)
    yield trial.holds_up_to(1.0)
    if above_resonance:
        yield trial.holds_at(1.0) & trial.holds_at(trial.space.rules.velocity_margin)
        yield trial.holds_at(1.0)
