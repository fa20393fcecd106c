"""Reference tables as rows of text: the starter files, and what sites export and import."""

import csv
import difflib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib.resources import files

from twtui.model.errors import InputError, InvalidEntry
from twtui.model.text import name_key, quoted, suggestion, words_of
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES

Tables = dict[str, dict[str, Record]]
_SPREADSHEET_FAULT = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|ERROR)|Err:\d+|=…|=[A-Z(\d].*")


def headings(table: str) -> dict[str, str]:
    """The heading of each value of a table, with its unit."""
    model = TABLES[table]
    units = {name: model.unit_of(name) for name in model.model_fields}
    return {name: f"{name} [{unit}]" if unit else name for name, unit in units.items()}


def known_headings(table: str) -> dict[str, str]:
    """The value that each heading stands for, with or without its unit, as names are compared."""
    return {
        name_key(text): name
        for name, heading in headings(table).items()
        for text in (name, heading)
    }


def to_rows(table: str, records: Iterable[Record]) -> list[list[str]]:
    """The records as rows of text, under a row of the table's headings."""
    return [list(headings(table).values()), *(list(each.cells().values()) for each in records)]


def from_rows(
    table: str,
    rows: Mapping[int, Mapping[int, str]],
    existing: Mapping[str, Record] | None = None,
    tell: Callable[[str], object] = lambda message: None,
) -> dict[str, Record]:
    """The records in the filled cells, which are by line and column.

    A column that they lack keeps its value in an `existing` record. `tell` hears of any left out.
    """
    known = known_headings(table)
    start = next(
        (n for n, row in rows.items() if sum(name_key(c) in known for c in row.values()) >= 2), None
    )
    if start is None:
        raise InputError(f"no row has the headings of {table}: {', '.join(headings(table))}.")
    names = {column: known.get(name_key(heading), "") for column, heading in rows[start].items()}
    for heading in (rows[start][column] for column, name in names.items() if not name):
        if _may_be_meant(heading, table):
            raise InputError(
                f"row {start}: {table} has no column {quoted(heading)}. "
                + suggestion(heading, headings(table).values())
            )
        tell(f"The column {quoted(heading)} is none of {table}, and is left out.")
    if repeated := [name for name, count in Counter(names.values()).items() if name and count > 1]:
        raise InputError(f"row {start}: two columns are {repeated[0]}. Remove one.")
    records: dict[str, Record] = {}
    for line, row in rows.items():
        if line > start and row != rows[start] and any(names.get(n, True) for n in row):
            record = _record(table, names, row, line, existing or {})
            if record.key in records:
                raise InputError(f"row {line}: {quoted(record.key)} is listed twice.")
            records[record.key] = record
    return records


def _may_be_meant(heading: str, table: str) -> bool:
    """Whether a heading is a slip for one of the table's, or has one of its words."""
    names = TABLES[table].model_fields
    own = {word[:4] for name in names for word in words_of(name)}
    near = difflib.get_close_matches(name_key(heading), list(map(name_key, names)), cutoff=0.7)
    return bool(near) or any(word[:4] in own for word in words_of(heading))


def _record(
    table: str,
    names: Mapping[int, str],
    row: Mapping[int, str],
    line: int,
    existing: Mapping[str, Record],
) -> Record:
    if not row.keys() <= names.keys():
        raise InputError(f"row {line}: a value stands under no heading. Is a comma out of place?")
    cells = {name: str(row.get(column, "")) for column, name in names.items() if name}
    for name, cell in cells.items():
        if _SPREADSHEET_FAULT.fullmatch(cell):
            raise InputError(
                f"row {line}, {name}: {quoted(cell)} is a spreadsheet's error, not a value."
            )
    try:
        model = TABLES[table]
        old = existing.get(cells["name"] if "name" in cells else model.from_cells(cells).key)
        before = old.cells() if old else {}
        # A spreadsheet takes the group 1.10 for a number, and writes it as 1.1.
        cells |= {
            n: text for n, text in before.items() if "." in text and text == f"{cells.get(n)}0"
        }
        return model.from_cells(before | cells)
    except InvalidEntry as error:
        problem = error.problems[0]
        raise InputError(f"row {line}, {problem.field}: {problem.message}") from None


@cache
def _starter(table: str) -> dict[str, Record]:
    text = files(__package__).joinpath("data", f"{table}.csv").read_text("utf-8")
    return from_rows(
        table,
        {n: dict(enumerate(row)) for n, row in enumerate(csv.reader(text.splitlines()), 1)},
    )


def with_later_values(table: str, cells: Mapping[str, str]) -> dict[str, str]:
    """A stored record's cells. A fluid saved before there were hazards takes the starter's."""
    starter = _starter(table).get(cells.get("name", "")) if table == "fluids" else None
    return ({"hazard": starter.cells()["hazard"]} if starter else {}) | dict(cells)


def starter_tables() -> Tables:
    """A new copy of the tables that come with twtui."""
    return {table: dict(_starter(table)) for table in TABLES}
