"""The heads that have a flange: welded on, in one piece with the stem, or loose behind a lap."""

import math
from dataclasses import dataclass

from twtui.model.well import Connection, Fitting, Well
from twtui.reference.drafting import drilling_of, ring_joint_of
from twtui.reference.records.drafting import Drilling, RingJoint
from twtui.reference.records.practice import metres
from twtui.reports.drawing.dimensions import Diameter, Length
from twtui.reports.drawing.heads.head import FlangeFace, Head, stem_of, top_of
from twtui.reports.drawing.paper import Outline, rectangle
from twtui.reports.drawing.shop import INCH, Shop

# ASME B16.5: the slope of a ring groove's sides [°], and their roughness [µm].
GROOVE_ANGLE, _GROOVE_ROUGHNESS = 23.0, 1.6
_STANDARDS = {"ASME": "ASME B16.5", "EN": "EN 1092-1"}
# The least face that is left between the weld and a ring's groove [m].
_LAND = 0.001
_AFTER_WELDING = "Prepare, weld and heat treat to a qualified procedure; then finish the face."


@dataclass(frozen=True, slots=True)
class Facing:
    """What meets the gasket. It stands `height` proud of the flange, out to `diameter`."""

    words: str
    diameter: float
    height: float
    ring: RingJoint | None = None

    @property
    def profile(self) -> Outline:
        """Its outline: from its foot to its face, and inward over any groove."""
        corner = [(-self.height, self.diameter / 2), (0.0, self.diameter / 2)]
        return corner + (groove_profile(self.ring) if self.ring else [])


def groove_profile(ring: RingJoint) -> Outline:
    """A ring's groove, from its outer edge to its inner."""
    pitch, half = metres(ring.pitch_diameter) / 2, metres(ring.groove_width) / 2
    depth = metres(ring.groove_depth)
    floor = half - depth * math.tan(math.radians(GROOVE_ANGLE))
    return [
        (0.0, pitch + half),
        (-depth, pitch + floor),
        (-depth, pitch - floor),
        (0.0, pitch - half),
    ]


def asme_head(well: Well, shop: Shop) -> Head | None:
    """The head of a well with an ASME flange; None if its size, class or facing is not known."""
    if not (sized := _sized(well)):
        return None
    connection, flange = sized
    low, high = (0.06 * INCH, 0.25 * INCH) if shop.rules.in_inches else (0.002, 0.007)
    facing = _facing(connection, flange, high if (connection.rating or 0) > 300 else low, shop)
    # ASME B16.5 does not count the facing in the thickness.
    return _fixed(well, flange, facing, flange.length + facing.height, shop) if facing else None


def en_head(well: Well, shop: Shop) -> Head | None:
    """The head of a well with an EN flange; None if its size, PN or facing is not known."""
    if not (sized := _sized(well)):
        return None
    connection, flange = sized
    # The height of the raised face is model-written; the drawing asks for it to be verified.
    facing = _facing(connection, flange, 0.003 if (connection.size or 0) > 32 else 0.002, shop)
    # EN 1092-1 counts the raised face in the thickness.
    return _fixed(well, flange, facing, flange.length, shop) if facing else None


def lap_joint_head(well: Well, shop: Shop) -> Head | None:
    """The head of a lap-joint well; None if its flange's size, rating or facing is not known."""
    if not (sized := _sized(well)) or not (facing := _facing(*sized, 0.0, shop)):
        return None
    (connection, flange), rules, ring = sized, shop.rules, facing.ring
    # A groove is cut into a lap that is so much the thicker.
    lap = Facing(facing.words, facing.diameter, metres(rules.lap_thickness) + facing.height, ring)
    stem, front = stem_of(well, shop) / 2, -lap.height
    head = _with_plate(well, front, [], lap, shop, is_lap=True)
    back, bore = front - flange.length, stem + metres(rules.lap_clearance) / 2
    drilling = drilling_of(connection, shop.reference)
    outside = _drilled(head, head.flange, back, front, flange, lap, drilling)
    head.flange.append([(back, bore), *outside, (front, bore)])
    head.edges.append([(back, stem), (back, bore)])
    head.lengths += [
        Length("<> lap", (front, lap.diameter / 2), (0.0, lap.diameter / 2)),
        Length("<> flange", (back, flange.diameter / 2), (front, flange.diameter / 2)),
    ]
    words = f"lap joint{f', with a {lap.words}' if ring else ''}"
    loose = f"a loose blind flange, bored to Ø{shop.length(2 * bore)}"
    _describe(
        head,
        well,
        f"{words}; {loose}",
        back,
        FlangeFace(flange.diameter, lap.diameter, drilling, ring),
        shop,
    )
    return head


def _sized(well: Well) -> tuple[Connection, Fitting] | None:
    """The well's connection and flange; None unless both are known.

    With no rating, the fitting is only the lightest flange of its size.
    """
    connection = well.connection
    return (connection, well.fitting) if connection and connection.rating and well.fitting else None


def _facing(connection: Connection, flange: Fitting, raised: float, shop: Shop) -> Facing | None:
    """The flange's facing; None for one that the tables lack, such as a tongue or a large ring."""
    if connection.facing == "RTJ":
        ring = ring_joint_of(connection, shop.reference)
        if ring is None:
            return None
        words = f"groove for ring {ring.ring}"
        return Facing(words, metres(ring.face_diameter), metres(ring.groove_depth), ring)
    if flange.face is None or not (connection.has_raised_face or connection.facing == "FF"):
        return None
    if connection.facing == "FF":
        return Facing("flat face", flange.face, 0.0)
    return Facing("raised face", flange.face, raised)


