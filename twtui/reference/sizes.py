"""Nominal sizes of pipes, threads and flanges."""

import re
from fractions import Fraction
from functools import lru_cache

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.numbers import plain_signs, read_number

_PIPE = re.compile(
    r'(?P<system>NPS|DN)? ?(?P<size>\d[\d ./,-]*?) ?(?:"|IN(?:CH)?\b\.?)? ?(?:NB|NPS)?[ ,/-]*'
    r"(?:(?:SCH(?:EDULE|ED)?|S)[ .-]*(?P<number>\d+S?)|(?:SCH[ .]*)?(?P<weight>STD|XS|XXS))"
)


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


def read_pipe(text: str) -> tuple[float, float]:
    """Bore and wall [m] of a pipe named by size and schedule.

    >>> read_pipe("NPS 8 sch 40") == read_pipe('8" STD') == read_pipe("DN200 Sch.40")
    True
    """
    match = _PIPE.fullmatch(plain_signs(text[:60]).upper())
    if not match:
        raise InputError(
            f"{quoted(text)} is not a size and schedule. Write it like NPS 6 sch 40, "
            "or give the pipe's bore and wall."
        )
    size = read_number(match["size"].strip(" ,/-"))
    if match["system"] == "DN":
        size = _nps_of_dn(size)
    section = pipe_section(size, match["number"] or match["weight"])
    if section is None:
        raise InputError(
            f"ASME B36.10 and B36.19 have no pipe {quoted(text)}. Give its bore and wall instead."
        )
    return section


def _nps_of_dn(dn: float) -> float:
    small = {
        6: 0.125,
        8: 0.25,
        10: 0.375,
        15: 0.5,
        20: 0.75,
        25: 1,
        32: 1.25,
        40: 1.5,
        50: 2,
        65: 2.5,
        80: 3,
        90: 3.5,
    }
    return small.get(round(dn), dn / 25 if dn >= 100 else 0)
