"""The first remedy for each of many failing tags."""

from collections.abc import Sequence

from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.result import Option, Result
from twtui.orders.adoption import as_built
from twtui.orders.solve import Progress, solve


def first_remedies(
    tags: Sequence[tuple[Entry, Result]], context: Context, progress: Progress | None = None
) -> list[Option | None]:
    """For each, the best change to its well: one that passes, if any does. No flow is cut."""
    built = [as_built(entry, result, context.show) for entry, result in tags]
    found = []
    for result in solve(built, context, fix=True, progress=progress):
        wells = [each for each in result.remedies if not each.changes]
        found.append(min(wells, key=lambda each: each.verdict != "pass", default=None))
    return found
