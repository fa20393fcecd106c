"""The fit for the wall's stiffness, against the finite-element results that it was made from."""

import numpy as np
import pytest

from tests.published import rows
from twtui.assessment.mount.pipe_wall import DIRECTIONS, out_of_range, wall_stiffness

MODELS = rows("wall-stiffness.csv")
MODULUS = 195e9


def column(name):
    return np.array([float(row[name]) for row in MODELS])


SIZES = {name: column(f"{name}_mm") / 1000 for name in ("Do", "T", "do", "t")}


@pytest.mark.parametrize(
    ("direction", "worst", "typical"), [("lift", 0.12, 0.03), ("drag", 0.11, 0.035)]
)
def test_the_fit_meets_the_80_models(direction, worst, typical):
    """The bounds are the fit's own residuals, rounded up: a changed constant must not do worse."""
    fitted = wall_stiffness(MODULUS, **SIZES, fit=DIRECTIONS[direction])
    errors = fitted / column(f"K_{direction}_Nm") - 1
    assert len(errors) == 80
    assert np.abs(errors).max() < worst and np.sqrt(np.mean(errors**2)) < typical


@pytest.mark.parametrize(
    ("over", "under"), [("Do", "T"), ("do", "Do"), ("t", "do")], ids=["pipe", "branch", "wall"]
)
def test_the_fit_is_not_used_beyond_the_models(over, under):
    proportions = SIZES[over] / SIZES[under]
    for proportion, beyond in ((proportions.min(), 0.97), (proportions.max(), 1.03)):
        assert out_of_range(**sizes_with((over, under), proportion * beyond))
        assert not out_of_range(**sizes_with((over, under), proportion / beyond))


def sizes_with(pair, proportion):
    """An ordinary branch on a pipe of 300 mm, but for the proportion of one pair of sizes."""
    ratios = {("Do", "T"): 30, ("do", "Do"): 0.2, ("t", "do"): 0.1} | {pair: proportion}
    do = 0.3 * ratios["do", "Do"]
    return {"Do": 0.3, "T": 0.3 / ratios["Do", "T"], "do": do, "t": do * ratios["t", "do"]}
