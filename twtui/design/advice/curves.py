"""How a well's largest velocity would change with its length."""

from dataclasses import replace

import numpy as np

from twtui.assessment.assess import assess
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import on_usual_nozzle
from twtui.model.entry import Entry
from twtui.model.well import Well

POINTS = 30


def velocity_against_length(
    entry: Entry, well: Well, context: Context
) -> list[tuple[float, float]]:
    """Lengths from half to 1.5 times the well's, each with the fastest flow that passes."""
    if well.profile:
        return []
    brief = on_usual_nozzle(read_brief(entry, context), well.mounting)
    shortest = min(
        max(well.length / 2, 1.05 * well.shielded_length, 2 * well.tip_thickness), well.length
    )
    lengths = np.linspace(shortest, 1.5 * well.length, POINTS).tolist()
    wells = [
        replace(well, length=L, step_length=well.step_length and well.step_length * L / well.length)
        for L in lengths
    ]
    results = assess([(brief, each) for each in wells], context)
    return [(L, each.max_velocity_passing or 0.0) for L, each in zip(lengths, results, strict=True)]
