"""The records of one table."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.admin.editor import EditorScreen
from screens.admin.labels import label_of, table_title
from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.admin.viewer import ViewerScreen
from screens.runtime.actions import flow
from screens.runtime.theme import MUTED
from screens.widgets.dialogs import confirm
from screens.widgets.inputs import FilteredList
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import BLANK, wrapped
from twtui.model.text import folded, has_words
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES

_COLUMNS = {
    "materials": ("min_temperature", "max_temperature", "fatigue_class", "aliases"),
    "fluids": ("phase", "hazard", "aliases"),
    "tubes": ("outside_diameter", "wall"),
    "threads": ("major_diameter", "minor_diameter", "max_root_diameter"),
    "flanges": ("outside_diameter", "thickness", "raised_face_diameter"),
    "ratings": ("pressure",),
    "en_flanges": ("outside_diameter", "thickness", "raised_face_diameter"),
    "en_ratings": ("pressure",),
    "drillings": ("bolt_circle", "holes", "hole_diameter"),
    "ring_joints": ("ring", "pitch_diameter", "face_diameter"),
    "ferrules": ("outside_diameter", "groove_diameter"),
    "specifications": ("bar", "forging"),
    "drawing_rules": ("length_tolerance", "diameter_tolerance", "test_factor"),
    "headings": ("field",),
    "services": ("severity", "usual"),
    "compatibility": ("advice",),
    "practices": ("series", "binding"),
    "series": ("series", "root_diameter", "tip_diameter", "shape"),
    "customers": ("discount", "practice"),
    "rates": ("value", "unit", "placeholder"),
    "prices": ("bar", "tube", "flange", "machining", "placeholder"),
    "rules": ("value", "unit", "meaning"),
}


def _heading(table: str, name: str) -> str:
    """A value's label and unit, short enough for a column."""
    label = label_of(table, name).replace(" temperature", "").replace(" diameter", " Ø")
    return f"{label} {TABLES[table].unit_of(name)}".strip()


class RecordsScreen(AdminPage):
    """One table's records, filtered as one types."""

    BINDINGS = [
        key("accept", "Open"),
        key("filter", "Filter", "Filter the records"),
        key("edit", "Edit", "Edit this record"),
        key("add", "Add", "Add a record"),
        key("duplicate", "Copy", "Copy this record"),
        key("delete", "Delete", "Delete this record"),
    ]
    BAR = (
        *("save", "affected", "accept", "edit", "add", "filter"),
        *("back", "duplicate", "delete", "discard"),
    )

    def __init__(self, staging: Staging, name: str) -> None:
        super().__init__(staging, table_title(name))
        self.table_name = name
        self._detail = Pane(self._detail_lines, classes="fit")
        self.table = Table(
            ("", "Name", *(_heading(name, each) for each in _COLUMNS[name])),
            self._cells,
            lambda _: self.action_accept(),
            self._detail.redraw,
        )
        self.finder = FilteredList(self.table, lambda _: self._filter(0), "any word that is shown")

    def body(self) -> Iterable[Widget]:
        """The records, over what the chosen one says in words."""
        return self.finder, self._detail

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        """What the chosen record says in words, for which a column has no room."""
        cells = self.table.item.cells() if self.table.items else {}
        name = next((name for name in ("meaning", "advice", "source") if cells.get(name)), None)
        lead = f"{label_of(self.table_name, name)}: " if name else ""
        lines = wrapped(cells[name], width, MUTED, (lead, MUTED), most=5) if name else []
        return [*lines, *[BLANK] * (2 - len(lines))]

    def on_mount(self) -> None:
        """List the table's records, from the first."""
        self.table.empty = f"Nothing here. {self.key_of('add')} adds a record."
        self._filter(0)

    def redraw(self) -> None:
        """List the records again, as they would be once saved."""
        self._filter(None)
        super().redraw()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: those on a record need one in the list."""
        if action in ("accept", "edit", "duplicate", "delete"):
            return bool(self.table.items)
        return super().check_action(action, parameters)

    def _cells(self, record: Record) -> tuple[str, ...]:
        cells, staged = record.cells(), (self.table_name, record.key) in self.staging.edits
        return (
            "*" if staged else "",
            record.key,
            *(cells[name] for name in _COLUMNS[self.table_name]),
        )

    def _filter(self, cursor: int | None) -> None:
        words = folded(self.finder.input.value).split()
        records = self.staging.tables[self.table_name].values()
        # Until the filter changes, a record stays listed although an edit changes its words.
        kept = {each.key for each in self.table.items} if cursor is None else set()
        found = [
            each
            for each in records
            if each.key in kept or has_words(" ".join(self._cells(each)), words)
        ]
        self.table.fill(sorted(found, key=lambda each: folded(each.key) != " ".join(words)), cursor)
        self.redraw_keys()

    @flow
    async def action_accept(self) -> None:
        """Show the chosen record in full."""
        await self.app.push_screen(ViewerScreen(self.staging, self.table_name, self.table.item))

    async def _edit(self, old_key: str | None, cells: dict[str, str]) -> None:
        if await self.unlock():
            self.say()
            await self.app.push_screen(EditorScreen(self.staging, self.table_name, old_key, cells))

    @flow
    async def action_edit(self) -> None:
        """Open the chosen record's form."""
        await self._edit(self.table.item.key, self.table.item.cells())

    @flow
    async def action_add(self) -> None:
        """Open the form for a new record."""
        await self._edit(None, {})

    @flow
    async def action_duplicate(self) -> None:
        """Open the form for a copy of the chosen record.

        The copy will be changed, so it does not take the other's source or names.
        """
        own = dict.fromkeys(("aliases", "review_names", "source"), "")
        await self._edit(
            None, self.table.item.cells() | own | {"name": f"{self.table.item.key} copy"}
        )

    def action_filter(self) -> None:
        """Start typing a filter."""
        self.finder.start()

    @flow
    async def action_delete(self) -> None:
        """Stage the chosen record's deletion, if the user confirms that."""
        name = self.table.item.key
        if await self.unlock() and await confirm(
            self.app, "Delete this record?", name, "Stage its deletion", "Keep it"
        ):
            self.staging.stage(self.table_name, name, None)
            self.redraw()
