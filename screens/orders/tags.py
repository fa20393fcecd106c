"""The table of an order's tags."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.result.summary import verdict_lines
from screens.runtime.actions import flow
from screens.runtime.theme import STRONG
from screens.widgets.dialogs import confirm
from screens.widgets.inputs import Finder
from screens.widgets.lines import Pane, Table
from screens.widgets.page import key
from screens.widgets.text import line
from screens.work.job import Job, Place
from screens.work.job_page import JobPage
from screens.work.places import Section
from twtui.model.errors import UserError
from twtui.model.text import folded, has_words
from twtui.reports import content


class TagsScreen(JobPage):
    section, topic = "Tags", "orders"
    BINDINGS = [
        key("enter", "accept", "Open", "Open this tag's result"),
        key("f6", "edit", "Change", "Change this tag"),
        key("ctrl+e", "columns", "Columns", "Go back to how the imported file's columns are read"),
        key("ctrl+y", "remove", "Remove", "Remove this tag"),
    ]
    BAR = (
        "accept",
        "fix",
        "set_aside",
        "edit",
        "columns",
        "save",
        "export",
        "back",
        "add_tag",
        "header",
        "method",
    )

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._detail = Pane(self._detail_lines)
        self._detail.styles.height = 3
        self.table = Table(
            content.SUMMARY_HEADINGS,
            self._cells,
            lambda _: self.action_accept(),
            self._moved,
            "No tag matches.",
        )
        self.table.narrow = 5

    def body(self) -> Iterable[Widget]:
        yield Pane(
            lambda width, _: [line((content.tally(list(filter(None, self.job.results))), STRONG))],
            classes="fit",
        )
        yield Finder(self.table, self._find, "Type to filter by tag or verdict")
        yield self._detail

    def on_mount(self) -> None:
        self.table.fill(range(len(self.job.entries)), self.job.current)
        self.warn_if_outdated()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return (
            bool(self.job.source)
            if action == "columns"
            else super().check_action(action, parameters)
        )

    @flow
    async def action_columns(self) -> None:
        await self.app.navigator.visit(Section.IMPORT, "again")

    def _cells(self, index: int) -> tuple[str, ...]:
        result = self.job.results[index] if index < len(self.job.results) else None
        return content.summary_row(result, self.job.context.show) if result else ("…",)

    def _find(self, text: str) -> None:
        words = folded(text).split()
        texts = (f"{result.tag} {result.verdict}" if result else "" for result in self.job.results)
        self.table.fill([n for n, each in enumerate(texts) if has_words(each, words)], 0)

    def _moved(self) -> None:
        if self.table.items:
            self.job.select(self.table.item)
        self._detail.redraw()
        self.redraw_keys()

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        result = self.job.result
        return (
            verdict_lines(result, self.job.context.show, width)[:height]
            if result and self.table.items
            else []
        )

    @flow
    async def action_accept(self) -> None:
        if self.table.items:
            await self.go(
                Place.ANALYSE if self.job.result and self.job.result.error else Place.RESULT
            )

    @flow
    async def action_remove(self) -> None:
        if len(self.job.entries) == 1:
            raise UserError("An order needs at least one tag.")
        if await confirm(self.app, "Remove this tag?", self.job.entry.tag, "Remove it", "Keep it"):
            self.job.remove()
            await self.reload()

    @flow
    async def action_back(self) -> None:
        await self.close_job()
