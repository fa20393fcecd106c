"""Saving under a cap on memory."""

import pytest

from store import capacity
from store.folder import DataFolder
from store.index import list_orders
from store.orders import Orders
from tests.command import run
from tests.helpers import WELL, order_of


def tag_list(path, tags):
    rows = [WELL, *((WELL | {"tag": f"TW-{n}"}).values() for n in range(tags))]
    path.write_text("\n".join(map(",".join, rows)))
    return path


@pytest.fixture
def room_for_three_rows(monkeypatch):
    monkeypatch.setattr(capacity, "memory_cap", lambda: 200_120_000)


def out_of_memory(*arguments):
    raise MemoryError


def test_a_list_that_cannot_be_saved_is_refused_before_any_work(room_for_three_rows, tmp_path):
    done = run("check", tag_list(tmp_path / "in.csv", 5), "--save")
    assert (done.returncode, done.stdout) == (2, "")
    assert "its 5 rows are past the limit of 3 that can be saved" in " ".join(done.stderr.split())


def test_the_limit_is_only_on_saving_that_much(room_for_three_rows, tmp_path):
    assert "TW-4" in run("check", tag_list(tmp_path / "in.csv", 5)).stdout
    assert "Saved as order 1" in run("check", tag_list(tmp_path / "in.csv", 2), "--save").stderr


def test_running_out_of_memory_is_a_message(monkeypatch, tmp_path):
    monkeypatch.setattr(Orders, "create", out_of_memory)
    done = run("check", tag_list(tmp_path / "in.csv", 1), "--save")
    assert done.returncode == 2 and "not enough memory" in done.stderr


def test_an_order_too_large_to_open_spoils_only_its_own_line(monkeypatch, tmp_path):
    folder = DataFolder(tmp_path / "data")
    Orders(folder).create(order_of())
    monkeypatch.setattr(Orders, "history", out_of_memory)
    (listing,) = list_orders(folder)
    assert "not enough memory" in listing.problem
