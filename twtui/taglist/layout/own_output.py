"""The marks by which an exported tag list is read back as it was first read."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import astuple, replace
from typing import Any, get_args

from twtui.model.entry import Entry
from twtui.model.fields import COLUMNS
from twtui.model.notes import Note, note, plain
from twtui.model.order import ExportMark
from twtui.model.reading import UNCONFIRMED, HowTried, LeftOver, Possibility, Reading
from twtui.taglist.layout.columns import RESULT_PREFIX, Column, Layout
from twtui.taglist.layout.tables import SheetTable
from twtui.taglist.lexicon.concepts import concept, is_concept
from twtui.units.numbers import read_number

REVISION_COLUMN = RESULT_PREFIX + "revision"
# These list columns: those that are left over, those set aside, and the concept of each other one.
_SUSPECT, _ASIDE = RESULT_PREFIX + "suspect_columns", RESULT_PREFIX + "set_aside"
_CONCEPTS = RESULT_PREFIX + "concepts"
# These hold, for each tag, its unconfirmed guesses and what its left-over cells could mean.
_GUESSES, _LEFT_OVER = RESULT_PREFIX + "unconfirmed", RESULT_PREFIX + "left_over"
_BREAK = " | "
# In place of a concept, this marks a column whose value now stands in a field's own column.
_READ = "read"


def column_marks(
    labels: list[str], entries: Iterable[Entry], reading: Reading | None
) -> dict[str, str]:
    """The marks for an export's carried columns, by the heading of the column that holds each."""
    entries = list(entries)
    left = {place for entry in entries for place in entry.left_over_places}
    aside = {label for entry in entries for label in entry.aside}
    concepts = (
        {c.label: c.concept for c in reading.columns if c.concept and c.fate != "used"}
        if reading
        else {}
    )
    concepts |= {label: _READ for entry in entries for label in entry.also_read}
    marks = {
        _SUSPECT: [label for label in labels if label in left],
        _ASIDE: [label for label in labels if label in aside],
        _CONCEPTS: [f"{label}={concepts[label]}" for label in labels if label in concepts],
    }
    return {name: _BREAK.join(listed) for name, listed in marks.items() if listed}


def tag_marks(entry: Entry) -> dict[str, str]:
    """The marks for one exported tag, by the heading of the column that holds each."""
    guesses = [
        str(guess.values["text"])
        for said in entry.notes
        if said.code == UNCONFIRMED and isinstance(named := said.values["guesses"], tuple)
        for guess in named
    ]
    left = json.dumps([astuple(each) for each in entry.left_over], ensure_ascii=False)
    marks = {_GUESSES: _BREAK.join(guesses), _LEFT_OVER: left if entry.left_over else ""}
    return {name: text for name, text in marks.items() if text}


def as_marked(table: SheetTable, columns: list[Column]) -> list[Column]:
    """The columns of an export, with those that were not used still not used."""
    if not any(column.is_result for column in columns):
        return columns
    left, aside = (_listed(table, columns, label) for label in (_SUSPECT, _ASIDE))
    concepts = dict(text.rpartition("=")[::2] for text in _listed(table, columns, _CONCEPTS))

    def marked(column: Column) -> Column:
        name, unused = concepts.get(column.label, ""), replace(column, meaning=None, extra=True)
        if column.chosen:
            return column
        if column.label in aside:
            return replace(unused, certainty="chosen", why="it was set aside")
        if name == _READ:
            return replace(unused, concept=concept("copy"), certainty="known", why="it was read")
        if is_concept(name) and not concept(name).field:
            return replace(unused, concept=concept(name), certainty="known", why="as first read")
        if column.label in left:
            return replace(
                unused, concept=concept("unread"), certainty="known", why="as first read"
            )
        return column

    return [marked(column) for column in columns]


def export_marks(layout: Layout) -> set[ExportMark]:
    """The mark of each saved revision that the layout's rows were exported from."""
    texts = _listed(layout.table, list(layout.columns), REVISION_COLUMN)
    return set(filter(None, map(ExportMark.read, texts)))


def marked_guesses(cells: Mapping[str, str]) -> list[Note]:
    """The note on a tag's unconfirmed guesses, from its result cells by their headings."""
    text = cells.get(_GUESSES, "")
    return [note(UNCONFIRMED, guesses=tuple(map(plain, text.split(_BREAK))))] if text else []


def marked_left_over(cells: Mapping[str, str]) -> list[LeftOver]:
    """What was left over for a tag, from its result cells by their headings."""
    text = cells.get(_LEFT_OVER, "")
    try:
        return [
            LeftOver(str(place), str(own), tuple(map(_possibility, tried)), str(why), bool(guessed))
            for place, own, tried, why, guessed in json.loads(text or "[]")
        ]
    except (ValueError, TypeError):
        return [LeftOver(_LEFT_OVER, text, obstacle="it has been changed, and cannot be read")]


def _possibility(stored: list[Any]) -> Possibility:
    """Raises ValueError if it is not one that could have been written."""
    trial, field, text = stored
    if trial not in get_args(HowTried) or field not in COLUMNS:
        raise ValueError(trial)
    if trial == "factor":
        read_number(str(text))
    return Possibility(trial, field, str(text))


def _listed(table: SheetTable, columns: list[Column], label: str) -> set[str]:
    """The headings that one of the result columns names."""
    indexes = [column.index for column in columns if column.label == label]
    cells = {record.get(n, "") for n in indexes for record in table.records.values()}
    return {name for cell in cells for name in cell.split(_BREAK) if name}
