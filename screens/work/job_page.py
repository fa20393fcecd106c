"""What the screens of an open order share: moving between them, the draft, saving and closing."""

from collections import Counter
from dataclasses import replace
from typing import ClassVar

from textual.timer import Timer

from screens.runtime.actions import flow
from screens.runtime.theme import BAD, GOOD, WARN
from screens.widgets.dialogs import Choice, Picker, confirm, with_progress
from screens.widgets.form import Form, Row
from screens.widgets.keys import key
from screens.work import saving, signing
from screens.work.answering import answer
from screens.work.exporting import export
from screens.work.job import Job, Place
from screens.work.notices import saved_notice
from screens.work.proposing import agreed
from screens.work.window import Window, WindowPage
from twtui.model.entry import Entry, Task
from twtui.model.errors import UserError
from twtui.model.methods import METHOD_TITLES
from twtui.model.reading import UNCONFIRMED, ColumnReading
from twtui.model.text import quoted
from twtui.orders.adoption import as_built
from twtui.orders.open_order import OpenOrder
from twtui.reports.control import signed_message
from twtui.reports.reading import guess_line
from twtui.units.wording import worded

# Typing is kept this long [s] after it pauses; an accepted answer is kept at once.
_DRAFT_DELAY = 0.5
_LARGE_ORDER = 300


async def _solve(app: Window, job: Job, *, every_tag: bool) -> None:
    if needed := [n for n in job.order.unsolved if every_tag or n == job.current]:
        await with_progress(
            app, "Calculating", len(needed), lambda report: job.order.solve(needed, report)
        )


async def _prepared(app: Window, job: Job, place: Place) -> "JobPage":
    """The screen for a place, with the results that it needs worked out."""
    if place in (Place.TAGS, Place.RESULT):
        await _solve(app, job, every_tag=place is Place.TAGS)
    order = job.order
    if order.needs_look_at_today:
        await with_progress(app, "Checking with today's tables", 1, lambda _: order.look_at_today())
    job.place = place
    page = app.navigator.page_for(job)
    assert isinstance(page, JobPage)
    return page


async def open_job(app: Window, job: Job, place: Place, *, replacing: bool = False) -> None:
    """Make a job the window's own, and show it at this place."""
    page = await _prepared(app, job, place)
    app.session.job = job
    await (app.switch_screen(page) if replacing else app.push_screen(page))
    page.keep()


async def start_job(app: Window, task: Task) -> None:
    """Open a new order at its first question, or at an empty form."""
    context = await app.session.context()
    if task == "design":
        await open_job(app, Job(OpenOrder(context, [Entry(task)])), Place.QUESTION)
    else:
        order = OpenOrder(context, [Entry(task, ({"tag": "TW-1"},))])
        await open_job(app, Job(order), Place.ANALYSE)


def _state_of(order: OpenOrder) -> str:
    """Whether the order is saved, and if so its revision's status, for the title bar."""
    if order.is_superseded:
        return "superseded, unsaved" if order.dirty else "superseded"
    if order.dirty:
        return "unsaved"
    return f"saved · {order.opened.status}" if order.opened else ""


