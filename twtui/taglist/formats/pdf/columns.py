"""Which column each block stands in: by the upright lines, or else by how the texts line up."""

from bisect import bisect_right, insort

from twtui.taglist.formats.pdf.alignment import spans_by_alignment
from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.formats.pdf.spans import Span, Spans

# Walls this near [pt] are one.
_SAME_WALL = 2.0


def spans_of(rows: list[PrintedRow]) -> Spans:
    """The columns of every block. No two of a row start in the same."""
    blocks = [block for row in rows for block in row.blocks]
    is_ruled = sum(each.has_walls for each in blocks) >= 0.7 * len(blocks)
    return _by_walls(rows) if is_ruled else spans_by_alignment(rows)


def _by_walls(rows: list[PrintedRow]) -> Spans:
    """The spans where each upright line to the left of a block starts a column."""
    edges: list[float] = []
    for left in sorted({b.box.left for row in rows for b in row.blocks if b.has_walls}):
        if not edges or left - edges[-1] > _SAME_WALL:
            edges.append(left)
    starts: dict[Block, float] = {}
    for row in rows:
        last = float("-inf")
        for block in row.blocks:
            before = edges[: bisect_right(edges, block.box.left + _SAME_WALL)]
            if before and before[-1] > last:
                last = before[-1]
            else:
                last = max(block.box.left, last + 0.01)
                insort(edges, last)
            starts[block] = last
    spans = {}
    for block, start in starts.items():
        first = bisect_right(edges, start)
        end = bisect_right(edges, block.box.right - _SAME_WALL) if block.has_walls else first
        spans[block] = Span(first, max(first, end))
    return spans
