"""Starting the app in a terminal, and saying what matters once it has closed."""

import os
import sys

from store.folder import DataFolder
from twtui.model.errors import UserError


def launch(folder: DataFolder | None = None, *, consult: bool = False) -> int:
    """Run the app, and return its exit status."""
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise UserError(
            "the app needs a terminal. Over SSH, run `ssh -t HOST twtui`. In a script, run "
            "`twtui check FILE` or `twtui design FILE`; `twtui --help` lists the commands."
        )
    os.environ.setdefault("TEXTUAL_FPS", "240")  # a key waits for the next frame; idle draws none
    from screens.app import TwtuiApp
    from screens.runtime.settings import Settings

    # Calculations run in threads, and must hand the interpreter back quickly for each key.
    sys.setswitchinterval(0.001)
    app = TwtuiApp(folder or DataFolder.find(), Settings.load(), consult=consult)
    app.run()
    for line in app.farewell():
        print(line, file=sys.stderr)
    return app.return_code or 0
