"""From a page's blocks to its rows: by the ruled boxes, or else by the baselines."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.layout.tables import is_numeric

# A merged cell that is not ruled is looked for over at most this many rows.
_MOST_MERGED = 6


@dataclass(eq=False)
class PrintedRow:
    """The blocks of one row from left to right, its heights, and the number of its page.

    Where a list is printed over two pages' width, the rest of the row stands `beside` it.
    """

    blocks: list[Block]
    top: float
    bottom: float
    page: int = 0
    beside: list[Block] = field(default_factory=list)

    @property
    def texts(self) -> list[str]:
        """The text of each block."""
        return [block.text for block in self.blocks]

    @property
    def numbers(self) -> int:
        """How many of its blocks start with a number."""
        return sum(map(is_numeric, self.texts))

    def is_level_with(self, other: "PrintedRow") -> bool:
        """Whether the two stand at one height on their pages."""
        own, its = (self.top + self.bottom) / 2, (other.top + other.bottom) / 2
        return other.top < own < other.bottom or self.top < its < self.bottom

    def has_room_for(self, blocks: list[Block]) -> bool:
        """Whether none of these blocks stands over or under one of its own."""
        return all(a.box.shared_width(b.box) <= 0.5 for a in self.blocks for b in blocks)


def rows_of(blocks: list[Block], page: int) -> list[PrintedRow]:
    """The rows from the top down."""
    by_top: defaultdict[float, list[Block]] = defaultdict(list)
    for block in (each for each in blocks if each.is_boxed):
        by_top[block.box.top].append(block)
    ruled = [PrintedRow(own, top, min(b.box.bottom for b in own)) for top, own in by_top.items()]
    free = [each for each in blocks if not each.is_boxed]
    lines = _with_near_lines_joined(_lines(free))
    _raise_merged(free, lines)
    rows = list(ruled)
    for line in (each for each in lines if each.blocks):
        middle = (line.top + line.bottom) / 2
        beside = (each for each in ruled if each.top <= middle <= each.bottom)
        home = next((each for each in beside if each.has_room_for(line.blocks)), None)
        if home:
            home.blocks += line.blocks
            ruled.remove(home)
        else:
            rows.append(line)
    for row in rows:
        row.blocks.sort(key=lambda block: block.box.left)
        row.page = page
    return sorted(rows, key=lambda row: row.top)


def _lines(blocks: list[Block]) -> list[PrintedRow]:
    """A row for each baseline, from the top down."""
    groups: list[list[Block]] = []
    for block in sorted(blocks, key=lambda each: each.baseline):
        last = groups[-1][-1] if groups else None
        if not last or block.baseline - last.baseline > 0.25 * min(block.size, last.size):
            groups.append([])
        groups[-1].append(block)
    return [
        PrintedRow(own, min(b.box.top for b in own), max(b.box.bottom for b in own))
        for own in groups
    ]


def _with_near_lines_joined(lines: list[PrintedRow]) -> list[PrintedRow]:
    """The rows that the lines make. Two that overlap in height are one, unless they collide."""
    rows: list[PrintedRow] = []
    for line in lines:
        while rows and line.top < rows[-1].bottom and rows[-1].has_room_for(line.blocks):
            above = rows.pop()
            top, bottom = min(above.top, line.top), max(above.bottom, line.bottom)
            line = PrintedRow(above.blocks + line.blocks, top, bottom)
        rows.append(line)
    return rows


def _raise_merged(blocks: list[Block], lines: list[PrintedRow]) -> None:
    """Move a cell that is merged over several rows to the first, with which it was drawn."""
    number = {block: n for n, line in enumerate(lines) for block in line.blocks}
    steps = [(a, b) for a, b in pairwise(blocks) if b.box.left >= a.box.right]
    if 2 * sum(number[a] == number[b] for a, b in steps) < len(blocks):
        return  # the page was not drawn row by row
    for block, neighbour in (*reversed(steps), *((b, a) for a, b in steps)):
        own, first = number[block], number[neighbour]
        if not 0 < own - first < _MOST_MERGED or len(lines[first].blocks) < 2:
            continue
        if all(line.has_room_for([block]) for line in lines[first:own]):
            lines[own].blocks.remove(block)
            lines[first].blocks.append(block)
            number[block] = first
