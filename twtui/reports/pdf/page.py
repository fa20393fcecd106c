"""The look of a PDF: page frame, headings, paragraphs and tables."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, KeepInFrame, Paragraph, SimpleDocTemplate, Table

from twtui.model.order import Order
from twtui.model.text import printable
from twtui.reports.control import STALE, Control, marks, notices, revision_status
from twtui.reports.drawing.paper import Point
from twtui.reports.letterhead import Letterhead
from twtui.reports.pdf.fonts import BOLD, REGULAR, Fonts
from twtui.reports.pdf.operators import is_plain, width_of
from twtui.reports.pdf.pen import INK, RULE, TINT, Pen
from twtui.reports.pdf.plain import (
    BULLET,
    CELL_LEADING,
    CELL_SIZE,
    RULE_WIDTH,
    SIDE_PADDING,
    TOP_PADDING,
    PlainParagraph,
    PlainTable,
    TableLayout,
)

# Pages are compressed; writing that as letters too would only make them larger and slower.
rl_config.useA85 = 0

_PAGE_WIDTH, _PAGE_HEIGHT = A4
MARGIN, _TOP, _BOTTOM = 16 * mm, 18 * mm, 14 * mm
# reportlab's frame has 6 points of padding on each side.
WIDTH, _HEIGHT = _PAGE_WIDTH - 2 * MARGIN - 12, _PAGE_HEIGHT - _TOP - _BOTTOM - 12
VERDICT_COLOURS = {"PASS": "#17733a", "REVIEW": "#9a6200", "FAIL": "#b3261e", "ERROR": "#b3261e"}
_ALARM = VERDICT_COLOURS["FAIL"]
# With this much of a page left [points], whatever follows a heading can start under it.
_AMPLE = 300
# What is no more than this many pages tall may be shrunk to one.
_MOST_SHRUNK = 1.35

_BODY = ParagraphStyle(
    "body",
    fontName=REGULAR,
    fontSize=CELL_SIZE,
    leading=CELL_LEADING,
    textColor=INK,
)
_STYLES = {
    "body": _BODY,
    "right": ParagraphStyle("right", _BODY, alignment=2),
    "small": ParagraphStyle("small", _BODY, fontSize=6.5, leading=8, spaceBefore=2),
    # Small print that stays on the page of the signatures under it.
    "closing": ParagraphStyle("closing", _BODY, fontSize=6.5, leading=8, spaceBefore=2),
    "bold": ParagraphStyle("bold", _BODY, fontName=BOLD),
    "bullet": ParagraphStyle("bullet", _BODY, leftIndent=9, bulletFontName=REGULAR),
    "notice": ParagraphStyle(
        "notice", _BODY, fontName=BOLD, fontSize=9, leading=12, spaceAfter=5, textColor=_ALARM
    ),
    "title": ParagraphStyle("title", _BODY, fontName=BOLD, fontSize=15, leading=18, spaceAfter=3),
    "heading": ParagraphStyle(
        "heading", _BODY, fontName=BOLD, fontSize=9.5, leading=12, spaceBefore=6, spaceAfter=2
    ),
}
Part = tuple[str, Callable[[], list[Any]]]


class _Text(Paragraph):  # type: ignore[misc]
    """A paragraph that breaks its lines once for a width, however often it is measured."""

    # It is never the last thing on a page.
    leads = False
    _measured_at, _size = -1.0, (0.0, 0.0)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        """Break the text into lines of this width, and return the size that it then takes."""
        if not (hasattr(self, "blPara") and abs(self._measured_at - width) < 0.01):
            self._measured_at, self._size = width, super().wrap(width, height)
        return self._size


class Figure(Flowable):  # type: ignore[misc]
    """Pictures side by side, each drawn with a pen in a box of its share of the width."""

    def __init__(
        self, fonts: Fonts, height: float, *pictures: tuple[float, Callable[[Pen, Point], None]]
    ) -> None:
        super().__init__()
        self.fonts, self.width, self.height, self.pictures = fonts, WIDTH, height, pictures

    def draw(self) -> None:
        """Draw each picture in its box."""
        for share, picture in self.pictures:
            picture(Pen(self.canv, self.fonts), (share * WIDTH, self.height))
            self.canv.translate(share * WIDTH, 0)


class Document:
    """One PDF in the making. All its text passes through `text` or `table`, which keep it plain."""

    def __init__(
        self, title: str, order: Order, control: Control, letterhead: Letterhead, fonts: Fonts
    ) -> None:
        self.title, self.order, self.control = title, order, control
        self.letterhead, self.fonts, self.marks = letterhead, fonts, marks(order, control)

    def notices(self) -> list[Flowable]:
        """Why the document is not to be relied on, if there is a reason."""
        return [self.text(str(each), "notice") for each in notices(self.order, self.control)]

    def text(self, text: str, style: str = "body", lead: str = "") -> Flowable:
        """A paragraph, which starts with the `lead` in bold."""
        marked_up = partial(self._marked_up, text, style, lead)
        if is_plain(lead + text):
            paragraph = PlainParagraph(text, _style(style, _colour_of(text)), lead, marked_up)
        else:
            paragraph = marked_up()
        paragraph.leads = style in ("heading", "closing")
        return paragraph

    def bullets(self, title: str, texts: Iterable[str]) -> list[Any]:
        """A heading, and a bullet for each text."""
        return [self.text(title, "heading"), *(self.text(text, "bullet") for text in texts)]

    def table(
        self,
        rows: Sequence[Sequence[str]],
        shares: Sequence[float],
        *,
        head: bool = False,
        right: Sequence[int] = (),
    ) -> Flowable:
        """A ruled table, whose first row may be a `head`.

        `shares` are the columns' parts of the page's width; those in `right` are flush right.
        """
        widths = [share * WIDTH for share in shares]
        cells = [
            [
                self._cell(cell, width, "bold" if head and not n else "body", column in right)
                for column, (cell, width) in enumerate(zip(row, widths, strict=True))
            ]
            for n, row in enumerate(rows)
        ]
        layout = TableLayout(widths, right, head)
        return PlainTable(cells, layout, partial(_divisible_table, rows, cells, layout))

    def pairs(self, rows: Sequence[tuple[str, str]], columns: int = 2) -> Flowable:
        """Labels and values, in columns."""
        depth = -(-len(rows) // columns)
        padded = [*rows, *[("", "")] * (depth * columns - len(rows))]
        lines = [[cell for pair in padded[n::depth] for cell in pair] for n in range(depth)]
        return self.table(lines, (0.25, 0.25) * 2 if columns == 2 else (0.195, 0.138) * 3)

    def one_page(self, flowables: list[Any]) -> list[Any]:
        """The flowables, shrunk a little if that keeps them to one page."""
        height = sum(
            each.wrap(WIDTH, _HEIGHT)[1] + each.getSpaceBefore() + each.getSpaceAfter()
            for each in flowables
        )
        if not _HEIGHT < height < _MOST_SHRUNK * _HEIGHT:
            return flowables
        return [KeepInFrame(WIDTH, _HEIGHT, flowables, mode="shrink")]

    def build(self, parts: Sequence[Part], progress: Callable[[float], None]) -> bytes:
        """The finished file.

        Each part starts a page, whose foot names it. It is made only when its turn comes.
        """
        stream = io.BytesIO()
        pages = _Pages(stream, self, iter(enumerate(parts)), lambda n: progress(n / len(parts)))
        pages.build(pages.next_part(), canvasmaker=pages.canvas)
        return stream.getvalue()

    def _marked_up(self, text: str, style: str, lead: str) -> Any:
        """reportlab's own paragraph, which takes any script and can be split."""
        markup = self.fonts.markup(text)
        if lead:
            markup = f'<font name="{BOLD}">{self.fonts.markup(lead)}</font> {markup}'
        bullet = BULLET if style == "bullet" else None
        return _Text(markup, _style(style, _colour_of(text)), bulletText=bullet)

    def _cell(self, text: str, width: float, style: str, flush_right: bool) -> Any:
        """Plain text where one line of it fits, as that is many times quicker than a paragraph."""
        font, room = _STYLES[style].fontName, width - 2 * SIDE_PADDING
        if is_plain(text) and not _colour_of(text) and width_of(text, font) * CELL_SIZE < room:
            return text
        return self.text(text, "right" if flush_right else style)


