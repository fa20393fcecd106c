"""The rows of the table in docs/speed.md: what each measures, and its limit."""

import statistics
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from benchmarks import batch, interactive


class Figure(NamedTuple):
    """What was measured and its limit, in words, and the one as a share of the other."""

    measured: str
    limit: str
    share: float


class Benchmark(NamedTuple):
    """One row: the `name` by which it is chosen, the `work` in words, and how it is measured."""

    name: str
    work: str
    measure: Callable[["Bench"], Figure]


@dataclass
class Bench:
    """The work that rows share, each done once in a `folder`. A command has so many `runs`."""

    folder: Path
    runs: int

    def timed(self, *arguments):
        return batch.timed(*arguments, runs=self.runs)

    def check(self, tags):
        path = batch.plain_list(self.folder / f"{tags}.csv", tags)
        return self.timed("check", path, "--format", "json")

    def cases(self, count):
        path = batch.list_of_cases(self.folder / f"{count}-cases.csv", count)
        return self.timed("check", path, "--format", "csv")

    @cached_property
    def consultation(self):
        return interactive.beside_yardstick(interactive.consultation)

    @cached_property
    def check_1000(self):
        return self.check(1000)

    @cached_property
    def check_10000(self):
        return self.check(10_000)

    @cached_property
    def plant(self):
        return batch.plant_list(self.folder / "plant.csv", 1000)

    @cached_property
    def plant_data(self):
        """A data folder whose order 1 is the plant's designs. They are in `built.csv` too."""
        data, built = self.folder / "plant", self.folder / "built.csv"
        batch.completed("design", self.plant, "--save", "-o", built, "--data-dir", data)
        return data

    @cached_property
    def plant_pdf(self):
        path = self.folder / "plant.pdf"
        return self.timed("orders", "export", 1, "-o", path, "--data-dir", self.plant_data)

    @cached_property
    def saves(self):
        """The time of a save among 100 orders and among 10,000, and the folder of those."""
        many = self.folder / "many"
        return *batch.saves(self.folder / "few", many), many


def time_of(run, yardsticks):
    """A run's time, against a limit of so many times its yardstick."""
    limit = yardsticks * run.yardstick
    return Figure(
        f"{run.seconds:.3g} s", f"{limit:.3g} s ({yardsticks:g} × yardstick)", run.seconds / limit
    )


def amount(value, unit, limit):
    """Anything but a time, against its limit."""
    share = value / limit if limit else float("inf") if value else 0.0
    return Figure(f"{value:.3g} {unit}", f"{limit:g} {unit}", share)


def growth(small, large, limit):
    """How many times longer the large run took than the small, each against its yardstick."""
    times = (large.seconds / large.yardstick) / (small.seconds / small.yardstick)
    said = f"{times:.3g} × ({large.seconds:.3g} s against {small.seconds:.3g} s)"
    return Figure(said, f"{limit:g} ×", times / limit)


def _slow_keys(times, yardstick):
    return time_of(batch.Run(statistics.quantiles(times, n=20)[-1], yardstick), 0.25)


def _launch(bench):
    yardstick, seconds = interactive.launches()
    return time_of(batch.Run(seconds, yardstick), 2)


def _keys_in_consultation(bench):
    (times, _, _), yardstick = bench.consultation
    return _slow_keys(times, yardstick)


def _sent_per_question(bench):
    (_, sent, _), _ = bench.consultation
    return amount(max(sent) / 1000, "kB", 20)


def _sent_when_idle(bench):
    (_, _, idle), _ = bench.consultation
    return amount(idle, "B", 0)


def _slower_method(bench):
    runs = (batch.one_design(method) for method in ("ptc1974", "beam"))
    return time_of(max(runs, key=lambda run: run.seconds / run.yardstick), 2)


def _unreachable(bench):
    path = bench.folder / "unreachable.csv"
    path.write_text(batch.UNREACHABLE)
    return time_of(bench.timed("design", path), 15)


def _plant_check(bench):
    built = bench.plant_data.with_name("built.csv")
    return time_of(bench.timed("check", built, "--format", "json"), 16)


