"""An order that is being worked on: its tags, their results, and the revision that it came from."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from twtui.intake.context import Context
from twtui.intake.names import free_tags
from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.order import Header, Order, Stamp
from twtui.model.reading import Reading
from twtui.model.result import Result
from twtui.model.text import quoted
from twtui.orders.policy import after_change, designed_anew, standing
from twtui.orders.provenance import (
    changes_since,
    is_current,
    is_worse,
    make_order,
    moved_now,
    with_results_from,
)
from twtui.orders.solve import Progress, solve
from twtui.taglist.carried import accounted


@dataclass
class OpenOrder:
    """An order with its unsaved changes. A result is None while its entry awaits `solve`.

    `opened` is the saved revision that it came from, and `base` the latest revision there was
    then. The `saved_tags` still hold their results from it, and once `look_at_today` has run,
    `today` has the present result of each whose verdict has moved. `dirty` says whether anything
    would be lost by closing. `export_mark` is that of any export that was imported since the last
    save. `reading` says how the sheet that the tags came from was read.
    """

    context: Context
    entries: list[Entry]
    header: Header = field(default_factory=Header)
    results: list[Result | None] = field(default_factory=list)
    opened: Order | None = None
    base: int | None = None
    saved_tags: set[str] = field(default_factory=set)
    today: Mapping[str, Result] | None = None
    dirty: bool = False
    export_mark: str = ""
    reading: Reading | None = None

    def __post_init__(self) -> None:
        self.results = self.results or [None] * len(self.entries)

    @classmethod
    def new(cls, context: Context, entries: list[Entry], header: Header) -> "OpenOrder":
        """An unsaved order, under its customer's practice."""
        return cls(context.for_customer(header.customer), entries, header, dirty=True)

    @classmethod
    def of(cls, saved: Order, base: int, context: Context) -> "OpenOrder":
        """A saved revision, of an order whose latest is `base`."""
        order = cls(context.of_order(saved), [], saved.header)
        order.take_saved(saved, base)
        return order

    def take_saved(self, saved: Order, base: int) -> None:
        """Become this saved revision, of an order whose latest is `base`."""
        self.entries, self.results = list(saved.entries), list(saved.results)
        self.opened, self.base, self.dirty, self.reading = saved, base, False, saved.reading
        self.saved_tags = {entry.tag for entry in saved.entries}
        self.today, self.export_mark = None, ""

    def copy(self) -> "OpenOrder":
        """A copy of the order as it is now, which later changes leave alone."""
        return replace(
            self,
            entries=list(self.entries),
            results=list(self.results),
            saved_tags=set(self.saved_tags),
        )

    def carried_over(
        self, entries: Sequence[Entry], context: Context, reworked: Collection[str]
    ) -> "OpenOrder":
        """This order with a draft's entries. Those as saved stay so, unless they are `reworked`."""
        order = replace(self.copy(), context=context, dirty=True)
        if context != self.context:
            order.set_context(context)
        order.take_entries(entries)
        order.saved_tags.difference_update(reworked)
        order.results = [r if order.is_saved(n) else None for n, r in enumerate(order.results)]
        return order

    def gone_back_to(self, earlier: "OpenOrder") -> "OpenOrder":
        """An earlier state of this order, with the units and the saves that have come since."""
        context = replace(earlier.context, show=self.context.show)
        if earlier.stamp == self.stamp:
            return replace(earlier.copy(), context=context, opened=self.opened)
        # It has been saved since, perhaps with other data, so only today's results stand.
        context = replace(context, reference=self.context.reference)
        order = replace(self.copy(), header=earlier.header, reading=earlier.reading, dirty=True)
        order.context, order.entries, order.results = context, [], []
        present = self._by_tag() if context == self.context else {}
        for n, (entry, result) in enumerate(zip(earlier.entries, earlier.results, strict=True)):
            same_entry, same_result = present.get(entry.tag, (None, None))
            is_same = same_entry == entry and not _differ_in_well(result, same_result)
            order.entries.append(entry if is_same else earlier.standing(n))
            order.results.append(same_result if is_same else None)
        order.saved_tags &= {
            entry.tag for entry, result in zip(order.entries, order.results, strict=True) if result
        }
        return order

    def is_like(self, other: "OpenOrder") -> bool:
        """Whether a user would see no difference between the two."""

        def stated(order: OpenOrder) -> tuple[object, ...]:
            settings = order.context.method, order.context.practice, order.context.asked
            return *settings, order.header, order.reading, order.entries

        return stated(self) == stated(other) and not any(
            map(_differ_in_well, self.results, other.results)
        )

    @property
    def stamp(self) -> Stamp | None:
        """The stamp of the revision that it came from; None if it was never saved."""
        return self.opened.stamp if self.opened else None

    @property
    def is_superseded(self) -> bool:
        """Whether it came from a revision that is not the latest."""
        return bool(self.stamp and self.stamp.revision < (self.base or 0))

    def is_saved(self, index: int) -> bool:
        """Whether the tag still holds its saved result."""
        return self.entries[index].tag in self.saved_tags

    def holds_well(self, index: int) -> bool:
        """Whether the tag is a design whose well stays through a change of its service."""
        entry, result = self.entries[index], self.results[index]
        has_saved_well = self.is_saved(index) and result is not None and result.well is not None
        return entry.task == "design" and (has_saved_well or bool(entry.adopted))

    def standing(self, index: int) -> Entry:
        """The tag's entry, held to its well if that is a saved one."""
        entry, result = self.entries[index], self.results[index]
        return standing(entry, result, self.context, is_saved=self.is_saved(index))

    def ruled(self, index: int, entry: Entry) -> Entry:
        """What a tag's entry becomes when it is changed to this one, under the rule for wells."""
        if entry == self.entries[index]:
            return entry
        return after_change(self.standing(index), entry, self.context.reference)

    def put(self, index: int, entry: Entry) -> None:
        """Take an entry, to which the rule for wells has been applied, in place of another."""
        if entry != self.entries[index]:
            self.saved_tags.discard(self.entries[index].tag)
            # Once it is edited, a message should no longer point at a row of the imported file.
            entry = accounted(entry, self.context.reference)
            self.entries[index] = replace(entry, sheet="", lines=(), headings={})
            self.results[index], self.dirty = None, True

    def let_go(self, index: int) -> None:
        """Have a design's well designed anew."""
        self.saved_tags.discard(self.entries[index].tag)
        self.entries[index] = designed_anew(self.entries[index])
        self.results[index], self.dirty = None, True

    def take_entries(self, entries: Sequence[Entry]) -> None:
        """Take a new list of tags. One that is the same as before keeps its result."""
        old = self._by_tag()
        kept: list[Result | None] = []
        for entry in entries:
            old_entry, result = old.get(entry.tag, (None, None))
            kept.append(result if old_entry == entry else None)
        self.saved_tags &= {e.tag for e, result in zip(entries, kept, strict=True) if result}
        self.entries, self.results, self.dirty = list(entries), kept, True

    def _by_tag(self) -> dict[str, tuple[Entry, Result | None]]:
        return {e.tag: (e, r) for e, r in zip(self.entries, self.results, strict=True)}

    def set_header(self, texts: Mapping[str, str]) -> None:
        """Set the order's own fields. Another practice means new designs. Raises InputError."""
        header = replace(self.header, **{n: text for n, text in texts.items() if n != "practice"})
        old = self.context
        named = texts.get("practice", old.practice if old.asked else "")
        new = old.for_customer(header.customer, named)
        if self.opened and not named and not old.asked:  # it keeps its practice until one is named
            new = replace(old, customer=header.customer)
        self.dirty |= header != self.header
        self.header, discount = header, old.reference.discount
        if new.practice != old.practice:
            for n in range(len(self.entries)):
                self.let_go(n)
        if (discount(new.customer), new.practice, new.asked) != (
            discount(old.customer),
            old.practice,
            old.asked,
        ):
            self.set_context(new)
        self.context = new

    def set_context(self, context: Context) -> None:
        """Take another method, practice or set of tables, under which every tag awaits a result.

        Saved designs keep their wells.
        """
        self.entries = [self.standing(n) for n in range(len(self.entries))]
        self.context, self.results, self.dirty = context, [None] * len(self.entries), True
        self.saved_tags.clear()

    def free_tag(self) -> str:
        """A name that none of the order's tags has."""
        return next(free_tags(entry.tag for entry in self.entries))

    @property
    def unsolved(self) -> list[int]:
        """The indexes of the tags that have no result yet."""
        return [n for n, result in enumerate(self.results) if result is None]

    def solve(self, indexes: Sequence[int], progress: Progress | None = None) -> None:
        """Work out these tags. It may run in a thread while nothing else changes the order."""
        for n in indexes:
            self.entries[n] = accounted(self.entries[n], self.context.reference)
            if not self.entries[n].tag:
                self.entries[n] = self.entries[n].with_texts({"tag": self.free_tag()})
        results = solve([self.entries[n] for n in indexes], self.context, progress=progress)
        for n, result in zip(indexes, results, strict=True):
            self.results[n] = result

    def add_remedies(self, index: int) -> None:
        """Add remedies to a tag's result, which, if it is a saved one, stays as it is."""
        (fixed,), result = solve([self.entries[index]], self.context, fix=True), self.results[index]
        assert result is not None
        notes = (*result.notes, *fixed.noted("obstacle", "what_if"))
        self.results[index] = replace(result, remedies=fixed.remedies, notes=notes)

    @property
    def _holds_saved_results(self) -> bool:
        return any(entry.tag in self.saved_tags for entry in self.entries)

    def outdated(self) -> list[str]:
        """What has changed since the saved results that the order still holds."""
        if not (self.opened and self._holds_saved_results):
            return []
        changes = changes_since(self.opened, self.context.reference)
        return changes or (["the reference tables"] if self.today else [])

    @property
    def needs_look_at_today(self) -> bool:
        """Whether it holds saved results that may no longer stand, and has not tried them yet."""
        if self.opened is None or self.today is not None or not self._holds_saved_results:
            return False
        return not is_current(self.opened, self.context.reference)

    def look_at_today(self) -> None:
        """Find the saved wells that would earn another verdict today."""
        if self.opened:
            self.today = moved_now(self.opened, self.context.reference)

    def moved_today(self, index: int) -> Result | None:
        """Today's result of a saved tag, if its verdict is no longer the saved one."""
        saved = self.results[index]
        return self.today.get(saved.tag) if self.today and saved and self.is_saved(index) else None

    def is_stale(self, index: int) -> bool:
        """Whether a saved tag would be judged worse today."""
        saved, now = self.results[index], self.moved_today(index)
        return saved is not None and now is not None and is_worse(now.verdict, than=saved.verdict)

    def snapshot(self) -> Order:
        """The order as it would be saved or exported. Every tag must have its result."""
        results = tuple(filter(None, self.results))
        if self.opened and not self.dirty:
            return replace(self.opened, results=results)
        (tag, times), *_ = Counter(entry.tag.casefold() for entry in self.entries).most_common(1)
        if times > 1:
            raise InputError(f"Two wells have the tag {quoted(tag)}. Rename one.")
        order = make_order(self.header, self.entries, results, self.context, self.reading)
        if not (self.opened and self._holds_saved_results):
            return order
        # Results that were not worked out again still rest on what they did.
        order = with_results_from(self.opened, order)
        if self.outdated():
            return replace(order, used=order.used | self.opened.used, version=self.opened.version)
        return order


def _differ_in_well(one: Result | None, other: Result | None) -> bool:
    return one is not None and other is not None and one.well != other.well
