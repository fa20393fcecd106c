"""Units that stand elsewhere than over their column: in a column of their own, or in a note."""

import re
from dataclasses import replace
from itertools import islice

from twtui.model.fields import FIELDS
from twtui.reference.catalogue import Reference
from twtui.taglist.headings.meanings import takes_unit, unit_in
from twtui.taglist.headings.units import kinds_of
from twtui.taglist.layout.columns import Column, first_cells
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.tables import SheetTable, is_unit_cell
from twtui.taglist.lexicon.evidence import ColumnValues
from twtui.taglist.lexicon.proposals import terms_of
from twtui.taglist.prose.mentions import normalised
from twtui.taglist.sheet import format_unit
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare

_SAMPLE = 30
_BASES = {"g": False, "gauge": False, "rel": False, "a": True, "abs": True, "absolute": True}
# `All dimensions in mm`, `pressures are in barg`, `Maße in mm`.
_STATED_UNIT = re.compile(r"\b(?:in|en|em) +([^\s,;]+)|: *([^\s,;]+)", re.IGNORECASE)
_LIST_OF_UNITS = re.compile(
    r"(?i)\W*(?:\d+\W+)?(?:units?|einheiten|unités|unidades|unità|eenheden)\b"
)
_LEAST_UNITLESS = 3
# Beside lengths in these units, the kinds that have one usual unit. A pressure or a flow has many.
_LENGTHS = {"si": "mm", "us": "in"}
_BY_SYSTEM = ("density", "viscosity", "velocity")


def is_absolute(cell: str) -> bool:
    """Whether a cell of a column that says gauge or absolute says absolute."""
    return _BASES.get(cell.lower().strip("(). "), False)


def with_unit_columns_marked(table: SheetTable, columns: list[Column]) -> list[Column]:
    """The columns, with each that holds units, or says gauge or absolute, marked as such."""
    marked = []
    for column in columns:
        cells = list(islice(first_cells(table, column.index), _SAMPLE))
        if cells and not column.chosen and not column.is_result and _holds_units(column, cells):
            why = "it holds units"
            column = replace(column, meaning=None, holds_units=True, certainty="known", why=why)
        marked.append(column)
    return marked


def _holds_units(column: Column, cells: list[str]) -> bool:
    """Whether the column's first cells are mostly units, or all say gauge or absolute."""
    if column.meaning and FIELDS[column.meaning.field].kind not in (*KINDS, "pipe", "duct"):
        return False
    terms = terms_of(column.label) if column.head.parts and not column.meaning else frozenset()
    if all(cell.lower().strip("(). ") in _BASES for cell in cells):
        return bool(terms & {"pressure", "gauge", "absolute"})
    units = [cell for cell in cells if is_unit_cell(cell) or cell.upper() in ("DN", "NPS")]
    # A lone letter may as well be a phase or a revision.
    is_plain = "unit" in terms or not column.head.parts or any(len(cell) > 1 for cell in units)
    return 2 * len(units) > len(cells) and (is_plain or bool(column.meaning))


def with_unit_columns_served(columns: list[Column]) -> list[Column]:
    """The columns, with each quantity linked to the column that holds its units.

    A column of units serves the quantities on its left, else on its right, else elsewhere.
    """
    columns, spare = list(columns), []
    for n, column in enumerate(columns):
        if column.holds_units and not _serve(columns, n, range(n - 1, -1, -1), in_a_run=True):
            spare.append(n)
    for n in spare:
        if not _serve(columns, n, range(n + 1, len(columns)), in_a_run=True):
            is_named = len(terms_of(columns[n].label) - {"unit"}) > 0
            if not (is_named and _serve(columns, n, range(len(columns)), in_a_run=False)):
                columns[n] = replace(columns[n], holds_units=False, certainty="unknown", why="")
    return columns


def _serve(columns: list[Column], place: int, run: range, *, in_a_run: bool) -> bool:
    """Give the column at `place` to those of the run that take its units; say whether any did."""
    source, served = columns[place], False
    unit = unit_in(source.sample)
    is_basis = unit.lower() in _BASES and not kinds_of(unit)
    for n in run:
        column = columns[n]
        if is_basis and column.holds_units:
            continue
        if meaning := column.meaning or column.second:
            if is_basis:
                takes = FIELDS[meaning.field].kind == "pressure" and column.basis_column is None
            else:
                is_free = column.unit_column is None and not (served and meaning.unit)
                takes = is_free and takes_unit(meaning.field, unit)
        else:
            # An unused column of bare numbers: the first in the run, or one of the unit's kind.
            suits = not served or bool(column.concept and column.concept.holds & kinds_of(unit))
            takes = in_a_run and not column.holds_units and is_bare(column.sample or "0") and suits
        if takes:
            served = True
            if is_basis:
                columns[n] = replace(column, basis_column=source.index)
            else:
                columns[n] = replace(column, unit_column=source.index)
        elif in_a_run:
            break
    return served


