"""Making an order of a tag list that has been read, or merging it into the open one."""

from screens.runtime.actions import background
from screens.runtime.theme import WARN
from screens.widgets.dialogs import confirm
from screens.work.comparing import choose
from screens.work.job import Import, Job, Place
from screens.work.job_page import JobPage, open_job
from screens.work.proposing import agreed
from screens.work.saving import save
from screens.work.window import Window
from store.orders import Orders
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders.merging import CannotMerge, merged, merged_again, merged_reading
from twtui.orders.open_order import OpenOrder
from twtui.orders.revising import from_other_orders, replaced
from twtui.reports.differences import Comparison
from twtui.taglist.read import TagList
from twtui.taglist.source import Source

_REPLACE = "Replace instead: drop all that the file does not give"
_ALL_THE_SAME = "Import it all the same"


async def import_tags(app: Window, source: Source, found: TagList, context: Context) -> None:
    """Open the tags as a new order, or merge them into the open one."""
    job = app.session.job
    if job is None:
        order = OpenOrder.new(context, list(found.entries), Header(source.customer))
        order.reading = found.reading
        job = Job(order, last_import=Import(source, OpenOrder(order.context, []), found.entries))
        await open_job(app, job, Place.TAGS, replacing=True)
        app.page.say(" ".join(found.left_out), WARN)
    elif await _may_import(app, job, found):
        await _into_open_order(app, job, source, found)


def order_to_merge_into(job: Job, source: Source) -> OpenOrder:
    """The open order; or, for a file that is read again, the order as it was before that file."""
    last = job.last_import
    return last.into if last and last.source is source else job.order


async def _into_open_order(app: Window, job: Job, source: Source, found: TagList) -> None:
    """Merge the tags into the open order. A file that is read again replaces what it gave."""
    before, last = job.order.copy(), job.last_import
    into = order_to_merge_into(job, source).copy()
    try:
        imported = merged(into, found.entries)
    except CannotMerge as error:
        if not await confirm(app, "This file cannot be merged", str(error), _REPLACE, "Go back"):
            return
        into, imported = OpenOrder(before.context, []), replaced(before, found.entries)
    is_again = last is not None and last.source is source
    entries = imported
    if last and is_again:
        entries = replaced(before, merged_again(last.entries, imported, before.entries))
    step = Import(source, into, imported)
    if (said := await _take(app, job, before, entries, step, found)) is None:
        return
    await app.pop_screen()
    await _show_tags(app, " ".join((said, *found.left_out)))
    if before.stamp or not is_again:
        await _offer_next_step(app, job, before, source, found)


async def _take(
    app: Window, job: Job, before: OpenOrder, entries: list[Entry], step: Import, found: TagList
) -> str | None:
    """Give the order these entries, if the user agrees. Returns what to say of that."""
    after, name = before.copy(), step.source.name
    after.take_entries(entries)
    after.export_mark = min(map(str, found.exported_from), default="")
    # An export of the order says nothing new of the sheet that its tags came from.
    if found.reading.guesses or not found.exported_from:
        after.reading = merged_reading(step.into.reading, found.reading)
    if (agreement := await agreed(app, before, after, f"Import {name}")) is None:
        return None
    job.take(agreement.order, f"the import of {name}")
    job.last_import = step
    if before.entries == job.order.entries:
        return "No tag has changed."
    undo = f"{app.page.key_of('undo')} undoes that."
    return " ".join(filter(None, (f"Imported {name}.", agreement.message, undo)))


async def _show_tags(app: Window, message: str) -> None:
    assert isinstance(app.page, JobPage)
    await app.page.go(Place.TAGS)
    app.page.say(message, WARN)


async def _offer_next_step(
    app: Window, job: Job, before: OpenOrder, source: Source, found: TagList
) -> None:
    """Show what the import has changed, and offer to save that, or to replace rather than merge."""
    saving = f"Save this as revision {(before.base or 0) + 1}"
    options = [saving] if before.stamp else []
    options.append("Go on working, and save later")
    replacement = replaced(before, found.entries)
    if job.last_import and job.last_import.into.entries and replacement != job.order.entries:
        options.append(_REPLACE)
    comparison = await background(
        Comparison.of, before.snapshot(), job.order.snapshot(), job.context.show
    )
    lead = " ".join((*found.left_out, "Against the order as it was:"))
    choice = await choose(app, f"Imported {source.name}", lead, comparison, *options)
    chosen = None if choice is None else options[choice]
    if chosen == saving and (message := await save(app, job, f"From {source.name}")):
        assert isinstance(app.page, JobPage)
        await app.page.reload()
        app.page.say(*message)
    elif chosen == _REPLACE:
        step = Import(source, OpenOrder(before.context, []), replacement)
        if said := await _take(app, job, before, replacement, step, found):
            await _show_tags(app, said)
            await _offer_next_step(app, job, before, source, found)


async def _may_import(app: Window, job: Job, found: TagList) -> bool:
    """Whether to go on: an export of another order, or an overtaken one, needs the user's word."""
    stamp = job.order.stamp
    if not (stamp and found.exported_from):
        return True
    if warning := from_other_orders(found.exported_from, stamp.number):
        title = "This file is from another order"
        if not await confirm(app, title, warning, _ALL_THE_SAME, "Go back"):
            return False
    history = await background(Orders(app.session.folder).history, stamp.number)
    if (conflict := history.overtaken(found.exported_from)) is None:
        return True
    options = ("Go back", _ALL_THE_SAME)
    choice = await choose(
        app,
        "Someone has saved since this export",
        f"This file is from an earlier revision, and {conflict} It would undo:",
        Comparison.of(conflict.base, conflict.theirs, job.context.show),
        *options,
    )
    return choice == options.index(_ALL_THE_SAME)
