"""The calculation report. It holds no prices."""

from collections.abc import Callable
from functools import partial
from typing import Any

from twtui.model.entry import Entry
from twtui.model.glossary import VALUES
from twtui.model.methods import METHOD_TITLES
from twtui.model.order import Order
from twtui.model.reading import Reading
from twtui.model.result import CaseResult, Result
from twtui.model.text import sentence
from twtui.model.well import Well
from twtui.reports import content, control
from twtui.reports.audit import AUDIT_KEY, AUDIT_TITLE, audit_rows
from twtui.reports.drawing.chart import resonance
from twtui.reports.drawing.paper import Point
from twtui.reports.equations.working import left_out, workings
from twtui.reports.origins import ORIGINS_TITLE, origin_rows
from twtui.reports.pdf.figures import mode_figure, resonance_figure, well_figure
from twtui.reports.pdf.page import Document, Figure, Part
from twtui.reports.pdf.pen import Pen
from twtui.reports.reading import (
    READING_HEADINGS,
    READING_KEY,
    cell_tally,
    confirmation,
    is_plain,
    reading_rows,
)
from twtui.units.display import Display
from twtui.units.phrases import well_phrase

TITLE = "Thermowell calculation"
_KEY_VALUES = (
    "density", "viscosity", "modulus", "allowable_stress", "natural_frequency", "mounted_frequency",
    "shedding_frequency", "max_velocity", "max_length_passing", "response_time", "bare_pipe_error",
)  # fmt: skip
# reportlab measures all the rest of a table for each page, so a long one is cut into pieces.
_ROWS_AT_ONCE = 120
_MOST_REMEDIES = 3
_EQUATION_HEADINGS = ("Quantity", "Equation", "With its numbers, in SI", "Result")
_READING = "How the data sheet was read"


def calculation_report(document: Document, show: Display, *, details: bool) -> list[Part]:
    """The report's parts: the summary, then each tag.

    `details` adds values, equations and alternatives.
    """
    order = document.order
    tags = zip(order.entries, order.results, strict=True)
    reading = order.reading if order.reading and not is_plain(order.reading) else None
    return [
        (TITLE, partial(_summary, document, order, show)),
        *([(_READING, partial(_reading, document, reading))] if reading else []),
        *((r.tag, partial(_tag, document, entry, r, show, details)) for entry, r in tags),
    ]


def _summary(document: Document, order: Order, show: Display) -> list[Any]:
    rows = [_summary_row(document, result, show) for result in order.results]
    headings = *content.SUMMARY_HEADINGS[:4], "Actual velocity", *content.SUMMARY_HEADINGS[4:]
    pieces = (rows[n : n + _ROWS_AT_ONCE] for n in range(0, len(rows), _ROWS_AT_ONCE))
    shares = 0.14, 0.1, 0.18, 0.08, 0.1, 0.1, 0.3
    if document.control.worse:  # a stale verdict is longer
        shares = 0.12, 0.17, 0.15, 0.08, 0.09, 0.1, 0.29
    status = control.status_rows(order, document.control)
    return [
        document.text(TITLE, "title"),
        *document.notices(),
        document.table(content.header_rows(order, status), (0.22, 0.78)),
        *_revisions(document),
        document.text(f"Summary of {control.tally(order, document.control)}", "heading"),
        *(document.table([headings, *each], shares, head=True) for each in pieces),
        *(document.text(note, "small") for note in control.footnotes(order, document.control)),
        document.text("Basis", "heading"),
        document.text(content.DISCLAIMER),
        Figure(document.fonts, 40, (1, partial(_signatures, order=order))),
    ]


def _summary_row(document: Document, result: Result, show: Display) -> tuple[str, ...]:
    tag, verdict, check, margin, allowed, well = control.summary_row(result, document.control, show)
    if document.order.method == "all":
        tag += f", {result.method}"
    velocity = control.result_to_list(result, document.control).velocity
    return tag, verdict, check, margin, show(velocity, "velocity", 3), allowed, well


def _revisions(document: Document) -> list[Any]:
    if not (rows := control.revision_rows(document.order, document.control)):
        return []
    shares = 0.06, 0.28, 0.12, 0.18, 0.18, 0.18
    table = document.table([control.REVISION_HEADINGS, *rows], shares, head=True)
    return [document.text("Revisions", "heading"), table]


def _reading(document: Document, reading: Reading) -> list[Any]:
    rows = [READING_HEADINGS, *reading_rows(reading)]
    guesses = confirmation(reading)
    return [
        document.text(_READING, "title"),
        document.text(f"{cell_tally(reading)} {guesses and guesses + '.'}"),
        document.text("Columns", "heading"),
        document.table(rows, (0.34, 0.24, 0.28, 0.14), head=True),
        document.text(READING_KEY, "small"),
    ]


