"""Results with what another calculation states beside them. No verdict changes here."""

from collections.abc import Sequence
from dataclasses import replace

from twtui.assessment.batch import BatchRow
from twtui.audit.claims import DIFFERS, REPRODUCED, Claim, ReworkedCases, claims_of
from twtui.audit.explaining import Explainer
from twtui.audit.notes import warning
from twtui.audit.reworking import Reworking
from twtui.intake.context import Context
from twtui.model.audit import AuditLine
from twtui.model.brief import Brief
from twtui.model.entry import Entry
from twtui.model.reading import UNCONFIRMED
from twtui.model.result import CaseResult, Result, worst


def with_audits(tags: Sequence[tuple[Entry, Brief, Result]], context: Context) -> list[Result]:
    """Each existing well's result, with its comparisons and a warning for each that differs."""
    rows: list[BatchRow] = []
    claims = []
    for entry, brief, result in tags:
        assert result.well is not None
        material = context.reference.alloy(result.well.material)
        cases: dict[int, CaseResult] = {}
        # The result's further cases, such as those with a measured frequency, come last.
        for case, worked in zip(brief.cases, result.cases, strict=False):
            cases[len(rows)] = worked
            rows.append(BatchRow(brief, case, material, result.well))
        claims.append(claims_of(entry, cases))
    reworking = Reworking(rows, context.method)
    return [
        _audited(result, Explainer(own, reworking, context.method))
        for (_, _, result), own in zip(tags, claims, strict=True)
    ]


def _audited(result: Result, explainer: Explainer) -> Result:
    """The result with a line for each claim, and a warning for each line that differs."""
    audit = tuple(_compared(claim, result, explainer) for claim in explainer.claims)
    warnings = dict.fromkeys(warning(each) for each in audit if each.differs)
    return replace(result, audit=audit, notes=(*result.notes, *warnings))


def _compared(claim: Claim, result: Result, explainer: Explainer) -> AuditLine:
    """The claim beside ours, with its causes if it differs or is more than a little off."""
    if claim.topic.is_verdict:
        found = _verdict_line(claim, result)
    else:
        found = _figure_line(claim, explainer.reworking.ours)
    if len(result.cases) == 1:
        found = replace(found, case="")
    # Their pass beside our REVIEW is no difference of method: the checks hold in both.
    is_of_method = not (found.verdict == "review" and claim.statement.passes)
    gap = 0.0 if found.value is None else claim.gap(found.value)
    if not ((found.differs or gap > REPRODUCED) and is_of_method):
        return found
    explanations = explainer.other_cases(claim, found.basis)
    # The standard has no formulas for a free profile.
    if not explanations and result.well and not result.well.profile:
        explanations = explainer.explanations(claim)
    if not found.differs:
        # Where the two are near, a cause that changes next to nothing would fit too.
        explanations = tuple(e for e in explanations if claim.gap(e.value or 0) < gap / 3)
    return replace(found, explanations=explanations)


def _figure_line(claim: Claim, ours: ReworkedCases) -> AuditLine:
    """Their figure beside the likeliest value of ours, unless it plainly is another of them."""
    found = {name: each for name in claim.topic.ours if (each := claim.worst(ours, name))}
    if not found or claim.statement.value is None:
        return AuditLine(claim.statement)
    same = (name for name, worst_case in found.items() if claim.gap(worst_case.value) <= REPRODUCED)
    basis = next(same, next(iter(found)))
    place, value = found[basis]
    figures = claim.figures(ours, basis).values()
    is_alike_in_all = len(figures) > 1 and min(figures) == max(figures)
    case = "" if is_alike_in_all else claim.cases[place].case
    differs = claim.gap(value) > DIFFERS
    return AuditLine(claim.statement, case, basis, value, differs=differs)


def _verdict_line(claim: Claim, result: Result) -> AuditLine:
    """Their verdict beside ours on the same cases and checks."""
    cases, passes = list(claim.cases.values()), claim.statement.passes
    name = cases[0].case if len(cases) == 1 else ""
    if claim.topic.checks:
        made = [c.passed for case in cases for c in case.checks if c.name in claim.topic.checks]
        if not made:
            return AuditLine(claim.statement, name)
        verdict = "pass" if all(made) else "fail"
        return AuditLine(claim.statement, name, verdict=verdict, differs=all(made) != passes)
    rows = {case.row for case in cases}
    verdict = worst(case.verdict for case in result.cases if case.row in rows)
    if rows == {case.row for case in result.cases}:
        verdict = result.verdict
    # A REVIEW that only waits for the guesses to be confirmed is not another verdict.
    only_waits = all(each.code == UNCONFIRMED for each in result.notes if each.review)
    agreeing = ("pass", "review") if only_waits else ("pass",)
    differs = verdict not in agreeing if passes else verdict != "fail"
    return AuditLine(claim.statement, name, verdict=verdict, differs=differs)
