"""A tag's statements, each with the cases of ours that it is about."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from twtui.audit.reworking import Reworked
from twtui.model.audit import TOPICS, StatedTopic, Statement
from twtui.model.entry import Entry
from twtui.model.result import CaseResult

# A figure that is further than this from ours differs, and one that is this near is reproduced.
DIFFERS, REPRODUCED = 0.10, 0.03
_OF_THE_WELL_ALONE = ("natural_frequency", "ideal_frequency", "slender_frequency")
# Of these the lowest is the worst; of all others, the highest.
_LOWEST_IS_WORST = (*_OF_THE_WELL_ALONE, "inverse_ratio")
_ORDER = list(TOPICS)

# Cases as they are worked out in one way, by their places in a `Reworking`.
ReworkedCases = Mapping[int, Reworked]


class WorstCase(NamedTuple):
    """The place of the case in which a value is worst, and that value."""

    place: int
    value: float


@dataclass(frozen=True, slots=True)
class Claim:
    """A statement about these `cases`, which are keyed by their places in a `Reworking`."""

    statement: Statement
    cases: Mapping[int, CaseResult]

    @property
    def topic(self) -> StatedTopic:
        """What the statement is about."""
        return TOPICS[self.statement.topic]

    def figures(self, worked: ReworkedCases, name: str) -> dict[int, float]:
        """One value of each case that has it. With no velocity, only frequencies are known."""
        return {
            place: value
            for place, case in self.cases.items()
            if case.values["velocity"] is not None or name in _OF_THE_WELL_ALONE
            if (value := worked[place].values.get(name)) is not None
        }

    def worst(self, worked: ReworkedCases, name: str) -> WorstCase | None:
        """The case in which a value is worst, which one figure for several cases must cover."""
        pick = min if name in _LOWEST_IS_WORST else max
        figures = self.figures(worked, name)
        if not figures:
            return None
        place = pick(figures, key=figures.__getitem__)
        return WorstCase(place, figures[place])

    def nearest(self, worked: ReworkedCases) -> float | None:
        """Of all the values that the statement may be, the nearest to it."""
        found = (self.worst(worked, name) for name in self.topic.ours)
        return min((each.value for each in found if each), key=self.gap, default=None)

    def gap(self, value: float) -> float:
        """How far their figure is from this value, as a share of it; 0 if it rounds to theirs."""
        distance = abs((self.statement.value or 0) - value)
        if distance <= self.statement.rounding:
            return 0.0
        return distance / abs(value) if value else float("inf")

    def passes(self, worked: ReworkedCases, ours: ReworkedCases) -> bool:
        """Whether the cases pass the checks that the verdict is on, when worked out that way."""
        failed = set()
        for place, case in self.cases.items():
            failed |= {name for name, passed in worked[place].checks.items() if not passed}
            # No cause changes a check from outside the method, such as a flange's rating.
            outside = (each for each in case.checks if each.name not in ours[place].checks)
            failed |= {each.name for each in outside if not each.passed}
        return failed.isdisjoint(self.topic.checks) if self.topic.checks else not failed


def claims_of(entry: Entry, cases: Mapping[int, CaseResult]) -> list[Claim]:
    """The entry's claims, in the order of the topics. What is repeated is one claim."""
    rows: dict[Statement, set[int]] = {}
    firsts: dict[Statement, Statement] = {}
    for row, statements in enumerate(entry.stated):
        for each in statements:
            first = firsts.setdefault(replace(each, heading=""), each)
            rows.setdefault(first, set()).add(row)
    claims = []
    for statement, own in rows.items():
        if statement.topic not in TOPICS:  # a later release saved it
            continue
        is_of_all = _is_the_only_verdict(statement, list(rows))
        about = {place: case for place, case in cases.items() if is_of_all or case.row in own}
        if about:
            claims.append(Claim(statement, about))
    return sorted(claims, key=lambda claim: _ORDER.index(claim.statement.topic))


def _is_the_only_verdict(statement: Statement, statements: Sequence[Statement]) -> bool:
    """Whether it is a tag's one verdict on its topic, which is of every case wherever it stands."""
    rivals = [each for each in statements if each.topic == statement.topic]
    return TOPICS[statement.topic].is_verdict and len(rivals) == 1
