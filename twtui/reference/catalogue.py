"""The reference tables, ready for looking things up."""

import re
from functools import cache, cached_property
from typing import Any, TypeVar

from twtui.model.errors import InputError
from twtui.model.text import name_key, quoted, suggestion
from twtui.reference.cells import interpolate
from twtui.reference.records import (
    TABLES,
    Customer,
    Fluid,
    Material,
    Rating,
    Record,
    Rule,
)
from twtui.reference.rules import RULE_NAMES, ShopRules, read_rule
from twtui.reference.tables import Tables, starter_tables

R = TypeVar("R", bound=Record)
Named = TypeVar("Named", bound=Material | Fluid)

_TABLE_OF = {model: table for table, model in TABLES.items()}
_PRODUCT_FORM = re.compile(
    r"\b(?:ASTM|ASME)?[ -]*S?(?:A[ -]?(?:182|479|276|312)"
    r"|B[ -]?(?:164|166|348|381|408|425|446|564|574))M?\b"
)
_FILLER = re.compile(
    r"\b(?:ASTM|ASME|AISI|UNS|EN|DIN|GR(?:ADE)?|TYPE|TP|STAINLESS(?: STEEL)?|SST?|BAR)\b\.?"
    r"|^(?:SS|TP)(?=\d)|(?<=[\dLH])SST?$"
)


class Reference:
    """One consistent set of tables. `origin` names it in results."""

    def __init__(self, tables: Tables, origin: str) -> None:
        self.tables = tables
        self.origin = origin
        self._material_of_text: dict[str, tuple[Material, str]] = {}

    def all(self, model: type[R]) -> dict[str, R]:
        """The records of one table, by key."""
        records: Any = self.tables[_TABLE_OF[model]]
        return records  # type: ignore[no-any-return]

    @cached_property
    def rules(self) -> ShopRules:
        records = self.all(Rule)
        return ShopRules(**{n: read_rule(n, records[n].value, records[n].unit) for n in RULE_NAMES})

    def material(self, text: str) -> Material:
        return self.material_and_alias(text)[0]

    def material_and_alias(self, text: str) -> tuple[Material, str]:
        """The material that the text names, and which of its names that was.

        A product standard and words such as "grade" are set aside; the grade never is.
        """
        if text not in self._material_of_text:
            grade = _PRODUCT_FORM.sub(" ", text[:120].upper())
            bare = _FILLER.sub(" ", grade)
            spellings = (text, grade, bare, re.sub(r"\bF ?(?=3\d\d)", "", bare))
            found = next(filter(None, (self._materials.get(name_key(s)) for s in spellings)), None)
            if found is None:
                raise _not_listed("material", text, self._materials)
            self._material_of_text[text] = found
        return self._material_of_text[text]

    def fluid(self, text: str) -> Fluid:
        if found := self._fluids.get(name_key(text)):
            return found[0]
        raise _not_listed("fluid", text, self._fluids, " Or leave it Unknown and give a density.")

    def has_ratings(self, material: Material) -> bool:
        return any(rating.group == material.flange_group for rating in self.all(Rating).values())

    def rating(self, material: Material, pressure_class: int) -> Rating | None:
        """A class's rating. Classes 600 to 1500 are in proportion to 2500 unless listed."""
        ratings, group = self.all(Rating), material.flange_group
        if listed := ratings.get(f"{group} class {pressure_class}"):
            return listed
        top = ratings.get(f"{group} class 2500")
        if top is None or not 600 <= pressure_class < 2500:
            return None
        points = tuple((t, bar * pressure_class / 2500) for t, bar in top.pressure)
        return top.model_copy(update={"pressure_class": pressure_class, "pressure": points})

    def customer(self, name: str) -> Customer | None:
        """The listed customer of this name, whatever its case and spacing."""
        wanted = " ".join(name.split()).casefold()
        return next(
            (each for each in self.all(Customer).values() if each.name.casefold() == wanted), None
        )

    def discount(self, name: str) -> float:
        return customer.discount / 100 if (customer := self.customer(name)) else 0.0

    def conflicts(self) -> list[str]:
        """What the tables say that cannot all be true; empty if they are sound."""
        found = [
            f"The rule {name} cannot be deleted."
            for name in RULE_NAMES
            if name not in self.all(Rule)
        ]
        found += _shared_names(self.all(Material)) + _shared_names(self.all(Fluid))
        found += [
            f"The fluid {name} is what Unknown assumes, so it cannot be deleted or renamed."
            for name in ("air", "water")
            if name not in self.all(Fluid)
        ]
        if found:
            return found
        rules = self.rules
        if not rules.preferred_materials:
            found.append("The rule preferred_materials must name a material.")
        if not rules.last_resort_length <= rules.default_shortest <= rules.default_longest:
            found.append("last_resort_length, default_shortest and default_longest must rise.")
        return found + [
            f"The rule preferred_materials names {quoted(name)}, which is not a material."
            for name in rules.preferred_materials
            if name not in self.all(Material)
        ]

    @cached_property
    def _materials(self) -> dict[str, tuple[Material, str]]:
        return _by_name(self.all(Material))

    @cached_property
    def _fluids(self) -> dict[str, tuple[Fluid, str]]:
        return _by_name(self.all(Fluid))


def rated_pressure(rating: Rating, temperature: float) -> float | None:
    """The rating [Pa gauge] at a temperature [K]; none past its last point."""
    bar = interpolate(rating.pressure, temperature)
    return None if bar is None else round(bar * 1e5, 3)


@cache
def starter_reference() -> Reference:
    return Reference(starter_tables(), "starter data")


def _by_name(records: dict[str, Named]) -> dict[str, tuple[Named, str]]:
    return {
        name_key(name): (record, name)
        for record in records.values()
        for name in (record.name, *record.aliases)
    }


def _shared_names(records: dict[str, Named]) -> list[str]:
    owners = _by_name(records)
    return [
        f"{quoted(name)} names both {record.name} and {owner.name}. Remove it from one."
        for record in records.values()
        for name in (record.name, *record.aliases)
        if (owner := owners[name_key(name)][0]) is not record
    ]


def _not_listed(
    noun: str, text: str, names: dict[str, tuple[Named, str]], more: str = ""
) -> InputError:
    near = suggestion(text, (name for _, name in names.values()))
    return InputError(f"{quoted(text)} is not a {noun} in the reference tables. {near}{more}")
