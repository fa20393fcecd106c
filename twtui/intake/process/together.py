"""The doubts about a tag's process and pipe: each alone, and then all that can hold at once."""

from collections.abc import Iterator
from dataclasses import replace

from twtui.intake.context import Context
from twtui.intake.process.cases import WorkedConditions, joined
from twtui.intake.process.conditions import Conditions
from twtui.intake.process.doubts import Doubter
from twtui.intake.values import Values
from twtui.model.brief import Doubt
from twtui.model.notes import Note, note
from twtui.model.well import Installation

# Each changed field with its new value, which is None if it was cleared.
_Changes = frozenset[tuple[str, object]]


def line_doubts(
    worked: list[WorkedConditions],
    installation: Installation,
    others: list[tuple[Note, Installation]],
    context: Context,
) -> Iterator[Doubt]:
    """Each doubt about the conditions or the installation, and a joint one for each installation.

    `others` holds the other installations that may be meant.
    """
    doubter = Doubter(worked, installation, context)
    alternatives = list(doubter.alternatives())
    for said, conditions in alternatives:
        yield doubter.under(said, conditions)
    stated = [each.conditions for each in worked]
    elsewhere = []
    for said, site in others:
        there = Doubter(worked, site, context)
        elsewhere.append(replace(there, worked=there.worked_out(stated)))
        yield Doubt(said, joined(elsewhere[-1].worked), site)
    if not alternatives or len(alternatives) + len(others) < 2:
        return
    for each in (doubter, *elsewhere):
        if together := _together(each, with_singles=each is not doubter):
            yield Doubt(note("doubt_together"), joined(together), each.installation, joint=True)


def _together(doubter: Doubter, *, with_singles: bool) -> list[WorkedConditions]:
    """The conditions under two or more process doubts; `with_singles`, also under one."""
    found: list[WorkedConditions] = []
    stated = {each.conditions.name: each.conditions.values for each in doubter.worked}
    for number, (_, conditions) in enumerate(doubter.alternatives()):
        apart = [_in_span(each, str(number)) for each in conditions]
        for single in doubter.worked_out(apart):
            changes = _changes(stated[single.conditions.name], single.conditions.values)
            if with_singles:
                found.append(single)
            found += _further(doubter, single, {name for name, _ in changes} - _CORNERS, set())
    return _distinct(found)


# A corner of a range changes these, and they may still be doubted there.
_CORNERS = {"temperature", "pressure", "velocity", "flow_rate"}


def _further(
    doubter: Doubter, worked: WorkedConditions, settled: set[str], seen: set[_Changes]
) -> Iterator[WorkedConditions]:
    """The conditions under each further doubt that leaves the `settled` fields alone, and so on."""
    for said, values in doubter.about(worked):
        names = {name for name, _ in _changes(worked.conditions.values, values)}
        state = frozenset(values.items())
        if not names or names & settled or state in seen:
            continue
        seen.add(state)
        conditions = _in_span(replace(worked.conditions, values=values), said.code)
        for each in doubter.worked_out([conditions]):
            yield each
            yield from _further(doubter, each, settled | names, seen)


def _changes(before: Values, after: Values) -> _Changes:
    names = before.keys() | after.keys()
    return frozenset((n, after.get(n)) for n in names if before.get(n) != after.get(n))


def _in_span(conditions: Conditions, mark: str) -> Conditions:
    """The conditions as the end of a range only with those under the same doubts."""
    return replace(conditions, span=f"{conditions.span} {mark}") if conditions.span else conditions


def _distinct(worked: list[WorkedConditions]) -> list[WorkedConditions]:
    """The conditions without those that the same doubts gave in another order."""
    by_values = {(w.conditions.span, frozenset(w.conditions.values.items())): w for w in worked}
    return list(by_values.values())
