"""Reading one field's text, and saying back how it was read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any

from twtui.intake.coatings import read_coating
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, Field
from twtui.model.text import listed, name_key, printable, quoted, suggestion
from twtui.model.well import Stations
from twtui.reference.catalogue import Reference
from twtui.reference.connection_names import Stated, read_connection
from twtui.reference.ducts import Duct, read_duct, read_line
from twtui.reference.names import FluidName, forging_for, is_supercritical
from twtui.reference.records.base import Record
from twtui.reference.records.general import Fluid, Material
from twtui.reference.records.parts import EnFlange, Flange, Thread, Tube
from twtui.reference.records.practice import Practice, StockShank
from twtui.reference.shares import read_share
from twtui.reference.sizes import Pipe, read_schedule
from twtui.units.display import Display
from twtui.units.kinds import ATMOSPHERE, KINDS, STANDARD_TEMPERATURES
from twtui.units.numbers import LONGEST_TEXT, read_number, split_number
from twtui.units.parse import Quantity, parse, require_agreement, unit_of, with_unit
from twtui.units.qualifiers import Qualified, qualified
from twtui.units.ratios import read_ratio
from twtui.units.several import is_word, list_items, parts_of, values_in

MOST_STATIONS = 40
LEAST_QUALITY = 0.5
# A phase that is neither choice: the tables or the density say which limits apply.
SUPERCRITICAL = "supercritical"
TWO_PHASE = (
    "No method covers two-phase flow. Give a row for each phase, or for wet steam its quality, "
    f"from {LEAST_QUALITY}."
)
_LISTED: dict[str, type[Record]] = {
    "material": Material,
    "pipe_material": Material,
    "tube": Tube,
    "series": StockShank,
    "practice": Practice,
}
# What data sheets write for a value, by the word's first letters.
_WORDS = {
    ("temperature", "amb"): "20 °C",
    ("pressure", "atm"): "0 barg",
    ("design_pressure", "f"): "1 Pa(a)",
    ("temperature", "umg"): "20 °C",
    ("temperature", "omg"): "20 °C",
    ("design_pressure", "v"): "1 Pa(a)",
}
_WORST_WHEN_LEAST = frozenset(
    {
        "root_diameter",
        "tip_diameter",
        "tip_thickness",
        "root_fillet",
        "step_fillet",
        "min_temperature",
        "min_length",
        "pipe_bore",
        "nozzle_bore",
        "shielded_length",
        "modulus",
        "allowable_stress",
        "measured_frequency",
    }
)


@dataclass(frozen=True, slots=True)
class Several:
    """The values of a pair or a range, each with its text."""

    quantities: tuple[Quantity, ...]
    texts: tuple[str, ...]


# By field name: a Quantity, Several, or whatever else `read_value` gives.
Values = dict[str, Any]


def each_quantity(value: Any) -> tuple[Quantity, ...]:
    """The quantities in a field's value: one, several, or none if it is of another kind."""
    if isinstance(value, Several):
        return value.quantities
    return (value,) if isinstance(value, Quantity) else ()


def si(values: Values, name: str) -> Any:
    """A field's value with any unit stripped, the highest of several, or None if it is Unknown."""
    value = values.get(name)
    if isinstance(value, Several):
        return max(each.value for each in value.quantities)
    return value.value if isinstance(value, Quantity) else value


def read_value(field: Field, text: str, reference: Reference) -> Any:
    """The meaning of text that is not Unknown: quantities, a record, a choice or plain text."""
    if field.several == "list":
        return _spans(field, text)
    if field.kind in KINDS:
        return read_quantities(field.name, text)
    if field.kind == "choice":
        return _choice(field, text)
    if field.kind == "ratio":
        return read_ratio(field.name, text)
    if field.kind in _LOOK_UPS:
        return _LOOK_UPS[field.kind](text, reference)
    return _READERS[field.kind](text)


@lru_cache(maxsize=8192)
def read_quantities(name: str, text: str) -> Quantity | Several:
    """The quantity, pair or range in the text of the field so named. Raises InputError."""
    field = FIELDS[name]
    said = qualified(text.strip())
    _check_qualifiers(field, text, said)
    texts = tuple(values_in(said.value)) if field.several else (said.value,)
    quantities = tuple(_quantity(field, each.strip()) for each in texts)
    if said.restated:
        restated = values_in(said.restated) if field.several else [said.restated]
        if len(restated) != len(quantities):
            raise InputError(f"the values in {quoted(text)} do not agree. Give them once.")
        for quantity, again in zip(quantities, restated, strict=True):
            require_agreement(text, quantity, _in_figures(field, again), field.kind)
    return Several(quantities, texts) if len(texts) > 1 else quantities[0]


