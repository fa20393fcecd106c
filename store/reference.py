"""The site's reference database: its records, their revisions and the log of every change."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tinydb import TinyDB, where

from store import database
from store.database import Missing
from store.folder import Damaged, DataFolder, StoreError, now, user_name
from store.format.codec import decode, encode
from store.upgrade import OFFERED_TABLES, Upgrade, upgrade_for
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.edits import Edit, check_edits
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES
from twtui.reference.tables import Tables, starter_tables, with_later_values
from twtui.reports.letterhead import Letterhead

ORIGIN = "the site's reference database"


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The tables at one moment, with the revision of each (table, key) that has been stored."""

    reference: Reference
    revisions: dict[tuple[str, str], int]
    upgrade: Upgrade = field(default_factory=Upgrade)

    def corrections(self) -> list[Edit]:
        """The edits that would accept what an upgrade offers."""
        return [self.edit(*place, record) for place, record in self.upgrade.offered.items()]

    def edit(self, table: str, key: str, after: Record | None) -> Edit:
        """The edit that would turn one record into `after`, or with None delete it."""
        before = self.reference.tables[table].get(key)
        return Edit(table, key, before, after, self.revisions.get((table, key), 1) if before else 0)


@dataclass(frozen=True, slots=True)
class Logged:
    """One change. `before` and `after` are the record's cells, or None where there was none.

    `starter` marks one that left the record as that day's starter data had it.
    """

    number: int
    saved_at: str
    author: str
    table: str
    key: str
    before: dict[str, str] | None
    after: dict[str, str] | None
    note: str = ""
    starter: bool = False


class RecordConflict(StoreError):
    """The error that others changed these records since they were read.

    `theirs` has each change from then to now, with its author.
    """

    def __init__(self, theirs: list[tuple[Edit, str]]) -> None:
        edit, author = theirs[0]
        super().__init__(
            f"{author} has since changed {edit.key} in {edit.table}. Nothing was saved."
        )
        self.theirs = theirs


def snapshot_in(file: TinyDB, path: Path) -> Snapshot:
    """The stored records, and the starter records that this site has never been given."""
    tables: Tables = {table: {} for table in TABLES}
    revisions = {}
    try:
        given = database.meta_of(file)["starter"]
        for table, records in starter_tables().items():
            for document in file.table(table):
                record = TABLES[table].from_cells(with_later_values(table, document["record"]))
                tables[table][record.key] = record
                revisions[table, record.key] = int(document["revision"])
            if table in OFFERED_TABLES:
                continue
            # A new starter record gives way to a site's own that has one of its names.
            taken = {name for record in tables[table].values() for name in record.names}
            tables[table] |= {
                key: record
                for key, record in records.items()
                if key not in given.get(table, ()) and not record.names & taken
            }
        upgrade = upgrade_for(tables, file.table("log"), given)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise Damaged(path, error) from None
    reference = Reference(tables, ORIGIN, upgrade.doubted)
    if conflicts := reference.conflicts():
        raise Damaged(path, conflicts[0])
    return Snapshot(reference, revisions, upgrade)


