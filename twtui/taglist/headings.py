"""What one heading means: its field, its unit, and whether it is a minimum, normal or maximum."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.text import folded, name_key
from twtui.units.kinds import KINDS

CASES = {
    "min": "min", "minimum": "min",
    "nor": "normal", "norm": "normal", "normal": "normal", "nominal": "normal",
    "max": "max", "maximum": "max",
}  # fmt: skip
CASE_FIELDS = ("temperature", "pressure", "velocity", "flow_rate", "density", "viscosity")
LONGEST_HEADING = 80

_CASE_WORDS = "|".join(CASES)
_CASE_IN_NAME = re.compile(rf"(?:\bat +)?\b({_CASE_WORDS})\b( +(?:flow|case)\b)?")
_CASE_AT_END = re.compile(rf"(?<=[\s\])(\[,-])({_CASE_WORDS})\.?[)\]]?$", re.IGNORECASE)
_BREAKS = re.compile(r"[\s_,/:]+|(?=[\[(°º])")
_SYMBOL = re.compile(r"^\s*\([A-Za-z]\w?\)")
_ABSOLUTE = ("a", "abs", "absolute")


@dataclass(frozen=True, slots=True)
class Meaning:
    """`absolute` marks a pressure heading that says so while its unit stands elsewhere."""

    field: str
    unit: str = ""
    case: str = ""
    absolute: bool = False


def _any_order(text: str) -> str:
    return " ".join(sorted(re.findall(r"[^\W_]+", folded(text))))


def _known_headings() -> dict[str, str]:
    known: dict[str, str] = {}
    for names in ((n, FIELDS[n].label, *FIELDS[n].headings) for n in COLUMNS):
        for text in names:
            known |= {name_key(text): names[0], _any_order(text): names[0]}
    return known


_KNOWN = _known_headings()


def unit_in(text: str) -> str:
    """The unit in a heading's tail or a units row: `[mm]`, `(°F)`, `in bar`."""
    text = text.strip(" ,/:_\t\r\n")
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return re.sub(r"(?i)^in[\s_]+(?=\S)", "", text)


def is_unit(text: str) -> bool:
    return any(kind.unit(text) for kind in KINDS.values())


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Meaning | None:
    """The meaning of a heading, if the product knows it.

    >>> read_heading("Velocity @ Max Flow (ft/s)")
    Meaning(field='velocity', unit='ft/s', case='max', absolute=False)
    """
    if len(heading) > LONGEST_HEADING:
        return None
    heading = " ".join(heading.split())
    cuts = sorted(
        {len(heading), *(match.start() for match in _BREAKS.finditer(heading))}, reverse=True
    )
    for cut in cuts:
        name = heading[:cut]
        named = (
            _named(name)
            if name.count("(") + name.count("[") == name.count(")") + name.count("]")
            else None
        )
        if named and (meaning := _with_tail(named, heading[cut:])):
            return meaning
    if (last := _CASE_AT_END.search(heading)) and (
        meaning := read_heading(heading[: last.start()].rstrip(" ([,-@"))
    ):
        return (
            replace(meaning, case=CASES[last[1].lower()]) if meaning.field in CASE_FIELDS else None
        )
    return None


def split_symbol(heading: str) -> tuple[str, str]:
    """A bare letter and any unit after it: `T [°C]`."""
    match = re.fullmatch(
        r"\s*([^\W\d_]{1,3}\d?)(?:[\s_,/]+(.*)|([\[(].*))?", heading[:LONGEST_HEADING], re.DOTALL
    )
    return (match[1].casefold(), unit_in(match[2] or match[3] or "")) if match else ("", "")


def _field(name: str) -> str | None:
    return _KNOWN.get(name_key(name)) or _KNOWN.get(_any_order(name))


def _named(name: str) -> Meaning | None:
    if field := _field(name):
        return Meaning(field)
    words = folded(name).replace("_", " ")
    if case := _CASE_IN_NAME.search(words):
        before, after = words[: case.start()], words[case.end() :]
        field = _field(f"{before} {after}") or _field(f"{before} {case[2] or ''} {after}")
        if field in CASE_FIELDS:
            return Meaning(field, case=CASES[case[1]])
    return None


def _with_tail(meaning: Meaning, tail: str) -> Meaning | None:
    """The meaning with the tail's unit. A tail that is no unit or symbol may change the meaning."""
    kind, unit = KINDS.get(FIELDS[meaning.field].kind), unit_in(tail)
    if not unit:
        return meaning
    if kind and kind.unit(unit):
        return replace(meaning, unit=unit)
    if FIELDS[meaning.field].kind == "pressure" and name_key(unit) in (*_ABSOLUTE, "g", "gauge"):
        return replace(meaning, absolute=name_key(unit) in _ABSOLUTE)
    if symbol := _SYMBOL.match(tail):
        absolute = FIELDS[meaning.field].kind == "pressure" and name_key(symbol[0]) == "a"
        return _with_tail(replace(meaning, absolute=absolute), tail[symbol.end() :])
    # A wrong unit is kept, so that each value gets a message instead of counting as Unknown.
    if kind and (re.fullmatch(r"\s*\[[^\[\]]*\]", tail) or (len(unit) > 1 and is_unit(unit))):
        return None if _CASE_AT_END.search(tail) else replace(meaning, unit=unit)
    return None
