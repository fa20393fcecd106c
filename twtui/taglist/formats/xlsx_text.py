"""The texts of an xlsx file: strings, comments and text boxes."""

import re
from typing import Any

from twtui.taglist.formats.conditions import place_of
from twtui.taglist.formats.grid import SheetBuilder
from twtui.taglist.formats.package import Package, children, is_on, local
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.formats.styles import PLAIN

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def unescaped(text: str | None) -> str:
    r"""The text with the characters that XML cannot hold put back.

    >>> unescaped("a_x000D_b_x005F_x000D_")
    'a\rb_x000D_'
    """
    if not text or "_x" not in text:
        return text or ""
    units = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def strike_of(font: Any) -> bool | None:
    """Whether the font is struck through, or None if it does not say."""
    strike = children(font).get("strike")
    return None if strike is None else is_on(strike.get("val", "1"))


def is_raised(font: Any) -> bool:
    """Whether the font is superscript."""
    return any(local(each.tag) == "vertAlign" and each.get("val") == "superscript" for each in font)


def string_of(element: Any) -> str | tuple[Run, ...]:
    """A shared or inline string: its runs if it has any, or else its text."""
    if len(element) == 1 and local(element[0].tag) == "t":
        return unescaped(element[0].text).strip()
    runs = []
    for child in element:
        if local(child.tag) == "t":
            runs.append(Run(unescaped(child.text)))
        elif local(child.tag) == "r" and "t" in (parts := children(child)):
            text, font = unescaped(parts["t"].text), parts.get("rPr")
            runs.append(
                Run(text) if font is None else Run(text, bool(strike_of(font)), is_raised(font))
            )
    return tuple(runs)


def read_comments(package: Package, sheet_part: str, grid: SheetBuilder) -> None:
    """Add the comments and text boxes that belong to a sheet."""
    links = [link for link in package.links(sheet_part).values() if link.part in package]
    for part in (link.part for link in links if link.kind == "threadedComment"):
        for kind, element in package.elements(part):
            if kind == "threadedComment" and "text" in (parts := children(element)):
                grid.comment(*_anchor(element), unescaped(parts["text"].text))
    threads = dict(grid.sheet.comments)
    for part in (link.part for link in links if link.kind == "comments"):
        for kind, element in package.elements(part):
            if kind == "comment" and "text" in (parts := children(element)):
                place, text = _anchor(element), PLAIN.shown(string_of(parts["text"]))
                # A thread is stored again as a note for older programs, under a bracketed title.
                if not (place in threads and text.startswith("[")):
                    grid.comment(*place, text)
    for part in (link.part for link in links if link.kind == "drawing"):
        for kind, element in package.elements(part):
            if kind == "txBody":
                lines = (_paragraph(each) for each in element if local(each.tag) == "p")
                grid.text_box("\n".join(lines))


def printed_text(coded: str) -> str:
    """A page's header or footer, without its codes for place, font and page number."""
    return (
        re.sub(r'&(?:"[^"]*"|K[\w+-]{6}|\d+|[A-Z])', " ", unescaped(coded))
        .replace("&&", "&")
        .strip()
    )


def _anchor(comment: Any) -> tuple[int, int]:
    return place_of((comment.get("ref") or "A1").partition(":")[0])


def _paragraph(element: Any) -> str:
    runs = []
    for child in element:
        parts = children(child)
        font = dict(parts["rPr"].items()) if "rPr" in parts else {}
        if local(child.tag) == "br":
            runs.append(Run("\n"))
        elif "t" in parts:
            struck = font.get("strike", "noStrike") != "noStrike"
            raised = re.match("[1-9]", font.get("baseline", "0")) is not None
            runs.append(Run(unescaped(parts["t"].text), struck, raised))
    return plain_text(runs)
