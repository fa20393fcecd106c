"""Showing which wells a change to many tags would replace, and offering to keep them."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.content import Content

from screens.runtime.actions import FlowApp
from screens.runtime.theme import STRONG
from screens.widgets.dialogs import Choice, with_progress
from screens.widgets.text import BLANK, table, wrapped
from twtui.model.result import Result
from twtui.model.text import counted
from twtui.orders.fewest_types import Tally
from twtui.orders.open_order import OpenOrder
from twtui.orders.proposals import Proposal, WellChange, propose
from twtui.reports.content import verdict_counts
from twtui.reports.differences import well_changes
from twtui.units.display import Display

_MOST_SHOWN = 500


class Agreement(NamedTuple):
    """A changed `order` as the user agrees to it, and a `message` on what became of its wells."""

    order: OpenOrder
    message: str


async def agreed(
    app: FlowApp, before: OpenOrder, after: OpenOrder, title: str, *, asked_anew: bool = False
) -> Agreement | None:
    """Work a change out, and ask which wells to keep. Returns None if the user goes back.

    `asked_anew` says that new wells are what the user has asked for.
    """
    proposal = await with_progress(
        app,
        "Calculating",
        max(len(after.unsolved), 1),
        lambda report: propose(before, after, report),
    )
    if not proposal.wells:
        return Agreement(proposal.order, "")
    ways = _ways(proposal, asked_anew=asked_anew)
    labels = [f"{label}: {_outcome(proposal.keeping(kept))}" for label, kept in ways.items()]
    dialog = Choice(title, lambda width: _lines(before, proposal, width), *labels, "Go back")
    choice = await app.ask(dialog)
    if choice is None or choice == len(ways):
        return None
    kept = list(ways.values())[choice]
    said = [f"{counted(len(kept), 'well')} kept."] if kept else []
    if new := len(proposal.wells) - len(kept):
        said.append(f"{counted(new, 'well')} designed anew.")
    return Agreement(proposal.keeping(kept), " ".join(said))


def _ways(proposal: Proposal, *, asked_anew: bool) -> dict[str, list[WellChange]]:
    """Each option's words, with the wells that it keeps. What changes least comes first."""
    wells = proposal.wells
    keepable = [] if asked_anew else [each for each in wells if each.kept]
    needless = [each for each in wells if each.is_needless]
    ways = {"Keep the wells": keepable} if keepable else {}
    if 0 < len(needless) < len(wells) and len(needless) != len(keepable):
        ways[f"Design anew only the {len(wells) - len(needless)} that need it"] = needless
    every = {f"Design {f'all {len(wells)}' if len(wells) > 1 else 'it'} anew": list[WellChange]()}
    return every | ways if asked_anew else ways | every


def _outcome(order: OpenOrder) -> str:
    """The order's shanks and verdicts, as they would be today."""
    today = (order.moved_today(n) or result for n, result in enumerate(order.results))
    results = list(filter(None, today))
    return f"{counted(Tally.of(results).types, 'shank')}; {verdict_counts(results)}"


def _lines(before: OpenOrder, proposal: Proposal, width: int) -> Sequence[Content]:
    def tally(results: Sequence[Result | None]) -> Tally:
        return Tally.of(list(filter(None, results)))

    wells, show = sorted(proposal.wells, key=lambda each: each.is_needless), before.context.show
    lead = f"{counted(len(wells), 'well')} would change."
    totals = f"Now: {tally(before.results)}. Designed anew: {tally(proposal.order.results)}."
    rows = [("Tag", "If kept", "If anew", "How the well would change")]
    rows += [_row(each, show) for each in wells[:_MOST_SHOWN]]
    return [*wrapped(lead, width, STRONG), *wrapped(totals, width), BLANK, *table(rows, width)]


def _row(change: WellChange, show: Display) -> tuple[str, str, str, str]:
    kept = change.kept.result.verdict.upper() if change.kept else "-"
    new = "; ".join(well_changes(change.before, change.anew, show))
    return change.anew.tag, kept, change.anew.verdict.upper(), new
