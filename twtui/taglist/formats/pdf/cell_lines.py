"""The lines of text within one cell: their order, their gaps, and any caption or revision mark."""

import re
from itertools import pairwise
from typing import NamedTuple

from twtui.taglist.formats.pdf.snippets import Snippet
from twtui.taglist.layout.tables import is_numeric

# A label with its value, as in `Tag: TW-101`.
LABELLED = re.compile(r"[^\W\d].*[:=] *\S")

# The snippets of one line, from its start.
TextLine = list[Snippet]


class CellText(NamedTuple):
    """A cell's `own` snippets, and the revision `marks` that stand with them."""

    own: list[Snippet]
    marks: list[Snippet]


def lines_of(snippets: list[Snippet]) -> list[TextLine]:
    """The snippets line by line, in reading order."""
    lines: list[TextLine] = []
    for snippet in sorted(snippets, key=lambda each: (each.main.angle, each.main.baseline)):
        last = lines[-1][-1].main if lines else None
        if not last or abs(snippet.main.baseline - last.baseline) > 0.45 * last.size:
            lines.append([])
        lines[-1].append(snippet)
    return [sorted(line, key=lambda each: each.glyphs[0].start) for line in lines]


def is_spread(line: TextLine) -> bool:
    """Whether a line has gaps that are too wide for one text."""
    kept = [each for each in line if not each.is_struck]
    gaps = [(b.glyphs[0].start - a.glyphs[-1].end) / a.main.size for a, b in pairwise(kept)]
    return len(gaps) > 1 or any(gap > 0.7 for gap in gaps)


def is_captioned(lines: list[TextLine]) -> bool:
    """Whether a box has its label in small print, over its value."""
    if len(lines) != 2 or len(lines[0]) > 1:
        return False
    label, value = lines[0][0], lines[1][0]
    is_word = len(label.text) > 2 and not is_numeric(label.text)
    return is_word and label.main.size < 0.9 * value.main.size


def marks_apart(snippets: list[Snippet]) -> CellText:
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
    return CellText(own, marks) if len(own) == 1 else CellText(snippets, [])
