"""A shop drawing laid out on an A3 sheet: its views, its notes and its title block."""

from dataclasses import replace

from twtui.reports.control import issue_remarks, marks, notices
from twtui.reports.drawing.details import draw_detail
from twtui.reports.drawing.installation_view import draw_installation
from twtui.reports.drawing.main_view import draw_main_view, main_scale, overhang
from twtui.reports.drawing.notes import shop_notes
from twtui.reports.drawing.paper import (
    HEIGHT,
    MARGIN,
    WIDTH,
    Box,
    DrawingSheet,
    DrawnText,
    Line,
    wrapped,
)
from twtui.reports.drawing.section import section_of
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.title_block import TitleSubject, draw_title_block
from twtui.reports.drawing.view import ratio_of

# The main view and the notes are at the left. The column at the right has the title block, the
# installation above it, and any details at the top.
_COLUMN, _NOTES_TOP, _TITLE_TOP, _DETAILS_HEIGHT = 132.0, 104.0, 94.0, 70.0
_MAIN = Box(MARGIN, _NOTES_TOP, WIDTH - MARGIN - _COLUMN, HEIGHT - MARGIN)
# The notes take the largest of these letters in which they fit.
_NOTE_LETTERS, _LINE_PITCH, _LONGEST_NOTE = (2.4, 2.2, 2.0, 1.8, 1.5, 1.2), 1.7, 6
_MARK_LETTER = 4.0


def shop_sheet(subject: TitleSubject, shop: Shop, *, unbroken: bool = False) -> DrawingSheet:
    """The drawing of one type. To show a long well `unbroken`, the sheet grows longer than A3."""
    kind, well = subject.kind, subject.kind.well
    section = section_of(well, shop)
    scale = main_scale(well, section, _MAIN, shop)
    extra = overhang(well, section, _MAIN, scale) if unbroken else 0.0
    main = replace(_MAIN, right=_MAIN.right + extra)
    sheet = DrawingSheet(WIDTH + extra, scale)
    sheet.logo_corner = main.right - 3, main.top - 3
    draw_main_view(sheet, well, section, main, shop)

    column = Box(main.right, MARGIN, main.right + _COLUMN, main.top)
    details = section.head.details
    installation = replace(column, bottom=_TITLE_TOP)
    if details:
        installation = replace(installation, top=column.top - _DETAILS_HEIGHT)
    for n, detail in enumerate(details):
        width = _COLUMN / len(details)
        left = column.left + n * width
        box = Box(left, installation.top, left + width, column.top)
        sheet.lines.append(Line(box.corners, "frame", closed=True))
        draw_detail(sheet, detail, box, shop)
    draw_installation(sheet, kind, section, installation, shop)

    notes, title = Box(MARGIN, MARGIN, main.right, _NOTES_TOP), replace(column, top=_TITLE_TOP)
    _add_notes(sheet, [*_control_notes(subject), *shop_notes(kind, section, shop)], notes)
    if marked := marks(subject.order, subject.control):
        at = notes.left + 22, notes.top - 6
        sheet.texts.append(DrawnText(at, f"{marked}: see note 1", _MARK_LETTER, bold=True))
    paper = f"{sheet.width:.0f} × {HEIGHT:.0f} mm" if extra else "A3"
    draw_title_block(sheet, subject, f"{ratio_of(sheet.scale)} on {paper}", title, shop.show)
    boxes = main, notes, installation, title
    sheet.lines += [Line(box.corners, "frame", closed=True) for box in boxes]
    return sheet


def _control_notes(subject: TitleSubject) -> list[str]:
    """Why the sheet is not to be relied on, and why its order was issued all the same."""
    order, control = subject.order, subject.control
    said = [str(each) for each in notices(order, control, brief=True)]
    if own := [name for name in subject.kind.names if name in control.worse]:
        said.append(f"Stale on this sheet: {', '.join(own)}.")
    return [*said, *issue_remarks(order)]


def _add_notes(sheet: DrawingSheet, notes: list[str], box: Box) -> None:
    for letter in _NOTE_LETTERS:
        paragraphs = [wrapped(note, box.width - 13, _LONGEST_NOTE, letter) for note in notes]
        if sum(map(len, paragraphs)) * letter * _LINE_PITCH <= box.height - 10:
            break
    y = box.top - 6
    sheet.texts.append(DrawnText((box.left + 4, y), "Notes", bold=True))
    y -= 1
    for number, lines in enumerate(paragraphs, 1):
        sheet.texts.append(
            DrawnText((box.left + 4, y - letter * _LINE_PITCH), f"{number}.", letter)
        )
        for line in lines:
            y -= letter * _LINE_PITCH
            sheet.texts.append(DrawnText((box.left + 11, y), line, letter))
