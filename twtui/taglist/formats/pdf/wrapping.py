"""Text that is wrapped over several lines, where no ruled box shows that it is one cell."""

import re
from collections.abc import Iterator
from itertools import pairwise

from twtui.taglist.formats.pdf.cell_lines import LABELLED
from twtui.taglist.formats.pdf.ink import box_around
from twtui.taglist.formats.pdf.snippets import Snippet

# The lines of wrapped text are at most this many times their size apart.
_WRAPPED_PITCH = 1.38


def with_wrapped_joined(snippets: list[Snippet]) -> Iterator[list[Snippet]]:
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
    """The cells of lines that were drawn one under the other, between `before` and `after`."""
    if len(chain) == 1:
        return [chain]
    apart = [[each] for each in chain]
    box, size = box_around(each.box for each in chain), chain[0].main.size
    reach = box.height + size

    def is_level_with(other: Snippet) -> bool:
        return box.top - reach < other.box.bottom and other.box.top < box.bottom + reach

    follows = before and before.box.right <= box.left and is_level_with(before)
    leads = after and after.box.left >= box.right and is_level_with(after)
    if len(chain) > 6 or any(LABELLED.match(each.text) for each in chain):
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
    """Whether the other snippet stands further right in about the same row."""
    return other.box.left > one.box.right and abs(other.box.top - one.box.top) < 3 * one.main.size


def _is_under(one: Snippet, other: Snippet) -> bool:
    """Whether the other snippet is the next line, in the same font."""
    a, b = one.main, other.main
    is_alike = (a.font, a.angle) == (b.font, b.angle) and abs(a.size - b.size) < 0.1
    overlaps = one.glyphs[0].start < other.glyphs[-1].end and b.start < one.glyphs[-1].end
    return is_alike and overlaps and 0.8 < (b.baseline - a.baseline) / a.size < _WRAPPED_PITCH
