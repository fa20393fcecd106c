"""Another calculation's figures beside ours, as the screens and the reports show them."""

from textwrap import wrap
from typing import Any

from twtui.model.audit import AuditLine, Explanation
from twtui.model.result import Result
from twtui.model.text import counted, printable
from twtui.units.display import Display

AUDIT_TITLE = "Their calculation beside ours"
_HEADINGS = ("Result", "Theirs", "Ours", "Difference")
_CAUSE_WIDTH = 26
AUDIT_KEY = "A figure differs if it is over 10 % from ours. Their figures never change our verdict."
# What a figure turned out to be, where that is not the first thing that its name may mean.
_BASES = {
    "slender_frequency": "as a slender beam",
    "axial_stress": "as Smax",
    "drag_stress": "of drag alone",
    "steady_stress": "steady",
    "dynamic_stress": "dynamic",
    "inline_stress": "at resonance",
    "step_steady_stress": "steady, at the step",
    "step_dynamic_stress": "dynamic, at the step",
    "step_inline_stress": "at resonance, at the step",
}


def audit_rows(result: Result, show: Display, *, wrapped: bool = True) -> list[tuple[str, ...]]:
    """The headings, and a row for each comparison. Under a figure stands its likeliest cause.

    That is `wrapped` over several rows, for a table that cannot wrap its own cells.
    """
    rows: list[tuple[str, ...]] = [_HEADINGS]
    for each in result.audit:
        rows.append(_row(each, show))
        if each.explanations and not each.topic.is_verdict:
            rows += _cause_rows(each.explanations[0], each.topic.kind, show, wrapped)
    return rows


def _cause_rows(
    explanation: Explanation, kind: str, show: Display, wrapped: bool
) -> list[tuple[str, ...]]:
    """The causes, with the figure that they give."""
    said = printable(f"with {' and '.join(explanation.causes)}")
    *first, last = wrap(said, _CAUSE_WIDTH) if wrapped else [said]
    gives = show(explanation.value, kind, 3)
    return [*((f"  {line}", "", "", "") for line in first), (f"  {last}", "", gives, "")]


def audit_tally(result: Result) -> str:
    """A sentence that counts the differences: `2 of their 4 results differ from ours.`"""
    compared = [each for each in result.audit if each.verdict or each.value is not None]
    differing, total = sum(each.differs for each in compared), counted(len(compared), "result")
    if not compared:
        return "We have no figure to set beside theirs."
    if differing:
        return (
            f"{differing} of their {total} {'differs' if differing == 1 else 'differ'} from ours."
        )
    return f"Their {total} {'agrees' if len(compared) == 1 else 'agree'} with ours."


def audit_json(result: Result) -> list[dict[str, Any]]:
    """Each comparison, with its numbers in SI."""
    return [
        {
            "figure": each.theirs.topic,
            "case": each.case or None,
            "heading": each.theirs.heading,
            "stated": each.theirs.text,
            "theirs": _their_verdict(each) if each.topic.is_verdict else each.theirs.value,
            "ours": each.verdict or each.value,
            "basis": each.basis or None,
            "difference": each.difference,
            "differs": each.differs,
            "causes": [{"causes": list(e.causes), "gives": e.value} for e in each.explanations],
        }
        for each in result.audit
    ]


def _their_verdict(comparison: AuditLine) -> str:
    return "pass" if comparison.theirs.passes else "fail"


def _row(comparison: AuditLine, show: Display) -> tuple[str, ...]:
    topic, theirs = comparison.topic, printable(comparison.theirs.text)
    label = topic.label
    if comparison.basis in topic.ours[1:]:
        label += f", {_BASES[comparison.basis]}"
    if comparison.case:
        label += f" ({printable(comparison.case)})"
    if comparison.theirs.value is not None and not theirs.endswith(show.symbol(topic.kind)):
        theirs += f" = {show(comparison.theirs.value, topic.kind, 3)}"
    ours = comparison.verdict.upper() or show(comparison.value, topic.kind, 3)
    if topic.checks and comparison.verdict == "pass":
        ours = "ok"  # only a whole tag earns PASS
    return label, theirs, ours, _difference(comparison)


def _difference(comparison: AuditLine) -> str:
    if not comparison.verdict and comparison.value is None:
        return "-"
    word = "DIFFERS" if comparison.differs else "agrees"
    if (share := comparison.difference) is None or share > 9.99:
        return word
    percent = round(100 * share)
    return f"{word}, {percent:+} %" if percent else word
