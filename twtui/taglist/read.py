"""Reading a tag list from a file or from pasted text."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from twtui.model.entry import Entry, Task
from twtui.model.errors import InputError
from twtui.model.text import listed, name_key, printable, quoted
from twtui.taglist.layout import Layout, is_heading, mapping_keys, read_layout
from twtui.taglist.rows import read_entries
from twtui.taglist.sheet import MOST_BYTES, Sheet, check_extent, check_size
from twtui.taglist.text import read_text
from twtui.taglist.workbook import is_workbook, read_workbook


@dataclass(frozen=True, slots=True)
class TagList:
    entries: list[Entry]
    notes: list[str]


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
    sheets = [sheet for sheet in sheets if any(map(any, sheet.rows))]
    if not sheets:
        raise InputError("it is empty.")
    return sheets


def layouts(sheets: list[Sheet], mapping: Mapping[str, str]) -> list[Layout]:
    """The layout of each sheet that holds tags; if none seems to, that of the best."""
    found = [read_layout(sheet, mapping) for sheet in sheets]
    return [each for each in found if len(each.known) > 1] or [
        max(found, key=lambda each: len(each.known))
    ]


def read_tag_list(
    sheets: list[Sheet], task: Task, mapping: Mapping[str, str] | None = None
) -> TagList:
    """The entries, and notes on what was set aside. Raises InputError if none can be read."""
    mapping = mapping or {}
    used = layouts(sheets, mapping)
    present = {
        key for layout in used for c in layout.columns for key in mapping_keys(c.index, c.heading)
    }
    for heading in mapping:
        if (name_key(heading) or heading) not in present:
            raise InputError(f"it has no column {quoted(heading)} to map.")
    for layout in used:
        if layout.problems:
            place = f"sheet {quoted(layout.sheet.name)}, " if len(sheets) > 1 else ""
            raise InputError(place + " ".join(layout.problems))
    if not used[0].known:
        raise InputError(
            "no row has headings that this product knows, such as tag, length or velocity. "
            "Name them with --map 'Heading=field', or start from `twtui template`."
        )
    check_extent(sum(each.row_count for each in used), 0, head=0)
    entries = read_entries(used, task)
    if not entries:
        raise InputError("it has headings, but no tags under them.")
    return TagList(entries, _notes(sheets, used, entries))


def _notes(sheets: list[Sheet], used: list[Layout], entries: list[Entry]) -> list[str]:
    notes = [
        f"Sheet {quoted(sheet.name)} has no tag list and is left out."
        for sheet in sheets
        if not any(layout.sheet is sheet for layout in used)
    ]
    notes += [sheet.note for sheet in sheets if sheet.note]
    carried = dict.fromkeys(
        label for entry in entries for extras in entry.extras[:1] for label in extras
    )
    if carried:
        names = listed(f"'{printable(label)}'" for label in carried)
        notes.append(f"Not used in the calculation, but carried along: {names}.")
    return notes
