"""Files of stored format 1 must open, whole, in every later release. Never regenerate them."""

import json
import shutil

import pytest

from store.doctor import examine
from store.drafts import read_draft
from store.folder import StoreError
from store.format.codec import encode
from store.orders import Orders
from store.password import Password
from store.reference import ReferenceStore
from tests.helpers import HOSTILE, edit_record, run, run_json
from tests.published import CASES
from tests.stored import FIXTURES, holds


@pytest.fixture(autouse=True)
def _stored(folder):
    shutil.copytree(FIXTURES / "format-1", folder.root)


@pytest.mark.parametrize("migrated", [False, True])
@pytest.mark.parametrize("number", [1, 2])
def test_an_order_shows_what_release_1_0_0_showed(folder, number, migrated):
    original, before = folder.order(number).read_bytes(), Orders(folder).history(number)
    if migrated:
        Orders(folder).set_archived(number, before.archived)
        assert json.loads(folder.order(number).read_bytes())["meta"]["1"]["format"] == 3
    kept = folder.copies / f"00000{number}.json.format-1" if migrated else folder.order(number)
    shown = json.loads((FIXTURES / f"shown-by-1.0.0-order-{number}.json").read_text())
    assert holds(run_json("orders", "show", number), shown)
    assert Orders(folder).history(number) == before and kept.read_bytes() == original
    for order, stored in zip(
        before.revisions, json.loads(original)["revisions"].values(), strict=True
    ):
        assert holds(encode(order.entries), stored["entries"]) and order.used == stored["used"]


@pytest.mark.parametrize("warned", [False, True])
def test_the_notes_that_earned_a_review_still_do(folder, warned):
    """Format 1 had no such flag: they are the notes that its `reasons` repeated."""
    stored = json.loads(folder.order(2).read_bytes())
    old = stored["revisions"]["1"]["results"][0]
    earning = [text.removeprefix("Assumed. ") for text in old["reasons"]]
    if warned:  # the fixture's reasons are all assumptions
        old["reasons"] += old["warnings"]
        earning += old["warnings"]
        folder.order(2).write_text(json.dumps(stored))
    result = Orders(folder).history(2).revision(1).results[0]
    assert result.verdict == "review" and len(result.notes) > len(earning) >= 3
    for notes in (result.reasons, result.notes):
        assert sorted(note.values["text"] for note in notes if note.review) == sorted(earning)


def test_a_failure_is_not_marked_for_review(folder):
    failing = [each for each in Orders(folder).history(1).latest.results if each.verdict == "fail"]
    assert failing and not any(n.review for each in failing for n in (*each.reasons, *each.notes))


def test_a_migration_that_cannot_keep_the_old_file_changes_nothing(folder):
    original = folder.order(1).read_bytes()
    (folder.copies / "000001.json.format-1").mkdir(parents=True)
    with pytest.raises(StoreError, match="Nothing was changed"):
        Orders(folder).set_archived(1, True)
    assert folder.order(1).read_bytes() == original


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
    assert all("spare copy" in finding.problem or finding.harmless for finding in examine(folder))


def test_corrected_starter_data_are_a_doubt_until_they_are_accepted(folder, monkeypatch):
    def verdicts():
        found = run_json("check", CASES / "verdicts/flange-grade-limits.csv")["results"]
        return [each["verdict"] for each in found]

    edit_record(folder, "materials", "321", density="8000")
    assert verdicts() == ["review"] * 3 and "reference upgrade" in run("doctor").stdout
    monkeypatch.setenv("TWTUI_PASSWORD", "format one")
    assert "only listed: materials, 321" in run("reference", "upgrade", "--yes").stdout
    assert (
        verdicts() == ["fail", "review", "fail"] and "reference upgrade" not in run("doctor").stdout
    )
    materials = ReferenceStore(folder).load().reference.tables["materials"]
    assert (materials["F91"].density, materials["321"].density) == (7760, 8000)


def test_saved_wrong_passes_are_found_and_marked(folder):
    shutil.rmtree(folder.orders)
    shutil.copytree(FIXTURES / "wrong-passes-1.0.0", folder.root, dirs_exist_ok=True)
    stale = run_json("orders", "stale")["orders"]
    assert {
        (each["number"], each["tag"]): each["verdict"]
        for each in stale
        if each["saved_verdict"] == "pass"
    } == {
        (1, "STEAM"): "fail",
        (1, "STEAM-GAS"): "fail",
        (1, "VACUUM"): "fail",
        (1, "BFW"): "fail",
        (2, "TW-1"): "fail",  # Des. Press. was only carried along
        (3, "SUSPECT"): "review",
        (4, "CELL-BAR"): "fail",
        (5, "PAIRED"): "review",
        (6, "F347"): "review",  # until the site accepts the corrected limits
        (6, "F321"): "review",
        (6, "F304L"): "review",
        (7, "TW-1"): "fail",
    }

    def marks():
        return {each["number"]: each["stale"] for each in run_json("orders", "list")["orders"]}

    assert (marks()[3], marks()[8]) == ({"SUSPECT": "review"}, {})
    edit_record(folder, "materials", "316", max_temperature="50")
    assert marks()[3] == {"SUSPECT": "fail", "HARMLESS": "fail"}
    run("orders", "recalculate", 3, "--save")
    assert marks()[3] == {}
