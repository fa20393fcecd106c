"""The cells of a PDF whose print leaves a doubt, as obstacles to a PASS."""

from collections.abc import Iterator

from twtui.model.reading import LeftOver
from twtui.model.text import column_letters
from twtui.taglist.cells.reader import decides
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.pairs import SECOND_HALF


def print_doubts(layout: Layout) -> Iterator[tuple[LeftOver, int | None]]:
    """Each doubt that bears on a well, with the line of its record; None is every record."""
    table, sheet = layout.table, layout.sheet
    for (row, column), why in sheet.doubts.items():
        if not row:
            yield LeftOver(f"{sheet.name} mark-up {column}", sheet.name, obstacle=why), None
            continue
        text = sheet.rows.get(row, {}).get(column)
        is_label = row in table.band or (row, column) in table.labels
        about = [each for each in _columns_at(layout, row, column) if _bears(each)]
        if text and about:
            line = column if table.across else row
            shown = text if is_label else f"{about[0].label}: {text}"
            cell = LeftOver(
                f"{sheet.name} cell {column_letters(column)}{row}", str(shown), obstacle=why
            )
            yield cell, None if is_label or table.is_form else line


def _columns_at(layout: Layout, row: int, column: int) -> list[Column]:
    """The columns that a cell gives a value, a heading or a unit."""
    table = layout.table
    if table.runs_down and (row, column) not in table.places:
        return [each for each in layout.columns if (each.head.row or each.index) == row]
    if row in table.loose and not table.runs_down:
        return []
    index = table.places.get((row, column), column)
    return [each for each in layout.columns if each.index % SECOND_HALF == index]


def _bears(column: Column) -> bool:
    if column.meaning:
        return decides(column.meaning)
    return column.holds_units or column.fate == "left over"
