"""Sharing batches of work between this process and one helper process for each other core.

A helper is a fresh interpreter that reads work from a pipe, so it needs nothing of the caller's
main module, inherits no threads or signal handlers, and ends when its pipe closes.
"""

import atexit
import importlib
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

from twtui.orders.memory import prepare_for_long_lists
from twtui.reference.fluids import coolprop

T = TypeVar("T")
R = TypeVar("R")

_SERVE = "import sys; sys.path.insert(0, sys.argv[1]); import twtui.orders.workers as w; w.serve()"
# A helper takes a second or two to start. So the work is first timed for a moment [s], and one is
# started only if, at that pace, each process has enough time [s] and enough batches left.
_PATIENCE, _TIME_FOR_EACH, _BATCHES_FOR_EACH = 0.25, 0.75, 2
# A helper that still holds a batch at the end is waited for as long as this many of the slowest
# batches took, and at least this long [s]. Then it is ended, and its batch is done here.
_WAIT_IN_BATCHES, LEAST_WAIT = 4, 3.0
# The process that `start_early` has started, until some work takes it.
_early: "list[subprocess.Popen[bytes]]" = []


def cores() -> int:
    """How many cores this process may use, or fewer if TWTUI_CORES says so."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    wanted = os.environ.get("TWTUI_CORES", "")
    return max(int(wanted), 1) if wanted.isdecimal() else usable or 1


def start_early(*modules: str) -> None:
    """Start a helper for long work that is about to come. It imports these modules meanwhile."""
    if cores() > 1 and not _early:
        _early.append(_new_process(*modules))


@atexit.register
def _end_unused() -> None:
    while _early:
        _end(_early.pop())


def _new_process(*modules: str) -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _SERVE, str(Path(__file__).parents[2]), *modules],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(OSError, ValueError):
        process.communicate()


def shared_out(
    work: Callable[[T], R], batches: Sequence[T], done: Callable[[int], None]
) -> list[R]:
    """The result of `work(batch)` for each batch, in order.

    `done` hears how many are finished, and may raise to stop. The work must be picklable. What a
    helper fails to answer in time is done here.
    """
    waiting, found = deque(range(len(batches))), dict[int, R]()
    count = min(cores(), len(batches) // _BATCHES_FOR_EACH) - 1
    if _early and len(batches) > 1:
        count = max(count, 1)
    # It is pickled now, as the caller's own share of the work fills its caches.
    pickled = pickle.dumps(work) if count > 0 else b""
    helpers = [_Helper(n + 2, pickled, batches, waiting, found) for n in range(count)]
    slowest = 0.0
    try:
        while (n := _next(waiting)) is not None:
            start = time.monotonic()
            found[n] = work(batches[n])
            slowest = max(slowest, time.monotonic() - start)
            done(len(found))
        deadline = time.monotonic() + max(LEAST_WAIT, _WAIT_IN_BATCHES * slowest)
        for helper in helpers:
            while helper.is_busy() and time.monotonic() < deadline:
                done(len(found))
    finally:
        waiting.clear()
        for helper in helpers:
            helper.stop()
    return [found[n] if n in found else work(batch) for n, batch in enumerate(batches)]


def _next(waiting: deque[int]) -> int | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


class _Helper(Generic[T, R]):
    """The `number`th process on the work, and the thread that starts and feeds it."""

    def __init__(
        self,
        number: int,
        work: bytes,
        batches: Sequence[T],
        waiting: deque[int],
        found: dict[int, R],
    ) -> None:
        self.number, self.batches, self.waiting, self.found = number, batches, waiting, found
        self.process = _early.pop() if _early else None
        self.working, self.stopped, self.starting = False, threading.Event(), threading.Lock()
        self.thread = threading.Thread(target=self._feed, args=(work,), daemon=True)
        self.thread.start()

    def is_busy(self) -> bool:
        """Whether it still holds a batch, after a short wait."""
        if self.working:
            self.thread.join(0.1)
        return self.working and self.thread.is_alive()

    def stop(self) -> None:
        """End its process, or keep it from starting one."""
        with self.starting:
            self.stopped.set()
        if process := self.process:
            process.kill()
            self.thread.join()
            _end(process)

    def _start(self) -> bool:
        self.stopped.wait(_PATIENCE)
        with self.starting:
            left, pace = len(self.waiting) / self.number, _PATIENCE / max(len(self.found), 1)
            if self.stopped.is_set() or left < max(_BATCHES_FOR_EACH, _TIME_FOR_EACH / pace):
                return False
            self.process = _new_process()
        return True

    def _ask(self, question: bytes) -> Any:
        assert self.process and self.process.stdin and self.process.stdout
        self.process.stdin.write(question)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def _feed(self, work: bytes) -> None:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            if (self.process or self._start()) and self._ask(work):
                self.working = True
                while (n := _next(self.waiting)) is not None:
                    self.found[n] = self._ask(pickle.dumps(self.batches[n]))


def serve() -> None:
    """Run as a helper: take the work from standard input, say so, then answer each batch."""
    questions, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    prepare_for_long_lists()
    coolprop.start()
    for name in sys.argv[2:]:
        importlib.import_module(name)
    work = pickle.load(questions)
    answer: object = True
    with suppress(EOFError):
        while True:
            pickle.dump(answer, answers)
            answers.flush()
            answer = work(pickle.load(questions))
