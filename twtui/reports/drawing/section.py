"""A well in section. Metres: x runs along the axis from the root to the tip, and y across it."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from twtui.model.well import Well
from twtui.reference.records.practice import metres
from twtui.reports.drawing.heads import head_of
from twtui.reports.drawing.heads.head import Head, SensorThread, sensor_thread_of
from twtui.reports.drawing.paper import Outline, Point, rectangle
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.view import View

# Model-written sizes [m]: how far a tube enters its adapter, the length of a collar, the size of
# the small welds that hold them, and the least depth and wall of a thread that is worth tapping.
TUBE_SOCKET, COLLAR_LENGTH, _SMALL_WELD = 0.01, 0.01, 0.003
_LEAST_TAPPING, _LEAST_WALL = 0.01, 0.001
# A female thread's minor diameter as a share of its major, for the eye.
_MINOR = 0.85


@dataclass(frozen=True, slots=True)
class Tapping:
    """The sensor's thread as it is cut."""

    thread: SensorThread
    depth: float


@dataclass
class WellSection:
    """The whole well, both sides of the axis.

    `body` are the cut faces of the piece that has the shank, and `others` those of a flange, an
    adapter or a collar. A tube ends at the x of its `joint` with the adapter.
    """

    head: Head
    tapping: Tapping | None
    joint: float | None = None
    body: list[Outline] = field(default_factory=list)
    others: list[Outline] = field(default_factory=list)
    welds: list[Outline] = field(default_factory=list)
    edges: list[Outline] = field(default_factory=list)
    thin: list[Outline] = field(default_factory=list)
    phantom: list[Outline] = field(default_factory=list)

    @property
    def top(self) -> Point:
        """The corner of the head's top."""
        return self.head.outside[0]

    @property
    def left(self) -> float:
        """The x at which the metal starts."""
        return min(x for face in (*self.body, *self.others) for x, _ in face)

    @property
    def radius(self) -> float:
        """How far anything reaches from the axis."""
        return max(y for face in (*self.body, *self.others, *self.phantom) for _, y in face)


def section_of(well: Well, shop: Shop) -> WellSection:
    """The well in section: its head, its shank and bore, and any collar."""
    head = head_of(well, shop)
    section = WellSection(
        head,
        _tapping(well, head, shop),
        body=_mirrored(*head.rim),
        others=_mirrored(*head.flange),
        welds=_mirrored(*head.welds),
        edges=_mirrored(*head.edges),
        thin=_mirrored(*head.thin),
        phantom=_mirrored(*head.phantom),
    )
    if well.construction == "solid":
        _add_bar(section, well, shop)
    else:
        _add_tube(section, well)
    _add_collar(section, well)
    return section


def draw_section(view: View, section: WellSection) -> None:
    """Put the cut faces on the paper, hatched, with all their lines."""
    for face in section.body:
        view.face(face, "hatch")
    for face in section.others:
        view.face(face, "other hatch")
    for weld in section.welds:
        view.face(weld, "solid", "thin")
    for line in section.edges:
        view.line(line, "outline")
    for line in section.thin:
        view.line(line, "thin")
    for outline in section.phantom:
        view.line([*outline, outline[0]], "phantom")
    for (start, y), (end, _) in _mirrored(*section.head.centres):
        view.axis(start, end, y)


def radius_at(well: Well, x: float) -> float:
    """The shank's radius at a distance from the root."""
    for (x0, one), (x1, other) in pairwise(well.stations):
        if x0 <= x <= x1 and x1 > x0:
            return (one + (other - one) * (x - x0) / (x1 - x0)) / 2
    return well.tip_diameter / 2


def _mirrored(*outlines: Outline) -> list[Outline]:
    return [side for each in outlines for side in (each, [(x, -y) for x, y in each])]


def _closed(outside: Outline, bore: Outline, well: Well) -> list[Outline]:
    """The faces between an outside and a bore, which both run towards the tip."""
    if not well.tip_thickness:
        return _mirrored([*outside, *reversed(bore)])
    lower = [(x, -y) for x, y in (*reversed(outside), *bore)]
    return [[*outside, *lower, *reversed(bore)]]


def _add_bar(section: WellSection, well: Well, shop: Shop) -> None:
    """One piece, drilled so that the drill's point leaves the tip its whole thickness."""
    radius, bottom = well.bore / 2, well.length - well.tip_thickness
    bore = [*_mouth(section, radius), (bottom, radius)]
    if well.tip_thickness:
        cone = bottom - radius / math.tan(math.radians(shop.rules.drill_point / 2))
        bore[-1:] = [(cone, radius), (bottom, 0.0)]
        section.edges.append([(cone, radius), (cone, -radius)])
    section.body += _closed([*section.head.outside, *_shank(well)], bore, well)


