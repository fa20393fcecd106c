"""Lists that go on over pages downward, with their headings repeated or not."""

import re
from itertools import pairwise
from typing import NamedTuple

from twtui.model.errors import InputError
from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.printed_list import PrintedList
from twtui.taglist.formats.pdf.printout import Printout
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.formats.pdf.wide_lists import side_by_side
from twtui.taglist.layout.reader import tables_in
from twtui.taglist.layout.tables import is_heading_text, is_numeric, is_sentence
from twtui.taglist.lexicon.proposals import likely_field
from twtui.taglist.loose import mark_of

# A page with no headings goes on with a list if this share of its cells line up with the list's.
_LEAST_IN_LINE = 0.8
_SAMPLE_ROWS = 60
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


class _Guide(NamedTuple):
    """An upright line at `x` [pt], on which this `edge` of a number or of a word stands."""

    edge: str
    of_number: bool
    x: int


def with_lists_joined(pages: list[Printout]) -> tuple[list[Printout], list[Printout]]:
    """The lists that the pages hold, each in one piece; and the pages that are of none."""
    lists: list[PrintedList] = []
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
    return side_by_side(lists), others


def _list_on(page: Printout, *, follows_a_list: bool) -> PrintedList | None:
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
    heading_rows = [page.by_line[line] for line in table.band]
    rows, asides = _without_footer(page.rows, len(headings.blocks), heading_rows[-1])
    part = Printout(page.pages, rows, page.asides + asides, page.doubts)
    return PrintedList(heading_rows, headings, [part], [headings])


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
    guides = _guides_of(table)

    def is_of_table(row: PrintedRow) -> bool:
        has_value = row.blocks[0].has_walls or any(map(_NUMBER.fullmatch, row.texts))
        return has_value and _share_in_line([row], guides) >= _LEAST_IN_LINE

    for n in range(end, len(rows)):
        is_far = rows[n].top - rows[n - 1].bottom > usual + table[-1].blocks[0].size
        if is_far and not is_of_table(rows[n]):
            # A note keeps its row, where its number ties it to the cells that refer to it.
            kept = [row for row in rows[n:] if _is_note(row) or is_of_table(row)]
            return rows[:n] + kept, [" ".join(row.texts) for row in rows[n:] if row not in kept]
    return rows, []


def _is_note(row: PrintedRow) -> bool:
    """Whether the row is a numbered note or a sentence."""
    first = row.texts[0]
    return len(row.blocks) < 3 and (bool(mark_of(" ".join(row.texts))) or is_sentence(first))


def _first_full_row(page: Printout) -> PrintedRow | None:
    """The first row that has nearly as many blocks as any."""
    most = max((len(row.blocks) for row in page.rows), default=0)
    return next((row for row in page.rows if len(row.blocks) >= 0.6 * most), None)


def _list_in_line(page: Printout, lists: list[PrintedList]) -> PrintedList | None:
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
        share = _share_in_line(own, _guides_of(known))
        if share >= _LEAST_IN_LINE and share > best_share + 0.01:
            best, best_share = each, share
    return best


def _guides_of(rows: list[PrintedRow]) -> set[_Guide]:
    """The guides of the last of these rows, each with a point's slack to either side."""
    blocks = (block for row in rows[-_SAMPLE_ROWS:] for block in row.blocks)
    return {
        guide._replace(x=guide.x + shift)
        for block in blocks
        for guide in _guides(block)
        for shift in (-1, 0, 1)
    }


def _share_in_line(rows: list[PrintedRow], guides: set[_Guide]) -> float:
    """The share of the first rows' blocks that stand on one of these guides."""
    blocks = [block for row in rows[:_SAMPLE_ROWS] for block in row.blocks]
    return sum(not guides.isdisjoint(_guides(block)) for block in blocks) / len(blocks)


def _guides(block: Block) -> list[_Guide]:
    """Where a block starts, ends and has its middle: it is in line with one that shares any."""
    box = block.box
    if block.has_walls:
        places = {f"box {round(box.width / 4)}": box.left}
    else:
        places = {"left": box.left, "right": box.right, "middle": box.centre_x}
    return [_Guide(edge, is_numeric(block.text), round(x)) for edge, x in places.items()]


def _refuse_if_headless(page: Printout, lists: list[PrintedList]) -> None:
    """Raise InputError for a page of values that no list takes, as its tags would be lost."""
    first = _first_full_row(page)
    is_like_a_list = first and len(first.blocks) > 4 and first.numbers > 2
    if lists and is_like_a_list and not tables_in(page.sheet, {})[0].runs_down:
        raise InputError(
            f"page {page.first_page} has rows of values with no headings, which do not line up "
            "with an earlier page's. Print it with the headings on every page."
        )


def _has_same_headings(one: PrintedList, other: PrintedList) -> bool:
    return [row.texts for row in one.heading_rows] == [row.texts for row in other.heading_rows]


def _add_below(earlier: PrintedList, page: Printout, rows: list[PrintedRow]) -> None:
    """Add rows to the list's last part, less the page's header and footer."""
    part, width = earlier.parts[-1], len(earlier.headings.blocks)
    titles = earlier.titles
    rows, asides = _without_footer([row for row in rows if row.texts not in titles], width)
    part = part.with_rows(part.rows + rows, page)
    part.asides += asides
    earlier.parts[-1] = part


def _add_headed(earlier: PrintedList, own: PrintedList) -> None:
    """Add a page that repeats the list's headings; as a new part, if its columns have moved."""
    (page,) = own.parts
    titles = earlier.titles
    above = page.rows[: page.rows.index(own.heading_rows[0])]
    page.asides += [" ".join(row.texts) for row in above if row.texts not in titles]
    pairs = zip(earlier.own_headings[-1].blocks, own.headings.blocks, strict=True)
    if all(abs(a.box.left - b.box.left) + abs(a.box.right - b.box.right) < 1 for a, b in pairs):
        _add_below(earlier, page, own.rows)
    else:
        rows = page.rows[len(above) :]
        earlier.parts.append(Printout(page.pages, rows, page.asides, page.doubts))
        earlier.own_headings.append(own.headings)
