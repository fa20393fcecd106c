"""The old binary xls, by xlrd."""

import datetime
import io
from typing import Any

import xlrd

from twtui.taglist.formats.styles import style_of
from twtui.taglist.sheet import Sheet


def read_xls(data: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    )
    return [_sheet(book, each) for each in book.sheets()]


def _sheet(book: Any, source: Any) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility))
    for row, cells in enumerate(source.get_rows(), 1):
        for column, cell in enumerate(cells if any(c.value != "" for c in cells) else (), 1):
            sheet.put(row, column, _value(book, cell))
    sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden}
    sheet.hidden_columns = {
        column + 1 for column, info in source.colinfo_map.items() if info.hidden
    }
    sheet.merges = [
        (top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells
    ]
    return sheet


def _value(book: Any, cell: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return ""
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#ERROR"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    form = book.xf_list[cell.xf_index]
    code = book.format_map[form.format_key].format_str or ""
    style = style_of(form.format_key, code, struck=bool(book.font_list[form.font_index].struck_out))
    if cell.ctype == xlrd.XL_CELL_TEXT:
        # This format stores a formula with no value as one whose value is empty text.
        return style.text(cell.value) if cell.value else "=…"
    return (
        style.number(cell.value, datetime.date(1904, 1, 1))
        if book.datemode
        else style.number(cell.value)
    )
