"""The words of a fluid's name in seven languages, and what they say of its phase."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from twtui.model.text import folded, keys_in, words_of
from twtui.reference.phrases import phrases_in, replaced

_LONGEST = 120
_MIXTURE = re.compile(r"[/+&]|\b(?:and|or|und|oder|et|ou|y|e|en)\b")
_CONDENSATE = re.compile(r"[ck]ondensa")
# Above these temperatures [K], a light liquid, or one that is mostly water, may be a vapour.
_BOILS_ABOVE = {"light_liquids": 333.15, "watery_liquids": 473.15, "heavy_liquids": 673.15}


def in_english(text: str) -> str | None:
    """The name in the words of fluid_names.toml; None if it is a mixture, or has none to change.

    >>> in_english("Vapeur surchauffée BP"), in_english("acqua alimento")
    ('steam superheated', 'water')
    """
    if len(text) > _LONGEST or is_mixture(text):
        return None
    english = replaced(text, _translations())
    if english == " ".join(text.split()):
        return None
    # In the Romance languages, a vapour that is of nothing else is steam.
    others = set(words_of(english)) - keys_in(_words()["beside_steam"])
    is_foreign = "vapour" in words_of(english) or keys_in(_words()["iberian"]) & {*words_of(text)}
    if others and others <= {"vapour", "vapor"} and is_foreign and "vapour" not in words_of(text):
        return re.sub(r"(?i)\bvapou?r\b", "steam", english)
    return english


def is_mixture(text: str) -> bool:
    """Whether the name joins two things."""
    return _MIXTURE.search(folded(text[:_LONGEST])) is not None


def is_steam_and_condensate(text: str) -> bool:
    """Whether the name is `Steam/Condensate`, in any of the languages. `Steam condensate` is not.

    >>> [is_steam_and_condensate(t) for t in ("LP steam / condensate", "Steam condensate")]
    [True, False]
    """
    name = folded(text[:_LONGEST])
    named = _halves(name) if _CONDENSATE.search(name) else set()
    # English "vapor/condensate" may be any fluid's; "vapor/condensado" is water's.
    steam = {"steam", "vapor"} if "condensado" in name else {"steam"}
    return "condensate" in named and bool(named & steam)


def is_water_and_vapour(text: str) -> bool:
    """Whether the name is `Wasser/Dampf`, which but for its slash is water vapour."""
    named = _halves(folded(text[:_LONGEST]))
    return "water" in named and bool(named & {"steam", "vapour", "vapor"})


def _halves(name: str) -> set[str]:
    """In English, the two things that the name joins; nothing, if it is not of two."""
    if len(halves := _MIXTURE.split(name)) != 2:
        return set()
    idle = keys_in(_words()["beside_steam"])
    english = [in_english(half) or half for half in halves]
    return {" ".join(word for word in words_of(each) if word not in idle) for each in english}


def phase_by_name(text: str, temperature: float | None) -> str | None:
    """The phase that an unlisted fluid of this name is in at this temperature [K], if it is plain.

    >>> [phase_by_name(name, 300) for name in ("Fuel gas", "Gas oil", "Rauchgas", "Product")]
    ['gas', 'liquid', 'gas', None]
    """
    found = phrases_in(text[:_LONGEST], _phases())
    kinds = {each.meaning or _by_ending(each.key) for each in found} - {None}
    if not kinds or (is_mixture(text) and len(kinds) > 1):
        return None
    if "vapours" in kinds or kinds == {"gases"}:
        return "gas"
    limits = (_BOILS_ABOVE.get(kind or "", 0.0) for kind in kinds)
    return "liquid" if temperature is not None and temperature <= min(limits) else None


def listed_words(name: str) -> frozenset[str]:
    """One of the word lists of fluid_words.toml."""
    return keys_in(_words()[name])


def _by_ending(word: str) -> str | None:
    """The kind of fluid that the word's ending names, if any."""
    # German and Dutch join words, and the last one says what the thing is.
    endings: dict[str, list[str]] = _words()["endings"]
    return next((kind for kind, ends in endings.items() if word.endswith(tuple(ends))), None)


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("fluid_words.toml").read_text("utf-8"))


@cache
def _translations() -> dict[str, str]:
    english = {"": _words()["idle"]} | _words()["english"]
    return {key: word for word, phrases in english.items() for key in keys_in(phrases)}


@cache
def _phases() -> dict[str, str]:
    return {key: kind for kind, phrases in _words()["phases"].items() for key in keys_in(phrases)}
