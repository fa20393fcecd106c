"""The public Python interface. Results have the shape of the JSON result; see docs/python.md."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from twtui.intake.context import Context
from twtui.model.entry import Entry, Task
from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS
from twtui.model.methods import METHOD_TITLES, MINIMAL, STANDARD
from twtui.model.result import Result
from twtui.model.text import quoted, suggestion
from twtui.orders.fewest_types import fewest_types as on_fewest_types
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.json_result import result_json
from twtui.taglist.read import load, load_joined, read_tag_list
from twtui.units.display import Display

__all__ = ["InputError", "check_file", "check_well", "design_file", "design_well"]

Columns = Mapping[str, object]
_DERIVED = ("standing", "sensor_length", "facing", "collar_diameter")


def check_well(
    *,
    method: str = STANDARD,
    fix: bool = False,
    cases: Sequence[Columns] = (),
    practice: str = MINIMAL,
    **columns: object,
) -> dict[str, Any]:
    """Check one existing well, given as tag-list columns. Raises InputError on bad input."""
    return _one(_entry("check", columns, cases), _context(method, practice), fix)


def design_well(
    *,
    method: str = STANDARD,
    cases: Sequence[Columns] = (),
    practice: str = MINIMAL,
    **columns: object,
) -> dict[str, Any]:
    """Design one well for a brief, given as tag-list columns. Raises InputError on bad input."""
    return _one(_entry("design", columns, cases), _context(method, practice), False)


def check_file(
    path: str | os.PathLike[str],
    *,
    method: str = STANDARD,
    fix: bool = False,
    practice: str = MINIMAL,
    accept: bool = False,
    with_files: Sequence[str | os.PathLike[str]] = (),
) -> list[dict[str, Any]]:
    """Check every tag of a tag list. A bad row gives a result whose verdict is `error`.

    `accept` confirms the guesses about the sheet's headings. `with_files` are line lists, stream
    tables or other lists of the same tags, to join to it.
    """
    entries = _entries(path, "check", accept, with_files)
    return _json(entries, solve(entries, _context(method, practice), fix=fix))


def design_file(
    path: str | os.PathLike[str],
    *,
    method: str = STANDARD,
    practice: str = MINIMAL,
    fewest_types: bool = False,
    accept: bool = False,
    with_files: Sequence[str | os.PathLike[str]] = (),
) -> list[dict[str, Any]]:
    """Design a well for every tag of a tag list. `accept` confirms the guesses about it."""
    entries = _entries(path, "design", accept, with_files)
    context = _context(method, practice)
    results = solve(entries, context)
    return _json(
        entries, on_fewest_types(entries, results, context).results if fewest_types else results
    )


def _entries(
    path: str | os.PathLike[str],
    task: Task,
    accept: bool,
    with_files: Sequence[str | os.PathLike[str]],
) -> list[Entry]:
    file = Path(path)
    joined = load_joined([Path(each) for each in with_files], file)
    entries = read_tag_list(load(file), task, name=file.name, joined=joined).entries
    return [entry.confirmed() for entry in entries] if accept else entries


def _entry(task: Task, columns: Columns, cases: Sequence[Columns]) -> Entry:
    # A result's well may be handed back whole, with what only follows from its columns.
    columns = {name: value for name, value in columns.items() if name not in _DERIVED}
    rows = [{**columns, **case} for case in cases or [{}]]
    for name in (name for row in rows for name in row if name not in COLUMNS):
        raise InputError(f"{quoted(name)} is not a column. {suggestion(name, COLUMNS)}", name)
    return Entry(
        task,
        tuple(
            {name: str(value) for name, value in row.items() if value is not None} for row in rows
        ),
    )


def _one(entry: Entry, context: Context, fix: bool) -> dict[str, Any]:
    (result,) = _json([entry], solve([entry], context, fix=fix))
    if result["error"]:
        raise InputError(result["error"])
    return result


def _context(method: str, practice: str) -> Context:
    if method not in METHOD_TITLES:
        raise InputError(f"{quoted(method)} is not a method. {suggestion(method, METHOD_TITLES)}")
    return Context(starter_reference(), method).for_customer("", practice or MINIMAL)


def _json(entries: list[Entry], results: list[Result]) -> list[dict[str, Any]]:
    return [result_json(*pair, Display()) for pair in zip(entries, results, strict=True)]
