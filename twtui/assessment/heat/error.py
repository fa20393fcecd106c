"""How far the tip's temperature differs from the fluid's."""

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import area, diameter_at

EMISSIVITY = 0.85
STEFAN_BOLTZMANN = 5.670374419e-8
# Under this Re·Pr the fluid stands still, and buoyancy, which is not modelled, carries the heat.
LEAST_PECLET = 0.2
NODES = 160


def churchill_bernstein(Re: Array, Pr: Array | float) -> Array:
    """Mean Nusselt number of a cylinder in cross-flow, by Churchill and Bernstein (1977).

    Nu = 0.3 + 0.62 Re^½ Pr^⅓ / (1 + (0.4/Pr)^⅔)^¼ · (1 + (Re/282000)^⅝)^⅘, for Re·Pr above 0.2.

    The ht library's worked example gives 40.637:

    >>> round(churchill_bernstein(6071, 0.7), 3)
    40.637
    """
    laminar = 0.62 * Re**0.5 * Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (Re / 282_000) ** 0.625) ** 0.8


def fin_diameter(wells: Wells) -> Array:
    """The mean diameter [m], or a stepped well's reduced one."""
    return np.where(wells.stepped, wells.B, (wells.A + wells.B) / 2)


def fin_share(D: Array, d: Array, wetted: Array, U: Array, k: Array) -> Array:
    """The share of Tfluid − Tambient by which the tip reads off, by Richmond's fin estimate.

    1/cosh(M L1), with M = √(π D U/(k a)), from diameter D, bore d and wetted length L1 [m], film
    coefficient U [W/(m²·K)] and conductivity k [W/(m·K)]. It leaves radiation out.

    A rod with M L1 = 2 has 1/cosh 2:

    >>> round(float(fin_share(D=0.01, d=0.0, wetted=0.02, U=400, k=16)), 4)
    0.2658
    """
    M = np.sqrt(np.pi * D * U / (k * area(D, d)))
    return 1 / np.cosh(np.clip(M * wetted, 0, 700))


def fin_error(wells: Wells, U: Array, k: Array, difference: Array) -> Array:
    """The fin estimate [K] for a `difference` of Tfluid − Tambient [K]."""
    return difference * fin_share(fin_diameter(wells), wells.d, wells.L - wells.L0, U, k)


def recovery_rise(Pr: float, V: float, cp: float) -> float:
    """How far a fast flow heats a surface [K]: Pr^⅓ V²/(2 cp), with V in m/s and cp in J/(kg·K).

    Pr^⅓ is the recovery factor of a turbulent boundary layer. Air at 100 m/s:

    >>> round(recovery_rise(Pr=0.71, V=100, cp=1005), 2)
    4.44
    """
    return float(Pr ** (1 / 3) * V * V / (2 * cp))


def tip_temperature(
    wells: Wells, h: Array, k: Array, adiabatic: Array, wall: Array, emissivity: Array
) -> Array:
    """The tip's temperature [K] by Benedict and Murdock (1963), for wells that reach the flow.

    (k a T′)′ = π D [h (T − Tad) + ε σ (T⁴ − Twall⁴)] over the part in the flow, whose root is at
    the wall's temperature. No heat passes the tip's face, as for the fin. All the wells are one
    tridiagonal system of finite volumes, solved by Newton's method.
    """
    from scipy.linalg.lapack import dgtsv

    dx = (wells.L - wells.L0) / NODES
    x = wells.L0 + np.arange(1, NODES + 1)[:, None] * dx
    conductance = k * area(diameter_at(wells, x - dx / 2), wells.d) / dx
    surface = np.pi * diameter_at(wells, x) * dx
    surface[-1] /= 2
    onward = np.concatenate([conductance[1:], 0 * conductance[:1]])
    coupling, sigma = -onward.ravel("F")[:-1], emissivity * STEFAN_BOLTZMANN
    T = np.broadcast_to(np.maximum(adiabatic, wall), x.shape)
    # A fixed count of steps keeps each well's figure the same, whatever it is solved with.
    for _ in range(6 if np.any(sigma) else 1):
        cube = sigma * T * T * T
        diagonal = conductance + onward + surface * (h + 4 * cube)
        heat = surface * (h * adiabatic + 3 * cube * T + sigma * wall**4)
        heat[0] += conductance[0] * wall
        T = dgtsv(coupling, diagonal.ravel("F"), coupling, heat.ravel("F"))[3]
        T = T.reshape(x.shape, order="F")
    return T[-1]
