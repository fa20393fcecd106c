"""Other wells that meet the same brief: cheapest, most margin, best measurement, a tube."""

from collections.abc import Sequence

import numpy as np

from twtui.design.advice.options import Offer
from twtui.design.search.candidates import Ranking
from twtui.design.search.grid import SearchResult, search
from twtui.design.search.parts import bore_for
from twtui.design.search.shortlist import Shortlist
from twtui.design.search.space import Space
from twtui.design.search.steady import find_out
from twtui.model.notes import phrase
from twtui.model.result import ALTERNATIVES
from twtui.model.well import Well
from twtui.units.phrases import whole

# Under a practice, nothing is offered that costs more than this many times the present well.
DEAREST = 2.0


def alternatives(found: SearchResult) -> list[Offer]:
    """The cheapest well that holds, those of most margin and best measurement, and a tube."""
    wells = {
        "cheapest": found.cheapest(),
        "margin": found.most_margin(),
        "measurement": _best_measuring(found),
    }
    tubes = found.holding & found.grid.wells.fabricated
    if tubes.any() and all(well.construction == "solid" for well in wells.values()):
        wells["tube"] = found.cheapest(among=tubes)
    return _offers(wells, found.space)


def customary_alternatives(shortlists: Sequence[Shortlist]) -> list[list[Offer]]:
    """For each design, wells that keep all the rules that it keeps, but for where the tip stands.

    Several designs are taken at once, so that their mounts are modelled together.
    """
    rankings = [_rankings(shortlist) for shortlist in shortlists]
    find_out((each.candidates.steadiness, each.first) for own in rankings for each in own.values())
    return [
        _offers({kind: each.winner() for kind, each in own.items()}, shortlist.space)
        for shortlist, own in zip(shortlists, rankings, strict=True)
    ]


def _rankings(shortlist: Shortlist) -> dict[str, Ranking]:
    """For each kind of alternative, the wells that are as sound as the design, and as standard."""
    found, own = shortlist.candidates, shortlist.best.row
    cost, used = found.cost, found.weakness
    losses = np.array([each - each[own] for each in (cost, -found.grid.wells.L, used)])
    # One that is better in all three was passed over for a rule that these do not show.
    passed_over = (losses < 1e-6).all(axis=0) & (losses < -1e-6).any(axis=0)
    passed_over |= shortlist.slimness > shortlist.slimness[own]
    passed_over |= cost > DEAREST * cost[own]
    peers = shortlist.as_good_as(shortlist.best.shortfall) & ~passed_over
    return {
        "cheapest": found.ranked(cost, used, among=peers),
        "margin": found.ranked(used, among=peers),
        "measurement": found.ranked(found.measuring_score, among=peers),
    }


def _offers(wells: dict[str, Well], space: Space) -> list[Offer]:
    return [
        Offer(kind, phrase(ALTERNATIVES[kind] + ": {well}.", well=whole(well)), space.brief, well)
        for kind, well in wells.items()
    ]


def _best_measuring(found: SearchResult) -> Well:
    """The well that reads most truly and quickly, with a close fit wherever that holds too."""
    # The air gap is most of a sensor's lag.
    space = found.space
    close = bore_for(space.brief, space.context, close=True)
    if close < space.bore:
        snug = search(Space(space.brief, space.material, space.context, bore=close))
        if snug and (snug.in_scope, snug.fabricated) >= (found.in_scope, found.fabricated):
            found = snug
    return found.least(found.candidates.measuring_score)
