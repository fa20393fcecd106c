"""One page's ink, turned upright, with its form fields and mark-ups."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pdfminer.pdftypes import resolve1
from pdfminer.utils import Matrix, apply_matrix_pt, decode_text

from twtui.taglist.formats.pdf.ink import Glyph, Ink, MarkUp, Rectangle, Stroke, box_of
from twtui.taglist.formats.pdf.painter import Painter
from twtui.taglist.formats.pdf.player import Player, numbers_of

# From a PDF's coordinates, where y runs up, to those in which text at each angle is level.
_TURNS: dict[int, Matrix] = {
    0: (1, 0, 0, -1, 0, 0),
    90: (0, 1, 1, 0, 0, 0),
    180: (-1, 0, 0, 1, 0, 0),
    270: (0, -1, -1, 0, 0, 0),
}
# An annotation's flags Hidden and NoView.
_HIDDEN_FLAGS = 0b100010
_PUSH_BUTTON = 1 << 16
# The kinds of mark-up whose meaning is in their shape.
_DRAWN = ("Ink", "Line", "PolyLine", "Caret", "Redact", "FileAttachment")
# Annotations lie over all that the page draws.
_LAST_ORDER = 10**9


def ink_of(page: Any, resources: Any, layers_off: set[int]) -> Ink:
    """The ink of one of pdfminer's pages."""
    turn = page.rotate if page.rotate in _TURNS else 0
    painter = _painted(page, resources, layers_off, turn)
    # Headings may stand on end, and outnumber the rest. Values seldom do.
    angles = Counter[int]()
    for glyph in painter.ink.glyphs:
        if glyph.angle in _TURNS and not glyph.hidden:
            angles[glyph.angle] += 20 if glyph.text.isdigit() else 1
    if angle := max(angles, key=angles.__getitem__, default=0):
        turn = (turn + angle) % 360
        painter = _painted(page, resources, layers_off, turn)
    for each in resolve1(page.annots) or ():
        annotation = resolve1(each)
        if annotation and not resolve1(annotation.get("F", 0)) & _HIDDEN_FLAGS:
            _add_annotation(annotation, painter, _TURNS[turn])
    return painter.ink


def _painted(page: Any, resources: Any, layers_off: set[int], turn: int) -> Painter:
    """A painter that holds the page's ink, turned by this many degrees."""
    matrix = _TURNS[turn]
    shown = _placed(page.cropbox, matrix).within(_placed(page.mediabox, matrix))
    if not shown.area:
        raise ValueError("a page has no area")
    painter = Painter(resources, shown, layers_off)
    Player(resources, painter).render_contents(page.resources, page.contents, ctm=matrix)
    return painter


def _placed(corners: Any, matrix: Matrix) -> Rectangle:
    """The box around points that are given as x, y, x, y and so on."""
    numbers = numbers_of(corners)
    points = zip(numbers[::2], numbers[1::2], strict=True)
    return box_of(apply_matrix_pt(matrix, point) for point in points)


def _add_annotation(annotation: dict[str, Any], painter: Painter, matrix: Matrix) -> None:
    """Add a form field's value, a strike or a mark-up to the painter's ink."""
    kind, ink = _text(annotation.get("Subtype")), painter.ink
    if kind in ("Link", "Popup") or "Rect" not in annotation:
        return
    box, text = _placed(annotation["Rect"], matrix), _text(annotation.get("Contents"))
    if kind == "Widget":
        ink.glyphs += _field_glyphs(annotation, box, painter)
        return
    if kind == "StrikeOut":
        corners = numbers_of(annotation.get("QuadPoints", ()))
        boxes = [_placed(corners[n : n + 8], matrix) for n in range(0, len(corners), 8)]
        for each in boxes or [box]:
            middle = each.centre_y
            ink.strokes.append(Stroke((each.left, middle), (each.right, middle), None, _LAST_ORDER))
    shown = _appearance(annotation, painter) if kind in ("FreeText", "Stamp", "Watermark") else ""
    if _squeezed(shown) not in _squeezed(text):
        text = f"{text} {shown}".strip()
    is_filled = kind in ("Square", "Circle", "Polygon") and bool(resolve1(annotation.get("IC")))
    is_drawn = kind in _DRAWN or is_filled or (kind in ("Stamp", "FreeText") and not shown + text)
    if text or is_drawn:
        ink.mark_ups.append(
            MarkUp(box, text, drawn=is_drawn, is_stamp=kind in ("Stamp", "Watermark"))
        )


def _field_glyphs(field: dict[str, Any], box: Rectangle, painter: Painter) -> Iterator[Glyph]:
    """A form field's value, as if it were printed in the field's box."""
    kind, doubt = _text(_inherited(field, "FT")), ""
    if kind == "Sig" or (kind == "Btn" and (_inherited(field, "Ff") or 0) & _PUSH_BUTTON):
        return
    if kind == "Btn":
        is_on = _text(field.get("AS") or _inherited(field, "V")) not in ("", "Off")
        text = "☒" if is_on else "☐"
    else:
        text, shown = _text(_inherited(field, "V")), _appearance(field, painter)
        if shown and text and _squeezed(shown) != _squeezed(text) and kind != "Ch":
            doubt = f"the form field shows {shown}, but holds {text}"
        text = shown if shown and (kind == "Ch" or not text) else text
    text = " ".join(text.split())
    size = min(0.7 * box.height, 10)
    step = min(0.5 * size, 0.9 * box.width / max(len(text), 1))
    baseline = box.top + min(box.height / 2, 1.2 * size) + 0.35 * size
    order = _LAST_ORDER + len(painter.ink.glyphs)
    for n, letter in enumerate(text):
        left = box.left + 0.05 * min(box.width, 40) + n * step
        own = Rectangle(left, baseline - 0.7 * size, left + step, baseline)
        yield Glyph(letter, own, left, left + step, baseline, size, order=order, doubt=doubt)


def _appearance(annotation: dict[str, Any], painter: Painter) -> str:
    """The text that a viewer draws for an annotation."""
    stream = resolve1((resolve1(annotation.get("AP")) or {}).get("N"))
    if not hasattr(stream, "get_data"):
        return ""
    own = Painter(painter.rsrcmgr, Rectangle(-1e6, -1e6, 1e6, 1e6), set())
    resources = resolve1(stream.get("Resources")) or {}
    Player(painter.rsrcmgr, own).render_contents(resources, [stream], ctm=_TURNS[0])
    text, baseline = "", None
    for glyph in own.ink.glyphs:
        text += glyph.text if baseline in (None, glyph.baseline) else f" {glyph.text}"
        baseline = glyph.baseline
    return text.strip()


def _inherited(field: dict[str, Any], key: str) -> Any:
    """A field's entry, which any of its parents may hold for it."""
    for _ in range(20):
        if key in field or "Parent" not in field:
            break
        field = resolve1(field["Parent"])
    return resolve1(field.get(key))


def _text(value: Any) -> str:
    """A PDF's string, name or list of them, as text."""
    value = resolve1(value)
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    if isinstance(value, bytes):
        is_utf8 = value.startswith(b"\xef\xbb\xbf")
        return (value.decode("utf-8-sig", "replace") if is_utf8 else decode_text(value)).strip()
    return "" if value is None else str(getattr(value, "name", value))


def _squeezed(text: str) -> str:
    return "".join(text.split())
