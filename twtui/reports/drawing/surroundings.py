"""The nozzle and the pipe round a well, in the well's own metres: x along it, and y across."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from twtui.model.connection_kinds import BOSS, PIPE_WALL
from twtui.model.well import Installation, Well
from twtui.reference.catalogue import Reference
from twtui.reference.connections import nozzle_under
from twtui.reports.drawing.paper import Outline, Point, rectangle
from twtui.reports.drawing.view import within

# Sizes that are only for the eye [m]: a wall that is not known, and a nozzle's.
_THIN_WALL, _NOZZLE_WALL = 0.002, 0.006
# A long-radius elbow bends on this multiple of its bore.
_BEND = 1.5
# An elbow is shown for no more than this multiple of the well's length.
_LARGE_ELBOW = 1.6
_STEPS = 24

# The x of a pipe's surface at a y.
Surface = Callable[[float], float]


@dataclass
class Surroundings:
    """The cut `walls`, the pipe's `centre` line, and the `flow` as an arrow from tail to point.

    `right` is the x at which the picture ends. `has_far_wall` says whether that wall is in it.
    """

    walls: list[Outline]
    flow: tuple[Point, Point]
    right: float
    centre: Outline = field(default_factory=list)
    has_far_wall: bool = False


def stand_off(site: Installation) -> float:
    """The length that places the root: as given, or else as is usual."""
    if site.heights:
        return site.heights.usual
    return (site.nozzle_height if site.shielded_length is None else site.shielded_length) or 0.0


def stand_name(well: Well, site: Installation) -> str:
    """What the well stands on. A weld-in well that is given a height has a boss."""
    stand = well.kind.stand
    return (BOSS if stand is PIPE_WALL and stand_off(site) else stand).name


def surroundings_of(
    well: Well, site: Installation, reach: float, farthest: float, reference: Reference
) -> Surroundings:
    """The nozzle and pipe within `reach` of the axis. A far wall beyond `farthest` is left out."""
    nozzle = nozzle_under(well.connection, site, reference)
    least = site.least_bore or well.widest + reference.rules.nozzle_clearance
    tube = well.fitting.face if well.fitting and well.kind.opening == "tube" else None
    opening = (site.nozzle_bore or tube or (nozzle.bore if nozzle else least)) / 2
    if site.in_elbow and site.pipe_bore:
        return _elbow(well, site, site.pipe_bore, opening, reach)
    near, far = site.near_wall, site.far_wall
    wall = (site.pipe_wall or _THIN_WALL) * site.slant
    lean = math.sqrt(site.slant**2 - 1)

    def along(x: float) -> Outline:
        return [(x - lean * reach, -reach), (x + lean * reach, reach)]

    branch = _Branch(well, opening, lambda y: near - wall + lean * y, lambda y: near + lean * y)
    walls = [*branch.sides(-reach), *branch.sides(reach)]
    right = max(well.length, near + lean * reach) + 0.1 * well.length
    # An angled well points into the flow.
    x = near + (min(far or right, right) - near) / 3
    flow = (x + lean * reach, reach), (x + lean * 0.6 * reach, 0.6 * reach)
    found = Surroundings(walls, flow, max(right, x + lean * reach))
    if far is not None and far <= farthest:
        walls.append([*along(far), *reversed(along(far + wall))])
        found.right, found.has_far_wall = max(far + wall + lean * reach, well.length), True
    if far is not None and (near + far) / 2 + lean * reach <= found.right:
        found.centre = along((near + far) / 2)
    return found


def _elbow(
    well: Well, site: Installation, bore: float, opening: float, reach: float
) -> Surroundings:
    """The well enters by the bend's back, and points upstream along one leg."""
    radius, wall = bore / 2, site.pipe_wall or _THIN_WALL
    bend = _BEND * bore
    # The x at which the bend ends, and the leg that holds the tip begins.
    straight = site.near_wall + math.sqrt((bend + radius) ** 2 - bend**2)
    right = max(straight, well.length) + max(bore, 0.15 * well.length)

    def back(offset: float) -> Surface:
        return lambda y: straight - math.sqrt(max((bend + offset) ** 2 - (y + bend) ** 2, 0))

    def arc(offset: float) -> Outline:
        """Along the other leg and round the bend, as far as it is within reach."""
        angles = (math.pi / 2 * n / _STEPS for n in range(_STEPS + 1))
        size = bend + offset
        points = [(straight - size * math.cos(a), size * math.sin(a) - bend) for a in angles]
        return [*((x, y) for x, y in points if y >= -reach), (right, offset)]

    branch = _Branch(well, min(opening, radius), back(radius + wall), back(radius))
    outer = [(back(radius + wall)(y), y) for y in (radius + wall * n / 4 for n in range(5))]
    leg = [*outer, (right, radius + wall), (right, radius)]
    walls = [*branch.sides(-min(bend, reach)), *branch.sides(radius, leg)]
    walls.append([*arc(-radius), *reversed(arc(-radius - wall))])
    # Of a large elbow, only the part near the well is shown.
    shown = min(right, max(_LARGE_ELBOW * well.length, 1.2 * site.near_wall))
    y = min(radius / 2, 0.7 * reach)
    flow = (shown, y), (shown - min(0.7 * bore, 0.3 * well.length), y)
    centre = [point for point in arc(0.0)[:-1] if point[0] <= shown]
    cut = filter(None, (within(each, shown, reach) for each in walls))
    return Surroundings(list(cut), flow, shown, centre if len(centre) > 1 else [])


@dataclass(frozen=True, slots=True)
class _Branch:
    """The wall that the well passes through, with its nozzle or boss of the radius `opening`."""

    well: Well
    opening: float
    outside: Surface
    inside: Surface

    def sides(self, end: float, beyond: Sequence[Point] = ()) -> list[Outline]:
        """The pipe's wall from the opening out to y = `end`, and the branch on that side.

        The wall may run on from there, by the points `beyond`.
        """
        well, opening, side = self.well, self.opening, math.copysign(1, end)
        ys = [side * opening + (end - side * opening) * n / _STEPS for n in range(_STEPS + 1)]
        wall = [*((self.outside(y), y) for y in ys), *beyond]
        wall += [(self.inside(y), y) for y in reversed(ys)]
        if self.outside(0) < _THIN_WALL and not well.kind.stand.has_flange:
            return [wall]
        holder = self._holder()
        outer = opening + (_THIN_WALL if well.kind.opening == "tube" else _NOZZLE_WALL)
        if holder and well.kind.part == "turned":
            outer = max(outer, *(y for _, y in holder))
        foot = [(self.outside(side * y), side * y) for y in (outer, opening)]
        branch = [(0.0, side * opening), (0.0, side * outer), *foot]
        return [wall, branch, *([[(x, side * y) for x, y in holder]] if holder else [])]

    def _holder(self) -> Outline:
        """The mating flange or ferrule, or the part of a boss that is round the thread or body."""
        fitting, kind = self.well.fitting, self.well.kind
        if fitting is None:
            return []
        if kind.stand.has_flange:
            thickness = min(fitting.length, max(self.outside(0), 0) / 2)
            return rectangle(0.0, thickness, self.opening + _NOZZLE_WALL, fitting.diameter / 2)
        if kind.part == "ferrule":
            radius = self.opening + _THIN_WALL
            return rectangle(0.0, _THIN_WALL, radius, radius + _NOZZLE_WALL)
        if kind.part != "turned":
            return []
        radius = fitting.diameter / 2
        return rectangle(-0.7 * fitting.length, 0.0, radius, radius + _NOZZLE_WALL)
