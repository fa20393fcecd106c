import json
import time

import pytest

from screens.admin.staging import Staging
from store.exchange import export_tables, planned_import
from store.folder import Damaged
from store.password import COST, Password
from store.reference import RecordConflict, ReferenceStore, undoing
from tests.helpers import WELL, edit_record, order_of
from twtui.model.errors import InputError
from twtui.reference.records.general import TABLES, Customer, Material
from twtui.reference.tables import starter_tables


@pytest.fixture
def store(folder):
    return ReferenceStore(folder)


def changed(record, **cells):
    return type(record).from_cells(record.cells() | cells)


def test_reading_stores_nothing_and_seeding_stores_all(store, folder):
    assert store.load().reference.origin == "starter data" and not folder.root.exists()
    store.load(seed=True)
    assert store.load().reference.tables == starter_tables()
    assert len(json.loads(folder.reference.read_text())["materials"]) == 43


@pytest.mark.parametrize(
    ("table", "key", "cells", "message"),
    [
        ("materials", "316", {"modulus": "20: 195000; 800: 127000"}, "right unit"),
        ("materials", "316", {"modulus": "20: 0.195; 800: 0.127"}, "right unit"),
        ("materials", "316", {"allowable_stress": "100: 138; 40: 138; 900: 9"}, "must rise"),
        ("materials", "316", {"max_temperature": "900"}, "must reach"),
        ("materials", "316", {"density": "nan"}, "number"),
        ("materials", "316", {"aliases": "SS304"}, "names both"),
        ("ratings", "2.2 class 150", {"pressure": "38: 275"}, "psi"),
        ("threads", "1 NPT", {"max_root_diameter": "40"}, "minor diameter"),
        ("rules", "velocity_margin", {"value": "90"}, "outside 100"),
        ("rules", "preferred_materials", {"value": "gold"}, "not a material"),
    ],
)
def test_edits_are_validated(folder, store, table, key, cells, message):
    with pytest.raises(InputError, match=message):
        edit_record(folder, table, key, **cells)
    assert store.log() == []


def test_a_value_may_name_its_own_unit(folder):
    assert (
        edit_record(folder, "materials", "316", density="8 g/cm3").reference.material("316").density
        == 8000
    )


def test_every_change_is_logged_and_can_be_undone(store, folder):
    edit_record(folder, "materials", "316", density="8000")
    snapshot = edit_record(folder, "materials", "316", caution="Later")
    first = store.log()[-1]
    assert (
        (first.before["density"], first.after["density"]) == ("8030", "8000")
        and first.author
        and first.saved_at
    )
    undone = store.save([undoing(first, snapshot)]).reference.material("316")
    assert (undone.density, undone.caution) == (8030, "Later")

    snapshot = store.save([store.load().edit("materials", "F91", None)])
    assert (
        store.save([undoing(store.log()[0], snapshot)]).reference.material("F91")
        == starter_tables()["materials"]["F91"]
    )


@pytest.mark.parametrize(("keep_mine", "density"), [(True, 7900), (False, 8030)])
def test_two_people_edit_one_record(store, folder, keep_mine, density):
    mine = Staging(store.load(seed=True))
    mine.stage("materials", "316", changed(mine.tables["materials"]["316"], density="7900"))
    edit_record(folder, "materials", "316", caution="Theirs")
    with pytest.raises(RecordConflict) as raised:
        store.save(list(mine.edits.values()))
    assert raised.value.theirs[0][0].changes[0][::2] == ("caution", "Theirs")
    mine.rebase([edit for edit, _ in raised.value.theirs], keep_mine=keep_mine)
    merged = store.save(list(mine.edits.values())).reference.material("316")
    assert (merged.density, merged.caution) == (density, "Theirs")


