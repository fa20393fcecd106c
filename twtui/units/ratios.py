"""A fluid's gravity, molecular weight and compressibility: numbers that need no unit."""

import re
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted
from twtui.units.numbers import split_number


@dataclass(frozen=True, slots=True)
class _Ratio:
    """What the number is, its range, and a regular expression for what may follow it."""

    noun: str
    least: float
    most: float
    ending: str


# A gravity is taken as perhaps that at 15 °C anyway, so saying so changes nothing.
_AT_STANDARD = r"(?:\(?(?:@|at|a|à|bei|bij)(?:15(?:[.,][56]6?)?[°º]?c|60[°º]?f)\)?)?"
_RATIOS = {
    "specific_gravity": _Ratio("specific gravity", 1e-5, 25, rf"(?:s\.?g\.?|-)?{_AT_STANDARD}"),
    "api_gravity": _Ratio("API gravity", -20, 350, rf"(?:[°º]|deg\.?)?(?:api)?{_AT_STANDARD}"),
    "molecular_weight": _Ratio(
        "molecular weight",
        1,
        1e5,
        r"(?:g/g?-?mole?|kg/(?:k|kg-?)mole?|lbm?/lb[-.]?mole?|da|amu|-)?",
    ),
    "compressibility": _Ratio("compressibility", 1e-6, 10, "-?"),
}


def read_ratio(name: str, text: str) -> float:
    """The number for this field. None of them runs to thousands, so a comma is a decimal mark.

    >>> read_ratio("specific_gravity", "1,025"), read_ratio("molecular_weight", "18.2 kg/kmol")
    (1.025, 18.2)
    """
    ratio = _RATIOS[name]
    number, rest = split_number(re.sub(r"^(\s*\d+),(?=\d)", r"\1.", text), fractions=False)
    if not re.fullmatch(ratio.ending, "".join(rest.lower().split())):
        raise InputError(f"in {quoted(text)}, {quoted(rest)} is not understood. Give one number.")
    if not ratio.least <= number <= ratio.most:
        raise InputError(f"{quoted(text)} is no {ratio.noun} that a fluid has.")
    return number
