"""The frame of every screen: title, body, message line and a bar of keys that can be clicked."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.dom import DOMNode
from textual.screen import Screen
from textual.style import Style
from textual.widget import Widget

from screens.runtime.actions import FlowApp, flow
from screens.runtime.theme import HEADING, STRONG
from screens.widgets.keys import key, key_name, key_names
from screens.widgets.lines import Lines, Pane
from screens.widgets.text import cut, line, wrapped


def action_names(owner: type[DOMNode] = DOMNode) -> set[str]:
    """The names of the remappable actions of every screen that is loaded."""
    own = {each.id for each in owner.BINDINGS if isinstance(each, Binding) and each.id}
    return own.union(*map(action_names, owner.__subclasses__()))


class Page(Screen[None]):
    """A whole screen. A subclass gives `body` and `heading`, and calls `redraw` on a change."""

    if TYPE_CHECKING:
        app: FlowApp

    ALLOW_SELECT = False
    BINDINGS = [key("back", "Back")]
    # The actions that come first on the key bar. The rest follow as far as they fit, and the
    # palette lists them all.
    BAR: ClassVar[tuple[str, ...]] = ()
    BAR_ALONE: ClassVar[bool] = False
    BAR_ROWS: ClassVar[int] = 1

    def __init__(self) -> None:
        super().__init__()
        self._said: tuple[str, str] = "", ""
        self._title = Pane(self._title_line, id="title")
        self._message = Pane(
            lambda width, _: wrapped(self._said[0], width, self._said[1]) if self._said[0] else [],
            id="message",
            classes="fit",
        )
        self._keys = Pane(self._key_line, id="keys")
        self._keys.styles.height = self.BAR_ROWS

    def body(self) -> Iterable[Widget]:
        return ()

    def heading(self) -> tuple[str, str]:
        """The title bar's left and right."""
        return "", ""

    def compose(self) -> ComposeResult:
        yield self._title
        yield Vertical(*self.body(), id="body")
        yield self._message
        yield self._keys

    def say(self, text: str = "", style: str = "") -> None:
        if (text, style) != self._said:
            self._said = text, style
            self._message.redraw()

    @property
    def said(self) -> str:
        return self._said[0]

    def key_of(self, action: str) -> str:
        """The action's key as this user has it, for a message."""
        return key_names(self.app.settings.keys)[action]

    def redraw(self) -> None:
        for lines in self.query(Lines):
            lines.redraw()

    def redraw_title(self) -> None:
        self._title.redraw()

    def redraw_keys(self) -> None:
        self._keys.redraw()

    def commands(self) -> list[Binding]:
        """This screen's actions that can be taken now, each with its first key as remapped."""
        self._bindings.apply_keymap(self.app._keymap)
        found: dict[str, Binding] = {}
        for _, binding in self._bindings:
            if (
                binding.id
                and binding.description
                and self.check_action(binding.action.partition("(")[0], ())
            ):
                found.setdefault(binding.id, binding)
        return list(found.values())

    def _title_line(self, width: int, height: int) -> list[Content]:
        left, right = self.heading()
        return [line((" twtui  ", STRONG), cut(left, width - cell_len(right) - 10), f" {right} ")]

    def _key_line(self, width: int, height: int) -> list[Content]:
        commands = {binding.id: binding for binding in self.commands()}
        more = self._button(
            key("palette", "More", keys=self.app.settings.keys.get("palette", "")), "app"
        )
        rows = [line() for _ in range(self.BAR_ROWS)]
        rooms = [width] * (len(rows) - 1) + [width - more.cell_length]
        for name in dict.fromkeys(("help", *self.BAR, *(() if self.BAR_ALONE else commands))):
            if name in commands:
                button = self._button(commands[name], "screen")
                fits = (n for n, row in enumerate(rows) if (row + button).cell_length <= rooms[n])
                if (n := next(fits, None)) is not None:
                    rows[n] += button
        return [*rows[:-1], line(rows[-1], " " * (rooms[-1] - rows[-1].cell_length), more)]

    @staticmethod
    def _button(binding: Binding, owner: str) -> Content:
        meta: dict[str, Any] = {"action": f"{owner}.{binding.action}"}
        return line(" ", (key_name(binding.key), HEADING), f" {binding.description} ").stylize(
            Style.from_meta(meta)
        )

    async def on_click(self, event: Any) -> None:
        if action := event.style.meta.get("action"):
            await self.app.run_action(action, self)

    @flow
    async def action_back(self) -> None:
        await self.app.pop_screen()
