"""What every calculation is done against."""

from dataclasses import dataclass, field

from twtui.model.methods import STANDARD
from twtui.reference.catalogue import Reference
from twtui.units.display import Display


@dataclass(frozen=True, slots=True)
class Context:
    """The tables and the method. `show` words the errors; `customer` decides the discount."""

    reference: Reference
    method: str = STANDARD
    show: Display = field(default_factory=Display)
    customer: str = ""
