"""The calculation report. It holds no prices."""

from reportlab.platypus import KeepTogether, Spacer, Table

from twtui.model.entry import Entry
from twtui.model.glossary import VALUES
from twtui.model.methods import METHOD_TITLES
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.model.text import sentence
from twtui.reports import content
from twtui.reports.chart import resonance
from twtui.reports.drawing import draw
from twtui.reports.pdf.figures import resonance_figure, well_figure
from twtui.reports.pdf.page import INK, WIDTH, Document
from twtui.units.display import Display
from twtui.units.phrases import well_phrase


def calculation_report(order: Order, show: Display) -> Document:
    document = Document("Thermowell calculation", order)
    document.add(document.title, "title")
    document.story.append(document.table(content.header_rows(order), (0.22, 0.78)))
    document.add(f"Summary of {content.tally(order.results)}", "heading")
    rows = [content.summary_row(result, show) for result in order.results]
    if order.method == "all":
        rows = [
            (f"{row[0]}, {result.method}", *row[1:])
            for row, result in zip(rows, order.results, strict=True)
        ]
    document.story.append(
        document.table(
            [content.SUMMARY_HEADINGS, *rows], (0.16, 0.09, 0.19, 0.09, 0.13, 0.34), head=True
        )
    )
    for note in content.footnotes(order.results):
        document.add(note, "small")
    document.add("Basis", "heading")
    document.add(content.DISCLAIMER)
    _signatures(document)
    for entry, result in zip(order.entries, order.results, strict=True):
        _tag(document, entry, result, show)
    return document


def _tag(document: Document, entry: Entry, result: Result, show: Display) -> None:
    document.start_part(result.tag, f"{result.tag}: {result.verdict.upper()}")
    document.add(
        f"By {METHOD_TITLES[result.method]}{content.at_velocity(result, show)}. "
        f"Governing: {content.governing(result).lower()}."
    )
    # What keeps a tag from passing comes before all else.
    remarks, leading = content.remarks(result, show), int(result.verdict != "pass")
    for title, texts in remarks[:leading]:
        _bullets(document, title, texts)
    if inputs := content.input_rows(entry):
        document.add("Inputs as typed", "heading")
        document.pairs(inputs)
    if well := result.well:
        document.add(f"Drawing: {well_phrase(well, show)}", "heading")
        document.story.append(well_figure(well, show))
        indicated = "head and connection are" if draw(well).schematic else "head is"
        weld = " Flange weld: partial penetration." * (well.weld == "partial")
        weld += "".join(f" {sentence(each)}." for each in content.credits(well, show))
        document.add(
            f"Section to scale; the {indicated} only indicated. "
            f"Sensor thread {well.sensor_thread}.{weld}",
            "small",
        )
    if chart := resonance(result, show):
        document.add("Resonance", "heading")
        document.story.append(resonance_figure(chart, show))
    for n, case in enumerate(result.cases, 1):
        lead = f"Case {n}, " if len(result.cases) > 1 else "Case "
        document.add(lead + content.case_title(case, show), "heading")
        checks = [
            content.CHECK_HEADINGS,
            *(content.check_row(check, show) for check in case.checks),
        ]
        document.story.append(document.table(checks, (0.3, 0.22, 0.22, 0.14, 0.12), head=True))
    for title, texts in remarks[leading:] + content.ways_out(result, show):
        _bullets(document, title, texts)
    for case in result.cases:
        document.add(f"{result.tag}: values in case {case.case}", "heading")
        document.pairs(
            [(VALUES[name].label, text) for name, text in content.value_rows(case, show)]
        )
    method = (
        f"Method: {METHOD_TITLES[result.method]}, by twtui {document.order.version} "
        f"with {document.order.reference}."
    )
    _bullets(document, "Sources", [method, *result.sources])
    _signatures(document)


def _bullets(document: Document, title: str, texts: list[str]) -> None:
    document.add(title, "heading")
    for text in texts:
        document.add(text, "bullet")


def _signatures(document: Document) -> None:
    cells = [
        [
            document.text(text, "small")
            for text in ("Prepared by", "", "Date", "", "Checked by", "", "Date")
        ]
    ]
    lines = [("LINEABOVE", (column, 0), (column, 0), 0.5, INK) for column in (0, 2, 4, 6)]
    widths = [share * WIDTH for share in (0.31, 0.02, 0.14, 0.06, 0.31, 0.02, 0.14)]
    document.story.append(
        KeepTogether(
            [
                Spacer(1, 36),
                Table(cells, widths, style=[*lines, ("LEFTPADDING", (0, 0), (-1, -1), 0)]),
            ]
        )
    )
