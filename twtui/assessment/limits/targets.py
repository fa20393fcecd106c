"""Whether wells meet their targets for error and response, with nothing else worked out."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from twtui.assessment.batch import Batch, by_batch
from twtui.assessment.heat.measurement import Heat
from twtui.assessment.verdict import Subject, rows_of
from twtui.intake.context import Context
from twtui.model.brief import Brief


def has_targets(brief: Brief) -> bool:
    """Whether the brief sets a largest error or a longest response time."""
    return bool(brief.max_error or brief.max_time_constant)


def meet_targets(subjects: Sequence[Subject], context: Context) -> list[bool]:
    """Whether each well meets its targets in every case; bare too, if insulation is Unknown."""
    met = iter(by_batch(rows_of(subjects, context), context.method, _meeting))
    return [all(list(islice(met, len(brief.cases)))) for brief, _ in subjects]


def _meeting(batch: Batch) -> list[bool]:
    heat = Heat.of(batch.cases)
    met = np.array([row.brief.given.insulation is not None for row in batch.rows])
    met |= heat.holds_bare(batch.wells)
    for check in heat.targets(batch.wells).values():
        met &= check.passed | ~check.applies
    return list(met.tolist())
