"""A PDF on the command line and on the import screen."""

import shutil
from pathlib import Path

import pytest

from tests.helpers import run, run_json
from tests.screens.pilot import drive


@pytest.fixture(autouse=True)
def _with_the_example(tmp_path, monkeypatch):
    shutil.copy(Path(__file__).parents[2] / "examples/maker-sheets.pdf", tmp_path)
    monkeypatch.chdir(tmp_path)


def verdicts(*arguments):
    return [each["verdict"] for each in run_json("check", *arguments)["results"]]


def test_a_pdf_waits_for_confirmation_even_when_its_headings_are_remembered(monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    assert verdicts("maker-sheets.pdf", "--accept", "--remember") == ["pass", "review"]
    assert verdicts("maker-sheets.pdf") == ["review", "review"]


def test_a_correction_holds_its_tag_back_in_an_export_too_until_it_is_set_aside():
    assert verdicts("maker-sheets.pdf", "--accept", "-o", "out.csv") == verdicts("out.csv")
    assert verdicts("maker-sheets.pdf", "--accept", "--map", "page 2 cell D7=") == ["pass"] * 2


def test_a_report_of_this_product_is_refused():
    run("check", "maker-sheets.pdf", "-o", "report.pdf")
    assert "one of twtui's own documents" in run("check", "report.pdf").stderr


def test_the_import_screen_shows_each_pages_grid():
    async def steps(user):
        await user.press("i", "maker-sheets.pdf", "enter")
        await user.sees("11 guesses", "l shows it")
        await user.press("l")
        await user.sees("page 1", "│Insertion length│200 mm")
        await user.press("l", "n")
        await user.sees("page 2", "! 250 mm", "'150' is struck out in it.")
        await user.press("esc", "y", "i")
        await user.sees("1 PASS", "1 REVIEW")

    drive(steps, ascii=False)
