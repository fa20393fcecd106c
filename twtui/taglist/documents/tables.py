"""A table of a joined document: its columns, its rows by name, and reading the wanted ones."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from twtui.intake.possibilities import as_absolute
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import MATCHED_BY, LeftOver, Possibility
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.taglist.cells.account import Account
from twtui.taglist.cells.analyses import AnalysisReader
from twtui.taglist.documents.blocks import Blocks, blocks_of
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.keys import KeyColumns, key_columns, key_of, own_heading, unspaced_key
from twtui.taglist.documents.lines import of_the_line
from twtui.taglist.documents.phases import ReadPhase, phase_of, take_phases
from twtui.taglist.headings.units import name_and_unit
from twtui.taglist.layout.columns import Column, Layout, mapping_key
from twtui.taglist.layout.known import read_choice
from twtui.taglist.layout.records import SheetRecord, SortedRows, sort_rows
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.rows import ReadRecord, read_records

_CONCEPTS = {"line": "line_number", "stream": "stream"}


@dataclass(frozen=True, slots=True)
class JoinedRow:
    """One row as it was read. Its `phases` are the blocks that gave some of its values."""

    whole: ReadRecord
    phases: tuple[ReadRecord, ...] = ()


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
            choices = {mapping_key(h): read_choice(text) for h, text in mapping.items()}
            blocks = blocks_of(layout, choices, reference, streams=key.kind == "stream")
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
    def named(self) -> list[tuple[str, list[SheetRecord]]]:
        """Each name with its rows. A row with no name goes on from the one above it."""
        found: dict[str, tuple[str, list[SheetRecord]]] = {}
        above: tuple[str, list[SheetRecord]] = "", []
        others = [key for key in key_columns(self.layout) if key.kind != self.key.kind]
        for record in self.rows.records:
            if key := key_of(name := self.key.name_in(record.cells)):
                above = found.setdefault(key, (name, []))
            elif any(column.index in record.cells for column in self.key.columns):
                above = "", []  # its name is struck out, or still to come
            elif above[1] and any(
                other.name_in(record.cells) not in ("", other.name_in(above[1][0].cells))
                for other in others
                if other.kind == "line"
            ):
                above = "", []  # it is of another line, which has no such tag
            above[1].append(record)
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
        """These rows, by line."""

        def rows_in(layout: Layout) -> Iterator[ReadRecord]:
            return read_records(layout, self._without_zero_shares, reference, lines)

        phases = [[ReadPhase(b, row) for row in rows_in(b.layout)] for b in self.blocks.phases]
        found = {}
        for n, row in enumerate(rows_in(self.blocks.whole)):
            present = take_phases(row.account, [block[n] for block in phases]) if phases else []
            if any(each.value("density") for each in present):
                _drop_analysis(row)
            if self.key.kind == "stream":
                _doubt_plain_pressure(row)
                _name_by_composition(row, reference)
            found[row.record.line] = JoinedRow(row, tuple(each.row for each in present))
        return found

    @cached_property
    def _without_zero_shares(self) -> SortedRows:
        """The rows, less the components that each stream does not have."""
        columns = self.blocks.whole.columns
        shares = {c.index for c in columns if c.concept and c.concept.name == "composition"}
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


def _shares_in(row: ReadRecord) -> list[Column]:
    """The columns of the components that a stream has."""
    of_shares = (c for c in row.layout.columns if c.concept and c.concept.name == "composition")
    return [column for column in of_shares if column.index in row.record.cells]


def _drop_analysis(row: ReadRecord) -> None:
    """Take back a composition that was made the fluid, as a phase's block has the density."""
    account, labels = row.account, {column.label for column in _shares_in(row)}
    if len(labels & set(account.also_read)) > 1 and ";" in account.common.get("fluid", ""):
        name, colon, _ = account.common.pop("fluid").partition(": ")
        if colon:
            account.common |= {"fluid": name}
        account.also_read = [label for label in account.also_read if label not in labels]


def _name_by_composition(row: ReadRecord, reference: Reference) -> None:
    """A stream with no fluid's name is its one component; or, with no density, its mixture."""
    account, cells = row.account, row.record.cells
    if account.gives("fluid"):
        return
    shares = _shares_in(row)
    if len(shares) == 1 and re.fullmatch(r"1(?:00)?(?:[.,]0+)?", cells[shares[0].index]):
        name = name_and_unit(shares[0].head.parts[-1]).name
        if record := reference.fluid_name(name).record:
            is_steam = record.coolprop == "Water" and phase_of(account.common) == "gas"
            account.common["fluid"] = "steam" if is_steam else name
            account.also_read.append(shares[0].label)
    elif not account.gives("density"):
        # A molecular weight alone would keep the analysis from being read.
        AnalysisReader(row.layout, reference).add_to(alone := Account(), row.record)
        account.common |= alone.common
        account.also_read += alone.also_read
        account.guesses += alone.guesses


def _doubt_plain_pressure(row: ReadRecord) -> None:
    """A simulator's plain kPa and bar are mostly absolute."""
    tried, account = (Possibility("absolute", "pressure"),), row.account
    column = row.layout.first_columns.get("pressure")
    texts = [each.get("pressure", "") for each in account.all_texts]
    is_plain = any(as_absolute(text) != text for text in texts)
    account.left_over = [each for each in account.left_over if each.possibilities != tried]
    if column and is_plain:
        cell = row.record.cells.get(column.index, "")
        account.left_over.append(LeftOver(column.label, str(cell), tried))
