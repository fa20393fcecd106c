"""One method run over many cases at once: from `Findings` on arrays to a `CaseResult` each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from twtui.assessment.fit import Site
from twtui.assessment.heat.measurement import Heat
from twtui.methods.core.analysis import Analysis, Criterion, Findings
from twtui.methods.core.arrays import (
    STATES,
    Array,
    Service,
    Wells,
    metal_properties,
)
from twtui.methods.core.velocity import holds, velocity_limits, worst_between
from twtui.methods.registry import METHODS
from twtui.model.brief import Brief, Case
from twtui.model.notes import Note, note, phrase
from twtui.model.result import METHOD_LIMITS, CaseResult, Check, Verdict
from twtui.model.well import Well
from twtui.reference.records.general import Material

T = TypeVar("T")
_CHUNK = 1000
_NONE = np.array(None)
_STATE_NAMES = [phrase(name) for name in STATES]


@dataclass(frozen=True, slots=True)
class BatchRow:
    """One well in one case."""

    brief: Brief
    case: Case
    material: Material
    well: Well

    @property
    def has_metal(self) -> bool:
        """Whether the modulus is known, as it is not past the end of the material's curve."""
        return math.isfinite(metal_properties(self.material, self.case)["modulus"])


class Judged(NamedTuple):
    """One row's result so far, and the notes on it. A stage that adds to it returns a new one."""

    result: CaseResult
    notes: tuple[Note, ...] = ()

    def with_notes(self, *notes: Note) -> "Judged":
        """A copy with these notes after its own."""
        return Judged(self.result, (*self.notes, *notes))

    def with_values(self, values: dict[str, float | None]) -> "Judged":
        """A copy whose result has these values too."""
        return Judged(replace(self.result, values=self.result.values | values), self.notes)

    def with_verdict(self, verdict: Verdict) -> "Judged":
        """A copy whose result has this verdict in place of its own."""
        return Judged(replace(self.result, verdict=verdict), self.notes)


def case_results(rows: Sequence[BatchRow], method: str) -> list[Judged]:
    """Each row's result by the method, the measurement targets and the well's place in the pipe."""
    return by_batch(rows, method, Batch.case_results)


def rows_hold(rows: Sequence[BatchRow], method: str) -> list[bool]:
    """Whether each row passes the method's checks and fits its pipe: quicker than a result."""
    return by_batch(rows, method, Batch.hold)


def failing_velocities(rows: Sequence[BatchRow], method: str) -> list[float | None]:
    """For each row that tops a range, the worst slower velocity at which it fails, if any."""
    return by_batch(rows, method, lambda batch: batch.numbers(batch.failing_velocity()))


def blockages(subjects: Sequence[tuple[Brief, Well]]) -> list[float]:
    """The share of its pipe's section that each well takes."""
    shares = np.zeros(len(subjects))
    for group in groups_of([well for _, well in subjects]):
        wells = Wells.of([subjects[n][1] for n in group])
        shares[group] = Site.of([subjects[n][0].installation for n in group]).blockage(wells)
    return list(shares.tolist())


def by_batch(rows: Sequence[BatchRow], method: str, work: Callable[["Batch"], list[T]]) -> list[T]:
    """What the work gives for each row, done on as few batches as can be."""
    found: dict[int, T] = {}
    with np.errstate(all="ignore"):
        for group in groups_of([row.well for row in rows]):
            found.update(zip(group, work(Batch([rows[n] for n in group], method)), strict=True))
    return [found[n] for n in range(len(rows))]


def groups_of(wells: Sequence[Well]) -> list[list[int]]:
    """The wells' indices, in groups that can share arrays.

    A free profile goes alone, and corroding wells go together.
    """
    groups = [[n] for n, well in enumerate(wells) if well.profile]
    for corrodes in (False, True):
        alike = [
            n
            for n, well in enumerate(wells)
            if not well.profile and bool(well.corrosion_allowance) == corrodes
        ]
        groups += [alike[start : start + _CHUNK] for start in range(0, len(alike), _CHUNK)]
    return groups


