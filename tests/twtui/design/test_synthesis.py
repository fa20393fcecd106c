import pytest

import twtui
from tests.helpers import said, values
from tests.published import CASES
from tests.twtui.design.briefs import BRIEFS, designed
from twtui import design_well


# What each brief must give is part of the product's specification.
@pytest.mark.parametrize(
    ("tag", "verdict", "well"),
    [
        (
            "NOTHING-KNOWN",
            "review",
            {
                "material": "316",
                "construction": "solid",
                "shape": "straight",
                "root_diameter": 0.019,
                "bore": 0.013,
                "length": 0.2,
                "connection": "3/4 NPT",
            },
        ),
        ("STEAM", "pass", {"bore": 0.009, "mounting": "threaded"}),
        ("COOLING-WATER", "pass", {"bore": 0.00625, "length": 0.25}),
        ("HP-GAS", "pass", {"mounting": "flanged"}),
        ("MAIN-STEAM", "pass", {"mounting": "weld-in"}),
        ("AIR-TUBE", "review", {"construction": "fabricated"}),
        ("BY-FLOW-RATE", "pass", {"mounting": "flanged"}),
        ("US-UNITS", "pass", {"connection": "1 NPT", "material": "304"}),
    ],
)
def test_briefs(tag, verdict, well):
    result = designed(tag)
    assert result["verdict"] == verdict
    assert {name: result["well"][name] for name in well} == well
    assert {"cheapest", "margin", "measurement"} <= {
        option["kind"] for option in result["alternatives"]
    }


def test_briefs_in_detail():
    assert (
        0
        < values(designed("NOTHING-KNOWN"))["max_velocity_water"]
        < values(designed("NOTHING-KNOWN"))["max_velocity"]
    )
    assert 0.15 <= designed("STEAM")["well"]["length"] <= 0.3
    assert designed("HP-GAS")["well"]["connection"].endswith("class 900")
    assert designed("AIR-TUBE", "ptc1974")["verdict"] == "pass"
    by_flow = designed("BY-FLOW-RATE")
    assert values(by_flow)["velocity"] == pytest.approx(2.15, abs=0.005)
    assert by_flow["well"]["length"] - by_flow["well"]["shielded_length"] >= 0.05
    assert designed("US-UNITS")["well"]["root_diameter"] <= 0.0285
    assert "800 °C, which 304 has" in said(designed("TOO-HOT"))


def test_measurement_targets_bind():
    brief = BRIEFS["AIR-TUBE"] | {
        "construction": "solid",
        "min_length": "70 mm",
        "max_length": "130 mm",
        "velocity": "1 m/s",
    }
    target = values(design_well(**brief))["temperature_error"] / 1.5
    assert values(design_well(**brief, max_error=f"{target} K"))["temperature_error"] <= target


def test_design_file():
    assert [result["tag"] for result in twtui.design_file(CASES / "briefs.csv")] == list(BRIEFS)
