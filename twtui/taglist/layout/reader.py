"""From a sheet to its layouts: where its tables or forms are, and what each column holds."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from twtui.model.fields import FIELDS
from twtui.model.text import name_key, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.headings.letters import is_letter
from twtui.taglist.headings.meanings import MAX, MIN, NORMAL, CaseName, Meaning, is_heading
from twtui.taglist.headings.vocabulary import words_in
from twtui.taglist.layout.columns import RESULT_PREFIX, Column, Layout, units_clash
from twtui.taglist.layout.forms import LEAST_LABELS, forms_in, label_counts
from twtui.taglist.layout.further_cases import with_further_cases
from twtui.taglist.layout.guessed import with_guesses
from twtui.taglist.layout.known import OWN_NAME, as_chosen, known_columns, read_choices
from twtui.taglist.layout.numbering import with_plain_headings, with_plain_labels
from twtui.taglist.layout.own_output import as_marked
from twtui.taglist.layout.pairs import names_both_states, with_pairs_split
from twtui.taglist.layout.small_tables import is_part_of_a_form
from twtui.taglist.layout.stated import with_stated
from twtui.taglist.layout.tables import (
    ColumnHead,
    SheetTable,
    best_heading_row,
    is_numeric,
    table_in,
)
from twtui.taglist.layout.unit_columns import (
    with_missing_units,
    with_unit_columns_marked,
    with_unit_columns_served,
)
from twtui.taglist.lexicon.evidence import DESCRIBED
from twtui.taglist.lexicon.proposals import likely_concept, likely_field
from twtui.taglist.sheet import Sheet

# A row with this many fields' own names is a table's, with no need to look further.
_SURELY_A_TABLE = 12
# In finding the row of headings, one that does not bear on the well counts this much.
_OTHER_HEADING = 0.3


class _Rivals(NamedTuple):
    """Two columns with one `meaning`, of which the `first` has the better claim."""

    first: Column
    second: Column
    meaning: Meaning


def layouts_of(
    sheet: Sheet, mapping: Mapping[str, str], reference: Reference, *, as_table: bool = False
) -> list[Layout]:
    """The layout of the sheet's table, or of each of its forms.

    `mapping` overrides the meaning of columns, by heading or as `column N`. A sheet that is read
    `as_table` has its headings in its first row alone.
    """
    choices = read_choices(mapping)
    tables = [_first_row_table(sheet)] if as_table else tables_in(sheet, choices)
    return [layout_of(table, choices, reference) for table in tables]


def _first_row_table(sheet: Sheet) -> SheetTable:
    (top, headings), *records = sheet.rows.items()
    return SheetTable(
        sheet, top, [ColumnHead(n, (text,)) for n, text in headings.items()], dict(records)
    )


def tables_in(sheet: Sheet, choices: Mapping[str, Meaning | None]) -> list[SheetTable]:
    """The sheet's table, or each of its forms. `choices` are the headings that the user mapped."""

    def is_named(cell: str) -> bool:
        return is_heading(cell) or name_key(cell) in choices or is_letter(cell)

    def weight(cell: str) -> float:
        if is_numeric(cell):
            return 0
        if is_named(cell) or likely_field(cell):
            return 1
        return _OTHER_HEADING if likely_concept(cell) else 0

    top, across = best_heading_row(sheet, is_named)
    is_ours = any(cell.startswith(RESULT_PREFIX) for cell in sheet.rows[top].values())
    is_whole = across == len(sheet.rows[top]) > 2 * LEAST_LABELS
    is_plain = is_whole or (across >= _SURELY_A_TABLE and top == next(iter(sheet.rows)))
    if is_ours or (is_plain and not is_part_of_a_form(sheet, top)):
        return [table_in(sheet, top)]
    sheet = with_plain_headings(sheet)
    top = best_heading_row(sheet, weight).line
    across = sum(weight(cell) == 1 for cell in set(sheet.rows[top].values()))
    is_inset = is_part_of_a_form(sheet, top)
    if is_inset or across < _SURELY_A_TABLE:
        form = with_plain_labels(sheet)
        counts = label_counts(form)
        if is_inset or max(counts.values(), default=0) >= max(LEAST_LABELS, across + 1):
            return forms_in(form, counts)
    return [table_in(sheet, top)]