class JobPage(WindowPage):
    """A screen of the open order."""

    BINDINGS = [
        key("save", "Save", "Save the order"),
        key("undo", "Undo", "Undo the last change"),
        key("redo", "Redo", "Redo what was undone"),
        key("export", "Export", "Export or print: PDF, xlsx, CSV, DXF, text"),
        key("sign", "Sign", "Sign this revision as checked or issued"),
        key("tags", "Tags", "List the order's tags"),
        key("add_tag", "Add tag", "Add another tag to the order"),
        key("recalculate", "Recalculate", "Recalculate with today's reference data"),
        key("header", "Customer", "Change the customer, the order's numbers or its practice"),
        key("set_aside", "Set aside", "Set a left-over column or note aside: it bears on no well"),
        key("confirm", "Confirm", "Show the guesses about the sheet, and confirm them"),
        key("fix", "Fix", "Find remedies"),
        key("design_anew", "Design anew", "Design anew, in place of the saved or chosen well"),
        key("method", "Method", "Change the method"),
        key("close", "Close", "Close the order"),
    ]
    section: ClassVar[str] = ""

    def __init__(self, job: Job) -> None:
        super().__init__()
        self.job = job
        self._draft_timer: Timer | None = None
        self._banner = self._followed = ""

    async def go(self, place: Place) -> None:
        """Show another of the order's screens in place of this one."""
        came_from = self.job.place
        self.job.drop_empty_cases()
        page = await _prepared(self.app, self.job, place)
        self.job.came_from = came_from
        await self.app.switch_screen(page)
        page.keep()

    def heading(self) -> tuple[str, str]:
        """The tag and the order; and its state, its method and the units."""
        job, stamp = self.job, self.job.order.stamp
        order = f"order {stamp.number} rev. {stamp.revision}" if stamp else ""
        tag = job.entry.tag if job.place != Place.TAGS else ""
        state = _state_of(job.order)
        left = " · ".join(filter(None, (self.section, tag, order, job.order.header.customer)))
        return left, " · ".join(
            filter(None, (state, job.context.method, job.context.show.system.upper()))
        )

    def keep(self, *, soon: bool = False) -> None:
        """Write the draft: now, or once typing has paused."""
        if self._draft_timer:
            self._draft_timer.stop()
        if soon or len(self.job.order.entries) > _LARGE_ORDER:
            self._draft_timer = self.set_timer(_DRAFT_DELAY, self._keep_now)
        else:
            self._keep_now()

    def _keep_now(self) -> None:
        if failure := self.session.keep_draft():
            self.say(failure, BAD)
        self.redraw_title()
        self.redraw_keys()

    def warn_if_outdated(self) -> None:
        """Warn over a superseded revision, and over results that were saved under other data."""
        order = self.job.order
        shown = range(len(order.entries)) if self.job.place is Place.TAGS else [self.job.current]
        banner, is_stale = saved_notice(order, shown, self.key_of("recalculate"))
        if banner or self.said == self._banner:
            self.say(banner, BAD if is_stale else WARN)
        self._banner = banner

    def take_answer(self, row: Row, form: Form) -> None:
        """Put the row's text into the job, and tell of any values that went with the old one."""
        followed = answer(row, form, self.job)
        message = followed and f"{followed} {self.key_of('undo')} undoes that."
        if self.job.has_let_go_of_well:
            message += f" This asks for a new well; {self.key_of('undo')} brings the old one back."
            message = message.strip()
        if message or self.said == self._followed:
            self.say(message, WARN)
        self._followed = message

    @property
    def open_guesses(self) -> list[ColumnReading]:
        """The guesses about the order's sheet, unless someone has confirmed them."""
        reading = self.job.order.reading
        return reading.guesses if reading and not reading.confirmed_by else []

    @property
    def chosen_tags(self) -> list[int]:
        """The tags that an action is for."""
        return [self.job.current]

    async def solve_all(self) -> None:
        """Work out every tag that has no result."""
        self.job.drop_empty_cases()
        await _solve(self.app, self.job, every_tag=True)

    async def solve_current(self) -> None:
        """Work out the current tag, if it has no result."""
        await _solve(self.app, self.job, every_tag=False)

    async def pick_option(self, form: Form) -> None:
        """Choose the focused field's answer from its list."""
        if not form.row.options:
            raise UserError(f"{form.row.label} has no list; type its value.")
        if chosen := await self.app.ask(Picker(form.row.label, form.row.options)):
            form.set_text(form.row, chosen)

    async def reload(self) -> None:
        """Show this place again after the job has changed under it."""
        came_from = self.job.came_from
        await self.go(self.job.place)
        self.job.came_from = came_from

    def bar(self) -> tuple[str, ...]:
        """The footer's actions, less those that work but do not matter in the order's state."""
        order, result = self.job.order, self.job.result
        matters = {
            "save": order.dirty,
            "sign": not (order.dirty or order.is_superseded),
            "set_aside": bool(result and result.verdict == "review"),
        }
        return tuple(action for action in self.BAR if matters.get(action, True))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered for the open order, its tag and its result."""
        result = self.job.result
        allowed = {
            "recalculate": self.job.order.opened is not None,
            "set_aside": bool(self.job.entry.left_over_places),
            "confirm": self.job.place in (Place.TAGS, Place.RESULT)
            and (
                bool(self.open_guesses)
                or any(e.awaits_confirmation for e in self.job.order.entries)
            ),
            "sign": self.job.place in (Place.TAGS, Place.RESULT),
            "design_anew": any(map(self.job.order.holds_well, self.chosen_tags)),
            "undo": bool(self.job.timeline.past),
            "redo": bool(self.job.timeline.future),
            "fix": bool(result and result.verdict == "fail"),
        }
        return allowed.get(action, True)

    @flow
    async def action_save(self) -> None:
        """Save the order."""
        await self.solve_all()
        if message := await saving.save(self.app, self.job):
            await self.reload()
            self.app.page.say(*message)

    @flow
    async def action_undo(self) -> None:
        """Undo the last change."""
        await self._travel(back=True)

    @flow
    async def action_redo(self) -> None:
        """Redo what was undone."""
        await self._travel(back=False)

    async def _travel(self, *, back: bool) -> None:
        if (what := self.job.travel(back=back)) is None:
            raise UserError(f"There is nothing to {'undo' if back else 'redo'}.")
        await self.reload()
        self.app.page.say(f"{'Undid' if back else 'Redid'} {what}.", GOOD)

    @flow
    async def action_recalculate(self) -> None:
        """Show what today's data would move, and offer to save that."""
        await self.solve_all()
        if message := await saving.recalculate(self.app, self.job):
            await self.reload()
            self.app.page.say(*message)

    @flow
    async def action_export(self) -> None:
        """Export or print the order as it is now."""
        await self.solve_all()
        await export(self.app, self.job.order.snapshot())

    @flow
    async def action_sign(self) -> None:
        """Sign this revision as checked or issued."""
        await self.solve_all()
        order = self.job.order
        if (signed := await signing.sign(self.app, order.snapshot())) and order.opened:
            order.opened = replace(order.opened, signatures=signed.signatures)
            self.redraw_title()
            self.say(signed_message(signed), GOOD)

    @flow
    async def action_header(self) -> None:
        """Change the customer, the order's numbers or its practice."""
        if await saving.edit_header(self.app, self.job):
            await self.reload()

    @flow
    async def action_edit(self) -> None:
        """Open the current tag's answers: the review for a design, else the form."""
        await self.go(Place.REVIEW if self.job.entry.task == "design" else Place.ANALYSE)

    @flow
    async def action_fix(self) -> None:
        """Show the current tag's remedies."""
        if self.job.place != Place.RESULT:
            await self.go(Place.RESULT)
        await self.app.screen.run_action("tab('Options')")

    @flow
    async def action_design_anew(self) -> None:
        """Design the chosen tags anew, in place of their saved or chosen wells."""
        await self.solve_all()
        job, order = self.job, self.job.order.copy()
        for n in filter(order.holds_well, self.chosen_tags):
            order.let_go(n)
        if agreement := await agreed(self.app, job.order, order, "Design anew", asked_anew=True):
            job.take(agreement.order, "designing anew")
            await (self.go(Place.RESULT) if job.place is Place.REVIEW else self.reload())
            self.app.page.say(agreement.message or "Designing anew has changed no well.", GOOD)

    @flow
    async def action_set_aside(self) -> None:
        """Ask which left-over column or note bears on no well, and set it aside."""
        entry = self.job.entry
        cells = {n.values.get("column"): str(n.values.get("cell")) for n in entry.notes}
        cells |= {each.place: each.text for each in entry.left_over}
        title = "Which column or note bears on none of this order's wells?"
        holders = Counter(
            place for each in self.job.order.entries for place in each.left_over_places
        )

        def describe(place: str) -> str:
            return (f"in {holders[place]} tags: " if holders[place] > 1 else "") + cells[place]

        if column := await self.app.ask(Picker(title, entry.left_over_places, describe)):
            self.job.set_aside(column)
            await self.reload()
            self.app.page.say(f"{quoted(column)} is set aside, in every tag.", GOOD)

    @flow
    async def action_confirm(self) -> None:
        """Show the guesses about the order's sheet, and confirm them if the user agrees."""
        shown = [guess_line(each) for each in self.open_guesses]
        notes = (
            note
            for entry in self.job.order.entries
            for note in entry.notes
            if note.code == UNCONFIRMED
        )
        shown = shown or list(dict.fromkeys(worded(note, self.job.context.show) for note in notes))
        if await confirm(
            self.app, "Are these guesses right?", "\n".join(shown), "Confirm them", "Go back"
        ):
            self.job.confirm_guesses()
            await self.reload()
            self.app.page.say("The guesses are confirmed.", GOOD)

    @flow
    async def action_tags(self) -> None:
        """List the order's tags."""
        await self.go(Place.TAGS)

    @flow
    async def action_add_tag(self) -> None:
        """Ask what kind of tag to add, and add it."""
        job = self.job
        options = (
            "Design a new well",
            "Design one, starting from this tag's answers",
            "Check an existing well",
            "Check one, starting from this tag's values",
        )
        choice = await self.app.ask(Choice("Add a tag", "", *options))
        if choice is not None:
            carried = job.entry if choice in (1, 3) else None
            await self.add_tag(designed=choice in (0, 1), carried=carried)

    async def add_tag(self, *, designed: bool, carried: Entry | None) -> None:
        """Add a tag to design or to check, with any `carried` values, and open it."""
        job = self.job
        if carried and job.result and not designed:
            carried = as_built(carried, job.result, job.context.show)
        entry = Entry("design" if designed else "check", carried.rows if carried else ({},))
        job.add(entry.with_texts({"tag": job.order.free_tag()}))
        job.question = "order"
        if not designed:
            await self.go(Place.ANALYSE)
        else:
            await self.go(Place.REVIEW if carried else Place.QUESTION)

    @flow
    async def action_method(self) -> None:
        """Ask for another method, and work the order out under it."""
        method = await self.app.ask(
            Picker("Method for this order", list(METHOD_TITLES), METHOD_TITLES.__getitem__)
        )
        if method and method != self.job.context.method:
            self.job.remember("the change of method")
            self.job.order.set_context(replace(self.job.context, method=method))
            await self.reload()

    @flow
    async def action_close(self) -> None:
        """Close the order."""
        await self.close_job()

    async def close_job(self) -> None:
        """Close the order, first asking what is to become of any unsaved changes."""
        session, message = self.session, None
        if self.job.order.dirty:
            choice = await self.app.ask(
                Choice(
                    "Close the order",
                    "It has unsaved changes.",
                    "Save it",
                    "Keep it as a draft",
                    "Discard the changes",
                )
            )
            if choice is None:
                return
            if choice == 0:
                await self.solve_all()
                if not (message := await saving.save(self.app, self.job)):
                    return
            elif choice == 1:
                if failure := session.keep_draft():
                    raise UserError(failure)
                session.leave_draft()
        session.drop_draft()
        session.job = None
        await self.app.pop_screen()
        if message:
            self.app.page.say(*message)
