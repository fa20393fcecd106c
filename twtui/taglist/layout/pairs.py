"""A column that holds two things, such as `Design P/T [barg/°C]` or `Root / tip diameter`."""

import re
from dataclasses import replace
from itertools import islice

from twtui.taglist.headings.units import kinds_of, name_and_unit
from twtui.taglist.layout.columns import first_cells
from twtui.taglist.layout.tables import ColumnHead, SheetTable
from twtui.taglist.lexicon.concepts import likenesses
from twtui.taglist.lexicon.evidence import is_quantity, unit_in_cells
from twtui.taglist.lexicon.proposals import implied_by, terms_of, terms_of_all
from twtui.taglist.sheet import Cells, piece_of

# The second half of a head has its index plus this.
SECOND_HALF = 1_000_000
_SAMPLE = 20
_BOTH_STATES = re.compile(r"(?i)\b(?:op|work|norm)\w*\.? ?/ ?des|\bdes\w*\.? ?/ ?(?:op|work|norm)")
# What may stand between the halves of a cell, the surest first.
_PLAINLY_BETWEEN = r" +/ +| *@ *|(?<=[^\W\d_]), +| +(?:at|bei|à) +"
_BETWEEN = (
    _PLAINLY_BETWEEN,
    r"(?<=[\d)\"]) ?/ ?(?=[-+]?[.,]?\d)",
    r"/(?=[-+]?\d)",
    r"(?<=[\d\"]) ?[x×] ?(?=[.\d])",
)


def with_pairs_split(table: SheetTable, known: set[int]) -> SheetTable:
    """The table with two heads for each column that holds a pair. `known` heads stay whole."""
    heads, records = [], table.records
    for head in table.heads:
        cells = list(islice(first_cells(table, head.index), _SAMPLE))
        pairs = [pair for cell in cells if (pair := _halves(cell))]
        halves = (
            _heads_of(head, pairs[0])
            if head.index not in known and 2 * len(pairs) > len(cells)
            else None
        )
        heads += halves or [head]
        if halves:
            records = {line: _split(cells, head.index) for line, cells in records.items()}
    return replace(table, heads=heads, records=records)


def names_both_states(head: ColumnHead) -> bool:
    """Whether the heading is of an operating and a design value, as `Temp. Oper. / Design` is."""
    return bool(head.parts and _BOTH_STATES.search(head.parts[-1]))


def _split(cells: Cells, index: int) -> Cells:
    """The record with one cell as two."""
    if index not in cells:
        return cells
    cell = cells[index]
    if halves := _halves(cell):
        first, second = (piece_of(cell, half) for half in halves)
    else:  # it holds for both halves, as one diameter does for a straight well
        first = second = cell
    return cells | {index: first, index + SECOND_HALF: second}


def _halves(cell: str) -> tuple[str, str] | None:
    """The two values or names in a cell; None if it holds no pair."""
    if re.fullmatch(r'(?:\d+[ -])?(?:[1357]/[248]|\d?[13579]/(?:16|32)) ?"', cell):
        return None  # a fraction of an inch
    if len(cell) >= 50:
        return None
    # Where a slash has spaces round it, one without is a fraction's.
    is_spaced = " / " in cell
    for between in [_PLAINLY_BETWEEN] if is_spaced else _BETWEEN:
        halves = re.split(between, cell)
        if len(halves) != 2:
            continue
        first, second = halves
        if is_spaced and not all(map(is_quantity, halves)):
            return first, second  # two names, as in `Gas oil / liquid`
        if all(map(is_quantity, halves)):
            # In `25/19 mm`, the unit is of both.
            shared = "" if re.search(r"[^\W\d_]|\"", first) else unit_in_cells((second,))
            return f"{first} {shared}".strip(), second
    return None


def _heads_of(head: ColumnHead, cells: tuple[str, str]) -> list[ColumnHead] | None:
    """The two heads, if the halves are of different concepts."""
    if not head.parts:
        return None
    name, units = _name_and_units(head)
    if "/" not in name and not all(map(is_quantity, cells)):
        return None
    units = tuple(unit or unit_in_cells((cell,)) for unit, cell in zip(units, cells, strict=True))
    group = terms_of_all(head.parts[:-1])
    for names in _names(name):
        concepts = []
        for each, unit in zip(names, units, strict=True):
            terms = terms_of(each)
            best = likenesses(terms, group, implied_by(terms | group, kinds_of(unit)))[:1]
            concepts += [like.concept for like in best if like.score > 0.6]
        if len(set(concepts)) == 2 and any(each.field for each in concepts):
            whole, indexes = " ".join(head.parts), (head.index, head.index + SECOND_HALF)
            return [
                replace(head, index=index, parts=(*head.parts[:-1], each), unit=unit, whole=whole)
                for index, each, unit in zip(indexes, names, units, strict=True)
            ]
    return None


def _name_and_units(head: ColumnHead) -> tuple[str, tuple[str, ...]]:
    """The head's own heading less its units, and the unit of each half."""
    heading = head.parts[-1]
    bracket = re.search(r"[\[(]((?:[^\[\]()]|\([^()]*\))*)[\])]\s*$", heading)
    ways = [(heading, head.unit)]
    if bracket:
        ways.append((heading[: bracket.start()], bracket[1]))
    for name, text in ways:
        for cut in (found.start() for found in re.finditer("[/@]", text)):
            halves = text[:cut].strip(), text[cut + 1 :].strip()
            if all(map(kinds_of, halves)) and not kinds_of(text):
                return name.strip(), halves
    name, unit = name_and_unit(heading)
    return name, (unit or head.unit,) * 2


def _names(name: str) -> list[tuple[str, str]]:
    """The ways to make two headings of one: `Root / tip dia` is `Root dia` and `tip dia`."""
    halves = re.split(r" ?[/@&] ?| and ", name)
    if {"root", "tip"} <= terms_of(name) and len(halves) == 1:
        halves = re.split(" [xX×] ", name)
    if len(halves) != 2:
        return [(name, name)]
    left, right = (half.split() for half in halves)
    if not left or not right or terms_of(f"{left[-1]} {right[0]}") <= {"min", "max", "normal"}:
        return []
    shared = " ".join(left + right[1:]), " ".join(left[:-1] + right)
    whole = [(halves[0], halves[1])] if len(left) > 1 and len(right) > 1 else []
    return [*whole, shared, (halves[0], halves[1])]
