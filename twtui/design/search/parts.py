"""The material and the bore of a design, which are settled before any search."""

import math
import re

from twtui.assessment.fit import SLACK
from twtui.assessment.practice import unwarned_materials
from twtui.assessment.remarks import advice
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.reference.records.general import Material, MaterialPrice


def default_material(brief: Brief, context: Context) -> Material | None:
    """The first on the shop's list that takes the temperatures, else any that does."""
    materials = context.reference.all(Material)
    names = [*context.reference.rules.preferred_materials, *materials]
    span = brief.coldest, brief.hottest
    return next((materials[name] for name in names if materials[name].takes(*span)), None)


def bar_price(material: Material, context: Context) -> float:
    record = context.reference.all(MaterialPrice).get(material.name)
    return (record and record.bar) or math.inf


def unwarned_material(brief: Brief, warned: Material, context: Context) -> Material | None:
    """For one that draws advice: what the advice names, else the shop's, else the cheapest."""
    said = " ".join(str(n.values["advice"]) for n in advice(brief, warned.name, context.reference))
    preferred = context.reference.rules.preferred_materials

    def rank(material: Material) -> tuple[float, ...]:
        named = re.search(rf"(?<!\w){re.escape(material.name)}(?!\w)", said)
        return (
            material.fatigue_class is None,
            named.start() if named else math.inf,
            preferred.index(material.name) if material.name in preferred else math.inf,
            bar_price(material, context),
        )

    return min(unwarned_materials(brief, context), key=rank, default=None) if said else None


def least_bore(brief: Brief, context: Context) -> float | None:
    """The stem with a close fit, or with the clearance that the site has set for its kind."""
    reference, rules = context.reference, context.reference.rules
    loose = brief.sensor != "rtd" and "sensor_clearance" in reference.edited_rules
    gap = rules.sensor_clearance if loose else rules.rtd_clearance
    return brief.sensor_diameter and round(brief.sensor_diameter + gap, 9)


def stock_bore(brief: Brief, context: Context) -> float | None:
    """The series' smallest bore that clears the stem, unless the site has bores of its own."""
    reference = context.reference
    own = "drills" if brief.sensor_diameter else "default_bore"
    shanks = (
        () if own in reference.edited_rules else reference.series(context.practice_rules.series)
    )
    least = least_bore(brief, context)
    return min(filter(None, (each.bore_for(least) for each in shanks)), default=None)


def bore_for(brief: Brief, context: Context, *, close: bool = False) -> float:
    """The given bore, else the series', else the stem and its clearance, opened to a drill."""
    rules = context.reference.rules
    settled = brief.bore or stock_bore(brief, context)
    if settled or not brief.sensor_diameter:
        return settled or rules.default_bore
    snug = round(brief.sensor_diameter + rules.rtd_clearance, 9)
    loose = round(brief.sensor_diameter + rules.sensor_clearance, 9)
    drilled = min((drill for drill in rules.drills if drill >= snug - SLACK), default=None)
    return drilled or (snug if close or brief.sensor == "rtd" else loose)
