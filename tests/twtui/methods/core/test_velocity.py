"""The largest velocity, where it lies far up or just under a narrow band that fails."""

from math import sqrt

import pytest

from tests import oracle
from tests.helpers import check, failed, notes, values
from tests.oracle import B, S, velocity_at


@pytest.mark.parametrize(("method", "limit"), [("tw2016", 0.4), ("beam", 0.8)])
def test_in_a_viscous_fluid_shedding_starts_late(method, limit):
    viscous = {"density": "40 kg/m3", "phase": "liquid", "viscosity": "1 Pa s", "weld": "none"}
    found = values(check(**viscous, length="400 mm", method=method))
    wanted = limit * found["natural_frequency"] * B / 0.22 + 22 / (40 * B)
    assert found["max_velocity"] == pytest.approx(wanted, rel=1e-4)


def test_jsme_leaves_only_the_stress_to_limit_a_very_light_gas():
    light = {"method": "jsme", "density": "0.4 kg/m3", "pressure": "0 barg"}
    wanted = sqrt(2 * 1.5 * S / (1.4 * oracle.bending(1.0) * 0.4))
    assert values(check(**light, length="1 m"))["max_velocity"] == pytest.approx(wanted, rel=1e-4)
    assert values(check(**light))["max_velocity"] == pytest.approx(1000, rel=1e-4)


def test_a_range_fails_between_the_end_of_suppression_and_the_end_of_the_band():
    """Re passes 10⁵ at a frequency ratio of 0.598, so the well fails only from there to 0.6."""
    strouhal = 0.213 - 0.0248 * 1.88606**2 + 0.0095 * 1.88606**3
    edge = velocity_at(0.598, 0.4, 3) * 0.22 / strouhal
    gas = {"density": "3 kg/m3", "length": "400 mm", "weld": "none"}
    gas["viscosity"] = f"{edge * B * 3 / 1e5} Pa s"
    assert values(check(**gas))["max_velocity"] == pytest.approx(edge, rel=1e-4)
    assert not failed(check(**gas, velocity=f"{edge * 1.1} m/s"))
    ranged = check(**gas, velocity=f"1 to {edge * 1.1} m/s")
    assert failed(ranged) == {"inline_band"} and "between_ends" in notes(ranged)


def test_a_range_fails_just_under_the_step_in_the_strouhal_number():
    """At Re = 1300 it falls from 0.2163 to 0.213, and the cyclic stress with it."""
    V = velocity_at(0.39)
    oil = {"viscosity": f"{V * B * 970 / 1300} Pa s", "weld": "none"}
    under = values(check(**oil, velocity=f"{V * 0.9999} m/s"))
    oil["environment_factor"] = 0.999 * under["dynamic_stress"] / under["fatigue_limit"]
    assert not failed(check(**oil, velocity=f"{V * 1.001} m/s"))
    assert failed(check(**oil, velocity=f"1 to {V * 1.001} m/s")) == {"dynamic_stress"}
