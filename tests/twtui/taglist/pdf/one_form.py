"""One sound well's form, whose length each test draws in its own way."""

import io

from pypdf import PdfWriter

from tests.twtui.taglist.pdf.printer import drawn, list_of

FORM = {
    "Tag": "TW-1",
    "Material": "316",
    "Root diameter [mm]": "25",
    "Tip diameter [mm]": "19",
    "Bore [mm]": "6.6",
    "Insertion length [mm]": "",
    "Tip thickness [mm]": "5",
    "Fluid": "water",
    "Temperature [°C]": "60",
    "Pressure [barg]": "5",
    "Velocity [m/s]": "3",
}
# Where the length is written, and where `150` then ends, in 10 pt Helvetica.
X, Y, END = 204, 605, 220.68


def draw_form(canvas, length, ruled=True):
    for n, (label, value) in enumerate(FORM.items()):
        canvas.drawString(54, 705 - 20 * n, label)
        canvas.drawString(X, 705 - 20 * n, value)
    if ruled:
        canvas.grid([50, 200, 300], [720 - 20 * n for n in range(len(FORM) + 1)])
    canvas.saveState()
    length(canvas)
    canvas.restoreState()


def form(length, ruled=True, **options):
    """A form whose length is drawn by a function."""
    return drawn(lambda canvas: draw_form(canvas, length, ruled), **options)


def plain(canvas):
    canvas.drawString(X, Y, "150")


def marked_up(annotation):
    writer = PdfWriter(clone_from=io.BytesIO(form(plain)))
    writer.add_annotation(0, annotation)
    writer.write(file := io.BytesIO())
    return file.getvalue()


ON_IT, IN_MARGIN = (X, Y - 2, END, Y + 9), (400, Y, 480, Y + 14)


def entry_of(data):
    (entry,) = list_of(data).entries
    return entry


def doubts(entry):
    return " ".join(each.obstacle for each in entry.left_over if each.obstacle)
