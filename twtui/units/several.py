"""A pair or a range in one cell: `8/12`, `8-12`, `8 to 12 m/s`, `-29/350`, `FV/40`."""

import re
from functools import lru_cache

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.numbers import LONGEST_TEXT, plain_signs

MOST_VALUES = 4
_WORD = (
    r"(?:F\.?V\.?|full vac(?:uum)?\.?|voll(?:es )?vakuum|vide total|v[aá]c(?:[ií]o|uo) total"
    r"|vuoto totale|vol vacu[uü]m"
    r"|AMB(?:I[EA]NTE?)?\.?(?: temp(?:erature)?\.?)?|Umgebung(?:stemperatur)?|omgeving"
    r"|ATM(?:OS(?:PHERIC|PH[EÉ]RIQUE|PH[AÄ]RISCH|F[EÉ]RIC[AO]|FERISCH)?)?\.?(?: press(?:ure)?\.?)?)"
    r"(?![^\W\d_])"
)
_NUMBER = r"[+-]? ?(?:\d{1,3}(?: \d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,]\d+)*(?:[eE][+-]?\d+)?"
_VALUE = re.compile(rf"{_WORD}|{_NUMBER}", re.IGNORECASE)
# The minus of `m s-1` and `kg m-3` separates nothing, nor does the slash of `m/s`.
_BREAK = re.compile(
    rf" ?(/|~|\.{{2,3}}|…|—|&|÷|\bto\b|\bbis\b|(?<=\d)to|(?<!\bm s)(?<!kg m)-"
    r"|(?<=\d )(?:à|a|tot|até|hasta)(?= )) ?"
    rf"(?={_WORD}|[+-]? ?[.,]?\d)",
    re.IGNORECASE,
)
_HARD_SPACE = re.compile("[\xa0\u2009\u202f]")
_YEAR = re.compile(r"\d\d?[/-]\d\d?[/-](19|20)\d\d\b|\d{4}-\d\d-\d\d")


@lru_cache(maxsize=8192)
def parts_of(text: str) -> tuple[tuple[str, str], ...]:
    """Each number in the text, with the unit that follows it; nothing if it starts with none.

    >>> parts_of("-46--10 °C"), parts_of("8 m/s to 12 m/s"), parts_of("1e-3 Pa s")
    ((('-46', ''), ('-10', '°C')), (('8', 'm/s'), ('12', 'm/s')), (('1e-3', 'Pa s'),))
    """
    body, parts, start = plain_signs(text[:LONGEST_TEXT]), [], 0
    while number := _VALUE.match(body, start):
        gap = _BREAK.search(body, number.end())
        parts.append((number[0], body[number.end() : gap.start() if gap else None].strip()))
        if not gap:
            break
        start = gap.end()
    return tuple(parts)


def values_in(text: str) -> list[str]:
    """Each value with its unit, which a bare number takes from the next that has one.

    >>> values_in("3/8/12 m/s"), values_in("FV/40 barg"), values_in("7 bar")
    (['3 m/s', '8 m/s', '12 m/s'], ['FV', '40 barg'], ['7 bar'])
    """
    parts = parts_of(text)
    if len(parts) < 2 or len(text) > LONGEST_TEXT or _YEAR.match(text.strip()):
        return [text]
    one_line = _HARD_SPACE.sub(" ", text).isprintable()
    if re.search(r"\d[ -]\d+/\d|[¼-¾⅐-⅞]", plain_signs(text)) or not one_line:
        return [text]  # a mixed fraction, which the number's reader explains
    if len(parts) > MOST_VALUES:
        raise InputError(f"{quoted(text)} holds too many values. Give each case a row.")
    units = [unit for _, unit in parts]
    return [
        f"{value} {own}".strip()
        if is_word(value)
        else f"{value} {next(filter(None, units[n:] + units), '')}"
        for n, (value, own) in enumerate(parts)
    ]


def is_word(value: str) -> bool:
    """Whether the value is FV, AMB or ATM, which need no unit."""
    return value[:1].isalpha()


def list_items(text: str) -> list[str]:
    """The items of a list. A comma separates only before a space: `24,7` is one number.

    >>> list_items("50, 100; 20-60 Hz")
    ['50', '100', '20-60 Hz']
    """
    return [item.strip() for item in re.split(r";|, |\band\b", text) if item.strip()]
