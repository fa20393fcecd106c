"""A cell such as `8 (12)`, whose number in brackets is a footnote's or a second value.

The sheet's reader keeps `8` as the text, and the rest in a note: its `read` is that text, and its
`other` the second value. The note holds in each row that still has the text.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from twtui.model.entry import Change, Entry
from twtui.model.notes import Note

BRACKETED = "doubt_bracketed"


def second_values(entry: Entry) -> Iterator[tuple[Note, list[Change]]]:
    """Each note on a bracketed value that still holds, with the changes that put it in."""
    for said in (each for each in entry.notes if each.code == BRACKETED):
        read, other = (str(said.values[name]) for name in ("read", "other"))
        rows = [n for n in range(len(entry.rows)) if f" {read}" in f" {entry.text(said.field, n)}"]
        if rows:
            yield said, [Change(said.field, other, row) for row in rows]


def with_brackets(entry: Entry) -> Entry:
    """The entry with its cells as a sheet has them, so that an export loses no second value."""
    return entry.changed(
        replace(each, text=f"{entry.text(each.field, each.row)} ({each.text.split()[0]})")
        for _, changes in second_values(entry)
        for each in changes
    )


def rewritten(entry: Entry, field: str, rewrite: Callable[[str], str]) -> Entry:
    """The entry, with its notes on the field's bracketed values rewritten as its texts are."""

    def following(said: Note) -> Note:
        texts = {name: rewrite(str(said.values[name])) for name in ("read", "other")}
        return replace(said, values=said.values | texts)

    notes = (following(n) if (n.code, n.field) == (BRACKETED, field) else n for n in entry.notes)
    return replace(entry, notes=tuple(notes))
