"""The order being worked on. It knows nothing of the screen."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import StrEnum

from store.drafts import Draft
from store.folder import now
from twtui.design.questions import QUESTIONS
from twtui.intake.context import Context
from twtui.intake.names import free_tags
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.order import Header, Order, Stamp
from twtui.model.result import Result
from twtui.model.text import quoted
from twtui.orders.adoption import pinned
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
    be lost by closing.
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
        self.opened, self.base, self.dirty = order, base, False
        self.saved_tags = {entry.tag for entry in order.entries}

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
        )

    def select(self, index: int) -> None:
        if self.current < len(self.entries):
            self.drop_empty_cases()
        self.current, self.row = min(max(index, 0), len(self.entries) - 1), 0

    def set_entry(self, entry: Entry) -> None:
        if entry != self.entry:
            self.saved_tags.discard(self.entry.tag)
            # Once it is edited, a message should no longer point at a row of the imported file.
            entry = accounted(entry, self.context.reference)
            self.entries[self.current] = replace(entry, sheet="", lines=(), headings={})
            self.results[self.current], self.dirty = None, True
            self.row = min(self.row, len(entry.rows) - 1)

    def answer(self, name: str, text: str) -> None:
        """Set a field of the header, or of this tag and case. A new answer means a new design."""
        if name == "practice":
            with suppress(InputError):  # it is still being typed
                self.set_practice(text)
        elif hasattr(self.header, name):
            self.set_header(replace(self.header, **{name: text}))
        elif text != self.text(name):
            entry = self.entry.with_texts({name: text}, self.row)
            self.set_entry(
                entry if name in ("tag", "quantity", "case") else replace(entry, adopted={})
            )

    def add_case(self) -> None:
        """Add an operating case and move to it."""
        self.set_entry(replace(self.entry.with_case(), adopted={}))
        self.row = len(self.entry.rows) - 1
        self._added.add(self.row)

    def drop_empty_cases(self) -> None:
        """Drop the cases that were added here and then left with nothing in them."""
        for row in sorted(self._added, reverse=True):
            if row < len(self.entry.rows) and self.entry.is_empty_case(row):
                self.set_entry(self.entry.without_case(row))
        self._added.clear()

    def set_aside(self, column: str) -> None:
        """Take the user's word that a suspect column bears on none of the order's wells."""
        current, row = self.current, self.row
        for n, entry in enumerate(self.entries):
            self.current = n
            self.set_entry(entry.setting_aside(column))
        self.current, self.row = current, row

    def remove_case(self) -> None:
        self.set_entry(replace(self.entry.without_case(self.row), adopted={}))
        self._added.clear()

    def text(self, name: str) -> str:
        if name == "practice":
            return self.context.practice if self.context.asked else ""
        return (
            str(getattr(self.header, name))
            if hasattr(self.header, name)
            else self.entry.text(name, self.row)
        )

    def set_header(self, header: Header) -> None:
        self.dirty |= header != self.header
        self.header = header
        discount = self.context.reference.discount
        old = self.context
        new = replace(old, customer=header.customer)
        # A saved order keeps the practice that it has, until one is named.
        new = new if old.asked or self.opened else new.for_customer(header.customer)
        if (discount(new.customer), new.practice) != (discount(old.customer), old.practice):
            self.set_context(new)
        self.context = new

    def set_practice(self, name: str) -> None:
        """Name a practice, or with no name go back to the usual one. Designs are made anew."""
        if name == self.text("practice"):
            return
        context = self.context.for_customer(self.header.customer, name)
        if context.practice != self.context.practice:
            self.entries = [replace(entry, adopted={}) for entry in self.entries]
            self.results = [None] * len(self.entries)
        self.set_context(context)

    def set_context(self, context: Context) -> None:
        """Work everything out again. The designs of a saved order keep their wells."""
        if self.opened:
            pairs = zip(self.entries, self.results, strict=True)
            self.entries = [
                pinned(entry, result, context.show) if result else entry for entry, result in pairs
            ]
        self.context, self.results, self.dirty = context, [None] * len(self.entries), True
        self.saved_tags.clear()

    def take_entries(self, entries: list[Entry], what: str) -> None:
        """Take a new list of tags. One that is the same as before keeps its result."""
        old = {e.tag: (e, r) for e, r in zip(self.entries, self.results, strict=True)}
        self.entries = list(entries)
        self.results = [old[e.tag][1] if old.get(e.tag, (None,))[0] == e else None for e in entries]
        self.saved_tags &= {
            e.tag for e, result in zip(entries, self.results, strict=True) if result
        }
        self.dirty = True
        self._added.clear()
        self.select(self.current)

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)
        self.results.append(None)
        self.select(len(self.entries))
        self.dirty = True

    def remove(self) -> None:
        self._added.clear()
        del self.entries[self.current], self.results[self.current]
        self.select(self.current)
        self.dirty = True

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
            self.header, self.entries, list(filter(None, self.results)), self.context
        )
        if self.opened and self.outdated():
            # Results that were not worked out again still rest on what they did.
            return replace(order, used=order.used | self.opened.used, version=self.opened.version)
        return order
