"""The geometry that the standard covers. Limits are inclusive, to 0.01 mm and 0.001."""

import numpy as np

from twtui.methods.core.arrays import Array, Wells

MAX_PRESSURE = 103e6
ONE_PIECE_LENGTH = 0.6096
STEP_TIPS = (0.0127, 0.02223)

_LENGTH, _RATIO, _STEP_TIP = 0.999e-5, 0.999e-3, 5.001e-5


def _outside(value: Array, low: float, high: float, tolerance: float) -> Array:
    return (value < low - tolerance) | (value > high + tolerance)


def has_small_step(wells: Wells) -> Array:
    return np.abs(wells.B - STEP_TIPS[0]) <= _STEP_TIP


def out_of_scope(wells: Wells) -> dict[str, Array]:
    A, B, d, L = wells.A, wells.B, wells.d, wells.L
    stepped, plain, taper = wells.stepped, ~wells.stepped, B / A
    small, large = has_small_step(wells), np.abs(B - STEP_TIPS[1]) <= _STEP_TIP
    return {
        "it is fabricated, not solid bar": wells.fabricated,
        "the wall at the tip is under 3 mm": (B - d) / 2 < 0.003 - _LENGTH,
        "the tip is under 3 mm thick": wells.t < 0.003 - _LENGTH,
        "the length is under 63.5 mm": plain & (L < 0.0635 - _LENGTH),
        "the bore is outside 3.175 to 20.955 mm": plain & _outside(d, 0.003175, 0.020955, _LENGTH),
        "the tip diameter is outside 9.2 to 46.5 mm": plain & _outside(B, 0.0092, 0.0465, _LENGTH),
        "tip ÷ root is outside 0.58 to 1": plain & _outside(taper, 0.58, 1, _RATIO),
        "bore ÷ tip is outside 0.16 to 0.71": plain & _outside(d / B, 0.16, 0.71, _RATIO),
        "the length is under twice the tip diameter": plain & (L / B < 2 - _RATIO),
        "a stepped well is under 127 mm long": stepped & (L < 0.127 - _LENGTH),
        "a stepped well's bore is outside 6.1 to 6.7 mm": stepped
        & _outside(d, 0.0061, 0.0067, _LENGTH),
        "the step is over 60 % of the length": wells.Ls / L > 0.6 + _RATIO,
        "a stepped well's tip is neither 12.7 nor 22.23 mm": stepped & ~small & ~large,
        "tip ÷ root is outside 0.5 to 0.8": stepped & small & _outside(taper, 0.5, 0.8, _RATIO),
        "tip ÷ root is outside 0.583 to 0.875": stepped
        & large
        & _outside(taper, 0.583, 0.875, _RATIO),
    }
