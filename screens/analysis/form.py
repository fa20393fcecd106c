"""The Analyse screen: every field of a tag, with its result beside it."""

import asyncio
from collections.abc import Iterable

from textual.containers import Horizontal
from textual.content import Content
from textual.widget import Widget

from screens.analysis.live import live_lines
from screens.result.tabs import VIEWS
from screens.runtime.actions import background, flow
from screens.runtime.theme import ACCENT, BAD, MUTED
from screens.widgets.dialogs import confirm
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane
from screens.widgets.text import BLANK, wrapped
from screens.work.answering import rows_for
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from twtui.design.assumptions import field_assumes
from twtui.intake.names import case_names
from twtui.model.fields import COLUMNS, FIELDS, UNREADABLE
from twtui.model.result import Result
from twtui.model.text import sentence
from twtui.orders.solve import solve

# The fields that nearly every well needs come first; the rest follow in the catalogue's groups.
_FIRST = {
    "Well": (
        "tag",
        "root_diameter",
        "tip_diameter",
        "bore",
        "length",
        "tip_thickness",
        "material",
        "mounting",
        "connection",
    ),
    "Process": (
        "fluid",
        "temperature",
        "pressure",
        "velocity",
        "flow_rate",
        "density",
        "viscosity",
        "phase",
        "design_temperature",
        "design_pressure",
        "min_temperature",
        "case",
    ),
}
_LATER = {
    "Installation": "Pipe and nozzle",
    "Well": "More of the well",
    "Mounting": "More of the mounting",
    "Corrosion": "Service and corrosion",
    "Design": "Sensor and limits",
    "Measurement": "Measurement",
    "Overrides": "In place of the tables",
    "Identity": "Order",
}
_DESIGN_ONLY = ("min_length", "max_length", "max_diameter")
# Keys that follow each other this quickly [s] share one calculation.
_PAUSE = 0.04


