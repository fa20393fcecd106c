"""Getting a document from this host to its reader: by printer or by scp."""

import os
import shlex
import subprocess
from pathlib import Path

from store.folder import user_name
from twtui.model.errors import UserError


def scp_line(paths: list[Path]) -> str | None:
    """The command that fetches the files to the user's own machine, if this is an SSH session."""
    connection = os.environ.get("SSH_CONNECTION", "").split()
    if len(connection) != 4 or not paths:
        return None
    host, port = connection[2:]
    names = [str(path.absolute()) for path in paths]
    shared = os.path.commonprefix(names)  # noqa: RUF071 - the names' own shared start is wanted
    remote = names[0] if len(names) == 1 else f"{shared}*{paths[0].suffix}"
    source = shlex.quote(f"{user_name()}@{f'[{host}]' if ':' in host else host}:{remote}")
    return f"scp {'' if port == '22' else f'-P {port} '}{source} ."


def written(paths: list[Path]) -> list[str]:
    """Sentences on what was written, and how to fetch it."""
    wrote = f"Wrote {paths[0]}" + (f" and {len(paths) - 1} more." if len(paths) > 1 else ".")
    return [wrote, f"Fetch it with: {line}"] if (line := scp_line(paths)) else [wrote]


def send_to_printer(text: str) -> str:
    """Hand the text to `lp`, and return what it says."""
    try:
        done = subprocess.run(
            ["lp"], input=text.encode(), capture_output=True, timeout=30, check=False
        )
    except (OSError, subprocess.TimeoutExpired):
        raise UserError(
            "This host has no working `lp` command. Export a PDF or text file instead."
        ) from None
    said = (done.stdout + done.stderr).decode(errors="replace").strip()
    if done.returncode:
        raise UserError(f"Nothing was printed: {said}")
    return f"Sent to the printer. {said}".strip()
