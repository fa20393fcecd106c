"""Moving reference tables in and out as CSV, one file for each table."""

from collections.abc import Callable, Mapping
from pathlib import Path

from store.folder import explain
from store.reference import Snapshot
from twtui.model.errors import InputError
from twtui.model.reading import Reading
from twtui.model.text import listed, name_key, printable
from twtui.reference.catalogue import Reference
from twtui.reference.edits import Edit, check_edits
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES, Heading
from twtui.reference.tables import from_rows, known_headings, to_rows
from twtui.reports.export import write_file
from twtui.reports.spreadsheet import csv_file
from twtui.taglist.layout.known import read_choice
from twtui.taglist.read import is_place, load
from twtui.taglist.sheet import is_struck


def export_tables(reference: Reference, tables: list[str], target: Path) -> list[Path]:
    """Write tables as CSV, and return the files' paths.

    One table may go to a file ending in .csv; otherwise the target is a folder.
    """
    single = target.suffix.lower() == ".csv"
    if single and len(tables) != 1:
        raise InputError("A .csv file holds one table. Name the table, or give a folder.")
    paths = {table: target if single else target / f"{table}.csv" for table in tables}
    try:
        (target.parent if single else target).mkdir(exist_ok=True)
    except OSError as error:
        raise explain(error, target, "create") from None
    for table, path in paths.items():
        write_file(path, csv_file(to_rows(table, reference.tables[table].values())))
    return list(paths.values())


def planned_import(
    snapshot: Snapshot,
    source: Path,
    tell: Callable[[str], None],
    table: str | None = None,
    *,
    delete: bool = False,
) -> list[Edit]:
    """The edits that the file, or each table's file in a folder, would make.

    Records that a file lacks are kept, unless `delete` is set. `tell` hears of any doubt.
    """
    if source.is_dir():
        files = {
            name: path
            for name in ([table] if table else TABLES)
            if (path := source / f"{name}.csv").exists()
        }
    else:
        named = (name for name in TABLES if name in source.stem.lower().replace("-", "_"))
        name = table or max(named, key=len, default=None)
        files = {name: source} if name else {}
    if not files:
        raise InputError(
            f"{printable(str(source))}: no table is named. "
            f"Name the file after one of {listed(TABLES, 'or')}."
        )
    edits = []
    for name, path in files.items():
        old = snapshot.reference.tables[name]
        records = _read(path, name, old, tell)
        edits += [
            snapshot.edit(name, key, record)
            for key, record in records.items()
            if record != old.get(key)
        ]
        edits += [snapshot.edit(name, key, None) for key in old if delete and key not in records]
    check_edits(snapshot.reference.tables, edits)
    return edits


def remembering(
    snapshot: Snapshot, mapping: Mapping[str, str], customer: str, reading: Reading
) -> list[Edit]:
    """The edits that would keep a mapping, and the reading's guesses if they are confirmed."""
    edits = []
    for guess in reading.guesses if reading.confirmed_by else ():
        cells = {"heading": guess.label, "customer": customer, "layout": reading.layout}
        record = Heading.from_cells(cells | {"confirmed": guess.taken_for})
        edits.append(snapshot.edit("headings", record.key, record))
    for heading, choice in mapping.items():
        # A column or a note that is known only by its place is of one file.
        if not is_place(heading.strip()):
            meaning = read_choice(choice)
            cells = {
                "heading": heading,
                "customer": customer,
                "field": meaning.text if meaning else "",
            }
            record = Heading.from_cells(cells)
            edits.append(snapshot.edit("headings", record.key, record))
    return [edit for edit in edits if edit.before != edit.after]


def _read(
    path: Path, table: str, old: dict[str, Record], tell: Callable[[str], None]
) -> dict[str, Record]:
    known = known_headings(table)
    try:
        sheets = load(path, lambda cell: name_key(cell) in known)
        sheet = next(each for each in sheets if each.rows and not each.hidden)
        struck = [n for n, row in sheet.rows.items() if all(map(is_struck, row.values()))]
        for note in filter(
            None,
            (
                sheet.note,
                struck and f"Row {listed(map(str, struck))}: struck through, so left out.",
            ),
        ):
            tell(f"{path}: {note}")
        rows = {n: row for n, row in sheet.rows.items() if n not in struck}
        return from_rows(table, rows, old, lambda note: tell(f"{path}: {note}"))
    except InputError as error:
        raise InputError(f"{printable(str(path))}: {error}") from None
