"""The rows of one page or of several, with their columns, and the sheet that they make."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from statistics import median

from twtui.model.text import quoted
from twtui.taglist.formats.pdf.blocks import Block, blocks_of
from twtui.taglist.formats.pdf.captions import with_captions_beside
from twtui.taglist.formats.pdf.columns import spans_of
from twtui.taglist.formats.pdf.ink import Ink, MarkUp, Rectangle
from twtui.taglist.formats.pdf.revision_marks import without_revision_marks
from twtui.taglist.formats.pdf.rows import PrintedRow, rows_of
from twtui.taglist.formats.pdf.rulings import Rulings
from twtui.taglist.formats.pdf.snippets import snippets_of
from twtui.taglist.formats.pdf.spans import Spans
from twtui.taglist.formats.pdf.ticks import only_ticked
from twtui.taglist.sheet import Sheet

_PAGE_NUMBER = re.compile(
    r"(?:page|sheet|seite|blatt|p[aá]gina|hoja|folha|foglio|blad|feuille|p\.)"
    r" ?\d+(?: ?(?:of|von|de|di|van|sur|/) ?\d+)?|- ?\d+ ?-",
    re.IGNORECASE,
)
_BARE_PAGE_NUMBER = re.compile(r"\d{1,3}(?: ?(?:/|of) ?\d{1,3})?")
_DATE_OR_REVISION = re.compile(r"(?i)\brev\w*\.? ?\d+|\d+[-./]\w+[-./]\d+|\d+:\d\d")
# A page's header or footer lies within this share of its height from the edge.
_MARGIN = 0.1


@dataclass(eq=False)
class Printout:
    """Rows in order, from these `pages`. Unless `given_spans` says, they show their own columns.

    `asides` are texts that stand in no row, and `doubts` what could be about any of its tags.
    """

    pages: list[int]
    rows: list[PrintedRow]
    asides: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    given_spans: Spans | None = None

    @property
    def first_page(self) -> int:
        """The number of the page on which it starts."""
        return self.pages[0]

    @cached_property
    def spans(self) -> Spans:
        """The first and last column of each block."""
        return self.given_spans or (spans_of(self.rows) if self.rows else {})

    @cached_property
    def by_line(self) -> dict[int, PrintedRow]:
        """Its rows by their numbers on the sheet. A wide gap on a page leaves a blank row."""
        steps = list(pairwise(self.rows))
        usual = median([b.top - a.bottom for a, b in steps] or [0])
        lines = [1]
        for above, row in steps:
            is_far = row.top - above.bottom > max(usual, 0) + row.blocks[0].size
            lines.append(lines[-1] + (2 if is_far and row.page == above.page else 1))
        return dict(zip(lines, self.rows, strict=False))

    @cached_property
    def sheet(self) -> Sheet:
        """Its cells."""
        first, last = min(self.pages), max(self.pages)
        sheet = Sheet(f"page {first}" if first == last else f"pages {first}-{last}", printed=True)
        for line, row in self.by_line.items():
            for block in (*row.blocks, *row.beside):
                (left, right), bottom = self.spans[block], self._last_line(block, line)
                taken = sheet.rows.get(line, {}).get(left)
                sheet.put(line, left, f"{taken} | {block.text}" if taken else block.text)
                if right > left or bottom > line:
                    sheet.merges.append((line, left, bottom, right))
                if block.doubt:
                    sheet.doubts[line, left] = block.doubt
                if block.comments:
                    sheet.comments[line, left] = "\n".join(block.comments)
        sheet.comments |= {(0, n): text for n, text in enumerate(dict.fromkeys(self.asides), 1)}
        sheet.doubts |= {(0, n): text for n, text in enumerate(dict.fromkeys(self.doubts), 1)}
        return sheet

    def _last_line(self, block: Block, line: int) -> int:
        """The last row that a block's box reaches over."""
        page = self.by_line[line].page
        while block.is_boxed and (below := self.by_line.get(line + 1)):
            if below.page != page or below.top > block.box.bottom - 1:
                break
            line += 1
        return line

    def with_rows(
        self, rows: list[PrintedRow], other: "Printout", spans: Spans | None = None
    ) -> "Printout":
        """The printout of these rows, which come from this one and the other."""
        return Printout(
            self.pages + other.pages,
            rows,
            self.asides + other.asides,
            self.doubts + other.doubts,
            spans,
        )


def printout_of(ink: Ink, number: int) -> Printout:
    """What one page shows. Its hidden and struck text is marked already."""
    snippets = only_ticked(snippets_of(ink, Rulings(ink.strokes)))
    snippets, strokes = without_revision_marks(snippets, ink.strokes)
    blocks, asides = blocks_of(snippets, Rulings(strokes))
    blocks = [each for each in blocks if not _PAGE_NUMBER.fullmatch(each.text)]
    page = Printout([number], rows_of(blocks, number), asides)
    page.rows = [each for each in page.rows if not _is_page_number(each, page.rows, ink.page)]
    for mark_up in ink.mark_ups:
        _add_mark_up(mark_up, blocks, page)
    page.rows = with_captions_beside(page.rows)
    return page


def _is_page_number(row: PrintedRow, rows: list[PrintedRow], page: Rectangle) -> bool:
    """Whether the row is a lone number in the page's top or bottom margin."""
    is_in_margin = min(row.top - page.top, page.bottom - row.bottom) < _MARGIN * page.height
    is_bare = len(row.blocks) == 1 and _BARE_PAGE_NUMBER.fullmatch(row.texts[0])
    return bool(is_bare) and is_in_margin and row in (rows[0], rows[-1])


def _add_mark_up(mark_up: MarkUp, blocks: list[Block], page: Printout) -> None:
    """Give a mark-up to the blocks under it as a comment; also as a doubt, if it may correct."""
    text = " ".join(mark_up.text.split())
    touched = [each for each in blocks if each.box.within(mark_up.box.grown(1)).area > 0]
    has_value = re.search(r"(?<![\w-])\d", _DATE_OR_REVISION.sub("", text)) is not None
    what = f"the mark-up {quoted(text)}" if text else "a drawn mark-up"
    for block in touched:
        if text:
            block.comments.append(text)
        if mark_up.drawn or has_value or not mark_up.is_stamp:
            block.doubt = f"{what} lies on it"
    # What lies on a label or a note may be meant for any value near it.
    if not any(re.match(r"\W?\d", each.text) for each in touched):
        if text:
            page.asides.append(text)
        if mark_up.drawn or has_value:
            page.doubts.append(f"page {page.first_page} has {what}, which may correct a value")
