"""The small views beside the main one: a flange's face, a ring's groove, a ferrule's rim."""

import math
from typing import assert_never

from twtui.reference.records.drafting import Ferrule, RingJoint
from twtui.reference.records.practice import metres
from twtui.reports.drawing.dimensions import Length, add_lengths
from twtui.reports.drawing.heads import clamp
from twtui.reports.drawing.heads.flanged import GROOVE_ANGLE, groove_profile
from twtui.reports.drawing.heads.head import Detail, FlangeFace
from twtui.reports.drawing.paper import (
    SMALL_LETTER,
    Box,
    Circle,
    DrawingSheet,
    DrawnText,
    Line,
    Outline,
)
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.view import View, ratio_of, scale_within

_LINE = 3.9
# The paper [mm] that an enlarged detail's metal may take, across and up.
_ROOM = 40.0, 26.0
# ASME B16.5's tolerances [m] on a groove's pitch diameter, depth and width.
_PITCH, _DEPTH, _WIDTH = 0.00013, 0.0004, 0.0002


def draw_detail(sheet: DrawingSheet, detail: Detail, box: Box, shop: Shop) -> None:
    """Draw one small view in its box, with its caption."""
    match detail:
        case FlangeFace():
            _flange_face(sheet, detail, box, shop)
        case RingJoint():
            _groove(sheet, detail, box, shop)
        case Ferrule():
            _ferrule(sheet, detail, box, shop)
        case _:
            assert_never(detail)


def add_caption(sheet: DrawingSheet, box: Box, title: str, lines: list[str]) -> Box:
    """Write a view's title at the top of its box and `lines` at the foot. Returns what is left."""
    sheet.texts.append(DrawnText((box.left + 3, box.top - 6), title, bold=True))
    top = box.bottom + 3 + _LINE * len(lines)
    for n, line in enumerate(lines, 1):
        sheet.texts.append(DrawnText((box.left + 3, top - _LINE * n), line, SMALL_LETTER))
    return Box(box.left + 3, top + 1, box.right - 3, box.top - 9)


def _flange_face(sheet: DrawingSheet, flange: FlangeFace, box: Box, shop: Shop) -> None:
    holes, ring = flange.drilling, flange.ring
    lines = [f"Face Ø{shop.figure(flange.face)}"] if flange.face else []
    if holes:
        circle, hole = metres(holes.bolt_circle), metres(holes.hole_diameter)
        lines.append(f"{holes.holes} holes Ø{shop.figure(hole)}, evenly spaced")
        lines.append(f"on a circle of Ø{shop.figure(circle)}")
    else:
        lines.append("Holes not drawn: see the notes")
    scale = scale_within((box.height - 16 - _LINE * len(lines)) / flange.outside)
    x, y = add_caption(sheet, box, f"From the tip, {ratio_of(scale)}", lines).middle
    diameters = [flange.outside, *filter(None, [flange.face])]
    if ring:
        diameters += [metres(ring.pitch_diameter + way * ring.groove_width) for way in (1, -1)]
    sheet.circles += [Circle((x, y), each / 2 * scale, "outline") for each in diameters]
    reach = flange.outside / 2 * scale + 1.5
    sheet.lines.append(Line([(x - reach, y), (x + reach, y)], "centre"))
    sheet.lines.append(Line([(x, y - reach), (x, y + reach)], "centre"))
    if holes:
        radius = circle / 2 * scale
        sheet.circles.append(Circle((x, y), radius, "centre"))
        # The holes straddle the centre lines.
        for angle in (math.tau * (n + 0.5) / holes.holes for n in range(holes.holes)):
            centre = x + radius * math.cos(angle), y + radius * math.sin(angle)
            sheet.circles.append(Circle(centre, hole / 2 * scale, "outline"))


def _groove(sheet: DrawingSheet, ring: RingJoint, box: Box, shop: Shop) -> None:
    figure, pitch = shop.figure, metres(ring.pitch_diameter)
    groove, depth = groove_profile(ring), metres(ring.groove_depth)
    inner, outer, back = groove[-1][1] - depth / 2, groove[0][1] + depth / 2, -1.5 * depth
    metal = [(back, inner), (back, outer), (0.0, outer), *groove, (0.0, inner)]
    lines = [
        f"Pitch Ø{figure(pitch)} ±{figure(_PITCH)}",
        f"Width ±{figure(_WIDTH)}; depth {figure(depth)} +{figure(_DEPTH)}/0",
        f"Sides {GROOVE_ANGLE:g}° ±0.5° from the axis",
        f"Corners R{figure(metres(ring.groove_radius))} at most",
    ]
    view, room = _enlarged(sheet, metal, box, f"Groove {ring.ring}", lines)
    view.line([(pitch / 2, 0.001), (pitch / 2, back)], "centre")
    width = Length("<>", (groove[-1][1], 0.0), (groove[0][1], 0.0))
    add_lengths(view, [width], view.origin[1] + 0.1, shop, (room.left, room.right))


def _ferrule(sheet: DrawingSheet, ferrule: Ferrule, box: Box, shop: Shop) -> None:
    groove, rim = metres(ferrule.groove_diameter), shop.figure(metres(ferrule.rim_thickness))
    inner = groove / 2 - 5 * clamp.GROOVE_RADIUS
    metal = [*clamp.ferrule_profile(ferrule, inner), (0.0, inner)]
    lines = [
        f"Rim {rim} thick; its back slopes at {clamp.SLOPE:g}°",
        f"Gasket groove R{shop.figure(clamp.GROOVE_RADIUS)} on Ø{shop.figure(groove)}",
    ]
    view, _ = _enlarged(sheet, metal, box, "Ferrule's rim", lines)
    view.line([(groove / 2, 0.001), (groove / 2, -clamp.THICKNESS)], "centre")


def _enlarged(
    sheet: DrawingSheet, metal: Outline, box: Box, title: str, lines: list[str]
) -> tuple[View, Box]:
    """Draw a piece of a head with its face upward: the view's x is a radius, and its y is x."""
    turned = [(radius, x) for x, radius in metal]
    radii, depth = [radius for radius, _ in turned], -min(x for _, x in turned)
    scale = scale_within(min(_ROOM[0] / (max(radii) - min(radii)), _ROOM[1] / depth))
    room = add_caption(sheet, box, f"{title}, {ratio_of(scale)}", lines)
    view = View(sheet, (0.0, room.middle[1] + depth * scale / 2 - 3), scale)
    view = view.centred(min(radii), max(radii), room.middle[0])
    view.face(turned, "hatch")
    return view, room
