"""Rayleigh's energy method, which also serves open sample quills."""

import numpy as np

from twtui.methods.core.analysis import Findings
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.profile import area, inertia
from twtui.methods.ptc1974 import Murdock

# Six Gauss points are exact for these polynomials between two stations.
_POINTS, _WEIGHTS = (np.polynomial.legendre.leggauss(6) + np.array([[1], [0]])) / 2


def rayleigh_frequency(wells: Wells, service: Service) -> Array:
    """Natural frequency [Hz] on a rigid support, by Rayleigh's quotient.

    fn = √(E ∫ I y″² dz / (ρm ∫ a y² dz)) / (2π L²) [Hz], with the bore taken right through.

    z = x/L, and y = z⁴ − 4z³ + 6z² is the shape of a uniform cantilever under its own weight.
    """
    x, diameters = wells.stations
    along, span = _POINTS[:, None, None], np.diff(x, axis=0) / wells.L
    z = x[:-1] / wells.L + along * span
    D = diameters[:-1] + along * np.diff(diameters, axis=0)
    dz = _WEIGHTS[:, None, None] * span
    strain = (inertia(D, wells.d) * (12 * (1 - z) ** 2) ** 2 * dz).sum(axis=(0, 1))
    motion = (area(D, wells.d) * (z * z * (z * z - 4 * z + 6)) ** 2 * dz).sum(axis=(0, 1))
    return np.sqrt(service.E * strain / (service.rho_m * motion)) / (2 * np.pi * wells.L**2)


class Rayleigh(Murdock):
    """The frequency from an assumed shape, with the 1974 code's pressure."""

    takes = ("tip_end",)
    summary = (
        "Assumes a deflected shape on a rigid support, so its frequency is an upper bound, "
        "highest for a step. It allows 0.75 of it, and has no in-line or fatigue check."
    )

    def natural_frequency(self) -> Array:
        """The frequency [Hz] by Rayleigh's quotient, which is an upper bound."""
        return rayleigh_frequency(self.wells, self.service)

    def at(self, V: Array) -> Findings:
        """The checks of frequency, pressure and steady stress, at velocities V [m/s]."""
        findings = self.check_basics(V, 0.75)
        self.check_steady_stress(findings, V)
        return findings
