"""A bar for each check: how much of its limit is used."""

from textual.content import Content

from screens.theme import BAD, GOOD, MUTED, WARN
from screens.widgets.text import cut, line, progress_bar
from twtui.model.glossary import CHECKS, GROUPS
from twtui.model.result import Check, Result
from twtui.reports.content import check_row
from twtui.units.display import Display

_LABEL, _MARGIN, _FIGURES = 18, 13, 24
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
    return [
        _bar(check, show, width)
        for check in sorted(checks, key=lambda check: CHECKS[check.name].order)
    ]


def _weight(check: Check) -> tuple[bool, float]:
    return not check.passed, check.usage or 0


def _bar(check: Check, show: Display, width: int) -> Content:
    label, value, limit, margin, _ = check_row(check, show)
    usage = check.usage if check.usage is not None else float(not check.passed)
    style = BAD if not check.passed else WARN if usage > _CLOSE else GOOD
    narrow = width < _LABEL + _MARGIN + 8
    figures = (
        cut(f"{value} / {limit}", _FIGURES) if width >= _LABEL + _MARGIN + _FIGURES + 12 else ""
    )
    outcome = ("FAIL" if narrow else f"{margin} FAIL") if not check.passed else margin
    margin_width = 6 if narrow else _MARGIN
    bar = progress_bar(usage, width - _LABEL - margin_width - len(figures) - 2, style)
    return line(
        cut(label, _LABEL),
        bar,
        ("┤ ", MUTED),
        (cut(outcome, margin_width), style),
        (figures, MUTED),
    )
