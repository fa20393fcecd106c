"""The form for one record, checked as it is typed."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.pictures.charts import curve_chart
from screens.runtime.actions import flow
from screens.runtime.theme import BAD, GOOD, MUTED
from screens.widgets.dialogs import confirm
from screens.widgets.form import Form, Row
from screens.widgets.lines import Pane
from screens.widgets.page import key
from screens.widgets.text import BLANK, wrapped
from twtui.model.errors import InvalidEntry
from twtui.model.text import sentence
from twtui.reference.record import Record
from twtui.reference.records import TABLES

_PRICES = ("value", "bar", "tube", "flange")


def curve_lines(
    model: type[Record], name: str, text: str, width: int, height: int
) -> list[Content]:
    """The plot of a value, if it is a curve of two or more sound points."""
    points = model.curve_in(name, text)
    title = (
        f"{sentence(name.replace('_', ' '))} "
        f"[{model.unit_of(name).removeprefix('°C: ')}] against °C"
    )
    return curve_chart(title, points, width, height) if len(points) > 1 else []


class EditorScreen(AdminPage):
    BINDINGS = [
        key("enter", "accept", "Next field"),
        key("f5", "stage", "Stage", "Stage this record; Ctrl+S then saves"),
    ]
    BAR = ("stage", "save", "accept", "back")

    def __init__(
        self, staging: Staging, table_name: str, old_key: str | None, cells: dict[str, str]
    ) -> None:
        super().__init__(
            staging,
            f"{table_name.capitalize()} · {f'editing {old_key}' if old_key else 'new record'}",
        )
        self.table_name, self.old_key, self.model = table_name, old_key, TABLES[table_name]
        self._guide = Pane(self._guidance)
        self.form = Form(self._edited, self._guide.redraw, value_width=120, classes="fit")
        self.form.styles.max_height = "40%"
        units = {name: self.model.unit_of(name) for name in self.model.model_fields}
        self._rows = [
            Row(name, name.replace("_", " ") + (f" [{unit}]" if unit else ""), cells.get(name, ""))
            for name, unit in units.items()
        ]
        self._original = {row.name: row.value for row in self._rows}

    def body(self) -> Iterable[Widget]:
        return self.form, self._guide

    def on_mount(self) -> None:
        self.form.fill(self._rows, "value" if self.old_key else "")

    def unsaved(self) -> str | None:
        return (
            "A record is being edited."
            if self.form.values() != self._original
            else super().unsaved()
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "discard"

    def _edited(self, edited: Row) -> None:
        for row in self.form.rows:
            if row.name == "placeholder" and edited.name in _PRICES:
                row.text = "no"  # a site's own figure is no placeholder
        self._validate(all_fields=False)

    def _validate(self, *, all_fields: bool) -> Record | None:
        record, problems = None, {}
        try:
            record = self.model.from_cells(self.form.values())
        except InvalidEntry as error:
            problems = {problem.field: sentence(problem.message) for problem in error.problems}
        for row in self.form.rows:
            row.error = problems.get(row.name, "") if row.text or all_fields else ""
        self._guide.redraw()
        return record

    def _guidance(self, width: int, height: int) -> list[Content]:
        if not self.form.rows:
            return []
        row = self.form.row
        lines = (
            [BLANK, *wrapped(row.error, width, BAD)]
            if row.error
            else [BLANK, *wrapped(self.model.hint_for(row.name), width, MUTED)]
        )
        if len(row.text) > self.form.input.size.width:
            lines += wrapped(row.text, width)[:3]
        room = min(height - len(lines), 18)
        return lines + (
            curve_lines(self.model, row.name, row.text, width, room) if room > 7 else []
        )

    def action_accept(self) -> None:
        if self.form.on_last:
            self.action_stage()
        else:
            self.form.action_move(1)

    async def _stage(self) -> bool:
        record = self._validate(all_fields=True)
        if record is None:
            self.form.focus_on(next((row.name for row in self.form.rows if row.error), ""))
            return False
        self.staging.stage(self.table_name, self.old_key, record)
        await self.app.pop_screen()
        self.app.page.redraw()
        self.app.page.say(
            "Staged. Ctrl+S saves; F9 discards." if self.staging.edits else "Nothing has changed.",
            GOOD,
        )
        return True

    @flow
    async def action_stage(self) -> None:
        await self._stage()

    @flow
    async def action_save(self) -> None:
        app = self.app
        if await self._stage() and self.staging.edits and isinstance(app.page, AdminPage):
            await app.page.save()

    @flow
    async def action_back(self) -> None:
        if self.form.values() == self._original or await confirm(
            self.app,
            "Leave this record?",
            "What you typed is not staged.",
            "Drop it",
            "Go on editing",
        ):
            await self.app.pop_screen()
