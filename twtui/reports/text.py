"""Plain text at 80 columns, for the terminal, `lp` and e-mail."""

from collections.abc import Sequence
from itertools import groupby

from twtui.model.entry import Entry
from twtui.model.order import Order
from twtui.model.result import CaseResult, Result
from twtui.orders.problems import SharedProblem, shared_problems
from twtui.reports import content
from twtui.reports.audit import AUDIT_TITLE, audit_rows
from twtui.reports.columns import WIDTH, paragraph, table
from twtui.reports.control import (
    NEW,
    REVISION_HEADINGS,
    Control,
    as_saved,
    footnotes,
    notices,
    revision_rows,
    signature_rows,
    status_rows,
    summary_row,
    tally,
    verdict_of,
    why_stale,
)
from twtui.reports.origins import ORIGINS_TITLE, origin_rows
from twtui.reports.reading import READING_HEADINGS, READING_KEY, cell_tally, is_plain, reading_rows
from twtui.reports.shared import shared_sentences
from twtui.units.display import Display
from twtui.units.phrases import price_phrase, well_phrase
from twtui.units.wording import worded


def overview(order: Order, show: Display, problems: Sequence[SharedProblem] = ()) -> str:
    """The summary table, and for each tag what needs saying.

    `problems` are those of a tag list that has just been read, and are given with their remedies.
    """
    header = content.header_rows(order)
    lines = table([(n, text) for n, text in header if n != "Program" and text != "not saved"])
    if order.method == "all":
        return _joined([*lines, *_side_by_side(order, show)])
    lines += ["", *_summary(order, show)]
    said = [
        content.remarks(r, show) + content.ways_out(r, show, priced=True) for r in order.results
    ]
    shared = shared_sentences([result.tag for result in order.results], said)
    for whom, sections in shared.sections.items():
        lines += ["", *paragraph(whom), *_sections(sections)]
    # Bad input is told once for each column, where several tags have some.
    is_told = bool(problems) or sum(bool(result.error) for result in order.results) > 1
    if is_told:
        lines += ["", "Bad input", "  Why ERROR"]
        for each in problems or shared_problems(order.entries, order.results):
            lines += paragraph(str(each), "    - ")
            lines += paragraph(each.remedy, "      ") if problems and each.remedy else []
    for entry, result, sections in zip(order.entries, order.results, said, strict=True):
        if not (is_told and result.error):
            lines += ["", *_headline(entry, result, show), *_sections(shared.less(sections))]
            lines += _audit(result, show)
    return _joined([*lines, "", content.tally(order.results)])


def _headline(entry: Entry, result: Result, show: Display) -> list[str]:
    lines = paragraph(f"{result.tag}: {result.verdict.upper()}{content.at_velocity(result, show)}")
    lines += paragraph(entry.description, "  ") if entry.description else []
    lines += paragraph(well_phrase(result.well, show), "  ") if result.well else []
    if entry.task == "design" and result.price:
        lines += paragraph(f"Price: {price_phrase(result.price)}", "  ")
    return lines


def report(order: Order, show: Display, control: Control = NEW, *, details: bool = False) -> str:
    """The whole calculation. `details` adds each equation with its numbers."""
    warnings = [line for each in notices(order, control) for line in (*paragraph(str(each)), "")]
    header = table(content.header_rows(order, status_rows(order, control)))
    lines = ["THERMOWELL CALCULATION", "=" * WIDTH, *warnings, *header, ""]
    if revisions := revision_rows(order, control):
        lines += ["Revisions", *table([REVISION_HEADINGS, *revisions], ruled=True), ""]
    lines += (
        _side_by_side(order, show)
        if order.method == "all"
        else [*_summary(order, show, control), "", tally(order, control)]
    )
    if order.reading and not is_plain(order.reading):
        rows = [READING_HEADINGS, *reading_rows(order.reading)]
        lines += ["", "How the data sheet was read", *table(rows, ruled=True), ""]
        lines += paragraph(f"{cell_tally(order.reading)} {READING_KEY}")
    for entry, result in zip(order.entries, order.results, strict=True):
        lines += _tag(order, entry, result, show, control, details=details)
    signatures = table([(label, signer or "_" * 30) for label, signer in signature_rows(order)])
    # On a terminal, the end is what stays in view.
    ending = [*paragraph(content.DISCLAIMER), "", *warnings, *signatures]
    return _joined([*lines, "", "=" * WIDTH, *ending])


