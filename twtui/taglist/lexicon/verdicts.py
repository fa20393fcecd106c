"""A cell as another calculation's verdict on a well."""

import re
from functools import cache, lru_cache

from twtui.model.text import words_of
from twtui.taglist.lexicon.terms import data_file

_LONGEST = 120
# What follows one of these only explains the verdict: `FAIL - resonance`, `OK (r < 0.4)`.
_REASON = re.compile(r" [-–] |[(,;]| (?:per|to|acc|according|nach|selon|según|secondo|volgens)\b")


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(" ".join(words_of(each)) for each in _words()[name].split(","))


@cache
def _words() -> dict[str, str]:
    return data_file("verdicts.toml")


@lru_cache(maxsize=1024)
def read_verdict(cell: str, heading: str = "") -> bool | None:
    """Whether the cell says that the well passes; None if it is no verdict.

    >>> [read_verdict(cell) for cell in ("✓", "NOT OK", "voldoet niet", "Not required", "yes")]
    [True, False, False, None, None]
    >>> read_verdict("yes", "Acceptable?"), read_verdict("The well is acceptable (r < 0.4)")
    (True, True)
    """
    words = words_of(_REASON.split(cell[:_LONGEST])[0])
    if not words:
        signs = set(cell) - {" ", "\ufe0f"}
        if signs and signs <= set(_words()["ticks"]):
            return True
        return False if signs and signs <= set(_words()["crosses"]) else None
    whole = " ".join(words)
    if whole in _listed("yes") | _listed("no"):
        asks = not _listed("asking").isdisjoint(words_of(heading))
        return whole in _listed("yes") if asks else None
    negations = _listed("negations")
    rest = " ".join(word for word in words if word not in negations | _listed("idle"))
    if whole in _listed("passes") or whole in _listed("fails"):
        return whole in _listed("passes")
    if rest in _listed("passes") or rest in _listed("fails"):
        passes = rest in _listed("passes")
        return passes if negations.isdisjoint(words) else not passes
    return None
