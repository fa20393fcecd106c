"""What is drawn on a page. Lengths are in points, x runs to the right and y runs down."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]
# Red, green and blue from 0 to 1. None is a pattern, a picture or a special ink.
Colour = tuple[float, float, float] | None
WHITE: Colour = (1.0, 1.0, 1.0)


class Rectangle(NamedTuple):
    """An upright rectangle."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        """Its length from left to right."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """Its length from top to bottom."""
        return self.bottom - self.top

    @property
    def area(self) -> float:
        """Its area, or 0 if it is empty."""
        return max(self.width, 0) * max(self.height, 0)

    @property
    def centre(self) -> Point:
        """Its middle."""
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def centre_x(self) -> float:
        """Its middle from left to right."""
        return (self.left + self.right) / 2

    @property
    def centre_y(self) -> float:
        """Its middle from top to bottom."""
        return (self.top + self.bottom) / 2

    def holds(self, point: Point) -> bool:
        """Whether the point is inside it, or on its edge."""
        x, y = point
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def within(self, other: "Rectangle") -> "Rectangle":
        """The part that lies in the other. If none does, it has no area."""
        return Rectangle(
            max(self.left, other.left),
            max(self.top, other.top),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )

    def grown(self, margin: float) -> "Rectangle":
        """The box with this margin on each side."""
        return Rectangle(
            self.left - margin, self.top - margin, self.right + margin, self.bottom + margin
        )

    def shared_width(self, other: "Rectangle") -> float:
        """How far the two overlap from left to right; if negative, the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)


def box_of(points: Iterable[Point]) -> Rectangle:
    """The least box that holds the points."""
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def box_around(boxes: Iterable[Rectangle]) -> Rectangle:
    """The least box that holds the boxes."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Rectangle(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(slots=True)
class Glyph:
    """One character. `start` and `end` count along its line of text, and `baseline` across it.

    `angle` is the line's direction in degrees, anticlockwise; at 0, those three are plain x and y.
    `order` counts all that is drawn, and the glyphs of one drawing command share it.
    """

    text: str
    box: Rectangle
    start: float
    end: float
    baseline: float
    size: float
    angle: int = 0
    order: int = 0
    font: str = ""
    colour: Colour = None
    hidden: Literal["", "unpainted", "clipped", "covered", "faint"] = ""
    struck: bool = False
    doubt: str = ""


class Stroke(NamedTuple):
    """A straight line, or the chord of a piece of curve."""

    start: Point
    end: Point
    colour: Colour = None
    order: int = 0

    @property
    def box(self) -> Rectangle:
        """The least box that holds it."""
        return box_of((self.start, self.end))

    @property
    def is_level(self) -> bool:
        """Whether it runs straight across the page."""
        (x0, y0), (x1, y1) = self.start, self.end
        return abs(y1 - y0) < min(0.6, 0.05 * abs(x1 - x0))

    @property
    def is_upright(self) -> bool:
        """Whether it runs straight down the page."""
        (x0, y0), (x1, y1) = self.start, self.end
        return abs(x1 - x0) < min(0.6, 0.05 * abs(y1 - y0))

    @property
    def is_slanted(self) -> bool:
        """Whether it is neither level nor upright."""
        return not (self.is_level or self.is_upright)


class Patch(NamedTuple):
    """A filled area or a picture. One that is `solid` fills its box, and hides what is under it."""

    box: Rectangle
    colour: Colour
    order: int
    solid: bool
    is_picture: bool = False


class MarkUp(NamedTuple):
    """What a reviewer laid over the page. It is `drawn` if its meaning is not all in its text."""

    box: Rectangle
    text: str
    drawn: bool = False
    is_stamp: bool = False


@dataclass(slots=True)
class Ink:
    """All that one page shows, turned so that most of its text is level."""

    page: Rectangle
    glyphs: list[Glyph] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    mark_ups: list[MarkUp] = field(default_factory=list)
