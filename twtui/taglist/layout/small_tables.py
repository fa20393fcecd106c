"""Small tables within a form: headings over one row of values, or over a row for each case."""

from collections import Counter
from dataclasses import dataclass
from itertools import islice, pairwise

from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown
from twtui.taglist.headings.letters import is_letter
from twtui.taglist.headings.meanings import unit_in
from twtui.taglist.layout.items import is_case
from twtui.taglist.layout.tables import CellPlace, ColumnHead, is_numeric, is_unit_cell
from twtui.taglist.lexicon.proposals import likely_concept, likely_field, terms_of
from twtui.taglist.lexicon.theirs import figure_named, is_beside_a_result
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.taglist.sheet import HEAD_ROWS, MOST_COLUMNS, Cells, Sheet
from twtui.units.kinds import KINDS

_LEAST_QUANTITIES, _MOST_ROWS = 2, 8
_LEAST_ROWS_OF_A_LIST = 3
_OF_RESULTS = frozenset(["calculated", "result", "status", "check", "actual", "value"])


@dataclass(frozen=True, slots=True)
class SmallTable:
    """The `lines` that a table takes, its `headings`, and the head of each value by its place.

    A head's index is the column of its heading. Limits on results are no values.
    """

    lines: tuple[int, ...]
    headings: Cells
    heads: dict[CellPlace, ColumnHead]


@dataclass(frozen=True, slots=True)
class _RowUnder:
    """A row under the headings: the `name` at its side, and each other cell's heading's column."""

    line: int
    name: str
    under: dict[int, int]


def small_tables(sheet: Sheet) -> list[SmallTable]:
    """The sheet's small tables from the top down. A list of several tags is none."""
    lines, found = list(islice(sheet.rows, MOST_COLUMNS)), list[SmallTable]()
    for n, line in enumerate(lines):
        taken = found[-1].lines if found else ()
        if line in taken or any(map(is_numeric, sheet.rows[line].values())):
            continue
        band, headings = [line], sheet.rows[line]
        before = lines[n - 1] if n and line - lines[n - 1] < 3 and lines[n - 1] not in taken else 0
        if whole := _as_two_lines(sheet.rows.get(before, {}), headings):
            band, headings, before = [before, line], whole, 0
        groups = _groups(sheet, before, headings) if _are_headings(headings) else None
        if groups is not None:
            if groups:
                band = [before, *band]
            below = lines[n + 1 : n + _MOST_ROWS + 3]
            if table := _table(sheet, band, below, headings, groups):
                found.append(table)
    return found


def is_part_of_a_form(sheet: Sheet, line: int) -> bool:
    """Whether the row is of a small table, and other tables or labels tell more of its one tag."""
    others = (cells for n, cells in islice(sheet.rows.items(), HEAD_ROWS) if n != line)
    least = len(sheet.rows[line]) / 2
    # A plain list is spared the lexicon, which is slow to load.
    if all(len(cells) > least and any(map(is_numeric, cells.values())) for cells in others):
        return False
    if _heads_a_list(sheet, line):
        return False
    tables = small_tables(sheet)
    if not any(line in each.lines for each in tables):
        return False
    if len(tables) > 1:
        named = [{likely_field(text) for text in each.headings.values()} for each in tables]
        fields = [name for own in named for name in own - {"", "case", "tag"}]
        return len(set(fields)) > 0.8 * len(fields)
    below = islice((row for n, row in sheet.rows.items() if n > tables[0].lines[-1]), MOST_COLUMNS)
    return sum(map(_has_a_labelled_number, below)) >= _LEAST_QUANTITIES


def _heads_a_list(sheet: Sheet, line: int) -> bool:
    """Whether the next rows all have numbers under the same headings, however sparse they are.

    Their tags may be plain words, such as `DUCT`, which could be taken for a form's labels.
    """
    headings = sheet.rows[line]
    if all(likely_field(text) != "tag" for text in headings.values()):
        return False
    below = list(islice((row for n, row in sheet.rows.items() if n > line), _LEAST_ROWS_OF_A_LIST))
    numbered = [{n for n, cell in row.items() if is_numeric(cell)} for row in below]
    shared = set(headings).intersection(*numbered)
    return len(below) > 1 and len(shared) >= _LEAST_QUANTITIES


