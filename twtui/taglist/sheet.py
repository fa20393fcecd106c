"""A table of text, and the limits on what is read."""

from dataclasses import dataclass

from twtui.model.errors import InputError

MOST_BYTES = 50_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 500
# Titles, headings and units stand above the data, and do not count against the limit.
HEAD_ROWS = 50


class Exact(str):
    """A number that a spreadsheet stored as one, so its point is surely a decimal point."""


@dataclass(frozen=True, slots=True)
class Sheet:
    """`delimiter` is empty unless the sheet came from text."""

    name: str
    rows: list[list[str]]
    delimiter: str = ""
    note: str = ""


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(f"it holds more than the limit of {MOST_BYTES // 10**6} MB. Split it.")


def check_extent(rows: int, columns: int, *, head: int = HEAD_ROWS) -> None:
    if rows > MOST_ROWS + head:
        raise InputError(f"it has more than the limit of {MOST_ROWS:,} rows. Split it.")
    if columns > MOST_COLUMNS:
        raise InputError(f"it has more than the limit of {MOST_COLUMNS} columns. Remove some.")


def guarded(text: str) -> str:
    """Text for a CSV cell, which a spreadsheet will not take for a formula."""
    return "'" + text if text.lstrip("'")[:1] in ("=", "+", "-", "@") else text


def unguarded(text: str) -> str:
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if text.startswith("'") and guarded(text) != text else text
