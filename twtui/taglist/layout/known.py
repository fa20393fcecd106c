"""The columns that need no guess: those under a field's own name, and the user's choices."""

import re
from collections.abc import Mapping
from dataclasses import replace

from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.reading import ROW_KEYS
from twtui.model.text import is_unknown, name_key, printable, quoted, suggestion
from twtui.taglist.headings.letters import letter_meanings
from twtui.taglist.headings.meanings import (
    Meaning,
    read_heading,
    read_stacked,
    takes_unit,
    unit_splits,
)
from twtui.taglist.headings.units import marks_of, without_factor
from twtui.taglist.headings.vocabulary import words_in
from twtui.taglist.layout.columns import (
    RESULT_PREFIX,
    Column,
    first_cells,
    mapping_key,
    mapping_keys,
)
from twtui.taglist.layout.tables import ColumnHead, SheetTable
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.sheet import format_unit
from twtui.units.several import parts_of

# Release 1.1.0 carried these along, so they stay among the extras.
_ONCE_CARRIED = ("specific_gravity", "api_gravity", "molecular_weight", "compressibility")
_WELL_AND_FLANGE = re.compile(r"(?i)(?:well|stem) ?(?:&|and|\+) ?flange")
# What the rows of joined documents are matched by, as a user may name it.
_KEYS = {
    name_key(name): key
    for key in ROW_KEYS
    for name in (key, *(f"{key.split('_')[0]} {word}" for word in ("number", "no")))
}
OWN_NAME = "its heading names it"
PART_OF_NAME = "its heading names it, though not the one above"


def known_columns(table: SheetTable) -> list[Column]:
    """The table's columns, with a meaning for each whose heading spells a field's name."""
    samples = [next(first_cells(table, head.index), "") for head in table.heads]
    under = [without_factor(head.unit).text.strip() for head in table.heads]
    units = [
        own or format_unit(sample) or "".join(unit for _, unit in parts_of(sample)[-1:])
        for own, sample in zip(under, samples, strict=True)
    ]
    letters = letter_meanings([head.parts[-1] if head.parts else "" for head in table.heads], units)
    columns: list[Column] = []
    labels: set[str] = set()
    for n, head in enumerate(table.heads):
        parts = [without_factor(part).text if len(part) < 100 else part for part in head.parts]
        meaning, whole = read_stacked(parts, units[n]) if parts else (None, True)
        label = _unused_label(_label(head, meaning), head, labels)
        labels.add(label)
        marks = marks_of(*head.parts, head.unit)
        column = Column(head, label, samples[n], unit=under[n], marks=marks)
        if meaning is None and (meaning := letters[n]):
            # The group over a `T` or a `p` may make it the design value.
            whole = len(parts) == 1 or meaning.field not in ("temperature", "pressure")
        if meaning and meaning.field == "pressure" and samples[n].upper().startswith("PN"):
            meaning = None  # a nominal pressure, which is a flange's class
        if meaning and meaning.field == "flange_material" and _WELL_AND_FLANGE.search(label):
            meaning = replace(meaning, field="material")
        if meaning and not head.whole and not label.lower().startswith(RESULT_PREFIX):
            extra = meaning.field in _ONCE_CARRIED or parts != list(head.parts)
            why = OWN_NAME if whole else PART_OF_NAME
            column = replace(column, meaning=meaning, certainty="known", why=why, extra=extra)
        columns.append(column)
    return columns


def _label(head: ColumnHead, meaning: Meaning | None) -> str:
    """All that stands over it, unless its own heading says as much."""
    if not head.parts:
        return f"column {head.index}"
    alone = meaning is not None and meaning == read_heading(head.parts[-1], head.unit)
    return printable(head.parts[-1] if alone else " ".join(head.parts))


def _unused_label(label: str, head: ColumnHead, taken: set[str]) -> str:
    """The label, with its place after it if another column has `taken` it."""
    if label in taken:
        place = f"row {head.row}" if head.row else f"column {head.index}"
        label = f"{label} ({'second value' if head.whole else place})"
    if label in taken:  # a third value in one row of a form
        label = f"{label.removesuffix(')')}, value {head.index})"
    return label


def read_choices(mapping: Mapping[str, str]) -> dict[str, Meaning | None]:
    """What the user chose for each heading of a mapping, by the heading's key."""
    return {mapping_key(heading): read_choice(text) for heading, text in mapping.items()}


def keys_set_aside(mapping: Mapping[str, str]) -> set[str]:
    """The keys of the headings and places that a mapping sets aside."""
    return {mapping_key(place) for place, choice in mapping.items() if not choice.strip()}


def read_choice(text: str) -> Meaning | None:
    """What a user says a column is: a field with any unit, a key, or nothing (set aside)."""
    if is_unknown(text) or text.strip().lower() in ("ignore", "none"):
        return None
    if key := _KEYS.get(name_key(text)):
        return Meaning(key)
    if meaning := read_heading(text):
        return replace(meaning, unshielded=False)
    name, unit = next(unit_splits(text), (text, ""))
    for field in (each for each in FIELDS.values() if each.carried):
        if name_key(name) in (name_key(field.name), name_key(field.label)):
            return Meaning(field.name, unit)
    raise InputError(f"{quoted(text)} is not a field. {suggestion(text, COLUMNS)}")


def as_chosen(column: Column, choices: Mapping[str, Meaning | None]) -> Column:
    """The column with the user's meaning for it, if there is one.

    A unit that stands on the sheet stays: the user's counts only where there is none.
    """
    key = next((key for key in mapping_keys(column) if key in choices), None)
    if key is None:
        return column
    choice = choices[key]
    if choice is None:
        return replace(column, meaning=None, certainty="chosen", why="you set it aside", extra=True)
    column = replace(column, certainty="chosen", why="as you chose")
    if choice.field in ROW_KEYS:
        return replace(column, meaning=None, concept=concept(choice.field), extra=True)
    headings = (without_factor(text).text for text in (*reversed(column.head.parts), column.label))
    units = (unit for text in headings for _, unit in unit_splits(text))
    own = next((unit for unit in units if takes_unit(choice.field, unit)), "")
    under = column.unit if takes_unit(choice.field, column.unit) else ""
    unit = own or ("" if under else choice.unit)
    is_absolute = FIELDS[choice.field].kind == "pressure" and "absolute" in words_in(column.label)
    meaning = replace(choice, unit=unit, absolute=choice.absolute or is_absolute)
    return replace(column, meaning=meaning, unit=under if unit else column.unit, extra=False)