def names_a_quantity(cell: str) -> bool:
    """Whether the cell is the label of a measured input, or of a calculation's figure."""
    if is_numeric(cell) or is_unit_cell(cell):
        return False
    field = likely_field(cell)
    return FIELDS[field].kind in KINDS if field else figure_named([cell]) is not None


def headings_over(cells: Cells, headings: Cells) -> dict[int, int]:
    """The column of each cell's heading, by the cell's own; nothing if any is in doubt."""
    if cells.keys() <= headings.keys():
        return {n: n for n in cells}
    # On a page, other tables may part a heading's column from that of its values.
    edges = [0, *headings, max(*cells, *headings) + 1]
    is_in_step = len(cells) == len(headings) and all(
        left < n < right for n, left, right in zip(cells, edges, edges[2:], strict=False)
    )
    return dict(zip(cells, headings, strict=True)) if is_in_step else {}


def verdict_label(label: str) -> str:
    """The label for a verdict on what a label names. That on a pressure is itself no pressure."""
    return f"{label} check" if likely_field(label) else label


def _has_a_labelled_number(cells: Cells) -> bool:
    texts = list(cells.values())
    if len(texts) == 1:
        label, _, value = texts[0].replace(" = ", ":").partition(":")
        return is_numeric(value.strip()) and figure_named([label]) is not None
    return any(map(names_a_quantity, texts[:2])) and any(map(is_numeric, texts[1:]))


def _are_headings(cells: Cells) -> bool:
    """Whether the row is mostly known headings, of which several are of quantities."""
    texts = list(cells.values())
    if len(texts) < _LEAST_QUANTITIES or any(map(is_numeric, texts)):
        return False
    if any(len(text) > 1 and is_unit_cell(text) for text in texts):
        return False
    known = sum(bool(likely_concept(text)) or is_letter(text) for text in texts)
    return 2 * known >= len(texts) and sum(map(_heads_a_quantity, texts)) >= _LEAST_QUANTITIES


def _heads_a_quantity(heading: str) -> bool:
    return names_a_quantity(heading) or is_letter(heading)


def _as_two_lines(upper: Cells, lower: Cells) -> Cells:
    """The headings that two rows make together, if they name more so; else nothing."""
    if len(upper) < 2 or not upper.keys() <= lower.keys() or any(map(is_numeric, upper.values())):
        return {}
    whole = {n: f"{upper.get(n, '')} {text}".strip() for n, text in lower.items()}
    gain = sum(map(names_a_quantity, whole.values())) - sum(map(names_a_quantity, lower.values()))
    is_partial = len(upper) > len(lower) / 2 and not any(map(likely_field, upper.values()))
    return whole if gain > 0 or (gain == 0 and is_partial and len(upper) > 2) else {}


def _table(
    sheet: Sheet, band: list[int], below: list[int], headings: Cells, groups: Cells
) -> SmallTable | None:
    """The table whose headings take the lines of `band`, if values stand `below` them."""
    lines, units, rows = list(band), dict[int, str](), list[_RowUnder]()
    for line in below:
        cells = sheet.rows[line]
        row = _row(line, cells, headings)
        if not rows and row.under and _are_units([cells[n] for n in row.under]):
            units = {row.under[n]: cells[n] for n in row.under if is_unit_cell(cells[n])}
        elif _are_values(cells, row, headings) or (rows and _goes_on(cells, row)):
            rows.append(row)
        elif rows and sum(map(is_numeric, cells.values())) > len(headings) / 2 and not row.under:
            return None  # it goes on, but with cells that cannot be placed
        else:
            break
        lines.append(line)
    values = [row for row in rows if not _are_verdicts(sheet.rows[row.line], row)]
    verdicts = [row for row in rows if row not in values]
    if any(figure_named([text]) for text in headings.values()):
        values = [row for row in values if not is_beside_a_result(row.name)]
    if not values or (len(values) > 1 and not _are_cases(values, headings)):
        return None
    heads = {}
    for row in values:
        case = _case_of(row, is_alone=len(values) == 1)
        for n, over in row.under.items():
            parts = tuple(filter(None, (groups.get(over), case, headings[over])))
            heads[row.line, n] = ColumnHead(over, parts, unit_in(units.get(over, "")), row=row.line)
    for row in verdicts:
        for n, over in row.under.items():
            parts = tuple(filter(None, (groups.get(over), verdict_label(headings[over]))))
            heads[row.line, n] = ColumnHead(over, parts, row=row.line)
    return SmallTable(tuple(lines), headings, heads)


