"""Which columns hold another calculation's results, and which only its limits and factors."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from math import isclose

from twtui.model.audit import THEIRS, TOPICS
from twtui.model.errors import InputError
from twtui.taglist.headings.meanings import MAX, MIN
from twtui.taglist.layout.columns import Column, first_cells
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.tables import SheetTable, is_numeric
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.lexicon.proposals import terms_of
from twtui.taglist.lexicon.terms import dictionary
from twtui.taglist.lexicon.theirs import (
    NamedResult,
    case_named,
    check_named,
    figure_named,
    names_a_limit,
    names_a_verdict,
)
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.units.numbers import split_number
from twtui.units.parse import is_bare

_SAMPLE = 30
# Columns of these concepts, or of none, are looked at again.
_OF_A_CALCULATION = ("wake", "status", "code", "remarks", "manufacturer", "")
# What a symbol beside a label can make of it.
_NARROWER = {
    "natural_frequency": ("installed_frequency", "ideal_frequency"),
    "stress": ("steady_stress", "dynamic_stress", "inline_stress"),
    "ratio": ("inverse_ratio",),
}
_OVER_RESULTS = frozenset(["result", "calculated", "check"])
_OF_THE_LINE = re.compile(r"(?i)work|oper|design|line|pip|vessel|system|ma[wo]p|betrieb|service")
_USUAL_LIMITS = {0.4, 0.8}
# Figures that follow from each other may be rounded this much.
_ROUNDING = 0.03


def topic_of(column: Column) -> str:
    """What another calculation states in the column, if anything."""
    name = column.concept_name
    return name.removeprefix(THEIRS) if name.startswith(THEIRS) else ""


def with_stated(table: SheetTable, columns: list[Column]) -> list[Column]:
    """The columns, with the concept `their.TOPIC` on just those that state a result."""
    if not any(topic_of(c) or c.concept_name == "wake" for c in columns):
        return columns
    found = {n: each for n, column in enumerate(columns) if (each := _found(table, column))}
    has_figures = any(each.sure and not TOPICS[each.topic].is_verdict for each in found.values())
    topics = {n: each.topic for n, each in found.items() if each.sure or has_figures}
    limits = _limits(table, columns, topics)
    topics = {n: topic for n, topic in topics.items() if n not in limits}
    topics |= _by_each_other(columns, topics)
    if has_figures:
        limits |= _among_results(columns, topics)
    settled = [
        _as(column, THEIRS + topics[n]) if n in topics else _unstated(column, is_limit=n in limits)
        for n, column in enumerate(columns)
    ]
    return _with_their_allowables(settled)


def _as(column: Column, name: str) -> Column:
    """The column as surely of this concept, and so no input."""
    if column.concept == concept(name) and column.certainty == "known":
        return column
    why = "it is of another calculation"
    unused = replace(column, meaning=None, second=None, extra=True)
    return replace(unused, concept=concept(name), certainty="known", why=why)


def _unstated(column: Column, *, is_limit: bool) -> Column:
    """A column that states no result, though its heading may have been taken for one."""
    terms = terms_of(column.label) if column.concept else frozenset()
    is_calculated = topic_of(column) or column.concept == concept("wake")
    if is_limit or (is_calculated and "stress" in terms):
        return _as(column, "wake")
    if not topic_of(column):
        return column
    if terms & {"frequency", "result"}:
        return replace(column, concept=concept("wake"))
    return replace(column, concept=None, certainty="unknown", why="")


def _found(table: SheetTable, column: Column) -> NamedResult | None:
    """What the column states, going by its own heading and values."""
    name, topic = column.concept_name, topic_of(column)
    if column.meaning or column.second or column.holds_units or column.chosen or column.is_result:
        return None
    if not column.head.parts or not (topic or name in _OF_A_CALCULATION):
        return None
    if column.why == "as first read":  # an export says what each of its columns is
        return NamedResult(topic, sure=True) if topic else None
    cells, parts = _cells(table, column), column.head.parts
    if 2 * sum(read_verdict(cell, column.label) is not None for cell in cells) > len(cells):
        sure = names_a_verdict(parts)
        if sure is None:
            return None
        return NamedResult(check_named([*parts, _symbol(table, column)]), sure)
    if 2 * sum(map(is_numeric, cells)) <= len(cells):
        return None
    unit = f"{column.unit} {column.sample}"
    symbol = _symbol(table, column)
    named = figure_named(parts, unit) or figure_named([*parts[:-1], f"{parts[-1]} {symbol}"], unit)
    by_symbol = figure_named([symbol], unit)
    if named and by_symbol and by_symbol.topic in _NARROWER.get(named.topic, ()):
        return NamedResult(by_symbol.topic, named.sure or by_symbol.sure)
    return named


def _cells(table: SheetTable, column: Column) -> list[str]:
    return list(islice(first_cells(table, column.index), _SAMPLE))


def _place(table: SheetTable, column: Column) -> tuple[int, int] | None:
    """The row and column of a form's value."""
    places = (place for place, index in table.places.items() if index == column.index)
    return next(places, None) if table.is_form else None


