"""How a sheet is laid out: where its table is, and what each column of it holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice

from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.order import ExportMark
from twtui.model.text import is_unknown, name_key, printable, quoted, suggestion
from twtui.taglist.headings.letters import is_letter, letter_meanings
from twtui.taglist.headings.meanings import (
    Meaning,
    is_heading,
    read_heading,
    read_stacked,
    takes_unit,
    unit_splits,
)
from twtui.taglist.headings.vocabulary import words_in
from twtui.taglist.layout.forms import LEAST_LABELS, form_in, label_counts
from twtui.taglist.layout.tables import Head, Table, best_heading_row, is_unit_cell, table_in
from twtui.taglist.sheet import Sheet, format_unit
from twtui.units.kinds import KINDS
from twtui.units.several import parts_of

RESULT_PREFIX = "result_"
# In this product's own output, these name the columns that were suspect, and those set aside.
REVISION_COLUMN = RESULT_PREFIX + "revision"
SUSPECT_COLUMN, ASIDE_COLUMN = RESULT_PREFIX + "suspect_columns", RESULT_PREFIX + "set_aside"
NAME_BREAK = " | "
_SAMPLE = 200
_SHIELDING = ("nozzle_height", "shielded_length")


@dataclass(frozen=True, slots=True)
class Column:
    """One column. With no meaning it is carried along. `sample` is its first value.

    `unit` is any that stands under its heading, and `unit_column` one that holds its units. A
    `second` column has the meaning of an earlier one, and one `under` a used heading has none of
    its own. The user `chose` what some mean, or that they are set aside.
    """

    index: int
    label: str
    meaning: Meaning | None
    sample: str = ""
    unit: str = ""
    hidden: bool = False
    chosen: bool = False
    second: Meaning | None = None
    under: bool = False
    unit_column: int | None = None
    holds_units: bool = False

    @property
    def is_result(self) -> bool:
        return self.label.lower().startswith(RESULT_PREFIX)

    @property
    def is_carried(self) -> bool:
        return not (self.meaning or self.is_result or self.holds_units)


@dataclass(frozen=True, slots=True)
class Layout:
    """A table with the meaning of its columns. With `problems`, it cannot be read."""

    table: Table
    columns: tuple[Column, ...]
    problems: tuple[str, ...]

    @property
    def sheet(self) -> Sheet:
        return self.table.sheet

    @property
    def known(self) -> list[tuple[Column, Meaning]]:
        return [(column, column.meaning) for column in self.columns if column.meaning]

    @property
    def holds_tags(self) -> bool:
        """A cover sheet may name a tag and a fluid, but gives no quantity."""
        kinds = [FIELDS[meaning.field].kind for _, meaning in self.known]
        return len(kinds) > 1 and not KINDS.keys().isdisjoint(kinds)


def read_choice(text: str) -> Meaning | None:
    """What a user says a column is: a field with any unit, or nothing to set it aside."""
    if is_unknown(text) or text.strip().lower() in ("ignore", "none"):
        return None
    if meaning := read_heading(text):
        return replace(meaning, unshielded=False)
    raise InputError(f"{quoted(text)} is not a field. {suggestion(text, COLUMNS)}")


def mapping_key(heading: str) -> str:
    return name_key(heading) or heading


def mapping_keys(column: Column) -> list[str]:
    """The names by which a user can refer to a column, the surest first."""
    bare = [name for name, _ in unit_splits(column.label)]
    return [f"column{column.index}", *map(mapping_key, (column.label, *bare))]


def read_layout(sheet: Sheet, mapping: Mapping[str, str]) -> Layout:
    """`mapping` overrides the meaning of columns, by heading or as `column N`."""
    choices = {mapping_key(heading): read_choice(text) for heading, text in mapping.items()}
    top, across = best_heading_row(
        sheet, lambda cell: is_heading(cell) or name_key(cell) in choices or is_letter(cell)
    )
    counts = label_counts(sheet) if across < 12 else None
    if counts and max(counts.values()) >= max(LEAST_LABELS, across + 1):
        table = form_in(sheet, counts)
    else:
        table = table_in(sheet, top)
    columns, sure = _columns(table)
    choices = {mapping_key(name): None for name in _listed(table, columns, ASIDE_COLUMN)} | choices
    columns = [_chosen(column, choices) for column in columns]
    for name in _listed(table, columns, SUSPECT_COLUMN):
        columns = [
            replace(c, meaning=None, under=True) if c.label == name and not c.chosen else c
            for c in columns
        ]
    problems = list(_unit_clashes(columns))
    columns = _with_seconds(_settled(columns), sure, problems)
    columns = _with_neighbours(table, columns)
    where = "" if table.across or table.is_form else f"row {table.heading_line}: "
    return Layout(table, tuple(columns), tuple(where + text for text in problems))


def _cells(table: Table, index: int) -> Iterator[str]:
    cells = (record.get(index, "") for record in islice(table.records.values(), _SAMPLE))
    return (cell for cell in cells if not is_unknown(cell))


def _listed(table: Table, columns: list[Column], label: str) -> set[str]:
    """The headings that one of our own result columns names."""
    indexes = [column.index for column in columns if column.label == label]
    cells = {record.get(n, "") for n in indexes for record in table.records.values()}
    return {name for cell in cells for name in cell.split(NAME_BREAK) if name}


def export_marks(layout: Layout) -> set[ExportMark]:
    """Of each saved revision that its rows were exported from."""
    texts = _listed(layout.table, list(layout.columns), REVISION_COLUMN)
    return set(filter(None, map(ExportMark.read, texts)))


def _label(head: Head, meaning: Meaning | None) -> str:
    """All that stands over it, unless its own heading says as much."""
    if not head.parts:
        return f"column {head.index}"
    alone = meaning is not None and meaning == read_heading(head.parts[-1], head.unit)
    return printable(head.parts[-1] if alone else " ".join(head.parts))


def _columns(table: Table) -> tuple[list[Column], set[int]]:
    """The columns as their headings say, and those whose every word was understood."""
    samples = [next(_cells(table, head.index), "") for head in table.heads]
    units = [
        head.unit or format_unit(sample) or "".join(unit for _, unit in parts_of(sample)[-1:])
        for head, sample in zip(table.heads, samples, strict=True)
    ]
    letters = letter_meanings([head.parts[-1] if head.parts else "" for head in table.heads], units)
    columns: list[Column] = []
    sure = set()
    for head, sample, unit, letter in zip(table.heads, samples, units, letters, strict=True):
        meaning, whole = read_stacked(head.parts, unit) if head.parts else (None, True)
        label = _label(head, meaning)
        if any(column.label == label for column in columns):
            place = f"row {table.places[head.index]}" if head.index in table.places else ""
            label = f"{label} ({place or f'column {head.index}'})"
        if label.lower().startswith(RESULT_PREFIX):
            meaning = None
        columns.append(Column(head.index, label, meaning or letter, sample, head.unit, head.hidden))
        sure |= {head.index} if whole else set()
    return columns, sure


def _chosen(column: Column, choices: Mapping[str, Meaning | None]) -> Column:
    """The user's meaning for a column, keeping a unit that its heading holds."""
    key = next((key for key in mapping_keys(column) if key in choices), None)
    if key is None:
        return column
    choice = choices[key]
    if choice and not choice.unit and not column.unit:
        units = (unit for _, unit in unit_splits(column.label) if takes_unit(choice.field, unit))
        choice = replace(choice, unit=next(units, ""))
    if choice and FIELDS[choice.field].kind == "pressure" and "absolute" in words_in(column.label):
        choice = replace(choice, absolute=True)
    return replace(
        column, meaning=choice, chosen=True, unit="" if choice and choice.unit else column.unit
    )


