"""Keeping the ink that a page's drawing commands leave.

pdfplumber's characters do not tell of render modes, clipping, transparency, layers or what was
drawn over what. So its engine, pdfminer, is given a device here that keeps those too.
"""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdftypes import resolve1
from pdfminer.utils import Matrix, apply_matrix_pt

from twtui.taglist.formats.pdf.ink import (
    Colour,
    Glyph,
    Ink,
    Patch,
    Point,
    Rectangle,
    Stroke,
    box_of,
)

UNKNOWN_LETTER = "\ufffd"
# A filled shape that is no thicker than this [pt] is a line.
_THICKEST_LINE = 2.2
# Capitals and digits reach this share of the font's size above the baseline.
_CAP_HEIGHT = 0.72
_UNPAINTED_MODES, _OUTLINE_MODES = (3, 7), (1, 5)
_LEAST_OPACITY = 0.05
# Symbol fonts give their signs private codes, and Wingdings its tick boxes.
_SIGNS = {
    "\uf0b0": "°", "\uf06d": "µ", "\uf072": "ρ", "\uf0b1": "±", "\uf0b4": "×", "\uf0c6": "Ø",
    "\uf02d": "-", "\uf020": " ", "\uf0b7": "•", "\uf044": "Δ", "\uf0a8": "☐", "\uf06f": "☐",
    "\uf0fe": "☒", "\uf0fd": "☒", "\xa0": " ", "\t": " ", "\xad": "-", "\u2010": "-", "\u2011": "-",
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class GraphicsState:
    """The part of the graphics state that pdfminer does not keep."""

    clip: Rectangle
    fill_opacity: float = 1
    stroke_opacity: float = 1
    blends: bool = False


class Painter(PDFTextDevice):
    """Collects the ink of one page."""

    def __init__(self, resources: Any, page: Rectangle, layers_off: set[int]) -> None:
        super().__init__(resources)
        self.ink, self.state, self.layers_off = Ink(page), GraphicsState(page), layers_off
        # For each open stretch of marked content, whether it is on a layer that is switched off.
        self.in_off_layer: list[bool] = []
        self._order = 0
        self._text_state: Any = None

    def is_off(self, layer: Any) -> bool:
        """Whether a layer, or each layer of a group, is switched off."""
        members = (resolve1(layer) or {}).get("OCGs", layer)
        members = resolve1(members) if isinstance(resolve1(members), list) else [members]
        return all(getattr(each, "objid", None) in self.layers_off for each in members)

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        """Draw the text of one command."""
        self._order += 1
        self._text_state = textstate
        super().render_string(textstate, seq, ncs, graphicstate)

    def render_char(
        self,
        matrix: Matrix,
        font: Any,
        fontsize: float,
        scaling: float,
        rise: float,
        cid: int,
        ncs: Any,
        graphicstate: Any,
    ) -> float:
        """Keep one glyph, and return how far it moves the pen."""
        advance: float = font.char_width(cid) * fontsize * scaling
        a, b, c, d, x, y = matrix
        x, y = x + c * rise, y + d * rise
        along = math.copysign(1, fontsize * scaling)
        turn = math.atan2(-b * along, a * along)
        cos, sin = math.cos(turn), math.sin(turn)
        size = abs((c * sin + d * cos) * fontsize)
        start, length = x * cos - y * sin, abs(advance) * math.hypot(a, b)
        spacing = self._text_state.charspace * scaling * math.hypot(a, b)
        end_x, end_y = x + length * cos, y - length * sin
        up_x, up_y = -sin * size * _CAP_HEIGHT, -cos * size * _CAP_HEIGHT
        box = box_of(((x, y), (end_x, end_y), (x + up_x, y + up_y), (end_x + up_x, end_y + up_y)))
        is_outline = self._text_state.render in _OUTLINE_MODES
        glyph = Glyph(
            _letter(font, cid),
            box,
            start,
            # Wide spacing is how some programs step from one cell to the next.
            start + length + (spacing if abs(spacing) < 0.3 * size else 0),
            x * sin + y * cos,
            size,
            round(math.degrees(turn)) % 360,
            self._order,
            str(font.fontname),
            _stroke_colour(graphicstate) if is_outline else _fill_colour(graphicstate),
        )
        opacity = self.state.stroke_opacity if is_outline else self.state.fill_opacity
        is_unpainted = self._text_state.render in _UNPAINTED_MODES or any(self.in_off_layer)
        if is_unpainted or opacity < _LEAST_OPACITY or size < 0.5:
            glyph.hidden = "unpainted"
        elif not self.state.clip.holds(box.centre):
            glyph.hidden = "clipped"
        self.ink.glyphs.append(glyph)
        return advance

    def paint_path(
        self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Any
    ) -> None:
        """Keep the strokes and patches of one path."""
        if any(self.in_off_layer):
            return
        self._order += 1
        outlines = list(self.outlines(path))
        if fill and self.state.fill_opacity >= _LEAST_OPACITY:
            boxes = [box_of(points) for points in outlines]
            for points, box in zip(outlines, boxes, strict=True):
                # One outline inside another makes a frame, which hides nothing.
                is_frame = len(boxes) == 2 and boxes[0].within(boxes[1]) in boxes
                if is_frame:
                    self._add_strokes(points, _fill_colour(graphicstate))
                else:
                    self._fill(points, box, _fill_colour(graphicstate))
        if stroke and self.state.stroke_opacity >= _LEAST_OPACITY:
            colour = _stroke_colour(graphicstate)
            width = graphicstate.linewidth * math.hypot(*(self.ctm or (1, 0))[:2])
            for points in outlines:
                self._add_strokes(points, colour)
                if width > 2 * _THICKEST_LINE and len(points) == 2:
                    self._add_broad_line(Stroke(points[0], points[1]), width, colour)

    def render_image(self, name: str, stream: Any) -> None:
        """Keep the place of a picture."""
        if not any(self.in_off_layer):
            self._order += 1
            box = self.placed((0, 0, 1, 1)).within(self.state.clip)
            has_mask = any(stream.get(key) for key in ("SMask", "Mask", "ImageMask", "IM"))
            solid = self._is_opaque and not has_mask
            self.ink.patches.append(Patch(box, None, self._order, solid, is_picture=True))

    def shade(self) -> None:
        """Fill the clipped area with a gradient."""
        self._order += 1
        self.ink.patches.append(Patch(self.state.clip, None, self._order, solid=False))

    def placed(self, rectangle: Sequence[float], matrix: Matrix | None = None) -> Rectangle:
        """Where on the page a rectangle of the current coordinates lies."""
        left, low, right, high = rectangle
        matrix = matrix or self.ctm
        assert matrix is not None
        corners = (left, low), (left, high), (right, low), (right, high)
        return box_of(apply_matrix_pt(matrix, corner) for corner in corners)

    def outlines(self, path: Any) -> Iterator[list[Point]]:
        """The corners of each part of a path. A curve gives its middle and its end."""
        assert self.ctm is not None
        points: list[Point] = []
        for command, *numbers in path:
            given = [
                apply_matrix_pt(self.ctm, p) for p in zip(numbers[::2], numbers[1::2], strict=True)
            ]
            if command == "m":
                if len(points) > 1:
                    yield points
                points = given
            elif command == "h":
                points += points[:1]
            elif command == "c" and points:
                (x0, y0), (x1, y1), (x2, y2), (x3, y3) = points[-1], *given
                middle = (x0 + 3 * x1 + 3 * x2 + x3) / 8, (y0 + 3 * y1 + 3 * y2 + y3) / 8
                points += [middle, given[-1]]
            else:
                points += given[-1:]
        if len(points) > 1:
            yield points

    @property
    def _is_opaque(self) -> bool:
        return self.state.fill_opacity > 0.9 and not self.state.blends

    def _fill(self, points: list[Point], whole: Rectangle, colour: Colour) -> None:
        """Keep a filled outline, whose box is `whole`: as a line if it is thin, else as a patch."""
        box = whole.within(self.state.clip)
        if box.width < 0 or box.height < 0:
            return
        x, y = box.centre
        if box.height <= _THICKEST_LINE and box.width > 2 * box.height:
            self._add_strokes([(box.left, y), (box.right, y)], colour)
        elif box.width <= _THICKEST_LINE and box.height > 2 * box.width:
            self._add_strokes([(x, box.top), (x, box.bottom)], colour)
        else:
            sides = pairwise([*points, points[0]])
            area = abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in sides)) / 2
            fills_box = area > 0.75 * whole.area
            self.ink.patches.append(Patch(box, colour, self._order, fills_box and self._is_opaque))
            if not fills_box and len(points) < 6:
                self._add_strokes([*points, points[0]], colour)

    def _add_strokes(self, points: list[Point], colour: Colour) -> None:
        """Keep the lines from each point to the next, as far as the clip shows them."""
        for start, end in pairwise(points):
            stroke = Stroke(start, end, colour, self._order)
            shown = stroke.box.within(self.state.clip.grown(1))
            if start == end or shown.width < 0 or shown.height < 0:
                continue
            if not stroke.is_slanted:
                stroke = stroke._replace(
                    start=(shown.left, shown.top), end=(shown.right, shown.bottom)
                )
            self.ink.strokes.append(stroke)

    def _add_broad_line(self, line: Stroke, width: float, colour: Colour) -> None:
        """Keep a line as broad as a marker's as a patch, which covers what it is drawn over."""
        if line.is_level:
            box = line.box._replace(top=line.box.top - width / 2, bottom=line.box.top + width / 2)
            solid = self.state.stroke_opacity > 0.9 and not self.state.blends
            self.ink.patches.append(Patch(box, colour, self._order, solid))


