"""Finding what is wrong in a data folder, and putting right what can be."""

import os
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from store import database
from store.database import Missing, NewerFormat
from store.drafts import read_draft
from store.folder import Damaged, DataFolder, StoreError, explain, user_name
from store.format.checksums import is_sealed
from store.history import History, history_in, mended
from store.orders import Orders
from store.reference import ReferenceStore, snapshot_in
from twtui.model.text import counted, listed
from twtui.reference.edits import dangling
from twtui.reports.atomic import TEMPORARY_SUFFIX

# A temporary file this old [s] belongs to no write that is still going on.
_ABANDONED_AFTER = 3600


@dataclass(frozen=True, slots=True)
class Defect:
    """Something wrong. `cure` says what to do, and `repair` does it, where the program can.

    A `harmless` one is only said: the folder is sound all the same.
    """

    problem: str
    cure: str
    repair: Callable[[], None] | None = None
    harmless: bool = False


def check_content(content: bytes, path: Path) -> None:
    """Raise StoreError unless the content is a whole order or reference database, as named."""
    if path.name == "reference.json":
        snapshot_in(database.parse(content, path, "reference"), path)
    elif damage := history_in(database.parse(content, path, "order"), path).damage:
        raise damage[0]


@dataclass(frozen=True, slots=True)
class MendedOrder:
    """The `content` that an order's file would have once mended, and the `history` in that."""

    content: bytes
    history: History


def best_of(path: Path, copy: Path) -> MendedOrder | None:
    """An order mended from its spare copy as far as can be; None if none of it reads."""
    with suppress(StoreError):
        file = mended(database.read(path, "order"), copy)
        return MendedOrder(database.serialised(file), history_in(file, path))
    return None


def examine(folder: DataFolder) -> list[Defect]:
    """Everything that is wrong in the folder. Nothing is changed."""
    if not os.path.lexists(folder.root):
        return []
    defects = list(_permission_defects(folder))
    if os.access(folder.root, os.R_OK | os.X_OK) and folder.root.is_dir():
        for path in (folder.reference, *map(folder.order, folder.order_numbers())):
            defects += _file_defects(folder, path)
        defects += (*_small_file_defects(folder), *_table_defects(folder))
    return defects


def _permission_defects(folder: DataFolder) -> Iterator[Defect]:
    root = folder.root
    if not root.is_dir():
        yield Defect(f"{root} is not a folder.", "Choose another with --data-dir or TWTUI_DATA.")
        return
    shared = root.stat().st_mode & stat.S_IWGRP
    for each in filter(os.path.isdir, (root, folder.orders, folder.drafts, folder.copies)):
        mode = each.stat().st_mode
        if not os.access(each, os.R_OK | os.W_OK | os.X_OK):
            yield Defect(
                f"{user_name()} cannot write to {each}.",
                f"Join its group, and have its owner run: chmod 2770 {each}",
            )
        elif shared and (mode & stat.S_ISVTX or ~mode & (stat.S_ISGID | stat.S_IRWXG)):
            yield Defect(
                f"{each} has mode {stat.S_IMODE(mode):o}, so colleagues cannot "
                "replace each other's files.",
                f"Have its owner run: chmod 2770 {each}",
            )
    space = os.statvfs(root)
    if space.f_blocks and space.f_bavail * space.f_frsize < 1_000_000:
        yield Defect(f"The disk that holds {root} is full.", "Free some space.")


def _problem(error: StoreError) -> str:
    return error.problem if isinstance(error, Damaged) else str(error)


def _content_of(path: Path) -> bytes | StoreError:
    """A whole file's content, or what is wrong with it."""
    try:
        content = path.read_bytes()
        check_content(content, path)
    except FileNotFoundError:
        return Missing(f"{path} is missing.")
    except OSError as error:
        return StoreError(f"{path} cannot be read: {error.strerror}.")
    except StoreError as error:
        return error
    return content


def _file_defects(folder: DataFolder, path: Path) -> Iterator[Defect]:
    copy = folder.copy_of(path)
    main = _content_of(path)
    spare = main if _is_copy(copy, main) else _content_of(copy)
    if isinstance(main, bytes):
        if isinstance(spare, bytes) and database.holds_more(copy, path):
            yield _spare_is_newer(folder, path, copy)
        elif isinstance(spare, bytes) and _cannot_be_told_apart(main, spare, path):
            yield Defect(
                f"{path} and its spare copy hold the same saves, but differ.",
                f"One was changed outside twtui, and no checksum tells which. Compare it with "
                f"{copy}, move the wrong one away, and run `twtui doctor --repair`.",
            )
        elif main != spare and not isinstance(spare, NewerFormat):
            yield Defect(
                f"The spare copy of {path} is missing or out of date.",
                "Copy it again.",
                partial(_copy, folder, path, copy),
            )
    elif isinstance(main, Damaged | Missing):
        problem = _problem(main)
        best = None if path == folder.reference else best_of(path, copy)
        if best and not best.history.damage:
            cure = "Restore the damaged parts from the last good copy."
            yield Defect(problem, cure, partial(_mend, folder, path))
        elif isinstance(spare, bytes):
            yield Defect(problem, "Restore the last good copy.", partial(_copy, folder, copy, path))
        elif best and not best.history.lost:
            yield Defect(
                problem,
                "There is no good copy here of that signature, so it counts for nothing; every "
                "revision opens. Use `twtui restore` on a backup.",
            )
        elif best:
            lost = listed([str(number) for number in best.history.lost])
            yield Defect(
                problem,
                f"There is no good copy here of revision {lost}; the others open. "
                "Use `twtui restore` on a backup.",
            )
        elif not (isinstance(main, Missing) and isinstance(spare, Missing)):
            yield Defect(problem, "It has no good copy here: use `twtui restore` on a backup.")
    else:
        yield Defect(
            str(main),
            "Upgrade twtui."
            if isinstance(main, NewerFormat)
            else "Have its owner run chmod 660 on it.",
        )


