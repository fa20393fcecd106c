"""The ways to read a tag that a design must hold in: its doubts, and its variants."""

from dataclasses import dataclass, replace

import numpy as np

from twtui.assessment.heat.measurement import Heat
from twtui.assessment.suppositions import all_doubts
from twtui.methods.core.arrays import Array, Wells
from twtui.model.brief import Brief
from twtui.reference.records.general import Material


@dataclass(frozen=True, slots=True)
class OtherReading:
    """Another way to read a tag: its brief, and what it adds to the length of any well [m]."""

    brief: Brief
    extra_length: float

    def placed(self, wells: Wells) -> Wells:
        """The wells as long and as shielded as this reading has them."""
        shielded = 0 * wells.L + self.brief.installation.shielded
        return replace(wells, L=wells.L + self.extra_length, L0=shielded)

    def meets_targets(self, wells: Wells, material: Material) -> Array:
        """Which wells meet its targets in every case; bare too, if its insulation is Unknown."""
        brief, wells, met = self.brief, self.placed(wells), np.ones(len(wells), bool)
        for case in brief.cases:
            heat = Heat.of([(brief, case, material)])
            met &= heat.meets_targets(wells)
            if brief.max_error and brief.given.insulation is None:
                met &= heat.holds_bare(wells)
        return met


def other_readings(brief: Brief, material: Material) -> list[OtherReading]:
    """The tag under each doubt; then each variant, alone and under each of its own doubts."""
    found = _doubted(OtherReading(brief, 0.0), material)
    for variant in brief.variants:
        reading = OtherReading(variant.brief, variant.extra_length)
        found += [reading, *_doubted(reading, material)]
    return found


def mechanically_different(readings: list[OtherReading]) -> list[OtherReading]:
    """The readings, less any that has the cases, the pipe and the length of an earlier one."""
    keys = [(each.brief.cases, each.brief.installation, each.extra_length) for each in readings]
    return [each for n, each in enumerate(readings) if keys[n] not in keys[:n]]


def _doubted(reading: OtherReading, material: Material) -> list[OtherReading]:
    briefs = (
        replace(reading.brief, cases=doubt.cases, installation=doubt.installation)
        for doubt in all_doubts(reading.brief, material)
    )
    return [OtherReading(brief, reading.extra_length) for brief in briefs]
