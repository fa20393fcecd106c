"""Reading a tag list from a file or from pasted text."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import BinaryIO

from twtui.intake.wells import DIMENSIONS, SIZES_GIVEN_BY
from twtui.model.entry import Entry, Task
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.order import ExportMark
from twtui.model.reading import ColumnReading, Reading
from twtui.model.text import listed, name_key, printable, quoted
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.records.general import Heading
from twtui.taglist.around import apply_service_notes, left_over_around
from twtui.taglist.documents.files import JoinedFile, NamedSheets
from twtui.taglist.documents.inside import joined_inside
from twtui.taglist.documents.join import Join
from twtui.taglist.documents.opening import Opener, sets_aside_in
from twtui.taglist.formats.text import read_text
from twtui.taglist.formats.workbook import is_workbook, read_workbook
from twtui.taglist.headings.meanings import is_heading
from twtui.taglist.layout.columns import Layout, mapping_key, mapping_keys
from twtui.taglist.layout.known import keys_set_aside
from twtui.taglist.layout.own_output import export_marks
from twtui.taglist.layout.reader import layouts_of
from twtui.taglist.layout.records import SortedRows, shown, sort_rows
from twtui.taglist.layout.tables import as_text, best_heading_row
from twtui.taglist.own_sheets import is_own_sheet
from twtui.taglist.reading import cell_count, column_readings, layout_key
from twtui.taglist.rows import entry_of, records_by_tag
from twtui.taglist.sheet import MOST_BYTES, MOST_ROWS, Sheet, TooLarge, check_size
from twtui.taglist.stated_once import take_stated_once
from twtui.units.kinds import KINDS

_PLACE = re.compile(
    r"(?i)([^:]+: )?"  # the name of a joined document
    r"((column|row|text box|pages? [\d-]+ (mark-up|cell [A-Z]+)) ?\d+"
    r"|(sheet|comment on|match with) .+)"
)
_PDF = re.compile(rb"%PDF-\d")
# A sheet with no known heading is read only if it gives this many guesses.
_LEAST_GUESSES = 3
_STANDS_FOR = {
    "density": ("fluid",),
    "specific_gravity": ("fluid",),
    "molecular_weight": ("fluid",),
    "flow_rate": ("velocity",),
    "pipe_bore": ("pipe",),
    "duct": ("pipe",),
    **SIZES_GIVEN_BY,
}
_NOT_UNDERSTOOD = (
    "Name the columns with --map 'Heading=field', or copy the values into `twtui template`."
)


@dataclass(frozen=True, slots=True)
class TagList:
    """The entries of a file and its `reading`, with sentences on what was `left_out`.

    `missing` are the fields that no column gives, and without which a tag cannot PASS.
    `exported_from` marks any saved revision that the file is an export of. `layouts` are those of
    its tables, and then of any documents that were joined to it.
    """

    entries: list[Entry]
    reading: Reading
    left_out: list[str]
    missing: list[str] = field(default_factory=list)
    exported_from: set[ExportMark] = field(default_factory=set)
    layouts: Sequence[Layout] = ()

    def confirmed(self, user: str) -> "TagList":
        """The list with all its guesses confirmed by this user."""
        entries = [entry.confirmed() for entry in self.entries]
        return replace(self, entries=entries, reading=self.reading.confirmed(user))


@dataclass(frozen=True, slots=True)
class _Contents:
    """What there is to read: the `layouts` that hold tags, and the `files` to join to them.

    The `other_sheets` of the tag list's file are neither. `general` are the mappings that hold
    for the joined files too.
    """

    layouts: list[Layout]
    files: list[JoinedFile]
    other_sheets: list[Sheet]
    general: dict[str, str]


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
    sheets = _sheets_in(data, is_heading)
    sheets = [sheet for sheet in sheets if sheet.comments or sheet.rows]
    sheets = [sheet for sheet in sheets if not is_own_sheet(sheet)]
    if all(sheet.hidden or not sheet.rows for sheet in sheets):
        raise InputError("only its hidden sheets hold anything." if sheets else "it is empty.")
    return sheets


def _sheets_in(data: bytes, is_heading: Callable[[str], bool]) -> list[Sheet]:
    if is_workbook(data):
        return read_workbook(data)
    if _PDF.search(data, 0, 1024):
        from twtui.taglist.formats.pdf.document import read_pdf

        return read_pdf(data)
    return [read_text(data, is_heading)]


def load_joined(paths: Sequence[Path], tag_list: Path) -> list[NamedSheets]:
    """The files to join to a tag list, each once. Raises InputError, which names the file.

    The tag list's own file is passed over, as its sheets are joined anyway.
    """
    different = {path.resolve(): path for path in paths}
    different.pop(tag_list.resolve(), None)
    names = [path.name for path in (tag_list, *different.values())]
    found = []
    for path in different.values():
        try:
            name = path.name if names.count(path.name) == 1 else str(path)
            found.append(NamedSheets(name, load(path)))
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    return found


def is_place(name: str) -> bool:
    """Whether a name in a mapping is a place on a sheet, such as `row 14`, and no heading."""
    return _PLACE.fullmatch(name) is not None


def _is_loose_place(name: str) -> bool:
    """Whether it is a place that no table's column has, such as a note's row or a comment."""
    return is_place(name) and not name.lower().startswith("column")


def layouts(sheets: list[Sheet], mapping: Mapping[str, str], reference: Reference) -> list[Layout]:
    """The layout of each visible sheet that holds tags; if none seems to, that of the best."""
    return _with_tags(_visible_layouts(sheets, mapping, reference))


def _visible_layouts(
    sheets: list[Sheet], mapping: Mapping[str, str], reference: Reference
) -> list[Layout]:
    found, refusals = [], []
    for sheet in (sheet for sheet in sheets if sheet.rows and not sheet.hidden):
        try:
            found += layouts_of(sheet, mapping, reference)
        except TooLarge as error:
            # Only what would be read counts against the limits.
            if best_heading_row(sheet, is_heading).headings > 1:
                raise
            refusals.append(error)
    if not found:
        raise refusals[0]
    return found


def _with_tags(found: list[Layout]) -> list[Layout]:
    """The layouts that hold tags; if none seems to, the one with the most used columns."""
    most = max(map(_quantities_in, found))
    with_tags = [each for each in found if each.holds_tags and not _is_cover(each, most)]
    return with_tags or [max(found, key=lambda each: len(each.known))]


def _quantities_in(layout: Layout) -> int:
    return sum(FIELDS[name].kind in KINDS for name in layout.fields)


def _is_cover(layout: Layout, most: int) -> bool:
    """Whether it is a cover sheet or a line list, beside a sheet that has the `most` quantities."""
    if _quantities_in(layout) == most or len(layout.fields & set(DIMENSIONS)) > 1:
        return False
    tag = layout.first_columns.get("tag")
    has_tags = tag is not None and tag.index > 0 and tag.certainty != "guessed"
    return not has_tags or (layout.table.is_form and 2 * _quantities_in(layout) <= most)


def _headings_for(reference: Reference, customer: str) -> list[Heading]:
    """The site's remembered headings, and after them the customer's own."""
    records = sorted(reference.all(Heading).values(), key=lambda record: bool(record.customer))
    return [each for each in records if name_key(each.customer) in ("", name_key(customer))]


def remembered(reference: Reference, customer: str = "") -> dict[str, str]:
    """The site's mappings of headings, with the customer's own on top."""
    return {
        each.heading: each.field for each in _headings_for(reference, customer) if not each.layout
    }


def lacking(used: list[Layout], task: Task) -> list[str]:
    """The fields that no column gives, and without which a tag is an error or at best REVIEW."""
    stated = {name for layout in used for name in layout.fields}
    given = stated | {stands_for for name in stated for stands_for in _STANDS_FOR.get(name, ())}
    needed = [*DIMENSIONS, "tip_thickness", "material"] if task == "check" else []
    needed += ("fluid", "temperature", "pressure", "velocity")
    if "flow_rate" in stated and "velocity" not in stated:
        needed.append("pipe")
    return [name for name in needed if name not in given]


def read_tag_list(
    sheets: list[Sheet],
    task: Task,
    mapping: Mapping[str, str] | None = None,
    reference: Reference | None = None,
    customer: str = "",
    *,
    name: str = "the tag list",
    joined: Sequence[NamedSheets] = (),
) -> TagList:
    """The sheets' entries and reading, with no guess confirmed yet. Raises InputError.

    The sheets are those of the file `name`, and `joined` are further documents about its tags.
    """
    mapping, reference = mapping or {}, reference or starter_reference()
    known = remembered(reference, customer)
    contents = _contents(NamedSheets(name, sheets), joined, known | dict(mapping), reference)
    files = contents.files
    if not files:
        _refuse_absent(mapping, _keys_in(contents.layouts), files)
    tables = _tables(contents.layouts, several=len(sheets) > 1)
    tags = records_by_tag(tables, reference)
    if not tags:
        raise InputError("it has headings, but no tags under them.")
    aside = keys_set_aside(mapping)
    apply_service_notes(tags, tables, aside)

    join = Join(name, tags, files, contents.general, aside, reference)
    if keys := {h: kind for h, kind in join.keys_by_contents.items() if h not in mapping}:
        # What those columns were taken for has shaped the reading of the others.
        mapping = {**mapping, **keys}
        return read_tag_list(sheets, task, mapping, reference, customer, name=name, joined=joined)
    used = [*contents.layouts, *join.layouts]
    present = _keys_in([*used, *(layout for file in files for layout in file.layouts)])
    _refuse_absent(mapping, present, files)

    inside = (sheet for file in files if file.is_inside for sheet in join.other_sheets(file))
    others = [*contents.other_sheets, *inside]
    arounds = left_over_around(tags, tables, others, aside)
    if task == "check":
        for own, around in zip(tags, arounds, strict=True):
            take_stated_once([row.account for row in own], around)
    join.add_to_accounts()

    key = layout_key(used)
    guesses = list(dict.fromkeys(g for own in tags for row in own for g in row.account.guesses))
    earlier = _confirmed_earlier(key, reference, customer)
    columns = join.with_keys_known(column_readings(used, guesses, earlier, join.matches()))
    confirmed = _confirmed_labels(columns)
    entries = [
        join.entry(n, entry_of(own, task, arounds[n], confirmed, several=len(tables) > 1))
        for n, own in enumerate(tags)
    ]
    notes = [
        *_sheet_notes(sheets, others, reference),
        *_row_notes(tables),
        *join.sentences(),
        *_remembered_notes(known, present - set(map(mapping_key, mapping))),
    ]
    outside = (sheet for file in files if not file.is_inside for sheet in join.other_sheets(file))
    count = cell_count([*tables, *join.sorted_rows], [*others, *outside])
    missing = [each for each in lacking(used, task) if not any(e.text(each) for e in entries[:50])]
    exported = {each for layout, _ in tables for each in export_marks(layout)}
    return TagList(entries, Reading(tuple(columns), count, key), notes, missing, exported, used)


def _contents(
    own: NamedSheets,
    joined: Sequence[NamedSheets],
    mapping: dict[str, str],
    reference: Reference,
) -> _Contents:
    """The sheets of the tag list's `own` file and of the `joined` ones, by what they are."""
    found = _visible_layouts(own.sheets, mapping, reference)
    inner = {each.sheet.name for each in joined_inside(found)} if len(found) > 1 else set()
    used = _with_tags([each for each in found if each.sheet.name not in inner])
    # A mapping by place, or of a heading that the tag list has, is for the tag list alone.
    its_keys = _keys_in(used)
    general = {
        h: to for h, to in mapping.items() if not is_place(h) and mapping_key(h) not in its_keys
    }
    opener = Opener(mapping, general, reference, _visible_layouts)
    files = opener.sheets_of(own.name, (each for each in found if each.sheet.name in inner))
    files += map(opener.file, joined)
    taken = inner | {layout.sheet.name for layout in used}
    return _Contents(used, files, [each for each in own.sheets if each.name not in taken], general)


