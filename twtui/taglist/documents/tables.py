"""A table of a joined document: its columns, its rows by name, and reading the wanted ones."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import MATCHED_BY
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.taglist.documents.blocks import Blocks, blocks_of, has_both_phases
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.keys import KeyColumns, key_columns, key_of, own_heading, unspaced_key
from twtui.taglist.documents.lines import of_the_line
from twtui.taglist.documents.phases import ReadPhase, take_phases
from twtui.taglist.documents.streams import doubt_plain_pressure, drop_analysis, name_by_composition
from twtui.taglist.layout.columns import Column, Layout, mapping_key
from twtui.taglist.layout.known import read_choices
from twtui.taglist.layout.records import SheetRecord, SortedRows, sort_rows
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.rows import ReadRecord, read_records

_CONCEPTS = {"line": "line_number", "stream": "stream"}


@dataclass(frozen=True, slots=True)
class JoinedRow:
    """One row as it was read. Its `phases` are the blocks that gave some of its values."""

    whole: ReadRecord
    phases: tuple[ReadRecord, ...] = ()


class NamedRows(NamedTuple):
    """The rows of a table that bear one name."""

    name: str
    records: list[SheetRecord]


@dataclass(frozen=True, eq=False)
class JoinedTable:
    """One table or form of a `file`, whose rows are named by `key`."""

    file: JoinedFile
    key: KeyColumns
    blocks: Blocks
    rows: SortedRows

    @classmethod
    def of(
        cls,
        file: JoinedFile,
        layout: Layout,
        key: KeyColumns,
        mapping: Mapping[str, str],
        reference: Reference,
    ) -> "JoinedTable":
        """The table, read as a document of this kind. Raises InputError."""
        if key.kind == "tag":
            if layout.problems:
                raise InputError(" ".join(layout.problems))
            blocks = Blocks(layout)
        else:
            has_blocks = key.kind == "stream" or has_both_phases(layout.table)
            choices = read_choices(mapping)
            blocks = blocks_of(layout, choices, reference) if has_blocks else Blocks(layout)
            chosen = set(map(mapping_key, file.own_mapping))
            phases = (replace(b, layout=of_the_line(b.layout, chosen)) for b in blocks.phases)
            whole = of_the_line(_with_key(blocks.whole, key), chosen)
            blocks = replace(blocks, whole=whole, phases=tuple(phases))
        if not blocks.together.fields - {"tag"}:
            return cls(file, key, blocks, _every_row(layout))
        return cls(file, key, blocks, sort_rows(blocks.together))

    @cached_property
    def layout(self) -> Layout:
        """All of its columns."""
        return self.blocks.together

    @cached_property
    def named(self) -> list[NamedRows]:
        """Each name with its rows. A row with no name goes on from the one above it."""
        found: dict[str, NamedRows] = {}
        above: NamedRows | None = None
        others = (key for key in key_columns(self.layout) if key.kind != self.key.kind)
        lines = [key for key in others if key.kind == "line"]
        for record in self.rows.records:
            if key := key_of(name := self.key.name_in(record.cells)):
                above = found.setdefault(key, NamedRows(name, []))
            elif any(column.index in record.cells for column in self.key.columns):
                above = None  # its name is struck out, or still to come
            elif above and any(
                line.name_in(record.cells) not in ("", line.name_in(above.records[0].cells))
                for line in lines
            ):
                above = None  # it is of another line, which has no such tag
            if above:
                above.records.append(record)
        return list(found.values())

    @cached_property
    def by_key(self) -> dict[str, list[SheetRecord]]:
        """The rows under each name's key."""
        return {key_of(name): records for name, records in self.named}

    @cached_property
    def _unspaced(self) -> dict[str, list[SheetRecord]]:
        found: dict[str, list[SheetRecord]] = {}
        for name, records in self.named:
            found.setdefault(unspaced_key(name), []).extend(records)
        return found

    def find(self, name: str) -> list[SheetRecord]:
        """The rows of this name."""
        return self.by_key.get(key_of(name)) or self._unspaced.get(unspaced_key(name), [])

    def are_cases(self, records: Collection[SheetRecord]) -> bool:
        """Whether each of these rows names another case, so that they are one line's."""
        column = self.layout.first_columns.get("case")
        names = {name_key(each.cells.get(column.index, "")) for each in records} if column else ()
        return len(records) == 1 or len(names) == len(records)

    def read(self, lines: Collection[int], reference: Reference) -> dict[int, JoinedRow]:
        """The rows on these lines of the sheet as they are read, by line."""

        def rows_in(layout: Layout) -> Iterator[ReadRecord]:
            return read_records(layout, self._without_zero_shares, reference, lines)

        phases = [[ReadPhase(b, row) for row in rows_in(b.layout)] for b in self.blocks.phases]
        found = {}
        for n, row in enumerate(rows_in(self.blocks.whole)):
            present = take_phases(row.account, [block[n] for block in phases]) if phases else []
            if any(each.value("density") for each in present):
                drop_analysis(row)
            if self.key.kind == "stream":
                doubt_plain_pressure(row)
                name_by_composition(row, reference)
            found[row.record.line] = JoinedRow(row, tuple(each.row for each in present))
        return found

    @cached_property
    def _without_zero_shares(self) -> SortedRows:
        """The rows, less the components that each stream does not have."""
        columns = self.blocks.whole.columns
        shares = {c.index for c in columns if c.concept_name == "composition"}
        if not shares:
            return self.rows
        records = [
            replace(
                r, cells={n: c for n, c in r.cells.items() if n not in shares or c.strip("0.,")}
            )
            for r in self.rows.records
        ]
        return replace(self.rows, records=records)

    @cached_property
    def fields(self) -> set[str]:
        """The fields that it gives a well."""
        return {name for name in self.layout.fields if FIELDS[name].group != "Identity"}


def _with_key(layout: Layout, key: KeyColumns) -> Layout:
    """The layout, with the column that names its rows known for that."""

    def as_key(column: Column) -> Column:
        table = layout.table
        # In a table across, the reader adds `Units` or `tag` to the label of the top row.
        label = table.sheet.rows[column.index].get(table.heading_line) if table.across else None
        return replace(
            column,
            label=label or own_heading(column, layout) or key.kind,
            meaning=None,
            second=None,
            concept=concept(_CONCEPTS[key.kind]),
            certainty="known",
            why=MATCHED_BY,
        )

    # The size or the fluid in a line's number still gives that field.
    indexes = {
        column.index
        for column in key.columns
        if len(key.columns) == 1 or not column.meaning or column.meaning.field == "tag"
    }
    columns = (as_key(c) if c.index in indexes else c for c in layout.columns)
    return replace(layout, columns=tuple(columns))


def _every_row(layout: Layout) -> SortedRows:
    """The rows of a table that gives no field, such as one that leads from lines to streams."""
    return SortedRows(
        [SheetRecord(line, cells, {}) for line, cells in layout.table.records.items()]
    )