def _symbol(table: SheetTable, column: Column) -> str:
    """What stands on a form between a label and its value, as `fnc` does."""
    row, place = _place(table, column) or (0, 0)
    before = [cell for n, cell in table.sheet.rows.get(row, {}).items() if n < place]
    label = column.head.parts[-1]
    return before[before.index(label) + 1] if label in before[:-1] else ""


def _stands_under_limit(table: SheetTable, column: Column) -> bool:
    """Whether a form's value is in a column of limits, beside that of the results."""
    row, place = _place(table, column) or (0, 0)
    above = (cells.get(place, "") for line, cells in table.sheet.rows.items() if line < row)
    titles = [cell for cell in above if re.match(r"[^\W\d_]{3}", cell)]
    return bool(titles) and len(terms_of(titles[-1])) < 3 and names_a_limit(titles[-1])


def _limits(table: SheetTable, columns: Sequence[Column], topics: dict[int, str]) -> set[int]:
    """The figures that are limits, as only their neighbours or their places show."""
    figures = {n: topic for n, topic in topics.items() if not TOPICS[topic].is_verdict}
    cases = {column.meaning.case for column in columns if column.meaning}
    named = {n: case_named(columns[n].head.parts) for n in figures}
    limits, seen = set[int](), set[object]()
    for n, topic in figures.items():
        column, case = columns[n], named[n]
        if column.why == "as first read":
            continue
        has_plain_twin = any(figures[other] == topic and not named[other] for other in figures)
        is_bound = case in (MIN, MAX) and case not in cases and has_plain_twin
        if topic == "ratio" and case and case.end == "max" and not is_bound:
            is_bound = {_number(cell) for cell in _cells(table, column)} <= _USUAL_LIMITS
        # Of several numbers after one label of a form, the first is the result.
        label = (column.head.row, column.head.parts) if column.head.row else n
        if is_bound or label in seen or _stands_under_limit(table, column):
            limits.add(n)
        else:
            seen.add(label)
    return limits