def _cannot_be_told_apart(main: bytes, spare: bytes, path: Path) -> bool:
    """Whether two sound files without checksums hold as many saves, but not the same data."""
    if main == spare:
        return False
    kind = "reference" if path.name == "reference.json" else "order"
    ours, theirs = (database.data_of(database.parse(each, path, kind)) for each in (main, spare))
    saves = "log" if kind == "reference" else "revisions"
    if is_sealed(ours) or len(ours.get(saves, {})) != len(theirs.get(saves, {})):
        return False
    return ours | {"meta": {}} != theirs | {"meta": {}}


def _mend(folder: DataFolder, path: Path) -> None:
    """Write the order with its damaged parts replaced, and make the spare copy the same."""
    copy = folder.copy_of(path)
    with database.locked(folder):
        if isinstance(_content_of(path), bytes):
            return  # mended and perhaps saved again since it was examined
        best = best_of(path, copy)
        if best is None or best.history.damage:
            raise StoreError(f"{path} has changed meanwhile. Run `twtui doctor` again.")
        database.set_aside(folder.copies, path, "damaged")
        database.write(path, best.content)
        if not _is_copy(copy, best.content) and not database.holds_more(copy, path):
            database.set_aside(folder.copies, copy, "differing")
            database.write(copy, best.content)


def _is_copy(path: Path, content: bytes | StoreError) -> bool:
    with suppress(OSError):
        return path.read_bytes() == content
    return False


def _spare_is_newer(folder: DataFolder, path: Path, copy: Path) -> Defect:
    problem = f"The spare copy of {path} holds saves that the file lacks."
    if _only_lags(path, copy):
        cure = "Restore it from that copy."
    elif path == folder.reference:
        cure = f"Each has changes of its own: keep the copy in {folder.copies}, and copy again."
    else:
        cure = "Each has revisions of its own: save the copy's as a new order."
    return Defect(problem, cure, partial(_take_from_spare, folder, path, copy))


def _only_lags(path: Path, copy: Path) -> bool:
    """Whether the file has no save that its spare copy lacks."""
    return not database.holds_more(path, copy)


def _take_from_spare(folder: DataFolder, path: Path, copy: Path) -> None:
    with database.locked(folder):
        main, spare = _content_of(path), _content_of(copy)
        if not (isinstance(main, bytes) and isinstance(spare, bytes)):
            raise StoreError(f"{path} has changed meanwhile. Run `twtui doctor` again.")
        if not database.holds_more(copy, path):
            return
        if _only_lags(path, copy):
            database.set_aside(folder.copies, path, "older")
            database.write(path, spare)
            return
        database.set_aside(folder.copies, copy, "diverged")
        if path != folder.reference:
            revisions = history_in(database.parse(spare, copy, "order"), copy).revisions
            Orders(folder).rescue(revisions, f"from the spare copy of order {int(path.stem)}")
        database.write(copy, main)


def _copy(folder: DataFolder, source: Path, target: Path) -> None:
    with database.locked(folder):
        content, present = _content_of(source), _content_of(target)
        if isinstance(content, StoreError):
            raise content
        restoring = source == folder.copy_of(target)
        if restoring and isinstance(present, bytes):
            return  # mended and perhaps saved again since it was examined
        if not restoring and database.holds_more(target, source):
            raise StoreError(f"{target} has changed meanwhile. Run `twtui doctor` again.")
        why = "differing" if isinstance(present, bytes) else "damaged"
        database.set_aside(folder.copies, target, why)
        database.write(target, content)


def _table_defects(folder: DataFolder) -> Iterator[Defect]:
    try:
        snapshot = ReferenceStore(folder).load()
    except StoreError:
        return  # reported with the file
    if waiting := len(snapshot.upgrade.offered):
        yield Defect(
            f"Corrections to {counted(waiting, 'starter record')} wait to be accepted.",
            "`twtui reference upgrade` shows and applies them.",
            harmless=True,
        )
    for table, records in snapshot.reference.tables.items():
        for record in records.values() if table in ("materials", "practices", "customers") else ():
            for problem in dangling(record, snapshot.reference):
                yield Defect(problem, "Correct it in the reference tables.")


def _small_file_defects(folder: DataFolder) -> Iterator[Defect]:
    cures = {
        folder.password: "Delete it; the next editor sets a new password.",
        folder.counter: "Delete it; it is rebuilt from the orders.",
    }
    for path, cure in cures.items():
        try:
            database.read(path, path.stem)
        except Missing:
            pass
        except StoreError as error:
            yield Defect(
                _problem(error),
                "Upgrade twtui." if isinstance(error, NewerFormat) else cure,
            )
    for path in folder.drafts.glob("*.json"):
        try:
            read_draft(path)
        except Damaged:
            yield Defect(
                f"The draft {path} is damaged.",
                "Set it aside.",
                partial(_rename, path, path.with_suffix(".damaged")),
            )
        except StoreError:
            pass
    for path in folder.root.rglob(f".*{TEMPORARY_SUFFIX}"):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                yield Defect(
                    f"{path} was left by an interrupted write.",
                    "Delete it.",
                    partial(_rename, path, None),
                )


def _rename(path: Path, target: Path | None) -> None:
    """Move a file, or with no target delete it."""
    try:
        if target:
            path.rename(target)
        else:
            path.unlink()
    except OSError as error:
        raise explain(error, path) from None
