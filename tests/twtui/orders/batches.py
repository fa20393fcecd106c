"""Work for the helper processes, in a module that is quick for them to import."""

import os
import time


def answer(batch, *, here, mark, elsewhere="answers"):
    """The batch, and who did it. A helper leaves the `mark`; until then the work `here` is slow."""
    if os.getpid() != here:
        mark.touch()
        if elsewhere == "dies":
            os._exit(1)
        if elsewhere == "hangs":
            time.sleep(3600)
    elif not mark.exists():
        time.sleep(0.1)
    return batch, os.getpid()
