"""Every well that a brief allows: the shanks, the lengths and their connections."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np

from twtui.assessment.fit import SLACK, Site
from twtui.design.search.lengths import (
    MILLIMETRE,
    Lengths,
    allowed_lengths,
    in_whole_steps,
    round_up,
)
from twtui.design.search.mounts import Mounts
from twtui.design.search.parts import bore_for, stock_bore
from twtui.design.search.turning import TurnedShanks, Turning, turned_shanks
from twtui.intake.context import Context
from twtui.intake.wells import Mount, Shank, make_well, with_standing
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.strength import tip_pressure
from twtui.methods.registry import METHODS
from twtui.methods.tw2016.scope import STEP_TIPS
from twtui.model.brief import Brief
from twtui.model.well import Well
from twtui.reference.records.general import Material
from twtui.reference.records.parts import Tube
from twtui.reference.records.practice import metres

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
        """The candidates that an index or a mask picks."""
        return Grid(self.shanks, self.shank[which], self.wells.take(which))


class Space:
    """Every well of one material that a brief allows.

    `near` is an existing well: its own sizes join the grid, and its mount stays as it is. With
    `existing`, the wells are remedies, and keep their head.
    """

    def __init__(
        self,
        brief: Brief,
        material: Material,
        context: Context,
        *,
        bore: float | None = None,
        near: Well | None = None,
        existing: bool = False,
        least_rating: float = 0,
    ) -> None:
        self.brief, self.material, self.context, self.near = brief, material, context, near
        self.existing = existing
        self.rules, self.method = context.reference.rules, METHODS[context.method]
        self.practice = context.practice_rules
        self.series = context.reference.series(self.practice.series)
        own = "length_step" in context.reference.edited_rules
        self.length_step = (not own and metres(self.practice.length_step)) or self.rules.length_step
        self.bore = bore or bore_for(brief, context)
        self.lengths: Lengths = allowed_lengths(brief, context)
        self.mounts = Mounts(
            brief,
            material,
            context,
            as_stated=near is not None,
            least_rating=least_rating,
        )
        self.site = Site.of([brief.installation])
        self.services = [Service.of([(brief, case, material)]) for case in brief.cases]
        self._mounts: dict[float, Mount | None] = {}
        self._models: dict[Shank, Well] = {}
        self._wells: dict[tuple[Shank, float], Well] = {}

    @property
    def may_be_fabricated(self) -> bool:
        """Whether the brief and its pressure allow a well made from tube."""
        brief = self.brief
        return (
            brief.construction != "solid"
            and brief.highest_pressure <= self.rules.fabricated_pressure + SLACK
        )

    @cached_property
    def wider_bore(self) -> float | None:
        """The series' usual bore, if the stem has a smaller one that it need not keep.

        A stout tip round a small bore is out of the standard's scope.
        """
        usual = min(filter(None, (each.bore_for(None) for each in self.series)), default=0)
        is_chosen = not self.brief.bore and self.bore == stock_bore(self.brief, self.context)
        return usual if is_chosen and self.bore < usual else None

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
        needed = bore * self._tip_per_bore * (1 + 1e-5)
        least = self.near.tip_thickness if self.near else self._thinnest_stock_tip
        wanted = max(needed, self.rules.min_tip_thickness) + (self.brief.corrosion_allowance or 0)
        step = metres(self.practice.diameter_step) or TIP_STEP
        return least if least >= wanted else round_up(wanted, step)

    @cached_property
    def _tip_per_bore(self) -> float:
        """The thickness of tip that the pressure needs, for each metre of bore."""
        one = np.ones(1)
        ratios = [float(each.P[0] / tip_pressure(each.S, one, one)[0]) for each in self.services]
        return math.sqrt(max(0, *ratios))

    @cached_property
    def _thinnest_stock_tip(self) -> float:
        return min((each.section.tip_thickness for each in self.series), default=0)

    @cached_property
    def solids(self) -> list[Shank]:
        """The shanks that can be turned from bar within the brief's limits."""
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
        """The step's length: as given, else the shop's share of each length.

        Under a practice it is a multiple of the practice's own step in length.
        """
        step = self.length_step if self.practice.has_rules else 1e-5
        share = np.round(np.rint(self.rules.step_fraction * length * (1 / step)) * step, 9)
        return 0 * length + (self.brief.step_length or np.maximum(share, step))

    def length_grid(self, shortest: float) -> list[float]:
        """The lengths to try. A practice keeps to whole steps and to lengths that were given."""
        if not self.practice.has_rules:
            return self.lengths.grid(self.length_step, shortest)
        brief, own = self.brief, self.near and self.near.length
        given = (brief.length, brief.max_length, own, None if self.near else brief.min_length)
        return list(in_whole_steps(self.lengths, self.length_step, shortest, given))

    def well(self, shank: Shank, length: float) -> Well:
        """The well of this shank and length, on the mount that its root needs."""
        if (well := self._wells.get((shank, length))) is None:
            well = with_standing(self._made(shank, length), self.context.reference)
            self._wells[shank, length] = well
        return well

    def model(self, shank: Shank) -> Well:
        """A well of this shank that stands for all its lengths, so is never named as stock."""
        if (well := self._models.get(shank)) is None:
            well = self._models[shank] = self._made(shank, 1.0)
        return well

    def _made(self, shank: Shank, length: float) -> Well:
        mount = self.mount(shank.root_diameter)
        assert mount is not None
        step = shank.step_length
        if shank.shape == "stepped" and not step:
            step = float(self.step_length(np.array(length)))
        parts = self.brief, self.material.name, shank, mount, length, step
        return make_well(*parts, self.context.reference, None if self.existing else self.practice)

    def pick(self, grid: Grid, index: int) -> Well:
        """The grid's candidate with this index, as a well."""
        return self.well(grid.shanks[grid.shank[index]], float(grid.wells.L[index]))

    def grid(self, shanks: list[Shank], lengths: list[float]) -> Grid:
        """Each shank at each length at which it can be made and fits the pipe."""
        # All that is not the shank's own sizes follows from its mount and construction.
        of_root = {(each.root_diameter, each.construction): each for each in shanks}
        kinds = {(root, made): (self.mount(root), made) for root, made in of_root}
        alike = {kinds[key]: each for key, each in of_root.items()}
        models = [self.model(each) for each in alike.values()]
        places = {key: list(alike).index(kind) for key, kind in kinds.items()}
        rows = [
            (
                places[s.root_diameter, s.construction],
                s.root_diameter,
                s.tip_diameter,
                s.bore,
                s.tip_thickness,
                s.shape == "stepped",
                s.step_length or 0,
            )
            for s in shanks
        ]
        shank = np.repeat(np.arange(len(shanks)), len(lengths))
        model, A, B, d, t, stepped, own = np.repeat(np.array(rows).T, len(lengths), axis=1)
        L, model = np.tile(np.array(lengths), len(shanks)), model.astype(int)
        Ls = np.where(own > 0, own, np.where(stepped, self.step_length(L), 0.0))
        wells = replace(Wells.of(models).take(model), A=A, B=B, d=d, t=t, L=L, Ls=Ls)
        outside = np.array([w.head + w.lagging for w in models])
        drillable = wells.fabricated | (L + outside[model] <= self.rules.deepest_drilling + SLACK)
        whole = (wells.t + (self.brief.support_position or 0) < L) & (wells.Ls < L)
        return Grid(shanks, shank, wells).take(drillable & whole & self.site.findings(wells).holds)

    def _turned(self, construction: str) -> list[Shank]:
        """Shanks in whole steps and the standard's step sizes, as near scope as can be."""
        brief, rules, bore = self.brief, self.rules, self.bore
        own = (self.near.root_diameter, self.near.tip_diameter) if self.near else ()
        step = metres(self.practice.diameter_step) or MILLIMETRE
        whole = range(1, int(rules.largest_bar / step + 1e-6) + 1)
        sizes = sorted(
            {
                *(round(n * step, 9) for n in whole),
                *STEP_TIPS,
                *own,
                *filter(None, (brief.root_diameter, brief.tip_diameter)),
            }
        )
        roots = [brief.root_diameter] if brief.root_diameter else sizes
        tips = [B for B in sizes if B >= bore + 2 * rules.min_wall - SLACK]
        turning = Turning(
            construction,
            roots=tuple(A for A in roots if self.mount(A)),
            tips=(brief.tip_diameter,) if brief.tip_diameter else tuple(tips),
            bore=bore,
            tip_thickness=self.tip_thickness(bore),
            shape="stepped" if brief.step_length else brief.shape,
            least_tip_ratio=rules.min_tip_ratio,
            are_given=bool(brief.root_diameter and brief.tip_diameter),
        )
        turned = turned_shanks(turning)
        return list(compress(turned.shanks, self._nearest_scope(turned))) if turned.shanks else []

    def _nearest_scope(self, turned: TurnedShanks) -> list[bool]:
        """Which shanks break the fewest limits of scope at the longest length: none, if any can."""
        count = len(turned.shanks)
        model = replace(turned.shanks[0], shape="straight", construction="solid")
        alike = Wells.of([self.model(model)]).take(np.zeros(count, int))
        L = np.full(count, self.lengths.longest)
        Ls = np.where(turned.stepped, self.step_length(L), 0.0)
        wells = replace(alike, A=turned.roots, B=turned.tips, L=L, Ls=Ls)
        broken = sum(self.method.out_of_scope(wells).values(), np.zeros(count, int))
        return list((broken == broken.min()).tolist())
