"""What the reference screens share: their look, the password, and saving or discarding edits."""

from textual.content import Content

from screens.admin.labels import table_title
from screens.admin.preview import change_lines, edit_lines, preview
from screens.admin.staging import Staging
from screens.runtime.actions import background, flow
from screens.runtime.theme import BAD, GOOD
from screens.widgets.dialogs import Choice, confirm
from screens.widgets.keys import key
from screens.work.places import Section
from screens.work.unlocking import unlock
from screens.work.window import WindowPage
from store.reference import RecordConflict, ReferenceStore
from twtui.model.text import counted


class AdminPage(WindowPage):
    """A screen of the reference tables, whose edits are staged and then saved together."""

    topic = "reference"
    BINDINGS = [
        key("save", "Save", "Review and save the staged changes"),
        key("discard", "Discard", "Discard the staged changes"),
        key("affected", "Orders", "List the orders that rest on what was just saved"),
    ]

    def __init__(self, staging: Staging, title: str) -> None:
        super().__init__()
        self.staging, self._where = staging, title

    def heading(self) -> tuple[str, str]:
        """Where the user is, and whether the tables are locked or have staged changes."""
        staged = (
            f"{counted(len(self.staging.edits), 'change')} staged" if self.staging.edits else ""
        )
        return f"ADMIN · {self._where}", staged or (
            "unlocked" if self.staging.unlocked else "read only"
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: saving and discarding need unsaved changes."""
        if action == "affected":  # a window holds one order at a time
            return bool(self.staging.saved) and self.session.job is None
        return action not in ("save", "discard") or bool(self.staging.edits)

    def redraw(self) -> None:
        """Redraw the screen, and keep the draft: every change to the edits comes by here."""
        super().redraw()
        self.keep()

    def keep(self) -> None:
        """Write the draft of the unsaved edits, and say so if that fails."""
        if failure := self.session.keep_edits():
            self.say(failure, BAD)

    @flow
    async def action_affected(self) -> None:
        """List the orders that rest on the records that were just saved."""
        await self.app.navigator.visit(Section.ORDERS, "\n".join(self.staging.saved))

    def on_screen_resume(self) -> None:
        """Redraw on coming back, as another screen may have changed the tables."""
        self.redraw()

    async def unlock(self) -> bool:
        """Ask for the password unless it was given already. Returns whether it has been."""
        if not self.staging.unlocked:
            self.staging.unlocked = await unlock(self.app)
            self.redraw()
        return self.staging.unlocked

    @flow
    async def action_save(self) -> None:
        """Review and save the staged changes."""
        await self.save()

    async def save(self, note: str = "") -> bool:
        """Show the staged changes, and save them if the user agrees. Returns whether it did."""
        staging, store = self.staging, ReferenceStore(self.session.folder)
        if not await self.unlock():
            return False
        choice = Choice("Save these changes?", await preview(self.app, staging), "Save", "Go back")
        if await self.app.ask(choice) != 0:
            return False
        while True:
            try:
                staging.snapshot = await background(store.save, list(staging.edits.values()), note)
                break
            except RecordConflict as conflict:
                if not await self._resolve(conflict):
                    return False
        staging.saved, staging.edits = [f"{table}/{name}" for table, name in staging.edits], {}
        self.redraw()
        way = (
            self.key_of("affected") if self.check_action("affected", ()) else "`twtui orders stale`"
        )
        self.say(f"Saved. Orders keep their results; {way} lists those that this affects.", GOOD)
        return True

    async def _resolve(self, conflict: RecordConflict) -> bool:
        def lines(width: int) -> list[Content]:
            return [
                each
                for edit, author in conflict.theirs
                for each in change_lines(
                    f"{author} has since changed {edit.key}, in {table_title(edit.table)}",
                    edit.table,
                    edit.changes,
                    width,
                )
            ]

        options = (
            "Save my values on top of theirs; theirs stay in the log",
            "Keep theirs, and drop my change to these records",
            "Go back without saving",
        )
        choice = await self.app.ask(Choice("Someone else saved first", lines, *options))
        if choice in (0, 1):
            self.staging.rebase([edit for edit, _ in conflict.theirs], keep_mine=choice == 0)
        return choice in (0, 1)

    @flow
    async def action_discard(self) -> None:
        """Drop the staged changes, if the user confirms that."""
        if await confirm(
            self.app,
            "Discard these changes?",
            lambda width: edit_lines(self.staging.edits.values(), width),
            "Discard them",
            "Keep them",
        ):
            self.staging.edits = {}
            self.redraw()
            self.say("The staged changes are discarded.")