def _letter(font: Any, code: int) -> str:
    """The text that a font's code draws, or UNKNOWN_LETTER."""
    try:
        text: str = font.to_unichr(code)
    except PDFUnicodeNotDefined:
        return UNKNOWN_LETTER
    if text.isascii() and text.isprintable():
        return text
    if "\ufb00" <= text <= "\ufb06":
        return unicodedata.normalize("NFKC", text)  # a ligature, such as fl
    text = _SIGNS.get(text, text)
    if text.isspace():
        return " "
    return text if text.isprintable() else UNKNOWN_LETTER


def _fill_colour(state: Any) -> Colour:
    return _colour(state.ncolor, state.ncs)


def _stroke_colour(state: Any) -> Colour:
    return _colour(state.scolor, state.scs)


def _colour(value: Any, space: Any) -> Colour:
    """A grey, an RGB or a CMYK value as red, green and blue; None in any other colour space."""
    if space.name in ("Separation", "DeviceN", "Indexed", "Pattern", "Lab"):
        return None
    match value:
        case int() | float():
            return value, value, value
        case (float() | int() as red, green, blue):
            return red, green, blue
        case (float() | int() as cyan, magenta, yellow, black):
            return (1 - cyan) * (1 - black), (1 - magenta) * (1 - black), (1 - yellow) * (1 - black)
    return None
