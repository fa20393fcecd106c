"""Another calculation's results on the result screen."""

from tests.screens.pilot import drive
from tests.twtui.audit.sheets import sheet


def test_the_audit_tab(tmp_path, monkeypatch, folder):
    monkeypatch.chdir(tmp_path)
    theirs = {"Natural frequency (Hz)": 462, "Result": "OK"}
    (tmp_path / "a.csv").write_text(sheet(theirs), "utf-8")

    async def steps(user):
        await user.press("i", "a.csv", "enter")
        await user.sees("No problems to settle")
        await user.press("i")
        await user.sees("1 tag: 1 PASS")
        await user.press("enter")
        await user.sees("6 Audit", "1 of their 2 results differs")
        await user.press("6")
        await user.sees("462 Hz", "410 Hz", "DIFFERS, +13 %", "rigid mount")

    drive(steps)
