"""Asking for a tag list: a file's name, or a table pasted from a spreadsheet."""

import io
import os
from pathlib import Path

from screens.importing.columns import ColumnsScreen
from screens.runtime.actions import background
from screens.widgets.dialogs import Ask
from screens.widgets.form import Row
from screens.work.window import Window
from twtui.model.errors import InputError
from twtui.taglist.read import load
from twtui.taglist.sheet import Sheet

_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")


async def open_import(app: Window) -> None:
    sheets: list[Sheet] = []

    async def read(values: dict[str, str]) -> None:
        name = values["file"].strip("'\"")
        if not name:
            raise InputError("type a file's name, or paste a table with its headings.")
        try:
            sheets[:] = await background(load, Path(os.path.expanduser(name)))  # noqa: PTH111 - never raises
        except InputError as error:
            raise InputError(f"Cannot import {name}: {error}") from None

    here = await background(
        lambda: sorted(path.name for path in Path().glob("*.*") if path.suffix.lower() in _ENDINGS)
    )
    text = (
        "Type the name of a CSV, TSV, xlsx, xls or ods file on this host, or paste cells with "
        f"their headings.\nThis folder is {Path.cwd()}."
    )
    dialog = Ask(
        "Import a tag list",
        text + (f" It holds {', '.join(here[:8])}{', …' if here[8:] else '.'}" if here else ""),
        [Row("file", "File")],
        read,
    )
    dialog.form.input.pasted = lambda pasted: dialog.action_answer({"pasted": pasted})
    values = await app.ask(dialog)
    if values is None:
        return
    if "pasted" in values:
        sheets = await background(load, io.BytesIO(values["pasted"].encode(errors="replace")))
    await app.push_screen(ColumnsScreen(values.get("file", "pasted text"), sheets))
