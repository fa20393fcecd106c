"""Widgets that draw only the lines in view, so that ten rows and ten thousand cost the same."""

from collections.abc import Callable, Sequence
from typing import Any

from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from screens.runtime.theme import ACCENT, CURSOR, HEADING, MUTED
from screens.widgets.text import BLANK, column_widths, cut, fitted, line, table_row

# From this many columns, a screen has room for more than the essentials.
WIDE = 104

MOVES = [
    Binding("up", "move(-1)", show=False),
    Binding("down", "move(1)", show=False),
    Binding("pageup", "page(-1)", show=False),
    Binding("pagedown", "page(1)", show=False),
]
_ENDS = [Binding("home", "move(-1000000)", show=False), Binding("end", "move(1000000)", show=False)]


class Lines(Widget):
    """A window on `count` lines, from `top`, with a scroll bar when there are more."""

    ALLOW_SELECT = False
    top = 0

    @property
    def room(self) -> int:
        """How many lines are in view."""
        return self.size.height

    def window(self, lines: Sequence[Content], count: int, head: Sequence[Content] = ()) -> Content:
        """The `lines` in view under any `head`, with a scroll bar if `count` do not all fit."""
        width, room = self.size.width, self.room
        if count > room > 0:
            size = max(room * room // count, 1)
            start = round(self.top / (count - room) * (room - size))
            bar = [
                ("┃", ACCENT) if start <= n < start + size else ("│", MUTED) for n in range(room)
            ]
            lines = [
                line(fitted(each, width - 1).truncate(width - 1, pad=True), mark)
                for each, mark in zip(lines, bar, strict=False)
            ]
        return Content("\n").join(fitted(each, width) for each in (*head, *lines))

    def redraw(self) -> None:
        """Draw it again, as what it shows has changed."""
        self.refresh()

    def keep_in_view(self, first: int, last: int, count: int) -> None:
        """Scroll as little as shows the lines from `first` to `last`, of `count` in all."""
        self.top = max(min(max(self.top, last - self.room + 1), first, count - self.room), 0)

    def action_move(self, rows: int) -> None:
        """Scroll down by so many lines, or up."""
        self.top = max(self.top + rows, 0)
        self.refresh()

    def action_page(self, pages: int) -> None:
        """Move down by so many pages, or up."""
        self.action_move(pages * max(self.room - 1, 1))

    def on_mouse_scroll_down(self) -> None:
        """Move one line down."""
        self.action_move(1)

    def on_mouse_scroll_up(self) -> None:
        """Move one line up."""
        self.action_move(-1)


class Pane(Lines):
    """Text laid out afresh for each size by `build(width, height)`. Class `fit` sizes to it."""

    BINDINGS = [*MOVES, *_ENDS]

    def __init__(
        self, build: Callable[[int, int], Sequence[Content]], *, focus: bool = False, **options: Any
    ) -> None:
        super().__init__(**options)
        self.build, self.can_focus = build, focus
        self._built: Sequence[Content] = ()
        self._built_for: Size | None = None
        self._beside_bar: Sequence[Content] = ()

    def redraw(self, *, to_top: bool = False) -> None:
        """Lay the text out again, and if asked scroll `to_top`."""
        self._built_for, self.top = None, 0 if to_top else self.top
        width, height = self.size
        self.refresh(layout=self.has_class("fit") and len(self._lines(width, 0)) != height)

    def _lines(self, width: int, height: int) -> Sequence[Content]:
        size = Size(width, 0 if self.has_class("fit") else height)
        if size != self._built_for:
            lines = self.build(*size) if width > 8 else []
            if len(lines) > size.height > 0:
                lines = self.build(width - 2, height)
            self._built, self._built_for, self._beside_bar = lines, size, ()
        return self._built

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        """The number of lines that its text takes at this width."""
        return len(self._lines(width, 0))

    def render(self) -> Content:
        """The lines of its text that are in view."""
        lines = self._lines(*self.size)
        if len(lines) > self.room > 0 and self.has_class("fit"):  # it has met its greatest height
            lines = self._beside_bar = self._beside_bar or self.build(self.size.width - 2, 0)
        self.top = max(min(self.top, len(lines) - self.room), 0)
        return self.window(lines[self.top : self.top + self.room], len(lines))


class Table(Lines, can_focus=True):
    """A list with a cursor. `cells(item)` is asked only for the items in view.

    `chosen` hears of Enter or a click on the cursor's row, and `moved` of every move. A
    window that is not wide shows only the first `narrow` columns. A row of one cell is a heading.
    """

    BINDINGS = [*MOVES, *_ENDS, Binding("enter", "choose", show=False)]

    def __init__(
        self,
        headings: Sequence[str],
        cells: Callable[[Any], Sequence[str]],
        chosen: Callable[[Any], object] | None = None,
        moved: Callable[[], object] | None = None,
        empty: str = "",
        **options: Any,
    ) -> None:
        super().__init__(**options)
        self.headings, self.cells, self.empty = headings, cells, empty
        self.chosen, self.moved = chosen, moved
        self.items: Sequence[Any] = []
        self.cursor = 0
        self.narrow: int | None = None
        # The columns that may be cut when room is short. With none, the widest give way first.
        self.loose: tuple[int, ...] = ()

    @property
    def room(self) -> int:
        """How many rows are in view under the headings."""
        return self.size.height - self._heading_height

    @property
    def _heading_height(self) -> int:
        return 1 if self.headings else 0

    @property
    def item(self) -> Any:
        """The item under the cursor; None if there are none."""
        return self.items[self.cursor] if self.items else None

    def fill(self, items: Sequence[Any], cursor: int | None = None) -> None:
        """Show these items, with the cursor on that row or else where it was."""
        self.items, self.cursor = items, self.cursor if cursor is None else cursor
        self.refresh(layout=self.has_class("fit"))
        self.action_move(0)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        """The number of lines: the headings, and one for each item or for none."""
        return max(len(self.items), 1) + self._heading_height

    def action_move(self, rows: int) -> None:
        """Move the cursor down by so many rows, or up."""
        self.cursor = max(min(self.cursor + rows, len(self.items) - 1), 0)
        self.refresh()
        if self.moved:
            self.moved()

    def action_choose(self) -> None:
        """Tell `chosen` of the item under the cursor."""
        if self.items and self.chosen:
            self.chosen(self.item)

    def on_click(self, event: events.Click) -> None:
        """Move to the item that was clicked, or choose it if the cursor is on it."""
        row = self.top + event.y - self._heading_height
        if row == self.cursor:
            self.action_choose()
        elif self.top <= row < len(self.items):
            self.action_move(row - self.cursor)

    def render(self) -> Content:
        """The headings and the items in view, or the words for an empty list."""
        if not self.items:
            return line((self.empty, MUTED))
        self.keep_in_view(self.cursor, self.cursor, len(self.items))
        has_scroll_bar = len(self.items) > self.room
        width = self.size.width - 2 if has_scroll_bar else self.size.width
        # Widths come from a block of rows, so that they hold still while the cursor moves.
        shown = self.narrow if self.size.width < WIDE else None
        headings, block = self.headings[:shown], self.top // 100 * 100
        rows = [self.cells(item)[:shown] for item in self.items[block : block + 100 + self.room]]
        columns = [row for row in (headings, *rows) if len(row) == len(headings or rows[0])]
        widths = column_widths(columns, width - 2, self.loose)
        lines = []
        for n, row in enumerate(rows[self.top - block :][: self.room], self.top):
            style = CURSOR if n == self.cursor else ""
            text = (
                table_row(row, widths, style)
                if len(row) == len(widths)
                else line((cut(row[0], width - 2), style or HEADING))
            )
            lines.append(
                line(
                    ("› " if style else "  ", style),
                    text,
                    (" " * (width - 2 - text.cell_length), style),
                )
            )
        head = [line("  ", table_row(headings, widths, MUTED))] if headings else []
        return self.window(lines or [BLANK], len(self.items), head)