def _tag(
    document: Document, entry: Entry, result: Result, show: Display, details: bool
) -> list[Any]:
    as_saved = partial(control.as_saved, result, document.control)
    basis = (
        f"By {METHOD_TITLES[result.method]}{content.at_velocity(result, show)}. "
        f"Governing: {content.governing(result).lower()}."
    )
    story = [
        document.text(f"{result.tag}: {control.verdict_of(result, document.control)}", "title"),
        document.text(as_saved(basis)),
    ]
    if stale := control.why_stale(result, document.control, show):
        story.insert(1, document.text(stale, "notice"))
    # What keeps a tag from passing comes before all else.
    remarks = content.remarks(result, show)
    leading = [] if result.verdict == "pass" else remarks[:1]
    for title, texts in leading:
        story += document.bullets(title, texts)
    if inputs := content.input_rows(entry):
        story += document.text("Inputs as typed", "heading"), document.pairs(inputs, 3)
    if origins := origin_rows(entry):
        story.append(document.text(ORIGINS_TITLE, "heading"))
        story.append(document.table(origins, (0.28, 0.28, 0.3, 0.14), head=True))
    if result.well:
        story += _well(document, result, result.well, show)
    for n, case in enumerate(result.cases, 1):
        lead = f"Case {n}, " if len(result.cases) > 1 else "Case "
        checks = [content.CHECK_HEADINGS, *(content.check_row(c, show) for c in case.checks)]
        wanted = VALUES if details else (*_KEY_VALUES, content.error_name(case))
        values = [
            (content.value_label(n), t) for n, t in content.value_rows(case, show) if n in wanted
        ]
        title = as_saved(lead + content.case_title(case, show))
        story.append(document.text(title, "heading"))
        story.append(document.table(checks, (0.3, 0.22, 0.22, 0.14, 0.12), head=True))
        story += (
            [
                document.text(as_saved("Values"), "heading"),
                document.pairs(values, 2 if details else 3),
            ]
            if values
            else []
        )
        story += _equations(document, entry, result, case, show) if details else []
        if details and case.mount_mode:
            story.append(
                document.text("The lowest mode that stresses the well, as mounted", "heading")
            )
            story.append(
                Figure(
                    document.fonts,
                    110,
                    (0.6, partial(mode_figure, mode=case.mount_mode, show=show)),
                )
            )
    story += _audit(document, result, show) if result.audit else []
    for title, texts in remarks[len(leading) :] + content.ways_out(result, show):
        if details or title in ("Installation", "Warnings", "Requirements"):
            story += document.bullets(title, texts)
        elif title in ("Remedies", "Relaxations"):
            story += document.bullets(title, texts[:_MOST_REMEDIES])
        elif title != "Alternatives":
            story.append(document.text(" ".join(texts), "small", f"{title}:"))
    order = document.order
    method = (
        f"Method: {METHOD_TITLES[result.method]}, by twtui {order.version} with {order.reference}"
    )
    story.append(document.text(". ".join((method, *result.sources)) + ".", "closing", "Sources:"))
    story.append(Figure(document.fonts, 36, (1, partial(_signatures, order=order))))
    return story if details else document.one_page(story)


def _audit(document: Document, result: Result, show: Display) -> list[Any]:
    return [
        document.text(AUDIT_TITLE, "heading"),
        document.table(audit_rows(result, show, wrapped=False), (0.36, 0.26, 0.18, 0.2), head=True),
        document.text(AUDIT_KEY, "small"),
    ]


def _equations(
    document: Document, entry: Entry, result: Result, case: CaseResult, show: Display
) -> list[Any]:
    shown, story = workings(document.order, entry, result, case), []
    for working in shown:
        inputs = [(f"{each.label}, {each.symbol}", each.result(show)) for each in working.inputs]
        rows = [
            (
                each.label,
                f"{each.symbol} = {each.formula}" if each.formula else each.symbol,
                each.numbers or each.source,
                each.result(show),
            )
            for each in working.equations
        ]
        story += [
            document.text(working.title, "heading"),
            document.pairs(inputs),
            document.table([_EQUATION_HEADINGS, *rows], (0.19, 0.27, 0.33, 0.21), head=True),
        ]
    rest = left_out(case, shown)
    return [*story, document.text(rest, "small")] if rest else story


def _well(document: Document, result: Result, well: Well, show: Display) -> list[Any]:
    pictures: list[tuple[float, Callable[[Pen, Point], None]]] = [
        (0.54, partial(well_figure, well=well, site=result.installation, show=show))
    ]
    if chart := resonance(result, show):
        pictures.append((0.46, partial(resonance_figure, chart=chart, show=show)))
    facts = []
    if well.tip_thickness:
        facts.append(f"tip {show.length(well.tip_thickness)} thick")
    if well.step_length:
        facts.append(f"step {show.length(well.step_length)} long")
    if well.weld == "partial":
        facts.append("flange weld of partial penetration")
    facts += content.credits(well, show)
    facts.append(
        f"sensor thread {well.sensor_thread}, sensor {show.length(well.sensor_length)} long"
    )
    return [
        document.text(f"Well: {well_phrase(well, show)}", "heading"),
        document.text(sentence("; ".join(facts)) + "."),
        Figure(document.fonts, 135, *pictures),
    ]


def _signatures(pen: Pen, box: Point, order: Order) -> None:
    """A line for each signer, which is left to fill in by hand where nobody has signed."""
    width, _ = box
    for n, (label, signer) in enumerate(control.signature_rows(order)):
        start, end = (width * share for share in (0.35 * n, 0.35 * n + 0.3))
        pen.line([(start, 9), (end, 9)], 0.5)
        pen.label((start, 12), signer, min(8, 1.8 * (end - start) / max(len(signer), 1)))
        pen.label((start, 1), f"{label}: name, date", 6.5)
