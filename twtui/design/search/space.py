"""Every well that a brief allows: the shanks, the lengths and their connections."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from twtui.assessment.fit import SLACK, Site
from twtui.design.search.lengths import MILLIMETRE, Lengths, allowed_lengths, round_up
from twtui.design.search.mounts import Mounts
from twtui.intake.context import Context
from twtui.intake.wells import Mount, Shank, make_well, shape_of
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.strength import tip_pressure
from twtui.methods.registry import METHODS
from twtui.methods.tw2016.scope import STEP_TIPS
from twtui.model.brief import Brief
from twtui.model.well import SAME_DIAMETER, Well
from twtui.reference.parts import Tube
from twtui.reference.records import Material

TIP_STEP = 0.0005


@dataclass(frozen=True)
class Grid:
    """Candidate wells. Each is one of the `shanks`, by its `shank` index, at one length."""

    shanks: list[Shank]
    shank: Array
    wells: Wells

    def __len__(self) -> int:
        return len(self.shank)

    def take(self, which: Array) -> "Grid":
        return Grid(self.shanks, self.shank[which], self.wells.take(which))


def default_material(brief: Brief, context: Context) -> Material | None:
    """The first on the shop's list that takes the temperatures, else any that does."""
    materials = context.reference.all(Material)
    names = [*context.reference.rules.preferred_materials, *materials]
    able = [materials[n] for n in names if materials[n].takes(brief.coldest, brief.hottest)]
    return next(iter(able), None)


def bore_for(brief: Brief, context: Context, *, close: bool = False) -> float:
    """The given bore, else the stem plus its clearance, opened to a listed drill."""
    rules = context.reference.rules
    if brief.bore or not brief.sensor_diameter:
        return brief.bore or rules.default_bore
    snug = round(brief.sensor_diameter + rules.rtd_clearance, 9)
    loose = round(brief.sensor_diameter + rules.sensor_clearance, 9)
    drilled = min((drill for drill in rules.drills if drill >= snug - SLACK), default=None)
    return drilled or (snug if close or brief.sensor == "rtd" else loose)


