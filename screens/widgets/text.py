"""Building lines of styled text. Everything passes through here, and comes out inert."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.cells import cell_len, set_cell_size
from textual.content import Content

from screens.runtime.theme import ACCENT, HEADING, MUTED, VERDICT_STYLES
from twtui.model.text import printable
from twtui.reports.columns import narrowed, wrap

Part = str | tuple[str, str] | Content
BLANK = Content("")


def line(*parts: Part) -> Content:
    """Plain strings, (text, style) pairs and lines, end to end."""
    return Content.assemble(
        *(
            part
            if isinstance(part, Content)
            else printable(part)
            if isinstance(part, str)
            else (printable(part[0]), part[1])
            for part in parts
        )
    )


def cut(text: str, width: int) -> str:
    """The text in exactly so many cells, ending in … if there was more."""
    text = printable(text[: 4 * max(width, 0) + 4])
    if width <= 0:
        return ""
    return (
        set_cell_size(text, width)
        if cell_len(text) <= width
        else set_cell_size(text, width - 1) + "…"
    )


def wrapped(text: str, width: int, style: str = "", lead: Part = "") -> list[Content]:
    """A paragraph whose later lines hang under the lead."""
    first = line(lead)
    lines = wrap(printable(text), max(width - first.cell_length, 4))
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
    return line((f" {verdict.upper()} ", f"bold reverse {VERDICT_STYLES[verdict.upper()]}"))


def progress_bar(share: float, width: int, style: str = ACCENT) -> Content:
    filled = round(min(max(share, 0), 1) * width)
    return line(("━" * filled, style), ("─" * (width - filled), MUTED))


def beside(left: Sequence[Content], right: Sequence[Content], width: int) -> list[Content]:
    """Two columns, the second starting at `width`."""
    return [
        line(a, " " * (width - a.cell_length), b)
        for a, b in zip_longest(left, right, fillvalue=BLANK)
    ]


def column_widths(rows: Sequence[Sequence[str]], width: int) -> list[int]:
    return narrowed([max(map(cell_len, column)) for column in zip(*rows, strict=True)], width)


def table_row(cells: Sequence[str], widths: Sequence[int], style: str = "") -> Content:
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
