"""An order's revisions: comparing any two, and reopening any one."""

from collections.abc import Iterable, Sequence

from textual.binding import Binding
from textual.content import Content
from textual.widget import Widget

from screens.runtime.actions import flow
from screens.runtime.theme import MUTED
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import wrapped
from screens.work.comparing import browse, comparison_lines
from screens.work.exporting import export
from screens.work.job import Job, Place
from screens.work.job_page import open_job
from screens.work.window import Window, WindowPage
from store.orders import History
from twtui.model.errors import UserError
from twtui.model.order import Order
from twtui.orders.open_order import OpenOrder
from twtui.reports.content import when
from twtui.reports.control import revision_status, revision_verdict
from twtui.reports.differences import Comparison


async def open_order(
    app: Window, order: Order, history: History, *, replacing: bool = False
) -> None:
    """Open a saved revision at its tag list, or at its result if it has one tag."""
    job = Job(OpenOrder.of(order, history.count, await app.session.context()))
    await open_job(
        app, job, Place.TAGS if len(order.entries) > 1 else Place.RESULT, replacing=replacing
    )


class RevisionsScreen(WindowPage):
    """The revisions, newest first, over what differs between two of them.

    `is_stale` says that some tag of the latest would be judged worse today.
    """

    topic = "orders"
    BINDINGS = [
        key("accept", "Open", "Open this revision"),
        key("compare", "Compare", "Go through the differences, tag by tag"),
        key("mark", "Mark", "Mark this revision as the one to compare with"),
        key("export", "Export", "Export or print this revision"),
        Binding("pagedown", "scroll(1)", priority=True),
        Binding("pageup", "scroll(-1)", priority=True),
    ]
    BAR = ("accept", "compare", "mark", "export", "back")

    def __init__(self, history: History, *, is_stale: bool) -> None:
        super().__init__()
        self.history, self.is_stale = history, is_stale
        self.marked: int | None = None
        self._changes = Pane(self._change_lines, classes="spaced")
        self.table = Table(
            ("Rev.", "Saved", "By", "Verdict", "Status", "Note"),
            self._cells,
            lambda _: self.action_accept(),
            lambda: self._changes.redraw(to_top=True),
            classes="fit",
        )
        self.table.items = range(history.count, 0, -1)
        self.table.styles.max_height = 9

    def heading(self) -> tuple[str, str]:
        """The order's number and customer."""
        order = self.history.revisions[-1]
        title = f"Revisions of order {order.stamp and order.stamp.number}"
        return " · ".join(filter(None, (title, order.header.customer))), ""

    def body(self) -> Iterable[Widget]:
        """The revisions, over what differs between two of them."""
        return self.table, self._changes

    def _cells(self, number: int) -> tuple[str, ...]:
        if number in self.history.lost:
            return str(number), "", "", "DAMAGED", "", "`twtui doctor` may restore it"
        order = self.history.revision(number)
        assert order.stamp is not None
        return (
            f"{number} *" if number == self.marked else str(number),
            when(order.stamp.saved_at),
            order.stamp.author,
            "STALE"
            if self.is_stale and number == self.history.count
            else revision_verdict(order, self.history.count),
            revision_status(order, self.history.count),
            order.stamp.note,
        )

    def _compared(self) -> tuple[str, Comparison]:
        """The two revisions' names and their comparison. Raises UserError if there is none."""
        first, second = sorted((self.marked or self.table.item - 1, self.table.item))
        if not 0 < first < second:
            raise UserError(
                "Choose another revision to see what differs. "
                f"{self.key_of('mark')} marks the one to compare with."
            )
        before, after = self.history.revision(first), self.history.revision(second)
        return f"From revision {first} to {second}", Comparison.of(before, after, self.session.show)

    def _change_lines(self, width: int, height: int) -> Sequence[Content]:
        try:
            title, comparison = self._compared()
        except UserError as error:
            return wrapped(str(error), width, MUTED)
        lead = f"{title}; {self.key_of('compare')} goes through the tags:"
        return comparison_lines(lead, comparison, width)

    @flow
    async def action_compare(self) -> None:
        """Go through the differences, tag by tag."""
        await browse(self.app, *self._compared())

    def action_mark(self) -> None:
        """Mark this revision as the one to compare with, or unmark it."""
        self.marked = None if self.marked == self.table.item else self.table.item
        self.table.action_move(0)

    def action_scroll(self, pages: int) -> None:
        """Scroll the differences by so many pages."""
        self._changes.action_page(pages)

    @flow
    async def action_accept(self) -> None:
        """Open the chosen revision."""
        await open_order(
            self.app, self.history.revision(self.table.item), self.history, replacing=True
        )

    @flow
    async def action_export(self) -> None:
        """Export or print the chosen revision."""
        await export(self.app, self.history.revision(self.table.item))
