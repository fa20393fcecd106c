"""The grid that was found on a PDF's pages, to be held against the print."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len
from textual.binding import Binding
from textual.content import Content
from textual.widget import Widget

from screens.runtime.theme import CURSOR, MUTED, WARN
from screens.widgets.keys import key
from screens.widgets.lines import MOVES, Lines, Pane
from screens.widgets.text import cut, line, wrapped
from screens.work.window import WindowPage
from twtui.model.text import column_letters, printable, sentence
from twtui.taglist.sheet import Sheet, is_struck

_WIDEST_COLUMN = 26
# Titles and notes are cut sooner, as their rows have few cells.
_WIDEST_FOR_TITLE = 16
_DETAIL_LINES = 3


class CellGrid(Lines, can_focus=True):
    """A sheet's cells under their letters, with a cursor on one."""

    BINDINGS = [
        *MOVES,
        Binding("left", "step(-1)", show=False),
        Binding("right", "step(1)", show=False),
        Binding("home", "step(-1000000)", show=False),
        Binding("end", "step(1000000)", show=False),
    ]

    def __init__(self, sheet: Sheet, detail: Pane) -> None:
        super().__init__()
        self.detail = detail
        self.take(sheet)

    def take(self, sheet: Sheet) -> None:
        """Show this sheet from its first cell."""
        self.sheet, self.rows, self.widths = sheet, list(sheet.rows), _widths(sheet)
        self.columns = list(self.widths)
        self.row = self.top = self.first_column = 0
        self.column = self.columns.index(min(sheet.rows[self.rows[0]]))

    @property
    def room(self) -> int:
        """How many rows are in view under the columns' letters."""
        return self.size.height - 1

    @property
    def place(self) -> tuple[int, int]:
        """The sheet's row and column under the cursor."""
        return self.rows[self.row], self.columns[self.column]

    def go_to(self, row: int, column: int) -> None:
        """Move the cursor to this row and column of those that are shown, or to the nearest."""
        self.row = max(min(row, len(self.rows) - 1), 0)
        self.column = max(min(column, len(self.columns) - 1), 0)
        self.refresh()
        self.detail.redraw()

    def action_move(self, rows: int) -> None:
        """Move the cursor down by so many rows, or up."""
        self.go_to(self.row + rows, self.column)

    def action_step(self, columns: int) -> None:
        """Move the cursor right by so many columns, or left."""
        self.go_to(self.row, self.column + columns)

    def _columns_in_view(self, width: int) -> list[int]:
        """The columns that fit in this width, once the view has moved to hold the cursor."""

        def needed(first: int, last: int) -> int:
            return sum(self.widths[n] + 1 for n in self.columns[first : last + 1])

        self.first_column = min(self.first_column, self.column)
        while self.first_column < self.column and needed(self.first_column, self.column) > width:
            self.first_column += 1
        later = range(self.first_column, len(self.columns))
        return [self.columns[n] for n in later if needed(self.first_column, n) <= width]

    def render(self) -> Content:
        """The part of the grid around the cursor."""
        self.keep_in_view(self.row, self.row, len(self.rows))
        margin = len(str(self.rows[-1])) + 1
        shown = self._columns_in_view(self.size.width - margin - 3)
        letters = "".join(f" {column_letters(n):{self.widths[n]}}" for n in shown)
        before = "‹" if self.first_column else ""
        after = " ›" if shown[-1:] != self.columns[-1:] else ""
        lines = [
            line(
                (f"{row:>{margin - 1}} ", MUTED),
                *(part for n in shown for part in (("│", MUTED), self._cell(row, n))),
            )
            for row in self.rows[self.top : self.top + self.room]
        ]
        head = line((f"{before:{margin}}{letters}{after}", MUTED))
        return self.window(lines, len(self.rows), [head])

    def _cell(self, row: int, column: int) -> tuple[str, str]:
        """A cell's text as it is shown, and its style."""
        text = self.sheet.rows[row].get(column, "")
        style = WARN if _remark(self.sheet, (row, column)) else ""
        shown = cut(f"! {text}" if style else text, self.widths[column])
        return shown, CURSOR if (row, column) == self.place else style