def _colour_of(text: str) -> str | None:
    """The colour of a verdict or of a stale one. Other text has its style's."""
    return _ALARM if STALE in text else VERDICT_COLOURS.get(text)


@cache
def _style(name: str, colour: str | None) -> Any:
    """The style of that name; in bold too, if it is given a colour."""
    usual = _STYLES[name]
    return ParagraphStyle(name, usual, fontName=BOLD, textColor=colour) if colour else usual


def _divisible_table(
    rows: Sequence[Sequence[str]], cells: list[list[Any]], layout: TableLayout
) -> Table:
    """reportlab's own table of the cells, which can run over pages. `rows` are their texts."""
    whole, first_row = ((0, 0), (-1, -1)), ((0, 0), (-1, 0))
    style = [
        ("FONT", *whole, REGULAR, CELL_SIZE, CELL_LEADING),
        ("TEXTCOLOR", *whole, INK),
        ("VALIGN", *whole, "TOP"),
        ("LINEBELOW", *whole, RULE_WIDTH, RULE),
        *((side, *whole, TOP_PADDING) for side in ("TOPPADDING", "BOTTOMPADDING")),
        *((side, *whole, SIDE_PADDING) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column in layout.right),
    ]
    if layout.head:
        style += [
            ("BACKGROUND", *first_row, TINT),
            ("FONT", *first_row, BOLD, CELL_SIZE, CELL_LEADING),
        ]
    if tall := any(len(text) > 400 for row in rows for text in row):
        # To split a row, reportlab must split its paragraphs.
        cells = [[c.twin() if isinstance(c, PlainParagraph) else c for c in row] for row in cells]
    return Table(
        cells,
        layout.widths,
        style=style,
        repeatRows=1 if layout.head else 0,
        splitInRow=1 if tall else 0,
        hAlign="LEFT",
    )


