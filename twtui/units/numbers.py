"""Numbers as engineers type them. Nothing is evaluated and nothing ambiguous is guessed."""

import math
import re
import unicodedata
from functools import lru_cache

from twtui.model.errors import InputError
from twtui.model.text import quoted

LONGEST_TEXT = 80

_VULGAR = re.compile("[¼-¾⅐-⅞]")
_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("″”“˝ʺ＂", '"')
    | dict.fromkeys("′’´", "'")
)
_FRACTION = re.compile(r"(?:(\d+)(?: +| *- *))?(\d+) */ *(\d+)", re.ASCII)
_DECIMAL = re.compile(
    r"([1-9]\d{0,2}(?: \d{3})+(?!\d)[\d.,]*|[.,]?\d[\d.,]*)([eE][+-]?\d{1,3})?", re.ASCII
)
_MONTH = "(?:jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)[a-z]*"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{{2}}(\d\d)?\b|\d\d?[-. ]+{_MONTH}|{_MONTH}[- ]\d",
    re.I,
)
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def plain_signs(text: str) -> str:
    """The text with typographic signs, odd spaces and vulgar fractions spelt out."""
    if not text.isascii():
        text = _VULGAR.sub(lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
        text = text.translate(_SIGNS)
    if "(-)" in text:
        text = re.sub(r"\(-\) ?(?=\d)", "-", text)  # a minus, as Indian sheets write it
    return " ".join(text.split()).replace("''", '"')


@lru_cache(maxsize=8192)
def split_number(text: str, *, fractions: bool = True) -> tuple[float, str]:
    """The number at the start of the text, and the rest. Fractions are those of a ruler.

    >>> split_number("7 1/2 in"), split_number("6,5mm"), split_number("1 500 psi")
    ((7.5, 'in'), (6.5, 'mm'), (1500.0, 'psi'))
    """
    if len(text) > LONGEST_TEXT:
        raise InputError(f"{quoted(text)} is too long to be a number with its unit.")
    body = plain_signs(text)
    if body.startswith("="):
        raise InputError(
            f"{quoted(text)} is a formula with no stored value. "
            "Open the sheet in a spreadsheet and save it again, or type the number."
        )
    if _DATE.match(body):
        raise InputError(
            f"{quoted(text)} is a date. A spreadsheet turns a fraction such as 1/2 into one: "
            "type it as a decimal, or format the cell as text."
        )
    sign = -1.0 if body.startswith("-") else 1.0
    body = body[1:].lstrip() if body[:1] in ("+", "-") else body
    if match := _FRACTION.match(body):
        value = _fraction(match, text, fractions or _VULGAR.search(text) is not None)
    elif match := _DECIMAL.match(body):
        value = float(_with_point(match[1].replace(" ", ""), text) + (match[2] or ""))
    else:
        raise InputError(f"{quoted(text)} does not start with a number.")
    if not math.isfinite(value) or value > 1e15 or 0 < value < 1e-15:
        raise InputError(f"{quoted(text)} is beyond any value that could be meant.")
    return sign * value + 0.0, body[match.end() :].strip()


def read_number(text: str, *, fractions: bool = True) -> float:
    """The number that is the whole text. Raises InputError if a unit or anything else follows."""
    value, rest = split_number(text, fractions=fractions)
    if rest:
        raise InputError(f"{quoted(text)} should be a plain number.")
    return value


def digits_of(text: str) -> str:
    """The digits and separators that the text starts with, if it is a decimal number."""
    body = plain_signs(text[:LONGEST_TEXT]).lstrip("+- ")
    match = _DECIMAL.match(body)
    return match[1] if match and not _DATE.match(body) else ""


def could_be_thousands(digits: str) -> bool:
    """Whether one separator stands where it may be a decimal mark or group thousands: 1,500."""
    return _GROUPED.fullmatch(digits) is not None


def _fraction(match: re.Match[str], text: str, allowed: bool) -> float:
    whole, top, bottom = (int(part or 0) for part in match.groups())
    if not allowed:
        raise InputError(
            f"{quoted(text)} is two values or a fraction, and only inches take fractions. "
            "Give one value, as a decimal."
        )
    if top >= bottom or bottom not in (2, 4, 8, 16, 32, 64) or top % 2 == 0:
        raise InputError(
            f"{quoted(text)} is not a proper fraction of an inch. Give one value; for one and a "
            "half write 1 1/2 or 1.5."
        )
    return whole + top / bottom


def _with_point(digits: str, text: str) -> str:
    """The digits with a point as their only separator."""
    if "," in digits and could_be_thousands(digits):
        raise InputError(
            f"{quoted(text)} could mean {digits.replace(',', '')} or "
            f"{float(digits.replace(',', '.')):g}. Write it without the comma."
        )
    if digits.count(",") + digits.count(".") <= 1:
        return digits.replace(",", ".")
    for group, mark in (",", "."), (".", ","):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d*)?", digits):
            return digits.replace(group, "").replace(mark, ".")
    raise InputError(f"{quoted(text)} is not a number: its commas and points make no sense.")
