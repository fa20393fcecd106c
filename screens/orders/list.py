"""The list of saved orders."""

from collections.abc import Iterable
from functools import partial

from textual.content import Content
from textual.widget import Widget

from screens.orders.revisions import RevisionsScreen, open_order
from screens.runtime.actions import background, flow
from screens.runtime.theme import BAD, GOOD, MUTED
from screens.widgets.dialogs import confirm, with_progress
from screens.widgets.inputs import FilteredList
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import wrapped
from screens.work.exporting import export
from screens.work.signing import sign
from screens.work.window import Window, WindowPage
from store.index import Listing, list_orders, matching, resting_on
from store.orders import History, Orders
from twtui.model.text import counted
from twtui.reports.content import when
from twtui.reports.control import signed_message

_HEADINGS = (
    "No.",
    "Saved",
    "Verdict",
    "Status",
    "Customer",
    "Tags",
    "Their order",
    "Works no.",
    "Rev.",
    "By",
)


async def open_orders(app: Window, records: str = "") -> None:
    """Open the list of all orders, or of those that rest on any of the `records`.

    Each line of `records` names one, as table/key.
    """
    names = records.splitlines()
    await app.push_screen(OrdersScreen(await _read(app, names), names))


async def _read(app: Window, records: list[str]) -> list[Listing]:
    folder = app.session.folder
    read = partial(resting_on, folder, records) if records else partial(list_orders, folder)
    return await with_progress(app, "Reading the orders", 1, read)


class OrdersScreen(WindowPage):
    """The saved orders, filtered as one types."""

    topic = "orders"
    BINDINGS = [
        key("accept", "Open", "Open this order"),
        key("filter", "Filter", "Filter the orders"),
        key("revisions", "Revisions", "List, compare and reopen revisions"),
        key("archived", "Archived", "Switch between current and archived orders"),
        key("sign", "Sign", "Sign this order's latest revision as checked or issued"),
        key("duplicate", "Copy", "Duplicate this order"),
        key("archive", "Archive", "Archive this order"),
        key("restore", "Restore", "Restore this order from the archive"),
        key("export", "Export", "Export or print this order"),
    ]
    BAR = (
        *("accept", "filter", "revisions", "export", "sign", "back"),
        *("duplicate", "archive", "restore", "archived"),
    )

    def __init__(self, listings: list[Listing], records: list[str]) -> None:
        super().__init__()
        self.listings, self.records, self.archived = listings, records, False
        self._words: dict[int, str] = {}
        self._away = False
        self._detail = Pane(self._detail_lines)
        self._detail.styles.height = 2
        self.table = Table(
            _HEADINGS, self._cells, lambda _: self.action_accept(), self._detail.redraw
        )
        self.table.narrow, self.table.loose = 6, (4, 5)
        by = "customer, project, number, tag, fluid, material, service, note, date"
        self.finder = FilteredList(self.table, lambda _: self._filter(0), by)

    def heading(self) -> tuple[str, str]:
        """Which orders these are, and how many."""
        title = "Archived orders" if self.archived else "Orders"
        if self.records:
            title += " that rest on the changed records"
        return title, counted(len(self.table.items), "order")

    def body(self) -> Iterable[Widget]:
        """The orders, over a note on the chosen one."""
        yield self.finder
        yield self._detail

    def on_mount(self) -> None:
        """List the orders, from the first."""
        self._filter(0)

    def on_screen_resume(self) -> None:
        """Read the orders again on coming back from one."""
        if self._away and self.app.screen is self:
            self._away = False
            self.app.start(self._reread())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: most need an order, and restoring an archived one."""
        if action in ("archive", "restore") and self.archived != (action == "restore"):
            return False
        return bool(self.table.items) or action in ("help", "back", "archived", "filter")

    def _cells(self, order: Listing) -> tuple[str, ...]:
        tags = ", ".join(order.tags[:3]) + (
            f" +{len(order.tags) - 3}" if len(order.tags) > 3 else ""
        )
        return (
            str(order.number),
            order.date,
            "STALE" if order.stale else order.verdict.upper() or "DAMAGED",
            order.status,
            order.customer,
            tags,
            order.customer_order,
            order.works_number,
            str(order.revision),
            order.author,
        )

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        order: Listing | None = self.table.item
        if order is None or order.problem:
            return wrapped(order.problem, width, BAD, most=height) if order else []
        if order.stale:
            now = ", ".join(f"{tag} {verdict.upper()}" for tag, verdict in order.stale.items())
            tags = counted(len(order.stale), "tag")
            text = f"Saved as {order.verdict.upper()}, but {tags} would now be worse: {now}."
            return wrapped(text, width, BAD, most=height)
        facts = (
            f"Revision {order.revision}, {when(order.saved_at)} by {order.author}",
            order.customer,
            order.customer_order and f"their order {order.customer_order}",
            order.works_number and f"works number {order.works_number}",
        )
        return wrapped(" · ".join(filter(None, facts)), width, MUTED)[:height]

    def _filter(self, cursor: int | None = None) -> None:
        shelf = [each for each in self.listings if each.archived == self.archived]
        self.table.empty = self._why_empty()
        self.table.fill(matching(shelf, self.finder.text, self._words), cursor)
        self.redraw()

    def _why_empty(self) -> str:
        if self.finder.text:
            return "No order matches."
        if self.archived:
            return "Nothing is archived."
        if self.records:
            return "No saved order rests on those records."
        return f"No orders yet. Save a design or an analysis with {self.key_of('save')}."

    async def _reread(self) -> None:
        self.listings, self._words = await _read(self.app, self.records), {}
        self._filter()

    async def _history(self) -> History:
        return await background(Orders(self.session.folder).history, self.table.item.number)

    @flow
    async def action_accept(self) -> None:
        """Open the chosen order's latest revision."""
        history = await self._history()
        await open_order(self.app, history.latest, history)
        self._away = True

    @flow
    async def action_revisions(self) -> None:
        """List the chosen order's revisions."""
        is_stale = bool(self.table.item.stale)
        await self.app.push_screen(RevisionsScreen(await self._history(), is_stale=is_stale))
        self._away = True

    @flow
    async def action_export(self) -> None:
        """Export or print the chosen order's latest revision."""
        await export(self.app, (await self._history()).latest)

    @flow
    async def action_sign(self) -> None:
        """Sign the chosen order's latest revision."""
        if signed := await sign(self.app, (await self._history()).latest):
            await self._reread()
            self.say(signed_message(signed), GOOD)

    @flow
    async def action_duplicate(self) -> None:
        """Copy the chosen order to a new number, if the user confirms that."""
        order = self.table.item
        text = (
            f"Order {order.number} {order.customer}".strip() + " is saved under a new number too."
        )
        if not await confirm(self.app, "Copy this order?", text, "Copy it", "Go back"):
            return
        copy = await background(Orders(self.session.folder).duplicate, order.number)
        await self._reread()
        self.say(f"Copied to order {copy.stamp and copy.stamp.number}.", GOOD)

    @flow
    async def action_archive(self) -> None:
        """Archive the chosen order; or, in the archive, restore it."""
        number = self.table.item.number
        await background(Orders(self.session.folder).set_archived, number, not self.archived)
        await self._reread()
        shelved = f"archived; {self.key_of('archived')} shows the archive"
        self.say(f"Order {number} is {'back on the list' if self.archived else shelved}.", GOOD)

    action_restore = action_archive

    def action_filter(self) -> None:
        """Start typing a filter."""
        self.finder.start()

    def action_archived(self) -> None:
        """Switch between the current orders and the archived ones."""
        self.archived = not self.archived
        self.say()
        self._filter(0)
