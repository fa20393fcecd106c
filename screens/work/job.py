"""The order being worked on. It knows nothing of the screen."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum

from screens.work.following import Retyped, retyped
from screens.work.tag_view import TagView
from screens.work.undo import State, Timeline
from store.drafts import Draft
from store.folder import now, user_name
from twtui.design.questions import QUESTIONS
from twtui.intake.context import Context
from twtui.intake.names import free_tags
from twtui.model.entry import Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, ORDER_FIELDS
from twtui.model.order import Header, Order, Stamp
from twtui.model.reading import Reading
from twtui.model.result import Result
from twtui.model.text import counted, quoted
from twtui.orders.adoption import pinned
from twtui.orders.edits import BulkEdit, Edited, edited
from twtui.orders.provenance import changes_since, make_order
from twtui.orders.solve import Progress, solve
from twtui.taglist.carried import accounted
from twtui.taglist.source import Source


class Place(StrEnum):
    """The screens of an open order."""

    QUESTION = "question"
    REVIEW = "review"
    RESULT = "result"
    ANALYSE = "analyse"
    TAGS = "tags"


@dataclass
class Job:
    """The order that is open, and where in it the user is.

    A result is None while its entry has changed since it was worked out.

    `opened` is the saved revision that the job came from, and `base` the latest revision there
    was then; `saved_tags` still hold their results from it. `dirty` says whether anything would
    be lost by closing. `export_mark` is that of any export that was imported since the last save.
    `reading` says how the sheet that the tags came from was read.
    """

    context: Context
    entries: list[Entry]
    header: Header = field(default_factory=Header)
    results: list[Result | None] = field(default_factory=list)
    current: int = 0
    row: int = 0
    place: Place = Place.TAGS
    question: str = "order"
    came_from: Place | None = None
    opened: Order | None = None
    base: int | None = None
    saved_tags: set[str] = field(default_factory=set)
    dirty: bool = False
    source: Source | None = None
    export_mark: str = ""
    reading: Reading | None = None
    view: TagView = field(default_factory=TagView)
    timeline: Timeline = field(default_factory=Timeline)
    last_typed: Retyped = field(default_factory=Retyped)
    _added: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.results = self.results or [None] * len(self.entries)

    @classmethod
    def new(cls, context: Context, entries: list[Entry], header: Header) -> "Job":
        """An unsaved order, under its customer's practice."""
        return cls(context.for_customer(header.customer), entries, header, dirty=True)

    @classmethod
    def of(cls, order: Order, base: int, context: Context) -> "Job":
        job = cls(context.of_order(order), [], order.header)
        job.take_saved(order, base)
        return job

    def take_saved(self, order: Order, base: int) -> None:
        self.entries, self.results = list(order.entries), list(order.results)
        self.opened, self.base, self.dirty, self.reading = order, base, False, order.reading
        self.saved_tags = {entry.tag for entry in order.entries}
        self.timeline.typing, self.export_mark = None, ""

    @classmethod
    def resumed(cls, draft: Draft, opened: Order | None, context: Context) -> "Job":
        """Tags that the draft left as they were saved keep their saved results."""
        context = replace(context, method=draft.method, customer=draft.header.customer)
        job = cls(
            replace(context, practice=draft.practice, asked=draft.practice_asked),
            list(draft.entries),
            draft.header,
            current=draft.current,
            row=draft.row,
            reading=draft.reading,
            dirty=True,
        )
        if draft.place in QUESTIONS:
            job.place, job.question = Place.QUESTION, draft.place
        elif draft.place in list(Place):
            job.place = Place(draft.place)
        job._added.add(job.row)
        if opened:
            job.opened, job.base = opened, draft.base
            if context.of_order(opened) == job.context:
                saved = {
                    entry.tag: (entry, result)
                    for entry, result in zip(opened.entries, opened.results, strict=True)
                }
                job.results = [
                    saved[e.tag][1] if e.tag in saved and saved[e.tag][0] == e else None
                    for e in job.entries
                ]
                job.saved_tags = {
                    entry.tag
                    for entry, result in zip(job.entries, job.results, strict=True)
                    if result
                }
        return job

    @property
    def entry(self) -> Entry:
        return self.entries[self.current]

    @property
    def result(self) -> Result | None:
        return self.results[self.current]

    @property
    def stamp(self) -> Stamp | None:
        return self.opened.stamp if self.opened else None

    def draft(self) -> Draft:
        stamp = self.stamp
        return Draft(
            self.header,
            self.context.method,
            tuple(self.entries),
            self.current,
            self.row,
            self.question if self.place is Place.QUESTION else self.place.value,
            now(),
            stamp.number if stamp else None,
            stamp.revision if stamp else None,
            self.base if stamp else None,
            self.context.practice,
            self.context.asked,
            self.reading,
        )

    def select(self, index: int) -> None:
        if self.current < len(self.entries):
            self.drop_empty_cases()
        self.current, self.row = min(max(index, 0), len(self.entries) - 1), 0

    def remember(self, what: str, typing: object = None) -> None:
        """Call before each change that the user makes, so that it can be undone."""
        self.timeline.record(self._state(what), typing)

    def travel(self, *, back: bool) -> str | None:
        """Undo or redo one change. Returns what it was."""
        state = self.timeline.step(self._state(""), back=back)
        if state is None:
            return None
        context, results = replace(state.context, show=self.context.show), list(state.results)
        tags, dirty = set(state.saved_tags), state.dirty
        if state.opened is not self.opened:
            # It has been saved since, perhaps with other data, so only today's results stand.
            context = replace(context, reference=self.context.reference)
            results = self._results_for(state.entries, same=context == self.context)
            tags = {
                e.tag for e, r in zip(state.entries, results, strict=True) if r
            } & self.saved_tags
            dirty = True
        self.entries, self.results, self.header = list(state.entries), results, state.header
        self.context, self.saved_tags, self.dirty = context, tags, dirty
        self.current, self.row, self.reading = state.current, state.row, state.reading
        self._added.clear()
        return state.what

    def _state(self, what: str) -> State:
        held = tuple(self.entries), tuple(self.results), self.header, self.context
        place = self.current, self.row
        return State(
            what, *held, *place, self.opened, frozenset(self.saved_tags), self.dirty, self.reading
        )

    def _results_for(self, entries: Sequence[Entry], *, same: bool = True) -> list[Result | None]:
        """The present result of each entry that is here unchanged."""
        old = {e.tag: (e, r) for e, r in zip(self.entries, self.results, strict=True) if same}
        return [old[e.tag][1] if old.get(e.tag, (None,))[0] == e else None for e in entries]

    def _put(self, index: int, entry: Entry) -> None:
        if entry != self.entries[index]:
            self.saved_tags.discard(self.entries[index].tag)
            # Once it is edited, a message should no longer point at a row of the imported file.
            entry = accounted(entry, self.context.reference)
            self.entries[index] = replace(entry, sheet="", lines=(), headings={})
            self.results[index], self.dirty = None, True
            self.row = min(self.row, len(self.entry.rows) - 1)

    def change(self, entries: Mapping[int, Entry], what: str, typing: object = None) -> None:
        """Replace the entries at these indexes, as one step."""
        if any(entry != self.entries[n] for n, entry in entries.items()):
            self.remember(what, typing)
        for n, entry in entries.items():
            self._put(n, entry)

    def set_entry(self, entry: Entry, what: str, typing: object = None) -> None:
        self.change(
            {self.current: entry}, f"{what} of {self.entry.tag}".removesuffix(" of "), typing
        )

    def answer(self, name: str, text: str) -> None:
        """Set a field of the header, or of this tag and case. A new answer means a new design."""
        if text == self.text(name):
            return
        what, typing = f"the {FIELDS[name].label.lower()}", (name, self.current, self.row)
        restore = self.last_typed.restore if typing == self.timeline.typing else ()
        self.last_typed = Retyped()
        if name in ORDER_FIELDS:
            self.remember(what, typing)
            with suppress(InputError):  # a practice's name is still being typed
                self.set_header({name: text})
        else:
            before, change = self.entry.changed(restore), Change(name, text, self.row)
            entry, self.last_typed = retyped(before, change, self.context.reference)
            keeps_well = name in ("tag", "quantity", "case")
            self.set_entry(entry if keeps_well else replace(entry, adopted={}), what, typing)

    def edit(self, chosen: Sequence[int], edit: BulkEdit) -> Edited:
        """Change many tags. A saved design keeps its well through a change of service."""
        held, show = list(self.entries), self.context.show
        for n in chosen:
            if self.opened and (result := self.results[n]):
                held[n] = pinned(held[n], result, show)
        outcome = edited(held, chosen, edit, self.context.reference)
        self.change(
            {n: outcome.entries[n] for n in chosen if outcome.entries[n] is not held[n]}, str(edit)
        )
        return outcome

    def add_case(self) -> None:
        """Add an operating case and move to it."""
        self.set_entry(replace(self.entry.with_case(), adopted={}), "adding a case")
        self.row = len(self.entry.rows) - 1
        self._added.add(self.row)

    def drop_empty_cases(self) -> None:
        """Drop the cases that were added here and then left with nothing in them."""
        for row in sorted(self._added, reverse=True):
            if row < len(self.entry.rows) and self.entry.is_empty_case(row):
                self._put(self.current, self.entry.without_case(row))
        self._added.clear()

    def set_aside(self, column: str) -> None:
        """Take the user's word that a left-over column or note bears on none of the wells."""
        entries = (entry.setting_aside(column) for entry in self.entries)
        self.change(dict(enumerate(entries)), f"setting {quoted(column)} aside")

    def confirm_guesses(self) -> None:
        """Take the user's word that the guesses about the order's sheet are right."""
        self.remember("confirming the guesses")
        for n, entry in enumerate(self.entries):
            self._put(n, entry.confirmed())
        self.reading, self.dirty = self.reading and self.reading.confirmed(user_name()), True

    def remove_case(self) -> None:
        self.set_entry(replace(self.entry.without_case(self.row), adopted={}), "removing a case")
        self._added.clear()

    def text(self, name: str) -> str:
        if name == "practice":
            return self.context.practice if self.context.asked else ""
        return (
            str(getattr(self.header, name))
            if name in ORDER_FIELDS
            else self.entry.text(name, self.row)
        )

    def set_header(self, texts: Mapping[str, str]) -> None:
        """Set the order's own fields. Another practice means new designs. Raises InputError."""
        header = replace(self.header, **{n: text for n, text in texts.items() if n != "practice"})
        old, named = self.context, texts.get("practice", self.text("practice"))
        new = old.for_customer(header.customer, named)
        if self.opened and not named and not old.asked:  # it keeps its practice until one is named
            new = replace(old, customer=header.customer)
        self.dirty |= header != self.header
        self.header, discount = header, old.reference.discount
        if new.practice != old.practice:
            self.entries = [replace(entry, adopted={}) for entry in self.entries]
            self.results = [None] * len(self.entries)
        if (discount(new.customer), new.practice, new.asked) != (
            discount(old.customer),
            old.practice,
            old.asked,
        ):
            self.set_context(new)
        self.context = new

    def set_context(self, context: Context) -> None:
        """Work everything out again. The designs of a saved order keep their wells."""
        if self.opened:
            pairs = zip(self.entries, self.results, strict=True)
            self.entries = [
                pinned(entry, result, context.show) if result else entry for entry, result in pairs
            ]
        self.context, self.results, self.dirty = context, [None] * len(self.entries), True
        self.saved_tags.clear()

    def take_entries(
        self, entries: Sequence[Entry], what: str, results: Sequence[Result] | None = None
    ) -> None:
        """Take a new list of tags. One that is the same as before keeps its result."""
        self.remember(what)
        kept = self._results_for(entries)
        self.saved_tags &= {e.tag for e, result in zip(entries, kept, strict=True) if result}
        self.entries, self.results, self.dirty = list(entries), list(results or kept), True
        self._added.clear()
        self.select(self.current)

    def add(self, entry: Entry) -> None:
        self.take_entries([*self.entries, entry], f"adding {entry.tag}")
        self.select(len(self.entries))

    def remove(self, chosen: Collection[int]) -> None:
        """Raises InputError if no tag would be left."""
        kept = [entry for n, entry in enumerate(self.entries) if n not in chosen]
        if not kept:
            raise InputError("An order needs at least one tag.")
        self.take_entries(kept, f"deleting {counted(len(chosen), 'tag')}")

    def step(self, by: int) -> None:
        """Go to a neighbouring tag, in the order and under the filter of the tag list."""
        shown = [n for n in self.view.shown if n < len(self.entries)]
        shown = shown if self.current in shown else list(range(len(self.entries)))
        self.select(shown[(shown.index(self.current) + by) % len(shown)])

    def free_tag(self) -> str:
        return next(free_tags(entry.tag for entry in self.entries))

    def add_remedies(self) -> None:
        """Add remedies to this tag's result, which, if it is a saved one, stays as it is."""
        (fixed,), result = solve([self.entry], self.context, fix=True), self.result
        assert result is not None
        notes = (*result.notes, *fixed.noted("obstacle", "what_if"))
        self.results[self.current] = replace(result, remedies=fixed.remedies, notes=notes)

    def solve(self, indexes: list[int], progress: Progress | None = None) -> None:
        """Work out these tags. It may run in a thread while no key can change the job."""
        for n in indexes:
            self.entries[n] = accounted(self.entries[n], self.context.reference)
            if not self.entries[n].tag:
                self.entries[n] = self.entries[n].with_texts({"tag": self.free_tag()})
        results = solve([self.entries[n] for n in indexes], self.context, progress=progress)
        for n, result in zip(indexes, results, strict=True):
            self.results[n] = result

    @property
    def unsolved(self) -> list[int]:
        return [n for n, result in enumerate(self.results) if result is None]

    def outdated(self) -> list[str]:
        """What has changed since the saved results that the job still holds."""
        held = self.opened and any(entry.tag in self.saved_tags for entry in self.entries)
        return changes_since(self.opened, self.context.reference) if self.opened and held else []

    def order(self) -> Order:
        """The job as an order. Every tag must have its result."""
        if self.opened and not self.dirty:
            return replace(self.opened, results=tuple(filter(None, self.results)))
        (tag, times), *_ = Counter(entry.tag.casefold() for entry in self.entries).most_common(1)
        if times > 1:
            raise InputError(f"Two wells have the tag {quoted(tag)}. Rename one.")
        order = make_order(
            self.header, self.entries, list(filter(None, self.results)), self.context, self.reading
        )
        if self.opened and self.outdated():
            # Results that were not worked out again still rest on what they did.
            return replace(order, used=order.used | self.opened.used, version=self.opened.version)
        return order
