"""SI values as text, in SI or US units."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

from twtui.units.kinds import KINDS, Unit

SYSTEMS = ("si", "us")


def figures(number: float, digits: int = 4) -> str:
    """The number to so many significant digits, never fewer than its whole part has.

    >>> figures(0.0042), figures(2176.4), figures(190.5), figures(4.1e9)
    ('0.0042', '2176', '190.5', '4.1e+09')
    """
    if number == 0:
        return "0"
    if not 1e-4 <= abs(number) < 1e7:
        return f"{number:.{max(digits - 1, 2)}g}"
    text = f"{number:.{max(digits - 1 - math.floor(math.log10(abs(number))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True, slots=True)
class Display:
    """Writes values in one system of units. A kind that is no quantity is a plain number."""

    system: str = "si"

    def symbol(self, kind: str) -> str:
        """The unit in which this kind of quantity is shown; nothing for a plain number."""
        return KINDS[kind].shown[self.system] if kind in KINDS else ""

    def number(self, value: float, kind: str) -> float:
        """The SI value as a number in the unit that is shown."""
        return round(_shown_unit(kind, self.system).from_si(value), 11) if kind in KINDS else value

    def bare(self, value: float | None, kind: str, digits: int = 4) -> str:
        """The value as text without its unit; a dash for None."""
        return "-" if value is None else _bare(self.system, value, kind, digits)

    def __call__(self, value: float | None, kind: str, digits: int = 4) -> str:
        """The value with its unit.

        >>> Display("us")(0.1905, "length"), Display()(673.15, "temperature")
        ('7.5 in', '400 °C')
        """
        if value is None:
            return "-"
        return f"{self.bare(value, kind, digits)} {self.symbol(kind)}".rstrip()

    def length(self, value: float | None) -> str:
        """A length [m] as text with its unit; a dash for None."""
        return self(value, "length")

    def exact(self, value: float, kind: str) -> str:
        """Text that reads back as the same value: in SI where US units would have to round."""
        text = self(value, kind, 12)
        return text if self.system == "si" or len(text) <= 11 else Display().exact(value, kind)

    def at_most(self, value: float, kind: str, digits: int = 3) -> str:
        """An upper limit, rounded down so that what is printed is itself allowed."""
        return self._rounded(value, kind, digits, math.floor)

    def at_least(self, value: float, kind: str, digits: int = 3) -> str:
        """A lower limit, rounded up so that what is printed is itself allowed."""
        return self._rounded(value, kind, digits, math.ceil)

    def _rounded(
        self, value: float, kind: str, digits: int, direction: Callable[[float], int]
    ) -> str:
        number = self.number(value, kind)
        if number:
            step = 10.0 ** (math.floor(math.log10(abs(number))) + 1 - digits)
            number = direction(round(number / step, 7)) * step
        return f"{figures(number, digits)} {self.symbol(kind)}".rstrip()


@cache
def _shown_unit(kind: str, system: str) -> Unit:
    unit = KINDS[kind].unit(KINDS[kind].shown[system])
    assert unit is not None
    return unit


@lru_cache(maxsize=4096)  # the same sizes come back in tag after tag
def _bare(system: str, value: float, kind: str, digits: int) -> str:
    return figures(Display(system).number(value, kind), digits)
