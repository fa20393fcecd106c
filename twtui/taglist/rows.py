"""Records as entries: one for each tag, with each text carrying its unit."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from twtui.intake.names import free_tags
from twtui.intake.wells import DIMENSIONS
from twtui.model.audit import Statement
from twtui.model.entry import Entry, Task
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, plain
from twtui.model.reading import LeftOver, unconfirmed
from twtui.model.result import NO_DESIGN
from twtui.model.text import column_letters, name_key, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Account, Fault
from twtui.taglist.cells.reader import RecordReader
from twtui.taglist.cells.service import ServiceCells
from twtui.taglist.cells.stated import StatedCells, statements_of
from twtui.taglist.cells.texts import NUMERIC_KINDS
from twtui.taglist.decimals import Decimals
from twtui.taglist.layout.columns import Layout
from twtui.taglist.layout.own_output import marked_guesses, marked_left_over
from twtui.taglist.layout.records import SheetRecord, SortedRows

_PIPE_DIAMETER = re.compile(r"\d{2,4},\d(?= ?[x×])")
_OF_THE_WELL = ("Well", "Mounting")
_OF_THE_PROCESS = ("temperature", "pressure", "velocity", "flow_rate")


@dataclass(frozen=True, slots=True)
class ReadRecord:
    """One record, and the account of its cells."""

    reader: RecordReader
    record: SheetRecord
    account: Account

    @property
    def layout(self) -> Layout:
        """The layout that the record was read by."""
        return self.reader.layout

    @property
    def place(self) -> str:
        """Where it stands on its sheet, such as `row 7` or `column C`."""
        line = self.record.line
        return f"column {column_letters(line)}" if self.layout.table.across else f"row {line}"


def records_by_tag(
    tables: list[tuple[Layout, SortedRows]], reference: Reference
) -> list[list[ReadRecord]]:
    """The records of each tag. Rows with one tag are its cases, on whichever sheet they stand."""
    tagged: dict[object, list[ReadRecord]] = {}
    for layout, rows in tables:
        above: list[ReadRecord] = []
        for row in read_records(layout, rows, reference):
            if not (above and _continues(row, above[0])):
                tag = "" if row.record.ditto else row.account.common.get("tag", "")
                row.account.common["tag"] = tag
                above = tagged.setdefault(tag.casefold() or (id(layout), row.record.line), [])
            above.append(row)
    free = free_tags(tag for tag in tagged if isinstance(tag, str))
    for own in tagged.values():
        common = own[0].account.common
        common["tag"] = common["tag"] or next(free)
    return list(tagged.values())


def entry_of(
    own: Sequence[ReadRecord],
    task: Task,
    around: Sequence[LeftOver],
    confirmed: Collection[str],
    *,
    several: bool,
) -> Entry:
    """The entry of one tag's records, with what was left over `around` them.

    The guesses whose names are `confirmed` are so already. `several` says that the file has more
    than one table.
    """
    first, layout = own[0], own[0].layout
    tag, rows = first.account.common["tag"], rows_of(own)
    texts = tuple(case | {"tag": tag} for _, case in rows)
    extras = tuple(row.account.carried for row, _ in rows)
    accounts = [row.account for row in own]
    guesses = [g for account in accounts for g in account.guesses if g.name not in confirmed]
    notes = list(_notes(own))
    if guesses:
        notes.append(
            unconfirmed(
                list(dict.fromkeys((each.cell or each.label, each.taken_for) for each in guesses))
            )
        )
    left_over = (each for account in accounts for each in account.left_over)
    # A tag that waits for a confirmation anyway need not try what that would clear.
    kept = (
        each for each in left_over if not (each.guessed and (guesses or each.place in confirmed))
    )
    # A written result with no well is its brief, which fails again as a design.
    no_design = layout.is_own_output and NO_DESIGN in first.record.cells.values()
    return Entry(
        "design" if no_design and "root_diameter" not in texts[0] else task,
        texts,
        extras=extras if any(extras) else (),
        sheet=layout.sheet.name if several else "",
        lines=() if layout.table.is_form else tuple(row.record.line for row, _ in rows),
        headings=layout.headings,
        across=layout.table.runs_down,
        notes=tuple(dict.fromkeys(notes)),
        aside=layout.set_aside,
        stated=_stated(own, rows),
        left_over=tuple(dict.fromkeys((*kept, *around))),
        also_read=tuple(
            dict.fromkeys(label for account in accounts for label in account.also_read)
        ),
    )


def rows_of(own: Sequence[ReadRecord]) -> list[tuple[ReadRecord, Texts]]:
    """Each case with the record that it came from. A sheet of wells and one of flows are joined."""
    own, shared = _with_wells_joined(own)
    return [(row, case) for row in own for case in row.account.rows(str(row.record.line), shared)]


def _with_wells_joined(own: Sequence[ReadRecord]) -> tuple[Sequence[ReadRecord], Texts]:
    """The records that are cases, and the texts that other sheets' records give to them all.

    A record with no process values is no case, unless it disagrees with one.
    """
    if len({id(row.layout) for row in own}) < 2:
        return own, {}
    cases = [row for row in own if row.account.gives(*_OF_THE_PROCESS)]
    wells = [row for row in own if not row.account.gives(*_OF_THE_PROCESS)]
    if not cases:
        return own, {}
    given = {name for row in cases for name in row.account.common} - {"tag"}
    texts = [each for row in wells for each in row.account.common.items()]
    first = cases[0].account.common
    if any(name in given and text != first.get(name) for name, text in texts):
        return [*cases, *wells], {}
    return cases, dict(texts)


def _stated(
    own: Sequence[ReadRecord], rows: Sequence[tuple[ReadRecord, Texts]]
) -> tuple[tuple[Statement, ...], ...]:
    """Another calculation's results for each case. A record that gives no case speaks of all."""
    if not any(record.account.stated for record in own):
        return ()
    cases = [texts.get("case", "") for _, texts in rows]
    apart = [record for record in own if not any(record is each for each, _ in rows)]
    return tuple(
        tuple(s for each in (record, *apart) for s in statements_of(case, cases, each.account))
        for (record, _), case in zip(rows, cases, strict=True)
    )


