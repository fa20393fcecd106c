"""The review: every answer and assumption, any of which can be reopened."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.consultation.answers import answer_text, belongs_to, doubts
from screens.consultation.question import QuestionScreen
from screens.runtime.actions import background, flow
from screens.runtime.theme import MUTED, STRONG
from screens.widgets.dialogs import Choice
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import BLANK, line, wrapped
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from twtui.design.assumptions import answer_assumes
from twtui.design.questions import QUESTIONS, Question, itinerary
from twtui.model.fields import FIELDS

QuestionInCase = tuple[Question, int]
_DESIGN, _MORE = "design", "more"


class ReviewScreen(JobPage):
    """Each question with its answer, or with what Unknown assumes."""

    section, topic = "Review", "consultation"
    BINDINGS = [
        key("accept", "Choose"),
        key("design", "Design", "Design the well, or check the one that is kept"),
    ]
    BAR = ("accept", "design", "design_anew", "back", "help", "method", "close")

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._detail = Pane(self._detail_lines, classes="fit")
        self._assumed: dict[str, str] = {}
        self.table = Table((), self._cells, self._open, self._detail.redraw)

    @property
    def _holds_well(self) -> bool:
        return self.job.order.holds_well(self.job.current)

    def body(self) -> Iterable[Widget]:
        """The answers, over the chosen one in full."""
        verb = "checks" if self._holds_well else "designs"
        yield Pane(
            lambda width, _: [
                BLANK,
                line(
                    ("Is this right?", STRONG),
                    (f"  Enter {verb} the well, or reopens the line that you choose.", MUTED),
                ),
                BLANK,
            ],
            classes="fit",
        )
        yield self.table
        yield self._detail

    def on_mount(self) -> None:
        """Start to list the answers."""
        self.app.start(self._fill())

    def redraw(self) -> None:
        """Work the assumptions out again, and redraw."""
        self.app.start(self._fill())
        super().redraw()

    async def _fill(self) -> None:
        """List the questions with their answers.

        The assumptions follow from the answers, whose fluid may have to be loaded first.
        """
        entry, context = self.job.entry, self.job.context
        route = itinerary(entry)
        self._assumed = await background(
            lambda: {q.name: answer_assumes(q, q.fields[0], entry, context) for q, _ in route}
        )
        self.table.fill([_DESIGN, *route, _MORE])

    def _cells(self, item: QuestionInCase | str) -> tuple[str, str]:
        if item == _DESIGN and self._holds_well:
            return "Check it", f"the well stays as it is; {self.key_of('design_anew')} designs anew"
        if item == _DESIGN:
            return "Design it", "with the answers below"
        if isinstance(item, str):
            asked = {name for question in QUESTIONS.values() for name in question.fields}
            given = [
                f"{FIELDS[n].label.lower()} {text}"
                for n in FIELDS
                if n not in asked and (text := self.job.entry.text(n))
            ]
            others = ", ".join(given) or "None: fixed sizes, fillets, overrides and so on"
            return "Other fields", others
        question, row = item
        answer = answer_text(self.job, question, row)
        return question.title, answer or f"Unknown: {self._assumed[question.name]}"

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        """The chosen line in full, where the table had to cut it."""
        _, text = self._cells(self.table.item) if self.table.items else ("", "")
        lines = wrapped(text, width, MUTED, most=3) if len(text) > width - 18 else []
        return [*lines, *[BLANK] * (3 - len(lines))]

    def action_accept(self) -> None:
        """Design the well, or reopen the chosen question."""
        self.table.action_choose()

    def _open(self, item: QuestionInCase | str) -> None:
        if item == _DESIGN:
            self.action_design()
        else:
            self.app.start(self.go(Place.ANALYSE) if isinstance(item, str) else self._reopen(*item))

    async def _reopen(self, question: Question, row: int) -> None:
        self.job.question, self.job.row = question.name, row
        await self.go(Place.QUESTION)

    @flow
    async def action_design(self) -> None:
        """Design the well and show it; or reopen the first answer that cannot be used."""
        job = self.job
        problems, concerns = await background(doubts, job.entry, job.context)
        for step in itinerary(job.entry):
            if mine := [problem for problem in problems if belongs_to(problem, *step)]:
                await self._reopen(*step)
                assert isinstance(self.app.screen, QuestionScreen)
                self.app.screen.show_problems(mine)
                return
        if problems:
            await self.go(Place.ANALYSE)
            return
        fresh = job.result is None
        await self.solve_current()
        well = job.result.well if job.result else None
        asked_for_tube = (
            FIELDS["construction"].choice(job.entry.text("construction")) == "fabricated"
        )
        if (
            fresh
            and well
            and asked_for_tube
            and well.construction == "solid"
            and not any(c.field == "construction" for c in concerns)
        ):
            text = "No tube holds in this service, so the well has to be solid bar."
            if (
                await self.app.ask(
                    Choice("Is this right?", text, "Yes, go on", "No, change my answers")
                )
                != 0
            ):
                return
        await self.go(Place.RESULT)

    @flow
    async def action_back(self) -> None:
        """Go back to the last question."""
        await self._reopen(*itinerary(self.job.entry)[-1])
        self.job.came_from = None
