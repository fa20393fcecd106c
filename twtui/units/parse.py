"""Typed text to a quantity in SI."""

import re
from functools import lru_cache
from typing import NamedTuple

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.kinds import ATMOSPHERE, KINDS, Unit
from twtui.units.numbers import split_number
from twtui.units.several import is_word, list_items, parts_of

_BARE = re.compile(r"[+−–-]?[\d\s.,/⁄¼-¾⅐-⅞]+(?:(?:-|[eE][+-]?)[\d\s/⁄¼-¾⅐-⅞]+)?")


class Quantity(NamedTuple):
    """An SI value, and the unit that it was typed in. A pressure is gauge."""

    value: float
    unit: Unit


@lru_cache(maxsize=8192)
def parse(text: str, kind: str) -> Quantity:
    """Read a number and its unit as the given kind of quantity.

    >>> parse('3/4"', "length").value
    0.01905
    >>> parse("2 bara", "pressure").value
    98675.0
    """
    last = KINDS[kind].unit(unit_of(text, kind))
    number, rest = split_number(text, fractions=last is None or last.expression == "inch")
    unit = KINDS[kind].unit(rest)
    if unit is None:
        raise InputError(_why_not(text, rest, kind))
    value = float(f"{unit.to_si(number):.13g}")
    if unit.basis == "absolute":
        value -= ATMOSPHERE
    elif unit.basis == "inverse" and value:
        value = 1 / value
    return Quantity(value, unit)


def with_unit(text: str, unit: str) -> str:
    """The text with the unit added, if it is a bare number, pair or range, or a list of such.

    >>> with_unit("7 1/2", "in"), with_unit("190 mm", "in"), with_unit("1,500", "mm")
    ('7 1/2 in', '190 mm', '1,500 mm')
    """
    if unit and len(items := list_items(text)) > 1 and all(map(parts_of, items)):
        return "; ".join(with_unit(item, unit) for item in items)
    return f"{text} {unit}" if unit and is_bare(text) else text


def is_bare(text: str) -> bool:
    if _BARE.fullmatch(text):
        return True
    parts = parts_of(text)
    return not any(unit for _, unit in parts) and not all(is_word(number) for number, _ in parts)


def unit_of(text: str, kind: str) -> str:
    """The unit that the text ends in, as typed, if it is one of this kind.

    >>> unit_of("84 t/h", "flow"), unit_of("7 1/2 in", "length"), unit_of("84", "flow")
    ('t/h', 'in', '')
    """
    last = next((unit for _, unit in reversed(parts_of(text)) if unit), "")
    return last if kind in KINDS and KINDS[kind].unit(last) else ""


def _why_not(text: str, rest: str, kind: str) -> str:
    wanted = KINDS[kind]
    if not rest:
        return f"{quoted(text)} has no unit. Add one, such as {wanted.examples}."
    if len(parts_of(text)) > 1:
        return f"{quoted(text)} is two values, where only one can hold. Give one."
    if kind == "pressure" and rest.casefold() == "atm":
        return f"{quoted(text)} may be gauge or absolute. Write atm(g) or atm(a)."
    if kind == "flow" and rest.casefold().startswith(("ton/", "tons/")):
        return f"{quoted(text)} may mean metric or short tons. Write t/h or lb/h."
    other = next((each for each in KINDS.values() if each.unit(rest)), None)
    if other:
        return f"{quoted(text)} is {other.noun}, not {wanted.noun}. Use {wanted.examples}."
    return f"in {quoted(text)}, {quoted(rest)} is no unit of {wanted.noun}. Use {wanted.examples}."
