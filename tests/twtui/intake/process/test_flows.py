"""From a flow rate to a velocity. The pipe's section is 0.01 m², so 36 m³/h are 1 m/s."""

import pytest

from tests.helpers import check, values
from twtui.intake.brief import flow_velocities
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.reference.catalogue import starter_reference

LINE = {"pipe_bore": "112.838 mm", "velocity": None, "density": None, "length": "80 mm"}
COLD = LINE | {"temperature": "15 degC"}


def velocities(result):
    return [case["values"]["velocity"] for case in result["cases"]]


def noted(result):
    return {note["code"] for note in result["notes"] if note["code"].startswith("standard")}


@pytest.mark.parametrize(("fluid", "notes"), [("nitrogen", set()), ("Gas", {"standard_ideal"})])
@pytest.mark.parametrize(("unit", "kelvin"), [("Nm3/h", 273.15), ("Sm3/h", 288.15)])
def test_a_gas_expands_from_standard_volume_by_the_gas_law(fluid, notes, unit, kelvin):
    given = {"fluid": fluid, "flow_rate": f"3600 {unit}", "density": "10.5 kg/m3"}
    result = check(**LINE | given)
    wanted = 100 * (1.01325 / 11.01325) * (353.15 / kelvin)
    assert (velocities(result), noted(result)) == (pytest.approx([wanted], rel=0.01), notes)


def test_a_standard_volume_of_water_is_a_liquids():
    result = check(**LINE | {"fluid": "water", "flow_rate": "36 Sm3/h"})
    # Steam tables: 999.1 kg/m³ at 15 °C, and 972.2 at 80 °C and 11 bar.
    assert velocities(result) == pytest.approx([999.1 / 972.2], rel=1e-3)
    assert noted(result) == {"standard_liquid"}


def test_a_standard_volume_of_a_liquefied_gas_is_worked_out_both_ways():
    result = check(**COLD | {"fluid": "propane", "flow_rate": "36 Sm3/h"})
    # Propane at 15 °C: about 508 kg/m³ as a liquid, and 1.90 as a gas at one atmosphere.
    assert sorted(velocities(result)) == pytest.approx([1.90 / 508, 1], rel=0.01)
    assert noted(result) == {"standard_either"}


@pytest.mark.parametrize("quality", ["0.9", "90 %", "90"])
def test_wet_steam_is_a_homogeneous_mixture(quality):
    steam = {"fluid": "steam", "pressure": "10 bara", "temperature": "179.9 degC"}
    found = values(check(**LINE | steam | {"quality": quality, "flow_rate": "3600 kg/h"}))
    volume = 0.9 * 0.19436 + 0.1 * 0.001127  # steam tables at 1 MPa [m³/kg]
    assert (found["density"], found["velocity"]) == pytest.approx((1 / volume, 100 * volume), 1e-3)


def test_a_liquefied_gas_above_its_critical_point_has_only_a_gas_volume():
    dense = {"fluid": "CO2", "temperature": "35 degC", "pressure": "150 barg"}
    result = check(**LINE | dense | {"flow_rate": "3600 Sm3/h"})
    # CO2 has 1.87 kg/m³ at 15 °C and one atmosphere.
    assert velocities(result) == pytest.approx([100 * 1.87 / values(result)["density"]], rel=0.01)
    assert [case["case"] for case in result["cases"]] == ["operating"]


def test_a_flow_rate_echoes_its_own_rows_velocity_whatever_else_is_wrong():
    line = {"pipe_bore": "112.838 mm", "density": "1000 kg/m3", "length": "?!", "velocity": "9 m/s"}
    entry = Entry("check", (line | {"flow_rate": "72 t/h"}, {"flow_rate": "0/36 t/h"}))
    found = [flow_velocities(entry, row, Context(starter_reference())) for row in (0, 1)]
    assert found == [pytest.approx([2], rel=1e-4), pytest.approx([0, 1], rel=1e-4)]


def test_a_velocity_settles_which_standard_volume_is_meant():
    propane = COLD | {"fluid": "propane", "flow_rate": "36 Sm3/h"}
    assert velocities(check(**propane | {"velocity": "1 m/s"})) == [1]
    neither = check(**propane | {"velocity": "3 m/s"})["cases"]
    assert [c["case"] for c in neither] == ["by velocity", "as liquid volume", "as gas volume"]


def test_with_no_pipe_a_velocity_stands_for_the_flow_rate():
    assert "flow_unchecked" in {note["code"] for note in check(flow_rate="5 t/h")["notes"]}


def test_a_liquid_that_is_none_at_15_degrees_has_only_a_gas_volume():
    cold = {"fluid": "nitrogen", "phase": "liquid", "temperature": "-190 degC"}
    result = check(**LINE | cold | {"flow_rate": "3600 Nm3/h"})
    # Nitrogen has 1.25 kg/m³ at 0 °C and one atmosphere.
    assert velocities(result) == pytest.approx([100 * 1.25 / values(result)["density"]], rel=0.01)
