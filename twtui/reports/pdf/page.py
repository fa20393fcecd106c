"""The look of a PDF: page frame, headings, paragraphs and tables."""

import io
from collections.abc import Callable, Sequence
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from twtui.model.order import Order
from twtui.reports.pdf.fonts import BOLD, REGULAR, Fonts

MARGIN = 18 * mm
WIDTH = A4[0] - 2 * MARGIN - 12  # reportlab's frame has 6 points of padding each side
INK, RULE, TINT = (colors.HexColor(code) for code in ("#1c2b3a", "#b8c2cc", "#edf1f5"))
VERDICT_COLOURS = {"PASS": "#17733a", "REVIEW": "#9a6200", "FAIL": "#b3261e", "ERROR": "#b3261e"}

_BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=8.5, leading=11, textColor=INK)
_STYLES = {
    "body": _BODY,
    "right": ParagraphStyle("right", _BODY, alignment=2),
    "small": ParagraphStyle("small", _BODY, fontSize=7, leading=9),
    "bold": ParagraphStyle("bold", _BODY, fontName=BOLD),
    "bullet": ParagraphStyle("bullet", _BODY, leftIndent=9, bulletFontName=REGULAR),
    "title": ParagraphStyle("title", _BODY, fontName=BOLD, fontSize=17, leading=21, spaceAfter=6),
    "heading": ParagraphStyle(
        "heading",
        _BODY,
        fontName=BOLD,
        fontSize=10.5,
        leading=13,
        spaceBefore=8,
        spaceAfter=3,
        keepWithNext=1,
    ),
}


class Document:
    """Collects flowables in `story`. All text passes through `text`, which keeps it plain."""

    def __init__(self, title: str, order: Order) -> None:
        self.title, self.order = title, order
        self.fonts = Fonts()
        self.story: list[Any] = []

    def text(self, text: str, style: str = "body") -> Paragraph:
        markup = self.fonts.markup(text)
        if text in VERDICT_COLOURS:
            markup = f'<font name="{BOLD}" color="{VERDICT_COLOURS[text]}">{markup}</font>'
        return Paragraph(markup, _STYLES[style], bulletText="•" if style == "bullet" else None)

    def add(self, text: str, style: str = "body") -> None:
        self.story.append(self.text(text, style))

    def table(
        self,
        rows: Sequence[Sequence[str]],
        shares: Sequence[float],
        *,
        head: bool = False,
        right: Sequence[int] = (),
    ) -> Table:
        """`shares` are the columns' parts of the page's width; those in `right` are flush right."""
        cells = [
            [
                self.text(
                    cell, "right" if column in right else "bold" if head and not n else "body"
                )
                for column, cell in enumerate(row)
            ]
            for n, row in enumerate(rows)
        ]
        style = [
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LINEBELOW", (0, 0), (-1, -1), 0.25, RULE),
            *((side, (0, 0), (-1, -1), 1.2) for side in ("TOPPADDING", "BOTTOMPADDING")),
            *((side, (0, 0), (-1, -1), 3) for side in ("LEFTPADDING", "RIGHTPADDING")),
            *([("BACKGROUND", (0, 0), (-1, 0), TINT)] if head else []),
        ]
        tall = any(len(cell) > 400 for row in rows for cell in row)
        return Table(
            cells,
            [share * WIDTH for share in shares],
            style=style,
            repeatRows=int(head),
            splitInRow=int(tall),
            hAlign="LEFT",
        )

    def pairs(self, rows: Sequence[tuple[str, str]]) -> None:
        """Labels and values, in two columns."""
        half = (len(rows) + 1) // 2
        second = [*rows[half:], ("", "")]
        self.story.append(
            self.table(
                [(*a, *b) for a, b in zip(rows[:half], second, strict=False)], (0.22, 0.28) * 2
            )
        )

    def start_part(self, name: str, title: str) -> None:
        """A new page with a title. The foot of each page names the part until the next starts."""
        heading = self.text(title, "title")
        heading.part = name
        self.story += [PageBreak(), heading]

    def build(self, progress: Callable[[float], None] | None = None) -> bytes:
        stream, total = io.BytesIO(), len(self.story)
        pages = _Pages(stream, self)
        if progress:
            pages.setProgressCallBack(
                lambda kind, done: kind == "PROGRESS" and progress(max(done, 0) / total)
            )
        pages.build(self.story)
        return stream.getvalue()


class _Pages(SimpleDocTemplate):  # type: ignore[misc]
    def __init__(self, stream: io.BytesIO, content: Document) -> None:
        margins = {
            "leftMargin": MARGIN,
            "rightMargin": MARGIN,
            "topMargin": 14 * mm,
            "bottomMargin": 18 * mm,
        }
        super().__init__(stream, pagesize=A4, title=content.title, creator="twtui", **margins)
        self.content, self.part = content, content.title

    def afterFlowable(self, flowable: Any) -> None:
        self.part = getattr(flowable, "part", self.part)

    def afterPage(self) -> None:
        order = self.content.order
        saved = (
            f"order {order.stamp.number}, revision {order.stamp.revision}"
            if order.stamp
            else "not saved as an order"
        )
        foot = self.content.text(
            f"{self.part[:60]} · {saved} · twtui {order.version} · page {self.page}", "small"
        )
        foot.wrapOn(self.canv, WIDTH, MARGIN)
        foot.drawOn(self.canv, MARGIN + 6, 10 * mm)
