"""A sheet being filled from a workbook, and the conditional formats that then restyle its cells."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from twtui.taglist.formats.conditions import THIS_CELL, Undecided, holds
from twtui.taglist.formats.number_formats import GENERAL, NumberFormat
from twtui.taglist.formats.styles import PLAIN, Style, Value
from twtui.taglist.sheet import Sheet, format_unit, is_exact, is_struck


class Area(NamedTuple):
    """A block of cells, by its first and last rows and columns."""

    top: int
    left: int
    bottom: int
    right: int


def corner_of(areas: Sequence[Area]) -> tuple[int, int]:
    """The row and column at the top left of all the areas."""
    return min(area.top for area in areas), min(area.left for area in areas)


@dataclass(frozen=True, slots=True)
class ConditionalFormat:
    """A conditional format: where `formula` holds, it sets whatever is not None.

    The formula is written for the cell `origin`. It is empty if the condition could not be read.
    """

    areas: tuple[Area, ...]
    formula: str
    origin: tuple[int, int]
    format: NumberFormat | None = None
    struck: bool | None = None
    stops: bool = False

    @property
    def restyles(self) -> bool:
        """Whether it sets a number format or strike-through, which may change a meaning."""
        return self.format is not None or self.struck is not None


def value_test(test: str, limits: list[str]) -> str:
    """The formula that compares a cell with one limit by a sign, or with two by `between`."""
    if test not in ("between", "notBetween"):
        return f"{THIS_CELL}{test}({limits[0]})" if test and limits else ""
    if len(limits) != 2:
        return ""
    low, high = (f"({limit})" for limit in limits)
    cell = THIS_CELL
    between = f"OR(AND({cell}>={low},{cell}<={high}),AND({cell}<={low},{cell}>={high}))"
    return between if test == "between" else f"NOT({between})"


class SheetBuilder:
    """Fills a sheet, and remembers what a cell stores wherever its text does not tell."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._styled: dict[tuple[int, int], tuple[Value, Style]] = {}
        self._boxes: set[str] = set()

    def put(self, row: int, column: int, value: Value, style: Style = PLAIN) -> None:
        """Put in a cell, as the text that its value shows in its style."""
        text = style.shown(value)
        self.sheet.put(row, column, text)
        if text and (style.format is not GENERAL or style.struck or style.raised):
            self._styled[row, column] = value, style

    def comment(self, row: int, column: int, text: str) -> None:
        """Add a comment to a cell, after any that it has."""
        if text := text.strip():
            earlier = self.sheet.comments.get((row, column))
            self.sheet.comments[row, column] = f"{earlier}\n{text}" if earlier else text

    def comment_on_all(self, areas: Iterable[Area], text: str) -> None:
        """Add the comment to each filled cell of the areas."""
        for row, column in self._filled(areas):
            self.comment(row, column, text)

    def text_box(self, text: str) -> None:
        """Add a shape's text, once: a file may hold it again for older programs."""
        if (text := text.strip()) and text not in self._boxes:
            self._boxes.add(text)
            self.sheet.comments[0, len(self._boxes)] = text

    def restyle(self, rules: list[ConditionalFormat]) -> None:
        """Apply conditional formats, of which the first have priority."""
        while rules and not rules[-1].restyles:
            rules = rules[:-1]
        rules = [rule for rule in rules if rule.restyles or rule.stops]
        covering: dict[tuple[int, int], list[ConditionalFormat]] = {}
        for rule in rules:
            for place in self._filled(rule.areas):
                covering.setdefault(place, []).append(rule)
        self.replace({place: self._restyled(place, own) for place, own in covering.items()})

    def replace(self, texts: dict[tuple[int, int], str]) -> None:
        """Give cells other texts, and keep the rows and their cells in order."""
        rows, added = self.sheet.rows, set()
        for (row, column), text in texts.items():
            self._styled.pop((row, column), None)
            if column not in rows.setdefault(row, {}):
                added.add(row)
            rows[row][column] = text
            if not text:
                del rows[row][column]
            if not rows[row]:
                del rows[row]
        if added:
            self.sheet.rows = {
                row: dict(sorted(cells.items())) if row in added else cells
                for row, cells in sorted(rows.items())
            }

    def _filled(self, areas: Iterable[Area]) -> Iterator[tuple[int, int]]:
        rows = self.sheet.rows
        for top, left, bottom, right in areas:
            for row in range(top, bottom + 1) if bottom - top < len(rows) else rows:
                if top <= row <= bottom:
                    yield from ((row, n) for n in rows.get(row, ()) if left <= n <= right)

    def _restyled(self, place: tuple[int, int], rules: list[ConditionalFormat]) -> str:
        """The text of a cell under the rules that cover it."""
        row, column = place
        value, style = self._stored(row, column)
        sure: list[ConditionalFormat] = []
        # Each way that the rules may fall is told by the rules that then hold.
        possible: list[list[ConditionalFormat]] = []
        for rule in rules:
            try:
                if not holds(rule.formula, rule.origin, place, self._operand):
                    continue
            except Undecided:
                possible.append([*sure, rule])
                continue
            sure.append(rule)
            if rule.stops:
                break
        own = self.sheet.rows[row][column]
        text = _under(sure, style).shown(value) if sure else own
        if isinstance(value, float):
            for held in possible:
                other = _under(held, style).shown(value) if any(r.restyles for r in held) else own
                if _meaning(other) != _meaning(text):
                    return f"(a conditional format may change this) {text}"
        return text

    def _stored(self, row: int, column: int) -> tuple[Value, Style]:
        if (row, column) in self._styled:
            return self._styled[row, column]
        text = self.sheet.rows.get(row, {}).get(column, "")
        return (float(text) if is_exact(text) else str(text)), Style(struck=is_struck(text))

    def _operand(self, row: int, column: int) -> float | str:
        value, _ = self._stored(row, column)
        if isinstance(value, tuple):
            return "".join(run.text for run in value)
        if isinstance(value, str) and value.startswith("="):
            raise Undecided
        return value


def _under(rules: list[ConditionalFormat], style: Style) -> Style:
    """The style once these rules hold, of which the first have priority."""
    for rule in reversed(rules):
        if rule.format is not None:
            style = replace(style, format=rule.format)
        if rule.struck is not None:
            style = replace(style, struck=rule.struck)
    return style


def _meaning(cell: str) -> tuple[str, str, bool]:
    """All of a cell that bears on how it is read. `==` on cells compares only their texts."""
    return cell, format_unit(cell), is_struck(cell)
