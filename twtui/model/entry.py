"""What the user typed for one tag. It is kept as typed; everything else follows from it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from twtui.model.errors import Problem
from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown

Task = Literal["check", "design"]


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
    `extras` holds each row's columns that the product does not know. `sheet`, `lines` and
    `headings` say where in a file the text stood.
    """

    task: Task
    rows: tuple[dict[str, str], ...] = field(default_factory=lambda: ({},))
    adopted: dict[str, str] = field(default_factory=dict)
    extras: tuple[dict[str, str], ...] = ()
    sheet: str = ""
    lines: tuple[int, ...] = ()
    headings: dict[str, str] = field(default_factory=dict)

    @property
    def tag(self) -> str:
        return self.text("tag")

    def text(self, name: str, row: int = 0) -> str:
        """The text of a field, or nothing if it is Unknown."""
        rows = self.rows[row : row + 1] if FIELDS[name].per_case else self.rows
        return next((cells[name] for cells in rows if not is_unknown(cells.get(name, ""))), "")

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
        """The entry with one more case, which starts with the first one's fluid and state."""
        names = ("fluid", "phase", "density", "viscosity", "temperature", "pressure")
        copy = {name: text for name, text in self.rows[0].items() if name in names}
        return replace(self, rows=(*self.rows, copy | {"case": f"case {len(self.rows) + 1}"}))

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
            place.append(f"row {self.lines[problem.row]}")
        elif len(self.rows) > 1:
            place.append(f"case {problem.row + 1}")
        if self.tag:
            place.append(self.tag)
        heading = self.headings.get(problem.field, problem.field)
        if heading != problem.field:
            place.append(f"column '{heading}' ({problem.field})")
        elif heading and heading != "unreadable":
            place.append(heading)
        return f"{', '.join(place)}: {problem.message}" if place else problem.message
