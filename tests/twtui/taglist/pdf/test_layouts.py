"""Makers' reports, forms and long lists, laid out by other means than the tests' own printer."""

import io

import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from tests.twtui.taglist.pdf.printer import PrintStyle, drawn, list_of, printed
from twtui.model.errors import InputError

PROCESS = [
    ("Fluid", "Water", ""),
    ("Temperature", "60", "°C"),
    ("Pressure", "5", "barg"),
    ("Velocity", "3.2", "m/s"),
]
DESIGN = [("Pressure", "16", "barg"), ("Temperature", "120", "°C")]
WELL = [
    ("Material", "316 SS", ""),
    ("Insertion length", "250", "mm"),
    ("Root diameter", "25", "mm"),
    ("Tip diameter", "19", "mm"),
    ("Bore", "6.6", "mm"),
    ("Tip thickness", "5", "mm"),
]
RESULTS = [("Natural frequency", "262.1", "Hz"), ("Wake frequency", "35.2", "Hz")]
ITEMS = [("Tag No.", "TW-1", ""), *PROCESS, *WELL]
WANTED = {
    "fluid": "Water",
    "temperature": "60 °C",
    "pressure": "5 barg",
    "velocity": "3.2 m/s",
    "material": "316 SS",
    "length": "250 mm",
    "root_diameter": "25 mm",
    "tip_diameter": "19 mm",
    "bore": "6.6 mm",
    "tip_thickness": "5 mm",
}
WITH_DESIGN = WANTED | {"design_pressure": "16 barg", "design_temperature": "120 °C"}


def assert_reads(data, tags=("TW-1",), wanted=WANTED):
    entries = list_of(data).entries
    assert [each.tag for each in entries] == list(tags)
    for entry in entries:
        assert {name: entry.text(name) for name in wanted} == wanted
        assert not any(each.obstacle for each in entry.left_over)
    return entries


def in_one_text(canvas, x, y, label, value, unit):
    canvas.drawString(x, y, f"{label}: {value} {unit}")


def after_dots(canvas, x, y, label, value, unit):
    canvas.drawString(x, y, f"{label} {'.' * (28 - len(label))} {value} {unit}")


def after_a_tabbed_colon(canvas, x, y, label, value, unit):
    canvas.drawString(x, y, label)
    canvas.drawString(x + 90, y, f": {value} {unit}")


def in_three_cells(canvas, x, y, label, value, unit):
    canvas.drawString(x, y, label)
    canvas.drawRightString(x + 125, y, value)
    canvas.drawString(x + 129, y, unit)


def word_by_word(canvas, x, y, label, value, unit):
    for left, text in ((x, label), (x + 100, f"{value} {unit}")):
        for word in text.split():
            canvas.drawString(left, y, word)
            left += stringWidth(f"{word} ", "Helvetica", 8)


def section(canvas, x, y, title, items, line, *, boxed=False, pitch=12):
    canvas.setFont("Helvetica-Bold", 9)
    canvas.drawCentredString(x + 100, y, title)
    canvas.setFont("Helvetica", 8)
    if boxed:
        canvas.grid([x - 4, x + 168], [y + 12, y - 3, y - 8 - len(items) * pitch])
    for n, item in enumerate(items, 1):
        line(canvas, x, y - n * pitch, *item)


def report_head(canvas, tag):
    canvas.setFont("Helvetica", 8)
    canvas.drawString(40, 775, "Project: Example Refinery")
    canvas.drawString(216, 775, f"Tag No.: {tag}")
    canvas.drawString(420, 775, "Date: 2025-03-14")
    canvas.drawRightString(560, 30, f"Page {canvas.getPageNumber()}")


@pytest.mark.parametrize("boxed", [True, False])
@pytest.mark.parametrize("line", [in_one_text, after_dots, after_a_tabbed_colon, in_three_cells])
def test_a_report_in_three_columns(line, boxed):
    sections = ("Process data", PROCESS), ("Design conditions", DESIGN), ("Thermowell", WELL)

    def draw(canvas):
        for tag in ("TW-1", "TW-2"):
            report_head(canvas, tag)
            for n, (title, items) in enumerate(sections):
                section(canvas, 40 + 176 * n, 740, title, items, line, boxed=boxed, pitch=12 + n)
            canvas.showPage()

    assert_reads(drawn(draw), ("TW-1", "TW-2"), WITH_DESIGN)


def test_a_report_of_three_pages_for_each_tag():
    def draw(canvas):
        for tag in ("TW-1", "TW-2"):
            for title, items in (("Process", PROCESS), ("Well", WELL), ("Results", RESULTS)):
                report_head(canvas, tag)
                section(canvas, 40, 740, title, items, in_three_cells)
                canvas.showPage()

    assert all(len(each.rows) == 1 for each in assert_reads(drawn(draw), ("TW-1", "TW-2")))


