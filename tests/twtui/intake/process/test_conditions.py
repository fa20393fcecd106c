"""What a later case takes from the first, by docs/tag-lists.md."""

import pytest

from tests.helpers import check, codes, values

OPEN = dict.fromkeys(("temperature", "pressure", "density", "velocity"))


def later(first, second):
    result = check(**OPEN, cases=[first | {"velocity": "1 m/s"}, second | {"velocity": "1 m/s"}])
    borrowed = {note["field"] for note in result["notes"] if note["code"] == "borrowed"}
    return result, borrowed


WATER = {"fluid": "water", "temperature": "80 degC", "pressure": "10 barg"}
STEAM = {"fluid": "saturated steam", "temperature": "184 degC", "pressure": "10 barg"}


@pytest.mark.parametrize(
    ("first", "second", "borrowed"),
    [
        (WATER, {}, {"fluid", "temperature", "pressure"}),
        (WATER, {"fluid": "water", "temperature": "60 degC"}, {"pressure"}),
        (STEAM, {"fluid": "saturated steam"}, {"temperature", "pressure"}),
        (STEAM, {"fluid": "saturated steam", "pressure": "20 barg"}, set()),
        (STEAM, {"pressure": "20 barg"}, {"fluid"}),
        (WATER, {"fluid": "saturated steam", "pressure": "20 barg"}, set()),
        (WATER, {"fluid": "steam", "quality": "0.9", "pressure": "20 barg"}, set()),
        ({"pressure": "1 barg"}, {"pressure": "2 barg"}, set()),
        (
            {"density": "900 kg/m3", "pressure": "1 barg"},
            {"pressure": "2 barg"},
            {"fluid"},
        ),
    ],
)
def test_each_guess_is_named_and_earns_review(first, second, borrowed):
    result, found = later(first, second)
    assert (found, "borrowed" in codes(result)) == (borrowed, bool(borrowed))


def test_saturated_steam_at_another_pressure_has_its_own_temperature():
    result, _ = later(STEAM, {"pressure": "20 bara"})
    # Steam tables at 2 MPa: 212.4 °C and 10.04 kg/m³.
    assert values(result, -1)["density"] == pytest.approx(10.04, abs=0.01)


def test_a_liquid_stays_one_where_a_later_case_gives_only_a_light_density():
    first = {"phase": "liquid", "density": "500 kg/m3", "temperature": "20 C", "pressure": "9 barg"}
    second = {"density": "70 kg/m3", "temperature": "30 C", "pressure": "9 barg"}
    assert later(first, second)[0]["cases"][1]["phase"] == "liquid"
    assert later(first, second | {"fluid": "Off-gas"})[0]["cases"][1]["phase"] == "gas"


def test_a_gas_does_not_stay_one_where_a_later_case_is_dense():
    first = {"phase": "gas", "density": "9 kg/m3", "temperature": "20 C", "pressure": "9 barg"}
    second = {"density": "500 kg/m3", "temperature": "30 C", "pressure": "9 barg"}
    assert later(first, second)[0]["cases"][1]["phase"] == "liquid"


def test_the_environment_and_the_metals_density_hold_in_every_case():
    result, _ = later(WATER | {"environment_factor": 0.5, "metal_density": "9000 kg/m3"}, WATER)
    assert values(result, 1)["metal_density"] == 9000
    assert values(result, 1)["fatigue_limit"] == values(result)["fatigue_limit"] < 20e6


