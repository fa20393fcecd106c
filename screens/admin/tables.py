"""The list of reference tables."""

from collections.abc import Iterable

from textual.widget import Widget

from screens.admin.log import LogScreen
from screens.admin.page import AdminPage
from screens.admin.records import RecordsScreen
from screens.admin.staging import Staging
from screens.runtime.actions import background, flow
from screens.runtime.theme import MUTED
from screens.widgets.dialogs import Choice
from screens.widgets.lines import Pane, Table
from screens.widgets.page import key
from screens.widgets.text import wrapped
from screens.work.window import Window
from store.reference import ReferenceStore

_CONTENTS = {
    "materials": "Stress, modulus and thermal curves; limits",
    "fluids": "From CoolProp, or with their own curves",
    "tubes": "Stock for fabricated wells",
    "threads": "NPT and BSP sizes, and the largest root of each",
    "flanges": "Sizes by class",
    "ratings": "Flange pressure against temperature",
    "compatibility": "Advice on materials in fluids",
    "customers": "Discounts",
    "rates": "Hourly rate, mark-up and hours of labour",
    "prices": "Bar, tube and flange prices by material",
    "rules": "The shop's thresholds, allowances and defaults",
    "change log": "Who changed what, and when; undo",
}


async def open_reference(app: Window, table: str = "materials") -> None:
    await app.push_screen(
        TablesScreen(
            Staging(await background(ReferenceStore(app.session.folder).load, seed=True)), table
        )
    )


class TablesScreen(AdminPage):
    BINDINGS = [key("enter", "accept", "Open")]
    BAR = ("accept", "save", "discard", "back")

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
        yield self.table
        note = (
            "Everyone may read these tables; a change needs the password. "
            "Starter values come from public sources: verify them against your code."
        )
        yield Pane(lambda width, _: wrapped(note, width, MUTED), classes="fit")

    def _cells(self, name: str) -> tuple[str, ...]:
        records = self.staging.tables.get(name)
        return name.capitalize(), "" if records is None else str(len(records)), _CONTENTS[name]

    @flow
    async def action_accept(self) -> None:
        if self.table.item == "change log":
            await self.app.push_screen(
                LogScreen(self.staging, await background(ReferenceStore(self.session.folder).log))
            )
        else:
            await self.app.push_screen(RecordsScreen(self.staging, self.table.item))

    @flow
    async def action_back(self) -> None:
        if unsaved := self.unsaved():
            choice = await self.app.ask(
                Choice("Leave the tables", unsaved, "Review and save", "Discard")
            )
            if choice is None or (choice == 0 and not await self.save()):
                return
        await self.app.pop_screen()
