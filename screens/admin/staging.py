"""Edits to the reference tables that are not yet saved. It knows nothing of the screen."""

from store.drafts import EditsDraft, StagedEdit
from store.folder import now
from store.reference import Snapshot
from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.reference.edits import Edit, applied, check_edits
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES
from twtui.reference.tables import Tables


class Staging:
    """One window's work on the tables: staged `edits`, open `forms` and what was last `saved`.

    Each form after the first is for a record that the one before it refers to.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.unlocked = snapshot, False
        self.edits: dict[tuple[str, str], Edit] = {}
        self.forms: list[StagedEdit] = []
        self.saved: list[str] = []

    def draft(self) -> EditsDraft | None:
        """The unsaved work as a draft; None if there is none."""
        staged = tuple(
            StagedEdit(
                e.table,
                e.key,
                e.before.cells() if e.before else None,
                e.after.cells() if e.after else None,
                e.revision,
            )
            for e in self.edits.values()
        )
        if any(form.before != form.after for form in self.forms):
            return EditsDraft(staged, self.forms[-1], now(), tuple(self.forms[:-1]))
        return EditsDraft(staged, None, now()) if staged else None

    def resume(self, draft: EditsDraft) -> None:
        """Stage a draft's edits again.

        Each edit keeps the record that it started from, so a save meets any change since.
        """
        for each in draft.staged:
            before, after = (
                TABLES[each.table].from_cells(cells) if cells else None
                for cells in (each.before, each.after)
            )
            self.edits[each.table, each.key] = Edit(
                each.table, each.key, before, after, each.revision
            )

    @property
    def tables(self) -> Tables:
        """The tables as they would be once saved."""
        return applied(self.snapshot.reference.tables, self.edits.values())

    def stage(self, table: str, old_key: str | None, record: Record | None) -> None:
        """Add, change, rename or delete a record. Raises InputError if that would be unsound."""
        if record and record.key != old_key and record.key in self.tables[table]:
            raise InputError(f"{quoted(record.key)} is already in {table}.")
        changes: dict[str, Record | None] = {old_key: None} if old_key else {}
        changes |= {record.key: record} if record else {}
        edits = dict(self.edits)
        for name, after in changes.items():
            earlier = edits.get((table, name)) or self.snapshot.edit(table, name, None)
            edits[table, name] = Edit(table, name, earlier.before, after, earlier.revision)
        edits = {place: edit for place, edit in edits.items() if edit.before != edit.after}
        check_edits(self.snapshot.reference.tables, edits.values())
        self.edits = edits

    def rebase(self, theirs: list[Edit], *, keep_mine: bool) -> None:
        """Meet others' changes: put my changed values on top of theirs, or drop mine."""
        edits = dict(self.edits)
        for their in theirs:
            mine = edits.pop((their.table, their.key))
            after = mine.after
            if keep_mine and after and mine.before and their.after:
                before = mine.before.cells()
                changed = {n: text for n, text in after.cells().items() if text != before[n]}
                after = type(after).from_cells(their.after.cells() | changed)
            if keep_mine and after != their.after:
                edits[their.table, their.key] = Edit(
                    their.table, their.key, their.after, after, their.revision
                )
        self.edits = edits
