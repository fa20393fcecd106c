"""The manual's examples run, and what it shows of their output is real."""

import re
import shlex
from pathlib import Path

import pytest

from docs.columns import HEADINGS
from tests.helpers import run
from twtui.taglist.headings.meanings import read_heading

ROOT = Path(__file__).parents[1]
PAGES = {
    path.name: path.read_text("utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
}
# These have no file of ours to work on, or open the app.
NOT_RUN = ("backup", "restore", "--ascii")


def examples(page):
    """Each command in the page's blocks, in order, with the output that is shown after it."""
    for kind, block in re.findall(r"^```(sh|console)\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        if kind == "console":
            found = re.findall(
                r"^\$ twtui (.*)\n((?:[^$].*\n|\n)*?)(?=^\$|\Z)", block, re.MULTILINE
            )
        else:
            found = [(line, "") for line in re.findall(r"^twtui (.*)", block, re.MULTILINE)]
        yield from (each for each in found if not each[0].startswith(NOT_RUN))


@pytest.mark.parametrize("name", sorted(name for name in PAGES if any(examples(PAGES[name]))))
def test_the_examples_run_and_their_output_is_real(name, tmp_path):
    for folder in ("examples", "tests"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    for command, shown in examples(PAGES[name]):
        done = run(*shlex.split(command, comments=True), cwd=tmp_path)
        assert done.returncode in (0, 1), (command, done.stderr)
        for part in shown.split("…\n"):
            assert part in done.stderr + done.stdout, command


@pytest.mark.parametrize("name", sorted(PAGES))
def test_links_lead_to_headings_that_exist(name):
    for target, anchor in re.findall(r"\]\((?:docs/)?([\w.-]*)#([^)]+)\)", PAGES[name]):
        headings = re.findall(r"^#+ (.*)", PAGES[target or name], re.MULTILINE)
        anchors = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
        assert anchor in anchors, (target, anchor)


def test_the_headings_that_are_shown_are_read_as_their_columns():
    for column, headings in HEADINGS.items():
        for heading in headings:
            meaning = read_heading(heading)
            assert meaning and meaning.field == column, heading