def _longest_list(bench):
    """It must be saved, however long that takes, or else be refused at once by the stated limit."""
    path, data = batch.plain_list(bench.folder / "longest.csv", 100_000), bench.folder / "longest"
    run = batch.capped("check", path, "--save", "--data-dir", data, memory=2_000_000_000)
    refusal = time_of(run, 15)
    limit = f"Saved, or refused in {refusal.limit}"
    if "Saved as order" in run.said:
        return Figure(f"Saved in {refusal.measured}", limit, 0.0)
    if "that can be saved" in run.said:
        return Figure(f"Refused in {refusal.measured}", limit, refusal.share)
    return Figure(f"Failed after {refusal.measured}", limit, float("inf"))


def _saving_among_many(bench):
    few, many, _ = bench.saves
    return growth(batch.Run(few, 1), batch.Run(many, 1), 2)


def _order_list(bench):
    _, _, folder = bench.saves
    seconds, yardstick = interactive.beside_yardstick(lambda: interactive.order_list(folder))
    return time_of(batch.Run(seconds, yardstick), 2)


BENCHMARKS = [
    Benchmark("launch", "Launch to the home screen", _launch),
    Benchmark("keys", "Key to repaint in a consultation", _keys_in_consultation),
    Benchmark(
        "form",
        "Key to repaint in the analysis form",
        lambda bench: _slow_keys(*interactive.beside_yardstick(interactive.live_form)),
    ),
    Benchmark(
        "loading",
        "Key to repaint just after launch",
        lambda bench: _slow_keys(*interactive.beside_yardstick(interactive.while_loading)),
    ),
    Benchmark("sent", "Most sent to the terminal for one question", _sent_per_question),
    Benchmark("idle", "Sent to the terminal when idle", _sent_when_idle),
    Benchmark(
        "minimal",
        "One steam well designed under `minimal`",
        lambda bench: time_of(batch.one_design(), 1),
    ),
    Benchmark(
        "metric",
        "The same under `metric`",
        lambda bench: time_of(batch.one_design(practice="metric"), 1),
    ),
    Benchmark("methods", "The same by `ptc1974` or `beam`, the slower", _slower_method),
    Benchmark("unreachable", "`design` of one tag whose `max_error` no well meets", _unreachable),
    Benchmark(
        "design",
        "`design` of 1,000 plant tags",
        lambda bench: time_of(bench.timed("design", bench.plant, "--format", "json"), 40),
    ),
    Benchmark("recheck", "`check` of those designs", _plant_check),
    Benchmark("pdf", "Their PDF", lambda bench: time_of(bench.plant_pdf, 40)),
    Benchmark(
        "pdf-memory",
        "Memory for that PDF",
        lambda bench: amount(bench.plant_pdf.megabytes, "MB", 250),
    ),
    Benchmark(
        "revisions",
        "Their saved file after ten revisions, against the first",
        lambda bench: amount(batch.growth_by_revisions(bench.plant_data), "×", 1.5),
    ),
    Benchmark("check-1", "`check` of one plain tag", lambda bench: time_of(bench.check(1), 3)),
    Benchmark(
        "check-1000", "`check` of 1,000 plain tags", lambda bench: time_of(bench.check_1000, 8)
    ),
    Benchmark(
        "check-10000",
        "10,000 plain tags against 1,000",
        lambda bench: growth(bench.check_1000, bench.check_10000, 11),
    ),
    Benchmark(
        "check-memory",
        "Memory for those 10,000",
        lambda bench: amount(bench.check_10000.megabytes, "MB", 400),
    ),
    Benchmark(
        "cases",
        "CSV output for one tag with 3,000 cases, against 300",
        lambda bench: growth(bench.cases(300), bench.cases(3000), 11),
    ),
    Benchmark("longest", "100,000 plain tags with `--save`, in 2 GB of memory", _longest_list),
    Benchmark("save", "Saving among 10,000 orders, against among 100", _saving_among_many),
    Benchmark("list", "Opening the list of 10,000 orders", _order_list),
]
