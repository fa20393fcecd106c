"""Remedies for an existing well that fails: the same search, kept near the well."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from twtui.design.lengths import Lengths, least_immersion, shortest_in_flow
from twtui.design.mounts import Mounts
from twtui.design.options import Offer, options
from twtui.design.price import price
from twtui.design.relaxations import capped_changes
from twtui.design.search import search
from twtui.design.space import Space, default_material
from twtui.intake.context import Context
from twtui.methods.assess import assess, wells_hold
from twtui.methods.fit import advice
from twtui.model.brief import Brief, ConnectionRequest
from twtui.model.entry import Change
from twtui.model.result import Option, Result
from twtui.model.text import listed
from twtui.model.well import Well
from twtui.reference.records import Material
from twtui.units.display import Display
from twtui.units.parse import parse
from twtui.units.phrases import diameters_phrase, mount_phrase


class _Failing:
    """A failing well, and searches in which all but a few of its features stay as they are."""

    def __init__(self, brief: Brief, well: Well, context: Context) -> None:
        self.brief, self.well, self.context = brief, well, context
        self.materials, rules = context.reference.all(Material), context.reference.rules
        # A tip that is already shallow may stay so, but gets no shallower.
        wetted = well.length - brief.installation.near_wall
        floor = max(shortest_in_flow(brief, rules), rules.min_immersion)
        self.shortest = min(floor, well.length) if wetted > 0 else floor
        self.kept: dict[str, Any] = {
            name: getattr(well, name)
            for name in (
                "root_diameter",
                "tip_diameter",
                "bore",
                "length",
                "tip_thickness",
                "shape",
                "step_length",
                "construction",
                "mounting",
            )
        } | {"min_length": None, "max_length": None}

    @property
    def any_length(self) -> dict[str, Any]:
        longest = max(self.well.length, self.shortest)
        return {
            "length": None,
            "step_length": None,
            "min_length": self.shortest,
            "max_length": longest,
        }

    def nearest(self, material: Material | None = None, **freed: Any) -> Well | None:
        """The holding well that is nearest in length, and then in thickness."""
        well, brief = self.well, replace(self.brief, **(self.kept | freed))
        near = None if "connection" in freed else well
        space = Space(brief, material or self.materials[well.material], self.context, near=near)
        if "min_length" in freed:
            longest = space.lengths.longest
            space.lengths = Lengths("range", longest, min(self.shortest, longest), longest)
        found = search(space, above_resonance=True)
        if found is None:
            return None
        wells = found.grid.wells
        return found.least(
            np.abs(wells.L - well.length),
            np.abs(wells.A - well.root_diameter) + np.abs(wells.B - well.tip_diameter),
        )


def with_remedies(result: Result, brief: Brief, context: Context) -> Result:
    """The result of a failing well with its remedies, ranked, and what prevents others."""
    well, show = result.well, context.show
    if result.verdict != "fail" or well is None:
        return result
    failing = _Failing(brief, well, context)
    changed = {} if well.profile or not well.tip_thickness else dict(_new_wells(failing))
    offers = {
        new: Offer(
            kind,
            _difference(well, new, show),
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


def _new_wells(failing: _Failing) -> Iterator[tuple[str, Well | None]]:
    well = failing.well
    sizes = {"root_diameter": None, "tip_diameter": None, "tip_thickness": None}
    shapes = sizes | {"shape": None, "step_length": None}
    same_shape = {"shape": None} if well.shape == "straight" else {}
    singles = {
        "tip": failing.nearest(tip_thickness=None),
        "length": failing.nearest(**failing.any_length),
        "thicker": failing.nearest(**sizes),
        "shape": failing.nearest(**(shapes | same_shape)),
        "weld": failing.nearest(weld="full") if well.weld == "partial" else None,
        "material": _other_material(failing),
        "connection": failing.nearest(connection=_same_size(failing.brief))
        if well.connection
        else None,
    }
    if well.construction == "fabricated":
        singles["solid"] = failing.nearest(**shapes, construction="solid")
    yield from singles.items()
    if not singles["thicker"] and not singles["shape"]:
        free = shapes | failing.any_length
        combined = failing.nearest(**free)
        if not combined and not any(singles.values()):
            brief, own = failing.brief, failing.materials[well.material]
            material = (
                own
                if own.takes(brief.coldest, brief.hottest)
                else default_material(brief, failing.context)
            )
            larger = {"connection": None} if well.connection else {}
            combined = failing.nearest(material, **free, **larger, construction="solid")
        yield "combined", combined


def _same_size(brief: Brief) -> ConnectionRequest | None:
    """A flange keeps its size and may change its class; a thread may change its size."""
    request = brief.connection
    if request is None or request.kind != "flange":
        return request and replace(request, size=None)
    return replace(request, pressure_class=None)


def _other_material(failing: _Failing) -> Well | None:
    """The cheapest material that holds, earns pass and draws no advice against it."""
    brief, context = replace(failing.brief, material_as_typed=""), failing.context
    if any(case.modulus or case.allowable_stress or case.metal_density for case in brief.cases):
        return None
    wells = [
        replace(failing.well, material=name)
        for name in failing.materials
        if not advice(brief, name, context.reference)
    ]
    held = [
        well
        for well, holds in zip(
            wells, wells_hold([(brief, well) for well in wells], context), strict=True
        )
        if holds
    ]
    results = [
        result
        for result in assess([(brief, well) for well in held], context)
        if result.verdict != "fail"
    ]
    ranked = [
        (r.verdict != "pass", price(r.well, 1, context).unit or np.inf, n)
        for n, r in enumerate(results)
        if r.well
    ]
    return results[min(ranked)[2]].well if ranked else None


def _slower(brief: Brief, result: Result, context: Context) -> Iterator[Offer]:
    if result.well and result.max_velocity and brief.highest_velocity:
        text = context.show.at_most(result.max_velocity, "velocity")
        cap = parse(text, "velocity").value
        cases = tuple(
            replace(case, velocity=case.velocity and min(case.velocity, cap))
            for case in brief.cases
        )
        changes: list[Change] = capped_changes(brief, "velocity", text)
        words = f"Keep the well, and the flow below {text} instead of {context.show(brief.highest_velocity, 'velocity')}."
        yield Offer("velocity", words, replace(brief, cases=cases), result.well, tuple(changes))


def _difference(old: Well, new: Well, show: Display) -> str:
    """What changes, and what that costs in immersion."""
    parts = []
    if new.length != old.length:
        parts.append(
            f"{'shorten' if new.length < old.length else 'lengthen'} to {show.length(new.length)}"
        )
    if (new.shape, new.root_diameter, new.tip_diameter) != (
        old.shape,
        old.root_diameter,
        old.tip_diameter,
    ):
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
    text = listed(parts or ["keep it"])
    return f"{text[0].upper()}{text[1:]}. {cost}."


def _obstacles(
    failing: _Failing, changed: dict[str, Well | None], found: list[Option]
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
        yield f"Shortening alone cannot help: below {show.length(failing.shortest)}, less than {show.length(wetted)} would be in the flow."
    if not changed["thicker"] and not changed["shape"]:
        limit = (
            f"the nozzle or connection takes a root of at most {show.length(largest)}"
            if largest < rules.largest_bar
            else "no shank within the method's scope and the largest bar holds"
        )
        yield f"Thickening alone cannot help: {limit}."
    if not found:
        yield "No remedy was found near this well. Design the tag afresh to see which limits conflict."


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
    (result,) = assess([(replace(brief, installation=type(brief.installation)()), free)], context)
    ratio = result.governing.values["frequency_ratio"] if result.governing else None
    yield (
        f"If a collar or step-down support gripped the well at the pipe's wall, leaving "
        f"{context.show.length(length)} free, the frequency ratio would be {context.show(ratio, '', 2)} "
        f"and the verdict {'FAIL' if result.verdict == 'fail' else 'at best REVIEW'}. The standard "
        "gives such supports no credit, as only an interference fit holds a well."
    )
