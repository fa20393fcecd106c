"""Designing one tag: run the machine, then assess what it found as `check` would."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.fit import SLACK
from twtui.assessment.remarks import refuse_unsuited
from twtui.assessment.verdict import with_notes
from twtui.design.advice.alternatives import alternatives
from twtui.design.advice.relaxations import relaxations
from twtui.design.expert import machine
from twtui.design.expert.design_state import DesignState
from twtui.design.search.lengths import least_immersion
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.brief import Brief
from twtui.model.entry import Entry
from twtui.model.notes import Note, note, phrase
from twtui.model.result import Result, Step
from twtui.model.well import Well
from twtui.units.phrases import mount, whole


def design(entry: Entry, context: Context) -> tuple[Brief, Result]:
    """The brief with all that was assumed for it, and the design. Raises InvalidEntry."""
    brief = read_brief(entry, context)
    refuse_unsuited(brief, "design", context.method)
    work = DesignState(brief, context)
    with np.errstate(all="ignore"):
        machine.run(work)
        well = work.well
        if entry.adopted:
            well = _adopted(entry, context)
            work.steps.append(
                Step("DONE", "adopted", phrase("Kept by choice: {well}.", well=whole(well)))
            )
        if well is None:
            return work.brief, _infeasible(entry, work)
        offered = alternatives(work.found) if work.found else []
    brief = replace(work.brief, notes=(*work.brief.notes, *work.notes, *_notes(work, well)))
    (result,) = assess([(brief, well)], context)
    result = with_notes(result, _thin_margin(result, work))
    return brief, replace(result, steps=tuple(work.steps), alternatives=tuple(offered))


def _adopted(entry: Entry, context: Context) -> Well:
    stated = replace(entry, task="check").with_texts(entry.adopted)
    return existing_well(read_brief(stated, context), context)[1]


def _notes(work: DesignState, well: Well) -> Iterator[Note]:
    brief = work.brief
    if not brief.connection and not brief.mounting:
        yield note("chosen", "connection", choice=phrase("Connection: {mount}.", mount=mount(well)))
    if brief.construction == "fabricated" and well.construction == "solid":
        yield note("no_tube")
    lengths = work.space.lengths if work.material else None
    if lengths and lengths.last_resort and well.length < lengths.shortest:
        yield note("very_short", usual=lengths.shortest)
    wetted, wanted = well.length - brief.installation.near_wall, least_immersion(brief, work.rules)
    if wetted < wanted - SLACK:
        yield note("limits_leave", wetted=wetted, wanted=wanted)


def _thin_margin(result: Result, work: DesignState) -> Iterator[Note]:
    margin = work.rules.velocity_margin
    spare = min(
        ((c.values["max_velocity"] or 0) / V for c in result.cases if (V := c.values["velocity"])),
        default=margin,
    )
    if result.verdict != "fail" and spare < margin * 0.9999:
        yield note("thin_margin", reached=spare, usual=margin)


def _infeasible(entry: Entry, work: DesignState) -> Result:
    brief = work.brief
    relaxed = relaxations(entry, brief, work.context)
    reason = note("no_design", dead_end=work.steps[-1].said, limits=relaxed.conflict)
    return Result(
        tag=brief.tag,
        method=work.context.method,
        verdict="fail",
        installation=brief.installation,
        reasons=(reason,),
        notes=(replace(reason, level="warning"), *brief.notes, *work.notes, *relaxed.obstacles),
        steps=tuple(work.steps),
        remedies=tuple(relaxed.options),
    )
