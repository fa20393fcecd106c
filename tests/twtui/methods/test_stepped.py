"""Stepped wells. The constants are those of ASME PTC 19.3 TW, as docs/equations.md has them."""

import pytest

from tests.helpers import check, values

SMALL = (1.407, -0.839, -0.022, 1.022, -2.228, 1.594, 1.313, 0.362, 8.299, -5.376)
LARGE = (1.410, -0.949, -0.091, 1.132, -1.714, 0.865, 0.861, 1.000, 9.275, -7.466)


def shape_factor(constants, q, s):
    c1, c2, c3, c4, c5, c6, c7, c8, c9, c10 = constants
    y1, y2 = c1 * q * s + c2 * s + c3 * q + c4, c5 * q * s + c6 * s + c7 * q + c8
    beta = c9 * q + c10
    return y1 * y2 / (y1**beta + y2**beta) ** (1 / beta)


@pytest.mark.parametrize("step", [30, 65, 115])
@pytest.mark.parametrize(("root", "tip", "constants"), [(22, 12.7, SMALL), (32, 22.23, LARGE)])
def test_the_shape_factor_is_the_standards_and_near_the_beam_model(root, tip, constants, step):
    well = {"root_diameter": f"{root} mm", "tip_diameter": f"{tip} mm", "step_length": f"{step} mm"}
    found = values(check(**well))
    assert found["shape_factor"] == pytest.approx(shape_factor(constants, root / tip, step / 200))
    beam = values(check(**well, method="beam"))["natural_frequency"]
    assert found["natural_frequency"] == pytest.approx(beam, rel=0.1)


def clamped(**well):
    """The beam model's frequency with no sensor, fluid or give, which is fa × Hf out of scope."""
    bare = {"sensor_density": "1e-6 kg/m3", "density": "0.2 kg/m3"}
    found = check(**well, **bare, method="beam", root_stiffness="1e14 N m/rad")
    return values(found)["natural_frequency"]


def shaped(**well):
    found = values(check(**well))
    return found["slender_frequency"] * found["shape_factor"]


def test_a_step_out_of_scope_takes_the_beam_model_though_the_formula_gives_less():
    for step in ("150 mm", "60 mm"):
        for root, tip in (("30 mm", "16 mm"), ("40 mm", "30 mm"), ("24 mm", "12 mm")):
            well = {"root_diameter": root, "tip_diameter": tip, "step_length": step}
            assert shaped(**well) == pytest.approx(clamped(**well), rel=1e-4)


def test_a_heavy_tip_takes_the_beam_model_from_a_tenth_of_the_length():
    tube = {"root_diameter": "25 mm", "tip_diameter": "25 mm", "bore": "17 mm"}
    light, edge, heavy = (shaped(**tube, tip_thickness=f"{t} mm") for t in (5, 19.9, 20.1))
    assert light == edge > heavy
    assert heavy == pytest.approx(clamped(**tube, tip_thickness="20.1 mm"), rel=1e-4)


def test_a_corroded_step_keeps_the_constants_of_the_tip_as_made():
    made = {"root_diameter": "22 mm", "tip_diameter": "12.7 mm", "step_length": "100 mm"}
    found = values(check(**made, corrosion_allowance="0.5 mm", velocity="7 m/s"))
    assert found["shape_factor"] == pytest.approx(shape_factor(SMALL, 21 / 11.7, 0.5))
