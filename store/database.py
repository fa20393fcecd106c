"""TinyDB made safe for several writers and for crashes.

Each transaction reads the file once into a new TinyDB object, whose caches would otherwise go
stale, and writes it once, whole. Readers need no lock, as a file is only ever replaced.
"""

import io
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from tinydb import TinyDB
from tinydb.storages import Storage

from store.folder import FILE_MODE, Damaged, DataFolder, StoreError, explain
from store.format.checksums import DocumentPlace, damaged_places
from twtui.model.text import printable
from twtui.reports.atomic import write_whole

FORMAT = 3
LOCK_TIMEOUT = 20.0
_OF_A_SAVE = ("saved_at", "author", "note", "key")
_ENCODER = json.JSONEncoder(allow_nan=False, separators=(",", ":"))

Data = dict[str, dict[str, Any]]


class Missing(StoreError):
    """The error that there is no such file."""


class NewerFormat(StoreError):
    """The error that a file was written by a later release. It is left untouched."""


class WholeFile(Storage):
    """Holds a transaction's data until `commit`."""

    def __init__(self, data: Data) -> None:
        self.data = data

    def read(self) -> Data:
        """The transaction's data as it now is."""
        return self.data

    def write(self, data: Data) -> None:
        """Hold new data. Nothing reaches the disk before `commit`."""
        self.data = data


def parse(content: bytes, path: Path, kind: str) -> TinyDB:
    """The database in a file's content, brought to the present format.

    Raises NewerFormat, or Damaged: an empty or unparsable file is never a new database.
    """
    try:
        data = json.loads(content, parse_constant=_refuse)
        meta = data["meta"]["1"]
        if meta["format"] > FORMAT:
            raise NewerFormat(
                f"{printable(str(path))} has format {meta['format']}, from a newer twtui; this one "
                f"reads up to {FORMAT}. Upgrade twtui. The file is untouched."
            )
        if meta["format"] not in range(1, FORMAT + 1) or meta["kind"] != kind:
            raise ValueError(f"it is no {kind} file")
        if not all(
            key.isdigit() and isinstance(doc, dict)
            for table in data.values()
            for key, doc in table.items()
        ):
            raise ValueError("a table is not a table")
        if meta["format"] < FORMAT:
            from store.format.migration import migrated

            data = migrated(data, kind)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise Damaged(path, cause if content else "it is empty") from None
    return TinyDB(data, storage=WholeFile)


def read(path: Path, kind: str) -> TinyDB:
    """The database in a file of this kind. Raises Missing, Damaged or another StoreError."""
    try:
        return parse(path.read_bytes(), path, kind)
    except (FileNotFoundError, NotADirectoryError):
        raise Missing(f"{printable(str(path))} does not exist.") from None
    except OSError as error:
        raise explain(error, path, "read") from None


def new(kind: str, **meta: Any) -> TinyDB:
    """An empty database of this kind, with these values in its `meta`."""
    return TinyDB({"meta": {"1": {"format": FORMAT, "kind": kind, **meta}}}, storage=WholeFile)


def meta_of(database: TinyDB) -> dict[str, Any]:
    """The database's format and kind, and what else it says of itself."""
    return database.table("meta").all()[0]


def data_of(database: TinyDB) -> Data:
    """The database's tables as plain data. Changing them changes the database."""
    return database.storage.read() or {}


def _keep_original(path: Path, kept: Path) -> None:
    """Copy a file of an older format to `kept`, before its migrated content replaces it."""
    try:
        write(kept, path.read_bytes())
    except OSError as error:
        raise explain(error, path, "read") from None


