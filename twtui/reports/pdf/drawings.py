"""The shop drawings as one PDF, with an A3 sheet for each type of well."""

import io
from collections.abc import Callable

from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from twtui.model.order import Order
from twtui.reports.drawing.sheet import HEIGHT, LETTER, MARGIN, WIDTH, Dimension, Sheet, shop_sheet
from twtui.reports.letterhead import Letterhead
from twtui.reports.materials import well_types
from twtui.reports.pdf.fonts import Fonts
from twtui.reports.pdf.page import draw_logo
from twtui.reports.pdf.pen import INK, Pen
from twtui.units.display import Display

_THICK, _THIN = 0.45, 0.15
# A capital's height as a share of the font's size.
_CAPITAL = 0.72


def drawings_pdf(
    order: Order, show: Display, head: Letterhead, fonts: Fonts, progress: Callable[[float], None]
) -> bytes:
    stream, kinds = io.BytesIO(), well_types(order)
    canvas = Canvas(stream, pagesize=(WIDTH * mm, HEIGHT * mm))
    canvas.setTitle("Thermowell drawings")
    canvas.setCreator("twtui")
    for kind in kinds:
        canvas.scale(mm, mm)
        _draw(shop_sheet(kind, order, show, head.name, len(kinds)), Pen(canvas, fonts))
        draw_logo(canvas, head, WIDTH - MARGIN - 3, HEIGHT - MARGIN - 15, 12)
        canvas.showPage()
        progress(kind.number / len(kinds))
    canvas.save()
    return stream.getvalue()


def _draw(sheet: Sheet, pen: Pen) -> None:
    section = sheet.section
    for faces, slope in ([section.outline], 1), (section.flange, -1), (section.welds, 0):
        for face in faces:
            points = [sheet.place(*point) for point in face]
            pen.face(points, colors.white if slope else INK, _THICK)
            if slope:
                pen.hatch(points, 2.5, slope, _THIN * 0.7)
    for line in section.thin:
        pen.line([sheet.place(*point) for point in line], _THIN * 1.5)
    pen.line(sheet.axis, _THIN, dash=(8, 1.5, 1, 1.5))
    for line in sheet.frame:
        pen.line(line, 0.3)
    for dimension in sheet.dimensions:
        _dimension(dimension, pen)
    for text in sheet.texts:
        pen.label(text.at, text.text, text.height / _CAPITAL, bold=text.bold)


def _dimension(each: Dimension, pen: Pen) -> None:
    for point, foot in zip(each.ends, each.line, strict=True):
        axis = int(not each.across)
        beyond = list(foot)
        beyond[axis] += 1.2 * ((foot[axis] > point[axis]) - (foot[axis] < point[axis]))
        pen.line([point, (beyond[0], beyond[1])], _THIN)
    pen.arrows(*each.line, 2.5, _THIN)
    if each.lead:
        pen.line(each.lead, _THIN)
    x, y = each.middle
    at = (x + LETTER / 2, y) if each.upright else (x, y - LETTER / 2)
    pen.label(at, each.text, LETTER / _CAPITAL, 0.5, up=each.upright)
