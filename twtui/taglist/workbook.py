"""xlsx, xls and ods, read by calamine once their size is known to be safe."""

import datetime
import io
import zipfile
from typing import Any

from twtui.model.errors import InputError
from twtui.taglist.sheet import Exact, Sheet, check_extent, check_size
from twtui.taglist.workbook_scan import Gaps, scan_ods, scan_xls, scan_xlsx

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes) -> list[Sheet]:
    """Every visible sheet. A formula with no stored value, or an error, is left as its text."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        gaps = _scan(data) if data.startswith(_ZIP) else scan_xls(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            _sheet(book.get_sheet_by_name(each.name), gaps.get(each.name, {}))
            for each in book.sheets_metadata
            if each.visible == SheetVisibleEnum.Visible and each.typ == SheetTypeEnum.WorkSheet
        ]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"it cannot be opened as a spreadsheet ({str(error)[:100]}). If it has a password "
            "or is damaged, save it again without one."
        ) from None


def _scan(data: bytes) -> dict[str, Gaps]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()))
        if damaged := archive.testzip():
            raise ValueError(f"{damaged} is damaged")
        return scan_ods(archive) if "content.xml" in archive.namelist() else scan_xlsx(archive)


def _sheet(source: Any, gaps: Gaps) -> Sheet:
    if source.end:
        check_extent(source.end[0] + 1, source.end[1] + 1)
    rows = [[_text(cell) for cell in row] for row in source.to_python(skip_empty_area=False)]
    for (row, column), text in gaps.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    # A cell merged downwards, such as a tag beside its cases, holds for each of those rows.
    for (top, left), (bottom, _) in source.merged_cell_ranges or ():
        for cells in rows[top + 1 : bottom + 1]:
            if left < min(len(cells), len(rows[top])):
                cells[left] = rows[top][left]
    return Sheet(source.name, rows)


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return Exact(f"{cell:.15g}")
    if isinstance(cell, datetime.date):
        return cell.isoformat().removesuffix("T00:00:00")
    return str(cell).strip()
