"""A tag list's bad input: all of it at once, each problem said once, with what mends it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.entry import Change, Entry
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.fields import FIELDS, UNREADABLE
from twtui.model.result import Result
from twtui.model.text import counted, printable
from twtui.units.kinds import KINDS

# One problem may hide another, so a tag is read again without it, up to this often.
_ROUNDS = 3
_TAGS_LOOKED_INTO = 200
_VALUES = re.compile(r"'[^']*'|\d[\d.,]*|Did you mean.*")
# Clearing each of these makes a problem of the fields that rest on it.
_RESTS_ON = {
    "pipe": ("flow_rate",),
    "pipe_bore": ("flow_rate",),
    "duct": ("flow_rate",),
    "density": ("fluid", "flow_rate"),
    "fluid": ("flow_rate",),
    "temperature": ("fluid", "pressure"),
    "pressure": ("fluid", "temperature"),
    "velocity": ("flow_rate",),
}


@dataclass(frozen=True, slots=True)
class SharedProblem:
    """One problem as the first `entry` has it, and the number of tags that have it."""

    entry: Entry
    problem: Problem
    tags: int

    @property
    def heading(self) -> str:
        """The heading of its column, if a column gives the field."""
        return self.entry.headings.get(self.problem.field, "")

    def __str__(self) -> str:
        more = f" The same holds for {counted(self.tags - 1, 'more tag')}." if self.tags > 1 else ""
        return printable(self.entry.describe(self.problem) + more)

    @property
    def remedy(self) -> str:
        """How to mend it from the command line; empty where only the sheet can."""
        name, message, heading = self.problem.field, self.problem.message, self.heading
        if name not in FIELDS or name == UNREADABLE:
            return ""
        if "has no unit" in message and heading:
            unit = KINDS[FIELDS[name].kind].shown["si"]
            return f"Give it with --map '{heading}={name} [{unit}]', or another unit."
        if name == "fluid" and "density" in message:
            return "Give one with --fill 'density=… kg/m3'."
        if not self.entry.text(name, self.problem.row):
            return f"Name its column with --map 'Heading={name}', or use --fill '{name}=…'."
        only = f" --only '{self.entry.tag}'" if self.tags == 1 else ""
        aside = f", or set the column aside with --map '{heading}='" if heading and not only else ""
        return f"Correct it with --set '{name}=…'{only}{aside}."


def shared_problems(
    entries: Sequence[Entry], results: Sequence[Result], context: Context | None = None
) -> list[SharedProblem]:
    """The results' problems, once for each column and cause.

    With a `context`, those that the first ones hid are found too.
    """
    groups: dict[tuple[str, str], list[tuple[Entry, Problem]]] = {}
    failed = [
        (entry, result) for entry, result in zip(entries, results, strict=True) if result.problems
    ]
    for n, (entry, result) in enumerate(failed):
        problems = list(result.problems)
        if context and n < _TAGS_LOOKED_INTO:
            problems += _hidden_by(entry, result.problems, context)
        for problem in problems:
            groups.setdefault((problem.field, _VALUES.sub("", problem.message)), []).append(
                (entry, problem)
            )
    shared = []
    for group in groups.values():
        first_entry, first_problem = group[0]
        tags = {entry.tag for entry, _ in group}
        shared.append(SharedProblem(first_entry, first_problem, len(tags)))
    return shared


def _hidden_by(entry: Entry, known: Sequence[Problem], context: Context) -> Iterator[Problem]:
    """The problems that show once the known ones' cells are cleared, unless that causes them."""
    cleared: set[str] = set()
    for _ in range(_ROUNDS):
        cleared |= {each.field for each in known}
        blanks = (
            Change(name, "", row)
            for name in cleared & FIELDS.keys()
            for row in range(len(entry.rows))
        )
        entry = entry.changed(blanks)
        try:
            brief = read_brief(entry, context)
            if entry.task == "check":
                existing_well(brief, context)
        except InvalidEntry as error:
            follows = cleared | {each for name in cleared for each in _RESTS_ON.get(name, ())}
            known = error.problems
            yield from (each for each in known if each.field not in follows)
        else:
            return
