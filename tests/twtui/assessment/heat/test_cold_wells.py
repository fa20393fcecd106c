"""A well in a cold fluid reads too warm. Its error is negative, and its size is what counts."""

import math
from dataclasses import replace

import pytest

from tests.helpers import check, codes, failed, values
from tests.twtui.assessment.heat.test_bounds import searched
from twtui import design_well

COLD_GAS = {
    "fluid": "nitrogen", "density": None, "temperature": "-100 C", "velocity": "1 m/s",
    "thermal_model": "full",
}  # fmt: skip


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "fail"), (1.01, "pass")])
@pytest.mark.parametrize(("fluid", "ambient"), [("20 C", "60 C"), ("20 C", "-20 C")])
def test_the_target_holds_an_error_of_either_sign(fluid, ambient, share, verdict):
    """By the fin equation, for 40 K and 316 at 20 °C: k = 14, in materials.csv."""
    section = math.pi / 4 * (0.025**2 - 0.0066**2)
    error = 40 / math.cosh(0.08 * math.sqrt(math.pi * 0.025 * 50 / (14 * section)))
    result = check(
        tip_diameter="25 mm",
        length="80 mm",
        temperature=fluid,
        ambient_temperature=ambient,
        heat_transfer_coefficient="50 W/m2K",
        max_error=f"{error * share:.3f} K",
    )
    assert abs(values(result)["temperature_error"]) == pytest.approx(error)
    assert result["verdict"] == verdict


def test_the_full_models_error_fails_a_cold_well():
    result = check(**COLD_GAS, length="80 mm", insulation="0 mm", max_error="0.5 K")
    assert values(result)["full_error"] < -0.5
    assert (result["verdict"], failed(result)) == ("fail", {"temperature_error"})


def test_a_cold_well_that_needs_its_assumed_insulation_is_reviewed():
    result = check(**COLD_GAS, length="80 mm", max_error="0.5 K")
    assert values(result)["bare_pipe_error"] < -0.5 < values(result)["full_error"] < 0
    assert codes(result) == {"bare_pipe"}


def test_no_well_is_designed_that_misses_a_cold_target():
    brief = COLD_GAS | {"pressure": "10 barg", "material": "316", "insulation": "0 mm"}
    brief |= {"root_diameter": "25 mm", "tip_diameter": "19 mm", "length": "80 mm"}
    free = design_well(**brief, practice="minimal")
    assert free["verdict"] == "pass" and values(free)["full_error"] < -0.5
    assert design_well(**brief, practice="minimal", max_error="0.5 K")["well"] is None


@pytest.mark.parametrize("model", ["fin", "full"])
def test_a_search_drops_cold_wells_that_only_just_miss_their_target(model):
    """So near the target the quick bounds settle nothing, and the model itself must."""
    wells, heat = searched(50, temperature="-150 degC", thermal_model=model, max_error="1 K")
    errors = heat.targets(wells)["temperature_error"].value
    least, most = heat.error_bounds(wells)
    assert ((least <= errors) & (errors <= most)).all()
    for share, is_met in (1 - 1e-6, False), (1 + 1e-6, True):
        assert (replace(heat, max_error=errors * share).meets_targets(wells) == is_met).all()


def test_a_search_knows_which_cold_wells_would_do_on_a_bare_pipe():
    wells, heat = searched(50, temperature="-150 degC", thermal_model="full", max_error="1 K")
    errors = heat.findings(wells).values["bare_pipe_error"]
    assert (errors < 0).all()
    for share, holds in (1 - 1e-6, False), (1 + 1e-6, True):
        assert (replace(heat, max_error=-errors * share).holds_bare(wells) == holds).all()
