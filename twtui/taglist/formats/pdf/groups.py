"""Which columns a group's title stands over, where no ruled box shows it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.pairing import AlignedColumn
from twtui.taglist.formats.pdf.spans import Span

_WIDEST_GROUP = 25


class _Grouping(NamedTuple):
    """The first and last column of each title so far, and how likely that is."""

    score: float
    spans: tuple[Span | None, ...]


def group_spans(
    titles: Sequence[Block], columns: Sequence[AlignedColumn], ungrouped: set[int]
) -> tuple[Span | None, ...]:
    """The first and last column that each title is centred over; None if it is over none.

    Columns are counted from 0, and the `ungrouped` have a heading of their own in the titles' row.
    A title is centred over several sets of columns, so those are taken that leave the fewest gaps
    between the groups, and else the narrowest.
    """
    # The best grouping so far, by the last column that it uses. At first that adjoins no column.
    by_last: dict[int, _Grouping] = {-2: _Grouping(0, ())}
    for title in titles:
        longer = {last: _Grouping(g.score - 2, (*g.spans, None)) for last, g in by_last.items()}
        for first, last, error in _centred_over(title, columns, ungrouped):
            own = -error - 0.03 * (last - first) - (0.5 if first == last else 0)
            own += 0.7 * len(ungrouped & {first - 1, last + 1})
            for before, grouping in by_last.items():
                score = grouping.score + own + (1 if before == first - 1 else 0)
                if before < first and (last not in longer or score > longer[last].score):
                    longer[last] = _Grouping(score, (*grouping.spans, Span(first, last)))
        by_last = longer
    return max(by_last.values(), key=lambda each: each.score).spans


def _centred_over(
    title: Block, columns: Sequence[AlignedColumn], ungrouped: set[int]
) -> Iterator[tuple[int, int, float]]:
    """Each run of columns that the title may be centred over, and how far off it then is."""
    # The border of two cells lies somewhere in the gap between their texts.
    lefts = [columns[0].left - 2 * title.size, *(each.right for each in columns)]
    rights = [*(each.left for each in columns), columns[-1].right + 2 * title.size]
    centre = title.box.centre_x
    for first in range(len(columns)):
        for last in range(first, min(first + _WIDEST_GROUP, len(columns))):
            if last in ungrouped:
                break
            least, most = (
                (lefts[first] + lefts[last + 1]) / 2,
                (rights[first] + rights[last + 1]) / 2,
            )
            fits = not title.has_walls or (
                lefts[first] - 1 < title.box.left < rights[first] + 1
                and lefts[last + 1] - 1 < title.box.right < rights[last + 1] + 1
            )
            if fits and least - 1 <= centre <= most + 1:
                yield first, last, 0.2 * abs(centre - (least + most) / 2) / max(most - least, 2)
