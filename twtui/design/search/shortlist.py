"""The wells that hold, ranked by the rules of a practice: first its series, then the grid."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from twtui.assessment.fit import SLACK
from twtui.assessment.practice import Depths, is_clear_of_lock_in, is_large_duct, is_small_pipe
from twtui.assessment.remarks import SHALLOW_BELOW
from twtui.design.search.candidates import Candidates
from twtui.design.search.lengths import FURTHEST, Lengths, round_down, round_up
from twtui.design.search.shortfall import Shortfall, Want, best_first, of_well
from twtui.design.search.space import Grid, Space
from twtui.design.search.trial import FEW_WELLS
from twtui.intake.wells import Shank, stock_of
from twtui.methods.core.arrays import Array
from twtui.methods.registry import METHODS
from twtui.model.methods import STANDARD
from twtui.model.well import SAME_DIAMETER, STANDINGS
from twtui.reference.connections import nominal_size
from twtui.reference.records.practice import StockShank, metres
from twtui.reference.sizes import outside_diameter

# About the step between stock lengths [m].
_STOCK_GAP = 0.075
# Where rule 2 cannot be met, only this much more depth [m] is worth giving up a later want.
_WORTH_A_SPECIAL = 0.025
# A well should leave the flow at least two thirds of the pipe's section.
MOST_BLOCKED = 1 / 3
# A nozzle wider than this share of the bore needs a tee, so a smaller flange is preferred.
WIDEST_BRANCH = 0.75


def customary_lengths(space: Space) -> Lengths:
    """The brief's limits; where it has none, the depths in the flow that a practice may need."""
    lengths, brief, rules = space.lengths, space.brief, space.rules
    site, step = brief.installation, space.length_step
    deep_enough = round_up(site.near_wall + Depths.of(brief, space.context).least, step)
    deepest = (site.far_wall or np.inf) - rules.far_wall_clearance
    if lengths.basis == "shortest":
        # Only a rule is a reason to go past the length that was asked for.
        longest = max(lengths.longest, round_down(min(deep_enough, deepest), step))
        return replace(lengths, first=lengths.shortest, longest=longest)
    if lengths.basis not in ("pipe", "open", "unknown"):
        return lengths
    longest = max(lengths.longest, round_up(site.near_wall + rules.default_length, step))
    if site.across:
        longest = min(site.near_wall + FURTHEST * site.across, longest)
    # Where the pipe is large enough, the next stock length is allowed too.
    is_roomy = (
        not site.across or deep_enough + _STOCK_GAP <= site.near_wall + FURTHEST * site.across
    )
    longest = min(max(longest, deep_enough + _STOCK_GAP if is_roomy else deep_enough), deepest)
    shortest = lengths.last_resort or lengths.shortest
    if site.near_wall and "min_immersion" not in space.context.reference.edited_rules:
        hidden = max(site.near_wall, brief.support_position or 0)
        shallowest = hidden + max(SHALLOW_BELOW, brief.sensing_length or 0)
        shortest = min(shortest, max(shallowest, rules.last_resort_length))
    shortest = round(min(shortest, longest), 9)
    longest = max(round_down(longest, step), shortest)
    return Lengths(lengths.basis, min(max(lengths.first, shortest), longest), shortest, longest)


def stock_shanks(space: Space) -> Iterator[tuple[StockShank, Shank]]:
    """The series' shanks that the brief allows, with any bore or tip that it gives."""
    brief = space.brief
    if brief.construction == "fabricated":
        return
    for stock in space.series:
        root, tip, step, thickness = stock.section
        wanted = zip(
            (brief.root_diameter, brief.tip_diameter, brief.step_length),
            stock.section,
            strict=False,
        )
        if brief.shape not in (None, stock.shape) or any(
            given and abs(given - size) > SAME_DIAMETER for given, size in wanted
        ):
            continue
        mount, bore = space.mount(root), space.bore
        if space.wider_bore:  # a stout shank is not kept in the smallest bore
            bore = stock.bore_for(bore) or bore
        if mount and stock.suits(mount.mounting) and tip >= bore + 2 * space.rules.min_wall - SLACK:
            thickness = brief.tip_thickness or max(thickness, space.tip_thickness(bore))
            yield (
                stock,
                Shank(stock.shape, "solid", root, tip, bore, thickness, None, step or None),
            )