def test_an_upgrade_adds_records_and_keeps_the_sites_edits(store, folder):
    edit_record(folder, "materials", "316", density="8000")
    store.save([store.load().edit("materials", "F11", None)])
    # Make the file one from a release that had no F91.
    data = json.loads(folder.reference.read_text())
    data["materials"] = {n: each for n, each in data["materials"].items() if each["key"] != "F91"}
    data["meta"]["1"]["starter"]["materials"].remove("F91")
    folder.reference.write_text(json.dumps(data))
    materials = store.load(seed=True).reference.all(Material)
    assert "F91" in materials and "F11" not in materials and materials["316"].density == 8000
    assert '"key":"F91"' in folder.reference.read_text()


def test_damage_is_never_taken_for_a_new_database(store, folder):
    store.load(seed=True)
    folder.reference.write_text("")
    with pytest.raises(Damaged):
        store.load(seed=True)
    assert folder.reference.read_text() == ""


def test_export_and_import(store, tmp_path):
    snapshot = store.load()
    assert len(export_tables(snapshot.reference, list(TABLES), tmp_path / "out")) == len(TABLES)
    assert planned_import(snapshot, tmp_path / "out", print) == []
    (tmp_path / "materials.csv").write_text("name;density\n316;7950,5\n")
    (edit,) = planned_import(snapshot, tmp_path / "materials.csv", print)
    assert edit.changes == [("density", "8030", "7950.5")]
    (tmp_path / "tubes.csv").write_text("name,outside_diameter,wall\nA,20,15\n")
    with pytest.raises(InputError, match="row 2, wall: leaves no bore"):
        planned_import(snapshot, tmp_path / "tubes.csv", print)


def test_a_customers_discount(store):
    reference = store.save(
        [store.load().edit("customers", "Acme", Customer(name="Acme", discount=20))]
    ).reference
    full, discounted = (
        order_of(WELL, customer=name, reference=reference).results[0].price.unit
        for name in ("Other", "ACME")
    )
    assert discounted == pytest.approx(0.8 * full, abs=0.01)


def test_the_password(folder, monkeypatch):
    monkeypatch.setattr("store.password.COST", COST)
    password = Password(folder)
    assert not password.is_set
    password.set_first("correct horse")
    assert json.loads(folder.password.read_text())["password"]["1"]["n"] >= 2**15
    assert "correct horse" not in folder.password.read_text()
    start = time.time()
    monkeypatch.setattr(time, "time", lambda: start)
    for _ in range(3):
        with pytest.raises(InputError, match="Wrong"):
            password.verify("guess")
    with pytest.raises(InputError, match="Wait 2 s"):
        Password(folder).verify("correct horse")
    monkeypatch.setattr(time, "time", lambda: start + 3)
    password.verify("correct horse")
    folder.password.unlink()
    assert not password.is_set


@pytest.mark.parametrize("group", ['"2,2"', "#DIV/0!", "2.22"])
def test_an_import_refuses_a_group_that_does_not_exist(folder, tmp_path, group):
    (tmp_path / "materials.csv").write_text(f"name,flange_group\n316,{group}\n")
    with pytest.raises(InputError, match=r"not in the table ratings|spreadsheet's error"):
        planned_import(ReferenceStore(folder).load(), tmp_path / "materials.csv", print)


def test_an_import_leaves_remarks_out_and_keeps_the_group_1_10(folder, tmp_path):
    (tmp_path / "materials.csv").write_text("name,flange_group,density,Remarks\nF22,1.1,7800,ok\n")
    told = []
    (edit,) = planned_import(ReferenceStore(folder).load(), tmp_path / "materials.csv", told.append)
    assert edit.changes == [("density", "7750", "7800")] and "'Remarks'" in told[0]


def test_the_last_ratings_of_a_group_in_use_cannot_be_deleted(folder):
    snapshot = ReferenceStore(folder).load()
    edits = [snapshot.edit("ratings", f"2.2 class {each}", None) for each in (150, 300, 2500)]
    with pytest.raises(InputError, match="316, flange_group"):
        ReferenceStore(folder).save(edits)
