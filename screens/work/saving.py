"""Saving the open order, also when a colleague has saved it first."""

from dataclasses import replace

from screens.runtime.actions import background
from screens.runtime.theme import GOOD
from screens.widgets.dialogs import Ask, Choice, with_progress
from screens.widgets.fields import field_row
from screens.widgets.form import Row
from screens.work.comparing import choose
from screens.work.job import Job
from screens.work.window import Window
from store.database import Missing, NewerFormat
from store.folder import Damaged, StoreError
from store.orders import Conflict, Orders
from twtui.model.errors import UserError
from twtui.model.fields import ORDER_FIELDS
from twtui.model.order import Order
from twtui.model.text import listed
from twtui.orders.provenance import recalculated
from twtui.reference.records.practice import Practice
from twtui.reports.differences import Comparison

# What to tell the user, and its style.
Message = tuple[str, str]


async def edit_header(app: Window, job: Job) -> bool:
    """Ask for the order's customer, numbers and practice. Returns whether they were given."""

    async def check(values: dict[str, str]) -> None:
        job.context.reference.practice_for(asked=values["practice"])

    rows = [field_row(name, job.text(name), "design", job.context) for name in ORDER_FIELDS]
    names = listed(job.context.reference.all(Practice), "or")
    lead = f"The practice is now {job.context.practice}. Naming another ({names}) designs anew."
    values = await app.ask(Ask("Who is this order for?", lead, rows, check))
    if values:
        job.remember("the customer and practice")
        job.order.set_header(values)
        return True
    return False


async def save(app: Window, job: Job, note: str = "") -> Message | None:
    """Save as a new order, or as a revision with a note. Returns what to tell the user."""
    order, stamp = job.order, job.order.stamp
    if stamp is None:
        return await _store(app, job, order.snapshot(), "")
    if not order.dirty and not order.is_superseded:
        return f"Order {stamp.number} is already saved as it is.", GOOD
    if not await _may_undo_later_revisions(app, job):
        return None
    answer = await app.ask(
        Ask(
            f"Save order {stamp.number} as revision {(order.base or 0) + 1}",
            "",
            [Row("note", "What changed, and why", note)],
        )
    )
    return await _store(app, job, order.snapshot(), answer["note"]) if answer else None


async def _may_undo_later_revisions(app: Window, job: Job) -> bool:
    """Whether to save from this revision, though that undoes those which came after it."""
    order = job.order
    if not (order.is_superseded and order.opened and order.stamp):
        return True
    lead = f"You are saving from revision {order.stamp.revision}, but {order.base} is the latest."
    options = "Go back without saving", f"Save all the same; revision {order.base} stays on record"
    title = "This revision is superseded"
    try:
        history = await background(Orders(app.session.folder).history, order.stamp.number)
        comparison = Comparison.of(order.opened, history.revision(order.base), job.context.show)
    except StoreError as error:
        return await app.ask(Choice(title, f"{lead} {error}", *options)) == 1
    return await choose(app, title, f"{lead} That would undo:", comparison, *options) == 1


async def recalculate(app: Window, job: Job) -> Message | None:
    """Show what today's data would move, and offer that as a new revision."""
    old, context = job.order.snapshot(), await app.session.context()
    new = await with_progress(
        app,
        "Recalculating",
        len(old.entries),
        lambda report: recalculated(old, context.reference, context.show, report),
    )
    choice = await choose(
        app,
        "Recalculate",
        "With today's reference data and calculation, and every well as it stands:",
        Comparison.of(old, new, context.show),
        "Save this as a new revision",
        "Leave the order as it is",
    )
    if choice != 0 or not await _may_undo_later_revisions(app, job):
        return None
    message = await _store(app, job, new, "Recalculated")
    if message:
        job.order.context = replace(job.context, reference=context.reference)
    return message


async def _store(app: Window, job: Job, order: Order, note: str) -> Message | None:
    orders = Orders(app.session.folder)
    number, base = job.order.stamp.number if job.order.stamp else None, job.order.base or 0
    while True:
        try:
            saved = await (
                background(orders.revise, order, number, base, note, job.order.export_mark)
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
    job.order.take_saved(saved, saved.stamp.revision)
    job.timeline.typing = None
    app.session.drop_draft()
    return f"Saved as order {saved.stamp.number}, revision {saved.stamp.revision}.", GOOD


async def _resolve(app: Window, conflict: Conflict) -> int | None:
    stamp = conflict.theirs.stamp
    assert stamp is not None
    lead = f"{conflict}{f' Their note: {stamp.note}.' if stamp.note else ''} They changed:"
    return await choose(
        app,
        "Someone else saved first",
        lead,
        Comparison.of(conflict.base, conflict.theirs, app.session.show),
        f"Save mine as revision {stamp.revision + 1}; theirs stays as revision {stamp.revision}",
        "Save mine as a new order; this one stays theirs",
        "Go back without saving",
    )
