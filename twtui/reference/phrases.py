"""Finding known phrases in a text, whatever their case, accents, spaces and hyphens."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from twtui.model.text import name_key

Meant = TypeVar("Meant")

_MOST_WORDS = 7
_WORD = re.compile(r"\d+(?:[.,]\d+)+|(?:[^\W_]|[\u0300-\u036f])+")
_BREAK = re.compile(r"[,;|]")


@dataclass(frozen=True, slots=True)
class Found(Generic[Meant]):
    """A known phrase with its `meaning`, or a word that has none, and its place in the text."""

    key: str
    meaning: Meant | None
    start: int
    end: int


def phrases_in(text: str, known: Mapping[str, Meant]) -> Iterator[Found[Meant]]:
    """Each phrase or word in turn. The longest phrase wins, and none runs across a comma.

    >>> [(each.key, each.meaning) for each in phrases_in("Bar-stock well", {"barstock": 1})]
    [('barstock', 1), ('well', None)]
    """
    words = list(_WORD.finditer(text))
    first = 0
    while first < len(words):
        start, key, last = words[first].start(), "", first
        found: Found[Meant] = Found(name_key(words[first][0]), None, start, words[first].end())
        for n in range(first, min(first + _MOST_WORDS, len(words))):
            if n > first and _BREAK.search(text, words[n - 1].end(), words[n].start()):
                break
            key += name_key(words[n][0])
            if key in known:
                found, last = Found(key, known[key], start, words[n].end()), n
        yield found
        first = last + 1


def replaced(text: str, known: Mapping[str, str]) -> str:
    """The text with each known phrase replaced by its meaning.

    >>> replaced("Acier inox 316L", {"acierinox": "SS"})
    'SS 316L'
    """
    for each in reversed(list(phrases_in(text, known))):
        if each.meaning is not None:
            text = f"{text[: each.start]} {each.meaning} {text[each.end :]}"
    return " ".join(text.split())