def _continues(row: ReadRecord, first: ReadRecord) -> bool:
    """Whether a row with a ditto or blank tag is a case of the tag above, as its well shows."""
    texts, above = row.account.common, first.account.common
    has_no_well = not row.account.gives(*DIMENSIONS) and first.account.gives(*DIMENSIONS)
    is_blank = "tag" not in texts and above["tag"] and ("case" in texts or has_no_well)
    if not (row.record.ditto or is_blank):
        return False
    return all(
        name_key(text) == name_key(above.get(name, text))
        for name, text in texts.items()
        if FIELDS[name].group in _OF_THE_WELL
    )


def _notes(rows: Sequence[ReadRecord]) -> Iterator[Note]:
    """The notes on one tag's cells, and on where its records stand."""
    for row in rows:
        yield from row.account.notes
        table = row.layout.table
        hidden = table.sheet.hidden_columns if table.across else table.sheet.hidden_rows
        if row.record.line in hidden and not table.is_form:
            yield note("hidden_row", place=row.place)
    sheets = dict.fromkeys(row.layout.sheet.name for row in rows)
    if len(sheets) > 1:
        yield note("several_sheets", sheets=tuple(plain(quoted(name)) for name in sheets))
    elif len(rows) > 1 and "case" not in rows[0].layout.fields:
        yield note("repeated_tag", places=tuple(plain(row.place) for row in rows[:6]))


def read_records(
    layout: Layout, rows: SortedRows, reference: Reference, lines: Collection[int] | None = None
) -> Iterator[ReadRecord]:
    """Each record with its account, or only those on these `lines`."""
    decimals = _decimals(layout, rows)
    reader, too_wide = RecordReader(layout, decimals, reference), _too_wide(layout, rows)
    service, stated = ServiceCells(layout, reference), StatedCells(layout, decimals)
    for record in (each for each in rows.records if lines is None or each.line in lines):
        account = reader.read(record)
        service.read(record, account)
        stated.read(record, account)
        if record.line in too_wide:
            account.faults.append(too_wide[record.line])
        if layout.is_own_output:
            _restore(account, record, layout)
        yield ReadRecord(reader, record, account)


def _decimals(layout: Layout, rows: SortedRows) -> Decimals:
    """The decimal marks that the table's numbers show."""
    # In this product's own output each cell is as it was first read, and settles no other.
    if layout.is_own_output:
        return Decimals()
    numeric = [c.index for c, m in layout.known if FIELDS[m.field].kind in NUMERIC_KINDS]
    cells = [record.cells.get(n, "") for record in rows.records for n in numeric]
    # A pipe of `168,3 x 7,1` shows the decimal mark too.
    if pipe := layout.first_columns.get("pipe"):
        sizes = {record.cells.get(pipe.index, "") for record in rows.records}
        cells += [found[0] for each in sizes if (found := _PIPE_DIAMETER.search(each))]
    return Decimals.seen_in(cells, layout.sheet.delimiter)


def _restore(account: Account, record: SheetRecord, layout: Layout) -> None:
    """Give an exported tag what was left over and unconfirmed when it was first read."""
    results = {c.label: record.cells.get(c.index, "") for c in layout.results}
    account.notes += marked_guesses(results)
    # A cell that has been changed since is read anew.
    restored = [
        each
        for each in marked_left_over(results)
        if each.place not in layout.set_aside
        if each.place in account.also_read
        or _is_same(account.carried.get(each.place, each.text), each.text)
    ]
    places = {each.place for each in restored}
    account.left_over = [
        *(each for each in account.left_over if each.place not in places),
        *restored,
    ]
    account.also_read += [c.label for c in layout.columns if c.concept_name == "copy"]


def _is_same(cell: str, text: str) -> bool:
    return name_key(text) in name_key(cell)


def _too_wide(layout: Layout, rows: SortedRows) -> dict[int, Fault]:
    """The fault of each line of text with more cells than headings, which may be out of step."""
    sheet, table = layout.sheet, layout.table
    if not sheet.delimiter or table.runs_down:
        return {}
    width = max(sheet.widths[table.heading_line], *(max(cells) for cells in table.band.values()))
    widths = Counter(sheet.widths[record.line] for record in rows.records)
    usual = max([width, *(count for count, _ in widths.most_common(1))])
    return {
        record.line: Fault(
            f"it has {sheet.widths[record.line]} cells under {width} headings. "
            f"Does a value hold an unquoted {sheet.delimiter!r}, such as a decimal comma?"
        )
        for record in rows.records
        if max(sheet.rows[record.line]) > width or sheet.widths[record.line] > usual
    }
