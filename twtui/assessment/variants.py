"""A well as a variant of its tag has it: with what the sheet's left-over cells may state."""

from dataclasses import replace
from typing import Any

from twtui.intake.wells import shape_of, stated_mount, stated_mounting, weld_of
from twtui.model.brief import Brief, Variant
from twtui.model.well import SAME_DIAMETER, Well
from twtui.reference.catalogue import Reference

_SIZES = ("root_diameter", "tip_diameter", "bore", "length", "tip_thickness", "step_length")
_OTHERS = (
    "material", "flange_material", "construction", "corrosion_allowance", "root_fillet",
    "step_fillet", "root_stiffness", "rated_pressure",
)  # fmt: skip
_MOUNT = ("mounting", "connection", "weld")


def in_variant(
    variant: Variant, brief: Brief, well: Well, reference: Reference
) -> tuple[Brief, Well]:
    """The variant's brief, and the well with all that it states differently from `brief`."""
    other = variant.brief
    if other.given.measured_frequency is not None and brief.given.measured_frequency is None:
        # It was measured on another well than this one.
        other = replace(other, given=other.given.changed(measured_frequency=None))
    changed = replace(well, **_restated(brief, other, _SIZES + _OTHERS))
    changed = _reshaped(changed, well, other.shape if other.shape != brief.shape else None)
    changed = _remounted(changed, brief, other, reference)
    length = round(changed.length + variant.extra_length, 9)
    if changed.profile and length != well.length:
        stretched = tuple((x * length / well.length, across) for x, across in changed.profile)
        changed = replace(changed, profile=stretched)
    shielded = round(other.installation.shielded, 9)
    return other, replace(changed, length=length, shielded_length=shielded)


def can_be_made(well: Well) -> bool:
    """Whether the well's sizes agree with each other."""
    return (
        0 < well.bore < well.tip_diameter
        and (bool(well.profile) or well.tip_diameter <= well.root_diameter + SAME_DIAMETER)
        and max(well.tip_thickness, well.step_length or 0) < well.length
    )


def _restated(brief: Brief, other: Brief, names: tuple[str, ...]) -> dict[str, Any]:
    stated = {name: getattr(other, name) for name in names}
    return {name: v for name, v in stated.items() if v not in (None, getattr(brief, name))}


def _reshaped(well: Well, before: Well, shape: str | None) -> Well:
    """The well with the `shape` that is newly stated, if any, and the name that its sizes give."""
    if well.profile:
        return well
    if shape in ("straight", "tapered"):
        well = replace(well, step_length=None)
    if shape == "straight" and well.tip_diameter == before.tip_diameter:
        well = replace(well, tip_diameter=well.root_diameter)
    named = shape_of(well.root_diameter, well.tip_diameter, bool(well.step_length))
    return replace(well, shape=named, step_length=well.step_length if named == "stepped" else None)


def _remounted(well: Well, brief: Brief, other: Brief, reference: Reference) -> Well:
    """The well on the variant's mount. One that was assumed follows the variant's nozzle."""
    restated = _restated(brief, other, _MOUNT)
    follows_nozzle = brief.assumed("mounting") and (
        other.installation.has_nozzle != brief.installation.has_nozzle
    )
    if not restated and not follows_nozzle:
        return well
    if not follows_nozzle and stated_mounting(other) in (None, well.mounting):
        connection = restated.get("connection", well.connection)
        other = replace(other, mounting=well.mounting, connection=connection)
    other = replace(other, weld=other.weld or well.weld)
    mount = stated_mount(other, well.root_diameter, reference)
    return replace(
        well,
        mounting=mount.mounting,
        connection=mount.connection,
        fitting=mount.fitting,
        weld=weld_of(other, mount, well.construction),
    )
