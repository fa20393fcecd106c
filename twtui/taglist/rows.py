"""Records as entries: one for each tag, with each text carrying its unit."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from twtui.intake.names import free_tags
from twtui.model.entry import Entry, Task
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, plain
from twtui.model.result import NO_DESIGN
from twtui.model.text import column_letters, name_key, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.cases import Texts, cases_of
from twtui.taglist.cells import NUMERIC_KINDS, CellReader, Read
from twtui.taglist.decimals import Decimals
from twtui.taglist.layout.columns import Layout, mapping_key
from twtui.taglist.layout.records import Record, Sorted
from twtui.taglist.suspects import exceeds, unused

_OF_THE_WELL = ("Well", "Mounting")


@dataclass(frozen=True, slots=True)
class _Row:
    """One record as read, with its cases. `prose` is the text around it, by where that stands."""

    layout: Layout
    record: Record
    read: Read
    cases: list[Texts]
    prose: dict[str, str]

    @property
    def place(self) -> str:
        line = self.record.line
        return f"column {column_letters(line)}" if self.layout.table.across else f"row {line}"


def read_entries(
    tables: list[tuple[Layout, Sorted]],
    task: Task,
    reference: Reference,
    prose: dict[str, str] | None = None,
    aside: Collection[str] = (),
) -> list[Entry]:
    """Rows with one tag are its cases, on whichever sheet they stand.

    `prose` is text on other sheets, and `aside` has the keys of any text that the user set aside.
    """
    tagged: dict[object, list[_Row]] = {}
    for layout, rows in tables:
        above: list[_Row] = []
        for row in _rows(layout, rows, reference, prose or {}):
            if not (above and _continues(row, above[0])):
                tag = "" if row.record.ditto else row.cases[0].get("tag", "")
                row.cases[0]["tag"] = tag
                above = tagged.setdefault(tag.casefold() or (id(layout), row.record.line), [])
            above.append(row)
    free = free_tags(tag for tag in tagged if isinstance(tag, str))
    shared = {
        id(layout): (
            {m.field: column.label for column, m in reversed(layout.known) if not m.case},
            tuple(c.label for c in layout.columns if c.chosen and not c.meaning),
        )
        for layout, _ in tables
    }
    entries = []
    for own in tagged.values():
        first = own[0]
        tag = first.cases[0]["tag"] or next(free)
        texts = tuple(case | {"tag": tag} for row in own for case in row.cases)
        extras = tuple(row.read.extras for row in own for _ in row.cases)
        # A written result with no well is its brief, which fails again as a design.
        no_design = NO_DESIGN in first.record.cells.values() and "root_diameter" not in texts[0]
        table = first.layout.table
        entries.append(
            Entry(
                "design" if no_design else task,
                texts,
                extras=extras if any(extras) else (),
                sheet=table.sheet.name if len(tables) > 1 else "",
                lines=() if table.is_form else tuple(r.record.line for r in own for _ in r.cases),
                headings=shared[id(first.layout)][0],
                across=table.across or table.is_form,
                notes=tuple(dict.fromkeys(_notes(own, texts, aside))),
                aside=shared[id(first.layout)][1],
            )
        )
    return entries


def _continues(row: _Row, first: _Row) -> bool:
    """A ditto tag, or a blank one that names a case, is one of the tag above, if its well is."""
    texts, above = row.read.by_case[""], first.cases[0]
    if not (row.record.ditto or ("tag" not in texts and "case" in texts and above["tag"])):
        return False
    return all(
        name_key(text) == name_key(above.get(name, text))
        for name, text in texts.items()
        if FIELDS[name].group in _OF_THE_WELL
    )


def _notes(rows: list[_Row], texts: tuple[Texts, ...], aside: Collection[str]) -> Iterator[Note]:
    for row in rows:
        yield from row.read.notes
        for place, text in (row.read.remarks | row.prose).items():
            if (cause := exceeds(text, texts)) and mapping_key(place) not in aside:
                yield unused(place, str(text), cause)
        table = row.layout.table
        hidden = table.sheet.hidden_columns if table.across else table.sheet.hidden_rows
        if row.record.line in hidden and not table.is_form:
            yield note("hidden_row", place=row.place)
    sheets = dict.fromkeys(row.layout.sheet.name for row in rows)
    if len(sheets) > 1:
        yield note("several_sheets", sheets=tuple(plain(quoted(name)) for name in sheets))
    elif len(rows) > 1 and not any(m.field == "case" for _, m in rows[0].layout.known):
        yield note("repeated_tag", places=tuple(plain(row.place) for row in rows[:6]))


def _rows(
    layout: Layout, rows: Sorted, reference: Reference, prose: dict[str, str]
) -> Iterator[_Row]:
    sheet = layout.sheet
    numeric = [c.index for c, m in layout.known if FIELDS[m.field].kind in NUMERIC_KINDS]
    # In this product's own output each cell is as it was first read, and settles no other.
    cells = (record.cells.get(n, "") for record in rows.records for n in numeric)
    own_output = any(column.is_result for column in layout.columns)
    decimals = Decimals() if own_output else Decimals.seen_in(cells, sheet.delimiter)
    reader, too_wide = CellReader(layout, decimals, reference), _too_wide(layout, rows)
    prose = prose | {f"row {line}": text for line, text in rows.prose.items()}
    prose = {place: text for place, text in prose.items() if any(map(str.isdigit, text))}
    for record in rows.records:
        read = reader.read(record)
        if record.line in too_wide:
            read.by_case[""]["unreadable"] = too_wide[record.line]
        title = {f"row {record.title[0]}": record.title[1]} if record.title else {}
        cases = cases_of(
            {case: dict(texts) for case, texts in read.by_case.items()}, str(record.line)
        )
        yield _Row(layout, record, read, cases, prose | title)


def _too_wide(layout: Layout, rows: Sorted) -> dict[int, str]:
    """Lines of text that have more cells than there are headings, and so may be out of step."""
    sheet, table = layout.sheet, layout.table
    if not sheet.delimiter or table.across or table.is_form:
        return {}
    width = max(sheet.widths[table.heading_line], *(max(cells) for cells in table.band))
    widths = Counter(sheet.widths[record.line] for record in rows.records)
    usual = max([width, *(count for count, _ in widths.most_common(1))])
    return {
        record.line: (
            f"it has {sheet.widths[record.line]} cells under {width} headings. "
            f"Does a value hold an unquoted {sheet.delimiter!r}, such as a decimal comma?"
        )
        for record in rows.records
        if max(record.cells) > width or sheet.widths[record.line] > usual
    }
