"""What a page shows is read, what it hides is not, and what is unclear cannot PASS."""

import io

import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.annotations import FreeText, Line, Rectangle, Text
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from tests.twtui.taglist.pdf.one_form import (
    END,
    FORM,
    IN_MARGIN,
    ON_IT,
    X,
    Y,
    doubts,
    draw_form,
    entry_of,
    form,
    marked_up,
    plain,
)
from tests.twtui.taglist.pdf.printer import drawn, list_of, sheets_of
from twtui.model.errors import InputError
from twtui.taglist.formats.pdf.document import MOST_PAGES
from twtui.taglist.read import read_tag_list


def written(canvas, text, x=X, y=Y, size=10, mode=0, rise=0):
    canvas.saveState()
    line = canvas.beginText(x, y)
    line.setFont("Helvetica", size)
    line.setTextRenderMode(mode)
    line.setRise(rise)
    line.textOut(text)
    canvas.drawText(line)
    canvas.restoreState()


def beside(text, **how):
    return lambda canvas: (plain(canvas), written(canvas, text, **{"x": END} | how))


def white(canvas):
    plain(canvas)
    canvas.setFillGray(1)
    canvas.drawString(END, Y, "0")


def transparent(canvas):
    plain(canvas)
    canvas.setFillAlpha(0)
    canvas.drawString(END, Y, "0")


def covered(canvas):
    canvas.drawString(X, Y, "999")
    canvas.setFillGray(1)
    canvas.rect(X - 1, Y - 2, 40, 12, stroke=0, fill=1)
    canvas.setFillGray(0)
    plain(canvas)


def white_on_black(canvas):
    canvas.rect(201, Y - 4, 98, 18, stroke=0, fill=1)
    canvas.drawString(END, Y, "0")
    canvas.setFillGray(1)
    plain(canvas)


def clip(canvas, width):
    path = canvas.beginPath()
    path.rect(X, Y - 3, width, 14)
    canvas.clipPath(path, stroke=0)


def clipped_away(canvas):
    clip(canvas, 20)
    plain(canvas)
    canvas.drawString(X + 30, Y, "999")


def off_the_page(canvas):
    plain(canvas)
    canvas.drawString(700, Y, "999")


def twice_for_bold(canvas):
    plain(canvas)
    canvas.drawString(X + 0.3, Y, "150")


def backwards(canvas):
    for n, digit in reversed(list(enumerate("150"))):
        canvas.drawString(X + 5.56 * n, Y, digit)


def in_triangle(canvas):
    plain(canvas)
    canvas.lines([(222, 603, 236, 603), (236, 603, 229, 617), (229, 617, 222, 603)])
    written(canvas, "2", x=226.8, size=8)


def triangle_first(canvas):
    canvas.lines([(201, 603, 215, 603), (215, 603, 208, 617), (208, 617, 201, 603)])
    written(canvas, "1", x=205.8, size=8)
    canvas.drawString(216, Y, "150")


def in_circle(canvas):
    plain(canvas)
    canvas.circle(229, 608.5, 6)
    written(canvas, "2", x=226.2)


def circle_first(canvas):
    canvas.circle(208, 608.5, 6)
    written(canvas, "1", x=205.2)
    canvas.drawString(217, Y, "150")


def square_first(canvas):
    canvas.rect(203, 603, 11, 11)
    written(canvas, "1", x=205.5)
    canvas.drawString(218, Y, "150")


def small_figure_first(canvas):
    written(canvas, "1", y=Y + 4, size=6)
    canvas.drawString(X + 6, Y, "150")


def under_watermark(canvas):
    plain(canvas)
    canvas.setFillGray(0.8)
    canvas.rotate(45)
    written(canvas, "DRAFT 2", x=480, y=270, size=50)


def highlighted(canvas):
    plain(canvas)
    canvas.setFillColorRGB(1, 1, 0, alpha=0.4)
    canvas.rect(X - 1, Y - 2, 40, 12, stroke=0, fill=1)


def underlined(canvas):
    plain(canvas)
    canvas.line(X, Y - 1, END, Y - 1)


def in_a_field(canvas):
    canvas.acroForm.textfield(name="length", value="150", x=202, y=Y - 4, width=90, height=17)