def _groups(sheet: Sheet, row: int, headings: Cells) -> Cells | None:
    """The case that `row` has over each heading, if any; None if they cannot be told apart."""
    above, groups = sheet.rows.get(row, {}), dict[int, str]()
    if len(above) > 1 and all(map(is_case, above.values())):
        ends = {left: right for line, left, _, right in sheet.merges if line == row}
        for (left, case), (following, _) in pairwise([*above.items(), (10**6, "")]):
            if left not in headings:
                return None
            groups |= {n: case for n in headings if left <= n <= ends.get(left, following - 1)}
    counts = Counter((groups.get(n), text) for n, text in headings.items())
    return groups if max(counts.values()) == 1 else None


def _row(line: int, cells: Cells, headings: Cells) -> _RowUnder:
    """The row's cells placed under the headings, less a first one that only names the row."""
    (first, name), *rest = cells.items()
    corner = min(headings)
    under = headings_over(cells, headings)
    if under.get(first) == corner and _is_a_name(name, headings[corner]):
        return _RowUnder(line, name, {n: over for n, over in under.items() if n != first})
    if rest and first < corner and _is_a_name(name, ""):
        return _RowUnder(line, name, headings_over(dict(rest), headings))
    return _RowUnder(line, "", under)


def _is_a_name(cell: str, heading: str) -> bool:
    """Whether a row's first cell says what the row is, and gives no value."""
    return likely_field(heading) == "case" or (
        not likely_field(heading)
        and (is_case(cell) or is_beside_a_result(cell) or terms_of(cell) <= _OF_RESULTS)
        and not is_numeric(cell)
        and not names_a_quantity(heading)
        and read_verdict(cell) is None
    )


def _are_units(cells: list[str]) -> bool:
    said = [cell for cell in cells if not is_unknown(cell.strip("[]()"))]
    return bool(said) and all(map(is_unit_cell, said))


def _are_values(cells: Cells, row: _RowUnder, headings: Cells) -> bool:
    """Whether the row has several numbers under quantities, and no label of its own."""
    numbers = sum(
        is_numeric(cells[n]) and _heads_a_quantity(headings[h]) for n, h in row.under.items()
    )
    labels = (cell for cell in cells.values() if not is_case(cell) and not is_beside_a_result(cell))
    return numbers >= _LEAST_QUANTITIES and not any(map(names_a_quantity, labels))


def _goes_on(cells: Cells, row: _RowUnder) -> bool:
    """Whether a further row is of verdicts, or of a case that gives only what differs."""
    has_number = any(is_numeric(cells[n]) for n in row.under)
    is_a_case = bool(row.name) and has_number and not names_a_quantity(row.name)
    return is_a_case or _are_verdicts(cells, row)


def _are_verdicts(cells: Cells, row: _RowUnder) -> bool:
    said = [cells[n] for n in row.under if not is_unknown(cells[n])]
    return len(said) > 1 and all(read_verdict(cell) is not None for cell in said)


def _are_cases(rows: list[_RowUnder], headings: Cells) -> bool:
    """Whether the rows are the named cases of one tag, and no list of tags."""
    names, fields = {row.name for row in rows} - {""}, list(map(likely_field, headings.values()))
    if "tag" in fields or not len(names) == len(rows) <= _MOST_ROWS:
        return False
    return fields[0] == "case" or all(map(is_case, names))


def _case_of(row: _RowUnder, *, is_alone: bool) -> str:
    if is_alone and not is_case(row.name):
        return ""
    return f"Case {row.name}" if row.name.isdecimal() else row.name
