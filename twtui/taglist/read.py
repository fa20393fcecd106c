"""Reading a tag list from a file or from pasted text."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from twtui.intake.wells import DIMENSIONS
from twtui.model.entry import Entry, Task
from twtui.model.errors import InputError
from twtui.model.order import ExportMark
from twtui.model.text import listed, name_key, printable, quoted
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.records.general import Heading
from twtui.taglist.formats.text import read_text
from twtui.taglist.formats.workbook import is_workbook, read_workbook
from twtui.taglist.headings.meanings import is_heading
from twtui.taglist.layout.columns import (
    Layout,
    export_marks,
    mapping_key,
    mapping_keys,
    read_layout,
)
from twtui.taglist.layout.records import Sorted, shown, sort_rows
from twtui.taglist.layout.tables import as_text, best_heading_row
from twtui.taglist.rows import read_entries
from twtui.taglist.sheet import MOST_BYTES, MOST_ROWS, Sheet, TooLarge, check_size

BILL_SHEET = "Bill of materials"
# A sheet with no tags and no more rows than this may be a cover with conditions for all of them.
_COVER_ROWS = 40
_STANDS_FOR = {
    "density": ("fluid",),
    "flow_rate": ("velocity",),
    "pipe_bore": ("pipe",),
    "profile": ("root_diameter", "tip_diameter", "length"),
    "series": ("root_diameter", "tip_diameter", "bore", "tip_thickness"),
    "tube": ("root_diameter", "tip_diameter", "bore"),
}
_NOT_UNDERSTOOD = (
    "Name the columns with --map 'Heading=field', or copy the values into `twtui template`."
)


@dataclass(frozen=True, slots=True)
class TagList:
    """The entries of a file, with sentences on the sheets and rows `left_out` and on `columns`.

    `exported_from` marks any saved revision that the file is an export of.
    """

    entries: list[Entry]
    left_out: list[str]
    columns: list[str]
    exported_from: set[ExportMark] = field(default_factory=set)

    @property
    def notes(self) -> list[str]:
        return self.left_out + self.columns


def load(source: Path | BinaryIO, is_heading: Callable[[str], bool] = is_heading) -> list[Sheet]:
    """The sheets of a file or stream, whose kind is told by its content and not its name."""
    try:
        if isinstance(source, Path):
            check_size(source.stat().st_size)
            with source.open("rb") as stream:
                return load(stream, is_heading)
        data = source.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}.") from None
    check_size(len(data))
    sheets = read_workbook(data) if is_workbook(data) else [read_text(data, is_heading)]
    sheets = [sheet for sheet in sheets if sheet.rows and not _is_our_bill(sheet)]
    if all(sheet.hidden for sheet in sheets):
        raise InputError("only its hidden sheets hold anything." if sheets else "it is empty.")
    return sheets


def _is_our_bill(sheet: Sheet) -> bool:
    """An exported bill of materials only sums up the tags of the sheet before it."""
    return sheet.name == BILL_SHEET and "Stock shank" in next(iter(sheet.rows.values())).values()


def layouts(sheets: list[Sheet], mapping: Mapping[str, str]) -> list[Layout]:
    """The layout of each visible sheet that holds tags; if none seems to, that of the best."""
    found, refusals = [], []
    for sheet in (sheet for sheet in sheets if not sheet.hidden):
        try:
            found.append(read_layout(sheet, mapping))
        except TooLarge as error:
            # Only what would be read counts against the limits.
            if best_heading_row(sheet, is_heading)[1] > 1:
                raise
            refusals.append(error)
    if not found:
        raise refusals[0]
    return [each for each in found if each.holds_tags] or [
        max(found, key=lambda each: len(each.known))
    ]


def remembered(reference: Reference, customer: str = "") -> dict[str, str]:
    """The site's mappings of headings, with the customer's own on top."""
    records = sorted(reference.all(Heading).values(), key=lambda record: bool(record.customer))
    mine = ("", name_key(customer))
    return {each.heading: each.field for each in records if name_key(each.customer) in mine}


def lacking(used: list[Layout], task: Task) -> list[str]:
    """The fields that no column gives, and without which a tag is an error or at best REVIEW."""
    given = {meaning.field for layout in used for _, meaning in layout.known}
    given |= {stands_for for name in given for stands_for in _STANDS_FOR.get(name, ())}
    needed = [*DIMENSIONS, "tip_thickness", "material"] if task == "check" else []
    needed += ("fluid", "temperature", "pressure", "velocity")
    needed += ("pipe",) * (
        "flow_rate" in given and not any(m.field == "velocity" for u in used for _, m in u.known)
    )
    return [name for name in needed if name not in given]


def read_tag_list(
    sheets: list[Sheet],
    task: Task,
    mapping: Mapping[str, str] | None = None,
    reference: Reference | None = None,
    customer: str = "",
) -> TagList:
    """The entries, and notes on what was set aside. Raises InputError if none can be read."""
    mapping, reference = mapping or {}, reference or starter_reference()
    known = remembered(reference, customer)
    used = layouts(sheets, known | dict(mapping))
    present = {key for layout in used for column in layout.columns for key in mapping_keys(column)}
    for heading in mapping:
        if mapping_key(heading) not in present and not re.fullmatch(r"(?i)(row|sheet) .+", heading):
            raise InputError(f"it has no column {quoted(heading)} to map.")
    tables = [(layout, _sorted(layout, several=len(sheets) > 1)) for layout in used]
    if sum(len(rows.records) for _, rows in tables) > MOST_ROWS:
        raise InputError(f"its sheets together are past the limit of {MOST_ROWS:,} rows. Split it.")
    others = [s for s in sheets if not any(layout.sheet is s for layout in used)]
    covers = {
        f"sheet {sheet.name}": "\n".join(map(as_text, sheet.rows.values()))
        for sheet in others
        if not sheet.hidden and len(sheet.rows) <= _COVER_ROWS
    }
    aside = {mapping_key(heading) for heading, name in mapping.items() if not name.strip()}
    entries = read_entries(tables, task, reference, covers, aside)
    if not entries:
        raise InputError("it has headings, but no tags under them.")
    exported = {each for layout in used for each in export_marks(layout)}
    notes = [*_sheet_notes(sheets, others), *_row_notes(tables)]
    if applied := [
        quoted(h) for h in known if mapping_key(h) in present - set(map(mapping_key, mapping))
    ]:
        notes.append(f"Read as remembered in the headings table: {listed(applied)}.")
    return TagList(entries, notes, list(_column_notes(used, entries, task)), exported)


def _sorted(layout: Layout, *, several: bool) -> Sorted:
    place = f"sheet {quoted(layout.sheet.name)}, " if several else ""
    if layout.problems:
        raise InputError(place + " ".join(layout.problems))
    if not layout.known:
        raise InputError(
            "no row has headings that this product knows, such as tag, length or velocity. "
            + _NOT_UNDERSTOOD
        )
    try:
        rows = sort_rows(layout)
    except InputError as error:
        raise InputError(f"{place}{error}") from None
    firsts = [next(iter(record.cells.values())) for record in rows.records[:100]]
    labels = [cell for cell in firsts if is_heading(cell)]
    if len(labels) > 1 and 3 * len(labels) > len(firsts):
        raise InputError(
            f"{place}its layout is not understood: labels such as {quoted(labels[0])} stand where "
            f"tags should. {_NOT_UNDERSTOOD}"
        )
    return rows


def _sheet_notes(sheets: list[Sheet], others: list[Sheet]) -> Iterator[str]:
    if empty := [quoted(sheet.name) for sheet in others if not sheet.hidden]:
        several = len(empty) > 1
        yield (
            f"Sheet{'s' * several} {listed(empty)} {'have' if several else 'has'} no tag list and "
            f"{'are' if several else 'is'} left out."
        )
    for sheet in (sheet for sheet in others if sheet.hidden):
        with suppress(InputError):
            if read_layout(sheet, {}).holds_tags:
                yield f"Sheet {quoted(sheet.name)} holds tags, but is hidden, so is left out."
    yield from (sheet.note for sheet in sheets if sheet.note)


def _row_notes(tables: list[tuple[Layout, Sorted]]) -> Iterator[str]:
    for layout, rows in tables:
        sheet = f" of sheet {quoted(layout.sheet.name)}" if len(tables) > 1 else ""
        noun = "column" if layout.table.across else "row"
        for what, lines in (
            ("totals, titles or notes", rows.left_out),
            ("struck through", rows.struck),
        ):
            if lines:
                which = f"{noun}{'s' * (len(lines) > 1)} {listed(shown(lines))}"
                yield printable(f"Left out as {what}: {which}{sheet}.")


def _column_notes(used: list[Layout], entries: list[Entry], task: Task) -> Iterator[str]:
    suspects = dict.fromkeys(label for entry in entries for label in entry.suspects)
    carried = dict.fromkeys(
        label for entry in entries for extras in entry.extras[:1] for label in extras
    )
    if harmless := [f"'{printable(label)}'" for label in carried if label not in suspects]:
        yield f"Not used in the calculation, but carried along: {listed(harmless)}."
    if suspects:
        names = listed(f"'{printable(label)}'" for label in suspects)
        yield f"Not used, but suspect, so that a tag with a value there is at best REVIEW: {names}."
    if missing := [name for name in lacking(used, task) if name in DIMENSIONS]:
        yield f"No column gives {listed(missing)}. Name one with --map 'Heading=field'."
