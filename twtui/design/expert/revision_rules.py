"""The rules that check a candidate and revise it, one change at a time, and the final search."""

from itertools import takewhile

from twtui.assessment.fit import SLACK
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.ladder import Move, Rung
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.lengths import round_down
from twtui.model.text import counted, sentence
from twtui.units.phrases import check_sentence, diameters_phrase, mount_phrase, size_phrase

RULES = RuleBook()
rule = RULES.rule
NEXT, ACCEPT, DEAD_END = Signal.NEXT, Signal.ACCEPT, Signal.DEAD_END


def _at_margin(work: DesignState) -> str:
    return f"{work.rules.velocity_margin * 100:g} % of the velocity"


def _finding(work: DesignState, group: str) -> str:
    check = work.judgement.worst(group)
    assert check is not None
    return check_sentence(check, work.show)


@rule(State.VIBRATION, lambda work: work.brief.highest_velocity is None, NEXT)
def velocity_unknown(work: DesignState) -> str:
    return "The velocity is unknown, so the largest that the well takes will be stated."


@rule(State.VIBRATION, lambda work: work.judgement.checks)
def check_vibration(work: DesignState) -> str:
    return (
        f"{sentence(size_phrase(work.candidate, work.show))} at "
        f"{_at_margin(work)}. {_finding(work, 'vibration')}"
    )


@rule(State.STRESS, lambda work: work.judgement.checks)
def check_stress(work: DesignState) -> str:
    return _finding(work, "strength")


@rule(
    State.CONNECTION, lambda work: work.space.mount(work.shank.root_diameter) != work.reported_mount
)
def choose_connection(work: DesignState) -> str:
    brief, show, well = work.brief, work.show, work.candidate
    work.reported_mount = work.space.mount(well.root_diameter)
    pressure = show(brief.highest_pressure, "pressure")
    if brief.connection or brief.mounting:
        why = "follows what was given"
    elif brief.installation.has_nozzle and well.mounting == "flanged":
        why = f"suits the nozzle at {pressure}"
    else:
        why = f"is the simplest for {pressure} at {show(brief.hottest, 'temperature')}"
    return (
        f"{sentence(mount_phrase(well, show))} {why}, and takes a "
        f"{show.length(well.root_diameter)} root."
    )


@rule(State.EVALUATE, lambda work: not work.judgement.holds, NEXT)
def reject(work: DesignState) -> str:
    checks = work.judgement.checks
    if not checks:
        return "A well of this length cannot be drilled, or does not fit the pipe."
    if all(check.passed for check in checks):
        return "It holds at this velocity, but not on the way up to it, through in-line resonance."
    return "Not every check holds."


@rule(State.EVALUATE, lambda work: not work.judgement.meets_targets, DEAD_END)
def measurement_missed(work: DesignState) -> str:
    return "The well holds, but misses a measurement target."


def _is_bettered(work: DesignState) -> bool:
    solid_unasked = work.brief.construction == "fabricated" and work.shank.construction == "solid"
    if work.judgement.in_scope and not solid_unasked:
        return False
    found = work.found
    return bool(found and (found.fabricated if solid_unasked else found.in_scope))


@rule(State.EVALUATE, _is_bettered, DEAD_END)
def prefer_better(work: DesignState) -> str:
    lack = (
        "is not the tube that was asked for"
        if work.judgement.in_scope
        else "is out of the method's scope"
    )
    return f"The well holds, but {lack}, and a better one exists."


@rule(State.EVALUATE, signal=ACCEPT)
def accept(work: DesignState) -> str:
    work.well = work.candidate
    known = work.brief.highest_velocity is not None
    return f"Every check holds{f', at every flow up to {_at_margin(work)}' if known else ''}."


def _longest_for_stress(work: DesignState) -> float | None:
    """The 1974 method's Lmax on the grid, if the well is longer and Lmax is in range."""
    limits = [
        c.limit or 0 for c in work.judgement.checks if c.name == "max_length" and not c.passed
    ]
    shortest = work.shortest(work.shank)
    if not limits or min(limits) < shortest:
        return None
    length = max(round_down(min(limits), work.rules.length_step), shortest)
    return length if length < work.length else None


@rule(State.REVISE, _longest_for_stress, NEXT)
def take_longest_for_stress(work: DesignState) -> str:
    work.length = _longest_for_stress(work) or work.length
    return f"Shorten to {work.show.length(work.length)}, the longest that the stress allows."


@rule(State.REVISE, lambda work: work.length > work.shortest(work.shank) + SLACK, NEXT)
def shorten(work: DesignState) -> str:
    shortest, step = work.shortest(work.shank), work.rules.length_step
    length = round_down((work.length + shortest) / 2, step)
    work.length = shortest if length <= shortest + step + SLACK else length
    where = "the shortest allowed" if work.length == shortest else "halfway to the shortest"
    return f"Shorten to {work.show.length(work.length)}, {where}: a shorter well is stiffer."


def _too_weak(work: DesignState) -> list[Rung]:
    return list(takewhile(lambda rung: rung.shank not in work.promising, work.rungs[1:]))


@rule(State.REVISE, _too_weak)
def pass_over_weak(work: DesignState) -> str:
    weak = _too_weak(work)
    del work.rungs[1 : len(weak) + 1]
    last = weak[-1].shank
    size = last.tube or diameters_phrase(last.root_diameter, last.tip_diameter, work.show)
    return (
        f"Pass over {counted(len(weak), 'stouter section')}, as far as {size}: "
        "each fails even at the shortest length."
    )


@rule(State.REVISE, lambda work: len(work.rungs) == 1, DEAD_END)
def no_rule_left(work: DesignState) -> str:
    return (
        "The well can get no shorter, and no thicker within the connection, the "
        "bar and the method's scope."
    )


def _next_is(move: Move) -> Condition:
    return lambda work: work.rungs[1].move == move


def _climb(work: DesignState) -> str:
    """Move to the next shank, at the first length again, and describe it."""
    del work.rungs[0]
    work.length = max(work.space.lengths.first, work.shortest(work.shank))
    return size_phrase(work.candidate, work.show)


@rule(State.REVISE, _next_is("tube"), NEXT)
def next_tube(work: DesignState) -> str:
    return f"It can get no shorter, so take a heavier tube and start again: {_climb(work)}."


@rule(State.REVISE, lambda work: work.shank.construction == "fabricated", NEXT)
def go_solid(work: DesignState) -> str:
    return f"No tube is left, so go solid and start again: {_climb(work)}."


@rule(State.REVISE, _next_is("widen"), NEXT)
def widen_root(work: DesignState) -> str:
    return f"It can get no shorter, so stiffen the root and start again: {_climb(work)}."


@rule(State.REVISE, signal=NEXT)
def thicken_tip(work: DesignState) -> str:
    return f"No wider root will do, so thicken the tip, which sheds more slowly: {_climb(work)}."


@rule(State.SEARCH, lambda work: work.found, ACCEPT)
def cheapest_on_grid(work: DesignState) -> str:
    found = work.found
    assert found is not None
    work.well = found.cheapest()
    return (
        f"Of {counted(len(found.grid), 'well')} on the grid, {int(found.best.sum()):,} hold. "
        f"The cheapest is {size_phrase(work.well, work.show)}, "
        f"{mount_phrase(work.well, work.show)}."
    )


@rule(State.SEARCH, signal=DEAD_END)
def nothing_on_grid(work: DesignState) -> str:
    return "No well within the limits holds every check, even with no margin on velocity."
