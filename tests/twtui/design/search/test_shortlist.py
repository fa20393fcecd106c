"""The shortcuts of the search, against the long way round."""

import numpy as np
import pytest

from tests.twtui.design.briefs import CONTEXT
from twtui.design.advice.alternatives import customary_alternatives
from twtui.design.expert.searches import Searches
from twtui.design.search.grid import grids
from twtui.design.search.shortlist import Shortlist
from twtui.design.search.trial import FEW_WELLS, Trial
from twtui.design.synthesis import design_brief
from twtui.methods.core.velocity import velocity_limits
from twtui.model.entry import Entry

METRIC = CONTEXT.for_customer("")
STEAM = {
    "fluid": "steam", "temperature": "400 degC", "pressure": "40 barg", "velocity": "25 m/s",
    "connection": "flanged", "nozzle_height": "150 mm", "pipe": "NPS 12 sch 40",
}  # fmt: skip
SMALL_LINE = STEAM | {
    "pipe": "NPS 4 sch 40",
    "fluid": "water",
    "temperature": "60 degC",
    "velocity": "9 m/s",
}
THIN_GAS = STEAM | {
    "fluid": "nitrogen",
    "pressure": "1 barg",
    "temperature": "20 degC",
    "velocity": "40 m/s",
    "nozzle_height": "150 mm",
}

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def specials(columns):
    """The space of a tag, and its first grid."""
    brief = design_brief(Entry("design", (columns,)), METRIC)
    space = Searches(brief, METRIC.reference.alloy("316"), METRIC).space
    return space, next(grids(space))


@pytest.mark.parametrize("columns", [STEAM, SMALL_LINE, THIN_GAS])
def test_the_leaders_give_the_same_design_and_offers_as_all_that_hold(columns):
    space, grid = specials(columns)
    every, leaders = Shortlist.of(space, grid), Shortlist.of_leaders(space, grid)
    assert len(leaders.grid) < len(every.grid) == leaders.pool.size
    assert leaders.best.shortfall == every.best.shortfall
    assert space.pick(leaders.grid, leaders.best.row) == space.pick(every.grid, every.best.row)
    (offered,), (wanted,) = (customary_alternatives([each]) for each in (leaders, every))
    assert offered == wanted


@pytest.mark.parametrize("count", [FEW_WELLS, 3 * FEW_WELLS])
def test_a_well_holds_up_to_a_velocity_that_is_within_its_largest(count):
    """The largest velocity is the one that a result reports, by a scan and bisection."""
    space, grid = specials(THIN_GAS)
    trial = Trial(space, grid.wells.take(np.linspace(0, len(grid) - 1, count).astype(int)))
    ((analysis, V),) = trial.runs
    largest, _, _ = velocity_limits([analysis])
    for factor in (1.0, 1.2):
        within = largest >= factor * V
        assert trial.holds_up_to(factor).tolist() == within.tolist()
        # Some hold at the top, but only above in-line resonance.
        assert within.any() and (trial.holds_at(factor) & ~within).any()
