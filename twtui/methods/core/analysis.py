"""What every method provides, and the checks that they share."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import ClassVar, NamedTuple

import numpy as np

from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.strength import Plane, shank_pressure, tip_pressure
from twtui.model.notes import Note, Phrase

ALWAYS: Array = np.array([True])
FASTEST = 1000.0
PLAIN_STROUHAL = 0.22
# What the names of each plane's values and checks start with.
PREFIXES = {"root": "", "step": "step_"}


@dataclass(frozen=True)
class Criterion:
    """One check on many wells, as a `Check` is on one.

    A comparison with NaN is false, so what cannot be worked out never passes.
    """

    value: Array
    limit: Array
    passed: Array
    applies: Array
    at_least: Array | bool = False

    @property
    def holds(self) -> Array:
        """Which wells pass the check, or are spared it."""
        return self.passed if self.applies is ALWAYS else self.passed | ~self.applies

    @cached_property
    def utilisation(self) -> Array:
        """The share of the limit that is used: 1 at the limit, and 0 where it does not apply."""
        share = np.where(self.at_least, self.limit / self.value, self.value / self.limit)
        share = np.where(self.passed, np.maximum(share, 0), np.where(share >= 1, share, np.inf))
        return share if self.applies is ALWAYS else np.where(self.applies, share, 0)


def below(value: Array, limit: Array | float, applies: Array = ALWAYS) -> Criterion:
    """The check that the value is under the limit."""
    return Criterion(value, np.asarray(limit), value < limit, applies)


def at_most(value: Array, limit: Array | float, applies: Array = ALWAYS) -> Criterion:
    """The check that the value is under the limit or at it."""
    return Criterion(value, np.asarray(limit), value <= limit, applies)


@dataclass
class Findings:
    """A method's values and checks at one velocity, or at a stack of them."""

    values: dict[str, Array] = field(default_factory=dict)
    checks: dict[str, Criterion] = field(default_factory=dict)

    @property
    def holds(self) -> Array:
        """Which wells pass every check that applies to them."""
        return reduce(np.logical_and, (check.holds for check in self.checks.values()))

    @property
    def utilisation(self) -> Array:
        """For each well, the largest share of a limit that any check uses."""
        return reduce(np.maximum, (check.utilisation for check in self.checks.values()))


class Waiver(NamedTuple):
    """The `checks` whose failure earns only review, and the `wells` for which that is so."""

    checks: tuple[str, ...]
    wells: Array


