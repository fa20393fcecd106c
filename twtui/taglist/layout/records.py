"""Which rows of a table are tags: totals, titles, notes and struck rows are left out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from twtui.intake.wells import DIMENSIONS
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown
from twtui.taglist.headings.meanings import read_heading, unit_in
from twtui.taglist.layout.columns import Layout
from twtui.taglist.layout.instruments import NO_COLUMN, TEMPERATURE_TAG, IndexRows
from twtui.taglist.layout.tables import (
    is_ditto,
    is_numeric,
    is_sentence,
    is_unit_cell,
    is_units_row,
)
from twtui.taglist.lexicon.evidence import is_quantity
from twtui.taglist.lexicon.proposals import CASE_TERMS, terms_of
from twtui.taglist.sheet import Cells, is_struck
from twtui.units.kinds import KINDS
from twtui.units.several import parts_of

_TOTAL = re.compile(
    r"(?:(?:grand |sub[ -]?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt|totale|totaal)(?:$|[ :])",
    re.I,
)
_NOTES = re.compile(
    r"(?:general )?(?:not[ae]s?|remarks?|legende?|anmerkung(?:en)?|bemerkung(?:en)?|hinweise?"
    r"|remarques?|observa\w+|opmerking(?:en)?|N\.?B\.?(?=[ :]))(?![^\W\d])",
    re.IGNORECASE,
)
_TITLE = re.compile(
    r"(?:unit|area|section|plant|page|sheet|seite|anlage|rev(?:ision)?\.?"
    r"|prepared|checked|approved)[ :]",
    re.I,
)


@dataclass(frozen=True, slots=True)
class SheetRecord:
    """One row of data, with ditto marks resolved.

    `units` holds those that a later row of units or headings gave, and `notes` are the lines
    of its section's titles and of any remark under it. A `ditto` tag is that of the row above.
    """

    line: int
    cells: Cells
    units: dict[int, str]
    notes: tuple[int, ...] = ()
    ditto: bool = False


@dataclass(slots=True)
class SortedRows:
    """A table's rows by what they are. Those `left_out` are loose text.

    `others` are the rows of instruments that are no thermowells, and `repeats` those that give
    the headings or units again. `sensors` gave their wells' rows some values.
    """

    records: list[SheetRecord] = field(default_factory=list)
    left_out: dict[int, Cells] = field(default_factory=dict)
    struck: dict[int, str] = field(default_factory=dict)
    others: dict[int, str] = field(default_factory=dict)
    repeats: set[int] = field(default_factory=set)
    sensors: dict[int, str] = field(default_factory=dict)


def sort_rows(layout: Layout) -> SortedRows:
    """The rows of the layout's table, by what they are."""
    sorter = _Sorter(layout)
    for line, cells in layout.table.records.items():
        sorter.take(line, cells)
    sorter.complete_wells()
    return sorter.found


