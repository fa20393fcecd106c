"""From entries to finished results: the one way in for the app, the command line and the API."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.result import Result
from twtui.orders.solve_batch import solve_batch
from twtui.orders.workers import shared_out
from twtui.taglist.carried import accounted

Progress = Callable[[int], None]
# Tags are cut into the same batches on any number of cores, so the results are the same too.
# Each batch has a fixed cost, so the quicker its tags are, the more of them it takes.
_QUICK_BATCH, _BATCH, _SLOW_BATCH = 500, 125, 20
# A long list of slow tags still has enough batches to share out, if they are this large.
_LONG_LIST, _LARGER_SLOW_BATCH = 400, 50
_MANY_BATCHES = 8


def solve(
    entries: Sequence[Entry],
    context: Context,
    *,
    fix: bool = False,
    progress: Progress | None = None,
) -> list[Result]:
    """A result for every entry. `progress` hears how many are done, and may raise to cancel."""
    entries = [accounted(entry, context.reference) for entry in entries]
    ends = _batch_ends(len(entries), _batch_size(entries, fix))
    batches = [entries[start:end] for start, end in pairwise([0, *ends])]

    def done(count: int) -> None:
        if progress:
            progress(ends[count - 1])

    work = partial(solve_batch, context=context, fix=fix)
    return [result for batch in shared_out(work, batches, done) for result in batch]


def _batch_ends(count: int, size: int) -> list[int]:
    """Where each batch ends. The last of many are cut short, so that no core waits long at the end.

    >>> _batch_ends(50, 20), _batch_ends(400, 50)
    ([20, 40, 50], [50, 100, 150, 200, 250, 300, 325, 350, 375, 400])
    """
    tail = count - 2 * size if count >= _MANY_BATCHES * size else count
    ends = [*range(size, tail, size), *range(tail, count, max(size // 2, 1)), count]
    return ends if count else []


def _batch_size(entries: Sequence[Entry], fix: bool) -> int:
    """How many tags make one batch.

    Searches are slow. Checks are quick if there is no fluid to look up and no mount to model.
    """
    if fix or any(entry.task == "design" for entry in entries):
        return _LARGER_SLOW_BATCH if len(entries) >= _LONG_LIST else _SLOW_BATCH
    if any(entry.text("fluid") or entry.text("nozzle_height") for entry in entries):
        return _BATCH
    return _QUICK_BATCH
