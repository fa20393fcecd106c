import numpy as np

from twtui.methods.core.analysis import at_most, below


def test_only_at_most_lets_a_value_reach_its_limit_and_nothing_lets_nan_pass():
    values = np.array([0.9, 1.0, np.nan])
    assert below(values, 1).passed.tolist() == [True, False, False]
    assert at_most(values, 1).passed.tolist() == [True, True, False]
    assert below(values, 1).utilisation.tolist() == [0.9, 1, np.inf]
