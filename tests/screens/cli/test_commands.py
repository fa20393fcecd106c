"""The `twtui` command, in the test's process unless the process is the point."""

import json
import os
import subprocess
import sys

import pytest

from tests.command import run_process
from tests.helpers import HOSTILE, edit_record, run, run_json
from tests.published import CASES

STANDARD, VENDOR = CASES / "standard.csv", CASES / "vendor-sheet.csv"


def test_check_needs_no_data_folder_and_stores_nothing(folder):
    done = run_process("check", STANDARD, "--format", "json")
    document = json.loads(done.stdout)
    assert (done.returncode, done.stderr, folder.root.exists()) == (0, "", False)
    assert [document[key] for key in ("format", "method", "order", "reference")] == [
        1,
        "tw2016",
        None,
        "starter data",
    ]
    result = document["results"][0]
    assert {
        "tag",
        "verdict",
        "governing_case",
        "error",
        "assumptions",
        "warnings",
        "well",
        "cases",
        "steps",
        "alternatives",
        "remedies",
        "price",
    } <= result.keys()
    assert result["cases"][0]["values"]["step_dynamic_stress"] is None


def test_exit_status_and_streams(tmp_path):
    assert run_process("check", VENDOR).returncode == 1
    done = run_process("check", "-", stdin=STANDARD.read_text().replace("6.6 mm", "25 mm"))
    assert done.returncode == 2 and "row 3, EX-8-2, bore: bore 25 mm is not smaller" in done.stderr
    assert "3 PASS, 1 ERROR" in done.stdout
    for arguments in (
        ("check", tmp_path / "none.csv"),
        ("check", STANDARD, "--method", "x"),
        ("check", STANDARD, "-o", tmp_path / "a.doc"),
        ("orders", "show", 7),
    ):
        done = run(*arguments)
        assert (done.returncode, done.stdout) == (2, "") and done.stderr


def test_coolprop_says_nothing_on_standard_output():
    done = run_process("design", CASES / "briefs.csv", "--format", "json")
    assert [result["verdict"] for result in json.loads(done.stdout)["results"]].count("pass") == 6


def test_every_method_side_by_side():
    done = run("check", STANDARD, "--method", "all", "--units", "us")
    assert (
        done.returncode == 1
        and "jsme      FAIL" in done.stdout
        and "Why they differ" in done.stdout
        and "ft/s" in done.stdout
    )


def test_fix():
    results = run_json("check", VENDOR, "--fix")["results"]
    assert all(bool(result["remedies"]) == (result["verdict"] == "fail") for result in results)


def test_a_template_is_a_tag_list(tmp_path):
    run("template", "--design", "-o", tmp_path / "t.csv")
    with (tmp_path / "t.csv").open("a") as file:
        file.write("TW-7\n")
    done = run("design", tmp_path / "t.csv")
    assert "TW-7: REVIEW" in done.stdout and done.stderr == ""
    assert run("template", "-o", tmp_path / "t.csv").returncode == 2


@pytest.mark.parametrize("customer", [HOSTILE, "Evil\x1b[2J\x1b]0;x\x07 Ltd"])
def test_any_customer_is_saved_shown_and_found_as_text(folder, customer):
    saved = run_json("check", STANDARD, "--save", "--customer", customer)
    assert saved["order"]["number"] == 1 and run_json("orders", "show", 1) == saved
    assert [order["customer"] for order in run_json("orders", "list", customer[:4])["orders"]] == [
        customer
    ]
    for shown in (run("orders", "list").stdout, run("orders", "show", 1).stdout):
        assert customer[:4] in shown and "\x1b" not in shown
    assert [path.name for path in folder.orders.iterdir()] == ["000001.json"]


def test_the_life_of_an_order(folder, tmp_path):
    run("check", STANDARD, "--save")
    run("orders", "export", 1, "-o", tmp_path / "o.csv")
    (tmp_path / "o.csv").write_text(
        (tmp_path / "o.csv").read_text("utf-8-sig").replace("225 mm", "200 mm")
    )
    run("orders", "revise", 1, tmp_path / "o.csv", "--note", "shorter")
    assert {"tag": "AVIFF", "field": "Length", "before": "225 mm", "after": "200 mm"} in run_json(
        "orders", "compare", 1, 1, 2
    )["differences"]
    run("orders", "reopen", 1, 1)
    assert [each["note"] for each in run_json("orders", "history", 1)["revisions"]] == [
        "",
        "shorter",
        "Back to revision 1",
    ]
    run("orders", "duplicate", 1)
    run("orders", "archive", 1)
    assert [each["number"] for each in run_json("orders", "list")["orders"]] == [2]
    run("orders", "restore", 1)
    assert len(run_json("orders", "list")["orders"]) == 2


