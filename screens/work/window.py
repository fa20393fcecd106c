"""The app as its screens see it, and a page within it."""

from typing import TYPE_CHECKING, ClassVar

from screens.runtime.actions import FlowApp, flow
from screens.runtime.settings import Settings
from screens.runtime.theme import BAD
from screens.widgets.keys import key
from screens.widgets.page import Page
from screens.work.places import Navigator, Section
from screens.work.session import Session
from store.folder import DataFolder
from twtui.model.errors import UserError


class Window(FlowApp):
    """One user's window: its session, the page on top, and the way to other places."""

    def __init__(self, folder: DataFolder, settings: Settings, navigator: Navigator) -> None:
        super().__init__(settings)
        self.navigator = navigator
        self.session = Session(folder, settings, navigator.load_screens)

    @property
    def page(self) -> Page:
        return next(screen for screen in reversed(self.screen_stack) if isinstance(screen, Page))

    def complain(self, error: UserError) -> None:
        self.page.say(str(error), BAD)

    def rescue(self) -> None:
        self.session.keep_drafts()


class WindowPage(Page):
    """A page that has a session, and a `topic` in the help."""

    if TYPE_CHECKING:
        app: Window

    BINDINGS = [key("help", "Help")]
    topic: ClassVar[str] = "start"

    @property
    def session(self) -> Session:
        return self.app.session

    def help_topic(self) -> str:
        return self.topic

    @flow
    async def action_help(self) -> None:
        await self.app.navigator.visit(Section.HELP, self.help_topic())
