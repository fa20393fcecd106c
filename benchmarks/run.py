"""`make bench`: each speed bar beside T0, the time that a one-label Textual app takes to paint."""

import os
import platform
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks import batch, interactive


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ |= {"TWTUI_DATA": str(folder / "data"), "TWTUI_CONFIG": str(folder / "none")}
        t0, home = interactive.launches()
        asked, sent, idle = interactive.consultation()
        small, large = (batch.check(folder, tags) for tags in (1000, 10_000))
        plant, growth = batch.plant(folder)
        slow = max(batch.design(method) for method in ("ptc1974", "beam"))
        few, many = batch.saves(folder)
        listing = interactive.order_list(folder / "many")

        def worst(times):
            return statistics.quantiles(times, n=20)[-1] / t0

        rows = [
            ("Launch to home screen", home / t0, "T0", 2, 1.3),
            ("Key to repaint, consultation, 95th percentile", worst(asked), "T0", 0.25, 0.1),
            (
                "Key to repaint, live form, 95th percentile",
                worst(interactive.live_form()),
                "T0",
                0.25,
                0.1,
            ),
            (
                "Key to repaint while CoolProp loads, 95th percentile",
                worst(interactive.while_loading()),
                "T0",
                0.25,
                0.1,
            ),
            (
                "One design under `minimal`, with alternatives, warm",
                batch.design(),
                "T0",
                1,
                0.2,
            ),
            ("The same under `metric`", batch.design(practice="metric"), "T0", 1, 0.2),
            ("The same under `ptc1974` or `beam`, the slower", slow, "T0", 2, 1),
            ("`twtui design`, 1,000 plant tags", plant["design"][0], "T0", 60, 30),
            ("`twtui check`, those wells on their nozzles", plant["check"][0], "T0", 16, 16),
            ("Their PDF", plant["pdf"][0], "T0", 60, 30),
            ("Memory for that PDF", plant["pdf"][1], "MB", 250, 250),
            ("Their file after 10 revisions, against the first", growth, "×", 1.5, 1.1),
            ("`twtui check`, 1,000 tags", small[0], "T0", 8, 4),
            ("10,000 tags against 1,000", large[0] / small[0], "×", 11, 6),
            ("Memory at 10,000 tags", large[1], "MB", 400, 400),
            ("Saving at 10,000 orders against at 100", many / few, "×", 2, 1.2),
            ("Opening the order list at 10,000 orders", listing / t0, "T0", 2, 1),
            ("Sent per question at 120×40, the most", max(sent) / 1000, "kB", 20, 8),
            ("Sent when idle", idle, "B", 0, 0),
        ]
    print(
        f"T0 = {t0:.3f} s on {os.cpu_count()} cores, {platform.machine()}, Python "
        f"{platform.python_version()}\n"
    )
    print("| Work | Measured | Bar | Aim | Outcome |\n|---|---|---|---|---|")
    for work, value, unit, bar, aim in rows:
        outcome = (
            "aim met" if value <= aim else "bar met, aim missed" if value <= bar else "bar missed"
        )
        print(f"| {work} | {value:.3g} {unit} | {bar} | {aim} | {outcome} |")
    sys.exit(any(value > bar for _, value, _, bar, _ in rows))


if __name__ == "__main__":
    main()
