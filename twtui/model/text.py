"""Users' text: keeping it harmless, comparing it and suggesting near names."""

import difflib
import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files

_UNKNOWN = frozenset(
    {"", "?", "??", "???", "-", "--", "---", "–", "—", "/", "n/a", "tba", "tbd", "unknown"}
)
_NOT_APPLICABLE = re.compile(
    r"n ?[./]? ?a\.?|unbekannt|not applicable|not (known|given|available)|k\. ?a\."
    # Without its dots or its slash, ND is low pressure in German.
    r"|[ns] ?[./] ?d\.?|s ?[./] ?o\.?"
)
_PENDING = re.compile(
    r"t\.?b\.?[acd]\.?|(on )?hold|later|(by |per )?(vendor|supplier|mfr\.?|manufacturer)"
    r"( to (advise|confirm|specify))?|vta|vtc|to be (advised|confirmed|decided|determined)"
)
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@lru_cache(maxsize=8192)
def is_unknown(text: str) -> bool:
    """Whether the text is one of the ways of saying Unknown. `Na`, spelt just so, is sodium.

    >>> [is_unknown(text) for text in ("N.A.", "By vendor", "Na")]
    [True, True, False]
    """
    words = text.strip().casefold()
    if is_blank(text) or is_pending(text) or _is_listed(text, "not_given"):
        return True
    return text.strip() != "Na" and _NOT_APPLICABLE.fullmatch(words) is not None


def is_blank(text: str) -> bool:
    """Whether the text is empty or a mere placeholder, such as `?` or `TBA`, and so no name."""
    return text.strip().casefold() in _UNKNOWN


def is_pending(text: str) -> bool:
    """Whether the text says that a value is still to come."""
    return _PENDING.fullmatch(text.strip().casefold()) is not None or _is_listed(text, "pending")


def _is_listed(text: str, kind: str) -> bool:
    return text.lstrip()[:1].isalpha() and name_key(text[:60]) in _unknowns()[kind]


@cache
def _unknowns() -> dict[str, frozenset[str]]:
    lists = tomllib.loads(files(__package__).joinpath("unknowns.toml").read_text("utf-8"))
    return {kind: keys_in(phrases) for kind, phrases in lists.items()}


def column_letters(number: int) -> str:
    """A spreadsheet's name for a column, counted from 1.

    >>> column_letters(1), column_letters(28)
    ('A', 'AB')
    """
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


def printable(text: str) -> str:
    r"""The text on one line, with nothing in it that a terminal would obey.

    >>> printable("a\x1b[2J\nb")
    'a�[2J b'
    """
    return _CONTROLS.sub(lambda match: " " if match[0] in "\t\r\n" else "\ufffd", text)


def quoted(text: str, limit: int = 40) -> str:
    """The text as a message shows it: in quotes, printable, and cut at the limit."""
    return f"'{printable(text if len(text) <= limit else text[:limit] + '…')}'"


def folded(text: str) -> str:
    """The text for searching: no case, no accents.

    >>> folded("Müller")
    'muller'
    """
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def has_words(text: str, words: Iterable[str]) -> bool:
    """Whether the text holds every one of the words, which are already folded.

    >>> has_words("Müller GmbH", ["gmbh", "mull"])
    True
    """
    text = folded(text)
    return all(word in text for word in words)


def words_of(text: str) -> list[str]:
    """The folded words and numbers of the text."""
    return re.findall(r"[^\W_]+", folded(text))


@lru_cache(maxsize=8192)
def name_key(text: str) -> str:
    """A name with its case, spaces and punctuation set aside, so that `SS-316` finds `ss316`."""
    return re.sub(r"[\W_]+", "", folded(text))


@lru_cache(maxsize=256)
def keys_in(phrases: str) -> frozenset[str]:
    """The `name_key` of each phrase of a word list, in which commas separate them.

    >>> sorted(keys_in("à souder, weld-in"))
    ['asouder', 'weldin']
    """
    return frozenset(filter(None, map(name_key, phrases.split(","))))


def suggestion(text: str, names: Iterable[str]) -> str:
    """A sentence offering the nearest names, or some of them when none is near."""
    by_key = {name_key(name): name for name in names}
    near = difflib.get_close_matches(name_key(text[:60]), by_key, n=3, cutoff=0.5)
    if near:
        return f"Did you mean {listed([by_key[key] for key in near], 'or')}?"
    shown = list(by_key.values())
    return f"Choose from {', '.join(shown[:8])}{', …' if len(shown) > 8 else '.'}"


def listed(items: Iterable[str], word: str = "and") -> str:
    """Items as a sentence lists them.

    >>> listed(["a", "b", "c"], "or")
    'a, b or c'
    """
    *rest, last = items
    return f"{', '.join(rest)} {word} {last}" if rest else last


def counted(number: int, noun: str) -> str:
    """A number with its noun: `1 tag`, `2 tags`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def sentence(text: str) -> str:
    """The text with a capital first letter and all else unchanged."""
    return text[:1].upper() + text[1:]


def file_name(text: str) -> str:
    """The text as one harmless part of a file name.

    >>> file_name("../TW 1/2")
    'TW_1_2'
    """
    name = re.sub(r"[^\w.-]+", "_", text).strip("._-")
    return name.encode()[:100].decode(errors="ignore") or "tag"
