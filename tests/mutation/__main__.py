"""`make mutants`: runs mutmut on a copy of the project, and fails on a survivor nobody has judged.

Arguments go to `mutmut run`: `'twtui.intake.wells.*'` runs the mutants of one module.
"""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

from tests.mutation.exposure import exposed
from tests.mutation.survivors import HARMLESS, harmless, survivors

ROOT = Path(__file__).parents[2]
COPY = ROOT / "build" / "mutation"


def copy_project():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["mutmut"]
    names = ("pyproject.toml", "tests", *settings["source_paths"], *settings["also_copy"])
    for name in ("mutants", *names):
        shutil.rmtree(COPY / name, ignore_errors=True)
    COPY.mkdir(parents=True, exist_ok=True)
    for name in names:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, COPY / name)
    for pattern in settings["only_mutate"]:
        for path in COPY.glob(pattern.replace("/*", "/**/*.py")):
            path.write_text(exposed(path.read_text()))


def main():
    copy_project()
    mutmut = Path(sys.executable).with_name("mutmut")
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([mutmut, "run", *sys.argv[1:]], cwd=COPY, env=one_thread, check=True)
    alive = set(survivors(COPY / "mutants").values())
    if new := sorted(alive - harmless()):
        advice = f"Kill each with a test, or add it to {HARMLESS.relative_to(ROOT)}."
        sys.exit("\n".join([*new, f"{len(new)} survivors are not known to be harmless. {advice}"]))
    print(f"All {len(alive)} survivors are known to be harmless.")


if __name__ == "__main__":
    main()
