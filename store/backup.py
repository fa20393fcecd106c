"""The whole data folder as one zip file, and back."""

import io
import os
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path

from store import database
from store.database import NewerFormat
from store.doctor import best_of, check_content
from store.folder import DataFolder, StoreError, WriteError, explain
from store.history import history_in
from twtui.model.text import counted, printable
from twtui.reports.atomic import write_whole

_MEMBER = re.compile(
    r"(reference|password|counter)\.json|drafts/\d+-\w+\.json"
    r"|(orders|copies)/\d{6,12}\.json|copies/reference\.json"
)
_LARGEST_MEMBER = 2 * 10**9


def back_up(folder: DataFolder, target: Path) -> tuple[int, list[str]]:
    """Write the backup. Returns how many orders it holds, and what damage it met.

    Each file is whole at any moment, so colleagues can go on working meanwhile.
    """
    if not folder.root.is_dir():
        raise StoreError(f"There is no data folder at {folder.root}.")
    stream, orders = io.BytesIO(), 0
    warnings: list[str] = []
    paths = [
        folder.reference,
        *map(folder.order, folder.order_numbers()),
        folder.password,
        folder.counter,
        *folder.drafts.glob("*.json"),
    ]
    try:
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in paths:
                if (content := _best_content(folder, path, warnings)) is not None:
                    archive.writestr(path.relative_to(folder.root).as_posix(), content)
                    if path.parent == folder.orders:
                        orders += 1
                copy = folder.copy_of(path)
                if _has_copy(folder, path) and database.holds_more(copy, path):
                    archive.write(copy, copy.relative_to(folder.root).as_posix())
        write_whole(target, stream.getvalue(), 0o600)
    except OSError as error:
        raise explain(error, Path(error.filename or target), "back up to or from") from None
    return orders, warnings


def restore(folder: DataFolder, source: Path, *, overwrite: bool = False) -> int:
    """Put the backup's files in place, and return how many. Orders that it lacks are kept.

    Damaged files are replaced; sound ones that differ only with `overwrite`. Either way the
    replaced content is kept in copies/.
    """
    files = _members(folder, source)
    spares = {path: files.pop(path) for path in list(files) if path.parent == folder.copies}
    with database.locked(folder):
        try:
            files = {
                path: content
                for path, content in files.items()
                if not path.exists() or (_has_copy(folder, path) and path.read_bytes() != content)
            }
            newer = [
                path
                for path in files
                if path.exists() and _is_sound(path.read_bytes(), path, refuse_newer=True)
            ]
        except OSError as error:
            raise explain(error, folder.root, "read") from None
        if newer and not overwrite:
            raise StoreError(
                f"{counted(len(newer), 'file')} here, such as {newer[0].name}, "
                "would go back to an earlier "
                "state. Nothing was changed. Add --overwrite, or restore into an empty --data-dir."
            )
        _put_in_place(folder, files)
        # A spare copy that was newer than its file is so again, for `doctor` to take its saves.
        for path in (path for path in files if _has_copy(folder, path)):
            if (spare := spares.get(folder.copy_of(path))) is not None:
                database.write(folder.copy_of(path), spare)
    return len(files)


def _put_in_place(folder: DataFolder, files: dict[Path, bytes]) -> None:
    """Write the files. A StoreError says how many were restored by then."""
    done = 0
    try:
        for path, content in files.items():
            copy = folder.copy_of(path)
            if _has_copy(folder, path) and (not path.exists() or not _same(copy, path)):
                database.set_aside(folder.copies, copy, "replaced-spare")
            database.set_aside(folder.copies, path, "replaced")
            database.write(path, content)
            done += 1
            if _has_copy(folder, path):
                database.write(copy, content)
    except WriteError as error:
        if not done:
            raise
        raise StoreError(
            f"{error.cause} {done} of {counted(len(files), 'file')} had been restored by then, and "
            "any that they replaced are in copies/. Restore again to do the rest."
        ) from None


def _same(copy: Path, path: Path) -> bool:
    try:
        return copy.read_bytes() == path.read_bytes()
    except OSError:
        return False


def _has_copy(folder: DataFolder, path: Path) -> bool:
    return path == folder.reference or path.parent == folder.orders


def _is_sound(content: bytes, path: Path, *, refuse_newer: bool = False) -> bool:
    try:
        check_content(content, path)
    except NewerFormat:
        if refuse_newer:
            raise
    except StoreError:
        return False
    return True


def _opens(content: bytes, path: Path) -> bool:
    """Whether it is sound, or an order with at least one sound revision."""
    if _is_sound(content, path, refuse_newer=True):
        return True
    with suppress(StoreError):
        return bool(history_in(database.parse(content, path, "order"), path))
    return False


def _best_content(folder: DataFolder, path: Path, warnings: list[str]) -> bytes | None:
    content = path.read_bytes() if os.path.lexists(path) else None
    copy = folder.copy_of(path)
    if not _has_copy(folder, path):
        return content
    if content is not None and _is_sound(content, path):
        if database.holds_more(copy, path):
            warnings.append(
                f"{path} lacks saves that its spare copy has, so the backup holds both. "
                "Run `twtui doctor`."
            )
        return content
    best = None if path == folder.reference else best_of(path, copy)
    if best and not best.history.damage:
        warnings.append(f"{path} is damaged; the backup holds it mended from its last good copy.")
        return best.content
    spare = copy.read_bytes() if copy.exists() else None
    if spare is not None and _is_sound(spare, path):
        warnings.append(f"{path} is damaged; its last good copy is in the backup.")
        return spare
    if best:
        warnings.append(f"{path} is damaged in part and has no good copy; it is held as it is.")
        return best.content
    if content is not None:
        warnings.append(f"{path} is damaged and has no good copy; it is left out.")
    return None


def _members(folder: DataFolder, source: Path) -> dict[Path, bytes]:
    """The backup's files, all checked before any is used."""
    name = printable(str(source))
    try:
        with zipfile.ZipFile(source) as archive:
            members = archive.infolist()
            if not all(
                _MEMBER.fullmatch(each.filename) and each.file_size < _LARGEST_MEMBER
                for each in members
            ):
                raise StoreError(f"{name} is not a twtui backup: it holds other files.")
            files = {folder.root / each.filename: archive.read(each) for each in members}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise StoreError(f"{name} is not a whole twtui backup ({error}).") from None
    except OSError as error:
        raise explain(error, source, "read") from None
    for path, content in files.items():
        if _has_copy(folder, path) and not _opens(content, path):
            raise StoreError(f"{name} holds a damaged {path.name}. Nothing was changed.")
    return files
