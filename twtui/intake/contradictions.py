"""Values that are each possible, but not together."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.connection_kinds import kind_named
from twtui.model.errors import Problem
from twtui.model.fields import FIELDS
from twtui.model.well import SAME_DIAMETER
from twtui.reference.catalogue import Reference
from twtui.reference.records.general import Material

OWN_PROPERTIES = ("modulus", "metal_density", "allowable_stress")
_SWAPPED = "Are the two swapped?"
_UNITS = "Check both, and their units."
_DROP = "Drop one of them."


class _Ordered(NamedTuple):
    """Two sizes that must be in order, the field to blame if they are not, and the way out."""

    smaller: str
    larger: str
    blamed: str
    hint: str
    may_be_equal: bool = True


_ORDERED = (
    _Ordered("bore", "tip_diameter", "bore", _SWAPPED, may_be_equal=False),
    _Ordered("bore", "root_diameter", "bore", _SWAPPED, may_be_equal=False),
    _Ordered("tip_diameter", "root_diameter", "tip_diameter", _SWAPPED),
    _Ordered("tip_thickness", "length", "tip_thickness", _UNITS, may_be_equal=False),
    _Ordered("step_length", "length", "step_length", _UNITS, may_be_equal=False),
    _Ordered("support_position", "length", "support_position", _UNITS, may_be_equal=False),
    _Ordered("sensor_diameter", "bore", "bore", "The sensor would not go in."),
)
_ORDERED_IN_A_DESIGN = (
    *_ORDERED,
    _Ordered("min_length", "max_length", "max_length", _SWAPPED),
    _Ordered("sensing_length", "max_length", "max_length", _UNITS),
    _Ordered("sensing_length", "length", "length", _UNITS),
    _Ordered("min_length", "length", "length", _DROP),
    _Ordered("length", "max_length", "length", _DROP),
    _Ordered("root_diameter", "max_diameter", "max_diameter", _DROP),
    _Ordered("tip_diameter", "max_diameter", "max_diameter", _DROP),
)


def contradictions(brief: Brief, task: str, context: Context) -> Iterator[Problem]:
    """A problem for each pair of the brief's values that cannot both be true."""
    yield from _out_of_order(brief, task, context)
    yield from _shape(brief, task)
    yield from _profile(brief)
    yield from _unlisted_materials(brief, context.reference)
    stock = brief.given.series
    if (
        stock
        and task == "check"
        and not (brief.bore or stock.bore_for(_with_clearance(brief, context)))
    ):
        yield Problem("series", f"no bore of {stock.name} takes this stem. Give the bore.")
    request = brief.connection
    if request and brief.mounting and request.kind not in (None, kind_named(brief.mounting).form):
        message = f"'{request.name}' is a {request.kind}, but the mounting is {brief.mounting}."
        yield Problem("connection", message + " Change one of them.")


def _with_clearance(brief: Brief, context: Context) -> float | None:
    return brief.sensor_diameter and brief.sensor_diameter + context.reference.rules.rtd_clearance


def _out_of_order(brief: Brief, task: str, context: Context) -> Iterator[Problem]:
    """A problem for each pair of sizes that is the wrong way round; one at most for a field."""
    blamed = set()
    for pair in _ORDERED_IN_A_DESIGN if task == "design" else _ORDERED:
        low, high = getattr(brief, pair.smaller), getattr(brief, pair.larger)
        if low is None or high is None or pair.blamed in blamed:
            continue
        is_taper = (pair.smaller, pair.larger) == ("tip_diameter", "root_diameter")
        slack = SAME_DIAMETER if is_taper else 0
        in_order = low <= high + slack if pair.may_be_equal else low < high
        if not in_order:
            blamed.add(pair.blamed)
            first, second = (
                f"{FIELDS[name].label.lower()} {context.show.length(value)}"
                for name, value in ((pair.smaller, low), (pair.larger, high))
            )
            relation = "is larger than" if pair.may_be_equal else "is not smaller than"
            yield Problem(pair.blamed, f"{first} {relation} {second}. {pair.hint}")


def _shape(brief: Brief, task: str) -> Iterator[Problem]:
    root, tip = brief.root_diameter, brief.tip_diameter
    if brief.shape == "straight" and root and tip and abs(root - tip) > SAME_DIAMETER:
        yield Problem("shape", "a straight well has one diameter, but root and tip differ.")
    if brief.step_length and brief.shape not in (None, "stepped"):
        yield Problem(
            "step_length", f"a {brief.shape} well has no step. Clear it, or change the shape."
        )
    if task == "check" and brief.shape == "stepped" and not (brief.step_length or brief.profile):
        yield Problem("step_length", "a stepped well needs the length of its reduced part.")


def _unlisted_materials(brief: Brief, reference: Reference) -> Iterator[Problem]:
    listed = reference.all(Material)
    if brief.flange_material and brief.flange_material not in listed:
        yield Problem("flange_material", reference.why_no_material(brief.flange_material))
    if brief.material and brief.material not in listed:
        lacking = [c.row for c in brief.cases if not all(n in c.given for n in OWN_PROPERTIES)]
        if lacking:
            way_out = " To use it, give its modulus, metal density and allowable stress."
            yield Problem(
                "material", reference.why_no_material(brief.material) + way_out, lacking[0]
            )


def _profile(brief: Brief) -> Iterator[Problem]:
    if not brief.profile:
        return
    ends = (brief.profile[0][1], *brief.profile[-1])
    stated = (brief.root_diameter, brief.length, brief.tip_diameter)
    if not all(
        math.isclose(a, b or 0, abs_tol=SAME_DIAMETER) for a, b in zip(ends, stated, strict=True)
    ):
        yield Problem("profile", "its ends differ from the given diameters or length. Clear those.")
    if brief.bore and brief.bore >= min(diameter for _, diameter in brief.profile):
        yield Problem("profile", "one of its diameters is not larger than the bore.")