class Analysis(ABC):
    """One method applied to wells in a service. What does not depend on velocity is kept.

    All that differs between methods is an attribute here: no code elsewhere tests a method's name.
    """

    summary: ClassVar[str]
    # The columns that only some methods can use: profile, tip_end, root_stiffness, damping_ratio.
    takes: ClassVar[tuple[str, ...]] = ()
    # The others warn when the standard would fail a well.
    is_standard: ClassVar[bool] = False
    # A design tries a tube before bar.
    prefers_tube: ClassVar[bool] = False
    # The only tip diameters that it covers on a stepped well, if it has such a list.
    step_tips: ClassVar[tuple[float, ...]] = ()
    # The highest velocity within its scope [m/s].
    fastest: ClassVar[float] = np.inf
    # Values that every result has, as null where they do not apply.
    always_reported: ClassVar[tuple[str, ...]] = ()
    # Its frequency is slow to work out and smooth in length, so a search may interpolate it.
    is_sliced: ClassVar[bool] = False

    def __init__(self, wells: Wells, service: Service) -> None:
        self.wells, self.service = wells, service

    @abstractmethod
    def natural_frequency(self) -> Array:
        """The natural frequency of each well as installed [Hz]."""

    @cached_property
    def frequency(self) -> Array:
        """The method's natural frequency, unless a measured or estimated one is put here."""
        return self.natural_frequency()

    @staticmethod
    def out_of_scope(wells: Wells) -> dict[Phrase, Array]:
        """For each limit on the geometry that the method covers, the wells that break it."""
        return {}

    @staticmethod
    def strouhal(Re: Array) -> Array:
        """The Strouhal number that the method takes; NaN is an unknown Reynolds number."""
        return np.full_like(Re, PLAIN_STROUHAL)

    @cached_property
    def velocity_per_reynolds(self) -> Array:
        """The velocity at which the tip's Reynolds number is 1: μ/(ρB) [m/s]."""
        return self.service.mu / (self.wells.B * self.service.rho)

    def shedding_frequency(self, V: Array) -> Array:
        """The frequency at which vortices leave the tip: fs = Ns V/B [Hz]."""
        return self.strouhal(V / self.velocity_per_reynolds) * V / self.wells.B

    @classmethod
    def covers(cls, wells: Wells) -> Array:
        """Which wells are within every limit of the method's scope."""
        return ~reduce(np.logical_or, cls.out_of_scope(wells).values(), np.zeros(len(wells), bool))

    @cached_property
    def in_scope(self) -> Array:
        """Which of its own wells it covers, as they were made."""
        return self.covers(self.wells.as_made)

    @abstractmethod
    def at(self, V: Array) -> Findings:
        """Values and checks at velocities V [m/s], whose last axis runs over the wells."""

    def remarks(self, V: Array, findings: Findings) -> list[tuple[Note, Array]]:
        """What a reader must be told, each with the wells that it concerns."""
        return []

    def above_resonance(self, findings: Findings) -> Array:
        """Which wells are past a band of velocities in which they would fail."""
        return ~ALWAYS

    def undecided(self, V: Array, findings: Findings) -> Array:
        """Which wells hold only if an Unknown is as the method takes it, and so earn review."""
        return ~ALWAYS

    def waived(self, V: Array) -> Waiver:
        """What the method lets some wells off at velocities V; by default, nothing."""
        return Waiver((), ~ALWAYS)

    @cached_property
    def critical_velocities(self) -> list[Array]:
        """Velocities at which a well may fail although it holds at a higher one."""
        return []

    @property
    def has_critical_velocities(self) -> bool:
        """Whether the method has any, so that a well may fail at a slower flow."""
        return type(self).critical_velocities is not Analysis.critical_velocities

    @property
    def velocity_bound(self) -> Array:
        """A velocity at and above which nothing holds."""
        return self.frequency * self.wells.B / 0.18

    def modes(self) -> tuple[Array, Array] | None:
        """Frequencies (well, mode) and shapes (well, mode, point), if the method gives them."""
        return None

    @cached_property
    def planes(self) -> dict[str, tuple[Plane, Array]]:
        """Where stress is checked: by name, the section and the wells that have it."""
        wells = self.wells
        planes = {"root": (Plane.at(wells, 0 * wells.L, wells.A), ALWAYS)}
        if wells.stepped.any():
            planes["step"] = Plane.at(wells, wells.L - wells.Ls, wells.B), wells.stepped
        return planes

    def start(self, V: Array, shedding: Array) -> Findings:
        """The values that every method reports, and the checks of the closed tip."""
        service, (tip, check) = self.service, self._tip
        values = {
            "natural_frequency": self.frequency,
            "shedding_frequency": shedding,
            "frequency_ratio": shedding / self.frequency,
            "modulus": service.E,
            "metal_density": service.rho_m,
            "allowable_stress": service.S,
            "tip_pressure": tip,
        }
        return Findings(values, {"tip_pressure": check})

    @cached_property
    def _tip(self) -> tuple[Array, Criterion]:
        tip, closed = tip_pressure(self.service.S, self.wells.t, self.wells.d), self.wells.t > 0
        return np.where(closed, tip, np.nan), below(self.service.P, tip, closed)

    def check_frequency(self, findings: Findings, limit: float) -> None:
        """Add the check that the frequency ratio is at most the limit."""
        findings.values["frequency_limit"] = np.array([limit])
        findings.checks["frequency"] = at_most(findings.values["frequency_ratio"], limit)

    def check_shank_pressure(self, findings: Findings) -> None:
        """Add the check of the outside pressure on the thinnest part of the shank."""
        findings.checks["shank_pressure"] = self._shank
        findings.values["shank_pressure"] = self._shank.limit

    @cached_property
    def _shank(self) -> Criterion:
        wells = self.wells
        thinnest = np.minimum(wells.A, wells.B)
        if wells.profile:
            thinnest = np.minimum(thinnest, min(D for _, D in wells.profile))
        return below(self.service.P, shank_pressure(self.service.S, thinnest, wells.d))

    def check_steady_stress(self, findings: Findings, V: Array, *, at_root: bool = True) -> None:
        """Add the check of steady stress against 1.5 S at each plane, or at a step alone."""
        service = self.service
        h = findings.values["dynamic_pressure"] = service.rho * V * V / 2
        for name, (plane, applies) in self.planes.items():
            prefix = PREFIXES[name]
            if name != "root" or at_root:
                stress = plane.steady_stress(service.P, h)
                findings.values[prefix + "bending_factor"] = np.where(applies, plane.G, np.nan)
                findings.values[prefix + "steady_stress"] = np.where(applies, stress, np.nan)
                findings.checks[prefix + "steady_stress"] = at_most(
                    stress, 1.5 * service.S, applies
                )
