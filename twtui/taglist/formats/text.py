"""Delimited text as it is really saved: any usual encoding, any usual delimiter."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from twtui.model.errors import InputError
from twtui.taglist.sheet import HEAD_ROWS, MOST_ROWS, Sheet, unguarded

DELIMITERS = ",;\t|"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = (
    "it is neither text in a known encoding nor a spreadsheet. Save it as UTF-8 CSV, or xlsx."
)
_NOT_UTF8 = (
    "The file is not UTF-8, so it is read as Western European (cp1252). "
    "If names look wrong, save it as UTF-8."
)
_LABELLED = re.compile(r"[^,;\t\":]{1,60}: +[^\s,;][^\t]*$")
_HEADING_TAG = re.compile(
    r"(?:\d\d?[.)] +)?(?P<tag>(?:\w{1,4}-)?T[A-Z]{1,2}-?\d[\w/-]*)(?: +[-–] +(?P<service>.+))?"
)
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


def decode(data: bytes) -> tuple[str, str]:
    """The text, and a note if its encoding had to be assumed.

    The byte-order mark decides, then UTF-8, then cp1252. Guessers take short cp1252 for Japanese.
    """
    start, note = data[:200], ""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not encoding and start.count(0) > len(start) / 5:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding) if encoding else data.decode(errors="surrogateescape")
        if stray := sum(map(len, _STRAY_BYTES.findall(text))):
            # A few such bytes were pasted into UTF-8; where they prevail, the whole is cp1252.
            mostly_utf8 = len(text) - len(text.encode("ascii", "ignore")) > 2 * stray
            text = _STRAY_BYTES.sub(_as_cp1252, text) if mostly_utf8 else data.decode("cp1252")
            note = _NOT_UTF8
    except UnicodeDecodeError:
        raise InputError(_NOT_TEXT) from None
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", "")), note


def _as_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252")


def read_text(data: bytes, is_heading: Callable[[str], bool]) -> Sheet:
    """The sheet, split by the delimiter that uncovers the most headings."""
    text, note = decode(data)
    if _is_a_mail(text):
        return _mail_sheet(text, note)
    declared = re.match(r'"?sep=(.)"?\r?\n', text, re.IGNORECASE)
    if declared and declared[1] in DELIMITERS:
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = max(DELIMITERS, key=lambda each: _fit(text[:100_000], each, is_heading))
    sheet, line = Sheet("", delimiter=delimiter, note=note), 0
    lines = io.StringIO(text, newline="")
    try:
        for line, row in enumerate(
            csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True), 1
        ):
            if cells := {n: unguarded(each) for n, c in enumerate(row, 1) if (each := c.strip())}:
                sheet.rows[line], sheet.widths[line] = cells, len(row)
                if len(sheet.rows) > MOST_ROWS + HEAD_ROWS:
                    sheet.check_extent(list(sheet.rows), [])
    except csv.Error as error:
        raise InputError(
            f"row {line + 1} cannot be split into cells ({error}). Is a quotation mark "
            'unmatched? Inside quotes, write inches as "" or as in.'
        ) from None
    return sheet


def _is_a_mail(text: str) -> bool:
    """Whether most lines are `Label: value`, so that their commas part no cells."""
    lines = [line for line in text[:20_000].splitlines() if line.strip()]
    labelled = [line for line in lines if _LABELLED.match(line)]
    return len(lines) > 5 and 2 * len(labelled) > len(lines)


def _mail_sheet(text: str, note: str) -> Sheet:
    """One cell for each line. A tag that heads its own paragraph gets a label."""
    sheet = Sheet("", note=note)
    for line, written in enumerate(text.splitlines(), 1):
        if found := _HEADING_TAG.fullmatch(written.strip()):
            cells = (f"Tag: {found['tag']}", found["service"] and f"Service: {found['service']}")
        else:
            cells = (written.strip(), "")
        if filled := {n: cell for n, cell in enumerate(cells, 1) if cell}:
            sheet.rows[line], sheet.widths[line] = filled, len(filled)
    sheet.check_extent(list(sheet.rows), [])
    return sheet


def _fit(text: str, delimiter: str, is_heading: Callable[[str], bool]) -> tuple[int, ...]:
    """How many headings it uncovers in rows that it splits; then the most cells."""
    headings = cells = 0
    with suppress(csv.Error):
        for row in islice(
            csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), HEAD_ROWS
        ):
            headings += sum(map(is_heading, row[:100])) if len(row) > 1 else 0
            cells += len(row)
    # In a language whose headings are not known here, one or two may be found by chance.
    return headings if headings > 2 else 0, cells, headings
