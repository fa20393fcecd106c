"""Running the `twtui` command: in the test's process, or as a process of its own.

A new process spends a second or more on imports and on starting CoolProp. So it is only for tests
of the process itself: its start, its real streams, its limits.
"""

import contextlib
import io
import os
import subprocess
import sys
from functools import cache
from unittest import mock

import typer.main

from screens.cli import main
from screens.runtime.settings import Settings
from tests.terminal import TWTUI

# Typer builds the tree of commands anew for each call, from the signatures.
tree_of_commands = cache(typer.main.get_command)


def run(*arguments, stdin="", cwd=".", env=None):
    """The status and both streams of the command, run here through its entry point."""
    call = ["twtui", *map(str, arguments)]
    streams = {"stdin": _pipe(stdin), "stdout": _pipe(), "stderr": _pipe(errors="backslashreplace")}
    with (
        contextlib.chdir(cwd),
        mock.patch.dict(os.environ, dict(os.environ if env is None else env), clear=True),
        mock.patch.multiple(sys, argv=call, **streams),
        mock.patch.object(Settings, "_flags", {}),
        mock.patch.object(typer.main, "get_command", tree_of_commands),
        # This process goes on, and must be rid of its garbage.
        mock.patch.multiple("gc", freeze=mock.DEFAULT, set_threshold=mock.DEFAULT),
    ):
        status = _exit_status()
    stdout, stderr = _written(streams["stdout"]), _written(streams["stderr"])
    return _without_a_crash(subprocess.CompletedProcess(call, status, stdout, stderr))


def run_process(*arguments, stdin="", **options):
    """The same from a new process, with any of the `options` of `subprocess.run`."""
    call = [*TWTUI, *map(str, arguments)]
    return _without_a_crash(
        subprocess.run(call, input=stdin, capture_output=True, text=True, check=False, **options)
    )


def _exit_status():
    try:
        main()
    except SystemExit as end:
        return end.code or 0
    return 0


def _pipe(text="", errors="strict"):
    return io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", errors)


def _written(pipe):
    pipe.seek(0)
    return pipe.read()


def _without_a_crash(done):
    assert "Traceback" not in done.stderr and "unexpected error" not in done.stderr, done.stderr
    return done
