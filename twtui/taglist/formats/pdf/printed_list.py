"""A list that is printed on one page or several, under one set of headings."""

from dataclasses import dataclass

from twtui.taglist.formats.pdf.blocks import Block
from twtui.taglist.formats.pdf.printout import Printout
from twtui.taglist.formats.pdf.rows import PrintedRow
from twtui.taglist.formats.pdf.spans import renumbered


@dataclass(eq=False)
class PrintedList:
    """A list so far. Each of its `parts` starts with the headings, and has its own column widths.

    `heading_rows` are the first part's, of which `headings` is the main one. `own_headings` has
    that row of each part.
    """

    heading_rows: list[PrintedRow]
    headings: PrintedRow
    parts: list[Printout]
    own_headings: list[PrintedRow]

    @property
    def pages(self) -> list[int]:
        """The numbers of its pages."""
        return [page for part in self.parts for page in part.pages]

    @property
    def titles(self) -> list[list[str]]:
        """The texts of each row over the first page's headings, which later pages may repeat."""
        rows = self.parts[0].rows
        return [row.texts for row in rows[: rows.index(self.heading_rows[0])]]

    @property
    def rows(self) -> list[PrintedRow]:
        """The rows under the headings."""
        repeats = [each.texts for each in self.heading_rows]
        rows = [row for part in self.parts for row in part.rows]
        return [
            row for row in rows[rows.index(self.heading_rows[-1]) + 1 :] if row.texts not in repeats
        ]

    @property
    def full_rows(self) -> list[PrintedRow]:
        """The rows that have a block under most of the headings."""
        return [row for row in self.rows if 2 * len(row.blocks) > len(self.headings.blocks)]


def in_one_piece(own: PrintedList) -> Printout:
    """The list's parts as one, with the columns of each matched by their headings."""
    whole, *later = own.parts
    if not later:
        return whole
    spans: dict[Block, tuple[float, float]] = dict(whole.spans)
    for part, headings in zip(later, own.own_headings[1:], strict=True):
        # By the part's column, the whole's. One under no heading goes just after the one before.
        places: dict[int, float] = {0: 0}
        for block, first in zip(headings.blocks, own.headings.blocks, strict=True):
            (left, right), (start, end) = part.spans[block], spans[first]
            places |= {n: start + n - left for n in range(left, left + int(end - start) + 1)}
        for n in range(1, max(span.last for span in part.spans.values()) + 1):
            places.setdefault(n, places[n - 1] + 0.001)
        rows = part.rows[len(own.heading_rows) :]
        for block in (block for row in rows for block in row.blocks):
            left, right = part.spans[block]
            spans[block] = places[left], places[right]
        whole = whole.with_rows(whole.rows + rows, part)
    whole.given_spans = renumbered(spans)
    return whole
