"""The geometry that the standard covers. Limits are inclusive, to 0.01 mm and 0.001."""

from functools import cache

import numpy as np

from twtui.methods.core.arrays import Array, Wells
from twtui.model.notes import Phrase, phrase

MAX_PRESSURE = 103e6
ONE_PIECE_LENGTH = 0.6096
STEP_TIPS = (0.0127, 0.02223)

_LENGTH, _RATIO, _STEP_TIP = 0.999e-5, 0.999e-3, 5.001e-5


def _outside(value: Array, low: float, high: float, tolerance: float) -> Array:
    return (value < low - tolerance) | (value > high + tolerance)


def has_small_step(wells: Wells) -> Array:
    """Which tips have the smaller of the two diameters that a stepped well may have."""
    return np.abs(wells.B - STEP_TIPS[0]) <= _STEP_TIP


@cache
def _limit(words: str, *millimetres: float) -> Phrase:
    return phrase(
        words, **{name: each / 1000 for name, each in zip("ab", millimetres, strict=False)}
    )


def out_of_scope(wells: Wells) -> dict[Phrase, Array]:
    """For each of the standard's limits on geometry, the wells that break it."""
    A, B, d, L = wells.A, wells.B, wells.d, wells.L
    stepped, plain, taper = wells.stepped, ~wells.stepped, B / A
    small, large = has_small_step(wells), np.abs(B - STEP_TIPS[1]) <= _STEP_TIP
    return {
        _limit("it is fabricated, not solid bar"): wells.fabricated,
        _limit("the wall at the tip is under {a:length 5}", 3): (B - d) / 2 < 0.003 - _LENGTH,
        _limit("the tip is under {a:length 5} thick", 3): wells.t < 0.003 - _LENGTH,
        _limit("the length is under {a:length 5}", 63.5): plain & (L < 0.0635 - _LENGTH),
        _limit("the bore is outside {a:length bare 5} to {b:length 5}", 3.175, 20.955): plain
        & _outside(d, 0.003175, 0.020955, _LENGTH),
        _limit("the tip diameter is outside {a:length bare 5} to {b:length 5}", 9.2, 46.5): plain
        & _outside(B, 0.0092, 0.0465, _LENGTH),
        _limit("tip ÷ root is outside 0.58 to 1"): plain & _outside(taper, 0.58, 1, _RATIO),
        _limit("bore ÷ tip is outside 0.16 to 0.71"): plain & _outside(d / B, 0.16, 0.71, _RATIO),
        _limit("the length is under twice the tip diameter"): plain & (L / B < 2 - _RATIO),
        _limit("a stepped well is under {a:length 5} long", 127): stepped & (L < 0.127 - _LENGTH),
        _limit(
            "a stepped well's bore is outside {a:length bare 5} to {b:length 5}", 6.1, 6.7
        ): stepped & _outside(d, 0.0061, 0.0067, _LENGTH),
        _limit("the step is over 60 % of the length"): wells.Ls / L > 0.6 + _RATIO,
        _limit(
            "a stepped well's tip is neither {a:length bare 5} nor {b:length 5}", 12.7, 22.23
        ): stepped & ~small & ~large,
        _limit("tip ÷ root is outside 0.5 to 0.8"): stepped
        & small
        & _outside(taper, 0.5, 0.8, _RATIO),
        _limit("tip ÷ root is outside 0.583 to 0.875"): stepped
        & large
        & _outside(taper, 0.583, 0.875, _RATIO),
    }
