"""The labels of a sheet that runs down the side, each with its cells and the titles over it."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from twtui.model.fields import FIELDS
from twtui.taglist.headings.meanings import is_heading, takes_unit, unit_in
from twtui.taglist.headings.vocabulary import NEUTRAL, words_in
from twtui.taglist.layout.tables import (
    CellPlace,
    is_numeric,
    is_unit_cell,
    is_vocabulary,
)
from twtui.taglist.lexicon.proposals import CASE_TERMS, likely_field, terms_of
from twtui.taglist.lexicon.terms import dictionary
from twtui.taglist.sheet import Cells, Sheet
from twtui.units.kinds import KINDS

_SYMBOL = re.compile(r"[=:]|[Ø⌀]? ?[^\W\d_]{0,3}\d?\s*[=:]?")
_TITLE = re.compile(r"sheet|report|blatt|calculation|specification|fiche|hoja|foglio|folha", re.I)
# Alone in a row, these head a section, though they name fields too.
_SECTION_WORDS = NEUTRAL | {"pipe", "sensor", "element", "material", "flange", "fluid"}
_SUBJECTS = frozenset(
    ["design", "operating", "pipe", "nozzle", "flange", "well", "fluid", "process", "check"]
)


@dataclass(slots=True)
class Item:
    """One label, the titles that it stands under, and the cells that go with it."""

    line: int
    column: int
    above: tuple[str, ...]
    label: str
    cells: Cells = field(default_factory=dict)

    @property
    def field(self) -> str:
        """The field that its label seems to name, if any."""
        return likely_field(self.label)

    def is_unit(self, cell: str) -> bool:
        """Whether the cell is a unit, and not a value that is spelt like one."""
        if not self.field:
            return is_unit_cell(cell) or unit_in(cell) == "%"
        own = takes_unit(self.field, unit_in(cell))
        return own or (FIELDS[self.field].kind in KINDS and len(cell) > 1 and is_unit_cell(cell))

    @property
    def values(self) -> Cells:
        """The cells that are neither unit nor symbol."""
        cells = {n: cell for n, cell in self.cells.items() if not self.is_unit(cell)}
        measured = any(map(is_numeric, cells.values()))
        if measured and (not self.field or FIELDS[self.field].kind in KINDS):
            first = next(n for n, cell in cells.items() if is_numeric(cell))
            symbols = {n for n, c in cells.items() if n < first and _SYMBOL.fullmatch(c)}
            cells = {
                n: c
                for n, c in cells.items()
                if n not in symbols or c.upper() in ("FV", "AMB", "ATM")
            }
        return {n: cell for n, cell in cells.items() if cell not in ("=", ":")}

    def unit_for(self, column: int) -> str:
        """The next unit to the right of a value, or else the nearest to its left."""
        units = {n: unit_in(cell) for n, cell in self.cells.items() if self.is_unit(cell)}
        before = any(n < min(self.values, default=0) for n in units)
        near = [n for n in units if n < column][-1:] if before else [n for n in units if n > column]
        return units[near[0]] if near else ""


def is_case(cell: str) -> bool:
    """Whether the cell names nothing but a case, as `Max.` and `Design` do."""
    terms = terms_of(cell) if len(cell) < 30 and not is_numeric(cell) else frozenset()
    return bool(terms - {"condition"}) and terms <= CASE_TERMS | {"condition"}


class _SideGroup(NamedTuple):
    """A title at the side of some labels. `last` is the row that it is merged down to, or 0."""

    title: str
    last: int


class Titles:
    """The section titles and the groups at the side that are in force, as a form is read."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.sections: dict[int, str] = {}
        self.groups: dict[int, _SideGroup] = {}
        self.bottoms = {(top, left): bottom for top, left, bottom, _ in sheet.merges}
        self.places: set[CellPlace] = set()

    def take(self, line: int, cells: Cells) -> bool:
        """Take cells that stand with no value as titles; say whether any is one."""
        found, is_alone = False, len(self.sheet.rows[line]) == len(cells)
        for column, cell in cells.items():
            is_label = is_heading(cell) and not set(words_in(cell)) <= _SECTION_WORDS
            if is_numeric(re.sub(r"^\d+\.? +(?=[^\W\d_]{3})", "", cell)) or is_label:
                continue
            if is_alone:
                self.sections = {n: text for n, text in self.sections.items() if n < column}
                self.groups = {n: each for n, each in self.groups.items() if line < each.last}
            self.sections[column] = cell if _is_telling(cell) else ""
            found = True
        return found

    def take_group(self, line: int, column: int, cell: str) -> None:
        """Take a cell at the side as the group of the labels beside and under it."""
        # A new group ends those that stood inside the last one.
        self.groups = {
            n: each for n, each in self.groups.items() if n < column or each.last >= line
        }
        self.groups[column] = _SideGroup(cell, self.bottoms.get((line, column), 0))
        self.places.add((line, column))

    def is_tall(self, line: int, column: int) -> bool:
        """Whether the cell is merged over several rows."""
        return self.bottoms.get((line, column), line) > line + 1

    def over(self, line: int, column: int) -> tuple[str, ...]:
        """The section and the group that a label stands under."""
        sections = [n for n in self.sections if n <= column]
        groups = [n for n in self.groups if n < column]
        titles = [self.sections[max(sections)]] if sections else []
        if groups:
            group = self.groups[max(groups)]
            if line <= group.last or not group.last:
                titles.append(group.title)
        return tuple(filter(None, titles))


def _is_telling(title: str) -> bool:
    """Whether a title says what the labels under it are of."""
    if (
        _TITLE.search(title)
        or len(title) > 50
        or (" - " in title and len(title) > 30)
        or ":" in title[:-1]
        or (title.endswith(".") and len(title) > 20)
    ):
        return False
    if is_vocabulary(title):
        return True
    terms = terms_of(title)
    return len(terms) < 5 and bool(terms & (dictionary().foreign | _SUBJECTS))
