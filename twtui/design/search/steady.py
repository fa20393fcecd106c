"""Which candidates their mount and the machines nearby leave alone. Few are ever asked about."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, reduce
from itertools import islice

import numpy as np

from twtui.assessment.mount.shaking import (
    fails_when_softer,
    may_shake,
    shaking_of,
    soft_below_for_designs,
)
from twtui.assessment.verdict import rows_of
from twtui.design.search.space import Grid, Space
from twtui.design.search.trial import Trial
from twtui.methods.core.arrays import Array

# A mount's frequency jumps with length, so candidates are tried in turn: this many at a time.
_ROUNDS = (1, 12, 60, 200)
# A well that would hold with only this share of its frequency is taken to be steady.
_SOFTEST = 0.3


@dataclass(frozen=True, eq=False)
class Steadiness:
    """Which wells of one grid hold on their mounts and are clear of machines nearby.

    `known` has the answers so far, by each well's index.
    """

    space: Space
    grid: Grid
    trial: Trial
    known: dict[int, bool] = field(default_factory=dict)

    @cached_property
    def _at_risk(self) -> Array:
        """The wells that a very soft mount would fail. The verdict itself models every well."""
        findings = self.trial.findings(1.0)
        soft = np.full(1, _SOFTEST)
        at_risk = reduce(np.logical_or, (fails_when_softer(each, soft, soft) for each in findings))
        return np.broadcast_to(
            at_risk | (self.space.brief.given.excitation is not None), len(self.grid)
        )

    def of(self, indexes: Iterable[int]) -> list[bool]:
        """Whether each of the wells with these indexes is steady."""
        indexes = list(indexes)
        find_out([(self, n) for n in indexes])
        return [self.known[n] for n in indexes]

    def must_model(self, index: int) -> bool:
        """Whether it takes a model of its mount to tell if this well is steady."""
        return may_shake(self.space.brief) and bool(self._at_risk[index])

    def first(self, order: Array) -> int | None:
        """The first steady well in this order. Of a long list, the later part is only sampled."""
        rest = order.tolist()
        for size in _ROUNDS:
            tried = rest[:size] if size < _ROUNDS[-1] else rest[:: len(rest) // size + 1]
            steady = (n for n, holds in zip(tried, self.of(tried), strict=True) if holds)
            if (found := next(steady, None)) is not None:
                return int(found)
            rest = rest[size:]
        return None


def find_out(wells: Iterable[tuple[Steadiness, int]]) -> None:
    """Make the steadiness of these wells known. They may be of many tags, under one context.

    The model of a mount takes hardly longer for a dozen wells than for one.
    """
    modelled = []
    for steadiness, index in dict.fromkeys(wells):
        if index in steadiness.known:
            continue
        if steadiness.must_model(index):
            modelled.append((steadiness, index))
        else:
            steadiness.known[index] = True
    if not modelled:
        return
    context = modelled[0][0].space.context
    subjects = [(each.space.brief, each.space.pick(each.grid, n)) for each, n in modelled]
    shaking = iter(shaking_of(rows_of(subjects, context), context, soft_below_for_designs(context)))
    for steadiness, index in modelled:
        cases = list(islice(shaking, len(steadiness.space.brief.cases)))
        steadiness.known[index] = all(case.is_sound for case in cases)