def sheet_units(columns: list[Column]) -> list[str]:
    """The units that the used columns have, but for nominal sizes."""
    by_index = {column.index: column for column in columns}
    found = []
    for column in columns:
        if column.meaning and FIELDS[column.meaning.field].kind in KINDS:
            beside = by_index.get(column.unit_column or -1)
            in_cell = re.sub(r"^[\d\s.,/+-]+", "", column.sample)
            units = (column.meaning.unit, heading_unit(column), beside and unit_in(beside.sample))
            places = (*units, format_unit(column.sample), in_cell)
            if first := next((unit for unit in places if unit and kinds_of(unit)), None):
                found.append(first)
    return list(dict.fromkeys(found))


def with_missing_units(
    table: SheetTable, columns: list[Column], reference: Reference
) -> list[Column]:
    """The columns, with a guessed unit for each that has none: a note's, or its likes'."""
    lacking = [n for n, column in enumerate(columns) if _lacks_unit(column)]
    if not lacking:
        return columns
    stated = _units_in_notes(table)
    columns, elsewhere = list(columns), sheet_units(columns)
    lengths = [n for n in lacking if _kind(columns[n]) == "length"]

    def suits(n: int, unit: str) -> bool:
        values = ColumnValues(
            tuple(islice(first_cells(table, columns[n].index), _SAMPLE)), "", reference
        )
        meaning = columns[n].meaning
        return bool(
            meaning and takes_unit(meaning.field, unit) and values.is_usual(meaning.field, unit)
        )

    by_size = [
        unit
        for unit in ("mm", "in")
        if len(lengths) >= _LEAST_UNITLESS and all(suits(n, unit) for n in lengths)
    ]
    usual = _usual_beside(elsewhere)
    for n in lacking:
        sources = {
            "a note gives its unit": stated,
            "it has no unit, so takes that of the columns like it": elsewhere,
            "it has no unit, and only this one suits the sizes": by_size,
            "it has no unit, so takes the one that is usual beside the others": usual,
        }
        for why, units in sources.items():
            kind = KINDS[_kind(columns[n])]
            fitting = {kind.unit(unit): unit for unit in units if suits(n, unit)}
            if len(fitting) == 1:
                columns[n] = replace(
                    columns[n], unit=fitting.popitem()[1], certainty="guessed", why=why
                )
            # Where the notes name cm and another unit that would suit, the user must say which.
            if len(fitting) == 1 or (fitting and "cm" in units and kind is KINDS["length"]):
                break
    return columns


def _units_in_notes(table: SheetTable) -> list[str]:
    """The units of bearing kinds that the table's titles and notes give."""
    rows = (row for row in (*table.loose.values(), *table.records.values()) if len(row) < 6)
    texts = (normalised(cell) for row in rows for cell in row.values())
    return [unit for text in islice(texts, 500) for unit in _units_stated(text) if kinds_of(unit)]


def _usual_beside(units: list[str]) -> list[str]:
    """The units that usually go with a sheet's own, if its lengths are of one system."""
    lengths = [KINDS["length"].unit(unit) for unit in units]
    systems = [name for name, unit in _LENGTHS.items() if KINDS["length"].unit(unit) in lengths]
    return [KINDS[kind].shown[systems[0]] for kind in _BY_SYSTEM] if len(systems) == 1 else []


def _units_stated(text: str) -> list[str]:
    """The units that a note gives: after `in` or a colon, or anywhere in a list of units."""
    if not _LIST_OF_UNITS.match(text):
        return [unit.rstrip(".") for found in _STATED_UNIT.findall(text) for unit in found]
    words, units = re.findall(r"[^\s,;:=]+", text.rstrip(".")), []
    while words:
        length = 2 if kinds_of(" ".join(words[:2])) else 1
        units.append(" ".join(words[:length]))
        del words[:length]
    return [unit for unit in units if len(unit) > 1 and unit.lower() != "in"]


def _kind(column: Column) -> str:
    return FIELDS[column.meaning.field].kind if column.meaning else ""


def _lacks_unit(column: Column) -> bool:
    if column.meaning is None or _kind(column) not in KINDS or not column.sample:
        return False
    stated = column.meaning.unit or column.unit or column.unit_column or format_unit(column.sample)
    return not stated and is_bare(column.sample) and not column.chosen
