"""A view: where metres of metal fall on the paper, with long plain stretches broken out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from twtui.reports.drawing.paper import DrawingSheet, Face, Fill, Line, LineStyle, Outline, Point

# On paper [mm]: the gap at a break, and the least that is worth breaking out.
_GAP, _LEAST_SAVED = 4.0, 6.0
_REDUCTIONS = (0.2, 0.25, 0.5, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10, 15, 20, 50, 100)

Breaks = tuple[tuple[float, float], ...]


def scale_within(most: float) -> float:
    """The largest usual scale, in mm of paper for 1 m, that is no more than `most`.

    >>> scale_within(640), ratio_of(scale_within(640)), ratio_of(2000)
    (500.0, '1:2', '2:1')
    """
    return next((1000 / each for each in _REDUCTIONS if 1000 / each <= most + 1e-9), most)


def ratio_of(scale: float) -> str:
    """A scale, in mm of paper for 1 m, as a drawing states it: `1:2`."""
    return f"{scale / 1000:.3g}:1" if scale > 1000 else f"1:{1000 / scale:.3g}"


def breaks_for(features: Iterable[float], scale: float, room: float) -> Breaks:
    """The stretches to leave out so that all the `features` fit in `room` mm of paper.

    The longest stretches between features lose their middles, and end equally long.

    >>> breaks_for([0, 0.05, 1.05], 1000, 154)
    ((0.1, 1.0),)
    """
    stretches = list(pairwise(sorted(set(features))))
    lengths = sorted((end - start) * scale for start, end in stretches)
    for n, length in enumerate(lengths):
        longest = room / (len(lengths) - n)
        if length > longest:
            kept = max(longest - _GAP, _GAP) / 2 / scale
            return tuple(
                (round(start + kept, 9), round(end - kept, 9))
                for start, end in stretches
                if (end - start) * scale > longest + _LEAST_SAVED
            )
        room -= length
    return ()


@dataclass(frozen=True, slots=True)
class View:
    """Draws on a sheet, with x = 0 at `origin` and 1 m as `scale` mm, less the `breaks` along x."""

    sheet: DrawingSheet
    origin: Point
    scale: float
    breaks: Breaks = ()

    def place(self, x: float, y: float) -> Point:
        """Where a point of the metal [m] falls on the paper [mm]."""
        along = x * self.scale
        for start, end in self.breaks:
            share = min(max((x - start) / (end - start), 0), 1)
            along -= share * ((end - start) * self.scale - _GAP)
        return self.origin[0] + along, self.origin[1] + y * self.scale

    def centred(self, left: float, right: float, middle: float) -> "View":
        """The view moved along, so that the metal from `left` to `right` is about `middle`."""
        shift = middle - (self.place(left, 0)[0] + self.place(right, 0)[0]) / 2
        return View(self.sheet, (self.origin[0] + shift, self.origin[1]), self.scale, self.breaks)

    def face(self, outline: Outline, fill: Fill, stroke: LineStyle = "outline") -> None:
        """Draw a cut face with its outline, in pieces where the view is broken."""
        for piece in self._pieces(outline):
            points = [self.place(*point) for point in piece]
            self.sheet.faces.append(Face(points, fill))
            self.sheet.lines.append(Line(points, stroke, closed=True))

    def line(self, points: Outline, stroke: LineStyle) -> None:
        """Draw straight lines through points of the metal."""
        self.sheet.lines.append(Line([self.place(*point) for point in points], stroke))

    def axis(self, left: float, right: float, y: float = 0.0) -> None:
        """Draw a centre line that runs a little past both ends."""
        (start, height), (end, _) = self.place(left, y), self.place(right, y)
        self.sheet.lines.append(Line([(start - 3, height), (end + 3, height)], "centre"))

    def mark_breaks(self, radius: float) -> None:
        """Draw a zigzag line at each end of each break, out to a little past `radius`."""
        for edge in (x for ends in self.breaks for x in ends):
            x, y = self.place(edge, 0)
            low, high = y - radius * self.scale - 1, y + radius * self.scale + 1
            kink = [(x, high), (x + 1, high + 0.6), (x - 1, high + 1.6), (x, high + 2.2)]
            self.sheet.lines.append(Line([(x, low - 2), *kink, (x, high + 3)], "thin"))

    def _pieces(self, outline: Outline) -> Iterator[Outline]:
        for start, end in self.breaks:
            if before := cut_off(outline, start, keep_left=True):
                yield before
            outline = cut_off(outline, end, keep_left=False)
        if outline:
            yield outline


def cut_off(outline: Outline, x: float, *, keep_left: bool) -> Outline:
    """What is left of a closed outline on one side of `x`; empty if nothing is."""
    kept = []
    for (x0, y0), (x1, y1) in pairwise([*outline, *outline[:1]]):
        if (x0 <= x) == keep_left:
            kept.append((x0, y0))
        if (x0 <= x) != (x1 <= x):
            kept.append((x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)))
    return kept


def within(outline: Outline, right: float, reach: float) -> Outline:
    """What is left of a closed outline up to x = `right`, and within `reach` of the axis."""
    turned = [(y, x) for x, y in cut_off(outline, right, keep_left=True)]
    turned = cut_off(cut_off(turned, reach, keep_left=True), -reach, keep_left=False)
    return [(x, y) for y, x in turned]