def _fixed(well: Well, flange: Fitting, facing: Facing, thickness: float, shop: Shop) -> Head:
    """A flange that is welded to the stem, or in one piece with it."""
    back, front, outer = -thickness, -facing.height, flange.diameter / 2
    drilling, holes = drilling_of(well.connection, shop.reference), Head([])
    outside = _drilled(holes, holes.rim, back, front, flange, facing, drilling)
    head = _with_plate(well, back, outside, facing, shop, is_lap=False)
    (head.rim if well.weld == "none" else head.flange).extend(holes.rim)
    head.edges += holes.edges
    head.centres += holes.centres
    # The flange's own thickness is given as its standard gives it: with the facing, or without.
    end = (0.0, facing.diameter / 2) if thickness == flange.length else (front, outer)
    head.lengths += [
        Length("<> flange", (back, outer), end),
        Length("<> face", (front, outer), (0.0, facing.diameter / 2)),
    ]
    face = FlangeFace(flange.diameter, facing.diameter if front else None, drilling, facing.ring)
    passing = "stem" if well.construction == "solid" else "tube"
    made = "" if well.weld == "none" else f"; a blind flange, bored for the {passing}"
    _describe(head, well, f"{facing.words}{made}", back, face, shop)
    return head


def _drilled(
    head: Head,
    piece: list[Outline],
    back: float,
    front: float,
    flange: Fitting,
    facing: Facing,
    drilling: Drilling | None,
) -> Outline:
    """A flange's edge from back to front, as far out as a bolt hole if it has one.

    The hole's lines are added to the head, and what lies beyond it to the `piece`.
    """
    outer = flange.diameter / 2
    if drilling:
        circle, hole = metres(drilling.bolt_circle) / 2, metres(drilling.hole_diameter) / 2
        near, far = max(circle - hole, facing.diameter / 2), min(circle + hole, outer)
        piece.append(rectangle(back, front, far, outer))
        head.edges += [[(x, near), (x, far)] for x in (back, front)]
        head.centres.append([(back, circle), (front, circle)])
        outer = near
    return [(back, outer), (front, outer)]


def _with_plate(
    well: Well, back: float, edge: Outline, facing: Facing, shop: Shop, *, is_lap: bool
) -> Head:
    """The stem, and the flange or lap round it from `back` to the root, with their welds."""
    top, stem = top_of(well), stem_of(well, shop) / 2
    plate, part = [*edge, *facing.profile], "lap" if is_lap else "flange"
    if well.weld == "none":
        words = f"No weld: the {part} is turned with the stem. The calculation relies on this."
        return Head([(top, stem), (back, stem), *plate], notes=[words])
    # A tube itself passes through the plate, and its adapter stands on the back.
    is_tube = well.construction != "solid"
    inner = well.root_diameter / 2 if is_tube else stem
    head = Head([(top, stem), (back if is_tube else 0.0, stem)])
    head.flange.append([(back, inner), *plate, (0.0, inner)])
    leg = metres(shop.rules.fillet_weld)
    width = max(min(leg, plate[-1][1] - inner - _LAND), 0)
    depth = -back / 2 if well.weld == "full" else min(leg, shop.rounded_up(-back / 3))
    head.welds.append([(0.0, inner), (0.0, inner + width), (-depth, inner)])
    if well.weld == "full":
        head.welds.append([(back, inner), (back, inner + leg), (-depth, inner)])
        words = (
            "full-penetration weld, machined smooth, as the calculation assumes; grooved "
            f"{shop.length(depth)} deep from each side, in the form that the procedure wants"
        )
    else:
        words = f"partial penetration at the face, {shop.length(depth)} deep"
    # A fillet behind a lap would hold the loose flange off.
    if not is_lap and back > top:
        head.welds.append([(max(back - leg, top), stem), (back, stem + leg), (back, stem)])
        words += f"; {shop.length(leg)} fillet at the back"
    elif is_tube:
        words += "; the adapter welded to the back, and dressed flush"
    head.notes.append(f"Weld: {words}. {_AFTER_WELDING}")
    return head


def _describe(
    head: Head, well: Well, words: str, back: float, face: FlangeFace, shop: Shop
) -> None:
    """Give the head its diameters, its small views and the words for its connection."""
    assert well.connection is not None
    top, stem = top_of(well), stem_of(well, shop)
    head.diameters += [Diameter("Ø<>", top, stem), Diameter("Ø<>", back, face.outside)]
    head.details.append(face)
    left_open = "Finish of the face" if face.drilling else "Bolt holes, finish of the face"
    standard = _STANDARDS[well.kind.rated_by]
    said = (
        f"Connection: {well.connection.in_full}, {words}. {left_open} and tolerances to {standard}."
    )
    if shop.show.system == "us":
        said += " Its sizes are converted from the standard's metric ones."
    if face.ring:
        head.details.append(face.ring)
        said += f" The groove's sides: {shop.roughness(_GROOVE_ROUGHNESS)}."
        if stem / 2 + _LAND > groove_profile(face.ring)[-1][1] and well.weld != "none":
            said += " The stem leaves no room for a weld inside the groove: settle this first."
    if back <= top:
        said += " The head is shorter than the flange is thick: settle this first."
    head.notes.insert(0, said)
