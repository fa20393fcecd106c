"""One record's cells as the texts of fields, and an account of those that were not used."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import isclose

from twtui.intake.brackets import BRACKETED
from twtui.intake.values import each_quantity, read_quantities, read_value
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note
from twtui.model.text import is_pending, is_unknown, name_key, quoted
from twtui.reference.catalogue import Reference
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings.meanings import Meaning, is_unit, unit_in
from twtui.taglist.layout.columns import Column, Layout, units_clash
from twtui.taglist.layout.records import Record
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.parts import joined, sized
from twtui.taglist.sheet import format_unit, is_exact, is_struck
from twtui.taglist.suspects import is_harmless, unused, why_suspect
from twtui.units.kinds import KINDS
from twtui.units.parse import Quantity, is_bare, unit_of, with_unit
from twtui.units.several import values_in

NUMERIC_KINDS = (*KINDS, "number", "count", "quality")
_NONE = re.compile("no|none|nil|nein|keine?", re.IGNORECASE)
_FOOTNOTE = re.compile(
    r"(?P<value>.*?\S) ?(?:\*+\)?|\((?:\d\d?|\*)\)|\[\d\]|(?<=\d)[¹²³⁴]\)?|(?<=\s)\d\)"
    r"|[ ,(]\(?(?:see )?(?:notes?|anm\.) ?\d[\d, ]*\)?)",
    re.IGNORECASE,
)
_IN_BRACKETS = re.compile(r"[\[(](\d\d?)[\])]$")
# The same value in other units may be rounded this much.
_ROUNDING = 0.01


@dataclass(slots=True)
class Read:
    """The texts of one record's fields, by case; "" holds those of no one case.

    `remarks` are the unused cells that only the tag's own values can show to be suspect.
    """

    by_case: dict[str, dict[str, str]] = field(default_factory=lambda: {"": {}})
    extras: dict[str, str] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    remarks: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class CellReader:
    """Reads the records of one layout."""

    layout: Layout
    decimals: Decimals
    reference: Reference

    def read(self, record: Record) -> Read:
        read = Read()
        parts: dict[str, dict[str, Column]] = {}
        spare = []
        for column in sorted(self.layout.columns, key=lambda each: each.meaning is None):
            cell, meaning = record.cells.get(column.index, ""), column.meaning
            # A second column stands in where the first is blank.
            if (second := column.second) and not column.holds_units and not is_unknown(cell):
                given = (
                    second.part in parts.get(second.field, ())
                    if second.part
                    else _gives(read, second)
                )
                meaning = None if given else second
            if meaning is None:
                spare.append(column)
            elif not FIELDS[meaning.field].is_unknown(cell):
                used = self._use(column, meaning, cell, record, read)
                if used and meaning.field in ("connection", "pipe"):
                    parts.setdefault(meaning.field, {})[meaning.part] = replace(
                        column, meaning=meaning
                    )
            elif is_pending(cell):
                read.notes.append(note("on_hold", column=column.label, cell=str(cell)))
        for name, columns in parts.items():
            self._join(name, columns, record, read)
        for column in spare:
            if column.is_carried and (column.sample or not column.label.startswith("column ")):
                self._carry(column, record, read)
        return read

    def _use(self, column: Column, meaning: Meaning, cell: str, record: Record, read: Read) -> bool:
        if is_struck(cell):
            read.extras[column.label] = str(cell)
            read.notes.append(
                unused(column.label, str(cell), "it is only struck through, not replaced")
            )
            return False
        if column.hidden:
            read.notes.append(note("hidden_column", column=column.label))
        try:
            text = self._text(column, meaning, cell, record, read)
        except InputError as error:
            read.by_case[""]["unreadable"] = f"column '{column.label}': {error}"
            text = str(cell)
        if FIELDS[meaning.field].added and not column.chosen and not self._takes(meaning, text):
            self._carry_other(column, meaning, cell, read)
            return False
        read.by_case.setdefault(meaning.case, {})[meaning.field] = text
        with suppress(InputError):
            read.notes += self._bracketed(column, meaning, cell, text, record)
        return True

    def _bracketed(
        self, column: Column, meaning: Meaning, cell: str, text: str, record: Record
    ) -> list[Note]:
        """`8 (12)` may be a normal and a highest value. A footnote's number is mostly small."""
        field, number = FIELDS[meaning.field], _IN_BRACKETS.search(cell[-9:])
        if not (number and field.group == "Process" and field.several):
            return []
        typed = f"{number[1]} {unit_of(text, field.kind)}".strip()
        other = self._text(column, meaning, typed, record, Read())
        (second,), given = (each_quantity(read_quantities(field.name, t)) for t in (other, text))
        if len(number[1]) == 1 and any(second.value <= each.value for each in given):
            return []
        where = {"column": column.label, "cell": str(cell)}
        return [note(BRACKETED, field.name, read=text, other=other, **where)]

    def _text(self, column: Column, meaning: Meaning, cell: str, record: Record, read: Read) -> str:
        """The cell with its unit, wherever that stands."""
        kind, text = FIELDS[meaning.field].kind, cell
        if kind == "material" and is_exact(cell) and re.fullmatch(r"[123]\.\d{1,3}", cell):
            return cell.ljust(6, "0")  # a spreadsheet drops the last zero of 1.4410
        may_refer = kind not in ("text", "fault") and len(cell) < 80 and not is_exact(cell)
        if may_refer and (marked := _FOOTNOTE.fullmatch(cell)):
            read.notes.append(note("footnote", column=column.label, cell=str(cell)))
            text = marked["value"]
        if kind in NUMERIC_KINDS:
            text = self.decimals.settle(text)
        headed = record.units.get(column.index) or meaning.unit or column.unit
        if kind == "pressure" and column.unit and not record.units.get(column.index):
            headed = _with_basis(headed, column.unit)
        beside = unit_in(record.cells.get(column.unit_column or -1, ""))
        shown = format_unit(cell) if is_unit(format_unit(cell)) else ""
        own = "" if is_unknown(beside) else beside
        for one, other in (own, headed), (shown, own or headed):
            if one and other and is_bare(text) and units_clash(meaning.field, one, other):
                raise InputError(
                    f"{quoted(cell)} has the unit {quoted(one)} and also {quoted(other)}."
                )
        unit = own or shown or headed
        if kind in ("pipe", "connection"):
            return str(
                cell if meaning.part in ("schedule", "rating", "facing") else sized(text, unit)
            )
        if kind not in KINDS:
            return f"{text} %" if unit == "%" and is_bare(text) else str(text)
        text = str(with_unit(text, unit))
        return (
            _absolute(text)
            if kind == "pressure" and (meaning.absolute or _is_absolute(own or headed))
            else text
        )

    def _takes(self, meaning: Meaning, text: str) -> bool:
        try:
            read_value(FIELDS[meaning.field], text, self.reference)
        except InputError:
            return False
        return True

    def _carry_other(self, column: Column, meaning: Meaning, cell: str, read: Read) -> None:
        """A heading that release 1.0.0 did not read may hold something else in an old file."""
        field = FIELDS[meaning.field]
        read.extras[column.label] = str(cell)
        # Anything under the field's unit is meant; so is a number with that unit or with no word.
        is_own = KINDS[field.kind].unit if field.kind in KINDS else lambda unit: None
        words = re.findall(r"[^\W\d]+", cell[:200])
        headed = any(map(is_own, filter(None, (column.unit, meaning.unit))))
        measured = re.search(r"\d", cell) and (not words or any(map(is_own, words)))
        meant = is_bare(cell) or field.kind == "schedule" or headed or measured
        if field.decisive and meant and field.kind != "quality" and not _NONE.fullmatch(cell):
            read.notes.append(
                unused(column.label, str(cell), f"it is no {field.label.lower()} that can be read")
            )
        else:
            read.notes.append(
                note("other_content", column=column.label, cell=str(cell), what=field.label.lower())
            )

    def _join(self, name: str, columns: dict[str, Column], record: Record, read: Read) -> None:
        if set(columns) == {""}:
            return
        texts = {
            part: self._text(column, column.meaning, record.cells[column.index], record, Read())
            for part, column in columns.items()
            if column.meaning
        }
        plain = read.by_case[""]
        if name == "pipe" and "outside" in texts and "" not in texts and "pipe_wall" in plain:
            plain[name] = f"{texts.pop('outside')} x {plain.pop('pipe_wall')}"
            text, spare = plain[name], list(texts.keys() - {"schedule"})
        else:
            text, spare = joined(name, texts, {part: c.label for part, c in columns.items()})
        plain[name] = text
        if not text:
            del plain[name]
        for column in (columns[part] for part in spare):
            cell = str(record.cells[column.index])
            read.extras[column.label] = cell
            if (
                (is_numeric(cell) and text)
                or why_suspect("", "", cell)
                or (text and name == "pipe" and len(cell) < 5)
            ):
                read.notes.append(unused(column.label, cell, f"it does not agree with the {name}"))

    def _carry(self, column: Column, record: Record, read: Read) -> None:
        cell = record.cells.get(column.index, "")
        read.extras[column.label] = str(cell)
        if column.chosen or is_unknown(cell) or is_struck(cell):
            return
        unit = record.units.get(column.index, column.unit)
        if column.second:
            cause = self._why_second(column, column.second, record, read)
        else:
            cause = why_suspect(column.label, unit, cell, under=column.under)
        if cause:
            read.notes.append(unused(column.label, str(cell), cause))
        elif not is_harmless(column.label):
            read.remarks[column.label] = cell

    def _why_second(self, column: Column, meaning: Meaning, record: Record, read: Read) -> str:
        """A second column that says the same as the first, as in other units, is harmless."""
        field, cell = FIELDS[meaning.field], record.cells[column.index]
        if field.group in ("Identity", "Design") and field.kind != "length":
            return ""
        first = read.by_case.get(meaning.case, {}).get(meaning.field, "")
        with suppress(InputError):
            text = self._text(column, meaning, cell, record, Read())
            if name_key(text) == name_key(first) and field.kind not in KINDS:
                return ""
            a, b = (read_value(field, each, self.reference) for each in (first, text))
            pairs = list(zip(each_quantity(a), each_quantity(b), strict=False))
            if a == b or (
                pairs
                and len(each_quantity(a)) == len(each_quantity(b))
                and all(_agree(field.kind, x, y) for x, y in pairs)
            ):
                return ""
        return f"it gives the {field.label.lower()} a second time"


