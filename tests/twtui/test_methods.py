"""The acceptance rules. Expected values are worked from the equations in docs/methods.md."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import check, failed, said, values
from twtui.assessment.thermal import fin_error, full_errors
from twtui.methods.core.arrays import Wells
from twtui.model.result import METHOD_TITLES
from twtui.model.well import Well

GAS = {"density": "2 kg/m3", "length": "300 mm", "shielded_length": "200 mm"}


def at_ratio(ratio, **changes):
    """With the viscosity unknown, Ns is 0.22."""
    frequency = values(check(**changes))["natural_frequency"]
    return check(**changes, velocity=f"{ratio * frequency * 0.019 / 0.22} m/s")


@pytest.mark.parametrize(
    ("ratio", "verdict"),
    [
        (0.39, "pass"),
        (0.41, "fail"),
        (0.59, "fail"),
        (0.65, "review"),
        (0.75, "pass"),
        (0.81, "fail"),
    ],
)
def test_a_gas_may_run_above_the_inline_band(ratio, verdict):
    assert at_ratio(ratio, **GAS)["verdict"] == verdict


def test_the_window_above_the_band_is_reported():
    found = values(check(**GAS))
    unit = found["natural_frequency"] * 0.019 / 0.22
    assert [
        found[name] / unit for name in ("max_velocity", "window_start", "window_end")
    ] == pytest.approx([0.4, 0.6, 0.8], rel=1e-4)


def test_a_liquid_gets_no_credit_above_resonance():
    assert "frequency" in failed(at_ratio(0.7, length="500 mm"))


def test_suppressed_inline_resonance_needs_a_known_viscosity():
    light = {"density": "0.2 kg/m3", "length": "400 mm"}
    assert failed(at_ratio(0.45, **light)) == {"inline_band"}
    assert at_ratio(0.45, **light, viscosity="0.018 cP")["verdict"] == "pass"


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


@pytest.mark.parametrize(
    ("mounting", "weld", "material", "strength"),
    [
        ("flanged", None, "316", 37.2),
        ("flanged", "full", "316", 62.8),
        ("lap-joint", "none", "316", 93.8),
        ("threaded", "none", "316", 37.2),
        ("weld-in", "full", "A105", 20.7),
        ("socket-weld", "none", "A105", 20.7),
        ("flanged", "full", "A105", 32.4),
    ],
)
def test_fatigue_columns(mounting, weld, material, strength):
    modulus = {"316": "195 GPa", "A105": "202 GPa"}[material]
    result = check(
        mounting=mounting, weld=weld, material=material, modulus=modulus, environment_factor="0.5"
    )
    assert values(result)["fatigue_limit"] == pytest.approx(strength * 1e6 / 2)


def test_bending_factor_against_its_closed_form():
    A, B, d, L = 0.025, 0.019, 0.0066, 0.2
    assert values(check())["bending_factor"] == pytest.approx(
        16 * L**2 * (1 + 2 * B / A) / (3 * math.pi * A**2 * (1 - (d / A) ** 4))
    )
    shielded = check(tip_diameter="25 mm", shielded_length="150 mm")
    assert values(shielded)["bending_factor"] == pytest.approx(
        16 * A**2 * (L**2 - 0.15**2) / (math.pi * (A**4 - d**4))
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"construction": "fabricated"},
        {"bore": "13.1 mm"},
        {"tip_thickness": "2.9 mm"},
        {"length": "60 mm"},
        {"root_diameter": "34 mm"},
        {"step_length": "80 mm"},
        {"material": "Titanium Gr 2", "mounting": "threaded"},
        {"material": "Alloy 600", "connection": '2" class 300'},
        {"connection": "DN 40 PN 40"},
        {"connection": '2" flange'},
        {"material": "316/316L", "temperature": "560 C"},
        {"material": None},
        {"tip_thickness": None},
        {"velocity": None},
        {"pressure": None},
        {"temperature": None},
        {"density": None},
        {"max_error": "1 K"},
        {"root_stiffness": "5 kN m/rad"},
    ],
    ids=str,
)
def test_review_with_its_reason(changes):
    result = check(**changes)
    assert result["verdict"] == "review" and result["reasons"]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"bore": "13 mm"},
        {"length": "2.5 in"},
        {"root_diameter": "1 in", "tip_diameter": "7/8 in", "step_length": "120 mm"},
        {"material": "316", "temperature": "560 C"},
    ],
    ids=str,
)
def test_limits_are_inclusive(changes):
    assert check(**changes)["verdict"] == "pass"


@pytest.mark.parametrize("method", METHOD_TITLES)
@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"temperature": "900 C"}, "max_temperature"),
        ({"material": "A105", "min_temperature": "-40 C"}, "min_temperature"),
        ({"connection": '2" class 150', "design_pressure": "25 barg"}, "flange_rating"),
        (
            {"connection": '2" class 150', "design_temperature": "600 C", "pressure": "0 barg"},
            "flange_rating",
        ),
        ({"connection": "3/4 NPT", "mounting": None}, "root_fit"),
        ({"nozzle_bore": "25 mm"}, "nozzle_entry"),
        ({"nozzle_height": "195 mm", "pipe": "NPS 6 sch 40"}, "immersion"),
        ({"nozzle_height": "50 mm", "pipe": "NPS 4 sch 40"}, "far_wall"),
        ({"tip_thickness": "0.5 mm", "design_pressure": "100 barg"}, "tip_pressure"),
        ({"corrosion_allowance": "5 mm"}, "corrosion"),
    ],
)
def test_checks_that_every_method_makes(method, changes, name):
    result = check(method=method, **changes)
    assert result["verdict"] == "fail" and name in failed(result)
    assert values(result)["max_velocity"] == 0


def test_class_900_is_in_proportion_to_class_2500():
    result = check(connection='2" class 900', temperature="30 C")
    limit = next(
        each["limit"] for each in result["cases"][0]["checks"] if each["name"] == "flange_rating"
    )
    assert limit == pytest.approx(414.3e5 * 900 / 2500)  # group 2.2 in ratings.csv


def test_corrosion_is_at_least_as_bad_as_the_well_corroded_all_over():
    allowed = values(check(corrosion_allowance="1 mm"))
    corroded = values(check(root_diameter="23 mm", tip_diameter="17 mm", tip_thickness="4 mm"))
    assert allowed["frequency_ratio"] == pytest.approx(corroded["frequency_ratio"])
    assert allowed["max_velocity"] <= corroded["max_velocity"] * 1.0001


def test_a_failure_under_the_slow_flow_waiver_is_review():
    slender = {
        "root_diameter": "13 mm",
        "tip_diameter": "13 mm",
        "bore": "3.2 mm",
        "length": "600 mm",
        "modulus": "40 GPa",
    }
    waived = check(**slender, velocity="0.6 m/s")
    assert waived["verdict"] == "review" and "frequency" in failed(waived)
    assert check(**slender, velocity="0.65 m/s")["verdict"] == "fail"


def test_still_fluid_and_creeping_flow_shed_nothing():
    assert values(check(velocity="0 m/s", viscosity="1 cP"))["shedding_frequency"] == 0
    assert values(check(velocity="1 m/s", viscosity="1000 cP"))["shedding_frequency"] == 0


def test_a_stub_far_out_of_scope_keeps_a_positive_frequency():
    assert values(check(length="15 mm", mounting="threaded"))["natural_frequency"] > 0


def test_a_heavy_tip_lowers_the_frequency():
    straight = {"tip_diameter": "25 mm", "bore": "17 mm"}
    assert (
        values(check(**straight, tip_thickness="60 mm"))["natural_frequency"]
        < 0.85 * values(check(**straight))["natural_frequency"]
    )


def test_the_worst_case_governs():
    result = check(cases=[{"case": "normal"}, {"case": "blow", "velocity": "30 m/s"}])
    assert (result["verdict"], result["governing_case"]) == ("fail", "blow")
    assert [case["verdict"] for case in result["cases"]] == ["pass", "fail"]


def test_other_methods_warn_when_the_standard_would_fail():
    result = check(method="ptc1974", length="300 mm", velocity="8.5 m/s")
    assert result["verdict"] == "pass" and "would fail" in said(result)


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


def test_fin_estimate():
    result = values(
        check(
            tip_diameter="25 mm",
            length="80 mm",
            temperature="20 C",
            ambient_temperature="0 C",
            heat_transfer_coefficient="50 W/m2K",
        )
    )
    section = (
        math.pi / 4 * (0.025**2 - 0.0066**2)
    )  # 316 at 20 °C: k = 14, cp = 490, in materials.csv
    assert result["temperature_error"] == pytest.approx(
        20 / math.cosh(0.08 * math.sqrt(math.pi * 0.025 * 50 / (14 * section)))
    )
    mass = 8030 * (section * 0.08 + math.pi / 4 * 0.0066**2 * 0.005)
    assert result["time_constant"] == pytest.approx(
        mass * 490 / (50 * (math.pi * 0.025 * 0.08 + math.pi / 4 * 0.025**2))
    )


def test_the_full_model_without_radiation_is_the_fin_estimate():
    wells = Wells.of(
        [Well("straight", "solid", "316", "flanged", None, None, 0.02, 0.02, 0.007, 0.1, 0.004)]
    )
    errors = full_errors(wells, 80, 16, 700, 300, 0, emissivity=0)
    assert errors.total == pytest.approx(fin_error(wells, 80, 16, 400)[0], rel=1e-4)


def test_a_hot_gas_gets_the_full_model():
    hot = values(check(fluid="air", density=None, temperature="500 C", velocity="20 m/s"))
    assert hot["radiation_error"] > 0 > hot["velocity_error"]
    assert hot["full_error"] == pytest.approx(
        hot["conduction_error"] + hot["radiation_error"] + hot["velocity_error"]
    )


def test_material_advice_never_decides():
    result = check(fluid="seawater", density=None)
    assert (
        result["verdict"] == "pass"
        and "Chlorides" in said(result)
        and "model-written" in said(result)
    )
