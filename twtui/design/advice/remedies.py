"""Remedies for an existing well that fails: ranked, in words, with what prevents others."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from twtui.assessment.assess import assess
from twtui.design.advice.neighbours import RemedySearch, neighbours
from twtui.design.advice.options import Offer, options
from twtui.design.advice.relaxations import capped_changes
from twtui.design.search.lengths import least_immersion
from twtui.design.search.mounts import Mounts
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.entry import Change
from twtui.model.result import Option, Result
from twtui.model.text import listed, sentence
from twtui.model.well import Installation, Well
from twtui.units.display import Display
from twtui.units.parse import parse
from twtui.units.phrases import diameters_phrase, mount_phrase


def with_remedies(result: Result, brief: Brief, context: Context) -> Result:
    """The result of a failing well with its remedies, ranked, and what prevents others."""
    well, show = result.well, context.show
    if result.verdict != "fail" or well is None:
        return result
    failing = RemedySearch(brief, well, context)
    changed = {} if well.profile or not well.tip_thickness else neighbours(failing)
    offers = {
        new: Offer(
            kind,
            _difference(well, new, brief, show),
            replace(brief, material_as_typed="") if new.material != well.material else brief,
            new,
        )
        for kind, new in reversed(changed.items())
        if new and new != well
    }
    found = options([*offers.values(), *_slower(brief, result, context)], context)
    if any(option.verdict == "pass" for option in found if not option.changes):
        found = [option for option in found if option.verdict == "pass" or option.changes]
    found.sort(
        key=lambda o: (
            bool(o.changes),
            (o.max_velocity or 0) < (brief.highest_velocity or 0),
            well.length - o.well.length,
            o.price.unit or 0,
        )
    )
    return replace(
        result,
        remedies=tuple(found),
        obstacles=tuple(_obstacles(failing, changed, found)),
        what_ifs=tuple(_collar(brief, well, context)),
    )


def _slower(brief: Brief, result: Result, context: Context) -> Iterator[Offer]:
    if result.well and result.max_velocity and brief.highest_velocity:
        text = context.show.at_most(result.max_velocity, "velocity")
        cap = parse(text, "velocity").value
        cases = tuple(
            replace(case, velocity=case.velocity and min(case.velocity, cap))
            for case in brief.cases
        )
        changes: list[Change] = capped_changes(brief, "velocity", text)
        words = (
            f"Keep the well, and the flow below {text} instead of "
            f"{context.show(brief.highest_velocity, 'velocity')}."
        )
        yield Offer("velocity", words, replace(brief, cases=cases), result.well, tuple(changes))


def _difference(old: Well, new: Well, brief: Brief, show: Display) -> str:
    """What changes, and what that costs in immersion."""
    parts = []
    if new.length != old.length:
        parts.append(
            f"{'shorten' if new.length < old.length else 'lengthen'} to {show.length(new.length)}"
        )
    if any(getattr(new, n) != getattr(old, n) for n in ("shape", "root_diameter", "tip_diameter")):
        parts.append(
            f"make it {new.shape} {diameters_phrase(new.root_diameter, new.tip_diameter, show)}"
        )
    if new.step_length and new.step_length != old.step_length:
        parts.append(f"make the step {show.length(new.step_length)} long")
    if new.tip_thickness != old.tip_thickness:
        parts.append(f"make the tip {show.length(new.tip_thickness)} thick")
    uses = {
        "solid bar": new.construction != old.construction,
        new.material: new.material != old.material,
        mount_phrase(new, show): new.connection != old.connection,
        "a machined full-penetration weld": new.weld == "full" != old.weld,
    }
    parts += [f"use {what}" for what, differs in uses.items() if differs]
    wetted, lost = new.length - new.shielded_length, old.length - new.length
    cost = (
        f"{show.length(wetted)} stays in the flow, {show.length(lost)} less"
        if lost > 0
        else "No immersion is lost"
    )
    opening_known = new.connection or brief.installation.nozzle_bore
    if new.root_diameter > old.root_diameter and not opening_known:
        cost += "; make sure that the opening takes this root"
    return f"{sentence(listed(parts or ['keep it']))}. {cost}."


def _obstacles(
    failing: RemedySearch, changed: dict[str, Well | None], found: list[Option]
) -> Iterator[str]:
    brief, well, context = failing.brief, failing.well, failing.context
    show, rules, material = context.show, context.reference.rules, failing.materials[well.material]
    if not changed:
        yield "Other sizes are not searched for a free profile or an open quill."
        return
    if not material.takes(brief.coldest, brief.hottest):
        yield f"No change of size helps: the temperature is outside the limits of {material.name}."
        return
    largest = Mounts(
        replace(brief, mounting=well.mounting), material, context.reference, as_stated=True
    ).largest_root
    if not largest:
        yield f"No change of size helps: {well.connection} is not rated for the pressure."
        return
    if not changed["length"]:
        wetted = min(failing.shortest - brief.installation.near_wall, least_immersion(brief, rules))
        yield (
            f"Shortening alone cannot help: below {show.length(failing.shortest)}, less than "
            f"{show.length(wetted)} would be in the flow."
        )
    if not changed["thicker"] and not changed["shape"]:
        limit = (
            f"the nozzle or connection takes a root of at most {show.length(largest)}"
            if largest < rules.largest_bar
            else "no shank within the method's scope and the largest bar holds"
        )
        yield f"Thickening alone cannot help: {limit}."
    if not found:
        yield (
            "No remedy was found near this well. "
            "Design the tag afresh to see which limits conflict."
        )


def _collar(brief: Brief, well: Well, context: Context) -> Iterator[str]:
    """The well as if it were gripped where it leaves the nozzle."""
    held = well.shielded_length
    if not 0 < held < well.length - well.tip_thickness or well.profile:
        return
    length = well.length - held
    stepped = bool(well.step_length and well.step_length < length)
    root = well.root_diameter if stepped else float(np.interp(held, *np.array(well.stations).T))
    free = replace(
        well,
        length=length,
        root_diameter=root,
        shielded_length=0.0,
        step_length=well.step_length if stepped else None,
        connection=None,
    )
    (result,) = assess([(replace(brief, installation=Installation()), free)], context)
    ratio = result.governing.values["frequency_ratio"] if result.governing else None
    yield (
        f"If a collar or step-down support gripped the well at the pipe's wall, leaving "
        f"{context.show.length(length)} free, the frequency ratio would be "
        f"{context.show(ratio, '', 2)} "
        f"and the verdict {'FAIL' if result.verdict == 'fail' else 'at best REVIEW'}. The standard "
        "gives such supports no credit, as only an interference fit holds a well."
    )
