"""The types of a record's values, each of which can be written as one cell of text."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from twtui.model.text import printable, quoted
from twtui.units.kinds import KINDS
from twtui.units.numbers import read_number, split_number
from twtui.units.parse import parse

KELVIN = 273.15
Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Measured:
    """Marks a value with its unit and the range in which it is believable."""

    unit: str
    low: float
    high: float
    kind: str = ""

    def read(self, value: Any) -> Any:
        """A number from text, which may name another unit of the same kind."""
        if not isinstance(value, str):
            return value
        text = value.strip()
        if self.kind and split_number(text)[1]:
            unit = KINDS[self.kind].unit(self.unit)
            assert unit is not None
            return float(f"{unit.from_si(parse(text, self.kind).value):.8g}")
        return read_number(text.removesuffix(self.unit))

    def check(self, value: float) -> float:
        """The value, if it is within the range. Raises ValueError if it is not."""
        if not self.low <= value <= self.high:
            raise ValueError(
                f"{value:g} {self.unit}".rstrip()
                + f" is outside {self.low:g} to {self.high:g}. Is it in the right unit?"
            )
        return value

    def read_curve(self, value: Any) -> Any:
        """The points in text such as `20: 138; 200: 129`. What is no text is left as it is."""
        if not isinstance(value, str):
            return value
        points = []
        for point in filter(str.strip, value.split(";")):
            temperature, colon, figure = point.partition(":")
            if not colon:
                raise ValueError(f"{quoted(point)} is not a point. Write temperature: value; …")
            points.append((CELSIUS.read(temperature), self.read(figure)))
        return points

    def check_curve(self, points: Points) -> Points:
        """The points, if their temperatures rise and all are in range. Raises ValueError."""
        for (before, _), (after, _) in pairwise(points):
            if after <= before:
                raise ValueError(f"{after:g} °C follows {before:g} °C. Temperatures must rise.")
        for temperature, value in points:
            CELSIUS.check(temperature)
            self.check(value)
        return points


CELSIUS = Measured("°C", -273, 2000, "temperature")


class Number:
    """A believable number in a unit, for use as `Annotated[float, *Number(...)]`."""

    def __init__(self, unit: str, low: float, high: float, kind: str = "") -> None:
        self.measured = Measured(unit, low, high, kind)

    def __iter__(self) -> Any:
        measured = self.measured
        return iter((measured, BeforeValidator(measured.read), AfterValidator(measured.check)))


class Curve(Number):
    """Such a number against rising °C, for use as `Annotated[Points, *Curve(...)]`."""

    def __iter__(self) -> Any:
        measured = self.measured
        return iter(
            (measured, BeforeValidator(measured.read_curve), AfterValidator(measured.check_curve))
        )


def _split(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return [name.strip() for name in value.split(";") if name.strip()]


Text = Annotated[str, AfterValidator(lambda text: " ".join(printable(text).split()))]
Names = Annotated[tuple[Text, ...], BeforeValidator(_split)]
Celsius = Annotated[float, *Number(CELSIUS.unit, CELSIUS.low, CELSIUS.high, CELSIUS.kind)]
Millimetres = Annotated[float, *Number("mm", 0.5, 1500, "length")]


def cell_text(value: Any) -> str:
    """A value as the text that reads back to it.

    >>> cell_text(((40.0, 138.0), (150.0, 125.5)))
    '40: 138; 150: 125.5'
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, tuple):
        return "; ".join(
            ": ".join(map(cell_text, item)) if isinstance(item, tuple) else cell_text(item)
            for item in value
        )
    return "" if value is None else str(value)


def interpolate(points: Points, temperature: float, *, hold: bool = False) -> float | None:
    """A curve's value at a temperature [K], on straight lines between its points.

    Below the first point it is that point's. Past the last there is none, unless told to hold it.

    >>> interpolate(((0, 10), (100, 20)), 323.15), interpolate(((0, 10), (100, 20)), 400)
    (15.0, None)
    """
    celsius = round(temperature - KELVIN, 6)
    if not points or (celsius > points[-1][0] and not hold):
        return None
    if celsius <= points[0][0]:
        return points[0][1]
    for (t0, y0), (t1, y1) in pairwise(points):
        if celsius <= t1:
            return y0 + (y1 - y0) * (celsius - t0) / (t1 - t0)
    return points[-1][1]
