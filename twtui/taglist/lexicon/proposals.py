"""A proposed concept for each column of a sheet, from its heading, its unit and its values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from twtui.model.fields import FIELDS
from twtui.taglist.headings.meanings import (
    CASE_FIELDS,
    LONGEST_HEADING,
    MIN,
    CaseName,
    read_heading,
)
from twtui.taglist.headings.units import kinds_of, name_and_unit
from twtui.taglist.lexicon.concepts import (
    FAIR,
    Concept,
    Likeness,
    concept,
    heading_terms,
    likenesses,
)
from twtui.taglist.lexicon.evidence import DESCRIBED, ColumnValues, fit, suggested
from twtui.taglist.lexicon.terms import Terms, dictionary, terms_in
from twtui.taglist.parts import CLASSES
from twtui.units.kinds import KINDS

# What heading and values gain where they speak for the same concept.
_AGREEING = 0.2
_LEAST = 0.22
# Under this likeness, a heading only shares a word with another.
_VAGUE = 0.6
_SYMBOLS = {"p": "pressure", "t": "temperature", "v": "velocity", "q": "flow"}
_FURTHER_CASES = {
    "upset": "upset",
    "startup": "start-up",
    "future": "future",
    "blow": "blow",
    "summer": "summer",
    "winter": "winter",
    "second": "second",
    "third": "third",
    "fourth": "fourth",
    "design": "design",
}
CASE_TERMS = frozenset(["min", "normal", "max", "operating", "case", *_FURTHER_CASES])
# These, left unexplained in a heading, do not make its quantity that of another state.
_OF_THE_SAME_STATE = CASE_TERMS | {"pipe", "fluid", *_SYMBOLS}
# Headings that name a thing by a code: if the values plainly are something else, they win.
_CODES = ("model", "line_number", "instrument_type", "code", "document", "item", "equipment")
_EXPLANATION = re.compile(
    r"\((?:[^\s()]+ ){2,}[^\s()]+\)|\((?:from|to|incl|excl|ab|bis|inkl|ohne|sous|hors)\b[^()]*\)",
    re.I,
)
_OF_A_FLUID = frozenset(
    [
        "gas",
        "liquid",
        "vapour",
        "phase",
        "mixture",
        "factor",
        "molecular",
        "mass",
        "kg",
        "kmol",
        "lb",
        "lbmol",
        "stream",
        "pipe",
    ]
)
_OF_THE_WELL = frozenset(["u", "length", "insertion", "immersion", "root", "tip"])
_OF_AN_INSTRUMENT = frozenset(
    ["calibration", "measuring", "measurement", "mesure", "medicao", "sensor", "transmitter"]
)
_OF_THE_PROCESS = frozenset(["process", "normal", "upset", "gas", "liquid", "pipe", "ambient"])
_FROM_ZERO = re.compile(r"0 ?\D{1,6}\d")
_TELLING = CASE_TERMS | {"absolute", "u", "relief"}
_NOTE_MARK = re.compile(r"\(?\b(?:see )?(?:notes?|nota|anm\.?) ?\d[\d, ]*\)?|\(\d\)|\*+", re.I)


@dataclass(frozen=True, slots=True)
class ConceptProposal:
    """A concept that a column may hold. It is `exact` if every word of the heading says so.

    A `loose` one leaves words unexplained that may make it another state of the same quantity.
    """

    concept: Concept
    score: float
    why: str
    case: CaseName | None = None
    exact: bool = False
    loose: bool = False


@lru_cache(maxsize=4096)
def terms_of(heading: str) -> Terms:
    """The terms of a heading, without its unit, its factor or a note's mark."""
    name = _NOTE_MARK.sub(" ", name_and_unit(heading).name)
    terms, main = heading_terms(name), heading_terms(_EXPLANATION.sub(" ", name))
    # Of `Nozzle height (pipe OD to face)`, the bracket only explains, unless it names a case.
    return main | (terms & _TELLING) if main - dictionary().weak else terms


def terms_of_all(headings: Sequence[str]) -> Terms:
    """The terms of all the headings that stand over one column."""
    return frozenset().union(*map(terms_of, headings))


@lru_cache(maxsize=8192)
def likely_concept(text: str) -> str:
    """The concept that a cell names if it is a heading, going by its words alone; else nothing."""
    if meaning := read_heading(text):
        return meaning.field
    if len(text) > LONGEST_HEADING or not re.search(r"[^\W\d_]{2}", text):
        return ""
    terms = terms_of(text)
    if sum(bool(re.search(r"\d", term)) for term in terms) > 1 or terms <= CASE_TERMS:
        return ""
    best = likenesses(terms, implied=implied_by(terms, kinds_of(name_and_unit(text).unit)))[:1]
    return best[0].concept.name if best and best[0].score >= 0.66 else ""


