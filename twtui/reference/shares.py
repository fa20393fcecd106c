"""Shares as sheets write them: `20 %`, `30-32 wt%`, `< 5 ppm`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.reference.records.clauses import Span

UNKNOWN_SHARE: Span = (0.0, 100.0)
_NUMBER = r"\d+(?:,\d{3}(?= ?ppm)|[.,]\d+)?|\.\d+"
_BASIS = r"(?:wt|weight|mass|mole?|vol|gew|ma|w/w|v/v|m/m|[wvm])"
_SHARE = re.compile(
    rf"(?P<bound>[<>≤≥]=? ?|\bup to |\bmax\.? ?|\bmin\.? ?)?(?<![\d.])"
    rf"(?:(?<![^\W\d_])(?P<low>{_NUMBER}) ?%? ?(?:-|–|to|bis|à|\.\.+|…|/) ?)?"
    # The digit that ends a formula is no part of the share that follows it.
    rf"(?:(?<![^\W\d_])|(?<=hcl)|(?<=aoh)|(?<=koh)|(?<=h2s))(?P<high>{_NUMBER}) ?"
    rf"(?:{_BASIS}\.?[ -]?)?(?P<unit>%|percent\b|pct\b|pp[mb][vw]?\b|mg/(?:l|kg)\b)"
    rf"(?:ige?[rs]?\b| ?{_BASIS}\b)?",
    re.IGNORECASE,
)
_BARE = re.compile(rf"(?<![\w.-])(?:{_NUMBER})(?![\w%-])")
_PERCENT_OF = {"ppm": 1e-4, "mg/": 1e-4, "ppb": 1e-7}
_NONE = re.compile(r"(?i)0+(?:[.,]0+)?|nil|none|no|nein|non|n[ãa]o|geen|keine?")


@dataclass(frozen=True, slots=True)
class ShareRange:
    """The least and the most [%] that a figure allows, and its place in the text."""

    percent: Span
    start: int
    end: int


def shares_in(text: str) -> list[ShareRange]:
    """The shares in a name. Bare numbers count if they add up to a whole, as a composition's do.

    >>> [[each.percent for each in shares_in(t)] for t in ("HCl 30-32 %", "N2 79, O2 21", "R 22")]
    [[(30.0, 32.0)], [(79.0, 79.0), (21.0, 21.0)], []]
    """
    return list(_marked(text)) or _bare(text)


def read_share(text: str) -> Span:
    """The share [%] that is all of a cell. Raises InputError."""
    text = text.strip()
    if _NONE.fullmatch(text):
        return 0.0, 0.0
    found = list(_marked(text[:120]))
    if len(found) != 1 or text[: found[0].start].strip("~≈ ") or text[found[0].end :]:
        raise InputError(f"{quoted(text)} is not a share, such as 20 % or 150 ppm.")
    return found[0].percent


def _marked(text: str) -> Iterator[ShareRange]:
    for found in _SHARE.finditer(text):
        factor = _PERCENT_OF.get(found["unit"].lower()[:3], 1.0)
        ends = [_number(each, factor) * factor for each in (found["low"], found["high"]) if each]
        least, most, bound = min(ends), max(ends), (found["bound"] or "").lower()
        if bound.startswith((">", "≥", "min")):
            most = max(most, 100.0)
        elif bound:
            least = 0.0
        if most <= 100:
            yield ShareRange((least, most), *found.span())


def _number(text: str, factor: float = 1.0) -> float:
    """The number in the text, for a unit that is `factor` of a per cent."""
    # In parts per million, 5,000 is five thousand.
    is_grouped = factor < 1 and re.fullmatch(r"[1-9]\d*[.,]\d{3}", text)
    return float(re.sub(r"[.,]", "", text) if is_grouped else text.replace(",", "."))


def _bare(text: str) -> list[ShareRange]:
    found = [(_number(each[0]), each.span()) for each in _BARE.finditer(text)]
    total = sum(number for number, _ in found)
    whole = next((each for each in (100, 1) if abs(total - each) <= 0.02 * each), None)
    if whole is None or len(found) < 2:
        return []
    return [ShareRange((number * 100 / whole,) * 2, *place) for number, place in found]
