"""Lists that are too wide for a page, and go on sideways on others."""

from collections import defaultdict
from typing import NamedTuple

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.printed_list import PrintedList, in_one_piece
from twtui.taglist.formats.pdf.printout import Printout
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.formats.pdf.spans import renumbered
from twtui.taglist.lexicon.proposals import likely_field


class _WideList(NamedTuple):
    """The `leftmost` list, and the `printout` of it with all that stand beside it so far."""

    leftmost: PrintedList
    printout: Printout


def side_by_side(lists: list[PrintedList]) -> list[Printout]:
    """Each list in one piece, with those that hold its further columns at its right."""
    found: list[_WideList] = []
    for each in lists:
        left = found[-1] if found else None
        if left and (pairs := _rows_side_by_side(left.leftmost, each)):
            found[-1] = left._replace(printout=_beside(left, each, pairs))
            continue
        if left and _may_be_beside(left.leftmost, each):
            left.printout.doubts.append(
                f"page {each.pages[0]} seems to hold more columns, but its rows do not line up"
            )
        found.append(_WideList(each, in_one_piece(each)))
    return [each.printout for each in found]


def _may_be_beside(left: PrintedList, right: PrintedList) -> bool:
    """Whether the right list gives other fields than the left, and does not say of what."""
    own, other = ({likely_field(text) for text in each.headings.texts} for each in (right, left))
    shares = set(left.headings.texts) & set(right.headings.texts)
    return bool(own - other - {""}) and "tag" not in own and not shares


def _rows_side_by_side(
    left: PrintedList, right: PrintedList
) -> dict[PrintedRow, PrintedRow] | None:
    """The left list's row for each of the right one's, if that holds more of the same columns."""
    if len(left.pages) != len(right.pages) or len(left.full_rows) != len(right.full_rows):
        return None
    shared = set(left.headings.texts) & set(right.headings.texts)
    is_keyed = right.headings.texts[0] in shared
    if len(shared) > max(len(right.headings.blocks) / 2, 1) or not left.full_rows:
        return None
    keyed = list(zip(right.full_rows, left.full_rows, strict=True))
    if is_keyed and not all(own.texts[0] in other.texts for own, other in keyed):
        return None
    on_page: defaultdict[int, list[PrintedRow]] = defaultdict(list)
    for row in (*left.heading_rows, *left.rows):
        on_page[right.pages[left.pages.index(row.page)]].append(row)
    pairs = {
        own: other
        for own in (*right.heading_rows, *right.rows)
        for other in on_page[own.page]
        if own.is_level_with(other)
    }
    is_level = all(pairs.get(own) is other for own, other in keyed)
    if is_level and all(pairs.get(row) in left.heading_rows for row in right.heading_rows):
        return pairs
    if is_keyed and len(left.heading_rows) == len(right.heading_rows):
        return dict((*zip(right.heading_rows, left.heading_rows, strict=True), *keyed))
    return None


def _beside(left: _WideList, own: PrintedList, pairs: dict[PrintedRow, PrintedRow]) -> Printout:
    """The two as one wide list. Columns that are printed on both pages are kept once."""
    whole, right = left.printout, in_one_piece(own)
    repeated = 0
    for block, other in zip(own.headings.blocks, left.leftmost.headings.blocks, strict=False):
        if block.text != other.text:
            break
        repeated = right.spans[block].last
    width = max(span.last for span in whole.spans.values())
    spans: dict[Block, tuple[float, float]] = dict(whole.spans)
    seen = [row.texts for row in whole.rows]
    for row in right.rows:
        if row not in pairs:
            if row.texts not in seen:
                right.asides.append(" ".join(row.texts))
            continue
        added = [block for block in row.blocks if right.spans[block].first > repeated]
        spans |= {b: (right.spans[b].first + width, right.spans[b].last + width) for b in added}
        pairs[row].beside += added
    return whole.with_rows(whole.rows, right, renumbered(spans))
