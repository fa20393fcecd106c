"""What the real mount, and machines nearby, do to a well. Both advise: at worst, REVIEW."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from twtui.assessment.batch import Batch, BatchRow, by_batch
from twtui.assessment.mount.modes import Modes, mounted_modes
from twtui.assessment.mount.support import Support, support_of
from twtui.intake.context import Context
from twtui.methods.core.analysis import Findings
from twtui.methods.core.arrays import Array, Service, Wells
from twtui.methods.core.elements import Beam, root_spring
from twtui.methods.tw2016.method import INLINE_BAND, TRANSVERSE_LIMIT
from twtui.model.brief import Brief
from twtui.model.notes import Note, note, phrase
from twtui.model.well import Stations

# A mount that takes no more than this from the frequency is within the model's own error.
SOFT_BELOW = 0.85
_Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Shaking:
    """For one well in one case: the mount's values, its governing mode, and what to say.

    `mount_modes` has the lowest and highest frequency [Hz] of each mode, if machines are near.
    """

    values: dict[str, float | None] = field(default_factory=dict)
    mode: tuple[Stations, ...] = ()
    notes: tuple[Note, ...] = ()
    mount_modes: tuple[_Span, ...] = ()

    @property
    def is_sound(self) -> bool:
        """Whether none of the notes earns REVIEW."""
        return not any(each.review for each in self.notes)


def shaking_of(
    rows: Sequence[BatchRow], context: Context, soft_below: float = SOFT_BELOW
) -> list[Shaking]:
    """What shakes each row's well.

    A well that fails on its mount earns REVIEW if that leaves under `soft_below` of its frequency.
    A frequency that was measured has the mount in it, so the model then gives no REVIEW.
    """
    supports = [support_of(row.brief, row.well, context.reference) for row in rows]
    known = {id(row): support for row, (support, _) in zip(rows, supports, strict=True) if support}

    def on_mounts(batch: Batch) -> list[Shaking]:
        return _on_mounts(batch, [known[id(row)] for row in batch.rows], soft_below)

    modelled = [n for n, row in enumerate(rows) if id(row) in known and row.has_metal]
    mounted = by_batch([rows[n] for n in modelled], context.method, on_mounts)
    found = [Shaking(notes=tuple(notes)) for _, notes in supports]
    for n, each in zip(modelled, mounted, strict=True):
        found[n] = replace(each, notes=(*found[n].notes, *each.notes))
    excited = [
        n for n, row in enumerate(rows) if row.brief.given.excitation is not None and row.has_metal
    ]
    own = by_batch([rows[n] for n in excited], context.method, _own_modes)
    margin = context.reference.rules.excitation_margin
    for n, modes in zip(excited, own, strict=True):
        said = _excitation(rows[n], modes, found[n].mount_modes, margin)
        found[n] = replace(found[n], notes=(*found[n].notes, *said))
    return found


def soft_below_for_designs(context: Context) -> float:
    """The `soft_below` of a new well. Under a practice, it must hold however small the drop."""
    return 1.0 if context.practice_rules.has_rules else SOFT_BELOW


def may_shake(brief: Brief) -> bool:
    """Whether enough is known of the mount, or of machines nearby, for either to earn REVIEW."""
    site = brief.installation
    return brief.given.excitation is not None or (
        site.nozzle_height is not None and bool(site.pipe_wall)
    )


def fails_when_softer(findings: Findings, lift: Array, drag: Array) -> Array:
    """Whether the method's limits fail with the frequency cut to these shares of its own.

    The wall may be stiffer than modelled, so a well that drops past the band may also be in it.
    """
    checks, ratio = findings.checks, findings.values["frequency_ratio"]
    if screen := checks.get("reduced_velocity"):
        return screen.applies & (screen.value / np.minimum(lift, drag) >= screen.limit)
    limit = checks["frequency"].limit
    fails = (ratio / drag >= limit) | (
        ratio / lift >= np.where(limit > 0.5, limit, TRANSVERSE_LIMIT)
    )
    if band := checks.get("inline_band"):
        low, high = INLINE_BAND
        ends = ratio, ratio / drag
        fails = fails | band.applies & (np.maximum(*ends) >= low) & (np.minimum(*ends) <= high)
    return fails


def _on_mounts(batch: Batch, supports: list[Support], soft_below: float) -> list[Shaking]:
    """What its support does to each row's well."""
    modes = mounted_modes(batch.wells, batch.service, supports)
    own = batch.states[0].frequency
    lift, drag = modes.lowest.T
    lowest = np.minimum(lift, drag)
    fails, holds = np.zeros(len(supports), bool), np.ones(len(supports), bool)
    for state in batch.states:
        findings = state.at(batch.V)
        holds &= findings.holds
        fails |= findings.holds & fails_when_softer(findings, lift / own, drag / own)
    thinned = _thinned(modes)
    figures = zip(*map(batch.numbers, (lowest, lift, drag, 1 - lowest / own)), strict=True)
    found = []
    for n, (row, (least, across, along, lost)) in enumerate(zip(batch.rows, figures, strict=True)):
        if least is None or lost is None:
            found.append(Shaking())
            continue
        given = row.brief.given
        values = {"mounted_frequency": least, "lift_frequency": across, "drag_frequency": along}
        notes: tuple[Note, ...] = ()
        if given.measured_frequency is None:
            if fails[n] and lost > 1 - soft_below:
                notes = (note("soft_mount", frequency=least, lost=lost),)
            elif lost > 1 - SOFT_BELOW:
                code = "softer_mount" if holds[n] else "softer_mount_of_failing"
                notes = (note(code, frequency=least, lost=lost),)
        spans = _spans(modes.frequencies[n]) if given.excitation else ()
        found.append(Shaking(values, thinned[n], notes, spans))
    return found


