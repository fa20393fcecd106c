"""Charts, drawn by plotext. No label inside one is a user's text."""

from collections.abc import Sequence
from typing import Any

from rich.text import Text
from textual.content import Content
from textual_plotext import Plot

from screens.widgets.text import wrapped
from twtui.model.result import CaseResult
from twtui.reports.drawing.chart import BANDS, Resonance, ticks
from twtui.units.display import Display, figures

Points = Sequence[tuple[float, float]]
_COLOURS = ("cyan", "green", "magenta")


def _plot(width: int, height: int, x: tuple[float, float], y: tuple[float, float]) -> Any:
    plot: Any = Plot()
    plot.theme("clear")
    plot.plotsize(width, height)
    plot._set_size(width, height)  # as textual-plotext does; plotext would cap it at the terminal's
    for set_limits, set_ticks, (low, high), most in (
        (plot.xlim, plot.xticks, x, width // 7),
        (plot.ylim, plot.yticks, y, height // 2),
    ):
        high = high if high > low else low + 1
        marks = ticks(low, high, max(min(most, 8), 3))
        set_limits(low, high)
        set_ticks(marks, [figures(mark) for mark in marks])
    return plot


def _x_range(points: Points) -> tuple[float, float]:
    """The first and the last x of a curve."""
    (first, _), (last, _) = points[0], points[-1]
    return first, last


def _curve(plot: Any, points: Points, colour: str) -> None:
    plot.plot([x for x, _ in points], [y for _, y in points], marker="braille", color=colour)


def _lines(plot: Any, caption: str, width: int) -> list[Content]:
    chart = [Content.from_rich_text(Text.from_ansi(row)) for row in plot.build().splitlines()]
    return [*wrapped(caption, width), *chart]


def _room(caption: str, width: int, height: int) -> int:
    return max(height - len(wrapped(caption, width)), 6)


def resonance_chart(chart: Resonance, show: Display, width: int, height: int) -> list[Content]:
    """The frequency ratio against velocity, with the bands of resonance and each case."""
    cases = "; ".join(f"{n} = {name}" for n, (name, _, _) in enumerate(chart.marks, 1))
    caption = f"Frequency ratio against velocity [{show.symbol('velocity')}]." + (
        f" Cases: {cases}." if cases else ""
    )
    rows = _room(caption, width, height)
    plot = _plot(width, rows, (0, chart.top_velocity), (0, chart.top_ratio))
    for (name, low, high), colour in zip(BANDS, ("orange", "red"), strict=True):
        steps = int((high - low) / chart.top_ratio * rows * 2) + 1
        for n in range(steps + 1):
            plot.plot(
                [0, chart.top_velocity],
                [low + (high - low) * n / steps] * 2,
                marker="·",
                color=colour,
            )
        right = chart.top_velocity if low < 0.5 else 0
        plot.text(
            f" {name} ",
            right,
            (low + high) / 2,
            color=colour,
            alignment="right" if right else "left",
        )
    _curve(plot, chart.curve, "cyan")
    for (velocity, ratio), numbers in _gathered(chart, width, rows).items():
        label = f"({','.join(map(str, numbers))})"
        plot.text(label, velocity, ratio, style="bold", color="default", alignment="center")
    return _lines(plot, caption, width)


def _gathered(chart: Resonance, width: int, rows: int) -> dict[tuple[float, float], list[int]]:
    """The cases' numbers at each place. Those whose labels would overlap share one."""
    across, up = 4 * chart.top_velocity / width, chart.top_ratio / rows
    places: dict[tuple[float, float], list[int]] = {}
    for n, (_, velocity, ratio) in enumerate(chart.marks, 1):
        near = ((x, y) for x, y in places if abs(x - velocity) < across and abs(y - ratio) < up)
        places.setdefault(next(near, (velocity, ratio)), []).append(n)
    return places


def length_chart(
    points: Points, length: float, velocity: float | None, show: Display, width: int, height: int
) -> list[Content]:
    """The largest velocity against length, with this well marked at its own velocity."""
    caption = (
        f"Largest velocity [{show.symbol('velocity')}] against length [{show.symbol('length')}]."
    )
    caption += (
        " (1) is this well at its highest flow, which should lie under the curve."
        if velocity
        else ""
    )
    shown = [(show.number(L, "length"), show.number(V, "velocity")) for L, V in points]
    own_length, own_velocity = show.number(length, "length"), show.number(velocity or 0, "velocity")
    top = 1.05 * max(own_velocity, *(V for _, V in shown))
    plot = _plot(width, _room(caption, width, height), _x_range(shown), (0, top))
    _curve(plot, shown, "cyan")
    if velocity:
        plot.text(
            "(1)", own_length, own_velocity, style="bold", color="default", alignment="center"
        )
    return _lines(plot, caption, width)


def mode_chart(
    case: CaseResult, length: float, show: Display, width: int, height: int
) -> list[Content]:
    """The well's first mode shapes, from root to tip."""
    named = ", ".join(f"({n}) {show(f, 'frequency')}" for n, f in enumerate(case.frequencies, 1))
    caption = (
        f"Mode shapes by the beam method, from root to tip [{show.symbol('length')}]: {named}."
    )
    end = show.number(length, "length")
    plot = _plot(width, _room(caption, width, height), (0, end), (-1, 1))
    for n, (shape, colour) in enumerate(zip(case.modes, _COLOURS, strict=True), 1):
        points = [(end * k / (len(shape) - 1), y) for k, y in enumerate(shape)]
        _curve(plot, points, colour)
        plot.text(
            f"({n})",
            *points[len(points) * (8, 5, 2)[n - 1] // 10],
            color=colour,
            alignment="center",
        )
    return _lines(plot, caption, width)


def curve_chart(title: str, points: Points, width: int, height: int) -> list[Content]:
    """A reference curve against temperature."""
    plot = _plot(
        width,
        _room(title, width, height),
        _x_range(points),
        (0, 1.1 * max(y for _, y in points)),
    )
    _curve(plot, points, "cyan")
    return _lines(plot, title, width)


def mount_chart(case: CaseResult, show: Display, width: int, height: int) -> list[Content]:
    """The sway of nozzle, head and well in the mount's governing mode."""
    mounted, rigid = (
        show(case.values[n], "frequency", 3) for n in ("mounted_frequency", "natural_frequency")
    )
    caption = (
        f"As mounted: {mounted}, against {rigid} on a rigid support. The sway of (1) nozzle, (2) "
        f"head and (3) well, against depth below the top of the pipe [{show.symbol('length')}]."
    )
    lines = [[(show.number(-z, "length"), sway) for z, sway in line] for line in case.mount_mode]
    depths = [depth for line in lines for depth, _ in line]
    plot = _plot(width, _room(caption, width, height), (min(depths), max(depths)), (-1, 1))
    for n, (points, colour) in enumerate(zip(lines, _COLOURS[::-1], strict=True), 1):
        _curve(plot, points, colour)
        (x0, y0), (x1, y1) = points[-2:]
        plot.text(f"({n})", (x0 + x1) / 2, (y0 + y1) / 2, color=colour, alignment="center")
    return _lines(plot, caption, width)
