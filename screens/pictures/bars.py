"""A bar for each check: how much of its limit is used."""

from textual.content import Content

from screens.runtime.theme import BAD, GOOD, MUTED, WARN
from screens.widgets.text import cut, line, progress_bar
from twtui.model.glossary import CHECKS, GROUPS
from twtui.model.result import Check, Result
from twtui.reports.content import check_row
from twtui.units.display import Display

_CLOSE = 0.9
# The figures beside a bar go if they would leave it fewer columns than this.
_SHORTEST_BAR = 14


def check_bars(
    result: Result, show: Display, width: int, groups: tuple[str, ...] = tuple(GROUPS)
) -> list[Content]:
    """A bar for each check, in its worst case.

    A fit that holds has no margin to speak of, and is left out.
    """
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
    figures = [f"{row.value} / {row.limit}" for row in rows]
    outcomes = [_outcome(check, row.margin, width) for check, row in zip(checks, rows, strict=True)]
    label_width, outcome_width, figure_width = (
        max(map(len, texts), default=0) + 1
        for texts in ([row.label for row in rows], outcomes, figures)
    )
    room = width - label_width - outcome_width
    if room - figure_width < _SHORTEST_BAR:
        figure_width = 0
    return [
        line(
            cut(row.label, label_width),
            progress_bar(_utilisation(check), room - figure_width - 2, _style(check)),
            ("┤ ", MUTED),
            (cut(outcome, outcome_width), _style(check)),
            (cut(f" {figure}", figure_width), MUTED),
        )
        for check, row, outcome, figure in zip(checks, rows, outcomes, figures, strict=True)
    ]


def _outcome(check: Check, margin: str, width: int) -> str:
    if check.passed:
        return margin
    return "FAIL" if width < 44 else f"{margin} FAIL"


def _utilisation(check: Check) -> float:
    if check.utilisation is not None:
        return check.utilisation
    return 0.0 if check.passed else 1.0


def _weight(check: Check) -> tuple[bool, float]:
    return not check.passed, _utilisation(check)


def _style(check: Check) -> str:
    return BAD if not check.passed else WARN if _utilisation(check) > _CLOSE else GOOD
