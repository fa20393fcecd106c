"""The old binary xls, by xlrd."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from twtui.taglist.formats.grid import SheetBuilder
from twtui.taglist.formats.number_formats import NumberFormat, built_in, number_format
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.formats.styles import EPOCH_1900, EPOCH_1904, Style, inherited, uncalculated
from twtui.taglist.formats.xls_records import Extras, read_extras
from twtui.taglist.sheet import Sheet

_EXCEL_97 = 80
_SUPERSCRIPT = 1


def read_xls(data: bytes) -> list[Sheet]:
    """Every sheet of an xls file, with its cells as they are shown."""
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    )
    styles = [_style(book, each) for each in book.xf_list]
    if book.biff_version >= _EXCEL_97:
        extras = read_extras(data, lambda number: _format(book, number))
    else:
        extras = [Extras() for _ in book.sheets()]
    return [_sheet(each, styles, more) for each, more in zip(book.sheets(), extras, strict=True)]


def _format(book: Any, number: int) -> NumberFormat:
    stated = book.format_map.get(number)
    return number_format(built_in(number) or (stated and stated.format_str) or "")


def _style(book: Any, own: Any) -> Style:
    has_parent = not own.is_style and own.parent_style_index < len(book.xf_list)
    parent = book.xf_list[own.parent_style_index] if has_parent else own
    # Writers leave these flags off where a style does differ from its parent.
    number = inherited(own.format_key, parent.format_key, applied=bool(own._format_flag) or None)
    font_number = inherited(own.font_index, parent.font_index, applied=bool(own._font_flag) or None)
    font = _run(book, "", font_number)
    return Style(
        _format(book, number),
        struck=bool(font.struck),
        raised=bool(font.raised),
        epoch=EPOCH_1904 if book.datemode else EPOCH_1900,
    )


def _run(book: Any, text: str, font_number: int | None) -> Run:
    if font_number is None or font_number >= len(book.font_list):
        return Run(text)
    font = book.font_list[font_number]
    return Run(text, bool(font.struck_out), font.escapement == _SUPERSCRIPT)


def _runs(book: Any, text: str, changes: list[tuple[int, int]]) -> tuple[Run, ...]:
    """The text, cut wherever its font changes."""
    cuts = [(0, None), *changes, (len(text), None)]
    return tuple(_run(book, text[start:end], font) for (start, font), (end, _) in pairwise(cuts))


def _sheet(source: Any, styles: list[Style], extras: Extras) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility))
    grid = SheetBuilder(sheet)
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                _put(grid, source, row, column, styles)
    grid.replace(dict.fromkeys(extras.placeholders, uncalculated("")))
    grid.restyle(extras.rules)
    for (row, column), note in source.cell_note_map.items():
        runs = _runs(source.book, note.text, note.rich_text_runlist)
        grid.comment(row + 1, column + 1, plain_text(runs))
    for text in extras.text_boxes:
        grid.text_box(text)
    sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden}
    sheet.hidden_columns = {
        column + 1 for column, info in source.colinfo_map.items() if info.hidden
    }
    sheet.merges = [
        (top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells
    ]
    return sheet


def _put(grid: SheetBuilder, source: Any, row: int, column: int, styles: list[Style]) -> None:
    """Puts in the cell at a row and column that count from 0, as xlrd's do."""
    kind, value = source.cell_type(row, column), source.cell_value(row, column)
    style, place = styles[source.cell_xf_index(row, column)], (row + 1, column + 1)
    if kind == xlrd.XL_CELL_ERROR:
        grid.put(*place, str(xlrd.error_text_from_code.get(value, "#ERROR")))
    elif kind == xlrd.XL_CELL_BOOLEAN:
        grid.put(*place, "TRUE" if value else "FALSE", style)
    elif kind != xlrd.XL_CELL_TEXT:
        grid.put(*place, float(value), style)
    elif changes := source.rich_text_runlist_map.get((row, column)):
        grid.put(*place, _runs(source.book, value, changes), style)
    elif value:
        grid.put(*place, value, style)
    elif any(each != "" for each in source.row_values(row)):
        # This format stores a formula with no value as one whose value is empty text.
        grid.put(*place, uncalculated(""))
