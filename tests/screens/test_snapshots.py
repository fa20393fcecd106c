"""How each main screen looks. After a change that is meant, run `pytest --snapshot-update`."""

import shutil
import time
from pathlib import Path

import pytest

from tests.screens.pilot import User, new_app
from tests.terminal import STEAM

FIXTURES = Path(__file__).parents[1] / "fixtures" / "format-1"
SCREENS = {
    "home": ((), "Analyse"),
    "question": (("d", "f2", "steam", "enter", "450 F"), "232.2"),
    "review": (("d", *STEAM), "Is this right?"),
    "result": (("d", *STEAM, "enter"), "PASS"),
    "chart": (("o", "enter", "enter", "3"), "in-line resonance"),
    "analyse": (("o", "enter", "f6"), "Frequency ratio"),
    "tags": (("o", "enter"), "tags:"),
    "orders": (("o",), "Müller"),
    "revisions": (("o", "v"), "From revision"),
    "import": (("i", "tags.csv", "enter"), "Read as"),
    "material": (("r", "enter", "enter"), "Modulus"),
    "help": (("h",), "closed tube"),
}


@pytest.fixture(autouse=True)
def _same_everywhere(folder, tmp_path, monkeypatch):
    shutil.copytree(FIXTURES, folder.root, ignore=shutil.ignore_patterns("drafts"))
    shutil.copy(FIXTURES.parents[1] / "cases" / "vendor-sheet.csv", tmp_path / "tags.csv")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TZ", "UTC")
    time.tzset()


@pytest.mark.parametrize(
    ("size", "theme"), [((80, 24), "dark"), ((120, 40), "light")], ids=["80x24", "120x40"]
)
@pytest.mark.parametrize("screen", SCREENS)
def test_screen(snap_compare, screen, size, theme):
    keys, text = SCREENS[screen]
    app = new_app(theme=theme)
    app.session.folder = type(app.session.folder)(Path("data"))

    async def reach(pilot):
        user = User(pilot)
        await user.press(*keys)
        await user.sees(text)

    assert snap_compare(app, terminal_size=size, run_before=reach)
