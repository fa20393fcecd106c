"""Reading one field's text, and saying back how it was read."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, Field
from twtui.model.text import listed, printable, quoted
from twtui.model.well import Stations
from twtui.reference.catalogue import Reference
from twtui.reference.connections import listed_part, part_name, read_connection
from twtui.reference.records import Flange, Fluid, Material, Thread
from twtui.reference.sizes import read_pipe
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE, KINDS
from twtui.units.numbers import read_number
from twtui.units.parse import Quantity, parse

MOST_STATIONS = 40


def read_value(field: Field, text: str, reference: Reference) -> Any:
    """The meaning of text that is not Unknown: a Quantity, a record, a choice or plain text."""
    if field.kind in KINDS:
        return _quantity(field, text)
    if field.kind == "choice":
        return _choice(field, text)
    if field.kind in ("material", "fluid"):
        return reference.material(text) if field.kind == "material" else reference.fluid(text)
    return _READERS[field.kind](text)


def reading(field: Field, text: str, reference: Reference, show: Display) -> str:
    """How the text was understood, to echo beside it. Raises InputError if it was not."""
    value = read_value(field, text, reference)
    if isinstance(value, Quantity):
        return _quantity_reading(field, value, show)
    if field.kind == "pipe":
        return f"bore {show.length(value[0])}, wall {show.length(value[1])}"
    if field.kind == "connection":
        if part := listed_part(value, reference):
            return part_name(part, rated=value.pressure_class is not None)
        return "not listed: kept as written" if value.unlisted or value.size else f"a {value.kind}"
    if field.kind == "profile":
        return f"{len(value)} points, {show.length(value[-1][0])} long"
    if isinstance(value, Material | Fluid):
        return value.name
    return value if field.kind == "choice" else ""


def options(field: Field, reference: Reference) -> list[str]:
    """The listed answers to a field, if it has any."""
    if field.kind == "connection":
        return [*reference.all(Thread), *reference.all(Flange)]
    if field.kind in ("material", "fluid"):
        return list(reference.all(Material) if field.kind == "material" else reference.all(Fluid))
    return list(field.choices)


def is_implausible(field: Field, value: float) -> bool:
    return bool(field.usual) and not field.usual[0] <= value <= field.usual[1]


def _quantity(field: Field, text: str) -> Quantity:
    quantity = parse(text, field.kind)
    value = quantity.value
    if field.kind == "pressure":
        if value <= -ATMOSPHERE:
            raise InputError(f"{quoted(text)} is at or below a perfect vacuum.")
    elif field.kind == "temperature":
        if value <= 0:
            raise InputError(f"{quoted(text)} is at or below absolute zero.")
    elif value < 0 or (value == 0 and not field.zero):
        raise InputError(
            f"{quoted(text)} must be {'zero or more' if field.zero else 'above zero'}."
        )
    if field.kind == "length" and value and not 1e-5 <= value <= 1000:
        raise InputError(f"{quoted(text)} is no size that a well or pipe has. Check its unit.")
    return quantity


def _quantity_reading(field: Field, quantity: Quantity, show: Display) -> str:
    value, unit = quantity
    if field.kind == "flow" and unit.basis:
        return "a mass flow" if unit.basis == "mass" else "a gas volume at 1 atm"
    if unit.basis == "kinematic":
        return "a kinematic viscosity"
    if show.symbol(field.kind) == unit.symbol:
        show = Display("us" if show.system == "si" else "si")
    return show(value, field.kind) + (", implausible" if is_implausible(field, value) else "")


def _choice(field: Field, text: str) -> str:
    if choice := field.choice(text):
        return choice
    raise InputError(f"{quoted(text)} is not {listed(field.choices, 'or')}.")


def _count(text: str) -> int:
    number = read_number(text)
    if not number.is_integer() or not 1 <= number <= 1e6:
        raise InputError(f"{quoted(text)} must be a whole number from 1 to a million.")
    return int(number)


def _factor(text: str) -> float:
    number = read_number(text)
    if not 0 < number <= 1:
        raise InputError(f"{quoted(text)} must be above 0 and at most 1.")
    return number


def _profile(text: str) -> Stations:
    pairs = [point.split(":") for point in text.split(";") if point.strip()]
    if not 2 <= len(pairs) <= MOST_STATIONS or any(len(pair) != 2 for pair in pairs):
        raise InputError(
            f"{quoted(text)} is not 2 to {MOST_STATIONS} points, as in '0 mm: "
            "30 mm; 200 mm: 16 mm'."
        )
    stations = tuple(
        (_quantity(FIELDS["shielded_length"], x).value, _quantity(FIELDS["bore"], diameter).value)
        for x, diameter in pairs
    )
    distances = [x for x, _ in stations]
    if distances[0] != 0 or distances[-1] == 0 or any(b < a for a, b in pairwise(distances)):
        raise InputError(f"the distances in {quoted(text)} must start at 0 and rise.")
    return stations


def _fault(text: str) -> None:
    raise InputError(printable(text))


_READERS: dict[str, Callable[[str], Any]] = {
    "text": lambda text: printable(text).strip(),
    "count": _count,
    "number": _factor,
    "profile": _profile,
    "pipe": read_pipe,
    "connection": read_connection,
    "fault": _fault,
}
