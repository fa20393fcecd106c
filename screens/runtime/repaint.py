"""Sending only what changed on the screen, which makes a repaint a fifth of the size.

Textual resends whole regions, often more than once for a key, and restates both colours for each
run of text. This keeps what every cell holds, and rewrites a frame to the runs that differ.
"""

import re
from functools import lru_cache

from rich.cells import cell_len

# A cursor move, a style, a line end, a long gap, or text up to any of those.
_TOKEN = re.compile(
    r"\x1b\[(\d+);(\d+)H|\x1b\[([\d;]*)m|(\n)|( {8,}|(?:(?! {8})[^\x1b\n])+)|(.)", re.DOTALL
)
_FRAME = re.compile(r"\x1b\[\d+;\d+H")
_INK = re.compile(r"38;2;\d+;\d+;\d+|38;5;\d+|(48;2;\d+;\d+;\d+|48;5;\d+)|(\d+)")

ScreenCell = tuple[str, str]


@lru_cache(maxsize=512)
def _on_blank(style: str) -> str:
    """The part of a style that shows on a space."""
    codes = [paper or code for paper, code in _INK.findall(style)]
    if {"4", "7", "9", "21", "53"}.intersection(codes):  # lines and reversal show the ink too
        return style
    return ";".join(code for code in codes if code.startswith(("4", "10")))


class Repainter:
    """Remembers the terminal's cells, so that only those that change are sent."""

    def __init__(self) -> None:
        self._rows: dict[int, list[ScreenCell | None]] = {}

    def forget(self) -> None:
        """Forget every cell, as the terminal may hold anything after a resize."""
        self._rows = {}

    def shorten(self, data: str) -> str:
        """A frame with its unchanged runs left out. Anything else passes as it is."""
        if not _FRAME.match(data):
            return data
        sent: list[str] = []
        row = column = 1
        style, cursor, pen = "", (0, 0), ""
        for y, x, codes, newline, text, other in (
            match.groups() for match in _TOKEN.finditer(data)
        ):
            if other:
                self.forget()
                return data
            if y:
                row, column = int(y), int(x)
            elif newline:
                row, column = row + 1, 1
            elif codes is not None:
                style = "" if codes in ("", "0") else f"{style};{codes}".lstrip(";")
            else:
                width = cell_len(text)
                if self._changes(row, column, text, width, style):
                    if cursor != (row, column):
                        sent.append(f"\x1b[{row};{column}H")
                    if pen != style and (text.strip() or _on_blank(pen) != _on_blank(style)):
                        sent.append(f"\x1b[0;{style}m" if style else "\x1b[0m")
                        pen = style
                    sent.append(text)
                    cursor = row, column + width
                column += width
        return "".join([*sent, "\x1b[0m" if pen else "", f"\x1b[{row};{column}H"])

    def _changes(self, row: int, column: int, text: str, width: int, style: str) -> bool:
        """Record the run, and say whether the terminal shows something else there."""
        known = self._rows.setdefault(row, [])
        known += [None] * (column + width - len(known))
        if not text.isascii() and any(cell_len(letter) != 1 for letter in text):
            # Terminals disagree about wide and combining letters, so these are always sent.
            known[column : column + width] = [None] * width
            return True
        blank = " ", _on_blank(style)
        cells: list[ScreenCell | None] = [
            blank if letter == " " else (letter, style) for letter in text
        ]
        changed = known[column : column + width] != cells
        known[column : column + width] = cells
        return changed
