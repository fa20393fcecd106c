"""The titles and notes around a joined document's tables, given to the rows that they are about."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from twtui.taglist.around import apply_service_notes, left_over_around
from twtui.taglist.cells.account import Account
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.tables import JoinedRow, JoinedTable
from twtui.taglist.layout.known import keys_set_aside
from twtui.taglist.rows import ReadRecord
from twtui.taglist.sheet import Sheet


def add_loose_text(
    file: JoinedFile,
    read: Mapping[JoinedTable, Mapping[int, JoinedRow]],
    other_sheets: Sequence[Sheet],
) -> None:
    """Give each row that was `read` of the file's tables the text that may be about it."""
    tables = [table for table in read if read[table]]
    # The notes under another area's table may be those of the whole document.
    others = [*other_sheets, *(_notes_of(table) for table in read if not read[table])]
    # A note may be of a line that has no well, so every row is there to be named.
    rows = [[row] for table in tables for row in _every_row(table, read[table])]
    laid_out = [(table.layout, table.rows) for table in tables]
    aside = keys_set_aside(file.own_mapping)
    apply_service_notes(rows, laid_out, aside)
    arounds = left_over_around(rows, laid_out, others, aside)
    for (row,), around in zip(rows, arounds, strict=True):
        row.account.left_over += around


def _every_row(table: JoinedTable, read: Mapping[int, JoinedRow]) -> Iterator[ReadRecord]:
    """Each row with its name for a tag. One that was not read has an empty account."""
    reader = replace(next(iter(read.values())).whole.reader, layout=table.layout)
    for record in table.rows.records:
        own = read.get(record.line)
        row = ReadRecord(reader, record, own.whole.account if own else Account())
        row.account.common["tag"] = table.key.name_in(record.cells)
        yield row


def _notes_of(table: JoinedTable) -> Sheet:
    """A sheet with only the notes that stand under a table."""
    last = max((record.line for record in table.rows.records), default=0)
    notes = {line: cells for line, cells in table.rows.left_out.items() if line > last}
    return Sheet(table.layout.sheet.name, notes)
