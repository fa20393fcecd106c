"""One question of the consultation."""

from collections.abc import Iterable

from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widget import Widget

from screens.consultation.answers import (
    advice_on_alloys,
    answer_text,
    belongs_to,
    doubts,
    lacks_density,
)
from screens.help.topics import sketch_lines
from screens.runtime.actions import background, flow
from screens.runtime.theme import ACCENT, BAD, HEADING, MUTED, STRONG
from screens.widgets.dialogs import Choice
from screens.widgets.fields import echo
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.widgets.lines import WIDE, Pane
from screens.widgets.text import BLANK, cut, line, progress_bar, wrapped
from screens.work.answering import rows_for
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from twtui.design.advice.alloys import AlloyAdvice
from twtui.design.assumptions import answer_assumes
from twtui.design.questions import QUESTIONS, Question, itinerary
from twtui.model.errors import Problem
from twtui.model.fields import FIELDS
from twtui.model.notes import Note
from twtui.model.text import folded, sentence
from twtui.units.wording import worded


class QuestionScreen(JobPage):
    """One question: its fields, what Unknown assumes, and the answers so far."""

    section = "Design"
    BINDINGS = [
        key("accept", "Next", "Accept and move on"),
        key("unknown", "Unknown", "Answer Unknown"),
        key("finish", "Next question", "Accept every field and move on"),
        key("review", "Done", "Nothing more is known: go to the review"),
        key("options", "List", "Choose from the list"),
        key("add_case", "Add case", "Add an operating case, such as start-up"),
        key("remove_case", "Remove case", "Remove this operating case"),
    ]
    BAR = (
        *("unknown", "accept", "review", "options", "back", "help"),
        *("add_case", "remove_case", "undo"),
    )

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.form = Form(self._edited, self._moved, classes="fit")
        self._guide = Pane(self._guidance)
        self._side = Pane(self._so_far, classes="side")
        self._side.styles.width = 36
        self._confirmed: set[str] = set()
        self._advice: AlloyAdvice | None = None

    @property
    def question(self) -> Question:
        """The question that is being asked."""
        return QUESTIONS[self.job.question]

    def help_topic(self) -> str:
        """The field in focus."""
        return self.form.row.name

    def body(self) -> Iterable[Widget]:
        """The question, its fields and their guidance, beside the answers so far."""
        yield Horizontal(
            Vertical(Pane(self._prompt, classes="fit"), self.form, self._guide), self._side
        )

    def on_mount(self) -> None:
        """Show the question that the user was at, or else the first."""
        route = itinerary(self.job.entry)
        self._show(
            *((self.question, self.job.row) if (self.question, self.job.row) in route else route[0])
        )

    def on_resize(self) -> None:
        """Show the side pane only in a wide window."""
        self._side.display = self.size.width >= WIDE

    def redraw(self) -> None:
        """Fill the fields again from the tag, keeping the focus."""
        self._fill(self.form.row.name if self.form.rows else "")
        super().redraw()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered at this question."""
        name = self.job.question
        allowed = {
            "review": name not in ("order", "fluid", "temperature", "pressure"),
            "options": bool(self.form.rows and self.form.row.options),
            "add_case": name in ("flow", "case"),
            "remove_case": name == "case",
        }
        return allowed.get(action, super().check_action(action, parameters))

    def _show(self, question: Question, row: int) -> None:
        self.job.question, self.job.row = question.name, row
        self.say()
        self._fill("tag" if question.name == "order" and len(self.job.order.entries) > 1 else "")
        super().redraw()
        self.keep()

    def _fill(self, focus: str, *more: str) -> None:
        job = self.job
        asked = {*self.question.fields_for(job.entry, job.row), *more}
        rows = rows_for({name: "" for name in self.question.fields if name in asked}, job)
        self._advise(rows)
        self.form.fill(rows, focus)

    def _advise(self, rows: list[Row]) -> None:
        """Say that a density is needed; or advise on alloys, and list the usual ones first."""
        for row in (row for row in rows if row.name == "density"):
            is_needed = lacks_density(self.job.entry, self.job.row, self.job.context)
            row.placeholder = "needed" if is_needed else FIELDS["density"].unknown.partition(";")[0]
        job, material = self.job, next((row for row in rows if row.name == "material"), None)
        self._advice = advice_on_alloys(job.entry, job.context) if material else None
        if material and self._advice:
            material.options = self._advice.ranked
            material.placeholder = self._advice.ranked[0] if self._advice.assumes else "Unknown"

    def _edited(self, row: Row) -> None:
        self.take_answer(row, self.form)
        self._advise(self.form.rows)
        self._guide.redraw()
        self.keep(soon=True)

    def _moved(self) -> None:
        self._guide.redraw()
        self.redraw_keys()

    def _prompt(self, width: int, height: int) -> list[Content]:
        route, question = itinerary(self.job.entry), self.question
        place = (
            route.index((question, self.job.row)) + 1 if (question, self.job.row) in route else 1
        )
        count = f"  {question.title}, {place} of {len(route)}"
        progress = line(
            progress_bar(place / (len(route) + 1), width - 28), (count.rjust(28), MUTED)
        )
        why = wrapped(question.why, width, MUTED)
        return [progress, BLANK, line((question.ask, STRONG)), *why, *[BLANK] * (3 - len(why))]

    def _guidance(self, width: int, height: int) -> list[Content]:
        if not self.form.rows:
            return []
        row, context = self.form.row, self.job.context
        lead = f"{self.key_now('unknown')} Unknown assumes: ".lstrip()
        assumed = answer_assumes(self.question, row.name, self.job.entry, context)
        lines = [BLANK, *wrapped(f"{assumed}.", width, lead=(lead, ACCENT))]
        if row.name == "density" and lacks_density(self.job.entry, self.job.row, context):
            needed = "The tables have no density for this fluid. Give that in the line."
            lines = [] if row.error else [BLANK, *wrapped(needed, width, ACCENT)]
        if self._advice:
            said = " ".join(worded(each, context.show) for each in self._advice.said)
            lines = [BLANK, *wrapped(said, width, lead=("Advice: ", ACCENT), most=6), *lines[1:]]
        if row.error:
            lines = [BLANK, *wrapped(row.error, width, BAD, lead=("! ", BAD)), *lines]
        if row.options:
            typed = folded(row.text.strip())
            matching = [name for name in row.options if typed in folded(name)] or list(row.options)
            matching.sort(key=lambda name: not folded(name).startswith(typed))
            lines += wrapped(
                cut(", ".join(matching), 2 * (width - 20)).rstrip(),
                width,
                lead=("Choices: ", ACCENT),
            )
        explained = [BLANK, *wrapped(FIELDS[row.name].help, width, MUTED)]
        for extra in (explained, [BLANK, *sketch_lines(row.name)]):
            if len(lines) + len(extra) > height:
                break
            lines += extra
        return lines

    def _so_far(self, width: int, height: int) -> list[Content]:
        route, lines = itinerary(self.job.entry), [line(("So far", HEADING)), BLANK]
        passed = True
        for question, row in route:
            here = (question, row) == (self.question, self.job.row)
            passed = passed and not here
            text = answer_text(self.job, question, row)
            if here:
                title = line((f"› {question.title}", HEADING))
            else:
                title = line((f"  {question.title}", "" if passed or text else MUTED))
            answer = cut(text or ("Unknown" if passed else ""), width - 2)
            lines += title, line("  ", (answer, ACCENT if text else MUTED))
        return lines[:height]

    @flow
    async def action_accept(self) -> None:
        """Accept this field, and go to the next field or question."""
        form, job = self.form, self.job
        form.row.error = echo(form.row, self.job.context)
        if form.row.error:
            form.action_move(0)
        elif form.row.name == "fluid" and lacks_density(job.entry, job.row, job.context):
            form.focus_on("density")
        elif form.on_last or self.question.is_settled(form.values()):
            await self._finish()
        else:
            # An answer can make a later field pointless, as a thermocouple does a sensing length.
            name, shown = form.row.name, [row.name for row in form.rows if row.name == "phase"]
            self._fill(name, *shown)
            if form.on_last:
                await self._finish()
            else:
                form.action_move(1)
                self.keep()

    @flow
    async def action_unknown(self) -> None:
        """Answer Unknown for this field. The question ends, unless a field below has an answer."""
        form = self.form
        form.set_text(form.row, "")
        if answered := [row.name for row in form.rows[form.index + 1 :] if row.text.strip()]:
            form.focus_on(answered[0])
            self.keep()
        else:
            await self._finish()

    @flow
    async def action_finish(self) -> None:
        """Accept every field, and go to the next question."""
        await self._finish()

    @flow
    async def action_review(self) -> None:
        """Leave the remaining questions as they are, and go to the review."""
        if await self._is_sound():
            await self.go(Place.REVIEW)

    @flow
    async def action_options(self) -> None:
        """Choose the field's answer from its list."""
        await self.pick_option(self.form)

    @flow
    async def action_add_case(self) -> None:
        """Add an operating case, and ask for its conditions."""
        if await self._is_sound():
            self.job.drop_empty_cases()
            self.job.add_case()
            self._show(QUESTIONS["case"], self.job.row)

    def action_remove_case(self) -> None:
        """Remove this operating case, and go back to the flow."""
        self.job.remove_case()
        self._show(QUESTIONS["flow"], 0)

    @flow
    async def action_back(self) -> None:
        """Go back one question, or to where the consultation was entered from."""
        here = self.question, self.job.row
        self.job.drop_empty_cases()
        route = itinerary(self.job.entry)
        earlier = [step for step in route if _rank(*step) < _rank(*here)]
        if self.job.came_from == Place.REVIEW:
            await self.go(Place.REVIEW)
        elif earlier:
            self._show(*earlier[-1])
        elif len(self.job.order.entries) > 1:
            await self.go(Place.TAGS)
        else:
            await self.close_job()

    async def _finish(self) -> None:
        if not await self._is_sound():
            return
        job, here = self.job, (self.question, self.job.row)
        job.drop_empty_cases()
        if not job.entry.tag:
            job.answer("tag", job.order.free_tag())
        later = [step for step in itinerary(job.entry) if _rank(*step) > _rank(*here)]
        if later and job.came_from != Place.REVIEW:
            self._show(*later[0])
        else:
            await self.go(Place.REVIEW)

    async def _is_sound(self) -> bool:
        """Whether this question's answers can be used, having asked about any that are odd."""
        job, question = self.job, self.question
        problems = [
            Problem(row.name, error, job.row)
            for row in self.form.rows
            if (error := echo(row, job.context))
        ]
        others = [entry.tag.casefold() for entry in job.order.entries if entry is not job.entry]
        if job.entry.tag and job.entry.tag.casefold() in others:
            problems.append(Problem("tag", "this order already has a well with that tag."))
        concerns: list[Note] = []
        # With nothing typed there is nothing to doubt, and no need to wait for CoolProp.
        if question.name != "order" and any(
            cells.keys() - {"tag", "quantity"} for cells in job.entry.rows
        ):
            found, concerns = await background(doubts, job.entry, job.context)
            problems += found
        if mine := [problem for problem in problems if belongs_to(problem, question, job.row)]:
            self.show_problems(mine)
            return False
        for concern in concerns:
            text = worded(concern, job.context.show)
            if concern.field in question.fields and text not in self._confirmed:
                if (
                    await self.app.ask(
                        Choice("Is this right?", text, "Yes, go on", "No, change it")
                    )
                    != 0
                ):
                    self._fill(concern.field, concern.field)
                    return False
                self._confirmed.add(text)
        return True

    def show_problems(self, problems: list[Problem]) -> None:
        """Mark each problem at its field, and focus on the first."""
        self._fill(problems[0].field, *(problem.field for problem in problems))
        messages = {problem.field: sentence(problem.message) for problem in reversed(problems)}
        for row in self.form.rows:
            row.error = messages.get(row.name, "")
        self.form.action_move(0)


def _rank(question: Question, row: int) -> tuple[int, int]:
    return list(QUESTIONS).index(question.name), row
