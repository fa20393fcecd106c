"""The first screen. It imports nothing numerical; that loads behind it."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.runtime.actions import background, flow
from screens.runtime.theme import ACCENT, HEADING, MUTED, WARN
from screens.widgets.keys import key
from screens.widgets.lines import Pane, Table
from screens.widgets.page import action_names
from screens.widgets.text import BLANK, cut, line, wrapped
from screens.work.places import Section
from screens.work.window import WindowPage
from twtui import __version__
from twtui.model.text import quoted, suggestion

_MENU = {
    "design": ("Design", "Answer questions, or say Unknown, and get a sound well"),
    "analyse": ("Analyse", "Check a well that exists, and see what would fix it"),
    "import": ("Import", "Check or design the tags of a spreadsheet or a PDF"),
    "orders": ("Orders", "Open, compare, print and export saved work"),
    "reference": ("Reference", "Materials, fluids, connections, prices and shop rules"),
    "help": ("Help", "What a thermowell is, and every field explained"),
    "quit": ("Quit", ""),
}
_EMBLEM = (
    "      ⣿⣿",
    "⣶⣶⣶⣶⣶⣶⣿⣿⣶⣶⣶⣶⣶⣶⣶⣦⣤⣤⣤⣤⣤⣤⣤⣤⣄⣀⣀⣀⣀⣀",
    "⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣀⣿",
    "⠛⠛⠛⠛⠛⠛⣿⣿⠛⠛⠛⠛⠛⠛⠛⠋⠉⠉⠉⠉⠉⠉⠉⠉⠁",
    "      ⠛⠛",
)
_TAGLINE = ("", "Thermowell design", "to ASME PTC 19.3 TW", "", "")


class HomeScreen(WindowPage):
    """The menu, and the offer of any unsaved work."""

    BINDINGS = [
        *(key(f"open('{name}')", label) for name, (label, _) in _MENU.items()),
        key("resume", "Resume", "Resume unsaved work"),
    ]
    # The menu shows the rest.
    BAR = ("resume", "help", "open_quit")

    def __init__(self, *, consult: bool) -> None:
        super().__init__()
        self._consult, self._has_drafts = consult, False
        self.menu = Table(
            (),
            lambda name: (self.key_of(f"open_{name}"), *_MENU[name]),
            self.action_open,
            classes="fit",
        )
        self.menu.items = list(_MENU)

    def heading(self) -> tuple[str, str]:
        """The screen's name, and the release."""
        return "Home", __version__

    def body(self) -> Iterable[Widget]:
        """The emblem, the menu and the small print."""
        yield Pane(self._emblem, classes="fit")
        yield self.menu
        yield Pane(self._small_print, classes="spaced")

    def _emblem(self, width: int, height: int) -> list[Content]:
        rows = zip(_EMBLEM, _TAGLINE, ("", HEADING, MUTED, "", ""), strict=True)
        return [
            BLANK,
            *(line("  ", (cut(art, 34), ACCENT), (text, style)) for art, text, style in rows),
            BLANK,
        ]

    def _small_print(self, width: int, height: int) -> list[Content]:
        texts = (
            "Verify the starter data against your code. No certification is claimed.",
            f"Data folder: {self.session.folder.root}",
        )
        return [each for text in texts for each in wrapped(text, width, MUTED, lead="  ")]

    def on_mount(self) -> None:
        """Show any complaints about the settings, and begin the session."""
        self.say(" ".join(self.app.settings.complaints), WARN)
        self.app.start(self._begin())

    async def _begin(self) -> None:
        """Offer unsaved work first. With none, the menu answers at once while the rest loads."""
        self._look_for_drafts()
        self.call_after_refresh(lambda: self.run_worker(self._load()))
        if self._has_drafts and await self._resume():
            return
        if self._consult:
            await self._open("design")

    async def _load(self) -> None:
        await self.session.ready()
        names = action_names()
        for name in self.app.settings.keys.keys() - names:
            self.say(
                f"In the settings, [keys] has no action {quoted(name)}. {suggestion(name, names)}",
                WARN,
            )

    def on_screen_resume(self) -> None:
        """Look for drafts again on coming back."""
        self._look_for_drafts()
        self.redraw()

    def _look_for_drafts(self) -> None:
        self._has_drafts = bool(self.session.folder.draft_files())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: there is no way back, and resuming needs a draft."""
        return action != "back" and (action != "resume" or self._has_drafts)

    def action_open(self, name: str) -> None:
        """Open one of the menu's entries."""
        self.say()
        if name == "help":
            self.action_help()
        else:
            self.app.start(self.app.action_quit() if name == "quit" else self._open(name))

    async def _open(self, name: str) -> None:
        self.say("Loading…", MUTED)
        await self.session.ready()
        from screens.work.job_page import start_job

        self.say()
        if name in ("design", "analyse"):
            await start_job(self.app, "design" if name == "design" else "check")
        else:
            await self.app.navigator.visit(Section(name))

    @flow
    async def action_resume(self) -> None:
        """Offer the unsaved work that other windows left."""
        await self._resume()

    async def _resume(self) -> bool:
        await self.session.ready()
        from screens.home.drafts import offer_drafts

        resumed = await offer_drafts(self.app, await background(self.session.drafts.waiting))
        self.on_screen_resume()
        return resumed
