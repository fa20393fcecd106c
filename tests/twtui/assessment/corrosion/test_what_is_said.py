"""What results say of corrosion. Limits are those of the starter services table."""

import pytest

from tests.helpers import check, codes, notes
from tests.twtui.assessment.corrosion.pairs import OXYGEN, design

HYDROTREATER = {"fluid": "88% H2, 10% CH4, 2% H2S", "density": None, "pipe_material": "TP321"}


def care(result):
    return [each["text"] for each in result["notes"] if each["code"] == "alloy_needs_care"]


def test_a_warning_says_how_far_each_limit_is_passed():
    fluid = "Sour water, 3% H2S, 50000 ppm Cl"
    sour, chlorides = care(check(fluid=fluid, temperature="110 degC", material="304"))
    assert "sour service (3 %)" in sour and "salt water (5 %)" in chlorides
    assert all("50 K over the limit of 60 °C" in each for each in (sour, chlorides))
    assert "strength is not known" not in sour and "no partial pressure" in sour


def test_a_cool_sour_gas_is_told_its_partial_pressure():
    gas = {"fluid": "CH4 92 %, H2S 8 %", "density": None, "pressure": "5 MPa abs"}
    (said,) = care(check(**gas, temperature="40 degC"))
    assert "partial pressure is 400 kPa" in said and "over the limit" not in said


def test_an_alloy_that_is_unsuitable_when_cold_too_is_given_no_limit():
    said = notes(check(fluid="H2SO4 20 %", temperature="70 degC", material="304"))
    assert "over the limit" not in said["unsuitable_alloy"]


def test_304_in_seawater_is_warned_of_once_and_plainly():
    result = check(fluid="seawater", density=None, temperature="45 degC", material="304")
    assert "100 to 200 ppm" in care(result)[0] and "compatibility" not in notes(result)


def test_titanium_ignites_in_oxygen():
    said = notes(check(**OXYGEN, material="Titanium Gr 2"))
    assert "ignite" in said["unsuitable_alloy"] and "compatibility" not in said


def test_a_corrosive_beside_the_fluids_name_in_the_description_draws_a_warning():
    said = notes(check(fluid="Vacuum residue", service="residue with naphthenic acid"))
    assert "naphthenic acid" in said["service_overruled"]
    assert "service_overruled" not in notes(check(fluid="HCl 5 %", service="Acid feed"))


@pytest.mark.parametrize(
    ("celsius", "bar", "kept"), [(400, 120, True), (300, 40, True), (300, 120, False)]
)
def test_sour_gas_keeps_a_stabilised_pipes_grade_only_where_water_cannot_condense(
    celsius, bar, kept
):
    """Water boils at 252 °C under 40 barg, and at 325 °C under 120 barg."""
    result = design(**HYDROTREATER, temperature=f"{celsius} degC", pressure=f"{bar} barg")
    assert (result["well"]["material"] == "321") == kept
    assert ("Not the pipe's 321" in notes(result).get("pipe_passed_over", "")) != kept


@pytest.mark.parametrize("fluid", ["ClO2 solution", "Ferric chloride 40 %"])
def test_oxidising_chlorides_take_titanium_when_warm(fluid):
    cool, warm = (design(fluid=fluid, temperature=f"{each} degC") for each in (40, 41))
    assert (cool["well"]["material"], warm["well"]["material"]) == ("C-276", "Titanium Gr 2")
    assert "Titanium" in notes(cool)["service_advice"]
    assert codes(check(fluid=fluid, material="316L")) == {"unproven_alloy"}


def test_rich_amine_has_the_sour_requirement_once():
    sour = check(fluid="sour water")["requirements"]
    for fluid in "Rich MDEA", "Rich amine with H2S":
        assert check(fluid=fluid)["requirements"] == sour != []
    assert check(fluid="Lean MDEA")["requirements"] == []


def test_the_service_bears_on_the_connection():
    assert design(fluid="seawater", density=None)["well"]["mounting"] == "flanged"
    assert design(fluid="milk")["well"]["mounting"] == "weld-in"
    assert "clamp" in notes(design(fluid="milk", mounting="flanged"))["unhygienic_connection"]
    assert "unhygienic_connection" not in notes(design(fluid="milk", mounting="clamp"))


def test_a_fluid_that_is_known_in_part_is_said_to_be():
    said = notes(design(fluid="phosphoric acid with NaF"))
    assert "chosen for phosphoric acid alone" in said["alloy_unfounded"]
    assert "not judged in full" in said["corrosion_unjudged"]


def test_cool_caustic_is_not_called_hot():
    assert not care(check(fluid="NaOH 20 %", temperature="40 degC", material="316Ti"))
    (said,) = care(check(fluid="NaOH 20 %", temperature="40 degC", material="321"))
    assert "stays below about 70 °C" in said


def test_a_steel_pipe_is_not_called_by_its_forgings_name():
    said = notes(design(fluid="Liquor R-7", pipe_material="P235GH"))
    assert "is of carbon steel" in said["alloy_by_pipe"]
