"""The head of a connection whose size is not known: a plain stem, and the rest in outline."""

from twtui.model.well import USUAL_GRIP, Well
from twtui.reports.drawing.dimensions import Diameter
from twtui.reports.drawing.heads.head import Head, stem_of, top_of
from twtui.reports.drawing.paper import rectangle
from twtui.reports.drawing.shop import Shop

# The outline's diameter as a multiple of the stem's, which only has to look the part.
_FLANGE, _OTHER = 3.2, 1.5


def unsized_head(well: Well, shop: Shop) -> Head:
    """A plain stem with its connection in outline, and a note that this is to be settled."""
    top, stem, has_flange = top_of(well), stem_of(well, shop), well.kind.stand.has_flange
    outer = (_FLANGE if has_flange else _OTHER) * stem / 2
    name = well.connection.in_full if well.connection else f"{well.mounting}, size not stated"
    head = Head(
        outside=[(top, stem / 2), (0.0, stem / 2)],
        phantom=[rectangle(max(-USUAL_GRIP, top), 0.0, stem / 2, outer)],
        notes=[
            f"Connection: {name}. Its dimensions are not known, so it is drawn only in outline: "
            "settle them before making it."
        ],
    )
    # Only a flange goes round the stem. Any other connection will shape the stem itself.
    if has_flange:
        head.diameters.append(Diameter("Ø<>", top, stem))
        head.notes += {
            "none": ["No weld: one piece with the flange or lap. The calculation relies on this."],
            "full": ["Weld: full-penetration weld, machined smooth, as the calculation assumes."],
        }.get(well.weld or "", [])
    return head
