"""Whether wells meet their targets for error and response, with nothing else worked out."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from twtui.assessment.batch import Batch, by_batch
from twtui.assessment.heat.measurement import Heat
from twtui.assessment.suppositions import by_tables, suppositions
from twtui.assessment.variants import can_be_made
from twtui.assessment.verdict import Subject, rows_of
from twtui.intake.context import Context


def meet_targets(subjects: Sequence[Subject], context: Context) -> list[bool]:
    """Whether each well meets its targets in every case; bare too, if insulation is Unknown."""
    met = iter(by_batch(rows_of(subjects, context), context.method, _meeting))
    return [all(list(islice(met, len(brief.cases)))) for brief, _ in subjects]


def meet_targets_however_read(subjects: Sequence[Subject], context: Context) -> list[bool]:
    """Whether each well meets its targets as its tag was read, and in every other reading."""
    supposed = [
        [each for each in suppositions(*subject, context.reference) if can_be_made(each.well)]
        for subject in subjects
    ]
    met = iter(by_tables(meet_targets, [each for own in supposed for each in own], context))
    return [all(list(islice(met, len(own)))) for own in supposed]


def _meeting(batch: Batch) -> list[bool]:
    heat = Heat.of(batch.cases)
    met = np.array([row.brief.given.insulation is not None for row in batch.rows])
    met |= heat.holds_bare(batch.wells)
    for check in heat.targets(batch.wells).values():
        met &= check.holds
    return list(met.tolist())
