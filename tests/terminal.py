"""A real pseudo-terminal with a screen behind it, for tests, the benchmark and screenshots."""

import os
import sys
import time

import pexpect
import pyte

TWTUI = [sys.executable, "-m", "screens"]
KEYS = {
    "enter": "\r", "esc": "\x1b", "tab": "\t", "backspace": "\x7f",
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D",
    "pageup": "\x1b[5~", "pagedown": "\x1b[6~",
    "f1": "\x1bOP", "f2": "\x1bOQ", "f3": "\x1b[13~", "f4": "\x1bOS", "f5": "\x1b[15~",
    "f6": "\x1b[17~", "f7": "\x1b[18~", "f8": "\x1b[19~", "f9": "\x1b[20~",
    **{f"ctrl+{letter}": chr(ord(letter) - 96) for letter in "abcdefgklnopqrstuvwxyz"},
    "space": " ", "end": "\x1b[F", "home": "\x1b[H", "delete": "\x1b[3~", "shift+down": "\x1b[1;2B",
    "shift+delete": "\x1b[3;2~", "ctrl+right_square_bracket": "\x1d",
}  # fmt: skip

# The STEAM brief, from the first question to the review.
STEAM = (
    *("Acme", "enter", "f2"),
    *("steam", "enter"),
    *("400", "enter", "f2"),
    *("40", "enter", "f2"),
    *("30", "enter"),
    *("thermocouple", "enter", "6", "enter"),
    *("150", "enter", "300", "enter", "ctrl+d"),
)


class _Screen(pyte.Screen):
    def report_device_status(self, *args, **kwargs):
        """pyte does not know the private form that Textual sends."""


class Terminal:
    """`received` holds every byte that the program has sent."""

    def __init__(self, command, size=(80, 24), cwd=None, **environment):
        base = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8"}
        inherited = {
            k: v
            for k, v in os.environ.items()
            if k not in ("COLUMNS", "LINES", "LC_ALL", "NO_COLOR")
        }
        env = {name: str(value) for name, value in (inherited | base | environment).items()}
        self.screen = _Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.received = b""
        self._text = None
        self.child = pexpect.spawn(
            command[0], list(map(str, command[1:])), env=env, cwd=cwd, dimensions=size[::-1]
        )
        self.child.delaybeforesend = None

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.child.close(force=True)

    @property
    def text(self):
        """What the screen shows. pyte is slow to say, so it is asked only after a change."""
        if self._text is None:
            self._text = "\n".join(self.screen.display)
        return self._text

    def press(self, *keys):
        """Named keys and plain text, all at once, as they arrive over a slow link."""
        self.child.send("".join(KEYS.get(key, key) for key in keys))

    def read(self, timeout):
        """Take in what arrives within the time, and return it."""
        try:
            data = self.child.read_nonblocking(65536, timeout)
        except pexpect.TIMEOUT:
            return b""
        except pexpect.EOF:
            time.sleep(min(timeout, 0.02))
            return b""
        self.received += data
        self._stream.feed(data)
        self._text = None
        return data

    def wait_for(self, *texts, timeout=60):
        deadline = time.monotonic() + timeout
        while not all(text in self.text for text in texts):
            assert time.monotonic() < deadline, f"{texts} never appeared on:\n{self.text}"
            self.read(0.05)

    def settle(self, quiet=0.4):
        while self.read(quiet):
            pass

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        self._text = None
        self.child.setwinsize(rows, columns)

    def exit_status(self, timeout=30):
        deadline = time.monotonic() + timeout
        while self.child.isalive():
            assert time.monotonic() < deadline, f"still running:\n{self.text}"
            self.read(0.05)
        self.settle(0.05)
        return self.child.exitstatus
