"""A free profile, which may be weakest anywhere."""

from math import pi

import numpy as np
import pytest
from scipy.integrate import quad

from tests import oracle
from tests.helpers import check, failed, values
from tests.oracle import S, d

FREE = {"method": "beam", "root_diameter": None, "tip_diameter": None}


def profiled(points, **rest):
    return check(**FREE, profile="; ".join(f"{x} m: {D} m" for x, D in points), **rest)


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0.09), (0.19, 0.011), (0.19, 0.06), (0.2, 0.06)],
        [(0, 0.06), (0.05, 0.06), (0.19, 0.01), (0.19, 0.05), (0.2, 0.05)],
        [(0, 0.025), (0.04, 0.01), (0.08, 0.019), (0.2, 0.019)],
        [(0, 0.025), (0.1, 0.025), (0.1, 0.01), (0.2, 0.01)],
    ],
    ids=["steep cone", "cone", "neck", "step"],
)
def test_the_safety_factor_is_that_of_the_weakest_section(points):
    def diameter(x):
        return np.interp(x, *np.array(points).T)

    def stress(x0):
        D = diameter(x0)
        corners = [x for x, _ in points if x0 < x < 0.2] or None
        moment = quad(lambda x: diameter(x) * (x - x0), x0, 0.2, points=corners)[0]
        return oracle.steady(20, 32 * D * moment / (pi * (D**4 - d**4)), D)

    wanted = S / max(map(stress, np.linspace(1e-9, 0.2, 201)))
    found = values(profiled(points, velocity="20 m/s"))["safety_factor"]
    assert found == pytest.approx(wanted, rel=0.005)


def test_the_pressure_is_checked_at_the_neck():
    neck = [(0, 0.025), (0.04, 0.009), (0.08, 0.019), (0.2, 0.019)]
    limit = 0.66 * S * (2.167 * (0.009 - d) / (2 * 0.009) - 0.0833)
    for share, fails in ((0.999, False), (1.001, True)):
        result = profiled(neck, pressure=f"{limit * share} Pa", mounting="weld-in")
        assert ("shank_pressure" in failed(result)) == fails


def test_a_groove_far_shorter_than_an_element_still_lowers_the_frequency():
    """By Dunkerley's sum: the well beyond the groove swings on it as on a spring."""
    groove = [(0, 0.025), (0.02, 0.025), (0.02, 0.01), (0.022, 0.01), (0.022, 0.025), (0.2, 0.025)]
    plain, grooved = (
        values(profiled(each))["natural_frequency"] for each in ([groove[0], groove[-1]], groove)
    )
    thin, thick = (pi / 64 * (D**4 - d**4) for D in (0.01, 0.025))
    spring = oracle.E / (0.002 * (1 / thin - 1 / thick))
    mass = pi / 4 * (oracle.METAL * (0.025**2 - d**2) + 2700 * d**2 + 970 * 0.025**2)
    swinging = (2 * pi) ** 2 * mass * 0.179**3 / 3 / spring
    assert grooved == pytest.approx((1 / plain**2 + swinging) ** -0.5, rel=0.02)


def test_the_margin_grows_with_the_safety_factor():
    (found,) = (c for c in check(method="beam")["cases"][0]["checks"] if "factor" in c["name"])
    assert found["margin"] == pytest.approx(1 - 1 / found["value"])
