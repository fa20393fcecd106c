"""An app that copes with real terminals: stray bytes, no UTF-8, hang-ups and unexpected errors."""

import asyncio
import codecs
import os
import signal
from collections.abc import Sequence
from typing import Any

from rich.segment import Segment
from textual.app import App
from textual.color import Color
from textual.drivers import linux_driver
from textual.filter import LineFilter, NoColor

from screens.runtime import crash
from screens.runtime.ascii import to_ascii
from screens.runtime.repaint import Repainter
from screens.runtime.settings import Settings


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "ignore"), error.end


codecs.register_error("as_cp1252", _as_cp1252)


class _InputDecoder(codecs.getincrementaldecoder("utf-8")):  # type: ignore[misc]
    """Reads a byte that is not UTF-8 as cp1252, and takes the end of input for a hang-up.

    Textual would end at the first, and spin for ever at the second if SIGHUP were not sent.
    """

    def __init__(self) -> None:
        super().__init__("as_cp1252")

    def decode(self, data: bytes, final: bool = False) -> str:
        """The text in these bytes. No bytes at all is a hang-up."""
        if not data:
            os.kill(os.getpid(), signal.SIGHUP)
        return str(super().decode(data, final))


class _SparingDriver(linux_driver.LinuxDriver):
    """Textual's driver, writing through a Repainter."""

    def __init__(self, *args: Any, **options: Any) -> None:
        self.repainter = Repainter()
        super().__init__(*args, **options)

    def start_application_mode(self) -> None:
        """Take over the terminal, which may hold anything by now."""
        self.repainter.forget()
        super().start_application_mode()  # type: ignore[no-untyped-call]

    def write(self, data: str) -> None:
        """Send a frame, less what the terminal already shows."""
        super().write(self.repainter.shorten(data))


class _AsciiFilter(LineFilter):
    """Puts a look-alike in place of each letter that is not ASCII."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        """The segments in ASCII."""
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]


class TerminalApp(App[None]):
    """An app that calls `rescue` before any end that the user did not choose."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.crash_report: str | None = None
        self._ascii, self._colourless = _AsciiFilter(), NoColor()
        linux_driver.getincrementaldecoder = lambda encoding: _InputDecoder  # type: ignore[attr-defined,assignment]
        super().__init__(driver_class=_SparingDriver)
        self.animation_level = "none"

    def rescue(self) -> None:
        """Keep whatever would otherwise be lost."""

    def get_line_filters(self) -> Sequence[LineFilter]:
        """The filters that each line passes: for no colour, and for ASCII."""
        # Textual's own answer to NO_COLOR is shades of grey, which are still colours.
        filters = [self._colourless] if self.no_color else super().get_line_filters()
        return [*filters, self._ascii] if self.settings.ascii else filters

    def on_resize(self) -> None:
        """Forget what the terminal shows, so that all of it is sent again."""
        if isinstance(self._driver, _SparingDriver):
            self._driver.repainter.forget()
            for screen in self.screen_stack[-1:]:
                screen.refresh()

    def on_load(self) -> None:
        """Catch hang-ups, interrupts and requests to end, in a real terminal."""
        if not self.is_headless:
            for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
                asyncio.get_running_loop().add_signal_handler(number, self._signalled, number)

    def _signalled(self, number: signal.Signals) -> None:
        try:
            self.rescue()
        finally:
            if number is not signal.SIGHUP:
                # Tidy the terminal, but end even if it has stopped taking output.
                signal.alarm(3)
                self.exit(return_code=128 + number)
            else:
                os._exit(128 + number)

    def _handle_exception(self, error: Exception) -> None:
        if self.is_headless:
            super()._handle_exception(error)
        elif self.crash_report is None:
            self.crash_report = crash.report(getattr(error, "error", error))
            self._return_code = crash.EXIT_STATUS
            try:
                self.rescue()
            finally:
                self._close_messages_no_wait()

    def panic(self, *renderables: Any) -> None:
        """Keep the drafts and end, as Textual's input thread does when the terminal is gone."""
        self.rescue()
        self._return_code = self._return_code or 1
        super().panic(*renderables)
