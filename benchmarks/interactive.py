"""Timings of the app in a real terminal: from a key sent to the bytes that answer it."""

import statistics
import sys
import time

import pexpect

from tests.terminal import KEYS, TWTUI, Terminal

SIZE = 120, 40
ONE_LABEL = """
from textual.app import App
from textual.widgets import Label
class One(App):
    def compose(self):
        yield Label("painted")
One().run()
"""
# Each answer, and words of the question that follows it.
ANSWERS = (
    (("Acme", "enter", "f2"), "What flows"),
    (("steam", "enter"), "How hot"),
    (("400", "enter", "f2"), "At what pressure"),
    (("40", "enter", "f2"), "How fast"),
    (("30", "enter"), "Which sensor"),
    (("tc", "enter", "6", "enter"), "How long may"),
    (("150", "enter", "300", "enter", "f2"), "fixed to the pipe"),
    (("f2",), "Drilled from bar"),
    (("f2",), "Which material"),
    (("316", "enter", "f2"), "How true"),
    (("f2",), "Is this right"),
)


def _until(terminal, text):
    """Wait on the raw bytes: emulating the screen would take longer than the app does."""
    terminal.child.expect_exact(text, timeout=300)


def _drain(terminal, quiet=0.12):
    size = 0
    try:
        while True:
            size += len(terminal.child.read_nonblocking(1 << 20, quiet))
    except pexpect.TIMEOUT:
        terminal.child.buffer = b""
        return size


def _keys(parts):
    return [key for part in parts for key in ([part] if part in KEYS else part)]


def _timed(terminal, key, text="", quiet=0.12):
    """Seconds until the repaint that holds the text, and the bytes sent for the key."""
    start, received = time.perf_counter(), b""
    terminal.press(key)
    while not received or text.encode() not in received:
        received += terminal.child.read_nonblocking(1 << 20, 300)
    return time.perf_counter() - start, len(received) + _drain(terminal, quiet)


def _launch(command, text):
    start = time.perf_counter()
    with Terminal(command, SIZE) as terminal:
        _until(terminal, text)
        return time.perf_counter() - start


def beside_yardstick(work):
    """What `work` gives, and the yardstick just before and after: a shared machine's speed drifts.

    The yardstick is the time that a one-label Textual app takes to paint [s].
    """
    command = [sys.executable, "-c", ONE_LABEL]
    before = [_launch(command, "painted") for _ in range(3)]
    found = work()
    return found, statistics.median(before + [_launch(command, "painted") for _ in range(3)])


def launches():
    """The yardstick and the launch [s], taken in turns so that both meet the same machine."""
    pairs = [
        (_launch([sys.executable, "-c", ONE_LABEL], "painted"), _launch(TWTUI, "Analyse"))
        for _ in range(11)
    ]
    return [statistics.median(times) for times in zip(*pairs, strict=True)]


def consultation():
    """The time of every key, the bytes of each new question, and those of three idle seconds."""
    times, sent = [], []
    with Terminal([*TWTUI, "consult"], SIZE) as terminal:
        _until(terminal, "Who is this well for")
        _drain(terminal)
        for parts, following in ANSWERS:
            *typed, last = _keys(parts)
            times += [_timed(terminal, key)[0] for key in typed]
            seconds, size = _timed(terminal, last, following)
            times.append(seconds)
            sent.append(size)
        terminal.press("esc")
        _drain(terminal, 1.5)
        idle = _drain(terminal, 3)
        terminal.press("f9", "up", "down", "down", "enter")
        _until(terminal, "Analyse")
    return times, sent, idle


def live_form():
    """Typing at ten keys a second, while the result is worked out behind each."""
    well = (
        "enter 25 enter 19 enter 6.6 enter 300 enter 5 enter 316 enter enter "
        "enter water enter 80 enter 10 enter"
    )
    with Terminal(TWTUI, SIZE) as terminal:
        _until(terminal, "Analyse")
        terminal.press("a")
        _until(terminal, "Root diameter")
        _drain(terminal)
        keys = _keys([*well.split(), *["4.25", *["backspace"] * 4] * 6])
        times = [_timed(terminal, key, quiet=0.1)[0] for key in keys]
        terminal.press("f9", "down", "down", "enter")
        _until(terminal, "Quit")
    return times


def while_loading():
    """Keys in the first second after the home screen appears, while everything else loads."""
    times = []
    for _ in range(4):
        with Terminal(TWTUI, SIZE) as terminal:
            _until(terminal, "Analyse")
            _drain(terminal, 0.05)
            times += [_timed(terminal, key, quiet=0.04)[0] for key in ("down", "up") * 7]
    return times


def order_list(folder):
    """With the index up to date, as it is from the second time on."""
    times = []
    with Terminal(TWTUI, SIZE, TWTUI_DATA=folder) as terminal:
        _until(terminal, "Analyse")
        for _ in range(6):
            _drain(terminal, 0.5)
            times.append(_timed(terminal, "o", "Works no.")[0])
            _timed(terminal, "esc", "Analyse")
    return statistics.median(times[1:])
