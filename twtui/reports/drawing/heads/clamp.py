"""The head of a hygienic clamp: a blind ferrule, with the groove for its gasket."""

import math

from twtui.model.well import Well
from twtui.reference.drafting import ferrule_of
from twtui.reference.records.drafting import Ferrule
from twtui.reference.records.practice import metres
from twtui.reports.drawing.dimensions import Diameter, Length
from twtui.reports.drawing.heads.head import Head, stem_of, top_of
from twtui.reports.drawing.paper import Outline
from twtui.reports.drawing.shop import Shop

# Model-written from customary sizes: the slope that the clamp grips [°], the blind ferrule's
# thickness, the gasket groove's radius, and the room that the clamp takes inward and along [m].
SLOPE, THICKNESS, GROOVE_RADIUS = 20.0, 0.00635, 0.0012
_CLAMP_REACH, _CLAMP_WIDTH = 0.005, 0.015
# Model-written from customary practice: the tightest wetted corner that can be cleaned [m].
_CLEANABLE_RADIUS = 0.0032


def clamp_head(well: Well, shop: Shop) -> Head | None:
    """The head of a well with a hygienic clamp; None if its ferrule is not listed."""
    ferrule = ferrule_of(well.connection, shop.reference)
    if ferrule is None or well.connection is None:
        return None
    top, stem, outer = top_of(well), stem_of(well, shop) / 2, metres(ferrule.outside_diameter) / 2
    neck = min(stem, outer - _CLAMP_REACH)
    profile = ferrule_profile(ferrule, neck)
    back, _ = profile[0]
    head = Head(
        outside=[(top, stem), (back, stem), *profile],
        diameters=[Diameter("Ø<>", top, 2 * stem)],
        details=[ferrule],
        notes=[
            f"Connection: {well.connection.name}; a blind ferrule in one piece with the head, with "
            "no crevice on the wetted side. Check its sizes against the clamp and gasket in use.",
            "Blend the shank into the ferrule with a radius of at least "
            f"{shop.length(max(well.root_fillet or 0, _CLEANABLE_RADIUS))}. Finish the ferrule's "
            f"wetted face and groove to {shop.roughness(shop.rules.roughness)}.",
        ],
    )
    head.diameters.append(Diameter("Ø<>", -metres(ferrule.rim_thickness), 2 * outer))
    if neck < stem:
        shoulder = max(-_CLAMP_WIDTH, top)
        head.outside[1:2] = [(shoulder, stem), (shoulder, neck)]
        head.lengths.append(Length("<>", (shoulder, stem), (0.0, outer)))
        head.diameters.append(Diameter("Ø<> neck", (shoulder + back) / 2, 2 * neck))
    if back == -THICKNESS:
        head.lengths.append(Length("<> ferrule", profile[1], (0.0, outer)))
    return head


def ferrule_profile(ferrule: Ferrule, inner: float) -> Outline:
    """A ferrule's outline: from its back at the radius `inner`, over the rim, to the groove."""
    outer, rim = metres(ferrule.outside_diameter) / 2, metres(ferrule.rim_thickness)
    slope, groove = math.tan(math.radians(SLOPE)), metres(ferrule.groove_diameter) / 2
    shoulder = outer - (THICKNESS - rim) / slope
    back = (
        [(-THICKNESS, inner), (-THICKNESS, shoulder)]
        if shoulder > inner
        else [(-rim - (outer - inner) * slope, inner)]
    )
    angles = (math.pi * n / 8 for n in range(9))
    hollow = [(-GROOVE_RADIUS * math.sin(a), groove + GROOVE_RADIUS * math.cos(a)) for a in angles]
    return [*back, (-rim, outer), (0.0, outer), *hollow[:-1], (0.0, groove - GROOVE_RADIUS)]
