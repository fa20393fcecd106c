"""Vortex shedding: its frequency, and the velocity at which it reaches a given one."""

import numpy as np

from twtui.methods.core.analysis import PLAIN_STROUHAL
from twtui.methods.core.arrays import Array

NO_SHEDDING, LAMINAR_END, SUBCRITICAL_END = 22.0, 1300.0, 5e5


def strouhal(Re: Array) -> Array:
    """Strouhal number Ns, by ASME PTC 19.3 TW; 0.22 where Re is unknown (NaN).

    Ns = 0.22 (1 − 22/Re) from Re = 22 to 1300, then 0.213 − 0.0248 R² + 0.0095 R³ with
    R = log10(Re/1300) up to 5·10⁵, then 0.22. The standard's stepped example gives 0.204:

    >>> strouhal(np.array([3.69e5, 10, np.nan])).round(3).tolist()
    [0.204, 0.0, 0.22]
    """
    shedding = np.maximum(Re, NO_SHEDDING)
    R = np.log10(shedding / LAMINAR_END)
    Ns = np.where(Re < SUBCRITICAL_END, 0.213 + R * R * (0.0095 * R - 0.0248), PLAIN_STROUHAL)
    return np.where(Re < LAMINAR_END, PLAIN_STROUHAL * (1 - NO_SHEDDING / shedding), Ns)


def inline_velocity(
    V: Array, Re: Array, Ns: Array, fB: Array, velocity_per_reynolds: Array
) -> Array:
    """VIR [m/s], at which shedding is half the natural frequency, by ASME PTC 19.3 TW.

    VIR = V0 [1 − (0.0285 R − 0.0496)(R/Ns) log10(V0/V)] from Re = 1300 to 5·10⁵, and V0 above, with
    V0 = fnc B/(2 Ns) and R = log10(Re/1300).
    fB is fnc·B [m/s] and `velocity_per_reynolds` is μ/(Bρ) [m/s]. The laminar form,
    V0 (1 − w/V) + w, is written with V cancelled, so that it also holds in still fluid.

    >>> round(float(inline_velocity(V=30, Re=1e6, Ns=0.22, fB=8.8, velocity_per_reynolds=3e-5)), 3)
    20.0
    """
    V0 = fB / (2 * Ns)
    R = np.log10(Re / LAMINAR_END)
    corrected = V0 * (1 - (0.0285 * R - 0.0496) * R / Ns * np.log10(V0 / V))
    laminar = fB / (2 * PLAIN_STROUHAL) + NO_SHEDDING * velocity_per_reynolds
    return np.where(Re < LAMINAR_END, laminar, np.where(Re < SUBCRITICAL_END, corrected, V0))


def velocity_at(ratio: Array, fB: Array, velocity_per_reynolds: Array) -> Array:
    """The velocity [m/s] at which fs/fnc is `ratio`, solved to a few parts in a million.

    V = ratio · fnc B/Ns, where Ns depends on V; the other arguments are as for `inline_velocity`.

    >>> round(float(velocity_at(ratio=0.4, fB=8.8, velocity_per_reynolds=1e-5)), 3)
    16.0
    """
    laminar = ratio * fB / PLAIN_STROUHAL + NO_SHEDDING * np.nan_to_num(velocity_per_reynolds)
    V = laminar
    for _ in range(4):
        V = ratio * fB / strouhal(np.maximum(V / velocity_per_reynolds, LAMINAR_END))
    return np.where(laminar / velocity_per_reynolds < LAMINAR_END, laminar, V)
