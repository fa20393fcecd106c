"""Opening the import screen on a tag list that the user names or pastes."""

from screens.importing.asking import ask_for_document
from screens.importing.columns import ColumnsScreen
from screens.importing.finishing import order_to_merge_into
from screens.runtime.actions import background
from screens.work.window import Window
from twtui.intake.context import Context
from twtui.orders.merging import OF_EXISTING_WELLS
from twtui.taglist.source import Source


async def open_import(app: Window, again: str = "") -> None:
    """Ask for a file; or, `again`, go back to the one that the open order came from."""
    job = app.session.job
    context = job.context if job else await app.session.context()
    last = job.last_import if job and again else None
    source = last.source if last else await _ask(app, context)
    if source:
        if job:
            source.customer = job.order.header.customer
        if job and again:
            source.confirmed_by = job.order.reading.confirmed_by if job.order.reading else ""
        screen = ColumnsScreen(source, context, order_to_merge_into(job, source) if job else None)
        await screen.reread()
        await app.push_screen(screen)


async def _ask(app: Window, context: Context) -> Source | None:
    """The tag list that the user names or pastes: to be checked if it has wells, else designed."""
    if (document := await ask_for_document(app, "Import a tag list")) is None:
        return None
    source = Source(document.name, document.sheets)
    layouts = await background(source.layouts, context.reference)
    fields = {meaning.field for layout in layouts for _, meaning in layout.known}
    source.task = "check" if fields.intersection(OF_EXISTING_WELLS) else "design"
    return source
