import os
import threading
import time
from functools import partial

import pytest

from tests.published import CASES
from tests.twtui.design.expert.test_practice_rules import plant
from twtui import design_file
from twtui.model.errors import UserError
from twtui.orders import solve, workers


def answer(batch, *, fails_elsewhere=0):
    time.sleep(0.1)
    if fails_elsewhere not in (0, os.getpid()):
        os._exit(1)
    return batch, os.getpid()


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setenv("TWTUI_CORES", "2")


def test_results_are_the_same_on_any_number_of_cores(monkeypatch):
    """This process waits after its first batch, so the helper's share does not rest on speed."""
    monkeypatch.setattr(solve, "_SLOW_BATCH", 4)
    monkeypatch.setattr(workers, "_TIME_FOR_EACH", 0)
    answered, enough, ask = [], threading.Event(), workers._Helper._ask

    def counting_ask(helper, question):
        answer = ask(helper, question)
        if helper.working:
            answered.append(helper.process.pid)
        if len(answered) == 5:
            enough.set()
        return answer

    def waiting_shared_out(work, batches, done):
        return workers.shared_out(work, batches, lambda count: (enough.wait(60), done(count)))

    with monkeypatch.context() as patch:
        patch.setattr(workers._Helper, "_ask", counting_ask)
        patch.setattr(solve, "shared_out", waiting_shared_out)
        shared = design_file(CASES / "plant.csv", practice="metric")
    assert len(answered) >= 5 and os.getpid() not in answered
    monkeypatch.setenv("TWTUI_CORES", "1")
    assert shared == plant("metric")


def test_a_helper_takes_a_share():
    found = workers.shared_out(answer, range(120), lambda done: None)
    assert [n for n, _ in found] == list(range(120)) and len({pid for _, pid in found}) == 2


def test_what_a_helper_fails_to_answer_is_done_here():
    work = partial(answer, fails_elsewhere=os.getpid())
    assert workers.shared_out(work, range(40), lambda done: None) == [
        (n, os.getpid()) for n in range(40)
    ]


def hang_elsewhere(batch, *, here):
    time.sleep(0.1 if os.getpid() == here else 3600)
    return batch


def test_a_helper_that_stops_answering_does_not_hang_the_run(monkeypatch):
    monkeypatch.setattr(workers, "LEAST_WAIT", 0.1)
    taken, next_batch = [], workers._next
    monkeypatch.setattr(
        workers, "_next", lambda waiting: taken.append(threading.get_ident()) or next_batch(waiting)
    )

    def wait_for_the_helper(done):
        while done == 10 and len(set(taken)) < 2:
            time.sleep(0.05)

    work = partial(hang_elsewhere, here=os.getpid())
    assert workers.shared_out(work, range(40), wait_for_the_helper) == list(range(40))


def test_cancelling_leaves_no_process(monkeypatch):
    started, popen = [], workers.subprocess.Popen
    monkeypatch.setattr(
        workers.subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1]
    )

    def cancel(done):
        if started:
            raise UserError("Cancelled.")

    with pytest.raises(UserError):
        workers.shared_out(answer, range(400), cancel)
    assert [each.poll() is None for each in started] == [False]
