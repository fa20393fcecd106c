"""What must be said over saved results: that they are superseded, stale or from other data."""

from collections.abc import Sequence

from twtui.model.text import counted
from twtui.orders.open_order import OpenOrder


def saved_notice(order: OpenOrder, shown: Sequence[int], recalculate: str) -> tuple[str, bool]:
    """The notice for these tags, and whether any is stale. `recalculate` names that key."""
    said = [f"This revision is superseded by revision {order.base}."] if order.is_superseded else []
    saved = [n for n in shown if order.is_saved(n)]
    changes = order.outdated() if saved else []
    if not changes:
        return " ".join(said), False
    stale = [n for n in saved if order.is_stale(n)]
    if stale and len(shown) == 1 and (today := order.moved_today(stale[0])):
        said.append(f"STALE: today this well is {today.verdict.upper()}.")
    elif stale:
        said.append(f"STALE: {counted(len(stale), 'tag')} would be worse today.")
    more = f" and {len(changes) - 2} more" if len(changes) > 2 else ""
    some = f" for {len(saved)} of these tags" if len(saved) < len(shown) else ""
    what = f"The saved result is shown{some}"
    if len(shown) > 1 and stale:
        what = "A stale tag's row has today's figures"
    said.append(f"Changed since this was saved: {'; '.join(changes[:2])}{more}.")
    said.append(f"{what}; {recalculate} recalculates.")
    return " ".join(said), bool(stale)
