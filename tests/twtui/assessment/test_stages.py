"""The stages of a verdict return new results, and leave those that they were given as they are."""

from copy import deepcopy

import pytest

from tests.helpers import brief_of
from twtui.assessment import verdict
from twtui.assessment.batch import case_results
from twtui.assessment.collar import with_supports
from twtui.assessment.mount.shaking import SOFT_BELOW
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.reference.catalogue import starter_reference

STAGES = {
    "support": lambda rows, judged, context: with_supports(rows, judged, context.method),
    "standard": verdict.with_standard_warnings,
    "water": verdict.with_water_limits,
    "shaking": lambda *arguments: verdict.with_shaking(*arguments, SOFT_BELOW),
}


@pytest.mark.parametrize("stage", STAGES.values(), ids=STAGES)
def test_a_stage_adds_to_a_copy(stage):
    """The well gives each stage something to add: a collar, a nozzle, air assumed, a fast flow."""
    context = Context(starter_reference(), method="ptc1974")
    brief = brief_of(
        density="",
        velocity="300 m/s",
        pipe="NPS 12 sch 40",
        nozzle_height="150 mm",
        length="400 mm",
        support_position="100 mm",
    )
    rows = verdict.rows_of([existing_well(brief, context)], context)
    judged = case_results(rows, context.method)
    before = deepcopy(judged)
    assert stage(rows, judged, context) != before
    assert judged == before
