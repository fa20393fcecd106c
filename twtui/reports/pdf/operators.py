"""PDF's drawing operators as text, for `Canvas.addLiteral`.

reportlab takes several calls for each point and each word, which is most of the time of a long
report. Paths, and text in the document's own fonts, are simple enough to write directly.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from reportlab.lib.colors import toColor
from reportlab.pdfbase.pdfmetrics import getFont

from twtui.reports.drawing.paper import Point
from twtui.reports.pdf.fonts import ENCODING, is_latin


def is_plain(text: str) -> bool:
    """Whether the text can be measured and written here: the document's fonts have it all."""
    return text.isprintable() and is_latin(text)


@lru_cache(maxsize=8192)
def width_of(text: str, font: str) -> float:
    """The width of plain text, in multiples of the font's size."""
    widths = getFont(font).widths
    return float(sum(widths[code] for code in text.encode(ENCODING)) / 1000)


def shown(text: str) -> str:
    """The operator that shows plain text in the present font, and moves on to its end."""
    codes = text.encode("ascii" if text.isascii() else ENCODING)  # the same, but quicker
    return f"<{codes.hex()}> Tj"


def line_at(x: float, y: float, text: str) -> str:
    """The operators that show a line of plain text from this point of its baseline."""
    return f"BT 1 0 0 1 {x:.3f} {y:.3f} Tm {shown(text)} T* ET"


def path(points: Sequence[Point]) -> str:
    """The operators that make a path of straight lines through the points."""
    (x, y), *rest = points
    return f"{x:.3f} {y:.3f} m " + " ".join([f"{x:.3f} {y:.3f} l" for x, y in rest])


def fill(colour: Any) -> str:
    """The operator that sets the colour of faces and text."""
    return f"{_rgb(colour)} rg"


def stroke(colour: Any, width: float, dash: Sequence[float] = ()) -> str:
    """The operators that set the colour, the width and the dashes of lines."""
    return f"{_rgb(colour)} RG {width:.3f} w [{' '.join(map(str, dash))}] 0 d"


@cache
def _rgb(colour: Any) -> str:
    return " ".join(f"{part:.4f}" for part in toColor(colour).rgb())
