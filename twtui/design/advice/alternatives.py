"""Other wells that meet the same brief: cheapest, most margin, best measurement, a tube."""

from twtui.design.advice.options import Offer, options
from twtui.design.search.grid import SearchResult, search
from twtui.design.search.space import Space, bore_for
from twtui.model.notes import phrase
from twtui.model.result import Option
from twtui.model.well import Well
from twtui.units.phrases import whole

_TITLES = {
    "cheapest": "Cheapest",
    "margin": "Most margin",
    "measurement": "Best measurement",
    "tube": "From tube",
}


def alternatives(found: SearchResult) -> list[Option]:
    space = found.space
    wells = {
        "cheapest": found.cheapest(),
        "margin": found.most_margin(),
        "measurement": _best_measuring(found),
    }
    tubes = found.holding & found.grid.wells.fabricated
    if tubes.any() and all(well.construction == "solid" for well in wells.values()):
        wells["tube"] = found.cheapest(among=tubes)
    offers = [
        Offer(kind, phrase(_TITLES[kind] + ": {well}.", well=whole(well)), space.brief, well)
        for kind, well in wells.items()
    ]
    return options(offers, space.context)


def _best_measuring(found: SearchResult) -> Well:
    """The close fit is taken wherever it holds as well: the air gap is most of a sensor's lag."""
    space = found.space
    close = bore_for(space.brief, space.context, close=True)
    if close < space.bore:
        snug = search(Space(space.brief, space.material, space.context, bore=close))
        if snug and (snug.in_scope, snug.fabricated) >= (found.in_scope, found.fabricated):
            found = snug
    return found.least(found.measuring_score)
