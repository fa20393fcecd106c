"""How each column of a tag list was read, to be corrected before it is imported."""

from collections.abc import Iterable
from dataclasses import replace

from textual.content import Content
from textual.widget import Widget

from screens.runtime.actions import background, flow
from screens.runtime.theme import BAD, GOOD, MUTED, STRONG, WARN
from screens.widgets.dialogs import Ask, Choice, Picker, confirm, with_progress
from screens.widgets.form import Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import line, wrapped
from screens.work.answering import ask_value
from screens.work.job import Job, Place
from screens.work.job_page import JobPage, open_job
from screens.work.saving import Message, difference_lines, save
from screens.work.unlocking import unlock
from screens.work.window import Window, WindowPage
from store.exchange import remembering
from store.orders import Orders
from store.reference import ReferenceStore
from twtui.intake.context import Context
from twtui.model.errors import InputError, UserError
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.order import Header
from twtui.model.text import counted, listed, quoted
from twtui.orders.revising import revised_results
from twtui.taglist.headings.meanings import CASE_FIELDS, RANGE_CASES
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.read import TagList, lacking
from twtui.taglist.sheet import format_unit
from twtui.taglist.source import Source
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare

# A column of a sheet, or the name of a field that none gives.
Item = Column | str
_ASIDE, _IN_CELLS = "set aside: it bears on no well", "as in the cells"
_FIELDS = [
    _ASIDE,
    *(name for name in COLUMNS if name != "unreadable"),
    *(f"{name} {case}" for name in CASE_FIELDS for case in (*RANGE_CASES, "upset")),
]


