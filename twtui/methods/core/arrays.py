"""Wells and their service as arrays, so that one formula serves one well or 200,000.

Every array holds one value for each well, or a single value for all. NaN means Unknown.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from twtui.model.brief import Brief, Case
from twtui.model.well import Stations, Well
from twtui.reference.records.cells import interpolate
from twtui.reference.records.general import Material

# numpy's operators lose the element type, so a stricter alias would only add casts to formulas.
Array: TypeAlias = NDArray[Any] | Any

T = TypeVar("T")

SENSOR_DENSITY = 2700.0
DAMPING = 0.0005
AS_WELDED, MACHINED_WELD, NO_WELD = range(3)
STATES = ("as made", "root and tip end corroded", "tip corroded", "corroded all over")


def root_joint(well: Well) -> int:
    """The root's column of the fatigue table. A tube is always welded to its flange."""
    if well.kind.bar_weld is None:
        return AS_WELDED
    if well.weld == "full":
        return MACHINED_WELD
    if well.weld == "none" and well.construction == "solid":
        return NO_WELD
    return AS_WELDED


class Cones(NamedTuple):
    """The parts of outlines, as (part, well): where each starts and ends, and its diameters."""

    start: Array
    end: Array
    D_start: Array
    D_end: Array
    slope: Array


