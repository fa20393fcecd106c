"""Asking for a document: a file's name, or a table pasted from a spreadsheet."""

import glob
import io
import os
from collections.abc import Callable
from pathlib import Path

from screens.runtime.actions import background
from screens.widgets.dialogs import Ask
from screens.widgets.form import Row
from screens.work.window import Window
from twtui.model.errors import InputError
from twtui.taglist.documents.files import NamedSheets
from twtui.taglist.read import load

_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".pdf")
_MOST_LISTED = 8


def completed(text: str) -> str:
    """The file's name as far as it is the same in every tag list or folder that it may mean."""
    pattern = glob.escape(os.path.expanduser(text)) + "*"  # noqa: PTH111 - never raises
    names = [
        f"{name}/" if os.path.isdir(name) else name  # noqa: PTH112 - never raises
        for name in glob.glob(pattern)  # noqa: PTH207 - the pattern may be absolute
        if name.lower().endswith(_ENDINGS) or os.path.isdir(name)  # noqa: PTH112
    ]
    return os.path.commonprefix(names) or text  # noqa: RUF071 - letters, not folders


async def ask_for_document(
    app: Window, title: str, check: Callable[[NamedSheets], object] = lambda _: None
) -> NamedSheets | None:
    """The document that the user names or pastes. `check` may refuse it with an InputError."""
    found: NamedSheets | None = None

    async def read(values: dict[str, str]) -> None:
        nonlocal found
        name = values["file"].strip("'\"")
        if not name:
            raise InputError("type a file's name, or paste a table with its headings.")
        try:
            sheets = await background(load, Path(os.path.expanduser(name)))  # noqa: PTH111 - never raises
        except InputError as error:
            raise InputError(f"Cannot import {name}: {error}") from None
        found = NamedSheets(name, sheets)
        await background(check, found)

    here = await background(
        lambda: sorted(path.name for path in Path().glob("*.*") if path.suffix.lower() in _ENDINGS)
    )
    text = (
        "Type the name of a CSV, TSV, xlsx, xls, ods or PDF file on this host; Tab completes it. "
        f"Or paste cells with their headings.\nThis folder is {Path.cwd()}."
    )
    if here:
        end = ", …" if len(here) > _MOST_LISTED else "."
        text += f" It holds {', '.join(here[:_MOST_LISTED])}{end}"
    dialog = Ask(title, text, [Row("file", "File")], read)
    dialog.form.input.pasted = lambda pasted: dialog.action_answer({"pasted": pasted})
    dialog.form.complete = completed
    values = await app.ask(dialog)
    if values is None:
        return None
    if "pasted" in values:
        sheets = await background(load, io.BytesIO(values["pasted"].encode(errors="replace")))
        found = NamedSheets("pasted text", sheets)
        await background(check, found)
    return found
