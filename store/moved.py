"""Which verdicts of the saved orders a change to the reference tables would move."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field

from store.folder import DataFolder, StoreError
from store.index import list_orders
from store.orders import Orders
from twtui.model.order import Order
from twtui.model.result import Result, Verdict
from twtui.model.text import counted, listed, printable
from twtui.orders.provenance import NO_BEARING, is_current, is_worse, results_now
from twtui.reference.catalogue import Reference
from twtui.reference.edits import Edit, applied
from twtui.reference.records.base import PROSE
from twtui.reports.content import governing

MOVE_HEADINGS = ("Order", "Tag", "Saved", "Today", "After", "Governing")


@dataclass(frozen=True, slots=True)
class Move:
    """A tag of a saved order: its `saved` verdict, `today`'s, and its result `after` the change."""

    number: int
    customer: str
    saved: Verdict
    today: Verdict
    after: Result

    @property
    def is_worse(self) -> bool:
        """Whether the change would make its verdict worse."""
        return is_worse(self.after.verdict, than=self.today)

    @property
    def cells(self) -> tuple[str, ...]:
        """Its row under MOVE_HEADINGS."""
        order = printable(f"{self.number} {self.customer}".strip())
        verdicts = (each.upper() for each in (self.saved, self.today, self.after.verdict))
        return order, printable(self.after.tag), *verdicts, printable(governing(self.after))


@dataclass(slots=True)
class Moves:
    """The verdicts that a change would move, among so many `orders` that were tried.

    `unread` has the numbers of the orders that could not be.
    """

    moves: list[Move] = field(default_factory=list)
    orders: int = 0
    unread: list[int] = field(default_factory=list)

    @property
    def summary(self) -> str:
        """How many verdicts would move and which way, and which orders could not be tried."""
        said = []
        if self.moves:
            verdicts = counted(len(self.moves), "saved verdict")
            orders = counted(len({move.number for move in self.moves}), "order")
            ways = Counter("worse" if move.is_worse else "better" for move in self.moves)
            which = listed(f"{count:,} for the {way}" for way, count in ways.items())
            said.append(f"This would move {verdicts} in {orders}: {which}.")
        elif self.orders:
            said.append(f"No saved verdict would move, in {counted(self.orders, 'order')}.")
        if self.unread:
            said.append(f"Damaged, so not tried: order {listed(map(str, self.unread))}.")
        return " ".join(said) or "There is no saved verdict to move."


def bears_on_verdicts(edit: Edit) -> bool:
    """Whether any verdict could depend on what the edit changes."""
    return edit.table not in NO_BEARING and any(name not in PROSE for name, _, _ in edit.changes)


def verdicts_moved(
    folder: DataFolder,
    reference: Reference,
    edits: Collection[Edit],
    progress: Callable[[float], None],
) -> Moves:
    """The tags, in each order's latest revision, whose wells the edits would give another verdict.

    Those that get worse come first. Every order is tried, whatever records it names: a new
    record, or a new alias, can change what a saved text means.
    """
    edited = {(edit.table, edit.key) for edit in edits}
    waiting = {place: each for place, each in reference.corrections.items() if place not in edited}
    after = Reference(applied(reference.tables, edits), reference.origin, waiting)
    found, listings = Moves(), list_orders(folder, lambda _: progress(0))
    for done, listing in enumerate(listings):
        progress(done / len(listings))
        try:
            order = Orders(folder).history(listing.number).latest
        except StoreError:
            found.unread.append(listing.number)
        else:
            found.orders += 1
            found.moves += _moves_in(listing.number, order, reference, after)
    found.moves.sort(key=lambda move: not move.is_worse)
    return found


def _moves_in(number: int, order: Order, before: Reference, after: Reference) -> Iterator[Move]:
    results_today = order.results if is_current(order, before) else results_now(order, before)
    results_after = results_now(order, after)
    for saved, today, new in zip(order.results, results_today, results_after, strict=True):
        if new.verdict != today.verdict:
            yield Move(number, order.header.customer, saved.verdict, today.verdict, new)
