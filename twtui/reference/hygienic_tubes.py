"""The tubes of hygienic lines, which have no schedule. Model-written, so only ever a guess."""

import re

from twtui.units.numbers import read_number

# Outside diameter and wall [mm]: of inch tube as in ASME BPE, and by DN of DIN 11850, series 2.
_INCH = {1: (25.4, 1.65), 1.5: (38.1, 1.65), 2: (50.8, 1.65), 2.5: (63.5, 1.65), 3: (76.2, 1.65),
         4: (101.6, 2.11), 6: (152.4, 2.77)}  # fmt: skip
_DN = {25: (29, 1.5), 32: (35, 1.5), 40: (41, 1.5), 50: (53, 1.5), 65: (70, 2), 80: (85, 2),
       100: (104, 2), 125: (129, 2), 150: (154, 2)}  # fmt: skip
_HYGIENIC = re.compile(r"(?i)sanitary|hygienic|dairy|\bBPE\b|\bA ?270\b|11850|10357")
_STATED = re.compile(
    r'(?i)(?P<outside>\d(?:[ -]1/2|\.\d+)?) ?(?:"|in|inch) ?O\.?D\.? ?(?:tube )?[x×] ?'
    r"(?P<wall>\d\.\d+) ?mm(?: wall)?(?: sanitary| hygienic)?(?: tub(?:e|ing))?"
)


def hygienic_tube(text: str) -> str | None:
    """The section of the hygienic tube that the text names, as a pipe is written.

    >>> hygienic_tube("2 in OD sanitary tube"), hygienic_tube("DN80 DIN 11850")
    ('50.8 x 1.65 mm', '85 x 2 mm')
    >>> hygienic_tube('3" OD x 1.65 mm tube')
    '76.2 x 1.65 mm'
    """
    if stated := _STATED.fullmatch(text.strip()):
        return f"{read_number(stated['outside']) * 25.4:g} x {stated['wall']} mm"
    if not _HYGIENIC.search(text):
        return None
    section: tuple[float, float] | None = None
    if nominal := re.match(r"(?i)DN ?(\d+)\b", text):
        section = _DN.get(int(nominal[1]))
    elif inches := re.match(r'(\d)([ -]1/2|\.5)? ?(?:"|in\b|inch)', text):
        section = _INCH.get(int(inches[1]) + (0.5 if inches[2] else 0))
    return f"{section[0]:g} x {section[1]:g} mm" if section else None
