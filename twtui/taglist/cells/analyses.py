"""A gas analysis beside the fluid's name: in a cell of its own, or a column for each component."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

from twtui.model.errors import InputError
from twtui.model.reading import LeftOver, Possibility
from twtui.model.text import is_unknown, words_of
from twtui.reference.catalogue import Reference
from twtui.reference.compositions.components import ingredients
from twtui.reference.compositions.composition import read_composition
from twtui.reference.compositions.tokens import ComponentName, Share, tokens_in
from twtui.reference.fluids.mixtures import is_mixture
from twtui.reference.fluids.properties import molecular_weight
from twtui.taglist.cells.account import Account, Guess
from twtui.taglist.cells.completion import DENSITIES
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.sheet import is_struck

_BASES = {"mass": "by mass", "mole": "mol", "volume": "vol"}
# A mixture that is heavier by less than this factor is the same.
_HEAVIER = 1.02
_UNITS = ("ppm", "ppb", "mg/", "%")


@dataclass(frozen=True, slots=True)
class _Analysis:
    """Components and shares as one text, and the columns that they came from."""

    text: str
    columns: tuple[Column, ...]

    @property
    def is_whole(self) -> bool:
        """Whether it can be read as a mixture by itself."""
        with suppress(InputError):
            found = read_composition(self.text)
            return found is not None and len(found.ingredients) > 1
        return False

    @property
    def is_sure(self) -> bool:
        """Whether the headings leave no doubt that it is the fluid's."""
        return len(self.columns) > 1 or _is_of_contents(self.columns[0])


@dataclass(frozen=True)
class AnalysisReader:
    """Finds the analyses in the records of one layout."""

    layout: Layout
    reference: Reference

    def add_to(self, account: Account, record: SheetRecord) -> None:
        """Make a whole analysis the fluid, unless a density is given, and try any other."""
        if account.gives(*DENSITIES):
            return
        name = account.common.get("fluid", "")
        listed = self.reference.fluid_name(name).record
        varies = any("fluid" in texts for texts in account.by_case.values())
        is_settled = varies or bool(listed and listed.composition)
        for analysis in self._analyses(record):
            text = f"{name}: {analysis.text}" if name else analysis.text
            if analysis.is_whole and not is_settled and self._is_mixture(text):
                _use(analysis, text, account)
                is_settled = True
            elif analysis.is_whole or self._is_mixture(name):
                account.left_over += self._left_over(analysis, name)

    def _left_over(self, analysis: _Analysis, name: str) -> list[LeftOver]:
        """The analysis to try. A part of one counts if it may make the listed mixture heavier."""
        place, text = analysis.columns[0].label, analysis.text
        if analysis.is_whole:
            return [LeftOver(place, text, (Possibility("instead", "fluid", text),))]
        # What is not stated is the listed mixture; failing that, a heavy gas that stays one.
        for whole in f"{name}: {text}", f"{text}; balance CO2", f"{text}; balance argon":
            if weight := self._weight(whole):
                is_heavier = weight > _HEAVIER * (self._weight(name) or 0)
                tried = (Possibility("instead", "fluid", whole),)
                return [LeftOver(place, text, tried)] if is_heavier else []
        if analysis.is_sure and self.reference.fluid_name(text).fault:
            return [LeftOver(place, text, obstacle="it is no composition that can be read")]
        return []

    def _weight(self, text: str) -> float | None:
        record = self.reference.fluid_name(text).record
        return molecular_weight(record) if record and is_mixture(record) else None

    def _is_mixture(self, text: str) -> bool:
        record = self.reference.fluid_name(text).record
        return record is not None and is_mixture(record)

    def _analyses(self, record: SheetRecord) -> Iterator[_Analysis]:
        def cell_of(column: Column) -> str:
            cell = record.cells.get(column.index, "")
            return "" if is_unknown(cell) or is_struck(cell) else str(cell)

        filled = {column.index: cell_of(column) for column in self._open_columns}
        if parts := [(c, name) for c, name in self._components if filled[c.index]]:
            shares = (_with_unit(filled[column.index], column) for column, _ in parts)
            text = "; ".join(f"{n} {share}" for (_, n), share in zip(parts, shares, strict=True))
            columns = tuple(column for column, _ in parts)
            yield _Analysis(text + _basis_in(" ".join(map(_heading, columns))), columns)
        for column in self._free_texts:
            if _may_be_analysis(cell := filled[column.index], _is_of_contents(column)):
                yield _Analysis(cell + _basis_in(_heading(column)), (column,))

    @cached_property
    def _components(self) -> list[tuple[Column, str]]:
        """Each column that is headed by one component, with that one's name."""
        found = []
        for column in self._open_columns:
            names = [
                each
                for each in tokens_in(_heading(column)).items
                if isinstance(each, ComponentName)
            ]
            known = [each.ingredient.name for each in names if each.ingredient]
            if len(known) == 1 and (_is_of_contents(column) or names[-1].ingredient):
                found.append((column, known[0]))
        return found

    @cached_property
    def _free_texts(self) -> list[Column]:
        """The columns whose cells may each be an analysis."""
        of_components = {column.index for column, _ in self._components}
        return [c for c in self._open_columns if c.index not in of_components and not c.meaning]

    @cached_property
    def _open_columns(self) -> list[Column]:
        """The columns that give no field but a content, and that the user did not set aside."""
        return [
            column
            for column in self.layout.columns
            if (column.meaning.field == "h2s" if column.meaning else not column.chosen)
            and not (column.is_result or column.holds_units)
        ]


def _use(analysis: _Analysis, text: str, account: Account) -> None:
    """Make the text the fluid, and the analysis's cells no longer left over."""
    labels = [column.label for column in analysis.columns]
    account.common["fluid"] = text
    account.left_over = [each for each in account.left_over if each.place not in labels]
    account.also_read += labels
    if not analysis.is_sure:
        account.guesses.append(Guess(labels[0], "fluid", "the fluid's composition"))


def _heading(column: Column) -> str:
    return " ".join((*column.head.parts, column.unit))


@lru_cache(maxsize=4096)
def _may_be_analysis(cell: str, is_headed: bool) -> bool:
    """Whether it has a component and a share. Under another heading, `C3-20` is only a code."""
    known = sum(word in ingredients() for word in words_of(cell))
    if not (is_headed or "%" in cell or known > 1):
        return False
    items = tokens_in(cell).items
    has_component = any(isinstance(each, ComponentName) and each.ingredient for each in items)
    return has_component and any(isinstance(each, Share) for each in items)


def _is_of_contents(column: Column) -> bool:
    return column.concept_name == "composition"


def _with_unit(cell: str, column: Column) -> str:
    """The share with its heading's unit, if it has none of its own."""
    heading = _heading(column).lower()
    unit = next((each for each in _UNITS if each in heading), "")
    is_bare = not any(letter.isalpha() or letter == "%" for letter in cell)
    return f"{cell} {unit.replace('mg/', 'mg/Nm3')}" if is_bare and unit else cell


def _basis_in(heading: str) -> str:
    """What a heading says that its shares are by, as words to put after them."""
    said = tokens_in(heading)
    return "".join(f" ({words})" for basis, words in _BASES.items() if basis in said.bases)
