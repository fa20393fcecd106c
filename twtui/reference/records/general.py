"""The records of the reference tables, in the units in which people edit them."""

import re
from functools import cache
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS
from twtui.model.reading import ROW_KEYS
from twtui.model.text import suggestion
from twtui.reference.compositions.composition import Composition, read_composition
from twtui.reference.records.base import Name, Record, require
from twtui.reference.records.cells import (
    KELVIN,
    Celsius,
    Curve,
    Names,
    Number,
    Points,
    Text,
)
from twtui.reference.records.drafting import (
    DrawingRules,
    Drilling,
    Ferrule,
    RingJoint,
    Specification,
)
from twtui.reference.records.parts import EnFlange, EnRating, Flange, Rating, Thread, Tube
from twtui.reference.records.practice import Practice, StockShank
from twtui.reference.records.rules import RATE_LIMITS, read_rule
from twtui.reference.records.service import FluidService

Money = Annotated[float, *Number("per kg", 0, 1e7)]


class TemperatureLimits(NamedTuple):
    """The range in which an alloy may be used [K]."""

    lowest: float
    highest: float


@cache
def _in_kelvin(lowest: float, highest: float) -> TemperatureLimits:
    return TemperatureLimits(round(lowest + KELVIN, 6), round(highest + KELVIN, 6))


class Material(Record):
    """An alloy, with its limits and its curves against temperature."""

    refers_to: ClassVar = {"flange_group": "ratings"}
    name: Name
    aliases: Names = ()
    density: Annotated[float, *Number("kg/m³", 1000, 23000, "density")]
    min_temperature: Celsius
    max_temperature: Celsius
    fatigue_class: Literal["A", "B"] | None = Field(
        None, description="A or B; with none, wells earn review."
    )
    reference_modulus: Annotated[float, *Number("GPa", 20, 450, "modulus")]
    flange_group: Text = Field("", description="Its group in the ratings table, such as 2.2.")
    allowable_stress: Annotated[Points, *Curve("MPa", 0.5, 800, "stress")]
    modulus: Annotated[Points, *Curve("GPa", 20, 450, "modulus")]
    conductivity: Annotated[Points, *Curve("W/(m·K)", 1, 500)] = ()
    specific_heat: Annotated[Points, *Curve("J/(kg·K)", 100, 2000)] = ()
    caution: Text = ""
    caution_above: Celsius | None = Field(None, description="The caution shows only above this.")
    review_names: Names = Field((), description="Aliases that earn review where the caution shows.")
    source: Text = ""
    flange_max_temperature: Celsius | None = Field(
        None,
        description="ASME B16.5 ends its flanges here, below the end of their group's ratings.",
    )

    @model_validator(mode="after")
    def _covers_its_range(self) -> Self:
        top = self.max_temperature
        require(self.min_temperature < top, "max_temperature", "must be above the lowest.")
        for name, curve in ("allowable_stress", self.allowable_stress), ("modulus", self.modulus):
            require(
                bool(curve) and curve[-1][0] >= top,
                name,
                f"the curve must reach the highest temperature, {top:g} °C.",
            )
        return self

    @property
    def limits(self) -> TemperatureLimits:
        """The lowest and highest temperature [K]."""
        return _in_kelvin(self.min_temperature, self.max_temperature)

    def takes(self, coldest: float, hottest: float) -> bool:
        """Whether the alloy may be used from the one temperature to the other [K]."""
        limits = self.limits
        return limits.lowest <= coldest and hottest <= limits.highest


class Fluid(Record):
    """A fluid: CoolProp's, a composition, or one with curves of its own."""

    name: Name
    aliases: Names = ()
    phase: Literal["gas", "liquid"] | None = Field(
        None, description="gas or liquid: what the name implies."
    )
    coolprop: Text = Field(
        "", description="Its name in CoolProp. A table fluid has none; its curves ignore pressure."
    )
    composition: Text = Field(
        "", description="A mixture's components and shares, as in C1 90, C2 6, CO2 2.5, N2 1.5."
    )
    min_temperature: Celsius | None = None
    max_temperature: Celsius | None = None
    density: Annotated[Points, *Curve("kg/m³", 0.01, 20000, "density")] = ()
    viscosity: Annotated[Points, *Curve("cP", 0.001, 1e6, "viscosity")] = ()
    conductivity: Annotated[Points, *Curve("W/(m·K)", 0.001, 200)] = ()
    specific_heat: Annotated[Points, *Curve("J/(kg·K)", 100, 20000)] = ()
    source: Text = ""
    hazard: Literal["none", "flammable", "toxic", "oxidising"] | None = Field(
        None, description="none, flammable, toxic or oxidising. Empty counts as a hazard."
    )

    @model_validator(mode="after")
    def _has_properties(self) -> Self:
        require(
            sum(map(bool, (self.coolprop, self.composition, self.density))) == 1,
            "composition" if self.composition else "density",
            "give one of a density, a CoolProp name and a composition.",
        )
        try:
            is_read = self.mixture is not None or not self.composition
        except InputError as error:
            raise InputError(str(error), "composition") from None
        require(is_read, "composition", "give components and shares, as in C1 90, C2 10.")
        require(bool(self.model or self.phase), "phase", "a table fluid needs its phase.")
        return self

    @classmethod
    def of_composition(cls, text: str, mixture: Composition) -> Self:
        """The fluid that a composition in a cell stands for. It is named by its shares."""
        return cls.model_construct(name=str(mixture), composition=text, hazard=mixture.hazard)

    @property
    def mixture(self) -> Composition | None:
        """Its composition as it is read, if it has one."""
        return read_composition(self.composition) if self.composition else None

    @property
    def model(self) -> str:
        """What CoolProp is asked for; nothing for a table fluid."""
        mixture = self.mixture
        return mixture.coolprop if mixture else self.coolprop

    @property
    def is_typed(self) -> bool:
        """Whether it is a composition from a cell, which no table lists."""
        return self.name == str(self.mixture)

    @property
    def called(self) -> str:
        """What a sentence calls it."""
        return "the mixture" if self.is_typed else self.name


