"""From entries to finished results: the one way in for the app, the command line and the API.

The designer, the remedies and the audit are imported when a tag needs them, so that a check of a
few wells starts sooner.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.limits.longest import with_longest
from twtui.assessment.remarks import refuse_unsuited
from twtui.design.advice.sensitivity import with_enquiries
from twtui.design.price import price
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.brief import Brief
from twtui.model.entry import Entry
from twtui.model.errors import InvalidEntry
from twtui.model.result import Result
from twtui.model.text import printable
from twtui.orders.workers import shared_out
from twtui.taglist.carried import accounted

if TYPE_CHECKING:
    from twtui.design.synthesis import DraftDesign, PausedDesign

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

    work = partial(_solve_batch, context=context, fix=fix)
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


def _solve_batch(entries: Sequence[Entry], context: Context, fix: bool) -> list[Result]:
    results: dict[int, Result] = {}
    briefs: dict[int, Brief] = {}
    begun: dict[int, DraftDesign | PausedDesign] = {}
    wells = {}
    for n, entry in enumerate(entries):
        try:
            if entry.task == "design":
                from twtui.design.synthesis import begin

                begun[n] = begin(entry, context)
            else:
                brief = read_brief(entry, context)
                refuse_unsuited(brief, entry.task, context.method)
                briefs[n], wells[n] = existing_well(brief, context)
        except InvalidEntry as error:
            unmatched = (f"{each.obstacle}." for each in entry.left_over if each.is_of_a_match)
            message = " ".join((*unmatched, *map(entry.describe, error.problems)))
            results[n] = Result(
                printable(entry.tag).strip(),
                context.method,
                "error",
                error=printable(message),
                problems=error.problems,
                practice=context.practice,
            )
    results.update(
        zip(wells, assess([(briefs[n], well) for n, well in wells.items()], context), strict=True)
    )
    if begun:
        from twtui.design.synthesis import drafted, finished

        drafts = dict(zip(begun, drafted(list(begun.values()), context), strict=True))
        briefs |= {n: draft.brief for n, draft in drafts.items()}
        results.update(zip(drafts, finished(list(drafts.values()), context), strict=True))
    made = {n: (brief, well) for n, brief in briefs.items() if (well := results[n].well)}
    longest = with_longest(list(made.values()), [results[n] for n in made], context)
    results.update(zip(made, longest, strict=True))
    asked = with_enquiries(
        [(entries[n], brief, results[n]) for n, brief in briefs.items()], context
    )
    for (n, brief), result in zip(briefs.items(), asked, strict=True):
        if fix and n in wells:
            from twtui.design.advice.remedies import with_remedies

            with np.errstate(all="ignore"):
                result = with_remedies(result, brief, context)
        results[n] = (
            replace(result, price=price(result.well, brief.quantity, context))
            if result.well
            else result
        )
    if stating := [n for n in wells if entries[n].stated]:
        from twtui.audit.comparing import with_audits

        audited = with_audits([(entries[n], briefs[n], results[n]) for n in stating], context)
        results.update(zip(stating, audited, strict=True))
    return [results[n] for n in range(len(entries))]
