"""The records of the reference tables, in the units in which people edit them."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from twtui.model.errors import InputError, InvalidEntry, Problem
from twtui.model.text import name_key
from twtui.reference.cells import (
    KELVIN,
    Celsius,
    Curve,
    Measured,
    Millimetres,
    Names,
    Number,
    Points,
    Text,
    cell_text,
)
from twtui.reference.rules import RATE_LIMITS, read_rule
from twtui.reference.sizes import inch_size

Name = Annotated[Text, Field(min_length=1, max_length=120)]
Size = Annotated[float, *Number("in", 0.125, 24)]
PressureClass = Annotated[int, Field(ge=75, le=4500)]
Money = Annotated[float, *Number("per kg", 0, 1e7)]


class Record(BaseModel):
    """One row of a table. `key` tells it from the others."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @property
    def key(self) -> str:
        return str(self.__dict__["name"])

    @property
    def names(self) -> set[str]:
        """Everything that a user may call it, as names are compared."""
        return {name_key(name) for name in (self.key, *self.__dict__.get("aliases", ()))}

    @classmethod
    def _measure(cls, name: str) -> Measured | None:
        field = cls.model_fields[name]
        inner = getattr(field.annotation, "__args__", (None,))[0]
        marks = [*field.metadata, *getattr(inner, "__metadata__", ())]
        return next((mark for mark in marks if isinstance(mark, Measured)), None)

    @classmethod
    def unit_of(cls, name: str) -> str:
        """The unit of one value, for a heading or a form."""
        unit = measure.unit if (measure := cls._measure(name)) else ""
        return f"°C: {unit}" if cls.model_fields[name].annotation == Points else unit

    @classmethod
    def hint_for(cls, name: str) -> str:
        """How one value is written."""
        field, measure = cls.model_fields[name], cls._measure(name)
        hints = [field.description or "", "" if field.is_required() else "May be left empty."]
        if field.annotation == Points:
            hints.insert(0, "Points in rising temperature, as in 20: 138; 200: 129.")
        elif field.annotation == tuple[Text, ...]:
            hints.insert(0, "Names, with ; between them.")
        elif measure:
            hints.insert(
                0, f"From {measure.low:g} to {measure.high:.10g} {measure.unit}".rstrip() + "."
            )
        return " ".join(filter(None, hints))

    @classmethod
    def curve_in(cls, name: str, text: str) -> Points:
        """The points in the text, if the value is a curve and they are sound."""
        measure = cls._measure(name)
        with suppress(ValueError):
            if measure and cls.model_fields[name].annotation == Points:
                return measure.check_curve(tuple(measure.read_curve(text)))
        return ()

    @classmethod
    def from_cells(cls, cells: Mapping[str, str]) -> Self:
        """The record that the texts describe. Empty text leaves a value out."""
        try:
            return cls.model_validate(
                {name: text.strip() for name, text in cells.items() if text.strip()}
            )
        except ValidationError as error:
            raise InvalidEntry([_problem(each) for each in error.errors()]) from None

    def cells(self) -> dict[str, str]:
        return {name: cell_text(value) for name, value in self}


def _problem(error: Any) -> Problem:
    cause = error.get("ctx", {}).get("error")
    field = str(error["loc"][0]) if error["loc"] else getattr(cause, "field", "")
    if error["type"] == "missing":
        return Problem(field, "a value is needed.")
    return Problem(field, str(cause) if cause else f"{error['msg'].removeprefix('Input ')}.")


def _require(holds: bool, field: str, message: str) -> None:
    if not holds:
        raise InputError(message, field)


class Material(Record):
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

    @model_validator(mode="after")
    def _covers_its_range(self) -> Self:
        top = self.max_temperature
        _require(self.min_temperature < top, "max_temperature", "must be above the lowest.")
        for name, curve in ("allowable_stress", self.allowable_stress), ("modulus", self.modulus):
            _require(
                bool(curve) and curve[-1][0] >= top,
                name,
                f"the curve must reach the highest temperature, {top:g} °C.",
            )
        return self

    @property
    def limits(self) -> tuple[float, float]:
        """The lowest and highest temperature [K]."""
        return round(self.min_temperature + KELVIN, 6), round(self.max_temperature + KELVIN, 6)

    def takes(self, coldest: float, hottest: float) -> bool:
        return self.limits[0] <= coldest and hottest <= self.limits[1]


