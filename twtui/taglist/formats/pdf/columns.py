"""Which column each block stands in: by the upright lines, or else by how the texts line up."""

from bisect import bisect_right, insort
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.groups import group_spans
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.layout.forms import label_and_value
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.lexicon.proposals import likely_field

# Each block's first and last column, counted from 1.
Spans = dict[Block, tuple[int, int]]
# Edges this near [pt] are in line.
_IN_LINE = 1.0
_BETWEEN_TWO = "it stands between two columns"


@dataclass(eq=False)
class _Column:
    """The blocks that line up, by the number of their row."""

    left: float
    right: float
    blocks: dict[int, Block] = field(default_factory=dict)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def shared_width(self, block: Block) -> float:
        return min(self.right, block.box.right) - max(self.left, block.box.left)

    def take(self, other: "_Column") -> None:
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.blocks |= other.blocks

    def is_apart_from(self, other: "_Column") -> bool:
        """Whether no row has a block in both."""
        return self.blocks.keys().isdisjoint(other.blocks)


def spans_of(rows: list[PrintedRow]) -> Spans:
    """The columns of every block. No two of a row start in the same."""
    blocks = [block for row in rows for block in row.blocks]
    is_ruled = sum(each.has_walls for each in blocks) >= 0.7 * len(blocks)
    return _by_walls(rows) if is_ruled else _by_alignment(rows)


def _by_walls(rows: list[PrintedRow]) -> Spans:
    edges: list[float] = []
    for left in sorted({b.box.left for row in rows for b in row.blocks if b.has_walls}):
        if not edges or left - edges[-1] > 2 * _IN_LINE:
            edges.append(left)
    starts: dict[Block, float] = {}
    for row in rows:
        last = float("-inf")
        for block in row.blocks:
            before = edges[: bisect_right(edges, block.box.left + 2 * _IN_LINE)]
            if before and before[-1] > last:
                last = before[-1]
            else:
                last = max(block.box.left, last + 0.01)
                insort(edges, last)
            starts[block] = last
    spans = {}
    for block, start in starts.items():
        first = bisect_right(edges, start)
        end = bisect_right(edges, block.box.right - 2 * _IN_LINE) if block.has_walls else first
        spans[block] = first, max(first, end)
    return spans


def _by_alignment(rows: list[PrintedRow]) -> Spans:
    body = _body(rows)
    first_data = next((n for n in body if rows[n].numbers > len(rows[n].blocks) / 5), body.start)
    columns: list[_Column] = []
    # Narrow blocks come first, so that a wide one is seen to span their columns.
    placed = [(n, block) for n, row in enumerate(rows) for block in row.blocks]
    placed.sort(key=lambda each: each[1].box.width)
    spanning = [(n, block) for n, block in placed if n in body and not _grow(columns, n, block)]
    for n, block in spanning:
        _place(columns, n, block)
    # A heading that is merged downward, or stands on end, may be in a row above the others.
    over = range(max(body.start - 2, 0), body.start)
    above = [(n, block) for n, block in placed if n in over]
    rest = [(n, block) for n, block in above if not _heads(columns, n, block, first_data)]
    columns = _with_headings_paired(sorted(columns, key=lambda each: each.centre), first_data)
    for n, block in rest:
        _place(columns, n, block)
    columns = _with_headings_paired(sorted(columns, key=lambda each: each.centre), first_data)
    of_body = [each for each in columns if max(each.blocks) in body]
    for n, block in (each for each in placed if not over.start <= each[0] < body.stop):
        _place(columns, n, block)
    columns.sort(key=lambda each: each.centre)
    spans = {b: (n, n) for n, column in enumerate(columns, 1) for b in column.blocks.values()}
    for row in rows:
        # Whatever the columns, a row's blocks stay in their order.
        spans |= zip(row.blocks, sorted(spans[block] for block in row.blocks), strict=True)
    if _is_list(rows, body, first_data):
        for _, block in (each for each in spanning if each[0] >= first_data):
            under = [each for each in of_body if each.shared_width(block) > 0.3 * block.size]
            if len(under) > 1 and not any(map(str.isalpha, block.text)):
                block.doubt = block.doubt or _BETWEEN_TWO
        for n in range(max(body.start - 2, 0), first_data - 1):
            if 3 * len(rows[n].blocks) <= 2 * len(rows[n + 1].blocks):
                spans |= _title_spans(n, of_body, columns)
    else:
        spans |= _section_spans(rows, columns)
    return spans


def _body(rows: list[PrintedRow]) -> range:
    """The rows that set the columns: from the first full one to the last that has a value."""
    most = max(len(row.blocks) for row in rows)
    full = [n for n, row in enumerate(rows) if len(row.blocks) >= 0.6 * most]
    last = full[-1]
    while last + 1 < len(rows) and rows[last + 1].numbers and len(rows[last + 1].blocks) > 1:
        last += 1
    return range(full[0], last + 1)


def _is_list(rows: list[PrintedRow], body: range, first_data: int) -> bool:
    return first_data > body.start and rows[first_data].numbers > 2


def _grow(columns: list[_Column], row: int, block: Block) -> bool:
    """Add the block to the column that it overlaps, or to a new one. False if it spans several."""
    own = _Column(block.box.left, block.box.right, {row: block})
    under = [each for each in columns if each.shared_width(block) > 0.01]
    rows = [n for each in (own, *under) for n in each.blocks] if len(under) > 1 else []
    if len(set(rows)) < len(rows) or (len(under) == 1 and row in under[0].blocks):
        return False
    if not under:
        columns.append(own)
        return True
    for each in (own, *under[1:]):
        under[0].take(each)
    columns[:] = [each for each in columns if each not in under[1:]]
    return True


