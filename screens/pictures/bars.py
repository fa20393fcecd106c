"""A bar for each check: how much of its limit is used."""

from textual.content import Content

from screens.runtime.theme import BAD, GOOD, MUTED, WARN
from screens.widgets.text import cut, line, progress_bar
from twtui.model.glossary import CHECKS, GROUPS
from twtui.model.result import Check, Result
from twtui.reports.content import check_row
from twtui.units.display import Display

_CLOSE = 0.9


def check_bars(
    result: Result, show: Display, width: int, groups: tuple[str, ...] = tuple(GROUPS)
) -> list[Content]:
    """Each check in its worst case. A fit that holds has no margin to speak of, and is left out."""
    worst: dict[str, Check] = {}
    for check in (check for case in result.cases for check in case.checks):
        if check.name not in worst or _weight(check) > _weight(worst[check.name]):
            worst[check.name] = check
    checks = [
        c
        for c in worst.values()
        if not c.passed or (CHECKS[c.name].group in groups and CHECKS[c.name].group != "fit")
    ]
    checks.sort(key=lambda check: CHECKS[check.name].order)
    rows = [check_row(check, show) for check in checks]
    figures = [f"{value} / {limit}" for _, value, limit, _, _ in rows]
    outcomes = [
        row[3] if check.passed else "FAIL" if width < 44 else f"{row[3]} FAIL"
        for check, row in zip(checks, rows, strict=True)
    ]
    widths = [
        max(map(len, texts), default=0) + 1
        for texts in ([row[0] for row in rows], outcomes, figures)
    ]
    if width - sum(widths) < 14:
        widths[2] = 0
    return [
        line(
            cut(row[0], widths[0]),
            progress_bar(_utilisation(check), width - sum(widths) - 2, _style(check)),
            ("┤ ", MUTED),
            (cut(outcome, widths[1]), _style(check)),
            (cut(f" {figure}", widths[2]), MUTED),
        )
        for check, row, outcome, figure in zip(checks, rows, outcomes, figures, strict=True)
    ]


def _utilisation(check: Check) -> float:
    return float(not check.passed) if check.utilisation is None else check.utilisation


def _weight(check: Check) -> tuple[bool, float]:
    return not check.passed, _utilisation(check)


def _style(check: Check) -> str:
    return BAD if not check.passed else WARN if _utilisation(check) > _CLOSE else GOOD
