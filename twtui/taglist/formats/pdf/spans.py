"""The columns that each block of a printout reaches over."""

from bisect import bisect_left
from collections.abc import Mapping
from typing import NamedTuple

from twtui.taglist.formats.pdf.blocks import Block


class Span(NamedTuple):
    """A first and a last column."""

    first: int
    last: int


# Each block's columns, counted from 1.
Spans = dict[Block, Span]


def renumbered(spans: Mapping[Block, tuple[float, float]]) -> Spans:
    """Spans whose columns keep their order, but are counted from 1 with no gaps."""
    order = sorted({column for span in spans.values() for column in span})
    return {
        block: Span(bisect_left(order, first) + 1, bisect_left(order, last) + 1)
        for block, (first, last) in spans.items()
    }
