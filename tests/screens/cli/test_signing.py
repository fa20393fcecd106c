"""Signing a revision, and what each of its documents then says."""

import csv
import json
import threading
from dataclasses import replace

import ezdxf
import openpyxl
import pypdf
import pytest

import twtui
from screens.cli.commands import cli
from store.folder import DataFolder, user_name
from store.orders import Conflict, Orders
from store.reference import ReferenceStore
from tests.helpers import HOSTILE, WELL, edit_record, order_of, run
from tests.screens.pilot import drive
from tests.twtui.reports.test_export import pdf_text
from twtui.model.errors import UserError
from twtui.orders import provenance
from twtui.reports import content
from twtui.units.display import Display

# It holds with the fatigue strength of class B, 37.2 MPa, but not with that of A, 20.7 MPa.
NEAR = WELL | {"tag": "TW-NEAR", "velocity": "9.5 m/s"}
DOCUMENTS = [
    *(f"a.{ending}" for ending in ("pdf", "txt", "json", "csv", "xlsx", "dxf")),
    *("b.pdf --details", "c.pdf --quotation", "d.pdf --drawings", "e.dxf --drawings"),
]


@pytest.fixture
def orders(folder):
    orders = Orders(folder)
    orders.create(order_of(WELL, NEAR))
    return orders


@pytest.fixture
def command(capsys):
    """Runs `twtui orders` in this process, and gives what it printed."""

    def command(*arguments):
        capsys.readouterr()
        cli(["orders", *map(str, arguments)], standalone_mode=False)
        return capsys.readouterr()

    return command


def make_stale(folder):
    edit_record(folder, "materials", "316", fatigue_class="A")


def text_of(path):
    if path.suffix == ".pdf":
        return pdf_text(path)
    if path.suffix == ".dxf":
        texts = ezdxf.readfile(path).modelspace().query("TEXT")
        return " ".join(each.dxf.text for each in texts)
    if path.suffix == ".xlsx":
        rows = (row for sheet in openpyxl.load_workbook(path) for row in sheet.values)
        return " ".join(str(cell) for row in rows for cell in row if cell)
    return " ".join(path.read_text().split())


def documents(command, place, *flags):
    """The text of every kind of document of order 1, by its file's name."""
    place.mkdir()
    for each in DOCUMENTS:
        name, *kind = each.split()
        command("export", 1, "-o", place / name, *kind, *flags)
    texts = {path.name: text_of(path) for path in place.iterdir()}
    for shown in ("table", "json", "csv"):
        texts[shown] = " ".join(command("show", 1, "--format", shown, *flags).out.split())
    assert len(texts) == len(DOCUMENTS) + 4
    return texts


def test_every_document_says_if_it_is_stale_or_superseded(orders, folder, command, tmp_path):
    for name, text in documents(command, tmp_path / "sound").items():
        assert "stale" not in text.lower() and "superseded" not in text.lower(), name
    make_stale(folder)
    command("sign", 1, "--as", "issued", "--reason", "Concession 17")
    orders.revise(order_of(WELL), 1, 1)
    for name, text in documents(command, tmp_path / "old", "--revision", 1).items():
        assert "are stale" in text and "Saved as PASS, now FAIL: TW-NEAR." in text, name
        assert "Revision 1 of order 1 is superseded by revision 2" in text, name
        assert "Concession 17" in text, name
    for page in pypdf.PdfReader(tmp_path / "old" / "b.pdf").pages:
        assert "SUPERSEDED, STALE" in page.extract_text()
    assert "TW-NEAR: STALE: now FAIL, was PASS" in pdf_text(tmp_path / "old" / "a.pdf")
    stale = json.loads((tmp_path / "old" / "a.json").read_text())["notices"][1]
    assert stale["tags"] == [{"tag": "TW-NEAR", "saved_verdict": "pass", "verdict": "fail"}]
    assert json.loads(command("show", 1, "--format", "json").out)["notices"] == []
    wanted = [twtui.check_well(**row)["cases"] for row in (WELL, NEAR)]
    for name in ("a.csv", "a.xlsx"):
        again = twtui.check_file(tmp_path / "old" / name)
        assert [each["cases"] for each in again] == wanted
        assert [(each["verdict"], each["extra"]) for each in again] == [("pass", {})] * 2


