"""What may stand around a value in a cell: `ca.`, `max.`, `Ø`, and the value in other units."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from twtui.units.numbers import LONGEST_TEXT, could_be_thousands, digits_of

_ABOUT = r"[~≈≃∼]|(?:ca|circa|approx(?:imately)?|appr|aprox|about|abt|env(?:iron)?|etwa|ong)\.?"
_MAXIMUM = r"m[aá]x(?:i|imum|imal|imo|imaal)?\.?"
_MINIMUM = r"m[ií]n(?:i|imum|imal|imo|imaal)?\.?"
_BEFORE = re.compile(
    rf"(?:(?:{_ABOUT})|(?P<most>≤|<=?|{_MAXIMUM}|up to|bis(?: zu)?|jusqu['’]à|hasta|fino a|até)"
    rf"|(?P<least>≥|>=?|{_MINIMUM}))?\s*:?\s*(?P<diameter>[Ø⌀∅φ]|dia\.?)?\s*(?=[+−–-]?\s?[.,]?\d)",
    re.IGNORECASE,
)
# After a bare number, min is minutes.
_AFTER = re.compile(
    rf"(?:[\s,]+\(?|\s*\()(?:approx\.?|aprox\.?|(?P<most>{_MAXIMUM}))\)?$"
    rf'|(?:(?<=mm)|(?<=\bin)|(?<=["CF]))\s+\(?(?P<least>{_MINIMUM})\)?$',
    re.IGNORECASE,
)
# A sheet's reader puts `(a)` after a pressure whose heading says that it is absolute.
_RESTATED = re.compile(
    r"(?P<first>[^\[\]]*\d.*?)\s*[(\[]\s*(?P<second>[+−–-]?[.,]?\d.*?)\s*[)\]](?P<basis>\(a\))?"
)
# Most cells are a number with at most a unit, and are spared the slower patterns.
_PLAIN = re.compile(r"-?\d[\d.]*(?: (?!m[aá]x|app?rox)[\w/°]+)?", re.IGNORECASE)
# A footnote's number, or a second bare value, has no unit.
_UNIT_SIGN = re.compile(r"""[^\W\d]|["'″”˝℃℉]""")


@dataclass(frozen=True, slots=True)
class Qualified:
    """A text as `before`, `value` and `after`. What follows may hold the value `restated`."""

    before: str
    value: str
    after: str
    restated: str = ""
    bound: Literal["", "most", "least"] = ""
    is_diameter: bool = False


@lru_cache(maxsize=8192)
def qualified(text: str) -> Qualified:
    """The text's value, apart from what qualifies it.

    >>> found = qualified("max. 50 °C (122 °F)")
    >>> found.value, found.restated, found.bound
    ('50 °C', '122 °F', 'most')
    """
    if len(text) > LONGEST_TEXT or _PLAIN.fullmatch(text):
        return Qualified("", text, "")
    before = _BEFORE.match(text)
    start = before.end() if before else 0
    after = _AFTER.search(text, start)
    end = after.start() if after else len(text)
    value, restated = text[start:end], ""
    if (both := _RESTATED.fullmatch(value)) and _UNIT_SIGN.search(both["second"]):
        value, restated = (both[part] + (both["basis"] or "") for part in ("first", "second"))
        end = start + both.end("first")
    marks = [each for each in (before, after) if each]
    most, least = (any(each[name] for each in marks) for name in ("most", "least"))
    # A sheet's decimal mark is not settled for a number that follows a point: ca.1.500.
    unsettled = text[:start].endswith(".") and could_be_thousands(digits_of(value))
    if unsettled or (most and least):
        return Qualified("", text, "")
    bound: Literal["", "most", "least"] = ""
    if most or least:
        bound = "most" if most else "least"
    is_diameter = bool(before and before["diameter"])
    return Qualified(text[:start], value, text[end:], restated, bound, is_diameter)
