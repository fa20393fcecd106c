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