def test_no_verdict_cell_of_a_stale_tag_reads_pass(orders, folder, command, tmp_path):
    make_stale(folder)
    command("export", 1, "-o", tmp_path / "a.xlsx")
    headings, *cells = openpyxl.load_workbook(tmp_path / "a.xlsx")["Tags"].values
    in_xlsx = [dict(zip(headings, row, strict=True)) for row in cells]
    in_csv = csv.DictReader(command("show", 1, "--format", "csv").out.splitlines())
    for rows in (in_xlsx, in_csv):
        verdicts = [(row["result_verdict"], row["result_case_verdict"]) for row in rows]
        assert verdicts == [("PASS", "PASS"), ("STALE: now FAIL", "STALE")]
    sound, stale = json.loads(command("show", 1, "--format", "json").out)["results"]
    assert (stale["verdict"], stale["verdict_today"]) == ("pass", "fail")
    assert "verdict_today" not in sound


def test_the_figures_beside_a_stale_verdict_are_todays(orders, folder, command, tmp_path):
    make_stale(folder)
    (today,) = order_of(NEAR, reference=ReferenceStore(folder).load().reference).results
    saved = orders.history(1).latest.results[1]
    assert today.margin < 0 < saved.margin and today.max_velocity < saved.max_velocity
    row = content.summary_row(today, Display())
    for name in ("a.pdf", "a.txt"):
        command("export", 1, "-o", tmp_path / name)
        summary = text_of(tmp_path / name).partition("A STALE row has today's figures")[0]
        assert row.margin in summary and row.allowed_velocity in summary
        assert content.summary_row(saved, Display()).margin not in summary
    sound, stale = csv.DictReader(command("show", 1, "--format", "csv").out.splitlines())
    assert sound["result_notice"].startswith("This tag is not stale")
    allowed = float(stale["result_max_velocity [m/s]"])
    assert allowed == pytest.approx(today.max_velocity_passing, rel=1e-5)
    assert "This row has today's figures" in stale["result_notice"]
    command("export", 1, "-o", tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert [bool(cell.fill.fill_type) for cell in book["Tags"]["B"]] == [False, False, True]
    checks = book["Checks"].values
    assert [(each[0], each[2]) for each in checks if "FAIL" in each] == [
        ("TW-NEAR", "Dynamic stress")
    ]


def test_an_export_reads_the_tables_once_and_works_out_only_what_may_be_stale(
    orders, folder, command, tmp_path, monkeypatch
):
    calls = []

    def count(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: calls.append(name) or real(*given))

    def exported():
        calls.clear()
        command("export", 1, "-o", tmp_path / "a.csv")
        return list(calls)

    count(ReferenceStore, "load")
    count(provenance, "results_now")
    edit_record(folder, "materials", "316", source="Only the prose has changed")
    assert exported() == ["load"]
    make_stale(folder)
    assert exported() == ["load", "results_now"]


def test_lists_of_orders_and_revisions_say_stale(orders, folder, command):
    orders.revise(order_of(NEAR), 1, 1)
    assert "STALE" not in command("history", 1).out
    make_stale(folder)
    older, latest = command("history", 1).out.splitlines()[-2:]
    assert "was PASS  superseded" in older and "STALE" in latest and "PASS" not in latest
    assert "STALE" in command("list").out and "PASS" not in command("list").out
    latest = json.loads(command("history", 1, "--format", "json").out)["revisions"][-1]
    assert (latest["verdict"], latest["stale"]) == ("pass", {"TW-NEAR": "fail"})

    async def steps(user):
        await user.press("o", "v")
        await user.sees("Revisions of order 1", "STALE     draft", "was PASS  superseded")

    drive(steps)


def test_a_calculation_titles_saved_checks_and_older_revisions(orders, folder, command, tmp_path):
    command("sign", 1, "--as", "checked")
    orders.revise(order_of(WELL | {"velocity": "1 m/s"}, NEAR), 1, 1)
    make_stale(folder)
    for name in ("a.pdf", "a.txt"):
        command("export", 1, "-o", tmp_path / name)
        assert text_of(tmp_path / name).count("As saved, not today's figures. Case") == 1
        assert "As saved, not today's figures. Values" in text_of(tmp_path / name)
    assert "First revision checked, superseded" in text_of(tmp_path / "a.pdf")


def test_a_record_that_the_order_never_used_can_make_it_stale(folder, command):
    Orders(folder).create(order_of(WELL | {"fluid": "zorblax"}))
    assert "STALE" not in command("show", 1).out
    store = ReferenceStore(folder)
    snapshot = store.load()
    acid = snapshot.reference.tables["services"]["hydrochloric acid"]
    languages = dict.fromkeys(("german", "french", "spanish", "italian", "dutch", "portuguese"), "")
    added = type(acid).from_cells(
        acid.cells() | languages | {"name": "zorblax", "words": "zorblax"}
    )
    store.save([snapshot.edit("services", "zorblax", added)])
    assert "TW-1: STALE: now REVIEW, was PASS" in command("show", 1).out


def test_a_result_that_is_saved_again_stays_stale(folder, command):
    Orders(folder).create(order_of(WELL | {"fluid": "zorblax"}, WELL | {"tag": "TW-2"}))
    # The name now means steam, which is no liquid. The order never used that fluid's record.
    edit_record(folder, "fluids", "steam", aliases="zorblax")
    assert "TW-1: STALE" in command("show", 1).out
    command("duplicate", 1)
    command("revise", 1, "--set", "velocity=2 m/s", "--only", "TW-2")
    for number in (1, 2):
        assert "TW-1: STALE" in command("show", number).out

    async def steps(user):
        await user.press("o", "enter")
        await user.sees("STALE: 1 tag", "Changed since this was saved: the reference")
        await user.press("down", "x", "ctrl+s", "enter")
        await user.sees("Saved as order 2, revision 2")

    drive(steps)
    assert "TW-1: STALE" in command("show", 2).out


def test_a_result_that_an_earlier_release_passed_wrongly_is_stale(folder, command):
    fast = order_of(WELL | {"velocity": "30 m/s"})
    Orders(folder).create(replace(fast, results=order_of().results, version="1.1.0"))
    assert "Saved as PASS, now FAIL: TW-1." in command("show", 1).out


def test_without_the_tables_a_document_says_so_and_nothing_is_issued(orders, folder, command):
    folder.reference.write_text("{")
    assert "UNVERIFIED: The reference tables cannot be read" in command("show", 1).out
    with pytest.raises(UserError, match="damaged"):
        command("sign", 1, "--as", "issued", "--reason", "Urgent")


def test_from_draft_to_issued(orders, command, tmp_path, monkeypatch):
    def saved():
        return json.loads(command("show", 1, "--format", "json").out)["order"]

    assert (saved()["status"], saved()["signatures"]) == ("draft", [])
    monkeypatch.setattr("store.orders.user_name", lambda: "checker")
    assert "revision 1 is checked by checker" in command("sign", 1, "--as", "checked").err
    assert saved()["status"] == "checked" and "checked" in command("list").out
    with pytest.raises(UserError, match="already signed"):
        command("sign", 1, "--as", "checked")
    monkeypatch.setattr("store.orders.user_name", lambda: "chief")
    command("sign", 1, "--as", "issued")
    signed = [(each["status"], each["by"]) for each in saved()["signatures"]]
    assert saved()["status"] == "issued" and signed == [("checked", "checker"), ("issued", "chief")]
    for again in ("checked", "issued"):
        with pytest.raises(UserError, match="chief has already issued"):
            command("sign", 1, "--as", again)

    # Whatever is saved from a signed revision is a draft.
    command("duplicate", 1)
    command("reopen", 1, 1, "--note", "For the revamp")
    listed = json.loads(command("list", "--format", "json").out)["orders"]
    assert [each["status"] for each in listed] == ["draft", "draft"]
    history = json.loads(command("history", 1, "--format", "json").out)["revisions"]
    assert [each["status"] for each in history] == ["issued", "draft"]
    assert "issued" in command("history", 1).out
    with pytest.raises(UserError, match="superseded revision cannot be signed"):
        command("sign", 1, "--as", "checked", "--revision", 1)

    command("sign", 1, "--as", "checked")
    command("export", 1, "-o", tmp_path / "r.pdf")
    first = " ".join(pypdf.PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split())
    day, author = listed[0]["date"], user_name()
    assert "Rev. Description Status Prepared Checked Issued" in first and "Status checked" in first
    assert f"2 For the revamp checked chief, {day} chief, {day}" in first
    assert (
        f"1 First revision issued, superseded {author}, {day} checker, {day} chief, {day}" in first
    )


def test_an_issue_needs_a_reason_unless_all_is_well(orders, folder, command):
    orders.create(order_of(WELL, WELL | {"tag": "SLOW", "velocity": ""}))
    refused = run("orders", "sign", 2, "--as", "issued", "--reason", " - ")
    assert refused.returncode == 2 and "needs a reason, as SLOW is REVIEW" in refused.stderr
    assert orders.history(2).latest.status == "draft"
    assert HOSTILE in command("sign", 2, "--as", "issued", "--reason", HOSTILE + "\x1b[2J").err
    shown = command("show", 2).out
    assert HOSTILE in shown and "\x1b" not in shown and "issued, with no check signed" in shown

    command("sign", 1, "--as", "issued")
    make_stale(folder)
    with pytest.raises(UserError, match=r"as it is stale \(TW-NEAR would now be FAIL\)"):
        command("sign", 1, "--as", "issued")
    command("sign", 1, "--as", "issued", "--reason", "Made already")
    (row, _) = csv.DictReader(command("show", 1, "--format", "csv").out.splitlines())
    assert row["result_status"] == "issued" and "Made already" in row["result_issue_reason"]


def test_signing_in_the_app(orders, folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    async def steps(user):
        await user.press("o", "I")
        await user.sees("Status: draft", "as checked, although you prepared it")
        await user.press("enter")
        assert orders.history(1).latest.status == "draft"
        await user.press("I", "down", "enter")
        await user.sees("PASS     checked", "is checked by")
        await user.press("v")
        await user.sees("Revisions of order 1", "Status", "checked")
        await user.press("esc")
        await user.sees("1 order")
        await user.press("enter")
        await user.sees("2 tags", "saved · checked")
        make_stale(folder)  # as a colleague would, while the order is open
        await user.press("I")
        await user.sees("Sign it as issued")
        assert "Sign it as checked" not in user.text
        await user.press("down", "enter", "enter")
        await user.sees("TW-NEAR would now be", "Give a reason")
        await user.press("Agreed", "enter")
        await user.sees("is issued by", "Agreed", "saved · issued")
        await user.press("I")
        await user.sees("has already issued this revision")
        orders.revise(order_of(), 1, 1)
        await user.press("ctrl+o", "enter", "enter")
        await user.sees("It is marked SUPERSEDED, STALE")
        await user.press("I")
        await user.sees("Only the latest can be")
        await user.press("x", "I")
        await user.sees("Only a saved revision can be signed")

    drive(steps)
    text = pdf_text(tmp_path / "order-1-r1.pdf")
    for wanted in ("Status superseded by revision 2; was issued", "Reason Agreed", "FAIL: TW-NEAR"):
        assert wanted in text


def test_a_revision_that_was_saved_meanwhile_is_not_signed(orders):
    orders.revise(order_of(), 1, 1)
    with pytest.raises(Conflict):
        orders.sign(1, 1, "issued")
    assert [each.status for each in orders.history(1).revisions] == ["draft", "draft"]


def test_signatures_made_at_once_are_all_kept(orders, monkeypatch):
    monkeypatch.setattr("store.orders.user_name", lambda: threading.current_thread().name)
    signers = [threading.Thread(target=orders.sign, args=(1, 1, "checked")) for _ in range(6)]
    for each in signers:
        each.start()
    for each in signers:
        each.join()
    assert {s.by for s in orders.history(1).latest.signatures} == {t.name for t in signers}


def keeper(*arguments):
    """Runs a command that looks after the folder, and gives its exit status."""
    return cli([*map(str, arguments)], standalone_mode=False) or 0


def forge(path):
    path.write_bytes(path.read_bytes().replace(b'"status":"checked"', b'"status":"issued"'))


@pytest.mark.parametrize("harm", ["changed", "spare changed", "rolled back", "deleted"])
def test_the_doctor_restores_a_signature(orders, folder, command, harm):
    path, unsigned = folder.order(1), folder.order(1).read_bytes()
    signed = orders.sign(1, 1, "checked")
    if harm == "rolled back":
        path.write_bytes(unsigned)
        with pytest.raises(UserError, match="older than its spare copy"):
            command("archive", 1)
    elif harm == "deleted":
        path.write_text(json.dumps(json.loads(path.read_text()) | {"signatures": {}}))
    else:
        forge(path if harm == "changed" else folder.copy_of(path))
    if harm in ("changed", "deleted"):
        shown = command("show", 1).out
        assert orders.history(1).latest.status == "draft" and "signature of this order" in shown
    assert keeper("doctor") == 1
    keeper("doctor", "--repair")
    assert keeper("doctor") == 0 and orders.history(1).latest == signed


def test_a_backup_holds_the_signatures(orders, folder, tmp_path):
    signed, other = orders.sign(1, 1, "checked"), DataFolder(tmp_path / "other")
    forge(folder.order(1))
    keeper("backup", tmp_path / "b.zip")
    keeper("restore", tmp_path / "b.zip", "--data-dir", other.root)
    assert Orders(other).history(1).latest == signed
    Orders(other).sign(1, 1, "issued")
    with pytest.raises(UserError, match="would go back to an earlier state"):
        keeper("restore", tmp_path / "b.zip", "--data-dir", other.root)

    # With no good copy, the signature is lost, and the revision is not.
    forge(folder.copy_of(folder.order(1)))
    assert keeper("doctor", "--repair") == 1
    assert orders.sign(1, 1, "checked").status == "checked"
    assert len(orders.history(1).lost_signatures) == 1
    keeper("restore", tmp_path / "b.zip")
    assert orders.history(1).latest == signed and not orders.history(1).damage
