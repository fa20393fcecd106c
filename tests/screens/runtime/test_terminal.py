"""The app in a real terminal."""

import os
import re
import signal
import sys
import time
from pathlib import Path

import pytest

from store.orders import Orders
from tests.helpers import HOSTILE, order_of
from tests.terminal import STEAM, TWTUI, Terminal

FIRST = "Who is this well for?"
TO_PRESSURE = ("Acme", "enter", "f2", "steam", "enter", "400", "enter", "f2")


def consult(*arguments, **environment):
    terminal = Terminal([*TWTUI, "consult", *arguments], **environment)
    terminal.wait_for(FIRST)
    return terminal


def descendants(pid):
    children = [
        int(child)
        for task in Path(f"/proc/{pid}/task").iterdir()
        for child in (task / "children").read_text().split()
    ]
    return [each for child in children for each in (child, *descendants(child))]


def wait_until_gone(pids):
    def running(pid):
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
        except OSError:
            return False

    deadline = time.monotonic() + 30
    while any(map(running, pids)):
        assert time.monotonic() < deadline, f"orphans: {list(filter(running, pids))}"
        time.sleep(0.05)


def resume_at_pressure(terminal):
    terminal.wait_for("Resume unsaved work?", "At what pressure?")
    terminal.press("enter")
    terminal.wait_for("Pressure, 4 of")
    terminal.press("40", "enter", "f2", "ctrl+d")
    terminal.wait_for("Is this right?", "Acme", "steam", "400 °C", "40 barg")


@pytest.mark.parametrize(
    ("keys", "verdict", "well"),
    [(STEAM, "PASS", "bore Ø6.6 mm"), (["f2"] * 12, "REVIEW", "tapered Ø28/19 mm × 200 mm")],
    ids=["steam", "unknown"],
)
def test_a_consultation_ends_in_a_drawn_design_that_is_there_after_a_restart(keys, verdict, well):
    with consult() as terminal:
        terminal.press(*keys, "enter")
        terminal.wait_for(verdict, well, "├──")
        terminal.press("ctrl+s")
        terminal.wait_for("Saved as order 1")
        terminal.press("ctrl+q")
        assert terminal.exit_status() == 0
    with Terminal(TWTUI) as terminal:
        terminal.wait_for("Analyse")
        terminal.press("o", "enter")
        terminal.wait_for("order 1 rev. 1", verdict, well)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("end", ["SIGHUP", "SIGTERM", "SIGKILL", "closed"])
def test_a_cut_consultation_resumes_at_the_same_question(end):
    with consult() as terminal:
        terminal.press(*TO_PRESSURE)
        terminal.wait_for("At what pressure?")
        family = [terminal.child.pid, *descendants(terminal.child.pid)]
        assert len(family) == 2  # the app, and CoolProp
        if end == "closed":
            terminal.child.ptyproc.fileobj.close()
        else:
            os.kill(terminal.child.pid, getattr(signal, end))
        wait_until_gone(family)
    with Terminal(TWTUI) as terminal:
        resume_at_pressure(terminal)


def test_an_unexpected_error_keeps_the_draft_and_writes_a_log(tmp_path):
    broken = (
        "from screens.consultation.question import QuestionScreen as Q; Q.action_options = "
        "lambda self: 1 / 0; Q.check_action = lambda *_: True; from screens.cli import main; "
        "main()"
    )
    with Terminal([sys.executable, "-c", broken, "consult"]) as terminal:
        terminal.wait_for(FIRST)
        terminal.press(*TO_PRESSURE, "f4")
        assert terminal.exit_status() == 70
        assert b"unexpected error" in terminal.received and b"Traceback" not in terminal.received
    (log,) = (tmp_path / "state").rglob("*.log")
    assert "ZeroDivisionError" in log.read_text()
    with Terminal(TWTUI) as terminal:
        resume_at_pressure(terminal)


def test_a_bad_draft_is_set_aside(folder):
    folder.create()
    (folder.drafts / f"{os.geteuid()}-bad.json").write_text(
        '{"meta": {"1": {"format": 1, "kind": "draft"}}}'
    )
    with Terminal(TWTUI) as terminal:
        terminal.wait_for("A draft could not be read")
        terminal.press("d")
        terminal.wait_for(FIRST)
    assert [path.suffix for path in folder.drafts.iterdir()] == [".damaged"]


