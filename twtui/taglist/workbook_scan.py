"""What calamine does not tell: how far a sheet reaches, and which empty cells are not empty.

It reads an error or an uncached formula as an empty cell, which would pass for Unknown, and it
allocates the whole rectangle that a stray far cell spans.
"""

import html
import io
import re
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse

from twtui.taglist.sheet import check_extent, check_size

Gaps = dict[tuple[int, int], str]

_FILLED = re.compile(rb'<(?:\w+:)?c\s[^<>]*?\br="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>')
_FORMULA = re.compile(
    rb"\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>([^<]*)</(?:\w+:)?f>)\s*(?:<(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>))?\s*</"
)
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number


def scan_xlsx(archive: ZipFile) -> dict[str, Gaps]:
    links = {
        link.get("Id"): link.get("Target")
        for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    gaps = {}
    for element in fromstring(archive.read("xl/workbook.xml")).iter():
        if _local(element.tag) == "sheet":
            target = links[next(value for name, value in element.items() if _local(name) == "id")]
            gaps[element.get("name")] = _scan_sheet(
                archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
            )
    return gaps


def _scan_sheet(xml: bytes) -> Gaps:
    gaps = {}
    for cell in _FILLED.finditer(xml):
        row, column = int(cell[2]), _column(cell[1])
        check_extent(row, column)
        if b't="e"' in cell[0]:
            value = _VALUE.search(xml, cell.end(), cell.end() + 9000)
            gaps[row - 1, column - 1] = value[1].decode() if value else "#ERROR"
        elif (formula := _FORMULA.match(xml, cell.end())) and b't="str"' not in cell[0]:
            gaps[row - 1, column - 1] = "=" + html.unescape((formula[1] or b"").decode())
    return gaps


def scan_ods(archive: ZipFile) -> dict[str, Gaps]:
    sheets: dict[str, Gaps] = {}
    gaps: Gaps = {}
    row = column = height = size = 0
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        kind = _local(element.tag)
        if kind not in ("table", "table-row", "table-cell", "covered-table-cell"):
            continue
        attributes = {_local(name): value for name, value in element.items()}
        if (event, kind) == ("start", "table"):
            gaps = sheets[attributes.get("name", "")] = {}
            row = height = 0
        elif (event, kind) == ("start", "table-row"):
            row, column, height = row + height, 0, int(attributes.get("number-rows-repeated", 1))
        elif event == "end" and kind.endswith("cell"):
            width, shown = (
                int(attributes.get("number-columns-repeated", 1)),
                "".join(element.itertext()),
            )
            if len(element) or attributes.keys() & {"value-type", "formula"}:
                check_extent(row + height, column + width)
                # One stored cell may stand for millions.
                size += height * width * (len(shown) + 8)
                check_size(size)
            if attributes.get("value-type") == "error":
                gaps[row, column] = shown or "#ERROR"
            elif (
                "formula" in attributes
                and not len(element)
                and not attributes.keys() & {"value", "string-value"}
            ):
                gaps[row, column] = "=" + attributes["formula"].partition("=")[2]
            column += width
            element.clear()
    return sheets


def scan_xls(data: bytes) -> dict[str, Gaps]:
    """This format stores a formula with no value as one whose value is empty text."""
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    sheets: dict[str, Gaps] = {}
    for sheet in book.sheets():
        gaps = sheets[sheet.name] = {}
        for row, cells in enumerate(sheet.get_rows()):
            in_use = any(cell.value != "" for cell in cells)
            for column, cell in enumerate(cells if in_use else ()):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    gaps[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR")
                elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
                    gaps[row, column] = "=…"
    return sheets
