"""The ways in which the app itself once turned a FAIL into a PASS."""

from tests.helpers import WELL
from tests.screens.pilot import drive
from tests.twtui.taglist.files import delimited


def imported(tmp_path, monkeypatch, rows):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plant-list.csv").write_text(delimited(rows))


def test_a_bare_number_keeps_the_unit_that_it_replaces(tmp_path, monkeypatch):
    well = WELL | {
        "velocity": "",
        "flow_rate": "84 t/h",
        "pipe": "NPS 12 STD",
        "density": "5 kg/m3",
    }
    imported(tmp_path, monkeypatch, [well, well.values()])

    async def steps(user):
        await user.press("i", "pla", "tab", "enter", "i", "f6", *["down"] * 13)
        await user.sees("= 64 m/s", "at 63.98 m/s")
        await user.press("100")
        await user.sees("= 76.2 m/s")
        assert user.app.session.job.text("flow_rate") == "100 t/h"
        await user.press("down", "up", "5 kg/s", "down", "up", "6")
        assert user.app.session.job.text("flow_rate") == "6 kg/s"

    drive(steps)


def test_unknown_erases_one_field_and_an_empty_case_is_dropped():
    async def steps(user):
        await user.press(
            "d", "f2", "water", "enter", "60", "enter", "10", "enter", "90", "up", "up", "f2"
        )
        job = user.app.session.job
        assert [job.text(n) for n in ("temperature", "min_temperature", "design_temperature")] == [
            "",
            "10 °C",
            "90 °C",
        ]
        await user.press("enter", "enter", "f2", "2", "ctrl+a")
        await user.sees("What else must the well survive?")
        await user.press("esc")
        await user.sees("How fast")
        assert len(job.entry.rows) == 1
        await user.press("ctrl+a", "ctrl+d")
        await user.sees("Is this right?")
        assert len(job.entry.rows) == 1
        await user.press("f9", "down", "down", "enter", "a", "ctrl+a", "shift+down")
        assert len(user.app.session.job.entry.rows) == 1

    drive(steps)
