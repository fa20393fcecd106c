"""The revisions that an order's file holds, and those that damage has cost."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from tinydb import TinyDB

from store import database
from store.folder import Damaged, StoreError, user_name
from store.format.checksums import damaged_places, mend
from store.format.codec import check_entries, decode
from twtui.model.entry import Entry
from twtui.model.order import ExportMark, Order, Signature
from twtui.model.result import Result


@dataclass(frozen=True, slots=True)
class History:
    """The sound `revisions` of one order, oldest first, and by number any that are `lost`.

    A signature that is damaged counts for nothing, and is among the `lost_signatures`.
    """

    revisions: tuple[Order, ...]
    archived: bool
    lost: Mapping[int, Damaged] = field(default_factory=dict)
    lost_signatures: tuple[Damaged, ...] = ()

    @property
    def damage(self) -> list[Damaged]:
        """All that is wrong with the order's file."""
        return [*self.lost.values(), *self.lost_signatures]

    @property
    def count(self) -> int:
        """The number of the latest revision."""
        return len(self.revisions) + len(self.lost)

    @property
    def latest(self) -> Order:
        """The latest revision. Raises Damaged if it is lost."""
        return self.revision(None)

    def revision(self, number: int | None) -> Order:
        """That revision, or with no number the latest. Raises Damaged if it is lost."""
        number = self.count if number is None else number
        if not 1 <= number <= self.count:
            raise StoreError(f"This order has no revision {number}; its latest is {self.count}.")
        if number in self.lost:
            raise self.lost[number]
        return self.revisions[number - 1 - sum(each < number for each in self.lost)]

    def overtaken(self, marks: Collection[ExportMark]) -> "Conflict | None":
        """The work that revising from these exports would undo, if there is any.

        There is none where every later revision is this user's own, from the same export.
        """
        stamps = [order.stamp for order in self.revisions if order.stamp]
        own = [mark for mark in marks if mark.number == stamps[0].number and mark.revision]
        for mark in sorted(own, key=lambda mark: mark.revision):
            later = [each for each in stamps if each.revision > mark.revision]
            if theirs := [s for s in later if (s.author, s.source) != (user_name(), str(mark))]:
                return Conflict(self.revision(mark.revision), self.revision(theirs[-1].revision))
        return None


class Conflict(StoreError):
    """The error that someone else saved the order since it was opened.

    `base` is what both started from, and `theirs` what the other saved.
    """

    def __init__(self, base: Order, theirs: Order) -> None:
        assert theirs.stamp is not None
        super().__init__(
            f"{theirs.stamp.author} has since saved revision {theirs.stamp.revision} "
            f"of order {theirs.stamp.number}."
        )
        self.base, self.theirs = base, theirs


def history_in(file: TinyDB, path: Path) -> History:
    """The order in the file. Raises Damaged if none of its revisions is sound."""
    data = database.data_of(file)
    reader = _RevisionDecoder(data, path)
    numbers = {*data.get("revisions", {}), *(n for t, n in reader.damaged if t == "revisions")}
    revisions, lost = [], {}
    signatures, lost_signatures = reader.signatures()
    for number in range(1, len(numbers) + 1):
        try:
            revisions.append(
                replace(reader.revision(number), signatures=signatures.get(number, ()))
            )
        except Damaged as error:
            lost[number] = error
    if not revisions:
        raise next(iter(lost.values()), Damaged(path, "it has no revision"))
    archived = bool(database.meta_of(file).get("archived"))
    return History(tuple(revisions), archived, lost, tuple(lost_signatures))


class _RevisionDecoder:
    """Decodes an order's revisions. Each part is decoded once, and shared by those that hold it."""

    def __init__(self, data: database.Data, path: Path) -> None:
        self.data, self.path, self.damaged = data, path, damaged_places(data)
        self._decoded: dict[tuple[type, int], Any] = {}

    def revision(self, number: int) -> Order:
        """One revision. Raises Damaged unless it and all its parts are as they were saved."""
        try:
            order = self._order(self._stored("revisions", number))
            if order.stamp:
                datetime.fromisoformat(order.stamp.saved_at)
        except _Changed:
            raise Damaged(self.path, f"revision {number} is not as it was saved") from None
        except (KeyError, TypeError, ValueError) as error:
            raise Damaged(self.path, f"a part of revision {number} is missing: {error}") from None
        check_entries(order.entries, self.path)
        place = order.stamp and (order.stamp.number, order.stamp.revision)
        if place != (int(self.path.stem), number) or len(order.entries) != len(order.results):
            raise Damaged(self.path, f"revision {number} is not whole")
        return order

    def signatures(self) -> tuple[dict[int, tuple[Signature, ...]], list[Damaged]]:
        """The sound signatures by their revision, and the damage to the others."""
        damaged = (number for table, number in self.damaged if table == "signatures")
        sound: dict[int, tuple[Signature, ...]] = {}
        lost = []
        for number in sorted(map(int, {*self.data.get("signatures", {}), *damaged})):
            try:
                stored = self._stored("signatures", number)
                revision, signature = stored["revision"], decode(Signature, stored, self.path)
                datetime.fromisoformat(signature.at)
                sound[revision] = (*sound.get(revision, ()), signature)
            except (_Changed, Damaged, KeyError, TypeError, ValueError):
                lost.append(Damaged(self.path, f"signature {number} is not as it was saved"))
        return sound, lost

    def _order(self, stored: dict[str, Any]) -> Order:
        reading = stored.get("reading") and self._stored("parts", stored["reading"])
        used = self._stored("parts", stored["used"])
        bare = stored | {"entries": (), "results": (), "used": used, "reading": reading}
        entries = tuple(
            replace(self._part(Entry, number), lines=tuple(map(int, lines)))
            for number, lines in zip(stored["entries"], stored["lines"], strict=True)
        )
        results = tuple(self._part(Result, number) for number in stored["results"])
        return replace(decode(Order, bare, self.path), entries=entries, results=results)

    def _part(self, model: type, number: int) -> Any:
        if (model, number) not in self._decoded:
            self._decoded[model, number] = decode(model, self._stored("parts", number), self.path)
        return self._decoded[model, number]

    def _stored(self, table: str, number: int) -> Any:
        if (table, str(number)) in self.damaged:
            raise _Changed
        return self.data[table][str(number)]


class _Changed(Exception):
    """A part, a revision or a signature does not match its checksum."""


def mended(file: TinyDB, copy: Path) -> TinyDB:
    """The file, with what is damaged in it taken from its spare copy as far as that allows."""
    data = database.data_of(file)
    if damaged_places(data):
        with suppress(StoreError):
            mend(data, database.data_of(database.read(copy, "order")))
    return file
