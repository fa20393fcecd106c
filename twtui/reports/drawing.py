"""The geometry of a well's drawing, for the terminal, the PDF and the DXF alike.

Metres. x runs along the axis from the root towards the tip, and y across it.
"""

from dataclasses import dataclass

from twtui.model.well import FLANGED, Fitting, Installation, Well

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Span:
    """A length along the axis, measured from features at radius `y_start` and `y_end`."""

    symbol: str
    start: float
    end: float
    y_start: float
    y_end: float


@dataclass(frozen=True, slots=True)
class Diameter:
    symbol: str
    x: float
    size: float


@dataclass(frozen=True, slots=True)
class Drawing:
    """`outline` is the cut face, closed: over the top, round the tip and back through the bore."""

    outline: list[Point]
    spans: list[Span]
    diameters: list[Diameter]
    schematic: bool

    @property
    def left(self) -> float:
        return self.outline[0][0]

    @property
    def radius(self) -> float:
        return max(y for _, y in self.outline)


def draw(well: Well) -> Drawing:
    """The head, and a connection whose size is not known, are only indicated."""
    A, B, d, L = well.root_diameter, well.tip_diameter, well.bore, well.length
    fitting = well.fitting or (
        Fitting("flange", 4 * A, 0.7 * A)
        if well.mounting in FLANGED
        else Fitting("thread", 1.2 * A, A)
    )
    head = (
        max(
            well.head_diameter,
            A,
            fitting.diameter * {"thread": 1.15, "socket": 1, "flange": 0}[fitting.kind],
        )
        / 2
    )
    back = -fitting.length
    left = back - well.lagging - well.head_length
    outside = [
        (left, head),
        (back, head),
        (back, fitting.diameter / 2),
        (0.0, fitting.diameter / 2),
    ]
    outside += [(x, diameter / 2) for x, diameter in well.stations]
    bottom = L - well.tip_thickness
    bore = [(left, -d / 2), (bottom, -d / 2), (bottom, d / 2), (left, d / 2)]
    outline = [*outside, *((x, -y) for x, y in reversed(outside)), *bore]
    spans = [Span("L", 0, L, A / 2, B / 2)]
    if well.step_length:
        spans.insert(0, Span("Ls", L - well.step_length, L, A / 2, B / 2))
    if well.tip_thickness:
        spans.insert(0, Span("t", bottom, L, d / 2, B / 2))
    if well.lagging:
        spans.append(Span("lagging", back - well.lagging, back, head, head))
    diameters = [Diameter("d", left, d), Diameter("A", 0, A), Diameter("B", L, B)]
    return Drawing(outline, spans, diameters, well.fitting is None)


def surroundings(well: Well, site: Installation, reach: float) -> list[list[Point]]:
    """The nozzle's and the pipe's walls as lines, drawn out to `reach` from the axis."""
    near, far, wall = site.near_wall, site.far_wall, site.pipe_wall or 0.0
    opening = (site.nozzle_bore or 2 * well.root_diameter) / 2
    lines = [
        [(0.0, side * opening), (x, side * opening), (x, side * reach)]
        for side in (1, -1)
        for x in (near, near - wall)
    ]
    if far is not None:
        lines += [[(x, reach), (x, -reach)] for x in (far, far + wall)]
    return lines
