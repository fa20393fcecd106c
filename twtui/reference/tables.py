"""Reference tables as rows of text: the starter files, and what sites export and import."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from itertools import zip_longest

from twtui.model.errors import InputError, InvalidEntry
from twtui.model.text import name_key, quoted, suggestion
from twtui.reference.records import TABLES, Record

Tables = dict[str, dict[str, Record]]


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
    return [list(headings(table).values()), *(list(each.cells().values()) for each in records)]


def from_rows(
    table: str, rows: Sequence[Sequence[str]], existing: Mapping[str, Record] | None = None
) -> dict[str, Record]:
    """The records in the rows. A column that they lack keeps its value in an `existing` record."""
    known = known_headings(table)
    start = next(
        (n for n, row in enumerate(rows) if sum(name_key(c) in known for c in row) >= 2), None
    )
    if start is None:
        raise InputError(f"no row has the headings of {table}: {', '.join(headings(table))}.")
    for heading in rows[start]:
        if heading.strip() and name_key(heading) not in known:
            raise InputError(
                f"row {start + 1}: {table} has no column {quoted(heading)}. "
                + suggestion(heading, headings(table).values())
            )
    names = [known.get(name_key(heading), "") for heading in rows[start]]
    if repeated := [name for name in names if name and names.count(name) > 1]:
        raise InputError(f"row {start + 1}: two columns are {repeated[0]}. Remove one.")
    records: dict[str, Record] = {}
    for line, row in enumerate(rows[start + 1 :], start + 2):
        if any(cell.strip() for cell in row):
            record = _record(table, names, row, line, existing or {})
            if record.key in records:
                raise InputError(f"row {line}: {quoted(record.key)} is listed twice.")
            records[record.key] = record
    return records


def _record(
    table: str, names: list[str], row: Sequence[str], line: int, existing: Mapping[str, Record]
) -> Record:
    if any(cell.strip() and not (names[n : n + 1] or [""])[0] for n, cell in enumerate(row)):
        raise InputError(f"row {line}: a value stands under no heading. Is a comma out of place?")
    cells = {name: cell for name, cell in zip_longest(names, row, fillvalue="") if name}
    try:
        model = TABLES[table]
        old = existing.get(cells["name"] if "name" in cells else model.from_cells(cells).key)
        return model.from_cells((old.cells() if old else {}) | cells)
    except InvalidEntry as error:
        problem = error.problems[0]
        raise InputError(f"row {line}, {problem.field}: {problem.message}") from None


@cache
def _starter(table: str) -> dict[str, Record]:
    text = files(__package__).joinpath("data", f"{table}.csv").read_text("utf-8")
    return from_rows(table, list(csv.reader(text.splitlines())))


def starter_tables() -> Tables:
    return {table: dict(_starter(table)) for table in TABLES}
