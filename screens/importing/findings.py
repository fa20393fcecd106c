"""What the import screen lists: the sheet's problems first, then its guesses, then the rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum

from twtui.design.assumptions import field_assumes
from twtui.intake.context import Context
from twtui.model.fields import FIELDS, UNREADABLE
from twtui.model.notes import Note
from twtui.model.reading import MATCH, ColumnReading
from twtui.model.result import Result
from twtui.model.text import counted, quoted, sentence
from twtui.orders.problems import SharedProblem, shared_problems
from twtui.orders.solve import solve
from twtui.reports.reading import how_sure, read_as
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.read import TagList
from twtui.taglist.source import Source
from twtui.units.wording import worded

# This many tags are worked out ahead, to find the problems; a design takes longer than a check.
_TRIED_AHEAD = {"check": 200, "design": 12}


class Urgency(IntEnum):
    """How much a line needs the user, the most first."""

    MISSING = 0
    ERROR = 1
    LEFT_OVER = 2
    GUESS = 3
    HARMLESS_GUESS = 4
    SETTLED = 5


class LineState(StrEnum):
    """The words under State that the screen acts on. Any other says how a column was told."""

    MISSING = "MISSING"
    GIVEN = "given"
    ERROR = "ERROR"
    NO_UNIT = "NO UNIT"
    NO_MATCH = "NO MATCH"
    LEFT_OVER = "LEFT OVER"
    DOUBT = "DOUBT"
    GUESS = "GUESS"


@dataclass(frozen=True, slots=True)
class ReadingLine:
    """One line: a `column`, a `field` that none gives, or else a note on the sheet.

    `detail` is its reason in full, which shows under the table.
    """

    label: str
    urgency: Urgency = Urgency.SETTLED
    state: str = ""
    read_as: str = ""
    sample: str = ""
    detail: str = ""
    column: Column | None = None
    field: str = ""
    lacks_unit: bool = False

    @property
    def is_problem(self) -> bool:
        """Whether it keeps some tag from PASS, and is more than a guess to confirm."""
        return self.urgency < Urgency.GUESS

    def label_within(self, width: int) -> str:
        """The label; if it is too long, without the group's title that stands over the heading."""
        parts = self.column.head.parts if self.column else ()
        if len(self.label) > width and len(parts) > 1 and self.label.startswith(parts[0]):
            return f"…{self.label.removeprefix(parts[0])}"
        return self.label


def findings(source: Source, found: TagList, context: Context) -> list[ReadingLine]:
    """A line for each column, missing field and troublesome note of a list that can be read."""
    left_over_first = sorted(found.entries, key=lambda entry: not entry.left_over)
    entries = [entry.confirmed() for entry in left_over_first[: _TRIED_AHEAD[source.task]]]
    results = solve(entries, context)
    problems = shared_problems(entries, results, context)
    columns = {each.label: each for layout in reversed(found.layouts) for each in layout.columns}
    lines = {
        each.label: _of_column(each, columns.get(each.label), found)
        for each in found.reading.columns
    }
    for place, notes in _reasons_by_column(results).items():
        line = lines.get(place) or ReadingLine(place, read_as="(a note)")
        lines[place] = _with_doubt(line, notes, context)
    missing = dict.fromkeys((*found.missing, *source.fill))
    unplaced = []
    for problem in problems:
        label = _label_of(problem, columns)
        if label in lines:
            lines[label] = _with_problem(lines[label], problem)
        elif problem.problem.field in FIELDS and problem.problem.field != UNREADABLE:
            missing[problem.problem.field] = None
        else:
            unplaced.append(
                ReadingLine(
                    problem.entry.tag,
                    Urgency.ERROR,
                    LineState.ERROR,
                    read_as="(a row)",
                    detail=str(problem),
                )
            )
    every = (*_of_missing(list(missing), source, context), *unplaced, *lines.values())
    return sorted(every, key=lambda each: each.urgency)


