"""The installed natural frequency, fnc = fa·Hf·Haf·Has·Hc."""

import numpy as np

from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.clamped import clamped_frequencies
from twtui.methods.core.profile import area, inertia
from twtui.methods.tw2016.scope import has_small_step

# c1 to c10 for a stepped well with a 12.7 mm tip, and with a 22.23 mm one.
SMALL_STEP = (1.407, -0.839, -0.022, 1.022, -2.228, 1.594, 1.313, 0.362, 8.299, -5.376)
LARGE_STEP = (1.410, -0.949, -0.091, 1.132, -1.714, 0.865, 0.861, 1.000, 9.275, -7.466)

# Far out of scope the linear factors would reach zero, and a negative frequency would pass.
_LEAST_FACTOR = 0.05


def slender_frequency(E: Array, rho_m: Array, Da: Array, d: Array, L: Array) -> Array:
    """Frequency fa of a uniform, slender, clamped tube [Hz], by ASME PTC 19.3 TW.

    fa = 1.875²/(2π) · √(E I/m)/L², from modulus E [Pa], density ρm [kg/m³], mean diameter Da,
    bore d and length L [m]. A solid rod has √(E I/m) = (Da/4) √(E/ρm), here 25 m²/s:

    >>> round(float(slender_frequency(E=2e11, rho_m=8000, Da=0.02, d=0.0, L=0.2)), 1)
    349.7
    """
    return 1.875**2 / (2 * np.pi) * np.sqrt(E * inertia(Da, d) / (rho_m * area(Da, d))) / L**2


def tapered_factor(A: Array, B: Array, d: Array, L: Array) -> Array:
    """Shape factor Hf of a straight or tapered well in scope, by ASME PTC 19.3 TW.

    Hf = 0.99 (1 + k + k²)/[1 + 1.1 (Da/L)^(3 (1 − 0.8 d/Da))], with k = 1 − B/A and lengths in
    metres. A slender straight well is left almost as it is:

    >>> round(tapered_factor(A=0.02, B=0.02, d=0.007, L=2.0), 3)
    0.99
    """
    k, Da = 1 - B / A, (A + B) / 2
    return 0.99 * (1 + k + k * k) / (1 + 1.1 * (Da / L) ** (3 * (1 - 0.8 * d / Da)))


def stepped_factor(q: Array, s: Array, small: Array) -> Array:
    """Shape factor Hf of a stepped well in scope, by ASME PTC 19.3 TW.

    Hf = (y1^−β + y2^−β)^(−1/β), where y1, y2 and β are linear in q = A/B and s = Ls/L, with the
    constants of the `small` or the large tip. For a small tip on the last third of the well:

    >>> round(float(stepped_factor(q=1.5, s=1 / 3, small=True)), 3)
    1.373
    """
    c = [np.where(small, one, other) for one, other in zip(SMALL_STEP, LARGE_STEP, strict=True)]
    y1 = (c[0] * q + c[1]) * s + c[2] * q + c[3]
    y2 = (c[4] * q + c[5]) * s + c[6] * q + c[7]
    beta = c[8] * q + c[9]
    return (y1**-beta + y2**-beta) ** (-1 / beta)


def fluid_factor(rho: Array, rho_m: Array) -> Array:
    """Haf, for the fluid that moves with the well, by ASME PTC 19.3 TW.

    Haf = 1 − ρ/(2 ρm), from the densities [kg/m³] of fluid and metal. Water on steel:

    >>> float(fluid_factor(rho=1000, rho_m=8000))
    0.9375
    """
    return np.maximum(1 - rho / (2 * rho_m), _LEAST_FACTOR)


def sensor_factor(rho_s: Array, rho_m: Array, Da: Array, d: Array, in_scope: Array) -> Array:
    """Has, for the sensor's mass, by ASME PTC 19.3 TW.

    Has = 1 − x/2, with x = (ρs/ρm)/((Da/d)² − 1) the sensor's mass over the metal's. Out of scope
    x may be large, so the exact 1/√(1 + x) is taken. For x = 0.1:

    >>> sensor_factor(2400, 8000, 0.02, 0.01, np.array([True, False])).round(4).tolist()
    [0.95, 0.9535]
    """
    x = rho_s / rho_m / ((Da / d) ** 2 - 1)
    return np.where(in_scope, np.maximum(1 - x / 2, _LEAST_FACTOR), 1 / np.sqrt(1 + x))


def mounting_factor(A: Array, L: Array, b: Array, threaded: Array) -> Array:
    """Hc, for a support that gives, by ASME PTC 19.3 TW.

    Hc = 1 − 0.9 A/L if threaded, else 1 − 0.61 (A/L)/(1 + 1.5 b/A)², from root A, length L and root
    fillet b [m]. For A/L = 0.1 and no fillet:

    >>> mounting_factor(A=0.02, L=0.2, b=0.0, threaded=np.array([True, False])).round(3).tolist()
    [0.91, 0.939]
    """
    compliance = np.where(threaded, 0.9, 0.61 / (1 + 1.5 * b / A) ** 2)
    return np.maximum(1 - compliance * A / L, _LEAST_FACTOR)


def frequency_factors(wells: Wells, service: Service, in_scope: Array) -> dict[str, Array]:
    """fa and its four factors, by the names under which they are reported."""
    Da = np.where(wells.stepped, wells.A, (wells.A + wells.B) / 2)
    # A site weld leaves no fillet to take credit for.
    fillet = np.where(wells.welded_in, 0, wells.b)
    return {
        "slender_frequency": slender_frequency(service.E, service.rho_m, Da, wells.d, wells.L),
        "shape_factor": _shape_factor(wells, Da, in_scope),
        "fluid_factor": fluid_factor(service.rho, service.rho_m),
        "sensor_factor": sensor_factor(service.rho_s, service.rho_m, Da, wells.d, in_scope),
        "mounting_factor": mounting_factor(wells.A, wells.L, fillet, wells.threaded),
    }


def _shape_factor(wells: Wells, Da: Array, in_scope: Array) -> Array:
    """The formula where it holds; elsewhere, and for a heavy tip, the beam model if lower."""
    Hf = tapered_factor(wells.A, wells.B, wells.d, wells.L)
    if wells.stepped.any():
        step = stepped_factor(wells.A / wells.B, wells.Ls / wells.L, has_small_step(wells.as_made))
        Hf = np.where(wells.stepped, step, Hf)
    modelled = ~in_scope | (wells.as_made.t > wells.L / 10)
    if modelled.any():
        some, one = wells.take(modelled), np.ones(1)
        beam = clamped_frequencies(some) / slender_frequency(one, one, Da[modelled], some.d, some.L)
        # Out of scope, the step's coefficients mean nothing.
        unfitted = some.stepped & ~in_scope[modelled]
        Hf[modelled] = np.where(unfitted, beam, np.minimum(beam, Hf[modelled]))
    return Hf
