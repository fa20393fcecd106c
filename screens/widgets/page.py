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
from screens.widgets.lines import Lines, Pane
from screens.widgets.text import cut, line, wrapped

_KEY_NAMES = {
    "escape": "Esc",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "left": "←",
    "right": "→",
    "delete": "Del",
}


def key(keys: str, action: str, label: str, command: str = "") -> Binding:
    """A remappable key, named after its action. `command` is its longer name in the palette.

    A Ctrl key comes before the editing keys of the line that is being typed in.
    """
    name = action.replace("(", "_").strip("')").replace("'", "")
    return Binding(keys, action, label, id=name, tooltip=command, priority="ctrl+" in keys)


def key_name(binding: Binding) -> str:
    first = binding.key.partition(",")[0]
    return _KEY_NAMES.get(first) or first.replace("ctrl+", "^").title()


def action_names(owner: type[DOMNode] = DOMNode) -> set[str]:
    """The names of the remappable actions of every screen that is loaded."""
    own = {each.id for each in owner.BINDINGS if isinstance(each, Binding) and each.id}
    return own.union(*map(action_names, owner.__subclasses__()))


class Page(Screen[None]):
    """A whole screen. A subclass gives `body` and `heading`, and calls `redraw` on a change."""

    if TYPE_CHECKING:
        app: FlowApp

    ALLOW_SELECT = False
    BINDINGS = [key("escape", "back", "Back")]
    # The actions on the key bar, most needed first. The palette lists them all.
    BAR: ClassVar[tuple[str, ...]] = ()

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

    def body(self) -> Iterable[Widget]:
        return ()

    def heading(self) -> tuple[str, str]:
        """The title bar's left and right."""
        return "", ""

    def unsaved(self) -> str | None:
        """What quitting would lose from this screen, which no draft holds."""
        return None

    def compose(self) -> ComposeResult:
        yield self._title
        yield Vertical(*self.body(), id="body")
        yield self._message
        yield self._keys

    def say(self, text: str = "", style: str = "") -> None:
        if (text, style) != self._said:
            self._said = text, style
            self._message.redraw()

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
            Binding(self.app.settings.keys.get("palette", "ctrl+p"), "palette", "More"),
            "app",
        )
        bar = line()
        for name in ("help", *self.BAR):
            if (
                name in commands
                and bar.cell_length
                + (button := self._button(commands[name], "screen")).cell_length
                + more.cell_length
                <= width
            ):
                bar += button
        return [line(bar, " " * (width - bar.cell_length - more.cell_length), more)]

    @staticmethod
    def _button(binding: Binding, owner: str) -> Content:
        meta: dict[str, Any] = {"action": f"{owner}.{binding.action}"}
        return line(" ", (key_name(binding), HEADING), f" {binding.description} ").stylize(
            Style.from_meta(meta)
        )

    async def on_click(self, event: Any) -> None:
        if action := event.style.meta.get("action"):
            await self.app.run_action(action, self)

    @flow
    async def action_back(self) -> None:
        await self.app.pop_screen()
