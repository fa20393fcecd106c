import pytest

from tests.twtui.design.briefs import BRIEFS, designed
from twtui import design_well


@pytest.mark.parametrize(
    ("brief", "kinds"),
    [
        (BRIEFS["TOO-FAST"], {"length", "velocity"}),
        (BRIEFS["TOO-HOT"], {"temperature"}),
        (BRIEFS["STEAM"] | {"max_diameter": "18 mm"}, {"length", "diameter", "velocity"}),
        (
            BRIEFS["STEAM"] | {"connection": '2" class 150'},
            {"connection", "pressure"},
        ),
        (BRIEFS["STEAM"] | {"material": "2205"}, {"material", "temperature"}),
        (BRIEFS["STEAM"] | {"max_time_constant": "2 s"}, {"measurement"}),
        (BRIEFS["BY-FLOW-RATE"] | {"nozzle_bore": "7 mm"}, {"nozzle"}),
        (BRIEFS["BY-FLOW-RATE"] | {"max_length": "100 mm"}, {"length"}),
    ],
)
def test_each_relaxation_gives_a_design(brief, kinds):
    result = design_well(**brief)
    assert (result["verdict"], result["well"]) == ("fail", None)
    assert {remedy["kind"] for remedy in result["remedies"]} == kinds
    for remedy in result["remedies"]:
        assert (
            design_well(
                **brief | {change["field"]: change["text"] for change in remedy["changes"]}
            )["verdict"]
            != "fail"
        )


def test_a_relaxation_is_the_smallest_and_a_useless_one_is_named():
    result = designed("TOO-FAST")
    longest = result["remedies"][0]["well"]["length"]
    assert (
        design_well(**BRIEFS["TOO-FAST"] | {"max_length": f"{longest + 0.005} m"})["verdict"]
        == "fail"
    )
    assert "The conflict lies in the length and the velocity." in result["reasons"][0]
    assert "Relaxing the connection alone cannot help." in result["warnings"]
