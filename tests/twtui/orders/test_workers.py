import os
import threading
from functools import partial

import pytest

from tests.published import CASES
from tests.twtui.design.expert.test_practice_rules import plant
from tests.twtui.orders.batches import answer
from twtui import design_file
from twtui.model.errors import UserError
from twtui.orders import solve, workers


@pytest.fixture
def mark(tmp_path):
    """A file that is there once a helper has taken a batch."""
    return tmp_path / "taken"


@pytest.fixture
def work(mark):
    return partial(answer, here=os.getpid(), mark=mark)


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


def test_a_helper_takes_a_share(work):
    found = workers.shared_out(work, range(400), lambda done: None)
    assert [n for n, _ in found] == list(range(400)) and len({pid for _, pid in found}) == 2


def test_a_helper_that_was_started_early_takes_the_work(work):
    workers.start_early("twtui.orders.solve")
    (early,) = workers._early
    found = workers.shared_out(work, range(400), lambda done: None)
    assert [n for n, _ in found] == list(range(400))
    assert {pid for _, pid in found} == {os.getpid(), early.pid}
    assert early.poll() is not None and not workers._early


def test_what_a_helper_fails_to_answer_is_done_here(work, mark):
    found = workers.shared_out(partial(work, elsewhere="dies"), range(400), lambda done: None)
    assert mark.exists() and found == [(n, os.getpid()) for n in range(400)]


def test_a_helper_that_stops_answering_does_not_hang_the_run(work, mark, monkeypatch):
    monkeypatch.setattr(workers, "LEAST_WAIT", 0.1)
    found = workers.shared_out(partial(work, elsewhere="hangs"), range(400), lambda done: None)
    assert mark.exists() and found == [(n, os.getpid()) for n in range(400)]


def test_cancelling_leaves_no_process(work, monkeypatch):
    started, popen = [], workers.subprocess.Popen
    monkeypatch.setattr(
        workers.subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1]
    )

    def cancel(done):
        if started:
            raise UserError("Cancelled.")

    with pytest.raises(UserError):
        workers.shared_out(work, range(400), cancel)
    assert [each.poll() is None for each in started] == [False]
