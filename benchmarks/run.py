"""Measure twtui's speed, and print the table of docs/speed.md. Exits with 1 if a row is over."""

import argparse
import os
import platform
import re
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from benchmarks.interactive import beside_yardstick
from benchmarks.rows import BENCHMARKS, Bench


def main():
    names = [each.name for each in BENCHMARKS]
    parser = argparse.ArgumentParser(prog="python -m benchmarks.run", description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"default: all of {', '.join(names)}")
    parser.add_argument("--runs", type=int, default=3, help="of each command; default: 3")
    asked = parser.parse_args()
    if unknown := [name for name in asked.rows if name not in names]:
        parser.error(f"there is no row {unknown[0]}. The rows are {', '.join(names)}.")
    if asked.runs < 1:
        parser.error("--runs must be at least 1.")
    chosen = [each for each in BENCHMARKS if each.name in (asked.rows or names)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ |= {"TWTUI_DATA": str(folder / "data"), "TWTUI_CONFIG": str(folder / "none")}
        is_over = _print_table(chosen, Bench(folder, asked.runs))
    sys.exit(is_over)


def _print_table(benchmarks, bench):
    """Print each row as it is measured, and return whether any is over its limit."""
    _, yardstick = beside_yardstick(lambda: None)
    print(f"Measured on {_machine()}, where the yardstick was {yardstick:.2f} s.\n")
    print("| Row | Work | Measured | Limit | Share of the limit |\n|---|---|---|---|---|")
    is_over = False
    for name, work, measure in benchmarks:
        figure = measure(bench)
        share = f"{100 * figure.share:.0f} %"
        if figure.share > 1:
            is_over, share = True, f"**{share}: over**"
        print(f"| `{name}` | {work} | {figure.measured} | {figure.limit} | {share} |", flush=True)
    return is_over


def _machine():
    processor = platform.machine()
    with suppress(OSError):
        if named := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            processor = named[1]
    python = f"Python {platform.python_version()}"
    return f"{os.cpu_count()} cores of {processor} with {platform.system()} and {python}"


if __name__ == "__main__":
    main()
