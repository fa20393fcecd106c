"""The usual reasons why another calculation differs, and the method as each would change it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from twtui.methods.core.analysis import Analysis, Findings, below
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.ptc1974 import Ptc1974
from twtui.methods.tw2016.method import TRANSVERSE_LIMIT, Tw2016


@dataclass(frozen=True, slots=True)
class Cause:
    """One way to depart from the standard. Those of one `family` are forms of the same one."""

    family: str
    words: str
    # The standard's factors on the natural frequency that are left out.
    without: tuple[str, ...] = ()
    strouhal: float | None = None
    # The standard's checks that are not made.
    unchecked: tuple[str, ...] = ()


_FATIGUE = ("dynamic_stress", "step_dynamic_stress")
OLD_METHOD = Cause("method", "the 1974 method")
COLD_MODULUS = Cause("modulus", "the modulus at room temperature")
CAUSES = (
    OLD_METHOD,
    Cause("mount", "a rigid mount", without=("mounting_factor",)),
    Cause("mass", "no added mass of fluid", without=("fluid_factor",)),
    Cause("mass", "no added mass of fluid or sensor", without=("fluid_factor", "sensor_factor")),
    COLD_MODULUS,
    *(Cause("strouhal", f"a fixed Strouhal number of {n}", strouhal=n) for n in (0.22, 0.21, 0.2)),
    Cause("limit", "the limit of 0.8", unchecked=("inline_band",)),
    Cause("limit", "the limit of 0.8 with no fatigue check", unchecked=("inline_band", *_FATIGUE)),
)

# Causes that act together.
Causes = tuple[Cause, ...]
# The standard as it stands.
NO_CAUSES: Causes = ()
SINGLES: tuple[Causes, ...] = tuple((each,) for each in CAUSES)
# The 1974 method has all the others in it already, but for the modulus.
PAIRS: tuple[Causes, ...] = tuple(
    (one, other)
    for one, other in combinations(CAUSES, 2)
    if one.family != other.family and (one != OLD_METHOD or other == COLD_MODULUS)
)


class Simplified(Tw2016):
    """The standard, less what the causes leave out."""

    def __init__(self, wells: Wells, service: Service, causes: Causes) -> None:
        super().__init__(wells, service)
        self.causes = causes

    @cached_property
    def factors(self) -> dict[str, Array]:
        """The standard's frequency factors, with 1 for each that a cause leaves out."""
        without = (name for cause in self.causes for name in cause.without)
        return super().factors | dict.fromkeys(without, np.ones(1))

    def at(self, V: Array, strouhal: float | None = None) -> Findings:
        """The standard's findings at velocities V [m/s], with the causes' changes made."""
        fixed = next((cause.strouhal for cause in self.causes if cause.strouhal), strouhal)
        findings = super().at(V, fixed)
        for cause in self.causes:
            for name in cause.unchecked:
                findings.checks.pop(name, None)
            if cause.family == "limit":
                ratio = findings.values["frequency_ratio"]
                findings.checks["frequency"] = below(ratio, TRANSVERSE_LIMIT)
        return findings


def analysis_under(causes: Causes, wells: Wells, service: Service, cold: Array) -> Analysis:
    """The analysis that a calculation with these causes makes. `cold` is the modulus [Pa]."""
    if COLD_MODULUS in causes:
        service = replace(service, E=cold)
    return Ptc1974(wells, service) if OLD_METHOD in causes else Simplified(wells, service, causes)
