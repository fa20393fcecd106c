"""How a well's largest velocity would change with its length."""

from dataclasses import replace

import numpy as np

from twtui.assessment.batch import Row, case_results
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.well import Well

POINTS = 30


def velocity_against_length(
    entry: Entry, well: Well, context: Context
) -> list[tuple[float, float]]:
    """(length, largest velocity) from half to one and a half times the well's length."""
    if well.profile:
        return []
    brief, material = read_brief(entry, context), context.reference.alloy(well.material)
    shortest = min(
        max(well.length / 2, 1.05 * well.shielded_length, 2 * well.tip_thickness), well.length
    )
    lengths = np.linspace(shortest, 1.5 * well.length, POINTS).tolist()
    wells = [
        replace(well, length=L, step_length=well.step_length and well.step_length * L / well.length)
        for L in lengths
    ]
    found = case_results(
        [Row(brief, case, material, each) for each in wells for case in brief.cases], context.method
    )
    limits = np.array([case.values["max_velocity"] or 0 for case, _ in found]).reshape(POINTS, -1)
    return list(zip(lengths, limits.min(axis=1).tolist(), strict=True))
