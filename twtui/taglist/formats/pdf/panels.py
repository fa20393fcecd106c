"""Panels: ruled boxes that hold several cells, and so are no cell themselves."""

import re
from collections import Counter, defaultdict

from twtui.taglist.formats.pdf.cell_lines import (
    LABELLED,
    TextLine,
    is_captioned,
    is_spread,
    lines_of,
    marks_apart,
)
from twtui.taglist.formats.pdf.ink import Rectangle
from twtui.taglist.formats.pdf.snippets import Snippet
from twtui.taglist.layout.tables import is_numeric
from twtui.units.parse import is_bare


def panels_among(boxed: dict[Rectangle, list[Snippet]]) -> set[Rectangle]:
    """The boxes that hold several cells: frames, boxed sections, and columns with no rows ruled."""
    lines = {box: lines_of(marks_apart(own).own) for box, own in boxed.items()}
    bands: defaultdict[tuple[float, float], list[Rectangle]] = defaultdict(list)
    for box in boxed:
        bands[box.top, box.bottom].append(box)
    spread = {box for box in boxed if any(map(is_spread, lines[box]))}
    plain_in = Counter((box.left, box.right) for box in boxed if box not in spread)
    spread_in = Counter((box.left, box.right) for box in spread)
    lefts, rights = {box.left for box in boxed}, {box.right for box in boxed}
    panels = set()
    for band in bands.values():
        if _holds_rows([lines[box] for box in sorted(band)]):
            panels.update(band)
        for box in band:
            own, column = lines[box], (box.left, box.right)
            is_alone = box.left not in rights and box.right not in lefts
            is_odd_cell = len(own) == 1 and len(band) > 1 and plain_in[column] > spread_in[column]
            labelled = sum(bool(LABELLED.match(line[0].text)) for line in own)
            is_frame = len(own) > 1 and is_alone and not is_captioned(own)
            if (box in spread and not is_odd_cell) or labelled > 1 or is_frame:
                panels.add(box)
    return panels


def _holds_rows(band: list[list[TextLine]]) -> bool:
    """Whether boxes that stand side by side, each given by its lines, hold several rows."""
    tall = [lines for lines in band if len(lines) > 1 and not is_captioned(lines)]
    if len(band) < 2 or 2 * len(tall) < len(band) - 1:
        return False
    starts = [[line[0].text for line in lines] for lines in tall]
    under_words = sum(is_bare(texts[-1]) and not is_numeric(texts[0]) for texts in starts)
    figures = max(sum(bool(re.search(r"\d", text)) for text in texts) for texts in starts)
    # In one row, a few cells may hold a value for each case, one over the other. Its tag does not.
    return (figures > 1 and len(band[0]) > 1) or under_words > 1
