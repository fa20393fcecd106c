"""Printing rows of cells to a PDF, in the ways that spreadsheet programs do."""

import io
import re
from dataclasses import dataclass
from itertools import accumulate

from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from twtui.taglist.read import load, read_tag_list

RULINGS = ("grid", "none", "level", "upright", "frame")
ALIGNMENTS = ("by kind", "left", "centre", "right")
_MARGIN, _PADDING = 60, 2


@dataclass(frozen=True)
class PrintStyle:
    """How a sheet is printed. Its first `heading_rows` are headings.

    `slack` widens each column. `rows` and `columns` are the most on one page, and `keys` the
    columns that every page repeats.
    """

    ruling: str = "grid"
    values: str = "by kind"
    headings: str = "left"
    upright: str = "bottom"
    heading_rows: int = 1
    wraps: bool = False
    heading_angle: int = 0
    page_angle: int = 0
    font: str = "Helvetica"
    size: float = 8
    slack: float = 4
    rows: int = 1000
    columns: int = 1000
    keys: int = 0
    repeats_headings: bool = True
    down_first: bool = True
    footer: bool = False


def drawn(draw, size=(595, 842), **options):
    """The bytes of a PDF on whose canvas `draw` has drawn."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=size, **options)
    canvas.setFont("Helvetica", 10)
    draw(canvas)
    canvas.save()
    return file.getvalue()


def sheets_of(data):
    return load(io.BytesIO(data))


def list_of(data, task="check"):
    """The tag list of a file's bytes, with its guesses confirmed."""
    return read_tag_list(sheets_of(data), task).confirmed("tester")


def printed(tables, style):
    """The bytes of a PDF of tables, each a list of rows of text that starts a new page."""

    def draw(canvas):
        for rows in tables:
            _print_table(canvas, rows, style)

    return drawn(draw)


def _print_table(canvas, rows, style):
    count, head = max(map(len, rows)), style.heading_rows
    rows = [[*row, *[""] * (count - len(row))] for row in rows]
    widths = [_width([row[n] for row in rows], style) for n in range(count)]
    lines = [
        [_lines(cell, width, style, n < head) for cell, width in zip(row, widths, strict=True)]
        for n, row in enumerate(rows)
    ]
    heights = [_height(row, style, n < head) for n, row in enumerate(lines)]
    downs = [
        [
            *range(head if style.repeats_headings or n == head else 0),
            *range(n, len(rows))[: style.rows],
        ]
        for n in range(head, len(rows), style.rows)
    ]
    overs = [
        [*range(style.keys), *range(n, count)[: style.columns]]
        for n in range(style.keys, count, style.columns)
    ]
    pages = [(down, over) for over in overs for down in downs]
    if not style.down_first:
        pages = [(down, over) for down in downs for over in overs]
    wide = max(sum(widths[n] for n in over) for over in overs) + 2 * _MARGIN
    high = max(sum(heights[n] for n in down) for down in downs) + 4 * _MARGIN
    for down, over in pages:
        _start_page(canvas, max(wide, 400), high, style)
        xs = list(accumulate((widths[n] for n in over), initial=_MARGIN))
        ys = list(accumulate((-heights[n] for n in down), initial=high - _MARGIN))
        for n, top, bottom in zip(down, ys, ys[1:], strict=False):
            for column, left, right in zip(over, xs, xs[1:], strict=False):
                _print_cell(canvas, lines[n][column], (left, bottom, right, top), style, n < head)
        _rule(canvas, xs, ys, style.ruling)
        canvas.showPage()


def _start_page(canvas, wide, high, style):
    canvas.setPageSize((high, wide) if style.page_angle % 180 else (wide, high))
    canvas.rotate(style.page_angle)
    shifts = {0: (0, 0), 90: (0, -high), 180: (-wide, -high), 270: (-wide, 0)}
    canvas.translate(*shifts[style.page_angle])
    canvas.setFont(style.font, style.size)
    if style.footer:
        canvas.drawString(_MARGIN, high - 25, "Example Engineering Ltd")
        canvas.drawString(_MARGIN, 20, "DS-0510 Rev B")
        canvas.drawCentredString(max(wide / 2, 200), 20, f"Page {canvas.getPageNumber()}")
        canvas.drawRightString(wide - _MARGIN, 20, "2025-03-14")


def _width(cells, style):
    headings, values = cells[: style.heading_rows], cells[style.heading_rows :]
    if style.heading_angle:
        headings = ["MM"]
    elif style.wraps:
        headings = [word for cell in headings for word in cell.split()]
    widest = max(stringWidth(text, style.font, style.size) for text in (*headings, *values, "M"))
    return widest + 2 * _PADDING + style.slack


def _lines(cell, width, style, is_heading):
    if is_heading and style.wraps and not style.heading_angle:
        return simpleSplit(cell, style.font, style.size, width - 2 * _PADDING + 0.01)
    return [cell] if cell else []


def _height(row, style, is_heading):
    if is_heading and style.heading_angle:
        return max(stringWidth("".join(cell), style.font, style.size) for cell in row) + 8
    return (max(1, *map(len, row)) * 1.15 + 0.25) * style.size


def _print_cell(canvas, lines, box, style, is_heading):
    left, bottom, right, top = box
    if lines and is_heading and style.heading_angle:
        canvas.saveState()
        canvas.translate((left + right + 0.7 * style.size) / 2, bottom + 3)
        canvas.rotate(style.heading_angle)
        canvas.drawString(0, 0, lines[0])
        canvas.restoreState()
        return
    spare = top - bottom - (len(lines) * 1.15 + 0.25) * style.size
    y = top - {"top": 0, "middle": spare / 2, "bottom": spare}[style.upright] - 1.05 * style.size
    for line in lines:
        side = style.headings if is_heading else style.values
        if side == "by kind":
            side = "right" if re.fullmatch(r"-?[\d.,]+", line) else "left"
        if side == "centre":
            canvas.drawCentredString((left + right) / 2, y, line)
        elif side == "right":
            canvas.drawRightString(right - _PADDING, y, line)
        else:
            canvas.drawString(left + _PADDING, y, line)
        y -= 1.15 * style.size


def _rule(canvas, xs, ys, ruling):
    canvas.setLineWidth(0.4)
    for y in {"grid": ys, "level": ys, "none": []}.get(ruling, [*ys[:2], ys[-1]]):
        canvas.line(xs[0], y, xs[-1], y)
    for x in {"grid": xs, "upright": xs, "frame": [xs[0], xs[-1]]}.get(ruling, []):
        canvas.line(x, ys[0], x, ys[-1])
