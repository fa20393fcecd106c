"""The order list: a disposable index, checked against the files' stats each time it is read."""

import json
import os
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from store import database
from store.folder import DataFolder, StoreError, explain
from twtui import __version__
from twtui.model.text import folded

if TYPE_CHECKING:
    from store.history import History
    from twtui.reference.catalogue import Reference

_SEARCHED_FIELDS = ("fluid", "material", "flange_material", "service", "special_service")
_NO_BEARING = ("prices", "rates", "customers", "headings")


class Listing(NamedTuple):
    """One order's latest revision in brief. With a `problem`, only its number is known.

    `stale` holds the tags whose verdict would now be worse, with what it would be. `services`
    holds the tags' descriptions, and `keywords` all else that a search finds the order by.
    """

    number: int
    revision: int = 0
    customer: str = ""
    customer_order: str = ""
    works_number: str = ""
    tags: list[str] = []  # noqa: RUF012
    verdict: str = ""
    saved_at: str = ""
    date: str = ""
    author: str = ""
    archived: bool = False
    stale: dict[str, str] = {}  # noqa: RUF012
    problem: str = ""
    services: str = ""
    status: str = ""
    keywords: str = ""

    @property
    def words(self) -> str:
        """All the text that a search looks in, folded."""
        return folded(
            " ".join(
                (
                    self.customer,
                    self.customer_order,
                    self.works_number,
                    *self.tags,
                    self.services,
                    self.keywords,
                    self.verdict or "damaged",
                    "stale" if self.stale else "",
                    self.status,
                    self.date,
                    self.author,
                )
            )
        )


class _IndexLine(NamedTuple):
    """One order in the index: its file's `signature`, the records that it `used`, its listing."""

    signature: str
    used: list[str]
    listing: Listing

    @classmethod
    def read(cls, stored: object) -> "_IndexLine | None":
        """The line that was stored as one flat list; None if that is no such line."""
        if not isinstance(stored, list) or len(stored) != 2 + len(Listing._fields):
            return None
        signature, used, *listing = stored
        return cls(signature, used, Listing._make(listing))


def matching(
    listings: list[Listing], query: str, words: dict[int, str] | None = None
) -> list[Listing]:
    """The listings that hold every word of the query, or have it as their number.

    `words` caches each order's searchable text between calls.
    """
    words = {} if words is None else words
    for wanted in folded(query).split():
        words |= {each.number: each.words for each in listings if each.number not in words}
        number = wanted.lstrip("#0")
        listings = [
            each for each in listings if wanted in words[each.number] or number == str(each.number)
        ]
    return listings


def list_orders(
    folder: DataFolder, progress: Callable[[float], None] | None = None
) -> list[Listing]:
    """Every order, newest first. A bad file spoils only its own line."""
    index = _read_index(folder)
    basis, known, fresh = _Basis(folder, index.get("basis", {})), index.get("orders", {}), {}
    listings: list[Listing] = []
    signatures = _signatures(folder)
    for number, signature in signatures.items():
        line = _IndexLine.read(known.get(str(number)))
        if line is None or line.signature != signature or basis.moves(line.used):
            if progress:
                progress(len(listings) / len(signatures))
            listing, used = _listing(folder, number, basis)
            line = _IndexLine(signature, used, listing)
        listings.append(line.listing)
        if not line.listing.problem:
            fresh[str(number)] = [line.signature, line.used, *line.listing]
    if fresh != known or (fresh and basis.now != index.get("basis")):
        with suppress(StoreError):  # a reader without the right to write just rebuilds it
            content = {"format": database.FORMAT, "basis": basis.now, "orders": fresh}
            database.write(folder.index, json.dumps(content, separators=(",", ":")).encode())
    return sorted(listings, key=lambda listing: -listing.number)


