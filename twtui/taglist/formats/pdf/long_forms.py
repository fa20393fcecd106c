"""Forms and calculation reports that take several pages for one tag."""

import re
from dataclasses import dataclass
from itertools import pairwise

from twtui.model.fields import FIELDS
from twtui.taglist.formats.pdf.printout import Printout
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.layout.forms import label_and_value
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.lexicon.proposals import likely_field
from twtui.units.kinds import KINDS

# A page goes on with a form only if it has this many labels with a number.
_LEAST_VALUES = 2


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
    read = [_read(page) for page in pages]
    groups = _groups(read, by_tag_alone=False)
    # A page that names no tag may speak of them all, unless every form has such a page.
    if len({len(group) > 1 for group in groups if any(each.tags for each in group)}) > 1:
        groups = _groups(read, by_tag_alone=True)
    return [_joined(group) for group in groups]


def _read(page: Printout) -> _FormPage:
    labelled = [
        (likely_field(label), value or following)
        for row in page.rows
        for text, following in pairwise([*row.texts, ""])
        for label, value in [label_and_value(text)]
        if not is_numeric(label)
    ]
    measured = {name for name, _ in labelled if name in FIELDS and FIELDS[name].kind in KINDS}
    tags = {value for name, value in labelled if name == "tag" and value}
    return _FormPage(page, frozenset(measured), frozenset(tags))


def _groups(pages: list[_FormPage], *, by_tag_alone: bool) -> list[list[_FormPage]]:
    groups: list[list[_FormPage]] = []
    for page in pages:
        if groups and _goes_on(groups[-1], page, by_tag_alone=by_tag_alone):
            groups[-1].append(page)
        else:
            groups.append([page])
    return groups


def _goes_on(group: list[_FormPage], own: _FormPage, *, by_tag_alone: bool) -> bool:
    fields = frozenset().union(*(each.fields for each in group))
    tags = frozenset().union(*(each.tags for each in group))
    if not fields or own.page.pages[0] != group[-1].page.pages[0] + 1:
        return False
    if (tags and own.tags - tags) or 2 * len(own.fields & fields) > len(own.fields):
        return False
    texts = [" ".join(row.texts) for row in own.page.rows]
    names_tag = any(re.search(rf"{re.escape(tag)}(?!\w)", text) for tag in tags for text in texts)
    values = sum(bool(row.numbers and len(row.blocks) > 1) for row in own.page.rows)
    values += sum(bool(re.search(r"[:=] ?\d", text)) for text in texts)
    return values >= _LEAST_VALUES and (names_tag or not by_tag_alone)


def _joined(group: list[_FormPage]) -> Printout:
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
