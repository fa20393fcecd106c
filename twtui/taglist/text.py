"""Delimited text as it is really saved: any usual encoding, any usual delimiter."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from twtui.model.errors import InputError
from twtui.taglist.sheet import HEAD_ROWS, Sheet, check_extent, unguarded

DELIMITERS = ",;\t|"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = "it is neither text nor a spreadsheet. Save it as CSV, xlsx, xls or ods."


def decode(data: bytes) -> str:
    """By its byte-order mark, else UTF-8, else cp1252. Guessers take short cp1252 for Japanese."""
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:200]:
        encodings = ["utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"]
    for encoding in encodings or ("utf-8", "cp1252"):
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding).rstrip("\0\x1a")
            if "\0" not in text:
                return text.replace("\ufeff", "").replace("\u200b", "")
    raise InputError(_NOT_TEXT)


def read_text(data: bytes, is_heading: Callable[[str], bool]) -> Sheet:
    """The sheet, split by the delimiter that uncovers the most headings."""
    text = decode(data)
    declared = re.match(r'"?sep=(.)"?\r?\n', text, re.IGNORECASE)
    if declared and declared[1] in DELIMITERS:
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = max(DELIMITERS, key=lambda each: _fit(text[:100_000], each, is_heading))
    rows: list[list[str]] = []
    try:
        for row in csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
        ):
            check_extent(len(rows) + 1, len(row))
            rows.append([unguarded(cell.strip()) for cell in row])
    except csv.Error as error:
        raise InputError(
            f"row {len(rows) + 1} cannot be split into cells ({error}). Is a quotation mark "
            'unmatched? Inside quotes, write inches as "" or as in.'
        ) from None
    return Sheet("", rows, delimiter)


def _fit(text: str, delimiter: str, is_heading: Callable[[str], bool]) -> tuple[int, int]:
    best = 0, 0
    with suppress(csv.Error):
        for row in islice(
            csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), HEAD_ROWS
        ):
            best = max(best, (sum(map(is_heading, row[:100])), len(row)))
    return best
