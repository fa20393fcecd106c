"""What is left over around a file's tags, given to each tag that it may be about."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from twtui.model.reading import LeftOver
from twtui.reference.records.service import SOUR
from twtui.taglist.cells.service import ServiceCells, add_special
from twtui.taglist.layout.columns import Column, Layout, mapping_key
from twtui.taglist.layout.records import SheetRecord, SortedRows
from twtui.taglist.layout.tables import as_text
from twtui.taglist.lexicon.proposals import terms_of
from twtui.taglist.lexicon.terms import terms_in
from twtui.taglist.loose import Audience, LooseText, comments_of, loose_row, mark_of, rows_of_other
from twtui.taglist.printed import print_doubts
from twtui.taglist.prose.setting import Setting
from twtui.taglist.prose.statements import words
from twtui.taglist.rows import ReadRecord
from twtui.taglist.sheet import Sheet, is_struck
from twtui.units.parse import is_bare

# A note may name a tag by any of these.
_NAMING = ("line_number", "equipment", "sensor_tag", "loop", "stream")
# Each record of a table, with the number of its tag.
Records = Sequence[tuple[int, SheetRecord]]


def left_over_around(
    tags: Sequence[Sequence[ReadRecord]],
    tables: Sequence[tuple[Layout, SortedRows]],
    others: Sequence[Sheet],
    aside: Collection[str],
) -> list[list[LeftOver]]:
    """For each tag, what the titles, notes, comments and `others` sheets could mean for it.

    `aside` has the keys of the places that the user set aside.
    """
    found: list[list[LeftOver]] = [[] for _ in tags]
    for layout, _ in tables:
        for n, doubt in _print_doubts(layout, tags):
            if mapping_key(doubt.place) not in aside:
                found[n].append(doubt)
    texts: list[tuple[LooseText, Collection[int] | None]]
    texts = [each for layout, rows in tables for each in _of_table(layout, rows, tags)]
    texts += [
        # A hidden sheet mostly holds lists to pick from, so speaks only of the tags that it names.
        (loose, () if sheet.hidden else None)
        for sheet in others
        for loose in rows_of_other(sheet)
    ]
    texts = [(loose, among) for loose, among in texts if mapping_key(loose.place) not in aside]
    if not texts or not tags:
        return found
    audience, unused_cells = _audience(tags), tags[0][0].reader.unused_cells
    keyed = {loose.place for loose, _ in texts if loose.is_table_row and audience.named(loose.text)}
    for loose, among in texts:
        for piece, about in audience.pieces(loose):
            # Where some rows of a line list name these tags, the rest are of other lines.
            if about is None and piece.is_table_row and piece.place in keyed:
                continue
            heading = terms_of(piece.heading) if piece.heading else frozenset()
            setting = Setting(unused_cells.units, heading, fills=piece.lone)
            if cell := unused_cells.prose(piece.place, piece.text, setting):
                for n in about or (range(len(tags)) if among is None else among):
                    found[n].append(cell)
    return found


def apply_service_notes(
    tags: Sequence[Sequence[ReadRecord]],
    tables: Sequence[tuple[Layout, SortedRows]],
    aside: Collection[str],
) -> None:
    """Put each tag in sour service that a note beside its table asks it for."""
    if not tags:
        return
    for layout, rows in tables:
        cells = ServiceCells(layout, tags[0][0].reader.reference)
        for loose, among in _of_table(layout, rows, tags):
            if mapping_key(loose.place) in aside or not cells.asks_for_sour(loose.text):
                continue
            for piece, about in _audience(tags).pieces(loose):
                if cells.asks_for_sour(piece.text):
                    for n in about or among:
                        for row in tags[n]:
                            add_special(row.account, SOUR)


def _print_doubts(
    layout: Layout, tags: Sequence[Sequence[ReadRecord]]
) -> Iterator[tuple[int, LeftOver]]:
    """Each doubt about a PDF's print, after the number of each tag that it bears on."""
    if not layout.sheet.doubts:
        return
    records = _records_of(layout, tags)
    for doubt, line in print_doubts(layout):
        yield from ((n, doubt) for n in {n for n, each in records if line in (None, each.line)})


def _records_of(layout: Layout, tags: Sequence[Sequence[ReadRecord]]) -> Records:
    return [(n, row.record) for n, own in enumerate(tags) for row in own if row.layout is layout]


def _of_table(
    layout: Layout, rows: SortedRows, tags: Sequence[Sequence[ReadRecord]]
) -> Iterator[tuple[LooseText, Collection[int]]]:
    """Each piece of loose text of one table, with the tags that it stands among."""
    records = _records_of(layout, tags)
    every = {n for n, _ in records}
    for loose in (*_titles(layout), *_about_all(layout, records)):
        yield loose, every
    yield from _notes(layout, rows, records)
    for loose, own in _comments(layout, records):
        yield loose, own or every


def _labels_by_row(layout: Layout) -> dict[int, str]:
    """The used label in each row of the sheet, where the labels run down the side."""
    used = (each for each, _ in layout.known if layout.table.runs_down)
    return {each.head.row or each.index: each.label for each in used}