@pytest.mark.parametrize("given", [{"phase": "gas"}, {"phase": "gas", "density": "19 kg/m3"}])
def test_the_same_state_keeps_its_phase_unless_it_names_another(given):
    # Propane boils at 26.9 °C at 10 bara, where the liquid has about 490 kg/m³.
    boiling = {"fluid": "propane", "temperature": "26.5 degC", "pressure": "10 bara"}
    same, other = (later(boiling | given, boiling | own)[0] for own in ({}, {"phase": "liquid"}))
    assert {case["phase"] for case in same["cases"]} == {"gas"}
    assert values(same, -1)["density"] == values(same, len(same["cases"]) // 2 - 1)["density"]
    assert values(other, -1)["density"] == pytest.approx(490, rel=0.01)


def test_the_same_steam_stays_wet():
    steam = STEAM | {"fluid": "steam"}
    assert later(steam | {"quality": "0.8"}, steam)[0]["cases"][-1]["phase"] == "two-phase"


@pytest.mark.parametrize(("name", "given"), [("modulus", 195e9), ("allowable_stress", 150e6)])
@pytest.mark.parametrize(
    ("second", "kept"), [("60 degC", True), ("80 degC", True), ("81 degC", False)]
)
def test_a_value_given_for_the_metal_is_not_taken_to_a_hotter_case(name, given, second, kept):
    result, _ = later(WATER | {name: f"{given} Pa"}, WATER | {"temperature": second})
    assert (values(result, 1)[name] == pytest.approx(given)) == kept


def test_a_given_stress_holds_up_to_the_design_temperature():
    first = WATER | {"allowable_stress": "150 MPa", "design_temperature": "120 degC"}
    result, _ = later(first, WATER | {"temperature": "110 degC"})
    assert values(result, 1)["allowable_stress"] == 150e6
    result, _ = later(first, WATER | {"design_temperature": "121 degC"})
    assert values(result, 1)["allowable_stress"] == 138e6  # 316's own


def test_an_unlisted_fluids_density_is_borrowed_and_named():
    first = WATER | {"fluid": "Lean amine", "density": "1020 kg/m3"}
    result, borrowed = later(first, WATER | {"fluid": "Lean amine", "temperature": "40 degC"})
    assert (values(result, 1)["density"], borrowed) == (1020, {"density"})


def test_a_case_with_its_own_density_takes_no_viscosity():
    state = {"temperature": "80 degC", "pressure": "10 barg"}
    first = state | {"density": "900 kg/m3", "viscosity": "50 cP"}
    assert values(later(first, state | {"density": "20 kg/m3"})[0], 1)["viscosity"] is None


@pytest.mark.parametrize(
    ("name", "mild", "harsh"),
    [("design_pressure", "12 barg", "900 barg"), ("min_temperature", "0 degC", "-100 degC")],
)
def test_a_design_value_in_the_last_case_alone_fails_the_tag(name, mild, harsh):
    cases = [WATER | {"velocity": "1 m/s"} | own for own in ({}, {name: mild}, {name: harsh})]
    result = check(**OPEN, material="A105", cases=cases)
    assert (result["verdict"], result["cases"][-1]["verdict"]) == ("fail", "fail")


def test_saturated_steam_takes_its_pressure_from_its_temperature():
    found = values(
        check(fluid="saturated steam", density=None, pressure=None, temperature="212.4 C")
    )
    assert found["density"] == pytest.approx(10.04, abs=0.02)  # steam tables at 2 MPa


def test_a_fluid_called_liquid_is_one_however_light():
    assert check(fluid="Liquid", density="70 kg/m3")["cases"][0]["phase"] == "liquid"


def test_a_given_modulus_is_not_taken_to_a_range_that_ends_hotter():
    result, _ = later(WATER | {"modulus": "200 GPa"}, WATER | {"temperature": "60/90 degC"})
    assert values(result, -1)["modulus"] < 191e9


@pytest.mark.parametrize(
    ("first", "second", "kept"),
    [("water", "H2O", True), ("water", "methanol", False), ("Lean amine", "LEAN AMINE", True)],
)
def test_only_the_same_fluid_keeps_the_first_cases_viscosity(first, second, kept):
    given = WATER | {"fluid": first, "density": "990 kg/m3", "viscosity": "0.9 cP"}
    result, _ = later(given, WATER | {"fluid": second})
    assert (values(result, 1)["viscosity"] == pytest.approx(0.0009)) == kept
