"""The well and the cases that a doubt is tried with, and what is said of the outcome."""

import pytest

from tests.helpers import check, codes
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
