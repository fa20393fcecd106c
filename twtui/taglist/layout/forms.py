"""Sheets whose labels run down the side: a form for one tag, or one tag in each column."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown
from twtui.taglist.headings.meanings import is_heading, read_heading, takes_unit, unit_in
from twtui.taglist.headings.vocabulary import CASE_WORDS, NEUTRAL, words_in
from twtui.taglist.layout.tables import (
    Head,
    Table,
    as_text,
    is_numeric,
    is_unit_cell,
    is_vocabulary,
)
from twtui.taglist.sheet import MOST_COLUMNS, Cells, Sheet
from twtui.units.kinds import KINDS

# A form has at least this many known labels in one column.
LEAST_LABELS = 3
_SAMPLE_COLUMNS = 20
_SYMBOL = re.compile(r"[=:]|[^\W\d_]{1,3}\d?\s*[=:]?")
_TITLE = re.compile(r"sheet|report|blatt|calculation|specification", re.IGNORECASE)
_DEFAULT_NAME = re.compile(r"(sheet|tabelle|feuil|hoja|page)? ?\d*", re.IGNORECASE)


@dataclass(slots=True)
class _Item:
    """One label, the titles that it stands under, and the cells that go with it."""

    line: int
    column: int
    above: tuple[str, ...]
    label: str
    cells: Cells = field(default_factory=dict)

    @property
    def field(self) -> str:
        meaning = read_heading(self.label)
        return meaning.field if meaning else ""

    def is_unit(self, cell: str) -> bool:
        if not self.field:
            return is_unit_cell(cell)
        own = takes_unit(self.field, unit_in(cell))
        return own or (FIELDS[self.field].kind in KINDS and len(cell) > 1 and is_unit_cell(cell))

    @property
    def values(self) -> Cells:
        """The cells that are neither unit nor symbol."""
        cells = {n: cell for n, cell in self.cells.items() if not self.is_unit(cell)}
        measured = any(map(is_numeric, cells.values()))
        if measured and (not self.field or FIELDS[self.field].kind in KINDS):
            first = next(n for n, cell in cells.items() if is_numeric(cell))
            symbols = {n for n, c in cells.items() if n < first and _SYMBOL.fullmatch(c)}
            cells = {
                n: c
                for n, c in cells.items()
                if n not in symbols or c.upper() in ("FV", "AMB", "ATM")
            }
        return {n: cell for n, cell in cells.items() if cell not in ("=", ":")}

    def unit_for(self, column: int) -> str:
        """The next unit to the right of a value, or else the nearest to its left."""
        units = {n: unit_in(cell) for n, cell in self.cells.items() if self.is_unit(cell)}
        before = any(n < min(self.values, default=0) for n in units)
        near = [n for n in units if n < column][-1:] if before else [n for n in units if n > column]
        return units[near[0]] if near else ""


def label_counts(sheet: Sheet) -> Counter[int]:
    """How many different fields the cells of each column name."""
    named = {
        (column, meaning.field, meaning.case)
        for cells in islice(sheet.rows.values(), MOST_COLUMNS)
        for column, cell in islice(cells.items(), _SAMPLE_COLUMNS)
        if not is_numeric(cell) and (meaning := read_heading(cell))
    }
    return Counter(column for column, _, _ in named)


def form_in(sheet: Sheet, counts: Counter[int]) -> Table:
    labels = {column for column, count in counts.items() if count > 1}
    if len(labels) == 1 and (columns := _record_columns(sheet, min(labels))):
        return _tags_across(sheet, min(labels), columns)
    return _one_tag(sheet, labels)


def _rows_at(sheet: Sheet, label: int) -> Iterator[_Item]:
    """Each row as one item, for a sheet with one column of labels."""
    titles = _Titles(sheet)
    for line, cells in sheet.rows.items():
        after = {n: cell for n, cell in cells.items() if n > label}
        if not after and (titles.take(line, cells) or label not in cells):
            continue
        titles.take_group(line, {n: cell for n, cell in cells.items() if n < label})
        yield _Item(line, label, titles.over(line, label), cells.get(label, ""), after)


def _record_columns(sheet: Sheet, label: int) -> list[int]:
    """The columns that each hold a tag or a case, if there are several."""
    items = [item for item in _rows_at(sheet, label) if item.field]
    filled = Counter(n for item in items for n, c in item.values.items() if not is_unknown(c))
    numeric = {n for item in items for n, cell in item.values.items() if is_numeric(cell)}
    named = {
        column
        for item in items
        if item.field in ("tag", "case")
        for column, cell in item.values.items()
        if not is_unknown(cell) and (column in numeric or filled[column] > 1)
    }
    full = {n for n, count in filled.items() if count >= 0.6 * len(items) and n in numeric}
    if len(named) > 1:
        return sorted(named | {n for n in numeric if n > min(named)})
    return sorted(full) if len(full) > 1 and not named else []


def _tags_across(sheet: Sheet, label: int, columns: list[int]) -> Table:
    items = list(_rows_at(sheet, label))
    first = next(item.line for item in items if item.field)
    table = Table(sheet, label, [], {column: {} for column in columns}, across=True)
    has_tags = any(item.field == "tag" for item in items)
    spans = {(top, left): right for top, left, _, right in sheet.merges}
    for item in items:
        values = {n: cell for n, cell in item.cells.items() if n in table.records}
        if not item.field and len(values) > 1 and all(map(_is_case, values.values())):
            item.above, item.label = (), "case"
        elif not has_tags and item.line < first and len(set(values.values())) == len(columns):
            item.above, item.label, has_tags = (), "tag", True
        elif item.line < first or not (item.label or values):
            table.outside[item.line] = as_text(sheet.rows[item.line])
            continue
        others = [c for n, c in item.cells.items() if n not in table.records and item.is_unit(c)]
        parts = (*item.above, item.label) if item.label else ()
        unit = unit_in(others[0]) if others else ""
        table.heads.append(Head(item.line, parts, unit, item.line in sheet.hidden_rows))
        for left, cell in item.cells.items():
            right = spans.get((item.line, left), left)
            for column in (n for n in columns if left <= n <= right):
                table.records[column][item.line] = cell
    used = {head.index for head in table.heads if head.parts and is_heading(head.parts[-1])}
    table.outside |= {n: as_text(c) for n, c in sheet.rows.items() if len(c) == 1 and n not in used}
    return table


def _is_case(cell: str) -> bool:
    words = set(words_in(cell)) - {"case"}
    return bool(words) and words <= {*CASE_WORDS, "operating"}


def _one_tag(sheet: Sheet, labels: set[int]) -> Table:
    table = Table(sheet, min(labels), [], {1: {}}, is_form=True)
    titles, cases = _Titles(sheet), dict[int, str]()
    for line, cells in sheet.rows.items():
        named = {n: cell for n, cell in cells.items() if _is_case(cell) and n not in labels}
        if len(named) > 1 and not any(is_heading(cells.get(n, "")) for n in labels):
            titles.take(line, {n: cell for n, cell in cells.items() if n <= min(labels)})
            cases = named
            continue
        for item in _items(line, cells, labels, titles):
            values = {n: cell for n, cell in item.values.items() if not is_unknown(cell)}
            if not item.cells and not item.field:
                table.outside[line] = f"{table.outside.get(line, '')} {item.label}".strip()
            for column, cell in (values or dict(list(item.values.items())[:1])).items():
                index, case = len(table.heads) + 1, cases.get(column)
                # A lone value that starts under Min is one that is merged over all the cases.
                if len(values) < 2 and case and "min" in words_in(case) and column == min(cases):
                    case = None
                parts = (*item.above, *([case] if case else []), item.label)
                hidden = line in sheet.hidden_rows or column in sheet.hidden_columns
                table.heads.append(Head(index, parts, item.unit_for(column), hidden))
                table.records[1][index] = cell
                table.places[index] = line
    tagged = any((m := read_heading(h.parts[-1])) and m.field == "tag" for h in table.heads)
    if not tagged and not _DEFAULT_NAME.fullmatch(sheet.name):
        table.heads.append(Head(0, ("tag",)))
        table.records[1][0] = sheet.name
    return table


def _items(line: int, cells: Cells, labels: set[int], titles: "_Titles") -> list[_Item]:
    """The labels of one row of a form, each with the cells up to the next."""
    titles.take_group(line, {n: c for n, c in cells.items() if n < min(labels) and len(cells) > 1})
    items: list[_Item] = []
    rest = [
        (n, c)
        for n, c in cells.items()
        if n >= min(labels) or len(cells) == 1 or ":" in c or is_heading(c)
    ]
    for column, cell in rest:
        item = items[-1] if items else None
        label, colon, value = cell.partition(":")
        if colon and value.strip() and is_heading(label):
            items.append(
                _Item(line, column, titles.over(line, column), label, {column: value.strip()})
            )
        elif item and not _starts_item(item, column, cell, labels):
            # A line's number may stand before the next block's label.
            if not (item.values and column + 1 in labels and _is_count(column, titles.sheet)):
                item.cells[column] = cell
        else:
            items.append(_Item(line, column, titles.over(line, column), cell))
    for item in items:
        if not item.cells:
            titles.take(line, {item.column: item.label})
    return items


def _is_count(column: int, sheet: Sheet) -> bool:
    """Whether the column numbers the lines."""
    numbers = [int(c) for cells in sheet.rows.values() if (c := cells.get(column, "")).isdecimal()]
    return len(numbers) > 2 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _starts_item(item: _Item, column: int, cell: str, labels: set[int]) -> bool:
    if is_numeric(cell) or is_unknown(cell) or item.is_unit(cell):
        return False
    return column in labels or any(not is_unknown(each) for each in item.values.values())


class _Titles:
    """The section titles and the groups at the side that are in force, as a form is read."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.sections: dict[int, str] = {}
        self.group, self.group_ends = "", 0

    def take(self, line: int, cells: Cells) -> bool:
        """Take cells that stand with no value as titles; say whether they are."""
        found = False
        for column, cell in cells.items():
            words = set(words_in(cell))
            is_label = is_heading(cell) and not words <= NEUTRAL | {
                "pipe",
                "sensor",
                "material",
                "flange",
                "fluid",
            }
            if not (is_numeric(cell) or is_label):
                self.sections = {n: text for n, text in self.sections.items() if n < column}
                self.sections[column] = (
                    cell if is_vocabulary(cell) and not _TITLE.search(cell) else ""
                )
                found = True
        return found

    def take_group(self, line: int, cells: Cells) -> None:
        for column, cell in cells.items():
            if not is_numeric(cell) and not is_heading(cell):
                merged = (
                    b for top, left, b, _ in self.sheet.merges if (top, left) == (line, column)
                )
                self.group, self.group_ends = cell, next(merged, max(self.sheet.rows))

    def over(self, line: int, column: int) -> tuple[str, ...]:
        section = self.sections.get(max((n for n in self.sections if n <= column), default=0), "")
        return tuple(filter(None, (section, self.group if line <= self.group_ends else "")))
