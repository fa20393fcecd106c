"""The ruled lines of a page, and the boxes that they make."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from twtui.taglist.formats.pdf.ink import Point, Rectangle, Stroke

# Lines this near [pt] are one, and a line may stop this short of another.
_NEAR = 1.2
_SLACK = 2.5


class RuledLine(NamedTuple):
    """A level line at the height `at`, or an upright one at that x."""

    at: float
    start: float
    end: float

    def spans(self, start: float, end: float) -> bool:
        """Whether it reaches from the one place to the other, or nearly."""
        return self.start - _SLACK <= start and end <= self.end + _SLACK


class Rulings:
    """The level and the upright lines, each in order, with their pieces and dashes joined."""

    def __init__(self, strokes: list[Stroke]) -> None:
        level = (each.box for each in strokes if each.is_level)
        upright = (each.box for each in strokes if each.is_upright)
        self.level = list(_joined(RuledLine(box.top, box.left, box.right) for box in level))
        self.upright = list(_joined(RuledLine(box.left, box.top, box.bottom) for box in upright))

    def separate(self, one: Rectangle, other: Rectangle) -> bool:
        """Whether an upright line runs between two glyphs of a level line of text."""
        (left, y), right = one.centre, other.centre_x
        first, last = (bisect_left(self.upright, (x,)) for x in (left, right))
        return any(rule.start <= y <= rule.end for rule in self.upright[first:last])

    def box_at(self, point: Point) -> Rectangle | None:
        """The ruled box around a point. A table's outer sides need not be drawn."""
        x, y = point
        above, below = _either_side(self.level, y, x)
        before, after = _either_side(self.upright, x, y)
        if not (above and below and (before or after)):
            return None
        left = before.at if before else max(above.start, below.start)
        right = after.at if after else min(above.end, below.end)
        is_closed = above.spans(left, right) and below.spans(left, right)
        sides = (each.spans(above.at, below.at) for each in (before, after) if each)
        return Rectangle(left, above.at, right, below.at) if is_closed and all(sides) else None

    def walls_at(self, point: Point) -> tuple[float, float] | None:
        """The upright lines to the left and the right of a point, if it has both."""
        before, after = _either_side(self.upright, *point)
        return (before.at, after.at) if before and after else None


def _either_side(
    rules: list[RuledLine], at: float, along: float
) -> tuple[RuledLine | None, RuledLine | None]:
    """The nearest line before `at` and the nearest after it, of those that reach to `along`."""
    split = bisect_left(rules, (at,))
    before = (rules[n] for n in range(split - 1, -1, -1))
    after = (rules[n] for n in range(split, len(rules)))
    return (
        next((rule for rule in before if rule.start <= along <= rule.end), None),
        next((rule for rule in after if rule.start <= along <= rule.end), None),
    )


def _joined(pieces: Iterable[RuledLine]) -> Iterator[RuledLine]:
    """The whole lines that these pieces and dashes make, in order."""
    lines: list[list[RuledLine]] = []
    for piece in sorted(pieces):
        if not lines or piece.at - lines[-1][0].at > _NEAR:
            lines.append([])
        lines[-1].append(piece)
    for line in lines:
        at = max(line, key=lambda each: each.end - each.start).at
        spans: list[RuledLine] = []
        for piece in sorted(line, key=lambda each: each.start):
            if spans and piece.start <= spans[-1].end + _NEAR:
                spans[-1] = spans[-1]._replace(end=max(piece.end, spans[-1].end))
            else:
                spans.append(RuledLine(at, piece.start, piece.end))
        yield from spans
