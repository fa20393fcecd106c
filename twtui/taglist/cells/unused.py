"""The cells of a record that give no field: carried along, or left over to be tried."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from twtui.intake.values import each_quantity, read_value
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, OF_THE_MEASUREMENT, TARGETS
from twtui.model.reading import LeftOver, Possibility
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.reference.connection_names import read_connection
from twtui.reference.records.general import Material
from twtui.taglist.cells.account import Account
from twtui.taglist.cells.completion import kelvins_in
from twtui.taglist.headings.meanings import Meaning, is_unit, unit_in
from twtui.taglist.headings.units import ends_in_other_unit, kinds_of, strange_unit
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.layout.tables import is_sentence
from twtui.taglist.layout.unit_columns import sheet_units
from twtui.taglist.lexicon.concepts import Concept
from twtui.taglist.lexicon.evidence import is_quantity
from twtui.taglist.lexicon.proposals import terms_of_all
from twtui.taglist.lexicon.terms import Terms, dictionary
from twtui.taglist.parts import CLASSES
from twtui.taglist.prose.possibilities import left_over
from twtui.taglist.prose.setting import Setting
from twtui.taglist.prose.statements import words
from twtui.taglist.prose.targets import starts_with_a_time, targets_in
from twtui.taglist.sheet import format_unit
from twtui.units.kinds import KINDS
from twtui.units.parse import Quantity

# Outside sentences, these are of whatever the column is about.
_OF_ITS_SUBJECT = frozenset(["length", "material", "connection", "pipe", "basis"])
# In a heading that is guessed not to bear, these still say what its numbers are.
_TELLING = frozenset(["mach", "nozzle"])
# A fluid under this temperature [K] leaves a stopped line as cold as the weather, under pressure.
_UNHEATED = 333.15
_ONE_FIGURE = re.compile(r"\D{0,12}\d+(?:[.,]\d+)?\D{0,12}")
_LAST_WORD = re.compile(r"(?<![\w/])(?<!/ )(\w+)\W*$")
# The same value in other units may be rounded this much.
_ROUNDING = 0.01
# A second value of one of these matters only if it is worse than the first.
_AT_WORST = (
    "pressure", "design_pressure", "temperature", "design_temperature", "min_temperature",
    "velocity", "flow_rate", "length",
)  # fmt: skip


@dataclass(frozen=True)
class UnusedCells:
    """Finds what the unused cells of one layout could mean."""

    layout: Layout
    reference: Reference

    @cached_property
    def units(self) -> tuple[str, ...]:
        """The units that the sheet uses."""
        return tuple(sheet_units(list(self.layout.columns)))

    @cached_property
    def alloys(self) -> Terms:
        """The `name_key` of every name of the listed materials."""
        return frozenset(
            name for each in self.reference.all(Material).values() for name in each.names
        )

    def prose(self, place: str, text: str, setting: Setting | None = None) -> LeftOver | None:
        """What a sentence could mean for a well, if anything."""
        return left_over(place, text, setting or Setting(self.units), self.alloys)

    def carried(
        self, column: Column, concept: Concept, cell: str, record: SheetRecord
    ) -> list[LeftOver]:
        """What a cell could mean under a heading that does not bear on the well."""
        if concept.name == "copy":
            return []
        if concept.name == "unread":
            return self.unknown(column, cell, record)
        if concept.name == "pipe_class" and re.fullmatch(r"\d+[CFK]", cell):
            return []  # a code, and no temperature
        cleared = frozenset() if concept.prose else concept.holds | _OF_ITS_SUBJECT
        if is_sentence(cell):
            cleared -= ({"length", "pipe"} - concept.holds) | {"velocity"}
        heading = _TELLING & _terms_over(column) if column.certainty == "guessed" else frozenset()
        if "nozzle" in heading and re.search(r"(?i)\b(?:clear|bore|ID)\b", cell):
            cleared -= {"length"}
        setting = Setting(self.units, heading, cleared=cleared, of_one_tag=True)
        found = self.prose(column.label, cell, setting)
        if concept.name == "pipe_class" and cell in CLASSES:
            found = LeftOver(
                column.label, str(cell), (Possibility("worst", "connection", f"class {cell}"),)
            )
        if found:
            return [found]
        # Until the guess is confirmed, the column may be anything.
        if column.certainty == "guessed" and not concept.prose:
            return [replace(each, guessed=True) for each in self.unknown(column, cell, record)]
        return []

    @cached_property
    def _of_the_weather(self) -> list[Column]:
        """The columns of the lowest temperature of the site."""
        maybe = (
            each
            for each in self.layout.columns
            if each.concept_name == "ambient" or each.gives("ambient_temperature")
        )
        return [c for c in maybe if re.search(r"(?i)\b(?:min|site|lowest|winter)", c.label)]

    def cold_site(self, record: SheetRecord, account: Account) -> list[LeftOver]:
        """The site's frost, to try as the lowest temperature of an unheated line with none."""
        if not self._of_the_weather or account.gives("min_temperature"):
            return []
        if any(each > _UNHEATED for each in kelvins_in(account.common.get("temperature", ""))):
            return []
        found = []
        for column in self._of_the_weather:
            for each in self.unknown(column, record.cells.get(column.index, ""), record):
                frosts = tuple(
                    Possibility("worst", "min_temperature", tried.text)
                    for tried in each.possibilities
                    if tried.field.endswith("temperature") and tried.text.startswith("-")
                )
                if frosts:
                    found.append(replace(each, possibilities=frosts, obstacle=""))
        return found

    def with_target(
        self, column: Column, cell: str, record: SheetRecord, others: list[LeftOver]
    ) -> list[LeftOver]:
        """What else the cell could mean, and the target that it may be under its heading."""
        if not _ONE_FIGURE.fullmatch(cell):
            return others
        heading = " ".join((*column.head.parts, column.head.unit))
        unit = record.units.get(column.index) or column.unit_cell(record.cells) or format_unit(cell)
        if not unit and (last := _LAST_WORD.search(heading)):
            unit = last[1]
        if not (tried := targets_in(f"{heading}: {cell} {unit}")):
            return others
        target = LeftOver(column.label, str(cell), tried)
        # A time can be nothing else, but degrees may be a temperature after all.
        return [target] if starts_with_a_time(f"{cell} {unit}") else [*others, target]

    def other_part(self, column: Column, cell: str) -> LeftOver | None:
        """A flange or alloy under a heading such as `Installed flange`, to try as the tag's."""
        if column.certainty == "known" and not column.second:
            return None
        terms = _terms_over(column)
        if terms & dictionary().foreign:
            return None
        if terms & {"flange", "connection"} and _is_a_flange(cell):
            return LeftOver(
                column.label, str(cell), (Possibility("instead", "connection", str(cell)),)
            )
        is_of_well = "material" in terms and terms.isdisjoint(words().clears["material"])
        if column.concept and is_of_well and self.reference.find_material(cell):
            return LeftOver(
                column.label, str(cell), (Possibility("instead", "material", str(cell)),)
            )
        return None

    def misplaced(self, column: Column, cell: str) -> list[LeftOver]:
        """What a cell could mean that is not the field which its heading names."""
        setting = Setting(self.units, _TELLING & _terms_over(column))
        return [found] if (found := self.prose(column.label, cell, setting)) else []

    def in_name(self, column: Column, cell: str) -> list[LeftOver]:
        """What the quantities in a fluid's name could mean, as in `Gas (-88 °C on blowdown)`."""
        setting = Setting(self.units, cleared=_OF_ITS_SUBJECT, of_one_tag=True)
        text = re.sub(r"\d+ ?#", " ", cell)  # `150# steam` names its header, and no flange
        has_figures = re.search(r"(?<![^\W\d])\d", text)
        found = self.prose(column.label, text, setting) if has_figures else None
        return [replace(found, text=str(cell))] if found else []

    def unknown(self, column: Column, cell: str, record: SheetRecord) -> list[LeftOver]:
        """What a cell could mean under a heading that was not understood."""
        terms = _terms_over(column)
        fills = is_quantity(cell)
        units = self._units_of(column, cell, record)
        if fills and units is None:
            return []
        setting = Setting(self.units, terms, units or (), fills=fills, of_one_tag=True)
        factor, text = column.marks.factor, cell
        if factor != 1 and re.fullmatch(r"[\d.]+", cell):
            text = f"{float(cell) * factor:.10g}"
        found = self.prose(column.label, text, setting)
        return [replace(found, text=str(cell))] if found else []

    def second(
        self, column: Column, meaning: Meaning, cell: str, text: str, first: str
    ) -> list[LeftOver]:
        """What a second value of a field could mean. Nothing, if it repeats the first."""
        field = FIELDS[meaning.field]
        bears = field.group not in ("Identity", "Design", "Measurement")
        bears |= field.name in (*TARGETS, *OF_THE_MEASUREMENT)
        if not bears or says_the_same(meaning, text, first, self.reference):
            return []
        try:
            read_value(field, text, self.reference)
        except InputError:
            return []
        terms = _terms_over(column)
        name, tried = meaning.field, []
        # A steam-out temperature is no state of the flow, but a second `Pressure` may be.
        if name in ("pressure", "temperature") and terms & words().of_design:
            name = f"design_{name}"
        if name in _AT_WORST:
            tried.append(Possibility("worst", name, text))
        if name not in _AT_WORST or name in terms & {"pressure", "temperature"}:
            tried.append(Possibility("instead", name, text))
        return [LeftOver(column.label, str(cell), tuple(tried))]

    def _units_of(self, column: Column, cell: str, record: SheetRecord) -> tuple[str, ...] | None:
        """The units over or beside the cell; None if it has one that cannot bear, such as kg."""
        heading = " ".join(column.head.parts)
        beside = unit_in(column.unit_cell(record.cells))
        stated = (
            record.units.get(column.index, ""),
            beside,
            format_unit(cell),
            heading_unit(column),
        )
        if unit := next((each for each in stated if kinds_of(each)), ""):
            return (unit,)
        bracket = re.search(r"[\[(]([^\[\]]{1,25})[\])]\s*$", heading)
        other = column.unit or (bracket[1].strip() if bracket else "")
        halves = [each.strip() for each in other.split("/")]
        if len(halves) == 2 and all(map(kinds_of, halves)):
            return tuple(halves)
        if "%" in other or "%" in heading:
            return ("%",)
        if len(other) > 1 and is_unit(other) and other.lower() != "min":
            return None
        if ends_in_other_unit(heading) and not _terms_over(column) & dictionary().bearing:
            return None
        strange = column.unit if len(column.unit) > 1 else strange_unit(heading)
        return (strange,) if strange else ()


def _is_a_flange(cell: str) -> bool:
    """Whether the cell names a listed flange, with its size and class."""
    with suppress(InputError):
        found = read_connection(cell).connection
        return bool(found.size and found.rating and not found.unlisted)
    return False


def _terms_over(column: Column) -> Terms:
    return terms_of_all(column.head.parts)


def says_the_same(meaning: Meaning, text: str, first: str, reference: Reference) -> bool:
    """Whether two texts give a field the same value, but for rounding."""
    field = FIELDS[meaning.field]
    if name_key(text) == name_key(first) and field.kind not in KINDS:
        return True
    with suppress(InputError):
        a, b = (read_value(field, each, reference) for each in (first, text))
        ones, others = each_quantity(a), each_quantity(b)
        if ones and len(ones) == len(others):
            return all(_agree(field.kind, x, y) for x, y in zip(ones, others, strict=True))
        return bool(a == b)
    return False


def _agree(kind: str, one: Quantity, other: Quantity) -> bool:
    comparable = kind in ("pressure", "density") or one.unit.basis == other.unit.basis
    close = _ROUNDING / 5 if kind == "temperature" else _ROUNDING
    return comparable and isclose(one.value, other.value, rel_tol=close)
