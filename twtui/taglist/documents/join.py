"""A tag list with its joined documents: each tag's entry, and how the documents were read."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.reading import MATCH, MATCHED_BY, ColumnReading, LeftOver, Origin
from twtui.model.text import printable, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.cells.completion import DENSITIES
from twtui.taglist.documents.combining import Combined, combined
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.loose_text import add_loose_text
from twtui.taglist.documents.matching import NOUNS, Hit, Register, registers_of
from twtui.taglist.documents.outcomes import (
    is_guess,
    join_sentences,
    loose_matches,
    match_reading,
    matched_headings,
    mismatches,
)
from twtui.taglist.documents.states import FLOWS
from twtui.taglist.documents.tables import JoinedRow, JoinedTable
from twtui.taglist.documents.testimony import Testimony, origins_of
from twtui.taglist.documents.unjoined import why_not_joined
from twtui.taglist.layout.columns import Layout, mapping_key
from twtui.taglist.layout.records import SortedRows
from twtui.taglist.rows import ReadRecord, rows_of
from twtui.taglist.sheet import Sheet

# Alone, a column of streams may seem to give these: `Cooling water in`, or `Strom-Nr.`
_TAKEN_FOR_STREAMS = ("fluid", "flow_rate", "quantity")


class Join:
    """The `tags` of the file `name`, with the rows that they find in the `files`.

    `mapping` has the user's choices that hold for every document, and `aside` the keys of the
    places that were set aside. Raises InputError if no file can be joined. Where only some
    cannot, `unjoined` says why, and no tag can pass.
    """

    def __init__(
        self,
        name: str,
        tags: Sequence[Sequence[ReadRecord]],
        files: Sequence[JoinedFile],
        mapping: Mapping[str, str],
        aside: Collection[str],
        reference: Reference,
    ) -> None:
        self.name, self.tags, self.aside, self.reference = name, tags, aside, reference
        self.registers = registers_of(tags, files, mapping, reference) if files else []
        joined = {table.file for table in self.tables}
        own = list({id(row.layout): row.layout for rows in tags for row in rows}.values())
        self.unjoined = {
            file.name: why_not_joined(file, self.registers, own)
            for file in files
            if not file.is_inside and file not in joined
        }
        if self.unjoined and not joined:
            raise InputError(" ".join(self.unjoined.values()))
        self._read = {table: table.read(self._lines_in(table), reference) for table in self.tables}
        self._combined: dict[int, Combined] = {}
        for file in files:
            read = {table: rows for table, rows in self._read.items() if table.file is file}
            add_loose_text(file, read, self.other_sheets(file))

    def add_to_accounts(self) -> None:
        """Give each tag's first account the guesses, notes and left-over cells of its rows."""
        if self.registers:
            for number in range(len(self.tags)):
                self._take_rows(number)

    @property
    def tables(self) -> list[JoinedTable]:
        """Every table that was joined."""
        return [table for register in self.registers for table in register.tables]

    @property
    def keys_by_contents(self) -> dict[str, str]:
        """The columns that only their contents show to hold lines or streams, as a mapping."""
        registers = (each for each in self.registers if each.kind != "tag")
        return {label: NOUNS[each.kind] for each in registers for label in each.by_contents}

    def _lines_in(self, table: JoinedTable) -> set[int]:
        """The lines of the table's rows that some tag has found."""
        register = next(each for each in self.registers if table in each.tables)
        hits = (hit for own in register.hits.values() for hit in own if hit.table is table)
        return {record.line for hit in hits for record in hit.records}

    def other_sheets(self, file: JoinedFile) -> list[Sheet]:
        """The file's sheets that hold no table that was joined."""
        joined = {table.layout.sheet.name for table in self.tables if table.file is file}
        return [sheet for sheet in file.sheets if sheet.name not in joined]

    def _hits_of(self, number: int) -> list[Hit]:
        return [hit for register in self.registers for hit in register.hits.get(number, ())]

    def _rows_of(self, hit: Hit) -> list[JoinedRow]:
        return [self._read[hit.table][record.line] for record in hit.records]

    def _take_rows(self, number: int) -> None:
        """Combine one tag's rows of every document, and bring its first account up to date."""
        own, hits = self.tags[number], self._hits_of(number)
        account = own[0].account
        keys = {label for register in self.registers for label in register.labels}
        for row in own:
            _drop_keys(row, keys)
        has_density = any(
            row.whole.account.gives(*DENSITIES) for hit in hits for row in self._rows_of(hit)
        )
        if has_density:
            for row in own:
                _keep_label(row.account)
        has_density |= any(row.account.gives(*DENSITIES) for row in own)
        testimonies = [Testimony(self.name, "", tuple(texts for _, texts in rows_of(own)), own)]
        for hit in hits:
            found_here = self._testimonies(hit, account, has_density=has_density)
            # The tag list and the line list may name different streams.
            if sum(each.table is hit.table for each in hits) > 1:
                found_here = (replace(t, name=f"{hit.name} of {t.name}") for t in found_here)
            testimonies += found_here
        self._add_matches(number, account)
        lines = (r.names.get(number, ()) for r in self.registers if r.kind == "line")
        line = next((each.name for names in lines for each in names), "")
        self._combined[number] = found = combined(testimonies, line, self.reference)
        account.left_over += [e for e in found.left_over if mapping_key(e.place) not in self.aside]
        account.notes += found.notes
        account.guesses += found.guesses

    def _add_matches(self, number: int, account: Account) -> None:
        """Give a tag's account what is guessed, loose or amiss in each of its matches."""
        account.left_over += self._not_joined()
        for register in self.registers:
            if number in register.hits and is_guess(register):
                account.guesses.append(Guess(MATCH + register.name, "", matched_headings(register)))
            account.notes += loose_matches(register, number)
            if mapping_key(MATCH + register.name) not in self.aside:
                account.left_over += mismatches(register, number, self.registers)
                account.left_over += self._without_flow(register, number)

    def _not_joined(self) -> Iterator[LeftOver]:
        for name in self.unjoined:
            if mapping_key(MATCH + name) not in self.aside:
                yield LeftOver(MATCH + name, "-", obstacle=f"{name} could not be joined")

    def _without_flow(self, register: Register, number: int) -> Iterator[LeftOver]:
        """Each of a tag's several streams that has no flow, and must not borrow another's."""
        hits = register.hits.get(number, []) if register.kind == "stream" else []
        for hit in hits if len(hits) > 1 else ():
            if not any(row.whole.account.gives(*FLOWS) for row in self._rows_of(hit)):
                why = f"{register.name} has no flow for the stream {quoted(hit.name)}"
                yield LeftOver(MATCH + register.name, hit.name, obstacle=why)

    def _testimonies(self, hit: Hit, into: Account, *, has_density: bool) -> Iterator[Testimony]:
        """What a hit's rows state. All else in their accounts goes `into` the tag's."""
        table, file = hit.table, hit.table.file
        read = self._rows_of(hit)
        are_cases, sheet = table.are_cases(hit.records), table.layout.sheet.name
        is_one_of_several = sum(each.file is file for each in self.tables) > 1
        for group in [read] if are_cases else [[row] for row in read]:
            rows = []
            for row in group:
                account = replace(row.whole.account, common=dict(row.whole.account.common))
                if has_density:
                    _keep_label(account)
                self._pass_on(account, file, into)
                rows += account.rows(row.whole.place)
            name = file.name if are_cases else f"{group[0].whole.place} of {file.name}"
            records = [record for row in group for record in (row.whole, *row.phases)]
            has_cases = are_cases and table.key.kind == "stream"
            case = sheet if is_one_of_several and are_cases else ""
            family = file.path + hit.lookup.cell if has_cases else ""
            yield Testimony(name, file.label(""), tuple(rows), records, family, case)

    def _pass_on(self, account: Account, file: JoinedFile, into: Account) -> None:
        """Copy a joined row's statements, guesses, cells and notes, each under its file's name."""
        into.stated += account.stated
        into.guesses += [replace(each, label=file.label(each.label)) for each in account.guesses]
        left_over = (replace(each, place=file.label(each.place)) for each in account.left_over)
        into.left_over += [each for each in left_over if mapping_key(each.place) not in self.aside]
        for said in account.notes:
            column = said.values.get("column")
            named = {"column": file.label(column)} if isinstance(column, str) else {}
            into.notes.append(replace(said, values=said.values | named))

    def entry(self, number: int, own: Entry) -> Entry:
        """A tag's entry with the values of every document, from the one of the tag list alone."""
        if (found := self._combined.get(number)) is None:
            return own
        # Each case keeps what belongs to the tag list's row that it came from, or else the first.
        places = [_place_among(own.rows, row) for row in found.rows]
        return replace(
            own,
            rows=tuple(row | {"tag": own.tag} for row in found.rows),
            extras=tuple(own.extras[n or 0] for n in places) if own.extras else (),
            lines=tuple(own.lines[n or 0] for n in places) if own.lines else (),
            stated=tuple(() if n is None else own.stated[n] for n in places) if own.stated else (),
            headings=own.headings | found.headings,
            matched_by=tuple(label for each in self.registers for label in each.labels),
            origins=tuple(dict.fromkeys(self._origins(number))),
        )

    def _origins(self, number: int) -> Iterator[Origin]:
        """Where each of a tag's values stood, in every document."""
        for row in self.tags[number]:
            yield from origins_of(row, self.name)
        for hit in self._hits_of(number):
            for read in self._rows_of(hit):
                for row in (read.whole, *read.phases):
                    yield from origins_of(row, hit.table.file.path)

    @property
    def layouts(self) -> list[Layout]:
        """The joined tables' layouts, with each heading after its document's name."""
        return [
            replace(
                table.layout,
                columns=tuple(
                    replace(each, label=table.file.label(each.label))
                    for each in table.layout.columns
                ),
            )
            for table in self.tables
        ]

    @property
    def sorted_rows(self) -> list[tuple[Layout, SortedRows]]:
        """Each joined table with its rows, of which those with no well count as another's."""
        found = []
        for table in self.tables:
            ignored = {r.line: "" for r in table.rows.records if r.line not in self._read[table]}
            found.append((table.layout, replace(table.rows, others=table.rows.others | ignored)))
        return found

    def matches(self) -> Iterator[ColumnReading]:
        """How each document was matched, as a line of the reading."""
        yield from (match_reading(each, len(self.tags)) for each in self.registers)
        for name in self.unjoined:
            why = "it cannot be joined"
            yield ColumnReading(
                MATCH + name, "", "match", "none", "used", "known", why, is_cell=True
            )

    def with_keys_known(self, columns: Iterable[ColumnReading]) -> list[ColumnReading]:
        """The columns' readings. That of a column which found rows is part of the match's guess."""
        keys = {label for register in self.registers if register.hits for label in register.labels}

        def known(column: ColumnReading) -> ColumnReading:
            if column.concept in _TAKEN_FOR_STREAMS:
                column = replace(column, concept="stream", taken_for="stream", fate="carried")
            if column.fate == "used":
                return column
            return replace(column, certainty="known", why=MATCHED_BY)

        return [known(each) if each.label in keys else each for each in columns]

    def sentences(self) -> Iterator[str]:
        """For each document, how many tags found their row, and which did not."""
        yield from join_sentences(self.registers, self.tags)
        yield from map(printable, self.unjoined.values())


def _place_among(own: Sequence[Texts], case: Texts) -> int | None:
    """Which of the tag list's rows a joined case has the flow and the state of, if any."""
    names = (*FLOWS, "temperature", "pressure")
    places = (
        n for n, row in enumerate(own) if all(row[f] == case.get(f) for f in names if f in row)
    )
    return next(places, None)


def _drop_keys(row: ReadRecord, keys: Collection[str]) -> None:
    """Take back all that was guessed about the columns by which the row is matched."""
    account = row.account
    # What an export says of an earlier match is outdated too.
    account.left_over = [
        each
        for each in account.left_over
        if not (each.is_of_a_match or (each.guessed and each.place in keys))
    ]
    for name in _TAKEN_FOR_STREAMS:
        if (column := row.layout.first_columns.get(name)) and column.label in keys:
            account.common.pop(name, None)
            account.guesses = [each for each in account.guesses if each.label != column.label]


def _keep_label(account: Account) -> None:
    """Take back the guess at a fluid's name, which is only a label once its density is known."""
    for guess in [each for each in account.guesses if each.field == "fluid" and each.cell]:
        account.common["fluid"] = guess.cell
        account.guesses = [each for each in account.guesses if each is not guess]
