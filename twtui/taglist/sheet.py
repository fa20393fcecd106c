"""The cells of a sheet that hold something, and the limits on what is read."""

from dataclasses import dataclass, field

from twtui.model.errors import InputError
from twtui.model.text import column_letters, quoted

MOST_BYTES = 50_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 500
# Titles, headings and units stand within this many filled rows of the top.
HEAD_ROWS = 50

# The filled cells of one row, by column.
Cells = dict[int, str]


class TooLarge(InputError):
    """A table with more rows or columns than the limits allow."""


class Cell(str):
    """Text about which a spreadsheet knows more.

    An `exact` number was stored as one, so its point is surely a decimal point. `unit` is a unit
    that its number format shows beside it. Other words of a format are part of the text: `95 %`.

    The marks are on the text so that they follow it wherever a layout moves or repeats it, as a
    ditto mark or a merged cell does. New text has none, so a value that is cut out of a cell must
    be made with `piece_of`.
    """

    exact = False
    struck = False
    unit = ""


def marked(text: str, *, exact: bool = False, struck: bool = False, unit: str = "") -> str:
    """The text as a `Cell` with these marks, or as it is if it has none."""
    if not (exact or struck or unit):
        return text
    cell = _Exact(text) if exact else Cell(text)
    if struck or unit:
        cell.struck, cell.unit = struck, unit
    return cell


class _Exact(Cell):
    """Most cells are plain numbers, which this spares a dictionary each."""

    exact = True


def piece_of(cell: str, text: str) -> str:
    """Text that was cut out of the cell, and is struck through if the cell is."""
    return marked(text, struck=is_struck(cell))


def is_exact(cell: str) -> bool:
    """Whether the cell was stored as a number, so that its point is a decimal point."""
    return isinstance(cell, Cell) and cell.exact


def is_struck(cell: str) -> bool:
    """Whether the cell is struck through."""
    return isinstance(cell, Cell) and cell.struck


def format_unit(cell: str) -> str:
    """The unit that the cell's number format shows beside it, if any."""
    return cell.unit if isinstance(cell, Cell) else ""


@dataclass(slots=True)
class Sheet:
    """The filled cells of one sheet, by row and column, both counted from 1.

    `delimiter` is empty unless the sheet came from text.

    `merges` are (top, left, bottom, right), and `widths` the cells that each line of text had.
    `comments` are by (row, column); the nth text box, which has no cell, is under (0, n).

    A sheet that is `printed` came from a PDF. Its `doubts` are placed as comments are, and say why
    a cell may not be what was meant.
    """

    name: str
    rows: dict[int, Cells] = field(default_factory=dict)
    delimiter: str = ""
    note: str = ""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)
    widths: dict[int, int] = field(default_factory=dict)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    printed: bool = False
    doubts: dict[tuple[int, int], str] = field(default_factory=dict)

    def put(self, row: int, column: int, text: str) -> None:
        """Put the text in a cell, unless it is empty."""
        if text:
            self.rows.setdefault(row, {})[column] = text

    def place(self, row: int, column: int) -> str:
        """Where a cell is, as a message says it: `sheet 'Tags', cell C7`."""
        cell = f"cell {column_letters(column)}{row}"
        return f"sheet {quoted(self.name)}, {cell}" if self.name else cell

    def check_extent(self, rows: list[int], columns: list[int]) -> None:
        """Raise TooLarge if more of its rows or columns would be read than the limits allow."""
        if len(rows) > MOST_ROWS:
            place = self.place(rows[MOST_ROWS], min(self.rows[rows[MOST_ROWS]]))
            raise TooLarge(f"{place} is past the limit of {MOST_ROWS:,} rows. Split the list.")
        if len(columns) > MOST_COLUMNS:
            column = columns[MOST_COLUMNS]
            place = self.place(next(n for n, row in self.rows.items() if column in row), column)
            raise TooLarge(f"{place} is past the limit of {MOST_COLUMNS} columns. Remove some.")


def check_size(size: int, place: str = "it") -> None:
    """Raise InputError if what `place` names holds more bytes than the limit allows."""
    if size > MOST_BYTES:
        raise InputError(
            f"{place} holds more than the limit of {MOST_BYTES // 10**6} MB. Split it."
        )


def guarded(text: str) -> str:
    """The text for a CSV cell, marked so that a spreadsheet will not take it for a formula."""
    return "'" + text if text.lstrip("'")[:1] in ("=", "+", "-", "@") else text


def unguarded(text: str) -> str:
    """A CSV cell's text without a guard against formulas: ours, or a spreadsheet's `="…"`."""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if text.startswith("'") and guarded(text) != text else text
