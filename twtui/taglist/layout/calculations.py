"""Forms that are a maker's calculation report: label, symbol, value, unit, limit and verdict."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from twtui.taglist.layout.items import is_case
from twtui.taglist.layout.tables import is_numeric, is_unit_cell
from twtui.taglist.lexicon.theirs import figure_named, is_of_a_calculation
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.taglist.sheet import MOST_COLUMNS, Cells, Sheet

_SYMBOL = re.compile(r"[^\W\d_][^\s:]{0,7}|[^\W\d_]{1,3} [^\W\d_]|1[.,]5 ?[·*x×]? ?S\w?")
_LEAST_RESULTS, _LEAST_SYMBOLS = 2, 3


@dataclass(frozen=True, slots=True)
class ReportColumns:
    """The columns that hold the `labels` of results, and those that hold `symbols`.

    A form that is no report has neither.
    """

    labels: frozenset[int] = frozenset()
    symbols: frozenset[int] = frozenset()

    @classmethod
    def of(cls, sheet: Sheet) -> "ReportColumns":
        """The columns that a calculation report on this sheet has."""
        rows = list(islice(sheet.rows.values(), MOST_COLUMNS))
        # A verdict such as `OK` may be a heading too, but here it is a value.
        named = [
            (n, cell)
            for cells in rows
            for n, cell in cells.items()
            if not is_numeric(cell) and is_of_a_calculation(cell) and read_verdict(cell) is None
            if not _is_symbol_of_a_result(cells, n)
        ]
        if not any(figure_named([cell]) for _, cell in named):
            return cls()
        counts = Counter(n for n, _ in named)
        labels = {n for n, count in counts.items() if count >= _LEAST_RESULTS}
        filled = Counter(n for cells in rows for n in cells)
        like = Counter(n for cells in rows for n in cells if is_symbol(cells, n))
        symbols = {n for n, count in like.items() if count >= max(_LEAST_SYMBOLS, filled[n] / 2)}
        return cls(frozenset(labels - symbols), frozenset(symbols))

    def symbols_in(self, cells: Cells) -> set[int]:
        """The columns of a row's symbols. That of a result may stand in any column."""
        return {
            n
            for n in cells
            if (n in self.symbols and is_symbol(cells, n)) or _is_symbol_of_a_result(cells, n)
        }


def _is_symbol_of_a_result(cells: Cells, column: int) -> bool:
    if not is_symbol(cells, column) or re.fullmatch(r"[^\W\d_][a-zà-ü]{3,}", cells[column]):
        return False
    label = cells[max(n for n in cells if n < column)]
    return is_of_a_calculation(label) and read_verdict(label) is None


def is_symbol(cells: Cells, column: int) -> bool:
    """Whether a cell is a short name, such as `So,max`, between a label and its number."""
    cell = cells[column]
    before = [text for n, text in cells.items() if n < column][-1:]
    after = [text for n, text in cells.items() if n > column][:2]
    if not (_SYMBOL.fullmatch(cell) and before and any(map(is_numeric, after))):
        return False
    is_unit = len(cell) > 1 and is_unit_cell(cell)
    is_label = len(before[0]) > 3 and not is_numeric(before[0]) and not is_unit_cell(before[0])
    return (
        is_label and not is_unit and not is_case(cell) and cell.upper() not in ("FV", "AMB", "ATM")
    )
