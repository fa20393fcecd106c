"""The main view: the well in section, with every size that the machinist needs, once."""

from twtui.model.well import Well
from twtui.reports.drawing.dimensions import (
    ROW,
    Diameter,
    Length,
    add_diameter_at_right,
    add_diameters_above,
    add_diameters_at_left,
    add_lengths,
)
from twtui.reports.drawing.paper import Box, DrawingSheet
from twtui.reports.drawing.section import COLLAR_LENGTH, WellSection, draw_section, radius_at
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.view import View, breaks_for, scale_within

# The paper [mm] that is left round the metal for dimensions.
_LEFT, _RIGHT, _ABOVE, _BELOW = 22.0, 38.0, 16.0, 6 * ROW + 6
# A well is drawn whole down to this scale. A longer one is broken, so that its head stays legible.
_SMALLEST_WHOLE, _LARGEST, _LARGEST_BROKEN = 1000 / 1.5, 2000.0, 1000.0
# The head takes no more than this share of the view's length.
_HEAD_SHARE = 0.6
_MOST_STEPS_DOWN = 3


def main_scale(well: Well, section: WellSection, box: Box, shop: Shop) -> float:
    """The scale, in mm of paper for 1 m, whether or not the well then fits unbroken."""
    scale = _scale_for_metal(well, section, box)
    # A stubby well's dimensions may stack higher than was allowed for.
    for _ in range(_MOST_STEPS_DOWN):
        trial = DrawingSheet(scale=scale)
        draw_main_view(trial, well, section, box, shop)
        heights = [each.middle[1] for each in trial.dimensions]
        if box.bottom + ROW / 2 + 1 < min(heights) and max(heights) < box.top - ROW / 2:
            break
        scale = scale_within(0.99 * scale)
    return scale


def _scale_for_metal(well: Well, section: WellSection, box: Box) -> float:
    room = box.width - _LEFT - _RIGHT
    by_height = (box.height - _ABOVE - _BELOW) / (2 * section.radius)
    by_head = scale_within(min(by_height, _HEAD_SHARE * room / -section.left, _LARGEST))
    whole = scale_within(min(by_head, room / (well.length - section.left)))
    return whole if whole >= min(_SMALLEST_WHOLE, by_head) else min(by_head, _LARGEST_BROKEN)


def overhang(well: Well, section: WellSection, box: Box, scale: float) -> float:
    """How much wider the box must be [mm] to take the well unbroken."""
    length = (well.length - section.left) * scale
    return max(length + _LEFT + _RIGHT - box.width, 0.0)


def draw_main_view(
    sheet: DrawingSheet, well: Well, section: WellSection, box: Box, shop: Shop
) -> None:
    """Draw the well in section with its dimensions, at the sheet's scale.

    This sets the sheet's origin.
    """
    room = box.width - _LEFT - _RIGHT
    features = _features(well)
    breaks = breaks_for(features, sheet.scale, room + section.left * sheet.scale)
    axis = (box.bottom + _BELOW + box.top - _ABOVE) / 2
    view = View(sheet, (0.0, axis), sheet.scale, breaks)
    view = view.centred(section.left, well.length, box.left + _LEFT + room / 2)
    sheet.origin = view.origin
    draw_section(view, section)
    view.axis(section.left, well.length)
    view.mark_breaks(well.widest / 2)
    reach, limits = section.radius * view.scale, (box.left + 2, box.right - 2)
    add_lengths(view, _lengths(well, section), axis - reach - 2, shop, limits)
    clear = _add_diameters(view, well, section, shop)
    _add_tapping(view, section, clear, shop)


def _features(well: Well) -> list[float]:
    """The places along the shank that no break may hide."""
    places = [x for x, _ in well.stations]
    return places if well.support_position is None else [*places, well.support_position]


def _lengths(well: Well, section: WellSection) -> list[Length]:
    """The lengths to dimension. Those in brackets follow from the others."""
    top, root = section.top, (0.0, well.root_diameter / 2)
    tip = well.length, well.tip_diameter / 2
    lengths = [
        *section.head.lengths,
        Length("<> with lagging" if well.lagging else "<> head", top, root),
        Length("L = <>", root, tip),
        Length("(<> overall)", top, tip),
    ]
    if well.tip_thickness:
        bottom = well.length - well.tip_thickness, 0.0
        lengths += [Length("<> min. tip", bottom, tip), Length("(<> bore depth)", top, bottom)]
    if well.step_length and not well.profile:
        step = well.length - well.step_length, well.root_diameter / 2
        lengths.append(Length("<> step", step, tip))
    if x := well.support_position:
        lengths.append(Length("<> to collar", root, (x, radius_at(well, x))))
    return lengths


def _add_tapping(view: View, section: WellSection, base: float, shop: Shop) -> None:
    """The sensor's thread, above the paper's height `base`."""
    if section.tapping is None:
        return
    top, thread = section.top[0], section.tapping.thread
    start, end = (top, thread.diameter / 2), (top + section.tapping.depth, thread.diameter / 2)
    length = Length(f"{thread.name} × <> deep", start, end)
    add_lengths(view, [length], base, shop, (view.place(*start)[0], view.sheet.width))


def _add_diameters(view: View, well: Well, section: WellSection, shop: Shop) -> float:
    """The head's stand at its left, the tip's at its right, and the rest above the shank.

    Returns the height on the paper above which all is clear.
    """
    diameters = section.head.diameters
    # A neck lies behind a wider top, so it cannot be reached from the left.
    necks = [each for each in diameters if each.size < 2 * section.top[1] - 1e-6]
    left = view.place(section.left, 0)[0] - 1
    add_diameters_at_left(view, (each for each in diameters if each not in necks), left, shop)
    add_diameter_at_right(view, Diameter("Ø<> tip", well.length, well.tip_diameter), shop)
    plain = view.breaks[-1][1] if view.breaks else 0.0
    last = max(x for x in (plain, *_features(well)) if x < well.length)
    shank = [
        Diameter("Ø<> root", 0.0, well.root_diameter),
        Diameter("Ø<> bore", (last + well.length - well.tip_thickness) / 2, well.bore),
    ]
    widest = well.widest
    if well.support_position and well.collar_diameter:
        x, widest = well.support_position, max(widest, well.collar_diameter)
        beside = x + COLLAR_LENGTH / 2
        shank.append(Diameter("Ø<> collar", beside, well.collar_diameter))
    base = view.place(0, widest / 2)[1] + 8
    clear = add_diameters_above(view, shank, base, shop, view.origin[0] + 4)
    clear = max(clear, view.place(0, section.radius)[1])
    return add_diameters_above(view, necks, clear + 4, shop, left) if necks else clear
