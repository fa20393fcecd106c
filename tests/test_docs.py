import ast
import re
from pathlib import Path

import pytest
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.screen import Screen
from textual.widgets import Input

from docs.generate import PAGES

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("name", PAGES)
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == PAGES[name](), "run `make docs`"


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for link in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / link).exists(), (page.name, link)


def test_nothing_cites_a_file_that_is_not_here():
    names = {path.name for path in ROOT.rglob("*.*") if ".venv" not in path.parts}
    pages = (ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("tests/cases/**/expected.csv"))
    sources = (path for top in ("twtui", "store", "screens") for path in (ROOT / top).rglob("*.py"))
    for page in (*pages, *sources):
        cited = re.findall(r"[\w-]+\.(?:md|py)\b|\w+(?<!config)\.toml\b", page.read_text("utf-8"))
        assert set(cited) <= names, page


def test_the_private_names_that_an_upgrade_must_check_are_all_listed():
    listed = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    theirs = {name for owner in (App, Screen, Input, LinuxDriver) for name in dir(owner)}
    theirs |= vars(App()).keys()
    for path in (ROOT / "screens").rglob("*.py"):
        used = set(re.findall(r"(?:(?<!os)\.|def )(_[a-z]\w+)", path.read_text("utf-8")))
        assert [name for name in used & theirs if f"`{name}`" not in listed] == [], path


def test_every_class_says_what_it_is():
    for path in (
        path for top in ("twtui", "store", "screens") for path in (ROOT / top).rglob("*.py")
    ):
        classes = (
            n for n in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(n, ast.ClassDef)
        )
        assert [each.name for each in classes if not ast.get_docstring(each)] == [], path
