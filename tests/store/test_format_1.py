"""Files of stored format 1 must open, whole, in every later release. Never regenerate them."""

import json
import shutil
from pathlib import Path

import pytest

from store.codec import encode
from store.doctor import examine
from store.drafts import read_draft
from store.orders import Orders
from store.password import Password
from store.reference import ReferenceStore
from tests.helpers import HOSTILE
from twtui import __version__
from twtui.orders.provenance import recalculated
from twtui.reference.catalogue import starter_reference
from twtui.reports.differences import differences
from twtui.units.display import Display


@pytest.fixture(autouse=True)
def _stored(folder):
    shutil.copytree(Path(__file__).parents[1] / "fixtures" / "format-1", folder.root)


def holds(ours, stored):
    """Whether everything stored is still there; later releases may add to it."""
    if isinstance(stored, dict):
        return all(holds(ours[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(ours) == len(stored) and all(map(holds, ours, stored))
    return ours == stored


@pytest.mark.parametrize("number", [1, 2])
def test_orders(folder, number):
    stored = list(json.loads(folder.order(number).read_text())["revisions"].values())
    assert holds(encode(Orders(folder).history(number).revisions), stored)


def test_an_old_order_takes_a_new_revision(folder):
    history = Orders(folder).history(1)
    assert history.latest.header.customer == HOSTILE and Orders(folder).history(2).archived
    assert Orders(folder).revise(history.latest, 1, 2).stamp.revision == 3
    assert Orders(folder).duplicate(1).stamp.number == 3


def test_reference_password_and_draft(folder):
    store = ReferenceStore(folder)
    assert store.load().reference.material("F91").density == 7760
    assert store.log()[0].before["density"] == "7750"
    Password(folder).verify("format one")
    assert read_draft(folder.drafts / "1000-0123456789ab.json").place == "pressure"
    assert all("spare copy" in finding.problem for finding in examine(folder))


def test_results_move_only_with_the_version(folder):
    """A saved order learns of a changed calculation by the version, so that must rise with it."""
    saved = Orders(folder).history(1).latest
    again = recalculated(saved, starter_reference(), Display())
    assert saved.version != __version__ or differences(saved, again, Display()) == []
