import json

import pytest

from tests.results import RECORD, current


def test_results_move_only_with_the_version():
    """A saved order learns of a changed calculation by the version, so that must rise with it."""
    recorded, found = json.loads(RECORD.read_text()), current()
    assert found.keys() == recorded.keys()
    for name, figures in recorded.items():
        assert found[name] == pytest.approx(figures, rel=1e-4, abs=1e-9), name
