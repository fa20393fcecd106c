"""A change to many tags, worked out before it is made, so that the user can keep their wells."""

from collections.abc import Collection
from dataclasses import dataclass

from twtui.intake.arrangements import Arrangement
from twtui.model.entry import Entry
from twtui.model.result import Result
from twtui.orders.open_order import OpenOrder
from twtui.orders.policy import keeping_well
from twtui.orders.provenance import is_worse
from twtui.orders.solve import Progress, solve


@dataclass(frozen=True, slots=True)
class Kept:
    """A tag after the change, but with the well that it had."""

    entry: Entry
    result: Result


@dataclass(frozen=True, slots=True)
class WellChange:
    """A design that would get another well. `kept` is None if the change itself asks for one."""

    index: int
    before: Result
    anew: Result
    kept: Kept | None

    @property
    def is_needless(self) -> bool:
        """Whether the old well would earn as good a verdict as the new one."""
        kept = self.kept
        return kept is not None and not is_worse(kept.result.verdict, than=self.anew.verdict)


@dataclass(frozen=True, slots=True)
class Proposal:
    """The `order` as it would be, and the `wells` of it that would change."""

    order: OpenOrder
    wells: list[WellChange]

    def keeping(self, wells: Collection[WellChange]) -> OpenOrder:
        """The order with the change made, but with these wells kept where they can be."""
        order = self.order.copy()
        for each in wells:
            if each.kept:
                order.entries[each.index] = each.kept.entry
                order.results[each.index] = each.kept.result
        return order


def propose(before: OpenOrder, after: OpenOrder, progress: Progress | None = None) -> Proposal:
    """What a change would do to the order's wells. `after`, the changed copy, is solved here."""
    changed = after.unsolved
    after.solve(changed, progress)
    old = {e.tag: (e, r) for e, r in zip(before.entries, before.results, strict=True)}
    pairs: dict[int, tuple[Result, Result]] = {}
    held: dict[int, Entry] = {}
    for n in changed:
        entry, result = after.entries[n], after.results[n]
        old_entry, was = old.get(entry.tag, (entry, None))
        if entry.task != "design" or entry.adopted or not (was and was.well and result):
            continue
        if not result.error and _hardware(was, entry) != _hardware(result, entry):
            pairs[n] = was, result
            if keeping := keeping_well(old_entry, was, entry, after.context):
                held[n] = keeping
    results = solve(list(held.values()), after.context)
    kept = {n: Kept(held[n], r) for n, r in zip(held, results, strict=True) if not r.error}
    return Proposal(after, [WellChange(n, *pair, kept.get(n)) for n, pair in pairs.items()])


def _hardware(result: Result, entry: Entry) -> object:
    """What the designer chose of a well. A material that the entry names is the user's choice."""
    well = result.well
    if well is None:
        return None
    material = None if entry.text("material") else well.material
    mount = well.mounting, well.connection, Arrangement.of(result.installation)
    return well.shank_type, round(well.tip_thickness, 6), material, mount