def _titles(layout: Layout) -> Iterator[LooseText]:
    """The sheet's name, and the text that stands outside the table's own cells."""
    table, by_row = layout.table, _labels_by_row(layout)
    # A name such as `70 % load` tells which case the sheet holds.
    if re.search(r"\d\W*%|\d ?[^\W\d_]", table.sheet.name):
        yield LooseText(f"sheet {table.sheet.name}", table.sheet.name, heading="case")
    # A title over the headings may have been taken for a group of them.
    titles = {line: cells for line, cells in table.band.items() if line < table.heading_line}
    for line, cells in (titles | table.loose).items():
        # A form's line numbers are no values.
        said = {n: c for n, c in cells.items() if not (c.isdecimal() and (line, n) in table.labels)}
        yield from loose_row(f"row {line}", said)
        # A cell beside a value is read under that value's label.
        extra = [cell for n, cell in cells.items() if (line, n) not in table.labels]
        if len(extra) == 1 and line in by_row and not is_struck(extra[0]):
            yield LooseText(f"row {line}", extra[0], heading=by_row[line])


def _notes(
    layout: Layout, rows: SortedRows, records: Records
) -> Iterator[tuple[LooseText, set[int]]]:
    """The rows of the table that hold no tag. One between two tags is of the tag beside it."""
    if not rows.left_out:
        return
    every, last = {n for n, _ in records}, max((record.line for _, record in records), default=0)
    beside: dict[int, set[int]] = {}
    for n, record in records:
        for line in record.notes:
            beside.setdefault(line, set()).add(n)
    noun = "column" if layout.table.across else "row"
    # A number alone under the prices or the quantities is a total.
    counted = {each.index for each in layout.columns if _holds_amounts(each)}
    for line, cells in rows.left_out.items():
        if cells.keys() <= counted and all(map(is_bare, cells.values())):
            continue
        yield from _footnotes(f"{noun} {line}", as_text(cells), layout, records)
        among = beside[line] if line in beside and line < last else every
        yield from ((loose, among) for loose in loose_row(f"{noun} {line}", cells))


def _holds_amounts(column: Column) -> bool:
    if column.meaning:
        return column.meaning.field == "quantity"
    return bool(column.concept and column.concept.name in ("price", "item"))


def _comments(layout: Layout, records: Records) -> Iterator[tuple[LooseText, set[int]]]:
    """Each comment and text box, with the tags of the record that it stands on, if any."""
    table, by_row = layout.table, _labels_by_row(layout)
    labels = {column.index: column.label for column in layout.columns}
    for (row, column), loose in comments_of(table.sheet):
        if not row:  # a text box stands in no row and under no heading
            yield loose, set()
            continue
        line, head = (column, row) if table.across else (row, column)
        if table.is_form:
            if not min(table.sheet.rows) <= row <= max(table.sheet.rows):
                continue
            head = table.places.get((row, column), -1)
        own = {n for n, record in records if record.line == line and not table.is_form}
        # A comment is read under its cell's heading, so that `now 12` has a meaning.
        label = labels.get(head) or by_row.get(row, "")
        label = label if terms_of(label) else ""
        yield LooseText(loose.place, f"{label} {loose.text}".strip(), heading=label), own
        yield loose, own


def _about_all(layout: Layout, records: Records) -> Iterator[LooseText]:
    """The remarks in one tag's row that speak of both wells, or of all."""
    columns = [each for each in layout.columns if each.concept_name == "remarks"]
    cells = {
        (c.label, record.cells.get(c.index, "")): None for c in columns for _, record in records
    }
    for label, cell in cells:
        pairs = pairwise(terms_in(cell))
        if any(first in words().all and second == "well" for first, second in pairs):
            yield LooseText(label, cell)


def _footnotes(
    place: str, text: str, layout: Layout, records: Records
) -> Iterator[tuple[LooseText, set[int]]]:
    """A footnote under the heading of each used cell that carries its mark."""
    if mark := mark_of(text):
        for column, _ in layout.known:
            marked = {n for n, each in records if each.cells.get(column.index, "").endswith(mark)}
            if marked:
                yield LooseText(place, text, heading=column.label), marked


def _audience(tags: Sequence[Sequence[ReadRecord]]) -> Audience:
    """The tags by the names that a note may call them, and by the notes that they refer to."""
    audience = Audience()
    for number, own in enumerate(tags):
        for row in own:
            cells = row.record.cells
            by_concept = [
                (c.concept.name, cells.get(c.index, "")) for c in row.layout.columns if c.concept
            ]
            names = [
                own[0].account.common["tag"],
                *(cell for name, cell in by_concept if name in _NAMING),
            ]
            names += [f"item{cell}" for name, cell in by_concept if name == "item" and cell]
            remarks = [cell for name, cell in by_concept if name == "remarks"]
            audience.add(number, names, cells.values(), remarks)
    return audience
