"""The words of a heading, and the names that they may spell. vocabulary.toml has the data."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from importlib.resources import files
from itertools import product

from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.text import words_of

Words = frozenset[str]
_DATA = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))
_LONGEST_COMPOUND = 48
# German joins words with these letters.
_JOINTS = ("", "s", "n", "en")


def _plain(word: str) -> str:
    """The word with ae, oe and ue as one letter, as ä is written ae as often as not."""
    return re.sub("([aou])e", r"\1", word)


_MEANS = {
    _plain(other): tuple(word.split())
    for word, others in _DATA["words"].items()
    for other in others.split()
}
_PHRASES = re.compile(rf"\b(?:{'|'.join(_DATA['phrases'])})\b")


def _tokens(text: str) -> list[str]:
    """The text's words as typed, with each listed phrase as the words that it stands for."""
    spaced = " ".join(words_of(text.replace("@", " at ").replace("⌀", " ø ").replace("∅", " ø ")))
    return _PHRASES.sub(lambda match: _DATA["phrases"][match[0]], spaced).split()


def _spelt(text: str) -> Words:
    """The English words that the text's words stand for."""
    return frozenset(word for token in _tokens(text) for word in _MEANS.get(_plain(token), [token]))


def _names(patterns: Iterable[str]) -> list[Words]:
    """Every set of words that the patterns allow."""

    def choices(pattern: str) -> Iterator[list[str]]:
        for part in pattern.split():
            words = part.rstrip("?").split("|")
            yield [*words, ""] if part.endswith("?") else words

    return [_spelt(" ".join(each)) for pattern in patterns for each in product(*choices(pattern))]


def _by_name(table: dict[str, list[str]]) -> dict[Words, str]:
    return {name: field for field, patterns in table.items() for name in _names(patterns)}


FILLERS, NEUTRAL, FOREIGN, STATE = (
    _spelt(_DATA[name]) for name in ("fillers", "neutral", "foreign", "state")
)
CASE_WORDS = {word: case for case, words in _DATA["cases"].items() for word in words.split()}
NAMES = _by_name(_DATA["names"]) | {
    _spelt(text): name
    for name in COLUMNS
    if not FIELDS[name].carried
    for text in (name, FIELDS[name].label)
}
NAMES_BY_UNIT, UNSHIELDED_NAMES = _by_name(_DATA["by_unit"]), _by_name(_DATA["unshielded"])
KNOWN = frozenset().union(
    FILLERS, NEUTRAL, FOREIGN, CASE_WORDS, *NAMES, *UNSHIELDED_NAMES, *_MEANS.values()
)
_PIECES: dict[str, tuple[str, ...]] = {_plain(word): (word,) for word in KNOWN}
_PIECES |= _MEANS | {word: (word,) for word in _DATA["phrases"].values() if word not in _MEANS}


@lru_cache(maxsize=8192)
def words_in(text: str) -> tuple[str, ...]:
    """The words in order, with abbreviations spelt out, in English, and compounds taken apart.

    >>> words_in("Des. Press."), words_in("Strömungsgeschwindigkeit")
    (('design', 'pressure'), ('flow', 'velocity'))
    """
    return tuple(word for token in _tokens(text) for word in _compound(_plain(token)) or [token])


@lru_cache(maxsize=8192)
def _compound(token: str) -> tuple[str, ...]:
    """The known words that the whole token is made of; nothing if it is not."""
    if token in _PIECES:
        return _PIECES[token]
    for cut in range(min(len(token), _LONGEST_COMPOUND) - 1, 0, -1):
        if first := _PIECES.get(token[:cut]):
            for joint in _JOINTS:
                rest = token[cut:].removeprefix(joint)
                if len(token) <= _LONGEST_COMPOUND and len(rest) > 1 and (more := _compound(rest)):
                    return first + more
    return ()
