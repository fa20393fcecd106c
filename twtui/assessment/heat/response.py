"""How quickly the sensor follows a change: the first moment of radial conduction at the tip.

The constants ks and hc are fitted to makers' published times; docs/validation.md has the error.
"""

import math

import numpy as np

from twtui.assessment.heat.error import fin_diameter
from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.profile import area

# A steel sheath packed with magnesia [J/(m³·K)], and its effective conductivity [W/(m·K)].
SENSOR_CAPACITY = 3.5e6
SENSOR_CONDUCTIVITY = {"rtd": 0.87, "thermocouple": 2.0, "grounded": math.inf}
CONTACT = 100.0
PASTE_CONDUCTIVITY, PASTE_CAPACITY = 0.137, 1.8e6
# The bore less an unknown stem, and the most for which the contact term was fitted [m].
USUAL_CLEARANCE, FITTED_CLEARANCE = 0.0006, 0.001
# The times to 50 % and 90 % of a step, as multiples of τ.
T50, T90 = 0.75, 2.1


def air_conductivity(T: float) -> float:
    """Conductivity of air [W/(m·K)] at T [K]: 0.0259 (T/293.15)^0.8, within 5 % from 200 to 1100 K.

    >>> round(air_conductivity(673.15), 4)
    0.0504
    """
    return float(0.0259 * (T / 293.15) ** 0.8)


def film_lag(B: Array, h: Array, capacity: Array) -> Array:
    """The film's part of τ [s]: (Cw + Cg + Cs)/(π B h), from all the capacity per length [J/(m·K)].

    >>> round(film_lag(B=0.016, h=5000, capacity=730), 2)
    2.9
    """
    return capacity / (np.pi * B * h)


def wall_lag(B: Array, d: Array, k: Array, rho_c: Array, inside: Array) -> Array:
    """The wall's part of τ [s]: ρc (B² − d² − 2 d² Λ)/(16 k) + (Cg + Cs) Λ/(2π k), Λ = ln(B/d).

    `inside` is Cg + Cs [J/(m·K)]. With a pinhole for a bore it is a solid rod's ρc B²/(16 k):

    >>> round(float(wall_lag(B=0.016, d=1e-9, k=16, rho_c=4e6, inside=0)), 2)
    4.0
    """
    spread = np.log(B / d)
    own = rho_c * (B * B - d * d - 2 * d * d * spread) / (16 * k)
    return own + inside * spread / (2 * np.pi * k)


def gap_lag(d: Array, ds: Array, kg: Array, hc: float, Cs: Array, Cg: Array) -> Array:
    """The gap's part of τ [s]: (Cs + Cg/2) λ/(2π kg + π ds hc λ), with λ = ln(d/ds).

    The gap of conductivity kg [W/(m·K)] and the contact hc [W/(m²·K)] pass heat side by side.
    A 6 mm stem in a 7 mm bore, in air:

    >>> round(float(gap_lag(d=0.007, ds=0.006, kg=0.0259, hc=100, Cs=99.0, Cg=0)), 1)
    33.7
    """
    spread = np.log(d / ds)
    return (Cs + Cg / 2) * spread / (2 * np.pi * kg + np.pi * ds * hc * spread)


def sensor_lag(ds: Array, ks: Array) -> Array:
    """The sensor's own part of τ [s]: ρcs ds²/(16 ks). A 6 mm RTD:

    >>> round(sensor_lag(ds=0.006, ks=0.87), 1)
    9.1
    """
    return SENSOR_CAPACITY * ds * ds / (16 * ks)


def response_parts(
    wells: Wells, h: Array, k: Array, rho_c: Array, stem: Array, ks: Array, kg: Array, rho_cg: Array
) -> dict[str, Array]:
    """τ to 63 % [s] and its parts, by the names under which they are reported. NaN is no stem."""
    B, d = wells.B, wells.d
    ds = np.where(np.isnan(stem), np.maximum(d - USUAL_CLEARANCE, d / 2), np.minimum(stem, d))
    Cg, Cs = rho_cg * area(d, ds), SENSOR_CAPACITY * area(ds, 0)
    parts = {
        "response_film": film_lag(B, h, rho_c * area(B, d) + Cg + Cs),
        "response_wall": wall_lag(B, d, k, rho_c, Cg + Cs),
        "response_gap": gap_lag(d, ds, kg, CONTACT, Cs, Cg),
        "response_sensor": sensor_lag(ds, ks),
    }
    tau = sum(parts.values())
    untouched = tau - parts["response_gap"] + gap_lag(d, ds, kg, 0, Cs, Cg)
    return {"response_time": tau, "response_t50": T50 * tau, "response_t90": T90 * tau} | {
        **{name: part + 0 * tau for name, part in parts.items()},
        "response_no_contact": np.where(d - ds > FITTED_CLEARANCE + 1e-9, untouched, np.nan),
    }


def metal_time_constant(wells: Wells, U: Array, heat_capacity: Array) -> Array:
    """The time constant [s] of the wetted metal alone: mass·cp/(U·surface).

    `heat_capacity` is ρm·cp [J/(m³·K)].
    """
    D, wetted = fin_diameter(wells), np.maximum(wells.L - wells.L0, 0)
    volume = area(D, wells.d) * wetted + np.pi / 4 * wells.d**2 * wells.t
    return heat_capacity * volume / (U * np.pi * D * (wetted + D / 4))
