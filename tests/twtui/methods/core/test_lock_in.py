"""On the limits of JSME S 012 themselves: Vr < 1, or Vr < 3.3 and Cn > 2.5, or Cn > 64."""

import numpy as np
import pytest

from twtui.methods.core.lock_in import passes_screen


@pytest.mark.parametrize(
    ("Vr", "Cn", "passes"),
    [(1, 1, False), (2, 2.5, False), (3.3, 3, False), (9, 64, False), (9, 64.1, True)],
)
def test_a_value_on_its_limit_has_no_credit(Vr, Cn, passes):
    assert passes_screen(np.array(Vr), np.array(Cn)) == passes
