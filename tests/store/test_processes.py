"""The store under real processes: racing, killed, out of room, and owned by different users."""

import multiprocessing
import os
import random
import resource
import shutil
import signal
import stat
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import pytest

from store.doctor import examine
from store.folder import DataFolder, StoreError
from store.index import list_orders
from store.orders import Conflict, Orders
from tests.helpers import edit_record, order_of

FORK = multiprocessing.get_context("fork")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def finish(*works):
    processes = [FORK.Process(target=work) for work in works]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    assert [process.exitcode for process in processes] == [0] * len(works)


def notes(folder):
    return [
        order.stamp.note
        for number in folder.order_numbers()
        for order in Orders(folder).history(number).revisions
    ]


def test_8_writers_lose_none_of_400_saves(folder):
    order, orders = order_of(), Orders(folder)
    orders.create(order, "shared")

    def write(writer):
        for n in range(50):
            if n % 10:
                orders.create(order, f"{writer}/{n}")
                continue
            while True:
                with suppress(Conflict):
                    orders.revise(order, 1, len(orders.history(1).revisions), f"{writer}/{n}")
                    break

    finish(*(lambda writer=writer: write(writer) for writer in range(8)))
    assert sorted(notes(folder)) == sorted(
        ["shared", *(f"{writer}/{n}" for writer in range(8) for n in range(50))]
    )
    assert folder.order_numbers() == list(range(1, 362))


def test_100_kills_during_writes_leave_every_file_whole(folder):
    order, orders, pick = order_of(), Orders(folder), random.Random(7)
    orders.history(orders.create(order).stamp.number)
    edit_record(folder, "rates", "hourly_rate", value="61")

    def write(started, confirmed):
        started.release()
        while True:
            number = orders.create(order).stamp.number
            orders.revise(order, number, 1)
            confirmed.value = number
            if number % 5 == 0:
                edit_record(folder, "rates", "hourly_rate", value=str(100 + number))

    for _ in range(100):
        started, confirmed = FORK.Semaphore(0), FORK.RawValue("i", 0)
        process = FORK.Process(target=write, args=(started, confirmed))
        process.start()
        started.acquire()
        time.sleep(pick.uniform(0, 0.04))
        process.kill()
        process.join()
        assert process.exitcode == -signal.SIGKILL
        assert not confirmed.value or len(orders.history(confirmed.value).revisions) == 2
    assert all("spare copy" in finding.problem for finding in examine(folder))
    assert len(notes(folder)) > 1


def test_a_failed_write_leaves_the_old_data(folder):
    order, orders = order_of(), Orders(folder)
    saved = orders.create(order)

    def overflow():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
        with pytest.raises(StoreError, match="Nothing was changed"):
            orders.revise(order, 1, 1)

    finish(overflow)
    assert orders.history(1).revisions == (saved,)
    assert [path.name for path in folder.orders.iterdir()] == ["000001.json"]


@pytest.mark.skipif(os.geteuid() != 0, reason="switching user needs root")
def test_two_unix_users_share_a_folder(tmp_path):
    group, first, second, outsider = 61000, 61001, 61002, 61003
    order, root = order_of(), Path(tempfile.mkdtemp())
    # Load every module now, as the other users may not be able to read this interpreter's files.
    rehearsal = DataFolder(tmp_path / "rehearsal")
    Orders(rehearsal).create(order)
    edit_record(rehearsal, "rates", "hourly_rate", value="61")
    examine(rehearsal), list_orders(rehearsal)
    os.chown(root, 0, group)
    root.chmod(0o2775)
    folder = DataFolder(root)

    def as_user(user, work):
        def switched():
            os.setgroups([] if user == outsider else [group])
            os.setgid(user)
            os.setuid(user)
            os.umask(0o077)
            work()

        finish(switched)

    def work(base):
        Orders(folder).create(order)
        Orders(folder).revise(order, 1, base)
        edit_record(folder, "rates", "hourly_rate", value=str(70 + base))
        assert not any(each.problem for each in list_orders(folder)) and examine(folder) == []

    def refused():
        with pytest.raises(StoreError, match="Permission denied"):
            Orders(folder).create(order)

    try:
        as_user(first, lambda: work(1))
        as_user(second, lambda: work(2))
        as_user(first, lambda: work(3))
        as_user(outsider, refused)
        assert [each.stamp.author for each in Orders(folder).history(1).revisions] == [
            f"uid{user}" for user in (first, first, second, first)
        ]
        assert {
            (stat.S_IMODE(path.stat().st_mode), path.stat().st_gid) for path in root.rglob("*")
        } == {(0o660, group), (0o2770, group)}
    finally:
        shutil.rmtree(root)
