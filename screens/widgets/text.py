"""Building lines of styled text. Everything passes through here, and comes out inert."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from screens.runtime.theme import ACCENT, HEADING, MUTED, VERDICT_STYLES
from twtui.model.text import printable
from twtui.reports.columns import narrowed, wrap

Part = str | tuple[str, str] | Content
BLANK = Content("")
_LAST_NUMBER = re.compile(r"(?:\s*[+Ø-]?\d[\d.,:/\s-]*)$")


class Styled(NamedTuple):
    """A text with its style."""

    text: str
    style: str = ""


def line(*parts: Part) -> Content:
    """One line of these parts, end to end: plain strings, (text, style) pairs and other lines."""
    return Content.assemble(*map(_inert, parts))


def _inert(part: Part) -> Part:
    if isinstance(part, Content):
        return part
    if isinstance(part, str):
        return printable(part)
    text, style = part
    return printable(text), style


def cut(text: str, width: int) -> str:
    """The text in exactly so many cells, ending in … if there was more.

    A number is shown whole, or not at all:

    >>> cut("800: 127", 7), cut("tapered × 186.9 mm", 16)
    ('…      ', 'tapered ×…      ')
    >>> cut("40: 115; 175: 113", 16)
    '40: 115;…       '
    """
    text = printable(text[: 4 * max(width, 0) + 4])
    if width <= 0:
        return ""
    if cell_len(text) > width:
        text = _LAST_NUMBER.sub("", set_cell_size(text, width - 1).rstrip()) + "…"
    return set_cell_size(text, width)


def fitted(content: Content, width: int) -> Content:
    """A styled line, cut in the same way if it is too long."""
    if content.cell_length <= width:
        return content
    text = content.plain.rstrip()
    if cell_len(text) <= width:
        return content.truncate(width)
    return content[: len(cut(text, width).rstrip()) - 1] + "…"


def wrapped(
    text: str, width: int, style: str = "", lead: Part = "", most: int | None = None
) -> list[Content]:
    """A paragraph whose later lines hang under the lead. Past `most` lines it is cut."""
    first = line(lead)
    room = max(width - first.cell_length, 4)
    lines = wrap(printable(text), room)
    if most is not None and len(lines) > most:
        lines = [*lines[: most - 1], cut(" ".join(lines[most - 1 :]), room)] if most > 0 else []
    return [
        line(" " * first.cell_length if n else first, (each, style)) for n, each in enumerate(lines)
    ]


def sections(titled: Iterable[tuple[str, Sequence[str]]], width: int) -> list[Content]:
    """Headings with bullets, a blank line apart."""
    lines: list[Content] = []
    for title, texts in titled:
        lines += [
            line((title, HEADING)),
            *(each for text in texts for each in wrapped(text, width, lead="• ")),
            BLANK,
        ]
    return lines[:-1]


def badge(verdict: str) -> Content:
    """A verdict as a label in its colour."""
    return line((f" {verdict.upper()} ", f"bold reverse {VERDICT_STYLES[verdict.upper()]}"))


def progress_bar(share: float, width: int, style: str = ACCENT) -> Content:
    """A bar of this width, filled to a share of it."""
    filled = round(min(max(share, 0), 1) * width)
    return line(("━" * filled, style), ("─" * (width - filled), MUTED))


def beside(left: Sequence[Content], right: Sequence[Content], width: int) -> list[Content]:
    """Two columns, the second starting at `width`."""
    return [
        line(a, " " * (width - a.cell_length), b)
        for a, b in zip_longest(left, right, fillvalue=BLANK)
    ]


def column_widths(
    rows: Sequence[Sequence[str]], width: int, loose: Sequence[int] = ()
) -> list[int]:
    """The widths at which the rows' columns fit.

    The `loose` columns give way first, in turn, down to a few letters.
    """
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for n in (n for n in loose if n < len(widths)):
        excess = sum(widths) + 2 * (len(widths) - 1) - width
        widths[n] = min(max(widths[n] - excess, 10), widths[n])
    return narrowed(widths, width)


def table_row(cells: Sequence[str], widths: Sequence[int], style: str = "") -> Content:
    """One row in columns of these widths. With no style, a verdict has its colour."""
    parts = [
        (cut(cell, width), style or VERDICT_STYLES.get(cell, ""))
        for cell, width in zip(cells, widths, strict=True)
    ]
    return line(*(piece for part in parts for piece in (part, ("  ", style))))[:-2]


def table(rows: Sequence[Sequence[str]], width: int, *, head: bool = True) -> list[Content]:
    """Rows in columns, wrapping what does not fit."""
    widths = column_widths(rows, width)
    return [
        table_row(cells, widths, HEADING if head and not n else "")
        for n, row in enumerate(rows)
        for cells in zip_longest(
            *(wrap(printable(cell), max(size, 1)) for cell, size in zip(row, widths, strict=True)),
            fillvalue="",
        )
    ]