def test_doctor_offers_to_restore_a_damaged_order(folder):
    saved = Orders(folder).create(order_of())
    folder.order(1).write_text("")
    with Terminal([*TWTUI, "doctor"], (200, 24)) as terminal:
        terminal.wait_for("000001.json is damaged", "Do that now?")
        terminal.press("y", "enter")
        assert terminal.exit_status() == 0
    assert Orders(folder).history(1).latest == saved


def test_keys_typed_during_a_calculation_are_kept(tmp_path):
    (tmp_path / "a.csv").write_text("tag,velocity\n" + "".join(f"T{n},9 m/s\n" for n in range(30)))
    with Terminal(TWTUI, cwd=tmp_path) as terminal:
        terminal.wait_for("Analyse")
        terminal.press("i", "a.csv", "enter", "i", "/T29", "enter", "enter")
        terminal.wait_for("Result · T29")
        assert b"Calculating" in terminal.received


def test_a_latin_1_byte_is_read_as_what_it_is():
    with consult() as terminal:
        terminal.press("f2", "f2")
        terminal.child.send(b"450 \xb0F")
        terminal.wait_for("450 °F", "= 232.2 °C")


@pytest.mark.parametrize("customer", [HOSTILE, "Evil\x1b]0;owned\x07\x1b[2J Ltd"])
def test_a_customers_name_is_shown_and_found_as_text(folder, customer):
    Orders(folder).create(order_of(customer=customer))
    Orders(folder).create(order_of(customer="Other"))
    with Terminal(TWTUI, (120, 40)) as terminal:
        terminal.wait_for("Analyse")
        terminal.press("o", "/", customer[:4])
        terminal.wait_for("1 order ", customer[-4:])
        terminal.press("enter", "enter")
        terminal.wait_for("order 1 rev. 1 · " + customer[:4])
        assert b"\x1b]0;owned" not in terminal.received


def whole_consultation(*arguments, **environment):
    with consult(*arguments, **environment) as terminal:
        terminal.press(*STEAM, "enter")
        terminal.wait_for("PASS")
        terminal.press("3")
        terminal.wait_for("in-line resonance")
        terminal.press("f1")
        terminal.wait_for("Reading a result")
        return terminal.received


def style_codes(received):
    return {
        int(code)
        for codes in re.findall(rb"\x1b\[([\d;]+)m", received)
        for code in codes.split(b";")
    }


def test_ascii_mode_sends_only_ascii():
    assert whole_consultation("--ascii").isascii()


def test_16_colours():
    codes = style_codes(whole_consultation(TERM="xterm", COLORTERM=""))
    assert 32 in codes and not codes & {38, 48}


def test_no_color():
    assert not {code for code in style_codes(whole_consultation(NO_COLOR="1")) if code >= 30} - {
        39,
        49,
    }


def test_resizing_gives_the_screen_that_a_start_at_that_size_would():
    screens = []
    for sizes in ([(120, 40)], [(80, 24), (40, 10), (120, 40)]):
        with consult(size=sizes[0]) as terminal:
            terminal.press(*STEAM, "enter")
            terminal.wait_for("PASS")
            for size in sizes[1:]:
                terminal.resize(*size)
                terminal.settle()
            terminal.wait_for("Share of each limit")
            terminal.settle(1)
            screens.append(terminal.text)
            terminal.press("f9", "down", "down", "enter")
            terminal.wait_for("Analyse")
    assert screens[0] == screens[1]


def test_keys_can_be_remapped(tmp_path):
    (tmp_path / "config.toml").write_text('theme = "light"\nunits = "us"\n[keys]\nunknown = "f7"\n')
    with consult() as terminal:
        terminal.wait_for("F7 Unknown")
        terminal.press("f7", "f7", "70")
        terminal.wait_for("How hot", "°F", "= 21.11 °C")


def test_a_mistyped_setting_is_named(tmp_path):
    (tmp_path / "config.toml").write_text('[keys]\nunkown = "f7"\n')
    with Terminal(TWTUI) as terminal:
        terminal.wait_for("no action 'unkown'", "Did you mean unknown")
