"""The answers so far in words, and what is wrong with them."""

from screens.work.job import Job
from twtui.assessment.corrosion.notes import alloy_warnings
from twtui.design.advice.alloys import AlloyAdvice, alloy_advice
from twtui.design.questions import Question
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.process.gravities import COMPOSITION
from twtui.intake.values import is_known_by_name
from twtui.model.entry import Entry
from twtui.model.errors import InputError, InvalidEntry, Problem
from twtui.model.fields import FIELDS, ORDER_FIELDS
from twtui.model.notes import Note, note
from twtui.model.text import quoted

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
    """The entry's problems, and the concerns that should be asked about before going on."""
    try:
        brief = read_brief(entry, context)
    except InvalidEntry as error:
        return tuple(_at_density(each, entry, context) for each in error.problems), []
    concerns = [each for each in brief.notes if each.level == "concern"]
    if brief.material:
        warnings = alloy_warnings(brief, brief.material, context.reference)
        concerns += (each for each in warnings if each.review)
    limit = context.reference.rules.fabricated_pressure
    if brief.construction == "fabricated" and brief.highest_pressure > limit:
        concerns.append(note("tube_refused", limit=limit))
    return (), concerns


def lacks_density(entry: Entry, row: int, context: Context) -> bool:
    """Whether the case's fluid is known only by name, and nothing gives its density."""
    if any(entry.text(name, row) for name in ("density", *COMPOSITION)):
        return False
    try:
        fluid = context.reference.fluid_name(entry.text("fluid", row))
    except InputError:
        return False
    return is_known_by_name(fluid, context.reference) and not fluid.two_phase


def _at_density(problem: Problem, entry: Entry, context: Context) -> Problem:
    """The problem, moved to the density if the fluid's name is sound and only that is lacking."""
    if problem.field != "fluid" or not lacks_density(entry, problem.row, context):
        return problem
    fluid = quoted(entry.text("fluid", problem.row))
    return Problem("density", f"the tables have no density for {fluid}, so give it.", problem.row)


def advice_on_alloys(entry: Entry, context: Context) -> AlloyAdvice | None:
    """The advice for the answers so far. A half-typed material or allowance does not stop it."""
    sound = entry.with_texts({"corrosion_allowance": ""})
    if not context.reference.find_material(entry.text("material")):
        sound = sound.with_texts({"material": ""})
    try:
        return alloy_advice(read_brief(sound, context), context)
    except InvalidEntry:
        return None


def belongs_to(problem: Problem, question: Question, row: int) -> bool:
    """Whether a problem is with one of this question's answers, in this case."""
    field = FIELDS.get(problem.field)
    return problem.field in question.fields and (
        problem.row == row or not (field and field.per_case)
    )
