"""What every calculation is done against."""

from dataclasses import dataclass, field

from twtui.reference.catalogue import Reference
from twtui.units.display import Display


@dataclass(frozen=True, slots=True)
class Context:
    """`show` gives the units of the explanations; `customer` decides the discount."""

    reference: Reference
    method: str = "tw2016"
    show: Display = field(default_factory=Display)
    customer: str = ""
