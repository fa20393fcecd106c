"""The clauses of a service: some alloys, the conditions in which they are meant, and a reason.

A clause is written `316, 316L (to 60 °C, to 100 kPa) or (to 0.3 kPa): the reason`.
"""

import re
from dataclasses import dataclass
from functools import cache, cached_property

from twtui.model.text import name_key, quoted
from twtui.units.numbers import read_number

# The least and the most that a quantity may be, where it is not known exactly.
Span = tuple[float, float]

_BOUND = re.compile(r"(to|above) ([-−]?[\d.]+) ?(°C|%|kPa)")
_CLAUSE = re.compile(r"([^():]+?) ?(\([^()]*\)(?: or \([^()]*\))*)? ?(?::(.*))?")


@dataclass(frozen=True, slots=True)
class Environment:
    """What an alloy meets: a temperature [°C], a strength [%] and a partial pressure [kPa]."""

    celsius: float
    percent: Span
    kilopascals: Span
    wet: bool = False

    def span(self, unit: str) -> Span:
        """The least and the most of the quantity that has this unit: °C, % or kPa."""
        if unit == "°C":
            return self.celsius, self.celsius
        return self.percent if unit == "%" else self.kilopascals


@dataclass(frozen=True, slots=True)
class Bound:
    """One condition. Its `word` is to, above, wet or dry; the last two have no figure."""

    word: str
    figure: float = 0.0
    unit: str = ""

    def holds(self, conditions: Environment, *, surely: bool) -> bool:
        """Whether it holds for all that the conditions may be, or else for any of it."""
        if not self.unit:
            return conditions.wet == (self.word == "wet")
        least, most = conditions.span(self.unit)
        if self.word == "to":
            return (most if surely else least) <= self.figure
        return (least if surely else most) > self.figure


@dataclass(frozen=True)
class Clause:
    """Alloys or families, meant where all the bounds of any one of the `ranges` hold."""

    alloys: tuple[str, ...]
    ranges: tuple[tuple[Bound, ...], ...]
    reason: str

    @cached_property
    def keys(self) -> frozenset[str]:
        """The `name_key` of each of its alloys and families."""
        return frozenset(map(name_key, self.alloys))

    def holds(self, conditions: Environment, *, surely: bool) -> bool:
        """Whether it applies: `surely` for all that the conditions may be, else for any."""
        return not self.ranges or any(
            all(bound.holds(conditions, surely=surely) for bound in bounds)
            for bounds in self.ranges
        )


@cache
def read_clause(text: str) -> Clause:
    """The clause that the text spells. Raises ValueError.

    >>> clause = read_clause("304, 316 (above 115 °C, above 4 %): it cracks")
    >>> clause.alloys, clause.ranges[0][0], clause.reason
    (('304', '316'), Bound(word='above', figure=115.0, unit='°C'), 'it cracks')
    """
    found = _CLAUSE.fullmatch(text)
    alloys = tuple(filter(None, map(str.strip, found[1].split(",")))) if found else ()
    if not found or not alloys:
        raise ValueError(f"{quoted(text)} is not written like 304, 316 (above 60 °C): the reason.")
    ranges = tuple(
        tuple(_bound(each.strip()) for each in bounds.split(","))
        for bounds in re.findall(r"\(([^()]*)\)", found[2] or "")
    )
    return Clause(alloys, ranges, (found[3] or "").strip().rstrip("."))


def _bound(text: str) -> Bound:
    if text in ("wet", "dry"):
        return Bound(text)
    if found := _BOUND.fullmatch(re.sub(r"(?<=[\d ])C$", "°C", text)):
        return Bound(found[1], read_number(found[2]), found[3])
    raise ValueError(
        f"{quoted(text)} is no condition. Write wet, dry, or to or above a figure in °C, % or kPa."
    )
