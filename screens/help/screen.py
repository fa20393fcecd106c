"""The help screen."""

from collections.abc import Iterable

from textual.binding import Binding
from textual.containers import Horizontal
from textual.widget import Widget

from screens.help.topics import TOPICS, search, topic_lines
from screens.widgets.inputs import Finder
from screens.widgets.keys import key
from screens.widgets.lines import WIDE, Pane, Table
from screens.work.window import Window, WindowPage


async def open_help(app: Window, topic: str) -> None:
    """Open the help at a topic."""
    await app.push_screen(HelpScreen(topic))


class HelpScreen(WindowPage):
    """The topics, filtered as one types, beside the chosen one's text."""

    BINDINGS = [
        Binding("pagedown", "scroll(1)", "Scroll", id="scroll", priority=True),
        key("help", ""),  # it closes the help, as Back does, so it is not listed
        Binding("pageup", "scroll(-1)", priority=True),
    ]
    BAR = ("back", "scroll")

    def __init__(self, topic: str) -> None:
        super().__init__()
        self.text = Pane(
            lambda width, _: (
                topic_lines(self.table.item, min(width, 84), self.app.settings.keys)
                if self.table.items
                else []
            ),
            classes="side",
        )
        self.table: Table = Table(
            (),
            lambda name: (TOPICS[name].title,),
            moved=lambda: self.text.redraw(to_top=True),
            empty="Nothing found.",
        )
        self.table.items, self.table.cursor = list(TOPICS), list(TOPICS).index(topic)
        self.finder = Finder(
            self.table, lambda query: self.table.fill(search(query), 0), "Type to search"
        )

    def heading(self) -> tuple[str, str]:
        """The screen's name."""
        return "Help", ""

    def body(self) -> Iterable[Widget]:
        """The topics, beside the chosen one's text."""
        yield Horizontal(self.finder, self.text)

    def on_resize(self) -> None:
        """Widen the list of topics in a wide window."""
        self.finder.styles.width = 38 if self.size.width >= WIDE else 25

    def action_help(self) -> None:
        """Close the help, by the key that opened it."""
        self.action_back()

    def action_scroll(self, pages: int) -> None:
        """Scroll the topic's text by so many pages."""
        self.text.action_page(pages)
