"""The well in its nozzle and pipe, the resonance chart and the mount's mode, for the report."""

from collections.abc import Callable

from reportlab.lib import colors

from twtui.model.well import Installation, Stations, Well
from twtui.reports.drawing.chart import BANDS, Resonance, ticks
from twtui.reports.drawing.paper import Point, arrowhead
from twtui.reports.drawing.section import section_of
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.surroundings import stand_name, surroundings_of
from twtui.reports.drawing.view import within
from twtui.reports.pdf.pen import INK, RULE, Pen
from twtui.units.display import Display, figures

_METAL, _CURVE = colors.HexColor("#cdd6df"), colors.HexColor("#1f5fa8")
_BAND_COLOURS = colors.HexColor("#fdeecb"), colors.HexColor("#f9d9d6")
_SIZE = 6.5


def well_figure(pen: Pen, box: Point, well: Well, site: Installation, show: Display) -> None:
    """Draw the well to scale, in its nozzle and pipe.

    A pipe too wide for the figure is shown as far as a little past the tip.
    """
    width, height = box
    shop = Shop.of(show)
    section, farthest = section_of(well, shop), 1.8 * well.length
    left, radius = section.left, section.radius
    right = surroundings_of(well, site, radius, farthest, shop.reference).right
    scale = min((width - 8) / (right - left), (height - 36) / 2 / radius)
    axis, reach = (height + 14) / 2, (height - 34) / 2

    def place(point: Point) -> Point:
        return 2 + (point[0] - left) * scale, axis + point[1] * scale

    if site.pipe_bore or site.stand_off_known:
        around = surroundings_of(well, site, reach / scale, farthest, shop.reference)
        for wall in around.walls:
            if shown := within(wall, left + (width - 4) / scale, reach / scale):
                pen.face([place(point) for point in shown], RULE)
        tail, point = (place(each) for each in around.flow)
        if max(tail[0], point[0]) < width:
            pen.line([tail, point], 0.8, _CURVE)
            pen.face(arrowhead(point, tail, 6), _CURVE)
    for face in (*section.body, *section.others):
        pen.face([place(point) for point in face], _METAL, 0.5)
    for edge in section.edges:
        pen.line([place(point) for point in edge], 0.3)
    for outline in section.phantom:
        pen.line([place(point) for point in (*outline, outline[0])], 0.4, dash=(2, 1.5))
    for weld in section.welds:
        pen.face([place(point) for point in weld], INK)
    wetted = well.length - site.near_wall
    spans = [(0.0, f"L = {show.length(well.length)}")]
    if 0 < wetted < well.length:
        spans.append((site.near_wall, f"{show(wetted, 'length', 3)} in the flow"))
    for n, (start, text) in enumerate(spans):
        y, (a, _), (b, _) = 3 + 10 * n, place((start, 0)), place((well.length, 0))
        pen.arrows((a, y), (b, y), 3, 0.3)
        pen.label((b, y + 2), text, _SIZE, 1)
    pipe = f"Pipe bore {show.length(site.pipe_bore)}" if site.pipe_bore else "Pipe unknown"
    if site.duct_width:
        pipe = f"Duct {show.bare(site.duct_width, 'length')} × {show.length(site.pipe_bore)}"
    stand = stand_name(well, site)
    nozzle = f", {stand} {show.length(site.nozzle_height)} high" if site.nozzle_height else ""
    if site.heights and site.heights.usual:
        nozzle = f", {stand} drawn at the usual {show.length(site.heights.usual)}"
    pen.label((2, height - 7), pipe + nozzle, _SIZE)


def _axes(
    pen: Pen, box: Point, x: Point, y: Point, titles: tuple[str, str]
) -> Callable[..., Point]:
    """Draw a chart's axes, and return a function that says where a pair of values lies."""
    (width, height), (x_title, y_title) = box, titles
    (x_low, x_high), (y_low, y_high) = x, y
    left, bottom, right, top = 28, 20, width - 4, height - 4

    def place(u: float, v: float) -> Point:
        across, up = (u - x_low) / (x_high - x_low), (v - y_low) / (y_high - y_low)
        return left + (right - left) * across, bottom + (top - bottom) * up

    pen.line(
        [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)], 0.5, RULE
    )
    for u in ticks(*x, 6):
        pen.label((place(u, 0)[0], bottom - 8), figures(u), _SIZE, 0.5)
    for v in ticks(*y, 6):
        pen.label((left - 3, place(0, v)[1] - 2), figures(v), _SIZE, 1)
    pen.label(((left + right) / 2, 2), x_title, _SIZE, 0.5)
    pen.label((8, (bottom + top) / 2), y_title, _SIZE, 0.5, up=True)
    return place


def resonance_figure(pen: Pen, box: Point, chart: Resonance, show: Display) -> None:
    """Draw the resonance chart, with the cases numbered in the order in which they are listed."""
    fastest, titles = (
        chart.top_velocity,
        f"Velocity, {show.symbol('velocity')}; dashed: the largest",
    )
    place = _axes(pen, box, (0, fastest), (0, chart.top_ratio), (titles, "Frequency ratio"))
    for (name, low, high), colour in zip(BANDS, _BAND_COLOURS, strict=True):
        pen.face([place(0, low), place(fastest, low), place(fastest, high), place(0, high)], colour)
        # The lower band is named at the right and the upper at the left, clear of the curve.
        velocity, inset, anchor = (fastest, -3, 1) if low < 0.5 else (0, 3, 0)
        x, y = place(velocity, (low + high) / 2)
        pen.label((x + inset, y - 2), name, _SIZE, anchor)
    pen.line([place(*point) for point in chart.curve[::3]], 1.0, _CURVE)
    if chart.largest:
        pen.line([place(chart.largest, 0), place(chart.largest, chart.top_ratio)], 0.4, dash=(2, 2))
    for n, (_, velocity, ratio) in enumerate(chart.marks, 1):
        x, y = place(velocity, ratio)
        pen.face([(x - 2.5, y), (x, y + 2.5), (x + 2.5, y), (x, y - 2.5)], INK)
        pen.label((x - 4, y + 3), str(n) if len(chart.marks) > 1 else "", _SIZE, 1)


def mode_figure(pen: Pen, box: Point, mode: tuple[Stations, ...], show: Display) -> None:
    """Draw the mount's mode: nozzle and head in grey, and the well in colour."""
    lines = [[(show.number(-z, "length"), sway) for z, sway in line] for line in mode]
    depths = [depth for line in lines for depth, _ in line]
    titles = f"Depth below the top of the pipe, {show.symbol('length')}", "Sway"
    place = _axes(pen, box, (min(depths), max(depths)), (-1, 1), titles)
    for line, colour in zip(lines, (colors.grey, colors.grey, _CURVE), strict=True):
        pen.line([place(*point) for point in line], 1.2, colour)
