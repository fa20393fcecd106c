"""How far the tip's temperature differs from the fluid's, and how quickly it follows."""

import math
from dataclasses import dataclass

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import area, stations

EMISSIVITY = 0.85
STEFAN_BOLTZMANN = 5.670374419e-8
_NODES = 400


def churchill_bernstein(Re: Array, Pr: Array | float) -> Array:
    """Mean Nusselt number of a cylinder in cross-flow, for Re·Pr above 0.2.

    Nu = 0.3 + 0.62 Re^½ Pr^⅓ / (1 + (0.4/Pr)^⅔)^¼ · (1 + (Re/282000)^⅝)^⅘. The ht library's
    worked example gives 40.637:

    >>> round(churchill_bernstein(6071, 0.7), 3)
    40.637
    """
    laminar = 0.62 * Re**0.5 * Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (Re / 282_000) ** 0.625) ** 0.8


def fin_diameter(wells: Wells) -> Array:
    """The mean diameter [m], or a stepped well's reduced one."""
    return np.where(wells.stepped, wells.B, (wells.A + wells.B) / 2)


def fin_error(wells: Wells, U: Array, k: Array, difference: Array) -> Array:
    """Richmond's estimate [K]: (Tfluid − Tambient)/cosh(M L1), with M = √(π D U/(k a))."""
    D = fin_diameter(wells)
    M = np.sqrt(np.pi * D * U / (k * area(D, wells.d)))
    return difference / np.cosh(np.clip(M * (wells.L - wells.L0), 0, 700))


def time_constant(wells: Wells, U: Array, heat_capacity: Array) -> Array:
    """mass·cp/(U·surface) [s] of the wetted fin and its tip; `heat_capacity` is ρm·cp."""
    D, wetted = fin_diameter(wells), np.maximum(wells.L - wells.L0, 0)
    volume = area(D, wells.d) * wetted + np.pi / 4 * wells.d**2 * wells.t
    return heat_capacity * volume / (U * np.pi * D * (wetted + D / 4))


@dataclass(frozen=True, slots=True)
class Errors:
    """Fluid less tip temperature [K], by cause. `radiation_coefficient` is in W/(m²·K)."""

    conduction: float
    radiation: float
    velocity: float
    radiation_coefficient: float

    @property
    def total(self) -> float:
        return self.conduction + self.radiation + self.velocity


def full_errors(
    well: Wells,
    h: float,
    k: float,
    fluid: float,
    wall: float,
    recovery: float,
    emissivity: float = EMISSIVITY,
) -> Errors:
    """Benedict and Murdock's model of one well: (k a T′)′ = π D [h (T − Tad) + ε σ (T⁴ − Twall⁴)].

    It covers the part in the flow, whose root is at the wall's temperature. Tad is the fluid's
    temperature plus `recovery`. Radiation, then recovery, are added to conduction in turn.
    """
    conducting = _tip_temperature(well, h, k, fluid, wall, 0)
    radiating = _tip_temperature(well, h, k, fluid, wall, emissivity)
    tip = _tip_temperature(well, h, k, fluid + recovery, wall, emissivity)
    radiation = 4 * emissivity * STEFAN_BOLTZMANN * tip**3
    return Errors(fluid - conducting, conducting - radiating, radiating - tip, radiation)


def _tip_temperature(
    well: Wells, h: float, k: float, adiabatic: float, wall: float, emissivity: float
) -> float:
    """Finite volumes and Newton's method, with no heat through the tip's face, as for the fin."""
    from scipy.linalg import solve_banded

    along, diameters = (each[:, 0] for each in stations(well))
    x = np.linspace(well.L0[0], well.L[0], _NODES + 1)
    dx = x[1] - x[0]
    conductance = k * area(np.interp(x[:-1] + dx / 2, along, diameters), well.d) / dx
    surface = math.pi * np.interp(x[1:], along, diameters) * dx
    surface[-1] /= 2
    onward = np.append(conductance[1:], 0)
    T, sigma = np.full(_NODES, max(adiabatic, wall)), emissivity * STEFAN_BOLTZMANN
    for _ in range(50):
        diagonal = conductance + onward + surface * (h + 4 * sigma * T**3)
        heat = surface * (h * adiabatic + sigma * (3 * T**4 + wall**4))
        heat[0] += conductance[0] * wall
        previous, T = T, solve_banded((1, 1), [-conductance, diagonal, -onward], heat)
        if not emissivity or np.abs(T - previous).max() < 1e-6:
            break
    return float(T[-1])