class Fluid(Record):
    name: Name
    aliases: Names = ()
    phase: Literal["gas", "liquid"] | None = Field(
        None, description="gas or liquid: what the name implies."
    )
    coolprop: Text = Field(
        "", description="Its name in CoolProp. A table fluid has none; its curves ignore pressure."
    )
    min_temperature: Celsius | None = None
    max_temperature: Celsius | None = None
    density: Annotated[Points, *Curve("kg/m³", 0.01, 20000, "density")] = ()
    viscosity: Annotated[Points, *Curve("cP", 0.001, 1e6, "viscosity")] = ()
    conductivity: Annotated[Points, *Curve("W/(m·K)", 0.001, 200)] = ()
    specific_heat: Annotated[Points, *Curve("J/(kg·K)", 100, 20000)] = ()
    source: Text = ""

    @model_validator(mode="after")
    def _has_properties(self) -> Self:
        _require(
            bool(self.coolprop) != bool(self.density),
            "density",
            "give this or a CoolProp name, not both.",
        )
        _require(bool(self.coolprop or self.phase), "phase", "a table fluid needs its phase.")
        return self


class Tube(Record):
    name: Name
    outside_diameter: Millimetres
    wall: Millimetres
    source: Text = ""

    @model_validator(mode="after")
    def _is_hollow(self) -> Self:
        _require(2 * self.wall < self.outside_diameter, "wall", "leaves no bore.")
        return self


class Thread(Record):
    size: Size
    standard: Literal["NPT", "BSP"]
    major_diameter: Millimetres
    minor_diameter: Millimetres
    max_root_diameter: Millimetres
    source: Text = ""

    @property
    def key(self) -> str:
        return f"{inch_size(self.size)} {self.standard}"

    @model_validator(mode="after")
    def _nests(self) -> Self:
        _require(
            self.minor_diameter < self.major_diameter, "minor_diameter", "must be under the major."
        )
        _require(
            self.max_root_diameter <= self.minor_diameter,
            "max_root_diameter",
            "must not exceed the minor diameter.",
        )
        return self


class Flange(Record):
    size: Size
    pressure_class: PressureClass
    outside_diameter: Millimetres
    thickness: Millimetres
    raised_face_diameter: Millimetres
    source: Text = ""

    @property
    def key(self) -> str:
        return f'{inch_size(self.size)}" class {self.pressure_class}'

    @model_validator(mode="after")
    def _nests(self) -> Self:
        _require(
            self.raised_face_diameter < self.outside_diameter,
            "raised_face_diameter",
            "must be under the outside diameter.",
        )
        return self


class Rating(Record):
    group: Name
    pressure_class: PressureClass
    pressure: Annotated[Points, *Curve("barg", 0, 1000, "pressure")]
    source: Text = ""

    @property
    def key(self) -> str:
        return f"{self.group} class {self.pressure_class}"

    @model_validator(mode="after")
    def _suits_its_class(self) -> Self:
        # B16.5 caps every class near 0.172 bar for each unit of its number.
        cap = 0.2 * self.pressure_class
        _require(bool(self.pressure), "pressure", "needs at least one point.")
        _require(
            all(bar <= cap for _, bar in self.pressure),
            "pressure",
            f"is over {cap:g} barg, more than this class can take. Is it in psi?",
        )
        return self


class Compatibility(Record):
    """Advice on materials in fluids, shown above a temperature or always. It never decides."""

    name: Name
    fluids: Names
    materials: Names
    above: Celsius | None = None
    advice: Text
    source: Text = ""


class Customer(Record):
    name: Name
    discount: Annotated[float, *Number("%", 0, 99)]


class Rate(Record):
    name: Name
    value: Annotated[float, *Number("", 0, 1e7)]
    unit: Text = ""
    placeholder: bool = False

    @model_validator(mode="after")
    def _is_used(self) -> Self:
        _require(self.name in RATE_LIMITS, "name", f"must be one of {', '.join(RATE_LIMITS)}.")
        _require(
            self.value <= RATE_LIMITS[self.name], "value", "is too large. Is it in the right unit?"
        )
        return self


class MaterialPrice(Record):
    name: Name
    bar: Money | None = None
    tube: Money | None = None
    flange: Money | None = None
    machining: Annotated[float, *Number("", 0.1, 20)] = Field(
        1.0, description="Multiplies the hours of profiling and drilling."
    )
    placeholder: bool = False


class Rule(Record):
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
    "compatibility": Compatibility,
    "customers": Customer,
    "rates": Rate,
    "prices": MaterialPrice,
    "rules": Rule,
}
