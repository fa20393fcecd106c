"""A consultation over a real OpenSSH server on loopback is cut midway, and resumed."""

import os
import shlex
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

from store.folder import user_name
from tests.screens.runtime.test_terminal import (
    FIRST,
    TO_PRESSURE,
    descendants,
    resume_at_pressure,
    wait_until_gone,
)
from tests.terminal import TWTUI, Terminal

SSHD = shutil.which("sshd", path="/usr/sbin:/sbin:/usr/local/sbin")
pytestmark = [
    pytest.mark.skipif(
        not (SSHD and shutil.which("ssh") and sys.platform == "linux"),
        reason="needs Linux with openssh-server and its client",
    ),
    pytest.mark.skipif(
        os.geteuid() == 0 and not Path("/run/sshd").is_dir(),
        reason="sshd, as root, needs the folder /run/sshd",
    ),
]


@pytest.fixture
def server(tmp_path):
    """The server's process, and the command that logs in to it."""
    for name in ("host", "user"):
        subprocess.run(
            ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True
        )
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = [
        f"ListenAddress 127.0.0.1:{port}",
        f"HostKey {tmp_path}/host",
        f"AuthorizedKeysFile {tmp_path}/user.pub",
        "PidFile none",
        "StrictModes no",
        "PasswordAuthentication no",
        "KbdInteractiveAuthentication no",
        f"UsePAM {'yes' if os.geteuid() == 0 else 'no'}",
    ]
    (tmp_path / "sshd_config").write_text("\n".join(settings))
    (tmp_path / "known").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    log = tmp_path / "sshd.log"
    process = subprocess.Popen([SSHD, "-D", "-E", log, "-f", tmp_path / "sshd_config"])
    try:
        deadline = time.monotonic() + 30
        while not (log.exists() and "listening" in log.read_text()):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        options = [
            "-F",
            "none",
            "-o",
            f"UserKnownHostsFile={tmp_path}/known",
            "-o",
            "IdentitiesOnly=yes",
            "-o",
            "IdentityAgent=none",
        ]
        yield (
            process,
            [
                "ssh",
                "-t",
                *options,
                "-i",
                tmp_path / "user",
                "-p",
                port,
                f"{user_name()}@127.0.0.1",
            ],
        )
    finally:
        process.terminate()
        process.wait()


def test_a_dropped_connection_loses_nothing(server):
    process, ssh = server
    remote = shlex.join(
        [
            "env",
            *(
                f"{name}={os.environ[name]}"
                for name in ("TWTUI_DATA", "TWTUI_CONFIG", "XDG_STATE_HOME", "LANG")
            ),
            *TWTUI,
        ]
    )
    with Terminal([*ssh, f"{remote} consult"]) as terminal:
        terminal.wait_for(FIRST)
        terminal.press(*TO_PRESSURE)
        terminal.wait_for("At what pressure?")
        family = descendants(process.pid)
        terminal.child.kill(9)
        wait_until_gone(family)
    with Terminal([*ssh, remote]) as terminal:
        resume_at_pressure(terminal)
        terminal.press("enter", "ctrl+s")
        terminal.wait_for("Saved as order 1")
