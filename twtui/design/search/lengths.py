"""The lengths that a brief allows."""

import math
from dataclasses import dataclass
from functools import lru_cache

from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.reference.records.rules import ShopRules

MILLIMETRE = 0.001
# No search needs to go further, and a mistyped limit must not exhaust the memory.
LONGEST_RANGE = 2.0
# A stock length may put the tip this share of the way across the pipe, and no further.
FURTHEST = 0.75


def round_down(value: float, step: float) -> float:
    """The greatest multiple of the step that is not above the value."""
    return round(math.floor(round(value / step, 6)) * step, 9)


def round_up(value: float, step: float) -> float:
    """The least multiple of the step that is not below the value."""
    return round(math.ceil(round(value / step, 6)) * step, 9)


@dataclass(frozen=True, slots=True)
class Lengths:
    """The range of lengths that a design may have, and the `first` to try [m].

    `basis` names the rule that applies; `last_resort` is how short, if nothing else holds.
    """

    basis: str
    first: float
    shortest: float
    longest: float
    last_resort: float | None = None

    def grid(self, step: float, shortest: float | None = None) -> list[float]:
        """Multiples of the step, with both limits and the first length."""
        low = shortest or self.shortest
        high = min(self.longest, low + LONGEST_RANGE)
        steps = range(round(round_up(low, step) / step), round(round_down(high, step) / step) + 1)
        return sorted({low, self.first, self.longest, *(round(n * step, 9) for n in steps)})


@lru_cache(maxsize=1024)  # the tags of a plant have few different ranges
def in_whole_steps(
    lengths: Lengths, step: float, shortest: float, given: tuple[float | None, ...]
) -> tuple[float, ...]:
    """Those of the grid's lengths that are whole steps or were `given`; all of them if none is."""
    grid = lengths.grid(step, shortest)
    return tuple([L for L in grid if L in given or round_up(L, step) == L] or grid)


def least_immersion(brief: Brief, rules: ShopRules) -> float:
    """How much of the well must be in the flow."""
    wanted = max(rules.min_immersion, brief.sensing_length or 0)
    across = brief.installation.across
    return wanted if across is None else min(wanted, across / 2)


def shortest_in_flow(brief: Brief, rules: ShopRules) -> float:
    """The shortest length that puts the sensor in the flow, whatever the user's limits."""
    near_wall = brief.installation.near_wall
    immersed = near_wall + least_immersion(brief, rules) if near_wall else 0
    if brief.support_position:
        immersed = max(immersed, brief.support_position + least_immersion(brief, rules))
    return max(round_up(immersed, MILLIMETRE), brief.sensing_length or 0)


def allowed_lengths(brief: Brief, context: Context) -> Lengths:
    """The lengths that the brief's limits and pipe allow, or else the shop's usual ones."""
    rules, site = context.reference.rules, brief.installation
    if fixed := brief.length or (brief.max_length if brief.min_length is None else None):
        return Lengths("fixed", fixed, fixed, fixed)
    floor = shortest_in_flow(brief, rules)
    ceiling = (
        math.inf
        if site.far_wall is None
        else round_down(site.far_wall - rules.far_wall_clearance, MILLIMETRE)
    )
    centre = None
    if site.across and site.stand_off_known:
        centre = round(site.near_wall + site.across / 2, 3)

    last_resort = None
    if brief.min_length:
        basis = "range" if brief.max_length else "shortest"
        longest = brief.max_length or max(brief.min_length * rules.length_reach, floor)
        longest = max(min(longest, ceiling), brief.min_length)
        shortest = min(max(brief.min_length, floor), longest)
        first = centre or (shortest + longest) / 2
    elif centre:
        basis, first, shortest = (
            "pipe",
            centre,
            floor or round_up(least_immersion(brief, rules), MILLIMETRE),
        )
        # In a small pipe, a tip past the centre may be what brings the well into scope.
        longest = max(centre, shortest, min(rules.last_resort_length, ceiling))
    else:
        offset = round_up(site.shielded, MILLIMETRE)
        if brief.highest_velocity is None:
            basis = "unknown"
            first = offset + max(
                rules.default_length, (brief.sensing_length or 0) + rules.min_immersion
            )
        else:
            basis, first = "open", offset + (rules.default_shortest + rules.default_longest) / 2
        longest = max(min(max(offset + rules.default_longest, first), ceiling), floor)
        shortest = min(max(offset + rules.default_shortest, floor), longest)
        last_resort = min(max(offset + rules.last_resort_length, floor), shortest)
        first = (shortest + longest) / 2 if basis == "open" else first
    first = min(max(first, shortest), longest)
    shorter = last_resort if last_resort != shortest else None
    return Lengths(basis, round(first, 9), round(shortest, 9), round(longest, 9), shorter)