class _Basis:
    """What the marks of stale orders rest on: the release, and a checksum of each record.

    The tables are read only if their file has changed, and an order only if its records have.
    """

    def __init__(self, folder: DataFolder, then: dict[str, Any]) -> None:
        self.folder, self.then = folder, then
        try:
            self.signature = f"{__version__}:{_signature(folder.reference.stat())}"
        except OSError:
            self.signature = __version__

    @cached_property
    def reference(self) -> "Reference | None":
        """Today's tables; None if they cannot be read."""
        from store.reference import ReferenceStore

        with suppress(StoreError):
            return ReferenceStore(self.folder).load().reference
        return None

    @cached_property
    def now(self) -> dict[str, Any]:
        """Today's basis, as the index keeps it."""
        if self.then.get("signature") == self.signature:
            return self.then
        tables = self.reference.tables if self.reference else {}
        sums = {
            f"{table}/{key}": zlib.crc32(f"{__version__}{record!r}".encode())
            for table, records in tables.items()
            for key, record in records.items()
            if table not in _NO_BEARING
        }
        return {"signature": self.signature, "sums": sums}

    @cached_property
    def _changed(self) -> set[str]:
        then, now = (set(basis.get("sums", {}).items()) for basis in (self.then, self.now))
        return {name for name, _ in then ^ now}

    @cached_property
    def _moves_all(self) -> bool:
        return any(name.startswith(("rules/", "services/")) for name in self._changed)

    def moves(self, used: list[str]) -> bool:
        """Whether an order that rests on the `used` records must be tried again."""
        return self._moves_all or not self._changed.isdisjoint(used)


def _signature(stat: os.stat_result) -> str:
    return f"{stat.st_ino}:{stat.st_size}:{stat.st_mtime_ns}"


def _signatures(folder: DataFolder) -> dict[int, str]:
    signatures = {}
    try:
        with os.scandir(folder.orders) as files:
            for file in files:
                stem = file.name.removesuffix(".json")
                if stem != file.name and stem.isascii() and stem.isdigit():
                    with suppress(FileNotFoundError):
                        signatures[int(stem)] = _signature(file.stat())
    except FileNotFoundError:
        pass
    except OSError as error:
        raise explain(error, folder.orders, "read") from None
    return signatures


def _read_index(folder: DataFolder) -> dict[str, Any]:
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        index = json.loads(folder.index.read_bytes())
        if index["format"] == database.FORMAT:
            return {name: dict(index[name]) for name in ("basis", "orders")}
    return {}


def _listing(folder: DataFolder, number: int, basis: _Basis) -> tuple[Listing, list[str]]:
    """The order in brief, and the records beside the rules that its verdicts rest on."""
    from store.orders import Orders
    from twtui.orders.provenance import worse_now
    from twtui.reports.content import when

    try:
        history = Orders(folder).history(number)
        order = history.latest
    except StoreError as error:
        return Listing(number, problem=str(error)), []
    except MemoryError:
        return Listing(number, problem=f"There is not enough memory to open order {number}."), []
    header, stamp = order.header, order.stamp
    assert stamp is not None
    tags = [result.tag for result in order.results]
    worse = worse_now(order, basis.reference) if basis.reference else {}
    used = [name for name in order.used if name.partition("/")[0] not in (*_NO_BEARING, "rules")]
    return Listing(
        number,
        stamp.revision,
        header.customer,
        header.customer_order,
        header.works_number,
        tags,
        order.verdict,
        stamp.saved_at,
        when(stamp.saved_at)[:10],
        stamp.author,
        history.archived,
        {tag: result.verdict for tag, result in worse.items()},
        services=" ".join(dict.fromkeys(each.description for each in order.entries)),
        status=order.status,
        keywords=" ".join(dict.fromkeys(filter(None, _keywords(history)))),
    ), used


def _keywords(history: "History") -> Iterator[str | None]:
    """The project, every revision's note, and the fluids, materials and services of the latest."""
    order = history.latest
    yield from (order.header.project, order.header.document_number)
    yield from (each.stamp.note for each in history.revisions if each.stamp)
    for entry, result in zip(order.entries, order.results, strict=True):
        yield from (cells.get(name) for cells in entry.rows for name in _SEARCHED_FIELDS)
        yield from (case.fluid for case in result.cases)
        yield from result.services
        yield result.well.material if result.well else None


def resting_on(
    folder: DataFolder, records: Collection[str], progress: Callable[[float], None]
) -> list[Listing]:
    """The orders whose latest results rest on any of these records, each named table/key."""
    from store.orders import Orders

    listings, found = [each for each in list_orders(folder, progress) if not each.problem], []
    for done, listing in enumerate(listings):
        progress(done / len(listings))
        with suppress(StoreError):
            if not Orders(folder).history(listing.number).latest.used.keys().isdisjoint(records):
                found.append(listing)
    return found
