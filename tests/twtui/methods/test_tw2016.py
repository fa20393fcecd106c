import math

import numpy as np
import pytest

from tests.helpers import check, failed, notes, values
from twtui.methods.tw2016 import fatigue, shedding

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
    light = {"density": "0.2 kg/m3", "length": "400 mm", "pressure": "1 barg"}
    assert failed(at_ratio(0.45, **light)) == {"inline_band"}
    assert at_ratio(0.45, **light, viscosity="0.018 cP")["verdict"] == "pass"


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


def test_the_ranges_of_the_reynolds_number_end_where_the_standards_do():
    Re = np.array([1299.5, 1300, 5e5 - 0.5, 5e5])
    assert shedding.strouhal(Re) == pytest.approx([0.2163, 0.213, 0.2113, 0.22], abs=1e-4)
    assert not fatigue.inline_suppressed(np.array([2.5, 3]), np.array([1e4, 1e5])).any()
    # At half the velocity of resonance, so that each range gives another VIR.
    VIR = shedding.inline_velocity(10, Re, 0.2, 8, velocity_per_reynolds=0.01)
    corrected = 20 * (1 - (0.0285 * 2.585 - 0.0496) * 2.585 / 0.2 * math.log10(2))
    assert VIR == pytest.approx([8 / 0.44 + 0.22, 20, corrected, 20], rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"bore": "14 mm"}, "the wall at the tip is under 3 mm"),
        ({"tip_thickness": "2 mm"}, "the tip is under 3 mm thick"),
        ({"length": "60 mm"}, "the length is under 63.5 mm"),
        ({"bore": "3.1 mm"}, "the bore is outside 3.175 to 20.955 mm"),
        ({"root_diameter": "50 mm", "tip_diameter": "50 mm"}, "outside 9.2 to 46.5 mm"),
        ({"step_length": "50 mm", "length": "120 mm"}, "a stepped well is under 127 mm long"),
        ({"step_length": "50 mm", "bore": "7 mm"}, "bore is outside 6.1 to 6.7 mm"),
        ({"step_length": "50 mm"}, "tip is neither 12.7 nor 22.23 mm"),
    ],
)
def test_a_limit_of_scope_is_quoted_as_the_standard_has_it(changes, limit):
    assert limit in " ".join(check(**changes)["reasons"])


@pytest.mark.parametrize(
    ("code", "changes", "text"),
    [
        ("slow_flow", {"velocity": "0.5 m/s"}, "0.64 m/s"),
        ("creeping_flow", {"velocity": "0.5 m/s", "viscosity": "1 Pa s"}, ""),
    ],
)
def test_slow_flow_is_remarked_on(code, changes, text):
    assert text in notes(check(**changes))[code]


@pytest.mark.parametrize("Re", [40, 1299.5, 1320.6, 2e4, 1e6])
def test_the_velocity_of_a_frequency_ratio_sheds_at_that_ratio(Re):
    fB = shedding.strouhal(np.array(Re)) * 10 / 0.5
    assert shedding.velocity_at(0.5, fB, np.array(10 / Re)) == pytest.approx(10, rel=1e-5)
