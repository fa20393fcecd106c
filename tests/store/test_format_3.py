"""Files of stored format 3 must open, whole, in every later release. Never regenerate them.

Order 1 is a joined check with two revisions, 2 an issued design, and 3 an audit.
"""

import json
import shutil

import pytest

from store.orders import Orders
from tests.helpers import run_json
from tests.stored import FIXTURES, holds


@pytest.fixture(autouse=True)
def _stored(folder):
    shutil.copytree(FIXTURES / "format-3", folder.root)


@pytest.mark.parametrize("number", [1, 2, 3])
def test_an_order_shows_what_release_1_2_0_showed(number):
    shown = json.loads((FIXTURES / f"shown-by-1.2.0-order-{number}.json").read_text("utf-8"))
    assert holds(run_json("orders", "show", number), shown)


def test_signatures_origins_and_audits_are_kept(folder):
    joined, issued, audited = (run_json("orders", "show", number) for number in (1, 2, 3))
    assert len(Orders(folder).history(1).revisions) == 2
    assert joined["results"][0]["origins"] and audited["results"][0]["audit"]
    assert [each["status"] for each in issued["order"]["signatures"]] == ["checked", "issued"]
