"""Cyclic stress, and how much of it the metal can take."""

import numpy as np

from twtui.methods.core.arrays import DAMPING, Array

GREATEST_MAGNIFICATION = 1000.0
INLINE_COEFFICIENT = 0.1
THREAD_CONCENTRATION = 2.3

# Sf [Pa] for class A and class B: as welded or threaded, machined full weld, no weld.
_FATIGUE_LIMITS = np.array([[20.7e6, 32.4e6, 48.3e6], [37.2e6, 62.8e6, 93.8e6]])


def fatigue_strength(class_b: Array, joint: Array) -> Array:
    """Sf [Pa], the stress amplitude that the joint stands for ever."""
    return _FATIGUE_LIMITS[class_b.astype(int), joint]


def concentration(D: Array, fillet: Array) -> Array:
    """Kt = 1.1 + 0.033 D/fillet, at most 2.2, which is also that of a sharp corner.

    >>> concentration(0.0127, np.array([0.0032, 0])).round(2).tolist()
    [1.23, 2.2]
    """
    return np.minimum(1.1 + 0.033 * D / np.maximum(fillet, 1e-12), 2.2)


def magnification(r: Array) -> Array:
    """1/|1 − r²|, at most 1000, for a force at r times the natural frequency."""
    return 1 / np.maximum(np.abs(1 - r * r), 1 / GREATEST_MAGNIFICATION)


def scruton(rho_m: Array, rho: Array, B: Array, d: Array) -> Array:
    """Nsc = π² ζ (ρm/ρ)(1 − (d/B)²), with ζ = 0.0005. The stepped example gives 0.0297:

    >>> round(scruton(rho_m=8000, rho=968.8, B=12.7, d=6.6), 4)
    0.0297
    """
    return np.pi**2 * DAMPING * rho_m / rho * (1 - (d / B) ** 2)
