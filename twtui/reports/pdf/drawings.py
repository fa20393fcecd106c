"""The shop drawings as one PDF, with an A3 sheet for each type of well."""

import io
from collections.abc import Callable

from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from twtui.model.order import Order
from twtui.reports.control import Control
from twtui.reports.drawing.paper import (
    HEIGHT,
    LETTER,
    WIDTH,
    Dimension,
    DrawingSheet,
    Face,
    LineStyle,
)
from twtui.reports.drawing.sheet import shop_sheet
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.title_block import TitleSubject
from twtui.reports.letterhead import Letterhead
from twtui.reports.materials import well_types
from twtui.reports.pdf.fonts import Fonts
from twtui.reports.pdf.page import draw_logo
from twtui.reports.pdf.pen import INK, RULE, Pen

_THIN, _LOGO_HEIGHT = 0.15, 12.0
# Each kind of line's width and dashes [mm].
_STROKES: dict[LineStyle, tuple[float, tuple[float, ...]]] = {
    "outline": (0.4, ()),
    "thin": (0.18, ()),
    "centre": (_THIN, (6, 1.2, 0.8, 1.2)),
    "phantom": (0.25, (2, 1.2)),
    "frame": (0.3, ()),
}
# A capital's height as a share of the font's size.
_CAPITAL = 0.72


def drawings_pdf(
    order: Order,
    control: Control,
    shop: Shop,
    head: Letterhead,
    fonts: Fonts,
    progress: Callable[[float], None],
) -> bytes:
    """The order's shop drawings as a PDF file. `progress` hears the share that is done."""
    stream, kinds = io.BytesIO(), well_types(order)
    canvas = Canvas(stream, pagesize=(WIDTH * mm, HEIGHT * mm))
    canvas.setTitle("Thermowell drawings")
    canvas.setCreator("twtui")
    for kind in kinds:
        sheet = shop_sheet(TitleSubject(kind, order, head.name, len(kinds), control), shop)
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        _draw(sheet, Pen(canvas, fonts))
        right, top = sheet.logo_corner
        draw_logo(canvas, head, right, top - _LOGO_HEIGHT, _LOGO_HEIGHT)
        canvas.showPage()
        progress(kind.number / len(kinds))
    canvas.save()
    return stream.getvalue()


def _draw(sheet: DrawingSheet, pen: Pen) -> None:
    for face in sheet.faces:
        _face(face, pen)
    for line in sheet.lines:
        width, dash = _STROKES[line.stroke]
        pen.line([*line.points, line.points[0]] if line.closed else line.points, width, dash=dash)
    for circle in sheet.circles:
        pen.circle(circle.centre, circle.radius, *_STROKES[circle.stroke])
    for dimension in sheet.dimensions:
        _dimension(dimension, pen)
    for text in sheet.texts:
        pen.label(text.at, text.text, text.height / _CAPITAL, bold=text.bold)


def _face(face: Face, pen: Pen) -> None:
    if face.fill in ("solid", "wall"):
        pen.face(face.points, INK if face.fill == "solid" else RULE)
    else:
        pen.face(face.points, colors.white)
        pen.hatch(face.points, 2.5, 1 if face.fill == "hatch" else -1, _THIN * 0.7)


def _dimension(each: Dimension, pen: Pen) -> None:
    for line in each.strokes:
        pen.line(line, _THIN)
    for arrow in each.arrows:
        pen.face(arrow, INK)
    x, y = each.middle
    at = (x + LETTER / 2, y) if each.upright else (x, y - LETTER / 2)
    pen.label(at, each.text, LETTER / _CAPITAL, 0.5, up=each.upright)
