"""The log of changes to the reference tables, any of which can be undone."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.admin.labels import table_title
from screens.admin.page import AdminPage
from screens.admin.preview import change_lines
from screens.admin.staging import Staging
from screens.runtime.actions import background, flow
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from store.reference import Logged, ReferenceStore, undoing
from twtui.model.errors import UserError
from twtui.reference.edits import changed_cells
from twtui.reports.content import when


class LogScreen(AdminPage):
    """The changes, newest first, over the values of the chosen one."""

    BINDINGS = [key("undo", "Undo", "Undo this change")]
    BAR = ("undo", "save", "back")

    def __init__(self, staging: Staging, changes: list[Logged]) -> None:
        super().__init__(staging, "Change log")
        self._detail = Pane(self._detail_lines, classes="spaced")
        self.table = Table(
            ("No.", "When", "Who", "Table", "Record", "Note"),
            self._cells,
            moved=self._detail.redraw,
            empty="Nothing has been changed yet.",
        )
        self.table.items = changes

    def body(self) -> Iterable[Widget]:
        """The changes, over the values of the chosen one."""
        return self.table, self._detail

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: undoing needs a change in the log."""
        return (
            bool(self.table.items) if action == "undo" else super().check_action(action, parameters)
        )

    @staticmethod
    def _cells(change: Logged) -> tuple[str, ...]:
        return (
            str(change.number),
            when(change.saved_at),
            change.author,
            table_title(change.table),
            change.key,
            change.note,
        )

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        change: Logged | None = self.table.item
        return (
            change_lines(
                "Before and after", change.table, changed_cells(change.before, change.after), width
            )
            if change
            else []
        )

    @flow
    async def action_undo(self) -> None:
        """Take the chosen change back, as a new change."""
        staging, store, change = self.staging, ReferenceStore(self.session.folder), self.table.item
        if staging.edits:
            raise UserError("Save or discard the staged changes first.")
        if not await self.unlock():
            return
        staging.snapshot = await background(store.load)
        edit = undoing(change, staging.snapshot)
        if edit.before == edit.after:
            raise UserError("That change is already undone.")
        staging.stage(edit.table, edit.key if edit.before else None, edit.after)
        if await self.save(f"Undo of change {change.number}"):
            self.table.fill(await background(store.log), 0)
        else:
            staging.edits = {}
            self.redraw()
