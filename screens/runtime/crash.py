"""The log of an unexpected error, which the user is pointed to in place of a traceback."""

import os
import sys
import tempfile
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from twtui import __version__

EXIT_STATUS = 70


def report(error: BaseException) -> str:
    """Write the log, and return what to tell the user."""
    from platformdirs import user_log_path

    entry = (
        f"{datetime.now().isoformat(timespec='seconds')} twtui {__version__}, "
        f"Python {sys.version.split()[0]}\n"
    )
    entry += "".join(traceback.format_exception(error))
    told = f"twtui met an unexpected error ({type(error).__name__})."
    for folder in (user_log_path("twtui"), None):
        with suppress(OSError):
            if folder:
                folder.mkdir(parents=True, exist_ok=True)
            handle, name = tempfile.mkstemp(".log", "twtui-crash-", folder)
            with os.fdopen(handle, "w", errors="backslashreplace") as log:
                log.write(entry)
            return f"{told} The details are in {Path(name)}."
    return f"{told} No log could be written.\n{entry}"
