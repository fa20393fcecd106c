"""What this version calculates for the cases. `python -m tests.results` records a new version's."""

import json
from pathlib import Path

import twtui
from tests.published import CASES
from twtui.model.methods import METHOD_TITLES

RECORD = Path(__file__).with_name("fixtures") / f"results-{twtui.__version__}.json"
_WELL = ("material", "connection", "root_diameter", "tip_diameter", "bore", "length")
_FILES = (
    path.relative_to(CASES).as_posix()
    for path in sorted((*CASES.glob("verdicts/*.?sv"), *CASES.glob("installed/*.csv")))
    if path.stem != "expected" and not path.stem.endswith("-design")
)
RUNS = [
    *(f"check standard.csv {method}" for method in METHOD_TITLES),
    *(f"check {name} tw2016" for name in ("vendor-sheet.csv", *_FILES)),
    "design briefs.csv tw2016",
]


def current(run):
    """For each tag: its verdict, notes and well, and each case's figures in the order of names."""
    verb, name, method = run.split()
    solve = twtui.check_file if verb == "check" else twtui.design_file
    return {
        f"{run} {result['tag']}": [
            result["verdict"],
            " ".join(sorted(note["code"] for note in result["notes"])),
            *((result["well"] or {}).get(name) for name in _WELL),
            *(figure for case in result["cases"] for figure in _figures(case["values"])),
        ]
        for result in solve(CASES / name, method=method)
    }


def _figures(values):
    figures = (v for _, v in sorted(values.items()))
    return [float(f"{v:.6g}") for v in figures if isinstance(v, float)]


if __name__ == "__main__":
    lines = [json.dumps({k: v})[1:-1] for run in RUNS for k, v in current(run).items()]
    with RECORD.open("x") as file:  # a released version's record is never rewritten
        file.write("{\n" + ",\n".join(lines) + "\n}\n")
