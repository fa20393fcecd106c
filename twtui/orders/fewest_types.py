"""The fewest different shanks that serve a whole order, then the least cost: a set cover."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from twtui.design.price import price
from twtui.design.search.shortfall import of_well
from twtui.design.search.shortlist import Shortlist, customary_lengths
from twtui.design.search.space import Space
from twtui.design.synthesis import design_brief
from twtui.intake.arrangements import Arrangement, arranged
from twtui.intake.context import Context
from twtui.intake.wells import Shank
from twtui.model.entry import Entry
from twtui.model.result import Result
from twtui.model.text import counted
from twtui.model.well import STANDINGS, Well
from twtui.orders.adoption import with_well
from twtui.orders.provenance import is_worse
from twtui.orders.solve import Progress, solve
from twtui.units.phrases import money

# For each of the two stages [s]. After it, the best cover so far is taken.
TIME_LIMIT = 10.0
_Costs = Mapping[Hashable, float]


@dataclass(frozen=True, slots=True)
class Tally:
    """How many different shanks some results have, and what all their wells cost."""

    types: int
    cost: float | None
    currency: str

    @classmethod
    def of(cls, results: Sequence[Result]) -> "Tally":
        """The tally of these results. The cost is None if any price is incomplete."""
        prices = [each.price for each in results if each.price]
        totals = [each.total for each in prices if each.total is not None]
        return cls(
            len({each.well.shank_type for each in results if each.well}),
            round(sum(totals), 2) if prices and len(totals) == len(prices) else None,
            prices[0].currency if prices else "",
        )

    def __str__(self) -> str:
        return f"{counted(self.types, 'shank')}, {money(self.cost, self.currency)}"


@dataclass(frozen=True, slots=True)
class Fewest:
    """An order's tags on the fewest types. `proven` is false if the time limit cut the search."""

    entries: list[Entry]
    results: list[Result]
    before: Tally
    after: Tally
    proven: bool

    def __str__(self) -> str:
        cut = "" if self.proven else " The search ran out of time, so fewer may be possible."
        return f"Before: {self.before}. After: {self.after}.{cut}"


def fewest_types(
    entries: Sequence[Entry],
    results: Sequence[Result],
    context: Context,
    progress: Progress | None = None,
) -> Fewest:
    """The order's tags on as few different shanks as will do, at the least cost.

    Only designs change. None loses its verdict or standing, or a rule that it kept.
    """
    specials = list(
        dict.fromkeys(
            (_shank(r.well), r.well.length)
            for e, r in zip(entries, results, strict=True)
            if e.task == "design" and r.well and not r.well.series
        )
    )
    options = []
    for done, (entry, result) in enumerate(zip(entries, results, strict=True), 1):
        options.append(sound_wells(entry, result, context, specials))
        if progress:
            progress(done)
    costs = [
        {each: _cost(well, result, context) for each, well in wells.items()}
        for wells, result in zip(options, results, strict=True)
    ]
    chosen, proven = cover(costs)
    changed = {
        n: with_well(entry, options[n][chosen[n]], result.installation, context.show)
        for n, (entry, result) in enumerate(zip(entries, results, strict=True))
        if result.well and options[n][chosen[n]] != result.well
    }
    new_entries, new_results = list(entries), list(results)
    for (n, entry), new in zip(
        changed.items(), solve(list(changed.values()), context), strict=True
    ):
        if not is_worse(new.verdict, than=results[n].verdict):
            new_entries[n], new_results[n] = entry, new
    return Fewest(new_entries, new_results, Tally.of(results), Tally.of(new_results), proven)


def sound_wells(
    entry: Entry, result: Result, context: Context, specials: Sequence[tuple[Shank, float]] = ()
) -> dict[Hashable, Well]:
    """The wells that the tag could have, by shank type: its own, the series', others' specials."""
    well = result.well
    if well is None or entry.task != "design" or result.verdict == "fail":
        return {well.shank_type: well} if well else {}
    brief = arranged(design_brief(entry, context), Arrangement.of(result.installation), context)
    space = Space(brief, context.reference.alloy(well.material), context)
    if space.practice.has_rules:
        space.lengths = customary_lengths(space)
    found: dict[Hashable, Well] = {}
    with np.errstate(all="ignore"):
        own = _shortlist(space, [(_shank(well), well.length)], lambda length: True)
        lengths = space.lengths
        others = [(s, L) for s, L in specials if s.bore == well.bore and _is_allowed(s, space)]
        lists = (
            _shortlist(space, others, lambda L: lengths.shortest <= L <= lengths.longest),
            Shortlist.of_series(space),
        )
        for each in filter(None, lists) if own else ():
            assert own is not None
            present = of_well(own.shortfalls, 0)._replace(standing=STANDINGS.index(well.standing))
            sound = each.as_good_as(present) & (each.slimness <= own.slimness[0])
            sound &= each.missing_depth <= own.missing_depth[0]
            if brief.installation.pipe_bore and not own.off_target[0]:
                sound &= each.off_target == 0
            rows = np.flatnonzero(sound).tolist()
            steady = each.candidates.steadiness.of(rows)
            wells = (
                space.pick(each.grid, n) for n, holds in zip(rows, steady, strict=True) if holds
            )
            found |= {w.shank_type: w for w in wells if w.construction == well.construction}
    return found | {well.shank_type: well}


