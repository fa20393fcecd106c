"""Lines, faces and labels on a PDF canvas."""

from collections.abc import Sequence
from typing import Any

from reportlab.lib import colors
from reportlab.pdfbase.pdfmetrics import stringWidth

from twtui.reports.drawing.paper import Point, arrows_between
from twtui.reports.pdf import operators
from twtui.reports.pdf.fonts import BOLD, REGULAR, Fonts

INK, RULE, TINT = (colors.HexColor(code) for code in ("#1c2b3a", "#b8c2cc", "#edf1f5"))


class Pen:
    """Draws in the canvas's present units. Text may be in any script that a font is found for."""

    def __init__(self, canvas: Any, fonts: Fonts) -> None:
        self.canvas, self.fonts = canvas, fonts

    def line(
        self, points: Sequence[Point], width: float, colour: Any = INK, dash: Any = ()
    ) -> None:
        """Draw straight lines through the points."""
        self.canvas.addLiteral(
            f"{operators.stroke(colour, width, dash)} {operators.path(points)} S"
        )

    def circle(self, centre: Point, radius: float, width: float, dash: Any = ()) -> None:
        """Draw a circle's outline."""
        self.canvas.setStrokeColor(INK)
        self.canvas.setLineWidth(width)
        self.canvas.setDash(list(dash))
        self.canvas.circle(*centre, radius)

    def face(self, points: Sequence[Point], fill: Any, edge: float = 0) -> None:
        """Fill the shape between the points, and outline it if its `edge` has a width."""
        self.canvas.addLiteral(f"{operators.fill(fill)} {operators.path(points)} f*")
        if edge:
            self.line([*points, *points[:2]], edge)

    def hatch(self, points: Sequence[Point], pitch: float, slope: int, width: float) -> None:
        """Draw lines at 45° across a face."""
        xs, ys = zip(*points, strict=True)
        low, high, canvas = min(ys), max(ys), self.canvas
        canvas.saveState()
        canvas.addLiteral(f"{operators.path(points)} W* n")
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(width)
        canvas.setDash([])
        run = high - low
        steps = range(int((max(xs) - min(xs) + 2 * run) / pitch) + 1)
        starts = (min(xs) - run + n * pitch for n in steps)
        canvas.lines([(x, low, x + slope * run, high) for x in starts])
        canvas.restoreState()

    def arrows(self, start: Point, end: Point, size: float, width: float) -> None:
        """Draw a dimension's line, with an arrow at each end."""
        self.line([start, end], width)
        for arrow in arrows_between(start, end, size):
            self.face(arrow, INK)

    def label(
        self,
        at: Point,
        text: str,
        size: float,
        anchor: float = 0,
        *,
        bold: bool = False,
        up: bool = False,
        colour: Any = INK,
    ) -> None:
        """Write one line of text. `anchor` is the share of it that lies before the point."""
        if operators.is_plain(text) and not up:  # the usual label, by the quick way
            font = BOLD if bold else REGULAR
            x = at[0] - anchor * size * operators.width_of(text, font)
            self.canvas.setFont(font, size)
            self.canvas.addLiteral(
                f"{operators.fill(colour)} BT {x:.3f} {at[1]:.3f} Td {operators.shown(text)} ET"
            )
            return
        runs = [(font or (BOLD if bold else REGULAR), part) for font, part in self.fonts.runs(text)]
        back = anchor * sum(stringWidth(part, font, size) for font, part in runs)
        writer = self.canvas.beginText()
        turn = (0, 1, -1, 0, at[0], at[1] - back) if up else (1, 0, 0, 1, at[0] - back, at[1])
        writer.setTextTransform(*turn)
        writer.setFillColor(colour)
        for font, part in runs:
            writer.setFont(font, size)
            writer.textOut(part)
        self.canvas.drawText(writer)
