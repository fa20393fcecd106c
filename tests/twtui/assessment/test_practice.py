"""Rule 1 of a practice, for a well that takes up much of its pipe."""

import math

import pytest

from tests.helpers import check, said, values

# A straight well that stands 50 mm into the flow.
WELL_IN_PIPE = {
    "root_diameter": "19 mm", "length": "200 mm", "nozzle_height": "145 mm", "pipe_wall": "5 mm",
    "practice": "metric",
}  # fmt: skip


@pytest.mark.parametrize(("bore", "is_small"), [(0.070, True), (0.110, False)])
def test_rule_1_takes_the_flow_past_the_well_in_a_small_pipe(bore, is_small):
    """A liquid's well locks in from V = f B, by JSME S 012. By continuity, the flow past the well
    is the pipe's over the share of the section that is left open."""
    tag = WELL_IN_PIPE | {"pipe_bore": f"{bore} m"}
    left_open = 1 - 0.019 * 0.050 / (math.pi / 4 * bore**2) if is_small else 1
    edge = values(check(**tag))["natural_frequency"] * 0.019 * left_open
    assert "rule 1" not in said(check(**tag, velocity=f"{edge * 0.99:.4f} m/s"))
    assert "rule 1" in said(check(**tag, velocity=f"{edge * 1.01:.4f} m/s"))
