"""What one document states about one tag, and whether two documents say the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose

from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import Origin
from twtui.model.text import column_letters, is_unknown, printable
from twtui.reference.catalogue import Reference
from twtui.taglist.cases import Texts
from twtui.taglist.cells.unused import says_the_same
from twtui.taglist.headings.meanings import CaseName, Meaning
from twtui.taglist.layout.columns import Column
from twtui.taglist.rows import ReadRecord
from twtui.units.kinds import ATMOSPHERE

# 1 bar is 1.3 % less than the atmosphere. Under a vacuum, that rounding would matter more.
_ROUNDED_ATMOSPHERE = 0.014


@dataclass(frozen=True, slots=True)
class Testimony:
    """A document's `rows` of texts for a tag, one for each case, and the `records` behind them.

    `name` is the document's, and `prefix` what stands before its headings. Two testimonies of one
    `family` are a file's cases, which are meant to differ, and `case` tells them apart.
    """

    name: str
    prefix: str
    rows: tuple[Texts, ...]
    records: Sequence[ReadRecord]
    family: str = ""
    case: str = ""

    def texts(self, field: str) -> list[str]:
        """The different texts that its rows give a field."""
        return list(dict.fromkeys(row[field] for row in self.rows if field in row))

    def heading(self, field: str) -> str:
        """The heading of the column that gives a field."""
        columns = (row.layout.first_columns.get(field) for row in self.records)
        return self.prefix + next((each.label for each in columns if each), FIELDS[field].label)

    @property
    def lone_schedule(self) -> str:
        """A schedule that it gives with no size of pipe, which another document may have."""
        cells = (
            row.record.cells.get(column.index, "")
            for row in self.records
            for column, meaning in row.layout.known
            if meaning.part == "schedule" and not row.account.gives("pipe", "pipe_wall")
        )
        return next((str(cell) for cell in cells if not is_unknown(cell)), "")


def agree(field: str, one: str, other: str, reference: Reference) -> bool:
    """Whether two texts give a field the same value, but for rounding."""
    if field == "fluid":
        ours, theirs = (reference.fluid_name(text).record for text in (one, other))
        # A name that is not listed, such as a line list's code, is only a label.
        return ours is None or theirs is None or ours == theirs
    if one == other or says_the_same(Meaning(field), one, other, reference):
        return True
    return FIELDS[field].kind == "pressure" and _differ_by_one_bar(field, one, other)


def _differ_by_one_bar(field: str, one: str, other: str) -> bool:
    """Whether a gauge and an absolute pressure agree, with the atmosphere rounded to 1 bar."""
    try:
        ours, theirs = (each_quantity(read_quantities(field, text)) for text in (one, other))
    except InputError:
        return False
    return len(ours) == len(theirs) > 0 and all(
        a.unit.basis != b.unit.basis
        and isclose(a.value + ATMOSPHERE, b.value + ATMOSPHERE, rel_tol=_ROUNDED_ATMOSPHERE)
        for a, b in zip(ours, theirs, strict=True)
    )


def origins_of(row: ReadRecord, file: str) -> Iterator[Origin]:
    """Where each value of a record stood."""
    account, table = row.account, row.layout.table
    found: dict[tuple[str, CaseName | None], list[Column]] = {}
    for column in row.layout.columns:
        cell = row.record.cells.get(column.index, "")
        meaning = column.meaning or (column.second if column.label in account.also_read else None)
        is_share = column.concept_name == "composition"
        if is_share and column.label in account.also_read and account.gives("fluid"):
            meaning = Meaning("fluid")
        if meaning and meaning.field != "tag" and not is_unknown(cell):
            found.setdefault((meaning.field, meaning.case), []).append(column)
    for (field, case), columns in found.items():
        text = account.text(Meaning(field, case=case))
        text = text or " ".join(row.record.cells[column.index] for column in columns)
        cells = ", ".join(filter(None, (_cell_of(row, column) for column in columns)))
        names = (account.common.get("case"), case) if FIELDS[field].per_case else ()
        case_name = " ".join(str(name) for name in names if name)
        yield Origin(field, case_name, printable(text), file, table.sheet.name, cells)


def _cell_of(row: ReadRecord, column: Column) -> str:
    """The address of a record's cell in this column, such as `C7`; nothing if it has none."""
    table = row.layout.table
    if table.is_form:
        places = (place for place, index in table.places.items() if index == column.index)
        line, number = next(places, (0, 0))
    else:
        line, number = row.record.line, column.index
        line, number = (number, line) if table.across else (line, number)
    return f"{column_letters(number)}{line}" if line else ""