def units_clash(field: str, one: str, other: str) -> bool:
    """Whether two statements of a unit differ. Plain `bar` agrees with `barg` and with `bara`."""
    kind = KINDS.get(FIELDS[field].kind)
    a, b = (kind and kind.unit(text) for text in (one, other))
    if not a or not b:
        return False
    open_ended = FIELDS[field].kind == "pressure" and not (a.basis and b.basis)
    return a.expression != b.expression or (a.basis != b.basis and not open_ended)


def _unit_clashes(columns: list[Column]) -> Iterator[str]:
    for column in columns:
        if (meaning := column.meaning) and units_clash(meaning.field, meaning.unit, column.unit):
            yield (
                f"column {quoted(column.label)} has one unit in its heading and "
                f"{quoted(column.unit)} under it. Remove one."
            )


def _settled(columns: list[Column]) -> list[Column]:
    """The meanings that depend on which other columns there are."""
    meanings = [column.meaning for column in columns if column.meaning]
    cases = {meaning.case for meaning in meanings if meaning.field == "temperature"}
    shielded = any(c.meaning and c.meaning.field in _SHIELDING and c.sample for c in columns)
    other_length = any(m.field == "length" and not m.unshielded for m in meanings)

    def settle(column: Column, meaning: Meaning) -> Meaning | None:
        if meaning.unshielded and (shielded or other_length):
            return None
        # `Min Temperature` beside a normal or maximum one is a case, not the design minimum.
        is_design = {"design", "mdmt", "lowest"} & set(words_in(column.label))
        ranged = "min" not in cases and cases & {"normal", "max"}
        if meaning.field == "min_temperature" and ranged and not is_design and not column.chosen:
            return replace(meaning, field="temperature", case="min")
        return meaning

    return [replace(c, meaning=settle(c, c.meaning)) if c.meaning else c for c in columns]


