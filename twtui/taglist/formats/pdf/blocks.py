"""From snippets to blocks: the text of one cell each, whether a box is ruled around it or not."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from twtui.model.text import quoted
from twtui.taglist.formats.pdf.ink import Rectangle, box_around
from twtui.taglist.formats.pdf.rulings import Rulings
from twtui.taglist.formats.pdf.snippets import Snippet
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.sheet import is_struck
from twtui.units.parse import is_bare

# The lines of wrapped text are at most this many times their size apart.
_WRAPPED_PITCH = 1.38
_LABELLED = re.compile(r"[^\W\d].*[:=] *\S")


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
    blocks, panels = [], _panels(boxed)
    for box, own in boxed.items():
        if box in panels:
            free += own
        else:
            blocks.append(_block(own, box))
    free.sort(key=lambda each: each.order)
    loose = [_block(own) for own in _wrapped(free)]
    _give_walls(loose, rulings)
    blocks = sorted((*blocks, *loose), key=lambda each: each.order)
    return [each for each in blocks if each.text], [each.text for each in across]


def _is_watermark(snippet: Snippet, usual: float, slanted: list[Snippet]) -> bool:
    if snippet.main.angle % 90:
        return snippet.main.size > 1.6 * usual or len(slanted) < 3
    colour = snippet.main.colour
    return snippet.main.size > 3 * usual and colour is not None and max(colour) > 0.5


def _anchor(snippet: Snippet) -> Rectangle:
    """The box by which a snippet is placed. A slanted heading belongs to the column at its foot."""
    if snippet.main.angle % 90:
        return max(snippet.glyphs[0].box, snippet.glyphs[-1].box, key=lambda box: box.bottom)
    return snippet.box


def _lines(snippets: list[Snippet]) -> list[list[Snippet]]:
    """The snippets line by line, in reading order."""
    lines: list[list[Snippet]] = []
    for snippet in sorted(snippets, key=lambda each: (each.main.angle, each.main.baseline)):
        last = lines[-1][-1].main if lines else None
        if not last or abs(snippet.main.baseline - last.baseline) > 0.45 * last.size:
            lines.append([])
        lines[-1].append(snippet)
    return [sorted(line, key=lambda each: each.glyphs[0].start) for line in lines]


def _panels(boxed: dict[Rectangle, list[Snippet]]) -> set[Rectangle]:
    """The boxes that hold several cells: frames, boxed sections, and columns with no rows ruled."""
    lines = {box: _lines(_without_marks(own)[0]) for box, own in boxed.items()}
    bands: defaultdict[tuple[float, float], list[Rectangle]] = defaultdict(list)
    for box in boxed:
        bands[box.top, box.bottom].append(box)
    spread = {box for box in boxed if any(map(_is_spread, lines[box]))}
    plain = Counter((box.left, box.right) for box in boxed if box not in spread)
    others = Counter((box.left, box.right) for box in spread)
    lefts, rights = {box.left for box in boxed}, {box.right for box in boxed}
    panels = set()
    for band in bands.values():
        if _holds_rows([lines[box] for box in sorted(band)]):
            panels.update(band)
        for box in band:
            own, column = lines[box], (box.left, box.right)
            is_alone = box.left not in rights and box.right not in lefts
            is_odd_cell = len(own) == 1 and len(band) > 1 and plain[column] > others[column]
            labelled = sum(bool(_LABELLED.match(line[0].text)) for line in own)
            is_frame = len(own) > 1 and is_alone and not _is_captioned(own)
            if (box in spread and not is_odd_cell) or labelled > 1 or is_frame:
                panels.add(box)
    return panels


def _holds_rows(band: list[list[list[Snippet]]]) -> bool:
    """Whether boxes that stand side by side, each given by its lines, hold several rows."""
    tall = [lines for lines in band if len(lines) > 1 and not _is_captioned(lines)]
    if len(band) < 2 or 2 * len(tall) < len(band) - 1:
        return False
    under_words = sum(is_bare(x[-1][0].text) and not is_numeric(x[0][0].text) for x in tall)
    figures = max(sum(bool(re.search(r"\d", line[0].text)) for line in lines) for lines in tall)
    # In one row, a few cells may hold a value for each case, one over the other. Its tag does not.
    return (figures > 1 and len(band[0]) > 1) or under_words > 1


def _is_spread(line: list[Snippet]) -> bool:
    """Whether a line has gaps that are too wide for one text."""
    kept = [each for each in line if not each.is_struck]
    gaps = [(b.glyphs[0].start - a.glyphs[-1].end) / a.main.size for a, b in pairwise(kept)]
    return len(gaps) > 1 or any(gap > 0.7 for gap in gaps)


def _is_captioned(lines: list[list[Snippet]]) -> bool:
    """Whether a box has its label in small print, over its value."""
    if len(lines) != 2 or len(lines[0]) > 1:
        return False
    label, value = lines[0][0], lines[1][0]
    is_word = len(label.text) > 2 and not is_numeric(label.text)
    return is_word and label.main.size < 0.9 * value.main.size


def _without_marks(snippets: list[Snippet]) -> tuple[list[Snippet], list[Snippet]]:
    """A cell's own snippets, and the revision marks: a sign or two, ringed or in small print."""
    largest = max(each.main.size for each in snippets)
    has_figures = any(is_numeric(p.text) and p.main.size == largest for p in snippets)
    marks = [
        each
        for each in snippets
        if re.fullmatch(r"(?i:rev\.? ?|r)?(?:[A-Z]|\d\d?)", each.text)
        and (each.ringed or (has_figures and each.main.size < 0.86 * largest))
    ]
    own = [each for each in snippets if not any(each is mark for mark in marks)]
    return (own, marks) if len(own) == 1 else (snippets, [])


