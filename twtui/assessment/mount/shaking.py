"""What the real mount, and machines nearby, do to a well. Both advise: at worst, REVIEW."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from twtui.assessment.batch import Batch, Row, by_batch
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


@dataclass(slots=True)
class Shaking:
    """For one well in one case: the mount's values, its governing mode, and what to say."""

    values: dict[str, float | None] = field(default_factory=dict)
    mode: tuple[Stations, ...] = ()
    notes: list[Note] = field(default_factory=list)
    mount_modes: list[_Span] = field(default_factory=list)

    @property
    def is_sound(self) -> bool:
        return not any(each.review for each in self.notes)


def shaking_of(
    rows: Sequence[Row], context: Context, soft_below: float = SOFT_BELOW
) -> list[Shaking]:
    """What shakes each row's well.

    A well that fails on its mount earns REVIEW if that leaves under `soft_below` of its frequency.
    A frequency that was measured has the mount in it, so the model then gives no REVIEW.
    """
    supports = [support_of(row.brief, row.well, context.reference) for row in rows]
    found = [Shaking(notes=notes) for _, notes in supports]
    known = {
        id(row): (s, each) for row, (s, _), each in zip(rows, supports, found, strict=True) if s
    }

    def on_mounts(batch: Batch) -> list[Shaking]:
        own = [known[id(row)] for row in batch.rows]
        return _on_mounts(
            batch, [support for support, _ in own], [each for _, each in own], soft_below
        )

    sound = [row for row in rows if id(row) in known and row.has_metal]
    by_batch(sound, context.method, on_mounts)
    excited = [n for n, row in enumerate(rows) if "excitation" in row.brief.given and row.has_metal]
    own = by_batch([rows[n] for n in excited], context.method, _own_modes)
    margin = context.reference.rules.excitation_margin
    for n, modes in zip(excited, own, strict=True):
        found[n].notes += _excitation(rows[n], modes, found[n].mount_modes, margin)
    return found


def soft_below_for_designs(context: Context) -> float:
    """The `soft_below` of a new well. Under a practice, it must hold however small the drop."""
    return 1.0 if context.practice_rules.has_rules else SOFT_BELOW


def may_shake(brief: Brief) -> bool:
    """Whether enough is known of the mount, or of machines nearby, for either to earn REVIEW."""
    site = brief.installation
    return "excitation" in brief.given or (site.nozzle_height is not None and bool(site.pipe_wall))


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


def _on_mounts(
    batch: Batch, supports: list[Support], found: list[Shaking], soft_below: float
) -> list[Shaking]:
    modes = mounted_modes(batch.wells, batch.service, supports)
    own = batch.states[0].frequency
    lift, drag = modes.lowest.T
    lowest = np.minimum(lift, drag)
    fails = np.zeros(len(found), bool)
    for state in batch.states:
        findings = state.at(batch.V)
        fails |= findings.holds & fails_when_softer(findings, lift / own, drag / own)
    thinned = _thinned(modes)
    figures = zip(*map(batch.numbers, (lowest, lift, drag, 1 - lowest / own)), strict=True)
    for n, (row, each, (least, across, along, lost)) in enumerate(
        zip(batch.rows, found, figures, strict=True)
    ):
        if least is None or lost is None:
            continue
        each.values = {
            "mounted_frequency": least,
            "lift_frequency": across,
            "drag_frequency": along,
        }
        each.mode = thinned[n]
        if "excitation" in row.brief.given:
            ends = modes.frequencies[n].min(axis=1), modes.frequencies[n].max(axis=1)
            each.mount_modes = list(zip(*(end.ravel().tolist() for end in ends), strict=True))
        if "measured_frequency" in row.brief.given:
            continue
        if fails[n] and lost > 1 - soft_below:
            each.notes.append(note("soft_mount", frequency=least, lost=lost))
        elif lost > 1 - SOFT_BELOW:
            each.notes.append(note("softer_mount", frequency=least, lost=lost))
    return found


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


def _excitation(row: Row, own: list[float], mount: list[_Span], margin: float) -> Iterator[Note]:
    measured = row.brief.given.get("measured_frequency")
    modes = {"the measured frequency": [(measured, measured)] if measured else []}
    modes |= {"a mode of the well": [(f, f) for f in own], "a mode of well and nozzle": mount}
    for low, high in row.brief.given["excitation"]:
        near = [
            (what, min(max(low, first), last))
            for what, spans in modes.items()
            for first, last in spans
            if low <= last * (1 + margin) and high >= first * (1 - margin)
        ]
        given = "{low:frequency}" if low == high else "{low:frequency bare} to {high:frequency}"
        said = phrase(given, low=low, high=high)
        if near:
            yield note("excited", given=said, margin=margin, what=near[0][0], mode=near[0][1])
        else:
            yield note("not_excited", given=said, margin=margin)
