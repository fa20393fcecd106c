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
        """The topmost whole screen, under any dialogs."""
        return next(screen for screen in reversed(self.screen_stack) if isinstance(screen, Page))

    def complain(self, error: UserError) -> None:
        """Show why a flow stopped, on the message line."""
        self.page.say(str(error), BAD)

    def rescue(self) -> None:
        """Keep all unsaved work as drafts."""
        self.session.keep_drafts()


class WindowPage(Page):
    """A page that has a session, and a `topic` in the help."""

    if TYPE_CHECKING:
        app: Window

    BINDINGS = [key("help", "Help")]
    topic: ClassVar[str] = "start"

    @property
    def session(self) -> Session:
        """What the window keeps while screens come and go."""
        return self.app.session

    def help_topic(self) -> str:
        """The topic that the help opens at from here."""
        return self.topic

    @flow
    async def action_help(self) -> None:
        """Open the help."""
        await self.app.navigator.visit(Section.HELP, self.help_topic())
