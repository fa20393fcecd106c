"""The fields that have one value for a whole tag, such as its pipe, from several documents."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note
from twtui.model.reading import LeftOver, Possibility
from twtui.reference.catalogue import Reference
from twtui.reference.sizes import read_schedule
from twtui.taglist.cases import Texts
from twtui.taglist.cells.account import Guess
from twtui.taglist.documents.pipes import fuller_pipe, states_wall
from twtui.taglist.documents.testimony import Testimony, agree

OF_THE_TAG = tuple(name for name, each in FIELDS.items() if not each.per_case)
_OF_THE_PIPE = ("pipe", "pipe_bore", "pipe_wall", "duct")
_CANNOT_TURN_A_VERDICT = ("tag", "quantity", "sensor_thread")
_SIZE_IN_NAME = re.compile(
    r"""^(?:(?P<inches>\d\d?(?:[ .-]\d/\d|/\d|\.\d+)?) ?(?:["”″]|'')|(?P<dn>DN ?\d+))"""
)


@dataclass(slots=True)
class SharedFields:
    """The `texts` that all of a tag's cases share, and what is to be tried or said of them."""

    texts: Texts = field(default_factory=dict)
    left_over: list[LeftOver] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    _givers: dict[str, Testimony] = field(default_factory=dict)

    def add(self, testimony: Testimony, reference: Reference) -> None:
        """Take each field that the document is the first to give. Another value is tried."""
        own = {name: texts[0] for name in OF_THE_TAG if (texts := testimony.texts(name))}
        # The rows of one document may differ among themselves too.
        for name in (name for name in own if name != "tag"):
            for text in testimony.texts(name)[1:]:
                self.left_over.append(_disputed(testimony, name, text))
        shared, is_other_pipe = self.texts, False
        if "pipe" in own and "pipe" in shared:
            fuller = fuller_pipe(shared["pipe"], own["pipe"])
            is_other_pipe = fuller is None
            if fuller:
                shared["pipe"] = own["pipe"] = fuller
        for name, text in own.items():
            if name not in shared:
                if is_other_pipe and name in _OF_THE_PIPE:
                    self.left_over.append(_disputed(testimony, name, text))
                else:
                    shared[name], self._givers[name] = text, testimony
            elif not (name in _CANNOT_TURN_A_VERDICT or agree(name, shared[name], text, reference)):
                self.left_over.append(_disputed(testimony, name, text))
                self.notes.append(disagreement(name, self._givers[name], testimony))

    def guess_pipe(self, line: str) -> None:
        """Take the size with which the line's number starts, if no document gives the pipe."""
        lacks_pipe = self.texts.keys().isdisjoint(("pipe", "pipe_bore", "duct"))
        if lacks_pipe and (size := _SIZE_IN_NAME.match(line)):
            self.texts["pipe"] = size["dn"] or size["inches"] + '"'
            self.guesses.append(Guess("line number", "pipe", "pipe size", size.group()))

    def add_schedule(self, cell: str, place: str) -> None:
        """Give the pipe a schedule from another document. If it has a wall, that is only tried."""
        try:
            schedule = f"sch {read_schedule(cell)}"
            if states_wall(self.texts["pipe"]):
                tried = (Possibility("instead", "pipe", schedule),)
                self.left_over.append(LeftOver(place, cell, tried, disputed=True))
            else:
                self.texts["pipe"] += f" {schedule}"
        except InputError:
            self.left_over.append(LeftOver(place, cell, obstacle="it is no schedule of this pipe"))


def shared_fields(
    testimonies: Sequence[Testimony], line: str, reference: Reference
) -> SharedFields:
    """Each such field as the first document gives it. `line` is the number of the tag's line."""
    found = SharedFields()
    for testimony in testimonies:
        found.add(testimony, reference)
    if any(each.texts("flow_rate") or each.lone_schedule for each in testimonies):
        found.guess_pipe(line)
    for testimony in testimonies:
        if "pipe" in found.texts and (cell := testimony.lone_schedule):
            found.add_schedule(cell, f"{testimony.prefix}schedule")
    return found


def _disputed(testimony: Testimony, name: str, text: str) -> LeftOver:
    """A value that is not used, but is tried in place of the one that is."""
    tried = (Possibility("instead", name, text),)
    return LeftOver(testimony.heading(name), text, tried, disputed=True)


def disagreement(name: str, one: Testimony, other: Testimony) -> Note:
    """The note that two documents give a field different values."""
    return note(
        "documents_differ" if name in OF_THE_TAG else "documents_disagree",
        what=FIELDS[name].label.lower(),
        first=one.name,
        first_text=" / ".join(one.texts(name)),
        second=other.name,
        second_text=" / ".join(other.texts(name)),
    )