class Space:
    """Every well of one material that a brief allows.

    `near` is an existing well: its own sizes join the grid, and its mount stays as it is.
    """

    def __init__(
        self,
        brief: Brief,
        material: Material,
        context: Context,
        *,
        bore: float | None = None,
        near: Well | None = None,
        least_rating: float = 0,
    ) -> None:
        self.brief, self.material, self.context, self.near = brief, material, context, near
        self.rules, self.method = context.reference.rules, METHODS[context.method]
        self.bore = bore or bore_for(brief, context)
        self.lengths: Lengths = allowed_lengths(brief, context)
        self.mounts = Mounts(
            brief,
            material,
            context.reference,
            as_stated=near is not None,
            least_rating=least_rating,
        )
        self.site = Site.of([brief.installation])
        self.services = [Service.of([(brief, case, material)]) for case in brief.cases]
        self._mounts: dict[float, Mount | None] = {}

    @property
    def may_be_fabricated(self) -> bool:
        brief = self.brief
        return (
            brief.construction != "solid"
            and brief.highest_pressure <= self.rules.fabricated_pressure + SLACK
        )

    def mount(self, root: float) -> Mount | None:
        """The connection for a root, or None if the root is past any limit."""
        if root not in self._mounts:
            allowed = (
                root <= min(self.rules.largest_bar, self.brief.max_diameter or math.inf) + SLACK
            )
            self._mounts[root] = self.mounts.for_root(root) if allowed else None
        return self._mounts[root]

    def tip_thickness(self, bore: float) -> float:
        """The given thickness, else what the pressure needs and the corrosion allowance."""
        if self.brief.tip_thickness:
            return self.brief.tip_thickness
        one = np.ones(1)
        ratios = [float(each.P[0] / tip_pressure(each.S, one, one)[0]) for each in self.services]
        needed = bore * math.sqrt(max(0, *ratios)) * (1 + 1e-5)
        least = self.near.tip_thickness if self.near else 0
        wanted = max(needed, self.rules.min_tip_thickness) + (self.brief.corrosion_allowance or 0)
        return least if least >= wanted else round_up(wanted, TIP_STEP)

    @cached_property
    def solids(self) -> list[Shank]:
        return self._turned("solid")

    @cached_property
    def tubes(self) -> list[Shank]:
        """The listed tubes that take the sensor, lightest first; or tube made to given sizes."""
        brief = self.brief
        if not self.may_be_fabricated:
            return []
        if (
            brief.bore
            or brief.root_diameter
            or brief.tip_diameter
            or brief.step_length
            or brief.shape not in (None, "straight")
        ):
            tubes = self._turned("fabricated") if brief.construction == "fabricated" else []
            return [replace(each, tube=brief.tube) for each in tubes]
        shanks = []
        listed = self.context.reference.all(Tube).values()
        for tube in sorted(
            listed, key=lambda tube: tube.wall * (tube.outside_diameter - tube.wall)
        ):
            outside, bore = (
                round(mm / 1000, 9)
                for mm in (tube.outside_diameter, tube.outside_diameter - 2 * tube.wall)
            )
            if bore >= self.bore - SLACK and self.mount(outside):
                shanks.append(
                    Shank(
                        "straight",
                        "fabricated",
                        outside,
                        outside,
                        bore,
                        self.tip_thickness(bore),
                        tube.name,
                    )
                )
        return shanks

    def step_length(self, length: Array) -> Array:
        return 0 * length + (
            self.brief.step_length or np.round(self.rules.step_fraction * length, 5)
        )

    def well(self, shank: Shank, length: float) -> Well:
        mount = self.mount(shank.root_diameter)
        assert mount is not None
        step = float(self.step_length(np.array(length))) if shank.shape == "stepped" else None
        return make_well(
            self.brief, self.material.name, shank, mount, length, step, self.context.reference
        )

    def pick(self, grid: Grid, index: int) -> Well:
        return self.well(grid.shanks[grid.shank[index]], float(grid.wells.L[index]))

    def grid(self, shanks: list[Shank], lengths: list[float]) -> Grid:
        """Each shank at each length at which it can be made and fits the pipe."""
        # All that is not the shank's own sizes follows from its root and construction.
        alike = {(each.root_diameter, each.construction): each for each in shanks}
        models = [self.well(each, 1.0) for each in alike.values()]
        places = {key: n for n, key in enumerate(alike)}
        rows = [
            (
                places[s.root_diameter, s.construction],
                s.tip_diameter,
                s.bore,
                s.tip_thickness,
                s.shape == "stepped",
            )
            for s in shanks
        ]
        shank = np.repeat(np.arange(len(shanks)), len(lengths))
        model, B, d, t, stepped = np.repeat(np.array(rows).T, len(lengths), axis=1)
        L, model = np.tile(np.array(lengths), len(shanks)), model.astype(int)
        wells = replace(
            Wells.of(models).take(model), B=B, d=d, t=t, L=L, Ls=stepped * self.step_length(L)
        )
        outside = np.array(
            [w.head_length + w.lagging + (w.fitting.length if w.fitting else 0) for w in models]
        )
        drillable = wells.fabricated | (L + outside[model] <= self.rules.deepest_drilling + SLACK)
        whole = (wells.t < L) & (wells.Ls < L)
        return Grid(shanks, shank, wells).take(drillable & whole & self.site.findings(wells).holds)

    def _turned(self, construction: str) -> list[Shank]:
        """Shanks in whole millimetres and the standard's step sizes, as near scope as can be."""
        brief, rules, bore = self.brief, self.rules, self.bore
        own = (self.near.root_diameter, self.near.tip_diameter) if self.near else ()
        whole = range(1, int(rules.largest_bar / MILLIMETRE + 1e-6) + 1)
        sizes = sorted(
            {
                *(round(n * MILLIMETRE, 9) for n in whole),
                *STEP_TIPS,
                *own,
                *filter(None, (brief.root_diameter, brief.tip_diameter)),
            }
        )
        roots = [
            A for A in ([brief.root_diameter] if brief.root_diameter else sizes) if self.mount(A)
        ]
        tips = (
            [brief.tip_diameter]
            if brief.tip_diameter
            else [B for B in sizes if B >= bore + 2 * rules.min_wall - SLACK]
        )
        fixed = brief.root_diameter and brief.tip_diameter
        shape = "stepped" if brief.step_length else brief.shape
        pairs = [
            (A, B, stepped)
            for B in tips
            for A in roots
            if bore < B <= A + SAME_DIAMETER and (fixed or B >= A * rules.min_tip_ratio - SLACK)
            for stepped in ((False, True) if A - B > SAME_DIAMETER else (False,))
            if shape in (None, shape_of(A, B, stepped)) or (fixed and A - B <= SAME_DIAMETER)
        ]
        if not pairs:
            return []
        thickness = self.tip_thickness(bore)
        return [
            Shank(shape_of(A, B, stepped), construction, A, B, bore, thickness)
            for (A, B, stepped), keep in zip(
                pairs, self._nearest_scope(pairs, thickness), strict=True
            )
            if keep
        ]

    def _nearest_scope(self, pairs: list[tuple[float, float, bool]], thickness: float) -> Array:
        """Which shanks break the fewest limits of scope at the longest length: none, if any can."""
        A, B, stepped = np.array(pairs).T
        L = np.full(len(A), self.lengths.longest)
        model = Shank("straight", "solid", A[0], B[0], self.bore, thickness)
        one = Wells.of([self.well(model, 1.0)]).take(np.zeros(len(A), int))
        wells = replace(one, A=A, B=B, L=L, Ls=stepped * self.step_length(L))
        broken = sum(self.method.out_of_scope(wells).values(), np.zeros(len(A), int))
        return broken == broken.min()
