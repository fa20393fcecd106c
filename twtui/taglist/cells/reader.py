"""Reading one record: each cell is used, carried along, or left over."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from twtui.intake.installation import placement_in
from twtui.intake.values import each_quantity, read_quantities, read_value
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, OF_THE_MEASUREMENT
from twtui.model.notes import note
from twtui.model.reading import LeftOver, Possibility
from twtui.model.text import is_pending, is_unknown
from twtui.reference.catalogue import Reference
from twtui.taglist.cells.account import Account, Fault, Guess, taken_for
from twtui.taglist.cells.analyses import AnalysisReader
from twtui.taglist.cells.completion import complete, weigh_flows
from twtui.taglist.cells.fittings import read_fittings
from twtui.taglist.cells.joining import PartCell, join_connection, join_pipe
from twtui.taglist.cells.texts import CellTexts
from twtui.taglist.cells.unused import UnusedCells
from twtui.taglist.cells.words import (
    names_a_mounting,
    read_description,
    read_sensor,
    take_connection,
)
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings.meanings import Meaning
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.lexicon.evidence import AS_THE_WELL, DESCRIBED
from twtui.taglist.prose.unmeasured import machines_counted, more_flow, says_more_flows
from twtui.taglist.sheet import is_struck
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare

_NONE = re.compile("no|none|nil|nein|keine?|non|sans|aucune?|nee|geen|não|sin", re.IGNORECASE)
# A line list gives the kind of insulation, such as `IH` or `PP`, more often than its thickness.
_INSULATION_CODE = re.compile(r"[^\W\d_]{1,12}(?:[-/ ]?(?:[^\W\d_]{1,12}|\d{1,3}))?")
_SCHEDULE = re.compile(r"(?i)sch\w*\.? ?\w+|STD|XX?S")
# Where a form asks for one or the other, the cell of one may point to the other. A case
# may have no flow.
_ALTERNATIVES = ("velocity", "flow_rate", "density", "viscosity")
_A_VELOCITY = re.compile(r"(?i)\d ?(?:(?:m|ft)/s(?:ec)?|fps)$")
_REFERS = re.compile(
    r"(?i)(?:see|siehe|s\.|voir|ver|vedi|zie) (?:(?:line|item|row|no\.?|Zeile|ligne) ?)?"
    r"(?:\d\d?|above|below|flow|velocity)|(?:no|kein|sans|sin|geen) (?:CIP|flow|Durchfluss)"
    r"|[^\W\d]+\.? (?:tables?|tablas|tabelle)"
)
# These never stop the strength check: a cell of theirs that cannot be read is not used.
BESIDE_THE_WELL = (
    "sensor", "sensor_diameter", "sensing_length", "sensor_thread", "junction", "lagging",
    "insulation", "ambient_temperature", "quantity", "head_length",
)  # fmt: skip
# A guess about one of these cannot turn a verdict.
_NAMES = ("tag", "case", *BESIDE_THE_WELL)
# A cell of one of these that cannot be read is an error, however its column was told.
_NEEDED = (
    "material", "root_diameter", "tip_diameter", "bore", "length", "tip_thickness", "temperature",
    "pressure", "velocity", "fluid", "connection", "pipe", "phase",
)  # fmt: skip
# These may run into thousands, though no pressure is over this [Pa].
_MAY_BE_LARGE = ("flow_rate", "pressure", "design_pressure")
_MOST_PRESSURE = 1000e5


def decides(meaning: Meaning) -> bool:
    """Whether a verdict can rest on a column of this meaning."""
    return meaning.field not in _NAMES


@dataclass(slots=True)
class _Waiting:
    """The cells of a record that are read only once all are known, as they bear on each other.

    `parts` has those of the connection and of the pipe, each by the part that it gives. The
    `described` ones say in words what kind of well it is.
    """

    parts: dict[str, dict[str, PartCell]] = field(
        default_factory=lambda: {"connection": {}, "pipe": {}}
    )
    described: list[PartCell] = field(default_factory=list)


@dataclass(frozen=True)
class RecordReader:
    """Reads the records of one layout."""

    layout: Layout
    decimals: Decimals
    reference: Reference

    @cached_property
    def unused_cells(self) -> UnusedCells:
        """What finds the possible meanings of the layout's unused cells."""
        return UnusedCells(self.layout, self.reference)

    @cached_property
    def _analyses(self) -> AnalysisReader:
        return AnalysisReader(self.layout, self.reference)

    @cached_property
    def _texts(self) -> CellTexts:
        return CellTexts(self.decimals)

    @cached_property
    def _in_turn(self) -> list[Column]:
        """The used columns first, so that a second one finds what it may stand in for."""
        columns = (each for each in self.layout.columns if not each.is_result)
        return sorted(columns, key=lambda each: (each.meaning is None, each.certainty == "guessed"))

    @cached_property
    def _always_carried(self) -> set[str]:
        """The labels of the columns that go into the output, whatever a record has in them."""
        extra = (each for each in self.layout.columns if each.extra and not each.is_result)
        return {each.label for each in extra if each.sample or each.head.parts}

    @cached_property
    def _under_struck_heads(self) -> set[int]:
        return self.layout.table.under_struck_headings()

    @cached_property
    def _flows(self) -> list[Column]:
        return [c for c, m in self.layout.known if m.field in ("flow_rate", "velocity")]

    def _may_be_standard(self, column: Column) -> bool:
        """Whether its `Norm` may be standard conditions, and is not the sheet's word for a case."""
        return column.marks.maybe_standard and not any(
            other.marks.maybe_standard and meaning.field in ("pressure", "temperature", "velocity")
            for other, meaning in self.layout.known
        )

    def _more_flow(self, column: Column, record: SheetRecord) -> tuple[Possibility, ...]:
        """What a heading such as `Flow per pump` says of a greater flow."""
        if not says_more_flows(column.label):
            return ()
        unused = (each for each in self.layout.columns if not each.meaning)
        counts = (machines_counted(c.label, record.cells.get(c.index, "")) for c in unused)
        text = "; ".join([column.label, *filter(None, counts)])
        return tuple(more_flow(text, is_highest=len(self._flows) == 1))

    def read(self, record: SheetRecord) -> Account:
        """The account of every cell of the record."""
        account, waiting = Account(), _Waiting()
        for column in self._in_turn:
            cell = record.cells.get(column.index, "")
            if meaning := column.meaning or _standing_in(column, cell, account, waiting):
                meaning = _as_its_cell_shows(meaning, cell)
                if _gives_no_value(column, meaning, cell, account):
                    continue
                if not (text := self._use(column, meaning, cell, record, account)):
                    continue
                if meaning.field in waiting.parts:
                    waiting.parts[meaning.field][meaning.part] = PartCell(column, cell, text)
                elif meaning.field in DESCRIBED:
                    waiting.described.append(PartCell(column, cell, text))
                else:
                    account.put(meaning, text)
            elif not column.holds_units and not column.chosen:
                account.left_over += self._unused(column, cell, record, account)
        self._read_together(waiting, account)
        self._analyses.add_to(account, record)
        read_fittings(self.layout, record, account)
        complete(account, self.layout, self.reference)
        account.left_over += self.unused_cells.cold_site(record, account)
        account.carried = self._carried(record, account)
        return account

    def _read_together(self, waiting: _Waiting, account: Account) -> None:
        """Put the kind of well, the connection and the pipe into the account."""
        described, unused_cells = waiting.described, self.unused_cells
        connection = waiting.parts["connection"] or take_connection(described, account)
        for part in described:
            read_description(part, account, unused_cells, has_connection=bool(connection))
        if connection:
            join_connection(connection, described, account, unused_cells)
        if pipe := waiting.parts["pipe"]:
            join_pipe(pipe, account)

    def _carried(self, record: SheetRecord, account: Account) -> dict[str, str]:
        """The cells that go into the output, in the order of the sheet."""
        carried = {}
        for column in self.layout.columns:
            is_by_its_cell = column.label in account.carried
            if not (is_by_its_cell or column.label in self._always_carried):
                continue
            if not column.holds_units or (column.head.parts and column.extra):
                carried[column.label] = str(record.cells.get(column.index, ""))
            if (column.meaning or column.holds_units) and not is_by_its_cell:
                account.also_read.append(column.label)
        return carried

    def _use(
        self, column: Column, meaning: Meaning, cell: str, record: SheetRecord, account: Account
    ) -> str:
        """The text that the cell gives its field; nothing if it cannot be used."""
        if is_struck(cell):
            account.carried[column.label] = str(cell)
            if decides(meaning):
                why = "it is only struck through, not replaced"
                account.left_over.append(LeftOver(column.label, str(cell), obstacle=why))
            return ""
        if decides(meaning) and (struck := self._struck_beside(column, record)):
            why = f"its {struck} is struck through"
            account.left_over.append(LeftOver(column.label, str(cell), obstacle=why))
        if column.head.hidden:
            account.notes.append(note("hidden_column", column=column.label))
        fault = None
        try:
            text = self._texts.text(column, meaning, cell, record)
        except InputError as error:
            text, fault = str(cell), Fault(str(error), column.label)
        if meaning.field == "sensor" and not FIELDS["sensor"].choice(text):
            return read_sensor(column, text, account)
        if meaning.field == "installation" and not FIELDS["installation"].choice(text):
            text = placement_in(text) or text
        if self._may_be_other(column, meaning) and (fault or not self._takes(meaning, text)):
            self._carry_other(column, meaning, cell, account)
            return ""
        if fault:
            account.faults.append(fault)
        account.notes += self._texts.notes(column, meaning, cell, text, record)
        is_guess = column.certainty == "guessed" and meaning.field not in DESCRIBED
        if (is_guess or self.layout.sheet.printed) and decides(meaning):
            account.guesses.append(Guess(column.label, meaning.field, taken_for(meaning)))
        account.left_over += self._doubts(column, meaning, cell, record)
        if meaning.field == "fluid":
            account.left_over += self.unused_cells.in_name(column, cell)
        return text

    def _struck_beside(self, column: Column, record: SheetRecord) -> str:
        """What is struck through of that which gives a cell its meaning; nothing, if none of it."""
        if column.index in self._under_struck_heads and not column.chosen:
            return "heading"
        return "unit" if is_struck(column.unit_cell(record.cells)) else ""

    def _doubts(
        self, column: Column, meaning: Meaning, cell: str, record: SheetRecord
    ) -> list[LeftOver]:
        """What else a used cell could mean, as its heading or its figures are written."""
        name, tried = meaning.field, []
        if meaning.unshielded and not any(
            c.second and c.second.field == name for c in self.layout.columns
        ):
            tried.append(Possibility("on_top", name))
        if name in ("flow_rate", "density") and self._may_be_standard(column):
            tried.append(Possibility("standard", name))
        if name in ("flow_rate", "velocity"):
            tried += self._more_flow(column, record)
        if name in _MAY_BE_LARGE and (thousands := self.decimals.as_thousands(cell)):
            with suppress(InputError):
                text = self._texts.text(column, meaning, thousands, record)
                values = each_quantity(read_quantities(name, text))
                if name == "flow_rate" or all(each.value < _MOST_PRESSURE for each in values):
                    tried.append(Possibility("worst", name, text))
        return [LeftOver(column.label, str(cell), tuple(tried))] if tried else []

    @staticmethod
    def _may_be_other(column: Column, meaning: Meaning) -> bool:
        """Whether a cell that cannot be read may be something else, and so is no error."""
        if meaning.field in BESIDE_THE_WELL:
            return True
        if column.chosen or meaning.field in (*_NEEDED, *DESCRIBED):
            return False
        # A heading that release 1.0.0 did not read may hold something else in an old file.
        return FIELDS[meaning.field].added or (column.extra and meaning.field != "flow_rate")

    def _takes(self, meaning: Meaning, text: str) -> bool:
        """Whether the text can be read as the meaning's field."""
        try:
            read_value(FIELDS[meaning.field], text, self.reference)
        except InputError:
            return False
        return True

    def _carry_other(self, column: Column, meaning: Meaning, cell: str, account: Account) -> None:
        """Carry a cell that is not what its heading names, and leave it over if it may bear."""
        named = FIELDS[meaning.field]
        what = named.label.lower()
        account.carried[column.label] = str(cell)
        bears = named.decisive if named.added else decides(meaning)
        if bears and _is_meant_as_a_value(column, meaning, cell):
            why = f"it is no {what} that can be read"
            account.left_over.append(LeftOver(column.label, str(cell), obstacle=why))
            return
        if decides(meaning):
            account.left_over += self.unused_cells.misplaced(column, cell)
        is_code = named.name == "insulation" and _INSULATION_CODE.fullmatch(cell)
        if not (column.extra or is_code):
            account.notes.append(
                note("other_content", column=column.label, cell=str(cell), what=what)
            )

    def _unused(
        self, column: Column, cell: str, record: SheetRecord, account: Account
    ) -> list[LeftOver]:
        """What the cell of a column that gives no field could mean for the well."""
        if is_unknown(cell) or is_struck(cell):
            return []
        others = self._as_its_column_shows(column, cell, record, account)
        return self.unused_cells.with_target(column, cell, record, others)

    def _as_its_column_shows(
        self, column: Column, cell: str, record: SheetRecord, account: Account
    ) -> list[LeftOver]:
        """What an unused cell could mean, by the concept or the second field of its column."""
        if other := self.unused_cells.other_part(column, cell):
            return [other]
        if column.concept:
            return self.unused_cells.carried(column, column.concept, cell, record)
        meaning = column.second
        if meaning and not meaning.part and meaning.field not in ("pipe", "connection"):
            if meaning.field in _NAMES and meaning.field not in OF_THE_MEASUREMENT:
                return []
            with suppress(InputError):
                text = self._texts.text(column, meaning, cell, record)
                if meaning.field == "density" and (
                    weigh_flows(column, text, account) or column.marks.standard
                ):
                    return []
                if self._takes(meaning, text):
                    return self.unused_cells.second(
                        column, meaning, cell, text, account.text(meaning)
                    )
            if meaning.field in _NAMES:
                return []
        return self.unused_cells.unknown(column, cell, record)


