"""What the user typed for one tag. It is kept as typed; everything else follows from it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from twtui.model.audit import Statement
from twtui.model.errors import Problem
from twtui.model.fields import FIELDS, UNREADABLE
from twtui.model.notes import Note
from twtui.model.reading import UNCONFIRMED, LeftOver, Origin
from twtui.model.text import column_letters, printable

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
    `extras` holds each row's own columns, which are carried into the output. The user set those
    in `aside` aside, and those in `also_read` gave fields too. `left_over` is what stood on the
    sheet, was not used, and may bear on the well. `notes` is what else the file's reader has to
    say. `sheet`, `lines` and `headings` say where in a file the text stood, and `across` that its
    lines are columns. If documents were joined, `origins` has the file and cell of each value,
    and `matched_by` the headings by which its rows were found.

    `stated` holds, for each row, the results that another calculation gave on the sheet.

    The extras of an entry from release 1.0.0 are not yet `accounted` for, and those of one from
    1.1.0 not yet `tried`.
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
    left_over: tuple[LeftOver, ...] = ()
    also_read: tuple[str, ...] = ()
    tried: bool = True
    origins: tuple[Origin, ...] = ()
    stated: tuple[tuple[Statement, ...], ...] = ()
    matched_by: tuple[str, ...] = ()

    @property
    def tag(self) -> str:
        """The tag's name, or nothing if it has none."""
        return self.text("tag")

    @property
    def description(self) -> str:
        """What the tag measures, from its `service` column, on one line."""
        return printable(self.text("service")).strip()

    @property
    def left_over_places(self) -> list[str]:
        """The columns and notes whose cells are left over, and may keep the tag from PASS."""
        saved = (note.values["column"] for note in self.notes if note.code == "unused_column")
        return list(dict.fromkeys((*map(str, saved), *(each.place for each in self.left_over))))

    @property
    def awaits_confirmation(self) -> bool:
        """Whether anything in it is a guess that nobody has confirmed."""
        return any(note.code == UNCONFIRMED for note in self.notes) or any(
            each.guessed for each in self.left_over
        )

    def setting_aside(self, place: str) -> "Entry":
        """The entry, once the user has said that a left-over column or note bears on no well."""
        if place not in self.left_over_places:
            return self
        return replace(
            self,
            notes=tuple(note for note in self.notes if note.values.get("column") != place),
            left_over=tuple(each for each in self.left_over if each.place != place),
            aside=(*self.aside, place),
        )

    def confirmed(self) -> "Entry":
        """The entry, once the user has confirmed the guesses about its sheet."""
        return replace(
            self,
            notes=tuple(note for note in self.notes if note.code != UNCONFIRMED),
            left_over=tuple(each for each in self.left_over if not each.guessed),
        )

    def text(self, name: str, row: int = 0) -> str:
        """The text of a field, or nothing if it is Unknown."""
        known = FIELDS[name]
        rows = self.rows[row : row + 1] if known.per_case else self.rows
        return next((c[name] for c in rows if name in c and not known.is_unknown(c[name])), "")

    def changed(self, changes: Iterable[Change]) -> "Entry":
        """The entry with new texts. Empty text makes a field Unknown."""
        rows, origins = [dict(cells) for cells in self.rows], self.origins
        for change in changes:
            if origins and change.text != self.text(change.field, change.row):
                origins = tuple(each for each in origins if each.field != change.field)
            per_case = FIELDS[change.field].per_case
            for cells in [rows[change.row]] if per_case else rows:
                cells.pop(change.field, None)
            if change.text:
                rows[change.row if per_case else 0][change.field] = change.text
        return replace(self, rows=tuple(rows), origins=origins)

    def with_texts(self, texts: Mapping[str, str], row: int = 0) -> "Entry":
        """The entry with these texts, by field. Those that differ between cases go in `row`."""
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
            stated=self.stated[:row] + self.stated[row + 1 :],
            lines=self.lines[:row] + self.lines[row + 1 :],
        ).with_texts(shared)

    def without_statements(self) -> "Entry":
        """The entry once its well is not the one that another calculation was of.

        Their cells are still carried, marked so that no export reads back as a statement.
        """
        theirs = {each.heading for own in self.stated for each in own}
        extras = tuple(
            cells | {name: f"earlier well: {cells[name]}" for name in theirs if cells.get(name)}
            for cells in self.extras
        )
        return replace(self, stated=(), extras=extras)

    def describe(self, problem: Problem) -> str:
        """The problem with its place: row or case, tag and column."""
        place = [f"sheet '{self.sheet}'"] if self.sheet else []
        if problem.row < len(self.lines):
            line = self.lines[problem.row]
            place.append(f"column {column_letters(line)}" if self.across else f"row {line}")
        elif len(self.rows) > 1:
            place.append(f"case {problem.row + 1}")
        text = self.rows[problem.row].get(problem.field) if problem.row < len(self.rows) else ""
        own = (each for each in self.origins if (each.field, each.text) == (problem.field, text))
        if origin := next(own, None):
            place = [name for name in (origin.file, origin.sheet, origin.cells) if name]
        if self.tag:
            place.append(self.tag)
        heading = self.headings.get(problem.field, problem.field)
        if heading != problem.field:
            place.append(f"{'row' if self.across else 'column'} '{heading}' ({problem.field})")
        elif heading and heading != UNREADABLE:
            place.append(heading)
        return f"{', '.join(place)}: {problem.message}" if place else problem.message
