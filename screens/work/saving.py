"""Saving the open order, also when a colleague has saved it first."""

from collections.abc import Sequence
from dataclasses import replace

from textual.content import Content

from screens.runtime.actions import background
from screens.runtime.theme import GOOD, MUTED, STRONG
from screens.widgets.dialogs import Ask, Choice, with_progress
from screens.widgets.fields import field_row
from screens.widgets.form import Row
from screens.widgets.text import BLANK, table, wrapped
from screens.work.job import Job
from screens.work.window import Window
from store.database import Missing, NewerFormat
from store.folder import Damaged
from store.orders import Conflict, Orders
from twtui.model.errors import UserError
from twtui.model.fields import ORDER_FIELDS
from twtui.model.order import Order
from twtui.model.text import listed
from twtui.orders.provenance import recalculated
from twtui.reference.records.practice import Practice
from twtui.reports.differences import HEADINGS, differences, summary
from twtui.units.display import Display

Message = tuple[str, str]
_MOST_SHOWN = 500


def difference_lines(
    lead: str, before: Order, after: Order, show: Display, width: int
) -> Sequence[Content]:
    found = differences(before, after, show)
    rows = (
        table([HEADINGS, *found[:_MOST_SHOWN]], width)
        if found
        else wrapped("Nothing differs.", width, MUTED)
    )
    more = (
        wrapped(f"And {len(found) - _MOST_SHOWN} more.", width, MUTED)
        if len(found) > _MOST_SHOWN
        else []
    )
    brief = [
        each for text in summary(before, after).sentences() for each in wrapped(text, width, STRONG)
    ]
    return [*wrapped(lead, width), *(brief if found else []), BLANK, *rows, *more]


async def edit_header(app: Window, job: Job) -> bool:
    async def check(values: dict[str, str]) -> None:
        job.context.reference.practice_for(asked=values["practice"])

    rows = [field_row(name, job.text(name), "design", job.context) for name in ORDER_FIELDS]
    names = listed(job.context.reference.all(Practice), "or")
    lead = f"The practice is now {job.context.practice}. Naming another ({names}) designs anew."
    values = await app.ask(Ask("Who is this order for?", lead, rows, check))
    if values:
        job.remember("the customer and practice")
        job.set_header(values)
        return True
    return False


async def save(app: Window, job: Job, note: str = "") -> Message | None:
    """Save as a new order, or as a revision with a note. Returns what to tell the user."""
    stamp = job.stamp
    if stamp is None:
        return await _store(app, job, job.order(), "")
    if not job.dirty and stamp.revision == job.base:
        return f"Order {stamp.number} is already saved as it is.", GOOD
    answer = await app.ask(
        Ask(
            f"Save order {stamp.number} as revision {(job.base or 0) + 1}",
            "",
            [Row("note", "What changed, and why", note)],
        )
    )
    return await _store(app, job, job.order(), answer["note"]) if answer else None


async def recalculate(app: Window, job: Job) -> Message | None:
    """Show what today's data would move, and offer that as a new revision."""
    old, context = job.order(), await app.session.context()
    new = await with_progress(
        app,
        "Recalculating",
        len(old.entries),
        lambda report: recalculated(old, context.reference, context.show, report),
    )
    lead = "With today's reference data and calculation, and every well as it stands:"
    dialog = Choice(
        "Recalculate",
        lambda width: difference_lines(lead, old, new, context.show, width),
        "Save this as a new revision",
        "Leave the order as it is",
    )
    if await app.ask(dialog) != 0:
        return None
    message = await _store(app, job, new, "Recalculated")
    if message:
        job.context = replace(job.context, reference=context.reference)
    return message


async def _store(app: Window, job: Job, order: Order, note: str) -> Message | None:
    orders = Orders(app.session.folder)
    number, base = job.stamp.number if job.stamp else None, job.base or 0
    while True:
        try:
            saved = await (
                background(orders.revise, order, number, base, note, job.export_mark)
                if number
                else background(orders.create, order, note)
            )
            break
        except Conflict as conflict:
            assert conflict.theirs.stamp is not None
            choice = await _resolve(app, conflict)
            if choice not in (0, 1):
                return None
            number, base = None if choice else number, conflict.theirs.stamp.revision
        except (Damaged, Missing, NewerFormat) as error:
            if (
                not number
                or await app.ask(
                    Choice("Cannot save", str(error), "Save as a new order", "Go back")
                )
                != 0
            ):
                raise UserError(f"Not saved; your work is still here. {error}") from None
            number = None
        except UserError as error:
            raise UserError(
                f"Not saved; your work is still here, and {app.page.key_of('export')} exports it. "
                f"{error}"
            ) from None
    assert saved.stamp is not None
    job.take_saved(saved, saved.stamp.revision)
    app.session.drop_draft()
    return f"Saved as order {saved.stamp.number}, revision {saved.stamp.revision}.", GOOD


async def _resolve(app: Window, conflict: Conflict) -> int | None:
    stamp = conflict.theirs.stamp
    assert stamp is not None
    lead = f"{conflict}{f' Their note: {stamp.note}.' if stamp.note else ''} They changed:"
    return await app.ask(
        Choice(
            "Someone else saved first",
            lambda width: difference_lines(
                lead, conflict.base, conflict.theirs, app.session.show, width
            ),
            f"Save mine as revision {stamp.revision + 1}; theirs stays as "
            f"revision {stamp.revision}",
            "Save mine as a new order; this one stays theirs",
            "Go back without saving",
        )
    )
