"""xlsx, streamed cell by cell."""

import datetime
import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.taglist.formats.styles import Style, style_of
from twtui.taglist.sheet import Sheet, check_size, marked

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,9})")
_LAST_COLUMN = 16384


@lru_cache(maxsize=256)
def local(name: str) -> str:
    """An XML name without its namespace."""
    return name.rpartition("}")[2]


def read_xlsx(archive: ZipFile) -> list[Sheet]:
    book = _Book(archive)
    sheets = []
    for name, part, hidden in book.sheets:
        try:
            sheets.append(book.sheet(Sheet(name, hidden=hidden), part))
        except InputError:
            if not hidden:  # a hidden sheet is not read, so counts against no limit
                raise
    return sheets


class _Book:
    """What the sheets of a workbook share: their list, the strings and the styles."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive, self.size = archive, 0
        self.epoch = datetime.date(1899, 12, 30)
        listed = []
        for kind, element in self._elements("xl/workbook.xml"):
            if kind == "sheet":
                link = next(value for name, value in element.items() if local(name) == "id")
                listed.append((element.get("name"), link, element.get("state", "visible")))
            elif kind == "workbookPr" and _is_on(element.get("date1904")):
                self.epoch = datetime.date(1904, 1, 1)
        links = {
            each.get("Id"): (each.get("Type").rpartition("/")[2], _part(each.get("Target")))
            for kind, each in self._elements("xl/_rels/workbook.xml.rels")
            if kind == "Relationship"
        }
        parts = dict(links.values())
        self.sheets = [
            (name, links[link][1], state != "visible")
            for name, link, state in listed
            if links[link][0] == "worksheet"
        ]
        self.strings = (
            list(self._strings(parts["sharedStrings"])) if "sharedStrings" in parts else []
        )
        self.styles = self._styles(parts["styles"]) if "styles" in parts else []

    def _elements(self, part: str, place: str = "it") -> Iterator[tuple[str, Any]]:
        size = self.archive.getinfo(part).file_size
        check_size(self.size + size, place)
        self.size += size
        with self.archive.open(part) as stream:
            for _, element in iterparse(stream):
                yield local(element.tag), element

    def _strings(self, part: str) -> Iterator[str]:
        for kind, element in self._elements(part):
            if kind == "si":
                yield _rich_text(element)
                element.clear()

    def _styles(self, part: str) -> list[Style]:
        lists = {k: e for k, e in self._elements(part) if k in ("numFmts", "fonts", "cellXfs")}
        codes = {int(e.get("numFmtId")): e.get("formatCode", "") for e in lists.get("numFmts", ())}
        struck = [_has_strike(font) for font in lists.get("fonts", ())] or [False]
        numbers = (
            (int(e.get("numFmtId", 0)), int(e.get("fontId", 0))) for e in lists.get("cellXfs", ())
        )
        return [style_of(n, codes.get(n, ""), struck=struck[font]) for n, font in numbers]

    def sheet(self, sheet: Sheet, part: str) -> Sheet:
        row = 0
        for kind, element in self._elements(part, f"sheet {quoted(sheet.name)}"):
            if kind == "row":
                row, column = int(element.get("r", row + 1)), 0
                for cell in element:
                    column = _place(cell.get("r"))[1] if cell.get("r") else column + 1
                    if len(cell):
                        sheet.put(row, column, self._value(cell))
                if _is_on(element.get("hidden")) and row in sheet.rows:
                    sheet.hidden_rows.add(row)
                element.clear()
            elif kind == "col" and _is_on(element.get("hidden")):
                last = min(int(element.get("max")), _LAST_COLUMN)
                sheet.hidden_columns.update(range(max(int(element.get("min")), 1), last + 1))
            elif kind == "mergeCell":
                first, _, end = element.get("ref").partition(":")
                sheet.merges.append((*_place(first), *_place(end or first)))
        return sheet

    def _value(self, cell: Any) -> str:
        parts, kind = {local(each.tag): each for each in cell}, cell.get("t", "n")
        number = int(cell.get("s", 0))
        style = self.styles[number] if number < len(self.styles) else Style()
        text = (parts["v"].text or "") if "v" in parts else ""
        if kind == "e":
            return text or "#ERROR"
        if "is" in parts or (kind == "s" and text):
            rich = _rich_text(parts["is"]) if "is" in parts else self.strings[int(text)]
            return style.text(rich) if style.struck else rich
        if not text:
            return "=" + (parts["f"].text or "") if "f" in parts and kind != "str" else ""
        if kind == "b":
            return "TRUE" if _is_on(text) else "FALSE"
        return style.number(float(text), self.epoch) if kind == "n" else style.text(text)


def _part(target: str) -> str:
    return target[1:] if target.startswith("/") else posixpath.normpath(f"xl/{target}")


def _is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def _has_strike(font: Any) -> bool:
    return any(local(each.tag) == "strike" and _is_on(each.get("val", "1")) for each in font)


def _place(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match:
        raise ValueError(f"{reference[:20]} is no cell")
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]), column


def _rich_text(element: Any) -> str:
    """The text less any part that is struck through, as when a value was corrected in its cell."""
    kept, struck = "", ""
    for child in element:
        if local(child.tag) == "t":
            kept += child.text or ""
        elif local(child.tag) == "r":
            parts = {local(each.tag): each for each in child}
            text = (parts["t"].text or "") if "t" in parts else ""
            if "rPr" in parts and _has_strike(parts["rPr"]):
                struck += text
            else:
                kept += text
    kept = re.sub("_x([0-9A-F]{4})_", lambda match: chr(int(match[1], 16)), kept).strip()
    return kept or marked(struck.strip(), struck=True)
