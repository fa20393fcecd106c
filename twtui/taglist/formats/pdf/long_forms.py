"""Forms and calculation reports that take several pages for one tag."""

import re
from dataclasses import dataclass
from itertools import pairwise

from twtui.model.fields import FIELDS
from twtui.taglist.formats.pdf.printout import Printout
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.layout.forms import label_and_value
from twtui.taglist.layout.numbering import unnumbered
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.lexicon.proposals import likely_field
from twtui.units.kinds import KINDS

# A page goes on with a form only if it has this many labels with a number.
_LEAST_VALUES = 2
# And a page with no labels, only if it has this many rows of numbers.
_LEAST_LEVEL = 4


@dataclass(frozen=True, slots=True)
class _FormPage:
    """A page, the quantities that its labels name, and the tags that it gives."""

    page: Printout
    fields: frozenset[str]
    tags: frozenset[str]


def with_forms_joined(pages: list[Printout]) -> list[Printout]:
    """The pages, with those that go on with one form joined."""
    if len(pages) < 2:
        return pages
    read: list[_FormPage] = []
    for own in map(_form_page, pages):
        if labelled := _page_with_labels(own, read):
            read[read.index(labelled)] = _form_page(_widened(labelled.page, own.page))
        else:
            read.append(own)
    groups = _groups(read, needs_tag=False)
    # A page that names no tag may speak of them all, unless every form has such a page.
    if len({len(group) > 1 for group in groups if any(each.tags for each in group)}) > 1:
        groups = _groups(read, needs_tag=True)
    return [_joined(group) for group in groups]


def _form_page(page: Printout) -> _FormPage:
    """The page, with the fields and tags that its labels give."""
    labelled = [
        (likely_field(label), value or following)
        for row in page.rows
        for text, following in pairwise([*row.texts, ""])
        for label, value in [label_and_value(unnumbered(text))]
        if not is_numeric(label)
    ]
    measured = {name for name, _ in labelled if name in FIELDS and FIELDS[name].kind in KINDS}
    tags = {value for name, value in labelled if name == "tag" and value}
    return _FormPage(page, frozenset(measured), frozenset(tags))


def _page_with_labels(own: _FormPage, earlier: list[_FormPage]) -> _FormPage | None:
    """The page to whose right a page of values with no labels belongs, as more tags do."""
    if own.fields or own.tags or sum(bool(row.numbers) for row in own.page.rows) < _LEAST_LEVEL:
        return None

    def misfits(other: _FormPage) -> int:
        pairs = ((row, _level_row(row, other.page)) for row in own.page.rows)
        return sum(
            not left or is_numeric(left.texts[-1]) != is_numeric(row.texts[0])
            for row, left in pairs
        )

    labelled = [each for each in reversed(earlier) if each.fields]
    best = min(labelled, key=misfits, default=None)
    return best if best and 4 * misfits(best) <= len(own.page.rows) else None


def _level_row(row: PrintedRow, page: Printout) -> PrintedRow | None:
    """The page's row that stands as high as this one of another page, if any."""
    return next((each for each in page.rows if each.is_level_with(row)), None)


def _widened(left: Printout, right: Printout) -> Printout:
    """The left page, with the right one's blocks moved to its side."""
    start = min(block.box.left for row in right.rows for block in row.blocks)
    shift = max(block.box.right for row in left.rows for block in row.blocks) - start + 20
    for row in right.rows:
        home = _level_row(row, left)
        if home is None:
            right.asides.append(" ".join(row.texts))
        elif home.texts != row.texts or row.numbers:  # else it is each page's header or footer
            for block in row.blocks:
                box = block.box
                block.box = box._replace(left=box.left + shift, right=box.right + shift)
            home.blocks += row.blocks
    return left.with_rows(left.rows, right)


def _groups(pages: list[_FormPage], *, needs_tag: bool) -> list[list[_FormPage]]:
    """The pages of each form. With `needs_tag`, a later page must name its form's tag."""
    groups: list[list[_FormPage]] = []
    for page in pages:
        if groups and _goes_on(groups[-1], page, needs_tag=needs_tag):
            groups[-1].append(page)
        else:
            groups.append([page])
    return groups


def _goes_on(group: list[_FormPage], own: _FormPage, *, needs_tag: bool) -> bool:
    """Whether a page follows the group's last, and gives other values of the same tag."""
    fields = frozenset().union(*(each.fields for each in group))
    tags = frozenset().union(*(each.tags for each in group))
    if not fields or own.page.first_page - 1 not in group[-1].page.pages:
        return False
    if (tags and own.tags - tags) or 2 * len(own.fields & fields) > len(own.fields):
        return False
    texts = [" ".join(row.texts) for row in own.page.rows]
    names_tag = any(re.search(rf"{re.escape(tag)}(?!\w)", text) for tag in tags for text in texts)
    values = sum(bool(row.numbers and len(row.blocks) > 1) for row in own.page.rows)
    values += sum(bool(re.search(r"[:=] ?\d", text)) for text in texts)
    return values >= _LEAST_VALUES and (names_tag or not needs_tag)


def _joined(group: list[_FormPage]) -> Printout:
    """A form's pages as one, without their repeated headers and footers."""
    whole = group[0].page
    tags = frozenset().union(*(each.tags for each in group))
    for each in group[1:]:
        rows = [row for row in each.page.rows if not _is_repeat(row, whole.rows, tags)]
        whole = whole.with_rows(whole.rows + rows, each.page)
    return whole


def _is_repeat(row: PrintedRow, earlier: list[PrintedRow], tags: frozenset[str]) -> bool:
    """Whether the row is of a header or footer that each page has."""
    names_tag = any(tag in text for tag in tags for text in row.texts)
    return any(
        row.texts == each.texts and (names_tag or abs(row.top - each.top) < 1) for each in earlier
    )
