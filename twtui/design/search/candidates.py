"""The wells of one grid, with all that they may be ranked by."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from twtui.design.search.cost import ranking_cost
from twtui.design.search.shortfall import best_first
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
class Candidates:
    """The wells of a grid. Each thing about them is worked out once, when it is first wanted."""

    space: Space
    grid: Grid

    @cached_property
    def trial(self) -> Trial:
        """The wells in the brief's cases."""
        return Trial(self.space, self.grid.wells)

    @cached_property
    def steadiness(self) -> Steadiness:
        """Which of the wells hold on their mounts, worked out as they are asked about."""
        return Steadiness(self.space, self.grid, self.trial)

    @cached_property
    def cost(self) -> Array:
        """Each well's cost before mark-up."""
        return ranking_cost(self.space, self.grid)

    @cached_property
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

    def ranked(self, *keys: Array, among: Array) -> "Ranking":
        """The wells of a mask by their first key, the least first. Later keys break ties."""
        rows, count = np.flatnonzero(among), len(self.grid)
        own = (np.broadcast_to(key, count)[rows] for key in keys)
        return Ranking(self, rows, [np.where(np.isnan(key), np.inf, key) for key in own])


@dataclass(frozen=True)
class Ranking:
    """Some `rows` of the candidates, and for each of the `keys` a value for each row."""

    candidates: Candidates
    rows: Array
    keys: Sequence[Array]

    @cached_property
    def first(self) -> int:
        """The index of the well with the least keys; of equals, the one of least metal."""
        tied = np.arange(len(self.rows))
        for key in self.keys:
            values = key[tied]
            least = values.min()
            tied = tied[(values == least) | (values <= least + 1e-9 * abs(least))]
        rows = self.rows[tied]
        if len(rows) > 1:
            return int(rows[metal_volume(self.candidates.grid.wells.take(rows)).argmin()])
        return int(rows[0])

    def winner(self) -> Well:
        """The first well; but one that its mount would shake is passed over for a steady one."""
        candidates, steady = self.candidates, None
        if not candidates.steadiness.of([self.first])[0]:
            steady = candidates.steadiness.first(self.rows[best_first(list(self.keys))])
        return candidates.space.pick(candidates.grid, self.first if steady is None else steady)