def _heads(columns: list[_Column], row: int, block: Block, first_data: int) -> bool:
    """Make the block the heading of the one column under it, if that plainly lacks one."""
    under = [each for each in columns if each.shared_width(block) > 0]
    if len(under) != 1 or min(under[0].blocks) < first_data:
        return False
    own, box = under[0], block.box
    offs = own.left - box.left, own.right - box.right, own.centre - box.centre[0]
    if min(map(abs, offs)) > _IN_LINE and _holds_numbers(own):
        return False
    own.blocks[row] = block
    return True


def _place(columns: list[_Column], row: int, block: Block) -> None:
    """Put the block in the free column that suits it best, which stays as wide as it is."""
    free = [each for each in columns if each.shared_width(block) > 0 and row not in each.blocks]
    if not free:
        columns.append(_Column(block.box.left, block.box.right, {row: block}))
        return

    def suits(column: _Column) -> tuple[bool, float]:
        is_in_line = abs(column.left - block.box.left) < _IN_LINE
        if is_in_line or len(free) > 2 or block.has_walls:
            return is_in_line, -column.left
        return False, column.shared_width(block)

    max(free, key=suits).blocks[row] = block


def _with_headings_paired(columns: list[_Column], first_data: int) -> list[_Column]:
    """Join values to their heading where they do not overlap, as when only one is set right."""

    def is_headed(column: _Column) -> bool:
        return min(column.blocks) < first_data

    def is_empty(column: _Column) -> bool:
        return max(column.blocks) < first_data

    pairs: list[tuple[_Column, _Column]] = []
    unsure: list[list[_Column]] = []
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
    leads = {is_headed(left) for left, right in pairs if _holds_numbers(left, right)}
    for stretch in unsure:
        pairs += _pairs_in(stretch, leads, starts_headed=is_headed(stretch[0]))
    for left, right in pairs:
        left.take(right)
    taken = [right for _, right in pairs]
    joined: list[_Column] = []
    for column in (each for each in columns if each not in taken):
        # A column may have its words to the left and its numbers to the right.
        is_half = joined and not (is_headed(column) and is_headed(joined[-1]))
        if is_half and column.is_apart_from(joined[-1]):
            joined[-1].take(column)
        else:
            joined.append(column)
    return joined


def _holds_numbers(*columns: _Column) -> bool:
    return any(is_numeric(block.text) for each in columns for block in each.blocks.values())


def _pairs_in(
    stretch: list[_Column], leads: set[bool], *, starts_headed: bool
) -> list[tuple[_Column, _Column]]:
    """The pairs of a stretch with a heading or a column of values too many.

    `leads` has, for the page's other columns of numbers, whether the heading is to their left.
    """
    values = stretch[1::2] if starts_headed else stretch[::2]
    sides = {side for each in values if (side := _is_set_right(each)) is not None} or leads
    heading_leads = sides != {False} if _holds_numbers(*values) else sides == {True}
    if len(sides) != 1:
        for block in (block for each in values for block in each.blocks.values()):
            block.doubt = block.doubt or _BETWEEN_TWO
    paired = stretch[:-1] if heading_leads == starts_headed else stretch[1:]
    return list(zip(paired[::2], paired[1::2], strict=True))


def _is_set_right(column: _Column) -> bool | None:
    """Whether its texts end in line, or else start in line; None if that cannot be told."""
    boxes = [block.box for block in column.blocks.values()]
    starts = all(box.left - column.left < 0.3 for box in boxes)
    ends = all(column.right - box.right < 0.3 for box in boxes)
    return None if starts == ends else ends


def _section_spans(rows: list[PrintedRow], columns: list[_Column]) -> Spans:
    """In a form, a title that is centred over a section starts in the column of its labels."""
    starts = [n for n, column in enumerate(columns) if _holds_labels(column)]
    spans: Spans = {}
    for start, end in pairwise([*starts, len(columns)]):
        for row in (n for n, each in enumerate(rows) if not each.numbers):
            filled = [n for n in range(start, end) if row in columns[n].blocks]
            if len(filled) != 1:
                continue
            blocks = columns[filled[0]].blocks
            title, others = blocks[row], (each for n, each in blocks.items() if n != row)
            # The second line of a value starts under the first.
            is_in_line = any(abs(each.box.left - title.box.left) < 0.1 for each in others)
            if len(title.text) > 5 and not is_in_line:
                spans[title] = start + 1, filled[0] + 1
    return spans


def _holds_labels(column: _Column) -> bool:
    texts = [label_and_value(block.text)[0] for block in column.blocks.values()]
    named = sum(bool(likely_field(text)) for text in texts if not is_numeric(text))
    return named > 1 and 3 * named > len(texts)


def _title_spans(row: int, body: list[_Column], columns: list[_Column]) -> Spans:
    """The columns of each group's title in a row over the headings."""
    ungrouped = {n for n, c in enumerate(body) if row in c.blocks and row + 1 not in c.blocks}
    own_headings = [body[n] for n in ungrouped]
    titles = [c.blocks[row] for c in columns if row in c.blocks and c not in own_headings]
    starts = [c.blocks[row + 1].box.left for c in columns if row + 1 in c.blocks]
    set_left = sum(any(abs(x - each.box.left) < 0.3 for x in starts) for each in titles)
    # A title that starts with its first column holds until the next, as in any sheet.
    if 2 * set_left > len(titles) and not any(each.has_walls for each in titles):
        return {}
    found = group_spans(titles, [(each.left, each.right) for each in body], ungrouped)
    return {
        title: (columns.index(body[span[0]]) + 1, columns.index(body[span[1]]) + 1)
        for title, span in zip(titles, found, strict=True)
        if span
    }
