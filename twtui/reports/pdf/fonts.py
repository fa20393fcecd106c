"""A font for every letter. reportlab's own lack Greek and Cyrillic, so the host's are used."""

import os
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from twtui.model.text import printable

REGULAR, BOLD = "Helvetica", "Helvetica-Bold"
# The letters that those two have, and their codes.
ENCODING = "cp1252"
_FOLDERS = (
    "~/.local/share/fonts",
    "~/.fonts",
    "/usr/local/share/fonts",
    "/usr/share/fonts",
    "~/Library/Fonts",
    "/Library/Fonts",
    "/System/Library/Fonts",
)
_PACKAGES = {
    "CJK": "fonts-wqy-microhei",
    "HIRAGANA": "fonts-wqy-microhei",
    "KATAKANA": "fonts-wqy-microhei",
    "HANGUL": "fonts-nanum",
    "GREEK": "fonts-dejavu-core",
    "CYRILLIC": "fonts-dejavu-core",
    "LATIN": "fonts-dejavu-core",
}


def _font_files() -> Iterator[Path]:
    folders = (
        os.environ["TWTUI_FONTS"].split(os.pathsep) if "TWTUI_FONTS" in os.environ else _FOLDERS
    )
    files = [
        path for folder in folders for path in Path(folder).expanduser().rglob("*.[tT][tT][fFcC]")
    ]
    yield from sorted(files, key=lambda path: (path.name != "DejaVuSans.ttf", len(path.name), path))


@cache
def _load(path: Path) -> TTFont | None:
    try:
        font = TTFont(f"Fallback{abs(hash(path))}", str(path))
    except Exception:  # reportlab raises many kinds for fonts that it cannot embed
        return None
    return font


def is_latin(text: str) -> bool:
    """Whether the document's own font has every letter."""
    return text.isascii() or len(text.encode(ENCODING, "ignore")) == len(text)


class Fonts:
    """Turns text into paragraph markup, and remembers the letters that no font has."""

    def __init__(self) -> None:
        self._chosen: dict[str, str | None] = {}

    def markup(self, text: str) -> str:
        """The text as markup for a paragraph, where it stays plain and each letter has a font."""
        return "".join(
            f'<font name="{font}">{escape(letters)}</font>' if font else escape(letters)
            for font, letters in self.runs(text)
        )

    def runs(self, text: str) -> list[tuple[str, str]]:
        """The text in pieces, each with its font; empty for the document's own."""
        text = printable(text)
        if is_latin(text):
            return [("", text)]
        return [
            ("", "".join(f"[U+{ord(letter):04X}]" for letter in run))
            if font is None
            else (font, "".join(run))
            for font, run in groupby(text, self._font_for)
        ]

    @property
    def complaints(self) -> list[str]:
        """A sentence for each script that could not be printed properly."""
        scripts: dict[str, str] = {}
        for letter, font in self._chosen.items():
            if font is None:
                scripts.setdefault(unicodedata.name(letter, "UNNAMED").split()[0], letter)
        messages = [
            f"No installed TrueType font has {script.title()} letters such as {letter}, so the PDF "
            "shows their code numbers. Install one (Debian: "
            f"{_PACKAGES.get(script, 'fonts-noto-core')}), "
            "or name its folder in TWTUI_FONTS."
            for script, letter in scripts.items()
        ]
        if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in self._chosen):
            messages.append(
                "Right-to-left text is printed letter by letter, left to right. Check the PDF."
            )
        return messages

    def _font_for(self, letter: str) -> str | None:
        """The name of a font with the letter; empty for the document's own."""
        if letter not in self._chosen:
            self._chosen[letter] = "" if letter.encode(ENCODING, "ignore") else self._search(letter)
        return self._chosen[letter]

    @staticmethod
    def _search(letter: str) -> str | None:
        for font in filter(None, map(_load, _font_files())):
            if font.face.charToGlyph.get(ord(letter)):
                pdfmetrics.registerFont(font)
                return str(font.fontName)
        return None