def _spans(frequencies: Array) -> tuple[_Span, ...]:
    """The lowest and highest of each of one well's modes, over the stiffenings of its wall."""
    lowest, highest = frequencies.min(axis=1).ravel(), frequencies.max(axis=1).ravel()
    return tuple(zip(lowest.tolist(), highest.tolist(), strict=True))


def _thinned(modes: Modes) -> list[tuple[Stations, ...]]:
    """Each well's mode as lines with few points, as they are saved with every result."""
    nozzle, head, well = modes.lines
    picked = np.linspace(0, well.shape[1] - 1, 7).round().astype(int)
    lines = (each.round(3).tolist() for each in (nozzle, head, well[:, picked]))
    return [tuple(tuple(map(tuple, line)) for line in own) for own in zip(*lines, strict=True)]


def _own_modes(batch: Batch) -> list[list[float]]:
    """The method's frequency, and the beam's next two."""
    found = []
    for row, first in zip(batch.rows, batch.numbers(batch.states[0].frequency), strict=True):
        wells, service = Wells.of([row.well]), Service.of([(row.brief, row.case, row.material)])
        spring = root_spring(service.E, wells.A, wells.threaded)
        beam = Beam.of(wells, service.E, service.rho_m, service.rho_s, service.rho, spring)
        found.append([*filter(None, [first]), *beam.modes(3, 2)[0][1:].tolist()])
    return found


def _excitation(
    row: BatchRow, own: list[float], mount: Sequence[_Span], margin: float
) -> Iterator[Note]:
    """For each frequency of the machines nearby, a note on whether it is near a mode."""
    measured = row.brief.given.measured_frequency
    modes: dict[str, Sequence[_Span]] = {
        "the measured frequency": [(measured, measured)] if measured else []
    }
    modes |= {"a mode of the well": [(f, f) for f in own], "a mode of well and nozzle": mount}
    for low, high in row.brief.given.excitation or ():
        near = [
            (what, min(max(low, first), last))
            for what, spans in modes.items()
            for first, last in spans
            if low <= last * (1 + margin) and high >= first * (1 - margin)
        ]
        given = "{low:frequency}" if low == high else "{low:frequency bare} to {high:frequency}"
        said = phrase(given, low=low, high=high)
        if near:
            what, mode = near[0]
            yield note("excited", given=said, margin=margin, what=what, mode=mode)
        else:
            yield note("not_excited", given=said, margin=margin)
