"""The recipes of docs/architecture.md, followed on a copy of the source."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import WELL
from tests.twtui.taglist.files import delimited

ROOT = Path(__file__).parents[1]
METHOD = """
from twtui.methods.core.analysis import Analysis
from twtui.methods.tw2016.frequency import slender_frequency


class Slender(Analysis):
    summary = "A slender tube, held to half its frequency."

    def natural_frequency(self):
        wells, service = self.wells, self.service
        return slender_frequency(service.E, service.rho_m, wells.B, wells.d, wells.L)

    def at(self, V):
        findings = self.start(V, self.shedding_frequency(V))
        self.check_frequency(findings, 0.5)
        return findings
"""
COLUMN = """
[surge_pressure]
label = "Surge pressure"
group = "Process"
kind = "pressure"
per_case = true
added = true
unknown = "none"
help = "Water hammer, on top of the design pressure."
"""
KIND = """
class Compression(Answers):
    mounting = "compression"
    form: ConnectionForm = "thread"
    words = "COMPRESSION"
    rated_by: RatedBy = "user"
    opening: Opening = "thread"
    stand = BOSS
    flexible_root = True
    is_welded_in = False
    bar_weld = None
    part: Part = "turned"


"""
KINDS = "twtui/model/connection_kinds.py"


@pytest.fixture
def copy(tmp_path):
    for name in ("twtui", "store", "screens"):
        shutil.copytree(ROOT / name, tmp_path / name)
    return tmp_path


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def rewrite(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def add_kind(copy, source):
    rewrite(copy / KINDS, "ListedKind = ", f"{source}ListedKind = Compression | ")
    rewrite(copy / KINDS, "    Clamp(),\n", "    Clamp(),\n    Compression(),\n")
    choices = "choices = { threaded = ["
    rewrite(copy / "twtui/model/fields.toml", choices, choices.replace("{", "{ compression = [],"))


def results(copy, *arguments, rows):
    (copy / "a.csv").write_text(delimited([rows[0], *(row.values() for row in rows)]))
    command = [sys.executable, "-m", "screens", *arguments, "a.csv", "--format", "json"]
    done = subprocess.run(command, cwd=copy, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)["results"]


def test_adding_a_method(copy):
    (copy / "twtui/methods/slender.py").write_text(METHOD)
    line = 'slender = { title = "A slender tube", analysis = "twtui.methods.slender:Slender" }\n'
    append(copy / "twtui/model/methods.toml", line)
    rows = [WELL, WELL | {"tag": "FAST", "velocity": "20 m/s"}]
    sound, fast = results(copy, "check", "--method", "slender", "--fix", "-o", "a.pdf", rows=rows)
    assert (sound["verdict"], fast["verdict"], fast["remedies"][0]["verdict"]) == (
        "pass",
        "fail",
        "pass",
    )
    assert results(copy, "check", "--method", "all", rows=[WELL])[-1]["method"] == "slender"
    brief = {
        name: WELL[name] for name in ("material", "temperature", "pressure", "velocity", "density")
    }
    assert (
        results(copy, "design", "--method", "slender", "--save", rows=[brief])[0]["verdict"]
        == "pass"
    )


def test_adding_a_kind_of_connection(copy):
    add_kind(copy, KIND)
    threaded = WELL | {"mounting": "threaded", "connection": "1 NPT", "rated_pressure": ""}
    rows = [threaded, threaded | {"tag": "NEW", "mounting": "compression"}]
    rows += [rows[1] | {"tag": text, "rated_pressure": text} for text in ("16 barg", "6 barg")]
    thread, new, rated, over = results(copy, "check", rows=rows)
    verdicts = [each["verdict"] for each in (thread, new, rated, over)]
    assert verdicts == ["pass", "review", "pass", "fail"]
    assert new["well"]["mounting"] == "compression"
    frequencies = [each["cases"][0]["values"]["natural_frequency"] for each in (thread, new)]
    assert frequencies[0] == frequencies[1]


def test_a_kind_that_omits_an_answer_does_not_type_check(copy):
    add_kind(copy, KIND.replace('    rated_by: RatedBy = "user"\n', ""))
    command = [sys.executable, "-m", "mypy", "--strict", "-c", (copy / KINDS).read_text("utf-8")]
    done = subprocess.run(command, cwd=copy, capture_output=True, text=True, check=False)
    errors = [line for line in done.stdout.splitlines() if ": error: " in line]
    assert len(errors) == 1
    assert 'class "Compression" with abstract attribute "rated_by"' in errors[0]


def test_adding_a_per_case_column(copy):
    append(copy / "twtui/model/fields.toml", COLUMN)
    arrays = copy / "twtui/methods/core/arrays.py"
    use = '"P": case.design_pressure + case.given.get("surge_pressure", 0),'
    arrays.write_text(arrays.read_text("utf-8").replace('"P": case.design_pressure,', use), "utf-8")
    rows = [
        WELL | {"case": case, "Surge pressure [bar]": bar}
        for case, bar in (("a", "5"), ("b", "900"))
    ]
    (result,) = results(copy, "check", rows=rows)
    loads = [
        next(c["value"] for c in case["checks"] if c["name"] == "tip_pressure")
        for case in result["cases"]
    ]
    assert (loads, result["verdict"]) == ([15e5, 910e5], "fail")
