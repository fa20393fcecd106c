"""`make screenshots`: run the app in a real terminal and paint its screen to docs/result.png."""

import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from tests.terminal import STEAM, TWTUI, Terminal

CELL = 10, 20
NAMED = {
    "default": None,
    "brown": "#c4a000",
    "blue": "#3465a4",
    "cyan": "#06b8ba",
    "green": "#4eaa06",
    "red": "#e03030",
}
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def _colour(name, default):
    return (
        f"#{name}"
        if name not in NAMED and set(name) <= set("0123456789abcdef")
        else NAMED.get(name) or default
    )


def paint(screen, path):
    """Each cell in its place, as a terminal draws it."""
    fonts = [ImageFont.truetype(f"DejaVuSansMono{face}.ttf", 16) for face in ("", "-Bold")]
    image = Image.new("RGB", (screen.columns * CELL[0], screen.lines * CELL[1]))
    pen = ImageDraw.Draw(image)
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell, x, y = screen.buffer[row][column], column * CELL[0], row * CELL[1]
            ink, paper = _colour(cell.fg, "#d0d0d0"), _colour(cell.bg, "#000000")
            ink, paper = (paper, ink) if cell.reverse else (ink, paper)
            pen.rectangle((x, y, x + CELL[0], y + CELL[1]), paper)
            if "\u2800" <= cell.data <= "\u28ff":
                for down, bits in enumerate(BRAILLE):
                    for across in (n for n, bit in enumerate(bits) if ord(cell.data) & bit):
                        pen.rectangle(
                            (
                                x + 5 * across + 1,
                                y + 5 * down + 1,
                                x + 5 * across + 3,
                                y + 5 * down + 3,
                            ),
                            ink,
                        )
            else:
                pen.text((x, y), cell.data, ink, fonts[cell.bold])
    image.save(path, optimize=True)


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        Terminal(
            [*TWTUI, "consult"], (80, 24), TWTUI_DATA=folder, TWTUI_CONFIG=f"{folder}/none"
        ) as terminal,
    ):
        terminal.wait_for("Who is this well for?")
        terminal.press(*STEAM, "enter")
        terminal.wait_for("PASS")
        terminal.settle()
        paint(terminal.screen, Path(__file__).with_name("result.png"))


if __name__ == "__main__":
    main()
