"""The dimensioned drawing and the resonance chart, as vector figures."""

import math
from typing import Any

from reportlab.graphics import shapes
from reportlab.lib import colors

from twtui.model.well import Well
from twtui.reports.chart import BANDS, Resonance, ticks
from twtui.reports.drawing import draw
from twtui.reports.pdf.fonts import REGULAR
from twtui.reports.pdf.page import INK, RULE, WIDTH
from twtui.units.display import Display, figures

_METAL, _CURVE = colors.HexColor("#cdd6df"), colors.HexColor("#1f5fa8")
_BAND_COLOURS = colors.HexColor("#fdeecb"), colors.HexColor("#f9d9d6")
_SPAN_PITCH = 13.0


def _line(*points: float, **style: Any) -> Any:
    return shapes.Line(*points, **({"strokeColor": INK, "strokeWidth": 0.4} | style))


def _label(x: float, y: float, text: str, anchor: str = "middle") -> Any:
    return shapes.String(
        x, y, text, fontName=REGULAR, fontSize=7.5, textAnchor=anchor, fillColor=INK
    )


def _arrowed(figure: Any, x1: float, y1: float, x2: float, y2: float) -> None:
    figure.add(_line(x1, y1, x2, y2))
    length = math.hypot(x2 - x1, y2 - y1) or 1
    size = 4 if length > 12 else -4  # a short dimension has its arrows outside
    dx, dy = size * (x2 - x1) / length, size * (y2 - y1) / length
    for x, y, way in (x1, y1, 1), (x2, y2, -1):
        points = [
            x,
            y,
            x + way * dx - dy / 4,
            y + way * dy + dx / 4,
            x + way * dx + dy / 4,
            y + way * dy - dx / 4,
        ]
        figure.add(shapes.Polygon(points, fillColor=INK, strokeColor=None))


def well_figure(well: Well, show: Display) -> Any:
    drawing = draw(well)
    scale = min((WIDTH - 150) / (well.length - drawing.left), 52 / drawing.radius)
    below = _SPAN_PITCH * len(drawing.spans) + 6
    axis = below + drawing.radius * scale
    root = (WIDTH - (well.length - drawing.left) * scale) / 2 - drawing.left * scale
    figure = shapes.Drawing(
        WIDTH, axis + max(drawing.radius * scale + 4, well.root_diameter * scale / 2 + 20)
    )
    points = [value for x, y in drawing.outline for value in (root + x * scale, axis + y * scale)]
    figure.add(shapes.Polygon(points, fillColor=_METAL, strokeColor=INK, strokeWidth=0.7))
    figure.add(
        _line(
            root + drawing.left * scale - 5,
            axis,
            root + well.length * scale + 5,
            axis,
            strokeDashArray=[8, 2, 1, 2],
            strokeWidth=0.3,
        )
    )
    for n, span in enumerate(drawing.spans, 1):
        y, start, end = below - n * _SPAN_PITCH, root + span.start * scale, root + span.end * scale
        for x, radius in (start, span.y_start), (end, span.y_end):
            figure.add(_line(x, axis - radius * scale - 1, x, y - 2, strokeWidth=0.25))
        _arrowed(figure, start, y, end, y)
        text = f"{span.symbol} = {show.length(span.end - span.start)}"
        figure.add(
            _label((start + end) / 2, y + 2, text)
            if end - start > 70
            else _label(start - 6, y - 2, text, "end")
        )
    for diameter in drawing.diameters:
        x, half = root + diameter.x * scale, diameter.size * scale / 2
        way, text = (
            -1 if diameter.x < 0 else 1,
            f"{diameter.symbol} = Ø{show.length(diameter.size)}",
        )
        for y in axis - half, axis + half:
            figure.add(_line(x, y, x + way * 14, y, strokeWidth=0.25))
        _arrowed(figure, x + way * 12, axis - half, x + way * 12, axis + half)
        y = axis + half + 7 if diameter.x == 0 else axis - 2.5
        figure.add(
            _label(x + way * (8 if diameter.x == 0 else 17), y, text, "end" if way < 0 else "start")
        )
    return figure


def resonance_figure(chart: Resonance, show: Display) -> Any:
    """Cases are marked with their numbers, in the order in which they are listed."""
    left, bottom, width, height = 36, 24, WIDTH - 150, 105
    figure = shapes.Drawing(WIDTH, bottom + height + 8)

    def place(velocity: float, ratio: float) -> tuple[float, float]:
        return (
            left + width * velocity / chart.top_velocity,
            bottom + height * ratio / chart.top_ratio,
        )

    key = left + width + 10
    for n, ((name, low, high), colour) in enumerate(zip(BANDS, _BAND_COLOURS, strict=True)):
        y = place(0, low)[1]
        figure.add(
            shapes.Rect(left, y, width, place(0, high)[1] - y, fillColor=colour, strokeColor=None)
        )
        figure.add(
            shapes.Rect(key, bottom + 70 + 14 * n, 10, 7, fillColor=colour, strokeColor=None)
        )
        figure.add(_label(key + 14, bottom + 71 + 14 * n, name, "start"))
    figure.add(shapes.Rect(left, bottom, width, height, fillColor=None, strokeColor=RULE))
    for velocity in ticks(0, chart.top_velocity):
        x = place(velocity, 0)[0]
        figure.add(_line(x, bottom, x, bottom - 2))
        figure.add(_label(x, bottom - 10, figures(velocity)))
    for ratio in ticks(0, chart.top_ratio):
        figure.add(_label(left - 3, place(0, ratio)[1] - 2.5, figures(ratio), "end"))
    figure.add(_label(left + width / 2, 2, f"Velocity, {show.symbol('velocity')}"))
    figure.add(
        shapes.Group(
            _label(0, 0, "Frequency ratio"), transform=(0, 1, -1, 0, 9, bottom + height / 2)
        )
    )
    figure.add(
        shapes.PolyLine(
            [v for point in chart.curve for v in place(*point)], strokeColor=_CURVE, strokeWidth=1.1
        )
    )
    if chart.largest:
        x = place(chart.largest, 0)[0]
        figure.add(_line(x, bottom, x, bottom + height, strokeDashArray=[2, 2]))
        figure.add(_line(key, bottom + 59, key + 10, bottom + 59, strokeDashArray=[2, 2]))
        figure.add(_label(key + 14, bottom + 57, "largest velocity", "start"))
    for n, (_, velocity, ratio) in enumerate(chart.marks, 1):
        x, y = place(velocity, ratio)
        figure.add(shapes.Circle(x, y, 2.3, fillColor=INK, strokeColor=None))
        figure.add(_label(x - 4, y + 4, str(n) if len(chart.marks) > 1 else "", "end"))
    if chart.marks:
        figure.add(shapes.Circle(key + 5, bottom + 45, 2.3, fillColor=INK, strokeColor=None))
        figure.add(_label(key + 14, bottom + 43, "operating case", "start"))
    return figure