class Compatibility(Record):
    """Advice on materials in fluids, shown above a temperature or always. It never decides."""

    refers_to: ClassVar = {"fluids": "fluids", "materials": "materials"}
    name: Name
    fluids: Names
    materials: Names
    above: Celsius | None = None
    advice: Text
    source: Text = ""


class Customer(Record):
    """A customer with terms of their own."""

    refers_to: ClassVar = {"practice": "practices"}
    name: Name
    discount: Annotated[float, *Number("%", 0, 99)] = 0.0
    practice: Text = Field("", description="Their own practice, in place of the site's.")


class Heading(Record):
    """A column of a tag list, remembered for the site or one customer.

    With no `layout`, it was mapped by hand. With one, it is a guess that was `confirmed`.
    """

    heading: Name
    customer: Text = Field("", description="With none, it holds for the whole site.")
    field: Text = Field("", description="As for --map, such as length [in]; none sets it aside.")
    layout: Text = Field("", description="The set of headings for which a guess was confirmed.")
    confirmed: Text = Field("", description="With a layout: what the heading was taken for.")

    @property
    def key(self) -> str:
        """The heading, with the customer and the layout that it is remembered for."""
        whose = ", ".join(filter(None, (self.customer, self.layout and f"layout {self.layout}")))
        return f"{self.heading} ({whose})" if whose else self.heading

    @model_validator(mode="after")
    def _is_a_field(self) -> Self:
        name = re.split(r"[ \[]", self.field)[0]
        require(
            name in ("", *COLUMNS, *ROW_KEYS), "field", f"is no field. {suggestion(name, COLUMNS)}"
        )
        return self


class Rate(Record):
    """A rate or a number of hours that prices are made from."""

    name: Name
    value: Annotated[float, *Number("", 0, 1e7)]
    unit: Text = ""
    placeholder: bool = False

    @model_validator(mode="after")
    def _is_used(self) -> Self:
        require(self.name in RATE_LIMITS, "name", f"must be one of {', '.join(RATE_LIMITS)}.")
        require(
            self.value <= RATE_LIMITS[self.name], "value", "is too large. Is it in the right unit?"
        )
        return self


class MaterialPrice(Record):
    """What an alloy costs by the kilogram, and how hard it is to machine."""

    refers_to: ClassVar = {"name": "materials"}
    name: Name
    bar: Money | None = None
    tube: Money | None = None
    flange: Money | None = None
    machining: Annotated[float, *Number("", 0.1, 20)] = Field(
        1.0, description="Multiplies the hours of profiling and drilling."
    )
    placeholder: bool = False


class ShopRule(Record):
    """One shop rule, as text."""

    name: Name
    value: Text = ""
    unit: Text = ""
    meaning: Text = ""

    @model_validator(mode="after")
    def _is_readable(self) -> Self:
        read_rule(self.name, self.value, self.unit)
        return self


TABLES: dict[str, type[Record]] = {
    "materials": Material,
    "fluids": Fluid,
    "tubes": Tube,
    "threads": Thread,
    "flanges": Flange,
    "ratings": Rating,
    "en_flanges": EnFlange,
    "en_ratings": EnRating,
    "drillings": Drilling,
    "ring_joints": RingJoint,
    "ferrules": Ferrule,
    "specifications": Specification,
    "drawing_rules": DrawingRules,
    "services": FluidService,
    "compatibility": Compatibility,
    "practices": Practice,
    "series": StockShank,
    "customers": Customer,
    "headings": Heading,
    "rates": Rate,
    "prices": MaterialPrice,
    "rules": ShopRule,
}
