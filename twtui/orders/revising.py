"""The next revision of a saved order, from a tag list or from edits to its own tags."""

from collections.abc import Collection, Sequence

from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import ExportMark, Order
from twtui.model.reading import Reading
from twtui.model.result import Result
from twtui.model.text import listed
from twtui.orders.adoption import as_built, pinned
from twtui.orders.open_order import OpenOrder
from twtui.orders.policy import after_change, designed_anew
from twtui.orders.provenance import changes_since, make_order, with_results_from
from twtui.orders.solve import Progress, solve


def from_other_orders(marks: Collection[ExportMark], number: int) -> str:
    """The warning that a file is an export of other orders than this one; empty if it is not."""
    others = sorted({mark.number for mark in marks} - {number})
    if not others:
        return ""
    return (
        f"This file was exported from order {listed(map(str, others))}, not from order {number}. "
        "Its tags would take the place of those with the same names, and undo the work on them."
    )


def replaced(order: OpenOrder, imported: Sequence[Entry]) -> list[Entry]:
    """The file's entries in place of the order's, under the rule for wells."""
    places = {entry.tag: n for n, entry in enumerate(order.entries)}

    def in_place(n: int, new: Entry) -> Entry:
        old, result = order.entries[n], order.results[n]
        is_same = result is not None and says_the_same(new, old, result, order.context)
        return old if is_same else order.ruled(n, new)

    return [in_place(places[new.tag], new) if new.tag in places else new for new in imported]


def revised(
    order: OpenOrder,
    entries: Sequence[Entry],
    reading: Reading | None,
    anew: Collection[str] = (),
    progress: Progress | None = None,
) -> Order:
    """A saved order's next revision, not yet saved: these entries, under the rule for wells.

    The tags in `anew` are designed anew. A tag that has not changed stays as it was saved, unless
    the data or the release have.
    """
    old, context = order.opened, order.context
    assert old is not None
    places = {entry.tag: n for n, entry in enumerate(old.entries)}
    may_keep = not changes_since(old, context.reference)
    ruled, kept = list(entries), {}
    for n, entry in enumerate(entries):
        if (place := places.get(entry.tag)) is None:
            continue
        ruled[n] = (
            designed_anew(entry)
            if entry.tag in anew
            else after_change(order.standing(place), entry, context.reference)
        )
        if may_keep and _is_as_saved(ruled[n], old, place, context):
            ruled[n], kept[n] = old.entries[place], old.results[place]
    fresh = iter(
        solve([e for n, e in enumerate(ruled) if n not in kept], context, progress=progress)
    )
    results = [kept.get(n) or next(fresh) for n in range(len(ruled))]
    new = make_order(old.header, ruled, results, context, reading)
    return with_results_from(old, new) if kept else new


def _is_as_saved(entry: Entry, old: Order, place: int, context: Context) -> bool:
    return says_the_same(entry, old.entries[place], old.results[place], context)


def says_the_same(entry: Entry, old: Entry, result: Result, context: Context) -> bool:
    """Whether an entry says what the old one did: as it stood, held to its well, or as built."""
    if result.error:  # its message names a row, which may have moved
        return False
    forms = old, pinned(old, result, context.show), as_built(old, result, context.show)
    return any(_content(entry) == _content(each) for each in forms)


def _content(entry: Entry) -> tuple[object, ...]:
    rows = [cells | {"tag": entry.tag} for cells in entry.rows]
    extras = [{label: text for label, text in each.items() if text} for each in entry.extras]
    extras = extras if any(extras) else []
    return entry.task, rows, entry.adopted, extras, entry.notes, entry.aside, entry.left_over