def _reasons_by_column(results: list[Result]) -> dict[str, dict[str, Note]]:
    """For each column or note that keeps tags from PASS, the first reason of each such tag."""
    found: dict[str, dict[str, Note]] = {}
    for result in results:
        for said in (said for said in result.reasons if "column" in said.values):
            found.setdefault(str(said.values["column"]), {}).setdefault(result.tag, said)
    return found


def unreadable(layouts: list[Layout]) -> list[ReadingLine]:
    """A line for each column of a list that cannot be read until one of them is corrected."""
    columns = {
        c.label: c for layout in layouts for c in layout.columns if c.sample and not c.is_result
    }
    return [
        ReadingLine(label, read_as=c.meaning.text if c.meaning else "", sample=c.sample, column=c)
        for label, c in columns.items()
    ]


def _of_column(read: ColumnReading, column: Column | None, found: TagList) -> ReadingLine:
    """The line that says how a column was read."""
    state, urgency = how_sure(read, found.reading), Urgency.SETTLED
    if state == LineState.GUESS:
        urgency = Urgency.GUESS if read.fate == "used" else Urgency.HARMLESS_GUESS
    fates = {
        "used": f"is read as {read_as(read)}",
        "carried": "is carried along, and bears on no well",
        "left over": "is not used, but its numbers are tried",
    }
    why = f": {read.why}" if read.why else ""
    detail = f"{quoted(read.label, 80)} {fates[read.fate]}{why}."
    if read.label.startswith(MATCH):
        detail = f"Rows are matched where {read.taken_for}: {read.why}."
    field = read.concept if read.is_cell else ""
    return ReadingLine(
        read.label, urgency, state, read_as(read), read.sample, detail, column, field
    )


def _label_of(problem: SharedProblem, columns: dict[str, Column]) -> str:
    """The heading of the column that the problem lies in."""
    name = problem.problem.field
    giving = (
        label for label, each in columns.items() if each.meaning and each.meaning.field == name
    )
    return problem.heading or next(giving, "")


def _with_doubt(line: ReadingLine, notes: dict[str, Note], context: Context) -> ReadingLine:
    """The line of a column or note that keeps tags from PASS. `notes` say why, by tag."""
    tag, first = next(iter(notes.items()))
    why = worded(replace(first, review=False), context.show)
    which = tag if len(notes) == 1 else f"such as {tag}"
    state = LineState.NO_MATCH if line.label.startswith(MATCH) else LineState.LEFT_OVER
    return replace(
        line,
        urgency=Urgency.LEFT_OVER,
        state=LineState.DOUBT if line.column and line.column.meaning else state,
        sample=str(first.values.get("cell", line.sample)),
        detail=f"{counted(len(notes), 'tag')} cannot PASS ({which}). {why}",
    )


def _with_problem(line: ReadingLine, problem: SharedProblem) -> ReadingLine:
    """The line of a column whose cells cause this problem."""
    lacks_unit = "has no unit" in problem.problem.message
    count = counted(problem.tags, "tag")
    detail = f"{count}, such as {problem.entry.tag}: {sentence(problem.problem.message)}"
    state = LineState.NO_UNIT if lacks_unit else LineState.ERROR
    name, row = problem.problem.field, problem.problem.row
    bad = problem.entry.text(name, row) if name in FIELDS and name != UNREADABLE else ""
    line = replace(line, sample=bad or line.sample, lacks_unit=lacks_unit)
    return replace(line, urgency=Urgency.ERROR, state=state, detail=detail)


def _of_missing(names: list[str], source: Source, context: Context) -> Iterator[ReadingLine]:
    """A line for each of these fields, which no column gives."""
    for name in names:
        field, given = FIELDS[name], source.fill.get(name, "")
        assumed = field_assumes(name, source.task, context)
        blank = ", and it is needed" if assumed == "needed" else f" (if left blank: {assumed})"
        detail = (
            f"No column gives this{blank}. "
            "Press Enter to choose its column, or to give one value for every tag."
        )
        yield ReadingLine(
            "(all tags)" if given else "(no column)",
            Urgency.SETTLED if given else Urgency.MISSING,
            LineState.GIVEN if given else LineState.MISSING,
            read_as=field.label.lower(),
            sample=given,
            detail=detail,
            field=name,
        )