def _widths(sheet: Sheet) -> dict[int, int]:
    """The width of each column that holds anything, from left to right."""
    widths: dict[int, int] = {}
    fullest = max(map(len, sheet.rows.values()))
    for row, cells in sheet.rows.items():
        most = _WIDEST_COLUMN if 2 * len(cells) > fullest else _WIDEST_FOR_TITLE
        for column, text in cells.items():
            needed = cell_len(printable(text)) + (2 if _remark(sheet, (row, column)) else 0)
            widths[column] = max(widths.get(column, 2), min(needed, most))
    return dict(sorted(widths.items()))


def _remark(sheet: Sheet, place: tuple[int, int]) -> str:
    """What is doubtful or marked about a cell, if anything."""
    row, column = place
    if is_struck(sheet.rows[row].get(column, "")):
        return "It is struck through."
    if place in sheet.doubts:
        return f"{sentence(sheet.doubts[place])}."
    return f"Mark-up: {sheet.comments[place]}" if place in sheet.comments else ""


class PagesScreen(WindowPage):
    """Each sheet that came from a PDF, with the name of its file."""

    topic = "import"
    BINDINGS = [
        key("grid", "Next page", "Show the grid of the next page"),
        key("next_problem", "Next mark", "Go to the next cell that is doubtful or marked up"),
    ]
    BAR = ("grid", "next_problem")

    def __init__(self, sheets: Sequence[tuple[str, Sheet]]) -> None:
        super().__init__()
        self.sheets, self.shown = sheets, 0
        self._detail = Pane(self._detail_lines, classes="fit")
        _, first = sheets[0]
        self.grid = CellGrid(first, self._detail)

    def heading(self) -> tuple[str, str]:
        """The file and the page that is shown, and which of how many that is."""
        name, sheet = self.sheets[self.shown]
        return f"Grid · {name} · {sheet.name}", f"{self.shown + 1} of {len(self.sheets)}"

    def body(self) -> Iterable[Widget]:
        """The grid, over the cursor's cell in full."""
        return self.grid, self._detail

    def _marked(self) -> list[tuple[int, int]]:
        """The row and the column of each cell that is doubtful or marked up."""
        sheet = self.grid.sheet
        places = ((row, column) for row, cells in sheet.rows.items() for column in cells)
        return [place for place in places if _remark(sheet, place)]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether there is another page, or a marked cell."""
        if action == "next_problem":
            return bool(self._marked())
        return len(self.sheets) > 1 if action == "grid" else True

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        """The cursor's cell in full, and else what stands on the page outside the grid."""
        sheet, (row, column) = self.grid.sheet, self.grid.place
        text = f"{column_letters(column)}{row}: {sheet.rows[row].get(column, '(empty)')}"
        outside = "; ".join(each for (at, _), each in sheet.comments.items() if at == 0)
        lines = wrapped(text, width, most=2)
        if remark := _remark(sheet, (row, column)):
            lines += wrapped(remark, width, WARN, most=_DETAIL_LINES - len(lines))
        elif outside:
            lines += wrapped(f"Outside the grid: {outside}", width, MUTED, most=1)
        return [*lines, *[line()] * (_DETAIL_LINES - len(lines))]

    def action_grid(self) -> None:
        """Show the next page, or after the last the first."""
        self.shown = (self.shown + 1) % len(self.sheets)
        _, sheet = self.sheets[self.shown]
        self.grid.take(sheet)
        self.redraw()

    def action_next_problem(self) -> None:
        """Go to the next cell that is doubtful or marked up."""
        grid, marked = self.grid, self._marked()
        row, column = next((place for place in marked if place > grid.place), marked[0])
        grid.go_to(grid.rows.index(row), grid.columns.index(column))
