"""Typing over a value that others were derived from, which are then removed or scaled."""

from dataclasses import dataclass

from twtui.model.entry import Change, Entry
from twtui.model.fields import FIELDS
from twtui.model.text import listed
from twtui.orders.derived import following_changes
from twtui.reference.catalogue import Reference


@dataclass(frozen=True, slots=True)
class Retyped:
    """The changes that `followed` from a field's new text, and those that `restore` the old texts.

    Each key starts again from the old texts, so that a half-typed value costs nothing.
    """

    followed: tuple[Change, ...] = ()
    restore: tuple[Change, ...] = ()

    def __str__(self) -> str:
        removed = [FIELDS[each.field].label.lower() for each in self.followed if not each.text]
        scaled = [FIELDS[each.field].label.lower() for each in self.followed if each.text]
        groups = ("Removed", removed), ("Scaled as an ideal gas", scaled)
        return " ".join(
            f"{done}: the old {listed(dict.fromkeys(names))}." for done, names in groups if names
        )


def retyped(entry: Entry, change: Change, reference: Reference) -> tuple[Entry, Retyped]:
    """The entry with this change and all that follows from it. Filling a blank changes no more."""
    new = entry.changed([change])
    is_replaced = bool(entry.text(change.field, change.row))
    followed = following_changes(entry, new, change.field, reference) if is_replaced else []
    restore = (Change(c.field, entry.text(c.field, c.row), c.row) for c in (change, *followed))
    return new.changed(followed), Retyped(tuple(followed), tuple(restore))
