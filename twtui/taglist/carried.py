"""Entries that earlier releases read, which carried along what they did not understand."""

from dataclasses import replace

from twtui.intake.descriptions import described_well
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import LeftOver
from twtui.reference.catalogue import Reference
from twtui.taglist.headings.meanings import RANGE_CASES, read_heading
from twtui.taglist.layout.columns import Column
from twtui.taglist.layout.reader import layouts_of
from twtui.taglist.layout.records import SheetRecord, SortedRows
from twtui.taglist.lexicon.evidence import DESCRIBED
from twtui.taglist.passed_over import passed_over
from twtui.taglist.rows import entry_of, records_by_tag
from twtui.taglist.sheet import Sheet
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare


def accounted(entry: Entry, reference: Reference) -> Entry:
    """The entry as today's reader would have made it, from its texts and its carried columns."""
    if entry.accounted and entry.tried:
        return entry
    uses_known = not entry.accounted
    rows = _with_ranges(entry) if uses_known else entry.rows
    entry = replace(entry, rows=rows, accounted=True, tried=True)
    if not entry.headings and not entry.extras:
        return entry
    try:
        again = _read_again(entry, reference, uses_known=uses_known)
    except (InputError, ValueError):
        why = "it could not be read again"
        cells = ((label, cell) for row in entry.extras for label, cell in row.items() if cell)
        return replace(entry, left_over=tuple(LeftOver(*each, obstacle=why) for each in cells))
    # What release 1.1.0 found suspect, or the user set aside, stays so.
    settled = {*entry.left_over_places, *entry.aside}
    left_over = [each for each in again.left_over if each.place not in settled and not each.guessed]
    entry = replace(entry, left_over=(*left_over, *passed_over(entry)))
    if not uses_known:
        return _with_service(entry, again)
    lines = tuple(entry.lines[n - 2] for n in again.lines) if len(entry.lines) == len(rows) else ()
    notes = tuple(each for each in again.notes if each.code not in ("repeated_tag", "unconfirmed"))
    return replace(
        entry,
        rows=again.rows,
        extras=again.extras,
        notes=notes,
        lines=lines,
        also_read=again.also_read,
    )


def _with_service(entry: Entry, again: Entry) -> Entry:
    """The entry with what its carried columns say of the service, which release 1.1.0 ignored."""
    if len(again.rows) != len(entry.rows) or entry.aside:
        return entry
    rows = (
        {name: text for name, text in new.items() if FIELDS[name].carried} | old
        for old, new in zip(entry.rows, again.rows, strict=True)
    )
    return replace(entry, rows=tuple(rows))


def _read_again(entry: Entry, reference: Reference, *, uses_known: bool) -> Entry:
    """The entry read from a sheet of its own texts. Nothing is guessed: what would be is tried."""
    names = list(dict.fromkeys(name for row in entry.rows for name in row))
    carried = list(dict.fromkeys(label for extras in entry.extras for label in extras))
    headings = [_heading(name, entry) for name in names]
    # The reader tells a simulator's table by the words over its tags and vapour fractions.
    shown = [
        entry.headings.get(each, each) if each in ("tag", "quality") else each for each in headings
    ]
    sheet = Sheet("", {1: dict(enumerate([*shown, *carried], 1))})
    for n, row in enumerate(entry.rows):
        extras = entry.extras[n] if n < len(entry.extras) else {}
        cells = [row.get(name, "") for name in names] + [extras.get(each, "") for each in carried]
        sheet.rows[n + 2] = {column: cell for column, cell in enumerate(cells, 1) if cell}
        sheet.put(n + 2, names.index("tag") + 1 if "tag" in names else 0, entry.tag)
    # The old reader's own columns win, whatever the carried ones now mean.
    mapping = {f"column {n}": heading for n, heading in enumerate(headings, 1)}
    layout = layouts_of(sheet, mapping, reference, as_table=True)[0]
    columns = tuple(c if c.chosen else _as_tried(c, uses_known=uses_known) for c in layout.columns)
    records = [SheetRecord(line, cells, {}) for line, cells in layout.table.records.items()]
    (own,) = records_by_tag([(replace(layout, columns=columns), SortedRows(records))], reference)
    return entry_of(own, entry.task, (), (), several=False)


def _as_tried(column: Column, *, uses_known: bool) -> Column:
    """A carried column as a second one, unless it is surely a field's and can be used."""
    meaning = column.meaning
    if meaning is None:
        return column
    # A unit that stood under a heading was not kept, so such a column cannot be used now.
    lacks_unit = FIELDS[meaning.field].kind in KINDS and not meaning.unit and is_bare(column.sample)
    if uses_known and not column.extra and not lacks_unit:
        return column
    if lacks_unit:
        return replace(column, meaning=None, unit="", certainty="unknown")
    if meaning.field in DESCRIBED:
        # `Type` may hold a mounting, a shape or a construction.
        said = described_well(column.sample).fields
        meaning = replace(meaning, field=next(iter(said), meaning.field))
    return replace(column, meaning=None, second=meaning, certainty="unknown")


def _heading(name: str, entry: Entry) -> str:
    """The field's name, marked absolute if the heading that it came from was."""
    meaning = read_heading(entry.headings.get(name, ""))
    unit = meaning and KINDS["pressure"].unit(meaning.unit)
    return f"{name} (abs)" if unit and unit.basis == "absolute" else name


def _with_ranges(entry: Entry) -> tuple[dict[str, str], ...]:
    """The entry's rows, with those from one line's minimum and maximum marked as a range."""
    rows = []
    for n, row in enumerate(entry.rows):
        name, _, end = row.get("case", "").rpartition(" ")
        one_line = not entry.lines[n:] or entry.lines.count(entry.lines[n]) > 1
        rows.append(row | {"case_range": name or "1"} if end in RANGE_CASES and one_line else row)
    return tuple(rows)
