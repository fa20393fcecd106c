"""Remedies for an existing well that fails: ranked, in words, with what prevents others."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from twtui.assessment.collar import held_part
from twtui.assessment.fit import Metals
from twtui.assessment.verdict import judge
from twtui.design.advice.alternatives import DEAREST
from twtui.design.advice.neighbours import RemedySearch, neighbours, on_another_nozzle
from twtui.design.advice.options import Offer, options
from twtui.design.advice.refitting import with_refitting
from twtui.design.advice.relaxations import capped_changes
from twtui.design.price import price
from twtui.design.search.lengths import least_immersion
from twtui.design.search.mounts import Mounts
from twtui.intake.context import Context
from twtui.model.brief import Brief, Case, Doubt, Variant
from twtui.model.entry import Change
from twtui.model.notes import Note, Phrase, note, phrase, plain
from twtui.model.result import Option, Result
from twtui.model.well import Installation, Well
from twtui.reference.connections import collar_diameter
from twtui.units.parse import parse
from twtui.units.phrases import diameters, finding, mount, whole

_DIAMETERS = ("root_diameter", "tip_diameter")


def with_remedies(result: Result, brief: Brief, context: Context) -> Result:
    """The result of a failing well with its remedies, ranked, and what prevents others."""
    well = result.well
    if result.verdict != "fail" or well is None:
        return result
    unmeasured = for_other_wells(brief, result)
    failing = RemedySearch(unmeasured, well, context)
    changed = {} if well.profile or not well.tip_thickness else neighbours(failing)
    others = (new for new in dict.fromkeys(changed.values()) if new and new != well)
    offers = [_offer(well, new, unmeasured) for new in others]
    offers += [*_slower(brief, result, context), *_with_collar(unmeasured, well, context)]
    found = options(offers, context)
    if context.practice_rules.has_rules:
        found = _affordable(found, well, context)
    same_alloy = [each for each in found if each.well.material == well.material]
    if any(each.verdict == "pass" and not each.changes for each in same_alloy):
        found = [o for o in found if o.verdict == "pass" or o.changes or o not in same_alloy]
    found.sort(
        key=lambda o: (
            o.kind == "collar",
            o not in same_alloy,
            bool(o.changes),
            (o.max_velocity or 0) < (brief.highest_velocity or 0),
            o.well != changed.get("stock"),
            well.length - o.well.length,
            o.price.unit or 0,
        )
    )
    notes = [note("obstacle", cause=cause) for cause in _obstacles(failing, changed, found)]
    if (
        changed
        and all(each.changes for each in same_alloy)
        and (other := on_another_nozzle(failing))
    ):
        notes.append(note("other_nozzle", well=whole(other)))
    notes += _collar(brief, well, context)
    return replace(result, remedies=tuple(found), notes=(*result.notes, *notes))


def for_other_wells(brief: Brief, result: Result) -> Brief:
    """The brief for wells other than the checked one, without its measured frequency.

    That frequency is this well's alone. But a support that gives will give for any well, so a
    frequency below the calculated one becomes a doubt.
    """
    measured, given = brief.given.measured_frequency, brief.given.changed(measured_frequency=None)
    calculated = result.cases[0].values["natural_frequency"]
    if not (measured and calculated) or (share := measured / calculated) >= 1:
        return replace(brief, given=given)
    faster = tuple(replace(c, velocity=c.velocity and c.velocity / share) for c in brief.cases)
    doubt = Doubt(note("doubt_measured", share=share), faster, brief.installation)
    return replace(brief, given=given, doubts=(*brief.doubts, doubt))


def _affordable(found: list[Option], well: Well, context: Context) -> list[Option]:
    """The options less the dear ones, unless no other change of the well helps."""
    most = DEAREST * (price(well, 1, context).unit or np.inf)
    cheap = [each for each in found if (each.price.unit or 0) <= most]
    return cheap if any(not each.changes for each in cheap) else found


def _offer(old: Well, new: Well, brief: Brief) -> Offer:
    """The new well as an offer, with what changes."""
    # Another alloy is at best REVIEW: advice does not prove that it stands the fluid.
    kind, site = _kind(old, new), brief.installation
    change = with_refitting(_difference(old, new, brief), old, new, site, site)
    if new.material == old.material:
        return Offer(kind, change, brief, new)
    change = phrase("{change} Confirm that this alloy stands the fluid.", change=change)
    return Offer(kind, change, replace(brief, material_as_typed=""), new, at_best="review")


def _kind(old: Well, new: Well) -> str:
    """A label that is true of what changes."""
    if new.material != old.material:
        return "material"
    grown = {np.sign(round(getattr(new, n) - getattr(old, n), 9)) for n in _DIAMETERS} - {0}
    if new.construction != old.construction:
        section = "solid"
    elif new.shape != old.shape:
        section = "shape"
    elif len(grown) > 1:
        section = "diameters"
    else:
        section = "thicker" if 1 in grown else "thinner"
    differs = {
        "length": new.length != old.length,
        section: bool(grown) or section in ("solid", "shape"),
        "weld": new.weld != old.weld,
        "connection": new.connection != old.connection,
    }
    kinds = [kind for kind, differing in differs.items() if differing]
    if not kinds:
        return "tip" if new.tip_thickness != old.tip_thickness else "step"
    return kinds[0] if len(kinds) == 1 else "combined"


def _slower(brief: Brief, result: Result, context: Context) -> Iterator[Offer]:
    """The well as it is, at the highest flow that it passes at."""
    well, largest, fastest = result.well, result.max_velocity_passing, brief.highest_velocity
    if not (well and largest and fastest) or largest >= fastest:
        return
    text = context.show.at_most(largest, "velocity")
    cap = parse(text, "velocity").value
    said = "Keep the well, and the flow below {cap:velocity} instead of {fastest:velocity}."
    yield Offer(
        "velocity",
        phrase(said, cap=cap, fastest=fastest),
        _capped(brief, cap),
        well,
        tuple(capped_changes(brief, "velocity", text)),
    )


def _capped(brief: Brief, cap: float) -> Brief:
    """The brief with no flow above the cap. A variant that is faster stays so in proportion."""

    def capped(cases: tuple[Case, ...]) -> tuple[Case, ...]:
        return tuple(replace(c, velocity=c.velocity and min(c.velocity, cap)) for c in cases)

    def in_proportion(variant: Variant) -> Variant:
        if variant.own_flow:
            return variant
        ratio = (variant.brief.highest_velocity or 0) / (brief.highest_velocity or np.inf)
        return replace(variant, brief=_capped(variant.brief, cap * max(ratio, 1)))

    return replace(
        brief,
        cases=capped(brief.cases),
        doubts=tuple(replace(each, cases=capped(each.cases)) for each in brief.doubts),
        variants=tuple(map(in_proportion, brief.variants)),
    )


def _difference(old: Well, new: Well, brief: Brief) -> Phrase:
    """What changes, and what that costs in immersion."""
    parts = []
    if new.length != old.length:
        verb = "shorten" if new.length < old.length else "lengthen"
        parts.append(phrase(verb + " to {length:length}", length=new.length))
    if any(getattr(new, name) != getattr(old, name) for name in ("shape", *_DIAMETERS)):
        across = diameters(new.root_diameter, new.tip_diameter)
        parts.append(phrase(f"make it {new.shape} {{across}}", across=across))
    if new.bore != old.bore:
        parts.append(phrase("bore it {bore:length}", bore=new.bore))
    if new.step_length and new.step_length != old.step_length:
        parts.append(phrase("make the step {step:length} long", step=new.step_length))
    if new.tip_thickness != old.tip_thickness:
        parts.append(phrase("make the tip {thickness:length} thick", thickness=new.tip_thickness))
    uses = {
        phrase("solid bar"): new.construction != old.construction,
        plain(new.material): new.material != old.material,
        mount(new): new.connection != old.connection,
        phrase("a machined full-penetration weld"): new.weld != old.weld,
    }
    parts += [phrase("use {what}", what=what) for what, differs in uses.items() if differs]
    lost = old.length - new.length
    cost = (
        "{wetted:length} stays in the flow, {lost:length} less"
        if lost > 0
        else "No immersion is lost"
    )
    is_opening_known = new.connection or brief.installation.nozzle_bore or mount(new) != mount(old)
    if new.root_diameter > old.root_diameter and not is_opening_known:
        cost += "; make sure that the opening takes this root"
    stock = " ({series})" if new.series and new.series != old.series else ""
    return phrase(
        f"{{parts:capital}}{stock}. {cost}.",
        series=new.series,
        parts=tuple(parts or [phrase("keep it")]),
        wetted=new.length - brief.installation.near_wall,
        lost=lost,
    )


def _obstacles(
    failing: RemedySearch, changed: dict[str, Well | None], found: list[Option]
) -> Iterator[Phrase]:
    brief, well, reference = failing.brief, failing.well, failing.context.reference
    if not changed:
        yield phrase("Other sizes are not searched for a free profile or an open quill.")
        return
    metals = Metals.of(well, reference)
    broken = [c for case in brief.cases for c in metals.checks(case, reference) if not c.passed]
    if broken:
        yield phrase("No change of size helps. {finding}", finding=finding(broken[0]))
        return
    if not changed["length"]:
        wetted = failing.shortest - brief.installation.near_wall
        yield phrase(
            "Shortening alone cannot help: below {shortest:length}, less than {wetted:length} "
            "would be in the flow.",
            shortest=failing.shortest,
            wetted=min(wetted, least_immersion(brief, reference.rules)),
        )
    if not changed["thicker"] and not changed["shape"]:
        stated = replace(brief, mounting=well.mounting)
        largest = Mounts(stated, failing.material, failing.context, as_stated=True).largest_root
        if largest < reference.rules.largest_bar:
            said = "the nozzle or connection takes a root of at most {largest:length}."
            yield phrase("Thickening alone cannot help: " + said, largest=largest)
        else:
            yield phrase(
                "Thickening alone cannot help: no shank within the method's scope and the largest "
                "bar holds."
            )
    if not found:
        yield phrase(
            "No remedy was found near this well. "
            "Design the tag afresh to see which limits conflict."
        )


def _collar_position(brief: Brief, well: Well) -> float:
    """Where a collar would stand: at the foot of the nozzle. Zero if none could be added."""
    is_inside = brief.installation.has_nozzle or brief.installation.shielded_length
    return well.shielded_length if is_inside and well.support_position is None else 0.0


def _collar(brief: Brief, well: Well, context: Context) -> Iterator[Note]:
    """The note on how the well would fare if it were gripped where it leaves the nozzle."""
    if (free := held_part(well, _collar_position(brief, well))) is None:
        return
    (result,) = judge([(replace(brief, installation=Installation()), free)], context)
    yield note(
        "collar",
        free=free.length,
        ratio=result.governing.values["frequency_ratio"] if result.governing else None,
        verdict="FAIL" if result.verdict == "fail" else "at best REVIEW",
    )


def _with_collar(brief: Brief, well: Well, context: Context) -> Iterator[Offer]:
    """The offer of the same well with a collar, if one could be added."""
    position = _collar_position(brief, well)
    if held_part(well, position) is None:
        return
    diameter = collar_diameter(well.connection, brief.installation, context.reference)
    size = "of Ø{diameter:length} " if diameter else ""
    said = f"Keep the well, and add a collar {size}at {{position:length}} from the root, fitted to "
    yield Offer(
        "collar",
        phrase(said + "the nozzle's measured bore.", diameter=diameter, position=position),
        replace(brief, support_position=position),
        replace(well, support_position=position, collar_diameter=diameter),
        (Change("support_position", context.show.exact(position, "length")),),
        at_best="review",
    )
