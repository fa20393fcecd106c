"""What each well of a grid would cost, for ranking them."""

from functools import lru_cache

import numpy as np

from twtui.design.price import PriceList, amounts_of, outside_length
from twtui.design.search.space import Grid, Space
from twtui.methods.core.arrays import Array
from twtui.model.well import Well
from twtui.reference.catalogue import Reference


def ranking_cost(space: Space, grid: Grid) -> Array:
    """Each candidate's cost before mark-up. What has no price counts as free."""
    keys = [(s.root_diameter, s.bore, s.shape, s.construction) for s in grid.shanks]
    first_alike = dict(zip(keys[::-1], grid.shanks[::-1], strict=True))
    # Most of a shortlist's shanks have no well left on it.
    lines = {
        key: _cost_line(space.model(first_alike[key]), space.context.reference)
        for key in {keys[n] for n in set(grid.shank.tolist())}
    }
    slope, fixed = np.array([lines.get(key, (np.nan, np.nan)) for key in keys]).T
    return slope[grid.shank] * grid.wells.L + fixed[grid.shank]


@lru_cache(maxsize=8192)  # the tags of a plant try the same wells again and again
def _cost_line(well: Well, reference: Reference) -> tuple[float, float]:
    """What a well like this costs for each metre of its length, and besides."""
    book, amounts = PriceList(well, reference), amounts_of(well, reference)
    priced = [(book.unit_cost(name), amount) for name, amount in amounts.items()]
    per_metre = sum(cost * amount.per_metre for cost, amount in priced)
    once = sum(cost * amount.once for cost, amount in priced)
    return per_metre, once + per_metre * outside_length(well, reference)
