"""The frame of every screen: title, body, message line and a footer of keys."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.dom import DOMNode
from textual.keys import key_to_character
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Input

from screens.runtime.actions import FlowApp, flow
from screens.runtime.theme import STRONG
from screens.widgets.footer import footer_line
from screens.widgets.keys import KEYS, key, key_name, key_names
from screens.widgets.lines import Lines, Pane
from screens.widgets.text import Styled, cut, line, wrapped

# The keys that type a character which Textual's `key_to_character` does not know.
_CHARACTERS = {
    "slash": "/",
    "backslash": "\\",
    "minus": "-",
    "plus": "+",
    "underscore": "_",
    "at": "@",
}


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
    # The actions that matter on this screen, the most important first. The footer shows those
    # that can be taken now, as far as they fit on its one row. The palette lists every action.
    BAR: ClassVar[tuple[str, ...]] = ()

    def __init__(self) -> None:
        super().__init__()
        self._said = Styled("")
        self._title = Pane(self._title_line, id="title")
        self._message = Pane(self._message_lines, id="message", classes="fit")
        self._keys = Pane(self._key_line, id="keys")
        self._has_text = False

    def body(self) -> Iterable[Widget]:
        """The widgets between the title bar and the message line."""
        return ()

    def heading(self) -> tuple[str, str]:
        """The title bar's left and right."""
        return "", ""

    def compose(self) -> ComposeResult:
        """The title, the body, the message line and the footer of keys."""
        yield self._title
        yield Vertical(*self.body(), id="body")
        yield self._message
        yield self._keys

    def say(self, text: str = "", style: str = "") -> None:
        """Put a message on the message line; with no text, clear it."""
        if (text, style) != self._said:
            self._said = Styled(text, style)
            self._message.redraw()

    @property
    def said(self) -> str:
        """The message that is on the message line."""
        return self._said.text

    def key_of(self, action: str) -> str:
        """The action's key as this user has it, for a message."""
        return key_names(self.app.settings.keys)[action]

    def key_now(self, action: str) -> str:
        """The action's key that works at this moment; empty if the field in focus takes all."""
        keys = self.app.settings.keys.get(action, KEYS[action]).split(",")
        return key_name(next(filter(self._is_free, keys), ""))

    def _is_free(self, pressed: str) -> bool:
        """Whether the key would reach the screen, and not be typed into a field."""
        character = _CHARACTERS.get(pressed) or key_to_character(pressed)
        return not (self.focused and self.focused.check_consume_key(pressed, character))

    def on_input_changed(self, event: Input.Changed) -> None:
        """Redraw the keys when the input becomes empty or stops being so."""
        if self._has_text != bool(event.value):
            self._has_text = bool(event.value)
            self.redraw_keys()

    def on_descendant_focus(self) -> None:
        """Redraw the keys, which depend on what has the focus."""
        self.redraw_keys()

    def redraw(self) -> None:
        """Draw everything on the screen again."""
        for lines in self.query(Lines):
            lines.redraw()

    def redraw_title(self) -> None:
        """Draw the title bar again."""
        self._title.redraw()

    def redraw_keys(self) -> None:
        """Draw the footer again."""
        self._keys.redraw()

    def bar(self) -> tuple[str, ...]:
        """The actions that matter now. A screen overrides this if that depends on what it shows."""
        return self.BAR

    def commands(self) -> list[Binding]:
        """This screen's actions that can be taken now, each with its first key that works.

        The key is empty if the field in focus would take each of the action's keys as typing.
        """
        self._bindings.apply_keymap(self.app._keymap)
        found: dict[str, Binding] = {}
        for _, binding in self._bindings:
            name = binding.id
            if not (name and binding.description) or (name in found and found[name].key):
                continue
            if self.check_action(binding.action.partition("(")[0], ()):
                found[name] = binding if self._is_free(binding.key) else replace(binding, key="")
        return list(found.values())

    def _title_line(self, width: int, height: int) -> list[Content]:
        left, right = self.heading()
        return [line((" twtui  ", STRONG), cut(left, width - cell_len(right) - 10), f" {right} ")]

    def _message_lines(self, width: int, height: int) -> list[Content]:
        return wrapped(self.said, width, self._said.style) if self.said else []

    def _key_line(self, width: int, height: int) -> list[Content]:
        commands = {binding.id: binding for binding in self.commands() if binding.key}
        names = dict.fromkeys((*self.bar(), "back", "help"))
        listing = "more" if self.key_now("more") else "palette"
        more = key(listing, "More", keys=self.app.settings.keys.get(listing, ""))
        return [footer_line((commands[name] for name in names if name in commands), more, width)]

    async def on_click(self, event: Any) -> None:
        """Run the action of the key that was clicked, if one was."""
        if action := event.style.meta.get("action"):
            await self.app.run_action(action, self)

    @flow
    async def action_back(self) -> None:
        """Close this screen."""
        await self.app.pop_screen()
