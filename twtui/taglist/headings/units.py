"""What a heading says of its numbers: their unit, a factor on them, and their basis."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from twtui.taglist.headings.meanings import LONGEST_HEADING, unit_splits
from twtui.units.kinds import KINDS

# The kinds of quantity that can bear on a well.
BEARING_KINDS = ("pressure", "temperature", "velocity", "flow", "density", "viscosity", "length")

_POWERS = {"³": 1e3, "⁶": 1e6, "3": 1e3, "6": 1e6}
_FACTOR = re.compile(
    r"(?:(?:(?<![^\W\d_])x|[×*·])\s?|(?<![\w.,]))"
    r"(?:(?P<plain>1(?:[ .,']?000){1,2}|(?<=[x×*])10{1,2}|(?<=[x×*] )10{1,2})(?![\d.,]\d|\d)"
    r"|(?:10\s?\^\s?|1e\+?0?|10(?=[³⁶]))(?P<power>[36³⁶]))"
    r"|(?P<thousands>'000s?|\b(?:in )?(?:thousands?|tausend|tsd|milliers|miles|migliaia)\b)"
    r"|(?P<millions>\b(?:in )?(?:millions?|mio|millones|milioni)\b)",
    re.IGNORECASE,
)
# Before a flow's unit, M is a thousand and MM a million.
_PREFIX = re.compile(r"(?<![^\s,(\[])(?P<prefix>MM|M|[kK]) (?P<unit>[^\s)\]]+)")
_STANDARD = re.compile(
    r"\bi\. ?N\b|\b(?:NTP|STP|CNTP|std|standard|estándar|padrão)\b"
    r"|\bnorm(?:dichte|vol|zustand)|\bnormaux\b"
    r"|(?:@|\bat|\bbei|\bà|\ba) ?(?:0|15|15[.,]6|20) ?(?:°|º|deg)? ?C"
    r"|(?:@|\bat) ?60 ?(?:°|deg)? ?F",
    re.IGNORECASE,
)
_MAYBE_STANDARD = re.compile(
    r"normal cond|conditions normales|condiciones normales|condizioni normali|condições normais"
    r"|normale? ?(?:bedingungen|condities)|(?<!/)(?<!/ )\bnorm\b(?!\.| ?/)",
    re.IGNORECASE,
)
_OF_A_TEMPERATURE = re.compile(r"(?i)temp|(?<![^\W_])[od]?t(?![^\W_])|range|amb|runs at|mdmt")
# Units of time, power, electricity, content, money and the like. No bearing value has one.
_OTHER_UNIT = re.compile(
    r"[ _(\[](?:[kMm]?W(?:t|th|h)?|[hH][pP]|Gcal/h|rpm|k?Hz|dB\(?A\)?|V(?:cc|dc|ac|DC|AC)|mA|[nµu]F"
    r"|AWG|mm[²2]|N[. ]?m|kg|J|pp[mb]|mg/(?:[lL]|kg|N?m[³3])|[µu]S/cm|[kM](?:J|Wh)/\S+|W/m\S*"
    r"|EUR|USD|GBP|CAD|AUD|[€£$]|(?i:ohms?|sec|seg|hrs|hours|days|wks?|weeks?|months|yrs|years|stunden|tage|wochen"
    r"|monate|jahre|heures|jours|semaines|mois|ans|horas|d[ií]as|semanas|meses|a[ñn]os|giorni"
    r"|settimane|mesi|anni|uren|dagen|weken|maanden|jaar))[.)\]]*$"
)


@dataclass(frozen=True, slots=True)
class Marks:
    """A heading's factor, and whether it is, or may be, for standard conditions."""

    factor: float = 1.0
    standard: bool = False
    maybe_standard: bool = False


class Unscaled(NamedTuple):
    """A heading's `text` less any factor on its numbers, and that `factor`."""

    text: str
    factor: float


class NameAndUnit(NamedTuple):
    """A heading's `name`, and its `unit` if it has one of a bearing kind."""

    name: str
    unit: str


@lru_cache(maxsize=4096)
def kinds_of(unit: str) -> frozenset[str]:
    """The bearing kinds of quantity that have this unit. `P` is no poise, nor `of` °F."""
    if unit in ("P", "of"):
        return frozenset()
    return frozenset(kind for kind in BEARING_KINDS if KINDS[kind].unit(unit))


@lru_cache(maxsize=4096)
def without_factor(heading: str) -> Unscaled:
    """The heading less any factor, and the factor.

    >>> without_factor("Flow x1000 [kg/h]"), without_factor("Flow [10³ kg/h]").factor
    (Unscaled(text='Flow  [kg/h]', factor=1000.0), 1000.0)
    """
    heading = heading[:LONGEST_HEADING]
    if found := _FACTOR.search(heading):
        factor = 1e3 if found["thousands"] else 1e6
        if found["plain"]:
            factor = float(re.sub(r"\D", "", found["plain"]))
        elif found["power"]:
            factor = _POWERS[found["power"]]
        return Unscaled(heading[: found.start()] + heading[found.end() :], factor)
    for found in _PREFIX.finditer(heading):
        if KINDS["flow"].unit(found["unit"]) and not KINDS["flow"].unit(found[0]):
            rest = heading[: found.start()] + heading[found.start("unit") :]
            return Unscaled(rest, 1e6 if found["prefix"] == "MM" else 1e3)
    return Unscaled(heading, 1.0)