SHOWING_150 = {
    "a raised mark": beside("2", y=Y + 4, size=6),
    "a mark raised by the text's rise": beside("2", rise=4),
    "a raised mark after a gap": beside("2)", x=END + 2, y=Y + 4, size=6),
    "a small figure on the line": beside("2", size=6),
    "render mode 3": beside("0", mode=3),
} | {
    each.__name__: each
    for each in (
        *(white, transparent, covered, white_on_black, clipped_away, off_the_page, twice_for_bold),
        *(backwards, in_triangle, triangle_first, in_circle, under_watermark, highlighted),
        *(underlined, in_a_field, circle_first, square_first, small_figure_first),
    )
}


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("name", SHOWING_150)
def test_the_number_that_shows_is_read(name, ruled):
    entry = entry_of(form(SHOWING_150[name], ruled))
    assert (entry.text("length"), doubts(entry)) == ("150 mm", "")


def corrected(canvas):
    canvas.drawString(X, Y, "12150")
    canvas.line(X, Y + 3, X + 11.1, Y + 3)


def only_struck(canvas):
    plain(canvas)
    canvas.rect(X, Y + 3, 17, 0.5, stroke=0, fill=1)


def crossed_out(canvas):
    plain(canvas)
    canvas.line(X, Y - 1, END, Y + 8)


def cut_short(canvas):
    clip(canvas, 17)
    canvas.drawString(X, Y, "1500")


def half_covered(canvas):
    canvas.drawString(X, Y, "1500")
    canvas.setFillGray(1)
    canvas.rect(END, Y - 2, 10, 12, stroke=0, fill=1)


def red_figure(canvas):
    plain(canvas)
    canvas.setFillColorRGB(1, 0, 0)
    canvas.drawString(END, Y, "2")


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize(
    ("length", "why"),
    [
        (corrected, "'12' is struck out"),
        (only_struck, "only struck through"),
        (crossed_out, "a line is drawn across"),
        (cut_short, "cut off"),
        (half_covered, "covered"),
        (red_figure, "not all printed alike"),
        (beside("450", x=X + 1), "printed over"),
        (lambda canvas: canvas.drawString(X, Y, "###"), "too narrow"),
    ],
)
def test_an_unclear_number_is_an_obstacle(length, why, ruled):
    assert why in doubts(entry_of(form(length, ruled)))


def test_a_correction_is_read_without_what_it_strikes_out():
    assert entry_of(form(corrected)).text("length") == "150 mm"


def test_two_numbers_in_one_box_do_not_run_together():
    def apart(canvas):
        canvas.drawString(X, Y, "1")
        canvas.drawString(X + 10, Y, "150")

    assert entry_of(form(apart)).text("length").startswith("1 | 150")


def test_an_obstacle_can_be_set_aside_by_its_place():
    sheets = sheets_of(form(corrected))
    (entry,) = read_tag_list(sheets, "check", {"page 1 cell B6": ""}).entries
    assert not doubts(entry)


def named(**entries):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def annotation(kind, rectangle):
    return named(Subtype=NameObject(f"/{kind}"), Rect=ArrayObject(map(FloatObject, rectangle)))


@pytest.mark.parametrize(
    ("mark_up", "why"),
    [
        (FreeText(text="450", rect=ON_IT), "the mark-up '450' lies on it"),
        (FreeText(text="now 450", rect=IN_MARGIN), "'now 450', which may correct a value"),
        (FreeText(text="HOLD", rect=ON_IT), "the mark-up 'HOLD' lies on it"),
        (Text(text="should be 450", rect=ON_IT), "'should be 450' lies on it"),
        (Line(p1=ON_IT[:2], p2=ON_IT[2:], rect=ON_IT), "a drawn mark-up"),
        (Rectangle(rect=ON_IT, interior_color="ffffff"), "a drawn mark-up"),
        (annotation("Ink", IN_MARGIN), "a drawn mark-up"),
        (annotation("StrikeOut", ON_IT), "only struck through"),
    ],
)
def test_a_mark_up_that_may_change_a_value_is_an_obstacle(mark_up, why):
    assert why in doubts(entry_of(marked_up(mark_up)))


@pytest.mark.parametrize(
    "mark_up", [FreeText(text="Checked, Rev 2", rect=IN_MARGIN), annotation("Highlight", ON_IT)]
)
def test_another_mark_up_costs_nothing(mark_up):
    entry = entry_of(marked_up(mark_up))
    assert (entry.text("length"), doubts(entry)) == ("150 mm", "")


CHOICES = (X, "flanged"), (X + 70, "threaded"), (X + 140, "weld-in")


def fields_to_tick(canvas):
    for x, word in CHOICES:
        canvas.acroForm.checkbox(name=word, x=x, y=483, size=10, checked=word == "threaded")
        canvas.drawString(x + 14, 485, word)


def squares_after_words(canvas):
    for x, word in CHOICES:
        canvas.drawString(x, 485, word)
        canvas.rect(x + 45, 484, 8, 8)
    canvas.line(X + 115, 484, X + 123, 492)


