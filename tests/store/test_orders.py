import json
from dataclasses import replace

import pytest

from store.backup import back_up, restore
from store.database import NewerFormat
from store.doctor import examine
from store.folder import Damaged, DataFolder, StoreError
from store.index import list_orders, matching
from store.orders import Conflict, Orders
from tests.helpers import HOSTILE, WELL, edit_record, order_of
from tests.published import rows
from twtui.model.order import Header
from twtui.orders.provenance import changes_since, recalculated, worse_now
from twtui.reference.catalogue import starter_reference
from twtui.reports.differences import differences
from twtui.units.display import Display


@pytest.fixture
def orders(folder):
    return Orders(folder)


def test_an_order_comes_back_whole(orders):
    saved = orders.create(
        order_of(*rows("briefs.csv")[::4], {"tag": "BAD", "bore": "x"}, task="design")
    )
    assert orders.history(1).latest == saved


def test_revisions_and_their_differences(orders):
    first = orders.create(order_of())
    second = orders.revise(order_of(WELL | {"length": "600 mm"}), 1, 1, "longer")
    assert orders.history(1).revisions == (first, second)
    assert (second.stamp.revision, second.stamp.note) == (2, "longer")
    found = differences(first, second, Display())
    assert ("TW-1", "Length (typed)", "200 mm", "600 mm") in found and (
        "TW-1",
        "Verdict",
        "PASS",
        "FAIL",
    ) in found


def test_a_save_from_an_older_revision_is_a_conflict(orders):
    first = orders.create(order_of())
    theirs = orders.revise(order_of(customer="Theirs"), 1, 1)
    with pytest.raises(Conflict) as raised:
        orders.revise(order_of(customer="Mine"), 1, 1)
    assert (raised.value.base, raised.value.theirs) == (first, theirs)
    assert orders.history(1).latest == theirs


def test_the_list_follows_the_files(orders, folder):
    orders.create(replace(order_of(), header=Header(HOSTILE, "PO-77", "W-5")))
    orders.create(order_of(WELL | {"tag": "TE-9", "length": "600 mm"}))
    assert [each.number for each in list_orders(folder)] == [2, 1]
    orders.duplicate(1)
    orders.set_archived(1, True)
    listings = list_orders(folder)
    assert [each.archived for each in listings] == [False, False, True]
    for query, numbers in {
        "[/] muller": [3, 1],
        "po-77 w-5": [3, 1],
        "te-9": [2],
        "FAIL": [2],
        listings[0].date: [3, 2, 1],
    }.items():
        assert [each.number for each in matching(listings, query)] == numbers
    folder.index.write_text("{")
    assert list_orders(folder) == listings


def test_a_number_is_never_used_twice(orders, folder):
    orders.create(order_of())
    folder.counter.write_text("")
    folder.order(1).unlink()
    assert orders.create(order_of()).stamp.number == 2


@pytest.mark.parametrize(
    "damage", ["", "{", "[]", '{"meta": {"1": {"format": 1, "kind": "order"}}}', None]
)
def test_one_bad_file_affects_one_order_and_is_restored(orders, folder, damage):
    orders.create(order_of())
    orders.create(order_of())
    saved = orders.revise(order_of(customer="Later"), 1, 1)
    folder.order(1).unlink() if damage is None else folder.order(1).write_text(damage)
    with pytest.raises(Damaged):
        orders.revise(order_of(), 1, 2)
    assert [each.number for each in list_orders(folder) if not each.problem] == [2]
    (finding,) = examine(folder)
    assert "000001.json" in finding.problem
    finding.repair()
    assert orders.history(1).latest == saved and examine(folder) == []


def test_a_newer_format_is_refused_and_left_untouched(orders, folder):
    orders.create(order_of())
    data = json.loads(folder.order(1).read_text())
    data["meta"]["1"]["format"] = 99
    folder.order(1).write_text(json.dumps(data))
    for action in (
        lambda: orders.history(1),
        lambda: orders.revise(order_of(), 1, 1),
        lambda: orders.set_archived(1, True),
    ):
        with pytest.raises(NewerFormat):
            action()
    assert [finding.repair for finding in examine(folder)] == [None]
    assert json.loads(folder.order(1).read_text()) == data


def test_a_saved_result_never_changes_by_itself(orders, folder):
    saved = orders.create(order_of(rows("briefs.csv")[1], task="design"))
    assert changes_since(saved, starter_reference()) == []
    assert (
        changes_since(saved, edit_record(folder, "materials", "304", density="8000").reference)
        == []
    )
    softer = edit_record(folder, "materials", "316", modulus="0: 100; 800: 100").reference
    assert orders.history(1).latest == saved
    assert changes_since(saved, softer) == ["materials: 316 (modulus)"]
    assert "calculation" in changes_since(replace(saved, version="0.9"), starter_reference())[0]
    # The well that was made is checked again; a fresh design would hide that it now fails.
    again = recalculated(saved, softer, Display())
    assert (again.verdict, again.results[0].well) == ("fail", saved.results[0].well)
    assert [each.verdict for each in worse_now(saved, softer).values()] == ["fail"]
    assert changes_since(again, softer) == []


def test_backup_and_restore(orders, folder, tmp_path):
    first = orders.create(order_of())
    edit_record(folder, "rates", "hourly_rate", value="99")
    assert back_up(folder, tmp_path / "b.zip") == (1, [])
    fresh = DataFolder(tmp_path / "fresh")
    restore(fresh, tmp_path / "b.zip")
    assert Orders(fresh).history(1).latest == first and examine(fresh) == []
    assert fresh.reference.read_bytes() == folder.reference.read_bytes()

    orders.revise(order_of(customer="Later"), 1, 1)
    orders.create(order_of())
    with pytest.raises(StoreError, match="--overwrite"):
        restore(folder, tmp_path / "b.zip")
    restore(folder, tmp_path / "b.zip", overwrite=True)
    assert orders.history(1).revisions == (first,) and folder.order_numbers() == [1, 2]
    assert any("Later" in path.read_text() for path in folder.copies.glob("*.replaced-*"))


def test_only_a_backup_is_restored(folder, tmp_path):
    (tmp_path / "b.zip").write_text("no")
    with pytest.raises(StoreError, match="not a whole twtui backup"):
        restore(folder, tmp_path / "b.zip")


def test_a_revision_adds_only_the_tags_that_changed(folder):
    orders, brief = Orders(folder), {"fluid": "toluene", "velocity": "2 m/s"}
    orders.create(order_of(*(brief | {"tag": f"T{n}"} for n in range(10)), task="design"))
    first = folder.order(1).stat().st_size
    orders.revise(orders.history(1).latest, 1, 1)
    assert folder.order(1).stat().st_size < 1.02 * first


def test_a_new_word_for_a_service_marks_the_orders_whose_fluid_it_names(orders, folder):
    orders.create(order_of(WELL | {"fluid": "Zorbex"}))
    assert not list_orders(folder)[0].stale
    edit_record(folder, "services", "hydrochloric acid", words="HCl; Zorbex")
    assert list_orders(folder)[0].stale == {"TW-1": "review"}
