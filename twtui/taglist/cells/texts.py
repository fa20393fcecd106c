"""One cell as the text of a field: with its unit, factor and basis, wherever those stand."""

import re
from contextlib import suppress
from dataclasses import dataclass

from twtui.intake.brackets import BRACKETED
from twtui.intake.possibilities import as_absolute
from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note
from twtui.model.text import is_unknown, quoted
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings.meanings import Meaning, is_unit, unit_in
from twtui.taglist.layout.columns import Column, units_clash
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.layout.unit_columns import is_absolute
from twtui.taglist.parts import sized
from twtui.taglist.sheet import format_unit, is_exact
from twtui.units.kinds import KINDS
from twtui.units.numbers import split_number
from twtui.units.parse import is_bare, unit_of, with_unit
from twtui.units.several import is_word, values_in

NUMERIC_KINDS = (*KINDS, "number", "count", "quality", "ratio")
# The raised 3 of 10³ is a power.
_FOOTNOTE = re.compile(
    r"(?P<value>.*?\S) ?(?:\*+\)?|\((?P<round>\d\d?)\)|\(\*\)|\[(?P<square>\d)\]"
    r"|(?<=\d)(?<!(?<![\d.,])10)[¹²³⁴]\)?|(?<=\s)\d\)"
    r"|[ ,(]\(?(?:see |siehe |voir |ver |vedi |zie )?(?:not[ae]s?|anm\.|opm\.) ?\d[\d, ]*\)?)",
    re.IGNORECASE,
)
# Above this [kg/m³], a density at standard conditions is a liquid's.
_DENSEST_GAS = 100


@dataclass(frozen=True, slots=True)
class CellTexts:
    """Gives the texts of one layout's cells. `decimals` settles their points and commas."""

    decimals: Decimals

    def text(self, column: Column, meaning: Meaning, cell: str, record: SheetRecord) -> str:
        """The cell with its unit, and without any footnote's mark. Raises InputError."""
        kind = FIELDS[meaning.field].kind
        if kind == "material" and is_exact(cell) and re.fullmatch(r"[123]\.\d{1,3}", cell):
            return cell.ljust(6, "0")  # a spreadsheet drops the last zero of 1.4410
        if kind == "material" and re.fullmatch(r"\d{3,4}\.0", cell):
            return cell.removesuffix(".0")  # a data frame writes 316 as 316.0
        footnoted = _footnote(kind, cell)
        text = footnoted["value"] if footnoted else cell
        if kind in NUMERIC_KINDS:
            text = self.decimals.settle(text)
        unit = unit_of_cell(column, meaning, cell, record)
        if kind == "duct":
            return f"{text} {unit}" if unit and text[-1].isdigit() else str(text)
        if kind in ("pipe", "connection"):
            is_size = meaning.part not in ("schedule", "rating", "facing")
            return str(sized(text, unit) if is_size else text)
        if kind not in KINDS:
            return f"{text} %" if unit == "%" and is_bare(text) else str(text)
        text = str(with_unit(text, unit))
        if column.marks.factor != 1:
            text = _times(text, column.marks.factor)
        if column.marks.standard and kind in ("flow", "density"):
            text = _at_standard(meaning.field, text)
        basis = column.basis_cell(record.cells)
        if kind == "pressure" and (meaning.absolute or _is_absolute(unit) or is_absolute(basis)):
            return as_absolute(text)
        return text

    def notes(
        self, column: Column, meaning: Meaning, cell: str, text: str, record: SheetRecord
    ) -> list[Note]:
        """What must be said of a cell that ends in a footnote's mark."""
        field = FIELDS[meaning.field]
        if not (footnoted := _footnote(field.kind, cell)):
            return []
        where = {"column": column.label, "cell": str(cell)}
        notes = [note("footnote", "", **where)]
        # `8 (12)` may be a normal and a highest value. A footnote's number is mostly small.
        number = footnoted["round"] or footnoted["square"]
        if number and field.group == "Process" and field.several:
            with suppress(InputError):
                typed = f"{number} {unit_of(text, field.kind)}".strip()
                other = self.text(column, meaning, typed, record)
                (second,), given = (
                    each_quantity(read_quantities(field.name, t)) for t in (other, text)
                )
                if len(number) > 1 or all(second.value > each.value for each in given):
                    notes.append(note(BRACKETED, field.name, read=text, other=other, **where))
        return notes


def unit_of_cell(column: Column, meaning: Meaning, cell: str, record: SheetRecord) -> str:
    """The unit that the sheet gives a bare number here. Raises InputError if it gives two."""
    is_pressure, restated = FIELDS[meaning.field].kind == "pressure", record.units.get(column.index)
    headed = restated or meaning.unit or column.unit
    if is_pressure and column.unit and not restated:
        headed = _with_basis(headed, column.unit)
    beside = unit_in(column.unit_cell(record.cells)) if column.unit_column else ""
    own = "" if is_unknown(beside) else beside
    shown = format_unit(cell)
    shown = shown if shown and is_unit(shown) else ""
    for one, other in (own, headed), (shown, own or headed):
        if one and other and is_bare(cell) and units_clash(meaning.field, one, other):
            raise InputError(f"{quoted(cell)} has the unit {quoted(one)} and also {quoted(other)}.")
    unit = own or shown or headed
    return _with_basis(unit, headed) if is_pressure else unit


def _footnote(kind: str, cell: str) -> re.Match[str] | None:
    """The cell as a value and a footnote's mark, if it ends in one."""
    may_refer = kind not in ("text", "fault") and len(cell) < 80 and not is_exact(cell)
    return _FOOTNOTE.fullmatch(cell) if may_refer and not cell[-1:].isalpha() else None


def _times(text: str, factor: float) -> str:
    """Each value of the text multiplied by a heading's factor."""
    values = []
    for value in values_in(text):
        if is_word(value):
            values.append(value)
        else:
            number, unit = split_number(value)
            values.append(f"{number * factor:.10g} {unit}")
    return " / ".join(values)


def _at_standard(field: str, text: str) -> str:
    """A volume flow, or a gas's density, as one at 0 °C and 1 atm."""
    given = each_quantity(read_quantities(field, text))
    if any(each.unit.basis or (field == "density" and each.value > _DENSEST_GAS) for each in given):
        return text
    scale, unit = (3600, "Nm3/h") if field == "flow_rate" else (1, "kg/Nm3")
    return " / ".join(f"{each.value * scale:.8g} {unit}" for each in given)


def _is_absolute(unit: str) -> bool:
    found = KINDS["pressure"].unit(unit)
    return found is not None and found.basis == "absolute"


def _with_basis(one: str, other: str) -> str:
    """Of `bar` and `bara`, the one that says more."""
    found, second = KINDS["pressure"].unit(one), KINDS["pressure"].unit(other)
    says_more = found and second and not found.basis and found.expression == second.expression
    return other if says_more else one
