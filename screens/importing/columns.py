"""How each column of a tag list was read, to be confirmed or corrected before it is imported."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath

from textual.content import Content
from textual.widget import Widget

from screens.importing.asking import ask_for_document
from screens.importing.correcting import correct, give_unit
from screens.importing.findings import LineState, ReadingLine, Urgency, findings, unreadable
from screens.importing.finishing import import_tags
from screens.importing.pages import PagesScreen
from screens.runtime.actions import background, flow
from screens.runtime.theme import BAD, GOOD, MUTED, STRONG, WARN
from screens.widgets.dialogs import Ask, confirm
from screens.widgets.form import Row
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.text import cut, line, wrapped
from screens.work.unlocking import unlock
from screens.work.window import WindowPage
from store.exchange import remembering
from store.folder import user_name
from store.reference import ReferenceStore
from twtui.intake.context import Context
from twtui.model.errors import InputError, UserError
from twtui.model.fields import FIELDS
from twtui.model.text import counted
from twtui.orders.merging import CannotMerge, merged
from twtui.orders.open_order import OpenOrder
from twtui.reports.reading import guess_count
from twtui.taglist.documents.files import NamedSheets
from twtui.taglist.read import TagList
from twtui.taglist.sheet import Sheet
from twtui.taglist.source import Source

# A long remark must leave room for the headings.
_SAMPLE = 32
_LEAST_HEADING = 24
# The cells of a row that go to the cursor, gaps, scroll bar and the shortest example.
_FRAME = 20
_LEAST_DETAIL = 3


class ColumnsScreen(WindowPage):
    """The columns of a tag list as they were read: problems first, then guesses, then the rest."""

    topic = "import"
    BINDINGS = [
        key("accept", "Correct", "Correct how this column is read, or give a missing one"),
        key("confirm", "Confirm", "Confirm all the guesses that are shown"),
        key("next_problem", "Next", "Go to the next problem, or else the next guess"),
        key("import", "Import", "Import the tags"),
        key("join", "Join", "Join a line list, a stream table or another list of these tags"),
        key("grid", "Grid", "Show the grid of cells that was found on the PDF's pages"),
        key("mark", "Mark", "Mark this column, to give several one unit"),
        key(
            "unit",
            "Unit",
            "Give one unit to the marked columns, or to all that lack this one's",
        ),
        key("undo", "Undo", "Undo the last correction"),
        key("task", "Check/design", "Switch between checking and designing these tags"),
        key("header", "Customer", "Name the customer, whose remembered headings apply"),
        key("remember", "Remember", "Remember the corrections and confirmations for later imports"),
    ]
    BAR = (
        *("confirm", "import", "grid", "accept", "join", "next_problem", "unit"),
        *("undo", "remember", "task"),
    )

    def __init__(self, source: Source, context: Context, into: OpenOrder | None = None) -> None:
        super().__init__()
        self.source, self.context, self.into = source, context, into
        self.found: TagList | None = None
        self.lines: list[ReadingLine] = []
        self._marked: set[str] = set()
        self._earlier: list[Source] = []
        self._trouble = ""
        self._beside_heading = 0
        self._detail = Pane(self._detail_lines, classes="fit")
        self.table = Table(
            ("Heading", "Example", "Read as", "State"),
            self._cells,
            lambda _: self.action_accept(),
            self._detail.redraw,
        )
        self.table.loose = (1,)

    def heading(self) -> tuple[str, str]:
        """The files that are being imported, and their customer."""
        names = (PurePath(self.source.name).name, *(each.name for each in self.source.joined))
        return f"Import · {' + '.join(names)}", self.source.customer

    def body(self) -> Iterable[Widget]:
        """What is left to settle, the columns, and the chosen one's reason."""
        return Pane(self._lead, classes="fit"), self.table, self._detail

    @property
    def _guesses(self) -> int:
        """How many guesses wait to be confirmed."""
        return sum(each.state == LineState.GUESS for each in self.lines)

    @property
    def _printed(self) -> list[tuple[str, Sheet]]:
        """The sheets that came from PDFs, each with its file's name."""
        own = NamedSheets(PurePath(self.source.name).name, self.source.sheets)
        sheets = (
            (file.name, sheet) for file in (own, *self.source.joined) for sheet in file.sheets
        )
        return [(name, sheet) for name, sheet in sheets if sheet.printed and sheet.rows]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: each needs something in the reading to act on."""
        possible = {
            "remember": bool(self.source.mapping or self.source.confirmed_by),
            "confirm": bool(
                self.found and self.found.reading.guesses and not self.source.confirmed_by
            ),
            "next_problem": any(each.urgency < Urgency.SETTLED for each in self.lines),
            "unit": bool(self._marked) or any(each.lacks_unit for each in self.lines),
            "grid": bool(self._printed),
            "undo": bool(self._earlier),
        }
        return possible.get(action, True)

    async def reread(self) -> None:
        """Read the sheets as they would now be imported."""
        shown = {each.label for each in self.found.reading.guesses} if self.found else None
        self.found, self.lines, self._trouble = await background(
            _read, self.source, self.context, self.into
        )
        guesses = {each.label for each in self.found.reading.guesses} if self.found else set()
        # A correction may lead to new guesses, which nobody has seen yet.
        if self.source.confirmed_by and shown is not None and guesses - shown:
            self.source.confirmed_by = ""
            return await self.reread()
        read_as_width = max((len(each.read_as) for each in self.lines), default=0)
        state_width = max((len(each.state) for each in self.lines), default=0)
        self._beside_heading = _FRAME + read_as_width + state_width
        self.table.fill(self.lines)
        return self.redraw()

    def _lead(self, width: int, height: int) -> list[Content]:
        """The lines over the table: what importing would do, and what is left to settle."""
        if self.found is None:
            return wrapped(self._trouble, width, BAD)
        work = "checked as existing wells" if self.source.task == "check" else "designed"
        if self.into and self.into.entries:
            work = "merged into the open order: what the file does not give stays"
        lines = [line((f"{counted(len(self.found.entries), 'tag')}, to be {work}.", STRONG))]
        problems = sum(each.is_problem for each in self.lines)
        how = "Enter corrects it"
        if problems > 1:
            how = f"Enter corrects one, {self.key_of('next_problem')} goes to the next"
        said = [f"{counted(problems, 'problem')}: {how}."] if problems else []
        if self._guesses:
            said.append(f"{guess_count(self._guesses)}: {self.key_of('confirm')} confirms all.")
        if self._guesses and self._printed:
            said.append(f"First hold the PDF against its grid: {self.key_of('grid')} shows it.")
        if said:
            lines += wrapped(" ".join(said), width, WARN, most=2)
        else:
            lines.append(line((f"No problems to settle: {self.key_of('import')} imports.", GOOD)))
        notes = " ".join(self.found.left_out)
        return [
            *lines,
            *(wrapped(notes, width, MUTED, most=self.size.height // 4) if notes else []),
            line(),
        ]

    def _cells(self, item: ReadingLine) -> tuple[str, ...]:
        """The table's cells for one line."""
        mark = "* " if item.label in self._marked else ""
        room = max(self.table.size.width - self._beside_heading, _LEAST_HEADING) - len(mark)
        label = mark + item.label_within(room)
        return label, cut(item.sample, _SAMPLE).rstrip(), item.read_as, item.state

    def _detail_lines(self, width: int, height: int) -> list[Content]:
        """The chosen line's reason in full. The table gives way to a long one."""
        item: ReadingLine | None = self.table.item
        if item is None:
            return []
        style = WARN if item.is_problem else MUTED
        lines = wrapped(item.detail, width, style, most=self.size.height // 2)
        return [*lines, *[line()] * (_LEAST_DETAIL - len(lines))]

    def _copy_of_source(self) -> Source:
        """The source as it is now, for undo to go back to."""
        return replace(self.source, mapping=dict(self.source.mapping), fill=dict(self.source.fill))

    async def _changed(self, before: Source) -> None:
        """Read again after a step that can be undone, and go to the first open problem."""
        if before != self.source:
            self.say()
            self._earlier.append(before)
            self._marked.clear()
            await self.reread()
            if self.lines and self.lines[0].is_problem:
                self.table.fill(self.lines, 0)

    @flow
    async def action_undo(self) -> None:
        """Undo the last correction."""
        before = self._earlier.pop()
        self.source.become(before)
        self.found = None
        await self.reread()
        self.say("Undone.")

    @flow
    async def action_confirm(self) -> None:
        """Confirm all the guesses, in the user's name."""
        before, count = self._copy_of_source(), self._guesses
        self.source.confirmed_by = user_name()
        await self._changed(before)
        self.say(f"{guess_count(count)} confirmed.", GOOD)

    @flow
    async def action_join(self) -> None:
        """Ask for another document about these tags, and read it with the list."""

        def check(document: NamedSheets) -> None:
            self.source.with_document(document).read(self.context.reference)

        before, title = self._copy_of_source(), "Join a line list, a stream table or another list"
        if document := await ask_for_document(self.app, title, check):
            self.source.joined = self.source.with_document(document).joined
            # A file of the same name may have taken the place of one that was confirmed.
            self.source.confirmed_by = ""
            await self._changed(before)

    @flow
    async def action_grid(self) -> None:
        """Show the grid that was found on each page of a PDF."""
        await self.app.push_screen(PagesScreen(self._printed))

    def action_next_problem(self) -> None:
        """Go to the next problem, or with none to the next guess."""
        problems = [n for n, each in enumerate(self.lines) if each.is_problem]
        places = problems or [
            n for n, each in enumerate(self.lines) if each.urgency < Urgency.SETTLED
        ]
        self.table.fill(self.lines, next((n for n in places if n > self.table.cursor), places[0]))

    def action_mark(self) -> None:
        """Mark this column or unmark it, and go to the next."""
        if item := self.table.item:
            self._marked ^= {item.label}
            self.table.action_move(1)
            self.redraw_keys()

    @flow
    async def action_unit(self) -> None:
        """Give one unit to the marked columns, or to all of this kind that lack one."""
        before = self._copy_of_source()
        lacking = [each for each in self.lines if each.lacks_unit]
        like = self.table.item if self.table.item in lacking else next(iter(lacking), None)
        marked = [each for each in self.lines if each.label in self._marked]
        await give_unit(
            self.app,
            self.source,
            marked or [each for each in lacking if _kind(each) == _kind(like)],
            self.lines,
        )
        await self._changed(before)

    @flow
    async def action_task(self) -> None:
        """Switch between checking and designing these tags."""
        before = self._copy_of_source()
        self.source.task = "design" if self.source.task == "check" else "check"
        await self._changed(before)

    @flow
    async def action_header(self) -> None:
        """Ask for the customer, whose remembered headings then apply."""
        before = self._copy_of_source()
        row = Row("customer", FIELDS["customer"].label, self.source.customer)
        if values := await self.app.ask(Ask("Whose list is this?", "", [row])):
            self.source.customer = values["customer"]
            await self._changed(before)

    @flow
    async def action_accept(self) -> None:
        """Correct how the chosen line is read."""
        before = self._copy_of_source()
        if item := self.table.item:
            await correct(self.app, self.source, item, self.lines, self.context)
            await self._changed(before)
            if any(
                each.label == item.label and each.state == LineState.DOUBT for each in self.lines
            ):
                aside = self.key_of("set_aside")
                self.say(f"If this doubt is unfounded, import, then press {aside} on the tag.")

    @flow
    async def action_remember(self) -> None:
        """Keep the corrections and confirmations for later imports."""
        if self.found is None:
            raise UserError(self._trouble)
        source, reading = self.source, self.found.reading
        store = ReferenceStore(self.session.folder)
        whom = source.customer or "the whole site"
        said = [f"{heading}: {field or 'set aside'}" for heading, field in source.mapping.items()]
        if reading.confirmed_by:
            said.append(f"{guess_count(len(reading.guesses))}, for sheets with these headings")
        wanted = await confirm(
            self.app, f"Remember for {whom}?", "\n".join(said), "Remember", "Go back"
        )
        if wanted and await unlock(self.app):
            edits = remembering(
                await background(store.load), source.mapping, source.customer, reading
            )
            snapshot = await background(store.save, edits, "Remembered from an import")
            self.context = replace(self.context, reference=snapshot.reference)
            self.say(f"Remembered {counted(len(edits), 'heading')} for {whom}.", GOOD)

    @flow
    async def action_back(self) -> None:
        """Leave, asking first if that would lose corrections that no open order holds."""
        job, source = self.session.job, self.source
        is_imported = job and job.last_import and job.last_import.source is source
        is_at_stake = bool(source.mapping or source.fill or source.joined) and not is_imported
        if not is_at_stake or await confirm(
            self.app, "Leave without importing?", "Your corrections are dropped.", "Leave", "Stay"
        ):
            await self.app.pop_screen()

    @flow
    async def action_import(self) -> None:
        """Import the tags as they are now read."""
        if self.found is None:
            raise UserError(self._trouble)
        await import_tags(self.app, self.source, self.found, self.context)


def _kind(item: ReadingLine | None) -> str:
    """The kind of quantity that a line's column is read as; nothing if it gives no field."""
    meaning = item.column.meaning if item and item.column else None
    return FIELDS[meaning.field].kind if meaning else ""


def _read(
    source: Source, context: Context, into: OpenOrder | None
) -> tuple[TagList | None, list[ReadingLine], str]:
    """The list, its lines, and why it cannot be read if it cannot."""
    try:
        found = source.read(context.reference)
    except InputError as error:
        layouts = source.layouts(context.reference)
        problems = [each for layout in layouts for each in layout.problems]
        return None, unreadable(layouts), " ".join(problems) or str(error)
    return found, findings(source, _as_merged(found, into), context), ""


def _as_merged(found: TagList, into: OpenOrder | None) -> TagList:
    """The file's tags with what the open order gives them, which is then not missing."""
    if into is None:
        return found
    try:
        tags = {entry.tag.casefold() for entry in found.entries}
        entries = [each for each in merged(into, found.entries) if each.tag.casefold() in tags]
    except CannotMerge:
        return found
    has_new_tags = bool(tags - {entry.tag.casefold() for entry in into.entries})
    return replace(found, entries=entries, missing=found.missing if has_new_tags else [])
