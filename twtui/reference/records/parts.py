"""The records of what a well is made from or fitted with: tubes, threads and flanges."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from twtui.reference.records.base import Name, Record, require
from twtui.reference.records.cells import (
    Curve,
    Millimetres,
    Names,
    Number,
    Points,
    Text,
)
from twtui.reference.sizes import inch_size

Size = Annotated[float, *Number("in", 0.125, 24)]
PressureClass = Annotated[int, Field(ge=75, le=4500)]


class Tube(Record):
    """Stock for a fabricated well."""

    name: Name
    outside_diameter: Millimetres
    wall: Millimetres
    source: Text = ""

    @model_validator(mode="after")
    def _is_hollow(self) -> Self:
        require(2 * self.wall < self.outside_diameter, "wall", "leaves no bore.")
        return self


class Thread(Record):
    """A pipe thread, and the thickest root that passes through it."""

    size: Size
    standard: Literal["NPT", "BSP"]
    major_diameter: Millimetres
    minor_diameter: Millimetres
    max_root_diameter: Millimetres
    source: Text = ""

    @property
    def key(self) -> str:
        """Its name as a connection, such as `3/4 NPT`."""
        return f"{inch_size(self.size)} {self.standard}"

    @model_validator(mode="after")
    def _nests(self) -> Self:
        require(
            self.minor_diameter < self.major_diameter, "minor_diameter", "must be under the major."
        )
        require(
            self.max_root_diameter <= self.minor_diameter,
            "max_root_diameter",
            "must not exceed the minor diameter.",
        )
        return self


class Flange(Record):
    """The dimensions of an ASME B16.5 blind flange."""

    size: Size
    pressure_class: PressureClass
    outside_diameter: Millimetres
    thickness: Millimetres
    raised_face_diameter: Millimetres
    source: Text = ""

    @property
    def key(self) -> str:
        """Its name as a connection, such as `2" class 300`."""
        return f'{inch_size(self.size)}" class {self.pressure_class}'

    @model_validator(mode="after")
    def _nests(self) -> Self:
        require(
            self.raised_face_diameter < self.outside_diameter,
            "raised_face_diameter",
            "must be under the outside diameter.",
        )
        return self


class Rating(Record):
    """The pressure that a class of flange takes in one group of materials."""

    group: Name
    pressure_class: PressureClass
    pressure: Annotated[Points, *Curve("barg", 0, 1000, "pressure")]
    source: Text = ""

    @property
    def key(self) -> str:
        """Its group and class, such as `2.2 class 300`."""
        return f"{self.group} class {self.pressure_class}"

    @model_validator(mode="after")
    def _suits_its_class(self) -> Self:
        # B16.5 caps every class near 0.172 bar for each unit of its number.
        cap = 0.2 * self.pressure_class
        require(bool(self.pressure), "pressure", "needs at least one point.")
        require(
            all(bar <= cap for _, bar in self.pressure),
            "pressure",
            f"is over {cap:g} barg, more than this class can take. Is it in psi?",
        )
        return self


class EnFlange(Record):
    """The dimensions of an EN 1092-1 blind flange."""

    dn: Annotated[int, Field(ge=10, le=600)]
    pn: Annotated[float, *Number("", 2.5, 400)]
    outside_diameter: Millimetres
    thickness: Millimetres
    raised_face_diameter: Millimetres
    source: Text = ""

    @property
    def key(self) -> str:
        """Its name as a connection, such as `DN 40 PN 16`."""
        return f"DN {self.dn} PN {self.pn:g}"


class EnRating(Record):
    """The pressure that a PN 16 flange takes in some EN grades. Another PN is in proportion."""

    group: Name
    grades: Names = Field(min_length=1, description="EN numbers, as among the materials' aliases.")
    pressure: Annotated[Points, *Curve("barg", 0, 16, "pressure")] = Field(min_length=1)
    source: Text = ""

    @property
    def key(self) -> str:
        """Its group and the first of its grades."""
        return f"{self.group} {self.grades[0]}"