def reading(field: Field, text: str, reference: Reference, show: Display) -> str:
    """How the text was understood, to echo beside it. Raises InputError if it was not."""
    value = read_value(field, text, reference)
    if isinstance(value, Several):
        return f"{len(value.texts)} cases" if field.several == "cases" else "lowest and highest"
    if isinstance(value, Quantity):
        return _quantity_reading(field, value, show)
    if isinstance(value, Pipe):
        assumed = " as STD" if value.size and not value.schedule else ""
        return f"bore {show.length(value.bore)}, wall {show.length(value.wall)}{assumed}"
    if isinstance(value, Duct):
        return f"a duct, {show.length(value.height)} along the well"
    if field.kind == "coating":
        return "at best REVIEW" if value else "bare metal"
    if isinstance(value, Stated):
        return "not listed: kept as written" if value.connection.unlisted else value.connection.name
    if isinstance(value, FluidName):
        if is_known_by_name(value, reference):
            return f"{listed(reference.services_of(value).services)}: give its density"
        return _fluid_reading(value)
    if field.kind == "profile":
        return f"{len(value)} points, {show.length(value[-1][0])} long"
    if field.several == "list":
        return "; ".join("-".join(dict.fromkeys(show(f, field.kind) for f in s)) for s in value)
    if isinstance(value, StockShank):
        section = value.section
        return f"Ø{show.bare(section.root_diameter, 'length')}/{show.length(section.tip_diameter)}"
    if field.kind in ("material", "pipe_material"):
        return value if value in reference.all(Material) else "not listed"
    return value if field.kind in ("choice", "schedule") else ""


def options(field: Field, reference: Reference) -> list[str]:
    """The listed answers to a field, if it has any."""
    if field.kind == "fluid":
        offered = (name for each in reference.services.services.values() for name in each.offered)
        return list(dict.fromkeys((*reference.all(Fluid), *offered)))
    if field.kind == "connection":
        return [*reference.all(Thread), *reference.all(Flange), *reference.all(EnFlange)]
    return list(reference.all(_LISTED[field.kind]) if field.kind in _LISTED else field.choices)


def is_known_by_name(fluid: FluidName, reference: Reference) -> bool:
    """Whether the services table knows the fluid, though the fluids table has no density for it."""
    named = reference.services_of(fluid)
    return fluid.record is None and bool(named.services) and not named.strange


def is_implausible(field: Field, value: float) -> bool:
    """Whether the SI value lies outside the field's usual range, if it has one."""
    return bool(field.usual) and not field.usual[0] <= value <= field.usual[1]


def _check_qualifiers(field: Field, text: str, said: Qualified) -> None:
    """Raise InputError for a `Ø`, `max.` or `min.` that does not suit the field."""
    # A limit stands for the value only where it is the worse end.
    if said.is_diameter and field.kind != "length":
        raise InputError(f"{quoted(text)} is a diameter, not {KINDS[field.kind].noun}.")
    if said.bound and (said.bound == "least") != (field.name in _WORST_WHEN_LEAST):
        side = "lower" if said.bound == "least" else "upper"
        raise InputError(f"{quoted(text)} is only the {side} limit. Give the value itself.")


def _in_figures(field: Field, text: str) -> str:
    """What FV, AMB or ATM stands for. Anything after it but a unit may be the real value."""
    if not is_word(text) or len(text) > LONGEST_TEXT or len(parts := parts_of(text)) != 1:
        return text
    word, rest = parts[0]
    for (what, start), meant in _WORDS.items():
        if what in (field.name, field.kind) and word.lower().startswith(start):
            if rest and not KINDS[field.kind].unit(rest):
                raise InputError(
                    f"in {quoted(text)}, {quoted(rest)} is not understood. Give one value, or two "
                    "with / between them."
                )
            return meant
    return text


def _quantity(field: Field, text: str) -> Quantity:
    quantity = parse(_in_figures(field, text), field.kind)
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
    if field.name == "metal_density" and quantity.unit.basis in STANDARD_TEMPERATURES:
        raise InputError(f"{quoted(text)} is a gas's density, not a metal's.")
    if field.kind == "length" and value and not 1e-5 <= value <= 1000:
        raise InputError(f"{quoted(text)} is no size that a well or pipe has. Check its unit.")
    return quantity


