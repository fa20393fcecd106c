"""The order list: a disposable index, checked against the files' stats each time it is read."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from store import database
from store.folder import DataFolder, StoreError, explain
from twtui.model.text import folded


class Listing(NamedTuple):
    """One order's latest revision in brief. With a `problem`, only its number is known."""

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
    problem: str = ""

    @property
    def words(self) -> str:
        return folded(
            " ".join(
                (
                    self.customer,
                    self.customer_order,
                    self.works_number,
                    *self.tags,
                    self.verdict or "damaged",
                    self.date,
                    self.author,
                )
            )
        )


def matching(
    listings: list[Listing], query: str, words: dict[int, str] | None = None
) -> list[Listing]:
    """Those that hold every word of the query, or have it as their number.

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
    known, fresh = _read_index(folder), {}
    listings: list[Listing] = []
    signatures = _signatures(folder)
    for number, signature in signatures.items():
        entry = known.get(str(number))
        if (
            isinstance(entry, list)
            and entry[:1] == [signature]
            and len(entry) == 1 + len(Listing._fields)
        ):
            listing = Listing._make(entry[1:])
        else:
            if progress:
                progress(len(listings) / len(signatures))
            listing = _listing(folder, number)
            entry = [signature, *listing]
        listings.append(listing)
        if not listing.problem:
            fresh[str(number)] = entry
    if fresh != known:
        with suppress(StoreError):  # a reader without the right to write just rebuilds it
            content = {"format": database.FORMAT, "orders": fresh}
            database.write(folder.index, json.dumps(content, separators=(",", ":")).encode())
    return sorted(listings, key=lambda listing: -listing.number)


def _signatures(folder: DataFolder) -> dict[int, str]:
    signatures = {}
    try:
        with os.scandir(folder.orders) as files:
            for file in files:
                stem = file.name.removesuffix(".json")
                if stem != file.name and stem.isascii() and stem.isdigit():
                    with suppress(FileNotFoundError):
                        stat = file.stat()
                        signatures[int(stem)] = f"{stat.st_ino}:{stat.st_size}:{stat.st_mtime_ns}"
    except FileNotFoundError:
        pass
    except OSError as error:
        raise explain(error, folder.orders, "read") from None
    return signatures


def _read_index(folder: DataFolder) -> dict[str, Any]:
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        index = json.loads(folder.index.read_bytes())
        if index["format"] == database.FORMAT:
            return dict(index["orders"])
    return {}


def _listing(folder: DataFolder, number: int) -> Listing:
    from store.orders import Orders
    from twtui.reports.content import when

    try:
        history = Orders(folder).history(number)
    except StoreError as error:
        return Listing(number, problem=str(error))
    order, header, stamp = history.latest, history.latest.header, history.latest.stamp
    assert stamp is not None
    tags = [result.tag for result in order.results]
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
    )
