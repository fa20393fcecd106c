"""Actions that take several steps, with keys kept in the order in which they were typed.

Over a slow link keys arrive in bursts. Textual hands characters to a widget at once but bindings
later, so that `40⏎30⏎` could land in one field. Here each key waits until the one before it,
and any flow that it started, has finished or is waiting for the user.
"""

import asyncio
import threading
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from textual import events
from textual.message_pump import MessagePump
from textual.screen import ModalScreen

from screens.runtime.settings import Settings
from screens.runtime.terminal import TerminalApp
from twtui.model.errors import UserError

T = TypeVar("T")
P = ParamSpec("P")

_CANCELLING = {"back": "escape", "quit": "ctrl+q"}


def background(work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> "asyncio.Future[T]":
    """Run slow work in a thread that does not keep the process alive."""
    loop = asyncio.get_running_loop()
    future: asyncio.Future[T] = loop.create_future()

    def settle(setter: Callable[[Any], None], value: object) -> None:
        with suppress(RuntimeError):  # the app has closed meanwhile
            loop.call_soon_threadsafe(lambda: None if future.done() else setter(value))

    def run() -> None:
        try:
            settle(future.set_result, work(*args, **kwargs))
        except Exception as error:
            settle(future.set_exception, error)

    threading.Thread(target=run, daemon=True).start()
    return future


class FlowApp(TerminalApp):
    """An app whose keys wait their turn while a flow is at work."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._flows = 0
        self._typed: list[events.Event] = []
        self._free = asyncio.Event()
        self._free.set()

    def complain(self, error: UserError) -> None:
        """Show why a flow stopped."""
        raise error

    def start(self, steps: Awaitable[object]) -> None:
        """Run steps as a flow: keys wait for it, and a UserError goes to `complain`."""

        async def run() -> None:
            try:
                await steps
            except UserError as error:
                self.complain(error)
            finally:
                self._hold(-1)

        self._hold(1)
        self.run_worker(run(), group="flows")

    async def ask(self, dialog: ModalScreen[T]) -> T | None:
        """Show a dialog within a flow, and return its answer. Keys reach it meanwhile."""
        answered: asyncio.Future[T | None] = asyncio.get_running_loop().create_future()

        def answer(value: T | None) -> None:
            self._hold(1)
            answered.set_result(value)

        dialog.deliver = answer  # type: ignore[attr-defined]
        await self.push_screen(dialog)
        self._hold(-1)
        value = await answered
        await self.pop_screen()
        self.call_later(self._deliver_typed)
        return value

    async def settled(self) -> None:
        """Wait until no flow is at work, and the screen has dealt with all that it was sent."""
        while True:
            await self._free.wait()
            for pump in filter(None, (self.focused, self.screen)):
                await _drained(pump)
            if self._free.is_set():
                return

    async def on_event(self, event: events.Event) -> None:
        """Deliver keys and pastes in the order typed, and a click after the work in hand."""
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self._typed.append(event)
            await self._deliver_typed()
            return
        if isinstance(event, events.MouseDown) and not event.is_forwarded:
            await self.settled()
        await super().on_event(event)

    async def _deliver_typed(self) -> None:
        while self._typed:
            await self.settled()
            # A progress bar is no place for keys: they wait, unless one of them cancels it.
            if self.screen.has_class("progress"):
                keys = (self.settings.keys.get(*each) for each in _CANCELLING.items())
                if getattr(self._typed[-1], "key", "") not in ",".join(keys).split(","):
                    return
                del self._typed[:-1]
            await self._deliver(self._typed.pop(0))

    async def _deliver(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not self._is_typing(event):
            for priority in (True, False):
                if await self._check_bindings(event.key, priority):
                    return
        await super().on_event(event)

    def _is_typing(self, event: events.Key) -> bool:
        return self.focused is not None and self.focused.check_consume_key(
            event.key, event.character
        )

    def _hold(self, change: int) -> None:
        self._flows += change
        if self._flows:
            self._free.clear()
        else:
            self._free.set()


async def _drained(pump: MessagePump) -> None:
    done = asyncio.Event()
    if pump.call_later(done.set):
        with suppress(TimeoutError):  # a widget that is being removed never gets to it
            await asyncio.wait_for(done.wait(), 0.5)


def flow(steps: Callable[..., Coroutine[Any, Any, None]]) -> Callable[..., None]:
    """Make a screen's async method an action that runs as a flow."""

    @wraps(steps)
    def start(screen: Any, *args: Any) -> None:
        screen.app.start(steps(screen, *args))

    return start
