"""Timings of the library, the store and the commands, and the tag lists that they are run on."""

import csv
import os
import random
import resource
import statistics
import subprocess
import tempfile
import time
from typing import NamedTuple

from benchmarks.interactive import beside_yardstick
from store.folder import DataFolder
from store.orders import Orders
from tests.published import rows
from tests.terminal import TWTUI
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference

HEADINGS = (
    "tag,material,root_diameter [mm],tip_diameter [mm],bore [mm],length [mm],tip_thickness [mm],"
    "temperature [degC],pressure [barg],velocity [m/s],density [kg/m3]"
)
STEAM = {
    "tag": "STEAM", "fluid": "steam", "temperature": "400 degC", "pressure": "40 barg",
    "velocity": "30 m/s", "sensor": "thermocouple", "sensor_diameter": "6 mm",
    "min_length": "150 mm", "max_length": "300 mm",
}  # fmt: skip
# Radiation alone makes any well read some degrees low here.
UNREACHABLE = (
    "tag,fluid,temperature,pressure,velocity,max_error\nA,air,600 degC,1 barg,10 m/s,0.01 K"
)


class Run(NamedTuple):
    """One piece of work: its time and the yardstick beside it [s], and a command's outcome.

    That is the memory of its largest process, its exit status and what it said on standard error.
    """

    seconds: float
    yardstick: float = 0.0
    megabytes: float = 0.0
    status: int = 0
    said: str = ""


def one_design(method="tw2016", practice="minimal"):
    """The design of the steam well, in a process that has made one already."""
    entry = Entry("design", (STEAM,))
    context = Context(starter_reference(), method, practice=practice)
    times, yardstick = beside_yardstick(
        lambda: [_seconds(lambda: solve([entry], context)) for _ in range(8)]
    )
    return Run(statistics.median(times[1:]), yardstick)


def timed(*arguments, runs):
    """The median of some runs of a command, by its time against the yardstick."""
    found = []
    for _ in range(runs):
        run, yardstick = beside_yardstick(lambda: completed(*arguments))
        found.append(run._replace(yardstick=yardstick))
    return sorted(found, key=lambda run: run.seconds / run.yardstick)[runs // 2]


def completed(*arguments):
    """One run of a command that must give every tag a verdict."""
    run = _process(arguments)
    if run.status not in (0, 1):
        raise RuntimeError(f"twtui {arguments[0]} ended with status {run.status}: {run.said}")
    return run


def capped(*arguments, memory):
    """One run of a command in an address space of so many bytes, however it ends."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))

    run, yardstick = beside_yardstick(lambda: _process(arguments, preexec_fn=cap))
    return run._replace(yardstick=yardstick)


def plant_list(path, tags):
    """Write tags like those of plant.csv, each on a nozzle, its process moved by up to 5 %."""
    pick, like = random.Random(1), rows("plant.csv")
    moved = ("temperature [degC]", "pressure [barg]", "velocity [m/s]")
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(like[0]))
        writer.writeheader()
        for n in range(tags):
            row = like[n % len(like)] | {"tag": f"TW-{n}"}
            row["nozzle_height [mm]"] = row["nozzle_height [mm]"] or "45"
            writer.writerow(
                row | {k: f"{float(row[k]) * pick.uniform(0.95, 1):.2f}" for k in moved}
            )
    return path


def plain_list(path, tags):
    """Write wells that all differ, and that give their fluid's density and no pipe."""
    pick = random.Random(1)

    def row(n):
        sizes = pick.randint(20, 30), 19, 6.6, pick.randint(100, 400), 5
        density = pick.choice((2, 20, 900)) * pick.uniform(1, 1.2)
        process = pick.randint(20, 400), pick.uniform(1, 60), pick.uniform(1, 30), density
        return ",".join((f"TW-{n}", "316", *(f"{value:.2f}" for value in (*sizes, *process))))

    path.write_text("\n".join((HEADINGS, *map(row, range(tags)))))
    return path


def list_of_cases(path, cases):
    """Write one well with so many cases. It fails in about a quarter, each with its remark."""
    pick = random.Random(1)

    def row(n):
        process = pick.randint(20, 400), *(pick.uniform(2, most) for most in (60, 20, 40))
        return ",".join(
            ("TW-1,316,25,19,6.6,200,5", *(f"{value:.2f}" for value in process), f"c{n}")
        )

    path.write_text("\n".join((f"{HEADINGS},case", *map(row, range(cases)))))
    return path


def growth_by_revisions(data):
    """The size of order 1's file after ten revisions of ten tags each, against its size before."""
    saved = DataFolder(data).order(1)
    first = saved.stat().st_size
    for n in range(10):
        change = "--set", "flow_rate*=1.05", "--only", f"TW-{n + 10}?"
        completed("orders", "revise", 1, *change, "--data-dir", data)
    return saved.stat().st_size / first


def saves(few, many):
    """Seconds for one save in a folder of 100 orders and in one of 10,000, taken in turns."""
    context = Context(starter_reference())
    entries = [Entry("design", (STEAM,))]
    order = make_order(Header("Acme"), entries, solve(entries, context), context)
    stores = [Orders(DataFolder(folder)) for folder in (few, many)]
    for store, count in zip(stores, (100, 10_000), strict=True):
        for _ in range(count):
            store.create(order)
    times = [
        [_seconds(lambda store=store: store.create(order)) for store in stores] for _ in range(40)
    ]
    return [statistics.median(each) for each in zip(*times, strict=True)]


def _seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _process(arguments, **options):
    with tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        call = [*TWTUI, *map(str, arguments)]
        process = subprocess.Popen(call, stdout=subprocess.DEVNULL, stderr=messages, **options)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        messages.seek(0)
        megabytes, status = usage.ru_maxrss / 1000, os.waitstatus_to_exitcode(status)
        return Run(seconds, megabytes=megabytes, status=status, said=messages.read())
