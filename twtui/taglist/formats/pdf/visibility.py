"""What a reader of the page sees: which text is hidden, and which is struck through."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from twtui.taglist.formats.pdf.ink import WHITE, Colour, Glyph, Ink, Patch, Point, Rectangle, Stroke

T = TypeVar("T")
# Colours that differ by less than this in red, green and blue cannot be told apart.
_LEAST_CONTRAST = 0.08
# `Nearby` sorts things into squares of this size [pt], unless one would lie in too many.
_TILE = 24
_MOST_TILES = 400


class Nearby(Generic[T]):
    """Finds the things that may touch a box, without a look at all of them."""

    def __init__(self, things: Iterable[tuple[Rectangle, T]]) -> None:
        self._things: list[T] = []
        self._large: list[int] = []
        self._tiles: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for n, (box, thing) in enumerate(things):
            self._things.append(thing)
            if _is_large(box):
                self._large.append(n)
            else:
                for tile in _tiles(box):
                    self._tiles[tile].append(n)

    def at(self, box: Rectangle) -> list[T]:
        """Those near the box, in the order that they were given."""
        if not self._things or _is_large(box):
            return self._things
        found = {n for tile in _tiles(box) for n in self._tiles.get(tile, ())}
        return [self._things[n] for n in sorted(found.union(self._large))]


def _is_large(box: Rectangle) -> bool:
    return (abs(box.width) / _TILE + 1) * (abs(box.height) / _TILE + 1) > _MOST_TILES


def _tiles(box: Rectangle) -> Iterator[tuple[int, int]]:
    for x in range(int(box.left // _TILE), int(box.right // _TILE) + 1):
        for y in range(int(box.top // _TILE), int(box.bottom // _TILE) + 1):
            yield x, y


def mark_hidden(ink: Ink) -> None:
    """Mark each glyph that is covered or has its background's colour. Drop covered strokes."""
    patches = Nearby((patch.box, patch) for patch in ink.patches)
    for glyph in (each for each in ink.glyphs if not each.hidden):
        centre = glyph.box.centre
        here = [each for each in patches.at(glyph.box) if each.box.holds(centre)]
        if any(each.solid and each.order > glyph.order for each in here):
            glyph.hidden = "covered"
            continue
        under = [each for each in here if each.order < glyph.order]
        if _is_alike(glyph.colour, _background(under)):
            glyph.hidden = "faint"
        elif any(_may_cover(each, glyph) for each in here):
            glyph.doubt = "something is drawn over it"
    ink.strokes = [each for each in ink.strokes if not _is_covered(each, patches)]


def _background(under: list[Patch]) -> Colour:
    """The colour that the topmost of these patches gives; None if that cannot be told."""
    if not under:
        return WHITE
    return under[-1].colour if under[-1].solid else None


def _may_cover(patch: Patch, glyph: Glyph) -> bool:
    """Whether a later shape or picture is small enough to be a correction, and no watermark."""
    is_small = patch.box.height < 4 * glyph.size
    return patch.order > glyph.order and is_small and (patch.is_picture or patch.colour == WHITE)


def _is_alike(one: Colour, other: Colour) -> bool:
    if one is None or other is None:
        return False
    return all(abs(a - b) < _LEAST_CONTRAST for a, b in zip(one, other, strict=True))


def _is_covered(stroke: Stroke, patches: Nearby[Patch]) -> bool:
    near = patches.at(Rectangle(*stroke.start, *stroke.start))
    covers = (each.box.grown(-1) for each in near if each.solid and each.order > stroke.order)
    return any(box.holds(stroke.start) and box.holds(stroke.end) for box in covers)


def mark_struck(ink: Ink) -> None:
    """Mark each glyph that a line runs through. Such a line is then no ruling."""
    shown = (each for each in ink.glyphs if not each.hidden and not each.text.isspace())
    glyphs = Nearby((each.box, each) for each in shown)
    rulings = []
    for stroke in ink.strokes:
        is_strike, box = False, stroke.box
        for glyph in glyphs.at(box):
            if _runs_along(stroke, box, glyph):
                glyph.struck = is_strike = True
            elif stroke.is_slanted and _crosses(stroke, glyph):
                glyph.doubt = "a line is drawn across it"
        if not is_strike:
            rulings.append(stroke)
    ink.strokes = rulings


def _runs_along(stroke: Stroke, box: Rectangle, glyph: Glyph) -> bool:
    """Whether the stroke, which has this box, strikes the glyph through."""
    own, (x, y) = glyph.box, glyph.box.centre
    if glyph.angle == 0 and box.left <= x <= box.right:
        return abs(box.top - y) < 0.36 * own.height and stroke.is_level
    if glyph.angle in (90, 270) and box.top <= y <= box.bottom:
        return abs(box.left - x) < 0.36 * own.width and stroke.is_upright
    return False


def _crosses(stroke: Stroke, glyph: Glyph) -> bool:
    """Whether a slanted stroke that is no pale watermark passes through the glyph's middle."""
    is_pale = stroke.colour is not None and min(stroke.colour) > 0.7
    return not is_pale and _distance(glyph.box.centre, stroke) < 0.22 * glyph.size


def _distance(point: Point, stroke: Stroke) -> float:
    """How far the point is from the nearest point of the stroke."""
    here, start, end = complex(*point), complex(*stroke.start), complex(*stroke.end)
    share = ((here - start) / (end - start)).real if end != start else 0
    return abs(here - start - min(max(share, 0), 1) * (end - start))
