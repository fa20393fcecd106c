"""Choices with tick boxes, of which only the ticked one is a value."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from twtui.taglist.formats.pdf.ink import Glyph, Ink, Rectangle, Stroke, box_around
from twtui.taglist.formats.pdf.snippets import EMPTY_BOXES, TICKED_BOXES, Snippet

# A drawn tick box has sides within these lengths [pt].
_SMALLEST, _LARGEST = 4, 15
# Its word is at most this many times its size away.
_REACH = 2.5


def spell_drawn_boxes(ink: Ink) -> None:
    """Put a sign in the place of each small square that is drawn, and of any tick in it."""
    for box, sides in list(_squares(ink.strokes)):
        inside = [g for g in ink.glyphs if not g.hidden and box.holds(g.box.centre)]
        text = "".join(each.text for each in inside).strip()
        if any(map(str.isdigit, text)) or len(text) > 1 or (text.isalpha() and text not in "xX"):
            continue
        near, core = box.grown(0.4 * box.width), box.grown(-0.1 * box.width)
        lines = [s for s in ink.strokes if near.holds(s.start) and near.holds(s.end)]
        is_crossed = any(each not in sides and core.holds(each.box.centre) for each in lines)
        is_filled = any(
            near.area > each.box.area and core.holds(each.box.centre)
            for each in ink.patches
            if each.colour is None or min(each.colour) < 0.5
        )
        ink.strokes = [each for each in ink.strokes if each not in lines]
        ink.glyphs = [each for each in ink.glyphs if not any(each is own for own in inside)]
        sign = TICKED_BOXES[0] if text or is_crossed or is_filled else EMPTY_BOXES[0]
        baseline = box.bottom - 0.15 * box.height
        ink.glyphs.append(
            Glyph(sign, box, box.left, box.right, baseline, box.height, order=sides[0].order)
        )


def _squares(strokes: list[Stroke]) -> Iterator[tuple[Rectangle, list[Stroke]]]:
    """Each square of a tick box's size that one command drew, with its four sides."""
    by_command: defaultdict[int, list[Stroke]] = defaultdict(list)
    for stroke in strokes:
        by_command[stroke.order].append(stroke)
    for sides in (each for each in by_command.values() if len(each) == 4):
        box = box_around(each.box for each in sides)
        is_square = abs(box.width - box.height) < 1 and _SMALLEST <= box.width <= _LARGEST
        if is_square and not any(each.is_slanted for each in sides):
            yield box, sides


def only_ticked(snippets: list[Snippet]) -> list[Snippet]:
    """The snippets without tick boxes, and without the choices that are not ticked."""
    boxes = [each for each in snippets if each.is_tick_box]
    dropped = {id(each) for each in boxes}
    answers = []
    for box in boxes:
        line = sorted(
            (each for each in snippets if _is_level(each, box)), key=lambda each: each.box.left
        )
        own = [each for each in line if each.is_tick_box]
        # The boxes of a line stand before their words, unless the last has none after it.
        step = 1 if _word_beside(own[-1], line, 1) else -1
        word, is_ticked = _word_beside(box, line, step), box.text in TICKED_BOXES
        if step == -1 and len(own) == 1:
            answer = replace(box.glyphs[0], text="yes" if is_ticked else "no")
            answers.append(Snippet([answer]))
        elif word and not is_ticked:
            dropped.add(id(word))
    return [each for each in snippets if id(each) not in dropped] + answers


def _is_level(snippet: Snippet, box: Snippet) -> bool:
    return abs(snippet.box.centre_y - box.box.centre_y) < 0.5 * snippet.main.size


def _word_beside(box: Snippet, line: list[Snippet], step: int) -> Snippet | None:
    """The word just after a tick box in its line; with a `step` of -1, just before it."""
    place = next(n for n, each in enumerate(line) if each is box) + step
    if not 0 <= place < len(line) or line[place].is_tick_box:
        return None
    word = line[place]
    return word if -word.box.shared_width(box.box) < _REACH * word.main.size else None
