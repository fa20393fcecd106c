"""Pressure and steady stress by ASME PTC 19.3 TW, which the other methods borrow."""

from dataclasses import dataclass

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import inertia, wetted_moment

DRAG_COEFFICIENT = 1.4


def shank_pressure(S: Array, B: Array, d: Array) -> Array:
    """Outside pressure that the shank can carry [Pa], by ASME PTC 19.3 TW.

    Pc = 0.66 S (2.167 (B − d) / 2B − 0.0833), from allowable stress S [Pa], tip diameter B and
    bore d [m]. It holds up to 103 MPa. The standard's stepped example gives 35.2 MPa:

    >>> round(shank_pressure(S=122e6, B=12.7e-3, d=6.6e-3) / 1e6, 1)
    35.2
    """
    return 0.66 * S * (2.167 * (B - d) / (2 * B) - 0.0833)


def tip_pressure(S: Array, t: Array, d: Array) -> Array:
    """Pressure that the closed tip can carry [Pa], by ASME PTC 19.3 TW.

    Pt = (S / 0.13) (t / d)², from allowable stress S [Pa], thinnest tip t [m] and bore d [m].
    The standard's stepped example gives 496.4 MPa:

    >>> round(tip_pressure(S=122e6, t=4.8e-3, d=6.6e-3) / 1e6, 1)
    496.4
    """
    return S / 0.13 * (t / d) ** 2


def von_mises(P: Array, drag: Array, D: Array, d: Array) -> Array:
    """Steady stress [Pa] at the surface of a section D × d [m], by ASME PTC 19.3 TW.

    √([(Sa − Sr)² + (Sa − St)² + (St − Sr)²]/2), with Sr = P, St = P (1 + e)/(1 − e), e = (d/D)² and
    Sa = P/(1 − e) + the bending stress of the `drag` [Pa]. A solid bar feels only the drag:

    >>> float(von_mises(P=5e6, drag=2e6, D=0.02, d=0.0))
    2000000.0
    """
    e = (d / D) ** 2
    radial, hoop, axial = P, P * (1 + e) / (1 - e), drag + P / (1 - e)
    return np.sqrt(((axial - radial) ** 2 + (axial - hoop) ** 2 + (hoop - radial) ** 2) / 2)


@dataclass(frozen=True)
class Plane:
    """A section at which stress is worked out. G turns dynamic pressure into bending stress."""

    D: Array
    d: Array
    G: Array

    @classmethod
    def at(cls, wells: Wells, x0: Array, D: Array) -> "Plane":
        """The section of diameter D [m] at x0 [m] from the root.

        G = 32 D / (π (D⁴ − d⁴)) · ∫ D(x)(x − x0) dx over the part in the flow.
        """
        return cls(D, wells.d, D / (2 * inertia(D, wells.d)) * wetted_moment(wells, x0))

    def steady_stress(self, P: Array, h: Array) -> Array:
        """The stress here [Pa], from gauge pressure P and dynamic pressure h = ρV²/2 [Pa]."""
        return von_mises(P, DRAG_COEFFICIENT * self.G * h, self.D, self.d)

    def yielding_velocity(self, limit: Array, rho: Array) -> Array:
        """The velocity [m/s] at which drag alone takes the stress to the limit."""
        return np.sqrt(2 * limit / (DRAG_COEFFICIENT * self.G * rho))
