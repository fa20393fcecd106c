"""What a sentence says of the flow or the cold in words alone, with no quantity of its own."""

import re
from collections.abc import Iterator
from functools import lru_cache

from twtui.model.reading import Possibility
from twtui.taglist.lexicon.terms import Terms
from twtui.taglist.prose.figures import COUNTS, count_of, in_figures

_MACHINES = (
    "pump|pumpe|pompe|bomba|pompa|pomp|boiler|kessel|chaudière|caldera|caldaia|compressor|train"
)
# A flow that is given for one machine of several is tried for two, unless their number is stated.
_EACH_MACHINE = re.compile(rf"(?i)\b(?:per|each|for one|je|pro|par|por) (?:{_MACHINES})\b")
_ONE_OF = re.compile(r"(?i)\bone of (?:the )?(two|three|four|[2-4])\b")
_RUNNING = "in service|running|in parallel|in Betrieb|en service|en marche|en servicio|in marcia"
_SEVERAL = re.compile(rf"(?i)(?<![\d.,-])\b({COUNTS}) (?:(?:{_MACHINES})(?:s|n|en)?|{_RUNNING})\b")
_A_MACHINE = re.compile(rf"(?i)\b(?:{_MACHINES})(?:s|n|en)?\b")
_AVERAGE = re.compile(r"(?i)\b(?:daily|24[ -]?h(?:our)?) (?:average|mean)|tagesmittel|moyen journ")
_HOURS_A_DAY = re.compile(
    rf"(?i)\b({COUNTS}) ?(?:h|hours?|Stunden|heures) ?(?:a |per |pro |am |par |/)"
    r"(?:day|d|Tag|jour)\b"
)
_MACH = re.compile(r"(?i)\bmach\b(?: (?:no\.?|number|of|is|=|up to))* (0?[.,]\d+)")
_A_LIMIT = re.compile(r"(?i)limit|exceed|below|under|less|allow|criteri|<|≤")
_THOUSANDS = re.compile(r"(?i)\b(?:in|en|em) (?:thousands|tausend|milliers|miles|migliaia)\b")
_PART_LOAD = re.compile(
    r"(?i)(?<![\d.,-])([1-9]\d) ?% ?(?:of |de la |de )?"
    r"(?:load|last|charge|carga|MCR|turndown|capacity)\b"
)
_HALF_LOAD = re.compile(r"(?i)\bhalf[ -]load|\bhalblast")
_SONIC = re.compile(r"(?i)\b(?:is|be|becomes|goes) (?:sonic|choked)\b|\b(?:sonic|choked) flow")
_VENTED = re.compile(r"(?i)\bvent(?:ed|s|ing)? (?:at|to) atmosph")
# Boiling points at 1 atm. The name alone may be a plant's, so a word must tell of contact.
_CRYOGENS = {r"LNG|GNL": "-162 °C", r"LIN|LN2|(?i:liquid nitrogen)": "-196 °C"}
_CONTACT = re.compile(r"(?i)\bsees?\b|carry.?over|cool.?down|ingress|breakthrough|exposed|contact")


def said_in_words(sentence: str, near: Terms) -> Iterator[Possibility]:
    """What the words could mean. `near` has the terms of the sentence and of its heading."""
    if near & {"flow", "velocity"}:
        if count := _ONE_OF.search(sentence):
            yield _faster(str(count_of(count[1])))
        if _THOUSANDS.search(sentence):
            yield _faster("1000")
        if _VENTED.search(sentence):
            yield Possibility("instead", "pressure", "0 barg")
        is_highest = "shown" in near or near.isdisjoint({"min", "normal", "startup"})
        yield from more_flow(sentence, is_highest=is_highest)
    elif "case" in near and "min" not in near:
        yield from _at_full_load(sentence)
    if _SONIC.search(sentence):
        yield Possibility("mach", "velocity", "1")
    if _CONTACT.search(sentence):
        for name, boiling in _CRYOGENS.items():
            if re.search(rf"\b(?:{name})\b", sentence):
                yield Possibility("worst", "min_temperature", boiling)


def more_flow(text: str, *, is_highest: bool) -> Iterator[Possibility]:
    """How much more may flow than a flow described so. A part load counts if it `is_highest`."""
    if _EACH_MACHINE.search(text):
        count = _SEVERAL.search(text)
        yield _faster(str(count_of(count[1])) if count else "2")
    if _AVERAGE.search(text) and (hours := _HOURS_A_DAY.search(text)):
        yield _faster(f"{24 / count_of(hours[1]):.3g}")
    if is_highest:
        yield from _at_full_load(text)


@lru_cache(maxsize=256)
def says_more_flows(heading: str) -> bool:
    """Whether a flow under this heading may be less than the whole."""
    return any(more_flow(heading, is_highest=True))


def machines_counted(heading: str, cell: str) -> str:
    """The cell of a column such as `Pumps running`, as words that `more_flow` reads."""
    machine = _A_MACHINE.search(heading)
    return f"{cell} {machine[0]}" if machine and cell.isdecimal() else ""


def mach_numbers(text: str, *, is_headed: bool) -> Iterator[Possibility]:
    """The Mach numbers that the text gives. One that `is_headed` so may be a bare number."""
    if not _A_LIMIT.search(text):
        for number in _MACH.findall(f"Mach {text}" if is_headed else text):
            yield Possibility("mach", "velocity", number.replace(",", "."))


def _at_full_load(text: str) -> Iterator[Possibility]:
    shares = _PART_LOAD.findall(_HALF_LOAD.sub("50 % load", in_figures(text)))
    if shares and not re.search(r"\b1\d\d ?%", text):
        yield _faster(f"{100 / max(map(int, shares)):.3g}")


def _faster(factor: str) -> Possibility:
    return Possibility("factor", "velocity", factor)
