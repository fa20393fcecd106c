"""The wells nearest to a failing one that hold: the same search, with few features freed."""

from dataclasses import replace
from typing import Any

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.remarks import advice
from twtui.design.price import price
from twtui.design.search.alloy import Alloys, default_material
from twtui.design.search.grid import search
from twtui.design.search.lengths import Lengths, shortest_in_flow
from twtui.design.search.shortlist import Shortlist
from twtui.design.search.space import Space
from twtui.intake.context import Context
from twtui.intake.contradictions import OWN_PROPERTIES
from twtui.intake.wells import stated_head
from twtui.methods.core.arrays import Array, Wells
from twtui.model.brief import Brief
from twtui.model.well import SAME_DIAMETER, STANDINGS, Well
from twtui.reference.records.general import Material

_ANY_SIZE: dict[str, Any] = dict.fromkeys(("root_diameter", "tip_diameter", "tip_thickness"))
_ANY_SHAPE = _ANY_SIZE | dict.fromkeys(("shape", "step_length"))
_OTHER_FEATURES = ("bore", "length", "construction", "mounting")


class RemedySearch:
    """A failing well, and searches in which all but a few of its features stay as they are."""

    def __init__(self, brief: Brief, well: Well, context: Context) -> None:
        self.brief, self.well, self.context = brief, well, context
        self.material, rules = context.reference.alloy(well.material), context.reference.rules
        # A tip that is already shallow may stay so, but gets no shallower.
        wetted = well.length - brief.installation.near_wall
        floor = max(shortest_in_flow(brief, rules), rules.min_immersion)
        self.shortest = min(floor, well.length) if wetted > 0 else floor
        self.kept = {name: getattr(well, name) for name in (*_ANY_SHAPE, *_OTHER_FEATURES)}
        self.kept |= {"min_length": None, "max_length": None, "tube": None, "weld": well.weld}
        self.kept["given"] = brief.given.changed(head_length=stated_head(well, context.reference))

    @property
    def any_length(self) -> dict[str, Any]:
        """The changes to the brief that free the length, from the shortest up to its own."""
        longest = max(self.well.length, self.shortest)
        return {
            "length": None,
            "step_length": None,
            "min_length": self.shortest,
            "max_length": longest,
        }

    def nearest(self, material: Material | None = None, **freed: Any) -> Well | None:
        """The holding well that is nearest in length, and then in thickness."""
        found = search(self._space(material, freed), above_resonance=True)
        if found is None:
            return None
        return found.least(*self._distances(found.grid.wells))

    def from_series(self) -> Well | None:
        """The stock shank that holds on the same mount, and is nearest in length."""
        well, freed = self.well, _ANY_SHAPE | self.any_length | {"construction": "solid"}
        bores = (each.bore_for(well.bore - SAME_DIAMETER) for each in self._space(None, {}).series)
        bore = min(filter(None, bores), default=well.bore)
        near = replace(well, tip_thickness=0.0)
        series = Shortlist.of_series(self._space(None, freed | {"bore": bore}, near))
        if series is None:
            return None
        short = series.shortfalls
        is_stock = series.holding & (short.standing < STANDINGS.index("special"))
        sound = is_stock & ~short.scope & ~short.doubt
        if not sound.any():
            return None
        length, section = self._distances(series.grid.wells)
        wanted = short.lock_in, short.margin, length.round(6), section
        return series.candidates.ranked(*wanted, among=sound).winner()

    def _distances(self, wells: Wells) -> tuple[Array, Array]:
        well = self.well
        across = np.abs(wells.A - well.root_diameter) + np.abs(wells.B - well.tip_diameter)
        return np.abs(wells.L - well.length), across

    def _space(
        self, material: Material | None, freed: dict[str, Any], like: Well | None = None
    ) -> Space:
        well, brief = like or self.well, replace(self.brief, **(self.kept | freed))
        near = None if "connection" in freed else well
        rating = (well.connection and well.connection.rating) or 0
        metal = material or self.material
        space = Space(brief, metal, self.context, near=near, existing=True, least_rating=rating)
        if "min_length" in freed:
            longest = space.lengths.longest
            space.lengths = Lengths("range", longest, min(self.shortest, longest), longest)
        return space


def neighbours(failing: RemedySearch) -> dict[str, Well | None]:
    """For each kind of change, the nearest well that holds, or None if that alone cannot help.

    The nozzle stays as it is: a flange keeps its size and may only go up in class.
    """
    well, connection = failing.well, failing.well.connection
    found = {
        "stock": failing.from_series(),
        "tip": failing.nearest(tip_thickness=None),
        "length": failing.nearest(**failing.any_length),
        "thicker": failing.nearest(**_ANY_SIZE),
        "shape": failing.nearest(**_ANY_SHAPE),
        "material": _other_material(failing),
    }
    if well.weld == "partial":
        found["weld"] = failing.nearest(weld="full")
    if well.construction == "fabricated":
        found["solid"] = failing.nearest(**_ANY_SHAPE, construction="solid")
    higher: dict[str, Any] = {}
    if connection and connection.kind == "flange" and connection.size and not connection.unlisted:
        higher = {"connection": replace(connection, rating=None)}
        found["connection"] = failing.nearest(**higher)
    if not found["thicker"] and not found["shape"]:
        found["combined"] = failing.nearest(**_ANY_SHAPE | failing.any_length)
    if not any(each for kind, each in found.items() if kind != "material"):
        found["combined"] = _with_all_freed(failing, **higher)
    return found


def on_another_nozzle(failing: RemedySearch) -> Well | None:
    """The nearest well that holds on a connection of another size, which is no remedy."""
    connection = failing.well.connection
    if connection is None or connection.unlisted or connection.standard == "M":
        return None
    site = replace(failing.brief.installation, nozzle_bore=None)
    other = replace(connection, size=None, rating=None)
    return failing.nearest(connection=other, installation=site) or _with_all_freed(
        failing, connection=other, installation=site
    )


def _with_all_freed(failing: RemedySearch, **more: Any) -> Well | None:
    brief, material = failing.brief, failing.material
    if not material.takes(brief.coldest, brief.hottest):
        material = default_material(brief, failing.context) or material
    return failing.nearest(material, **_ANY_SHAPE | failing.any_length | more, construction="solid")


def _other_material(failing: RemedySearch) -> Well | None:
    """The cheapest material that holds, earns pass, suits the service and draws no advice."""
    brief, context = replace(failing.brief, material_as_typed=""), failing.context
    if any(name in case.given for case in brief.cases for name in OWN_PROPERTIES):
        return None
    reference = context.reference
    suited = filter(Alloys(brief, context).suits, reference.all(Material).values())
    names = [each.name for each in suited if not advice(brief, each.name, reference)]
    results = assess([(brief, replace(failing.well, material=name)) for name in names], context)
    ranked = [
        (result.verdict != "pass", price(result.well, 1, context).unit or np.inf, n)
        for n, result in enumerate(results)
        if result.well and result.verdict != "fail"
    ]
    return results[min(ranked)[2]].well if ranked else None
