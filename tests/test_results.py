import json

import pytest

from tests.results import RECORD, RUNS, current


@pytest.mark.parametrize("run", RUNS)
def test_results_move_only_with_the_version(run):
    """A saved order learns of a changed calculation by the version, so that must rise with it."""
    found = current(run)
    recorded = {k: v for k, v in json.loads(RECORD.read_text()).items() if k.startswith(run)}
    assert found and found.keys() == recorded.keys()
    for name, figures in recorded.items():
        assert found[name] == pytest.approx(figures, rel=1e-4, abs=1e-6), name