def _gives(read: Read, meaning: Meaning) -> bool:
    cases = ("", "normal") if meaning.case in ("", "normal") else (meaning.case,)
    return any(meaning.field in read.by_case.get(case, ()) for case in cases)


def _agree(kind: str, one: Quantity, other: Quantity) -> bool:
    comparable = kind in ("pressure", "density") or one.unit.basis == other.unit.basis
    close = _ROUNDING / 5 if kind == "temperature" else _ROUNDING
    return comparable and isclose(one.value, other.value, rel_tol=close)


def _is_absolute(unit: str) -> bool:
    found = KINDS["pressure"].unit(unit)
    return found is not None and found.basis == "absolute"


def _with_basis(one: str, other: str) -> str:
    """Of `bar` and `bara`, the one that says more."""
    found = KINDS["pressure"].unit(one)
    return one if not found or found.basis or not KINDS["pressure"].unit(other) else other


def _absolute(text: str) -> str:
    """A cell's plain `bar` or `psi` under a heading that says absolute."""
    with suppress(InputError):
        values = values_in(text)
        marked = [
            f"{each}(a)"
            if (unit := KINDS["pressure"].unit(unit_of(each, "pressure"))) and not unit.basis
            else each
            for each in values
        ]
        return text if marked == values else " / ".join(marked)
    return text
