"""An unknown nozzle. NPS 6 sch 40 has a wall of 7.11 mm and a bore of 154.08 mm (ASME B36.10)."""

import pytest

from tests.helpers import WELL, check, codes, failed, order_of, values
from twtui.intake.context import Context
from twtui.orders.adoption import as_built
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.units.display import Display

PIPE = {"pipe": "NPS 6 sch 40", "velocity": "0.5 m/s"}


def noted(result, code):
    return next(each["quantities"] for each in result["notes"] if each["code"] == code)


@pytest.mark.parametrize(
    ("mounting", "length", "verdict", "code"),
    [
        ("flanged", 82, "fail", "no_usual_height"),  # 75 + 7.11
        ("flanged", 83, "review", "unusual_height"),
        ("flanged", 157, "review", "unusual_height"),  # 150 + 7.11
        ("flanged", 158, "pass", "assumed_height"),
        ("flanged", 311, "pass", "assumed_height"),  # 150 + 7.11 + 154.08
        ("flanged", 312, "review", "unusual_height"),
        ("flanged", 461, "review", "unusual_height"),  # 300 + 7.11 + 154.08
        ("flanged", 462, "fail", "no_usual_height"),
        ("threaded", 191, "pass", "assumed_height"),  # 30 + 7.11 + 154.08
        ("socket-weld", 191, "pass", "assumed_height"),
        ("threaded", 192, "review", "unusual_height"),
        ("threaded", 211, "review", "unusual_height"),  # 50 + 7.11 + 154.08
        ("threaded", 212, "fail", "no_usual_height"),
        ("weld-in", 161, "pass", "assumed_height"),  # 7.11 + 154.08
        ("weld-in", 162, "review", "unusual_height"),
    ],
)
def test_the_tip_is_placed_by_the_heights_that_suit_the_mounting(mounting, length, verdict, code):
    result = check(**PIPE, mounting=mounting, length=f"{length} mm")
    assert result["verdict"] == verdict
    assert noted(result, code)["highest"] == pytest.approx((length - 7.11) / 1000, abs=2e-5)
    assert failed(result) <= {"immersion", "far_wall"}


def test_no_shielding_is_credited():
    assert (
        values(check(**PIPE))["steady_stress"] == values(check(velocity="0.5 m/s"))["steady_stress"]
    )


@pytest.mark.parametrize(("length", "height"), [("220 mm", "75 mm"), ("300 mm", "138.82 mm")])
def test_blockage_is_that_on_the_lowest_ordinary_nozzle_that_takes_the_well(length, height):
    unknown, given = (check(**PIPE, length=length, nozzle_height=h) for h in (None, height))
    share = noted(given, "doubt_blockage")["share"]
    assert noted(unknown, "doubt_blockage")["share"] == pytest.approx(share, rel=1e-3)


def test_another_schedule_is_tried_on_the_usual_nozzle_too():
    """XS has a wall of 10.97 mm, so its far wall is at 150 + 10.97 + 146.36 = 307.3 mm."""
    inside, outside = (check(**PIPE | {"pipe": "NPS 6"}, length=f"{n} mm") for n in (307, 308))
    assert (inside["verdict"], outside["verdict"]) == ("pass", "review")
    assert "doubt_schedule" in codes(outside)


def test_a_design_keeps_its_verdict_as_built():
    sizes = ("root_diameter", "tip_diameter", "bore", "length", "tip_thickness")
    order = order_of(
        {n: text for n, text in (WELL | PIPE).items() if n not in sizes}, task="design"
    )
    (entry,), (designed,) = order.entries, order.results
    (built,) = solve([as_built(entry, designed, Display())], Context(starter_reference()))
    assert designed.well.length < 0.157  # the usual nozzle would keep it out of the flow
    assert (built.verdict, built.cases[0].checks) == ("pass", designed.cases[0].checks)
