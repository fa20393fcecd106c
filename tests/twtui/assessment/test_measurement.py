import math

import pytest

from tests.helpers import check, values
from twtui.assessment.thermal import fin_error, full_errors
from twtui.methods.core.arrays import Wells
from twtui.model.well import Well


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
