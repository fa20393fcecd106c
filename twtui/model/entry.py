"""What the user typed for one tag. It is kept as typed; everything else follows from it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from twtui.model.errors import Problem
from twtui.model.fields import FIELDS
from twtui.model.notes import Note
from twtui.model.text import column_letters

Task = Literal["check", "design"]
STATE_FIELDS = ("fluid", "phase", "quality", "temperature", "pressure")


@dataclass(frozen=True, slots=True)
class Change:
    """New text for a field. `row` matters only for the fields that differ between cases."""

    field: str
    text: str
    row: int = 0


@dataclass(frozen=True, slots=True)
class Entry:
    """One row of field → text for each operating case. Each text carries its own unit.

    `adopted` holds the columns of a well chosen for a design, apart from the user's answers.
    `extras` holds each row's columns that were not used, of which the user set those in `aside`
    aside. `notes` is what the file's reader has to say, as of a suspect column; an entry that
    release 1.0.0 read is not yet `accounted` for in that way. `sheet`, `lines` and `headings` say
    where in a file the text stood, and `across` that its lines are columns.
    """

    task: Task
    rows: tuple[dict[str, str], ...] = field(default_factory=lambda: ({},))
    adopted: dict[str, str] = field(default_factory=dict)
    extras: tuple[dict[str, str], ...] = ()
    sheet: str = ""
    lines: tuple[int, ...] = ()
    headings: dict[str, str] = field(default_factory=dict)
    across: bool = False
    notes: tuple[Note, ...] = ()
    aside: tuple[str, ...] = ()
    accounted: bool = True

    @property
    def tag(self) -> str:
        return self.text("tag")

    @property
    def suspects(self) -> list[str]:
        """The unused columns that keep the tag from PASS."""
        found = (note.values["column"] for note in self.notes if note.code == "unused_column")
        return list(dict.fromkeys(map(str, found)))

    def setting_aside(self, column: str) -> "Entry":
        """The entry, once the user has said that a suspect column does not bear on the well."""
        if column not in self.suspects:
            return self
        notes = tuple(note for note in self.notes if note.values.get("column") != column)
        return replace(self, notes=notes, aside=(*self.aside, column))

    def text(self, name: str, row: int = 0) -> str:
        """The text of a field, or nothing if it is Unknown."""
        known = FIELDS[name]
        rows = self.rows[row : row + 1] if known.per_case else self.rows
        return next((c[name] for c in rows if name in c and not known.is_unknown(c[name])), "")

    def changed(self, changes: Iterable[Change]) -> "Entry":
        """The entry with new texts. Empty text makes a field Unknown."""
        rows = [dict(cells) for cells in self.rows]
        for change in changes:
            per_case = FIELDS[change.field].per_case
            for cells in [rows[change.row]] if per_case else rows:
                cells.pop(change.field, None)
            if change.text:
                rows[change.row if per_case else 0][change.field] = change.text
        return replace(self, rows=tuple(rows))

    def with_texts(self, texts: Mapping[str, str], row: int = 0) -> "Entry":
        return self.changed(Change(name, text, row) for name, text in texts.items())

    def with_case(self) -> "Entry":
        """The entry with one more case, which starts with the first one's fluid and state.

        Given properties follow by themselves while that state is the same, and are not copied: at
        another pressure they would be wrong.
        """
        copy = {name: text for name, text in self.rows[0].items() if name in STATE_FIELDS}
        return replace(self, rows=(*self.rows, copy | {"case": f"case {len(self.rows) + 1}"}))

    def is_empty_case(self, row: int) -> bool:
        """Whether a later case says nothing that the first one does not."""
        first, cells = self.rows[0], self.rows[row]
        return row > 0 and all(
            name == "case" or (name in STATE_FIELDS and text == first.get(name))
            for name, text in cells.items()
        )

    def without_case(self, row: int) -> "Entry":
        """The entry less one case. What belongs to the whole tag stays."""
        shared = {name: self.text(name) for name in self.rows[row] if not FIELDS[name].per_case}
        return replace(
            self,
            rows=self.rows[:row] + self.rows[row + 1 :],
            extras=self.extras[:row] + self.extras[row + 1 :],
            lines=self.lines[:row] + self.lines[row + 1 :],
        ).with_texts(shared)

    def describe(self, problem: Problem) -> str:
        """The problem with its place: row or case, tag and column."""
        place = [f"sheet '{self.sheet}'"] if self.sheet else []
        if problem.row < len(self.lines):
            line = self.lines[problem.row]
            place.append(f"column {column_letters(line)}" if self.across else f"row {line}")
        elif len(self.rows) > 1:
            place.append(f"case {problem.row + 1}")
        if self.tag:
            place.append(self.tag)
        heading = self.headings.get(problem.field, problem.field)
        if heading != problem.field:
            place.append(f"{'row' if self.across else 'column'} '{heading}' ({problem.field})")
        elif heading and heading != "unreadable":
            place.append(heading)
        return f"{', '.join(place)}: {problem.message}" if place else problem.message