def cover(costs: Sequence[_Costs]) -> tuple[list[Hashable], bool]:
    """A type for each tag: the fewest in all, then the cheapest; and whether that is proven."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array, eye_array, hstack

    # Tags with the same choices are one row, at the sum of their costs.
    groups: dict[frozenset[Hashable], dict[Hashable, float]] = {}
    for own in filter(None, costs):
        total = groups.setdefault(frozenset(own), dict.fromkeys(own, 0.0))
        total |= {each: total[each] + cost for each, cost in own.items()}
    types = {each: n for n, each in enumerate(dict.fromkeys(t for own in costs for t in own))}
    kept, proven = set(types), True
    if groups:
        pairs = [(g, types[t], c) for g, own in enumerate(groups.values()) for t, c in own.items()]
        group, kind, cost = (np.array(column) for column in zip(*pairs, strict=True))
        ones, each = np.ones(len(pairs)), np.arange(len(pairs))
        options = {"time_limit": TIME_LIMIT, "mip_rel_gap": 0}
        serves = LinearConstraint(coo_array((ones, (group, kind))), lb=1)
        count = np.ones(len(types))
        fewest = milp(
            count, constraints=serves, integrality=count, bounds=Bounds(0, 1), options=options
        )
        if fewest.x is None:
            return [min(own, key=own.__getitem__, default=None) for own in costs], False
        # The variables: whether each type is used, then whether each tag takes each of its own.
        used = np.concatenate([count, 0 * ones])
        takes = hstack([coo_array((len(groups), len(types))), coo_array((ones, (group, each)))])
        only_used = hstack([-coo_array((ones, (each, kind))), eye_array(len(pairs))])
        limits = [
            LinearConstraint(used, ub=round(fewest.fun)),
            LinearConstraint(takes, lb=1, ub=1),
            LinearConstraint(only_used, ub=0),
        ]
        prices = np.concatenate([0 * count, cost])
        cheapest = milp(
            prices, constraints=limits, integrality=used, bounds=Bounds(0, 1), options=options
        )
        best = fewest.x if cheapest.x is None else cheapest.x
        kept, proven = (
            {t for t, n in types.items() if best[n] > 0.5},
            fewest.success and cheapest.success,
        )
    return [
        min((t for t in own if t in kept), key=own.__getitem__, default=None) for own in costs
    ], proven


def _shank(well: Well) -> Shank:
    return Shank(**{name: getattr(well, name) for name in Shank.__dataclass_fields__})


def _is_allowed(shank: Shank, space: Space) -> bool:
    brief = space.brief
    given = ((getattr(brief, name), getattr(shank, name)) for name in Shank.__dataclass_fields__)
    return all(wanted in (None, own) for wanted, own in given) and bool(
        space.mount(shank.root_diameter)
    )


def _shortlist(
    space: Space, wells: Sequence[tuple[Shank, float]], allows: Callable[[float], bool]
) -> Shortlist | None:
    wanted = {(s, L) for s, L in wells if allows(L) and space.mount(s.root_diameter)}
    shanks = list(dict.fromkeys(s for s, L in wells if (s, L) in wanted))
    if not shanks:
        return None
    grid = space.grid(shanks, sorted({length for _, length in wanted}))
    pairs = zip(grid.shank.tolist(), grid.wells.L.tolist(), strict=True)
    return Shortlist.of(
        space, grid.take(np.array([(shanks[n], L) in wanted for n, L in pairs], bool))
    )


def _cost(well: Well, result: Result, context: Context) -> float:
    return price(well, result.price.quantity if result.price else 1, context).total or 0.0
