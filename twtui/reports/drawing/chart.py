"""The resonance chart's data: frequency ratio against velocity, from a finished result."""

import math
from dataclasses import dataclass

import numpy as np

from twtui.methods.core.analysis import PLAIN_STROUHAL
from twtui.methods.registry import METHODS
from twtui.methods.tw2016.method import INLINE_BAND, TRANSVERSE_LIMIT
from twtui.model.result import Result
from twtui.units.display import Display

BANDS = (("in-line resonance", *INLINE_BAND), ("transverse resonance", TRANSVERSE_LIMIT, 1.2))


@dataclass(frozen=True, slots=True)
class Resonance:
    """A resonance chart, with velocities in display units. `marks` are (case, velocity, ratio)."""

    curve: list[tuple[float, float]]
    marks: list[tuple[str, float, float]]
    largest: float | None
    top_velocity: float
    top_ratio: float


def ticks(low: float, high: float, most: int = 8) -> list[float]:
    """Round numbers along an axis.

    >>> ticks(0, 23, most=5)
    [0.0, 5.0, 10.0, 15.0, 20.0]
    """
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(n * power for n in (1, 2, 5, 10) if (high - low) / (n * power) <= most * 1.0001)
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def resonance(result: Result, show: Display) -> Resonance | None:
    """The governing case's curve, with every case marked."""
    case, well = result.governing, result.well
    frequency = case.values.get("natural_frequency") if case else None
    if not case or not well or not frequency:
        return None
    values, B = case.values, well.tip_diameter
    marks = [
        (c.case, v, r)
        for c in result.cases
        if (v := c.values["velocity"]) is not None
        and (r := c.values.get("frequency_ratio")) is not None
    ]
    top_ratio = max([1.25, *(1.1 * r for _, _, r in marks)])
    top = max([top_ratio * frequency * B / PLAIN_STROUHAL, *(1.1 * v for _, v, _ in marks)])
    V = np.linspace(0, top, 120)
    reynolds = V * B * (values["density"] or 0) / (values["viscosity"] or np.nan)
    ratios = METHODS[result.method].strouhal(reynolds) * V / (B * frequency)
    if (
        well.corrosion_allowance
        and (at := values["velocity"])
        and (ratio := values.get("frequency_ratio"))
    ):
        # A corroded tip sheds faster than the one that was made.
        ratios *= ratio / max(float(np.interp(at, V, ratios)), 1e-12)
    speed = show.number(1.0, "velocity")
    return Resonance(
        [
            (v * speed, r)
            for v, r in zip(V.tolist(), ratios.tolist(), strict=True)
            if r <= top_ratio
        ],
        [(name, v * speed, r) for name, v, r in marks],
        result.max_velocity_passing and min(result.max_velocity_passing, top) * speed,
        top * speed,
        top_ratio,
    )