def _joined(lines: list[str]) -> str:
    return "\n".join(lines) + "\n"


def _summary(order: Order, show: Display, control: Control = NEW) -> list[str]:
    rows: list[Sequence[str]] = [content.SUMMARY_HEADINGS[:-1]]
    for result in order.results:
        row = summary_row(result, control, show)
        rows.append((row.tag, row.verdict, row.check, row.margin, row.allowed_velocity))
    return [*table(rows, ruled=True), *footnotes(order, control)]


def _side_by_side(order: Order, show: Display) -> list[str]:
    lines = []
    for tag, group in groupby(order.results, lambda result: result.tag):
        results = list(group)
        rows = [
            content.COMPARISON_HEADINGS,
            *(content.comparison_row(result, show) for result in results),
        ]
        lines += ["", *paragraph(tag), *table(rows, 2, ruled=True)]
        lines += _sections(
            [
                (
                    "Why they differ",
                    [t for each in results for t in content.sentences(each, show, "comparison")],
                )
            ]
        )
    return lines


def _sections(sections: list[tuple[str, list[str]]]) -> list[str]:
    return [
        line
        for title, texts in sections
        for line in (f"  {title}", *(part for text in texts for part in paragraph(text, "    - ")))
    ]


def _audit(result: Result, show: Display) -> list[str]:
    if not result.audit:
        return []
    return [f"  {AUDIT_TITLE}", *table(audit_rows(result, show), 4, ruled=True)]


def _equations(
    order: Order, entry: Entry, result: Result, case: CaseResult, show: Display
) -> list[str]:
    from twtui.reports.equations.working import left_out, workings

    shown, lines = workings(order, entry, result, case), []
    for working in shown:
        inputs = [(each.label, f"{each.symbol} = {each.result(show)}") for each in working.inputs]
        lines += ["", *paragraph(working.title, "  "), *table(inputs, 4)]
        for each in working.equations:
            named, under = f"      {each.symbol} = ", " " * (7 + len(each.symbol)) + "= "
            lines += paragraph(each.label, "    ")
            if each.formula:
                lines += paragraph(each.formula, named) + paragraph(each.numbers, under)
                lines += paragraph(each.result(show), under)
            else:
                lines += paragraph(f"{each.result(show)}, {each.source}", named)
    if rest := left_out(case, shown):
        lines += ["", *paragraph(rest, "    ")]
    return lines


def _tag(
    order: Order, entry: Entry, result: Result, show: Display, control: Control, *, details: bool
) -> list[str]:
    headline = f"{result.tag}: {verdict_of(result, control)} by {result.method}"
    lines = [
        "",
        "=" * WIDTH,
        *paragraph(headline + content.at_velocity(result, show)),
        "=" * WIDTH,
    ]
    if stale := why_stale(result, control, show):
        lines += [*paragraph(stale, "  "), ""]
    lines += ["  Inputs as typed", *table(content.input_rows(entry) or [("nothing", "")], 4)]
    if origins := origin_rows(entry):
        lines += [f"  {ORIGINS_TITLE}", *table(origins, 4, ruled=True)]
    if result.well:
        lines += ["  Well", *table(content.well_rows(result.well, show), 4)]
    for case in result.cases:
        checks = [
            content.CHECK_HEADINGS,
            *(content.check_row(check, show) for check in case.checks),
        ]
        values = [(content.value_label(n), text) for n, text in content.value_rows(case, show)]
        title = as_saved(result, control, f"Case {content.case_title(case, show)}")
        lines += [
            "",
            *paragraph(title, "  "),
            *table(checks, 4, ruled=True),
            "",
            *(["    " + as_saved(result, control, "Values")] if stale else []),
            *table(values, 4),
            *(_equations(order, entry, result, case, show) if details else []),
        ]
    extra = [
        *content.ways_out(result, show),
        (
            "How it was designed",
            [f"{step.state}: {worded(step.said, show)}" for step in result.steps],
        ),
        ("Sources", list(result.sources)),
    ]
    return [
        *lines,
        "",
        *_audit(result, show),
        *_sections(content.remarks(result, show) + [(title, own) for title, own in extra if own]),
    ]