def _add_tube(section: WellSection, well: Well) -> None:
    """A tube with its end welded in, and the head as an adapter of its own."""
    outside, outer, inner = section.head.outside, well.root_diameter / 2, well.bore / 2
    end, end_radius = outside[-1]
    joint = end
    if end == 0:
        free = -section.top[0] - (section.tapping.depth if section.tapping else 0)
        has_socket = end_radius - outer >= _LEAST_WALL and free > TUBE_SOCKET
        joint = -TUBE_SOCKET if has_socket else 0.0
        size = min(_SMALL_WELD, end_radius - outer if has_socket else outer - inner)
        weld = [(0.0, outer + size), (0.0, outer), (-size, outer)]
        butt = [(-size / 2, outer), (size / 2, outer), (0.0, inner)]
        section.welds += _mirrored(weld if has_socket else butt)
    mouth = _mouth(section, inner)
    _, drilled = mouth[-1]
    socket = [(end, outer), (joint, outer), (joint, drilled)]
    # The adapter and a welded flange meet, so they are hatched opposite ways.
    faces = section.body if end < 0 else section.others
    faces += _mirrored([*outside, *socket, *reversed(mouth)])
    bottom = well.length - well.tip_thickness
    section.body += _closed(
        [(joint, outer), *_shank(well)], [(joint, inner), (bottom, inner)], well
    )
    section.edges.append([(joint, inner), (joint, -inner)])
    section.joint = joint
    if well.tip_thickness:
        tip, size = well.tip_diameter / 2, min(_SMALL_WELD, well.tip_thickness) / 2
        section.welds += _mirrored([(bottom - size, tip), (bottom + size, tip), (bottom, inner)])


def _tapping(well: Well, head: Head, shop: Shop) -> Tapping | None:
    """The sensor's thread as it is cut.

    None if the thread's size is unknown, or the head or a bar's bore leaves no room for it.
    """
    thread = sensor_thread_of(well)
    if thread is None or (well.construction == "solid" and well.bore >= _MINOR * thread.diameter):
        return None
    (top, _), (end, _) = head.outside[0], head.outside[-1]
    least = thread.diameter / 2 + _LEAST_WALL
    too_thin = next((x for x, radius in head.outside if radius < least), end)
    depth = min(metres(shop.rules.tapping), too_thin - top - 2 * _LEAST_WALL)
    return Tapping(thread, round(depth, 9)) if depth >= _LEAST_TAPPING else None


def _mouth(section: WellSection, radius: float) -> Outline:
    """The start of a bore of this radius, with the sensor's thread, whose lines it adds."""
    top = section.top[0]
    if section.tapping is None:
        section.edges.append([(top, radius), (top, -radius)])
        return [(top, radius)]
    major, end = section.tapping.thread.diameter / 2, top + section.tapping.depth
    minor = _MINOR * major
    section.thin += _mirrored([(top, major), (end, major), (end, minor)])
    section.edges += [[(x, minor), (x, -minor)] for x in (top, end)]
    return [(top, minor), (end, minor), (end, min(radius, minor))]


def _shank(well: Well) -> Outline:
    points = [(x, diameter / 2) for x, diameter in well.stations]
    if well.step_length and well.step_fillet and not well.profile:
        corner, shoulder = points[2], (well.root_diameter / 2 - well.tip_diameter / 2)
        points[2:3] = _fillet(corner, min(well.step_fillet, shoulder))
    if well.root_fillet:
        root, (next_x, _) = points[:2]
        points[:1] = _fillet(root, min(well.root_fillet, next_x / 2))
    return points


def _fillet(corner: Point, radius: float) -> Outline:
    angles = (math.pi / 2 * n / 6 for n in range(7))
    x, y = corner
    return [(x + radius * (1 - math.cos(a)), y + radius * (1 - math.sin(a))) for a in angles]


def _add_collar(section: WellSection, well: Well) -> None:
    """A ring round the shank; only its outline while the nozzle's bore is unknown."""
    if (x := well.support_position) is None:
        return
    start, end, inner = x - COLLAR_LENGTH / 2, x + COLLAR_LENGTH / 2, radius_at(well, x)
    if well.collar_diameter:
        section.others += _mirrored(rectangle(start, end, inner, well.collar_diameter / 2))
    else:
        section.phantom += _mirrored(rectangle(start, end, inner, 1.5 * inner))
