"""The reference tables, ready for looking things up."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, TypeVar

from twtui.model.errors import InputError
from twtui.model.methods import MINIMAL
from twtui.model.text import listed, name_key, quoted
from twtui.reference.grades import GradeReader, NamedMaterial
from twtui.reference.names import FluidName, fluid_key, grade_spellings, near_materials, read_fluid
from twtui.reference.records.base import Record
from twtui.reference.records.cells import KELVIN, Points, interpolate
from twtui.reference.records.general import TABLES, Customer, Fluid, Material, ShopRule
from twtui.reference.records.parts import EnRating, Rating
from twtui.reference.records.practice import Practice, StockShank, metres
from twtui.reference.records.rules import RULE_NAMES, ShopRules, read_rule
from twtui.reference.records.service import FluidService
from twtui.reference.service_names import NamedServices, ServiceReader
from twtui.reference.tables import Tables, starter_tables

R = TypeVar("R", bound=Record)
Aliased = TypeVar("Aliased", bound=Material | Fluid)

_TABLE_OF = {model: table for table, model in TABLES.items()}
_PROPORTIONAL_CLASSES = (600, 900, 1500)
_PN_RATINGS = (2.5, 6, 10, 16, 25, 40, 63, 100, 160, 250, 320, 400)
HIGHEST_RATINGS = {"ASME": 2500, "EN": _PN_RATINGS[-1]}


@dataclass(frozen=True, slots=True)
class FlangeRating:
    """The pressure [barg] that one flange takes against temperature [°C], from one `record`."""

    points: Points
    record: Rating | EnRating

    def at(self, temperature: float) -> float | None:
        """The rating [Pa gauge] at a temperature [K]; none past its last point."""
        bar = interpolate(self.points, temperature)
        return None if bar is None else round(bar * 1e5, 3)


# The cells of a record that only name it or describe it.
_ONLY_WORDS = frozenset({"aliases", "review_names", "source"})


class Reference:
    """One consistent set of tables. `origin` names it in results.

    `corrections` holds the starter records that a later release has corrected, by table and key,
    while the site has not accepted them.
    """

    def __init__(
        self,
        tables: Tables,
        origin: str,
        corrections: Mapping[tuple[str, str], Record] | None = None,
    ) -> None:
        self.tables, self.origin, self.corrections = tables, origin, corrections or {}
        self._material_of_text: dict[str, NamedMaterial | None] = {}
        self._fluid_of_text: dict[str, FluidName] = {}
        self._services_of_label: dict[str, NamedServices] = {}
        self._sources: dict[tuple[type[Record], str], str] = {}
        self._ratings: dict[tuple[str, str, float], FlangeRating | None] = {}

    @cached_property
    def corrected(self) -> "Reference":
        """The tables as they would be with the corrections."""
        tables = {table: dict(records) for table, records in self.tables.items()}
        for (table, key), record in self.corrections.items():
            tables[table][key] = record
        return Reference(tables, self.origin)

    def all(self, model: type[R]) -> dict[str, R]:
        """The records of one table, by key."""
        records: Any = self.tables[_TABLE_OF[model]]
        return records  # type: ignore[no-any-return]

    @cached_property
    def rules(self) -> ShopRules:
        """The shop rules, read and in SI."""
        records = self.all(ShopRule)
        return ShopRules(**{n: read_rule(n, records[n].value, records[n].unit) for n in RULE_NAMES})

    @cached_property
    def edited_rules(self) -> frozenset[str]:
        """The shop rules that the site has changed. They keep their effect under any practice."""
        usual = starter_reference().rules
        return frozenset(n for n in RULE_NAMES if getattr(self.rules, n) != getattr(usual, n))

    def source_of(self, record: Record) -> str:
        """Where a record's values are from. An edit may have left the starter's source standing."""
        place = type(record), record.key
        if place not in self._sources:
            self._sources[place] = _source_of(record)
        return self._sources[place]

    def practice(self, name: str) -> Practice:
        """The practice of this name. `minimal`, and one that has been deleted, have no rules."""
        return (name != MINIMAL and self.all(Practice).get(name)) or _without_rules(name)

    def practice_for(self, customer: str = "", asked: str | None = None) -> str:
        """The name of the practice that was asked for, else the customer's, else the site's."""
        names = {name_key(name): name for name in (MINIMAL, *self.all(Practice))}
        if asked and name_key(asked) not in names:
            raise InputError(
                f"{quoted(asked)} is not a practice. Use {listed(sorted(names.values()), 'or')}.",
                "practice",
            )
        own, rules = self.customer(customer), self.rules
        by_units = "inch" if rules.default_units == "us" else "metric"
        wanted = (asked, own and own.practice, rules.default_practice, by_units, MINIMAL)
        return next(names[key] for each in wanted if each and (key := name_key(each)) in names)

    def series(self, name: str) -> list[StockShank]:
        """The stock shanks of a series, the lightest first."""
        return [each for each in self._lightest_first if each.series == name]

    def stock_with(self, section: tuple[float, ...], bore: float) -> list[StockShank]:
        """The stock shanks with this root, tip, step and tip thickness, and this bore."""
        return self._stock.get(_rounded((*section, bore)), [])

    def find_material(self, text: str) -> NamedMaterial | None:
        """The material that the text names, and which of its names that was."""
        if text not in self._material_of_text:
            found = (self._materials.get(name_key(each)) for each in grade_spellings(text))
            self._material_of_text[text] = next(filter(None, found), None) or self.grades.read(text)
        return self._material_of_text[text]

    def material(self, text: str) -> Material:
        """The material that the text names. Raises InputError if none is listed."""
        if found := self.find_material(text):
            return found.material
        raise InputError(self.why_no_material(text))

    def why_no_material(self, text: str) -> str:
        """The message for a text that names no listed material, with any near names."""
        near = near_materials(text, (name for _, name in self._materials.values()))
        return f"{quoted(text)} is not a material in the reference tables.{near}"

    def alloy(self, name: str) -> Material:
        """The record of a well's material. One that is not listed has no data and no limits."""
        return self.all(Material).get(name) or _unlisted(name)

    def fluid_name(self, text: str) -> FluidName:
        """What the text says of a fluid: its record or composition, and its phase."""
        if text not in self._fluid_of_text:
            self._fluid_of_text[text] = read_fluid(text, self.fluids)
        return self._fluid_of_text[text]

    @cached_property
    def services(self) -> ServiceReader:
        """The reader of the site's services, and of those that await its acceptance."""
        # What a waiting service warns of holds already.
        waiting = (each for each in self.corrections.values() if isinstance(each, FluidService))
        records = {each.name: each for each in waiting} | self.all(FluidService)
        return _service_reader(tuple(records.values()))

    def services_of(self, fluid: FluidName) -> NamedServices:
        """The services that a fluid's name puts it in."""
        if fluid.label not in self._services_of_label:
            self._services_of_label[fluid.label] = self.services.read_fluid(
                fluid.label, fluid.record
            )
        return self._services_of_label[fluid.label]

    def rating(self, material: Material, standard: str, rating: float) -> FlangeRating | None:
        """The rating of an ASME class or an EN PN in the material, if the tables have it."""
        key = material.name, standard, rating
        if key not in self._ratings:
            find = self._en_rating if standard == "EN" else self._class_rating
            self._ratings[key] = find(material, rating)
        return self._ratings[key]

    def has_ratings(self, material: Material, standard: str = "ASME") -> bool:
        """Whether the tables rate any flange of this standard in the material."""
        if standard == "EN":
            return self.rating(material, standard, 16) is not None
        return any(rating.group == material.flange_group for rating in self.all(Rating).values())

    def _class_rating(self, material: Material, pressure_class: float) -> FlangeRating | None:
        """The rating of an ASME class in the material, if the tables have it."""
        # Classes 600 to 1500 are in proportion to 2500 unless listed.
        ratings, group = self.all(Rating), material.flange_group
        record = ratings.get(f"{group} class {pressure_class:g}")
        if record is None and pressure_class in _PROPORTIONAL_CLASSES:
            record = ratings.get(f"{group} class 2500")
        if record is None:
            return None
        points = tuple(
            (t, bar * pressure_class / record.pressure_class) for t, bar in record.pressure
        )
        end = material.flange_max_temperature
        if end is not None and (last := interpolate(points, end + KELVIN)) is not None:
            points = (*(point for point in points if point[0] < end), (end, last))
        return FlangeRating(points, record)

    def _en_rating(self, material: Material, pn: float) -> FlangeRating | None:
        """The rating of a PN in the material: in proportion to PN 16, down to 0.1 bar."""
        records = self.all(EnRating).values() if pn in _PN_RATINGS else ()
        record = next((r for r in records if material.names & set(map(name_key, r.grades))), None)
        if record is None:
            return None
        points = ((t, math.floor(round(bar * pn / 16 * 10, 6)) / 10) for t, bar in record.pressure)
        return FlangeRating(tuple(points), record)

    def customer(self, name: str) -> Customer | None:
        """The listed customer of this name, whatever its case and spacing."""
        wanted = " ".join(name.split()).casefold()
        return next(
            (each for each in self.all(Customer).values() if each.name.casefold() == wanted), None
        )

    def discount(self, name: str) -> float:
        """The share that is taken off this customer's prices; 0 for one not listed."""
        return customer.discount / 100 if (customer := self.customer(name)) else 0.0

    def conflicts(self) -> list[str]:
        """What the tables say that cannot all be true; empty if they are sound."""
        found = [
            f"The rule {name} cannot be deleted."
            for name in RULE_NAMES
            if name not in self.all(ShopRule)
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
        if rules.default_practice not in ("", MINIMAL, *self.all(Practice)):
            found.append(f"The rule default_practice: {quoted(rules.default_practice)} is none.")
        if MINIMAL in self.all(Practice) and self.all(Practice)[MINIMAL].has_rules:
            found.append(f"The practice {MINIMAL} can have no rules. Copy it under another name.")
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
    def _lightest_first(self) -> list[StockShank]:
        shanks = self.all(StockShank).values()
        return sorted(shanks, key=lambda each: each.root_diameter + each.tip_diameter)

    @cached_property
    def _stock(self) -> dict[tuple[int, ...], list[StockShank]]:
        found: dict[tuple[int, ...], list[StockShank]] = {}
        for shank in self.all(StockShank).values():
            for bore in shank.bores:
                found.setdefault(_rounded((*shank.section, metres(bore))), []).append(shank)
        return found

    @cached_property
    def _materials(self) -> dict[str, NamedMaterial]:
        return {key: NamedMaterial(*each) for key, each in _by_name(self.all(Material)).items()}

    @cached_property
    def grades(self) -> GradeReader:
        """The reader of materials that are named in several words."""
        return GradeReader(self._materials)

    @cached_property
    def fluids(self) -> dict[str, Fluid]:
        """The fluids, by the `fluid_key` of each of their names."""
        fluids = self.all(Fluid).values()
        return {fluid_key(name): each for each in fluids for name in (each.name, *each.aliases)}


def _source_of(record: Record) -> str:
    source: str = vars(record)["source"]
    if not source:
        return "entered by this site"
    starter = starter_reference().all(type(record)).get(record.key)
    if starter is None or starter is record or vars(starter)["source"] != source:
        return source
    cells, usual = record.cells(), starter.cells()
    if all(cells[name] == usual[name] for name in usual.keys() - _ONLY_WORDS):
        return source
    return f"this site's values, which differ from the starter's ({source})"


@lru_cache(maxsize=4)
def _service_reader(services: tuple[FluidService, ...]) -> ServiceReader:
    """A reader is slow to make, and the tables are loaded more often than services change."""
    return ServiceReader(services)


@lru_cache(maxsize=4096)
def _rounded(sizes: tuple[float, ...]) -> tuple[int, ...]:
    """The sizes in fiftieths of a millimetre, within which one in other units is the same."""
    return tuple(round(size * 50_000) for size in sizes)


@lru_cache(maxsize=8)
def _without_rules(name: str) -> Practice:
    return Practice(name=name)


@lru_cache(maxsize=64)
def _unlisted(name: str) -> Material:
    return Material.model_construct(
        name=name,
        density=math.nan,
        min_temperature=-KELVIN,
        max_temperature=math.inf,
        reference_modulus=math.nan,
        allowable_stress=(),
        modulus=(),
    )


@cache
def starter_reference() -> Reference:
    """The tables that come with twtui, as no site has changed them."""
    return Reference(starter_tables(), "starter data")


def _by_name(records: dict[str, Aliased]) -> dict[str, tuple[Aliased, str]]:
    return {
        name_key(name): (record, name)
        for record in records.values()
        for name in (record.name, *record.aliases)
    }


def _shared_names(records: dict[str, Aliased]) -> list[str]:
    owners = _by_name(records)
    return [
        f"{quoted(name)} names both {record.name} and {owner.name}. Remove it from one."
        for record in records.values()
        for name in (record.name, *record.aliases)
        if (owner := owners[name_key(name)][0]) is not record
    ]