def _fluid_reading(fluid: FluidName) -> str:
    if fluid.record is None:
        return "no whole composition" if fluid.fault else "not listed: give its density"
    if fluid.record.is_typed and (mixture := fluid.record.mixture):
        return f"{len(mixture.ingredients)} components, MW {mixture.molar_mass:.4g}"
    return fluid.record.name


def _quantity_reading(field: Field, quantity: Quantity, show: Display) -> str:
    value, unit = quantity
    if field.kind == "flow" and unit.basis:
        return f"a {unit.basis} flow" if unit.basis in ("mass", "molar") else "a standard volume"
    if field.kind == "density" and unit.basis in STANDARD_TEMPERATURES:
        return "a density at standard conditions"
    if unit.basis == "kinematic":
        return "a kinematic viscosity"
    if show.symbol(field.kind) == unit.symbol:
        show = Display("us" if show.system == "si" else "si")
    return show(value, field.kind) + (", implausible" if is_implausible(field, value) else "")


def _choice(field: Field, text: str) -> str:
    if choice := field.choice(text):
        return choice
    if field.name == "phase" and is_supercritical(text):
        return SUPERCRITICAL
    more = f" {TWO_PHASE}" if field.name == "phase" else ""
    raise InputError(f"{quoted(text)} is not {listed(field.choices, 'or')}.{more}")


def _count(text: str) -> int:
    number = read_number(text, fractions=False)
    if not number.is_integer() or not 1 <= number <= 1e6:
        raise InputError(f"{quoted(text)} must be a whole number from 1 to a million.")
    return int(number)


def _factor(text: str) -> float:
    number = read_number(text, fractions=False)
    if not 0 < number <= 1:
        raise InputError(f"{quoted(text)} must be above 0 and at most 1.")
    return number


def _quality(text: str) -> float:
    """The vapour fraction from 0 to 1, which the text gives as a share or a percentage."""
    number, rest = split_number(text, fractions=False)
    share = number / 100 if rest == "%" or 50 <= number <= 100 else number
    if rest not in ("", "%") or not 0 <= share <= 1:
        raise InputError(f"{quoted(text)} is not a share from 0 to 1.")
    return share


def _material(text: str, reference: Reference) -> str:
    """The material's name in the tables, or the text tidied if they lack it."""
    # Whether one that is not listed can be used depends on other fields.
    found = reference.find_material(text)
    return found.material.name if found else " ".join(printable(text).split())


def _pipe_material(text: str, reference: Reference) -> str:
    found = reference.find_material(text) or reference.find_material(forging_for(text))
    return found.material.name if found else _material(text, reference)


def _record(model: type[Record], what: str, text: str, reference: Reference) -> Record:
    records = reference.all(model)
    if record := next((each for each in records.values() if name_key(text) in each.names), None):
        return record
    raise InputError(f"{quoted(text)} is not a listed {what}. {suggestion(text, records)}")


def _spans(field: Field, text: str) -> tuple[tuple[float, float], ...]:
    """Values and ranges, each as its two ends. A number with no unit takes the next one's."""
    spans, unit = [], ""
    for item in reversed(list_items(text)):
        unit = unit_of(item, field.kind) or unit
        values = [_quantity(field, each).value for each in values_in(with_unit(item, unit))]
        is_range = len(values) == 2 and not re.search(r"\d ?[/&] ?\d", item)
        spans += [(min(values), max(values))] if is_range else [(v, v) for v in values]
    if not spans:
        raise InputError(f"{quoted(text)} holds no value.")
    return tuple(sorted(spans))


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
    "quality": _quality,
    "share": read_share,
    "pipe": read_line,
    "duct": read_duct,
    "coating": read_coating,
    "schedule": read_schedule,
    "connection": read_connection,
    "fault": _fault,
}
_LOOK_UPS: dict[str, Callable[[str, Reference], Any]] = {
    "material": _material,
    "fluid": lambda text, reference: reference.fluid_name(text),
    "pipe_material": _pipe_material,
    "tube": partial(_record, Tube, "tube"),
    "series": partial(_record, StockShank, "stock shank"),
    "practice": lambda text, reference: reference.practice_for(asked=text),
}
