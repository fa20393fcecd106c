"""Saved orders: one file each, holding every revision."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any

from tinydb import TinyDB

from store import database
from store.database import Missing, NewerFormat
from store.folder import Damaged, DataFolder, StoreError, now, user_name
from store.format.codec import check_entries, decode, encode
from store.format.parts import packed
from twtui.model.entry import Entry
from twtui.model.order import ExportMark, Order, Stamp
from twtui.model.result import Result


@dataclass(frozen=True, slots=True)
class History:
    """Every revision of one order, oldest first."""

    revisions: tuple[Order, ...]
    archived: bool

    @property
    def latest(self) -> Order:
        return self.revisions[-1]

    def revision(self, number: int | None) -> Order:
        if number is None:
            return self.latest
        if not 1 <= number <= len(self.revisions):
            raise StoreError(
                f"This order has no revision {number}; its latest is {len(self.revisions)}."
            )
        return self.revisions[number - 1]

    def overtaken(self, marks: Collection[ExportMark]) -> "Conflict | None":
        """The work that revising from these exports would undo, if there is any.

        There is none where every later revision is this user's own, from the same export.
        """
        stamps = [order.stamp for order in self.revisions if order.stamp]
        own = [mark for mark in marks if mark.number == stamps[0].number and mark.revision]
        for mark in sorted(own, key=lambda mark: mark.revision):
            later = stamps[mark.revision :]
            if theirs := [s for s in later if (s.author, s.source) != (user_name(), str(mark))]:
                return Conflict(self.revision(mark.revision), self.revision(theirs[-1].revision))
        return None


class Conflict(StoreError):
    """Someone else saved the order since it was opened. `base` is what both started from."""

    def __init__(self, base: Order, theirs: Order) -> None:
        assert theirs.stamp is not None
        super().__init__(
            f"{theirs.stamp.author} has since saved revision {theirs.stamp.revision} "
            f"of order {theirs.stamp.number}."
        )
        self.base, self.theirs = base, theirs


def _revisions(data: database.Data, path: Path) -> Iterator[Order]:
    """Each part is decoded once, and shared between the revisions that hold it."""

    @cache
    def part(model: type, number: int) -> Any:
        return decode(model, data["parts"][str(number)], path)

    for stored in data.get("revisions", {}).values():
        bare = stored | {"entries": (), "results": (), "used": data["parts"][str(stored["used"])]}
        bare["reading"] = stored.get("reading") and data["parts"][str(stored["reading"])]
        entries = (
            replace(part(Entry, number), lines=tuple(map(int, lines)))
            for number, lines in zip(stored["entries"], stored["lines"], strict=True)
        )
        results = (part(Result, number) for number in stored["results"])
        yield replace(decode(Order, bare, path), entries=tuple(entries), results=tuple(results))


def history_in(file: TinyDB, path: Path) -> History:
    try:
        revisions = tuple(_revisions(database.data_of(file), path))
    except (KeyError, TypeError, ValueError) as error:
        raise Damaged(path, f"a part of it is missing: {error}") from None
    for n, order in enumerate(revisions, 1):
        check_entries(order.entries, path)
        stamp = order.stamp
        if (
            not stamp
            or (stamp.number, stamp.revision) != (int(path.stem), n)
            or len(order.entries) != len(order.results)
        ):
            raise Damaged(path, f"revision {n} is not whole")
        try:
            datetime.fromisoformat(stamp.saved_at)
        except ValueError as error:
            raise Damaged(path, error) from None
    if not revisions:
        raise Damaged(path, "it has no revision")
    return History(revisions, bool(database.meta_of(file).get("archived")))


class Orders:
    """The orders of one data folder."""

    def __init__(self, folder: DataFolder) -> None:
        self.folder = folder

    def history(self, number: int) -> History:
        return history_in(self._read(number), self.folder.order(number))

    def create(self, order: Order, note: str = "") -> Order:
        """Save as revision 1 under a new number."""
        with database.locked(self.folder):
            number = self._next_number()
            return self._append(
                database.new("order", archived=False),
                order,
                Stamp(number, 1, user_name(), now(), note),
            )

    def revise(
        self, order: Order, number: int, base: int, note: str = "", source: str = ""
    ) -> Order:
        """Save as the revision after `base`. Raises Conflict if that is no longer the latest."""
        with database.locked(self.folder):
            file = self._read(number)
            history = history_in(file, self.folder.order(number))
            latest = len(history.revisions)
            if latest != base:
                raise Conflict(history.revision(min(base, latest)), history.latest)
            stamp = Stamp(number, base + 1, user_name(), now(), note, source)
            return self._append(file, order, stamp)

    def rescue(self, revisions: Sequence[Order], note: str) -> int:
        """Save revisions that lost their place as a new order, with their authors and times.

        The caller holds the lock. Returns the new number.
        """
        file, number = database.new("order", archived=False), self._next_number()
        for n, order in enumerate(revisions, 1):
            assert order.stamp is not None
            said = " ".join(filter(None, (order.stamp.note, f"({note})")))
            self._append(file, order, replace(order.stamp, number=number, revision=n, note=said))
        return number

    def duplicate(self, number: int) -> Order:
        order = self.history(number).latest
        assert order.stamp is not None
        return self.create(order, f"Copy of order {number}, revision {order.stamp.revision}")

    def set_archived(self, number: int, archived: bool) -> None:
        with database.locked(self.folder):
            file, path = self._read(number), self.folder.order(number)
            history_in(file, path)  # damage must not reach the good copy
            file.table("meta").update({"archived": archived})
            database.commit(file, path, self.folder.copy_of(path))

    def _read(self, number: int) -> TinyDB:
        path = self.folder.order(number)
        try:
            return database.read(path, "order")
        except Missing:
            if self.folder.copy_of(path).exists():
                raise Damaged(path, "it has been deleted") from None
            raise Missing(f"There is no order {number} in {self.folder.root}.") from None

    def _append(self, file: TinyDB, order: Order, stamp: Stamp) -> Order:
        saved, path = replace(order, stamp=stamp), self.folder.order(stamp.number)
        stored = packed(encode(saved), database.data_of(file).setdefault("parts", {}))
        file.table("revisions").insert(stored)
        database.commit(file, path, self.folder.copy_of(path))
        return saved

    def _next_number(self) -> int:
        """The counter moves first, so a crash may skip a number but never repeats one."""
        try:
            last = int(database.meta_of(database.read(self.folder.counter, "counter"))["last"])
        except NewerFormat:
            raise
        except (StoreError, KeyError, TypeError, ValueError):
            last = max(self.folder.order_numbers(), default=0)
        number = max(last, 0) + 1
        while (path := self.folder.order(number)).exists() or self.folder.copy_of(path).exists():
            number += 1
        database.commit(database.new("counter", last=number), self.folder.counter)
        return number
