"""SEARCH: the whole grid at once, for when the rules dead-end and for the alternatives."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from twtui.design.search.candidates import Candidates
from twtui.design.search.space import Grid, Space
from twtui.design.search.trial import Trial
from twtui.methods.core.arrays import Array
from twtui.model.well import Well


@dataclass(frozen=True)
class SearchResult:
    """The best class of wells that hold: in scope, beyond doubt and with the margin, if any is."""

    candidates: Candidates
    holding: Array
    best: Array
    in_scope: bool
    undoubted: bool = True

    @property
    def space(self) -> Space:
        """What was searched."""
        return self.candidates.space

    @property
    def grid(self) -> Grid:
        """All the wells that were tried, of which `holding` and `best` are masks."""
        return self.candidates.grid

    def least(self, *keys: Array, among: Array | None = None) -> Well:
        """The well with the least first key; later keys, then less metal, break ties.

        One that its mount would shake is passed over, if another is steady.
        """
        return self.candidates.ranked(*keys, among=self.best if among is None else among).winner()

    @property
    def has_undoubted(self) -> bool:
        """Whether any of the best holds under every doubt, and on its mount."""
        by_cost = np.argsort(self.candidates.cost[self.best], kind="stable")
        cheapest_first = np.flatnonzero(self.best)[by_cost]
        return self.undoubted and self.candidates.steadiness.first(cheapest_first) is not None

    @property
    def fabricated(self) -> bool:
        """Whether all of the best wells are tubes."""
        return bool(self.grid.wells.fabricated[self.best].all())

    def cheapest(self, among: Array | None = None) -> Well:
        """The cheapest of the best wells, or of those `among` which it is to choose."""
        return self.least(self.candidates.cost, among=among)

    def most_margin(self) -> Well:
        """The one of the best wells that uses least of its limits."""
        return self.least(self.candidates.weakness)


def search(
    space: Space, *, margin: bool = True, above_resonance: bool = False
) -> SearchResult | None:
    """The wells of the space that hold every check and target, or None.

    `above_resonance` also takes, as a last choice, wells that hold only at the stated velocity.
    """
    for grid in grids(space):
        candidates = Candidates(space, grid)
        trial, covered = candidates.trial, candidates.trial.in_scope
        levels = []
        for holding in _levels(trial, margin, above_resonance):
            levels.append(holding := trial.meeting_targets(holding))
            if (clear := trial.undoubted(holding & covered)).any():
                return SearchResult(candidates, holding, clear, True)
        for holding in levels:
            if (holding & covered).any():
                return SearchResult(candidates, holding, holding & covered, True, False)
        for holding in levels:
            if holding.any():
                return SearchResult(candidates, holding, holding, False, False)
    return None


def grids(space: Space) -> Iterator[Grid]:
    """The grids to try in turn: a requested tube before bar, usual lengths before short ones."""
    requested = space.brief.construction == "fabricated"
    lengths = space.lengths
    for shanks in (space.tubes, space.solids) if requested else (space.solids + space.tubes,):
        if shanks:
            for shortest in filter(None, (lengths.shortest, lengths.last_resort)):
                if len(grid := space.grid(shanks, space.length_grid(shortest))):
                    yield grid


def _levels(trial: Trial, margin: bool, above_resonance: bool) -> Iterator[Array]:
    if margin:
        yield trial.holds_up_to(trial.space.rules.velocity_margin)
    yield trial.holds_up_to(1.0)
    if above_resonance:
        yield trial.holds_at(1.0) & trial.holds_at(trial.space.rules.velocity_margin)
        yield trial.holds_at(1.0)
