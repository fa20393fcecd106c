"""The heads that are welded into the pipe: a socket-weld body and a weld-in body."""

import math

from twtui.model.well import SAME_DIAMETER, Well
from twtui.reference.records.practice import metres
from twtui.reference.sizes import inch_size, outside_diameter
from twtui.reports.drawing.dimensions import Diameter, Length
from twtui.reports.drawing.heads.head import Head, room_for_sensor, stem_of, top_of
from twtui.reports.drawing.shop import Shop

# The flat that a bevel leaves round the root, and the gap under a body in its socket [m].
_LAND, _SOCKET_GAP = 0.001, 0.0015
_PIPES = (0.375, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3)
_ON_SITE = "on site, to the piping's procedure, so that the support ends at the root"


def socket_weld_head(well: Well, shop: Shop) -> Head | None:
    """The head of a socket-weld well.

    It is None unless the body has a stated diameter, or that of a pipe, as a socket takes no other.
    """
    if well.fitting is None:
        return None
    body = well.fitting.diameter
    sizes = (size for size in _PIPES if abs((outside_diameter(size) or 0) - body) < SAME_DIAMETER)
    if pipe := next(sizes, None):
        size = f"the outside diameter of {inch_size(pipe)} in pipe"
    elif well.connection and well.connection.size:
        size = "the diameter that was stated for its socket"
    else:
        return None
    head = _round_body(well, body, shop)
    head.notes = [
        f"Connection: socket weld. The body has {size}.",
        f"Weld: a fillet, {_ON_SITE}. Draw the body back {shop.length(_SOCKET_GAP)} from any "
        "shoulder in the socket first.",
    ]
    return head


def weld_in_head(well: Well, shop: Shop) -> Head | None:
    """The head of a weld-in well; None if the body's size is not known."""
    if well.fitting is None:
        return None
    head = _round_body(well, well.fitting.diameter, shop)
    outer = well.fitting.diameter / 2
    inner = well.root_diameter / 2 + max(well.root_fillet or 0, _LAND)
    if outer - inner < _LAND - SAME_DIAMETER:
        head.notes = [
            "Connection: weld-in. The body has no shoulder to sit on, so piping bevels the hole.",
            f"Weld: full penetration with a covering fillet, {_ON_SITE}.",
        ]
        return head
    length = (outer - inner) * math.tan(math.radians(shop.rules.weld_bevel))
    head.outside[-1:] = [(-length, outer), (0.0, inner)]
    head.lengths.append(Length("(<> bevel)", (-length, outer), (0.0, inner)))
    angle, start = shop.rules.weld_bevel, shop.length(2 * inner)
    preparation = f"Weld preparation: a bevel at {angle:g}° to the shoulder, from Ø{start} out."
    head.notes = [
        f"Connection: weld-in. {preparation}",
        f"Weld: the shoulder is set on the pipe. Fill the bevel to its root, then cover it with a "
        f"fillet of at least {shop.length(_covering_fillet(well, 2 * outer, shop))}, {_ON_SITE}.",
    ]
    return head


def _covering_fillet(well: Well, body: float, shop: Shop) -> float:
    """The leg [m] of a fillet round the body that is as strong in bending as a solid root.

    A thin ring of throat t has the section modulus π·D²·t/4, and the root π·A³/32.
    """
    throat = well.root_diameter**3 / (8 * body**2)
    return max(shop.rounded_up(throat * math.sqrt(2)), metres(shop.rules.fillet_weld))


def _round_body(well: Well, body: float, shop: Shop) -> Head:
    """A plain cylinder, with a thicker top if it is too thin for the sensor's thread."""
    top, stem = top_of(well), stem_of(well, shop)
    if body >= room_for_sensor(well) or not well.head_length:
        return Head([(top, body / 2), (0.0, body / 2)], diameters=[Diameter("Ø<>", top, body)])
    shoulder = top + well.head_length
    return Head(
        [(top, stem / 2), (shoulder, stem / 2), (shoulder, body / 2), (0.0, body / 2)],
        lengths=[Length("<>", (top, stem / 2), (shoulder, stem / 2))],
        diameters=[Diameter("Ø<>", top, stem), Diameter("Ø<> body", shoulder / 2, body)],
    )
