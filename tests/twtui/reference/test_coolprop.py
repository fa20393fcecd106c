"""The helper process, interrupted and stopped for real."""

import os
import signal

import pytest

from tests.helpers import check
from twtui import InputError
from twtui.reference.fluids import coolprop


def density(pressure):
    return coolprop.ask("properties", "Nitrogen", 300.0, pressure)["density"]


def test_after_an_interrupt_the_next_question_gets_its_own_answer():
    density(1.01e5)
    helper = coolprop._client.process.pid

    def interrupt(*_):
        os.kill(helper, signal.SIGCONT)
        raise KeyboardInterrupt

    os.kill(helper, signal.SIGSTOP)
    previous = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    with pytest.raises(KeyboardInterrupt):
        density(50.01e5)
    signal.signal(signal.SIGALRM, previous)
    assert density(2e5) == pytest.approx(2e5 * 0.0280134 / (8.314462 * 300), rel=0.002)


def test_a_helper_that_hangs_is_replaced(monkeypatch):
    density(1.02e5)
    os.kill(coolprop._client.process.pid, signal.SIGSTOP)
    usual, spawn = coolprop.TIME_OUT, coolprop._client.spawn

    def spawn_with_time_to_load():
        coolprop.TIME_OUT = usual
        return spawn()

    monkeypatch.setattr(coolprop, "TIME_OUT", 0.1)
    monkeypatch.setattr(coolprop._client, "spawn", spawn_with_time_to_load)
    assert density(3e5) == pytest.approx(3e5 * 0.0280134 / (8.314462 * 300), rel=0.002)


def test_with_no_answer_a_tag_is_an_error_even_with_a_density(monkeypatch):
    coolprop._client.stop()
    monkeypatch.setattr(coolprop, "TIME_OUT", 0.0)
    with pytest.raises(InputError, match="does not answer"):
        check(fluid="argon", temperature="81.7 C")
