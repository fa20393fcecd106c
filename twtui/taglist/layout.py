"""How a sheet is laid out: where its headings and units are, and what each column holds."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import zip_longest

from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.text import is_unknown, name_key, printable, quoted, suggestion
from twtui.taglist.headings import CASES, Meaning, is_unit, read_heading, split_symbol, unit_in
from twtui.taglist.sheet import HEAD_ROWS, Sheet
from twtui.units.kinds import KINDS
from twtui.units.numbers import split_number

RESULT_PREFIX = "result_"

# Letters mean different things to different vendors. They count when all of a layout's first
# four are present, or when the unit leaves one meaning.
_LAYOUTS = (
    {
        "u1": "length",
        "d1": "bore",
        "f2": "root_diameter",
        "f3": "tip_diameter",
        "s1": "tip_thickness",
        "ids": "nozzle_bore",
        "hs": "nozzle_height",
        "t": "temperature",
        "p": "pressure",
        "v": "velocity",
    },
    {
        "a": "root_diameter",
        "b": "tip_diameter",
        "d": "bore",
        "l": "length",
        "t": "tip_thickness",
        "ls": "step_length",
        "l0": "shielded_length",
    },
)
_LETTERS = {letter for layout in _LAYOUTS for letter in layout}
_BY_UNIT = {
    "t": "temperature",
    "p": "pressure",
    "v": "velocity",
    "w": "velocity",
    "ρ": "density",
    "mu": "viscosity",
    "μ": "viscosity",
    "q": "flow_rate",
}


@dataclass(frozen=True, slots=True)
class Column:
    """A column with no meaning is carried along. `sample` is its first value."""

    index: int
    heading: str
    meaning: Meaning | None
    sample: str

    @property
    def label(self) -> str:
        return printable(self.heading) or f"column {self.index + 1}"

    @property
    def is_result(self) -> bool:
        return self.heading.lower().startswith(RESULT_PREFIX)


@dataclass(frozen=True, slots=True)
class Layout:
    """`first_row` indexes the first row of data. With `problems`, the sheet cannot be read."""

    sheet: Sheet
    heading_row: int
    first_row: int
    columns: tuple[Column, ...]
    problems: tuple[str, ...]

    @property
    def row_count(self) -> int:
        """The rows of data that are not empty."""
        return sum(map(any, self.sheet.rows[self.first_row :]))

    @property
    def known(self) -> list[tuple[Column, Meaning]]:
        return [(column, column.meaning) for column in self.columns if column.meaning]


def is_heading(text: str) -> bool:
    return read_heading(text) is not None


def read_choice(text: str) -> Meaning | None:
    """What a user says a column is: a field with any unit, or nothing to carry it along."""
    if is_unknown(text) or text.strip().lower() in ("ignore", "none"):
        return None
    if meaning := read_heading(text):
        return meaning
    raise InputError(f"{quoted(text)} is not a field. {suggestion(text, COLUMNS)}")


def mapping_keys(index: int, heading: str) -> tuple[str, str]:
    """The names by which a user can refer to a column: `column 3`, or its heading."""
    return f"column{index + 1}", name_key(heading) or heading


def read_layout(sheet: Sheet, mapping: Mapping[str, str]) -> Layout:
    """`mapping` overrides the meaning of columns, by heading or as `column N`."""
    choices = {name_key(heading) or heading: read_choice(text) for heading, text in mapping.items()}
    top = _heading_row(sheet, choices)
    headings, units, first = _head(sheet.rows, top)
    samples = [
        next(
            (
                row[n]
                for row in sheet.rows[first : first + 200]
                if n < len(row) and not is_unknown(row[n])
            ),
            "",
        )
        for n in range(len(headings))
    ]
    symbols = _symbols(headings, units, samples)
    columns, problems = [], []
    for n, (heading, unit, sample) in enumerate(zip(headings, units, samples, strict=True)):
        meaning = read_heading(heading) or symbols[n]
        for key in reversed(mapping_keys(n, heading)):
            if key in choices:
                meaning = _chosen(choices[key], heading, unit)
        if meaning and (kind := KINDS.get(FIELDS[meaning.field].kind)):
            if (
                meaning.unit
                and kind.unit(unit) not in (None, kind.unit(meaning.unit))
                and not choices.keys() & set(mapping_keys(n, heading))
            ):
                problems.append(
                    f"column {quoted(heading)} has one unit in its heading and "
                    f"{quoted(unit)} under it. Remove one."
                )
            meaning = replace(meaning, unit=meaning.unit or unit)
        columns.append(Column(n, heading, meaning, sample))
    columns = _with_lowest_case(columns)
    problems += _clashes(columns)
    return Layout(
        sheet, top, first, tuple(columns), tuple(f"row {top + 1}: {text}" for text in problems)
    )


def _heading_row(sheet: Sheet, choices: Mapping[str, object]) -> int:
    """The first row with about the most known headings, or failing that the most cells."""

    heads = [set(filter(None, row)) for row in sheet.rows[:HEAD_ROWS]]
    known = [
        sum(
            is_heading(cell) or name_key(cell) in choices or split_symbol(cell)[0] in _LETTERS
            for cell in cells
        )
        for cells in heads
    ]
    fits = known if any(known) else [len(cells) for cells in heads]
    return next((n for n, fit in enumerate(fits) if fit > 0.6 * max(fits)), 0)


def _head(rows: list[list[str]], top: int) -> tuple[list[str], list[str], int]:
    """The headings, their units, and the first row of data. Rows of units or cases may follow."""
    headings = list(rows[top]) if rows else []
    units, first = [""] * len(headings), top + 1
    for n in range(top + 1, min(top + 5, len(rows))):
        # A heading merged downwards repeats in the rows under it.
        cells = [
            "" if cell == above else cell
            for cell, above in zip_longest(rows[n], rows[top], fillvalue="")
        ]
        filled = [cell for cell in cells if not is_unknown(cell)]
        if not filled:
            continue
        if any(cell[0] in "+-." or cell[0].isdigit() for cell in filled):
            break
        if sum(name_key(cell) in CASES for cell in filled) >= max(2, len(filled) / 2):
            headings = _with_cases(headings, cells)
        elif sum(map(_is_unit_of, cells, headings + [""] * len(cells))) > len(filled) / 3:
            units = ["" if is_unknown(unit_in(cell)) else unit_in(cell) for cell in cells]
        else:
            break
        first = n + 1
    return headings, (units + [""] * len(headings))[: len(headings)], first


def _is_unit_of(cell: str, heading: str) -> bool:
    """A tag called K is no unit."""
    meaning = read_heading(heading)
    return is_unit(unit_in(cell)) and (meaning is None or FIELDS[meaning.field].kind in KINDS)


def _with_cases(headings: list[str], cells: list[str]) -> list[str]:
    """`Velocity` spanning `Min`, `Norm` and `Max` becomes three headings."""
    joined, spanning = [], ""
    for heading, cell in zip_longest(headings, cells, fillvalue=""):
        spanning = heading or spanning
        joined.append(f"{spanning} {cell}" if name_key(cell) in CASES else heading)
    return joined


def _symbols(headings: list[str], units: list[str], samples: list[str]) -> list[Meaning | None]:
    split = [split_symbol(heading) for heading in headings]
    present = {symbol for symbol, _ in split}
    layout = next((each for each in _LAYOUTS if present.issuperset(list(each)[:4])), {})
    meanings: list[Meaning | None] = []
    for (symbol, own), unit, sample in zip(split, units, samples, strict=True):
        field = _BY_UNIT.get(symbol)
        if not field or not KINDS[FIELDS[field].kind].unit(own or unit or _unit_of(sample)):
            field = layout.get(symbol) if not own or is_unit(own) else None
        meanings.append(Meaning(field, own) if field else None)
    return meanings


def _unit_of(cell: str) -> str:
    try:
        return split_number(cell)[1]
    except InputError:
        return ""


def _chosen(choice: Meaning | None, heading: str, unit: str) -> Meaning | None:
    """The user's meaning for a column, keeping a unit that ends its heading."""
    kind = choice and KINDS.get(FIELDS[choice.field].kind)
    if not choice or not kind or choice.unit or unit:
        return choice
    tails = (
        unit_in(heading[n:])
        for n in range(1, min(len(heading), 200))
        if heading[n] in "[(" or heading[n - 1] in " _"
    )
    return replace(choice, unit=next((tail for tail in tails if kind.unit(tail)), ""))


def _with_lowest_case(columns: list[Column]) -> list[Column]:
    """`Min Temperature` beside a normal or maximum one is a case, not the design minimum."""
    cases = {c.meaning.case for c in columns if c.meaning and c.meaning.field == "temperature"}
    if "min" in cases or not cases - {""}:
        return columns
    return [
        replace(c, meaning=replace(c.meaning, field="temperature", case="min"))
        if c.meaning
        and c.meaning.field == "min_temperature"
        and not {"design", "mdmt", "lowest"} & set(c.heading.lower().split())
        else c
        for c in columns
    ]


def _clashes(columns: list[Column]) -> list[str]:
    seen: dict[tuple[str, str], Column] = {}
    problems = []
    for column in columns:
        if meaning := column.meaning:
            first = seen.setdefault((meaning.field, meaning.case or "normal"), column)
            if first is not column:
                problems.append(
                    f"columns {first.index + 1} ({quoted(first.heading)}) and {column.index + 1} "
                    f"({quoted(column.heading)}) both give {meaning.field}. Remove one, or map it "
                    f"to nothing: --map 'column {column.index + 1}='."
                )
    return problems
