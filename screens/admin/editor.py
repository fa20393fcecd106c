"""The form for one record, checked as it is typed."""

from collections.abc import Iterable
from functools import partial

from textual.content import Content
from textual.widget import Widget

from screens.admin.curve import CurveScreen, curve_lines
from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.runtime.actions import flow
from screens.runtime.theme import BAD, GOOD, MUTED
from screens.widgets.dialogs import confirm
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane
from screens.widgets.text import BLANK, wrapped
from store.drafts import StagedEdit
from twtui.model.errors import InvalidEntry
from twtui.model.text import sentence
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES

_PRICES = ("value", "bar", "tube", "flange")


class EditorScreen(AdminPage):
    """A record that started as `cells`. What is `typed` since is kept in the draft."""

    BINDINGS = [
        key("accept", "Next field"),
        key("stage", "Done", "Stage this record, to be saved with the others"),
    ]
    BAR = ("stage", "save", "accept", "back")

    def __init__(
        self,
        staging: Staging,
        table_name: str,
        old_key: str | None,
        cells: dict[str, str],
        typed: dict[str, str] | None = None,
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
        for row in self._rows:
            row.text = (typed or {}).get(row.name, row.text)

    def body(self) -> Iterable[Widget]:
        return self.form, self._guide

    def on_mount(self) -> None:
        self.form.fill(self._rows, "value" if self.old_key else "")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action not in ("discard", "affected")

    def _edited(self, edited: Row) -> None:
        for row in self.form.rows:
            if row.name == "placeholder" and edited.name in _PRICES:
                row.text = "no"  # a site's own figure is no placeholder
        self._validate(all_fields=False)
        self._note_typing(self.form.values())
        self.keep()

    def _note_typing(self, values: dict[str, str]) -> None:
        typed = StagedEdit(self.table_name, self.old_key or "", self._original, values)
        self.staging.typed = typed if values != self._original else None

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
            lines += wrapped(row.text, width, most=3)
        room = min(height - len(lines), 18)
        return lines + (
            curve_lines(self.model, row.name, row.text, width, room) if room > 7 else []
        )

    @flow
    async def action_accept(self) -> None:
        row = self.form.row
        if self.model.is_curve(row.name):
            changed = partial(self.form.set_text, row)
            await self.app.push_screen(CurveScreen(self.staging, self.model, row, changed))
        elif self.form.on_last:
            await self._stage()
        else:
            self.form.action_move(1)

    async def _stage(self) -> bool:
        record = self._validate(all_fields=True)
        if record is None:
            self.form.focus_on(next((row.name for row in self.form.rows if row.error), ""))
            return False
        self.staging.stage(self.table_name, self.old_key, record)
        self.staging.typed = None
        staged = f"Staged. {self.key_of('save')} saves; {self.key_of('discard')} discards."
        app = self.app
        await app.pop_screen()
        app.page.redraw()
        app.page.say(staged if self.staging.edits else "Nothing has changed.", GOOD)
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
            self.staging.typed = None
            await self.app.pop_screen()
