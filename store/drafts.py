"""Unsaved work: one file for each open window of each user, rewritten at every answer."""

import os
import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from store import database
from store.folder import Damaged, DataFolder, StoreError
from store.format.codec import check_entries, decode, encode
from twtui.model.entry import Entry
from twtui.model.methods import METHOD_TITLES, MINIMAL
from twtui.model.order import Header
from twtui.model.reading import Reading
from twtui.reference.records.general import TABLES


@dataclass(frozen=True, slots=True)
class OrderDraft:
    """The work of one window.

    `place` is the question or screen that was open, for tag `current` and its case `row`.

    Work on a saved order has its `number`, the `revision` that was opened and the latest that
    there was then, its `base`. The `reworked` tags no longer hold their saved results, though their
    entries may be as saved.
    """

    header: Header
    method: str
    entries: tuple[Entry, ...]
    current: int
    row: int
    place: str
    saved_at: str
    number: int | None = None
    revision: int | None = None
    base: int | None = None
    practice: str = MINIMAL
    practice_asked: bool = False
    reading: Reading | None = None
    reworked: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class StagedEdit:
    """A change to a record as cells: None where there was, or will be, no record."""

    table: str
    key: str
    before: dict[str, str] | None
    after: dict[str, str] | None
    revision: int = 0


@dataclass(frozen=True, slots=True)
class EditsDraft:
    """Unsaved edits to the reference tables, and the record that was still being `typed`.

    If that one was begun from another's form, `beneath` holds those forms, the first first.
    """

    staged: tuple[StagedEdit, ...]
    typed: StagedEdit | None
    saved_at: str
    beneath: tuple[StagedEdit, ...] = ()


class LeftDraft(NamedTuple):
    """A draft that another window left, and its file."""

    path: Path
    draft: OrderDraft | EditsDraft


class Drafts:
    """This user's drafts, of which `path` is this window's."""

    def __init__(self, folder: DataFolder) -> None:
        self.folder = folder
        self.path = folder.drafts / f"{os.geteuid()}-{secrets.token_hex(6)}.json"

    def keep(self, draft: OrderDraft | EditsDraft) -> None:
        """Write this window's draft, in place of its last."""
        self.folder.create()
        file = database.new("draft")
        file.table("draft" if isinstance(draft, OrderDraft) else "edits").insert(encode(draft))
        database.commit(file, self.path)

    def discard(self, path: Path | None = None) -> None:
        """Delete a draft's file; by default, this window's."""
        with suppress(OSError):
            (path or self.path).unlink()

    def waiting(self) -> tuple[list[LeftDraft], list[str]]:
        """Other windows' drafts, newest first, and a message for each that had to be set aside."""
        found, messages = [], []
        for path in self.folder.draft_files():
            try:
                found.append(LeftDraft(path, read_draft(path)))
            except Damaged:
                with suppress(OSError):
                    aside = path.rename(path.with_suffix(".damaged"))
                    messages.append(f"A draft could not be read, and is set aside as {aside}.")
            except StoreError:
                continue  # gone meanwhile, or a newer release's: not this one's to touch
        others = [each for each in found if each.path != self.path]
        return sorted(others, key=lambda each: each.draft.saved_at, reverse=True), messages


def read_draft(path: Path) -> OrderDraft | EditsDraft:
    """The draft in a file. Raises Damaged if it could not be resumed."""
    file = database.read(path, "draft")
    edits = next(iter(file.table("edits")), None)
    draft = (
        decode(EditsDraft, edits, path)
        if edits
        else decode(OrderDraft, next(iter(file.table("draft")), {}), path)
    )
    try:
        datetime.fromisoformat(draft.saved_at)
    except ValueError as error:
        raise Damaged(path, error) from None
    if isinstance(draft, EditsDraft):
        held = (*draft.staged, *draft.beneath, draft.typed)
        if any(each and each.table not in TABLES for each in held):
            raise Damaged(path, "it names a table that does not exist")
        return draft
    check_entries(draft.entries, path)
    entries = draft.entries
    if draft.method not in METHOD_TITLES or not (
        0 <= draft.current < len(entries) and 0 <= draft.row < len(entries[draft.current].rows)
    ):
        raise Damaged(path, "its place or method does not exist")
    return draft
