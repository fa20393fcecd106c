"""Typed text to a quantity in SI."""

import re
from functools import lru_cache
from typing import NamedTuple

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.kinds import ATMOSPHERE, KINDS, Unit
from twtui.units.numbers import digits_of, split_number
from twtui.units.qualifiers import qualified
from twtui.units.several import is_word, list_items, parts_of

_BARE = re.compile(r"[+−–-]?[\d\s.,/⁄¼-¾⅐-⅞]+(?:(?:-|[eE][+-]?)[\d\s/⁄¼-¾⅐-⅞]+)?")
# A value that is restated in other units may be this share off; more only if it has few digits.
_ROUNDING, _COARSEST_ROUNDING, _TEMPERATURE_ROUNDING = 0.02, 0.05, 0.005
_MERCURY = ("mmHg", "inHg")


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
    said = qualified(text)
    if said.bound == "least" or (said.is_diameter and kind != "length"):
        return _parse_plain(text, kind)
    quantity = _parse_plain(said.value, kind)
    if said.restated:
        require_agreement(text, quantity, said.restated, kind)
    return quantity


def require_agreement(text: str, quantity: Quantity, restated: str, kind: str) -> None:
    """Raises InputError unless `restated` is the same quantity, rounded in other units."""
    other = _parse_plain(restated, kind)
    datum = ATMOSPHERE if kind == "pressure" else 0.0
    size, gap = abs(quantity.value + datum), abs(quantity.value - other.value)
    decimals = len(re.split("[.,]", digits_of(restated) + ".")[1])
    last_digit = abs(other.unit.to_si(10.0**-decimals) - other.unit.to_si(0))
    if kind == "temperature":
        allowed = _TEMPERATURE_ROUNDING * size
    else:
        allowed = max(_ROUNDING * size, min(last_digit / 2, _COARSEST_ROUNDING * size))
    bases = {quantity.unit.basis, other.unit.basis}
    comparable = len(bases) == 1 or kind == "pressure" or bases == {"", "inverse"}
    if not comparable or gap > (0 if quantity.unit == other.unit else allowed):
        raise InputError(f"the two values in {quoted(text)} do not agree. Give one.")


def _parse_plain(text: str, kind: str) -> Quantity:
    last = KINDS[kind].unit(unit_of(text, kind))
    number, rest = split_number(text, fractions=last is None or last.expression == "inch")
    unit = KINDS[kind].unit(rest)
    if unit is None:
        raise InputError(_why_not(text, rest, kind))
    if unit.symbol in _MERCURY and number > 0:
        raise InputError(
            f"{quoted(text)} may be absolute, gauge or a vacuum. Write {unit.symbol}(a) or "
            f"{unit.symbol}(g), with a minus for a vacuum."
        )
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
    if not unit or not is_bare(text):
        return text
    said = qualified(text)
    return f"{said.before}{said.value} {unit}{said.after}"


def is_bare(text: str) -> bool:
    """Whether the text is a number, a pair or a range that has no unit of its own."""
    value = qualified(text).value
    if _BARE.fullmatch(value):
        return True
    parts = parts_of(value)
    return not any(unit for _, unit in parts) and not all(is_word(number) for number, _ in parts)


def unit_of(text: str, kind: str) -> str:
    """The unit that the text ends in, as typed, if it is one of this kind.

    >>> unit_of("84 t/h", "flow"), unit_of("7 1/2 in", "length"), unit_of("84", "flow")
    ('t/h', 'in', '')
    """
    last = next((unit for _, unit in reversed(parts_of(qualified(text).value)) if unit), "")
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
