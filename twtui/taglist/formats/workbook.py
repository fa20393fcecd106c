"""Telling the kind of workbook from its content.

No one library gives sparse cells together with their number formats, strike-through, hidden rows,
errors and uncached formulas, so xlsx and ods are streamed here, and xlrd reads xls.
"""

import io
import zipfile

from twtui.model.errors import InputError
from twtui.taglist.sheet import Sheet

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether the bytes start as a zip file (xlsx, ods) or an old xls file does."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes) -> list[Sheet]:
    """Every sheet, as shown. An error, or a formula never calculated, is left as its text."""
    from twtui.taglist.formats import ods, package, xls, xlsx

    try:
        if data.startswith(_OLE):
            return xls.read_xls(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = package.Package(archive)
            return ods.read_ods(parts) if "content.xml" in parts else xlsx.read_xlsx(parts)
    except InputError:
        raise
    except Exception as error:  # damage can surface as almost any kind
        raise InputError(
            f"it cannot be opened as a spreadsheet ({str(error)[:100]}). If it has a password "
            "or is damaged, save it again without one."
        ) from None
