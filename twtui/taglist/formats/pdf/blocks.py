"""From snippets to blocks: the text of one cell each, whether a box is ruled around it or not."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from twtui.model.text import quoted
from twtui.taglist.formats.pdf.cell_lines import (
    TextLine,
    is_captioned,
    is_spread,
    lines_of,
    marks_apart,
)
from twtui.taglist.formats.pdf.ink import Rectangle, box_around
from twtui.taglist.formats.pdf.panels import panels_among
from twtui.taglist.formats.pdf.rulings import Rulings
from twtui.taglist.formats.pdf.snippets import Snippet
from twtui.taglist.formats.pdf.wrapping import with_wrapped_joined
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.sheet import is_struck
from twtui.units.parse import is_bare


@dataclass(eq=False)
class Block:
    """The text of one cell. `box` is its ruled box if it `is_boxed`, or else that of its text.

    One that `has_walls` stands between upright lines, which its box then reaches to. `baseline`
    is that of its first line. `doubt` says why the text may not be what was meant. A
    `caption` is a label in small print over the text, in the same box.
    """

    text: str
    box: Rectangle
    size: float
    baseline: float
    order: int
    is_boxed: bool = False
    has_walls: bool = False
    doubt: str = ""
    caption: str = ""
    comments: list[str] = field(default_factory=list)


def blocks_of(snippets: list[Snippet], rulings: Rulings) -> tuple[list[Block], list[str]]:
    """The page's blocks in the order drawn, and the texts that lie across it, as watermarks do."""
    if not snippets:
        return [], []
    usual = median(each.main.size for each in snippets)
    slanted = [each for each in snippets if each.main.angle % 90]
    across = [each for each in snippets if _is_watermark(each, usual, slanted)]
    boxed: defaultdict[Rectangle, list[Snippet]] = defaultdict(list)
    free: list[Snippet] = []
    for snippet in (each for each in snippets if not any(each is other for other in across)):
        box = rulings.box_at(_anchor(snippet).centre)
        (boxed[box] if box else free).append(snippet)
    blocks, panels = [], panels_among(boxed)
    for box, own in boxed.items():
        if box in panels:
            free += own
        else:
            blocks.append(_block(own, box))
    free.sort(key=lambda each: each.order)
    loose = [_block(own) for own in with_wrapped_joined(free)]
    _give_walls(loose, rulings)
    blocks = sorted((*blocks, *loose), key=lambda each: each.order)
    return [each for each in blocks if each.text], [each.text for each in across]


def _is_watermark(snippet: Snippet, usual: float, slanted: list[Snippet]) -> bool:
    """Whether the snippet is stamped across the page. `usual` is the size of the page's text."""
    if snippet.main.angle % 90:
        return snippet.main.size > 1.6 * usual or len(slanted) < 3
    colour = snippet.main.colour
    return snippet.main.size > 3 * usual and colour is not None and max(colour) > 0.5


def _anchor(snippet: Snippet) -> Rectangle:
    """The box by which a snippet is placed. A slanted heading belongs to the column at its foot."""
    if snippet.main.angle % 90:
        return max(snippet.glyphs[0].box, snippet.glyphs[-1].box, key=lambda box: box.bottom)
    return snippet.box


def _block(snippets: list[Snippet], box: Rectangle | None = None) -> Block:
    """The block of one cell's snippets, which stand in this ruled box if there is one."""
    own, marks = marks_apart(snippets)
    lines, runs = lines_of(own), list[Run]()
    doubt = next((each.doubt for each in own if each.doubt), "")
    caption = ""
    if box and is_captioned(lines):
        (label,), *lines = lines
        caption = label.text
    before = None
    for line in lines:
        for snippet in line:
            if before:
                runs.append(Run(_between(before, snippet), struck=False, raised=False))
            runs += snippet.runs()
            before = snippet
    # A small figure that is not ringed may as well refer to a note.
    runs += [
        Run(mark.text, struck=False, raised=True)
        for mark in marks
        if mark.text.isdigit() and not mark.ringed
    ]
    text = plain_text(runs)
    struck = "".join(run.text for run in runs if run.struck).strip()
    if struck and not is_struck(text):
        doubt = f"{quoted(struck)} is struck out in it"
    if any(_has_lone_letter(line) for line in lines):
        doubt = "the letter in it may be a revision's, and no unit"
    if box and _may_be_one_number(lines, box):
        doubt = "it may be one number that was wrapped"
    if re.fullmatch("#{2,}", text):
        doubt = "its column was too narrow to print it"
    first = lines[0][0]
    baseline = first.main.baseline if first.main.angle == 0 else _anchor(first).bottom
    return Block(
        text,
        box or box_around(map(_anchor, own)),
        first.main.size,
        baseline,
        min(each.order for each in own),
        is_boxed=box is not None,
        has_walls=box is not None,
        doubt=doubt,
        caption=caption,
    )


def _has_lone_letter(line: TextLine) -> bool:
    """Whether a capital stands well apart from a number, in one cell."""
    return is_spread(line) and is_bare(line[0].text) and line[-1].text in ("C", "F", "K")


def _may_be_one_number(lines: list[TextLine], box: Rectangle) -> bool:
    """Whether figures fill a narrow box, and a few more stand under them."""
    if len(lines) != 2 or not all(is_bare(line[0].text) for line in lines):
        return False
    first, second = lines[0][0], lines[1][0]
    return (
        len(second.text) < len(first.text) and box.width - first.box.width < 1.7 * first.main.size
    )


def _between(before: Snippet, after: Snippet) -> str:
    """What stands between two snippets of a cell. Two numbers must never run into one."""
    if before.is_struck or after.is_struck:
        return " "
    is_next_line = abs(after.main.baseline - before.main.baseline) > 0.45 * before.main.size
    if is_next_line and re.search(r"\w[-/]$", before.text):
        return ""
    if is_numeric(before.text) and is_numeric(after.text):
        if is_next_line:
            return " " if re.search(r"(?:[-/@x×]|\bto)$", before.text) else " / "
        return " " if re.match(r"\d/\d", after.text) else " | "
    return " "


def _give_walls(blocks: list[Block], rulings: Rulings) -> None:
    """Widen the blocks that stand, one to a line, between the same two upright lines."""
    between: defaultdict[tuple[float, float], list[Block]] = defaultdict(list)
    for block in blocks:
        if walls := rulings.walls_at(block.box.centre):
            between[walls].append(block)
    for (left, right), own in between.items():
        lines = sorted(each.baseline for each in own)
        is_column = all(b - a > 0.5 * own[0].size for a, b in pairwise(lines))
        if is_column and any(left == end or right == start for start, end in between):
            for block in own:
                block.box, block.has_walls = block.box._replace(left=left, right=right), True
