"""Lists that go on over pages: downward, with their headings repeated or not, and sideways."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from twtui.model.errors import InputError
from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.printout import Printout, renumbered
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.layout.reader import tables_in
from twtui.taglist.layout.tables import is_heading_text, is_numeric, is_sentence
from twtui.taglist.lexicon.proposals import likely_field
from twtui.taglist.loose import mark_of

# A page with no headings goes on with a list if this share of its cells line up with the list's.
_LEAST_IN_LINE = 0.8
_SAMPLE_ROWS = 60
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


@dataclass(eq=False)
class _List:
    """A list so far. Each of its `parts` starts with the headings, and has its own column widths.

    `band` are the first part's rows of headings, of which `headings` is the main one.
    """

    band: list[PrintedRow]
    headings: PrintedRow
    parts: list[Printout]
    own_headings: list[PrintedRow] = field(default_factory=list)

    @property
    def pages(self) -> list[int]:
        return [page for part in self.parts for page in part.pages]

    @property
    def rows(self) -> list[PrintedRow]:
        """The rows under the headings."""
        repeats = [each.texts for each in self.band]
        rows = [row for part in self.parts for row in part.rows]
        return [row for row in rows[rows.index(self.band[-1]) + 1 :] if row.texts not in repeats]

    @property
    def full_rows(self) -> list[PrintedRow]:
        return [row for row in self.rows if 2 * len(row.blocks) > len(self.headings.blocks)]


def with_lists_joined(pages: list[Printout]) -> tuple[list[Printout], list[Printout]]:
    """The lists that the pages hold, each in one piece; and the pages that are of none."""
    lists: list[_List] = []
    others = []
    for page in pages:
        if earlier := _list_in_line(page, lists):
            _add_below(earlier, page, page.rows)
        elif not (own := _list_on(page, follows_a_list=bool(lists))):
            _refuse_if_headless(page, lists)
            others.append(page)
        elif earlier := next((each for each in lists if _has_same_headings(each, own)), None):
            _add_headed(earlier, own)
        else:
            lists.append(own)
    whole: list[tuple[_List, Printout]] = []
    for each in lists:
        pairs = _rows_side_by_side(whole[-1][0], each) if whole else None
        if pairs:
            whole[-1] = whole[-1][0], _beside(whole[-1], _in_one_piece(each), each, pairs)
        else:
            if whole and _may_be_beside(whole[-1][0], each):
                whole[-1][1].doubts.append(
                    f"page {each.pages[0]} seems to hold more columns, but its rows do not line up"
                )
            whole.append((each, _in_one_piece(each)))
    return [printout for _, printout in whole], others


def _list_on(page: Printout, *, follows_a_list: bool) -> _List | None:
    """The page as the start of a list, if it has a row of headings with values under it."""
    if not page.rows:
        return None
    table = tables_in(page.sheet, {})[0]
    if table.runs_down:
        return None
    headings = page.by_line[table.heading_line]
    names = [text for text in headings.texts if not re.search(r": *\w", text)]
    # The last columns of a wide list may give no field, as those of remarks and revisions.
    is_known = sum(bool(likely_field(name)) for name in names) > 1 or (
        follows_a_list and 2 * sum(map(is_heading_text, names)) > len(headings.blocks)
    )
    if not is_known or 5 * headings.numbers > len(headings.blocks):
        return None
    band = [page.by_line[line] for line in table.band]
    rows, asides = _without_footer(page.rows, len(headings.blocks), band[-1])
    part = Printout(page.pages, rows, page.asides + asides, page.doubts)
    return _List(band, headings, [part], [headings])


def _without_footer(
    rows: list[PrintedRow], width: int, last_heading: PrintedRow | None = None
) -> tuple[list[PrintedRow], list[str]]:
    """The rows, and the text of any that stand far under the table, as a title block does."""
    start = rows.index(last_heading) + 1 if last_heading else 0
    body = rows[start:]
    full = [n for n, row in enumerate(body) if len(row.blocks) >= 0.6 * width and row.numbers]
    if not full:
        return rows, []
    end = start + full[-1] + 1
    table = rows[max(start - 1, 0) : end]
    usual = min((b.top - a.bottom for a, b in pairwise(table)), default=0)
    marks = _marks_of(table)

    def is_of_table(row: PrintedRow) -> bool:
        has_value = row.blocks[0].has_walls or any(map(_NUMBER.fullmatch, row.texts))
        return has_value and _share_in_line([row], marks) >= _LEAST_IN_LINE

    for n in range(end, len(rows)):
        is_far = rows[n].top - rows[n - 1].bottom > usual + table[-1].blocks[0].size
        if is_far and not is_of_table(rows[n]):
            # A note keeps its row, where its number ties it to the cells that refer to it.
            kept = [row for row in rows[n:] if _is_note(row) or is_of_table(row)]
            return rows[:n] + kept, [" ".join(row.texts) for row in rows[n:] if row not in kept]
    return rows, []


def _is_note(row: PrintedRow) -> bool:
    first = row.texts[0]
    return len(row.blocks) < 3 and (bool(mark_of(" ".join(row.texts))) or is_sentence(first))


def _first_full_row(page: Printout) -> PrintedRow | None:
    most = max((len(row.blocks) for row in page.rows), default=0)
    return next((row for row in page.rows if len(row.blocks) >= 0.6 * most), None)


def _list_in_line(page: Printout, lists: list[_List]) -> _List | None:
    """The list that a page with no headings goes on with."""
    first = _first_full_row(page)
    if first is None or 2 * sum(map(is_heading_text, first.texts)) > len(first.blocks):
        return None
    best, best_share = None, 0.0
    # Of two lists that fit as well, it is the turn of the shorter.
    for each in sorted(lists, key=lambda each: len(each.pages)):
        known = [row for row in each.full_rows if row.page in each.parts[-1].pages]
        own = [row for row in page.rows if 2 * len(row.blocks) > len(each.headings.blocks)]
        if not (known and own) or (not own[0].numbers and all(row.numbers for row in known)):
            continue
        share = _share_in_line(own, _marks_of(known))
        if share >= _LEAST_IN_LINE and share > best_share + 0.01:
            best, best_share = each, share
    return best


def _marks_of(rows: list[PrintedRow]) -> set[tuple[str, int]]:
    blocks = (block for row in rows[-_SAMPLE_ROWS:] for block in row.blocks)
    return {mark for block in blocks for mark in _marks(block, 1)}


def _share_in_line(rows: list[PrintedRow], marks: set[tuple[str, int]]) -> float:
    blocks = [block for row in rows[:_SAMPLE_ROWS] for block in row.blocks]
    return sum(not marks.isdisjoint(_marks(block, 0)) for block in blocks) / len(blocks)


def _marks(block: Block, slack: int) -> list[tuple[str, int]]:
    """Where a block starts, ends and has its middle: it is in line with one that shares any."""
    box = block.box
    if block.has_walls:
        places = {f"box {round(box.width / 4)}": box.left}
    else:
        places = {"left": box.left, "right": box.right, "middle": box.centre[0]}
    return [
        (f"{name} {is_numeric(block.text)}", round(x) + shift)
        for name, x in places.items()
        for shift in range(-slack, slack + 1)
    ]


def _refuse_if_headless(page: Printout, lists: list[_List]) -> None:
    """Tags that cannot be read must not be dropped in silence."""
    first = _first_full_row(page)
    is_like_a_list = first and len(first.blocks) > 4 and first.numbers > 2
    if lists and is_like_a_list and not tables_in(page.sheet, {})[0].runs_down:
        raise InputError(
            f"page {page.pages[0]} has rows of values with no headings, which do not line up with "
            "an earlier page's. Print it with the headings on every page."
        )


def _has_same_headings(one: _List, other: _List) -> bool:
    return [row.texts for row in one.band] == [row.texts for row in other.band]


def _add_below(earlier: _List, page: Printout, rows: list[PrintedRow]) -> None:
    """Add rows to the list's last part, less the page's header and footer."""
    part, width = earlier.parts[-1], len(earlier.headings.blocks)
    first_rows = earlier.parts[0].rows
    titles = [row.texts for row in first_rows[: first_rows.index(earlier.band[0])]]
    rows, asides = _without_footer([row for row in rows if row.texts not in titles], width)
    part = part.with_rows(part.rows + rows, page)
    part.asides += asides
    earlier.parts[-1] = part


def _add_headed(earlier: _List, own: _List) -> None:
    (page,) = own.parts
    first_rows = earlier.parts[0].rows
    titles = [row.texts for row in first_rows[: first_rows.index(earlier.band[0])]]
    above = page.rows[: page.rows.index(own.band[0])]
    page.asides += [" ".join(row.texts) for row in above if row.texts not in titles]
    pairs = zip(earlier.own_headings[-1].blocks, own.headings.blocks, strict=True)
    if all(abs(a.box.left - b.box.left) + abs(a.box.right - b.box.right) < 1 for a, b in pairs):
        _add_below(earlier, page, own.rows)
    else:
        rows = page.rows[len(above) :]
        earlier.parts.append(Printout(page.pages, rows, page.asides, page.doubts))
        earlier.own_headings.append(own.headings)


def _in_one_piece(own: _List) -> Printout:
    """The list's parts as one, with the columns of each matched by their headings."""
    whole, *later = own.parts
    if not later:
        return whole
    spans: dict[Block, tuple[float, float]] = dict(whole.spans)
    for part, headings in zip(later, own.own_headings[1:], strict=True):
        places: dict[int, float] = {0: 0}
        for block, first in zip(headings.blocks, own.headings.blocks, strict=True):
            (left, right), (start, end) = part.spans[block], spans[first]
            places |= {n: start + n - left for n in range(left, left + int(end - start) + 1)}
        for n in range(1, max(right for _, right in part.spans.values()) + 1):
            places.setdefault(n, places[n - 1] + 0.001)
        rows = part.rows[len(own.band) :]
        for block in (block for row in rows for block in row.blocks):
            left, right = part.spans[block]
            spans[block] = places[left], places[right]
        whole = whole.with_rows(whole.rows + rows, part)
    whole.given_spans = renumbered(spans)
    return whole