def _saves_in(path: Path) -> dict[DocumentPlace, object]:
    """What tells each revision, signature or logged change from another; None if it is damaged.

    Raises StoreError.
    """
    data = data_of(read(path, "reference" if path.name == "reference.json" else "order"))
    saves: dict[DocumentPlace, object] = {}
    for number, revision in data.get("revisions", {}).items():
        stamp = revision.get("stamp") or {}
        saves[DocumentPlace("revisions", number)] = [stamp.get(name) for name in _OF_A_SAVE]
    for number, change in data.get("log", {}).items():
        saves[DocumentPlace("log", number)] = [change.get(name) for name in _OF_A_SAVE]
    for number, signature in data.get("signatures", {}).items():
        saves[DocumentPlace("signatures", number)] = signature
    return saves | {place: None for place in damaged_places(data) if place.table != "parts"}


def holds_more(copy: Path, path: Path) -> bool:
    """Whether the spare copy has a save that the file lacks, as after the file was rolled back."""
    try:
        if copy.read_bytes() == path.read_bytes():
            return False
        spare, own = _saves_in(copy), _saves_in(path)
    except (OSError, StoreError):
        return False
    sound = ((place, save) for place, save in spare.items() if save is not None)
    return any(place not in own or own[place] not in (None, save) for place, save in sound)


def commit(database: TinyDB, path: Path, copy: Path | None = None) -> None:
    """Replace the file by the database, and after it the spare copy that a repair would use."""
    if copy and holds_more(copy, path):
        raise Damaged(path, "it is older than its spare copy")
    if (old := data_of(database)["meta"]["1"].pop("migrated_from", None)) and copy:
        _keep_original(path, copy.with_name(f"{copy.name}.format-{old}"))
    if copy and _differs(copy, path):
        set_aside(copy.parent, copy, "differing")
    content = serialised(database)
    write(path, content)
    if copy:
        with suppress(StoreError):  # the save stands; `doctor` reports a copy that lags
            write(copy, content)


def serialised(database: TinyDB) -> bytes:
    """The content of the database's file."""
    # One document at a time: all at once would hold a large order's text three times over.
    content = io.BytesIO()
    content.write(b"{")
    for n, (name, table) in enumerate(data_of(database).items()):
        content.write(b"%s%s:{" % (b"," if n else b"", _compact(name)))
        for k, (number, document) in enumerate(table.items()):
            content.write(
                b"%s%s:%s" % (b"," if k else b"", _compact(str(number)), _compact(document))
            )
        content.write(b"}")
    content.write(b"}")
    return content.getvalue()


def _compact(value: object) -> bytes:
    return _ENCODER.encode(value).encode()


def _differs(copy: Path, path: Path) -> bool:
    try:
        return copy.read_bytes() != path.read_bytes()
    except OSError:
        return False


def set_aside(copies: Path, path: Path, why: str) -> None:
    """Keep a file's content in the folder `copies`, under another name, before it is replaced."""
    if path.exists():
        name = f"{path.name}.{why}-{time.strftime('%Y%m%d-%H%M%S')}-{time.time_ns() % 10**6}"
        try:
            write(copies / name, path.read_bytes())
        except OSError as error:
            raise explain(error, path, "read") from None


def write(path: Path, content: bytes) -> None:
    """Write one of the folder's files whole, or leave it as it was and raise StoreError."""
    try:
        write_whole(path, content, FILE_MODE)
    except OSError as error:
        raise explain(error, path) from None


@contextmanager
def locked(folder: DataFolder) -> Iterator[None]:
    """Hold the folder's one lock, around read, check and write. It dies with its process."""
    from filelock import FileLock, Timeout

    folder.create()
    path = folder.root / "lock"
    lock = FileLock(path, timeout=LOCK_TIMEOUT, mode=FILE_MODE)
    try:
        lock.acquire(poll_interval=0.004)
    except Timeout:
        raise StoreError(
            f"Another twtui has held {printable(str(path))} for {LOCK_TIMEOUT:g} s. Nothing was "
            "changed. Try again; if it goes on, look for a stopped twtui process."
        ) from None
    except OSError as error:
        raise explain(error, path) from None
    try:
        yield
    finally:
        lock.release()


def _refuse(constant: str) -> None:
    raise ValueError(f"{constant} is no number")
