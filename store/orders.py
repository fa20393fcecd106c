"""Saved orders: one file each, holding every revision."""

from collections.abc import Sequence
from dataclasses import replace

from tinydb import TinyDB
from tinydb.table import Document

from store import database
from store.database import Missing, NewerFormat
from store.folder import Damaged, DataFolder, StoreError, now, user_name
from store.format.checksums import damaged_places, is_sealed, seal
from store.format.codec import encode
from store.format.parts import packed
from store.history import Conflict as Conflict
from store.history import History as History
from store.history import history_in, mended
from twtui.model.order import Order, Signature, SignedAs, Stamp
from twtui.orders.signing import why_not_sign


class Orders:
    """The orders of one data folder."""

    def __init__(self, folder: DataFolder) -> None:
        self.folder = folder

    def history(self, number: int) -> History:
        """The order's revisions. Raises StoreError if it is missing or none can be read."""
        return history_in(self._read(number), self.folder.order(number))

    def create(self, order: Order, note: str = "") -> Order:
        """Save an order as revision 1 under a new number, and return it as saved."""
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
            file = self._read_to_write(number)
            history = history_in(file, self.folder.order(number))
            if history.count != base:
                raise Conflict(history.revision(min(base, history.count)), history.latest)
            stamp = Stamp(number, base + 1, user_name(), now(), note, source)
            return self._append(file, order, stamp)

    def sign(
        self, number: int, revision: int, status: SignedAs, reason: str = "", despite: str = ""
    ) -> Order:
        """Sign a revision in the user's name. Raises Conflict if it is no longer the latest.

        What stands against an issue is for the caller to find: see `twtui.orders.signing`.
        """
        with database.locked(self.folder):
            file, path = self._read_to_write(number), self.folder.order(number)
            history = history_in(file, path)
            order = history.revision(revision)
            if revision != history.count:
                raise Conflict(order, history.latest)
            signature = Signature(status, user_name(), now(), reason, despite)
            if refusal := why_not_sign(order, status, signature.by, despite):
                raise StoreError(refusal)
            _add_signature(file, revision, signature)
            database.commit(file, path, self.folder.copy_of(path))
            return replace(order, signatures=(*order.signatures, signature))

    def rescue(self, revisions: Sequence[Order], note: str) -> int:
        """Save revisions that lost their place as a new order, with their authors and signers.

        The caller holds the lock. Returns the new number.
        """
        file, number = database.new("order", archived=False), self._next_number()
        for n, order in enumerate(revisions, 1):
            assert order.stamp is not None
            said = " ".join(filter(None, (order.stamp.note, f"({note})")))
            for signature in order.signatures:
                _add_signature(file, n, signature)
            self._append(file, order, replace(order.stamp, number=number, revision=n, note=said))
        return number

    def duplicate(self, number: int) -> Order:
        """Save an order's latest revision under a new number too, and return the copy."""
        order = self.history(number).latest
        assert order.stamp is not None
        return self.create(order, f"Copy of order {number}, revision {order.stamp.revision}")

    def set_archived(self, number: int, archived: bool) -> None:
        """Take an order off the list, or bring it back."""
        with database.locked(self.folder):
            file, path = self._read_to_write(number), self.folder.order(number)
            history_in(file, path)  # which refuses a file that is beyond use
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

    def _read_to_write(self, number: int) -> TinyDB:
        """The file, mended if need be. Damage that the spare copy lacks must not reach it."""
        path = self.folder.order(number)
        file = self._read(number)
        if damaged_places(database.data_of(file)):
            database.set_aside(self.folder.copies, path, "damaged")
            return mended(file, self.folder.copy_of(path))
        if lost := not is_sealed(database.data_of(file)) and history_in(file, path).lost:
            raise next(iter(lost.values()))  # a checksum would make the damage look sound
        return file

    def _append(self, file: TinyDB, order: Order, stamp: Stamp) -> Order:
        saved, path = replace(order, stamp=stamp, signatures=()), self.folder.order(stamp.number)
        data = database.data_of(file)
        damaged = damaged_places(data)
        unusable = {number for table, number in damaged if table == "parts"}
        stored = packed(encode(saved), data.setdefault("parts", {}), unusable)
        del stored["signatures"]  # they come later, so have a table of their own
        file.table("revisions").insert(Document(stored, doc_id=stamp.revision))
        seal(database.data_of(file), damaged)
        database.commit(file, path, self.folder.copy_of(path))
        return saved

    def _next_number(self) -> int:
        """A number for a new order.

        The counter moves first, so a crash may skip a number but never repeats one.
        """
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


def _add_signature(file: TinyDB, revision: int, signature: Signature) -> None:
    data = database.data_of(file)
    damaged = damaged_places(data)
    signatures = data.setdefault("signatures", {})
    taken = [*signatures, *(number for table, number in damaged if table == "signatures")]
    signatures[str(max(map(int, taken), default=0) + 1)] = {"revision": revision} | encode(
        signature
    )
    seal(data, damaged)
