"""Paragraphs and tables that look like reportlab's, and are set several times as fast.

They do only what nearly every page needs. Each is given a way to make its reportlab twin, which
takes over where it has to be split between pages.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.platypus import Flowable

from twtui.reports.pdf import operators
from twtui.reports.pdf.fonts import BOLD, REGULAR
from twtui.reports.pdf.pen import INK, RULE, TINT

BULLET = "•"
# A table's type, the room beside and above each cell's text, and its rules [points].
CELL_SIZE, CELL_LEADING, SIDE_PADDING, TOP_PADDING, RULE_WIDTH = 8, 10, 3, 0.8, 0.25


class PlainParagraph(Flowable):  # type: ignore[misc]
    """Plain text in one style, after any `lead`: a few words in bold."""

    # It is never the last thing on a page.
    leads = False

    def __init__(self, text: str, style: Any, lead: str, twin: Callable[[], Any]) -> None:
        super().__init__()
        self.words, self.style, self.lead, self.twin = text.split(), style, lead, twin
        self.lines: list[str] = []
        self.width, self.height = 0.0, 0.0
        # What stands in for it, at a width that one of its words would overrun.
        self.stand_in: Any = None

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        """Break the text into lines of this width, and return the size that it then takes."""
        if abs(width - self.width) >= 0.01:
            self.width, lines = width, self._broken(width - self.style.leftIndent)
            self.lines, self.stand_in = lines or [], self.twin() if lines is None else None
            self.height = len(self.lines) * self.style.leading
        if self.stand_in:
            self.height = self.stand_in.wrap(width, height)[1]
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Any]:
        """The pieces into which its twin splits at the foot of a page."""
        return list(self.twin().split(width, height))

    def draw(self) -> None:
        """Write the lines on the canvas."""
        if self.stand_in:
            self.stand_in.drawOn(self.canv, 0, 0)
            return
        style, canvas, y = self.style, self.canv, self.height - self.style.fontSize
        canvas.addLiteral(operators.fill(style.textColor))
        if style.name == "bullet":
            canvas.setFont(style.bulletFontName, style.bulletFontSize)
            canvas.addLiteral(f"BT 0 {y:.3f} Td {operators.shown(BULLET)} ET")
        if self.lead:
            canvas.setFont(BOLD, style.fontSize)
            canvas.addLiteral(f"BT {style.leftIndent} {y:.3f} Td {operators.shown(self.lead)} ET")
        canvas.setFont(style.fontName, style.fontSize, style.leading)
        for n, line in enumerate(self.lines):
            x = style.leftIndent
            if style.alignment == TA_RIGHT:
                x = self.width - operators.width_of(line, style.fontName) * style.fontSize
            elif self.lead and n == 0:
                x, line = x + operators.width_of(self.lead, BOLD) * style.fontSize, f" {line}"
            canvas.addLiteral(operators.line_at(x, y - n * style.leading, line))

    def _broken(self, width: float) -> list[str] | None:
        """The words as lines of this width, or None if one of them is wider."""
        font, room = self.style.fontName, width / self.style.fontSize
        space = operators.width_of(" ", font)
        lines: list[list[str]] = [[]] if self.lead or self.words else []
        used = operators.width_of(self.lead, BOLD) if self.lead else -space
        for word in self.words:
            own = operators.width_of(word, font)
            if own > room:
                return None
            used += space + own
            if used > room and (lines[-1] or self.lead):
                lines.append([])
                used = own
            lines[-1].append(word)
        return [" ".join(line) for line in lines]


@dataclass(frozen=True, slots=True)
class TableLayout:
    """The `widths` of a table's columns, those that are flush `right`, and if it has a `head`."""

    widths: Sequence[float]
    right: Sequence[int]
    head: bool


class PlainTable(Flowable):  # type: ignore[misc]
    """Ruled rows. A cell is plain text that fits on one line, or a paragraph."""

    def __init__(
        self, rows: Sequence[Sequence[Any]], layout: TableLayout, twin: Callable[[], Any]
    ) -> None:
        super().__init__()
        self.rows, self.layout, self.twin = rows, layout, twin
        self.heights = [self._height_of(row) for row in rows]
        self.width, self.height = sum(layout.widths), sum(self.heights)

    def split(self, width: float, height: float) -> list[Any]:
        """The pieces into which its twin splits at the foot of a page."""
        return list(self.twin().splitOn(self.canv, width, height))

    def draw(self) -> None:
        """Draw the head, the cells and the rules on the canvas."""
        canvas, top = self.canv, self.height
        if self.layout.head:
            box = f"0 {top:.3f} {self.width:.3f} {-self.heights[0]:.3f} re f"
            canvas.addLiteral(f"{operators.fill(TINT)} {box}")
        canvas.addLiteral(f"{operators.fill(INK)} {operators.stroke(RULE, RULE_WIDTH)}")
        font = ""
        for n, (row, height) in enumerate(zip(self.rows, self.heights, strict=True)):
            if font != (wanted := BOLD if self.layout.head and n == 0 else REGULAR):
                canvas.setFont(font := wanted, CELL_SIZE, CELL_LEADING)
            self._draw_row(row, top - TOP_PADDING, font)
            top -= height
            canvas.addLiteral(f"0 {top:.3f} m {self.width:.3f} {top:.3f} l S")

    def _draw_row(self, row: Sequence[Any], top: float, font: str) -> None:
        widths = self.layout.widths
        for column, (cell, end) in enumerate(zip(row, accumulate(widths), strict=True)):
            x = end - widths[column] + SIDE_PADDING
            if not isinstance(cell, str):
                cell.drawOn(self.canv, x, top - cell.height)
                continue
            if column in self.layout.right:
                x = end - SIDE_PADDING - operators.width_of(cell, font) * CELL_SIZE
            self.canv.addLiteral(operators.line_at(x, top - CELL_SIZE, cell))

    def _height_of(self, row: Sequence[Any]) -> float:
        heights = [
            CELL_LEADING if isinstance(cell, str) else cell.wrap(width - 2 * SIDE_PADDING, 0)[1]
            for cell, width in zip(row, self.layout.widths, strict=True)
        ]
        return float(max(heights) + 2 * TOP_PADDING)
