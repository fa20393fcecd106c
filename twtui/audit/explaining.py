"""The search for the usual causes that reproduce a figure or a verdict of theirs."""

from collections.abc import Sequence
from dataclasses import dataclass

from twtui.audit.causes import NO_CAUSES, PAIRS, SINGLES, Causes
from twtui.audit.claims import REPRODUCED, Claim
from twtui.audit.reworking import Reworking
from twtui.methods.registry import METHODS
from twtui.model.audit import Explanation
from twtui.model.methods import METHOD_TITLES, STANDARD


@dataclass(frozen=True, slots=True)
class Explainer:
    """Explains any of one tag's `claims`. `method` is the one by which ours was worked out."""

    claims: Sequence[Claim]
    reworking: Reworking
    method: str

    def explanations(self, claim: Claim) -> tuple[Explanation, ...]:
        """Each single cause that reproduces the claim; if none does, each pair.

        Those that also fit their other figures come first. Many a cause turns a verdict by chance,
        so for a verdict no other counts.
        """
        # Where our own method is not the standard, theirs may simply be.
        standard = () if METHODS[self.method].is_standard else (NO_CAUSES,)
        is_of_frequency = not claim.topic.is_verdict and claim.topic.kind != "stress"
        of_all = self._reproducing_all() if is_of_frequency else []
        unfitting: list[Causes] = []
        for tried in (standard, SINGLES, PAIRS):
            found = [causes for causes in tried if self._reproduces(causes, claim)]
            fitting = [causes for causes in found if self._may_fit(causes, claim)]
            if of_all:
                fitting = [c for c in fitting if any(set(c) <= set(each) for each in of_all)]
            if fitting:
                return self._best_forms(fitting, claim)
            unfitting = unfitting or found
        return () if claim.topic.is_verdict else self._best_forms(unfitting, claim)

    def other_cases(self, claim: Claim, basis: str) -> tuple[Explanation, ...]:
        """The milder case that a figure is of, where it is stated for several."""
        figures = claim.figures(self.reworking.ours, basis)
        return tuple(
            Explanation((f"case {claim.cases[place].case} alone",), value)
            for place, value in figures.items()
            if claim.gap(value) <= REPRODUCED
        )[:1]

    def _reproducing_all(self) -> list[Causes]:
        """The fewest causes that give all their frequencies and ratios at once, if any do."""
        figures = [
            claim
            for claim in self.claims
            if claim.topic.kind != "stress" and claim.statement.value is not None
        ]
        if len(figures) < 2:
            return []
        for tried in (SINGLES, PAIRS):
            if found := [c for c in tried if all(self._reproduces(c, each) for each in figures)]:
                return found
        return []

    def _reproduces(self, causes: Causes, claim: Claim) -> bool:
        """Whether the standard, with these causes, gives their figure or their verdict."""
        worked = self.reworking.under(causes)
        if not claim.topic.is_verdict:
            value = claim.nearest(worked)
            return value is not None and claim.gap(value) <= REPRODUCED
        if any(cause.family == "limit" for cause in causes) and not self._is_past_the_limit(claim):
            return False
        return claim.passes(worked, self.reworking.ours) == claim.statement.passes

    def _is_past_the_limit(self, claim: Claim) -> bool:
        """Whether the standard's limit on the frequency ratio fails any of the cases."""
        checks = (self.reworking.under(NO_CAUSES)[place].checks for place in claim.cases)
        return not all(each["frequency"] and each["inline_band"] for each in checks)

    def _may_fit(self, causes: Causes, claim: Claim) -> bool:
        """Whether the causes fit their other figures. For a figure, one may do so with another."""
        if self._fits_the_rest(causes):
            return True
        if claim.topic.is_verdict or len(causes) != 1:
            return False
        pairs = (pair for pair in PAIRS if causes[0] in pair)
        return any(self._reproduces(pair, claim) and self._fits_the_rest(pair) for pair in pairs)

    def _fits_the_rest(self, causes: Causes) -> bool:
        """Whether the causes take us no further from any figure that they state."""
        for claim in self.claims:
            before = claim.nearest(self.reworking.ours)
            after = claim.nearest(self.reworking.under(causes))
            if before is None or after is None or claim.statement.value is None:
                continue
            if claim.gap(after) > max(REPRODUCED, 1.001 * claim.gap(before)):
                return False
        return True

    def _best_forms(self, found: Sequence[Causes], claim: Claim) -> tuple[Explanation, ...]:
        """One explanation for each family of causes, in the form that comes nearest."""
        values = {causes: claim.nearest(self.reworking.under(causes)) for causes in found}

        def distance(causes: Causes) -> float:
            return abs((values[causes] or 0) - (claim.statement.value or 0))

        best: dict[tuple[str, ...], Causes] = {}
        for causes in sorted(found, key=distance):
            best.setdefault(tuple(cause.family for cause in causes), causes)
        standard = (METHOD_TITLES[STANDARD],)
        return tuple(
            Explanation(tuple(cause.words for cause in causes) or standard, values[causes])
            for causes in best.values()
        )
