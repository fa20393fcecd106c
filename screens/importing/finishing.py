"""Making an order of a tag list that has been read, or putting it into the open one."""

from screens.runtime.actions import background
from screens.runtime.theme import WARN
from screens.widgets.dialogs import Choice, confirm, with_progress
from screens.work.job import Job, Place
from screens.work.job_page import JobPage, open_job
from screens.work.saving import Message, difference_lines, save
from screens.work.window import Window
from store.orders import Orders
from twtui.intake.context import Context
from twtui.model.order import Header
from twtui.orders.revising import revised_results
from twtui.taglist.read import TagList
from twtui.taglist.source import Source


async def import_tags(app: Window, source: Source, found: TagList, context: Context) -> None:
    """Open the tags as a new order, or as the open one's next state."""
    job = app.session.job
    if job is None:
        job = Job.new(context, found.entries, Header(source.customer))
        job.source, job.reading = source, found.reading
        await open_job(app, job, Place.TAGS, replacing=True)
        app.page.say(" ".join(found.left_out), WARN)
    elif await _may_replace(app, job, found):
        await _replace(app, job, source, found)


async def _replace(app: Window, job: Job, source: Source, found: TagList) -> None:
    """Put the file's tags in place of the open order's, and offer to save that."""
    before, name = job.order(), source.name
    entries, results = await with_progress(
        app,
        "Calculating",
        len(found.entries),
        lambda report: revised_results(before, found.entries, job.context, report),
    )
    job.take_entries(entries, f"the import of {name}", results)
    job.source, job.export_mark = source, min(map(str, found.exported_from), default="")
    # An export of the order says nothing new of the sheet that its tags came from.
    if found.reading.guesses or not found.exported_from:
        job.reading = found.reading
    await app.pop_screen()
    assert isinstance(app.page, JobPage)
    await app.page.go(Place.TAGS)
    replaced = f"These tags replace the earlier ones; {app.page.key_of('undo')} undoes that."
    is_same = list(before.entries) == job.entries
    message: Message | None = " ".join(found.left_out) if is_same else replaced, WARN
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
