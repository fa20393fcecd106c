"""The app's wiring, and the only file that knows every screen. All but the first load late."""

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from textual.binding import Binding
from textual.screen import Screen
from textual.theme import BUILTIN_THEMES

from screens.home.screen import HomeScreen
from screens.runtime.settings import Settings
from screens.runtime.theme import THEMES, sixteen_colour_themes, theme_name
from screens.widgets.keys import KEYS, key_name
from screens.widgets.page import Page
from screens.work.places import Section
from screens.work.window import Window
from store.folder import DataFolder

if TYPE_CHECKING:
    from screens.work.job import Job

# Each of job.py's places: the module and class of its screen.
_PAGES = {
    "question": ("screens.consultation.question", "QuestionScreen"),
    "review": ("screens.consultation.review", "ReviewScreen"),
    "result": ("screens.result.screen", "ResultScreen"),
    "analyse": ("screens.analysis.form", "AnalyseScreen"),
    "tags": ("screens.orders.tags", "TagsScreen"),
}
# Each section: the module and function that opens it.
_SECTIONS = {
    Section.IMPORT: ("screens.importing.source", "open_import"),
    Section.ORDERS: ("screens.orders.list", "open_orders"),
    Section.REFERENCE: ("screens.admin.tables", "open_reference"),
    Section.HELP: ("screens.help.screen", "open_help"),
}


def _loaded(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


class TwtuiApp(Window):
    """The window with its theme, keys and palette. It is its own `Navigator`."""

    TITLE = "twtui"
    ENABLE_COMMAND_PALETTE = False
    CSS_PATH = "app.tcss"
    BINDINGS = [
        Binding(KEYS["quit"], "quit", "Quit", id="quit", priority=True),
        Binding(KEYS["palette"], "palette", "List every key", id="palette", priority=True),
        Binding(KEYS["more"], "more", "List every key, outside a text field", id="more"),
        Binding(KEYS["interrupt"], "quit", "Quit", id="interrupt"),
    ]

    def __init__(self, folder: DataFolder, settings: Settings, *, consult: bool = False) -> None:
        super().__init__(folder, settings, self)
        self._consult = consult
        for theme in (*THEMES, *sixteen_colour_themes(BUILTIN_THEMES)):
            self.register_theme(theme)
        self.theme = theme_name(settings)

    def get_default_screen(self) -> Screen[Any]:
        """The home screen."""
        return HomeScreen(consult=self._consult)

    def on_mount(self) -> None:
        """Apply the user's own keys."""
        if self.settings.keys:
            self.set_keymap(self.settings.keys)
            # In a text field, Textual would drop an action by its default key before remapping it.
            self._bindings.apply_keymap(self.settings.keys)

    def page_for(self, job: "Job") -> Page:
        """The screen for the job's place."""
        page: Page = _loaded(*_PAGES[job.place])(job)
        return page

    async def visit(self, section: Section, topic: str = "") -> None:
        """Open a section above the present screen, at a `topic` if one is given."""
        await _loaded(*_SECTIONS[section])(self, *filter(None, [topic]))

    def load_screens(self) -> None:
        """Import every screen, which the first one does without."""
        for place in (*_PAGES.values(), *_SECTIONS.values()):
            _loaded(*place)

    async def action_quit(self) -> None:
        """Keep unsaved work as drafts and quit. If it cannot be kept, ask first."""
        self.start(self._quit())

    async def _quit(self) -> None:
        from screens.widgets.dialogs import confirm

        lost = self.session.keep_drafts()
        if not lost or await confirm(self, "Quit and lose work?", lost, "Quit anyway", "Stay"):
            self.exit()

    def farewell(self) -> list[str]:
        """What to print once the app has closed: any crash, and that a draft was kept."""
        kept = "Your unsaved work is kept as a draft; twtui will offer to resume it."
        return [line for line in (self.crash_report, self.session.has_drafts and kept) if line]

    def action_palette(self) -> None:
        """List every action that can be taken now, and take the one that is chosen."""
        if isinstance(self.screen, Page):
            self.start(self._palette(self.screen))

    def action_more(self) -> None:
        """Open the palette, by the key that works only outside a text field."""
        self.action_palette()

    async def _palette(self, page: Page) -> None:
        from screens.widgets.dialogs import Picker

        own = {each.id for each in type(page).BINDINGS if isinstance(each, Binding)}
        actions = {
            each.tooltip or each.description: (key_name(each.key), f"screen.{each.action}")
            for each in sorted(page.commands(), key=lambda each: each.id not in own)
        }
        units = "us" if self.session.show.system == "si" else "si"
        theme = "light" if self.settings.theme == "dark" else "dark"
        actions[f"Show {units.upper()} units"] = "", f"prefer('units', '{units}')"
        actions[f"Use the {theme} theme"] = "", f"prefer('theme', '{theme}')"
        actions["Quit"] = page.key_of("quit"), "quit"
        keys = {name: shown for name, (shown, _) in actions.items()}
        picker = Picker("Actions", list(actions), keys.__getitem__, described_first=True)
        if chosen := await self.ask(picker):
            _, action = actions[chosen]
            await self.run_action(action)

    def action_prefer(self, setting: str, value: str) -> None:
        """Change the units or the theme, for this window only."""
        setattr(self.settings, setting, value)
        self.theme = theme_name(self.settings)
        if job := self.session.job:
            job.order.context = replace(job.context, show=self.session.show)
        self.page.redraw()
