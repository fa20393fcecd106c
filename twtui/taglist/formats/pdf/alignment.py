"""The columns of a page with few ruled lines, by how its texts line up."""

from itertools import pairwise

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.groups import group_spans
from twtui.taglist.formats.pdf.pairing import (
    BETWEEN_TWO,
    AlignedColumn,
    holds_numbers,
    with_headings_paired,
)
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.formats.pdf.spans import Span, Spans
from twtui.taglist.layout.forms import label_and_value
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.lexicon.proposals import likely_field

# Edges this near [pt] are in line.
_IN_LINE = 1.0


def spans_by_alignment(rows: list[PrintedRow]) -> Spans:
    """The columns of every block. The table's body sets them, and the other rows are fitted in."""
    body = _body(rows)
    first_data = next((n for n in body if rows[n].numbers > len(rows[n].blocks) / 5), body.start)
    columns: list[AlignedColumn] = []
    # Narrow blocks come first, so that a wide one is seen to span their columns.
    row_of = {block: n for n, row in enumerate(rows) for block in row.blocks}
    placed = [(row_of[block], block) for block in sorted(row_of, key=lambda each: each.box.width)]
    spanning = [(n, block) for n, block in placed if n in body and not _grow(columns, n, block)]
    for n, block in spanning:
        _place(columns, n, block)
    # A heading that is merged downward, or stands on end, may be in a row above the others.
    over = range(max(body.start - 2, 0), body.start)
    above = [(n, block) for n, block in placed if n in over]
    rest = [(n, block) for n, block in above if not _take_as_heading(columns, n, block, first_data)]
    columns = with_headings_paired(sorted(columns, key=lambda each: each.centre), first_data)
    for n, block in rest:
        _place(columns, n, block)
    columns = with_headings_paired(sorted(columns, key=lambda each: each.centre), first_data)
    of_body = [each for each in columns if max(each.blocks) in body]
    for n, block in placed:
        if not over.start <= n < body.stop:
            _place(columns, n, block)
    columns.sort(key=lambda each: each.centre)
    spans = {b: Span(n, n) for n, column in enumerate(columns, 1) for b in column.blocks.values()}
    for row in rows:
        # Whatever the columns, a row's blocks stay in their order.
        spans |= zip(row.blocks, sorted(spans[block] for block in row.blocks), strict=True)
    if _is_list(rows, body, first_data):
        _doubt_between_columns([block for n, block in spanning if n >= first_data], of_body)
        for n in range(over.start, first_data - 1):
            if 3 * len(rows[n].blocks) <= 2 * len(rows[n + 1].blocks):
                spans |= _title_spans(n, of_body, columns)
    else:
        spans |= _section_spans(rows, columns)
    return spans


def _doubt_between_columns(blocks: list[Block], columns: list[AlignedColumn]) -> None:
    """Give a doubt to each of these blocks that is a figure, and stands over several columns."""
    for block in blocks:
        under = [each for each in columns if each.shared_width(block) > 0.3 * block.size]
        if len(under) > 1 and not any(map(str.isalpha, block.text)):
            block.doubt = block.doubt or BETWEEN_TWO


def _body(rows: list[PrintedRow]) -> range:
    """The rows that set the columns: from the first full one to the last that has a value."""
    most = max(len(row.blocks) for row in rows)
    full = [n for n, row in enumerate(rows) if len(row.blocks) >= 0.6 * most]
    last = full[-1]
    while last + 1 < len(rows) and rows[last + 1].numbers and len(rows[last + 1].blocks) > 1:
        last += 1
    return range(full[0], last + 1)


def _is_list(rows: list[PrintedRow], body: range, first_data: int) -> bool:
    """Whether the rows are a list, with headings over rows of numbers, and no form."""
    return first_data > body.start and rows[first_data].numbers > 2


def _grow(columns: list[AlignedColumn], row: int, block: Block) -> bool:
    """Add the block to the column that it overlaps, or to a new one. False if it spans several."""
    own = AlignedColumn(block.box.left, block.box.right, {row: block})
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


def _take_as_heading(columns: list[AlignedColumn], row: int, block: Block, first_data: int) -> bool:
    """Make the block the heading of the one column under it. False unless that lacks one."""
    under = [each for each in columns if each.shared_width(block) > 0]
    if len(under) != 1 or min(under[0].blocks) < first_data:
        return False
    own, box = under[0], block.box
    offs = own.left - box.left, own.right - box.right, own.centre - box.centre_x
    if min(map(abs, offs)) > _IN_LINE and holds_numbers(own):
        return False
    own.blocks[row] = block
    return True


def _place(columns: list[AlignedColumn], row: int, block: Block) -> None:
    """Put the block in the free column that suits it best, which stays as wide as it is."""
    free = [each for each in columns if each.shared_width(block) > 0 and row not in each.blocks]
    if not free:
        columns.append(AlignedColumn(block.box.left, block.box.right, {row: block}))
        return

    def suits(column: AlignedColumn) -> tuple[bool, float]:
        is_in_line = abs(column.left - block.box.left) < _IN_LINE
        if is_in_line or len(free) > 2 or block.has_walls:
            return is_in_line, -column.left
        return False, column.shared_width(block)

    max(free, key=suits).blocks[row] = block


def _section_spans(rows: list[PrintedRow], columns: list[AlignedColumn]) -> Spans:
    """The spans of a form's section titles. Each starts in the column of its section's labels."""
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
                spans[title] = Span(start + 1, filled[0] + 1)
    return spans


def _holds_labels(column: AlignedColumn) -> bool:
    """Whether several of the column's texts, and over a third of them, name a field."""
    texts = [label_and_value(block.text)[0] for block in column.blocks.values()]
    named = sum(bool(likely_field(text)) for text in texts if not is_numeric(text))
    return named > 1 and 3 * named > len(texts)


def _title_spans(row: int, body: list[AlignedColumn], columns: list[AlignedColumn]) -> Spans:
    """The columns of each group's title in a row over the headings."""
    ungrouped = {n for n, c in enumerate(body) if row in c.blocks and row + 1 not in c.blocks}
    own_headings = [body[n] for n in ungrouped]
    titles = [c.blocks[row] for c in columns if row in c.blocks and c not in own_headings]
    starts = [c.blocks[row + 1].box.left for c in columns if row + 1 in c.blocks]
    set_left = sum(any(abs(x - each.box.left) < 0.3 for x in starts) for each in titles)
    # A title that starts with its first column holds until the next, as in any sheet.
    if 2 * set_left > len(titles) and not any(each.has_walls for each in titles):
        return {}
    found = group_spans(titles, body, ungrouped)
    return {
        title: Span(columns.index(body[span.first]) + 1, columns.index(body[span.last]) + 1)
        for title, span in zip(titles, found, strict=True)
        if span
    }
