"""Columns of blocks that line up, and the pairing of those that are one column's two halves."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.layout.tables import is_numeric

BETWEEN_TWO = "it stands between two columns"


@dataclass(eq=False)
class AlignedColumn:
    """The blocks that line up, by the number of their row."""

    left: float
    right: float
    blocks: dict[int, Block] = field(default_factory=dict)

    @property
    def centre(self) -> float:
        """Its middle from left to right."""
        return (self.left + self.right) / 2

    def shared_width(self, block: Block) -> float:
        """How far the block overlaps it; if negative, the gap between them."""
        return min(self.right, block.box.right) - max(self.left, block.box.left)

    def take(self, other: "AlignedColumn") -> None:
        """Add the other column's blocks, and widen this one to hold them."""
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.blocks |= other.blocks

    def is_apart_from(self, other: "AlignedColumn") -> bool:
        """Whether no row has a block in both."""
        return self.blocks.keys().isdisjoint(other.blocks)


def with_headings_paired(columns: list[AlignedColumn], first_data: int) -> list[AlignedColumn]:
    """The columns, with values joined to a heading that they do not overlap.

    That happens when only one of the two is set right. `first_data` is the first row of values.
    """

    def is_headed(column: AlignedColumn) -> bool:
        return min(column.blocks) < first_data

    def is_empty(column: AlignedColumn) -> bool:
        return max(column.blocks) < first_data

    pairs: list[tuple[AlignedColumn, AlignedColumn]] = []
    unsure: list[list[AlignedColumn]] = []
    for is_lone, group in groupby(columns, lambda each: is_empty(each) or not is_headed(each)):
        run = list(group) if is_lone else []
        # Headings and values take turns. Two of a kind side by side start a new stretch.
        cuts = [n for n in range(1, len(run)) if is_headed(run[n]) == is_headed(run[n - 1])]
        for start, end in pairwise([0, *cuts, len(run)]):
            stretch = run[start:end]
            # Values that are set right do not stand to the left of their own heading.
            if len(stretch) > 1 and not is_headed(stretch[0]) and _is_set_right(stretch[0]):
                stretch = stretch[1:]
            if len(stretch) % 2:
                if len(stretch) > 1:
                    unsure.append(stretch)
            else:
                pairs += zip(stretch[::2], stretch[1::2], strict=True)
    heading_is_left = {is_headed(left) for left, right in pairs if holds_numbers(left, right)}
    for stretch in unsure:
        pairs += _pairs_in(stretch, heading_is_left, starts_headed=is_headed(stretch[0]))
    for left, right in pairs:
        left.take(right)
    taken = [right for _, right in pairs]
    joined: list[AlignedColumn] = []
    for column in (each for each in columns if each not in taken):
        # A column may have its words to the left and its numbers to the right.
        is_half = joined and not (is_headed(column) and is_headed(joined[-1]))
        if is_half and column.is_apart_from(joined[-1]):
            joined[-1].take(column)
        else:
            joined.append(column)
    return joined


def holds_numbers(*columns: AlignedColumn) -> bool:
    """Whether any block in the columns starts with a number."""
    return any(is_numeric(block.text) for each in columns for block in each.blocks.values())


def _pairs_in(
    stretch: list[AlignedColumn], heading_is_left: set[bool], *, starts_headed: bool
) -> list[tuple[AlignedColumn, AlignedColumn]]:
    """The pairs of a stretch with a heading or a column of values too many.

    `heading_is_left` has that answer for each of the page's other columns of numbers.
    """
    values = stretch[1::2] if starts_headed else stretch[::2]
    sides = {
        side for each in values if (side := _is_set_right(each)) is not None
    } or heading_is_left
    heading_leads = sides != {False} if holds_numbers(*values) else sides == {True}
    if len(sides) != 1:
        for block in (block for each in values for block in each.blocks.values()):
            block.doubt = block.doubt or BETWEEN_TWO
    paired = stretch[:-1] if heading_leads == starts_headed else stretch[1:]
    return list(zip(paired[::2], paired[1::2], strict=True))


def _is_set_right(column: AlignedColumn) -> bool | None:
    """Whether its texts end in line, or else start in line; None if that cannot be told."""
    boxes = [block.box for block in column.blocks.values()]
    starts = all(box.left - column.left < 0.3 for box in boxes)
    ends = all(column.right - box.right < 0.3 for box in boxes)
    return None if starts == ends else ends
