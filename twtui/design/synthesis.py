"""Designing tags: run the machine, then assess what it found as `check` would."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from twtui.assessment.assess import assess
from twtui.assessment.corrosion.notes import notes_without_well
from twtui.assessment.fit import SLACK
from twtui.assessment.remarks import refuse_unsuited
from twtui.assessment.verdict import with_notes
from twtui.design.advice.alternatives import alternatives, customary_alternatives
from twtui.design.advice.options import Offer, options_from
from twtui.design.advice.relaxations import relaxations
from twtui.design.expert import machine
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.material_rules import choice_notes
from twtui.design.expert.states import State
from twtui.design.search.alloy import Alloys
from twtui.design.search.lengths import least_immersion
from twtui.design.search.shortlist import Shortlist
from twtui.design.search.steady import find_out
from twtui.intake.arrangements import SITE_COLUMNS, Arrangement, arranged, with_lagging
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well, on_usual_nozzle, stated_kind
from twtui.model.brief import Brief
from twtui.model.entry import Entry
from twtui.model.notes import Note, note, phrase
from twtui.model.result import Result, Step
from twtui.model.well import Well
from twtui.reference.connections import nozzle_under
from twtui.reference.records.general import Material
from twtui.units.phrases import mount, whole

# Model-written: a weld's bead or a flange's offset can close a smaller gap [m] round the root.
_TIGHT_GAP = 0.002


@dataclass(frozen=True, slots=True)
class DraftDesign:
    """What the machine found for one tag, with all that was assumed in its `brief`.

    Where no well was `found`, that is the complete result which says so. A stock well's
    alternatives are left to be found for many tags at once, among the wells that it `offers_from`.
    """

    brief: Brief
    found: Well | Result
    steps: tuple[Step, ...] = ()
    offers: tuple[Offer, ...] = ()
    offers_from: Shortlist | None = None


@dataclass(frozen=True, slots=True)
class PausedDesign:
    """An entry's design, with the `state` that it is to go on from, and any `adopted` well."""

    entry: Entry
    work: DesignState
    adopted: Well | None
    state: State


def design_brief(entry: Entry, context: Context) -> Brief:
    """The entry as the brief of a new well. Raises InvalidEntry."""
    brief = read_brief(entry, context)
    refuse_unsuited(brief, "design", context.method)
    if brief.given.measured_frequency:
        given = brief.given.changed(measured_frequency=None)
        brief = replace(brief, given=given, notes=(*brief.notes, note("measured_unused")))
    return with_lagging(brief, context)


def begin(entry: Entry, context: Context) -> DraftDesign | PausedDesign:
    """The design of a tag: its draft, or paused where it is quicker to go on with other tags.

    Raises InvalidEntry.
    """
    if entry.adopted:
        brief, kept = _adopted(entry, context)
        material = context.reference.all(Material).get(kept.material)
        work = DesignState(brief, context, material, is_placed=True)
    else:
        work, kept = DesignState(design_brief(entry, context), context), None
    with np.errstate(all="ignore"):
        paused = PausedDesign(entry, work, kept, machine.run(work, pause=State.SERIES))
    # Placing a well has ranked the series already, and may have left large grids to hold on to.
    if paused.state is State.SERIES and not work.is_placed:
        return paused
    return _draft(paused, context)


def drafted(begun: Sequence[DraftDesign | PausedDesign], context: Context) -> list[DraftDesign]:
    """The draft of each design, with its alternatives.

    Modelling mounts is a quarter of a design's time if it is done tag by tag. So that of each best
    stock well is modelled here for all the tags at once, and then those of their alternatives.
    """
    with np.errstate(all="ignore"):
        series = (each.work.series for each in begun if isinstance(each, PausedDesign))
        find_out((own.candidates.steadiness, int(own.ranking[0])) for own in series if own)
    return _with_stock_offers(
        [e if isinstance(e, DraftDesign) else _draft(e, context) for e in begun]
    )


def _draft(paused: PausedDesign, context: Context) -> DraftDesign:
    """The well that the machine goes on to find, or that the user adopted."""
    entry, work, kept = paused.entry, paused.work, paused.adopted
    with np.errstate(all="ignore"):
        machine.run(work, paused.state)
    well = kept or work.well
    with np.errstate(all="ignore"):
        if well is None:
            return DraftDesign(work.brief, _infeasible(entry, work, context))
        offers: list[Offer] = []
        # A grid of specials is too large to keep for later.
        stock = work.chosen if work.chosen and work.chosen.from_series else None
        if work.chosen and not stock:
            (offers,) = customary_alternatives([work.chosen])
        elif not work.chosen and work.found:
            offers = alternatives(work.found)
    if entry.adopted:
        said = phrase("Kept by choice: {well}.", well=whole(well))
        work.steps.append(Step("DONE", "adopted", said))
    chosen = () if work.brief.material else choice_notes(_alloys(work, context), well.material)
    # Solid bar is assumed at the start, but a well too deep to drill ends as a tube.
    is_solid = well.construction == "solid"
    assumed = (each for each in work.notes if is_solid or each.field != "construction")
    notes = (*work.brief.notes, *assumed, *chosen, *_notes(work, well))
    brief = replace(work.brief, notes=notes)
    return DraftDesign(brief, well, tuple(work.steps), tuple(offers), stock)


