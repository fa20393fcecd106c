"""The rules that check a candidate and revise it, one change at a time, and the final search."""

from itertools import takewhile

from twtui.assessment.fit import SLACK
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.ladder import Attempt, LadderMove
from twtui.design.expert.states import Condition, RuleBook, Signal, State
from twtui.design.search.lengths import round_down
from twtui.model.glossary import CHECKS
from twtui.model.notes import Phrase, phrase, plain
from twtui.model.text import counted
from twtui.units.phrases import diameters, finding, mount, size

RULES = RuleBook()
rule = RULES.rule
NEXT, ACCEPT, DEAD_END = Signal.NEXT, Signal.ACCEPT, Signal.DEAD_END


def _finding(work: DesignState, group: str) -> Phrase:
    checks = [check for check in work.checks if CHECKS[check.name].group == group]
    return finding(max(checks, key=lambda check: (not check.passed, check.utilisation or 0)))


@rule(State.VIBRATION, lambda work: work.brief.highest_velocity is None, NEXT)
def velocity_unknown(work: DesignState) -> Phrase:
    """Pass over the checks of vibration, where no velocity is known."""
    return phrase("The velocity is unknown, so the largest that the well takes will be stated.")


@rule(State.VIBRATION, lambda work: work.chosen or work.trial)
def check_vibration(work: DesignState) -> Phrase:
    """Report the candidate's worst check of vibration."""
    return phrase(
        "{size:capital} at {margin:percent} of the velocity. {finding}",
        size=size(work.candidate),
        margin=work.rules.velocity_margin,
        finding=_finding(work, "vibration"),
    )


@rule(State.STRESS, lambda work: work.chosen or work.trial)
def check_stress(work: DesignState) -> Phrase:
    """Report the candidate's worst check of stress or pressure."""
    return _finding(work, "strength")


@rule(
    State.CONNECTION, lambda work: work.space.mount(work.shank.root_diameter) != work.reported_mount
)
def choose_connection(work: DesignState) -> Phrase:
    """Say which connection takes the candidate's root and why, whenever that changes."""
    brief, well = work.brief, work.candidate
    work.reported_mount = work.space.mount(well.root_diameter)
    if brief.connection or brief.mounting:
        why = "follows what was given"
    elif work.chosen and (brief.installation.stand or not brief.installation.has_nozzle):
        why = "is the simplest that the practice allows"
    elif brief.installation.has_nozzle and well.kind.stand.has_flange:
        why = "suits the nozzle at {pressure:pressure}"
    else:
        why = "is the simplest for {pressure:pressure} at {hottest:temperature}"
    return phrase(
        f"{{mount:capital}} {why}, and takes a {{root:length}} root.",
        mount=mount(well),
        pressure=brief.highest_pressure,
        hottest=brief.hottest,
        root=well.root_diameter,
    )


@rule(State.EVALUATE, lambda work: not work.holds, NEXT)
def reject(work: DesignState) -> Phrase:
    """Send a candidate that does not hold to be revised, and say why."""
    if not work.trial:
        return phrase("A well of this length cannot be drilled, or does not fit the pipe.")
    if all(check.passed for check in work.checks):
        return phrase(
            "It holds at this velocity, but not on the way up to it, through in-line resonance."
        )
    return phrase("Not every check holds.")


@rule(State.EVALUATE, lambda work: not work.meets_targets, DEAD_END)
def measurement_missed(work: DesignState) -> Phrase:
    """Turn to the search, where the candidate holds but misses a measurement target."""
    return phrase("The well holds, but misses a measurement target.")


def _lack(work: DesignState) -> str:
    """What the candidate lacks that another well on the grid has."""
    solid_unasked = work.brief.construction == "fabricated" and work.shank.construction == "solid"
    if solid_unasked and work.found and work.found.fabricated:
        return "is not the tube that was asked for"
    if not work.in_scope and not solid_unasked and work.found and work.found.in_scope:
        return "is out of the method's scope"
    if work.in_scope and not work.undoubted and work.found and work.found.has_undoubted:
        return "would fail on its mount, or under a doubt such as the faster flow past it"
    return ""


@rule(State.EVALUATE, _lack, DEAD_END)
def prefer_better(work: DesignState) -> Phrase:
    """Turn to the search, where the candidate holds but the grid has a better well."""
    return phrase(f"The well holds, but {_lack(work)}, and a better one exists.")


@rule(State.EVALUATE, signal=ACCEPT)
def accept(work: DesignState) -> Phrase:
    """Accept the candidate as the design."""
    work.well = work.candidate
    if work.brief.highest_velocity is None:
        return phrase("Every check holds.")
    said = "Every check holds, at every flow up to {margin:percent} of the velocity."
    return phrase(said, margin=work.rules.velocity_margin)


