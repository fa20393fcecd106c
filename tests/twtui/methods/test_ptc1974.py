"""The 1974 and Rayleigh methods against their equations in docs/equations.md, worked out again."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad

from tests import oracle
from tests.helpers import check, failed, values
from tests.oracle import METAL, A, B, E, P, S, d

L = 0.2


def wall_factor(D, bore):
    return np.polyval([-308.25, 165.71, -33.352, 3.8064], (D - bore) / (2 * D))


def diameter(x, tip):
    return A + (tip - A) * x / L


def section(x, bore=d, tip=B):
    return pi / 4 * (diameter(x, tip) ** 2 - bore**2)


def inertia(x, bore=d, tip=B):
    return pi / 64 * (diameter(x, tip) ** 4 - bore**4)


def test_a_thin_wall_lowers_the_pressure_and_the_length():
    found, bore = values(check(method="ptc1974", bore="15 mm")), 0.015
    K1 = (B**2 - bore**2) / (2 * B**2 * wall_factor(B, bore))
    assert found["allowable_pressure"] == pytest.approx(K1 * S)
    F, r = wall_factor(A, bore), found["frequency_ratio"]
    K2 = sqrt(2 / (F * 1.698 * A * (A + 2 * B) / (A**4 - bore**4)))
    K3, FM = F * bore**2 / (A**2 - bore**2), r**2 / (1 - r**2)
    assert found["max_length"] == pytest.approx(K2 / 3 * sqrt((S - K3 * P) / (970 * (1 + FM))))


# Slices are cylinders, which is exact for a straight well.
@pytest.mark.parametrize(("tip", "error"), [(B, 2e-4), (A, 1e-9)])
def test_the_sag_is_the_integral_over_the_taper_and_the_solid_tip(tip, error):
    def bore(x):
        return d if x < L - oracle.t else 0

    def along(function, start):
        return quad(function, start, L, points=[L - oracle.t] if start < L - oracle.t else None)[0]

    def moment(x):
        return along(lambda u: section(u, bore(u), tip) * (u - x), x)

    sag = along(lambda x: moment(x) * (L - x) / inertia(x, bore(x), tip), 0)
    found = values(check(method="ptc1974", tip_diameter=f"{tip} m"))["natural_frequency"]
    assert found == pytest.approx(sqrt(E / (METAL * sag)) / (2 * pi), rel=error)


def test_rayleighs_quotient_follows_the_taper():
    strain = quad(lambda z: inertia(z * L) * (12 * z * z - 24 * z + 12) ** 2, 0, 1)[0]
    motion = quad(lambda z: section(z * L) * (z**4 - 4 * z**3 + 6 * z * z) ** 2, 0, 1)[0]
    wanted = sqrt(E * strain / (METAL * motion)) / (2 * pi * L**2)
    assert values(check(method="rayleigh"))["natural_frequency"] == pytest.approx(wanted)


def test_the_length_is_checked_in_the_slowest_flow_but_not_past_resonance():
    slow = check(
        method="ptc1974", velocity="0.9 m/s", allowable_stress="0.1 MPa", pressure="0 barg"
    )
    assert "max_length" in failed(slow)
    assert failed(check(method="ptc1974", velocity="60 m/s")) == {"frequency"}


def test_a_step_has_its_own_stress_check_where_the_longest_length_covers_the_root():
    step = {"root_diameter": "22 mm", "tip_diameter": "12.7 mm", "step_length": "100 mm"}
    found = check(method="ptc1974", **step)["cases"][0]["checks"]
    assert {each["name"] for each in found if "stress" in each["name"]} == {"step_steady_stress"}
