"""Which rows of a table are tags: totals, titles, notes and struck rows are left out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.taglist.headings.meanings import read_heading, unit_in
from twtui.taglist.layout.columns import Layout
from twtui.taglist.layout.tables import as_text, is_numeric, is_unit_cell, is_units_row
from twtui.taglist.sheet import Cells, is_struck
from twtui.units.kinds import KINDS

_DITTO = re.compile(
    r"""-? ?(?:["”“„〃″]|''|,,|//|↑) ?-?|ditto|dito|dto\.?|do\."""
    r"""|-do-|idem|(?:same )?as above|same""",
    re.IGNORECASE,
)
_TOTAL = re.compile(
    r"(?:(?:grand |sub[ -]?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt)(?:$|[ :])", re.I
)
_NOTES = re.compile(r"(?:general )?(?:notes?|remarks?|legend|anmerkung(?:en)?|hinweise?)\b", re.I)
_TITLE = re.compile(
    r"(?:unit|area|section|plant|page|sheet|seite|anlage|rev(?:ision)?\.?"
    r"|prepared|checked|approved)[ :]",
    re.I,
)


@dataclass(frozen=True, slots=True)
class Record:
    """One row of data, with ditto marks resolved.

    `units` holds those that a later row of units or headings gave, and `title` is the line and
    text of the section's title. A `ditto` tag is that of the row above.
    """

    line: int
    cells: Cells
    units: dict[int, str]
    title: tuple[int, str] | None = None
    ditto: bool = False


@dataclass(slots=True)
class Sorted:
    """A table's rows by what they are. `prose` is the text that may speak of every tag."""

    records: list[Record] = field(default_factory=list)
    left_out: dict[int, str] = field(default_factory=dict)
    struck: dict[int, str] = field(default_factory=dict)
    prose: dict[int, str] = field(default_factory=dict)


def sort_rows(layout: Layout) -> Sorted:
    sorter = _Sorter(layout)
    for line, cells in layout.table.records.items():
        sorter.take(line, cells)
    found = sorter.found
    last = max((record.line for record in found.records), default=0)
    titles = {record.title[0] for record in found.records if record.title}
    found.prose = layout.table.outside | {
        line: text for line, text in found.left_out.items() if line > last or line not in titles
    }
    return found


class _Sorter:
    """Reads down a table, remembering the units, the title and the row that are in force."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.found = layout, Sorted()
        self.fields = {column.index: meaning.field for column, meaning in layout.known}
        self.measured = {n for n, name in self.fields.items() if FIELDS[name].kind in KINDS}
        self.tag = next((n for n, name in self.fields.items() if name == "tag"), None)
        self.headings = {column.index: column.label for column in layout.columns}
        self.own_output = any(column.is_result for column in layout.columns)
        self.merged = {(top, left) for top, left, _, right in layout.sheet.merges if right > left}
        self.units: dict[int, str] = {}
        self.title: tuple[int, str] | None = None
        self.in_notes = False
        full = (cells for cells in layout.table.records.values() if self._has_numbers(cells))
        tags = [cells[self.tag] for cells in full if self.tag in cells and len(cells[self.tag]) > 1]
        self.tags_have_digits = bool(tags) and all(re.search(r"\d", tag) for tag in tags)

    def take(self, line: int, cells: Cells) -> None:
        found, table = self.found, self.layout.table
        if not table.is_form and not table.across and self._is_head(line, cells):
            return
        struck = sum(map(is_struck, cells.values()))
        if 2 * struck > len(cells) or (self.tag in cells and is_struck(cells[self.tag])):
            found.struck[line] = (
                next(iter(cells.values())) if self.tag not in cells else cells[self.tag]
            )
        elif not table.is_form and self._is_no_tag(line, cells):
            self._leave_out(line, cells)
        else:
            above = found.records[-1].cells if found.records else {}
            dittos = {n for n, cell in cells.items() if self._is_ditto(n, cell)} if above else set()
            resolved = cells | {n: above.get(n, "") for n in dittos} if dittos else cells
            found.records.append(Record(line, resolved, self.units, self.title, self.tag in dittos))

    def _leave_out(self, line: int, cells: Cells) -> None:
        records, first = self.found.records, next(iter(cells.values()), "")
        if (
            self.fields.keys().isdisjoint(cells)
            and records
            and any(map(is_numeric, cells.values()))
        ):
            # Only unused columns hold something, as a second line of the row above.
            joined = {
                n: f"{records[-1].cells.get(n, '')} / {c}".lstrip(" /")
                for n, c in cells.items()
                if n in self.headings
            }
            if joined and line == records[-1].line + 1:
                records[-1] = Record(
                    records[-1].line,
                    records[-1].cells | joined,
                    self.units,
                    self.title,
                    records[-1].ditto,
                )
                return
        self.found.left_out[line] = as_text(cells)
        self.in_notes |= _NOTES.match(first) is not None
        if not (self.in_notes or _TOTAL.match(first)):
            self.title = line, as_text(cells)

    def _is_ditto(self, column: int, cell: str) -> bool:
        holds_units = (
            any(c.index == column and c.holds_units for c in self.layout.columns)
            if cell == '"'
            else False
        )
        return len(cell) < 14 and not holds_units and _DITTO.fullmatch(cell) is not None

    def _has_numbers(self, cells: Cells) -> bool:
        return any(is_numeric(cells[n]) for n in self.measured & cells.keys())

    def _is_head(self, line: int, cells: Cells) -> bool:
        """Whether the row repeats the headings or gives units, which then apply from there."""
        if self._has_numbers(cells):
            return False
        meanings = {n: m for n in self.measured & cells.keys() if (m := read_heading(cells[n]))}
        units = {n: unit_in(cell) for n, cell in cells.items() if is_unit_cell(cell)}
        if cells in self.layout.table.band or is_units_row(cells, self.headings):
            self.units = self.units | units | {n: m.unit for n, m in meanings.items() if m.unit}
            return True
        if len(meanings) < 2:
            return False
        same = [
            self.fields.get(n) == m.field for n, cell in cells.items() if (m := read_heading(cell))
        ]
        if not all(same):
            raise InputError(
                f"row {line} starts another table with other headings. Give it its own sheet."
            )
        self.units = self.units | {n: m.unit for n, m in meanings.items() if m.unit}
        return True

    def _is_no_tag(self, line: int, cells: Cells) -> bool:
        used = {
            n: cell
            for n, cell in cells.items()
            if n in self.fields and not FIELDS[self.fields[n]].is_unknown(cell)
        }
        if not used:
            return True
        if self.own_output:
            return False
        column, first = next(iter(cells.items()))
        tag = used.get(self.tag or -1, "")
        if _TOTAL.match(tag or first) or {self.fields[n] for n in used} == {"quantity"}:
            return True
        if not tag and any(_TOTAL.match(cell) for cell in used.values()):
            return True
        if self._has_numbers(cells) and not (len(cells) == 1 and _is_prose(first)):
            return False
        if self.in_notes or _NOTES.match(first) or _TITLE.match(first):
            return True
        odd = self.tags_have_digits and not re.search(r"\d", first)
        return len(used) == 1 and (
            _is_prose(next(iter(used.values())))
            or (line, column) in self.merged
            or (odd and len(cells) == 1)
        )


def _is_prose(text: str) -> bool:
    words = re.findall(r"(?<!\S)[^\W\d_]{3,}[.,:]?(?!\S)", text)
    return text.endswith(":") or len(words) > 1


def shown(rows: dict[int, str]) -> Iterator[str]:
    """Some rows as a message lists them."""
    for line, text in list(rows.items())[:8]:
        yield f"{line} ('{text[:30]}{'…' * (len(text) > 30)}')"
    if len(rows) > 8:
        yield f"{len(rows) - 8} more"
