"""The shanks that can be turned to size, from some roots and tips."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from twtui.assessment.fit import SLACK
from twtui.intake.wells import Shank, shape_of
from twtui.methods.core.arrays import Array
from twtui.model.well import SAME_DIAMETER


@dataclass(frozen=True, slots=True)
class Turning:
    """What a turned shank may be: its `roots` and `tips` [m], and any `shape` that is asked for.

    A tip is at least the `least_tip_ratio` of its root, unless both sizes `are_given`.
    """

    construction: str
    roots: tuple[float, ...]
    tips: tuple[float, ...]
    bore: float
    tip_thickness: float
    shape: str | None
    least_tip_ratio: float
    are_given: bool

    def shapes(self, root: float, tip: float) -> list[str]:
        """The shapes that a shank with this root and tip may have; none if they do not suit."""
        is_too_slim = tip < root * self.least_tip_ratio - SLACK and not self.are_given
        if is_too_slim or not self.bore < tip <= root + SAME_DIAMETER:
            return []
        is_straight = root - tip <= SAME_DIAMETER
        shapes = [shape_of(root, tip, stepped=False)]
        if not is_straight:
            shapes.append(shape_of(root, tip, stepped=True))
        if not self.shape or (is_straight and self.are_given):
            return shapes
        return [each for each in shapes if each == self.shape]


class TurnedShanks(NamedTuple):
    """Some `shanks`, and for each of them its root and tip [m] and whether it has a step."""

    shanks: tuple[Shank, ...]
    roots: Array
    tips: Array
    stepped: Array


@lru_cache(maxsize=64)  # there are hundreds of shanks, and the tags of a plant share them
def turned_shanks(turning: Turning) -> TurnedShanks:
    """Every shank that the turning allows, the slimmest tips first."""
    shanks = tuple(
        Shank(shape, turning.construction, root, tip, turning.bore, turning.tip_thickness)
        for tip in turning.tips
        for root in turning.roots
        for shape in turning.shapes(root, tip)
    )
    return TurnedShanks(
        shanks,
        np.array([each.root_diameter for each in shanks]),
        np.array([each.tip_diameter for each in shanks]),
        np.array([each.shape == "stepped" for each in shanks]),
    )