class ColumnsScreen(WindowPage):
    """What is missing or suspect comes first, then every other column."""

    topic = "import"
    BINDINGS = [
        key("accept", "Correct", "Correct how this column is read, or give a missing one"),
        key("task", "Check/design", "Switch between checking and designing these tags"),
        key("import", "Import", "Import the tags"),
        key("header", "Customer", "Name the customer, whose remembered headings apply"),
        key("remember", "Remember", "Remember these corrections for later imports"),
    ]
    BAR_ROWS = 2
    BAR = ("import", "accept", "task", "remember", "header", "back")

    def __init__(self, source: Source, context: Context) -> None:
        super().__init__()
        self.source, self.context = source, context
        self.layouts: list[Layout] = []
        self.found: TagList | None = None
        self.suspects: dict[str, str] = {}
        self._trouble = ""
        self._detail = Pane(self._detail_lines)
        self._detail.styles.height = 2
        self.table = Table(
            ("Heading", "Read as", "Unit", "First value"),
            self._cells,
            lambda _: self.action_accept(),
            self._detail.redraw,
        )

    def heading(self) -> tuple[str, str]:
        return f"Import · {self.source.name}", self.source.customer

    def body(self) -> Iterable[Widget]:
        return Pane(self._lead, classes="fit"), self.table, self._detail

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "remember" or bool(self.source.mapping)

    async def reread(self) -> None:
        """Read the sheets as they would now be imported."""
        source, reference = self.source, self.context.reference
        self.layouts = await background(source.layouts, reference)
        try:
            self.found, self._trouble = await background(source.read, reference), ""
        except InputError as error:
            problems = [each for layout in self.layouts for each in layout.problems]
            self.found, self._trouble = None, " ".join(problems) or str(error)
        self.suspects = {
            str(note.values["column"]): str(note.values["cause"])
            for entry in reversed(self.found.entries if self.found else ())
            for note in entry.notes
            if note.code == "unused_column"
        }
        columns = [c for each in self.layouts for c in each.columns if not c.is_result]
        # Forms repeat their labels on every sheet.
        shown: dict[object, Column] = {}
        for column in (column for column in columns if column.sample or column.meaning):
            shown.setdefault((column.label, column.meaning), column)
        ordered = sorted(shown.values(), key=lambda column: column.label not in self.suspects)
        self.table.fill([*lacking(self.layouts, source.task), *ordered])
        self.redraw()

    def _lead(self, width: int, height: int) -> list[Content]:
        source = self.source
        if self.found is None:
            return wrapped(self._trouble, width, BAD)
        work = "checked as existing wells" if source.task == "check" else "designed"
        lines = [line((f"{counted(len(self.found.entries), 'tag')}, to be {work}.", STRONG))]
        missing = [name for name in lacking(self.layouts, source.task) if name not in source.fill]
        said = {
            "Missing": [FIELDS[name].label.lower() for name in missing],
            "Suspect, so at best REVIEW": [quoted(label) for label in self.suspects],
        }
        for title, names in said.items():
            lines += wrapped(f"{title}: {listed(names)}.", width, WARN, most=2) if names else []
        notes = " ".join(self.found.left_out)
        return [*lines, *(wrapped(notes, width, MUTED, most=3) if notes else []), line()]

    def _cells(self, item: Item) -> tuple[str, ...]:
        if isinstance(item, str):
            given = self.source.fill.get(item, "")
            return "(all tags)" if given else "MISSING", FIELDS[item].label, "", given
        column, meaning = item, item.meaning
        if meaning is None:
            state = "units" if column.holds_units else "set aside" if column.chosen else "not used"
            return (
                column.label,
                "SUSPECT" if column.label in self.suspects else state,
                "",
                column.sample,
            )
        unit = meaning.unit or column.unit
        if FIELDS[meaning.field].kind in KINDS and not unit and column.sample:
            bare = is_bare(column.sample) and not (column.unit_column or format_unit(column.sample))
            unit = "MISSING" if bare else _IN_CELLS
        read_as = f"{FIELDS[meaning.field].label} {meaning.part or meaning.case}".strip()
        return column.label, read_as, unit, column.sample

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        item: Item | None = self.table.item
        text = "Enter corrects how this column is read."
        if isinstance(item, str):
            unknown = FIELDS[item].assumes(self.source.task)
            text = f"No column gives this ({unknown}). Enter gives one value for every tag."
        elif item and item.label in self.suspects:
            cause = self.suspects[item.label]
            text = f"Not used, though {cause}. Enter says which field it is, or sets it aside."
        return wrapped(text, width, MUTED, most=height) if item else []

    @flow
    async def action_task(self) -> None:
        self.source.task = "design" if self.source.task == "check" else "check"
        await self.reread()

    @flow
    async def action_header(self) -> None:
        row = Row("customer", FIELDS["customer"].label, self.source.customer)
        if values := await self.app.ask(Ask("Whose list is this?", "", [row])):
            self.source.customer = values["customer"]
            await self.reread()

    @flow
    async def action_accept(self) -> None:
        item: Item | None = self.table.item
        if isinstance(item, str):
            given = self.source.fill.get(item, "")
            text = await ask_value(self.app, "One value for every tag", item, self.context, given)
            if text is not None:
                self.source.fill = {n: t for n, t in (self.source.fill | {item: text}).items() if t}
        elif item and (choice := await self._choice(item)) is not None:
            self.source.mapping[item.label] = choice
        await self.reread()

    async def _choice(self, column: Column) -> str | None:
        """A field with any unit; nothing to set the column aside; None to leave it as it is."""
        name = await self.app.ask(
            Picker(
                f"Read {quoted(column.label)} as",
                _FIELDS,
                lambda name: FIELDS[name.split()[0]].label if name != _ASIDE else "",
            )
        )
        if name is None or name == _ASIDE:
            return name and ""
        if not (kind := KINDS.get(FIELDS[name.split()[0]].kind)):
            return name
        units = [_IN_CELLS, *dict.fromkeys(each.symbol for each in kind.units.values())]
        unit = await self.app.ask(
            Picker("Its unit, where neither heading nor cell gives one", units)
        )
        return unit and (name if unit == _IN_CELLS else f"{name} [{unit}]")

    @flow
    async def action_remember(self) -> None:
        source, store = self.source, ReferenceStore(self.session.folder)
        whom = source.customer or "the whole site"
        text = "\n".join(f"{h}: {field or 'set aside'}" for h, field in source.mapping.items())
        if await confirm(
            self.app, f"Remember for {whom}?", text, "Remember", "Go back"
        ) and await unlock(self.app):
            edits = remembering(await background(store.load), source.mapping, source.customer)
            snapshot = await background(store.save, edits, "Remembered from an import")
            self.context = replace(self.context, reference=snapshot.reference)
            self.say(f"Remembered {counted(len(edits), 'heading')} for {whom}.", GOOD)

    @flow
    async def action_import(self) -> None:
        if self.found is None:
            raise UserError(self._trouble)
        app, job, found = self.app, self.session.job, self.found
        if job is None:
            job = Job.new(self.context, found.entries, Header(self.source.customer))
            job.source = self.source
            await open_job(app, job, Place.TAGS, replacing=True)
            app.page.say(" ".join(found.left_out), WARN)
        elif await _may_replace(app, job, found):
            await self._replace(job, found)

    async def _replace(self, job: Job, found: TagList) -> None:
        """Put the file's tags in place of the open order's, and offer to save that."""
        app, before, name = self.app, job.order(), self.source.name
        entries, results = await with_progress(
            app,
            "Calculating",
            len(found.entries),
            lambda report: revised_results(before, found.entries, job.context, report),
        )
        job.take_entries(entries, f"the import of {name}", results)
        job.source, job.export_mark = self.source, min(map(str, found.exported_from), default="")
        await app.pop_screen()
        assert isinstance(app.page, JobPage)
        await app.page.go(Place.TAGS)
        message: Message | None = " ".join(found.left_out), WARN
        if job.stamp:
            after, lead = job.order(), " ".join((*found.left_out, "Against the order as it was:"))
            choice = Choice(
                f"Imported {name}",
                lambda width: difference_lines(lead, before, after, job.context.show, width),
                f"Save this as revision {(job.base or 0) + 1}",
                "Go on working, and save later",
            )
            if await app.ask(choice) == 0 and (message := await save(app, job, f"From {name}")):
                await app.page.reload()
        app.page.say(*message or ())


async def _may_replace(app: Window, job: Job, found: TagList) -> bool:
    """An export that others' revisions have overtaken would undo them, so the user is asked."""
    if not (job.stamp and found.exported_from):
        return True
    history = await background(Orders(app.session.folder).history, job.stamp.number)
    if (conflict := history.overtaken(found.exported_from)) is None:
        return True
    lead = f"This file is from an earlier revision, and {conflict} It would undo:"
    return await confirm(
        app,
        "Someone has saved since this export",
        lambda width: difference_lines(
            lead, conflict.base, conflict.theirs, job.context.show, width
        ),
        "Import it all the same",
        "Go back",
    )