def layout_of(
    table: SheetTable, choices: Mapping[str, Meaning | None], reference: Reference
) -> Layout:
    """What each of a table's columns holds. `choices` are the user's, by `mapping_key`."""

    def columns_of(table: SheetTable) -> list[Column]:
        return as_marked(table, [as_chosen(each, choices) for each in known_columns(table)])

    columns = columns_of(table)
    whole = {
        each.index
        for each in columns
        if not each.is_open and (each.chosen or not names_both_states(each.head))
    }
    is_plain = all(
        column.index in whole and column.why in ("", OWN_NAME)
        for column in columns
        if not column.chosen
    )
    if not is_plain:
        table = with_pairs_split(table, whole)
        columns = with_guesses(table, with_unit_columns_marked(table, columns_of(table)), reference)
        columns = with_stated(table, columns)
    elif len({column.meaning for column in columns}) < len(columns):
        columns = with_unit_columns_marked(table, columns)
    clashes = list(_unit_clashes(columns))
    columns = _settled(columns)
    rivals = list(_rivals(columns))
    problems = [*clashes, *_twins(rivals)]
    columns = with_unit_columns_served(with_further_cases(_with_seconds(columns, rivals)))
    columns = with_missing_units(table, columns, reference)
    where = "" if table.runs_down else f"row {table.heading_line}: "
    return Layout(table, tuple(columns), tuple(where + text for text in problems))


def _unit_clashes(columns: list[Column]) -> Iterator[str]:
    """A problem for each column that has two units."""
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

    def settle(column: Column, meaning: Meaning) -> Meaning:
        # `Min Temperature` beside a normal or maximum one is a case, not the design minimum.
        is_design = {"design", "mdmt", "lowest"} & set(words_in(column.label))
        ranged = MIN not in cases and cases & {NORMAL, MAX}
        if meaning.field == "min_temperature" and ranged and not is_design and not column.extra:
            return meaning if column.chosen else replace(meaning, field="temperature", case=MIN)
        return meaning

    return [replace(c, meaning=settle(c, c.meaning)) if c.meaning else c for c in columns]


def _rivals(columns: list[Column]) -> Iterator[_Rivals]:
    """Each column whose meaning a surer or earlier one has too, with that one."""
    firsts: dict[tuple[str, CaseName, str], Column] = {}
    for column in sorted(columns, key=_weaknesses):
        if (meaning := column.meaning) and meaning.field not in DESCRIBED:
            first = firsts.setdefault((meaning.field, meaning.case or NORMAL, meaning.part), column)
            if first is not column:
                yield _Rivals(first, column, meaning)


def _weaknesses(column: Column) -> tuple[bool, ...]:
    """What speaks against a column's claim to its meaning, the gravest first."""
    meaning = column.meaning
    is_tag = meaning is not None and meaning.field == "tag"
    return (
        not column.chosen,
        not column.sample,
        meaning is not None and meaning.unshielded,
        column.marks.standard,
        column.certainty == "guessed",
        is_tag and not any(map(str.isdigit, column.sample)),
        column.why != OWN_NAME,
    )


def _with_seconds(columns: list[Column], rivals: list[_Rivals]) -> list[Column]:
    """The columns, with only the first of any rivals used."""
    seconds = {
        second.index: replace(
            second, meaning=None, second=meaning, extra=True, why=f"{quoted(first.label)} gives it"
        )
        for first, second, meaning in rivals
    }
    return [seconds.get(column.index, column) for column in columns]


def _twins(rivals: list[_Rivals]) -> Iterator[str]:
    """A problem for each two rivals between which only the user can choose."""
    for first, second, meaning in rivals:
        if second.chosen or _is_plain_twin(first, second, meaning):
            one, other = sorted((first, second), key=lambda each: each.index)
            yield (
                f"columns {one.index} ({quoted(one.label)}) and {other.index} "
                f"({quoted(other.label)}) both give {meaning.field}. Remove one, or set it "
                f"aside: in the app, or with --map 'column {other.index}='."
            )


def _is_plain_twin(first: Column, second: Column, meaning: Meaning) -> bool:
    """Whether two of a well's dimensions are in one unit, and so cannot be told apart."""
    field = FIELDS[meaning.field]
    return (
        field.group == "Well"
        and field.kind == "length"
        and first.why == second.why == OWN_NAME
        and first.meaning == meaning
        and first.unit == second.unit
        and not (first.head.row or second.head.row)
        and second.sample not in ("", first.sample)
    )
