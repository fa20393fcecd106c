"""One tag's values from several documents. What they give differently is worked out both ways."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import combinations

from twtui.intake.possibilities import as_absolute
from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, JOINT, UNREADABLE
from twtui.model.notes import Note, note
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.catalogue import Reference
from twtui.reference.shares import read_share
from twtui.reference.sizes import read_schedule
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Guess
from twtui.taglist.documents.pipes import fuller_pipe, states_wall
from twtui.taglist.documents.states import OF_A_STATE, cases_from
from twtui.taglist.documents.testimony import Testimony, agree
from twtui.taglist.documents.yielding import without_weak_guesses

_OF_THE_TAG = tuple(name for name, each in FIELDS.items() if not each.per_case)
_OF_THE_PIPE = ("pipe", "pipe_bore", "pipe_wall", "duct")
# Of two design values the higher holds, and of two lowest temperatures the lower.
_EXTREMES = {"design_pressure": 1, "design_temperature": 1, "min_temperature": -1}
_CANNOT_TURN_A_VERDICT = ("tag", "quantity", "sensor_thread")
_SIZE_IN_NAME = re.compile(r"""^(?:(\d\d?(?:[ .-]\d/\d|/\d|\.\d+)?) ?(?:["”″]|'')|(DN ?\d+))""")


@dataclass
class Combined:
    """The `rows` of a tag's entry, with what the documents' differences leave to be said or tried.

    `headings` has the heading of each field that came from a joined document.
    """

    rows: list[Texts] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    left_over: list[LeftOver] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)


def combined(testimonies: Sequence[Testimony], line: str, reference: Reference) -> Combined:
    """What the documents say together. The first is the tag list; `line` is the tag's line."""
    found = Combined()
    testimonies = [_with_basis(each, testimonies, reference) for each in testimonies]
    testimonies, found.left_over = without_weak_guesses(testimonies, reference)
    found.rows = [
        {name: text for name, text in row.items() if name not in _OF_THE_TAG}
        for row in cases_from(testimonies, reference)
    ]
    shared = _of_the_tag(testimonies, found, reference)
    _complete_pipe(shared, testimonies, line, found)
    for name, sign in _EXTREMES.items():
        _take_extreme(name, sign, testimonies, found)
    _take_service(testimonies, found, reference)
    found.rows = [shared | row for row in found.rows]
    for testimony in reversed(testimonies):
        given = {name for row in testimony.rows for name in row}
        found.headings |= {name: testimony.heading(name) for name in given - {UNREADABLE, "case"}}
    found.headings = {n: text for n, text in found.headings.items() if not testimonies[0].texts(n)}
    for name in (*_EXTREMES, *OF_A_STATE):
        found.notes += list(_differences(name, testimonies, reference))[:1]
    return found


def _with_basis(own: Testimony, every: Sequence[Testimony], reference: Reference) -> Testimony:
    """A stream table's plain kPa as absolute ones, if only then another document agrees."""
    others = [text for each in every if not each.family for text in each.texts("pressure")]
    plain = [text for text in own.texts("pressure") if as_absolute(text) != text]

    def is_shared(text: str) -> bool:
        return any(agree("pressure", text, other, reference) for other in others)

    if not own.family or any(map(is_shared, plain)):
        return own
    if not any(is_shared(as_absolute(text)) for text in plain):
        return own
    rows = (
        r | {"pressure": as_absolute(r["pressure"])} if "pressure" in r else r for r in own.rows
    )
    return replace(own, rows=tuple(rows))


def _disagreement(name: str, one: Testimony, other: Testimony) -> Note:
    return note(
        "documents_differ" if name in _OF_THE_TAG else "documents_disagree",
        what=FIELDS[name].label.lower(),
        first=one.name,
        first_text=" / ".join(one.texts(name)),
        second=other.name,
        second_text=" / ".join(other.texts(name)),
    )


def _differences(
    name: str, testimonies: Sequence[Testimony], reference: Reference
) -> Iterator[Note]:
    """A note for each document that shares no value of the field with another one."""
    giving = [each for each in testimonies if each.texts(name)]

    def texts_of(own: Testimony) -> list[str]:
        """Its texts, with those of its file's other cases."""
        family = [each for each in giving if each.family == own.family] if own.family else [own]
        return [text for each in family for text in each.texts(name)]

    for one, other in combinations(giving, 2):
        if one.family and one.family == other.family:
            continue
        ours, theirs = texts_of(one), texts_of(other)
        if not any(agree(name, a, b, reference) for a in ours for b in theirs):
            yield _disagreement(name, one, other)


def _of_the_tag(testimonies: Sequence[Testimony], found: Combined, reference: Reference) -> Texts:
    """The fields that have one value for the tag: the first that is given. Others are tried."""
    shared: Texts = {}
    givers: dict[str, Testimony] = {}
    for testimony in testimonies:
        own = {name: texts[0] for name in _OF_THE_TAG if (texts := testimony.texts(name))}
        # The rows of one document may differ among themselves too.
        for name in (name for name in own if len(testimony.texts(name)) > 1 and name != "tag"):
            tried = [Possibility("instead", name, text) for text in testimony.texts(name)[1:]]
            found.left_over += [
                LeftOver(testimony.heading(name), p.text, (p,), disputed=True) for p in tried
            ]
        is_other_pipe = False
        if "pipe" in own and "pipe" in shared:
            fuller = fuller_pipe(shared["pipe"], own["pipe"])
            is_other_pipe = fuller is None
            if fuller:
                shared["pipe"] = own["pipe"] = fuller
        for name, text in own.items():
            if name not in shared and not (is_other_pipe and name in _OF_THE_PIPE):
                shared[name], givers[name] = text, testimony
            elif name in _CANNOT_TURN_A_VERDICT:
                continue
            elif name not in shared or not agree(name, shared[name], text, reference):
                other = (Possibility("instead", name, text),)
                place = testimony.heading(name)
                found.left_over.append(LeftOver(place, text, other, disputed=True))
                if name in shared:
                    found.notes.append(_disagreement(name, givers[name], testimony))
    return shared


def _complete_pipe(
    shared: Texts, testimonies: Sequence[Testimony], line: str, found: Combined
) -> None:
    """A size that only the line's number gives, and a schedule from another document than it."""
    lacks_pipe = shared.keys().isdisjoint(("pipe", "pipe_bore", "duct"))
    is_wanted = any(each.texts("flow_rate") or each.lone_schedule for each in testimonies)
    if lacks_pipe and is_wanted and (size := _SIZE_IN_NAME.match(line)):
        shared["pipe"] = size[2] or f'{size[1]}"'
        found.guesses.append(Guess("line number", "pipe", "pipe size", size[0]))
    if "pipe" not in shared:
        return
    for testimony in testimonies:
        if not (cell := testimony.lone_schedule):
            continue
        place = f"{testimony.prefix}schedule"
        try:
            schedule = f"sch {read_schedule(cell)}"
            if states_wall(shared["pipe"]):
                found.left_over.append(
                    LeftOver(
                        place, cell, (Possibility("instead", "pipe", schedule),), disputed=True
                    )
                )
            else:
                shared["pipe"] += f" {schedule}"
        except InputError:
            found.left_over.append(LeftOver(place, cell, obstacle="it is no schedule of this pipe"))


def _take_extreme(name: str, sign: int, testimonies: Sequence[Testimony], found: Combined) -> None:
    """Give the cases the worst design value. A pair that loses is tried, for its other end."""

    def values(text: str) -> list[float]:
        with suppress(InputError):
            return [sign * each.value for each in each_quantity(read_quantities(name, text))]
        return []

    def severity(text: str) -> float:
        # One that cannot be read wins, so that it is reported.
        return max(values(text), default=float("inf"))

    every = {text: each for each in reversed(testimonies) for text in each.texts(name)}
    joined = [text for each in testimonies[1:] for text in each.texts(name)]
    for n, row in enumerate(found.rows):
        # A later case takes the first one's design values by itself.
        own = [row[name]] if name in row else testimonies[0].texts(name)[:1]
        if (name in row or n == 0) and (own or joined):
            row[name] = max((*own, *joined), key=severity)
    taken = {row.get(name) for row in found.rows}
    for text, testimony in every.items():
        if text not in taken and (len(values(text)) > 1 or not testimony.prefix):
            tried = (Possibility("worst", name, text),)
            found.left_over.append(LeftOver(testimony.heading(name), text, tried, disputed=True))


def _take_service(testimonies: Sequence[Testimony], found: Combined, reference: Reference) -> None:
    """Give each case all that the documents say of corrosion, and the first one their faults."""
    services = reference.services
    for row in found.rows:
        dropped = {text for each in testimonies for text in each.texts("fluid")} - {
            row.get("fluid")
        }
        # A label such as `Sour gas` that gave way to a listed fluid still names a service.
        special = [
            name
            for text in sorted(dropped)
            for name in services.read(text).services
            if not services.services[name].is_mild
            and name not in services.read(row.get("fluid", "")).services
        ]
        for name, more in (("service", []), ("special_service", special)):
            texts = [*_all_texts(name, row, testimonies), *more]
            if parts := dict.fromkeys(part for text in texts for part in text.split(JOINT)):
                row[name] = JOINT.join(parts)
        for name in ("h2s", "concentration"):
            if texts := _all_texts(name, row, testimonies):
                row[name] = max(texts, key=_share)
    faults = [f"{e.prefix}{text}" for e in testimonies for text in e.texts(UNREADABLE)]
    for row in found.rows:
        row.pop(UNREADABLE, None)
    if faults:
        found.rows[0] |= {UNREADABLE: " ".join(faults)}


def _all_texts(name: str, row: Texts, testimonies: Sequence[Testimony]) -> list[str]:
    own = [row[name]] if name in row else testimonies[0].texts(name)
    return [*own, *(text for each in testimonies[1:] for text in each.texts(name))]


def _share(text: str) -> float:
    """The highest share in a text. One that cannot be read wins, so that it is reported."""
    with suppress(InputError):
        return read_share(text)[1]
    return float("inf")
