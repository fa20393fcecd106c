"""Laying plain text out in a fixed width."""

import textwrap
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest

WIDTH = 80


def width_of(text: str) -> int:
    """How many columns the text takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )


def wrap(text: str, width: int) -> list[str]:
    """The text in lines of at most this width."""
    if width_of(text) <= width:
        return [text]
    lines = textwrap.wrap(text, width, break_on_hyphens=False)
    return (
        lines
        if all(width_of(line) <= width for line in lines)
        else textwrap.wrap(text, max(width // 2, 1))
    )


def paragraph(text: str, lead: str = "") -> list[str]:
    """The text wrapped, with later lines hanging under the lead."""
    lines = wrap(text, WIDTH - len(lead))
    return [(" " * len(lead) if n else lead) + line for n, line in enumerate(lines)]


def narrowed(wanted: Sequence[int], width: int) -> list[int]:
    """Column widths that fit with gaps of two. The widest give way first."""
    widths = [min(each, width) for each in wanted]
    while widths and sum(widths) + 2 * (len(widths) - 1) > width and max(widths) > 1:
        widths[widths.index(max(widths))] -= 1
    return widths


def table(rows: Sequence[Sequence[str]], indent: int = 0, *, ruled: bool = False) -> list[str]:
    """The rows as lines, in columns two spaces apart. What does not fit is wrapped.

    If it is `ruled`, dashes stand under the first row.
    """
    if not rows:
        return []
    widths = narrowed(
        [max(map(width_of, each)) for each in zip(*rows, strict=True)], WIDTH - indent
    )
    if ruled:
        rows = [rows[0], ["-" * width for width in widths], *rows[1:]]
    return [
        (
            " " * indent
            + "  ".join(
                part + " " * (width - width_of(part))
                for part, width in zip(parts, widths, strict=True)
            )
        ).rstrip()
        for row in rows
        for parts in zip_longest(*map(wrap, row, widths), fillvalue="")
    ]
