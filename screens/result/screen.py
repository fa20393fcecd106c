"""The result of one tag."""

from collections.abc import Iterable
from dataclasses import replace

from textual.binding import Binding
from textual.content import Content
from textual.style import Style
from textual.widget import Widget

from screens.result import pages, tabs
from screens.result.summary import summary_lines, verdict_lines
from screens.runtime.actions import background, flow
from screens.runtime.theme import CURSOR, GOOD, MUTED
from screens.widgets.dialogs import with_progress
from screens.widgets.keys import key
from screens.widgets.lines import WIDE, Pane, Table
from screens.widgets.text import BLANK, badge, line, wrapped
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from screens.work.places import Section
from twtui.model.errors import UserError
from twtui.model.result import Option, Result
from twtui.orders.adoption import with_option
from twtui.reports.content import CHECK_HEADINGS, first_reason
from twtui.units.wording import worded

TABS = ("Summary", "Checks", "Charts", "Options", "Notes", "Steps", "Methods", "Price")


class ResultScreen(JobPage):
    """One tag's verdict, over tabs that explain it."""

    section, topic = "Result", "result"
    BINDINGS = [
        key("turn(1)", "Tabs", "Next tab"),
        key("turn(-1)", "Previous tab"),
        Binding("tab", "turn(1)"),
        Binding("shift+tab", "turn(-1)"),
        *(Binding(str(n), f"tab('{name}')") for n, name in enumerate(TABS, 1)),
        *(
            Binding(name, f"move({step})", priority=True)
            for name, step in (("up", -1), ("down", 1))
        ),
        Binding("enter", "accept", id="accept"),
        key("view", "Show", "Show everything, or one group of checks"),
        key("edit", "Edit", "Edit this tag"),
        key("neighbour(1)", "Next tag"),
        key("neighbour(-1)", "Previous tag"),
    ]
    BAR = (
        *("confirm", "fix", "set_aside", "view", "edit", "save", "export"),
        *("back", "neighbour_1", "add_tag", "undo", "turn_1", "tags", "close"),
    )

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.tab, self.chart, self.view = "Summary", 0, 0
        self.studies: pages.Studies | None = None
        self._reference_opened = False
        self._telling_check: str | None = None
        self.note = Pane(self._note_lines)
        self.pane = Pane(self._tab_lines, focus=True)
        self.table = Table((), self._cells, self._take, self.note.redraw)

    @property
    def result(self) -> Result:
        """The result of the tag that is shown."""
        assert self.job.result is not None
        return self.job.result

    @property
    def _is_outdated(self) -> bool:
        """Whether the result is a saved one whose verdict would differ today."""
        return self.job.order.moved_today(self.job.current) is not None

    def body(self) -> Iterable[Widget]:
        """The verdict with the tabs' names, and the widgets that the tabs share."""
        yield Pane(self._head, classes="fit")
        yield self.pane
        yield self.table
        yield self.note

    def on_mount(self) -> None:
        """Show the summary, and warn if the order is outdated."""
        self._show_tab("Summary")
        self.warn_if_outdated()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: some need the Checks tab, or several tags."""
        allowed = {"view": self.tab == "Checks", "neighbour": len(self.job.order.entries) > 1}
        return allowed.get(action, super().check_action(action, parameters))

    def _head(self, width: int, height: int) -> list[Content]:
        buttons = []
        for n, name in enumerate(TABS, 1):
            # A checked well has no steps, so their tab is free for another calculation's results.
            title = "Audit" if name == "Steps" and self.result.audit else name
            button = (
                line((f"{n} {title}", CURSOR))
                if name == self.tab
                else line((f"{n} ", MUTED), title)
            )
            click = Style.from_meta({"action": f"screen.tab('{name}')"})
            buttons.append(line(button.stylize(click), " " * (4 if width >= WIDE else 2)))
        roomy = [BLANK] if self.size.height > 30 else []
        return [
            *roomy,
            *self._today_lines(width),
            *verdict_lines(self.result, self.job.context.show, width),
            *roomy,
            line(*buttons),
            *roomy,
        ]

    def _today_lines(self, width: int) -> list[Content]:
        """Today's verdict and its reason, over a saved one that no longer holds."""
        if (today := self.job.order.moved_today(self.job.current)) is None:
            return []
        said = filter(None, ("today.", first_reason(today, self.job.context.show), "As saved:"))
        return wrapped(" ".join(said), width, lead=line(badge(today.verdict), " "), most=3)

    def _tab_lines(self, width: int, height: int) -> list[Content]:
        result, show = self.result, self.job.context.show
        if self.tab == "Charts" and self.studies:
            return pages.chart_lines(self.chart, result, self.studies, show, width, height)
        if self.tab == "Methods" and self.studies:
            return pages.method_lines(self.studies, show, width)
        if self.tab == "Notes":
            return pages.note_lines(self.job.entry, result, show, width)
        if self.tab == "Steps" and result.audit:
            return pages.audit_lines(result, show, width)
        if self.tab == "Steps":
            return pages.step_lines(result, show, width)
        return (
            pages.price_lines(result, width)
            if self.tab == "Price"
            else summary_lines(result, show, width, height, is_outdated=self._is_outdated)
        )

    def _cells(self, item: tabs.CheckLine | Option) -> tuple[str, ...]:
        return (
            tabs.option_cells(item, self._telling_check, self.job.context.show)
            if isinstance(item, Option)
            else item.cells
        )

    def _note_lines(self, width: int, height: int) -> list[Content]:
        if self.tab == "Options":
            return tabs.option_lines(
                self.result, self.table.item, self._telling_check, self.job.context.show, width
            )
        return tabs.equation_lines(self.table.item, width) if self.tab == "Checks" else []

    def redraw(self) -> None:
        """Show the open tab again."""
        self._show_tab(self.tab)

    def _show_tab(self, name: str) -> None:
        self.tab, result, table = name, self.result, self.table
        listed = name in ("Checks", "Options")
        self.pane.display, table.display, self.note.display = not listed, listed, listed
        table.set_class(name == "Options", "fit")
        self.note.styles.height = 5 if name == "Checks" else "1fr"
        if name == "Checks":
            title, groups = tabs.VIEWS[self.view]
            table.headings, table.empty = (
                (f"{'As saved:' if self._is_outdated else 'Showing'} {title}", *CHECK_HEADINGS[1:]),
                "Nothing was checked.",
            )
            table.fill(list(tabs.check_lines(result, self.job.context.show, groups)), 0)
        elif name == "Options":
            options = tabs.listed_options(result)
            self._telling_check = tabs.telling_check(options)
            table.headings = tabs.option_headings(self._telling_check)
            table.empty = (
                "No remedy was found."
                if result.verdict == "fail"
                else "Remedies are for a well that fails, alternatives for a design."
            )
            table.fill(options, 1 if options and options[0].kind == "present" else 0)
        self.set_focus(table if listed else self.pane)
        self.pane.top = 0
        super().redraw()

    @flow
    async def action_tab(self, name: str) -> None:
        """Show one of the TABS, first working out whatever only it needs."""
        job, result = self.job, self.result
        if name in ("Charts", "Methods") and self.studies is None:
            self.studies = await background(pages.Studies.of, job.entry, result, job.context)
        if (
            name == "Options"
            and result.verdict == "fail"
            and job.entry.task == "check"
            and not (result.remedies or result.noted("obstacle"))
        ):
            await with_progress(
                self.app,
                "Looking for remedies",
                1,
                lambda report: job.order.add_remedies(job.current),
            )
        self._show_tab(name)

    def action_turn(self, step: int) -> None:
        """Show the next tab, or with a `step` of -1 the one before."""
        self.action_tab(TABS[(TABS.index(self.tab) + step) % len(TABS)])

    def action_move(self, step: int) -> None:
        """Move up or down: through the charts, a list or the text."""
        if self.tab == "Charts":
            self.chart = (self.chart + step) % len(pages.CHARTS)
            self.pane.redraw()
        else:
            (self.table if self.table.display else self.pane).action_move(step)

    def action_view(self) -> None:
        """Show the next group of checks."""
        self.view = (self.view + 1) % len(tabs.VIEWS)
        self._show_tab("Checks")

    @flow
    async def _take(self, item: tabs.CheckLine | Option) -> None:
        if isinstance(item, Option) and item.kind != "present":
            entry = with_option(self.job.entry, self.result, item, self.job.context.show)
            self.job.set_entry(
                entry, "the new well" if item in self.result.alternatives else "the remedy"
            )
            await self.reload()
            self.app.page.say(f"Taken. {worded(item.change, self.job.context.show)}", GOOD)

    @flow
    async def action_accept(self) -> None:
        """On the Price tab, open the price tables."""
        if self.tab == "Price":
            self._reference_opened = True
            await self.app.navigator.visit(Section.REFERENCE, "prices")

    def on_screen_resume(self) -> None:
        """Price the well again on coming back from the reference tables."""
        if self._reference_opened and self.app.screen is self:
            self._reference_opened = False
            self.app.start(self._reprice())

    async def _reprice(self) -> None:
        job, reference = self.job, (await self.session.context()).reference
        if reference.tables != job.context.reference.tables:
            job.order.set_context(replace(job.context, reference=reference))
            await self.reload()

    @flow
    async def action_neighbour(self, step: int) -> None:
        """Go to the next tag, or with a `step` of -1 to the one before."""
        job, before = self.job, self.job.current
        job.step(step)
        try:
            await self.reload()
        except UserError:
            job.select(before)
            raise

    @flow
    async def action_back(self) -> None:
        """Go back to the form or the tag list, or else close the order."""
        job = self.job
        if job.came_from in (Place.REVIEW, Place.ANALYSE) and job.order.dirty:
            await self.go(job.came_from)
        elif len(job.order.entries) > 1 or job.came_from == Place.TAGS:
            await self.go(Place.TAGS)
        else:
            await self.close_job()
