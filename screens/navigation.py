"""Getting from the home screen into a piece of work, and between the screens of one."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import TYPE_CHECKING

from screens.admin.tables import open_reference
from screens.analysis.form import AnalyseScreen
from screens.consultation.question import QuestionScreen
from screens.consultation.review import ReviewScreen
from screens.flows import background
from screens.importing.source import open_import
from screens.job import Job
from screens.job_page import JobPage
from screens.orders.list import open_orders
from screens.orders.tags import TagsScreen
from screens.result.screen import ResultScreen
from screens.theme import WARN
from screens.widgets.dialogs import Choice, confirm
from store.drafts import Draft
from store.folder import StoreError
from store.orders import Orders
from twtui.design.questions import QUESTIONS
from twtui.model.entry import Entry
from twtui.model.text import counted
from twtui.reports.content import when

if TYPE_CHECKING:
    from screens.app import TwtuiApp

# Any other place is a question.
JobPage.screens = {
    "review": ReviewScreen,
    "result": ResultScreen,
    "analyse": AnalyseScreen,
    "tags": TagsScreen,
    "question": QuestionScreen,
}


async def _design(app: "TwtuiApp") -> None:
    await JobPage.open(app, Job(await app.session.context(), [Entry("design")]), "order")


async def _analyse(app: "TwtuiApp") -> None:
    await JobPage.open(
        app, Job(await app.session.context(), [Entry("check", ({"tag": "TW-1"},))]), "analyse"
    )


MENU: dict[str, Callable[["TwtuiApp"], Awaitable[None]]] = {
    "design": _design,
    "analyse": _analyse,
    "import": open_import,
    "orders": open_orders,
    "reference": open_reference,
}


async def offer_drafts(
    app: "TwtuiApp", waiting: tuple[list[tuple[Path, Draft]], list[str]]
) -> bool:
    """Offer each draft in turn. None is opened unasked, so a bad one cannot crash every start."""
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


def _describe(draft: Draft) -> str:
    question = QUESTIONS.get(draft.place)
    place = f'the question "{question.ask}"' if question else f"the {draft.place} screen"
    facts = (
        f"Order {draft.number}" if draft.number else "",
        draft.header.customer,
        draft.entries[draft.current].tag,
        counted(len(draft.entries), "tag"),
    )
    return f"{', '.join(filter(None, facts))}.\nLeft on {when(draft.saved_at)} at {place}."


async def _resume(app: "TwtuiApp", path: Path, draft: Draft) -> None:
    session, opened, trouble = app.session, None, ""
    if draft.number:
        try:
            opened = (await background(Orders(session.folder).history, draft.number)).revision(
                draft.revision
            )
        except StoreError as error:
            trouble = f"This will be saved as a new order. {error}"
    place = draft.place if draft.place in QUESTIONS or draft.place in JobPage.screens else "tags"
    await JobPage.open(app, Job.resumed(draft, opened, await session.context()), place)
    if trouble:
        app.page.say(trouble, WARN)
    # The old file goes only once this window has its own.
    if session.keep_draft() is None:
        session.drafts.discard(path)
