"""One line of typing, and a list that it filters."""

import re
from collections.abc import Callable
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Input

from screens.runtime.actions import FlowApp
from screens.widgets.lines import MOVES, Table
from twtui.model.text import printable

_CLEAR, _DELETE_WORD = "ctrl+u", "ctrl+w"
_LAST_WORD = re.compile(r"\S*\s*\Z")


class LineInput(Input):
    """A line of typing that reports each change at once.

    Its cursor does not blink, so an idle screen sends nothing.
    """

    def __init__(self, changed: Callable[[str], object], placeholder: str = "") -> None:
        self.changed: Callable[[str], object] | None = None
        self.pasted: Callable[[str], object] | None = None
        self.touched: Callable[[], object] | None = None
        super().__init__(placeholder=placeholder, compact=True)
        self.cursor_blink = False
        self.changed = changed

    def watch_value(self, value: str) -> None:
        """Tell `changed` of the new text."""
        if self.changed:
            self.changed(value)

    def watch_selection(self) -> None:
        """Tell `touched` that the user has moved the cursor."""
        if self.touched and self.changed:
            self.touched()

    def load(self, text: str) -> None:
        """Show text that the user did not type, selected so that typing replaces it."""
        changed, self.changed = self.changed, None
        self.value = printable(text)
        self.select_all()
        self.changed = changed

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the input takes the action itself: it leaves Enter to the screen."""
        return action != "submit"  # Enter is the screen's

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """Whether the key is for this line, and so does not reach the screen."""
        return self._is_shell_key(key) or super().check_consume_key(key, character)

    def _is_shell_key(self, key: str) -> bool:
        """Whether the key edits the text as in a shell: if there is any, and it is not remapped."""
        if key not in (_CLEAR, _DELETE_WORD) or not self.value:
            return False
        assert isinstance(self.app, FlowApp)
        return key not in ",".join(self.app.settings.keys.values()).split(",")

    def on_key(self, event: events.Key) -> None:
        """Delete the last word or the whole line, by a shell's keys for that."""
        if not self._is_shell_key(event.key):
            return
        event.stop()
        event.prevent_default()
        # The gaps in a password are not shown, so it goes whole.
        if event.key == _CLEAR or self.password:
            self.clear()
        else:
            end = max(self.selection)
            self.delete(len(_LAST_WORD.sub("", self.value[:end], count=1)), end)

    def _on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        text = event.text.strip("\r\n")
        if self.pasted and len(text.splitlines()) > 1:
            self.pasted(text)
        else:
            self.replace(printable(text.strip()), *self.selection)


class Finder(Vertical):
    """A filter over a table. Typing goes to the filter; the arrow keys and Enter to the table."""

    BINDINGS = [*MOVES, Binding("enter", "choose", show=False)]

    def __init__(
        self, table: Table, find: Callable[[str], object], hint: str, **options: Any
    ) -> None:
        super().__init__(**options)
        self.table, self.input = table, LineInput(find, hint)
        table.can_focus = False

    def compose(self) -> ComposeResult:
        """The filter's input, and the list under it."""
        yield self.input
        yield self.table

    def action_move(self, rows: int) -> None:
        """Move the table's cursor by so many rows."""
        self.table.action_move(rows)

    def action_page(self, pages: int) -> None:
        """Move the table's cursor by so many pages."""
        self.table.action_page(pages)

    def action_choose(self) -> None:
        """Choose the row under the table's cursor."""
        self.table.action_choose()


class FilteredList(Finder):
    """A table whose keys are the screen's, with a filter that takes typing only when asked to.

    Enter leaves the filter as it is, and Esc clears it.
    """

    BINDINGS = [Binding("escape", "clear", show=False)]

    def __init__(
        self, table: Table, find: Callable[[str], object], by: str, text: str = ""
    ) -> None:
        super().__init__(table, find, f"Filter by {by}")
        self.input.load(text)
        self.input.can_focus, self.input.display = False, bool(text)
        table.can_focus = True

    def on_mount(self) -> None:
        """Give the list the focus, and not its filter."""
        self.screen.set_focus(self.table)

    @property
    def text(self) -> str:
        """The filter as typed."""
        return self.input.value

    def start(self) -> None:
        """Show the filter, and let it take the typing."""
        self.input.can_focus = self.input.display = True
        self.input.select_all()
        self.screen.set_focus(self.input)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Whether the action is offered: clearing needs a filter that is open or has text."""
        return action != "clear" or self.input.can_focus or bool(self.text)

    def action_choose(self) -> None:
        """Keep the filter as it is, and give the keys back to the table."""
        self.screen.set_focus(self.table)
        self.input.action_end()
        self.input.can_focus, self.input.display = False, bool(self.text)

    def action_clear(self) -> None:
        """Clear the filter, and give the keys back to the table."""
        self.input.value = ""
        self.action_choose()
