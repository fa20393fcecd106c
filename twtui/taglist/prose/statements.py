"""What a sentence says without a quantity: a class, a thread, a pipe, an alloy or a basis."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from twtui.model.errors import InputError
from twtui.model.reading import Possibility
from twtui.model.text import name_key
from twtui.reference.sizes import read_pipe
from twtui.taglist.lexicon.terms import Terms, terms_in
from twtui.taglist.parts import CLASSES
from twtui.taglist.prose.unmeasured import said_in_words

_CLASS = re.compile(
    rf"(?:\b(?:CLASSE?|CLASE|CL|ANSI|ASME|RATING|SERIE)\.? ?|#)({'|'.join(CLASSES)})\b"
    rf"|(?<![\d.,])({'|'.join(CLASSES)}) ?(?:#|LBS?\b(?!/)|LIBB?R[AE]S?\b|RF\b|RTJ\b)"
    r"|\bPN ?(\d{1,3})\b"
)
# `Class 600 and above` says which wells a rule is for, and is no well's class.
_FROM_THERE_ON = re.compile(
    r"(?:\band|\bor|&) (?:above|higher|over|greater|up|below|lower)\b|[≥>≤<]|\bab (?:PN|Class)"
    r"|\b(?:et|ou) (?:plus|supérieure?s?|au-delà)|\b[oey]u? superior|\b(?:en|of) hoger|partir d",
    re.IGNORECASE,
)
_THREAD = re.compile(
    r"""(?<![\w/])(?:(?:\d[ -])?\d/\d|\d) ?(?:"|IN)? ?-?M?(?:NPT|BSP[PT]?)\b(?! ?\(?F)"""
    r"|\bG ?(?:\d/\d|1\b)|\bM ?\d\d ?X ?\d(?:[.,]5)?"
)
# The parts of a pipe's name, in upper case.
_NOMINAL = r"(?:DN|NPS) ?"
_INCHES = r'(?:"|IN\b)'
_ANY_SIZE = r"[\d./ -]+"
_NUMBERED_WALL = r"\d+S?"
_NAMED_WALL = r"(?:XX?S|STD)"
# `DN 200`, unless it goes on as a flange: `DN 50 PN 40`.
_NOMINAL_PIPE = re.compile(rf"\b{_NOMINAL}\d+\b(?! ?/? ?PN)")
# `8" SCH 40`, or the size that starts a line's number: `8"-CW-101`.
_SIZED_PIPE = re.compile(
    rf"(?<![\d/.])(\d\d?) ?{_INCHES}(?: ?(SCH\.? ?{_NUMBERED_WALL})\b|(?=-[A-Z]))"
)
# `1 1/2" SCH 160` or `DN 40 XXS`. A nozzle's name must have its wall, which gives its bore.
_NOZZLE_PIPE = re.compile(
    rf"(?i)(?<![\w./-])(?:{_NOMINAL}{_ANY_SIZE}|{_ANY_SIZE}(?:{_INCHES}|NB\b)),? ?"
    rf"(?:SCH\w*\.? ?(?:{_NUMBERED_WALL}|{_NAMED_WALL})|{_NAMED_WALL})\b"
)
_TUBE = re.compile(r"(?i)\b(?:from|aus) (?:tube |rohr )?Ø? ?(\d\d(?:[.,]\d)?) ?x ?\d(?:[.,]\d+)?\b")
_METAL_LOSS = re.compile(r"(?<![\d.,])(\d(?:[.,]\d+)?) ?mm ?(?:/|per) ?(?:y|yr|year|a|an|año)\b")
_YEARS = re.compile(r"(?i)\b(\d\d?)[ -](?:years?|yrs?|jahren?|ans|años|anni|jaar|anos)\b")
_SCHEDULE = re.compile(
    r"\b(?:SCH(?:EDULE|ED)?|CEDULA|CÉDULA)\.? ?((?:5|[1-46]0|80|1[0246]0)S?|XX?S)\b|\b(XXS)\b"
)
_ABSOLUTE = re.compile(r"(?<![\d ]) ?\b(?:bar|psi|[kM]Pa) ?\(?a(?:bs)?\b|^(?:bar|psi)a$", re.I)
_STANDARD_STATE = re.compile(
    r"\b(?:NTP|STP|CNTP)\b|\bi\. ?N\b|normzustand|(?:standard|normal|reference|base) cond"
    r"|conditions normales|condiciones (?:normales|estándar)|condizioni normali|condições normais"
    r"|\b(?:0|15|20|60) ?°? ?[CF]\b.{0,8}\b(?:1 ?atm|1[.,]01\d* ?bar|101[.,]3\d* ?kPa|14\.7)",
    re.IGNORECASE,
)
_STANDARD_UNIT = re.compile(r"\b[NS]m3|scf", re.IGNORECASE)
_LONGEST_NAME = 4


@dataclass(frozen=True)
class TellingWords:
    """The contents of words.toml, whose comments explain each, as terms."""

    insists: Terms
    of_design: Terms
    of_flow: Terms
    increase: Terms
    doubled: Terms
    longer: Terms
    of_angle: Terms
    of_alloy: Terms
    of_pipe: Terms
    all: Terms
    clears: dict[str, Terms]


