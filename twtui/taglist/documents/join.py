"""A tag list with its joined documents: each tag's entry, and how the documents were read."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from twtui.model.entry import Entry
from twtui.model.reading import MATCH, ColumnReading, LeftOver, Origin
from twtui.model.text import column_letters, counted, listed, printable, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.around import apply_service_notes, left_over_around
from twtui.taglist.cases import Texts, cases_of
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.cells.completion import DENSITIES
from twtui.taglist.documents.combining import Combined, combined
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.matching import NOUNS, Hit, Register, registers_of
from twtui.taglist.documents.states import FLOWS
from twtui.taglist.documents.tables import JoinedTable
from twtui.taglist.documents.testimony import Testimony, origins_of
from twtui.taglist.layout.columns import Layout, mapping_key
from twtui.taglist.layout.records import Sorted
from twtui.taglist.rows import ReadRecord, rows_of
from twtui.taglist.sheet import Sheet

_TAGS_NAMED = 5


class Join:
    """The `tags` of the file `name`, with the rows that they find in the `files`.

    `mapping` has the user's choices that hold for every document, and `aside` the keys of the
    places that were set aside. Raises InputError if a file cannot be joined.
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
        self._read = {table: table.read(self._lines_in(table), reference) for table in self.tables}
        self._combined: dict[int, Combined] = {}
        for file in files:
            self._take_loose_text(file)

    def add_to_accounts(self) -> None:
        """Give each tag's first account the guesses, notes and left-over cells of its rows."""
        for number in range(len(self.tags)) if self.registers else ():
            self._take_rows(number)

    @property
    def tables(self) -> list[JoinedTable]:
        """Every table that was joined."""
        return [table for register in self.registers for table in register.tables]

    def _lines_in(self, table: JoinedTable) -> set[int]:
        register = next(each for each in self.registers if table in each.tables)
        hits = (hit for own in register.hits.values() for hit in own if hit.table is table)
        return {record.line for hit in hits for record in hit.records}

    def other_sheets(self, file: JoinedFile) -> list[Sheet]:
        """The file's sheets that hold no table that was joined."""
        joined = {table.layout.sheet.name for table in self.tables if table.file is file}
        return [sheet for sheet in file.sheets if sheet.name not in joined]

    def _take_loose_text(self, file: JoinedFile) -> None:
        """Give each row that was read the titles and notes that may be about it."""
        every = [each for each in self.tables if each.file is file]
        tables = [each for each in every if self._read[each]]
        # The notes under another area's table may be those of the whole document.
        others = [*self.other_sheets(file), *(_notes_of(t) for t in every if not self._read[t])]
        # A note may be of a line that has no well, so every row is there to be named.
        rows = [[row] for table in tables for row in self._every_row(table)]
        laid_out = [(table.layout, table.rows) for table in tables]
        own = {mapping_key(place) for place, name in file.own_mapping.items() if not name.strip()}
        apply_service_notes(rows, laid_out, own)
        arounds = left_over_around(rows, laid_out, others, own)
        for (row,), around in zip(rows, arounds, strict=True):
            row.account.left_over += around

    def _every_row(self, table: JoinedTable) -> Iterator[ReadRecord]:
        read = self._read[table]
        reader = replace(next(iter(read.values())).whole.reader, layout=table.layout)
        for record in table.rows.records:
            own = read.get(record.line)
            row = ReadRecord(reader, record, own.whole.account if own else Account())
            row.account.common["tag"] = table.key.name_in(record.cells)
            yield row

    def _take_rows(self, number: int) -> None:
        own = self.tags[number]
        account = own[0].account
        hits = [hit for register in self.registers for hit in register.hits.get(number, ())]
        rows = [(hit, self._read[hit.table][r.line]) for hit in hits for r in hit.records]
        keys = {label for register in self.registers for label in register.labels}
        for row in own:
            _drop_keys(row, keys)
        has_density = any(row.whole.account.gives(*DENSITIES) for _, row in rows)
        if has_density:
            for row in own:
                _keep_label(row.account)
        has_density |= any(row.account.gives(*DENSITIES) for row in own)
        testimonies = [Testimony(self.name, "", tuple(texts for _, texts in rows_of(own)), own)]
        for hit in hits:
            testimonies += self._testimonies(hit, account, has_density=has_density)
        for register in self.registers:
            if number in register.hits and self._is_guess(register):
                account.guesses.append(Guess(MATCH + register.name, "", _taken_for(register)))
            account.left_over += self._mismatches(register, number)
        lines = (r.names.get(number, ()) for r in self.registers if r.kind == "line")
        line = next((name for names in lines for name in names), "")
        self._combined[number] = found = combined(testimonies, line, self.reference)
        account.left_over += [e for e in found.left_over if mapping_key(e.place) not in self.aside]
        account.notes += found.notes
        account.guesses += found.guesses

    def _testimonies(self, hit: Hit, into: Account, *, has_density: bool) -> Iterator[Testimony]:
        """What a hit's rows state. All else in their accounts goes `into` the tag's."""
        table, file = hit.table, hit.table.file
        read = [self._read[table][record.line] for record in hit.records]
        are_cases, sheet = table.are_cases(hit.records), table.layout.sheet.name
        is_one_of_several = sum(each.file is file for each in self.tables) > 1
        for group in [read] if are_cases else [[row] for row in read]:
            rows = []
            for row in group:
                account = replace(row.whole.account, common=dict(row.whole.account.common))
                if has_density:
                    _keep_label(account)
                self._pass_on(account, file, into)
                faults = {"unreadable": " ".join(account.faults)} if account.faults else {}
                rows += cases_of(account.common | faults, account.by_case, row.whole.place)
            name = file.name if are_cases else f"{file.name}, {group[0].whole.place}"
            records = [record for row in group for record in (row.whole, *row.phases)]
            has_cases = are_cases and table.key.kind == "stream"
            case = sheet if is_one_of_several and are_cases else ""
            family = file.path + hit.name if has_cases else ""
            yield Testimony(name, file.label(""), tuple(rows), records, family, case)

    def _pass_on(self, account: Account, file: JoinedFile, into: Account) -> None:
        into.stated += account.stated
        into.guesses += [replace(each, label=file.label(each.label)) for each in account.guesses]
        left_over = (replace(each, place=file.label(each.place)) for each in account.left_over)
        into.left_over += [each for each in left_over if mapping_key(each.place) not in self.aside]
        for said in account.notes:
            column = said.values.get("column")
            named = {"column": file.label(column)} if isinstance(column, str) else {}
            into.notes.append(replace(said, values=said.values | named))

    def _is_guess(self, register: Register) -> bool:
        """Whether the match needs confirming. One workbook's own tags need none."""
        return not (register.kind == "tag" and register.tables[0].file.is_inside)

    def _mismatches(self, register: Register, number: int) -> Iterator[LeftOver]:
        """Why the tag has not exactly one row in the register, for each of its names."""
        place, hits = MATCH + register.name, register.hits.get(number, [])
        if mapping_key(place) in self.aside or (not hits and self._is_spare(register, number)):
            return
        noun, names = NOUNS[register.kind], register.names.get(number, [])
        sheets = {table.layout.sheet.name for table in register.tables}
        shares_file = sum(each.name == register.name for each in self.registers) > 1
        where = register.name + (f", sheet {quoted(min(sheets))}," if shares_file else "")
        if not names:
            yield LeftOver(place, "-", obstacle=f"It has no {noun}, so {where} has no row for it")
        # A well and its sensor are two names for one row.
        for name in names[:1] if register.kind == "tag" and not hits else names:
            own = [hit for hit in hits if hit.name == name]
            if not own and not (hits and register.kind == "tag"):
                why = f"No row of {where} has the {noun} {quoted(name, 60)}"
                yield LeftOver(place, name, obstacle=why)
            elif len(own) > 1 or (own and not own[0].table.are_cases(own[0].records)):
                places = listed(place for hit in own for place in _places(hit))
                why = f"The {noun} {quoted(name, 60)} stands more than once in {where}: in {places}"
                yield LeftOver(place, name, obstacle=why)

    def _is_spare(self, register: Register, number: int) -> bool:
        """Whether it is a lesser table beside the tag's own, such as a line list's tie-ins."""
        return register.fields.isdisjoint(("flow_rate", "velocity")) and any(
            number in other.hits
            and (other.name, other.kind) == (register.name, register.kind)
            and other.fields > register.fields
            for other in self.registers
        )

    def entry(self, number: int, own: Entry) -> Entry:
        """A tag's entry with the values of every document, from the one of the tag list alone."""
        if (found := self._combined.get(number)) is None:
            return own
        # Each case keeps what belongs to the tag list's row that it came from.
        places = [_place_among(own.rows, row) for row in found.rows]
        return replace(
            own,
            rows=tuple(row | {"tag": own.tag} for row in found.rows),
            extras=tuple(own.extras[n or 0] for n in places) if own.extras else (),
            lines=tuple(own.lines[n or 0] for n in places) if own.lines else (),
            stated=tuple(() if n is None else own.stated[n] for n in places) if own.stated else (),
            headings=own.headings | found.headings,
            origins=tuple(dict.fromkeys(self._origins(number))),
        )

    def _origins(self, number: int) -> Iterator[Origin]:
        for row in self.tags[number]:
            yield from origins_of(row, self.name)
        for hit in (hit for each in self.registers for hit in each.hits.get(number, ())):
            for read in (self._read[hit.table][record.line] for record in hit.records):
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
    def sorted_rows(self) -> list[tuple[Layout, Sorted]]:
        """Each joined table with its rows, of which those with no well count as another's."""
        found = []
        for table in self.tables:
            ignored = {r.line: "" for r in table.rows.records if r.line not in self._read[table]}
            found.append((table.layout, replace(table.rows, others=table.rows.others | ignored)))
        return found

    def matches(self) -> Iterator[ColumnReading]:
        """How each document was matched, as a line of the reading."""
        for register in self.registers:
            names = (hit.name for hits in register.hits.values() for hit in hits)
            yield ColumnReading(
                MATCH + register.name,
                next(names, ""),
                "match",
                _taken_for(register),
                "used",
                "guessed" if self._is_guess(register) else "known",
                f"{len(register.hits):,} of {counted(len(self.tags), 'tag')} found a row",
                decides=True,
                is_cell=True,
            )

    def with_keys_known(self, columns: Iterable[ColumnReading]) -> list[ColumnReading]:
        """The columns' readings. That of a column which found rows is part of the match's guess."""
        keys = {label for register in self.registers if register.hits for label in register.labels}

        def known(column: ColumnReading) -> ColumnReading:
            if column.concept == "fluid":
                column = replace(column, concept="stream", taken_for="stream", fate="carried")
            if column.fate == "used":
                return column
            return replace(column, certainty="known", why="the rows are matched by it")

        return [known(each) if each.label in keys else each for each in columns]

    def sentences(self) -> Iterator[str]:
        """For each document, how many tags found their row, and which did not."""
        by_name: dict[str, list[Register]] = {}
        for register in self.registers:
            by_name.setdefault(register.name, []).append(register)
        for name, own in by_name.items():
            unmatched = [
                f"{rows[0].account.common['tag']} ({printable(cell.text)})".removesuffix(" (-)")
                for rows in self.tags
                for cell in [e for e in rows[0].account.left_over if e.place == MATCH + name][:1]
            ]
            nouns = listed(dict.fromkeys(NOUNS[each.kind] for each in own))
            said = f"Joined {name} by {nouns}"
            if unmatched:
                more = [f"{len(unmatched) - _TAGS_NAMED} more"] if unmatched[_TAGS_NAMED:] else []
                said += f". No row, or more than one, for {listed(unmatched[:_TAGS_NAMED] + more)}"
            yield printable(f"{said}.{self._strangers(own[0])}")

    def _strangers(self, register: Register) -> str:
        """A sentence on the tags that only another sheet of the workbook has."""
        if self._is_guess(register):
            return ""
        names = [
            name
            for table in register.tables
            for name, records in table.named
            if records[0].line not in self._read[table]
        ]
        return f" Left out, as only it has them: {listed(names)}." if names else ""