def test_words_with_no_spaces_between_them():
    assert_reads(drawn(lambda canvas: section(canvas, 40, 740, "", ITEMS, word_by_word)))


@pytest.mark.parametrize("boxed", [True, False])
def test_labels_in_small_print_over_their_values(boxed):
    def draw(canvas):
        for n, (label, value, unit) in enumerate(ITEMS):
            x, y = 40 + 130 * (n % 4), 760 - 30 * (n // 4)
            if boxed:
                canvas.rect(x, y, 130, 30)
            canvas.setFontSize(6)
            canvas.drawString(x + 2, y + 18, f"{label} {unit}")
            canvas.setFontSize(10)
            canvas.drawString(x + 6, y + 5, value)

    assert_reads(drawn(draw))


def test_a_numbered_form_in_two_blocks_with_its_groups_on_end():
    def draw(canvas):
        canvas.rect(20, 20, 555, 800)
        for x, first, group, items in ((20, 1, "PROCESS", ITEMS[:5]), (297, 6, "WELL", WELL)):
            ys = [780 - 16 * n for n in range(len(items) + 1)]
            canvas.grid([x, x + 18], [ys[0], ys[-1]])
            canvas.grid([x + 18, x + 40, x + 160, x + 240, x + 277], ys)
            for n, item in enumerate(items):
                for left, text in zip((22, 43, 180, 243), (str(first + n), *item), strict=True):
                    canvas.drawString(x + left, ys[n] - 12, text)
            canvas.saveState()
            canvas.rotate(90)
            canvas.drawString(715, -x - 13, group)
            canvas.restoreState()

    assert_reads(drawn(draw))


TAGS = ("TW-1", "TW-2", "TW-3")
ACROSS = [["Tag", *TAGS], *([f"{name} {unit}", *[value] * 3] for name, value, unit in ITEMS[1:])]
DOWN = [list(row) for row in zip(*ACROSS, strict=True)]


@pytest.mark.parametrize("ruling", ["grid", "none"])
@pytest.mark.parametrize("cut", [{}, {"rows": 5, "repeats_headings": False}, {"columns": 2}])
def test_a_column_for_each_tag(ruling, cut):
    assert_reads(printed([ACROSS], PrintStyle(ruling=ruling, slack=30, **cut)), TAGS)


def test_slanted_headings():
    style = PrintStyle(ruling="none", heading_angle=45, values="centre", slack=10)
    assert_reads(printed([DOWN], style), TAGS)


def test_a_page_of_values_that_fits_no_headings_is_refused():
    with pytest.raises(InputError, match="page 2 has rows of values with no headings"):
        list_of(printed([DOWN, [row[::-1] for row in DOWN[1:]]], PrintStyle()))


def test_values_one_over_the_other_are_cases():
    rows = [[*row[:4], "1\n150" if n == 1 else row[4], *row[5:]] for n, row in enumerate(DOWN)]
    table = Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.4, "black")])
    assert list_of(built(table, 1400)).entries[0].text("velocity") == "1 / 150 m/s"


def built(table, width=842):
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=(width, 330), leftMargin=30, rightMargin=30).build([table])
    return file.getvalue()


@pytest.mark.parametrize(
    ("ruled", "upright"), [(True, "MIDDLE"), (False, "MIDDLE"), (False, "BOTTOM")]
)
def test_merged_and_wrapped_cells_over_several_pages(ruled, upright):
    centred = ParagraphStyle("centred", fontSize=7, leading=8.4, alignment=1)
    items = [*PROCESS, *DESIGN, *WELL]
    groups = ["Tag No.", "Case", "Operating", "", "", "", "Design", "", "Thermowell", *[""] * 5]
    headings = ["", "", *(f"{name} ({unit})" if unit else name for name, _, unit in items)]
    rows = [[Paragraph(text, centred) for text in row] for row in (groups, headings)]
    merges = [(0, 0, 0, 1), (1, 0, 1, 1), (2, 0, 5, 0), (6, 0, 7, 0), (8, 0, 13, 0)]
    for tag in TAGS:
        merges += [(n, len(rows), n, len(rows) + 2) for n in (0, *range(6, 14))]
        rows.append([tag, "normal", *(value for _, value, _ in items)])
        rows += [["", case, "Water", "80", "7", "9", *[""] * 8] for case in ("max", "upset")]
    style = [("SPAN", each[:2], each[2:]) for each in merges]
    whole = (0, 0), (-1, -1)
    style += [
        ("FONTSIZE", *whole, 7),
        ("VALIGN", *whole, upright),
        ("ALIGN", (3, 2), (-1, -1), "RIGHT"),
    ]
    style += [("GRID", *whole, 0.4, "black")] if ruled else []
    table = Table(rows, colWidths=54, repeatRows=2, style=style)
    for entry in assert_reads(built(table), TAGS, WITH_DESIGN):
        assert [row["velocity"] for row in entry.rows] == ["3.2 m/s", "9 m/s", "9 m/s"]
