"""The answers so far in words, and what is wrong with them."""

from screens.work.job import Job
from twtui.design.questions import Question
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.fields import FIELDS, ORDER_FIELDS
from twtui.model.notes import Note, note

_SELF_EVIDENT = (
    "customer",
    "tag",
    "case",
    "pipe",
    "mounting",
    "connection",
    "shape",
    "velocity",
    "flow_rate",
)


def answer_text(job: Job, question: Question, row: int) -> str:
    """The question's answers as typed; empty if all are Unknown."""
    parts = []
    for name in question.fields:
        text = job.text(name) if name in ORDER_FIELDS else job.entry.text(name, row)
        if text:
            plain = name in (question.name, *_SELF_EVIDENT)
            parts.append(text if plain else f"{FIELDS[name].label.lower()} {text}")
    return ", ".join(parts)


def doubts(entry: Entry, context: Context) -> tuple[tuple[Problem, ...], list[Note]]:
    """What cannot be used, and what should be asked about before going on."""
    try:
        brief = read_brief(entry, context)
    except InvalidEntry as error:
        return error.problems, []
    concerns = [each for each in brief.notes if each.level == "concern"]
    limit = context.reference.rules.fabricated_pressure
    if brief.construction == "fabricated" and brief.highest_pressure > limit:
        concerns.append(note("tube_refused", limit=limit))
    return (), concerns


def belongs_to(problem: Problem, question: Question, row: int) -> bool:
    field = FIELDS.get(problem.field)
    return problem.field in question.fields and (
        problem.row == row or not (field and field.per_case)
    )
