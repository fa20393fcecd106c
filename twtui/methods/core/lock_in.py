"""The lock-in screen of JSME S 012, which `jsme` applies and `tw2016` warns by."""

import numpy as np

from twtui.methods.core.arrays import DAMPING, Array, Service, Wells
from twtui.methods.core.profile import area

DAMPED = 64.0


def reduced_damping(B: Array, d: Array, rho_m: Array, rho: Array, damping: Array) -> Array:
    """Cn, by JSME S 012: 2 m δ/(ρ B²), from lengths [m] and densities [kg/m³], with δ = 2π·damping.

    m is the mass per length at the tip, with the fluid that it displaces. A published sheet for the
    Monju well gives 0.45:

    >>> round(reduced_damping(B=0.010, d=0.004, rho_m=7980, rho=835, damping=0.005), 2)
    0.45
    """
    mass = rho_m * area(B, d) + rho * np.pi / 4 * B * B
    return 2 * mass * 2 * np.pi * damping / (rho * B * B)


def reduced_values(
    V: Array, f: Array, wells: Wells, service: Service, damping: Array = DAMPING
) -> tuple[Array, Array]:
    """Reduced velocity Vr = V/(f B), and reduced damping Cn."""
    return V / (f * wells.B), reduced_damping(wells.B, wells.d, service.rho_m, service.rho, damping)


def velocity_limit(Cn: Array) -> Array:
    """The Vr below which there is no lock-in, by JSME S 012: 1, or 3.3 when Cn is over 2.5.

    >>> velocity_limit(np.array([2.5, 2.6])).tolist()
    [1.0, 3.3]
    """
    return np.where(Cn > 2.5, 3.3, 1.0)


def passes_screen(Vr: Array, Cn: Array) -> Array:
    """The screen of JSME S 012: Vr under its limit, or Cn over 64, which damps lock-in out.

    >>> passes_screen(np.array([0.99, 1.0, 9.0]), np.array([1.0, 1.0, 65.0])).tolist()
    [True, False, True]
    """
    return (Vr < velocity_limit(Cn)) | (Cn > DAMPED)
