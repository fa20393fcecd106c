"""The installed natural frequency, fnc = fa·Hf·Haf·Has·Hc."""

import numpy as np

from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.elements import first_frequencies
from twtui.methods.core.profile import area, inertia
from twtui.methods.tw2016.scope import has_small_step

# c1 to c10 for a stepped well with a 12.7 mm tip, and with a 22.23 mm one.
_SMALL_STEP = (1.407, -0.839, -0.022, 1.022, -2.228, 1.594, 1.313, 0.362, 8.299, -5.376)
_LARGE_STEP = (1.410, -0.949, -0.091, 1.132, -1.714, 0.865, 0.861, 1.000, 9.275, -7.466)

# Far out of scope the linear factors would reach zero, and a negative frequency would pass.
_LEAST_FACTOR = 0.05


def slender_frequency(E: Array, rho_m: Array, Da: Array, d: Array, L: Array) -> Array:
    """fa [Hz] of a uniform, slender, clamped tube: 1.875²/(2π) · √(EI/m) / L²."""
    return 1.875**2 / (2 * np.pi) * np.sqrt(E * inertia(Da, d) / (rho_m * area(Da, d))) / L**2


def tapered_factor(A: Array, B: Array, d: Array, L: Array) -> Array:
    """Hf of a straight or tapered well: 0.99 (1 + k + k²) / [1 + 1.1 (Da/L)^(3 (1 − 0.8 d/Da))].

    With k = 1 − B/A. A slender straight well is left almost as it is:

    >>> round(tapered_factor(A=0.02, B=0.02, d=0.007, L=2.0), 3)
    0.99
    """
    k, Da = 1 - B / A, (A + B) / 2
    return 0.99 * (1 + k + k * k) / (1 + 1.1 * (Da / L) ** (3 * (1 - 0.8 * d / Da)))


def stepped_factor(q: Array, s: Array, small: Array) -> Array:
    """Hf of a stepped well from q = A/B and s = Ls/L, for the small or the large tip."""
    c = [np.where(small, one, other) for one, other in zip(_SMALL_STEP, _LARGE_STEP, strict=True)]
    y1 = (c[0] * q + c[1]) * s + c[2] * q + c[3]
    y2 = (c[4] * q + c[5]) * s + c[6] * q + c[7]
    beta = c[8] * q + c[9]
    return (y1**-beta + y2**-beta) ** (-1 / beta)


def mounting_factor(wells: Wells) -> Array:
    """Hc: 1 − 0.9 A/L if threaded, else 1 − 0.61 (A/L)/(1 + 1.5 b/A)²; b is 0 if welded in."""
    fillet = np.where(wells.welded_in, 0, wells.b)
    compliance = np.where(wells.threaded, 0.9, 0.61 / (1 + 1.5 * fillet / wells.A) ** 2)
    return np.maximum(1 - compliance * wells.A / wells.L, _LEAST_FACTOR)


def frequency_factors(wells: Wells, service: Service, in_scope: Array) -> dict[str, Array]:
    """fa and its four factors, by the names under which they are reported."""
    Da = np.where(wells.stepped, wells.A, (wells.A + wells.B) / 2)
    x = service.rho_s / service.rho_m / ((Da / wells.d) ** 2 - 1)
    return {
        "slender_frequency": slender_frequency(service.E, service.rho_m, Da, wells.d, wells.L),
        "shape_factor": _shape_factor(wells, Da, in_scope),
        "fluid_factor": np.maximum(1 - service.rho / (2 * service.rho_m), _LEAST_FACTOR),
        "sensor_factor": np.where(
            in_scope, np.maximum(1 - x / 2, _LEAST_FACTOR), 1 / np.sqrt(1 + x)
        ),
        "mounting_factor": mounting_factor(wells),
    }


def _shape_factor(wells: Wells, Da: Array, in_scope: Array) -> Array:
    """The formula where it holds; elsewhere, and for a heavy tip, the beam model if lower."""
    Hf = tapered_factor(wells.A, wells.B, wells.d, wells.L)
    if wells.stepped.any():
        step = stepped_factor(wells.A / wells.B, wells.Ls / wells.L, has_small_step(wells.as_made))
        Hf = np.where(wells.stepped, step, Hf)
    modelled = ~in_scope | (wells.as_made.t > wells.L / 10)
    if modelled.any():
        some, one, none = wells.take(modelled), np.ones(1), np.zeros(1)
        clamped = first_frequencies(some, one, one, none, none, one * np.inf)
        beam = clamped / slender_frequency(one, one, Da[modelled], some.d, some.L)
        # Out of scope, the step's coefficients mean nothing.
        unfitted = some.stepped & ~in_scope[modelled]
        Hf[modelled] = np.where(unfitted, beam, np.minimum(beam, Hf[modelled]))
    return Hf
