"""Nominal sizes of pipes, threads and flanges."""

import re
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.reference.size_words import LONGEST, in_usual_words
from twtui.units.numbers import plain_signs, read_number

_SCHEDULE = (
    r"(?:(?:SCH(?:EDULE|ED)?|S)[ .:-]*)?"
    r"(?P<schedule>\d{1,3}S?|STD\.?(?: ?WT\.?)?|STANDARD|XX?[SH]|EXTRA STRONG)"
)
_SIZE = r"(?P<size>(?:\d+[ -])?\d+/\d\d?(?!\d)|\d+(?:[.,]\d+)?)"
# An x may stand before the schedule, but is first tried as part of it: XXS is not "x XS".
_NOMINAL = re.compile(
    rf'(?P<before>NPS|DN|NB|NW)?[ -]?{_SIZE} ?(?P<unit>"|IN(?:CH(?:ES)?)?\b\.?|MM)? ?'
    rf"(?P<after>N\.?B\.?|NPS|DN)?(?:(?:(?<=\D)|(?=[SX])|[ ,/(X-]+?){_SCHEDULE}\)?)?"
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_SECTION = re.compile(
    rf'(?:OD|Ø)? ?(?P<outside>{_NUMBER}) ?(?P<first>MM|IN|")? ?(?P<marked>OD)? ?'
    rf'(?:[X×] ?(?P<wall>{_NUMBER}) ?(?P<unit>MM|IN|")?(?: ?WT)?|[ ,/-]*{_SCHEDULE})?'
)
_INCHES = rf'(?:NPS ?(?=\d)|(?=[\d ./-]+")){_SIZE} ?"?'
_BOTH_SIZES = (
    rf"(?P<first>DN (?P<dn>\d+)) ?[(\[/=-]? ?{_INCHES}(?: ?[)\]])?",
    rf"(?P<first>{_INCHES}) ?[(\[/=-]? ?DN (?P<dn>\d+)(?: ?[)\]])?",
)
_A_SCHEDULE = r"\d{1,3}S?|STD|XX?S"
_TWO_SCHEDULES = re.compile(
    rf"(?P<size>.*?\d.*?)[ /-]+(?:SCH |(?=STD|XX?S))(?P<a>{_A_SCHEDULE})"
    rf"[ /=-]+(?:SCH )?(?P<b>{_A_SCHEDULE})"
)
# Up to NPS 8, B36.10 gives these schedules the same walls.
_SAME_IN_A_NOZZLE = {frozenset({"40", "STD"}): "40", frozenset({"80", "XS"}): "80"}
# Walls that differ by less than this [m] are one wall, rounded.
_SAME_WALL = 0.00015
# DIN's pipes of one DN differ in outside diameter by up to this share: 159 and 168.3 mm.
_SAME_SIZE = 0.07
_SMALL_DN = {
    6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5,
    80: 3, 90: 3.5,
}  # fmt: skip
_OTHER_SPELLINGS = {"XH": "XS", "EXTRA STRONG": "XS", "XXH": "XXS", "STANDARD": "STD"}
# No thermowell goes into a pipe under DN 15, so a smaller bare number can only be inches.
_LEAST_DN = 15
# A second figure over this [m] is no wall, but a duct's height.
THICKEST_WALL = 0.13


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


@lru_cache(maxsize=256)
def outside_diameter(size: float) -> float | None:
    """The outside diameter [m] of a pipe of this NPS, if there is such a pipe."""
    from fluids.piping import schedule_lookup

    sizes, _, outsides, _ = schedule_lookup["STD"]
    return round(outsides[sizes.index(size)] / 1000, 9) if size in sizes else None


def nps_of_dn(dn: float) -> float | None:
    """The NPS of a pipe of this DN, or None if there is no such DN."""
    if dn < 100:
        return _SMALL_DN.get(int(dn))
    return dn / 25 if dn % 25 == 0 else None


def dn_of_nps(size: float) -> float:
    """The DN of a pipe of this NPS."""
    return next((dn for dn, nps in _SMALL_DN.items() if nps == size), 25 * size)


def read_schedule(text: str) -> str:
    """A schedule as B36.10 and B36.19 name it.

    >>> read_schedule("Sch. 80"), read_schedule("xxh")
    ('80', 'XXS')
    """
    from fluids.piping import schedule_lookup

    match = re.fullmatch(_SCHEDULE, plain_signs(text[:40]).upper())
    if not match and len(text) <= LONGEST:
        words = in_usual_words(text, "pipe")
        both = frozenset(re.findall(r"\w+", words)) - {"SCH"}
        match = re.fullmatch(_SCHEDULE, _SAME_IN_A_NOZZLE.get(both, words))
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
    try:
        return _read_pipe(text, plain_signs(text[:60]).upper())
    except InputError:
        with suppress(InputError):
            if len(text) <= LONGEST:
                return _read_statements(text, with_one_size(in_usual_words(text, "pipe")))
        raise


def with_one_size(words: str) -> str:
    """The words with a size that is given both as DN and in inches, and agrees, given once.

    >>> with_one_size('6" (DN 150) SCH 40'), with_one_size('DN 50 / 3"')
    ('6"  SCH 40', 'DN 50 / 3"')
    """
    for pattern in _BOTH_SIZES:
        found = re.search(pattern, words)
        with suppress(InputError):
            if found and nps_of_dn(int(found["dn"])) == read_number(found["size"]):
                return f"{words[: found.end('first')]} {words[found.end() :]}"
    return words


def _read_statements(text: str, words: str) -> Pipe:
    """A pipe whose schedule or section is stated twice, or whose size has a wall beside it."""
    words = " ".join(re.sub(r"[()\[\];]|,(?!\d)", " ", words).split())
    if pair := _TWO_SCHEDULES.fullmatch(words):
        one, other = (_read_statements(text, f"{pair['size']} SCH {pair[n]}") for n in "ab")
        if abs(one.wall - other.wall) < _SAME_WALL:
            return one
    with suppress(InputError):
        return _read_pipe(text, words)
    for cut in (each.start() for each in re.finditer(" ", words)):
        halves = words[:cut].strip(" /-="), words[cut:].strip(" /-=")
        for nominal, section in halves, halves[::-1]:
            with suppress(InputError):
                if _NOMINAL.fullmatch(nominal) and (pipe := _sized(text, nominal, section)):
                    return pipe
    raise InputError("it is no pipe")


def _sized(text: str, nominal: str, section: str) -> Pipe | None:
    """The pipe of this nominal size and this section or wall, if the two agree."""
    named = _read_pipe(text, nominal)
    outside = named.bore + 2 * named.wall
    if named.as_dn or not re.search(r'[A-Z"]', nominal):
        return None
    # A whole number with no unit may be a schedule, or a reducer's other end.
    if wall := re.fullmatch(r'[X×]? ?(\d+[.,]\d+|\d+(?= ?MM)) ?(MM|")?', section):
        inches = wall[2] == '"' or (not wall[2] and read_number(wall[1]) < 1)
        thickness = read_number(wall[1]) * (0.0254 if inches else 0.001)
        if thickness > outside / 5 or not (section[0] in "X×" or named.schedule):
            return None
        given = Pipe(round(outside - 2 * thickness, 9), round(thickness, 9))
    elif (match := _SECTION.fullmatch(section)) and match["wall"] and (pipe := _by_section(match)):
        given = pipe
    else:
        return None
    if abs(given.bore + 2 * given.wall - outside) > _SAME_SIZE * outside:
        return None
    return None if named.schedule and abs(given.wall - named.wall) > _SAME_WALL else given


def _read_pipe(text: str, words: str) -> Pipe:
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
    """The pipe of the outside diameter and wall that were matched, if they make one."""
    # With no unit, 219.1 x 8.18 is millimetres: no pipe has a wall under 1 mm.
    outside, wall = read_number(match["outside"]), read_number(match["wall"])
    unit = match["unit"] or match["first"] or ("MM" if wall >= 1 and outside > 24 else "")
    if not unit or 2 * wall >= outside or (match["first"] or unit) != unit:
        return None
    scale = 0.001 if unit == "MM" else 0.0254
    if wall * scale > THICKEST_WALL:
        return None
    return Pipe(round((outside - 2 * wall) * scale, 9), round(wall * scale, 9))
