"""The numbers that a form gives its lines, which belong to neither a label nor a value."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from itertools import islice, pairwise, starmap

from twtui.taglist.layout.tables import CellPlace, is_numeric, is_unit_cell
from twtui.taglist.lexicon.proposals import likely_concept, likely_field
from twtui.taglist.sheet import HEAD_ROWS, MOST_COLUMNS, Sheet, piece_of

_NUMBERED = re.compile(
    r"(?:(?:[A-Z][.-]?)?\d\d?(?:\.\d\d?){0,2}(?:[.):] ?| [-–] | )|\(\w\w?\) ?|[A-Za-z][.)] )"
    r"(?=[^\W\d_])"
)
_LINE_NUMBER = re.compile(r"\d{1,3}(?:\.\d\d?)?[.)]?")
# So many numbered labels of different fields show that a row or a column is numbered.
_LEAST_NUMBERED = 3
# A line's number is at most this far above the one before it.
_MOST_STEP = 3


def unnumbered(cell: str) -> str:
    """The text without a leading number, such as a label may have. A quantity keeps its own.

    >>> [unnumbered(cell) for cell in ("1. Tag", "1) Tag", "1.1 Tag", "01 Tag", "25 mm")]
    ['Tag', 'Tag', 'Tag', 'Tag', '25 mm']
    """
    found = _NUMBERED.match(cell)
    if not found or is_unit_cell(rest := cell[found.end() :]):
        return cell
    return piece_of(cell, rest)


def with_plain_headings(sheet: Sheet) -> Sheet:
    """The sheet without the numbers in a row of headings: `1. Tag`, `2. Fluid` and so on."""
    plain = {
        line: {n: unnumbered(cell) for n, cell in cells.items()}
        for line, cells in islice(sheet.rows.items(), HEAD_ROWS)
        if sum(bool(_NUMBERED.match(cell)) for cell in cells.values()) > 0.7 * len(cells)
        and _are_numbered_labels(cells.values())
    }
    return replace(sheet, rows=sheet.rows | plain) if plain else sheet


def with_plain_labels(sheet: Sheet) -> Sheet:
    """The sheet as a form, without its labels' numbers or the colons that lead its values."""
    rows = dict(islice(sheet.rows.items(), 10 * MOST_COLUMNS))
    columns: defaultdict[int, list[str]] = defaultdict(list)
    for cells in islice(rows.values(), MOST_COLUMNS):
        for n, cell in cells.items():
            if _NUMBERED.match(cell):
                columns[n].append(cell)
    numbered = {n for n, cells in columns.items() if _are_numbered_labels(cells)}
    plain = {}
    for line, cells in rows.items():
        for before, (n, cell) in zip(["", *cells.values()], cells.items(), strict=False):
            if before and cell.startswith(": "):
                plain[line, n] = piece_of(cell, cell[2:].lstrip())
            elif n in numbered and _is_a_label(cell, before, is_last=n == max(cells)):
                plain[line, n] = unnumbered(cell)
    changed = {
        line: {n: plain.get((line, n), cell) for n, cell in rows[line].items()} for line, _ in plain
    }
    return replace(sheet, rows=sheet.rows | changed) if changed else sheet


def _label_in(cell: str) -> str:
    return re.split(":| = ", unnumbered(cell))[0]


def _are_numbered_labels(cells: Collection[str]) -> bool:
    fields = {likely_field(_label_in(cell)) for cell in cells if unnumbered(cell) != cell}
    return len(fields - {""}) >= _LEAST_NUMBERED


def _is_a_label(cell: str, before: str, *, is_last: bool) -> bool:
    """Whether a cell among numbered labels is one, and no value (`1 NPT`) or numbered note."""
    if unnumbered(cell) == cell:
        return False
    is_plain = not is_numeric(before) and unnumbered(before) == before and ":" not in before[:-1]
    if is_plain and likely_field(before) and re.match(r"\d+ ", cell):
        return False
    return not is_last or bool(likely_concept(_label_in(cell)))


def line_numbers(sheet: Sheet, labels: Collection[int]) -> set[CellPlace]:
    """The cells that only number the label beside them. `labels` are the columns of those."""
    columns: defaultdict[int, dict[int, tuple[int, ...]]] = defaultdict(dict)
    leading = set()
    for line, cells in sheet.rows.items():
        for (n, cell), (beside, label) in pairwise(cells.items()):
            is_label = beside in labels and not is_numeric(label) and not is_unit_cell(label)
            if is_label and n not in labels and _LINE_NUMBER.fullmatch(cell):
                columns[n][line] = tuple(map(int, re.findall(r"\d+", cell)))
                if n == min(cells):
                    leading.add(columns[n][line][0])
    return {
        (line, n)
        for n, numbers in columns.items()
        if _count_up(list(numbers.values()), leading, is_first=n < min(labels))
        or _fill_gaps(numbers, n, sheet, leading)
        for line in numbers
    }


def _count_up(numbers: list[tuple[int, ...]], leading: set[int], *, is_first: bool) -> bool:
    """Whether the numbers rise in small steps, or go on from those that lead the rows."""

    def rises(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
        (before, *_), (main, *_) = one, other
        return one < other and (main - before <= _MOST_STEP or main - 1 in leading)

    rising = sum(starmap(rises, pairwise(numbers)))
    return is_first or (len(numbers) > 2 and rising >= 0.8 * (len(numbers) - 1))


def _fill_gaps(
    numbers: dict[int, tuple[int, ...]], column: int, sheet: Sheet, leading: set[int]
) -> bool:
    """Whether each number follows a value, and is one more than the number that leads its row."""
    for line, number in numbers.items():
        first, *between = [cell for n, cell in sheet.rows[line].items() if n < column] or [""]
        is_next = first.isdecimal() and number == (int(first) + 1,) and number[0] not in leading
        if not is_next or len(between) < 2:
            return False
    return True