def _place_among(own: Sequence[Texts], case: Texts) -> int | None:
    """Which of the tag list's rows a joined case has the flow and the state of, if any."""
    names = (*FLOWS, "temperature", "pressure")
    places = (
        n for n, row in enumerate(own) if all(row[f] == case.get(f) for f in names if f in row)
    )
    return next(places, None)


def _notes_of(table: JoinedTable) -> Sheet:
    """A sheet with only the notes that stand under a table."""
    last = max((record.line for record in table.rows.records), default=0)
    notes = {line: cells for line, cells in table.rows.left_out.items() if line > last}
    return Sheet(table.layout.sheet.name, notes)


def _taken_for(register: Register) -> str:
    """The headings that are matched, as in `Line No. = Line number`."""
    table = register.tables[0]
    indexes = [column.index for column in table.key.columns]
    labels = {column.index: column.label for column in table.layout.columns}
    return f"{' or '.join(register.labels)} = {' + '.join(labels[n] for n in indexes)}"


def _places(hit: Hit) -> Iterator[str]:
    table = hit.table.layout.table
    sheet = f"sheet {quoted(table.sheet.name)}" if table.sheet.name else ""
    for record in hit.records[:_TAGS_NAMED]:
        line = f"column {column_letters(record.line)}" if table.across else f"row {record.line}"
        yield (sheet or "a form") if table.is_form else f"{sheet} {line}".strip()


def _drop_keys(row: ReadRecord, keys: Collection[str]) -> None:
    """Take back all that was guessed about the columns by which the row is matched."""
    account = row.account
    # What an export says of an earlier match is outdated too.
    account.left_over = [
        each
        for each in account.left_over
        if not (each.is_of_a_match or (each.guessed and each.place in keys))
    ]
    # `Cooling water in` may be the name of a stream.
    if (fluid := row.layout.first_columns.get("fluid")) and fluid.label in keys:
        account.common.pop("fluid", None)
        account.guesses = [each for each in account.guesses if each.label != fluid.label]


def _keep_label(account: Account) -> None:
    """Take back the guess at a fluid's name, which is only a label once its density is known."""
    for guess in [each for each in account.guesses if each.field == "fluid" and each.cell]:
        account.common["fluid"] = guess.cell
        account.guesses = [each for each in account.guesses if each is not guess]
