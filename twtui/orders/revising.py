"""The next revision of a saved order, from a tag list or from edits to its own tags."""

from collections.abc import Sequence

from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.orders.adoption import as_built, pinned
from twtui.orders.provenance import changes_since
from twtui.orders.solve import Progress, solve
from twtui.taglist.carried import accounted


def held_to_wells(order: Order, context: Context) -> list[Entry]:
    """The order's entries, with each design held to the well that it has."""
    pairs = zip(order.entries, order.results, strict=True)
    return [pinned(accounted(entry, context.reference), r, context.show) for entry, r in pairs]


def revised_results(
    old: Order, entries: Sequence[Entry], context: Context, progress: Progress | None = None
) -> tuple[list[Entry], list[Result]]:
    """A tag that has not changed stays as it was saved, unless the data or the release have."""
    saved = {e.tag: (e, r) for e, r in zip(old.entries, old.results, strict=True)}
    same = {} if changes_since(old, context.reference) else saved
    kept = {
        n: same[entry.tag]
        for n, entry in enumerate(entries)
        if entry.tag in same and _is_same(entry, *same[entry.tag], context)
    }
    fresh = iter(
        solve([e for n, e in enumerate(entries) if n not in kept], context, progress=progress)
    )
    pairs = [kept.get(n) or (entry, next(fresh)) for n, entry in enumerate(entries)]
    return [entry for entry, _ in pairs], [result for _, result in pairs]


def _is_same(entry: Entry, old: Entry, result: Result, context: Context) -> bool:
    """Whether it says what the old one did: as it stood, held to its well, or as built."""
    if result.error:  # its message names a row, which may have moved
        return False
    forms = old, pinned(old, result, context.show), as_built(old, result, context.show)
    return any(_content(entry) == _content(each) for each in forms)


def _content(entry: Entry) -> tuple[object, ...]:
    rows = [cells | {"tag": entry.tag} for cells in entry.rows]
    extras = [{label: text for label, text in each.items() if text} for each in entry.extras]
    extras = extras if any(extras) else []
    return entry.task, rows, entry.adopted, extras, entry.notes, entry.aside, entry.left_over
