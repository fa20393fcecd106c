"""The units that each kind of quantity takes. Users' text is looked up here, never by pint."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from twtui.units.everyday import CONVERSIONS

ATMOSPHERE = 101_325.0
# The temperature [K] of each basis of a standard volume, all at one atmosphere.
STANDARD_TEMPERATURES = {"normal": 273.15, "standard": 288.15, "us_standard": 288.7056}

_IGNORED = re.compile(r"[\s()\[\].·⋅*^°˚_\u030a]")
_PER = re.compile(r"[ _](?:per|pro|par|por)[ _]|_", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Unit:
    """One unit: its symbol, its expression for pint, and the SI `base` that it converts to.

    `basis` marks a unit that measures something related to its kind: a mass flow, a specific
    volume, an absolute pressure.
    """

    symbol: str
    expression: str
    base: str
    basis: str = ""

    def to_si(self, number: float) -> float:
        """The SI value of a number in this unit."""
        scale, offset = _conversion(self.expression, self.base)
        return number * scale + offset

    def from_si(self, value: float) -> float:
        """The number in this unit for an SI value."""
        scale, offset = _conversion(self.expression, self.base)
        return (value - offset) / scale


@dataclass(frozen=True, slots=True)
class Kind:
    """A kind of quantity, with every spelling of its units."""

    noun: str
    shown: dict[str, str]
    units: dict[str, Unit]

    def unit(self, text: str) -> Unit | None:
        """The unit of this kind that the text spells, or None."""
        if unit := self.units.get(_spelling(text)):
            return unit
        return next((self.units[each] for each in _respelt(text) if each in self.units), None)

    @property
    def examples(self) -> str:
        """A few of its units, one of each basis among them."""
        symbols = list(dict.fromkeys(unit.symbol for unit in self.units.values() if not unit.basis))
        others = {unit.basis: unit.symbol for unit in reversed(self.units.values()) if unit.basis}
        return ", ".join(symbols[:4] + list(others.values())[::-1][:2])


@lru_cache(maxsize=4096)
def _spelling(text: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=4096)
def _respelt(text: str) -> tuple[str, ...]:
    """What a unit with a slash may be in the spellings of units.toml.

    >>> _respelt("cum/hr"), _respelt("kg_s")
    (('m3/h',), ('kg/s',))
    """
    with_slash = text if "/" in text else _PER.sub("/", text, count=1)
    above, slash, below = _spelling(with_slash).partition("/")
    if not slash:
        return ()
    aboves, belows = _parts("above").get(above, [above]), _parts("below").get(below, [below])
    return tuple(f"{one}/{other}" for one in aboves for other in belows)


@cache
def _parts(half: str) -> dict[str, list[str]]:
    """What each spelling of that half of a unit may stand for: mt is a tonne or a metre."""
    table = tomllib.loads(files(__package__).joinpath("parts.toml").read_text("utf-8"))[half]
    meant: dict[str, list[str]] = {}
    for usual, others in table.items():
        for other in others:
            meant.setdefault(_spelling(other), []).append(usual)
    return meant


@cache
def _registry() -> Any:
    import pint

    definitions = files(__package__).joinpath("definitions.txt").read_text("utf-8")
    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(definitions.splitlines())
    return registry


@cache
def _conversion(expression: str, base: str) -> tuple[float, float]:
    if expression == base:
        return 1.0, 0.0
    return CONVERSIONS.get((expression, base)) or pint_conversion(expression, base)


def pint_conversion(expression: str, base: str) -> tuple[float, float]:
    """Scale and offset to SI, rounded so that 25.4 mm and 1 in are the same number."""
    zero, many = (_registry().Quantity(x, expression).to(base).magnitude for x in (0.0, 1000.0))
    return float(f"{(many - zero) / 1000:.14g}"), float(f"{zero:.14g}")


def _units(table: dict[str, Any], basis: str = "") -> dict[str, Unit]:
    units = {
        _spelling(spelling): Unit(spellings[0], expression, table["base"], basis)
        for expression, *spellings in table["units"]
        for spelling in spellings
    }
    for name, related in table.get("basis", {}).items():
        units |= _units(related, name)
    return units


def _with_endings(units: dict[str, Unit], endings: dict[str, list[str]]) -> dict[str, Unit]:
    plain = {spelling: unit for spelling, unit in units.items() if not unit.basis}
    ended: dict[str, Unit] = {}
    for basis, spellings in endings.items():
        for spelling, unit in plain.items():
            marked = Unit(unit.symbol + basis[0], unit.expression, unit.base, basis)
            ended |= {spelling + ending: marked for ending in spellings}
    # An atmosphere is as often absolute as gauge, so it must say which.
    return {key: unit for key, unit in (plain | ended | units).items() if key != "atm"}


def _load() -> dict[str, Kind]:
    tables = tomllib.loads(files(__package__).joinpath("units.toml").read_text("utf-8"))
    kinds = {}
    for name, table in tables.items():
        units = _units(tables[table.get("like", name)])
        if "endings" in table:
            units = _with_endings(units, table["endings"])
        shown = dict(zip(("si", "us"), table["show"], strict=True))
        kinds[name] = Kind(table["noun"], shown, units)
    return kinds


KINDS = _load()
