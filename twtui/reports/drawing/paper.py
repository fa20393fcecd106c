"""What is on a drawing's paper, in millimetres from its lower left corner.

Each format only has to draw these lines, faces, dimensions and texts.
"""

import math
import textwrap
from dataclasses import dataclass, field
from typing import Literal

from twtui.model.text import printable
from twtui.reports.columns import width_of

Point = tuple[float, float]
Outline = list[Point]
# A `phantom` line shows what is not this drawing's to dimension.
LineStyle = Literal["outline", "thin", "centre", "phantom", "frame"]
# Parts that meet are hatched opposite ways. A `wall` is the pipe's or the nozzle's.
Fill = Literal["hatch", "other hatch", "solid", "wall"]

WIDTH, HEIGHT, MARGIN = 420.0, 297.0, 10.0
LETTER, SMALL_LETTER, ARROW = 2.6, 2.2, 2.5
# The width of an average letter, as a share of a capital's height.
_LETTER_WIDTH = 0.78
_OVERSHOOT = 1.2


@dataclass(frozen=True, slots=True)
class Box:
    """A part of the paper."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """Its width [mm]."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """Its height [mm]."""
        return self.top - self.bottom

    @property
    def middle(self) -> Point:
        """Its centre."""
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Outline:
        """Its outline."""
        return rectangle(self.left, self.right, self.bottom, self.top)


@dataclass(frozen=True, slots=True)
class Line:
    """Straight lines through some points, and back to the first if `closed`."""

    points: Outline
    stroke: LineStyle
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Circle:
    """A whole circle."""

    centre: Point
    radius: float
    stroke: LineStyle


@dataclass(frozen=True, slots=True)
class Face:
    """A cut through metal. Its edge is a Line of its own."""

    points: Outline
    fill: Fill


@dataclass(frozen=True, slots=True)
class DrawnText:
    """A line of text whose capitals are `height` tall."""

    at: Point
    text: str
    height: float = LETTER
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Dimension:
    """A size between two points. Its line stands at `offset`: a y for a length, else an x.

    `label` has <> for the figure, and is centred on `middle`; it is `upright` beside a tall line.
    One that is `to_scale` can be measured on the paper at the sheet's own scale.
    """

    ends: tuple[Point, Point]
    offset: float
    across: bool
    label: str
    figure: str
    middle: Point
    upright: bool = False
    to_scale: bool = False

    @property
    def text(self) -> str:
        """Its label, with the figure put in."""
        return self.label.replace("<>", self.figure)

    @property
    def line(self) -> tuple[Point, Point]:
        """Its line, from arrow to arrow."""
        (x0, y0), (x1, y1) = self.ends
        if self.across:
            return (self.offset, y0), (self.offset, y1)
        return (x0, self.offset), (x1, self.offset)

    @property
    def lead(self) -> tuple[Point, Point] | None:
        """The line carried on to a figure that stands outside it."""
        (start, end), axis = self.line, 1 if self.across else 0
        if start[axis] <= self.middle[axis] <= end[axis]:
            return None
        way = 1 if self.middle[axis] > end[axis] else -1
        reach = self.middle[axis] + way * (LETTER if self.across else text_width(self.text)) / 2
        far = (self.offset, reach) if self.across else (reach, self.offset)
        return end if way > 0 else start, far

    @property
    def strokes(self) -> list[tuple[Point, Point]]:
        """All its lines: those from the metal, the one between the arrows, and the lead."""
        found = [self.line, *filter(None, [self.lead])]
        for (x, y), (foot_x, foot_y) in zip(self.ends, self.line, strict=True):
            if length := math.dist((x, y), (foot_x, foot_y)):
                beyond = 1 + _OVERSHOOT / length
                found.append(((x, y), (x + (foot_x - x) * beyond, y + (foot_y - y) * beyond)))
        return found

    @property
    def arrows(self) -> list[Outline]:
        """The arrowheads at the ends of its line."""
        return arrows_between(*self.line)


@dataclass
class DrawingSheet:
    """All that is on the paper. In the main view the root is at `origin`, and 1 m is `scale` mm."""

    width: float = WIDTH
    scale: float = 1000.0
    origin: Point = (0.0, 0.0)
    logo_corner: Point = (0.0, 0.0)
    faces: list[Face] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    texts: list[DrawnText] = field(default_factory=list)


def rectangle(left: float, right: float, bottom: float, top: float) -> Outline:
    """The four corners of a rectangle."""
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


def arrowhead(point: Point, tail: Point, size: float = ARROW) -> Outline:
    """A triangle with its point at `point`, that widens towards `tail`."""
    length = math.dist(point, tail) or 1
    dx, dy = (size * (b - a) / length for a, b in zip(point, tail, strict=True))
    x, y = point[0] + dx, point[1] + dy
    return [point, (x - dy / 5, y + dx / 5), (x + dy / 5, y - dx / 5)]


def arrows_between(start: Point, end: Point, size: float = ARROW) -> list[Outline]:
    """The arrowheads of a dimension's line. A short line has them outside."""
    size = size if math.dist(start, end) > 2.6 * size else -size
    return [arrowhead(start, end, size), arrowhead(end, start, size)]


def text_width(text: str, height: float = LETTER) -> float:
    """About how wide a text is on the paper [mm], in capitals of this height."""
    return width_of(text) * height * _LETTER_WIDTH


def wrapped(text: str, width: float, most: int, height: float = LETTER) -> list[str]:
    """The text in at `most` lines of that width, ending in … if there is more."""
    text = printable(text)
    letters = int(width / (height * _LETTER_WIDTH) * len(text) / max(width_of(text), 1))
    return textwrap.wrap(
        text, max(letters, 8), max_lines=most, placeholder=" …", break_on_hyphens=False
    )