def brackets(canvas):
    canvas.drawString(X, 485, "[ ] flanged [X] threaded [ ] weld-in")


@pytest.mark.parametrize("choices", [fields_to_tick, squares_after_words, brackets])
def test_only_the_ticked_choice_is_read(choices):
    def draw(canvas):
        draw_form(canvas, plain, ruled=False)
        canvas.drawString(54, 485, "Mounting")
        choices(canvas)

    assert entry_of(drawn(draw)).text("mounting") == "threaded"


def test_text_on_a_layer_that_is_switched_off_is_not_read():
    def on_layer(canvas):
        plain(canvas)
        canvas.addLiteral("/OC /old BDC")
        canvas.drawString(END, Y, "0")
        canvas.addLiteral("EMC")

    writer = PdfWriter(clone_from=io.BytesIO(form(on_layer)))
    layer = writer._add_object(named(Type=NameObject("/OCG")))
    layers = ArrayObject([layer])
    writer.root_object.update(named(OCProperties=named(OCGs=layers, D=named(OFF=layers))))
    writer.pages[0]["/Resources"].update(named(Properties=named(old=layer)))
    writer.write(file := io.BytesIO())
    assert entry_of(file.getvalue()).text("length") == "150 mm"


def test_a_form_field_that_shows_another_value_than_it_holds_is_an_obstacle():
    data = form(in_a_field).replace(b"/V (150)", b"/V (450)")
    assert "shows 150, but holds 450" in doubts(entry_of(data))


def test_hidden_text_is_mentioned():
    assert "Text that does not show on page 1 is not used." in list_of(form(white)).left_out


def test_a_struck_value_under_a_lone_caption_is_not_used():
    def draw(canvas):
        for n, (label, value) in enumerate(each for each in FORM.items() if each[1]):
            written(canvas, f"{label}: {value}", x=54, y=705 - 20 * n)
        canvas.grid([50, 300], [520, 490])
        written(canvas, "Insertion length [mm]", x=54, y=510, size=7)
        written(canvas, "150", x=54, y=496)
        canvas.line(53, 499.5, 72, 499.5)

    entry = entry_of(drawn(draw))
    assert entry.text("length") == "" and "only struck through" in doubts(entry)


def scanned(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (8, 8), 240)), 0, 0, 595, 842)


def among_text(canvas):
    draw_form(canvas, plain)
    canvas.showPage()
    scanned(canvas)
    canvas.drawString(50, 20, "Scanned 2025-03-14, page 2")


def text_over_scan(canvas):
    scanned(canvas)
    for n, (label, value) in enumerate(FORM.items()):
        written(canvas, f"{label} {value}", x=54, y=705 - 20 * n, mode=3)


def text_under_scan(canvas):
    draw_form(canvas, plain)
    scanned(canvas)


def many_pages(canvas):
    for _ in range(MOST_PAGES + 1):
        canvas.showPage()


def cropped_off_the_paper(canvas):
    canvas.setCropBox((900, 900, 1000, 1000))
    draw_form(canvas, plain)


def garbled():
    data = form(plain)
    middle = data.index(b"endstream") - 100
    return data[:middle] + b"A" * 10 + data[middle + 10 :]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: drawn(scanned), "page 1 is a scan or a picture"),
        (lambda: drawn(among_text), "page 2 is a scan or a picture"),
        (lambda: drawn(text_over_scan), "OCR"),
        (lambda: drawn(text_under_scan), "OCR"),
        (lambda: form(plain, encrypt="secret"), "locked with a password"),
        (
            lambda: form(plain, encrypt=StandardEncryption("", "owner", canCopy=0)),
            "against copying",
        ),
        (lambda: form(plain)[:-400], "damaged"),
        (garbled, "damaged"),
        (lambda: drawn(cropped_off_the_paper), "damaged PDF .a page has no area"),
        (lambda: b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
        (lambda: drawn(many_pages), f"201 pages, past the limit of {MOST_PAGES}"),
        (lambda: drawn(lambda canvas: canvas.showPage()), "it is empty"),
        (lambda: drawn(lambda canvas: (canvas.setCreator("twtui"), plain(canvas))), "twtui's own"),
    ],
)
def test_a_refusal_names_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        sheets_of(make())


def test_a_form_on_a_letterhead_is_no_scan():
    def draw(canvas):
        canvas.drawImage(ImageReader(Image.new("L", (8, 8), 240)), 0, 740, 595, 100)
        draw_form(canvas, plain)

    found = list_of(drawn(draw))
    assert found.entries[0].text("length") == "150 mm"
    assert "Pictures on page 1 are not read." in found.left_out