class BestWell(NamedTuple):
    """The best well of a shortlist: its `row` of the grid, and what even it falls short of."""

    row: int
    shortfall: Shortfall[float]


class Pool(NamedTuple):
    """Of all the wells of a grid that hold: their number, and the narrowest nozzle of any [m]."""

    size: int
    narrowest_branch: float


@dataclass(frozen=True)
class Shortlist:
    """The wells that hold every check and target, with how each stands to the rules.

    They are the `holding` ones of the candidates. Each array has a value for every candidate.
    A shortlist of only the leaders tells of the pool that they were `drawn_from`.
    """

    candidates: Candidates
    holding: Array
    from_series: bool = False
    drawn_from: Pool | None = None

    @classmethod
    def of(cls, space: Space, grid: Grid, *, from_series: bool = False) -> "Shortlist | None":
        """The shortlist of the wells of a grid that hold, or None if none does."""
        whole = cls._of_whole(space, grid, from_series)
        return whole._only(whole.holding) if whole and len(grid) > FEW_WELLS else whole

    @classmethod
    def of_leaders(cls, space: Space, grid: Grid) -> "Shortlist | None":
        """The shortlist of only those wells that hold and could be chosen or offered.

        They do best by the first wants, which are quick to judge and rule out most specials.
        """
        whole = cls._of_whole(space, grid, from_series=False)
        if whole is None or len(grid) <= FEW_WELLS:
            return whole
        leading = whole.holding
        for falls_short in whole._first_wants:
            if (meeting := leading & ~falls_short).any():
                leading = meeting
        return whole._only(leading)

    @classmethod
    def _of_whole(cls, space: Space, grid: Grid, from_series: bool) -> "Shortlist | None":
        if not grid:
            return None
        tried = Candidates(space, grid)
        holding = tried.trial.meeting_targets(tried.trial.holds_up_to(1.0))
        return cls(tried, holding, from_series) if holding.any() else None

    def _only(self, kept: Array) -> "Shortlist":
        """The shortlist with no candidates but these, which all hold."""
        candidates = Candidates(self.space, self.grid.take(kept))
        return Shortlist(candidates, kept[kept], self.from_series, self.pool)

    @classmethod
    def of_series(cls, space: Space) -> "Shortlist | None":
        """Each stock shank at its stock lengths, and cut to each whole step."""
        pairs, lengths = list(stock_shanks(space)), space.lengths
        kept = {
            metres(L) for stock, _ in pairs for L in (*stock.lengths, *stock.unthreaded_lengths)
        }
        kept = {L for L in kept if lengths.shortest - SLACK <= L <= lengths.longest + SLACK}
        every = sorted(kept.union(space.length_grid(lengths.shortest)))
        if not pairs:
            return None
        return cls.of(space, space.grid([shank for _, shank in pairs], every), from_series=True)

    @property
    def space(self) -> Space:
        """What the wells were taken from."""
        return self.candidates.space

    @property
    def grid(self) -> Grid:
        """The candidates' wells."""
        return self.candidates.grid

    @cached_property
    def depths(self) -> Depths:
        """How far into the flow the practice wants a tip."""
        return Depths.of(self.space.brief, self.space.context)

    @cached_property
    def wetted(self) -> Array:
        """Each well's length in the flow [m]."""
        return self.grid.wells.L - self.space.brief.installation.near_wall

    @cached_property
    def missing_depth(self) -> Array:
        """The depth that each well lacks by rule 2 [m]."""
        return self.depths.shortfall(self.wetted).round(6)

    @cached_property
    def pool(self) -> Pool:
        """All the wells that hold, with any that were left off the shortlist."""
        if self.drawn_from:
            return self.drawn_from
        return Pool(int(self.holding.sum()), self._branches[self.holding].min())

    @cached_property
    def shortfalls(self) -> Shortfall[Array]:
        """How far each well falls short of each want. Its mount is not yet asked about."""
        space, trial = self.space, self.candidates.trial
        margin, site = space.rules.velocity_margin, space.brief.installation
        widest = max(WIDEST_BRANCH * (site.pipe_bore or np.inf), self.pool.narrowest_branch)
        scope, lock_in, immersion, blockage = self._first_wants
        return Shortfall(
            scope,
            lock_in,
            immersion,
            blockage,
            doubt=~trial.undoubted(self.holding),
            depth=np.ceil(self.missing_depth / _WORTH_A_SPECIAL),
            margin=~(trial.holds_up_to(margin) & self._keeps_rule_1(margin)),
            branch=self._branches > widest,
            standing=self._standings(),
        )

    @property
    def _first_wants(self) -> tuple[Array, Array, Array, Array]:
        """Which wells fall short of scope, of rule 1, of immersion and of the limit on blockage."""
        floor = min(self.space.rules.min_immersion, self.depths.least)
        return (
            ~self.candidates.trial.in_scope,
            ~self._keeps_rule_1(1.0),
            self.wetted < floor - SLACK,
            self.candidates.trial.blockage > MOST_BLOCKED,
        )

    @cached_property
    def off_target(self) -> Array:
        """How far each tip is from rule 4's depth; with no pipe, each length from the usual."""
        if self.space.brief.installation.pipe_bore and self.depths.low:
            return self.depths.off_target(self.wetted)
        return np.abs(self.grid.wells.L - self.space.lengths.first).round(6)

    @cached_property
    def slimness(self) -> Array:
        """What each tip lacks of the series' slimmest, and a welded-in root of the practice's."""
        wells, space = self.grid.wells, self.space
        tip = np.maximum(min((each.section[1] for each in space.series), default=0) - wells.B, 0)
        root = wells.welded_in * np.maximum(metres(space.practice.weld_in_root) - wells.A, 0)
        return (tip + root).round(6)

    @cached_property
    def ranking(self) -> Array:
        """The rows of the wells that hold, the best first, if their mounts leave them all alone."""
        order = best_first([*self.shortfalls, *self._tie_breaks()])
        return order[self.holding[order]]

    @cached_property
    def best(self) -> BestWell:
        """The well with the least shortfall that is steady on its mount."""
        order = self.ranking
        # Steadiness counts as a doubt, so it is worth giving up only the later wants for.
        as_sound = [each[order] == each[order[0]] for each in self.shortfalls.as_far_as("doubt")]
        steady = self.candidates.steadiness.first(order[np.all(as_sound, axis=0)])
        if steady is None:
            first = int(order[0])
            return BestWell(first, of_well(self.shortfalls, first)._replace(doubt=1.0))
        return BestWell(steady, of_well(self.shortfalls, steady))

    def of_shank(self, shank: Shank) -> Array:
        """Which wells have this shank, and hold."""
        return self.holding & (self.grid.shank == self.grid.shanks.index(shank))

    def beats(self, other: "Shortlist", *, last: Want = "standing") -> bool:
        """Whether its best well falls less short than the other's, as far as the `last` want."""
        own, others = self.best.shortfall, other.best.shortfall
        missing, others_missing = (each.missing_depth[each.best.row] for each in (self, other))
        if missing and others_missing and abs(missing - others_missing) < _WORTH_A_SPECIAL:
            own = own._replace(depth=others.depth)
        return own.as_far_as(last) < others.as_far_as(last)

    def keeps(self, last: Want) -> bool:
        """Whether its best well meets every want, as far as the `last`."""
        return not any(self.best.shortfall.as_far_as(last))

    def as_good_as(self, shortfall: Shortfall[float]) -> Array:
        """Which wells hold, and fall no further short than that of any want."""
        pairs = zip(self.shortfalls, shortfall, strict=True)
        return self.holding & np.all([own <= allowed for own, allowed in pairs], axis=0)

    def _tie_breaks(self) -> list[Array]:
        """What ranks wells of equal shortfall. Last of all, the cheapest with most margin wins."""
        wells, brief = self.grid.wells, self.space.brief
        unasked_tube = wells.fabricated & (brief.construction != "fabricated")
        keys = [self.missing_depth, unasked_tube, self.slimness]
        if is_large_duct(brief, self.space.context):
            keys.append(~self._clear_of_lock_in(1.0))
        if not self.from_series:  # the cheapest special has a tip so fat that it hardly reads
            keys += [self._branches, self.off_target > 0, wells.B]
        drilled_bore = np.where(wells.fabricated, 0, wells.d)
        keys += [drilled_bore, self.off_target, self._crowding]
        return [*keys, self.candidates.cost.round(6), self.candidates.weakness]

    @cached_property
    def _crowding(self) -> Array:
        """Each root, where a slim one is better: in a small pipe, or in hygienic tube."""
        space, roots = self.space, self.grid.wells.A
        is_hygienic = any(mount.kind.opening == "tube" for _, mount in space.mounts.choices)
        return roots if is_hygienic or is_small_pipe(space.brief, space.context) else 0 * roots

    @cached_property
    def _branches(self) -> Array:
        """The outside diameter of the nozzle under each well's flange or clamp; else zero."""
        sizes = {}
        for root in {shank.root_diameter for shank in self.grid.shanks}:
            mount = self.space.mount(root)
            size = (
                mount
                and mount.kind.opening in ("nozzle", "tube")
                and nominal_size(mount.connection)
            )
            sizes[root] = (size and outside_diameter(size)) or 0.0
        return np.array([sizes[shank.root_diameter] for shank in self.grid.shanks])[self.grid.shank]

    def _keeps_rule_1(self, factor: float) -> Array:
        """Which wells are clear of lock-in, or spared that in a large duct."""
        return self._clear_of_lock_in(factor) | is_large_duct(self.space.brief, self.space.context)

    def _clear_of_lock_in(self, factor: float) -> Array:
        """Which wells are clear of lock-in at this multiple of the velocity, by the standard."""
        space, wells, trial = self.space, self.grid.wells, self.candidates.trial
        if not space.practice.lock_in_screen:
            return np.ones(len(wells), bool)
        if is_small_pipe(space.brief, space.context):
            factor = factor / (1 - trial.blockage)
        method = METHODS[STANDARD]
        runs = [
            (run if type(run) is method else method(run.wells, run.service), V)
            for run, V in trial.runs
        ]
        return reduce(np.logical_and, (is_clear_of_lock_in([r], V * factor) for r, V in runs))

    def _standings(self) -> Array:
        """Each well's place in STANDINGS: at a stock length, cut from one, or a special."""
        grid, space = self.grid, self.space
        standings = np.full(len(grid), STANDINGS.index("special"))
        for n, shank in enumerate(grid.shanks if self.from_series else ()):
            rows = np.flatnonzero((grid.shank == n) & self.holding)
            L, model = grid.wells.L[rows], space.model(shank)
            stocks = stock_of(model, space.context.reference) if len(rows) else []
            lengths = (np.array(stock.lengths_for(model.mounting)) for stock in stocks)
            kept = next((own for own in lengths if L[0] <= own[-1] + SAME_DIAMETER), None)
            if kept is not None:
                is_stock = (np.abs(L - kept[:, None]) <= SAME_DIAMETER).any(axis=0)
                standings[rows] = np.where(is_stock, 0, np.where(L < kept[-1], 1, 2))
        return standings