def _tables(used: list[Layout], *, several: bool) -> list[tuple[Layout, SortedRows]]:
    """Each layout with its rows. `several` says that the file has more than one sheet."""
    tables = [(layout, _sorted(layout, several=several)) for layout in used]
    if sum(len(rows.records) for _, rows in tables) > MOST_ROWS:
        raise InputError(f"its sheets together are past the limit of {MOST_ROWS:,} rows. Split it.")
    return tables


def _confirmed_earlier(key: str, reference: Reference, customer: str) -> set[tuple[str, str]]:
    """Each heading whose guess was confirmed for this `layout_key`, and what it was taken for."""
    records = _headings_for(reference, customer)
    return {(each.heading, each.confirmed) for each in records if each.layout == key}


def _confirmed_labels(columns: Sequence[ColumnReading]) -> set[str]:
    """The headings of which every guess is remembered as confirmed."""
    guessed = {each.label for each in columns if each.certainty == "guessed"}
    return {each.label for each in columns if each.certainty == "remembered"} - guessed


def _remembered_notes(known: Iterable[str], unmapped: set[str]) -> Iterator[str]:
    """A sentence on the site's `known` headings that the file has and the user left `unmapped`."""
    if applied := [quoted(heading) for heading in known if mapping_key(heading) in unmapped]:
        yield f"Read as remembered in the headings table: {listed(applied)}."


