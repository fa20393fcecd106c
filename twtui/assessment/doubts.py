"""Weighing doubts: one under which the well would fail earns REVIEW, and any other only a note."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from twtui.assessment.batch import Row, blockages
from twtui.assessment.fit import BLOCKAGE_ABOVE, records_of
from twtui.assessment.verdict import Subject, judge, wells_hold
from twtui.intake.context import Context
from twtui.intake.contradictions import OWN_PROPERTIES
from twtui.intake.process.doubts import far_note, is_far
from twtui.methods.core.arrays import listed_properties
from twtui.model.brief import Brief, Case, Doubt
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, phrase, plain
from twtui.model.result import Result
from twtui.model.well import SAME_DIAMETER, Well
from twtui.reference.catalogue import Reference
from twtui.reference.records.general import Material
from twtui.reference.records.practice import metres

_HOLDS = phrase("The well holds that way too.")


@dataclass(frozen=True, slots=True)
class _Trial:
    """The well of subject number `tag` under one doubt, perhaps with the `corrected` tables."""

    tag: int
    note: Note
    subject: Subject
    corrected: bool = False


def weigh_doubts(
    subjects: Sequence[Subject], results: Sequence[Result], context: Context
) -> list[list[Note]]:
    """For each subject, a note on each of its doubts. One that fails anyway is not tried again."""
    trials = list(_trials(subjects, context.reference))
    outcomes: dict[int, Note] = {}
    for corrected in {trial.corrected for trial in trials}:
        tables = replace(context, reference=context.reference.corrected) if corrected else context
        chosen = {
            n: trial
            for n, trial in enumerate(trials)
            if trial.corrected == corrected and results[trial.tag].verdict != "fail"
        }
        outcomes |= zip(chosen, _tried(list(chosen.values()), tables), strict=True)
    notes: list[list[Note]] = [[] for _ in subjects]
    for n, trial in enumerate(trials):
        notes[trial.tag].append(outcomes.get(n, trial.note))
    return notes


def all_doubts(brief: Brief, material: Material) -> Iterator[Doubt]:
    """The doubts that hold for any well of the material."""
    yield from (doubt for doubt in brief.doubts if doubt.cases)
    for name in OWN_PROPERTIES:
        for case in (case for case in brief.cases if name in case.given):
            listed = listed_properties(material, case)[name]
            if is_far(name, case.given[name], listed):
                said = far_note(name, case.given[name], listed)
                given = {n: value for n, value in case.given.items() if n != name}
                yield Doubt(said, (replace(case, given=given),), brief.installation)


def _tried(trials: list[_Trial], context: Context) -> Iterator[Note]:
    held = wells_hold([trial.subject for trial in trials], context)
    failing = [trial.subject for trial, holds in zip(trials, held, strict=True) if not holds]
    results = iter(judge(failing, context))
    for trial, holds in zip(trials, held, strict=True):
        said, result = trial.note, None if holds else next(results)
        if result is None:
            yield replace(said, values=said.values | {"outcome": _HOLDS})
            continue
        why = result.reasons[0].values.get("finding") if result.reasons else None
        outcome = phrase("That way the well fails. {why}" if why else "That way it fails.", why=why)
        yield replace(said, level="warning", review=True, values=said.values | {"outcome": outcome})


def _trials(subjects: Sequence[Subject], reference: Reference) -> Iterator[_Trial]:
    piped = [
        (tag, Row(brief, brief.cases[0], reference.alloy(well.material), well))
        for tag, (brief, well) in enumerate(subjects)
        if brief.installation.pipe_bore and brief.highest_velocity
    ]
    shares = dict(zip((n for n, _ in piped), blockages([row for _, row in piped]), strict=True))
    for tag, (brief, well) in enumerate(subjects):
        for doubt in all_doubts(brief, reference.alloy(well.material)):
            yield _Trial(tag, doubt.note, _under(doubt, brief, well))
        if (share := shares.get(tag, 0)) > BLOCKAGE_ABOVE:
            past = replace(brief, cases=tuple(_faster(case, share) for case in brief.cases))
            said = note("doubt_blockage", share=share, velocity=past.highest_velocity)
            yield _Trial(tag, said, (past, well))
        if stock := _as_in_series(brief, well):
            yield _Trial(tag, stock[0], (brief, stock[1]))
        if reference.corrections:
            used = records_of(well, reference)
            waiting = [k for t, k in reference.corrections if (t, k) in used or t == "rules"]
            if waiting:
                said = note("doubt_correction", records=tuple(map(plain, waiting)))
                yield _Trial(tag, said, (brief, well), corrected=True)


def _as_in_series(brief: Brief, well: Well) -> tuple[Note, Well] | None:
    """The stated well with its series' sizes, where others were given or its bore was guessed."""
    stock, stated = brief.given.get("series"), (brief.root_diameter, brief.tip_diameter, brief.bore)
    if not stock or stated != (well.root_diameter, well.tip_diameter, well.bore):
        return None
    root, tip, step, thickness = stock.section
    guessed = brief.assumed("bore") and not brief.sensor_diameter
    bore = metres(stock.bores[-1]) if guessed or well.bore >= tip else well.bore
    sizes = {"root_diameter": root, "tip_diameter": tip, "bore": bore, "tip_thickness": thickness}
    other = [
        phrase(f"a {FIELDS[name].label.lower()} of {{size:length}}", size=size)
        for name, size in sizes.items()
        if abs(size - getattr(well, name)) > SAME_DIAMETER
    ]
    if not other or max(step, thickness) >= well.length:
        return None
    said = note("doubt_series", series=stock.name, sizes=tuple(other))
    return said, replace(well, **sizes, step_length=step or None)


def _under(doubt: Doubt, brief: Brief, well: Well) -> Subject:
    site = doubt.installation
    if site is not brief.installation:
        well = replace(well, shielded_length=round(site.shielded, 9))
    return replace(brief, cases=doubt.cases, installation=site), well


def _faster(case: Case, share: float) -> Case:
    """The case at the velocity past the well, and at every velocity on the way to it."""
    if not case.velocity:
        return case
    return replace(case, velocity=case.velocity / (1 - share), slowest=case.velocity)
