"""The head of a threaded well: a hexagon, any lagging, and the male thread."""

import math

from twtui.model.well import Well
from twtui.reports.drawing.dimensions import Diameter, Length
from twtui.reports.drawing.heads.head import Head, room_for_sensor, top_of
from twtui.reports.drawing.shop import INCH, Shop

_SPANNERS = (22, 24, 27, 30, 32, 36, 41, 46, 50, 55, 60, 65, 70, 75, 80)
_STANDARDS = {"NPT": "ASME B1.20.1", "BSP": "ISO 228-1", "R": "ISO 7-1", "M": "ISO 965, class 6g"}
_PARALLEL = ("BSP", "M")
# A taper thread's radius falls by 1 in 32. Its depth [m] is only for the eye.
_TAPER, _DEPTH = 1 / 32, 0.0015


def threaded_head(well: Well, shop: Shop) -> Head | None:
    """The head of a threaded well; None if the thread's size is not known."""
    thread, connection = well.fitting, well.connection
    if thread is None or connection is None:
        return None
    parallel = connection.standard in _PARALLEL
    # A parallel thread seals on a washer, which the hexagon must cover.
    least = (1.2 if parallel else 1.04) * thread.diameter
    flats = _across_flats(max(least, well.head_diameter, well.root_diameter), well, shop)
    top, major, back = top_of(well), thread.diameter / 2, -thread.length
    # Lagging is a neck under the hexagon; but a parallel thread needs its shoulder at the thread.
    shoulder = back if parallel else top + well.head_length
    end = max(major - (0 if parallel else _TAPER * thread.length), well.root_diameter / 2)
    standard = _STANDARDS.get(connection.standard or "")
    words = f"Connection: male thread, {connection.name}{f', to {standard}' if standard else ''}."
    words += " The head is a hexagon, dimensioned across its flats (AF)."
    head = Head(
        outside=[(top, flats / 2), (shoulder, flats / 2), (shoulder, major), (back, major)],
        thin=[[(back, major), (back, major - _DEPTH), (0.0, end - _DEPTH)]],
        lengths=[Length(f"{connection.name} × <>", (back, major), (0.0, end))],
        diameters=[Diameter("<> AF", top, flats)],
        notes=[
            words
            + (" Relieve the run-out, and face the shoulder for a washer." if parallel else "")
        ],
    )
    head.outside.append((0.0, end))
    if shoulder < back - 1e-6:
        head.lengths.append(Length("<> hexagon", (top, flats / 2), (shoulder, flats / 2)))
        head.diameters.append(Diameter("Ø<> neck", (shoulder + back) / 2, thread.diameter))
    return head


def _across_flats(least: float, well: Well, shop: Shop) -> float:
    least = max(least, room_for_sensor(well))
    if shop.rules.in_inches:
        return math.ceil(round(least / INCH * 8, 6)) / 8 * INCH
    return next((mm / 1000 for mm in _SPANNERS if mm / 1000 >= least), shop.rounded_up(least))