def likely_field(text: str) -> str:
    """The field that a cell names if it is a heading; else nothing."""
    name = likely_concept(text).partition(".")[0]
    return name if name in FIELDS else ""


def proposals(parts: Sequence[str], values: ColumnValues) -> list[ConceptProposal]:
    """The fair proposals for a column under these headings, the best first."""
    own = terms_of(parts[-1]) if parts else frozenset()
    group = frozenset().union(*map(_group_terms, parts[:-1]))
    group = _of_this_column(group, own)
    # The same word is a well's tip and a flow's peak in several languages.
    if "tip" in own and values.kinds - {"length"}:
        own = own - {"tip"} | {"max"}
    said, by_values = own | group, suggested(values)
    if _is_a_measuring_range(own, said, values):
        return _as_range(values)
    found = _by_heading(own, group, values, by_values)
    for name, score in by_values.items():
        is_better = name not in found or found[name].score < score
        if is_better and not _heading_rules_out(name, said, values):
            found[name] = ConceptProposal(concept(name), score, "its values look like it")
    ranked = sorted((_settled(each, said) for each in found.values()), key=lambda each: -each.score)
    best = {each.concept.name: each for each in reversed(ranked) if each.score >= _LEAST}
    return sorted(best.values(), key=lambda each: -each.score)


def _by_heading(
    own: Terms, group: Terms, values: ColumnValues, by_values: dict[str, float]
) -> dict[str, ConceptProposal]:
    """A proposal for each concept that the heading is like, by name, scored with the values."""
    said = own | group
    is_relief = "relief" in said and values.are_numbers
    is_factor = not values.unit and own & {"factor", "multiplier"}
    found: dict[str, ConceptProposal] = {}
    likes = likenesses(own, group, implied_by(said, values.kinds))
    spelt = {like.concept.field for like in likes if like.exact} - {""}
    for like in likes:
        name, score = like.concept.name, like.score * _fit(like, values, by_values)
        if (is_relief and not like.exact) or _is_a_stray_symbol(like, own):
            continue
        if is_factor and like.concept.field in CASE_FIELDS:
            continue
        # Odd values under a heading that spells one field do not make it a field that it is like.
        if spelt and like.score < _VAGUE and like.concept.field not in ("", *spelt, *by_values):
            continue
        # A unit, or a word such as `pressure`, never shows a column to be harmless or a class.
        telling = said - like.unexplained - (dictionary().bearing if values.are_numbers else set())
        bears = like.concept.field and name != "connection.rating"
        if not (bears or like.exact or telling):
            continue
        if name in by_values or (name in DESCRIBED and "mounting" in by_values):
            score += _AGREEING * min(2 * like.score, 1)
        why = f"its heading is like '{like.heading}'"
        loose = not like.unexplained <= dictionary().weak | _OF_THE_SAME_STATE
        exact = like.exact and score > 0.65
        found[name] = ConceptProposal(like.concept, score, why, exact=exact, loose=loose)
    return found


def _heading_rules_out(name: str, said: Terms, values: ColumnValues) -> bool:
    """Whether a heading's terms rule out a concept that only the values speak for."""
    if name == "pipe" and said & _OF_THE_WELL:
        return True
    if concept(name).field:
        return name != "sensor" and bool(said & dictionary().foreign)
    # Values alone never clear a column whose heading speaks of something that bears.
    return values.are_numbers and bool(said & (dictionary().bearing | {"max"} | _SYMBOLS.keys()))


def _is_a_measuring_range(own: Terms, said: Terms, values: ColumnValues) -> bool:
    """Whether the column has an instrument's range, which is never a value of the process."""
    rest = said - {"range", "min", "max"}
    if "range" not in own or (rest and not values.kinds - {"length"}):
        return False
    # A `Temperature range` may be the fluid's, but that seldom starts at zero.
    if rest & _OF_AN_INSTRUMENT or values.share(_FROM_ZERO.match) > 0.5:
        rest -= {"temperature"}
    return rest.isdisjoint(dictionary().bearing | _OF_THE_PROCESS)


def _as_range(values: ColumnValues) -> list[ConceptProposal]:
    """A range, unless its numbers are under a unit that no thermometer has: those are tried."""
    is_bare = values.share(lambda cell: re.search(r"[^\W\d]", cell)) < 0.5
    if is_bare and values.kinds - {"temperature"}:
        return []
    return [ConceptProposal(concept("range"), 1, "its heading is like 'range'", exact=True)]


def _group_terms(title: str) -> Terms:
    """A group's terms. A letter among its words, as in `T-well`, is no symbol of a column."""
    terms = terms_of(title)
    has_words = any(len(term) > 1 for term in terms - CASE_TERMS)
    return frozenset(term for term in terms if len(term) > 1 or term == "u" or not has_words)


