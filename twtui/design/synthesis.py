"""Designing one tag: run the machine, then assess what it found as `check` would."""

from dataclasses import replace

import numpy as np

from twtui.assessment.assess import assess, texts
from twtui.design.advice.alternatives import alternatives
from twtui.design.advice.relaxations import relaxations
from twtui.design.expert import machine
from twtui.design.expert.design_state import DesignState
from twtui.design.search.lengths import least_immersion
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.brief import Brief, Note
from twtui.model.entry import Entry
from twtui.model.result import Result, Step
from twtui.model.well import Well
from twtui.units.phrases import mount_phrase, well_phrase


def design(entry: Entry, context: Context) -> tuple[Brief, Result]:
    """The brief with all that was assumed for it, and the design. Raises InvalidEntry."""
    work = DesignState(read_brief(entry, context), context)
    with np.errstate(all="ignore"):
        machine.run(work)
        well = work.well
        if entry.adopted:
            well = _adopted(entry, context)
            work.steps.append(
                Step("DONE", "adopted", f"Kept by choice: {well_phrase(well, context.show)}.")
            )
        if well is None:
            return work.brief, _infeasible(entry, work)
        offered = alternatives(work.found) if work.found else []
    brief = replace(work.brief, notes=(*work.brief.notes, *work.notes, *_notes(work, well)))
    (result,) = assess([(brief, well)], context)
    warnings = (*result.warnings, *_thin_margin(result, work))
    return brief, replace(
        result, steps=tuple(work.steps), alternatives=tuple(offered), warnings=warnings
    )


def _adopted(entry: Entry, context: Context) -> Well:
    stated = replace(entry, task="check").with_texts(entry.adopted)
    return existing_well(read_brief(stated, context), context)[1]


def _notes(work: DesignState, well: Well) -> list[Note]:
    brief, show, notes = work.brief, work.show, []
    if not brief.connection and not brief.mounting:
        notes.append(Note("assumption", f"Connection: {mount_phrase(well, show)}.", "connection"))
    if brief.construction == "fabricated" and well.construction == "solid":
        notes.append(
            Note(
                "concern",
                "A fabricated well was asked for, but no tube will do: this one is solid.",
                "construction",
            )
        )
    if (
        work.material
        and work.space.lengths.last_resort
        and well.length < work.space.lengths.shortest
    ):
        usual = show.length(work.space.lengths.shortest)
        notes.append(
            Note(
                "warning", f"Nothing of {usual} or longer holds. So short a well reads less truly."
            )
        )
    wetted, wanted = well.length - brief.installation.near_wall, least_immersion(brief, work.rules)
    if wetted < wanted - 1e-9:
        notes.append(
            Note(
                "warning",
                f"The length limits leave {show.length(wetted)} in the flow; "
                f"{show.length(wanted)} is advised.",
            )
        )
    return notes


def _thin_margin(result: Result, work: DesignState) -> list[str]:
    margin = work.rules.velocity_margin
    spare = min(
        ((c.values["max_velocity"] or 0) / V for c in result.cases if (V := c.values["velocity"])),
        default=margin,
    )
    if result.verdict == "fail" or spare >= margin * 0.9999:
        return []
    return [
        f"This well holds only to {int(spare * 100)} % of the stated velocity, short "
        f"of the usual {margin * 100:g} %."
    ]


def _infeasible(entry: Entry, work: DesignState) -> Result:
    brief = work.brief
    relaxed = relaxations(entry, brief, work.context)
    reason = f"{work.steps[-1].text} {relaxed.conflict}"
    notes = [*brief.notes, *work.notes]
    return Result(
        tag=brief.tag,
        method=work.context.method,
        verdict="fail",
        installation=brief.installation,
        reasons=(reason,),
        assumptions=texts(notes, "assumption"),
        warnings=(reason, *texts(notes, "warning", "concern")),
        steps=tuple(work.steps),
        remedies=tuple(relaxed.options),
        obstacles=tuple(relaxed.obstacles),
    )
