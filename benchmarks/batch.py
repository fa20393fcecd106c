"""Timings of the library, the store and `twtui check`."""

import csv
import os
import random
import statistics
import subprocess
import time

from benchmarks.interactive import beside_t0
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


def _seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def design(method="tw2016", practice="minimal"):
    entry = Entry("design", (STEAM,))
    context = Context(starter_reference(), method, practice=practice)
    times, t0 = beside_t0(lambda: [_seconds(lambda: solve([entry], context)) for _ in range(8)])
    return statistics.median(times[1:]) / t0


def _process(*arguments):
    """Seconds, and the peak megabytes of the largest process."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([*TWTUI, *map(str, arguments)], **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def _measured(*arguments):
    """The median of three runs, in T0, and its peak megabytes."""
    runs = [beside_t0(lambda: _process(*arguments)) for _ in range(3)]
    return sorted((seconds / t0, megabytes) for (seconds, megabytes), t0 in runs)[1]


def plant(folder, tags=1000):
    """Timings for tags like those of plant.csv, each with its process moved by up to 5 %."""
    pick, path, like = random.Random(1), folder / "plant.csv", rows("plant.csv")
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
    data, built = ("--data-dir", folder / "plant"), folder / "built.csv"
    found = {"design": _measured("design", path, "--format", "json")}
    _process("design", path, "--save", "-o", built, *data)
    found["check"] = _measured("check", built, "--format", "json")
    found["pdf"] = _measured("orders", "export", 1, "-o", folder / "plant.pdf", *data)
    saved = DataFolder(data[1]).order(1)
    first = saved.stat().st_size
    for n in range(10):
        _process(
            "orders", "revise", 1, "--set", "flow_rate*=1.05", "--only", f"TW-{n + 10}?", *data
        )
    return found, saved.stat().st_size / first


def check(folder, tags):
    """T0 and peak megabytes of the whole process, on wells that all differ."""
    pick, path = random.Random(1), folder / f"{tags}.csv"

    def row(n):
        sizes = pick.randint(20, 30), 19, 6.6, pick.randint(100, 400), 5
        density = pick.choice((2, 20, 900)) * pick.uniform(1, 1.2)
        process = pick.randint(20, 400), pick.uniform(1, 60), pick.uniform(1, 30), density
        return ",".join((f"TW-{n}", "316", *(f"{value:.2f}" for value in (*sizes, *process))))

    path.write_text("\n".join((HEADINGS, *map(row, range(tags)))))
    return _measured("check", path, "--format", "json")


def saves(folder):
    """Seconds for one save in a folder of 100 orders and in one of 10,000, taken in turns."""
    context = Context(starter_reference())
    entries = [Entry("design", (STEAM,))]
    order = make_order(Header("Acme"), entries, solve(entries, context), context)
    stores = [Orders(DataFolder(folder / name)) for name in ("few", "many")]
    for store, count in zip(stores, (100, 10_000), strict=True):
        for _ in range(count):
            store.create(order)
    times = [
        [_seconds(lambda store=store: store.create(order)) for store in stores] for _ in range(40)
    ]
    return [statistics.median(each) for each in zip(*times, strict=True)]