class Batch:
    """Rows that share arrays, with the method's analysis of each state of corrosion."""

    def __init__(self, rows: Sequence[BatchRow], method: str) -> None:
        self.rows, self.cases = rows, [(row.brief, row.case, row.material) for row in rows]
        self.wells, self.service = Wells.of([row.well for row in rows]), Service.of(self.cases)
        self.states: list[Analysis] = [
            METHODS[method](each, self.service) for each in self.wells.states()
        ]
        self.site = Site.of([row.brief.installation for row in rows])
        self.V = np.array([row.case.velocity or 0.0 for row in rows])
        measured = np.array([row.case.measured for row in rows], dtype=float)
        if not np.isnan(measured).all():
            factor = np.nan_to_num(measured / self.states[0].frequency, nan=1)
            for state in self.states:
                state.frequency = state.frequency * factor

    @cached_property
    def placement(self) -> Findings:
        """The checks of each well's place: in its nozzle, in the flow and off the far wall."""
        return self.site.findings(self.wells)

    def hold(self) -> list[bool]:
        """Whether each row passes the method's checks and those of its place, over its range."""
        held = holds(self.states, self.V) & self.placement.holds & np.isnan(self.failing_velocity())
        return list(held.tolist())

    def failing_velocity(self) -> Array:
        """For each row, the worst velocity of its range at which it fails; NaN if none."""
        slowest = np.array([row.case.slowest for row in self.rows], dtype=float)
        return slowest if np.isnan(slowest).all() else worst_between(self.states, slowest, self.V)

    def case_results(self) -> list[Judged]:
        """Each row's values, checks and notes, in the state of corrosion that is worst for it."""
        findings = [state.at(self.V) for state in self.states]
        heat = Heat.of(self.cases).findings(self.wells)
        worst = self._stack([each.utilisation for each in findings]).argmax(axis=0)
        values = {
            name: self._in_worst_state(worst, [each.values[name] for each in findings])
            for name in findings[0].values
        }
        values |= dict(zip(METHOD_LIMITS, velocity_limits(self.states), strict=True)) | heat.values
        columns = [
            *(self._checks(n, [each.checks[n] for each in findings]) for n in findings[0].checks),
            *(self._checks(n, [c]) for n, c in (heat.checks | self.placement.checks).items()),
        ]
        waivers = [state.waived(self.V) for state in self.states]
        each_row = zip(
            self.rows,
            zip(*map(self.numbers, values.values()), strict=True),
            zip(*columns, strict=True),
            self._notes(findings, worst),
            np.all(self._stack([each.wells for each in waivers]), axis=0).tolist(),
            self._modes(worst),
            strict=True,
        )
        judged = []
        for row, numbers, checks, notes, waived, (frequencies, modes) in each_row:
            failed = {check.name for check in checks if check and not check.passed}
            holding = failed.issubset(waivers[0].checks if waived else ())
            result = CaseResult(
                row.case.name,
                "pass" if holding else "fail",
                row.case.fluid,
                row.case.state.phase,
                dict(zip(values, numbers, strict=True)),
                tuple(filter(None, checks)),
                frequencies,
                modes,
                row.case.row,
            )
            waiver = [note("waived")] if failed and holding else []
            judged.append(Judged(result, (*notes, *waiver)))
        return judged

    def _checks(self, name: str, states: list[Criterion]) -> list[Check | None]:
        """The check in whichever corrosion state is worst for it, in each row that has it."""
        failed = self._stack([each.applies & ~each.passed for each in states])
        used = self._stack([each.utilisation for each in states])
        applies = self._stack([each.applies for each in states])
        worst = np.where(
            failed.any(axis=0), np.where(failed, used, -1), np.where(applies, used, -1)
        ).argmax(axis=0)
        columns = zip(
            self.numbers(self._in_worst_state(worst, [each.value for each in states])),
            self.numbers(self._in_worst_state(worst, [each.limit for each in states])),
            np.all(~failed, axis=0).tolist(),
            self.numbers(self._in_worst_state(worst, list(used))),
            [_STATE_NAMES[n] if len(states) > 1 else None for n in worst.tolist()],
            strict=True,
        )
        wanted = np.any(applies, axis=0).tolist()
        return [Check(name, *c) if w else None for w, c in zip(wanted, columns, strict=True)]

    def _notes(self, findings: list[Findings], worst: Array) -> list[list[Note]]:
        remarks = [
            (note("out_of_scope", limit=limit), broken)
            for limit, broken in self.states[0].out_of_scope(self.wells).items()
            if broken.any()
        ]
        for state, found in zip(self.states, findings, strict=True):
            remarks += state.remarks(self.V, found)
        if len(self.states) > 1:
            remarks += [
                (note("worst_corrosion", state=s), worst == n) for n, s in enumerate(STATES)
            ]
        notes: list[list[Note]] = [[] for _ in self.rows]
        for said, which in remarks:
            for row in np.flatnonzero(np.broadcast_to(which, len(notes))):
                notes[row].append(said)
        return notes

    def _modes(self, worst: Array) -> list[tuple[tuple[float, ...], tuple[tuple[float, ...], ...]]]:
        """Each row's frequencies and mode shapes in its worst state, if the method has any."""
        found: list[Any] = [((), ())] * len(self.rows)
        for n in set(worst.tolist()):
            if modes := self.states[n].modes():
                frequencies, shapes = modes
                for row in np.flatnonzero((worst == n) & np.isfinite(frequencies).all(axis=1)):
                    rounded = tuple(map(tuple, shapes[row].round(3).tolist()))
                    found[row] = tuple(frequencies[row].tolist()), rounded
        return found

    def _stack(self, states: list[Array]) -> Array:
        """One array of (state, row), in which a single value stands for every row."""
        stack = np.empty((len(states), len(self.V)), np.asarray(states[0]).dtype)
        for n, state in enumerate(states):
            stack[n] = state
        return stack

    def _in_worst_state(self, worst: Array, states: list[Array]) -> Array:
        """For each row, the value of the state that `worst` picks."""
        return states[0] if len(states) == 1 else np.choose(worst, states)

    def numbers(self, column: Array) -> list[float | None]:
        """The column as one float for each row, with None for what is not finite."""
        numbers: list[float | None] = np.where(np.isfinite(column), column, _NONE).ravel().tolist()
        return numbers if len(numbers) == len(self.V) else numbers * len(self.V)
