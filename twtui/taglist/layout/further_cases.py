"""A second flow under other words, such as `Flow, regeneration`, is guessed to be another case."""

from dataclasses import replace

from twtui.taglist.headings.meanings import CASE_FIELDS, CaseName
from twtui.taglist.layout.columns import Column
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.lexicon.proposals import terms_of_all
from twtui.taglist.lexicon.terms import dictionary

_NAMES = ("second", "third", "fourth")
_FLOWS = ("velocity", "flow_rate")
# With one of these, it is a flow somewhere else or a limit on one.
_NO_CASE = frozenset(
    ["nozzle", "allowable", "corrosion", "erosional", "standard", "mass", "volume"]
)


def with_further_cases(columns: list[Column]) -> list[Column]:
    """The columns, with each such flow, and the columns of its group, as a case of their own."""
    used = {each.meaning.case for each in columns if each.meaning}
    free = [name for name in _NAMES if CaseName(name) not in used]
    cases: dict[tuple[str, ...], str] = {}
    for column in columns:
        if free and _owner(column, columns) not in cases and _is_another_flow(column, columns):
            cases[_owner(column, columns)] = free.pop(0)

    def as_case(column: Column) -> Column:
        meaning = column.second
        if not (meaning and meaning.field in CASE_FIELDS and _owner(column, columns) in cases):
            return column
        case = _within(cases[_owner(column, columns)], meaning.case)
        why = "it is the same quantity under other words"
        return replace(
            column, meaning=replace(meaning, case=case), second=None, certainty="guessed", why=why
        )

    return [as_case(column) for column in columns] if cases else columns


def _within(name: str, own: CaseName | None) -> CaseName:
    """The further case of this name, with any case that a column's own heading names."""
    if own is None:
        return CaseName(name)
    return CaseName(f"{name} {own.further}" if own.further else name, own.end)


def _first_of(column: Column, columns: list[Column]) -> Column | None:
    """The used column of the same field."""
    field = column.second.field if column.second else ""
    return next((each for each in columns if each.meaning and each.meaning.field == field), None)


def _owner(column: Column, columns: list[Column]) -> tuple[str, ...]:
    """The group that makes it another case, or else its own heading."""
    group, first = column.head.parts[:-1], _first_of(column, columns)
    return group if group and first and group != first.head.parts[:-1] else column.head.parts


def _is_another_flow(column: Column, columns: list[Column]) -> bool:
    """Whether it is a second flow in the first one's unit, whose heading has words of its own."""
    first = _first_of(column, columns)
    if not (column.second and column.second.field in _FLOWS and first and heading_unit(column)):
        return False
    own = terms_of_all(column.head.parts) - terms_of_all(first.head.parts)
    is_elsewhere = own & (dictionary().foreign | _NO_CASE)
    return bool(own) and not is_elsewhere and heading_unit(column) == heading_unit(first)
