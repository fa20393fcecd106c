"""The lock-in screen of JSME S 012, which `jsme` applies and `tw2016` warns by."""

import numpy as np

from twtui.methods.core.arrays import DAMPING, Array, Service, Wells
from twtui.methods.core.profile import area

DAMPED = 64.0


def reduced_values(
    V: Array, f: Array, wells: Wells, service: Service, damping: Array = DAMPING
) -> tuple[Array, Array]:
    """Reduced velocity Vr = V/(f B) and reduced damping Cn = 2 m δ/(ρ B²).

    m is the mass per length at the tip with the fluid that it displaces, and δ = 2π·damping.
    """
    B = wells.B
    mass = service.rho_m * area(B, wells.d) + service.rho * np.pi / 4 * B * B
    return V / (f * B), 2 * mass * 2 * np.pi * damping / (service.rho * B * B)


def velocity_limit(Cn: Array) -> Array:
    """The Vr below which there is no lock-in: 1, or 3.3 when Cn is over 2.5."""
    return np.where(Cn > 2.5, 3.3, 1.0)


def passes_screen(Vr: Array, Cn: Array) -> Array:
    return (Vr < velocity_limit(Cn)) | (Cn > DAMPED)
