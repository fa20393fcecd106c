"""How stiffly a pipe's wall holds a branch against rocking."""

from typing import NamedTuple

import numpy as np

from twtui.methods.core.arrays import Array


class Fit(NamedTuple):
    """The constants of `wall_stiffness` for one direction of rocking."""

    a: float
    b: float
    p: float
    r: float
    e: float


# Lift rocks the branch across the pipe, and drag along it.
DIRECTIONS = {
    "lift": Fit(0.566, 2.79, 1.467, 0.92, 0.76),
    "drag": Fit(0.250, 1.525, 2.77, -0.13, 1.05),
}


def wall_stiffness(E: Array, Do: Array, T: Array, do: Array, t: Array, fit: Fit) -> Array:
    """Rotational stiffness [N·m/rad] of a pipe Do × T under a branch do × t [m], of modulus E [Pa].

    K = E T³/(Cb + Ch), with Ch = 2.85 (T/do)³ (do/t)^0.37 and
    Cb = a ln[1 + (b √(Do T)/do)^p] (1 − do/Do)^r [1 + e/(1 + (t/(0.41 T))²)].
    A fit to 80 solid finite-element models: 3.5 % rms and 12 % at worst. See `out_of_range`.

    NPS 1-1/2 schedule 80 on NPS 12 schedule 40, in kN·m/rad:

    >>> pipe = dict(E=195e9, Do=0.3238, T=0.01031, do=0.0483, t=0.00508)
    >>> [round(float(wall_stiffness(**pipe, fit=fit)) / 1e3) for fit in DIRECTIONS.values()]
    [165, 291]
    """
    a, b, p, r, e = fit
    hole = 2.85 * (T / do) ** 3 * (do / t) ** 0.37
    spread = np.log1p((b * np.sqrt(Do * T) / do) ** p)
    bending = a * spread * (1 - do / Do) ** r * (1 + e / (1 + (t / (0.41 * T)) ** 2))
    return E * T**3 / (bending + hole)


def out_of_range(Do: float, T: float, do: float, t: float) -> str | None:
    """The proportion that lies outside the fit, in words; None if the fit holds.

    >>> out_of_range(Do=0.0603, T=0.0039, do=0.0483, t=0.0051)
    "the branch is 0.8 of the pipe's diameter, and the model covers 0.04 to 0.55"
    """
    ranges = {
        "the pipe's diameter is {:.3g} times its wall": (Do / T, 8, 170),
        "the branch is {:.2g} of the pipe's diameter": (do / Do, 0.04, 0.55),
        "the branch's wall is {:.2g} of its diameter": (t / do, 0.05, 0.35),
    }
    return next(
        (
            f"{words.format(value)}, and the model covers {low} to {high}"
            for words, (value, low, high) in ranges.items()
            if not low <= value <= high
        ),
        None,
    )
