"""The order in which the rules try shanks: tubes, then each tip with ever wider roots."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from twtui.assessment.fit import SLACK
from twtui.design.search.lengths import MILLIMETRE, round_down
from twtui.design.search.space import Space
from twtui.intake.wells import Shank

LadderMove = Literal["tube", "solid", "widen", "tip"]


@dataclass(frozen=True, slots=True)
class Attempt:
    """A shank to try, and the kind of move that leads to it."""

    move: LadderMove
    shank: Shank


def ladder(space: Space, *, tubes_first: bool) -> list[Attempt]:
    """The shanks to try, in order. The list is finite, which is why the machine always ends."""
    tubes = sorted(space.tubes, key=lambda shank: shank.tube is None and shank.shape != "straight")
    attempts = [Attempt("tube", shank) for shank in tubes] if tubes_first else []
    return attempts + list(_solids(space))


def _solids(space: Space) -> Iterator[Attempt]:
    brief, rules = space.brief, space.rules
    families: dict[tuple[str, float], list[Shank]] = {}
    for shank in space.solids:
        families.setdefault((shank.shape, shank.tip_diameter), []).append(shank)
    steps = [key for key in families if key[0] == "stepped"]
    wants_step = brief.sensor in ("rtd", "other") or len(steps) == len(families)
    # The standard has only two stepped tips, which are tried once, after the first straight well.
    fixed_steps = bool(space.method.step_tips)
    widened = "stepped" if wants_step and steps and not fixed_steps else "tapered"
    tips = sorted({tip for _, tip in families if _is_whole(tip) or tip == brief.tip_diameter})
    move: LadderMove = "solid"
    pending = steps if wants_step and fixed_steps else []
    for tip in tips or [0.0]:
        for shank in families.get(("straight", tip), []):
            yield Attempt(move, shank)
            move = "tip"
        for key in pending:
            yield from _widening(families[key], 0, rules.next_widening)
        pending = []
        roots = families.get((widened, tip), [])
        yield from _widening(
            roots, 0 if brief.root_diameter else tip + rules.first_widening, rules.next_widening
        )


def _widening(shanks: list[Shank], least: float, step: float) -> Iterator[Attempt]:
    for shank in shanks:
        root = shank.root_diameter
        if root >= least - SLACK and (_is_whole(root) or len(shanks) == 1):
            yield Attempt("widen", shank)
            least = root + step


def _is_whole(diameter: float) -> bool:
    return round_down(diameter, MILLIMETRE) == diameter
