"""The reading of a file, as the order keeps it: each column's meaning, and each cell's fate."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from twtui.model.reading import CellCount, ColumnReading, Fate
from twtui.model.text import name_key
from twtui.taglist.cells.account import Guess, taken_for
from twtui.taglist.cells.reader import decides
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.records import SortedRows
from twtui.taglist.lexicon.evidence import DESCRIBED
from twtui.taglist.sheet import Sheet


def layout_key(layouts: Sequence[Layout]) -> str:
    """A short name for a file's set of headings, the same for every file that has that set."""
    heads = {
        name_key(head.whole or head.parts[-1])
        for each in layouts
        for head in each.table.heads
        if head.parts
    }
    return hashlib.sha256("|".join(sorted(heads)).encode()).hexdigest()[:8]


def column_readings(
    layouts: Sequence[Layout],
    guesses: Sequence[Guess],
    remembered: Collection[tuple[str, str]],
    matches: Iterable[ColumnReading] = (),
) -> list[ColumnReading]:
    """What each column, and each guessed value, was taken for. Forms repeat theirs on each sheet.

    `remembered` are the guesses that were confirmed for this layout before: each a heading, and
    what it was taken for. `matches` say how joined documents were matched, and come first.
    """
    found: dict[tuple[str, str], ColumnReading] = {}
    of_prints = {c.label for layout in layouts if layout.sheet.printed for c in layout.columns}
    columns = (
        c
        for layout in layouts
        for c in layout.columns
        if (c.sample or c.meaning) and not c.is_result
    )
    values = (
        ColumnReading(
            each.name,
            each.cell,
            each.field,
            each.taken_for,
            "used",
            "guessed",
            "by its words",
            decides=True,
            is_cell=True,
        )
        for each in guesses
        if each.cell
    )
    for each in (*matches, *map(_of_column, columns), *values):
        key = each.label, each.taken_for
        # A match or a value's guess has no column, so counts as printed if any document is.
        printed = each.label in of_prints or (each.is_cell and bool(of_prints))
        # The same headings on another page do not show that its cells were found rightly.
        if printed and each.fate == "used" and each.decides and each.certainty != "guessed":
            each = replace(each, certainty="guessed", why="it was read from a PDF")
        elif each.certainty == "guessed" and key in remembered and not printed:
            each = replace(each, certainty="remembered")
        if key not in found or not found[key].sample:
            found[key] = each
    return list(found.values())


def _of_column(column: Column) -> ColumnReading:
    meaning = column.meaning
    concept, taken, unit = "", "set aside" if column.chosen else "", heading_unit(column)
    if meaning:
        concept, taken, unit = meaning.field, taken_for(meaning), meaning.unit or column.unit
        taken = "kind of well" if concept in DESCRIBED and column.extra else taken
    elif column.second:
        taken = f"a second {taken_for(column.second)}"
    elif column.concept:
        concept = column.concept.name
        taken = column.concept.title
    elif column.holds_units:
        taken = "units"
    if column.marks.factor != 1:
        unit = f"{column.marks.factor:g} {unit}"
    return ColumnReading(
        column.label,
        str(column.sample),
        concept,
        taken,
        column.fate,
        column.certainty,
        column.why,
        unit,
        str(meaning.case) if meaning and meaning.case else "",
        decides=bool(meaning and decides(meaning)),
    )


def cell_count(tables: Sequence[tuple[Layout, SortedRows]], others: Sequence[Sheet]) -> CellCount:
    """How many cells of the file met each fate."""
    fates = Counter(fate for layout, rows in tables for fate in _fates(layout, rows))
    for sheet in others:
        fates["carried" if sheet.hidden else "left over"] += sum(map(len, sheet.rows.values()))
    sheets = {sheet.name: sheet for sheet in (*(layout.sheet for layout, _ in tables), *others)}
    fates["left over"] += sum(len(sheet.comments) for sheet in sheets.values())
    return CellCount(fates["used"], fates["carried"], fates["left over"])


def _fates(layout: Layout, rows: SortedRows) -> Iterator[Fate]:
    """The fate of each cell that some step has taken. A cell that none has is not counted."""
    table, by_head = layout.table, {column.index: column.fate for column in layout.columns}
    gone = rows.struck.keys() | rows.others.keys()
    for line, cells in table.sheet.rows.items():
        for column in cells:
            record, head = (column, line) if table.across else (line, column)
            if table.runs_down and (line, column) in table.places:
                head = table.places[line, column]
            elif (line, column) in table.labels or line in table.band or line in rows.repeats:
                yield "used"
                continue
            elif column in table.loose.get(line, ()):
                yield "left over"
                continue
            if (1 if table.is_form else record) in gone:
                yield "carried"
            elif record in rows.left_out and not table.is_form:
                yield "left over"
            elif head in by_head:
                yield by_head[head]
