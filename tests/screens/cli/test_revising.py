"""Bulk edits on the command line, and the ways in which work was once lost."""

import json
import os
import resource
import shutil
import signal
import subprocess

import pytest

from store.orders import Orders
from tests.command import run_process
from tests.helpers import WELL, order_of, run, run_json, values
from tests.terminal import TWTUI
from tests.twtui.taglist.files import delimited

ROWS = [WELL, WELL | {"tag": "TW-10"}, WELL | {"tag": "TW-2", "velocity": ""}]


@pytest.fixture
def orders(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tags.csv").write_text(delimited([WELL, *(row.values() for row in ROWS)]))
    run("check", "tags.csv", "--save")
    return Orders(folder)


def revisions(orders, number=1):
    return len(orders.history(number).revisions)


def edit(path, old, new):
    path.write_text(path.read_text("utf-8-sig").replace(old, new, 1))


def test_set_fill_and_only(orders):
    done = run("check", "tags.csv", "--set", "flow_rate*=1.2", "--format", "json")
    assert [values(r)["velocity"] for r in json.loads(done.stdout)["results"]] == [3.6, 3.6, None]
    assert "No flow rate or velocity to scale in TW-2" in done.stderr
    edits = "--fill", "velocity=2 m/s", "--set", "material=316L"
    found = run_json("check", "tags.csv", *edits, "--only", "TW-?")["results"]
    assert [(r["well"]["material"], values(r)["velocity"]) for r in found] == [
        ("316L", 3),
        ("316", 3),
        ("316L", 2),
    ]
    assert len(run_json("check", "tags.csv", "--only", "TW-1*")["results"]) == 2
    bad = run("check", "tags.csv", "--set", "length=5")
    assert (bad.returncode, bad.stdout) == (2, "") and "--set 'length=5'" in bad.stderr


def test_revising_needs_no_file_and_opens_with_a_summary(orders):
    done = run("orders", "revise", 1, "--set", "velocity*=9", "--only", "TW-1")
    assert done.stdout.startswith("0 tags added, 0 removed and 1 changed; 1 verdict moved.")
    assert orders.history(1).latest.stamp.note == "flow × 9, in TW-1"
    assert run_json("orders", "compare", 1, 1, 2)["summary"]["moved"] == {"TW-1": ["pass", "fail"]}
    assert run("orders", "revise", 1).returncode == 2


def test_a_saved_design_keeps_its_well_unless_it_is_designed_anew(orders):
    brief = {
        "tag": "D",
        "fluid": "water",
        "temperature": "20 C",
        "pressure": "1 bar",
        "velocity": "2 m/s",
    }
    first = orders.create(order_of(brief, task="design")).results[0]
    run("orders", "revise", 2, "--set", "flow*=6")
    kept = orders.history(2).latest.results[0]
    assert (kept.well, kept.verdict) == (first.well, "fail")
    run("orders", "revise", 2, "--set", "flow*=1", "--design")
    assert orders.history(2).latest.verdict == "pass"


def test_an_overtaken_export_is_a_conflict(orders, tmp_path):
    for name in ("mine.csv", "theirs.xlsx"):
        run("orders", "export", 1, "-o", name)
    for length in ("200 mm", "190 mm"), ("190 mm", "180 mm"):
        edit(tmp_path / "mine.csv", *length)
        assert run("orders", "revise", 1, "mine.csv").returncode == 0
    done = run("orders", "revise", 1, "theirs.xlsx")
    assert done.returncode == 2 and "Conflict" in done.stderr and "Changed: TW-1" in done.stderr
    assert revisions(orders) == 3
    assert run("orders", "revise", 1, "theirs.xlsx", "--force").returncode == 0
    assert run("orders", "revise", 1, "mine.csv").returncode == 2
    assert (run("orders", "revise", 1, "tags.csv").returncode, revisions(orders)) == (0, 5)


def test_new_errors_are_not_saved_unasked(orders):
    broken = "orders", "revise", 1, "--set", "bore=90 mm"
    assert (run(*broken).returncode, revisions(orders)) == (2, 1)
    assert (run(*broken, "--force").returncode, revisions(orders)) == (2, 2)


@pytest.mark.parametrize("redirect", ["2>&-", "2>/dev/full", ">&- 2>&-"])
def test_the_file_is_written_whatever_becomes_of_the_messages(orders, tmp_path, redirect):
    command = [*TWTUI, "check", "tags.csv", "--set", "flow*=2", "-o", "out.xlsx"]
    environment = os.environ | {"TMPDIR": "/dev/full"}
    done = subprocess.run(
        ["sh", "-c", f'"$@" {redirect}', "sh", *command],
        capture_output=True,
        env=environment,
        check=False,
    )
    assert done.returncode == 1 and (tmp_path / "out.xlsx").stat().st_size


def test_a_spare_copy_that_is_newer_is_restored_and_never_overwritten(orders, folder, tmp_path):
    shutil.copy(folder.order(1), tmp_path / "old.json")
    run("orders", "revise", 1, "--set", "flow*=2")
    shutil.copy(tmp_path / "old.json", folder.order(1))
    assert "older than its spare copy" in run("orders", "revise", 1, "--set", "flow*=3").stderr
    assert run("doctor").returncode == 1
    assert (run("doctor", "--repair").returncode, revisions(orders)) == (0, 2)


def test_revisions_that_only_the_spare_copy_has_become_a_new_order(orders, folder, tmp_path):
    path, copy = folder.order(1), folder.copy_of(folder.order(1))
    first = path.read_bytes()
    run("orders", "revise", 1, "--set", "flow*=2")
    lost = path.read_bytes()
    for each in (path, copy):
        each.write_bytes(first)
    run("orders", "revise", 1, "--set", "flow*=3")
    copy.write_bytes(lost)
    assert run("doctor", "--repair").returncode == 0
    assert [orders.history(n).latest.entries[0].text("velocity") for n in (1, 2)] == [
        "9 m/s",
        "6 m/s",
    ]


def test_a_restore_that_runs_out_of_room_says_how_far_it_came(orders, tmp_path):
    for small in range(2):
        orders.create(order_of(*(WELL | {"tag": f"T{n}"} for n in range(1 if small else 200))))
    run("backup", "all.zip")

    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    done = run_process("restore", "all.zip", "--data-dir", tmp_path / "new", preexec_fn=limit)
    assert done.returncode == 2 and "2 of 5 files had been restored" in done.stderr
    assert "Nothing was changed" not in done.stderr
