"""The places of the app, and how a screen asks for one without knowing which screen it is."""

from enum import StrEnum
from typing import TYPE_CHECKING, Protocol

from screens.widgets.page import Page

if TYPE_CHECKING:
    from screens.work.job import Job


class Section(StrEnum):
    """The parts of the app that need no open order."""

    IMPORT = "import"
    ORDERS = "orders"
    REFERENCE = "reference"
    HELP = "help"


class Navigator(Protocol):
    """All that a screen may ask of the wiring in app.py."""

    def page_for(self, job: "Job") -> Page:
        """The screen for the job's place."""

    async def visit(self, section: Section, topic: str = "") -> None:
        """Open a section above the present screen, at a help topic or a reference table."""

    def load_screens(self) -> None:
        """Import every screen, which the first one does without."""