def _keys_in(every: Iterable[Layout]) -> set[str]:
    """Every key by which a mapping may name a column of these layouts."""
    return {key for layout in every for column in layout.columns for key in mapping_keys(column)}


def _refuse_absent(mapping: Mapping[str, str], present: set[str], files: list[JoinedFile]) -> None:
    """Raises InputError if a mapping names a heading that no document has."""
    absent = [
        heading
        for heading, choice in mapping.items()
        if mapping_key(heading) not in present and not _is_loose_place(heading)
        if not sets_aside_in(files, heading, choice)
    ]
    if absent:
        raise InputError(f"it has no column {listed(map(quoted, absent), 'or')} to map.")


def _sorted(layout: Layout, *, several: bool) -> SortedRows:
    """The layout's rows. Raises InputError if it is no table of tags that can be read."""
    place = f"sheet {quoted(layout.sheet.name)}, " if several else ""
    if layout.problems:
        raise InputError(place + " ".join(layout.problems))
    if len(layout.known) < _LEAST_GUESSES and all(
        c.certainty == "guessed" for c, _ in layout.known
    ):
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


def _sheet_notes(sheets: list[Sheet], others: list[Sheet], reference: Reference) -> Iterator[str]:
    """Sentences on the sheets that gave no tags, and on how the file was decoded."""
    if empty := [quoted(sheet.name) for sheet in others if not sheet.hidden]:
        which = f"Sheets {listed(empty)} have" if len(empty) > 1 else f"Sheet {empty[0]} has"
        yield f"{which} no tag list, so any values there are left over."
    for sheet in (sheet for sheet in others if sheet.hidden):
        with suppress(InputError):
            if sheet.rows and layouts_of(sheet, {}, reference)[0].holds_tags:
                yield f"Sheet {quoted(sheet.name)} holds tags, but is hidden, so is left out."
    yield from (sheet.note for sheet in sheets if sheet.note)


def _row_notes(tables: list[tuple[Layout, SortedRows]]) -> Iterator[str]:
    """Sentences on the rows that gave no tags."""
    for layout, rows in tables:
        sheet = f" of sheet {quoted(layout.sheet.name)}" if len(tables) > 1 else ""
        noun = "column" if layout.table.across else "row"
        loose = {n: as_text(cells) for n, cells in rows.left_out.items()}
        for what, lines in (
            ("Read as totals, titles or notes", loose),
            ("Left out as other instruments", rows.others),
            ("Read as part of their wells' rows", rows.sensors),
            ("Left out as struck through", rows.struck),
        ):
            if lines:
                nouns = f"{noun}s" if len(lines) > 1 else noun
                which = f"{nouns} {listed(shown(lines))}"
                yield printable(f"{what}: {which}{sheet}.")