def _block(snippets: list[Snippet], box: Rectangle | None = None) -> Block:
    own, marks = _without_marks(snippets)
    lines, runs = _lines(own), list[Run]()
    doubt = next((each.doubt for each in own if each.doubt), "")
    caption = lines.pop(0)[0].text if box and _is_captioned(lines) else ""
    before = None
    for line in lines:
        for snippet in line:
            if before:
                runs.append(Run(_between(before, snippet), False, False))
            runs += snippet.runs()
            before = snippet
    # A small figure that is not ringed may as well refer to a note.
    runs += [Run(m.text, False, True) for m in marks if m.text.isdigit() and not m.ringed]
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


def _has_lone_letter(line: list[Snippet]) -> bool:
    """Whether a capital stands well apart from a number, in one cell."""
    return _is_spread(line) and is_bare(line[0].text) and line[-1].text in ("C", "F", "K")


def _may_be_one_number(lines: list[list[Snippet]], box: Rectangle) -> bool:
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


def _wrapped(snippets: list[Snippet]) -> Iterator[list[Snippet]]:
    """The snippets, with the lines of each wrapped text together.

    A table is drawn cell by cell along its rows, so such lines follow each other in the order.
    """
    steps = list(pairwise(snippets))
    is_by_rows = sum(_is_beside(a, b) for a, b in steps) > sum(_is_under(a, b) for a, b in steps)
    chains: list[list[Snippet]] = []
    for snippet in snippets:
        if chains and is_by_rows and _is_under(chains[-1][-1], snippet):
            chains[-1].append(snippet)
        else:
            chains.append([snippet])
    for n, chain in enumerate(chains):
        before = chains[n - 1][-1] if n else None
        after = chains[n + 1][0] if n + 1 < len(chains) else None
        yield from _as_cells(chain, before, after)


def _as_cells(
    chain: list[Snippet], before: Snippet | None, after: Snippet | None
) -> list[list[Snippet]]:
    """Lines that were drawn one under the other, as one cell or several."""
    if len(chain) == 1:
        return [chain]
    apart = [[each] for each in chain]
    box, size = box_around(each.box for each in chain), chain[0].main.size
    reach = box.height + size

    def is_level_with(other: Snippet) -> bool:
        return box.top - reach < other.box.bottom and other.box.top < box.bottom + reach

    follows = before and before.box.right <= box.left and is_level_with(before)
    leads = after and after.box.left >= box.right and is_level_with(after)
    if len(chain) > 6 or any(_LABELLED.match(each.text) for each in chain):
        return apart
    if follows or chain[0].main.angle:
        return [chain]
    if not (after and leads):
        return apart
    # At the start of a row, the first lines may be titles. They are not if the row is as high.
    start = len(chain) - 1
    while start and (
        after.main.baseline < chain[start].main.baseline - 0.3 * size
        or re.match(r"[a-z(\[°]", chain[start].text)
        or chain[start - 1].text.endswith(("-", "/"))
    ):
        start -= 1
    return [*apart[:start], chain[start:]]


def _is_beside(one: Snippet, other: Snippet) -> bool:
    return other.box.left > one.box.right and abs(other.box.top - one.box.top) < 3 * one.main.size


def _is_under(one: Snippet, other: Snippet) -> bool:
    a, b = one.main, other.main
    is_alike = (a.font, a.angle) == (b.font, b.angle) and abs(a.size - b.size) < 0.1
    overlaps = one.glyphs[0].start < other.glyphs[-1].end and b.start < one.glyphs[-1].end
    return is_alike and overlaps and 0.8 < (b.baseline - a.baseline) / a.size < _WRAPPED_PITCH


def _give_walls(blocks: list[Block], rulings: Rulings) -> None:
    """Widen the blocks that stand, one to a line, between the same two upright lines."""
    between: defaultdict[tuple[float, float], list[Block]] = defaultdict(list)
    for block in blocks:
        if walls := rulings.walls_at(block.box.centre):
            between[walls].append(block)
    for (left, right), own in between.items():
        lines = sorted(each.baseline for each in own)
        is_column = all(b - a > 0.5 * own[0].size for a, b in pairwise(lines))
        if is_column and any(left == r or right == x for x, r in between):
            for block in own:
                block.box, block.has_walls = block.box._replace(left=left, right=right), True
