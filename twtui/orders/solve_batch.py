"""The results of one batch of entries. This is all that a helper process has to load.

The designer, the remedies and the audit are imported when a tag needs them, so that a check of a
few wells starts sooner.
"""

from collections.abc import Sequence
from dataclasses import replace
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

if TYPE_CHECKING:
    from twtui.design.synthesis import DraftDesign, PausedDesign


def solve_batch(entries: Sequence[Entry], context: Context, fix: bool) -> list[Result]:
    """A result for each entry; with `fix`, an existing well that does not pass gets remedies."""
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
