"""`make wheel-check`: install into a fresh environment outside the checkout, design, open the app.

It installs a wheel built here. With `--git`, it installs the last commit from git instead.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.terminal import Terminal

CHECKOUT = Path(__file__).resolve().parents[1]
PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.chdir(folder)
        os.environ |= {"TWTUI_DATA": f"{folder}/data", "TWTUI_CONFIG": f"{folder}/none"}
        if "--git" in sys.argv:
            source = f"git+{CHECKOUT.as_uri()}"
        else:
            subprocess.run([sys.executable, *PIP, "wheel", "--no-deps", CHECKOUT], check=True)
            (source,) = folder.glob("*.whl")
        subprocess.run([sys.executable, "-m", "venv", "env"], check=True)
        subprocess.run(["env/bin/python", *PIP, "install", source], check=True)

        command = [str(folder / "env/bin/twtui")]
        brief = "tag,fluid,temperature,pressure,velocity\nA,steam,400 C,40 barg,30 m/s\n"
        for document in ("a.pdf", "a.xlsx", "a.dxf"):
            design = [*command, "design", "-", "--format", "json", "-o", document]
            answer = json.loads(subprocess.check_output(design, input=brief, text=True))
            assert answer["results"][0]["verdict"] == "pass" and (folder / document).stat().st_size
        with Terminal(command) as terminal:
            terminal.wait_for("Analyse")
            terminal.press("d", *["f2"] * 12, "enter")
            terminal.wait_for("REVIEW", "200 mm")
    print("The installed package designs a well and opens the app.")


if __name__ == "__main__":
    main()
