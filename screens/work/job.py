"""Where the user is in the open order, and the steps taken there. It draws nothing."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum

from screens.work.following import Retyped, retyped
from screens.work.tag_view import TagView
from screens.work.undo import Timeline, UndoPoint
from store.drafts import OrderDraft
from store.folder import now, user_name
from twtui.design.questions import QUESTIONS
from twtui.intake.context import Context
from twtui.model.entry import Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, ORDER_FIELDS
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.model.text import counted, quoted
from twtui.orders.open_order import OpenOrder
from twtui.orders.policy import after_change
from twtui.taglist.source import Source


class Place(StrEnum):
    """The screens of an open order."""

    QUESTION = "question"
    REVIEW = "review"
    RESULT = "result"
    ANALYSE = "analyse"
    TAGS = "tags"


@dataclass(frozen=True, slots=True)
class Import:
    """The last import: its file, the order that it was merged `into`, and the `entries` it made.

    With these the file can be read in another way, and the changes made since can stay.
    """

    source: Source
    into: OpenOrder
    entries: Sequence[Entry]


@dataclass
class Job:
    """The user's place in an open order: a screen, the `current` tag, and its case's `row`.

    Each change that is made through it can be undone.
    """

    order: OpenOrder
    current: int = 0
    row: int = 0
    place: Place = Place.TAGS
    question: str = "order"
    came_from: Place | None = None
    last_import: Import | None = None
    view: TagView = field(default_factory=TagView)
    timeline: Timeline = field(default_factory=Timeline)
    last_typed: Retyped = field(default_factory=Retyped)
    _before_typing: Entry | None = None
    _added: set[int] = field(default_factory=set)

    @classmethod
    def resumed(cls, draft: OrderDraft, opened: Order | None, context: Context) -> "Job":
        """The job that a draft was kept of. `opened` is the revision that it came from."""
        drafted = replace(
            context,
            method=draft.method,
            customer=draft.header.customer,
            practice=draft.practice,
            asked=draft.practice_asked,
        )
        if opened:
            order = OpenOrder.of(opened, draft.base or 0, context).carried_over(
                draft.entries, drafted, draft.reworked
            )
        else:
            order = OpenOrder(drafted, list(draft.entries), dirty=True)
        order.header, order.reading = draft.header, draft.reading
        job = cls(order, draft.current, draft.row)
        if draft.place in QUESTIONS:
            job.place, job.question = Place.QUESTION, draft.place
        elif draft.place in list(Place):
            job.place = Place(draft.place)
        job._added.add(job.row)
        return job

    def draft(self) -> OrderDraft:
        """The order and the user's place in it, as a draft to keep."""
        order, stamp = self.order, self.order.stamp
        return OrderDraft(
            order.header,
            self.context.method,
            tuple(order.entries),
            self.current,
            self.row,
            self.question if self.place is Place.QUESTION else self.place.value,
            now(),
            stamp.number if stamp else None,
            stamp.revision if stamp else None,
            order.base if stamp else None,
            self.context.practice,
            self.context.asked,
            order.reading,
            tuple(e.tag for e in order.entries if stamp and e.tag not in order.saved_tags),
        )

    @property
    def context(self) -> Context:
        """The tables, method, practice and units that the order is worked out under."""
        return self.order.context

    @property
    def entry(self) -> Entry:
        """The current tag as typed."""
        return self.order.entries[self.current]

    @property
    def result(self) -> Result | None:
        """The current tag's result; None until it is worked out."""
        return self.order.results[self.current]

    def text(self, name: str) -> str:
        """The text of a field of the header, or of this tag and case."""
        if name == "practice":
            return self.context.practice if self.context.asked else ""
        if name in ORDER_FIELDS:
            return str(getattr(self.order.header, name))
        return self.entry.text(name, self.row)

    def select(self, index: int) -> None:
        """Make the tag at this index, or the nearest, the current one, at its first case."""
        if self.current < len(self.order.entries):
            self.drop_empty_cases()
        self.current, self.row = min(max(index, 0), len(self.order.entries) - 1), 0

    def step(self, by: int) -> None:
        """Go to a neighbouring tag, in the order and under the filter of the tag list."""
        count = len(self.order.entries)
        shown = [n for n in self.view.shown if n < count]
        shown = shown if self.current in shown else list(range(count))
        self.select(shown[(shown.index(self.current) + by) % len(shown)])

    def remember(self, what: str, typing: object = None) -> None:
        """Note the state before a change that the user makes, so that it can be undone."""
        self.timeline.record(self._state(what), typing)

    def travel(self, *, back: bool) -> str | None:
        """Undo or redo one change. Returns what it was."""
        state = self.timeline.step(self._state(""), back=back)
        if state is None:
            return None
        self.order = self.order.gone_back_to(state.order)
        self.current, self.row = state.current, state.row
        self._added.clear()
        return state.what

    def _state(self, what: str) -> UndoPoint:
        return UndoPoint(what, self.order.copy(), self.current, self.row)

    def take(self, order: OpenOrder, what: str) -> None:
        """Take a changed copy of the order in its place, as one step. Any marks are spent."""
        self.remember(what)
        self.order = order
        self.view.marked.clear()
        self._added.clear()
        self.select(self.current)

    def change(self, entries: Mapping[int, Entry], what: str) -> None:
        """Replace the entries at these indexes, as one step and under the rule for wells."""
        self._put({n: self.order.ruled(n, entry) for n, entry in entries.items()}, what)

    def _put(self, entries: Mapping[int, Entry], what: str, typing: object = None) -> None:
        if any(entry != self.order.entries[n] for n, entry in entries.items()):
            self.remember(what, typing)
        for n, entry in entries.items():
            self.order.put(n, entry)
        self.row = min(self.row, len(self.entry.rows) - 1)

    def _of_this_tag(self, what: str) -> str:
        return f"{what} of {self.entry.tag}" if self.entry.tag else what

    def set_entry(self, entry: Entry, what: str) -> None:
        """Replace the current tag's entry, as one step that `what` names."""
        self.change({self.current: entry}, self._of_this_tag(what))

    def answer(self, name: str, text: str) -> None:
        """Set a field of the header, or of this tag and case."""
        if text == self.text(name):
            return
        what, typing = f"the {FIELDS[name].label.lower()}", (name, self.current, self.row)
        restore = self.last_typed.restore if typing == self.timeline.typing else ()
        self.last_typed = Retyped()
        if name in ORDER_FIELDS:
            self._before_typing = None
            self.remember(what, typing)
            with suppress(InputError):  # a practice's name is still being typed
                self.order.set_header({name: text})
            return
        # Each key is judged against the tag as it was, so a half-typed value loses no well.
        if typing != self.timeline.typing or self._before_typing is None:
            self._before_typing = self.order.standing(self.current)
        reference = self.context.reference
        before, change = self.entry.changed(restore), Change(name, text, self.row)
        entry, self.last_typed = retyped(before, change, reference)
        entry = after_change(self._before_typing, entry, reference)
        self._put({self.current: entry}, self._of_this_tag(what), typing)

    @property
    def has_let_go_of_well(self) -> bool:
        """Whether what is being typed has a held well designed anew."""
        was_held = self._before_typing is not None and bool(self._before_typing.adopted)
        is_typing = self.timeline.typing is not None and self.result is None
        return was_held and is_typing and not self.entry.adopted

    def add_case(self) -> None:
        """Add an operating case and move to it."""
        self.set_entry(self.entry.with_case(), "adding a case")
        self.row = len(self.entry.rows) - 1
        self._added.add(self.row)

    def drop_empty_cases(self) -> None:
        """Drop the cases that were added here and then left with nothing in them."""
        for row in sorted(self._added, reverse=True):
            if row < len(self.entry.rows) and self.entry.is_empty_case(row):
                fewer = self.order.ruled(self.current, self.entry.without_case(row))
                self.order.put(self.current, fewer)
                self.row = min(self.row, len(fewer.rows) - 1)
        self._added.clear()

    def remove_case(self) -> None:
        """Remove the current operating case."""
        self.set_entry(self.entry.without_case(self.row), "removing a case")
        self._added.clear()

    def set_aside(self, column: str) -> None:
        """Take the user's word that a left-over column or note bears on none of the wells."""
        entries = (entry.setting_aside(column) for entry in self.order.entries)
        self.change(dict(enumerate(entries)), f"setting {quoted(column)} aside")

    def confirm_guesses(self) -> None:
        """Take the user's word that the guesses about the order's sheet are right."""
        self.remember("confirming the guesses")
        order = self.order
        for n, entry in enumerate(order.entries):
            order.put(n, order.ruled(n, entry.confirmed()))
        order.reading, order.dirty = order.reading and order.reading.confirmed(user_name()), True

    def _take_entries(self, entries: Sequence[Entry], what: str) -> None:
        order = self.order.copy()
        order.take_entries(entries)
        self.take(order, what)

    def add(self, entry: Entry) -> None:
        """Add a tag at the end, and make it the current one."""
        self._take_entries([*self.order.entries, entry], f"adding {entry.tag}")
        self.select(len(self.order.entries))

    def remove(self, chosen: Collection[int]) -> None:
        """Delete the tags at these indexes. Raises InputError if none would be left."""
        kept = [entry for n, entry in enumerate(self.order.entries) if n not in chosen]
        if not kept:
            raise InputError("An order needs at least one tag.")
        self._take_entries(kept, f"deleting {counted(len(chosen), 'tag')}")