def _may_be_beside(left: _List, right: _List) -> bool:
    """Whether the right list gives other fields than the left, and does not say of what."""
    own, other = ({likely_field(text) for text in each.headings.texts} for each in (right, left))
    shares = set(left.headings.texts) & set(right.headings.texts)
    return bool(own - other - {""}) and "tag" not in own and not shares


def _rows_side_by_side(left: _List, right: _List) -> dict[PrintedRow, PrintedRow] | None:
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
    for row in (*left.band, *left.rows):
        on_page[right.pages[left.pages.index(row.page)]].append(row)
    pairs = {
        own: other
        for own in (*right.band, *right.rows)
        for other in on_page[own.page]
        if own.is_level_with(other)
    }
    is_level = all(pairs.get(own) is other for own, other in keyed)
    if is_level and all(pairs.get(row) in left.band for row in right.band):
        return pairs
    if is_keyed and len(left.band) == len(right.band):
        return dict((*zip(right.band, left.band, strict=True), *keyed))
    return None


def _beside(
    left: tuple[_List, Printout], right: Printout, own: _List, pairs: dict[PrintedRow, PrintedRow]
) -> Printout:
    """The two as one wide list. Columns that are printed on both pages are kept once."""
    first, whole = left
    repeated = 0
    for block, other in zip(own.headings.blocks, first.headings.blocks, strict=False):
        if block.text != other.text:
            break
        repeated = right.spans[block][1]
    width = max(last for _, last in whole.spans.values())
    spans: dict[Block, tuple[float, float]] = dict(whole.spans)
    seen = [row.texts for row in whole.rows]
    for row in right.rows:
        if row not in pairs:
            if row.texts not in seen:
                right.asides.append(" ".join(row.texts))
            continue
        added = [block for block in row.blocks if right.spans[block][0] > repeated]
        spans |= {b: (right.spans[b][0] + width, right.spans[b][1] + width) for b in added}
        pairs[row].beside += added
    return whole.with_rows(whole.rows, right, renumbered(spans))
