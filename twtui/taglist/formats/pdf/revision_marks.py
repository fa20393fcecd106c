"""Revision marks: a letter or a small number in a triangle, or in another shape by a value."""

import re

from twtui.taglist.formats.pdf.ink import Rectangle, Stroke
from twtui.taglist.formats.pdf.snippets import Snippet
from twtui.taglist.formats.pdf.visibility import Nearby
from twtui.taglist.layout.tables import is_numeric

_MARK = re.compile(r"[A-Za-z]|[A-Za-z]?\d\d?")
# A mark's shape lies within this many times its size of it, and so does its value.
_SHAPE_REACH, _VALUE_REACH = 1.6, 3


def without_revision_marks(
    snippets: list[Snippet], strokes: list[Stroke]
) -> tuple[list[Snippet], list[Stroke]]:
    """The snippets less the marks, and the strokes less the marks' shapes.

    A value that is ringed, but stands alone, stays.
    """
    lines = Nearby((each.box, each) for each in strokes)
    texts = Nearby((each.box, each) for each in snippets)
    kept, shapes = [], set[Stroke]()
    for snippet in snippets:
        if not _MARK.fullmatch(snippet.text) or snippet.main.angle:
            kept.append(snippet)
            continue
        shape = _shape_around(snippet, lines)
        slanted = sum(each.is_slanted for each in shape)
        values = _values_beside(snippet, texts)
        if slanted == 2 or (shape and values) or any(_leads(snippet, each) for each in values):
            shapes.update(shape)
        else:
            snippet.ringed = bool(slanted)
            kept.append(snippet)
    return kept, [each for each in strokes if each not in shapes]


def _shape_around(snippet: Snippet, lines: Nearby[Stroke]) -> list[Stroke]:
    """The strokes of a small shape around it, which is no cell of a table."""
    around = snippet.box.grown(_SHAPE_REACH * snippet.main.size)
    near = lines.at(around)
    own = [each for each in near if around.holds(each.start) and around.holds(each.end)]
    slanted = [each for each in own if each.is_slanted]
    if _surround(slanted, snippet.box):
        return own
    if len(own) != 4 or not _surround(own, snippet.box):
        return []
    sides = [each.box.grown(0.5) for each in own]
    others = (each.box.grown(0.5) for each in near if each not in own)
    return [] if any(box.within(side).area for box in others for side in sides) else own


def _surround(sides: list[Stroke], box: Rectangle) -> bool:
    """Whether strokes pass both to the left and to the right of the box's middle."""
    x, y = box.centre
    level = [each.box.centre_x for each in sides if each.box.top <= y <= each.box.bottom]
    return bool(level) and min(level) < x < max(level)


def _values_beside(mark: Snippet, texts: Nearby[Snippet]) -> list[Snippet]:
    """The numbers that stand near the mark on its line."""
    reach = _VALUE_REACH * mark.main.size
    return [
        each
        for each in texts.at(mark.box.grown(reach))
        if each is not mark and is_numeric(each.text)
        if abs(each.box.centre_y - mark.box.centre_y) < 0.7 * each.main.size
        if -each.box.shared_width(mark.box) < reach
    ]


def _leads(mark: Snippet, value: Snippet) -> bool:
    """Whether the mark is in small print just before a value, so could be taken for it."""
    gap = value.box.left - mark.box.right
    return mark.main.size < 0.86 * value.main.size and 0 < gap < value.main.size