@cache
def words() -> TellingWords:
    """The words that say what a number beside them is."""

    def as_terms(text: str) -> Terms:
        meant = (terms_in(word) for word in text.split())
        return frozenset(terms[0] for terms in meant if len(terms) == 1)

    data = tomllib.loads(files(__package__).joinpath("words.toml").read_text("utf-8"))
    clears = {kind: as_terms(text) for kind, text in data.pop("clears").items()}
    return TellingWords(clears=clears, **{name: as_terms(text) for name, text in data.items()})


def statements_in(
    sentence: str, heading: Terms, cleared: Terms, alloys: Terms
) -> Iterator[Possibility]:
    """What the sentence could state of the well. `cleared` kinds do not bear under its heading."""
    said = words()
    for clause in re.split(r",\s", sentence):
        upper, near = clause.upper(), heading | frozenset(terms_in(clause))
        if not _FROM_THERE_ON.search(clause):
            for first, second, pn in _CLASS.findall(upper):
                yield Possibility(
                    "worst", "connection", f"PN {pn}" if pn else f"class {first or second}"
                )
        if "connection" not in cleared and near.isdisjoint(said.clears["connection"]):
            yield from (Possibility("worst", "connection", each) for each in _THREAD.findall(upper))
        if "pipe" not in cleared:
            yield from _pipes(upper, near)
        is_of_well = near & said.of_alloy and near.isdisjoint(said.clears["material"])
        if "material" not in cleared and is_of_well:
            field = "flange_material" if "flange" in near and "stem" not in near else "material"
            yield from (Possibility("instead", field, name) for name in _alloys(clause, alloys))
        if near & said.doubled and near & said.of_flow:
            yield Possibility("factor", "velocity", "2")
        if "length" not in cleared and near.isdisjoint(said.clears["length"]):
            for outside in _TUBE.findall(clause):
                yield Possibility("worst", "root_diameter", f"{outside.replace(',', '.')} mm")
    if (rate := _METAL_LOSS.search(sentence)) and (life := _YEARS.search(sentence)):
        loss = float(rate[1].replace(",", ".")) * int(life[1])
        yield Possibility("instead", "corrosion_allowance", f"{loss:g} mm")
    yield from said_in_words(sentence, heading | frozenset(terms_in(sentence)))
    if "basis" not in cleared:
        yield from _bases(sentence, heading | frozenset(terms_in(sentence)))


def _pipes(clause: str, near: Terms) -> Iterator[Possibility]:
    """The sizes and schedules in an upper-case clause, as the pipe's or the nozzle's."""
    for numbered, named in _SCHEDULE.findall(clause):
        if "nozzle" in near:
            yield Possibility("instead", "nozzle_schedule", numbered or named)
        elif near.isdisjoint(words().clears["connection"]):
            yield Possibility("instead", "pipe", f"sch {numbered or named}")
    if "nozzle" in near and near.isdisjoint({"drain", "vent", "bypass"}):
        yield from _nozzle_bores(clause)
    if near & words().of_pipe and near.isdisjoint({"flange", "nozzle", "drain", "vent", "bypass"}):
        yield from (Possibility("instead", "pipe", each) for each in _NOMINAL_PIPE.findall(clause))
        for size, schedule in _SIZED_PIPE.findall(clause):
            yield Possibility("instead", "pipe", f"NPS {size} {schedule}".strip())


def _nozzle_bores(clause: str) -> Iterator[Possibility]:
    """The bore of each nozzle that is named as a pipe is, with its size and schedule."""
    for named in _NOZZLE_PIPE.findall(clause):
        with suppress(InputError):
            yield Possibility("instead", "nozzle_bore", f"{read_pipe(named).bore * 1000:g} mm")


def _alloys(clause: str, alloys: Terms) -> Iterator[str]:
    """Each listed name in the clause, the longest first. A size or a count is no grade."""
    pieces, start = re.findall(r"[\w.-]+", clause), 0
    while start < len(pieces):
        for count in range(_LONGEST_NAME, 0, -1):
            name = " ".join(pieces[start : start + count]).rstrip(".")
            # After `A105`, `bar` is no pressure.
            units = "mm|°|psi|kg|m\\b|/\\d\\d/" + ("|bar" if name[:1].isdigit() else "")
            has_unit = re.search(rf"{re.escape(name)} ?(?:{units})", clause)
            if name_key(name) in alloys and not has_unit:
                yield name
                break
        start += count


def _bases(sentence: str, near: Terms) -> Iterator[Possibility]:
    """That pressures are absolute, or flows and densities at a standard state, if it says so."""
    has_value = re.search(r"\d ?(?:bar|psi|[kM]Pa)", sentence, re.IGNORECASE)
    if not has_value and (
        ("absolute" in near and near.isdisjoint({"viscosity", "class", "certificate"}))
        or _ABSOLUTE.search(sentence)
    ):
        yield Possibility("absolute", "pressure")
    if _STANDARD_STATE.search(sentence) and not _STANDARD_UNIT.search(sentence):
        named = [
            field for term, field in (("flow", "flow_rate"), ("density", "density")) if term in near
        ]
        if named or near.isdisjoint({"gravity", "temperature", "pressure", "velocity"}):
            yield from (
                Possibility("standard", field) for field in named or ("flow_rate", "density")
            )