def test_changed_reference_data(folder):
    run("check", VENDOR, "--save")
    assert run("orders", "stale").returncode == 0
    edit_record(folder, "materials", "316L", modulus="0: 150; 800: 150")
    shown = run("orders", "show", 1)
    assert "materials: 316L (modulus)" in shown.stderr
    assert "TW-0305: STALE: now FAIL, was PASS" in shown.stdout
    assert [(each["tag"], each["verdict"]) for each in run_json("orders", "stale")["orders"]] == [
        ("TW-0305", "fail")
    ]
    moved = " ".join(run("orders", "recalculate", 1, "--save").stdout.split())
    assert "PASS to FAIL: TW-0305" in moved and "modulus E 181.3 GPa → 150 GPa" in moved
    assert run("orders", "stale").returncode == 0 and run("orders", "show", 1).stderr == ""


def test_import_previews_and_needs_the_password(tmp_path):
    path = tmp_path / "rates.csv"
    run("reference", "export", "rates", "-o", path)
    path.write_text(path.read_text().replace("hourly_rate,60", "hourly_rate,85"))

    def rate():
        return run_json("reference", "list", "rates")["rates"][0]["value"]

    assert "60 -> 85" in run("reference", "import", path, "--preview").stdout
    assert "password" in run("reference", "import", path, "--yes").stderr and rate() == 60
    run("reference", "import", path, "--yes", env=os.environ | {"TWTUI_PASSWORD": "long enough"})
    path.write_text(path.read_text().replace("85", "90"))
    assert (
        run(
            "reference", "import", path, "--yes", env=os.environ | {"TWTUI_PASSWORD": "wrong"}
        ).returncode
        == 2
    )
    assert rate() == 85 and "60 -> 85" in run("reference", "log").stdout


def test_doctor_backup_and_restore(folder, tmp_path):
    run("check", STANDARD, "--save")
    run("backup", tmp_path / "b.zip")
    folder.order(1).write_text("{")
    done = run("doctor")
    assert done.returncode == 1 and "000001.json is damaged" in done.stdout
    assert run("doctor", "--repair").returncode == run("orders", "show", 1).returncode == 0
    run("--data-dir", tmp_path / "new", "restore", tmp_path / "b.zip")
    assert run("orders", "show", 1, "--data-dir", tmp_path / "new").returncode == 0


def test_results_are_still_shown_when_saving_fails(folder):
    folder.root.write_text("a file, not a folder")
    done = run("check", STANDARD, "--save")
    assert done.returncode == 2 and "not saved" in done.stderr and "4 PASS" in done.stdout


def test_over_ssh_the_scp_line_is_shown(tmp_path):
    done = run(
        "check",
        STANDARD,
        "-o",
        tmp_path / "a b.txt",
        env=os.environ | {"SSH_CONNECTION": "127.0.0.1 5 127.0.0.1 2222"},
    )
    assert "scp -P 2222 '" in done.stderr and f"@127.0.0.1:{tmp_path}/a b.txt' ." in done.stderr


def test_printing_goes_to_lp(tmp_path):
    (tmp_path / "lp").write_text(f"#!/bin/sh\n/bin/cat > {tmp_path}/printed\n")
    (tmp_path / "lp").chmod(0o755)
    run("check", STANDARD, "--save")
    run("orders", "print", 1, env=os.environ | {"PATH": str(tmp_path)})
    assert "THERMOWELL CALCULATION" in (tmp_path / "printed").read_text()


def test_with_no_terminal_it_says_what_to_run():
    done = run_process()
    assert done.returncode == 2 and "ssh -t" in done.stderr and "twtui check" in done.stderr


def test_ascii_output():
    assert run("--ascii", "check", VENDOR).stdout.isascii()


def test_shell_completion():
    asked = {"_TWTUI_COMPLETE": "complete_bash", "COMP_WORDS": "twtui ord", "COMP_CWORD": "1"}
    assert run_process(env=os.environ | asked).stdout.split() == ["orders"]


def test_the_first_screen_imports_nothing_numerical():
    code = (
        "import sys, screens.app; print({'numpy', 'scipy', 'pint', 'pydantic', "
        "'CoolProp'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
