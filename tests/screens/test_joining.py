"""Joining documents on the command line and on the import screen."""

import re
import shutil
from pathlib import Path

import pytest

from store.orders import Orders
from tests.helpers import run, run_json
from tests.screens.pilot import drive

JOINED = ("index.csv", "--with", "streams.csv", "--with", "lines.csv")
VERDICTS = ["pass", "review", "pass", "review"]


@pytest.fixture(autouse=True)
def _among_the_examples(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[2] / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def verdicts(*arguments):
    return [each["verdict"] for each in run_json(*arguments)["results"]]


@pytest.mark.parametrize(("flags", "found"), [(["--accept"], VERDICTS), ([], ["review"] * 4)])
@pytest.mark.parametrize("out", ["out.csv", "out.xlsx"])
def test_an_export_checks_again_to_the_same_verdicts(flags, found, out):
    assert verdicts("check", *JOINED, *flags, "-o", out) == found
    assert verdicts("check", out) == found


def test_a_saved_order_keeps_each_values_cell_and_is_revised_with_a_new_line_list(folder):
    run("check", *JOINED, "--accept", "--save")
    (flow,) = (
        o for o in Orders(folder).history(1).latest.entries[0].origins if o.field == "flow_rate"
    )
    assert (flow.text, flow.file, flow.cells) == ("230000 kg/h", "streams.csv", "C6")
    report = run("orders", "show", "1", "--details").stdout
    assert re.search(r"Design pressure +10 barg +lines.csv +G2", report)
    with Path("lines.csv").open("a", encoding="utf-8") as lines:
        lines.write("8-CW-104-A1,V-1,T-1,101,8,40,10,80,\n")
    run("orders", "revise", "1", *JOINED, "--accept", "--merge")
    assert verdicts("orders", "show", "1") == [*VERDICTS[:3], "pass"]


def test_the_tag_list_itself_is_let_through():
    assert verdicts("check", *JOINED, "--with", "index.csv", "--accept") == VERDICTS


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (("--with", "none.csv"), "none.csv: it cannot be read"),
        (("--with", "lines.csv", "-o", "lines.csv"), "is joined to the tag list"),
        (("--with", "lines.csv", "--map", "lines.csv: Size=pipe"), "no column 'lines.csv: Size'"),
    ],
)
def test_a_bad_call_is_refused(arguments, says):
    done = run("check", "index.csv", *arguments)
    assert done.returncode == 2 and says in done.stderr


def test_a_confirmed_match_and_a_joined_mapping_are_remembered(monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    run("check", *JOINED, "--accept", "--map", "lines.csv: Remarks=", "--remember")
    assert verdicts("check", *JOINED) == ["pass", "pass", "pass", "review"]


def test_a_key_on_the_import_screen_joins_a_document():
    async def steps(user):
        await user.press("i", "index.csv", "enter")
        await user.sees("MISSING")
        await user.press("j", "streams.csv", "enter")
        await user.sees("cannot be joined")
        await user.press("esc", "j", "lines.csv", "enter")
        await user.sees("index.csv + lines.csv")
        await user.press("j", "streams.csv", "enter")
        await user.sees("match with lines.csv", "match with streams.csv", "TW-4")
        await user.press("enter")
        await user.sees("Let these tags go without their row?")
        await user.press("esc", "ctrl+z")
        await user.sees("Undone.", "MISSING")
        await user.press("j", "streams.csv", "enter")
        await user.sees("NO MATCH", "match with streams.csv")
        await user.press("y", "i")
        await user.sees("4 tags: 2 PASS, 2 REVIEW")

    drive(steps)


def test_a_joined_file_with_a_comma_in_its_name_can_be_left_out():
    Path("lines.csv").rename("lines, rev 2.csv")
    *matched, _ = Path("index.csv").read_text("utf-8").splitlines()
    Path("index.csv").write_text("\n".join(matched), "utf-8")

    async def steps(user):
        await user.press("i", "index.csv", "enter")
        await user.sees("MISSING")
        await user.press("j", "lines, rev 2.csv", "enter")
        await user.sees("Joined lines, rev 2.csv")
        screen = user.app.screen
        labels = [each.label for each in screen.lines]
        screen.table.fill(screen.lines, labels.index("match with lines, rev 2.csv"))
        await user.press("enter")
        await user.sees("Leave out lines, rev 2.csv?")
        await user.press("down", "enter")
        await user.sees("Import · index.csv  ")
        assert (screen.source.joined, screen.source.mapping) == ((), {})

    drive(steps)


def with_unknown_keys():
    """Give the example's line list plain numbers under a heading that says nothing."""
    lines = Path("lines.csv")
    lines.write_text(lines.read_text("utf-8").replace("Stream No.", "Knoten", 1), "utf-8")


def test_a_column_of_streams_is_named_and_remembered(monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    with_unknown_keys()
    assert "--map 'lines.csv: Knoten=stream'" in run("check", *JOINED, "--accept").stderr
    run("check", *JOINED, "--accept", "--map", "lines.csv: Knoten=stream", "--remember")
    assert verdicts("check", *JOINED, "--accept") == VERDICTS
