import numpy as np
import pytest
from scipy.linalg import solve_banded

from tests.helpers import check, values

WELL = {"root_diameter": "22 mm", "tip_diameter": "16 mm", "temperature": "20 C"}


def transient_moment(B, d, ds, h, ks, kg, rho_cg):
    """∫ (1 − θ) dt at the sensor's centre after a step, marched in time through rings.

    316 at 20 °C has k = 14 and ρc = 8030 × 490. The contact is spread over the gap.
    """
    contact = 100 * ds / 2 * np.log(d / ds)
    layers = [(0, ds, ks, 3.5e6), (ds, d, kg + contact, rho_cg), (d, B, 14, 8030 * 490)]
    edges = np.concatenate([np.linspace(a, b, 41)[:-1] for a, b, _, _ in layers] + [[B]]) / 2
    k, rho_c = (np.repeat([layer[n] for layer in layers], 40) for n in (2, 3))
    middle, capacity = (edges[1:] + edges[:-1]) / 2, rho_c * np.pi * np.diff(edges**2)
    outward = np.log(edges[1:] / middle) / (2 * np.pi * k)
    inward = np.log(middle[1:] / edges[1:-1]) / (2 * np.pi * k[1:])
    links = 1 / (outward + np.append(inward, 1 / (np.pi * B * h)))
    step, lag, area = 0.5, np.ones(len(middle)), 0.0
    diagonal = capacity / step + links + np.append(0, links[:-1])
    bands = [np.append(0, -links[:-1]), diagonal, np.append(-links[:-1], 0)]
    while lag.max() > 1e-6:
        lag = solve_banded((1, 1), bands, capacity / step * lag)
        area += step * lag[0]
    return area


@pytest.mark.parametrize(
    ("bore", "h", "sensor", "ks", "filling"),
    [
        (7, 5000, "rtd", 0.87, "air"),
        (9, 5000, "thermocouple", 2.0, "air"),
        (6.6, 100, "rtd", 0.87, "air"),
        (7, 5000, "rtd", 0.87, "paste"),
    ],
)
def test_the_closed_form_agrees_with_a_transient_solution(bore, h, sensor, ks, filling):
    given = {
        "bore": f"{bore} mm",
        "sensor": sensor,
        "sensor_diameter": "6 mm",
        "gap_filling": filling,
    }
    found = values(check(**WELL, **given, heat_transfer_coefficient=f"{h} W/m2K"))
    gap = (0.137, 1.8e6) if filling == "paste" else (0.0259, 0)
    wanted = transient_moment(0.016, bore / 1000, 0.006, h, ks, *gap)
    assert found["response_time"] == pytest.approx(wanted, rel=0.01)
    parts = (found[f"response_{part}"] for part in ("film", "wall", "gap", "sensor"))
    assert sum(parts) == pytest.approx(found["response_time"])
    assert ("response_no_contact" in found) == (bore > 7)


@pytest.mark.parametrize(("tip", "t50", "t90"), [("14 mm", 34, 105), ("18 mm", 37, 115)])
def test_the_makers_times_that_the_contact_was_fitted_to(tip, t50, t90):
    """Endress+Hauser's TR66, in water at 0.4 m/s."""
    water = {"fluid": "water", "density": None, "velocity": "0.4 m/s", "sensor_diameter": "6 mm"}
    found = values(check(**WELL | water | {"tip_diameter": tip, "bore": "7 mm", "sensor": "rtd"}))
    assert (found["response_t50"], found["response_t90"]) == pytest.approx((t50, t90), rel=0.15)


def test_a_grounded_junction_has_no_lag_of_its_own():
    found = values(check(sensor="tc", junction="grounded", heat_transfer_coefficient="5000 W/m2K"))
    assert found["response_sensor"] == 0