def _among_results(columns: Sequence[Column], topics: dict[int, str]) -> set[int]:
    """The other columns that their place among the results shows to be of the calculation.

    `Allowable pressure` is then what the well could carry, and no pressure of the line.
    """
    labels = {(columns[n].head.row, columns[n].head.parts) for n in topics if columns[n].head.row}
    inputs = [n for n, c in enumerate(columns) if c.meaning and not names_a_limit(c.label)]
    found = set()
    for n, column in enumerate(columns):
        meaning = column.meaning or column.second
        if n in topics or column.chosen or column.is_result:
            continue
        if not meaning and (column.head.row, column.head.parts) in labels:
            found.add(n)  # a further cell after a result's label
        if not is_numeric(column.sample):
            continue
        if meaning and meaning.field in ("allowable_stress", "modulus", "metal_density"):
            continue
        titled = any(terms_of(part) & _OVER_RESULTS for part in column.head.parts[:-1])
        before = max((other for other in topics if other < n), default=n)
        after = min((other for other in topics if other > n), default=n)
        is_between = before < n < after and not any(before < other < after for other in inputs)
        is_factor = not meaning and not heading_unit(column) and is_bare(column.sample)
        follows = before < n and not any(before < other < n for other in inputs)
        # In a list, or by another name, it may yet be the line's own limit.
        is_of_the_well = column.head.row and not _OF_THE_LINE.search(column.label)
        is_next = follows and (is_of_the_well or not column.meaning)
        is_limit = names_a_limit(column.label) and (titled or is_between or is_next)
        if is_limit or (titled and is_factor and not _may_bear(column)):
            found.add(n)
    return found


def _may_bear(column: Column) -> bool:
    return bool(terms_of(column.label) & (dictionary().bearing | {"mach"}))


def _number(cell: str) -> float:
    """The number that the cell starts with; 0 if there is none."""
    with suppress(InputError):
        return split_number(cell, fractions=False)[0]
    return 0.0


def _by_each_other(columns: Sequence[Column], topics: dict[int, str]) -> dict[int, str]:
    """The topics that only a sheet's other results settle."""

    def having(*names: str) -> list[int]:
        return [n for n, topic in topics.items() if topic in names]

    def first(n: int) -> float:
        return _number(columns[n].sample)

    settled, plain = {}, having("natural_frequency")
    for n in plain:
        case = case_named(columns[n].head.parts)
        twins = (each for each in plain if case_named(columns[each].head.parts) == case)
        # Beside the frequency as installed, which is the lower, a plain one is the ideal one.
        if having("installed_frequency") or first(n) > min(map(first, twins)):
            settled[n] = "ideal_frequency"
    natural = min(map(first, plain + having("installed_frequency")), default=0)
    if natural:
        for n in having("ratio"):
            wakes = (first(each) for each in having("wake_frequency"))
            if first(n) > 1 and any(
                isclose(first(n) * w, natural, rel_tol=_ROUNDING) for w in wakes
            ):
                settled[n] = "inverse_ratio"
            # An `Excitation frequency` is no machine's if their ratio is worked out from it.
            for other, column in enumerate(columns):
                is_excitation = column.gives("excitation")
                gives_ratio = isclose(first(other), first(n) * natural, rel_tol=_ROUNDING)
                if is_excitation and gives_ratio and not column.chosen:
                    settled[other] = "wake_frequency"
    verdicts = [n for n, topic in topics.items() if TOPICS[topic].is_verdict]
    # A lone verdict is on the whole calculation, which is often named after the wake frequency.
    if len(verdicts) == 1:
        own = columns[verdicts[0]].head.parts[-1]
        if "wake" in terms_of(own) or check_named([own]) == "verdict":
            settled[verdicts[0]] = "verdict"
    return settled


def _with_their_allowables(columns: list[Column]) -> list[Column]:
    """The columns, with an `Allowable stress` after a stress of theirs as no input of ours.

    After a steady stress it may yet be the code's own value, so is tried as a second one.
    """
    settled, stress = [], ""
    for column in columns:
        meaning = column.meaning or column.second
        is_ours = column.chosen or column.label.startswith("allowable_stress")
        is_allowable = meaning and meaning.field == "allowable_stress" and not is_ours
        if is_allowable and stress in ("dynamic_stress", "inline_stress"):
            settled.append(_as(column, "wake"))
        elif is_allowable and stress:
            why = "it may be the limit on their stress"
            unused = replace(column, meaning=None, second=meaning, extra=True)
            settled.append(replace(unused, certainty="unknown", why=why))
        else:
            settled.append(column)
        if (topic := topic_of(column)) and TOPICS[topic].kind == "stress":
            stress = topic
        elif column.meaning and not is_allowable:
            stress = ""
    return settled
