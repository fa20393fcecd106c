"""The rules of a practice: climb its series, else take a special, else give the practice up."""

import numpy as np

from twtui.assessment.practice import (
    Depths,
    is_large_duct,
    is_small_pipe,
    must_be_cleanable,
    why_no_thread,
    why_weld_in,
)
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import RuleBook, Signal, State
from twtui.design.search.held import held_well
from twtui.design.search.shortfall import Shortfall, best_first, of_well
from twtui.design.search.shortlist import Shortlist, stock_shanks
from twtui.intake.arrangements import Arrangement
from twtui.intake.wells import stated_mounting
from twtui.model.notes import Phrase, phrase
from twtui.model.text import counted
from twtui.units.phrases import diameters, size

RULES = RuleBook()
rule = RULES.rule
AGAIN, ACCEPT, DEAD_END = Signal.AGAIN, Signal.ACCEPT, Signal.DEAD_END

_SHORT_OF = Shortfall(
    scope="is out of the method's scope",
    lock_in="is too near lock-in (rule 1)",
    immersion="hardly reaches the flow (rule 2)",
    blockage="takes over a third of the pipe's section",
    doubt="would fail on its mount, or under a doubt",
    depth="is not deep enough (rule 2)",
    margin="lacks the usual margin on velocity",
    branch="needs a nozzle too wide for this pipe",
    standing="",  # a well that is cut or special has no fault by that
)


def _applies(work: DesignState) -> bool:
    return work.context.practice_rules.has_rules


def _is_open(work: DesignState) -> bool:
    brief = work.brief
    return _applies(work) and not (stated_mounting(brief) or brief.installation.has_nozzle)


@rule(State.PRACTICE, lambda work: _is_open(work) and why_weld_in(work.brief, work.context))
def weld_in(work: DesignState) -> Phrase:
    """Say why the well is welded in, where the practice wants that."""
    why = why_weld_in(work.brief, work.context)
    return phrase("Welded in, as {why} and there is no nozzle.", why=why)


@rule(State.PRACTICE, lambda work: _is_open(work) and must_be_cleanable(work.brief, work.context))
def cleanable(work: DesignState) -> Phrase:
    """Say that a hygienic service gets a clamp, or a weld if no clamp's rating is given."""
    if work.brief.rated_pressure:
        return phrase("A clamp, as the service is hygienic.")
    return phrase("Welded in, as the service is hygienic. For a clamp, give its rated_pressure.")


def _bars_thread(work: DesignState) -> bool:
    asked = work.brief, work.context
    is_settled = why_weld_in(*asked) or must_be_cleanable(*asked)
    return bool(_is_open(work) and why_no_thread(*asked) and not is_settled)


@rule(State.PRACTICE, _bars_thread)
def no_thread(work: DesignState) -> Phrase:
    """Say why the well is not threaded, where the practice bars that."""
    return phrase("No thread, as {why}.", why=why_no_thread(work.brief, work.context))


def _is_unplaced(work: DesignState) -> bool:
    return _applies(work) and not work.is_placed and work.arrangements != [Arrangement()]


@rule(State.PRACTICE, _is_unplaced)
def place_well(work: DesignState) -> Phrase:
    """Choose the nozzle or boss, and an elbow or a spool for a line that is too small."""
    work.place()
    site = work.brief.installation
    said = []
    if site.spool:
        said.append("The line is too small for a well, so it goes into a spool of {spool}.")
    elif "installation" in site.specified:
        said.append("The line is too small for a well from the side, so it goes into an elbow.")
    if site.stand and site.nozzle_height:
        said.append("No height is given, so its root stands {height:length} off the pipe.")
    elif site.stand:
        said.append("It is welded into the pipe's wall.")
    template = " ".join(said) or "No elbow or spool would do better than the line as it is."
    return phrase(template, spool=site.spool, height=site.nozzle_height)


@rule(State.PRACTICE, lambda work: is_large_duct(work.brief, work.context))
def large_duct(work: DesignState) -> Phrase:
    """Say that rule 1 gives way in a large duct of light gas."""
    return phrase(
        "A short well would read the wall of so large a duct, so in this light gas rule 1 gives "
        "way to the method's own limit on frequency."
    )


@rule(State.PRACTICE, lambda work: is_small_pipe(work.brief, work.context))
def small_pipe(work: DesignState) -> Phrase:
    """Say that a well in a small pipe is held to the flow past it."""
    return phrase("The pipe is small, so the well must stand the faster flow past it.")


@rule(State.PRACTICE, _applies, ACCEPT)
def place_tip(work: DesignState) -> Phrase:
    """Say where the practice wants the tip, and list the stock shanks to try."""
    brief, lengths = work.brief, work.space.lengths
    work.stock = list(stock_shanks(work.space))
    depths, said = Depths.of(brief, work.context), "By the practice {practice}: "
    if depths.least:
        said += "at least {least:length 3} in the flow (rule 2), and "
    if lengths.basis == "fixed":
        said += "the length is fixed at {first:length}."
        if not brief.length:
            work.assume(
                "min_length",
                "Length: fixed at {it:length}, as a longest length was given alone.",
                it=lengths.first,
            )
    elif brief.installation.pipe_bore and depths.low:
        said += "the tip {low:length bare 3} to {high:length 3} in (rule 4)."
    else:
        why = "the shortest allowed" if lengths.basis == "shortest" else "as the pipe is unknown"
        said += f"near {{first:length 3}} long, {why}."
        if not brief.min_length:
            work.assume("max_length", "Length: near {it:length 3}.", it=lengths.first)
    high = depths.high if brief.installation.pipe_bore and depths.low else None
    return phrase(
        said,
        practice=work.context.practice,
        least=depths.least,
        low=depths.low,
        high=high,
        first=lengths.first,
    )


