"""The `twtui` command. Each subcommand imports what it needs when it runs, to start quickly."""

import gc
import os
import sys

from twtui.model.errors import UserError

UNUSABLE = 2


def _open_closed_streams() -> None:
    """Open any closed standard stream on the null device.

    Else the next file to be opened would take that stream's number, and its messages.
    """
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            mode = "r" if name == "stdin" else "w"
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode, encoding="utf-8"))


def main() -> None:
    """Run the command, or with no arguments the app, and turn any error into a message."""
    # Small matrices gain nothing from a thread pool, and starting one is slow on a shared host.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Results are many small objects with no cycles; sweeping them often only costs time.
    gc.set_threshold(100_000)
    _open_closed_streams()
    try:
        if len(sys.argv) == 1 and "_TWTUI_COMPLETE" not in os.environ:
            from screens.launch import launch

            sys.exit(launch())
        from screens.cli.commands import cli

        cli(prog_name="twtui")
    except UserError as error:
        from screens.cli.output import tell

        tell(f"twtui: {error}")
        sys.exit(UNUSABLE)
    except MemoryError:
        print("twtui: there is not enough memory. Split the list, or allow more.", file=sys.stderr)
        sys.exit(UNUSABLE)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        from screens.runtime import crash

        print(crash.report(error), file=sys.stderr)
        sys.exit(crash.EXIT_STATUS)
    finally:
        # The process ends here, and a last sweep of all its objects would only delay that.
        gc.freeze()
