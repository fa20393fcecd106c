"""Wells tried at other lengths, in every reading of their tags at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from twtui.assessment.batch import Batch, BatchRow, groups_of
from twtui.assessment.fit import BLOCKAGE_ABOVE
from twtui.assessment.practice import (
    binds_rule_1,
    is_large_duct,
    is_small_pipe,
    keeps_rule_1,
    standard_states,
)
from twtui.assessment.suppositions import Supposition
from twtui.intake.context import Context
from twtui.methods.core.arrays import Array, Wells
from twtui.methods.core.velocity import MONOTONIC_BELOW, holds, worst_between
from twtui.methods.registry import METHODS

# Only the limits of scope that no length mends are still broken at this length [m].
_ENDLESS = 1000.0


@dataclass(frozen=True, slots=True)
class _SupposedCase:
    """One case of one supposition of tag number `tag`.

    The well's length there is the tag's, held between `least` and `most`, with `extra` on top.
    """

    tag: int
    row: BatchRow
    as_read: bool
    least: float = 0.0
    most: float = np.inf
    extra: float = 0.0


class Lengthened:
    """Tags whose wells can be tried at any length, in every reading.

    Each is given by its suppositions. Lengths are arrays of (length, tag), in metres.
    """

    def __init__(self, supposed: Sequence[list[Supposition]], context: Context) -> None:
        readings = [
            each for tag, own in enumerate(supposed) for each in _readings(tag, own, context)
        ]
        groups = groups_of([each.row.well for each in readings])
        self._groups = [_Group([readings[n] for n in group], context) for group in groups]

    def hold(self, lengths: Array, lengthening: Array) -> Array:
        """At which lengths nothing that a shorter well would mend keeps the tag from PASS.

        Tags that are `lengthening` may not step over in-line resonance.
        """
        held = np.ones(lengths.shape, bool)
        for group in self._groups:
            np.logical_and.at(held.T, group.tags, group.hold(lengths, lengthening).T)
        return held

    def too_short(self, lengths: Array) -> Array:
        """At which lengths the well is out of the flow, or too short to be in scope."""
        short = np.zeros(lengths.shape, bool)
        for group in self._groups:
            wells, rows = group.at(lengths)
            own = group.too_short(wells, rows).reshape(len(lengths), -1)
            np.logical_or.at(short.T, group.tags, own.T)
        return short


def _readings(tag: int, supposed: list[Supposition], context: Context) -> list[_SupposedCase]:
    brief, length, found = supposed[0].brief, supposed[0].well.length, []
    for each in supposed:
        tables = context.reference.corrected if each.corrected else context.reference
        least, most, extra = 0.0, np.inf, 0.0
        if each.variant is not None:
            extra = brief.variants[each.variant].extra_length
            stated = round(each.well.length - extra, 9)
            if stated > length:
                least = stated
            elif stated < length:
                least = most = stated
        material = tables.alloy(each.well.material)
        for case in each.brief.cases:
            row = BatchRow(each.brief, case, material, each.well)
            found.append(_SupposedCase(tag, row, each.is_as_read, least, most, extra))
    return found


class _Group:
    """Readings that share arrays."""

    def __init__(self, readings: list[_SupposedCase], context: Context) -> None:
        self.batch = Batch([each.row for each in readings], context.method)
        self.method, self.binding = METHODS[context.method], binds_rule_1(context)
        self.tags = np.array([each.tag for each in readings])
        self.as_read = np.array([each.as_read for each in readings])
        self.least, self.most, self.extra = np.array(
            [(each.least, each.most, each.extra) for each in readings]
        ).T
        self.slowest = np.array([each.row.case.slowest for each in readings], dtype=float)
        self.small = np.array(
            [self.binding and is_small_pipe(each.row.brief, context) for each in readings]
        )
        self.waived = np.array(
            [self.binding and is_large_duct(each.row.brief, context) for each in readings]
        )
        wells = self.batch.wells
        self.lasting = self.method.out_of_scope(replace(wells, L=np.full(len(wells), _ENDLESS)))

    @cached_property
    def above(self) -> Array:
        """Which readings are above in-line resonance as the wells stand."""
        states, V = self.batch.states, self.batch.V
        above = (each.above_resonance(each.at(V)) for each in states)
        return reduce(np.logical_or, above, np.zeros(len(V), bool))

    def at(self, lengths: Array) -> tuple[Wells, Array]:
        """The wells at each length in turn, and the reading that each belongs to."""
        rows = np.tile(np.arange(len(self.tags)), len(lengths))
        L = np.clip(lengths[:, self.tags], self.least, self.most) + self.extra
        return replace(self.batch.wells.take(rows), L=L.ravel()), rows

    def too_short(self, wells: Wells, rows: Array) -> Array:
        short = ~self.batch.site.take(rows).reached(wells)
        short |= wells.L <= np.maximum(wells.t, wells.Ls)
        for limit, broken in self.method.out_of_scope(wells).items():
            short |= broken & self.as_read[rows] & ~self.lasting[limit][rows]
        return short

    def hold(self, lengths: Array, lengthening: Array) -> Array:
        """Which readings hold at each length, as (length, reading).

        A well that is too short is not worked out, and counts as held.
        """
        wells, rows = self.at(lengths)
        held = self.too_short(wells, rows)
        if (tried := ~held).any():
            held[tried], above = self._hold(wells.take(tried), rows[tried])
            if (above := above & lengthening[self.tags][rows[tried]]).any():
                held[tried] &= ~above | self.above[rows[tried]]
        return held.reshape(len(lengths), -1)

    def _hold(self, wells: Wells, rows: Array) -> tuple[Array, Array]:
        """Which of the wells hold, and which are above in-line resonance."""
        batch, as_read = self.batch, self.as_read[rows]
        service, site, V = batch.service.take(rows), batch.site.take(rows), batch.V[rows]
        states = [self.method(each, service) for each in wells.states()]
        held, above = site.findings(wells).holds & site.cleared(wells), np.zeros(len(V), bool)
        ratio = np.zeros(len(V))
        for state in states:
            findings = state.at(V)
            held &= findings.holds & ~(as_read & state.undecided(V, findings))
            above |= state.above_resonance(findings)
            ratio = np.fmax(ratio, findings.values["frequency_ratio"])
        shares = site.blockage(wells)
        past = np.where(shares > BLOCKAGE_ABOVE, 1 / (1 - shares), 1)
        if (past > 1).any():
            held &= holds(states, V * past)
        slowest = np.fmin(self.slowest[rows], V)
        if (spanning := held & (slowest < V * past) & (ratio * past > MONOTONIC_BELOW)).any():
            some = [self.method(s.wells.take(spanning), service.take(spanning)) for s in states]
            held[spanning] = np.isnan(worst_between(some, slowest[spanning], (V * past)[spanning]))
        if self.binding:
            spared = np.where(self.small[rows], shares, 0)
            held &= ~as_read | keeps_rule_1(
                standard_states(wells, service), V, spared, self.waived[rows]
            )
        return held, above
