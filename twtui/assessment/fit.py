"""The checks that every method shares: material, connection, nozzle and pipe.

The verdict and the search both call these, so that no design can hold and yet fail.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from twtui.methods.core.analysis import Criterion, Findings
from twtui.methods.core.arrays import Array, Wells, stacked, taken
from twtui.methods.core.profile import projected_area
from twtui.model.brief import Case
from twtui.model.connection_kinds import AnyKind
from twtui.model.notes import Phrase, phrase
from twtui.model.result import Check
from twtui.model.well import Connection, Installation, Well
from twtui.reference.catalogue import HIGHEST_RATINGS, FlangeRating, Reference
from twtui.reference.connections import largest_root, record_of
from twtui.reference.records.cells import KELVIN
from twtui.reference.records.general import TABLES, Material

SLACK = 1e-9
# Past this share of the pipe's section, the flow past the well is faster than the line's.
BLOCKAGE_ABOVE = 0.10
_MOST_BLOCKED = 0.95


@dataclass(frozen=True)
class Site:
    """Installations as arrays, in metres. NaN is Unknown.

    Where the nozzle is only taken as the usual one, an ordinary one may be `lower` or `higher` by
    so much. `narrowest` is a pipe's bore or a duct's shorter side, and `slant` the length along the
    well for each metre across the pipe. A well `in_elbow` lies along it.
    """

    near_wall: Array
    far_wall: Array
    narrowest: Array
    area: Array
    slant: Array
    in_elbow: Array
    nozzle_bore: Array
    lower: Array
    higher: Array

    @classmethod
    def of(cls, installations: Sequence[Installation]) -> Self:
        """The installations as arrays, one value for each."""
        return cls(**stacked([_site(each) for each in installations]))

    def take(self, which: Array) -> Self:
        """The installations that an index or a mask picks."""
        return taken(self, which)

    def findings(self, wells: Wells) -> Findings:
        """The checks that each well goes in, reaches the flow, and has metal to lose."""
        diameters = wells.stations[1]
        widest, wall = diameters.max(axis=0), (diameters.min(axis=0) - wells.d) / 2
        metal = np.where(wells.t > 0, np.minimum(wall, wells.t), wall)
        near = np.where(self.reached(wells), self.near_wall, self.near_wall - self.lower)
        far = np.where(self.cleared(wells), self.far_wall, self.far_wall + self.higher)
        return Findings(
            checks={
                "nozzle_entry": _under(widest, self.nozzle_bore),
                "pipe_fit": _under(widest, self.narrowest),
                "immersion": Criterion(wells.L, near, wells.L > near + SLACK, near > 0, True),
                "far_wall": _under(wells.L, far - self._corner(wells)),
                "corrosion": Criterion(wells.c, metal, wells.c < metal - SLACK, wells.c > 0),
            }
        )

    def reached(self, wells: Wells) -> Array:
        """Which tips are past the near wall, on the given nozzle or the usual one."""
        return wells.L > self.near_wall + SLACK

    def cleared(self, wells: Wells) -> Array:
        """Which tips stop short of the far wall, on the given nozzle or the usual one."""
        return ~(wells.L >= self.far_wall - self._corner(wells) - SLACK)

    def _corner(self, wells: Wells) -> Array:
        """How much sooner than its axis the edge of a tip at 45° meets the far wall."""
        return np.where(self.slant > 1, wells.B / 2, 0.0)

    def blockage(self, wells: Wells) -> Array:
        """The share of the pipe's section that each well takes; 0 if the pipe is Unknown.

        An unknown nozzle is the lowest ordinary one that keeps the tip off the far wall.
        """
        lowest = np.fmax(self.near_wall - self.lower, wells.L - (self.far_wall - self.near_wall))
        near = np.where(self.higher > 0, lowest, self.near_wall)
        across = projected_area(wells, near) / self.slant
        share = np.where(self.in_elbow > 0, np.pi / 4 * wells.A**2, across) / self.area
        return np.minimum(np.nan_to_num(share), _MOST_BLOCKED)


def _site(site: Installation) -> dict[str, float | None]:
    heights = site.heights
    return {
        "near_wall": site.near_wall,
        "far_wall": site.far_wall,
        "narrowest": site.pipe_bore and min(site.pipe_bore, site.duct_width or site.pipe_bore),
        "area": site.flow_area,
        "slant": site.slant,
        "in_elbow": float(site.in_elbow),
        "nozzle_bore": site.nozzle_bore,
        "lower": heights.usual - heights.lowest if heights else 0.0,
        "higher": heights.highest - heights.usual if heights else 0.0,
    }


def _under(value: Array, limit: Array) -> Criterion:
    return Criterion(value, limit, value < limit - SLACK, ~np.isnan(limit))


def _within(name: str, value: float, limit: float, note: Phrase | None = None) -> Check:
    share = max(value / limit, 0) if limit > 0 else None
    return Check(name, value, limit, value <= limit + SLACK, share, note)


def root_checks(well: Well, installation: Installation, reference: Reference) -> list[Check]:
    """The check that the shank passes through its connection; none if that has no size."""
    largest = well.connection and largest_root(well.connection, installation, reference)
    if not largest:
        return []
    why = phrase("set by {what}", what=largest.set_by)
    return [_within("root_fit", well.widest, largest.diameter, why)]


@dataclass(frozen=True, slots=True)
class Metals:
    """A well's alloys and connection, which set its limits of temperature and pressure."""

    shank: Material
    flange: Material
    kind: AnyKind
    connection: Connection | None
    rated_pressure: float | None

    @classmethod
    def of(cls, well: Well, reference: Reference) -> "Metals":
        """Those of the well. A flange with no material of its own has the shank's."""
        flange = reference.alloy(well.flange_material or well.material)
        shank = reference.alloy(well.material)
        return cls(shank, flange, well.kind, well.connection, well.rated_pressure)

    def rating(self, reference: Reference) -> FlangeRating | None:
        """The flange's rating; with no class named, that of the highest class that there is."""
        standard = self.kind.rated_by
        if standard not in HIGHEST_RATINGS:
            return None
        rating = (self.connection and self.connection.rating) or HIGHEST_RATINGS[standard]
        return reference.rating(self.flange, standard, rating)

    def checks(self, case: Case, reference: Reference) -> Iterator[Check]:
        """The checks of the materials and the connection's rating, at one case's extremes."""
        listed = [each for each in (self.shank, self.flange) if each.allowable_stress]
        if listed:
            hot = min(listed, key=lambda material: material.max_temperature)
            why = phrase("for {material}", material=hot.name)
            yield _within("max_temperature", case.design_temperature, hot.limits.highest, why)
            cold = max(listed, key=lambda material: material.min_temperature)
            lowest, limit = case.min_temperature, cold.limits.lowest
            why = phrase("for {material}", material=cold.name)
            yield Check(
                "min_temperature", lowest, limit, lowest >= limit - SLACK, limit / lowest, why
            )
        if rating := self.rating(reference):
            yield self._rating_check(rating, case)
        if self.rated_pressure is not None:
            yield _within("connection_rating", case.design_pressure, self.rated_pressure)

    def _rating_check(self, rating: FlangeRating, case: Case) -> Check:
        allowed = rating.at(case.design_temperature)
        if allowed is None:
            why = phrase(
                "this flange in {material} is not rated above {last:temperature}",
                material=self.flange.name,
                last=rating.points[-1][0] + KELVIN,
            )
            return Check("flange_rating", case.design_pressure, 0.0, False, None, why)
        named = self.connection and self.connection.rating
        highest = None if named else phrase("in the highest class that there is")
        return _within("flange_rating", case.design_pressure, allowed, highest)

    def hold(self, cases: Sequence[Case], reference: Reference) -> bool:
        """Whether all of those checks pass in every case."""
        return all(check.passed for case in cases for check in self.checks(case, reference))


def records_of(well: Well, reference: Reference) -> set[tuple[str, str]]:
    """The table and key of each record that the well's checks rest on."""
    rating = Metals.of(well, reference).rating(reference)
    records = (well.connection and record_of(well.connection, reference), rating and rating.record)
    found = {
        (t, r.key) for r in records if r for t, model in TABLES.items() if isinstance(r, model)
    }
    return found | {("materials", name) for name in (well.material, well.flange_material) if name}
