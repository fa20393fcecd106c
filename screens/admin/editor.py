"""The form for one record, checked as it is typed."""

from collections.abc import Iterable
from functools import partial

from textual.content import Content
from textual.widget import Widget

from screens.admin.choices import RecordLink, fixed_choices
from screens.admin.curve import CurveScreen, curve_lines
from screens.admin.labels import label_with_unit, table_title
from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.runtime.actions import flow
from screens.runtime.theme import BAD, GOOD, MUTED, WARN
from screens.widgets.dialogs import Choice, Picker, confirm
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane
from screens.widgets.text import BLANK, wrapped
from store.drafts import StagedEdit
from twtui.model.errors import InputError, InvalidEntry
from twtui.model.text import listed, quoted, sentence, suggestion
from twtui.reference.records.base import Record
from twtui.reference.records.general import TABLES

# The rows that a form leaves for the guidance under it.
_LEAST_GUIDANCE = 4
_PRICES = ("value", "bar", "tube", "flange")


class EditorScreen(AdminPage):
    """The form for one record, which started as `cells`.

    What is `typed` since is kept in the draft. A record that it refers to is made in another such
    screen, which opens over this one.
    """

    BINDINGS = [
        key("accept", "Next", "Go to the next field, or open this curve"),
        key("stage", "Done", "Stage this record, to be saved with the others"),
        key("options", "List", "Choose from the list"),
        key("add", "New", "Make the record that this field refers to"),
    ]
    BAR = ("stage", "save", "options", "add", "accept", "back")

    def __init__(
        self,
        staging: Staging,
        table_name: str,
        old_key: str | None,
        cells: dict[str, str],
        typed: dict[str, str] | None = None,
    ) -> None:
        self._depth = len(staging.forms)
        what = f"editing {old_key}" if old_key else "new record"
        if self._depth:
            what += f", for the form in {table_title(staging.forms[-1].table)}"
        super().__init__(staging, f"{table_title(table_name)} · {what}")
        self.table_name, self.old_key, self.model = table_name, old_key, TABLES[table_name]
        self._guide = Pane(self._guidance)
        self._guide.styles.min_height = _LEAST_GUIDANCE
        self.form = Form(self._edited, self._moved, value_width=120)
        self._rows = [self._row(name, cells.get(name, "")) for name in self.model.model_fields]
        self._original = {row.name: row.value for row in self._rows}
        for row in self._rows:
            row.text = (typed or {}).get(row.name, row.text)
        self._note_typing({row.name: row.value for row in self._rows})

    def _row(self, name: str, text: str) -> Row:
        row = Row(name, label_with_unit(self.table_name, name), text)
        row.placeholder = "needed" if self.model.model_fields[name].is_required() else ""
        return row

    def body(self) -> Iterable[Widget]:
        """The form, and the guidance under it."""
        return self.form, self._guide

    def on_mount(self) -> None:
        """Fill the form with the record's values."""
        # The form takes all the height that it can use, and the guidance the rest.
        self.form.styles.height = "1000fr"
        self.form.styles.max_height = len(self._rows)
        self.form.fill(self._rows, "value" if self.old_key else "")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: options and adding need a row that has them."""
        if action in ("options", "add"):
            return bool(self.form.rows and (self._link() if action == "add" else self._options()))
        if action == "save":  # the form beneath is not finished
            return not self._depth
        return action not in ("discard", "affected")

    def _link(self, row: Row | None = None) -> RecordLink | None:
        """The link to another table that a row is; by default, the one in focus."""
        return RecordLink.of(self.table_name, self.form.values(), (row or self.form.row).name)

    def _options(self) -> list[str]:
        link = self._link()
        if link:
            return link.known(self.staging.tables)
        return fixed_choices(self.model, self.form.row.name)

    def _moved(self) -> None:
        self._redraw_guide()
        self.redraw_keys()

    def _redraw_guide(self) -> None:
        """Redraw the guidance, to which the form gives way if it is long."""
        if (width := self._guide.size.width) and self.form.rows:
            self._guide.styles.min_height = max(len(self._words(width)), _LEAST_GUIDANCE)
        self._guide.redraw()

    def _edited(self, edited: Row) -> None:
        for row in self.form.rows:
            if row.name == "placeholder" and edited.name in _PRICES:
                row.text = "no"  # a site's own figure is no placeholder
        self.say()
        self._validate(all_fields=False)
        self._note_typing(self.form.values())
        self.keep()

    def _note_typing(self, values: dict[str, str]) -> None:
        typed = StagedEdit(self.table_name, self.old_key or "", self._original, values)
        self.staging.forms[self._depth :] = [typed]

    def _validate(self, *, all_fields: bool) -> Record | None:
        record, problems = None, {}
        try:
            record = self.model.from_cells(self.form.values())
        except InvalidEntry as error:
            problems = {problem.field: sentence(problem.message) for problem in error.problems}
        for row in self.form.rows:
            row.error = problems.get(row.name, "") if row.text or all_fields else ""
        self._redraw_guide()
        return record

    def _guidance(self, width: int, height: int) -> list[Content]:
        if not self.form.rows:
            return []
        row = self.form.row
        lines = self._words(width)
        room = min(height - len(lines), 18)
        return lines + (
            curve_lines(self.model, row.name, row.text, width, room) if room > 7 else []
        )

    def _words(self, width: int) -> list[Content]:
        """The hint for the row in focus, and its text if the form cannot show all of it."""
        row, most = self.form.row, self.size.height // 4
        whole = wrapped(row.text, width, most=most) if self.form.is_cut else []
        return [BLANK, *self._hint(row, width), *whole]

    def _hint(self, row: Row, width: int) -> list[Content]:
        """What is wrong with the row, or else how it is written."""
        if row.error:
            return wrapped(row.error, width, BAD)
        hint, link = self.model.hint_for(row.name), self._link()
        if row.name == "value" and (meaning := self.form.values().get("meaning")):
            hint = f"{meaning}."
        pick, make = self.key_of("options"), self.key_of("add")
        if link and (missing := link.missing(row.text, self.staging.tables)):
            lacks = f"{quoted(missing[0])} is not in {table_title(link.table)}."
            return wrapped(f"{lacks} {make} makes it; {pick} lists what is.", width, WARN)
        if link:
            hint += f" {pick} lists those in {table_title(link.table)}; {make} makes a new one."
        elif words := self._options():
            hint = hint if words[-1] in hint else f"Type {listed(words, 'or')}. {hint}"
        return wrapped(hint.strip(), width, MUTED)

    @flow
    async def action_options(self) -> None:
        """Choose the field's value from its list."""
        row, link = self.form.row, self._link()
        if chosen := await self.app.ask(Picker(row.label, self._options())):
            self.form.set_text(row, link.with_name(row.text, chosen) if link else chosen)

    @flow
    async def action_add(self) -> None:
        """Make the record that the field refers to."""
        await self._make_referred()

    async def _make_referred(self) -> None:
        """Open a form for the record that the row in focus refers to."""
        if link := self._link():
            cells = link.new_cells(self.form.row.text, self.staging.tables)
            await self.app.push_screen(EditorScreen(self.staging, link.table, None, cells))

    def take_referred(self, table: str, name: str) -> None:
        """Name a record that was just made, in the row that it was made for."""
        for row in (self.form.row, *self.form.rows):
            if (link := self._link(row)) and link.table == table:
                self.form.focus_on(row.name)
                self.form.set_text(row, link.with_name(row.text, name))
                return

    async def _offer_missing(self) -> bool:
        """Offer to make the first record that the form names in vain. False if there is none."""
        for row in self.form.rows:
            link = self._link(row)
            if link and (missing := link.missing(row.text, self.staging.tables)):
                self.form.focus_on(row.name)
                title = f"{quoted(missing[0])} is not in {table_title(link.table)}"
                near = suggestion(missing[0], link.known(self.staging.tables))
                if await self.app.ask(Choice(title, near, "Make it now", "Go back")) == 0:
                    await self._make_referred()
                return True
        return False

    @flow
    async def action_accept(self) -> None:
        """Open a curve, go to the next field, or after the last stage the record."""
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
        try:
            self.staging.stage(self.table_name, self.old_key, record)
        except InputError:
            if await self._offer_missing():
                return False
            raise
        said = f"Staged. {self.key_of('save')} saves; {self.key_of('discard')} discards."
        app = self.app
        await self._leave()
        if isinstance(app.page, EditorScreen):
            app.page.take_referred(self.table_name, record.referred_to_as)
            said = f"{record.key} is staged in {table_title(self.table_name)}, to be saved too."
        app.page.redraw()
        app.page.say(said if self.staging.edits else "Nothing has changed.", GOOD)
        return True

    async def _leave(self) -> None:
        del self.staging.forms[self._depth :]
        await self.app.pop_screen()

    @flow
    async def action_stage(self) -> None:
        """Stage the record, to be saved with the others."""
        await self._stage()

    @flow
    async def action_save(self) -> None:
        """Stage the record, and save all that is staged."""
        app = self.app
        if await self._stage() and self.staging.edits and isinstance(app.page, AdminPage):
            await app.page.save()

    @flow
    async def action_back(self) -> None:
        """Leave the form, asking first if that would drop what was typed."""
        if self.form.values() == self._original or await confirm(
            self.app,
            "Leave this record?",
            "What you typed is not staged.",
            "Drop it",
            "Go on editing",
        ):
            await self._leave()
