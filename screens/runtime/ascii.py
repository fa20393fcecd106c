"""Text for a terminal without UTF-8, cell for cell, so that no layout moves."""

import unicodedata
from functools import cache

from twtui.reports.columns import width_of

_LOOKALIKES = dict(zip(
    "°Ø×·÷−–—…›‹→←↑↓▸▾●○◆✓≤≥√∫±′″µμπρσεωβζφνδΦ∅▲▼▔▁⅓½¼¾•┄╌ßøŁł",
    " Dx./---~><><^v>v*o*+<>VS+'\"uuprsewbzfvdFD^v-_3243*--soLl",
    strict=True,
))  # fmt: skip


@cache
def _plain(letter: str) -> str:
    code = ord(letter)
    if letter in _LOOKALIKES:
        return _LOOKALIKES[letter]
    if 0x2500 <= code < 0x2580:
        name = unicodedata.name(letter)
        if " AND " in name:
            return "+"
        return "|" if "VERTICAL" in name else "=" if "HEAVY" in name else "-"
    if 0x2580 <= code < 0x25A0:
        return "." if letter in "░▒" else "#"
    if 0x2800 <= code < 0x2900:
        return _plain_braille(code - 0x2800)
    base = unicodedata.normalize("NFKD", letter)[:1]
    width = width_of(letter)
    return base if base.isascii() and width == 1 else "?" * width


def _plain_braille(dots: int) -> str:
    """The letter that has its ink where a braille cell has these dots."""
    upper, lower = dots & 0x1B, dots & 0xE4
    if dots.bit_count() > 4:
        return "#"
    if upper:
        return ":" if lower else "'"
    return "." if lower else " "


def to_ascii(text: str) -> str:
    """The nearest ASCII of the same width.

    >>> to_ascii("Ø19 × 200, 400 °C, Müller ─┐")
    'D19 x 200, 400  C, Muller -+'
    """
    return text if text.isascii() else "".join(c if c.isascii() else _plain(c) for c in text)