def marks_of(*texts: str) -> Marks:
    """The marks in the headings and the unit that stand over a column."""
    whole = " ".join(texts)
    return Marks(
        max((without_factor(text).factor for text in texts), default=1.0),
        _STANDARD.search(whole) is not None,
        _MAYBE_STANDARD.search(whole) is not None,
    )


@lru_cache(maxsize=4096)
def name_and_unit(heading: str) -> NameAndUnit:
    """The heading less its unit and factor, and the unit, if it has one of a bearing kind.

    >>> [tuple(name_and_unit(text)) for text in ("Bar dia. (mm)", "T_K", "Cp/Cv")]
    [('Bar dia.', 'mm'), ('T', 'K'), ('Cp/Cv', '')]
    """
    heading = without_factor(heading).text.strip()
    found = _plain_unit(heading) or _database_unit(heading) or _unit_before_words(heading)
    return found or NameAndUnit(heading, "")


def _plain_unit(heading: str) -> NameAndUnit | None:
    """The heading split at a unit that is written as usual."""
    # The `x` lets a unit stand first in the heading.
    splits = [NameAndUnit(name[1:].strip(" ,"), unit) for name, unit in unit_splits(f"x {heading}")]
    # A unit in brackets at the end wins over a word that is one too, as in `Meter run ID (mm)`.
    splits.sort(key=lambda each: not heading.endswith((f"({each.unit})", f"[{each.unit}]")))
    for name, unit in splits:
        if kinds_of(unit) and _stands_as_a_unit(unit, name, heading):
            return NameAndUnit(re.sub(r"\(\s*\)|\[\s*\]", "", name).strip(), unit)
    return None


def _stands_as_a_unit(unit: str, name: str, heading: str) -> bool:
    """Whether what is spelt like a unit is one here, and no word or symbol of the `name`."""
    # A lone letter is a unit only after a temperature: `Length F` has a symbol.
    is_letter = len(unit) == 1 and unit.isalpha() and unit != "m"
    if is_letter and not _OF_A_TEMPERATURE.search(name):
        return False
    bracketed = re.search(rf"[\[(] ?(?:in |en )?{re.escape(unit)}(?: ?[\])]|[ ,;])", heading)
    if bracketed and (unit != "in" or "in " not in bracketed[0]):
        return True
    last = re.search(rf"{re.escape(unit)}\.?(?: +(?:min|max|nor)\w*\.?)?$", heading, re.I)
    return bool(last) or len(unit) > 3


def _database_unit(heading: str) -> NameAndUnit | None:
    """The heading split at a unit with no slash, as in `DENSITY_KGM3` or `VEL_M_S`."""
    for ending in (r"[^\W_]+_[^\W_]+", r"[^\W_]{2,8}"):
        found = re.search(rf"_({ending})$", heading)
        if found and found[1].upper() != "INS" and (unit := _with_slash(found[1])):
            return NameAndUnit(heading[: found.start()], unit)
    return None


def _unit_before_words(heading: str) -> NameAndUnit | None:
    """The heading split at a unit that words follow in its brackets, as in `(m³/h actual)`."""
    for found in re.finditer(r"(?<=[\[(])[^\s,;\[\]()]+(?=[ ,;])", heading):
        if len(found[0]) > 2 and kinds_of(found[0]):
            return NameAndUnit(heading[: found.start()] + heading[found.end() :], found[0])
    return None


def _with_slash(letters: str) -> str:
    """The unit that the letters spell once a slash is put among them; else nothing."""
    cuts = range(1, len(letters))
    spelt = (
        [letters.replace("_", "/")]
        if "_" in letters
        else [f"{letters[:n]}/{letters[n:]}" for n in cuts]
    )
    return next((unit for unit in spelt if kinds_of(unit)), "")


def strange_unit(heading: str) -> str:
    """What stands in brackets at the end of a heading, if it looks like an unknown unit."""
    found = re.search(r"[\[(]([^\[\]()]{2,15})[\])]\s*$", heading)
    looks_so = found and ("/" in found[1] or heading.endswith("]") or found[1].isupper())
    return found[1] if found and looks_so and len(found[1]) > 2 else ""


def ends_in_other_unit(heading: str) -> bool:
    """Whether the heading ends in a unit that no bearing value has, as `Heat duty kW` does."""
    return _OTHER_UNIT.search(heading) is not None
