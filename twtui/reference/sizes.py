"""Nominal sizes of pipes, threads and flanges."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.numbers import plain_signs, read_number

_SCHEDULE = (
    r"(?:(?:SCH(?:EDULE|ED)?|S)[ .:-]*)?"
    r"(?P<schedule>\d{1,3}S?|STD\.?(?: ?WT\.?)?|STANDARD|XX?[SH]|EXTRA STRONG)"
)
_SIZE = r"(?P<size>(?:\d+[ -])?\d+/\d\d?(?!\d)|\d+(?:[.,]\d+)?)"
_NOMINAL = re.compile(
    rf'(?P<before>NPS|DN|NB|NW)?[ -]?{_SIZE} ?(?P<unit>"|IN(?:CH(?:ES)?)?\b\.?|MM)? ?'
    rf"(?P<after>N\.?B\.?|NPS|DN)?(?:(?:[ ,/(X-]+|(?<=\D)|(?=[SX])){_SCHEDULE}\)?)?"
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_SECTION = re.compile(
    rf'(?:OD|Ø)? ?(?P<outside>{_NUMBER}) ?(?P<first>MM|IN|")? ?(?P<marked>OD)? ?'
    rf'(?:[X×] ?(?P<wall>{_NUMBER}) ?(?P<unit>MM|IN|")?(?: ?WT)?|[ ,/-]*{_SCHEDULE})?'
)
_SMALL_DN = {
    6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5,
    80: 3, 90: 3.5,
}  # fmt: skip
_OTHER_SPELLINGS = {"XH": "XS", "EXTRA STRONG": "XS", "XXH": "XXS", "STANDARD": "STD"}
# No thermowell goes into a pipe under DN 15, so a smaller bare number can only be inches.
_LEAST_DN = 15


@dataclass(frozen=True, slots=True)
class Pipe:
    """A pipe as its text names it. With no `schedule` stated, its section is that of STD.

    `size` is the NPS, if it has one. `as_dn` is the NPS that an unmarked number would be as a DN.
    """

    bore: float
    wall: float
    size: float | None = None
    schedule: str | None = None
    as_dn: float | None = None


def inch_size(size: float) -> str:
    """A nominal size as catalogues write it.

    >>> inch_size(1.5), inch_size(0.75), inch_size(2)
    ('1-1/2', '3/4', '2')
    """
    whole, part = divmod(Fraction(size), 1)
    if part.denominator > 16:
        return f"{size:g}"
    return "-".join(str(each) for each in (whole, part) if each)


@lru_cache(maxsize=256)
def pipe_section(size: float, schedule: str) -> tuple[float, float] | None:
    """Bore and wall [m] of exactly this pipe by ASME B36.10 or B36.19, if there is one."""
    from fluids.piping import schedule_lookup

    if schedule not in schedule_lookup:
        return None
    sizes, bores, _, walls = schedule_lookup[schedule]
    if size not in sizes:
        return None
    return bores[sizes.index(size)] / 1000, walls[sizes.index(size)] / 1000


def outside_diameter(size: float) -> float | None:
    """Of a pipe of this NPS [m]."""
    from fluids.piping import schedule_lookup

    sizes, _, outsides, _ = schedule_lookup["STD"]
    return round(outsides[sizes.index(size)] / 1000, 9) if size in sizes else None


def nps_of_dn(dn: float) -> float | None:
    return _SMALL_DN.get(int(dn)) if dn < 100 else dn / 25 if dn % 25 == 0 else None


def dn_of_nps(size: float) -> float:
    return next((dn for dn, nps in _SMALL_DN.items() if nps == size), 25 * size)


def read_schedule(text: str) -> str:
    """A schedule as B36.10 and B36.19 name it.

    >>> read_schedule("Sch. 80"), read_schedule("xxh")
    ('80', 'XXS')
    """
    from fluids.piping import schedule_lookup

    match = re.fullmatch(_SCHEDULE, plain_signs(text[:40]).upper())
    name = match["schedule"] if match else ""
    name = "STD" if name.startswith("STD") else _OTHER_SPELLINGS.get(name, name)
    if name not in schedule_lookup:
        raise InputError(f"{quoted(text)} is not a schedule, such as 40, 80S, STD or XXS.")
    return name


@lru_cache(maxsize=1024)
def read_pipe(text: str) -> Pipe:
    """A pipe named by nominal size, or by outside diameter and wall.

    >>> read_pipe("NPS 8 sch 40").bore == read_pipe('8"').bore == read_pipe("200 NB Sch.40").bore
    True
    >>> read_pipe("219.1 x 8.18").bore
    0.20274
    """
    words = plain_signs(text[:60]).upper()
    section = _SECTION.fullmatch(words)
    if section and section["wall"] and (pipe := _by_section(section)):
        return pipe
    if nominal := _NOMINAL.fullmatch(words):
        size, as_dn = _nominal_size(nominal)
    elif section and not section["wall"]:
        size, as_dn = _size_of_outside(section["outside"], section["first"]), None
    else:
        raise InputError(
            f"{quoted(text)} is not a pipe. Write it like NPS 6 sch 40, DN 150 or "
            "168.3 x 7.11 mm, or give the pipe's bore and wall."
        )
    named = nominal["schedule"] if nominal else section and section["schedule"]
    schedule = read_schedule(named) if named else None
    if not size or not (found := pipe_section(size, schedule or "STD")):
        raise InputError(
            f"ASME B36.10 and B36.19 have no pipe {quoted(text)}. Give its bore and wall instead."
        )
    return Pipe(*found, size, schedule, as_dn)


def _nominal_size(match: re.Match[str]) -> tuple[float | None, float | None]:
    """The NPS; and for a bare number that is a DN too, the NPS that it would then be."""
    number, marks = read_number(match["size"]), {match["before"], match["after"]}
    if "NPS" in marks or match["unit"] not in (None, "MM"):
        return number, None
    as_dn = nps_of_dn(number) if number.is_integer() else None
    if marks & {"DN", "NW"}:
        return as_dn, None
    if number < _LEAST_DN and not match["unit"]:
        return number, None
    if as_dn and marks == {None} and not match["unit"] and outside_diameter(number):
        return number, as_dn
    if as_dn or match["unit"] or not outside_diameter(number):
        return as_dn or _size_of_outside(match["size"], "MM"), None
    return number, None


def _size_of_outside(number: str, unit: str | None) -> float | None:
    from fluids.piping import schedule_lookup

    millimetres = read_number(number) * (25.4 if unit in ("IN", '"') else 1)
    sizes, _, outsides, _ = schedule_lookup["STD"]
    pairs = zip(sizes, outsides, strict=True)
    return next((size for size, outside in pairs if abs(outside - millimetres) < 0.5), None)


def _by_section(match: re.Match[str]) -> Pipe | None:
    """With no unit, `219.1 x 8.18` is millimetres: no pipe has a wall under 1 mm."""
    outside, wall = read_number(match["outside"]), read_number(match["wall"])
    unit = match["unit"] or match["first"] or ("MM" if wall >= 1 and outside > 24 else "")
    if not unit or 2 * wall >= outside or (match["first"] or unit) != unit:
        return None
    scale = 0.001 if unit == "MM" else 0.0254
    return Pipe(round((outside - 2 * wall) * scale, 9), round(wall * scale, 9))