class ReferenceStore:
    """The reference database of one data folder."""

    def __init__(self, folder: DataFolder) -> None:
        self.folder, self.path = folder, folder.reference

    def load(self, *, seed: bool = False) -> Snapshot:
        """The site's tables, or the starter data where there are none.

        With `seed`, starter records that are new to this site are stored, if the folder allows.
        """
        snapshot = self._snapshot(self._read())
        tables = snapshot.reference.tables.items()
        if seed and any(
            (table, key) not in snapshot.revisions for table, records in tables for key in records
        ):
            with suppress(StoreError):
                return self.save([])
        return snapshot

    def save(self, edits: Sequence[Edit], note: str = "") -> Snapshot:
        """Store all the edits or none. Raises RecordConflict, or InputError if they are unsound."""
        with database.locked(self.folder):
            file = self._read()
            current = self._snapshot(file)
            file = database.new("reference") if file is None else file
            self._refuse_conflicts(edits, current, file)
            check_edits(current.reference.tables, edits)
            _store_starter(file, current, edits)
            for edit in edits:
                _store(file, edit, note)
            database.commit(file, self.path, self.folder.copy_of(self.path))
            return snapshot_in(file, self.path)

    def log(self) -> list[Logged]:
        """Every change, newest first."""
        file = self._read()
        return (
            []
            if file is None
            else [decode(Logged, each, self.path) for each in reversed(file.table("log").all())]
        )

    def _snapshot(self, file: TinyDB | None) -> Snapshot:
        return Snapshot(starter_reference(), {}) if file is None else snapshot_in(file, self.path)

    def _read(self) -> TinyDB | None:
        try:
            return database.read(self.path, "reference")
        except Missing:
            if self.folder.copy_of(self.path).exists():
                raise Damaged(self.path, "it has been deleted") from None
            return None

    @staticmethod
    def _refuse_conflicts(edits: Sequence[Edit], current: Snapshot, file: TinyDB) -> None:
        theirs = []
        for edit in edits:
            now_there = current.edit(edit.table, edit.key, None)
            if (now_there.revision, now_there.before) != (edit.revision, edit.before):
                changes = file.table("log").search(
                    (where("table") == edit.table) & (where("key") == edit.key)
                )
                change = Edit(
                    edit.table, edit.key, edit.before, now_there.before, now_there.revision
                )
                theirs.append((change, changes[-1]["author"] if changes else "An upgrade"))
        if theirs:
            raise RecordConflict(theirs)


def for_documents(
    folder: DataFolder, reference: Reference | None = None
) -> tuple[Letterhead, Reference]:
    """The site's name and logo, and its tables. An order can be exported even if they are lost.

    A `reference` that has just been loaded spares reading the tables again.
    """
    try:
        reference = reference or ReferenceStore(folder).load().reference
    except StoreError:
        return Letterhead(), starter_reference()
    return Letterhead.of(reference.rules, folder.root), reference


def undoing(change: Logged, snapshot: Snapshot) -> Edit:
    """The edit that takes one change back, keeping later changes to the record's other values."""
    now_there = snapshot.reference.tables[change.table].get(change.key)
    cells = change.before and with_later_values(change.table, change.before)
    if cells and change.after and now_there:
        cells = now_there.cells() | {
            name: text for name, text in cells.items() if text != change.after.get(name, text)
        }
    return snapshot.edit(
        change.table, change.key, TABLES[change.table].from_cells(cells) if cells else None
    )


def _document(record: Record, revision: int) -> dict[str, Any]:
    return {"key": record.key, "revision": revision, "record": record.cells()}


def _store_starter(file: TinyDB, current: Snapshot, edits: Sequence[Edit]) -> None:
    """Store the starter records that are new to the site, and note that it was given them.

    Remembering which starter records were given keeps a deleted one from coming back.
    """
    given = database.meta_of(file).get("starter", {})
    for table, records in current.reference.tables.items():
        file.table(table).insert_multiple(
            _document(record, 1)
            for key, record in records.items()
            if (table, key) not in current.revisions
        )
    new = {each for each in current.upgrade.offered if each not in current.revisions}
    waiting = new - {(edit.table, edit.key) for edit in edits}
    received = {
        table: sorted({*given.get(table, ()), *(k for k in records if (table, k) not in waiting)})
        for table, records in starter_tables().items()
    }
    file.table("meta").update({"starter": received})


def _store(file: TinyDB, edit: Edit, note: str) -> None:
    table, log = file.table(edit.table), file.table("log")
    if edit.after is None:
        table.remove(where("key") == edit.key)
    else:
        table.upsert(_document(edit.after, edit.revision + 1), where("key") == edit.key)
    before, after = (record.cells() if record else None for record in (edit.before, edit.after))
    starter = edit.after is not None and edit.after == starter_tables()[edit.table].get(edit.key)
    change = Logged(
        len(log) + 1, now(), user_name(), edit.table, edit.key, before, after, note, starter
    )
    log.insert(encode(change))