def _worst_fault(shortfall: Shortfall[float]) -> str:
    """The most important want that a well misses, in words; nothing if it misses none."""
    return next((said for said, short in zip(_SHORT_OF, shortfall, strict=True) if short), "")


@rule(State.SERIES, lambda work: work.stock, AGAIN)
def climb_series(work: DesignState) -> Phrase:
    """Report on the next stock shank, lightest first, as far as the one that is chosen."""
    (stock, shank), series = work.stock.pop(0), work.series
    across = diameters(shank.root_diameter, shank.tip_diameter)
    own = series.of_shank(shank) if series else np.zeros(0, bool)
    if series is None or not own.any():
        said = "{name} ({across}) fails a check or a target at every length."
        return phrase(said, name=stock.name, across=across)
    rows = np.flatnonzero(own)
    best = rows[best_first([key[rows] for key in (*series.shortfalls, series.off_target)])[0]]
    shortfall, chosen = of_well(series.shortfalls, best), series.best.row
    if own[chosen]:
        work.stock, best, outcome = [], chosen, "is the best of the series"
        if fault := _worst_fault(series.best.shortfall):
            outcome += f", but {fault}"
    elif _worst_fault(shortfall) or not series.candidates.steadiness.known.get(best, True):
        outcome = _worst_fault(shortfall) or _SHORT_OF.doubt
    elif shortfall.standing > series.best.shortfall.standing:
        outcome = "would have to be cut (rule 3)"
    elif series.missing_depth[best] > series.missing_depth[chosen]:
        outcome = _SHORT_OF.depth
    elif series.off_target[best] > series.off_target[chosen]:
        outcome = "has its tip less well placed (rule 4)"
    elif series.slimness[best] > series.slimness[chosen]:
        outcome = "is slim for a well that is welded in"
    elif series.candidates.cost[best] < series.candidates.cost[chosen] - 1e-6:
        outcome = "would do, but a stouter one is further from resonance"
    else:
        outcome = "would do, but a stouter one has more margin at no more cost"
    return phrase(
        "{name} ({across}), at best {length:length} long, " + outcome + ".",
        name=stock.name,
        across=across,
        length=float(series.grid.wells.L[best]),
    )


def _taken(work: DesignState, shortlist: Shortlist, lead: str) -> Phrase:
    well, best = work.take(shortlist), shortlist.best
    said = {
        "stock": "{name}, at a stock length: {size}.",
        "cut": "{name}, cut to length, as no stock length does as well: {size}.",
        "special": "A special: {size}.",
    }[well.standing]
    if well.bore > work.space.bore and not well.tube:
        said += " So stout a tip needs a bore of {bore:length} to stay in scope."
    if fault := _worst_fault(best.shortfall):
        said += f" It {fault}, but no well does better."
    elif work.brief.installation.pipe_bore and shortlist.off_target[best.row]:
        said += " Rule 4 is given up, as it comes last."
    return phrase(lead + said, name=well.series, size=size(well), bore=well.bore)


@rule(State.SERIES, lambda work: work.series and work.series.keeps("branch"), ACCEPT)
def take_from_series(work: DesignState) -> Phrase:
    """Take the best stock shank, where it keeps every rule, though it may be cut."""
    assert work.series is not None
    return _taken(work, work.series, "")


def _special_is_better(work: DesignState) -> bool:
    return bool(work.specials and (not work.series or work.specials.beats(work.series)))


@rule(State.SPECIAL, _special_is_better, ACCEPT)
def take_special(work: DesignState) -> Phrase:
    """Take a well made to size, where it does better than any stock shank."""
    assert work.specials is not None
    lead = "No stock shank will do. " if work.space.series else ""
    holding = counted(work.specials.pool.size, "well")
    return _taken(work, work.specials, f"{lead}{holding} on the grid hold. ")


@rule(State.SPECIAL, lambda work: work.series, ACCEPT)
def keep_to_series(work: DesignState) -> Phrase:
    """Take the best stock shank after all, where no special does better."""
    assert work.series is not None
    return _taken(work, work.series, "No special is better. ")


@rule(State.SPECIAL, lambda work: held_well(work.space), Signal.NEXT)
def rely_on_support(work: DesignState) -> Phrase:
    """Take a stock shank that holds only if its collar grips, where no other holds."""
    work.well = held_well(work.space)
    assert work.well is not None
    said = "No well holds alone. {name} holds if its support grips: {size}."
    return phrase(said, name=work.well.series, size=size(work.well))


@rule(State.SPECIAL, signal=DEAD_END)
def give_up_practice(work: DesignState) -> Phrase:
    """Start again without the practice's rules, where no well that it allows holds."""
    work.give_up_practice()
    return phrase("No well that the practice allows holds, so start again without its rules.")


@rule(State.EVALUATE, lambda work: work.chosen, ACCEPT)
def accept_by_practice(work: DesignState) -> Phrase:
    """Accept the well that the practice chose, and say what margin it has."""
    work.well = work.candidate
    if work.brief.highest_velocity is None:
        return phrase("Every check holds.")
    margin = work.rules.velocity_margin if work.holds else 1.0
    said = "Every check holds, at every flow up to {margin:percent} of the velocity."
    return phrase(said, margin=margin)
