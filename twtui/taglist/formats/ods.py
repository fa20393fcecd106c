"""ods, streamed row by row."""

from itertools import product
from typing import Any
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from twtui.taglist.formats.styles import Style
from twtui.taglist.formats.xlsx import local
from twtui.taglist.sheet import MOST_BYTES, Sheet, check_size

_LAST_COLUMN = 16384
# What a cell costs beside its text, so that one stored cell cannot stand for millions.
_CELL_BYTES = 20


def read_ods(archive: ZipFile) -> list[Sheet]:
    reader = _Reader()
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            check_size(archive.getinfo(part).file_size)
            for event, element in iterparse(archive.open(part), ("start", "end")):
                reader.take(event, local(element.tag), element)
    return reader.sheets


def _attributes(element: Any) -> dict[str, str]:
    """Of the element, and of those within it where it has none of the name."""
    return {local(n): value for each in reversed(list(element.iter())) for n, value in each.items()}


class _Reader:
    """The sheets so far, the styles, and the place that the stream has reached."""

    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self.styles: dict[str, dict[str, str]] = {}
        self.units: dict[str, str] = {}
        self.column_styles: list[str] = []
        self.row = self.size = 0

    def take(self, event: str, kind: str, element: Any) -> None:
        if (event, kind) == ("start", "table"):
            own = {local(name): value for name, value in element.items()}
            hidden = self.styles.get(own.get("style-name", ""), {}).get("display") == "false"
            self.sheets.append(Sheet(own.get("name", ""), hidden=hidden))
            self.row, self.column_styles = 0, []
        elif event == "start":
            return
        elif kind == "style":
            style = _attributes(element)
            self.styles[style.get("name", "")] = style
        elif kind == "number-style" and len(element) and local(element[-1].tag) == "text":
            self.units[_attributes(element).get("name", "")] = (element[-1].text or "").strip()
        elif kind == "table-column":
            self._columns(_attributes(element))
        elif kind == "table-row":
            self._row(element)
            element.clear()

    def _columns(self, own: dict[str, str]) -> None:
        first = len(self.column_styles) + 1
        count = min(int(own.get("number-columns-repeated", 1)), _LAST_COLUMN + 1 - first)
        self.column_styles += [own.get("default-cell-style-name", "")] * count
        if own.get("visibility", "visible") != "visible":
            self.sheets[-1].hidden_columns.update(range(first, first + count))

    def _row(self, element: Any) -> None:
        sheet, own = self.sheets[-1], {local(name): value for name, value in element.items()}
        rows = range(self.row + 1, self.row + 1 + int(own.get("number-rows-repeated", 1)))
        self.row, column = rows.stop - 1, 1
        for cell in element:
            given = {local(name): value for name, value in cell.items()}
            columns = range(column, column + int(given.get("number-columns-repeated", 1)))
            if text := self._value(cell, given, column):
                self.size += (
                    len(rows) * len(columns) * (len(text) + _CELL_BYTES) * (not sheet.hidden)
                )
                check_size(self.size, f"with {sheet.place(rows.start, column)} repeated, it")
                if len(rows) * len(columns) * _CELL_BYTES < MOST_BYTES // 100 or not sheet.hidden:
                    for place in product(rows, columns):
                        sheet.put(*place, text)
                down, across = (
                    int(given.get(f"number-{n}-spanned", 1)) for n in ("rows", "columns")
                )
                if down * across > 1:
                    sheet.merges.append(
                        (rows.start, column, rows.start + down - 1, column + across - 1)
                    )
            column = columns.stop
        if own.get("visibility", "visible") != "visible" and rows.start in sheet.rows:
            sheet.hidden_rows.update(rows)

    def _value(self, cell: Any, given: dict[str, str], column: int) -> str:
        name = given.get("style-name") or "".join(self.column_styles[column - 1 : column])
        stated = self.styles.get(name, {})
        style = Style(_is_struck(stated), self.units.get(stated.get("data-style-name", ""), ""))
        shown = "\n".join(self._text(each) for each in cell if local(each.tag) == "p")
        if given.get("value-type") == "error":
            return shown or "#ERROR"
        if "value" in given:
            return style.number(float(given["value"]))
        text = given.get("date-value", "")[:10] or given.get("string-value") or shown
        if not text and "formula" in given and not len(cell) and "string-value" not in given:
            return "=" + given["formula"].partition("=")[2]
        return style.text(text)

    def _text(self, element: Any) -> str:
        """Less any part that is struck through."""
        if local(element.tag) in ("s", "tab", "line-break"):
            return " "
        name = next((value for n, value in element.items() if local(n) == "style-name"), "")
        if local(element.tag) == "span" and _is_struck(self.styles.get(name, {})):
            return ""
        inner = "".join(self._text(each) + (each.tail or "") for each in element)
        return f"{element.text or ''}{inner}"


def _is_struck(style: dict[str, str]) -> bool:
    return style.get("text-line-through-style", "none") != "none"