def finished(drafts: Sequence[DraftDesign], context: Context) -> list[Result]:
    """Each draft's result. All their wells and alternatives are assessed at once."""
    # One well is often the best in several ways, and is assessed once.
    subjects = {
        (n, well): (each.brief, well)
        for n, each in enumerate(drafts)
        if isinstance(each.found, Well)
        for well in (each.found, *(offer.well for offer in each.offers))
    }
    assessed = dict(zip(subjects, assess(list(subjects.values()), context, new=True), strict=True))

    def result_of(n: int, each: DraftDesign, well: Well) -> Result:
        offered = options_from(each.offers, [assessed[n, o.well] for o in each.offers], context)
        result = with_notes(assessed[n, well], _thin_margin(assessed[n, well], context))
        return replace(result, steps=each.steps, alternatives=tuple(offered))

    return [
        result_of(n, each, each.found) if isinstance(each.found, Well) else each.found
        for n, each in enumerate(drafts)
    ]


def _alloys(work: DesignState, context: Context) -> Alloys:
    """The alloys for the brief as it ended: the machine's own, unless that has since changed."""
    is_same = work.alloys.brief is work.brief and work.alloys.context is context
    return work.alloys if is_same else Alloys(work.brief, context)


def _with_stock_offers(drafts: Sequence[DraftDesign]) -> list[DraftDesign]:
    waiting = {n: each.offers_from for n, each in enumerate(drafts) if each.offers_from}
    with np.errstate(all="ignore"):
        offers = dict(zip(waiting, customary_alternatives(list(waiting.values())), strict=True))
    return [
        replace(each, offers=tuple(offers[n]), offers_from=None) if n in offers else each
        for n, each in enumerate(drafts)
    ]


def _adopted(entry: Entry, context: Context) -> tuple[Brief, Well]:
    """The well that the entry is held to, and its brief with the well placed as it was."""
    brief = design_brief(entry, context)
    own = {name: text for name, text in entry.adopted.items() if name not in SITE_COLUMNS}
    stated = read_brief(replace(entry, task="check").with_texts(own), context)
    kind = stated_kind(stated)
    arrangement = Arrangement.read(entry.adopted, kind.stand.name)
    brief = arranged(brief, arrangement, context)
    if context.practice_rules.has_rules:
        # Earlier releases chose no nozzle, so such a well is placed as any existing one is.
        brief = on_usual_nozzle(brief, kind.mounting)
    stated = replace(stated, installation=brief.installation)
    return brief, existing_well(stated, context)[1]


def _notes(work: DesignState, well: Well) -> Iterator[Note]:
    brief = work.brief
    if not brief.connection and not brief.mounting:
        yield note("chosen", "connection", choice=phrase("Connection: {mount}.", mount=mount(well)))
    if brief.construction == "fabricated" and well.construction == "solid":
        yield note("no_tube")
    nozzle = nozzle_under(well.connection, brief.installation, work.context.reference)
    bore = brief.installation.nozzle_bore or (nozzle and nozzle.bore)
    if bore and well.kind.opening == "nozzle" and (gap := (bore - well.widest) / 2) < _TIGHT_GAP:
        yield note("tight_in_nozzle", gap=gap)
    lengths = work.space.lengths if work.material else None
    if lengths and lengths.last_resort and well.length < lengths.shortest:
        yield note("very_short", usual=lengths.shortest)
    wetted, wanted = well.length - brief.installation.near_wall, least_immersion(brief, work.rules)
    if wetted < wanted - SLACK and not work.chosen:
        yield note("limits_leave", wetted=wetted, wanted=wanted)


def _thin_margin(result: Result, context: Context) -> Iterator[Note]:
    margin = context.reference.rules.velocity_margin
    spare = min(
        ((c.values["max_velocity"] or 0) / V for c in result.cases if (V := c.values["velocity"])),
        default=margin,
    )
    if result.verdict != "fail" and spare < margin * 0.9999:
        yield note("thin_margin", reached=spare, usual=margin)


def _infeasible(entry: Entry, work: DesignState, context: Context) -> Result:
    brief = work.brief
    relaxed = relaxations(entry, brief, context)
    reason = note("no_design", dead_end=work.steps[-1].said, limits=relaxed.conflict)
    return Result(
        tag=brief.tag,
        method=context.method,
        practice=context.practice,
        verdict="fail",
        installation=brief.installation,
        reasons=(reason,),
        notes=(
            replace(reason, level="warning"),
            *brief.notes,
            *work.notes,
            *notes_without_well(brief, context.reference),
            *relaxed.obstacles,
        ),
        steps=tuple(work.steps),
        remedies=tuple(relaxed.options),
    )
