"""A drawing surface of braille dots, two across and four down in each cell, with text on top."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from textual.content import Content

from screens.widgets.text import Styled, line

Point = tuple[float, float]
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))


class Canvas:
    """A surface of `width` by `height` cells, to draw on in dots and to write on.

    Dots are near enough square, as a cell is twice as tall as it is wide.
    """

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._dots: dict[tuple[int, int], tuple[int, str]] = {}
        self._text: dict[tuple[int, int], Styled] = {}

    def dot(self, x: int, y: int, style: str) -> None:
        """Set one dot, counted from the top left. Its cell takes the style."""
        cell = x // 2, y // 4
        dots, _ = self._dots.get(cell, (0, ""))
        self._dots[cell] = dots | _DOTS[x % 2][y % 4], style

    def stroke(self, points: Sequence[Point], style: str) -> None:
        """Draw straight lines through the points."""
        for (x0, y0), (x1, y1) in pairwise(points):
            steps = min(math.ceil(max(abs(x1 - x0), abs(y1 - y0))), 2000) or 1
            for n in range(steps + 1):
                self.dot(
                    math.floor(x0 + (x1 - x0) * n / steps),
                    math.floor(y0 + (y1 - y0) * n / steps),
                    style,
                )

    def fill(self, polygon: Sequence[Point], style: str) -> None:
        """Set every dot inside a polygon. A wall thinner than a dot still gets one."""
        edges = list(pairwise([*polygon, polygon[0]]))
        for x in range(2 * self.width):
            at = x + 0.5
            ys = sorted(
                y0 + (y1 - y0) * (at - x0) / (x1 - x0)
                for (x0, y0), (x1, y1) in edges
                if (x0 <= at) != (x1 <= at)
            )
            for low, high in zip(ys[::2], ys[1::2], strict=True):
                rows = range(max(round(low), 0), min(round(high), 4 * self.height))
                for y in rows or [math.floor((low + high) / 2)]:
                    self.dot(x, y, style)

    def write(self, column: int, row: int, text: str, style: str = "") -> None:
        """Write single-width letters, moved left if they would run off the edge."""
        start = max(min(column, self.width - len(text)), 0)
        self._text |= {(start + n, row): Styled(letter, style) for n, letter in enumerate(text)}

    def lines(self) -> list[Content]:
        """The picture as lines of styled text."""
        return [self._line(row) for row in range(self.height)]

    def _line(self, row: int) -> Content:
        cells = (self._cell(column, row) for column in range(self.width))
        runs = groupby(cells, lambda cell: cell.style)
        return line(*(("".join(cell.text for cell in run), style) for style, run in runs))

    def _cell(self, column: int, row: int) -> Styled:
        dots, style = self._dots.get((column, row), (0, ""))
        return self._text.get((column, row)) or Styled(chr(0x2800 + dots) if dots else " ", style)