def _longest_for_stress(work: DesignState) -> float | None:
    """The 1974 method's Lmax on the grid, if the well is longer and Lmax is in range."""
    limits = [c.limit or 0 for c in work.checks if c.name == "max_length" and not c.passed]
    shortest = work.shortest(work.shank)
    if not limits or min(limits) < shortest:
        return None
    length = max(round_down(min(limits), work.rules.length_step), shortest)
    return length if length < work.length else None


@rule(State.REVISE, _longest_for_stress, NEXT)
def take_longest_for_stress(work: DesignState) -> Phrase:
    """Shorten to the longest length that the 1974 method's stress allows."""
    work.length = _longest_for_stress(work) or work.length
    said = "Shorten to {length:length}, the longest that the stress allows."
    return phrase(said, length=work.length)


@rule(State.REVISE, lambda work: work.length > work.shortest(work.shank) + SLACK, NEXT)
def shorten(work: DesignState) -> Phrase:
    """Shorten the candidate halfway to the shortest length allowed."""
    shortest, step = work.shortest(work.shank), work.rules.length_step
    length = round_down((work.length + shortest) / 2, step)
    work.length = shortest if length <= shortest + step + SLACK else length
    where = "the shortest allowed" if work.length == shortest else "halfway to the shortest"
    said = f"Shorten to {{length:length}}, {where}: a shorter well is stiffer."
    return phrase(said, length=work.length)


def _too_weak(work: DesignState) -> list[Attempt]:
    return list(takewhile(lambda attempt: attempt.shank not in work.promising, work.attempts[1:]))


@rule(State.REVISE, _too_weak)
def pass_over_weak(work: DesignState) -> Phrase:
    """Skip the next shanks that would fail even at their shortest length."""
    weak = _too_weak(work)
    del work.attempts[1 : len(weak) + 1]
    last = weak[-1].shank
    return phrase(
        "Pass over {count}, as far as {size}: each fails even at the shortest length.",
        count=counted(len(weak), "stouter section"),
        size=plain(last.tube) if last.tube else diameters(last.root_diameter, last.tip_diameter),
    )


@rule(State.REVISE, lambda work: len(work.attempts) == 1, DEAD_END)
def no_rule_left(work: DesignState) -> Phrase:
    """Turn to the search, where the candidate can get no shorter and no thicker."""
    return phrase(
        "The well can get no shorter, and no thicker within the connection, the "
        "bar and the method's scope."
    )


def _next_is(move: LadderMove) -> Condition:
    return lambda work: work.attempts[1].move == move


def _climb(work: DesignState, why: str) -> Phrase:
    """Move to the next shank, at the first length again, and describe it."""
    del work.attempts[0]
    work.length = max(work.space.lengths.first, work.shortest(work.shank))
    return phrase(why + ": {size}.", size=size(work.candidate))


@rule(State.REVISE, _next_is("tube"), NEXT)
def next_tube(work: DesignState) -> Phrase:
    """Try the next heavier tube."""
    return _climb(work, "It can get no shorter, so take a heavier tube and start again")


@rule(State.REVISE, lambda work: work.shank.construction == "fabricated", NEXT)
def go_solid(work: DesignState) -> Phrase:
    """Try solid bar, where no tube is left."""
    return _climb(work, "No tube is left, so go solid and start again")


@rule(State.REVISE, _next_is("widen"), NEXT)
def widen_root(work: DesignState) -> Phrase:
    """Try a wider root with the same tip."""
    return _climb(work, "It can get no shorter, so stiffen the root and start again")


@rule(State.REVISE, signal=NEXT)
def thicken_tip(work: DesignState) -> Phrase:
    """Try a thicker tip, where no wider root is left."""
    return _climb(work, "No wider root will do, so thicken the tip, which sheds more slowly")


@rule(State.SEARCH, lambda work: work.found, ACCEPT)
def cheapest_on_grid(work: DesignState) -> Phrase:
    """Take the cheapest of the best wells that the search found."""
    found = work.found
    assert found is not None
    work.well = found.cheapest()
    return phrase(
        "Of {count} on the grid, {holding} hold. The cheapest is {size}, {mount}.",
        count=counted(len(found.grid), "well"),
        holding=f"{int(found.best.sum()):,}",
        size=size(work.well),
        mount=mount(work.well),
    )


@rule(State.SEARCH, signal=DEAD_END)
def nothing_on_grid(work: DesignState) -> Phrase:
    """Give up, where the search found no well that holds."""
    return phrase("No well within the limits holds every check, even with no margin on velocity.")
