"""The well and the cases that a doubt is tried with, and what is said of the outcome."""

import pytest

from tests.helpers import WELL, check, codes, notes, order_of, values, with_waiting
from tests.oracle import velocity_at

GAS = {"density": "3 kg/m3", "length": "400 mm", "weld": "none", "viscosity": "0.001 cP"}


def test_the_way_to_the_velocity_past_the_well_may_cross_the_in_line_band():
    """The well takes about half of the pipe's section, which doubles a ratio of 0.38."""
    pipe = {"shielded_length": "356 mm", "pipe_bore": "47 mm"}
    result = check(**GAS, **pipe, velocity=f"{velocity_at(0.38, 0.4, 3)} m/s")
    (past,) = (each for each in result["notes"] if each["code"] == "doubt_blockage")
    assert check(**GAS, velocity=f"{past['quantities']['velocity']} m/s")["verdict"] == "pass"
    assert codes(result) == {"doubt_blockage"}


@pytest.mark.parametrize(
    ("velocity", "level", "outcome"),
    [
        (f"{velocity_at(0.39)} m/s", "note", "The well holds that way too."),
        (f"{velocity_at(0.41)} m/s", "warning", "That way the well fails. Frequency ratio"),
    ],
)
def test_a_doubt_says_how_the_well_fares_under_it(velocity, level, outcome):
    result = check(modulus="230 GPa", weld="none", velocity=velocity)
    (said,) = (each for each in result["notes"] if each["code"] == "doubt_property")
    assert said["level"] == level and outcome in said["text"]


def test_a_waiting_correction_serves_no_other_doubt():
    """The given modulus is far from the table's, though not from the corrected one."""
    stiffer = with_waiting("materials", "316", modulus="-200: 230; 800: 230")
    tag = {"modulus": "230 GPa", "weld": "none", "velocity": f"{velocity_at(0.41)} m/s"}
    (result,) = order_of(WELL | tag, reference=stiffer).results
    assert [each.code for each in result.reasons] == ["doubt_property"]


@pytest.mark.parametrize(("ratio", "verdict"), [(0.39, "pass"), (0.399, "review")])
def test_a_waiting_correction_to_the_fluid_is_a_doubt(ratio, verdict):
    heavier = with_waiting("fluids", "water", coolprop="HeavyWater")
    water = {"fluid": "water", "density": "", "weld": "none", "viscosity": "0.01 cP"}
    tag = water | {"velocity": f"{velocity_at(ratio)} m/s"}
    assert order_of(WELL | tag, reference=heavier).results[0].verdict == verdict


STOCK = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "tip_thickness"))
STOCK |= {"series": "S750", "weld": "none"}


@pytest.mark.parametrize(("share", "doubts"), [(0.995, set()), (1.005, {"doubt_series"})])
def test_a_series_is_tried_with_its_step(share, doubts):
    velocity = f"{values(check(**STOCK))['max_velocity'] * share} m/s"
    assert codes(check(**STOCK | {"root_diameter": "24 mm"}, velocity=velocity)) == doubts


def test_a_series_whose_step_is_longer_than_the_well_is_not_tried():
    stub = STOCK | {"root_diameter": "21 mm", "shape": "tapered", "length": "63.5 mm"}
    assert "doubt_series" not in notes(check(**stub))


def test_a_well_that_fills_the_pipe_is_tried_at_twenty_times_the_velocity():
    plug = {"root_diameter": "19 mm", "shielded_length": "181 mm", "pipe_bore": "20 mm"}
    result = check(**plug)
    assert codes(result) == {"doubt_blockage"} and "60 m/s" in notes(result)["doubt_blockage"]


def test_a_waiting_correction_to_a_shop_rule_is_a_doubt_and_one_to_another_metal_is_none():
    """The nozzle leaves 3 mm around the root, which does for a clearance of 2 but not of 4."""
    tag = WELL | {"connection": '2" 300#', "nozzle_bore": "28 mm"}
    wider = with_waiting("rules", "nozzle_clearance", value="4")
    assert order_of(tag, reference=wider).results[0].verdict == "review"
    other = order_of(tag, reference=with_waiting("materials", "304", max_temperature="50"))
    assert "doubt_correction" not in {each.code for each in other.results[0].notes}
