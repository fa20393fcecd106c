"""Values that are each possible, but not together."""

import math
from collections.abc import Iterator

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
# (the field at fault, smaller, larger, whether they may be equal, the way out)
_ORDERED = (
    ("bore", "bore", "tip_diameter", False, _SWAPPED),
    ("bore", "bore", "root_diameter", False, _SWAPPED),
    ("tip_diameter", "tip_diameter", "root_diameter", True, _SWAPPED),
    ("tip_thickness", "tip_thickness", "length", False, _UNITS),
    ("step_length", "step_length", "length", False, _UNITS),
    ("support_position", "support_position", "length", False, _UNITS),
    ("bore", "sensor_diameter", "bore", True, "The sensor would not go in."),
)
_ORDERED_LIMITS = (
    ("max_length", "min_length", "max_length", True, _SWAPPED),
    ("max_length", "sensing_length", "max_length", True, _UNITS),
    ("length", "sensing_length", "length", True, _UNITS),
    ("length", "min_length", "length", True, "Drop one of them."),
    ("length", "length", "max_length", True, "Drop one of them."),
    ("max_diameter", "root_diameter", "max_diameter", True, "Drop one of them."),
    ("max_diameter", "tip_diameter", "max_diameter", True, "Drop one of them."),
)


def contradictions(brief: Brief, task: str, context: Context) -> Iterator[Problem]:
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
    blamed = set()
    for field, small, large, equal, hint in _ORDERED + (
        _ORDERED_LIMITS if task == "design" else ()
    ):
        low, high = getattr(brief, small), getattr(brief, large)
        if low is None or high is None or field in blamed:
            continue
        slack = SAME_DIAMETER if small == "tip_diameter" and large == "root_diameter" else 0
        if low > high + slack if equal else low >= high:
            blamed.add(field)
            first, second = (
                f"{FIELDS[name].label.lower()} {context.show.length(value)}"
                for name, value in ((small, low), (large, high))
            )
            relation = "is larger than" if equal else "is not smaller than"
            yield Problem(field, f"{first} {relation} {second}. {hint}")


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
        yield Problem("flange_material", reference.lacks_material(brief.flange_material))
    if brief.material and brief.material not in listed:
        lacking = [c.row for c in brief.cases if not all(n in c.given for n in OWN_PROPERTIES)]
        if lacking:
            way_out = " To use it, give its modulus, metal density and allowable stress."
            yield Problem(
                "material", reference.lacks_material(brief.material) + way_out, lacking[0]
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