def _with_seconds(columns: list[Column], sure: set[int], problems: list[str]) -> list[Column]:
    """Of two columns with one meaning, the surer or the first is used."""
    firsts: dict[tuple[str, str, str], Column] = {}
    seconds = {}
    for column in sorted(columns, key=lambda c: (not c.chosen, not c.sample, c.index not in sure)):
        if meaning := column.meaning:
            key = meaning.field, meaning.case or "normal", meaning.part
            first = firsts.setdefault(key, column)
            if first is column:
                continue
            seconds[column.index] = replace(column, meaning=None, second=meaning)
            if column.chosen or _is_plain_twin(first, column, meaning, sure):
                one, other = sorted((first, column), key=lambda each: each.index)
                problems.append(
                    f"columns {one.index} ({quoted(one.label)}) and {other.index} "
                    f"({quoted(other.label)}) both give {meaning.field}. Remove one, or set it "
                    f"aside: in the app, or with --map 'column {other.index}='."
                )
    return [seconds.get(column.index, column) for column in columns]


def _is_plain_twin(first: Column, second: Column, meaning: Meaning, sure: set[int]) -> bool:
    """Two of a well's dimensions in one unit: there is no telling which is the well's."""
    field = FIELDS[meaning.field]
    return (
        field.group == "Well"
        and field.kind == "length"
        and {first.index, second.index} <= sure
        and not first.chosen
        and first.meaning == meaning
        and first.unit == second.unit
        and second.sample not in ("", first.sample)
    )


def _with_neighbours(table: Table, columns: list[Column]) -> list[Column]:
    """Columns of units go to the quantities beside them; others with no heading lie under one."""
    heads = {head.index: head for head in table.heads}
    for n, column in enumerate(columns):
        parts, left = heads[column.index].parts, columns[n - 1] if n else None
        if column.meaning or column.chosen or column.is_result or left is None:
            continue
        cells = list(_cells(table, column.index))
        may_be_units = not parts or column.second or "unit" in words_in(parts[-1])
        if may_be_units and 2 * sum(map(is_unit_cell, cells)) > len(cells):
            served = _served_by(n, columns, cells[0])
            for place in served:
                columns[place] = replace(columns[place], unit_column=column.index)
            columns[n] = replace(column, holds_units=bool(served), under=column.under or not served)
        elif not parts and column.index == left.index + 1 and (left.meaning or left.under):
            columns[n] = replace(column, under=True)
    return columns


def _served_by(place: int, columns: list[Column], unit: str) -> list[int]:
    """The run of quantities of the unit's kind to its left, or else to its right."""
    for run in (range(place - 1, -1, -1), range(place + 1, len(columns))):
        served: list[int] = []
        for n in run:
            meaning = columns[n].meaning
            if not meaning or columns[n].unit_column or not takes_unit(meaning.field, unit):
                break
            if served and meaning.unit:
                break
            served.append(n)
        if served:
            return served
    # Elsewhere, as `Pressure unit` at the end of the row.
    return [
        n
        for n, each in enumerate(columns)
        if each.meaning and not each.unit_column and takes_unit(each.meaning.field, unit)
        if "unit" in words_in(columns[place].label) and len(words_in(columns[place].label)) > 1
    ]