@lru_cache(maxsize=2)
def _image(path: Path, changed: float) -> Any:
    image = ImageReader(io.BytesIO(path.read_bytes()))
    image.getRGBData()
    return image


def logo_of(head: Letterhead) -> Any:
    """The logo's image. Raises OSError if it cannot be read."""
    try:
        return head.logo and _image(head.logo, head.logo.stat().st_mtime)
    except Exception as error:  # the image library raises many kinds
        raise OSError(getattr(error, "strerror", None) or "it is no PNG or JPEG image") from None


def draw_logo(canvas: Any, head: Letterhead, right: float, bottom: float, height: float) -> None:
    """Draw the site's logo, if it has one, at this height and with its right edge here."""
    if image := logo_of(head):
        box = right - 5 * height, bottom, 5 * height, height
        canvas.drawImage(image, *box, mask="auto", preserveAspectRatio=True, anchor="e")


class _Pages(SimpleDocTemplate):  # type: ignore[misc]
    """Sets a document's parts on pages, with a head and a foot on each.

    Each foot is a form that is filled in at the end, when the count of pages is known.
    """

    def __init__(
        self,
        stream: io.BytesIO,
        content: Document,
        parts: Iterator[tuple[int, Part]],
        progress: Callable[[int], None],
    ) -> None:
        margins = {"leftMargin": MARGIN, "rightMargin": MARGIN}
        margins |= {"topMargin": _TOP, "bottomMargin": _BOTTOM}
        super().__init__(stream, pagesize=A4, title=content.title, creator="twtui", **margins)
        self.content, self.parts, self.progress = content, parts, progress
        self.part = ""
        self.feet: list[str] = []

    def next_part(self) -> list[Any]:
        """The flowables of the next part; none after the last."""
        for n, (name, make) in self.parts:
            self.progress(n)
            self.part = name
            return make()
        return []

    def handle_flowable(self, flowables: list[Any]) -> None:
        """Set the next flowable, and after a part's last start the next part on a new page."""
        if self._would_strand(flowables):
            self.handle_frameEnd()
            return
        super().handle_flowable(flowables)
        if not flowables and flowables is not self._hanging:
            ended = self.part
            if following := self.next_part():
                begun, self.part = self.part, ended
                self.handle_pageBreak()
                self.part = begun
                flowables += following

    def _would_strand(self, flowables: list[Any]) -> bool:
        """Whether a heading or the like is next, and nothing of what follows would fit under it."""
        heading = flowables[0]
        if len(flowables) < 2 or not getattr(heading, "leads", False):
            return False
        room, following = self.frame._y - self.frame._y1p, flowables[1]
        if room > _AMPLE:
            return False
        gaps = heading.getSpaceBefore() + heading.getSpaceAfter() + following.getSpaceBefore()
        room -= heading.wrap(WIDTH, room)[1] + gaps
        if room <= 0:
            return True
        fits = following.wrapOn(self.canv, WIDTH, room)[1] <= room
        return not (fits or following.splitOn(self.canv, WIDTH, room))

    def afterPage(self) -> None:
        """Draw the page's head, and leave a place for its foot."""
        content, pen = self.content, Pen(self.canv, self.content.fonts)
        pen.label((MARGIN + 6, _PAGE_HEIGHT - 14 * mm), content.letterhead.name[:70], 9, bold=True)
        draw_logo(
            self.canv, content.letterhead, _PAGE_WIDTH - MARGIN - 6, _PAGE_HEIGHT - 17 * mm, 10 * mm
        )
        if content.marks:
            at = MARGIN + 6, _PAGE_HEIGHT - 9.5 * mm
            pen.label(
                at,
                content.marks + (": see page 1" if self.feet else ""),
                11,
                bold=True,
                colour=_ALARM,
            )
        self.canv.doForm(f"foot{len(self.feet)}")
        self.feet.append(self.part)

    def canvas(self, *args: Any, **options: Any) -> Any:
        """A canvas that fills in every foot when it is saved."""
        canvas = Canvas(*args, **options)
        save = canvas.save

        def with_feet() -> None:
            for n, part in enumerate(self.feet):
                canvas.beginForm(f"foot{n}")
                Pen(canvas, self.content.fonts).label(
                    (MARGIN + 6, 9 * mm), self._foot(n, part), 6.5
                )
                canvas.endForm()
            save()

        canvas.save = with_feet
        return canvas

    def _foot(self, n: int, part: str) -> str:
        order = self.content.order
        stamp, header = order.stamp, order.header
        saved = f"order {stamp.number}, revision {stamp.revision}" if stamp else "not saved"
        facts = [part[:40], header.project[:30], header.document_number[:30], saved]
        facts.append(revision_status(order, self.content.control.superseded_by or 0))
        facts += f"twtui {order.version}", date.today().isoformat()
        return printable(" · ".join((*filter(None, facts), f"page {n + 1} of {len(self.feet)}")))
