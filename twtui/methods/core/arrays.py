"""Wells and their service as arrays, so that one formula serves one well or 200,000.

Every array holds one value for each well, or a single value for all. NaN means Unknown.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from twtui.model.brief import Brief, Case
from twtui.model.well import FLANGED, WELDED_IN, Stations, Well
from twtui.reference.cells import interpolate
from twtui.reference.records import Material

# numpy's operators lose the element type, so a stricter alias would only add casts to formulas.
Array: TypeAlias = NDArray[Any] | Any

SENSOR_DENSITY = 2700.0
DAMPING = 0.0005
AS_WELDED, MACHINED_WELD, NO_WELD = range(3)
STATES = ("as made", "root and tip end corroded", "tip corroded", "corroded all over")


def root_joint(mounting: str, weld: str | None, construction: str) -> int:
    """The root's column of the fatigue table. A tube is always welded to its flange."""
    if mounting in FLANGED and weld == "full":
        return MACHINED_WELD
    if mounting in FLANGED and weld == "none" and construction == "solid":
        return NO_WELD
    return AS_WELDED


@dataclass(frozen=True)
class Wells:
    """The standard's symbols, in metres. Ls, b and bs are zero where there is none.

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
        rows = [
            (
                *(w.root_diameter, w.tip_diameter, w.bore, w.length, w.tip_thickness),
                *(w.step_length or 0, w.shielded_length, w.root_fillet or 0, w.step_fillet or 0),
                *(w.corrosion_allowance, w.root_stiffness),
                *(w.mounting == "threaded", w.mounting in WELDED_IN),
                *(root_joint(w.mounting, w.weld, w.construction), w.construction == "fabricated"),
            )
            for w in wells
        ]
        *numbers, threaded, welded_in, joint, fabricated = np.array(rows, dtype=float).T.copy()
        columns: list[Any] = [
            *numbers,
            threaded > 0,
            welded_in > 0,
            joint.astype(int),
            fabricated > 0,
        ]
        columns.append(wells[0].profile)
        return cls(*columns)

    def __len__(self) -> int:
        return len(self.L)

    @property
    def stepped(self) -> Array:
        return self.Ls > 0

    @property
    def as_made(self) -> "Wells":
        return self if self.made is None else self.made

    def take(self, which: Array) -> Self:
        """The wells that an index or a mask picks."""
        values = ((each.name, getattr(self, each.name)) for each in fields(self))
        picked: dict[str, Any] = {n: v[which] for n, v in values if isinstance(v, np.ndarray)}
        return replace(self, **picked, made=None if self.made is None else self.made.take(which))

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
    """The fluid and the metal in one operating case. `fatigue_factor` is FT·FE."""

    rho: Array
    mu: Array
    P: Array
    E: Array
    rho_m: Array
    S: Array
    rho_s: Array
    fatigue_factor: Array
    gas: Array
    class_b: Array

    @classmethod
    def of(cls, cases: Sequence[tuple[Brief, Case, Material]]) -> Self:
        *numbers, gas, class_b = np.array([_service(*case) for case in cases], dtype=float).T.copy()
        columns: list[Any] = [*numbers, gas > 0, class_b > 0]
        return cls(*columns)


def _service(brief: Brief, case: Case, material: Material) -> tuple[float | None, ...]:
    """Past the end of its curves a material has no modulus or stress, and so passes nothing."""
    modulus = case.modulus or 1e9 * (interpolate(material.modulus, case.temperature) or np.nan)
    listed_stress = interpolate(material.allowable_stress, case.design_temperature) or np.nan
    return (
        case.state.density,
        case.state.viscosity,
        case.design_pressure,
        modulus,
        case.metal_density or material.density,
        case.allowable_stress or 1e6 * listed_stress,
        SENSOR_DENSITY if brief.sensor_density is None else brief.sensor_density,
        modulus / (material.reference_modulus * 1e9) * (case.environment_factor or 1.0),
        case.state.phase == "gas",
        material.fatigue_class == "B",
    )
