"""A report's table of checks: a row for each result, with its limit and its verdict beside it."""

from dataclasses import dataclass
from itertools import islice

from twtui.taglist.headings.meanings import is_heading
from twtui.taglist.layout.small_tables import headings_over
from twtui.taglist.layout.tables import is_numeric, is_unit_cell
from twtui.taglist.lexicon.theirs import figure_named, is_beside_a_result
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.taglist.sheet import MOST_COLUMNS, Cells, Sheet

_LEAST_HEADINGS, _LONGEST_SYMBOL = 3, 8


@dataclass(frozen=True, slots=True)
class TheirCheck:
    """One check, whose label is in `column`.

    `figures` are its result and unit, without its symbol, limit or margin, which are no inputs.
    """

    column: int
    figures: Cells
    verdicts: Cells
    remarks: Cells


def check_rows(sheet: Sheet) -> dict[int, TheirCheck | None]:
    """The rows of the sheet's tables of checks, by line. A row of headings is None."""
    found: dict[int, TheirCheck | None] = {}
    top, has_begun = 0, False
    for line, cells in islice(sheet.rows.items(), MOST_COLUMNS):
        if _are_headings(cells):
            top, has_begun = line, False
        elif top and (row := _check_row(cells, sheet.rows[top])):
            # Inputs may stand under the same headings, above the first result.
            if has_begun or row.verdicts or figure_named([cells[row.column]]):
                has_begun = True
                found |= {top: None, line: row}
        elif has_begun and len(cells) > 1:
            top = 0
    has_results = any(
        row and figure_named([sheet.rows[line][row.column]]) for line, row in found.items()
    )
    return found if has_results else {}


def _are_headings(cells: Cells) -> bool:
    """Whether the row is headings, of which one is of the results' limits or margins."""
    texts = list(cells.values())
    return (
        len(texts) >= _LEAST_HEADINGS
        and not any(is_numeric(text) or figure_named([text]) for text in texts)
        and any(map(is_beside_a_result, texts[1:]))
    )


def _check_row(cells: Cells, headings: Cells) -> TheirCheck | None:
    """The row as a check, if it is a label with at most one number that is no limit."""
    under = headings_over(cells, headings)
    column = next((n for n, cell in cells.items() if not is_numeric(cell)), 0)
    rest = {n: cell for n, cell in cells.items() if n > column}
    if not (under and column and rest) or list(headings).index(under[column]) > 1:
        return None
    verdicts = {
        n: cell for n, cell in rest.items() if read_verdict(cell, headings[under[n]]) is not None
    }
    own = {n: cell for n, cell in rest.items() if not is_beside_a_result(headings[under[n]])}
    numbers = {n: cell for n, cell in own.items() if is_numeric(cell)}
    if len(numbers) > 1 or any(len(cell) > 5 and is_heading(cell) for cell in own.values()):
        return None
    remarks = {
        n: cell
        for n, cell in own.items()
        if len(cell) > _LONGEST_SYMBOL and n not in numbers and n not in verdicts
    }
    # A symbol such as `Pa` or `m` may be spelt like a unit, but the unit comes later.
    units = [(n, cell) for n, cell in own.items() if is_unit_cell(cell) or cell == "%"][-1:]
    figures = dict(sorted([*numbers.items(), *units])) if numbers else {}
    return TheirCheck(column, figures, verdicts, remarks) if numbers or verdicts else None
