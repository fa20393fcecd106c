"""Cyclic stress, and how much of it the metal can take."""

import numpy as np

from twtui.methods.core.arrays import DAMPING, Array

GREATEST_MAGNIFICATION = 1000.0
INLINE_COEFFICIENT = 0.1
THREAD_CONCENTRATION = 2.3
SUPPRESSED_BELOW = 1e5

# Sf [Pa] for class A and class B: as welded or threaded, machined full weld, no weld.
_FATIGUE_LIMITS = np.array([[20.7e6, 32.4e6, 48.3e6], [37.2e6, 62.8e6, 93.8e6]])


def fatigue_strength(class_b: Array, joint: Array) -> Array:
    """Sf [Pa], the stress amplitude that a joint stands for ever, from ASME PTC 19.3 TW's table.

    Class B, as welded, and class A with no weld:

    >>> fatigue_strength(np.array([True, False]), np.array([0, 2])).tolist()
    [37200000.0, 48300000.0]
    """
    return _FATIGUE_LIMITS[class_b.astype(int), joint]


def concentration(D: Array, fillet: Array) -> Array:
    """Stress concentration at a fillet, by ASME PTC 19.3 TW.

    Kt = 1.1 + 0.033 D/fillet, from two lengths in one unit; at most 2.2, as for a sharp corner.

    >>> concentration(0.0127, np.array([0.0032, 0])).round(2).tolist()
    [1.23, 2.2]
    """
    return np.minimum(1.1 + 0.033 * D / np.maximum(fillet, 1e-12), 2.2)


def magnification(r: Array) -> Array:
    """Magnification of a force at r times the natural frequency, by ASME PTC 19.3 TW.

    FM = 1/|1 − r²|, at most 1000, which is that of the standard's damping at resonance.

    >>> magnification(np.array([0.6, 1.0])).round(4).tolist()
    [1.5625, 1000.0]
    """
    return 1 / np.maximum(np.abs(1 - r * r), 1 / GREATEST_MAGNIFICATION)


def scruton(rho_m: Array, rho: Array, B: Array, d: Array) -> Array:
    """Scruton number of the tip, by ASME PTC 19.3 TW.

    Nsc = π² ζ (ρm/ρ)(1 − (d/B)²), with ζ = 0.0005, from densities and lengths each in one unit. The
    standard's stepped example gives 0.0297:

    >>> round(scruton(rho_m=8000, rho=968.8, B=12.7, d=6.6), 4)
    0.0297
    """
    return np.pi**2 * DAMPING * rho_m / rho * (1 - (d / B) ** 2)


def dynamic_stress(Kt: Array, G: Array, h: Array, FM: Array, FM_inline: Array) -> Array:
    """Peak cyclic stress [Pa] from lift and oscillating drag, by ASME PTC 19.3 TW.

    So = Kt G h √((0.1 FM′)² + FM²), from the plane's bending factor G, the dynamic pressure h [Pa],
    the magnification FM at the frequency ratio r, and FM′, which is that in line, at 2r.

    Far below resonance both magnifications are 1, which leaves √1.01 of the static stress:

    >>> float(dynamic_stress(Kt=2.0, G=100.0, h=1e4, FM=1.0, FM_inline=1.0).round())
    2009975.0
    """
    return Kt * G * h * np.hypot(INLINE_COEFFICIENT * FM_inline, FM)


def inline_stress(Kt: Array, G: Array, rho: Array, VIR: Array) -> Array:
    """Peak cyclic stress [Pa] at in-line resonance, by ASME PTC 19.3 TW.

    So = Kt G · 1000 · 0.1 ρ VIR²/2, from the fluid's density [kg/m³] and the velocity VIR [m/s] of
    that resonance. It is a hundred times the static stress of a unit force coefficient:

    >>> inline_stress(Kt=2.0, G=100.0, rho=2.0, VIR=10.0)
    2000000.0
    """
    return Kt * G * GREATEST_MAGNIFICATION * INLINE_COEFFICIENT * rho * VIR**2 / 2


def inline_suppressed(scruton_number: Array, reynolds: Array) -> Array:
    """Whether the well's mass damps in-line resonance out, by ASME PTC 19.3 TW.

    It does for Nsc > 2.5 and Re < 10⁵, so never with the viscosity unknown (NaN).

    >>> inline_suppressed(np.array([2.6, 2.5, 2.6]), np.array([9e4, 9e4, np.nan])).tolist()
    [True, False, False]
    """
    return (scruton_number > 2.5) & (reynolds < SUPPRESSED_BELOW)
