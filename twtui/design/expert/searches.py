"""The wells that one placed brief allows, and those of them that a practice would take."""

from dataclasses import dataclass
from functools import cached_property

from twtui.design.search.grid import grids
from twtui.design.search.shortlist import Shortlist, customary_lengths
from twtui.design.search.space import Space
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.reference.records.general import Material


@dataclass(frozen=True)
class Searches:
    """The searches for one brief in one material, each made when it is first asked for.

    A `bore` [m] takes the place of the one that the brief would get.
    """

    brief: Brief
    material: Material
    context: Context
    bore: float | None = None

    @cached_property
    def space(self) -> Space:
        """Every well of the material that the brief allows."""
        space = Space(self.brief, self.material, self.context, bore=self.bore)
        if space.practice.has_rules:
            space.lengths = customary_lengths(space)
        return space

    @cached_property
    def series(self) -> Shortlist | None:
        """The stock shanks that hold, ranked by the practice; None if none does."""
        return Shortlist.of_series(self.space)

    @cached_property
    def specials(self) -> Shortlist | None:
        """The made-to-size wells that hold, on whichever bore does best; None if none does."""
        spaces = [self.space]
        if bore := self.space.wider_bore:
            wider = Space(self.brief, self.material, self.context, bore=bore)
            wider.lengths = self.space.lengths
            spaces.append(wider)
        found = filter(None, map(_first_shortlist, spaces))
        return min(found, key=lambda each: each.best.shortfall, default=None)

    @property
    def soundest(self) -> Shortlist | None:
        """The series, unless a special does better as far as rule 2. None if no well holds."""
        series = self.series
        if series is None:
            return self.specials
        # The specials are slow to search, so are left alone if the series is deep enough.
        if series.keeps("depth") or self.specials is None:
            return series
        return self.specials if self.specials.beats(series, last="depth") else series


def _first_shortlist(space: Space) -> Shortlist | None:
    """The shortlist of the first of the space's grids on which any well holds."""
    return next(filter(None, (Shortlist.of_leaders(space, grid) for grid in grids(space))), None)
