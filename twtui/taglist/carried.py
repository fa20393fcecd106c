"""Entries that release 1.0.0 read, which carried along whatever it did not understand."""

from dataclasses import replace

from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.reference.catalogue import Reference
from twtui.taglist.headings.meanings import RANGE_CASES, read_heading
from twtui.taglist.layout.columns import read_layout
from twtui.taglist.layout.records import Record, Sorted
from twtui.taglist.rows import read_entries
from twtui.taglist.sheet import Sheet
from twtui.taglist.suspects import unused, why_suspect
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare


def accounted(entry: Entry, reference: Reference) -> Entry:
    """The entry as today's reader would have made it, from its texts and its carried columns."""
    if entry.accounted:
        return entry
    entry = replace(entry, rows=_with_ranges(entry), accounted=True)
    if not entry.headings and not entry.extras:
        return entry
    names = list(dict.fromkeys(name for row in entry.rows for name in row))
    carried = list(dict.fromkeys(label for extras in entry.extras for label in extras))
    sheet = Sheet("", {1: dict(enumerate([*(_heading(n, entry) for n in names), *carried], 1))})
    for n, row in enumerate(entry.rows):
        extras = entry.extras[n] if n < len(entry.extras) else {}
        cells = [row.get(name, "") for name in names] + [extras.get(each, "") for each in carried]
        sheet.rows[n + 2] = {column: cell for column, cell in enumerate(cells, 1) if cell}
        sheet.put(n + 2, names.index("tag") + 1 if "tag" in names else 0, entry.tag)
    try:
        return _read_again(entry, sheet, len(names), reference)
    except (InputError, ValueError):
        causes = (
            (c, cell, why_suspect(c, "", cell)) for e in entry.extras for c, cell in e.items()
        )
        return replace(entry, notes=tuple(unused(*each) for each in causes if each[2]))


def _read_again(entry: Entry, sheet: Sheet, used: int, reference: Reference) -> Entry:
    # The old reader's own columns win, whatever the carried ones now mean.
    layout = read_layout(sheet, {f"column {n}": sheet.rows[1][n] for n in range(1, used + 1)})
    # A unit that stood under a heading was not kept, so such a column cannot be used now.
    columns = tuple(
        replace(c, meaning=None)
        if c.index > used and c.meaning and _lacks_unit(c.meaning.field, c.meaning.unit, c.sample)
        else c
        for c in layout.columns
    )
    records = [Record(line, cells, {}) for line, cells in sheet.rows.items() if line > 1]
    (again,) = read_entries(
        [(replace(layout, columns=columns), Sorted(records))], entry.task, reference
    )
    return replace(
        entry,
        rows=again.rows,
        extras=again.extras,
        notes=tuple(each for each in again.notes if each.code != "repeated_tag"),
        lines=tuple(entry.lines[n - 2] for n in again.lines)
        if len(entry.lines) == len(records)
        else (),
    )


def _lacks_unit(field: str, unit: str, sample: str) -> bool:
    return FIELDS[field].kind in KINDS and not unit and is_bare(sample)


def _heading(name: str, entry: Entry) -> str:
    """The field's name, marked absolute if the heading that it came from was."""
    meaning = read_heading(entry.headings.get(name, ""))
    unit = meaning and KINDS["pressure"].unit(meaning.unit)
    return f"{name} (abs)" if unit and unit.basis == "absolute" else name


def _with_ranges(entry: Entry) -> tuple[dict[str, str], ...]:
    """Cases that came from the minimum and maximum columns of one row are a range."""
    rows = []
    for n, row in enumerate(entry.rows):
        name, _, end = row.get("case", "").rpartition(" ")
        one_line = not entry.lines[n:] or entry.lines.count(entry.lines[n]) > 1
        rows.append(row | {"case_range": name or "1"} if end in RANGE_CASES and one_line else row)
    return tuple(rows)
