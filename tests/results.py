"""What this version calculates for the cases. `python -m tests.results` records a new version's."""

import json
from pathlib import Path

import twtui
from tests.published import CASES

RECORD = Path(__file__).with_name("fixtures") / f"results-{twtui.__version__}.json"
_WELL = ("material", "connection", "root_diameter", "tip_diameter", "bore", "length")
_VALUES = ("velocity", "natural_frequency", "max_velocity", "dynamic_stress", "temperature_error")


def current():
    checked = [
        CASES / "standard.csv",
        CASES / "vendor-sheet.csv",
        *sorted(CASES.glob("verdicts/*.?sv")),
    ]
    runs = [
        (p, twtui.check_file)
        for p in checked
        if p.stem != "expected" and not p.stem.endswith("-design")
    ]
    runs.append((CASES / "briefs.csv", twtui.design_file))
    return {
        f"{path.stem} {result['tag']}": [
            result["verdict"],
            *((result["well"] or {}).get(name) for name in _WELL),
            *(case["values"].get(name) for case in result["cases"] for name in _VALUES),
        ]
        for path, run in runs
        for result in run(path)
    }


if __name__ == "__main__":
    with RECORD.open("x") as file:  # a released version's record is never rewritten
        file.write(
            "{\n" + ",\n".join(json.dumps({k: v})[1:-1] for k, v in current().items()) + "\n}\n"
        )
