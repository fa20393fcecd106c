"""Many cases worked out again as another calculation might have, each way only when asked for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from twtui.assessment.batch import Batch, BatchRow, groups_of
from twtui.audit.causes import Causes, analysis_under
from twtui.methods.core.analysis import Analysis, Findings
from twtui.methods.core.arrays import Array
from twtui.methods.core.strength import DRAG_COEFFICIENT
from twtui.model.audit import TOPICS

_COMPARED = {name for topic in TOPICS.values() for name in topic.ours}


@dataclass(frozen=True, slots=True)
class Reworked:
    """One case's values that a statement may be, and whether it passes each check that is made."""

    values: Mapping[str, float | None]
    checks: Mapping[str, bool]


class Reworking:
    """The rows by our own method, and under any causes. All rows are worked out at once."""

    def __init__(self, rows: Sequence[BatchRow], method: str) -> None:
        self._groups = groups_of([row.well for row in rows])
        with np.errstate(all="ignore"):
            self._batches = [Batch([rows[n] for n in group], method) for group in self._groups]
        self._done: dict[Causes, dict[int, Reworked]] = {}
        self.ours = self._by_row(lambda batch: batch.states)

    def under(self, causes: Causes) -> Mapping[int, Reworked]:
        """Each row, by its place, as the standard with these causes has it."""
        if causes not in self._done:
            self._done[causes] = self._by_row(partial(_analyses, causes))
        return self._done[causes]

    def _by_row(self, analyses: Callable[[Batch], list[Analysis]]) -> dict[int, Reworked]:
        """Each row, by its place, as the analyses that this function makes of its batch have it."""
        found: dict[int, Reworked] = {}
        with np.errstate(all="ignore"):
            for group, batch in zip(self._groups, self._batches, strict=True):
                found.update(zip(group, _reworked(batch, analyses(batch)), strict=True))
        return found


def _analyses(causes: Causes, batch: Batch) -> list[Analysis]:
    """The batch's analysis under the causes, for each state of corrosion."""
    cold = np.array([row.material.reference_modulus * 1e9 for row in batch.rows])
    # A material that is not listed has only the modulus that was given.
    cold = np.where(np.isnan(cold), batch.service.E, cold)
    return [analysis_under(causes, state.wells, batch.service, cold) for state in batch.states]


def _reworked(batch: Batch, states: list[Analysis]) -> list[Reworked]:
    """Each row of the batch. Its values are those of its worst state of corrosion."""
    findings = [state.at(batch.V) for state in states]

    def by_row(values: Array) -> Array:
        """The values, of which a single one stands for every row."""
        return np.broadcast_to(values, len(batch.V))

    worst = np.argmax([by_row(each.utilisation) for each in findings], axis=0)
    by_state = [_values(*pair, batch.V) for pair in zip(states, findings, strict=True)]
    values = {
        name: batch.numbers(np.choose(worst, [by_row(each[name]) for each in by_state]))
        for name in by_state[0]
    }
    checks = {
        name: np.all([by_row(f.checks[name].holds) for f in findings], axis=0).tolist()
        for name in findings[0].checks
    }
    return [
        Reworked(
            {name: column[n] for name, column in values.items()},
            {name: column[n] for name, column in checks.items()},
        )
        for n in range(len(batch.V))
    ]


def _values(analysis: Analysis, findings: Findings, V: Array) -> dict[str, Array]:
    """The findings' values that are compared, with those that others report and we do not."""
    values, service = findings.values, analysis.service
    root, _ = analysis.planes["root"]
    drag = DRAG_COEFFICIENT * root.G * service.rho * V * V / 2
    return {name: value for name, value in values.items() if name in _COMPARED} | {
        "ideal_frequency": values["natural_frequency"] / values.get("mounting_factor", 1),
        "inverse_ratio": 1 / values["frequency_ratio"],
        "drag_stress": drag,
        # The standard's Smax, before it is combined with the hoop and radial stresses.
        "axial_stress": drag + service.P / (1 - (root.d / root.D) ** 2),
    }
