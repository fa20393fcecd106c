"""A column of labelled fields. One real input moves over the field in focus; the rest is drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rich.cells import cell_len
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size

from screens.runtime.theme import BAD, HEADING, MUTED
from screens.widgets.inputs import LineInput
from screens.widgets.lines import Lines
from screens.widgets.text import cut, line
from twtui.units.parse import unit_of, with_unit


@dataclass(slots=True)
class Row:
    """One field of a form. A new `heading` starts a group, and `note` stands beside the text.

    A bare number takes `unit`, which follows the last one of its `kind` that was left in the row.
    """

    name: str
    label: str
    text: str = ""
    unit: str = ""
    placeholder: str = ""
    options: Sequence[str] = ()
    heading: str = ""
    secret: bool = False
    note: str = ""
    error: str = ""
    kind: str = ""

    def placeholder_in(self, width: int) -> str:
        """What an empty row shows in this width: in brackets, as not every terminal can dim it."""
        text = self.placeholder if len(self.placeholder) + 2 <= width else "Unknown"
        return text and f"({text})"

    @property
    def value(self) -> str:
        """The text as it counts: a bare number has the row's unit."""
        return self.text if self.secret else with_unit(self.text.strip(), self.unit)


class Form(Lines):
    """Rows to fill in. `edited` hears of each change, and `moved` of each change of focus."""

    BINDINGS = [
        Binding("up,shift+tab", "move(-1)", show=False),
        Binding("down", "move(1)", show=False),
        Binding("tab", "tab", show=False),
    ]

    def __init__(
        self,
        edited: Callable[[Row], object] | None = None,
        moved: Callable[[], object] | None = None,
        value_width: int = 38,
        **options: Any,
    ) -> None:
        super().__init__(**options)
        self.edited, self.moved, self.most_value_width = edited, moved, value_width
        self.rows: list[Row] = []
        self.index = 0
        self.input = LineInput(self._typed)
        self.input.touched = self._start_editing
        self._editing = False
        self.complete: Callable[[str], str] | None = None
        self._places: list[Row | str] = []

    def compose(self) -> ComposeResult:
        """The one real input, which moves from row to row."""
        yield self.input

    @property
    def row(self) -> Row:
        """The row in focus."""
        return self.rows[self.index]

    @property
    def on_last(self) -> bool:
        """Whether the last row is in focus."""
        return self.index == len(self.rows) - 1

    @property
    def is_cut(self) -> bool:
        """Whether the text in focus is too long to be seen whole."""
        _, value_width = self._widths()
        return cell_len(self.row.text) >= value_width

    def values(self) -> dict[str, str]:
        """Each row's value, by its name."""
        return {row.name: row.value for row in self.rows}

    def fill(self, rows: list[Row], focus: str = "") -> None:
        """Show these rows, with the focus on the one of that name."""
        self.rows, self._places = rows, []
        for before, row in zip([None, *rows], rows, strict=False):
            self._places += (
                [row.heading, row]
                if row.heading and (not before or before.heading != row.heading)
                else [row]
            )
        self.refresh(layout=self.has_class("fit") and len(self._places) != self.size.height)
        self.focus_on(focus)

    def focus_on(self, name: str) -> None:
        """Move the focus to the row of this name, or else to the first."""
        self.index = next((n for n, row in enumerate(self.rows) if row.name == name), 0)
        self.action_move(0)

    def set_text(self, row: Row, text: str) -> None:
        """Change a row as if it had been typed."""
        if row is self.row:
            self.input.load(text)
        self._change(row, text)

    def action_move(self, rows: int) -> None:
        """Move the focus down by so many rows, or up."""
        for row in self.rows:
            row.unit = unit_of(row.text, row.kind) or row.unit
        self.index = max(min(self.index + rows, len(self.rows) - 1), 0)
        self.input.password = self.row.secret
        self.input.load(self.row.text)
        self._editing = False
        self._place_input()
        self.refresh()
        if self.moved:
            self.moved()

    def action_tab(self) -> None:
        """Complete the text, if the form can; else move on."""
        if self.complete is None:
            self.action_move(1)
        else:
            self.set_text(self.row, self.complete(self.row.text))
            self.input.action_end()

    def on_resize(self) -> None:
        """Put the input back over its row."""
        if self.rows:
            self._place_input()

    def on_click(self, event: events.Click) -> None:
        """Move to the row that was clicked."""
        places = self._places[self.top :][event.screen_y - self.content_region.y :]
        if places and isinstance(places[0], Row) and places[0] is not self.row:
            self.focus_on(places[0].name)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        """The number of lines: one for each row and each heading."""
        return len(self._places)

    def _start_editing(self) -> None:
        if not self._editing and self.rows:
            self._editing = True
            self._place_input()
            self.refresh()

    def _is_folded(self, width: int) -> bool:
        """Whether the text in focus is drawn cut, in place of the input.

        Long text is drawn cut until it is edited, as a scrolled input splits numbers.
        """
        return not self._editing and cell_len(self.row.text) >= width

    def _typed(self, text: str) -> None:
        self._change(self.row, text)

    def _change(self, row: Row, text: str) -> None:
        row.text, row.error = text, ""
        if self.edited:
            self.edited(row)
        self.refresh()

    def _widths(self) -> tuple[int, int]:
        """The widths of the labels with their marker, and of the values."""
        labels = max(cell_len(row.label) for row in self.rows) + 4
        units = max(len(row.unit) for row in self.rows)
        return labels, max(
            min(self.size.width - labels - 3 - min(units, 5), self.most_value_width), 4
        )

    def _place_input(self) -> None:
        place = next(n for n, each in enumerate(self._places) if each is self.row)
        if self.room:
            self.keep_in_view(
                max(place - 1, 0), min(place + 1, len(self._places) - 1), len(self._places)
            )
        labels, values = self._widths()
        self.input.placeholder = self.row.placeholder_in(values)
        self.input.styles.width = 0 if self._is_folded(values) else values
        self.input.styles.offset = labels, place - self.top

    def render(self) -> Content:
        """The rows and headings that are in view."""
        if not self.rows:
            return line()
        labels, values = self._widths()
        shown = self._places[self.top : self.top + self.room]
        lines = [
            line((place, HEADING)) if isinstance(place, str) else self._line(place, labels, values)
            for place in shown
        ]
        return self.window(lines, len(self._places))

    def _line(self, row: Row, labels: int, values: int) -> Content:
        focused, text = row is self.row, row.text.strip()
        marker = "! " if row.error else "› " if focused else "  "
        shown = "•" * len(row.text) if row.secret else row.value or row.placeholder_in(values)
        # Away from the input, a bare number is shown with its unit, and may run into the margin.
        unit = row.unit if not text or (focused and row.value != text) else ""
        rest = self.size.width - labels - values - 3
        tail = "  ".join(
            filter(
                None,
                (unit or ("▾" if row.options and not text else ""), row.note if rest > 12 else ""),
            )
        )
        width = values if tail or focused else values + rest + 1
        under_input = cut(shown, values - 1) if focused and self._is_folded(values) else ""
        return line(
            (cut(marker + row.label, labels), BAD if row.error else HEADING if focused else ""),
            (cut(under_input if focused else shown, width), "" if text else MUTED),
            (f" {cut(tail, rest + 1)}" if tail else "", MUTED),
        )
