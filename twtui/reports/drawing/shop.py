"""What a drawing is made by, besides the well: the tables, the practice's rules and the units."""

import math
from dataclasses import dataclass

from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.drafting import drawing_rules
from twtui.reference.records.drafting import DrawingRules
from twtui.units.display import Display

INCH = 0.0254


@dataclass(frozen=True, slots=True)
class Shop:
    """The tables, the drawing rules and the units that a drawing is made by.

    The practice decides the part's sizes, and `show` only how they are written.
    """

    reference: Reference
    rules: DrawingRules
    show: Display

    @classmethod
    def of(cls, show: Display, practice: str = "", reference: Reference | None = None) -> "Shop":
        """The shop under this practice, with the starter tables unless others are given."""
        reference = reference or starter_reference()
        return cls(reference, drawing_rules(practice, reference, inches=show.system == "us"), show)

    def figure(self, size: float) -> str:
        """A length [m] as a drawing gives it: to 0.01 mm or 0.001 in, with no unit."""
        number = self.show.number(size, "length")
        if self.show.system == "si":
            return f"{number:.2f}".rstrip("0").rstrip(".")
        return f"{number:.3f}".removesuffix("0")

    def length(self, size: float) -> str:
        """A length [m] as a drawing gives it, with its unit."""
        return f"{self.figure(size)} {self.show.symbol('length')}"

    def rounded_up(self, size: float) -> float:
        """The next whole millimetre, or sixteenth of an inch."""
        step = INCH / 16 if self.rules.in_inches else 0.001
        return round(math.ceil(round(size / step, 6)) * step, 9)

    def roughness(self, micrometres: float) -> str:
        """A roughness Ra in words. Rounding microinches up gives the customary 32 and 63."""
        metric = self.show.system == "si"
        return f"Ra {micrometres:g} µm" if metric else f"Ra {math.ceil(micrometres / INCH)} µin"
