import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import check, values
from twtui.model.methods import METHOD_TITLES


@settings(max_examples=25)
@given(
    st.sampled_from(list(METHOD_TITLES)),
    st.integers(80, 600),
    st.sampled_from([0.3, 1, 5, 40, 900]),
    st.sampled_from([None, "0.012 cP", "0.03 cP", "300 cP"]),
)
def test_every_velocity_up_to_the_largest_holds(method, length, density, viscosity):
    well = {
        "method": method,
        "length": f"{length} mm",
        "density": f"{density} kg/m3",
        "viscosity": viscosity,
    }
    largest = values(check(**well))["max_velocity"]
    sweep = check(
        **well,
        cases=[
            {"velocity": f"{share * largest} m/s"}
            for share in (*np.linspace(0, 0.99999, 150), 1.001)
        ],
    )
    held = [all(each["passed"] for each in case["checks"]) for case in sweep["cases"]]
    assert all(held[:-1])
    assert not held[-1] or largest > 990


def test_rayleigh_lies_just_above_the_exact_straight_well():
    quill = check(
        method="rayleigh",
        tip_diameter="25 mm",
        tip_end="open",
        modulus="200 GPa",
        metal_density="8000 kg/m3",
    )
    exact = 0.139898 * 0.025 / 0.2**2 * math.sqrt(200e9 * (1 + (6.6 / 25) ** 2) / 8000)
    assert values(quill)["natural_frequency"] / exact == pytest.approx(1.004, abs=0.0005)


def test_beam_takes_a_profile_and_a_root_stiffness():
    plain = values(check(method="beam"))
    assert plain["frequencies"][0] == pytest.approx(plain["natural_frequency"], rel=1e-6)
    assert plain["frequencies"] == sorted(plain["frequencies"])
    listed = values(check(method="beam", profile="0 mm: 25 mm; 100 mm: 22 mm; 200 mm: 19 mm"))
    assert listed["natural_frequency"] == pytest.approx(plain["natural_frequency"], rel=1e-6)
    necked = values(
        check(method="beam", profile="0 mm: 25 mm; 40 mm: 9 mm; 80 mm: 19 mm; 200 mm: 19 mm")
    )
    assert necked["safety_factor"] < plain["safety_factor"] / 2
    # On so soft a spring the well turns as a rigid body, and f goes with the root of the stiffness.
    soft, softer = (
        values(check(method="beam", root_stiffness=f"{k} N m/rad"))["natural_frequency"]
        for k in (4, 1)
    )
    assert soft / softer == pytest.approx(2, rel=0.001)


@pytest.mark.parametrize("method", ["beam", "jsme"])
def test_a_viscous_fluid_sheds_as_in_the_standard(method):
    found = values(check(method=method, viscosity="500 cP"))
    reynolds = 3 * 0.019 * 970 / 0.5
    assert found["shedding_frequency"] == pytest.approx(0.22 * (1 - 22 / reynolds) * 3 / 0.019)
