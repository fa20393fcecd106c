"""Offering the unsaved work that other windows left."""

from pathlib import Path

from screens.runtime.actions import background
from screens.runtime.theme import WARN
from screens.widgets.dialogs import Choice, confirm
from screens.work.job import Job
from screens.work.job_page import open_job
from screens.work.places import Section
from screens.work.window import Window
from store.drafts import EditsDraft, LeftDraft, OrderDraft
from store.folder import StoreError
from store.orders import Orders
from twtui.design.questions import QUESTIONS
from twtui.model.text import counted
from twtui.reports.content import when


async def offer_drafts(app: Window, waiting: tuple[list[LeftDraft], list[str]]) -> bool:
    """Offer each draft in turn, and return whether one was resumed.

    None is opened unasked, so a bad one cannot crash every start.
    """
    drafts, messages = waiting
    app.page.say(" ".join(messages), WARN)
    for n, (path, draft) in enumerate(drafts, 1):
        title = "Resume unsaved work?" + (f" ({n} of {len(drafts)})" if len(drafts) > 1 else "")
        choice = await app.ask(Choice(title, _describe(draft), "Resume", "Not now", "Discard it"))
        if choice == 0:
            await _resume(app, path, draft)
            return True
        if choice is None:
            break
        if choice == 2 and await confirm(
            app, "Discard this work?", _describe(draft), "Discard it for good", "Keep it"
        ):
            app.session.drafts.discard(path)
    return False


def _describe(draft: OrderDraft | EditsDraft) -> str:
    if isinstance(draft, EditsDraft):
        typed = f", and a record of {draft.typed.table} half typed" if draft.typed else ""
        staged = counted(len(draft.staged), "staged change")
        return f"The reference tables: {staged}{typed}.\nLeft on {when(draft.saved_at)}."
    question = QUESTIONS.get(draft.place)
    place = f'the question "{question.ask}"' if question else f"the {draft.place} screen"
    facts = (
        f"Order {draft.number}" if draft.number else "",
        draft.header.customer,
        draft.entries[draft.current].tag,
        counted(len(draft.entries), "tag"),
    )
    return f"{', '.join(filter(None, facts))}.\nLeft on {when(draft.saved_at)} at {place}."


async def _resume(app: Window, path: Path, draft: OrderDraft | EditsDraft) -> None:
    session = app.session
    if isinstance(draft, EditsDraft):
        session.resumed_edits = draft
        await app.navigator.visit(Section.REFERENCE)
    else:
        await _resume_order(app, draft)
    # The old file goes only once this window has its own.
    if session.keep_drafts() is None:
        session.drafts.discard(path)


async def _resume_order(app: Window, draft: OrderDraft) -> None:
    session, opened, trouble = app.session, None, ""
    if draft.number:
        try:
            opened = (await background(Orders(session.folder).history, draft.number)).revision(
                draft.revision
            )
        except StoreError as error:
            trouble = f"This will be saved as a new order. {error}"
    job = Job.resumed(draft, opened, await session.context())
    await open_job(app, job, job.place)
    if trouble:
        app.page.say(trouble, WARN)
