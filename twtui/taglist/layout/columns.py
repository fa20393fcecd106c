"""A table's columns, each with what it holds and how sure that is."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from twtui.model.fields import FIELDS
from twtui.model.reading import Certainty, Fate
from twtui.model.text import is_unknown, name_key
from twtui.taglist.headings.meanings import Meaning, is_unit, unit_splits
from twtui.taglist.headings.units import Marks
from twtui.taglist.layout.legend import legend_of
from twtui.taglist.layout.tables import ColumnHead, SheetTable, is_ditto
from twtui.taglist.lexicon.concepts import Concept
from twtui.taglist.sheet import Cells, Sheet
from twtui.units.kinds import KINDS

RESULT_PREFIX = "result_"
_SAMPLE = 200


@dataclass(frozen=True, slots=True)
class Column:
    """One column or label. `sample` is its first value, and `why` says how it was told.

    It has one of a `meaning`, and is used; or a `second` meaning, which another column has a better
    claim to; or a `concept` that does not bear on the well; or it `holds_units`. With none of
    them it is left over, unless the user chose to set it aside.

    `unit` is any that stands under its heading, and `unit_column` one that holds its units. Release
    1.1.0 carried `extra` columns into the output, so they stay there. `proposals` are the fields
    that it could be, the likeliest first.
    """

    head: ColumnHead
    label: str
    sample: str
    certainty: Certainty = "unknown"
    why: str = ""
    meaning: Meaning | None = None
    second: Meaning | None = None
    concept: Concept | None = None
    holds_units: bool = False
    unit: str = ""
    unit_column: int | None = None
    basis_column: int | None = None
    marks: Marks = field(default_factory=Marks)
    extra: bool = True
    proposals: tuple[str, ...] = ()

    @property
    def index(self) -> int:
        """Its key in each record: the column's number, or the row's where tags run across."""
        return self.head.index

    @property
    def concept_name(self) -> str:
        """The name of its concept; nothing if it has none."""
        return self.concept.name if self.concept else ""

    def gives(self, name: str) -> bool:
        """Whether it is read as this field."""
        return self.meaning is not None and self.meaning.field == name

    @property
    def chosen(self) -> bool:
        """Whether the user said what it is, or set it aside."""
        return self.certainty == "chosen"

    @property
    def is_result(self) -> bool:
        """Whether this product wrote it, as a result."""
        return self.label.lower().startswith(RESULT_PREFIX)

    @property
    def is_open(self) -> bool:
        """Whether nothing has been found for it yet."""
        settled = self.meaning or self.second or self.concept or self.holds_units
        return not (settled or self.chosen or self.is_result)

    @property
    def fate(self) -> Fate:
        """What becomes of its cells: used, carried along or left over."""
        if self.meaning or self.holds_units:
            return "used"
        if self.concept:
            return "left over" if self.concept.prose else "carried"
        return "carried" if self.chosen or self.is_result else "left over"

    def unit_cell(self, cells: Cells) -> str:
        """A record's cell in the column that holds this one's units; nothing if there is none."""
        return cells.get(self.unit_column, "") if self.unit_column else ""

    def basis_cell(self, cells: Cells) -> str:
        """A record's cell that says whether this pressure is gauge or absolute, if any."""
        return cells.get(self.basis_column, "") if self.basis_column else ""


@dataclass(frozen=True)
class Layout:
    """A table with the meaning of its columns. With `problems`, it cannot be read."""

    table: SheetTable
    columns: tuple[Column, ...]
    problems: tuple[str, ...]

    @property
    def sheet(self) -> Sheet:
        """The sheet that the table stands on."""
        return self.table.sheet

    @cached_property
    def known(self) -> list[tuple[Column, Meaning]]:
        """The columns that are used, with their meanings."""
        return [(column, column.meaning) for column in self.columns if column.meaning]

    @cached_property
    def first_columns(self) -> dict[str, Column]:
        """The first column that gives each field."""
        return {meaning.field: column for column, meaning in reversed(self.known)}

    @cached_property
    def headings(self) -> dict[str, str]:
        """The heading of each field that is of no one case."""
        return {m.field: column.label for column, m in reversed(self.known) if not m.case}

    @cached_property
    def legend(self) -> dict[str, str]:
        """What the sheet's notes say that each abbreviation stands for."""
        return legend_of(self.table)

    @cached_property
    def set_aside(self) -> tuple[str, ...]:
        """The headings that the user set aside."""
        return tuple(
            each.label
            for each in self.columns
            if each.chosen and not (each.meaning or each.concept)
        )

    @cached_property
    def fields(self) -> set[str]:
        """The fields that its columns give."""
        return {meaning.field for _, meaning in self.known}

    @cached_property
    def results(self) -> list[Column]:
        """The columns of results that twtui wrote, if the table is its export."""
        return [column for column in self.columns if column.is_result]

    @property
    def is_own_output(self) -> bool:
        """Whether twtui wrote the table, as its columns of results show."""
        return bool(self.results)

    @property
    def holds_tags(self) -> bool:
        """Whether it could hold tags. A cover may name a tag and a fluid, but gives no quantity."""
        kinds = [FIELDS[meaning.field].kind for _, meaning in self.known]
        return len(kinds) > 1 and not KINDS.keys().isdisjoint(kinds)


def first_cells(table: SheetTable, index: int) -> Iterator[str]:
    """The first cells of a column that hold a value. A ditto mark gives the one before it."""
    records = list(islice(table.records.values(), _SAMPLE))
    # A row with one cell is a title or a note, and says nothing of its column.
    cells = (each.get(index, "") for each in [r for r in records if len(r) > 1] or records)
    last = ""
    for cell in (each for each in cells if not is_unknown(each)):
        # In a column of units, `"` is inches.
        is_repeat = last and is_ditto(cell) and not (cell == '"' and is_unit(last))
        last = last if is_repeat else cell
        yield last


def mapping_key(heading: str) -> str:
    """The form in which headings are compared with a user's mappings."""
    return name_key(heading) or heading


def mapping_keys(column: Column) -> list[str]:
    """The names by which a user can refer to a column, the surest first."""
    bare = [name for name, _ in unit_splits(column.label)]
    whole = [column.head.whole] if column.head.whole else []
    return [f"column{column.index}", *map(mapping_key, (column.label, *bare, *whole))]


def units_clash(field: str, one: str, other: str) -> bool:
    """Whether two statements of a unit differ. Plain `bar` agrees with `barg` and with `bara`."""
    kind = KINDS.get(FIELDS[field].kind)
    a, b = (kind and kind.unit(text) for text in (one, other))
    if not a or not b:
        return False
    open_ended = FIELDS[field].kind == "pressure" and not (a.basis and b.basis)
    return a.expression != b.expression or (a.basis != b.basis and not open_ended)
