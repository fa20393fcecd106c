"""The result for a well. Checking and designing both end here, so they cannot disagree."""

from collections.abc import Sequence

from twtui.assessment.doubts import weigh_doubts
from twtui.assessment.limits.fastest import with_fastest
from twtui.assessment.mount.shaking import SOFT_BELOW, soft_below_for_designs
from twtui.assessment.practice import practice_notes
from twtui.assessment.suppositions import suppositions
from twtui.assessment.verdict import Subject, judge, with_notes
from twtui.intake.context import Context
from twtui.model.result import Result


def assess(subjects: Sequence[Subject], context: Context, *, new: bool = False) -> list[Result]:
    """Each well's result in its brief, with doubts weighed and the practice's notes.

    PASS means that all was understood, and the checks hold under every reasonable reading.

    `new` wells are designs, which are always held to the practice.
    """
    supposed = [suppositions(brief, well, context.reference) for brief, well in subjects]
    results = judge(subjects, context, soft_below_for_designs(context) if new else SOFT_BELOW)
    results = list(map(with_notes, results, weigh_doubts(supposed, results, context)))
    if new or context.asked or context.practice_rules.binding:
        results = list(map(with_notes, results, practice_notes(subjects, context)))
    return with_fastest(supposed, results, context)
