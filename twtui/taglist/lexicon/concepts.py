"""The concepts that a data sheet holds, and how like each one's headings a given heading is."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache

from twtui.model.fields import FIELDS
from twtui.taglist.lexicon.terms import Terms, data_file, dictionary, nearest_terms, terms_in

# A likeness of 1 is the same terms. Under this, a heading is not taken for a concept.
FAIR = 0.45
# The share of its likeness that is kept by a heading which other things have too.
_MAYBE = 0.62
# The share that a field keeps where the heading puts it on something else, such as the sensor.
_ELSEWHERE = 0.35
# The weights of a weak term or a symbol, and of a word that the lexicon lacks.
_WEAK, _STRANGE = 0.5, 1.6
# A term of the group above a heading that is not matched counts this much against it.
_GROUP = 0.3
# These may stand in a heading, or be left out, and it is still the same heading.
_IMMATERIAL = frozenset(
    ["max", "min", "normal", "operating", "process", "well", "condition", "number", "type", "name"]
)
_TITLES = {
    "pid": "P&ID",
    "nde": "inspection",
    "nace": "special service",
    "wake": "another calculation",
    "hazard": "hazardous area",
    "ingress": "ingress protection",
    "instrument": "about the sensor",
    "copy": "a copy of a field",
    "unread": "",
}


@dataclass(frozen=True, slots=True)
class Concept:
    """One thing that a column may hold. The head of concepts.toml explains the attributes."""

    name: str
    holds: Terms
    explains: Terms
    prose: bool

    @property
    def field(self) -> str:
        """The field that it gives, or nothing if it does not bear on the well."""
        name = self.name.partition(".")[0]
        return name if name in FIELDS and not FIELDS[name].carried else ""

    @property
    def title(self) -> str:
        """Its name in words."""
        return _TITLES.get(self.name, self.name.replace("_", " ").replace(".", " "))


@dataclass(frozen=True, slots=True)
class Likeness:
    """How like a concept's nearest `heading` another one is, from 0 to 1.

    It is `exact` if every term is accounted for. `unexplained` are the terms that are not.
    """

    concept: Concept
    score: float
    heading: str
    exact: bool
    unexplained: Terms


@dataclass(frozen=True, slots=True)
class _Heading:
    """One listed heading of a concept. It is not `sure` if other things have it too."""

    concept: Concept
    text: str
    terms: Terms
    sure: bool


@dataclass(frozen=True)
class _Lexicon:
    """The concepts by name, their headings by term, and the weight of each term."""

    concepts: dict[str, Concept]
    by_term: dict[str, list[_Heading]]
    weights: dict[str, float]
    terms: Terms


@cache
def _lexicon() -> _Lexicon:
    concepts, headings = {}, dict[tuple[str, Terms], _Heading]()
    for name, entry in data_file("concepts.toml").items():
        holds, explains = (frozenset(entry.get(key, "").split()) for key in ("holds", "explains"))
        concept = concepts[name] = Concept(name, holds, explains, entry.get("prose", False))
        for key in ("maybe", "headings"):
            for text in (each.strip() for each in entry.get(key, "").split("|")):
                if terms := frozenset(terms_in(text)):
                    heading = _Heading(concept, text, terms, key == "headings")
                    headings.setdefault((name, terms), heading)
    by_term: dict[str, list[_Heading]] = {}
    for heading in headings.values():
        for term in heading.terms:
            by_term.setdefault(term, []).append(heading)
    spread = Counter({term: len({h.concept for h in own}) for term, own in by_term.items()})
    weights = {term: math.log(1 + len(concepts) / count) for term, count in spread.items()}
    return _Lexicon(concepts, by_term, weights, frozenset(by_term))


def concept(name: str) -> Concept:
    """The concept of this name."""
    return _lexicon().concepts[name]


def is_concept(name: str) -> bool:
    """Whether the lexicon has a concept of this name."""
    return name in _lexicon().concepts


@lru_cache(maxsize=8192)
def heading_terms(text: str) -> Terms:
    """The terms of a heading, with words that are not listed taken for their nearest."""
    known = _lexicon().terms
    return frozenset(near for term in terms_in(text) for near in nearest_terms(term, known))


@lru_cache(maxsize=8192)
def likenesses(
    own: Terms, group: Terms = frozenset(), implied: Terms = frozenset()
) -> list[Likeness]:
    """A heading's likeness to each concept that shares a term with it, the best first.

    `own` are its terms, and `group` those of any heading above it. `implied` terms, such as the
    pressure that `barg` implies, may be matched but never count against a concept.

    >>> likenesses(heading_terms("Drilled bore"))[0].concept.name
    'bore'
    >>> likenesses(heading_terms("Matière"), heading_terms("Tête"))[0].concept.name
    'head'
    """
    lexicon, best = _lexicon(), dict[str, Likeness]()
    said = own | group | implied
    for heading in {h: None for term in sorted(said) for h in lexicon.by_term.get(term, ())}:
        found = _likeness(heading, own, group - own, said)
        name = heading.concept.name
        if name not in best or (found.exact, found.score) > (best[name].exact, best[name].score):
            best[name] = found
    return sorted(best.values(), key=lambda each: -each.score)


def _likeness(heading: _Heading, own: Terms, group: Terms, said: Terms) -> Likeness:
    """Shared terms, weighted by rarity: the share of the listed heading, and of the given one."""
    words = dictionary()
    shared = heading.terms & said
    spare, spare_above = own - shared, group - shared
    # A group that names a thing is as much a part of the heading as its own words.
    telling = spare_above & (words.foreign | {"design", "pipe", "nozzle", "flange"})
    against = _weight((spare | telling) - heading.concept.explains)
    against += _GROUP * _weight(spare_above - telling - words.weak)
    matched = _weight(shared)
    score = (matched / _weight(heading.terms)) ** 1.5 * (
        0.35 + 0.65 * matched / (matched + against)
    )
    if own.isdisjoint(shared) and not own <= words.weak:
        score *= 0.75  # only the group above it says so
    unexplained = spare | spare_above
    is_of_well = heading.concept.field and not heading.concept.name.startswith("sensor")
    if is_of_well and not words.foreign.isdisjoint(unexplained):
        score *= _ELSEWHERE
    # A group says little of a column that does not bear, unless it is of something that does.
    doubts = unexplained if heading.concept.field else spare | (spare_above & words.bearing)
    exact = heading.sure and heading.terms <= said and doubts <= _IMMATERIAL and score > 0.65
    return Likeness(
        heading.concept, score if heading.sure else score * _MAYBE, heading.text, exact, unexplained
    )


def _weight(terms: Terms) -> float:
    weights, weak = _lexicon().weights, dictionary().weak
    return sum(
        _WEAK if term in weak or len(term) == 1 or term.isdigit() else weights.get(term, _STRANGE)
        for term in sorted(terms)
    )
