"""How each column of a tag list was read, to be corrected before it is imported."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.runtime.actions import background, flow
from screens.runtime.theme import BAD, MUTED, STRONG, WARN
from screens.widgets.dialogs import Picker
from screens.widgets.lines import Pane, Table
from screens.widgets.page import key
from screens.widgets.text import BLANK, line, wrapped
from screens.work.job import Job, Place
from screens.work.job_page import open_job
from screens.work.window import WindowPage
from twtui.model.entry import Task
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.text import counted
from twtui.taglist.headings import CASE_FIELDS
from twtui.taglist.layout import Column, Layout
from twtui.taglist.read import layouts, read_tag_list
from twtui.taglist.sheet import Sheet
from twtui.units.kinds import KINDS
from twtui.units.parse import with_unit

_CARRIED, _IN_CELLS = "not used, carried along", "as in the cells"
_FIELDS = [
    _CARRIED,
    *(name for name in COLUMNS if name != "unreadable"),
    *(f"{name} {case}" for name in CASE_FIELDS for case in ("min", "normal", "max")),
]


class ColumnsScreen(WindowPage):
    topic = "import"
    BINDINGS = [
        key("enter", "accept", "Correct", "Correct how this column is read"),
        key("f4", "task", "Check/design", "Switch between checking and designing these tags"),
        key("f5", "import", "Import", "Import the tags"),
    ]
    BAR = ("import", "accept", "task", "back")

    def __init__(self, source: str, sheets: list[Sheet]) -> None:
        super().__init__()
        self.source, self.sheets = source, sheets
        self.mapping: dict[str, str] = {}
        self.layouts = layouts(sheets, self.mapping)
        fields = {meaning.field for layout in self.layouts for _, meaning in layout.known}
        self.work: Task = (
            "check" if fields & {"root_diameter", "tip_diameter", "profile"} else "design"
        )
        self.table = Table(
            ("Heading", "Read as", "Unit", "First value"),
            self._cells,
            lambda _: self.action_accept(),
        )

    def heading(self) -> tuple[str, str]:
        return f"Import · {self.source}", ""

    def body(self) -> Iterable[Widget]:
        yield Pane(self._lead, classes="fit")
        yield self.table

    def on_mount(self) -> None:
        self._fill()

    def _fill(self) -> None:
        self.table.fill(
            [
                (layout, column)
                for layout in self.layouts
                for column in layout.columns
                if (column.heading or column.sample) and not column.is_result
            ]
        )
        self.say(
            " ".join(
                problem.partition(", or map it")[0]
                for layout in self.layouts
                for problem in layout.problems
            ),
            BAD,
        )
        self.redraw()

    def _lead(self, width: int, height: int) -> list[Content]:
        rows = sum(layout.row_count for layout in self.layouts)
        work = "checked as existing wells" if self.work == "check" else "designed"
        hint = "Enter corrects how a column is read. F5 imports."
        return [
            BLANK,
            line((f"{counted(rows, 'row')}, to be {work}.", STRONG)),
            *wrapped(hint, width, MUTED),
            BLANK,
        ]

    def _cells(self, item: tuple[Layout, Column]) -> tuple[str, ...]:
        layout, column = item
        heading = f"{layout.sheet.name}: {column.label}" if len(self.layouts) > 1 else column.label
        meaning = column.meaning
        if meaning is None:
            return heading, _CARRIED, "", column.sample
        unit = meaning.unit
        if FIELDS[meaning.field].kind in KINDS and not unit and column.sample:
            unit = "MISSING" if with_unit(column.sample, "x") != column.sample else _IN_CELLS
        return heading, f"{FIELDS[meaning.field].label} {meaning.case}".strip(), unit, column.sample

    def action_task(self) -> None:
        self.work = "design" if self.work == "check" else "check"
        self.redraw()

    @flow
    async def action_accept(self) -> None:
        if self.table.item is None:
            return
        layout, column = self.table.item
        name = await self.app.ask(
            Picker(
                f"Read '{column.label}' as",
                _FIELDS,
                lambda name: FIELDS[name.split()[0]].label if name != _CARRIED else "",
            )
        )
        if name is None:
            return
        choice = "" if name == _CARRIED else name
        if choice and (kind := KINDS.get(FIELDS[name.split()[0]].kind)):
            unit = await self.app.ask(
                Picker(
                    "Its unit, where a cell gives none",
                    [_IN_CELLS, *dict.fromkeys(each.symbol for each in kind.units.values())],
                )
            )
            if unit is None:
                return
            choice += "" if unit == _IN_CELLS else f" [{unit}]"
        unique = (
            column.heading and [each.heading for each in layout.columns].count(column.heading) == 1
        )
        self.mapping[column.heading if unique else f"column {column.index + 1}"] = choice
        self.layouts = layouts(self.sheets, self.mapping)
        self._fill()

    @flow
    async def action_import(self) -> None:
        tag_list = await background(read_tag_list, self.sheets, self.work, self.mapping)
        await open_job(
            self.app,
            Job(await self.session.context(), tag_list.entries, dirty=True),
            Place.TAGS,
            replacing=True,
        )
        self.app.page.say(" ".join(tag_list.notes), WARN)
