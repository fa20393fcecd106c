"""The words of a fluid's name: those of the services table, and those that stand around them."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, cached_property
from importlib.resources import files

from twtui.model.text import keys_in, name_key
from twtui.reference.fluid_words import listed_words
from twtui.reference.phrases import phrases_in
from twtui.reference.records.clauses import Span
from twtui.reference.records.service import FluidService
from twtui.reference.shares import shares_in

# A shorter word may stand within another by chance.
_SHORTEST_PART = 5
_BREAK = re.compile(r"[,;+&/|()\[\]]")
_ROLES = (
    "neutral", "equipment", "exchangers", "going", "coming", "joining", "wet", "denying_last",
    "denying_next", "misleading",
)  # fmt: skip
# These also begin the names of many other substances.
_PREFIXES = ("chlor", "chloor")
# A word of this length, and this like a corrosive one, is taken for a slip.
_SHORTEST_SLIP, _LIKENESS = 8, 0.9
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@dataclass(frozen=True, slots=True)
class Word:
    """A word or phrase with its `roles` or `services`, or a `share`.

    Commas, brackets and words such as "with" start a new `part` of the text.
    """

    text: str
    part: int
    roles: frozenset[str] = frozenset()
    services: tuple[FluidService, ...] = ()
    share: Span | None = None

    @property
    def is_unknown(self) -> bool:
        """Whether it is no share, and no list has it."""
        return not (self.roles or self.services or self.share)

    @property
    def is_corrosive(self) -> bool:
        """Whether it names a service that is not mild."""
        return not all(service.is_mild for service in self.services)


class WordReader:
    """Takes texts apart into the words of these services, and those of service_words.toml."""

    def __init__(self, services: dict[str, FluidService]) -> None:
        self.services = services
        self._unlisted: dict[str, Word] = {}

    def split(self, text: str) -> Iterator[Word]:
        """Each word, phrase and share in turn."""
        part, start = 0, 0
        for share in (*shares_in(text), None):
            stretch, end = text[start : share.start if share else None], 0
            for found in phrases_in(stretch, self._lexicon):
                word = found.meaning or self._meaning(found.key)
                if _BREAK.search(stretch, end, found.start) or "joining" in word.roles:
                    part += 1
                end = found.end
                yield replace(word, text=stretch[found.start : end], part=part)
            if share:
                if _BREAK.search(stretch, end):
                    part += 1
                start = share.end
                yield Word(text[share.start : start], part, share=share.percent)

    def _meaning(self, key: str) -> Word:
        if key not in self._unlisted:
            self._unlisted[key] = self._compound(key)
        return self._unlisted[key]

    def _compound(self, key: str) -> Word:
        """What a plural, a slip, or a joined word of German or Dutch means.

        A corrosive part always counts; a harmless one, only if the other part is known too.
        """
        if key.removesuffix("s") in self._lexicon and len(key) > _SHORTEST_PART:
            return self._lexicon[key.removesuffix("s")]
        if formula := self._lexicon.get(key.replace("0", "o") if key[:1].isalpha() else key):
            return formula
        if len(key) <= _SHORTEST_PART or len(key) > 40:
            return Word(key, 0)
        if re.search(r"(?:frei|vrij)(?:e[rsn]?)?$", key):
            return Word(key, 0, frozenset(["neutral"]))
        parts = [each for each in self._corrosive_parts if each in key]
        whole = [each for each in parts if not any(each in other != each for other in parts)]
        services = tuple(service for each in whole for service in self._lexicon[each].services)
        exchanger = key.endswith(tuple(word_list("exchangers")))
        if services or exchanger:
            return Word(key, 0, frozenset(["exchangers"] if exchanger else []), services)
        for cut in range(3, len(key) - 1):
            # An s may link the two, as in Stadsverwarmingswater.
            first = self._lexicon.get(key[:cut]) or self._lexicon.get(key[:cut].removesuffix("s"))
            last = self._lexicon.get(key[cut:])
            is_word = (len(key) - cut > 2 or key.endswith("ol")) and key[:cut] not in _PREFIXES
            if first and last and is_word and "misleading" not in first.roles | last.roles:
                return replace(last, services=first.services + last.services)
        alike = self._long_corrosive.get(key[:2], ()) if key.isalpha() else ()
        near = get_close_matches(key, alike, n=1, cutoff=_LIKENESS)
        return self._lexicon[near[0]] if near else Word(key, 0)

    @cached_property
    def _long_corrosive(self) -> dict[str, list[str]]:
        """The words that a slip may be meant for, by their first two letters."""
        found: dict[str, list[str]] = {}
        for key, word in self._lexicon.items():
            if len(key) >= _SHORTEST_SLIP and word.is_corrosive:
                found.setdefault(key[:2], []).append(key)
        return found

    @cached_property
    def _lexicon(self) -> dict[str, Word]:
        """Each known phrase by its `name_key`. A service's word has no other role."""
        roles = {key: {"neutral"} for key in listed_words("idle")}
        for role in _ROLES:
            for key in word_list(role):
                roles.setdefault(key, set()).add(role)
        services: dict[str, dict[str, FluidService]] = {}
        for service in self.services.values():
            for key in (key for phrase in service.phrases for key in _keys(phrase)):
                services.setdefault(key, {})[service.name] = service
        return {key: Word(key, 0, frozenset(own)) for key, own in roles.items()} | {
            key: Word(key, 0, services=tuple(own.values())) for key, own in services.items()
        }

    @cached_property
    def _corrosive_parts(self) -> list[str]:
        """The German and Dutch words of corrosive services that may stand within a longer one."""
        corrosive = (each for each in self.services.values() if not each.is_mild)
        words = (word for each in corrosive for word in (*each.german, *each.dutch))
        keys = {key for word in words for key in _keys(word)}
        keys -= {*_PREFIXES, *word_list("alone")}
        return sorted(key for key in keys if len(key) >= _SHORTEST_PART or key == "zuur")


def _keys(phrase: str) -> set[str]:
    """The phrase's `name_key`, and that of its spelling with ae for ä."""
    return {name_key(phrase), name_key(phrase.lower().translate(_UMLAUTS))} - {""}


@cache
def word_list(name: str) -> frozenset[str]:
    """One of the lists of service_words.toml, by `name_key`."""
    return keys_in(_word_lists()[name])


def constituents(service: str) -> frozenset[str]:
    """The words for what the service is made of, by `name_key`."""
    name = f"of {service}"
    return word_list(name) if name in _word_lists() else frozenset()


@cache
def _word_lists() -> dict[str, str]:
    return tomllib.loads(files(__package__).joinpath("service_words.toml").read_text("utf-8"))
