"""The fluid's state where a property is given, or a condition is not, by docs/verdicts.md."""

import pytest

from tests.helpers import brief_of, check, codes, notes, values

BOILING = {"fluid": "propane", "temperature": "26.5 degC", "pressure": "10 bara"}


def state(**changes):
    (case,) = brief_of(**changes).cases
    return case.state


@pytest.mark.parametrize(("density", "phase"), [(99.9, "gas"), (100, "liquid")])
def test_a_density_alone_is_a_gas_under_100(density, phase):
    assert state(density=f"{density} kg/m3").phase == phase


@pytest.mark.parametrize(("density", "phase"), [(30, "liquid"), (700, "gas")])
def test_a_density_on_the_limit_of_its_phase_is_implausible(density, phase):
    assert codes(check(density=f"{density} kg/m3", phase=phase)) == {"implausible_density"}


@pytest.mark.parametrize(("density", "phase"), [(21, "gas"), (490, "liquid")])
def test_a_density_settles_which_reading_is_meant(density, phase):
    found = state(**BOILING, density=f"{density} kg/m3")
    assert found.phase == phase and found.viscosity


@pytest.mark.parametrize(
    ("share", "kept"), [(0.49, False), (0.51, True), (1.99, True), (2.01, False)]
)
def test_a_density_far_from_the_tables_takes_no_viscosity_from_them(share, kept):
    listed = state(fluid="nitrogen", density=None).density
    assert bool(state(fluid="nitrogen", density=f"{listed * share} kg/m3").viscosity) == kept


def test_saturated_steam_just_above_boiling_is_as_light_as_it_is_there():
    above = {"density": None, "temperature": "180.8 C", "pressure": "10 bara"}
    assert state(fluid="saturated steam", **above) == state(fluid="steam", **above)


def test_wet_steam_has_no_credit_for_a_gas():
    thin = {"fluid": "steam", "density": None, "temperature": None, "pressure": "2 bara"}
    dry = check(**thin | {"fluid": "saturated steam"})
    wet = check(**thin, quality="0.95")
    assert [values(each)["frequency_limit"] for each in (dry, wet)] == [0.8, 0.4]
    assert "wet_steam" in notes(wet)


UNKNOWN = {"density": None, "pressure": None}


@pytest.mark.parametrize(
    ("changes", "bara"),
    [
        ({"fluid": "air"}, 1.01325),
        ({"fluid": "air", "design_pressure": "9 barg"}, 1.01325),
        ({"fluid": "air", "design_pressure": "0.2 bara"}, 0.2),
        ({"fluid": "air", "design_pressure": "FV"}, 1.01325),
        # Steam tables: water boils at 0.4741 bara at 80 °C, and at 4.762 bara at 150 °C.
        ({"fluid": "water"}, 1.01325),
        ({"fluid": "steam"}, 0.4741),
        ({"fluid": "water", "phase": "gas"}, 0.4741),
        ({"fluid": "water", "temperature": "150 C"}, 4.762),
        ({"fluid": "steam", "temperature": "150 C"}, 1.01325),
        ({"fluid": "steam", "temperature": "150 C", "quality": "0"}, 1.01325),
        ({"fluid": "propane"}, 1.01325),
    ],
    ids=str,
)
def test_an_unknown_pressure_is_atmospheric_unless_that_cannot_be(changes, bara):
    case = brief_of(**UNKNOWN | changes).cases[-1]
    assert case.pressure + 101325 == pytest.approx(bara * 1e5, rel=1e-3 * (bara != 1.01325))


@pytest.mark.parametrize(
    ("changes", "celsius"),
    [
        ({"fluid": "nitrogen", "phase": "gas"}, 20),
        ({"fluid": "nitrogen", "phase": "gas", "pressure": "90 barg"}, 20),
        ({"fluid": "air", "design_temperature": "-30 C"}, -30),
        ({"fluid": "air", "min_temperature": "50 C"}, 50),
        ({"fluid": "water"}, 20),
        # Water boils at 184.1 °C at 10 barg.
        ({"fluid": "steam"}, 184.1),
        ({"fluid": "water", "phase": "gas"}, 184.1),
    ],
    ids=str,
)
def test_an_unknown_temperature_is_20_degrees_unless_that_cannot_be(changes, celsius):
    brief = brief_of(density=None, temperature=None, **changes)
    assert "phase_conflict" not in {each.code for each in brief.notes}
    assert brief.cases[0].temperature - 273.15 == pytest.approx(celsius, abs=0.1)


@pytest.mark.parametrize(("phase", "fluid"), [(None, "air"), ("liquid", "water")])
def test_an_unknown_fluid_is_air_unless_it_is_a_liquid(phase, fluid):
    assert brief_of(density=None, phase=phase).cases[0].fluid == fluid


@pytest.mark.parametrize(
    ("changes", "phase"),
    [
        ({"fluid": "seawater", "temperature": "300 C", "density": "70 kg/m3"}, "liquid"),
        (
            {"fluid": "seawater", "temperature": "300 C", "density": "200 kg/m3", "phase": "gas"},
            "gas",
        ),
        ({"fluid": "methane", "temperature": "700 C", "density": "3 kg/m3"}, "gas"),
    ],
)
def test_past_its_tables_a_fluid_takes_the_given_density_and_a_liquid_stays_one(changes, phase):
    result = check(**changes)
    assert result["cases"][0]["phase"] == phase and "beyond_tables" in notes(result)


def test_the_word_gas_in_a_label_makes_no_gas_of_a_dense_fluid():
    result = check(fluid="Heavy coker gas", density="600 kg/m3")
    assert result["cases"][0]["phase"] == "liquid" and "fluid_label" in notes(result)


def test_a_density_leaves_no_doubt_of_the_phase():
    warm = BOILING | {"temperature": "31 degC"}
    found = ["doubt_phase" in notes(check(**warm, density=d)) for d in (None, "21 kg/m3")]
    assert found == [True, False]
