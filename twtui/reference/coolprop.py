"""Asks the CoolProp process. It starts on first use and ends when this process does."""

import atexit
import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from twtui.model.errors import UserError


class NoProperties(ValueError):
    """CoolProp has no answer for this fluid or state."""


class _Client:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self.lock = threading.Lock()
        self.process: subprocess.Popen[str] | None = None

    def ask(self, query: tuple[str | float, ...]) -> Any:
        with self.lock:
            for _ in range(2):
                self.process = self.process or self.spawn()
                assert self.process.stdin and self.process.stdout
                with suppress(OSError):
                    print(json.dumps(query), file=self.process.stdin, flush=True)
                    if line := self.process.stdout.readline():
                        return json.loads(line)
                self.stop()
        raise UserError("CoolProp does not start. Install twtui again, or give a density.")

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()

    @staticmethod
    def spawn() -> "subprocess.Popen[str]":
        script = Path(__file__).with_name("coolprop_server.py")
        return subprocess.Popen(
            [sys.executable, "-P", str(script)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )


_client = _Client()
atexit.register(_client.stop)
os.register_at_fork(after_in_child=_client.forget)


def start() -> None:
    """Have CoolProp load now, so that the first question does not wait for it."""
    with _client.lock:
        _client.process = _client.process or _client.spawn()


@lru_cache(maxsize=4096)
def ask(*query: str | float) -> Any:
    """The answer to one of the queries in coolprop_server. Pressures are absolute."""
    answer = _client.ask(query)
    if "error" in answer:
        raise NoProperties(answer["error"][:160])
    return answer
