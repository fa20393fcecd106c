"""Placing dimensions so that no figure lies on another, or on another's line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from twtui.reports.drawing.paper import LETTER, Dimension, Point, text_width
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.view import View

ROW = 7.0
_CLEAR, _TOUCHING = 1.0, 1e-6
Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Length:
    """A size along the axis [m]. Each end is an x, and the radius at which it can be seen."""

    label: str
    start: Point
    end: Point

    @property
    def size(self) -> float:
        """The distance from its start to its end, along the axis."""
        return self.end[0] - self.start[0]


@dataclass(frozen=True, slots=True)
class Diameter:
    """A size across the axis [m], at `x`."""

    label: str
    x: float
    size: float


@dataclass(frozen=True, slots=True)
class _PlacedDimension:
    """A length in its row: the paper between its arrows, and that `taken` with its figure."""

    row: int
    span: Span
    taken: Span


def add_lengths(
    view: View, lengths: Iterable[Length], base: float, shop: Shop, limits: Span
) -> None:
    """Stack lengths in rows from the paper's height `base` away from the axis, shortest first.

    A figure that has no room between its arrows moves aside, but stays within `limits`.
    """
    side = 1 if base > view.origin[1] else -1
    waiting = sorted((each for each in lengths if each.size > 1e-6), key=lambda each: each.size)
    placed: list[_PlacedDimension] = []
    while waiting:
        length = waiting.pop(0)
        span, figure = _span(view, length), shop.figure(length.size)
        half = text_width(length.label.replace("<>", figure)) / 2
        later = [x for each in waiting for x in _span(view, each)]
        row = 1 + max((each.row for each in placed if _overlap(each.span, span)), default=0)
        while True:
            lines = later + [x for each in placed if each.row >= row for x in each.span]
            others = [each.taken for each in placed if each.row == row]
            middle = _figure_place(span, half, lines, others, limits)
            if middle is not None:
                break
            row += 1
        placed.append(_PlacedDimension(row, span, _joined(span, (middle - half, middle + half))))
        start, end = (view.place(x, side * radius) for x, radius in (length.start, length.end))
        y = base + side * row * ROW
        label_at = middle, y + LETTER / 2 + 1
        view.sheet.dimensions.append(
            Dimension((start, end), y, False, length.label, figure, label_at, False, _true(view))
        )


def _figure_place(
    span: Span, half: float, lines: Sequence[float], others: Sequence[Span], limits: Span
) -> float | None:
    """The clear place nearest the span's middle for a figure; none if its row is too full."""
    middle, reach = sum(span) / 2, half + _CLEAR
    lines = [*lines, *span]
    # Outside its own span, a figure also leaves room for the arrow.
    places = [middle, *(x + way * (reach + 2) for x in lines for way in (1, -1))]

    def drawback(x: float) -> tuple[bool, float, float]:
        """Of two places that are equally near, the outer one is less crowded."""
        is_outside = not limits[0] <= x - half <= x + half <= limits[1]
        return is_outside, round(abs(x - middle), 3), -abs(x - sum(limits) / 2)

    places.sort(key=drawback)
    for x in places:
        if not any(x - reach < line < x + reach for line in lines):
            taken = _joined(span, (x - reach, x + reach))
            return None if any(_overlap(taken, other) for other in others) else x
    return None


def add_diameters_at_left(
    view: View, diameters: Iterable[Diameter], left: float, shop: Shop
) -> None:
    """Stack diameters leftward of the paper's `left`, the smallest first, with upright figures."""
    for n, each in enumerate(sorted(diameters, key=lambda each: each.size), 1):
        offset = left - n * ROW
        middle = offset - LETTER / 2 - 1.4, view.origin[1]
        _add_diameter(view, each, offset, middle, shop, upright=True)


def add_diameters_above(
    view: View, diameters: Iterable[Diameter], base: float, shop: Shop, least: float
) -> float:
    """Dimension diameters with their figures above the paper's height `base`, right of each line.

    No line stands left of `least`. A figure that would meet the next one's line goes over it.
    Returns the height of the highest figure's top.
    """
    placed: list[tuple[float, int]] = []
    top = base
    for each in sorted(diameters, key=lambda each: -each.x):
        offset = max(view.place(each.x, 0)[0], least)
        width = text_width(each.label.replace("<>", shop.figure(each.size)))
        level = 1 + max((level for x, level in placed if x < offset + width + 3), default=-1)
        placed.append((offset, level))
        middle = offset + 1.5 + width / 2, base + level * (LETTER + 2.5)
        _add_diameter(view, each, offset, middle, shop)
        top = max(top, middle[1] + LETTER / 2)
    return top


def add_diameter_at_right(view: View, diameter: Diameter, shop: Shop) -> None:
    """Dimension a diameter to the right of its place, as at the tip."""
    offset = view.place(diameter.x, 0)[0] + ROW
    width = text_width(diameter.label.replace("<>", shop.figure(diameter.size)))
    _add_diameter(view, diameter, offset, (offset + 1.5 + width / 2, view.origin[1]), shop)


def _add_diameter(
    view: View, each: Diameter, offset: float, middle: Point, shop: Shop, *, upright: bool = False
) -> None:
    ends = view.place(each.x, -each.size / 2), view.place(each.x, each.size / 2)
    figure = shop.figure(each.size)
    view.sheet.dimensions.append(
        Dimension(ends, offset, True, each.label, figure, middle, upright, _true(view))
    )


def _true(view: View) -> bool:
    """Whether the view is the sheet's main one, and whole."""
    return view.origin == view.sheet.origin and not view.breaks


def _span(view: View, length: Length) -> Span:
    return view.place(*length.start)[0], view.place(*length.end)[0]


def _overlap(one: Span, other: Span) -> bool:
    starts, ends = zip(one, other, strict=True)
    return min(ends) - max(starts) > _TOUCHING


def _joined(one: Span, other: Span) -> Span:
    starts, ends = zip(one, other, strict=True)
    return min(starts), max(ends)
