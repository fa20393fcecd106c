"""Text as terms: the English words that its words stand for, whatever their language."""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from twtui.model.text import words_of

Terms = frozenset[str]

_LONGEST_TEXT, _LONGEST_COMPOUND = 200, 48
# German and Dutch join words with these letters.
_JOINTS = ("", "s", "n", "en", "e", "es")
# A word is taken for a listed one if they share this much of their letter triples.
_ALIKE = 0.68
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{3})(?=[A-Z]{2})")
_SIGNS = str.maketrans({"⌀": " ø ", "∅": " ø ", "Ø": " ø ", "ø": " ø ", "Φ": " ø ", "#": " no "})
_NUMBER_SIGN = re.compile(r"\bn ?\.? ?[°º]", re.IGNORECASE)


@dataclass(frozen=True)
class Dictionary:
    """The contents of terms.toml, whose comments explain the sets.

    `means` has the terms of each listed word, and of each other word of the lexicon's headings.
    """

    means: dict[str, tuple[str, ...]]
    phrases: dict[str, str]
    any_phrase: re.Pattern[str]
    weak: Terms
    foreign: Terms
    bearing: Terms


def data_file(name: str) -> dict[str, Any]:
    """One of the lexicon's TOML files."""
    return tomllib.loads(files(__package__).joinpath(name).read_text("utf-8"))


@cache
def dictionary() -> Dictionary:
    """The words and their terms. They are loaded only for a sheet that needs them."""
    data = data_file("terms.toml")
    means: dict[str, tuple[str, ...]] = {_plain(word): () for word in data["idle"].split()}
    for terms, words in data["words"].items():
        for word in (*words.split(), *([] if " " in terms else [terms])):
            means[_plain(words_of(word)[0])] = tuple(terms.split())
    longest_first = sorted(data["phrases"], key=len, reverse=True)
    return Dictionary(
        means,
        data["phrases"],
        re.compile(rf"\b(?:{'|'.join(longest_first)})\b"),
        *(frozenset(data[name].split()) for name in ("weak", "foreign", "bearing")),
    )


@lru_cache(maxsize=16384)
def terms_in(text: str) -> tuple[str, ...]:
    """The terms of the text, in order. A word that is not listed stands for itself.

    >>> terms_in("Pression de calcul"), terms_in("Ontwerpdruk"), terms_in("PD_DESIGN_PRESS_MAX")
    (('pressure', 'design'), ('design', 'pressure'), ('design', 'pressure', 'max'))
    """
    known = dictionary()
    spaced = _NUMBER_SIGN.sub(" no ", _CAMEL.sub(" ", text[:_LONGEST_TEXT])).translate(_SIGNS)
    words = known.any_phrase.sub(lambda found: known.phrases[found[0]], " ".join(words_of(spaced)))
    # `Des.` is design, but the French and German `des` is idle.
    words = re.sub(r"^des\b|\bdes$|\bdes(?= (?:p|t|pr|press?|temp)\b)", "design", words)
    # At the end, `Da`, `De` and `Di` are diameters, and no articles.
    words = re.sub(r"\bdi$", "id", re.sub(r"\bd[ae]$", "od", words))
    return tuple(term for word in words.split() for term in _terms_of(word))


@lru_cache(maxsize=8192)
def nearest_terms(word: str, others: Terms) -> tuple[str, ...]:
    """What a word that is not listed is most likely meant for; itself if nothing is near.

    `others` are further words that stand for themselves. The word may be misspelt, cut short, or
    a compound of which only a part is listed.

    >>> nearest_terms("presure", frozenset()), nearest_terms("insert", frozenset(["x"]))
    (('pressure',), ('insert',))
    """
    means = dictionary().means
    if word in others or word in means or len(word) < 4 or not word.isalpha():
        return (word,)
    triples, index = _triples(word), _by_triple(others)
    shared = Counter(other for triple in triples for other in index.get(triple, ()))

    def likeness(other: str) -> float:
        alike = 2 * shared[other] / (len(triples) + len(_triples(other)))
        return max(alike, _ALIKE) if other.startswith(word) else alike

    best = max(sorted(shared), key=likeness, default="")
    if best and likeness(best) >= _ALIKE:
        return means.get(best, (best,))
    # The last part of a compound says what it is; else the first may say something.
    for cut in range(3, len(word) - 3):
        if word[cut:] in others or (len(word) - cut > 4 and _compound(word[cut:])):
            return (*_terms_of(word[:cut].removesuffix("s")), *_terms_of(word[cut:]))
    for cut in range(len(word) - 2, 3, -1):
        if word[:cut] in others and (rest := means.get(word[cut:])):
            return (word[:cut], *rest)
    return (word,)


def _plain(word: str) -> str:
    """The word with ä, ö and ü as one letter, however they were written."""
    return re.sub("([aou])e", r"\1", word) if len(word) > 4 else word


def _terms_of(word: str) -> tuple[str, ...]:
    means, plain = dictionary().means, _plain(word)
    if plain in means:
        return means[plain]
    if len(plain) > 4 and plain.endswith("s") and means.get(plain[:-1]):
        return means[plain[:-1]]
    return _compound(plain) or (word,)


@lru_cache(maxsize=8192)
def _compound(word: str) -> tuple[str, ...]:
    """The terms of the listed words that the whole word is made of; nothing if it is not."""
    means = dictionary().means
    if word in means or len(word) > _LONGEST_COMPOUND:
        return means.get(word, ())
    for cut in range(len(word) - 3, 2, -1):
        if first := means.get(word[:cut]):
            for joint in (each for each in _JOINTS if word.startswith(each, cut)):
                rest = word[cut + len(joint) :]
                if len(rest) > 2 and (
                    (more := _compound(rest)) or (len(rest) > 4 and rest in means)
                ):
                    return first + more
    return ()


def _triples(word: str) -> set[str]:
    padded = f"  {word} "
    return {padded[n : n + 3] for n in range(len(padded) - 2)}


@cache
def _by_triple(others: Terms) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for word in {*(word for word, terms in dictionary().means.items() if terms), *others}:
        if len(word) > 3:
            for triple in _triples(word):
                index.setdefault(triple, []).append(word)
    return index
