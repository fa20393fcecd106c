"""Questions that interrupt a screen. Esc always answers None."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import Any, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget

from screens.runtime.actions import FlowApp, background, flow
from screens.runtime.theme import BAD
from screens.widgets.form import Form, Row
from screens.widgets.inputs import Finder
from screens.widgets.keys import key_names
from screens.widgets.lines import Pane, Table
from screens.widgets.text import BLANK, cut, line, progress_bar, wrapped
from twtui.model.errors import UserError
from twtui.model.text import folded, has_words, sentence

T = TypeVar("T")
Body = str | Callable[[int], Sequence[Content]]

# Work that ends sooner than this [s] shows no progress bar.
_PATIENCE = 0.4
_WIDEST_TEXT = 74


class Dialog(ModalScreen[T]):
    """A question in a box over the screen. `FlowApp.ask` shows it and sets `deliver`."""

    BINDINGS = [Binding("escape", "answer", id="back")]
    hint = "Enter chooses · {back} goes back"

    def __init__(self, title: str, text: Body = "") -> None:
        super().__init__()
        self._heading, self._text = title, text
        self.deliver: Callable[[T | None], None] | None = None
        self.pane = Pane(self._lines, classes="fit")

    def parts(self) -> Iterable[Widget]:
        """The widgets under the dialog's text."""
        return ()

    def compose(self) -> ComposeResult:
        """The dialog's box, with its heading above and its keys below."""
        self._box = Vertical(self.pane, *self.parts())
        self._box.border_title = line(cut(self._heading, _WIDEST_TEXT - 2).rstrip())
        self._box.border_subtitle = self._hint_line()
        yield self._box

    def _hint_line(self, lead: str = "") -> Content:
        assert isinstance(self.app, FlowApp)
        return line(lead, self.hint.format_map(key_names(self.app.settings.keys)))

    def _lines(self, width: int, height: int) -> Sequence[Content]:
        if callable(self._text):
            return [*self._text(width), BLANK]
        return (
            [each for paragraph in self._text.split("\n") for each in wrapped(paragraph, width)]
            + [BLANK]
            if self._text
            else []
        )

    def action_answer(self, value: T | None = None) -> None:
        """Answer with this value, once only. None is going back."""
        answer, self.deliver = self.deliver, None
        if answer:
            answer(value)


class Choice(Dialog[int]):
    """A dialog that answers with the index of one of a few options.

    Long text scrolls with PgUp and PgDn.
    """

    BINDINGS = [
        Binding("pageup", "scroll(-1)", priority=True),
        Binding("pagedown", "scroll(1)", priority=True),
    ]

    def __init__(self, title: str, text: Body, *options: str) -> None:
        super().__init__(title, text)
        self.table = Table((), lambda n: (options[n],), self.action_answer, classes="fit")
        self.table.items = range(len(options))

    def parts(self) -> Iterable[Widget]:
        """The options."""
        yield self.table

    def on_resize(self) -> None:
        """Fit the text above the options, and say when PgDn shows more."""
        room = max(self.size.height - len(self.table.items) - 2, 1)
        self.pane.styles.max_height = room
        is_long = len(self._lines(self.pane.size.width or _WIDEST_TEXT, 0)) > room
        self._box.border_subtitle = self._hint_line("PgDn shows more · " if is_long else "")

    def action_scroll(self, pages: int) -> None:
        """Scroll the text by so many pages."""
        self.pane.action_page(pages)


async def confirm(app: FlowApp, title: str, text: Body, yes: str, no: str) -> bool:
    """Ask a question, and return whether the answer was `yes`.

    The harmless answer comes first, so that a stray Enter loses nothing.
    """
    return await app.ask(Choice(title, text, no, yes)) == 1


class Picker(Dialog[str]):
    """A dialog that answers with one of many names, filtered as one types."""

    def __init__(
        self,
        title: str,
        names: Sequence[str],
        describe: Callable[[str], str] | None = None,
        *,
        described_first: bool = False,
    ) -> None:
        super().__init__(title)

        def cells(name: str) -> tuple[str, ...]:
            if describe is None:
                return (name,)
            return (describe(name), name) if described_first else (name, describe(name))

        self.names = names
        self.table = Table((), cells, self.action_answer, empty="Nothing matches.")
        self.table.items = names
        self._finder = Finder(self.table, self._find, "Type to filter")

    def parts(self) -> Iterable[Widget]:
        """The filter and the names."""
        self._finder.styles.height = min(len(self.names) + 1, max(self.app.size.height - 2, 2))
        yield self._finder

    def _find(self, text: str) -> None:
        words = folded(text).split()
        found = [name for name in self.names if has_words(" ".join(self.table.cells(name)), words)]
        self.table.fill(
            sorted(found, key=lambda name: not folded(name).startswith(folded(text))), 0
        )


class Ask(Dialog[dict[str, str]]):
    """A dialog that answers with its rows' values, once `check` raises no UserError for them."""

    BINDINGS = [Binding("enter", "accept", id="accept")]
    hint = "{accept} accepts · {back} goes back"

    def __init__(
        self,
        title: str,
        text: str,
        rows: list[Row],
        check: Callable[[dict[str, str]], Awaitable[object]] | None = None,
    ) -> None:
        super().__init__(title, text)
        self.form, self.check, self._error = Form(value_width=70, classes="fit"), check, ""
        self.form.fill(rows)
        self._message = Pane(lambda width, _: wrapped(self._error, width, BAD), classes="fit")

    def parts(self) -> Iterable[Widget]:
        """The form, and what is wrong with it."""
        return self.form, self._message

    @flow
    async def action_accept(self) -> None:
        """Go to the next row, or after the last check the values and answer."""
        if not self.form.on_last:
            self.form.action_move(1)
            return
        try:
            if self.check:
                await self.check(self.form.values())
        except UserError as error:
            self._error = sentence(str(error))
            self._message.redraw()
            self.form.focus_on(getattr(error, "field", ""))
        else:
            self.action_answer(self.form.values())


class _Progress(Dialog[bool]):
    """A bar that answers True when the work is done."""

    hint = "{back} cancels"

    def __init__(
        self, title: str, share: Callable[[], float], running: "asyncio.Future[Any]"
    ) -> None:
        super().__init__(
            title, lambda width: [BLANK, progress_bar(share(), width - 6) + f" {share():4.0%}"]
        )
        self._work = running
        self.add_class("progress")

    def on_mount(self) -> None:
        self.set_interval(0.2, self.pane.redraw)
        self._work.add_done_callback(lambda _: self.action_answer(True))


async def with_progress(
    app: FlowApp, title: str, total: float, work: Callable[[Callable[[float], None]], T]
) -> T:
    """Run `work(report)` in a thread. If it takes long, show how far it is and let Esc stop it."""
    done, is_cancelled = 0.0, False

    def report(so_far: float) -> None:
        nonlocal done
        done = so_far
        if is_cancelled:
            raise UserError("Cancelled.")

    running = background(work, report)
    await asyncio.wait([running], timeout=_PATIENCE)
    if not running.done():
        dialog = _Progress(title, lambda: min(done / total, 1), running)
        is_cancelled = not await app.ask(dialog)
    return await running