def _as_its_cell_shows(meaning: Meaning, cell: str) -> Meaning:
    """The column's meaning, or a kindred one that the cell plainly has, as `Sch 40` for a wall."""
    if meaning.field == "pipe_wall" and _SCHEDULE.fullmatch(cell):
        return Meaning("pipe", part="schedule")
    if meaning.field == "installation" and names_a_mounting(cell):
        return Meaning("mounting")
    if meaning.field == "flow_rate" and _A_VELOCITY.search(cell):
        return Meaning("velocity", case=meaning.case)
    return meaning


def _gives_no_value(column: Column, meaning: Meaning, cell: str, account: Account) -> bool:
    """Whether the cell leaves its field Unknown. One that promises a value gets a note."""
    if meaning.field == "flange_material" and AS_THE_WELL.fullmatch(cell):
        return True  # which it is anyway, where none is given
    refers = meaning.field in _ALTERNATIVES and _REFERS.fullmatch(cell)
    if not (refers or FIELDS[meaning.field].is_unknown(cell)):
        return False
    if refers or is_pending(cell):
        account.notes.append(note("on_hold", column=column.label, cell=str(cell)))
    return True


def _is_meant_as_a_value(column: Column, meaning: Meaning, cell: str) -> bool:
    """Whether a cell that cannot be read was yet meant to give the field of its heading."""
    kind = FIELDS[meaning.field].kind
    if kind == "quality" or _NONE.fullmatch(cell):
        return False
    if is_bare(cell) or kind in ("schedule", "duct"):
        return True

    def has_own_unit(texts: Iterable[str]) -> bool:
        return kind in KINDS and any(KINDS[kind].unit(text) for text in texts if text)

    # Anything under the field's unit is meant; so is a number with that unit or with no word.
    if has_own_unit((column.unit, meaning.unit)):
        return True
    words = re.findall(r"[^\W\d]+", cell[:200])
    return bool(re.search(r"\d", cell)) and (not words or has_own_unit(words))


def _standing_in(column: Column, cell: str, account: Account, waiting: _Waiting) -> Meaning | None:
    """The meaning of a second column, where the first is blank and it is as sure."""
    second = column.second
    if second is None or column.certainty == "unknown" or is_unknown(cell):
        return None
    parts = waiting.parts.get(second.field)
    is_given = account.text(second) if parts is None else second.part in parts
    if is_given:
        return None
    account.also_read.append(column.label)
    return second