class _Sorter:
    """Reads down a table, remembering the units, the title and the row that are in force."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.found = layout, SortedRows()
        self.fields = {column.index: meaning.field for column, meaning in layout.known}
        self.measured = {n for n, name in self.fields.items() if FIELDS[name].kind in KINDS}
        self.tag = next((n for n, name in self.fields.items() if name == "tag"), NO_COLUMN)
        self.headings = {column.index: column.label for column in layout.columns}
        self.of_units = {column.index for column in layout.columns if column.holds_units}
        self.own_output = layout.is_own_output
        self.merged = {(top, left) for top, left, _, right in layout.sheet.merges if right > left}
        self.units: dict[int, str] = {}
        self.titles: tuple[int, ...] = ()
        self.has_sections = False
        self.of_well = {n for n, name in self.fields.items() if name in DIMENSIONS}
        self.index = IndexRows(layout)
        self.sensors: dict[str, list[tuple[Cells, Cells]]] = {}
        self.in_notes = False
        self.usual_width = max(map(len, islice(layout.table.records.values(), 20)), default=0)
        full = (cells for cells in layout.table.records.values() if self._has_numbers(cells))
        tags = [cells[self.tag] for cells in full if self.tag in cells and len(cells[self.tag]) > 1]
        self.tags_have_digits = bool(tags) and all(re.search(r"\d", tag) for tag in tags)

    def take(self, line: int, cells: Cells) -> None:
        """Put the next row among those of its kind."""
        found, table = self.found, self.layout.table
        if not table.runs_down and self._is_head(line, cells):
            found.repeats.add(line)
        elif self._is_struck(cells):
            found.struck[line] = cells.get(self.tag, next(iter(cells.values())))
        elif not table.is_form and self._goes_on(cells):
            name = {self.tag: found.records[-1].cells.get(self.tag, "")}
            found.records.append(
                SheetRecord(line, cells | name, self.units, self.titles, ditto=True)
            )
        elif not table.is_form and self._is_no_tag(line, cells):
            self._leave_out(line, cells)
        elif self.index.is_other_instrument(cells):
            found.others[line] = cells[self.index.tag]
        elif not self.own_output and (sensor := self.index.take_sensor(cells)):
            well, lacked = sensor
            (found.sensors if lacked else found.others)[line] = cells[self.index.tag]
            self.sensors.setdefault(well, []).append((cells, lacked))
        else:
            found.records.append(self._record(line, cells))

    def _is_struck(self, cells: Cells) -> bool:
        """Whether the row's tag is struck through, or most of its cells are."""
        struck = sum(map(is_struck, cells.values()))
        return 2 * struck > len(cells) or is_struck(cells.get(self.tag, ""))

    def _record(self, line: int, cells: Cells) -> SheetRecord:
        """The row as a record, with the cell of the last one in place of each ditto mark."""
        above = self.found.records[-1].cells if self.found.records else {}
        # In a column of units, `"` is inches.
        dittos = [
            n
            for n, cell in cells.items()
            if above and is_ditto(cell) and not (cell == '"' and n in self.of_units)
        ]
        # Alone in its row, DO may be diesel oil.
        if not dittos or [cells[n] for n in dittos] == ["DO"]:
            return SheetRecord(line, cells, self.units, self.titles)
        resolved = cells | {n: above.get(n, "") for n in dittos}
        return SheetRecord(line, resolved, self.units, self.titles, ditto=self.tag in dittos)

    def _is_second_line(self, line: int, cells: Cells) -> bool:
        """Whether the row goes on with the record just above it, in unused columns only."""
        records = self.found.records
        if not records or line != records[-1].line + 1:
            return False
        are_unused = self.fields.keys().isdisjoint(cells) and cells.keys() <= self.headings.keys()
        return are_unused and any(map(is_numeric, cells.values()))

    def _leave_out(self, line: int, cells: Cells) -> None:
        """Take a row that is no tag: as a title, a note or a total, or as part of the one above."""
        records, first = self.found.records, next(iter(cells.values()), "")
        if self._is_second_line(line, cells):
            above = records[-1].cells
            joined = {n: f"{above.get(n, '')} / {cell}".lstrip(" /") for n, cell in cells.items()}
            records[-1] = replace(records[-1], cells=above | joined)
            return
        follows_title = line - 1 in self.titles
        self.found.left_out[line] = cells
        if _is_notes(first):
            self.in_notes = True
        if not records:
            self.has_sections = True
        if self.in_notes or _TOTAL.match(first):
            return
        # A line between two tags may head the next section, or be a remark on the tag above.
        is_indented = min(cells) > min(self.headings)
        if records and line == records[-1].line + 1 and (is_indented or not self.has_sections):
            records[-1] = replace(records[-1], notes=(*records[-1].notes, line))
        if not is_indented or not records or line > records[-1].line + 1:
            self.titles = (*self.titles, line) if follows_title else (line,)

    def _goes_on(self, cells: Cells) -> bool:
        """Whether the row is a case of the tag above, named `max.` or `TW-1 (upset)`."""
        records, tag = self.found.records, cells.get(self.tag, "")
        if not (records and tag and self.of_well and self.of_well.isdisjoint(cells)):
            return False
        above = records[-1].cells.get(self.tag, "")
        case = tag.removeprefix(above)
        return bool(
            case and self._has_numbers(cells) and (terms := terms_of(case)) and terms <= CASE_TERMS
        )

    def complete_wells(self) -> None:
        """Give each well the remarks in its sensors' rows, and the values that it lacks."""
        columns = self.layout.columns
        remarks = {c.index for c in columns if c.concept_name == "remarks"}
        tried = {c.index for c in columns if c.fate == "left over"}
        for place, record in enumerate(self.found.records):
            cells = record.cells
            for sensor, lacked in self.sensors.get(cells.get(self.tag, ""), ()):
                cells = cells | {n: c for n, c in lacked.items() if is_unknown(cells.get(n, ""))}
                more = (
                    n for n in tried & sensor.keys() if n in remarks or re.search(r"\d", sensor[n])
                )
                cells = cells | {
                    n: "; ".join(dict.fromkeys(filter(None, (cells.get(n), sensor[n]))))
                    for n in more
                }
                self.found.records[place] = replace(record, cells=dict(sorted(cells.items())))

    def _has_numbers(self, cells: Cells) -> bool:
        """Whether a column of quantities has a number in the row."""
        return any(is_numeric(cells[n]) for n in self.measured & cells.keys())

    def _is_remark(self, cells: Cells) -> bool:
        """Whether the row is a sentence or a title block, though a cell starts with a number."""
        if len(cells) == 1:
            return _is_prose(next(iter(cells.values()))) or self.tag != NO_COLUMN
        numbers = (is_quantity(cells[n]) for n in self.measured & cells.keys())
        is_sparse = 4 * len(cells) < self.usual_width and sum(numbers) < 2
        return (
            is_sparse
            and (self.in_notes or any(map(_is_prose, cells.values())))
            and not self._names_case(cells)
        )

    def _names_case(self, cells: Cells) -> bool:
        """Whether the row names a case or a temperature's tag, and so is one however sparse."""
        tag = cells.get(self.tag, "")
        is_note = len(cells) == 1 and is_sentence(tag)
        return any(self.fields.get(n) == "case" for n in cells) or bool(
            TEMPERATURE_TAG.match(tag) and not is_note
        )

    def _is_head(self, line: int, cells: Cells) -> bool:
        """Whether the row repeats the headings or gives units, which then apply from there."""
        if self._has_numbers(cells):
            return False
        meanings = {
            n: meaning
            for n in self.measured & cells.keys()
            if not parts_of(cells[n]) and (meaning := read_heading(cells[n]))
        }
        units = {n: unit_in(cell) for n, cell in cells.items() if is_unit_cell(cell)}
        if cells in self.layout.table.band.values() or is_units_row(cells, self.headings):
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
        """Whether the row is a total, a title, a note or a signature."""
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
        tag = used.get(self.tag, "")
        if _TOTAL.match(tag or first) or {self.fields[n] for n in used} == {"quantity"}:
            return True
        if not tag and any(_TOTAL.match(cell) for cell in used.values()):
            return True
        if self._has_numbers(cells):
            return self._is_remark(cells)
        # Under a list whose tags have numbers, a sparse row with none is a title or a signature.
        is_sparse = 3 * len(cells) <= self.usual_width
        if is_sparse and self.tags_have_digits and (_is_prose(tag) or not re.search(r"\d\d", tag)):
            return not self._names_case(cells) and not is_ditto(tag)
        if self.in_notes or _is_notes(first) or _TITLE.match(first):
            return True
        odd = self.tags_have_digits and not re.search(r"\d", first)
        return len(used) == 1 and (
            _is_prose(next(iter(used.values())))
            or (line, column) in self.merged
            or (odd and len(cells) == 1)
        )


def _is_notes(text: str) -> bool:
    """Whether the text starts the notes under a table."""
    return _NOTES.match(text) is not None


def _is_prose(text: str) -> bool:
    words = re.findall(r"(?<!\S)[^\W\d_]{3,}[.,:]?(?!\S)", text)
    return text.endswith(":") or len(words) > 1


def shown(rows: dict[int, str]) -> Iterator[str]:
    """The first few rows as a message lists them, each by its line and the start of its text."""
    for line, text in list(rows.items())[:8]:
        start = f"{text[:30]}…" if len(text) > 30 else text
        yield f"{line} ('{start}')"
    if len(rows) > 8:
        yield f"{len(rows) - 8} more"
