"""A site whose tables are from release 1.1.0 is offered the services table."""

import shutil

import pytest

from store.reference import ReferenceStore
from tests.helpers import WELL, codes, edit_record, order_of
from tests.stored import FIXTURES
from tests.twtui.assessment.corrosion.pairs import design
from twtui.orders.provenance import worse_now
from twtui.reference.catalogue import starter_reference

SERVICES = starter_reference().tables["services"]


@pytest.fixture
def store(folder):
    shutil.copytree(FIXTURES / "format-2", folder.root)
    return ReferenceStore(folder)


def offered(snapshot):
    return {key for table, key in snapshot.upgrade.offered if table == "services"}


def test_until_they_are_accepted_no_corrosive_service_passes_wrongly(store):
    store.load(seed=True)
    snapshot = edit_record(store.folder, "materials", "F22", density="7800")
    assert (snapshot.reference.tables["services"], offered(snapshot)) == ({}, set(SERVICES))
    site = snapshot.reference
    assert order_of(WELL | {"fluid": "HCl 20 %"}, reference=site).verdict == "review"
    assert codes(design(site, fluid="NaOH 50 %")) == {"services_wait"}
    assert design(site, fluid="diesel")["verdict"] == "pass"


def test_once_accepted_they_are_the_sites_own(store):
    snapshot = store.save(store.load().corrections())
    assert snapshot.reference.tables["services"] == SERVICES
    assert design(snapshot.reference, fluid="NaOH 50 %")["verdict"] == "pass"
    after = store.save([snapshot.edit("services", "kraft liquors", None)])
    assert not offered(after) and "kraft liquors" not in after.reference.services.services


def test_an_edit_to_a_service_makes_the_orders_that_rest_on_it_stale(folder):
    order = order_of(WELL | {"fluid": "diesel"})
    site = edit_record(folder, "services", "oils", unsuitable="316: it failed here").reference
    assert worse_now(order, site)["TW-1"].verdict == "review"
