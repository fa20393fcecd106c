"""The list of reference tables."""

from collections.abc import Iterable

from textual.widget import Widget

from screens.admin.editor import EditorScreen
from screens.admin.labels import table_title
from screens.admin.log import LogScreen
from screens.admin.page import AdminPage
from screens.admin.preview import edit_lines
from screens.admin.records import RecordsScreen
from screens.admin.staging import Staging
from screens.runtime.actions import background, flow
from screens.runtime.theme import MUTED, WARN
from screens.widgets.dialogs import Choice
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import wrapped
from screens.work.window import Window
from store.reference import ReferenceStore
from twtui import __version__
from twtui.model.text import counted

_CONTENTS = {
    "materials": "Stress, modulus and thermal curves; limits",
    "fluids": "By CoolProp, composition or their own curves",
    "tubes": "Stock for fabricated wells",
    "threads": "NPT and BSP sizes, and their largest roots",
    "flanges": "Sizes by class",
    "ratings": "Flange pressure against temperature",
    "en_flanges": "EN 1092-1 sizes by PN",
    "en_ratings": "EN 1092-1 pressure against temperature",
    "drillings": "The bolt holes of flanges",
    "ring_joints": "Ring numbers and their grooves",
    "ferrules": "The flanges of hygienic clamps",
    "specifications": "The standards to which alloys are bought",
    "drawing_rules": "Tolerances, finish and test, by practice",
    "headings": "Columns of tag lists that were mapped by hand",
    "services": "Families of fluids, and alloys that suit them",
    "compatibility": "Further advice on materials in listed fluids",
    "practices": "Named sets of rules for designs",
    "series": "Stock shanks, with their bores and lengths",
    "customers": "Discounts, and their own practices",
    "rates": "Hourly rate, mark-up and hours of labour",
    "prices": "Bar, tube and flange prices by material",
    "rules": "The shop's thresholds and defaults",
    "change log": "Who changed what, and when; undo",
}


async def open_reference(app: Window, table: str = "materials") -> None:
    """Open the list of tables at one of them, or where the session's `resumed_edits` were left."""
    session = app.session
    staging = Staging(await background(ReferenceStore(session.folder).load, seed=True))
    draft, session.resumed_edits = session.resumed_edits, None
    if draft:
        staging.resume(draft)
    session.unsaved_edits = staging.draft
    forms = [*draft.beneath, draft.typed] if draft and draft.typed else []
    await app.push_screen(TablesScreen(staging, forms[0].table if forms else table))
    if forms:
        await app.push_screen(RecordsScreen(staging, forms[0].table))
    for form in forms:
        editor = EditorScreen(staging, form.table, form.key or None, form.before or {}, form.after)
        await app.push_screen(editor)


class TablesScreen(AdminPage):
    """The tables, and the way to the change log."""

    BINDINGS = [
        key("accept", "Open"),
        key(
            "upgrade",
            "Corrections",
            "Stage this release's corrections to the starter data",
        ),
    ]
    BAR = ("accept", "affected", "upgrade", "save", "discard", "back")

    def __init__(self, staging: Staging, first: str) -> None:
        super().__init__(staging, "Reference tables")
        self.table = Table(
            ("Table", "Records", "Holds"),
            self._cells,
            lambda _: self.action_accept(),
            classes="spaced",
        )
        self.table.items, self.table.cursor = list(_CONTENTS), list(_CONTENTS).index(first)

    def body(self) -> Iterable[Widget]:
        """The tables, over a note on who may change them."""
        yield self.table
        note = (
            "Everyone may read these tables; a change needs the password. "
            "Starter values come from public sources: verify them against your code."
        )
        yield Pane(lambda width, _: wrapped(note, width, MUTED), classes="fit")

    def on_mount(self) -> None:
        """Say how many starter records wait to be accepted, if any do."""
        if waiting := len(self.staging.snapshot.upgrade.offered):
            records = counted(waiting, "starter record")
            self.say(f"This release corrects or adds {records}, to be accepted.", WARN)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: upgrading needs starter records that differ."""
        if action == "upgrade":
            return bool(
                self.staging.snapshot.upgrade.offered or self.staging.snapshot.upgrade.edited
            )
        return super().check_action(action, parameters)

    @flow
    async def action_upgrade(self) -> None:
        """Show this release's corrections to the starter data, and offer to save them."""
        snapshot = self.staging.snapshot
        if edited := [
            snapshot.edit(*place, each) for place, each in snapshot.upgrade.edited.items()
        ]:
            title = "Edited by this site, so only listed"
            await self.app.ask(Choice(title, lambda width: edit_lines(edited, width), "Go on"))
        if snapshot.upgrade.offered and await self.unlock():
            self.staging.edits = {
                (e.table, e.key): e for e in snapshot.corrections()
            } | self.staging.edits
            self.redraw()
            await self.save(f"Corrections of twtui {__version__}")

    def _cells(self, name: str) -> tuple[str, ...]:
        records = self.staging.tables.get(name)
        return table_title(name), "" if records is None else str(len(records)), _CONTENTS[name]

    @flow
    async def action_accept(self) -> None:
        """Open the chosen table, or the change log."""
        if self.table.item == "change log":
            await self.app.push_screen(
                LogScreen(self.staging, await background(ReferenceStore(self.session.folder).log))
            )
        else:
            await self.app.push_screen(RecordsScreen(self.staging, self.table.item))

    @flow
    async def action_back(self) -> None:
        """Leave the tables, first asking what is to become of any staged changes."""
        if self.staging.edits:
            unsaved = f"They have {counted(len(self.staging.edits), 'unsaved change')}."
            choice = await self.app.ask(
                Choice("Leave the tables", unsaved, "Review and save", "Discard")
            )
            if choice is None or (choice == 0 and not await self.save()):
                return
        self.session.unsaved_edits = None
        self.keep()
        await self.app.pop_screen()
