"""Makers' reports as PDF, and the audit in our own documents and saved orders."""

import json
from dataclasses import replace

import pytest

from tests.helpers import run
from tests.twtui.audit.makers import REPORTS, printed
from tests.twtui.audit.sheets import audited, causes, sheet
from tests.twtui.taglist.files import read
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference


@pytest.mark.parametrize(
    ("name", "ruled", "count", "named"),
    [
        ("one column", True, 8, []),
        ("side by side", False, 8, []),
        ("with limits", False, 10, ["a rigid mount", "a fixed Strouhal number of 0.22"]),
        ("limits first", True, 6, []),
        ("in sections", False, 7, []),
        ("two cases", False, 6, []),
        ("German", True, 6, []),
    ],
)
def test_a_makers_report(name, ruled, count, named):
    entries = read(printed(*REPORTS[name], ruled=ruled)).confirmed("me").entries
    (result,) = solve(entries, Context(starter_reference()))
    assert result.verdict == "pass" and len(result.audit) == count
    differing = tuple(each for each in result.audit if each.differs)
    assert len(differing) == len(named) and causes(replace(result, audit=differing)) == named
    # None of its limits was taken for an input.
    ours, plain = result.cases[0].values, audited({}).cases[0].values
    for value in ("velocity", "design_pressure", "allowable_stress", "natural_frequency"):
        assert ours[value] == pytest.approx(plain[value], rel=0.002)


def test_their_pass_is_no_difference_while_guesses_wait():
    (result,) = solve(read(printed(*REPORTS["German"])).entries, Context(starter_reference()))
    assert result.verdict == "review" and not any(each.differs for each in result.audit)


def test_the_command_the_report_and_the_saved_order(tmp_path, folder):
    path = tmp_path / "theirs.csv"
    path.write_text(sheet({"Natural frequency (Hz)": 462, "Dynamic stress (psi)": 182}), "utf-8")
    for output in (
        run("check", path, "--save").stdout,
        run("orders", "show", 1, "--details").stdout,
    ):
        words = " ".join(output.split())
        assert "Natural frequency 462 Hz 410 Hz DIFFERS, +13 %" in words
        assert "Dynamic stress 182 psi = 1.25 MPa 1.25 MPa agrees" in words
    (saved,) = json.loads(run("orders", "show", 1, "--format", "json").stdout)["results"]
    assert saved["audit"][0] == {
        "figure": "natural_frequency",
        "case": None,
        "heading": "Natural frequency (Hz)",
        "stated": "462 Hz",
        "theirs": 462,
        "ours": pytest.approx(410.3, abs=0.1),
        "basis": "natural_frequency",
        "difference": pytest.approx(0.126, abs=0.001),
        "differs": True,
        "causes": [{"causes": ["a rigid mount"], "gives": pytest.approx(462.3, abs=0.1)}],
    }
