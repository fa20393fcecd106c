"""The table of an order's tags."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.orders import bulk
from screens.orders.reading import ReadingScreen
from screens.result.summary import verdict_lines
from screens.runtime.actions import flow
from screens.runtime.theme import ACCENT, GOOD, MUTED, STRONG, WARN
from screens.widgets.dialogs import Picker
from screens.widgets.inputs import FilteredList
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import line
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from screens.work.places import Section
from screens.work.saving import Message
from screens.work.tag_view import AS_LISTED, COLUMNS
from twtui.model.errors import UserError
from twtui.model.result import Result
from twtui.model.text import counted
from twtui.reports import content
from twtui.reports.reading import guess_count
from twtui.units.phrases import dimensions_phrase
from twtui.units.wording import percent

_NEED_A_TAG = ("accept", "edit", "mark", "mark_all", "set", "fill", "scale", "remove", "fix")
_LEAST_DETAIL = 4


class TagsScreen(JobPage):
    """Every tag's verdict. An action is for the marked tags in view, else for the cursor's."""

    section, topic = "Tags", "tags"
    BINDINGS = [
        key("accept", "Open", "Open this tag's result"),
        key("filter", "Filter", "Filter by tag, verdict, material or fluid"),
        key("mark", "Mark", "Mark this tag, or unmark it"),
        key("mark_all", "All", "Mark all that the filter shows, or unmark them"),
        key("set", "Set", "Set a field of the marked tags"),
        key("fill", "Blanks", "Fill a field of the marked tags where it is blank"),
        key("scale", "Scale", "Scale the flow, or another field, of the marked tags"),
        key("fix_all", "Fix all", "Fix the failing tags: those marked, else all that are shown"),
        key("sort", "Sort", "Sort by a column"),
        key("edit", "Edit", "Edit this tag"),
        key("remove", "Delete", "Delete the marked tags"),
        key("fewest_types", "Fewest types", "Give the designs as few different shanks as will do"),
        key("import", "Import", "Merge a file into this order"),
        key("columns", "Columns", "Show how the imported file's columns were read"),
    ]
    BAR = (
        *("confirm", "set_aside", "fix_all", "accept", "save", "export", "sign"),
        *("filter", "mark", "set", "undo", "back", "scale", "design_anew", "sort", "edit"),
    )

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.view = job.view
        order = job.order
        self.saved: list[Result] = list(filter(None, order.results))
        # Where a saved verdict no longer holds, the row's figures are today's.
        self.moved = {n: now for n in range(len(self.saved)) if (now := order.moved_today(n))}
        self.results = [self.moved.get(n, result) for n, result in enumerate(self.saved)]
        self._lead = Pane(self._lead_line, classes="fit")
        self._detail = Pane(self._detail_lines, classes="fit")
        self.table = Table(
            (), self._cells, lambda _: self.action_accept(), self._moved, "No tag matches."
        )
        governing = 8 if self.moved else 7
        self.table.narrow, self.table.loose = governing, (governing,)
        by = "tag, verdict, material or fluid"
        self.list = FilteredList(self.table, self._find, by, self.view.query)

    def body(self) -> Iterable[Widget]:
        """The tally, the tags, and the chosen one's verdict in full."""
        return self._lead, self.list, self._detail

    def on_mount(self) -> None:
        """List the tags at the user's last place, and warn if the order is outdated."""
        self._fill(self.view.place)
        self.warn_if_outdated()

    def bar(self) -> tuple[str, ...]:
        """The footer's actions, led by Recalculate while any saved verdict has moved."""
        return ("recalculate", *super().bar()) if self.moved else super().bar()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: some need a tag, several designs or a failure."""
        job = self.job
        if action in _NEED_A_TAG and not self.table.items:
            return False
        if action == "fewest_types":
            return sum(entry.task == "design" for entry in job.order.entries) > 1
        if action == "fix_all":
            return any(self.results[n].verdict == "fail" for n in self.table.items)
        return super().check_action(action, parameters)

    def _fill(self, otherwise: int) -> None:
        """List the tags. The cursor stays on its tag, or else goes to the row `otherwise`."""
        view, current = self.view, self.job.current
        order, arrow = self.job.order, " ▼" if view.reverse else " ▲"
        shown = view.arrange(order.entries, self.results, set(filter(order.is_stale, self.moved)))
        tag, verdict, *rest = (name + arrow if name == view.column else name for name in COLUMNS)
        verdicts = ("Saved", verdict.replace("Verdict", "Today")) if self.moved else (verdict,)
        self.table.headings = ("", tag, *verdicts, *rest)
        self.table.fill(shown, shown.index(current) if current in shown else otherwise)
        self._lead.redraw()

    def _find(self, text: str) -> None:
        self.view.query = text
        self._fill(0)

    @property
    def _marked(self) -> list[int]:
        return [n for n in self.table.items if self.results[n].tag in self.view.marked]

    @property
    def chosen_tags(self) -> list[int]:
        """The marked tags that are shown, or with none the cursor's."""
        return self._marked or [self.table.item] if self.table.items else []

    def _lead_line(self, width: int, height: int) -> list[Content]:
        shown = f" · {len(self.table.items):,} shown" if self.view.query else ""
        marked = f" · {len(self._marked):,} marked" if self._marked else ""
        tally, count = content.tally(self.results), len(self.open_guesses)
        if self.moved and (opened := self.job.order.opened):
            tally += f" today (saved: {content.verdict_counts(opened.results)})"
        guesses = f" · {guess_count(count)} to confirm: {self.key_of('confirm')}" if count else ""
        return [line((tally, STRONG), (shown, MUTED), (marked, ACCENT), (guesses, WARN))]

    def _cells(self, index: int) -> tuple[str, ...]:
        result, show = self.results[index], self.job.context.show
        tag, verdict, check, margin, largest, _ = content.summary_row(result, show)
        well, order = result.well, self.job.order
        size, material = (dimensions_phrase(well, show), well.material) if well else ("-", "-")
        flow_figures = show(result.velocity, "velocity", 3), percent(result.headroom)
        mark = "●" if tag in self.view.marked else " "
        saved = self.saved[index].verdict.upper() if order.is_saved(index) else "-"
        verdicts = (saved, verdict) if self.moved else (verdict,)
        return mark, tag, *verdicts, size, *flow_figures, margin, check, largest, material

    def _moved(self) -> None:
        if self.table.items:
            self.job.select(self.table.item)
            self.view.place = self.table.cursor
        self._detail.redraw()
        self.redraw_keys()

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        """The chosen tag's verdict and its reason in full. The table gives way to a long one."""
        if not self.table.items:
            return []
        result, most = self.results[self.table.item], max(self.size.height // 2, _LEAST_DETAIL)
        lines = verdict_lines(result, self.job.context.show, width, most)
        return [*lines, *[line()] * (_LEAST_DETAIL - len(lines))]

    async def _tell(self, message: Message | None) -> None:
        if message:
            await self.reload()
            self.app.page.say(*message)

    def action_filter(self) -> None:
        """Start typing a filter."""
        self.list.start()

    def action_mark(self) -> None:
        """Mark this tag or unmark it, and go to the next."""
        self.view.marked ^= {self.results[self.table.item].tag}
        self._lead.redraw()
        self.table.action_move(1)

    def action_mark_all(self) -> None:
        """Mark all the tags that are shown; or, if they all are, unmark them."""
        shown, view = {self.results[n].tag for n in self.table.items}, self.view
        view.marked = view.marked - shown if shown <= view.marked else view.marked | shown
        self.redraw()

    @flow
    async def action_sort(self) -> None:
        """Ask for a column, and sort by it."""
        title = "Sort by which column? The same again turns it round"
        if column := await self.app.ask(Picker(title, [*COLUMNS, AS_LISTED])):
            self.view.sort_by(column)
            self._fill(0)
            self.table.action_move(-len(self.results))

    @flow
    async def action_set(self) -> None:
        """Set a field of the chosen tags."""
        await self._tell(await bulk.edit_tags(self.app, self.job, self.chosen_tags, "set"))

    @flow
    async def action_fill(self) -> None:
        """Fill a field of the chosen tags where it is blank."""
        await self._tell(await bulk.edit_tags(self.app, self.job, self.chosen_tags, "fill"))

    @flow
    async def action_scale(self) -> None:
        """Scale the flow, or another field, of the chosen tags."""
        await self._tell(await bulk.edit_tags(self.app, self.job, self.chosen_tags, "scale"))

    @flow
    async def action_fix_all(self) -> None:
        """Fix the failing tags: those that are marked, else all that are shown."""
        await self._tell(await bulk.fix_tags(self.app, self.job, self._marked or self.table.items))

    @flow
    async def action_fewest_types(self) -> None:
        """Give the designs as few different shanks as will do."""
        await self._tell(await bulk.use_fewest_types(self.app, self.job))

    @flow
    async def action_remove(self) -> None:
        """Delete the chosen tags, and move to the nearest that is left."""
        chosen = self.chosen_tags
        tags = {self.results[n].tag for n in chosen}
        shown, cursor = self.view.shown, self.table.cursor
        rest = shown[cursor:] + shown[:cursor][::-1]
        following = next((n for n in rest if n not in chosen), 0)
        self.job.remove(set(chosen))
        self.job.select(following - sum(n < following for n in chosen))
        what = min(tags) if len(chosen) == 1 else counted(len(chosen), "tag")
        await self._tell((f"Deleted {what}. {self.key_of('undo')} undoes that.", GOOD))

    @flow
    async def action_import(self) -> None:
        """Merge a file into this order."""
        await self.app.navigator.visit(Section.IMPORT)

    @flow
    async def action_columns(self) -> None:
        """Show how the imported file was read; while it is at hand, that can be changed."""
        if self.job.last_import:
            await self.app.navigator.visit(Section.IMPORT, "again")
        elif self.job.order.reading:
            await self.app.push_screen(ReadingScreen(self.job.order.reading))
        else:
            raise UserError(
                "This order has no columns to show: its tags were typed in, or were imported "
                "before release 1.2.0."
            )

    @flow
    async def action_accept(self) -> None:
        """Open the tag's result, or its form if it has bad input."""
        await self.go(Place.ANALYSE if self.results[self.table.item].error else Place.RESULT)

    @flow
    async def action_back(self) -> None:
        """Clear the marks, or with none close the order."""
        if self._marked:
            self.view.marked.clear()
            self.redraw()
        else:
            await self.close_job()
