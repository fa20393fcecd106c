"""Finding the table in a sheet: which rows are its headings and units, and which its data."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown
from twtui.taglist.headings.meanings import (
    is_unit,
    read_heading,
    unit_in,
    unit_splits,
    without_symbols,
)
from twtui.taglist.headings.units import without_factor
from twtui.taglist.headings.vocabulary import CASE_WORDS, KNOWN, words_in
from twtui.taglist.lexicon.proposals import CASE_TERMS, likely_concept, terms_of
from twtui.taglist.sheet import HEAD_ROWS, Cells, Sheet, is_struck
from twtui.units.kinds import KINDS

_NUMERIC = re.compile(r"[+−–-]?\s*[.,]?\d")
_MOST_ROWS_ABOVE, _MOST_ROWS_BELOW = 2, 4
_GROUP_TERMS = frozenset(["well", "process", "condition", "pipe", "mechanical", "sensor", "stem"])
_DITTO = re.compile(
    r"""-? ?(?:["”“„〃″]|''|,,|//|↑) ?-?|ditto|dito|dto\.?|-?do[.-]?|d[°º]"""
    r"|[ií]dem\.?|[ií]d\.|desgl\.?|(?:same )?as above|same|wie oben|s\. ?o\.|come sopra|c\.s\."
    r"|igual|dgl\.?|w\. ?o\.|zie boven|als boven|idem dito|mesmo|id[eé]ntico|uguale",
    re.IGNORECASE,
)
# A row and a column.
CellPlace = tuple[int, int]


@dataclass(frozen=True, slots=True)
class ColumnHead:
    """What stands over one column of data: its headings from the top down, and any unit.

    In a form, `row` is that of its label. One half of a pair has the `whole` heading.
    """

    index: int
    parts: tuple[str, ...]
    unit: str = ""
    hidden: bool = False
    row: int = 0
    whole: str = ""

    @property
    def lowest(self) -> str:
        """The heading next to the data, under any group's title; nothing if it has none."""
        return self.parts[-1] if self.parts else ""


@dataclass(slots=True)
class SheetTable:
    """Records under their heads, by line. The lines of a table that runs `across` are columns.

    `band` holds the rows of headings, and `loose` the cells that stand around the table, both by
    row. Where the labels run down the side, `places` has the head of each cell that holds a value,
    by (row, column), and `labels` the cells that name the values or give their units.
    """

    sheet: Sheet
    heading_line: int
    heads: list[ColumnHead]
    records: dict[int, Cells]
    across: bool = False
    is_form: bool = False
    band: dict[int, Cells] = field(default_factory=dict)
    loose: dict[int, Cells] = field(default_factory=dict)
    places: dict[CellPlace, int] = field(default_factory=dict)
    labels: set[CellPlace] = field(default_factory=set)

    @property
    def runs_down(self) -> bool:
        """Whether its labels run down the side."""
        return self.across or self.is_form

    def under_struck_headings(self) -> set[int]:
        """The indexes of the heads that have a heading, a label or a unit struck through."""
        if not self.runs_down:
            return {n for cells in self.band.values() for n in cells if is_struck(cells[n])}
        found = set()
        for row, label in self.labels:
            if is_struck(self.sheet.rows.get(row, {}).get(label, "")):
                # A label is that of the next value in its row; a unit may follow the last.
                values = sorted(column for line, column in self.places if line == row)
                own = [column for column in values if column > label][:1] or values[-1:]
                found |= {self.places[row, column] for column in own}
        return found


class HeadingRow(NamedTuple):
    """The `line` that most looks like a row of headings, and how many `headings` it has."""

    line: int
    headings: float


def is_numeric(cell: str) -> bool:
    """Whether the cell starts with a number, with or without a sign."""
    return _NUMERIC.match(cell) is not None


@lru_cache(maxsize=4096)
def is_ditto(cell: str) -> bool:
    """Whether the cell says that it is the same as the one before."""
    return len(cell) < 14 and _DITTO.fullmatch(cell) is not None


def is_sentence(cell: str) -> bool:
    """Whether the cell has more words than a tag or a value does."""
    return len(cell.split()) > 4


def is_vocabulary(cell: str) -> bool:
    """Whether the cell could be part of a heading: known words, with or without a unit."""
    texts = (cell, *(name for name, _ in unit_splits(cell)))
    return any(
        (words := words_in(without_symbols(text))) and KNOWN.issuperset(words) for text in texts
    )


def is_heading_text(cell: str) -> bool:
    """Whether the cell could be a heading or a part of one, in any of the lexicon's languages."""
    if is_vocabulary(cell):
        return True
    if len(cell) > 60 or is_numeric(cell):
        return False
    terms = terms_of(cell)
    return bool(terms and (terms <= CASE_TERMS | _GROUP_TERMS or likely_concept(cell)))


def is_unit_cell(cell: str) -> bool:
    """Whether the cell is just a unit, and no word for a case such as `min`."""
    return is_unit(unit_in(cell)) and CASE_WORDS.keys().isdisjoint(words_in(cell)[:1])


def as_text(cells: Cells) -> str:
    """The cells of a row as one text, with spaces between them."""
    return " ".join(cells.values())


def best_heading_row(sheet: Sheet, counts: Callable[[str], float]) -> HeadingRow:
    """The first row with about the most headings, by what each cell `counts`; else most cells."""
    rows = {n: set(cells.values()) for n, cells in islice(sheet.rows.items(), HEAD_ROWS)}
    known = {n: sum(map(counts, islice(cells, 1000))) for n, cells in rows.items()}
    fits = known if any(known.values()) else {n: len(cells) for n, cells in rows.items()}
    top = next(n for n, fit in fits.items() if fit > 0.6 * max(fits.values()))
    return HeadingRow(top, known[top])


def table_in(sheet: Sheet, top: int) -> SheetTable:
    """The table whose main row of headings is `top`."""
    lines = list(sheet.rows)
    first, last = _ends_of_band(sheet, lines, top)
    band = lines[first : last + 1]
    records = _with_merged(sheet, {line: sheet.rows[line] for line in lines[last + 1 :]})
    headed = {column for line in band for column in sheet.rows[line]}
    # A cell under no heading belongs to the table only beside others that do.
    beside = (cells.keys() for cells in records.values() if not headed.isdisjoint(cells))
    columns = sorted(headed.union(*beside))
    sheet.check_extent(list(records), columns)
    return SheetTable(
        sheet,
        top,
        _heads(sheet, band, top, columns),
        records,
        band={line: sheet.rows[line] for line in band},
        loose={line: sheet.rows[line] for line in lines[:first]},
    )


def _ends_of_band(sheet: Sheet, lines: list[int], top: int) -> tuple[int, int]:
    """The places among `lines` of the first and last rows of headings, around the main one."""
    main = first = last = lines.index(top)
    while first > 0 and main - first < _MOST_ROWS_ABOVE and _is_above(sheet, lines, first):
        first -= 1
    for n in range(main + 1, min(main + 1 + _MOST_ROWS_BELOW, len(lines))):
        data = sheet.rows[lines[n + 1]] if n + 1 < len(lines) else {}
        if not _is_below(sheet.rows[lines[n]], sheet.rows[top], data):
            break
        last = n
    return first, last


def is_units_row(cells: Cells, headings: Cells) -> bool:
    """Whether the row holds units for the headings above it."""
    filled = {
        n: without_factor(cell).text.strip() if len(cell) > 4 else cell
        for n, cell in cells.items()
        if not is_unknown(cell) and cell != headings.get(n)
    }
    # A tag called K is no unit.
    units = sum(
        is_unit_cell(cell)
        and (
            (meaning := read_heading(headings.get(n, ""))) is None
            or FIELDS[meaning.field].kind in KINDS
        )
        for n, cell in filled.items()
    )
    return units > len(filled) / 3 and not any(
        is_numeric(cell) and not is_unit_cell(cell) for cell in filled.values()
    )


def _is_above(sheet: Sheet, lines: list[int], first: int) -> bool:
    """Whether the row over the headings groups them, and is no title."""
    cells, below = sheet.rows[lines[first - 1]], sheet.rows[lines[first]]
    # A title block has labels and numbers, but so may one group of several: `At 100 % load`.
    of_title = sum(bool(re.search(r":|\d{3}", c)) and not is_vocabulary(c) for c in cells.values())
    groups = sum(map(is_heading_text, cells.values()))
    return (
        lines[first - 1] == lines[first] - 1
        and (len(cells) > 1 or min(cells) > min(below))
        and not any(map(is_numeric, cells.values()))
        and groups > 2 * of_title
    )


def _is_below(cells: Cells, headings: Cells, data: Cells) -> bool:
    """Whether a row under the headings holds more of them, or their units. `data` is the next."""
    if is_units_row(cells, headings) or _numbers_the_columns(cells):
        return True
    filled = {
        n: cell for n, cell in cells.items() if not is_unknown(cell) and cell != headings.get(n)
    }
    if any(map(is_numeric, filled.values())):
        return False
    for column, cell in filled.items():
        meaning = read_heading(headings.get(column, ""))
        if meaning and meaning.field == "tag" and not is_vocabulary(cell):
            return False
    # Symbols, or the same headings in another language, stand over the next row's numbers.
    over_numbers = sum(is_numeric(data.get(column, "")) for column in filled)
    if over_numbers > max(len(filled) / 3, 3) and not any(
        re.search(r"\d{3}", c) for c in filled.values()
    ):
        return True
    return 2 * sum(is_unit_cell(c) or is_heading_text(c) for c in filled.values()) >= len(filled)


def _numbers_the_columns(cells: Cells) -> bool:
    """Whether the row is only 1, 2, 3 and so on."""
    numbers = [cell.strip("()") for cell in cells.values()]
    return len(numbers) > 5 and numbers == [str(n) for n in range(1, len(numbers) + 1)]


def _with_merged(sheet: Sheet, records: dict[int, Cells]) -> dict[int, Cells]:
    """The records, with a cell that is merged downwards in each of its rows."""
    for top, left, bottom, _ in sheet.merges:
        if text := records.get(top, {}).get(left):
            lines = range(top + 1, bottom + 1) if bottom - top < len(records) else list(records)
            for line in (line for line in lines if top < line <= bottom and line in records):
                records[line] = dict(sorted((records[line] | {left: text}).items()))
    return records


def _heads(sheet: Sheet, band: list[int], top: int, columns: list[int]) -> list[ColumnHead]:
    """What the rows of the `band` have over each of the columns."""
    parts: dict[int, list[str]] = {column: [] for column in columns}
    units: dict[int, str] = {}
    band = [line for line in band if not _numbers_the_columns(sheet.rows[line])]
    for n, line in enumerate(band):
        cells = {
            c: cell
            for c, cell in sheet.rows[line].items()
            if line == top or not is_unknown(cell) or likely_concept(cell)
        }
        of_units = line > top and is_units_row(sheet.rows[line], sheet.rows[top])
        below = {c for lower in band[n + 1 :] for c in sheet.rows[lower]}
        titled = {c for upper in band[:n] for c in sheet.rows[upper]}
        for column, cell in _spread(sheet, line, cells, columns, below, titled).items():
            if line > top and (is_unit_cell(cell) or (of_units and not _is_word_of_heading(cell))):
                units[column] = unit_in(cell)
            elif cell not in parts[column]:
                parts[column].append(cell)
    return [
        ColumnHead(
            column, tuple(parts[column]), units.get(column, ""), column in sheet.hidden_columns
        )
        for column in columns
    ]


def _is_word_of_heading(cell: str) -> bool:
    """Whether a cell among units belongs to the heading, as `Max` or `U (mm)` does."""
    if " / " in cell and all(map(is_unit_cell, cell.split(" / "))):
        return False
    symbol, _, unit = cell.partition(" ")
    if symbol in ("T", "t", "P", "p", "V", "v", "Q") and is_unit_cell(unit):
        return not is_unit_cell(cell)
    return is_vocabulary(cell) or (
        not is_unit_cell(without_factor(cell).text) and is_heading_text(cell)
    )


def _spread(
    sheet: Sheet, line: int, cells: Cells, columns: list[int], below: set[int], titled: set[int]
) -> Cells:
    """The row's headings, each in all the columns that it is merged over.

    One that is not merged holds for the columns with a heading or a unit `below`, up to the next
    one in its row, or to a column that is `titled` further up.
    """
    ends = {left: right for top, left, _, right in sheet.merges if top == line}

    def reaches(start: int, column: int) -> bool:
        if start in ends:
            return column <= ends[start]
        return start in below and column in below and column not in titled

    spread, start = {}, None
    for column in columns:
        if column in cells:
            start = column
        elif start is not None and not reaches(start, column):
            start = None
        if start is not None:
            spread[column] = cells[start]
    return spread