@dataclass(frozen=True)
class Wells:
    """Many wells, in the standard's symbols and in metres.

    A and B are the root's and the tip's diameter, d the bore, L the length and t the tip's
    thickness. Ls is the step's length, L0 the shielded length, b and bs the fillets at root and
    step, and c the corrosion allowance; each of these is zero where there is none.
    `profile` is a free outline; a batch that has one holds that well alone. `made` is the well
    before corrosion, which decides scope.
    """

    A: Array
    B: Array
    d: Array
    L: Array
    t: Array
    Ls: Array
    L0: Array
    b: Array
    bs: Array
    c: Array
    stiffness: Array
    threaded: Array
    welded_in: Array
    joint: Array
    fabricated: Array
    profile: Stations | None = None
    made: "Wells | None" = None

    @classmethod
    def of(cls, wells: Sequence[Well]) -> Self:
        """The wells as arrays, one value for each."""

        def column(name: str, unknown: float = 0.0) -> Array:
            return np.array([getattr(well, name) or unknown for well in wells], dtype=float)

        return cls(
            A=column("root_diameter"),
            B=column("tip_diameter"),
            d=column("bore"),
            L=column("length"),
            t=column("tip_thickness"),
            Ls=column("step_length"),
            L0=column("shielded_length"),
            b=column("root_fillet"),
            bs=column("step_fillet"),
            c=column("corrosion_allowance"),
            stiffness=column("root_stiffness", np.nan),
            threaded=np.array([w.kind.flexible_root for w in wells]),
            welded_in=np.array([w.kind.is_welded_in for w in wells]),
            joint=np.array([root_joint(w) for w in wells]),
            fabricated=np.array([w.construction == "fabricated" for w in wells]),
            profile=wells[0].profile,
        )

    def __len__(self) -> int:
        return len(self.L)

    @cached_property
    def stepped(self) -> Array:
        """Which wells have a step."""
        return self.Ls > 0

    @cached_property
    def stations(self) -> tuple[Array, Array]:
        """Distance from the root and outside diameter, as (station, well), joined by lines."""
        if self.profile:
            x, D = np.array(self.profile).T
            return np.outer(x, np.ones(len(self))), np.outer(D, np.ones(len(self)))
        A, B, L, stepped = self.A, self.B, self.L, self.stepped
        knee, mean = np.where(stepped, L - self.Ls, L / 2), (A + B) / 2
        before, after = np.where(stepped, A, mean), np.where(stepped, B, mean)
        return np.array([0 * L, knee, knee, L]), np.array([A, before, after, B])

    @cached_property
    def cones(self) -> Cones:
        """The parts of the outline between its stations."""
        x, D = self.stations
        # Without a profile the two middle stations are at one place, with nothing between them.
        near, far = (np.s_[:-1], np.s_[1:]) if self.profile else (np.s_[::2], np.s_[1::2])
        slope = (D[far] - D[near]) / np.maximum(x[far] - x[near], 1e-12)
        return Cones(x[near], x[far], D[near], D[far], slope)

    @property
    def as_made(self) -> "Wells":
        """The wells before any corrosion."""
        return self if self.made is None else self.made

    def take(self, which: Array) -> Self:
        """The wells that an index or a mask picks."""
        picked = taken(self, which)
        return picked if self.made is None else replace(picked, made=self.made.take(which))

    def pieces(self) -> list[Array]:
        """Indexes of pieces so small that a sliced model stays in the processor's cache."""
        return np.array_split(np.arange(len(self)), len(self) // 512 + 1)

    def states(self) -> list["Wells"]:
        """The wells in each of STATES, or only as made when none has a corrosion allowance."""
        if not self.c.any():
            return [self]
        return [self, self._corroded(1, 0), self._corroded(0, 1), self._corroded(2, 2)]

    def _corroded(self, at_root: int, at_tip: int) -> "Wells":
        # A wall eaten through fails its own check; a film of metal keeps the formulas finite.
        film = 1.001 * self.d
        A = np.where(self.c > 0, np.maximum(self.A - at_root * self.c, film), self.A)
        B = np.where(self.c > 0, np.maximum(self.B - at_tip * self.c, film), self.B)
        t = np.maximum(self.t - self.c, 1e-3 * self.t)
        profile = self.profile and tuple(
            (x, max(D - self.c[0] * (at_root + (at_tip - at_root) * x / self.L[0]), film[0]))
            for x, D in self.profile
        )
        return replace(self, A=A, B=B, t=t, profile=profile, made=self)


@dataclass(frozen=True)
class Service:
    """The fluid and the metal in each operating case, in SI.

    The fluid has density `rho`, viscosity `mu` and design pressure P. The metal has modulus E,
    density `rho_m` and allowable stress S, and `fatigue_factor` is FT·FE. `rho_s` is the sensor's
    density, and `wet` marks two-phase flow.
    """

    rho: Array
    mu: Array
    P: Array
    E: Array
    rho_m: Array
    S: Array
    rho_s: Array
    fatigue_factor: Array
    damping: Array
    gas: Array
    wet: Array
    class_b: Array

    @classmethod
    def of(cls, cases: Sequence[tuple[Brief, Case, Material]]) -> Self:
        """The cases as arrays, one value for each."""
        columns = stacked([_service(*case) for case in cases])
        flags = {name: columns[name] > 0 for name in ("gas", "wet", "class_b")}
        return cls(**(columns | flags))

    def take(self, which: Array) -> Self:
        """The cases that an index or a mask picks."""
        return taken(self, which)


def taken(arrays: T, which: Array) -> T:
    """A dataclass of arrays, with the rows of each that an index or a mask picks."""
    if isinstance(which, np.ndarray) and which.dtype == bool:
        which = np.flatnonzero(which)  # else numpy would do this again for each array
    values = (getattr(arrays, each.name) for each in fields(arrays))  # type: ignore[arg-type]
    return type(arrays)(*(v[which] if isinstance(v, np.ndarray) else v for v in values))


def stacked(rows: Sequence[Mapping[str, float | None]]) -> dict[str, Array]:
    """One array for each name of the rows, with NaN for None."""
    table = np.array([list(row.values()) for row in rows], dtype=float).T.copy()
    return dict(zip(rows[0], table, strict=True))


def listed_properties(material: Material, case: Case) -> dict[str, float]:
    """The metal by its record, in SI. Past the end of a curve it has NaN, which passes nothing."""
    stress = interpolate(material.allowable_stress, case.design_temperature)
    return {
        "modulus": 1e9 * (interpolate(material.modulus, case.temperature) or np.nan),
        "metal_density": material.density,
        "allowable_stress": 1e6 * (stress or np.nan),
    }


def metal_properties(material: Material, case: Case) -> dict[str, float]:
    """The `listed_properties`, but for those that the case gives itself."""
    listed = listed_properties(material, case)
    return {name: case.given.get(name, value) for name, value in listed.items()}


def _service(brief: Brief, case: Case, material: Material) -> dict[str, float | None]:
    metal = metal_properties(material, case)
    # A material that is not listed has no modulus at room temperature to compare with.
    cold = material.reference_modulus * 1e9
    temperature_factor = 1.0 if math.isnan(cold) else metal["modulus"] / cold
    return {
        "rho": case.state.density,
        "mu": case.state.viscosity,
        "P": case.design_pressure,
        "E": metal["modulus"],
        "rho_m": metal["metal_density"],
        "S": metal["allowable_stress"],
        "rho_s": SENSOR_DENSITY if brief.sensor_density is None else brief.sensor_density,
        "fatigue_factor": temperature_factor * (case.given.environment_factor or 1.0),
        "damping": brief.given.damping_ratio or DAMPING,
        "gas": case.state.phase == "gas",
        "wet": case.state.phase == "two-phase",
        "class_b": material.fatigue_class == "B",
    }
