"""Forms whose labels stand in small print over their values, as labels beside values."""

from dataclasses import replace
from itertools import pairwise

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.sheet import piece_of

# A page is such a form if this many rows have captions.
_LEAST_ROWS = 3


def with_captions_beside(rows: list[PrintedRow]) -> list[PrintedRow]:
    """The rows, with one for each captioned value if the page is a form of those."""
    unruled = {below: above for above, below in pairwise(rows) if _are_captions(above, below)}
    ruled = [row for row in rows if any(block.caption for block in row.blocks)]
    if len(unruled) + len(ruled) < _LEAST_ROWS:
        for block in (block for row in ruled for block in row.blocks if block.caption):
            block.text = piece_of(block.text, f"{block.caption.rstrip(':')}: {block.text}")
        return rows
    for below, above in unruled.items():
        for block in below.blocks:
            block.caption = next(each.text for each in above.blocks if _is_over(each, block))
    left = min(block.box.left for row in rows for block in row.blocks)
    found = []
    for row in (each for each in rows if each not in unruled.values()):
        if rest := [block for block in row.blocks if not block.caption]:
            found.append(replace(row, blocks=rest))
        found += [replace(row, blocks=_pair(block, left)) for block in row.blocks if block.caption]
    return found


def _are_captions(above: PrintedRow, below: PrintedRow) -> bool:
    """Whether the upper row holds a small label just over each block of the lower."""
    is_near = below.top - above.bottom < 1.2 * below.blocks[0].size
    if not is_near or above.numbers or any(each.is_boxed for each in above.blocks):
        return False
    return all(any(_is_over(label, value) for label in above.blocks) for value in below.blocks)


def _is_over(label: Block, value: Block) -> bool:
    """Whether the label is in smaller print than the value, and starts where that does."""
    return label.size < 0.9 * value.size and abs(label.box.left - value.box.left) < value.size


def _pair(block: Block, left: float) -> list[Block]:
    """The caption and the value, in two boxes at the page's left."""
    boxes = (block.box._replace(left=left + x, right=left + x + 100) for x in (0, 100))
    label, value = (replace(block, box=box, is_boxed=False, has_walls=True) for box in boxes)
    return [replace(label, text=block.caption, doubt="", comments=[]), value]