def _is_a_stray_symbol(like: Likeness, own: Terms) -> bool:
    """Whether a plain number that gives a density is named among words of something else.

    The MW of `Heat duty (MW)` is no molecular weight.
    """
    strange = (like.unexplained & own) - dictionary().weak - dictionary().bearing - _OF_A_FLUID
    is_plain = like.concept.name in ("molecular_weight", "compressibility")
    return is_plain and any(len(term) > 1 and term.isalpha() for term in strange)


def _of_this_column(group: Terms, own: Terms) -> Terms:
    """A group's terms, less those that the heading under it shows not to be about that column."""
    # Remarks are remarks under any title; `Calculation notes` would clear the velocities in them.
    if own == {"remarks"}:
        return frozenset()
    foreign = dictionary().foreign
    of_process = {"design", "operating", "fluid", "well"}
    # Under `Plant item`, a pocket's number is still its tag.
    if own & {"well", "tag"}:
        group -= {"item", "plant", "equipment", "location"}
    # `Operating conditions` may stand over the design ones too.
    if "design" in own:
        group -= {"operating"}
    if "flange" in own:
        group -= {"well"}
    if own & foreign:
        return group - of_process
    # `Well and sensor` is over both, and a group that is saved as text runs on too far.
    is_mixed = group & {"well", "process"} and len(own - dictionary().weak) > 1
    return group - foreign if is_mixed or own & {*of_process, "root", "bore"} else group


def implied_by(said: Terms, kinds: Terms) -> Terms:
    """The quantity that the unit implies; with no unit, the one that a symbol does."""
    if kinds:
        return kinds - {"length"}
    is_symbol = len(said - CASE_TERMS) == 1 and len(said) > 1
    return frozenset(_SYMBOLS[term] for term in said & _SYMBOLS.keys() if is_symbol)


def _fit(like: Likeness, values: ColumnValues, by_values: dict[str, float]) -> float:
    """The share of the heading's likeness that the values leave."""
    if like.concept.field:
        if "item" in by_values and like.score < 0.65:
            return 0  # its numbers only count the rows
        share = fit(like.concept, values)
        # A symbol or a vague word needs a unit to make it a quantity.
        is_vague = (
            like.score < 0.65 and not values.unit and FIELDS[like.concept.field].kind in KINDS
        )
        return share * 0.7 if is_vague else share
    if values.are_numbers and not (like.concept.prose and like.exact):
        if like.unexplained & dictionary().bearing - like.concept.explains:
            return 0
        if values.kinds and values.kinds.isdisjoint(like.concept.holds):
            return 0
    if like.concept.name == "model" and "material" in terms_in(like.heading):
        return 1 if values.share(lambda cell: sum(map(str.isdigit, cell)) > 5) > 0.5 else FAIR
    if "class" in terms_in(like.heading) and set(values.cells) <= set(CLASSES):
        return 1 if like.concept.name == "pipe_class" else FAIR
    if like.concept.name == "stream" and values.share(lambda cell: re.search(r"\d", cell)) < 0.5:
        return FAIR  # streams have numbers, so these are fluids
    if "pipe" in by_values and not like.exact:
        return 0
    telling = [score for name, score in by_values.items() if concept(name).field and name != "tag"]
    return FAIR if like.concept.name in _CODES and telling else 1


def _settled(proposal: ConceptProposal, said: Terms) -> ConceptProposal:
    """The proposal with the case that the heading names, and the design value if it names that."""
    name = proposal.concept.name
    ends = [end for end in ("min", "max") if end in said]
    if name in ("design_temperature", "min_temperature"):
        if not said & {"design", "mdmt", "allowable", "rated", "metal", "dt", "ts", "td"}:
            return replace(proposal, score=proposal.score * 0.7, exact=False)
        coldest = ends == ["min"] or "mdmt" in said
        return replace(
            proposal, concept=concept("min_temperature" if coldest else "design_temperature")
        )
    if name == "design_pressure" and ends == ["min"]:
        return replace(proposal, case=MIN, loose=True)
    if name not in CASE_FIELDS:
        return proposal
    if name in ("temperature", "pressure") and "design" in said and "operating" not in said:
        return replace(proposal, score=proposal.score * 0.5, exact=False)
    return replace(proposal, case=case_in(said))


def case_in(said: Terms) -> CaseName | None:
    """The case that a heading's terms name, such as `max` or `upset max`; None if none."""
    ends = [end for end in ("min", "max") if end in said]
    end: str | None = ends[0] if len(ends) == 1 else None
    if not ends and "normal" in said:
        end = "normal"
    further = next((case for term, case in _FURTHER_CASES.items() if term in said), None)
    return CaseName(further, end) if further or end else None
