"""One method run over many cases at once, and the outcome of each in plain Python values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from twtui.assessment.measurement import Heat
from twtui.methods.core.analysis import Analysis, Criterion, Findings
from twtui.methods.core.arrays import STATES, Array, Service, Wells
from twtui.methods.core.velocity import holds, velocity_limits
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief, Case, Note
from twtui.model.result import Check
from twtui.model.well import Well
from twtui.reference.records import Material

_CHUNK = 1000


@dataclass(frozen=True, slots=True)
class Row:
    """One well in one case."""

    brief: Brief
    case: Case
    material: Material
    well: Well


@dataclass(slots=True)
class Outcome:
    """`waived` names the checks whose failure earns only review."""

    values: dict[str, float | None]
    checks: list[Check] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    waived: tuple[str, ...] = ()
    frequencies: tuple[float, ...] = ()
    modes: tuple[tuple[float, ...], ...] = ()


def outcomes(rows: Sequence[Row], method: str) -> list[Outcome]:
    found: dict[int, Outcome] = {}
    with np.errstate(all="ignore"):
        for group in _groups(rows):
            found.update(
                zip(group, _Batch([rows[n] for n in group], method).outcomes(), strict=True)
            )
    return [found[n] for n in range(len(rows))]


def rows_hold(rows: Sequence[Row], method: str) -> list[bool]:
    """Whether the method's own checks hold in each row, with nothing else worked out."""
    found: dict[int, bool] = {}
    with np.errstate(all="ignore"):
        for group in _groups(rows):
            batch = _Batch([rows[n] for n in group], method)
            found.update(zip(group, holds(batch.states, batch.V).tolist(), strict=True))
    return [found[n] for n in range(len(rows))]


def _groups(rows: Sequence[Row]) -> list[list[int]]:
    """Rows that can share arrays: a free profile goes alone, and corroding wells go together."""
    groups = [[n] for n, row in enumerate(rows) if row.well.profile]
    for corrodes in (False, True):
        alike = [
            n
            for n, row in enumerate(rows)
            if not row.well.profile and bool(row.well.corrosion_allowance) == corrodes
        ]
        groups += [alike[start : start + _CHUNK] for start in range(0, len(alike), _CHUNK)]
    return groups


class _Batch:
    def __init__(self, rows: Sequence[Row], method: str) -> None:
        self.cases = [(row.brief, row.case, row.material) for row in rows]
        self.wells, service = Wells.of([row.well for row in rows]), Service.of(self.cases)
        self.states: list[Analysis] = [
            METHODS[method](each, service) for each in self.wells.states()
        ]
        self.V = np.array([row.case.velocity or 0.0 for row in rows])

    def outcomes(self) -> list[Outcome]:
        findings = [state.at(self.V) for state in self.states]
        heat = Heat.of(self.cases).findings(self.wells)
        worst = self._stack([each.usage for each in findings]).argmax(axis=0)
        values = {
            name: self._of(worst, [each.values[name] for each in findings])
            for name in findings[0].values
        }
        values |= dict(
            zip(
                ("max_velocity", "window_start", "window_end"),
                velocity_limits(self.states),
                strict=True,
            )
        )
        values |= heat.values
        table = zip(*(self._numbers(column) for column in values.values()), strict=True)
        result = [Outcome(dict(zip(values, row, strict=True))) for row in table]
        for name in findings[0].checks:
            self._add_check(result, name, [each.checks[name] for each in findings])
        for name, criterion in heat.checks.items():
            self._add_check(result, name, [criterion])
        self._add_notes(result, findings, worst)
        self._add_modes(result, worst)
        return result

    def _add_check(self, result: list[Outcome], name: str, states: list[Criterion]) -> None:
        """The check in whichever corrosion state is worst for it."""
        failed = self._stack([each.applies & ~each.passed for each in states])
        usage = self._stack([each.usage for each in states])
        applies = self._stack([each.applies for each in states])
        worst = np.where(
            failed.any(axis=0), np.where(failed, usage, -1), np.where(applies, usage, -1)
        ).argmax(axis=0)
        columns = zip(
            self._numbers(self._of(worst, [each.value for each in states])),
            self._numbers(self._of(worst, [each.limit for each in states])),
            np.all(~failed, axis=0).tolist(),
            self._numbers(self._of(worst, list(usage))),
            [STATES[n] if len(states) > 1 else "" for n in worst.tolist()],
            strict=True,
        )
        for outcome, wanted, column in zip(
            result, np.any(applies, axis=0).tolist(), columns, strict=True
        ):
            if wanted:
                outcome.checks.append(Check(name, *column))

    def _add_notes(self, result: list[Outcome], findings: list[Findings], worst: Array) -> None:
        remarks = [
            (Note("warning", f"Out of the method's scope: {reason}.", review=True), broken)
            for reason, broken in self.states[0].out_of_scope(self.wells).items()
            if broken.any()
        ]
        for state, found in zip(self.states, findings, strict=True):
            remarks += state.remarks(self.V, found)
        if len(self.states) > 1:
            text = (
                "Values are for the worst state of corrosion: {}. Each check shows its own worst."
            )
            remarks += [
                (Note("note", text.format(name)), worst == n) for n, name in enumerate(STATES)
            ]
        for note, which in remarks:
            for row in np.flatnonzero(np.broadcast_to(which, len(result))):
                result[row].notes.append(note)
        waivers = [state.waived(self.V) for state in self.states]
        for row in np.flatnonzero(self._stack([which for _, which in waivers]).all(axis=0)):
            result[row].waived = waivers[0][0]

    def _add_modes(self, result: list[Outcome], worst: Array) -> None:
        for n in set(worst.tolist()):
            if modes := self.states[n].modes():
                for row in np.flatnonzero((worst == n) & np.isfinite(modes[0]).all(axis=1)):
                    result[row].frequencies = tuple(modes[0][row].tolist())
                    result[row].modes = tuple(map(tuple, modes[1][row].round(3).tolist()))

    def _stack(self, states: list[Array]) -> Array:
        stack = np.empty((len(states), len(self.V)), np.asarray(states[0]).dtype)
        for n, state in enumerate(states):
            stack[n] = state
        return stack

    def _of(self, worst: Array, states: list[Array]) -> Array:
        return states[0] if len(states) == 1 else np.choose(worst, states)

    def _numbers(self, column: Array) -> list[float | None]:
        numbers = [value if math.isfinite(value) else None for value in column.ravel().tolist()]
        return numbers if len(numbers) == len(self.V) else numbers * len(self.V)
