"""The usual sections of welded steel pipe to EN 10217, as laid for district heating."""

# DN: outside diameter and wall [mm]. From the catalogue of pre-insulated pipes in the modesto
# project (energyville/modesto on GitHub); not checked against EN 253 or EN 10220.
_SECTIONS = {
    20: (26.9, 2.6), 25: (33.7, 3.2), 32: (42.4, 3.2), 40: (48.3, 3.2), 50: (60.3, 3.2),
    65: (76.1, 3.2), 80: (88.9, 3.2), 100: (114.3, 3.6), 125: (139.7, 3.6), 150: (168.3, 4.0),
    200: (219.1, 4.5), 250: (273.0, 5.0), 300: (323.9, 5.6), 350: (355.6, 5.6), 400: (406.4, 6.3),
    450: (457.2, 6.3), 500: (508.0, 6.3), 600: (610.0, 7.1), 700: (711.0, 8.0), 800: (813.0, 8.8),
    900: (914.0, 10.0), 1000: (1016.0, 11.0),
}  # fmt: skip


def usual_en_pipe(dn: int) -> str | None:
    """The pipe of this nominal size as its outside diameter and wall, if it is listed.

    >>> usual_en_pipe(150)
    '168.3 x 4 mm'
    """
    return "{:g} x {:g} mm".format(*_SECTIONS[dn]) if dn in _SECTIONS else None