class AnalyseScreen(JobPage):
    """A form of every field, with the result beside it as one types."""

    section = "Analyse"
    BINDINGS = [
        key("accept", "Next field"),
        key("unknown", "Unknown", "Answer Unknown"),
        key("view", "Show", "Show everything, vibration, stress and pressure, or measurement"),
        key("options", "List", "Choose from the list"),
        key("details", "Details", "Open the whole result: equations, charts, methods"),
        key("next_case", "Next case", "Go to the next operating case"),
        key("neighbour(1)", "Next tag", keys="pagedown"),
        key("neighbour(-1)", "Previous tag", keys="pageup"),
        key("carry", "Carry over", "Carry these values over to a new tag"),
        key("add_case", "Add case", "Add an operating case"),
        key("remove_case", "Remove case", "Remove this operating case"),
    ]
    BAR = (
        *("fix", "set_aside", "details", "unknown", "save", "options"),
        *("next_case", "help", "undo", "view", "neighbour_1", "tags", "add_case"),
    )

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.view, self.shown = 0, job.result
        self.form = Form(self._edited, self._moved, value_width=22)
        self._hint = Pane(self._hint_lines)
        self._hint.styles.height = 2
        self._panel = Pane(self._panel_lines, classes="side")
        self._calculating = False

    def help_topic(self) -> str:
        """The field in focus."""
        return self.form.row.name

    def heading(self) -> tuple[str, str]:
        """The order's heading, with which of its tags this is."""
        (left, right), job = super().heading(), self.job
        count = len(job.order.entries)
        place = f"tag {job.current + 1} of {count} · " if count > 1 else ""
        return left, place + right

    def body(self) -> Iterable[Widget]:
        """The form with the result beside it, over a hint for the field in focus."""
        yield Horizontal(self.form, self._panel)
        yield self._hint

    def on_mount(self) -> None:
        """Fill the form, at the tag's first problem if it has one."""
        problems = self.shown.problems if self.shown else ()
        self.job.row = problems[0].row if problems else self.job.row
        self._load(problems[0].field if problems else "")
        self.warn_if_outdated()

    def on_resize(self) -> None:
        """Widen the form in a wide window."""
        self.form.styles.width = 64 if self.size.width >= 116 else 43

    def redraw(self) -> None:
        """Fill the form again from the tag, keeping the focus."""
        self._load(self.form.row.name)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: some need options, several tags or several cases."""
        several = len(self.job.entry.rows) > 1
        allowed = {
            "options": bool(self.form.rows and self.form.row.options),
            "neighbour": len(self.job.order.entries) > 1,
            "next_case": several,
            "remove_case": several,
        }
        return allowed.get(action, super().check_action(action, parameters))

    def _load(self, focus: str) -> None:
        job, entry = self.job, self.job.entry
        first = {name: group for group, names in _FIRST.items() for name in names}
        later = {
            name: title
            for group, title in _LATER.items()
            for name in COLUMNS
            if FIELDS[name].group == group and name not in first
        }
        hidden = (UNREADABLE, "case_range", *(_DESIGN_ONLY if entry.task == "check" else ()))
        case = (
            f"Process, case {job.row + 1} of {len(entry.rows)}: {case_names(entry)[job.row]}"
            if len(entry.rows) > 1
            else "Process"
        )
        groups = {
            name: case if group == "Process" else group for name, group in (first | later).items()
        }
        shown = {n: group for n, group in groups.items() if n not in hidden or job.text(n)}
        self.form.fill(rows_for(shown, job), focus)
        self._calculate()
        super().redraw()

    def _edited(self, row: Row) -> None:
        self.take_answer(row, self.form)
        self._calculate()
        self.warn_if_outdated()
        self.keep(soon=True)

    def _moved(self) -> None:
        self._hint.redraw()
        self.redraw_keys()

    def _calculate(self) -> None:
        if self.job.result:
            self._take(self.job.result)
        elif not self._calculating:
            self._calculating = True
            self.run_worker(self._follow())

    async def _follow(self) -> None:
        """Calculate until the result is that of what is on the screen."""
        job = self.job
        while job.result is None:
            await asyncio.sleep(_PAUSE)
            entry, context = job.entry, job.context
            (result,) = await background(solve, [entry], context)
            if job.entry is entry and job.context is context:
                if not entry.tag:  # a tag is made up only on leaving, not while it is being retyped
                    break
                job.order.results[job.current] = result
        self._calculating = False
        self._take(job.result or result)

    def _take(self, result: Result) -> None:
        self.shown = result
        messages = {
            p.field: sentence(p.message)
            for p in result.problems
            if p.row == self.job.row or not FIELDS[p.field].per_case
        }
        missing = self._missing()
        for row in self.form.rows:
            row.error = "" if row.name in missing else messages.get(row.name, "")
        self.form.refresh()
        self._panel.redraw()
        self._moved()

    def _missing(self) -> list[str]:
        problems = self.shown.problems if self.shown else ()
        return [
            p.field for p in problems if p.field in _FIRST["Well"] and not self.job.text(p.field)
        ]

    def _panel_lines(self, width: int, height: int) -> list[Content]:
        return live_lines(
            self.shown,
            self.job.row,
            self.view,
            self._missing(),
            self.job.context.show,
            width,
            height,
        )

    def _hint_lines(self, width: int, height: int) -> list[Content]:
        if not self.form.rows:
            return []
        row = self.form.row
        if row.error:
            return wrapped(row.error, width, BAD, most=height)
        if row.note.startswith("="):
            said = row.note
        elif row.text:
            said = ""
        else:
            said = f"Unknown: {field_assumes(row.name, self.job.entry.task, self.job.context)}."
        lines = wrapped(said, width, MUTED, lead=(f"{row.label}  ", ACCENT), most=height)
        return [BLANK, *lines][-height:]

    def action_accept(self) -> None:
        """Go to the next field."""
        self.form.action_move(1)
        self.keep()

    def action_unknown(self) -> None:
        """Clear this field, and go to the next."""
        self.form.set_text(self.form.row, "")
        self.action_accept()

    def action_view(self) -> None:
        """Show the next group of checks in the panel."""
        self.view = (self.view + 1) % len(VIEWS)
        self._panel.redraw(to_top=True)

    @flow
    async def action_options(self) -> None:
        """Choose the field's answer from its list."""
        await self.pick_option(self.form)

    @flow
    async def action_details(self) -> None:
        """Open the whole result."""
        await self.go(Place.RESULT)

    def action_neighbour(self, step: int) -> None:
        """Go to the next tag, or with a `step` of -1 to the one before."""
        self.job.step(step)
        self.shown = self.job.result
        self.warn_if_outdated()
        self.redraw()
        self.keep()

    @flow
    async def action_carry(self) -> None:
        """Add a tag that starts with this one's values."""
        await self.add_tag(designed=self.job.entry.task == "design", carried=self.job.entry)

    def action_next_case(self) -> None:
        """Go to the next operating case, or after the last to the first."""
        following = self.job.row + 1
        self.job.drop_empty_cases()
        self.job.row = following if following < len(self.job.entry.rows) else 0
        self._load(self.form.row.name if FIELDS[self.form.row.name].per_case else "velocity")

    def action_add_case(self) -> None:
        """Add an operating case, and go to its velocity."""
        self.job.drop_empty_cases()
        self.job.add_case()
        self.warn_if_outdated()
        self._load("velocity")
        self.keep()

    @flow
    async def action_remove_case(self) -> None:
        """Remove this operating case, if the user confirms that."""
        job = self.job
        if await confirm(
            self.app, "Remove this case?", case_names(job.entry)[job.row], "Remove it", "Keep it"
        ):
            job.remove_case()
            self.warn_if_outdated()
            self.redraw()
            self.keep()

    @flow
    async def action_back(self) -> None:
        """Go back to the review or the tag list, or else close the order."""
        job = self.job
        if job.entry.task == "design":
            await self.go(Place.REVIEW)
        elif len(job.order.entries) > 1 or job.order.opened:
            await self.go(Place.TAGS)
        else:
            await self.close_job()
