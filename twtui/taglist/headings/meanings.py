"""What a heading means: its field, its unit and its case. One that is in doubt means nothing."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from twtui.model.fields import FIELDS
from twtui.taglist.headings import vocabulary
from twtui.taglist.headings.vocabulary import CASE_WORDS, FILLERS, KNOWN, Words, words_in
from twtui.units.kinds import KINDS

RANGE_CASES = ("min", "normal", "max")
CASE_FIELDS = tuple(name for name, each in FIELDS.items() if each.several == "cases")
LONGEST_HEADING = 100

_BREAKS = re.compile(r"[\s_,/:]+|(?=[\[(°º])|(?<=[\])])")
_BRACKETED = re.compile(r"""[(\["“]\s*([^\W\d_]{1,2}\d?)\s*[)\]"”]""")
_SYMBOL = re.compile(r"[^\W\d_]\d?|l[sou]|f[23]|bs")
_METAL_FIELDS = ("modulus", "allowable_stress", "metal_density")
# A volume is at the flow's own conditions anyway, unless its unit says otherwise.
_ACTUAL = re.compile(
    r"(?i)(?<=[3³]/h) \(?(?:act(?:ual|\.)?|reale?s?|réels?|eff(?:ettivi|\.)?|reais|Betrieb)\)?$"
)


class CaseName(NamedTuple):
    """The case that a heading names: a `further` one, one `end` of a range, or both.

    >>> print(CaseName(end="max"), CaseName("upset"), CaseName("upset", "max"), sep=", ")
    max, upset, upset max
    """

    further: str | None = None
    end: str | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, (self.further, self.end)))


MIN, NORMAL, MAX = (CaseName(end=end) for end in RANGE_CASES)


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a column gives. Its `case` is None if its heading names none.

    `absolute` marks a pressure heading that says so while its unit stands elsewhere. `part` is
    set where the value stands in several columns, as a pipe's size and schedule do. An
    `unshielded` length is the whole one only if the well has no nozzle.
    """

    field: str
    unit: str = ""
    case: CaseName | None = None
    absolute: bool = False
    part: str = ""
    unshielded: bool = False

    @property
    def text(self) -> str:
        """A heading that reads back as this meaning."""
        parts = (
            self.field,
            self.part.replace("outside", "OD"),
            str(self.case) if self.case else "",
            "(abs)" if self.absolute else "",
            f"[{self.unit}]" if self.unit else "",
        )
        return " ".join(filter(None, parts))


def unit_in(text: str) -> str:
    """The unit in a heading's tail or a units row: `[mm]`, `(°F)`, `in bar`."""
    text = text.strip(" ,/:_\t\r\n")
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    if text == "ins":
        return "in"
    return _ACTUAL.sub("", re.sub(r"(?i)^in[\s_]+(?=\S)", "", text))


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Whether the text spells a unit of any kind of quantity."""
    return any(kind.unit(text) for kind in KINDS.values())


def takes_unit(field: str, unit: str) -> bool:
    """Whether the unit is one of the field's. Nominal sizes are in inches or millimetres."""
    kind = FIELDS[field].kind
    if kind in ("pipe", "duct", "connection"):
        return bool(KINDS["length"].unit(unit)) or unit.upper() in ("NPS", "DN", "NB")
    return bool(KINDS[kind].unit(unit)) if kind in KINDS else unit in ("%", "-")


def is_heading(text: str) -> bool:
    """Whether the text spells a field's name, with or without a unit and a case."""
    return read_heading(text) is not None


@lru_cache(maxsize=8192)
def read_heading(heading: str, unit: str = "") -> Meaning | None:
    """The meaning of a heading. `unit` is one that stands elsewhere, and may break a tie.

    >>> read_heading("Velocity @ Max Flow (ft/s)") == Meaning("velocity", "ft/s", MAX)
    True
    >>> read_heading("Flow rate [m/s]").field, read_heading("Pressure drop")
    ('velocity', None)
    """
    heading = " ".join(heading.split())
    if len(heading) > LONGEST_HEADING or KNOWN.isdisjoint(words_in(heading)):
        return None
    splits = list(unit_splits(heading))
    for name, own in splits:
        if (meaning := _named(name, own)) and takes_unit(meaning.field, own):
            return replace(meaning, unit=own)
    if meaning := _named(heading, unit):
        return meaning
    return _with_wrong_unit(heading, splits)


def _with_wrong_unit(heading: str, splits: list[tuple[str, str]]) -> Meaning | None:
    """The meaning of a quantity's heading whose unit is not one of that quantity's.

    The unit is kept, so that each value gets a message instead of counting as Unknown.
    """
    bracketed = re.fullmatch(r"(.*?)\[([^\[\]]*)\]", heading)
    wrong = [
        (name, own)
        for name, own in splits
        if len(own) > 1 and is_unit(own) and own.lower() not in CASE_WORDS
    ]
    if bracketed and KNOWN.isdisjoint(words_in(bracketed[2])):
        wrong.append((bracketed[1], bracketed[2]))
    for name, own in wrong:
        if (meaning := _named(name, "")) and FIELDS[meaning.field].kind in KINDS:
            return replace(meaning, unit=own)
    return None


def read_stacked(parts: Sequence[str], unit: str = "") -> tuple[Meaning | None, bool]:
    """The meaning of headings above each other, and whether it took every one of them."""
    *above, last = parts
    if not above:
        return read_heading(last, unit), True
    # In `Well (sizes in mm)`, `in` is no unit.
    plain = (re.sub(r"(?i)\((?:[^\W\d]+ )*in (?=\S)", "(", part) for part in above)
    units = (own for part in plain for _, own in unit_splits(part) if own.lower() not in CASE_WORDS)
    over = next(filter(is_unit, units), "")
    alone = read_heading(last, unit or over)
    if alone is None:
        joined = (read_heading(" ".join(parts[n:]), unit) for n in range(len(above)))
        return next(filter(None, joined), None), True
    said = [word for part in above for word in words_in(part)]
    context = [word for word in said if word in KNOWN and word not in vocabulary.NEUTRAL]
    meaning = read_heading(" ".join([*context, last]), unit or over) if context else alone
    if meaning is None:
        generic = len(set(words_in(last)) & KNOWN - FILLERS - CASE_WORDS.keys()) == 1
        if generic and alone.field != "tag" and not vocabulary.FOREIGN.isdisjoint(context):
            return None, True
    whole = meaning is not None and KNOWN.issuperset(said)
    meaning = meaning or alone
    if not meaning.unit and over and takes_unit(meaning.field, over):
        meaning = replace(meaning, unit=over)
    return meaning, whole


def without_symbols(text: str) -> str:
    """The text less symbols in brackets, such as (A), but not words, such as (OD)."""
    return _BRACKETED.sub(lambda match: match[0] if _is_word(match[1]) else " ", text)


def split_symbol(heading: str) -> tuple[str, str]:
    """A bare letter and any unit after it: `T [°C]`."""
    match = re.fullmatch(
        r"\s*([^\W\d_]{1,3}\d?)(?:[\s_,/]+(.*)|([\[(].*))?", heading[:LONGEST_HEADING], re.DOTALL
    )
    return (match[1].casefold(), unit_in(match[2] or match[3] or "")) if match else ("", "")


def unit_splits(heading: str) -> Iterator[tuple[str, str]]:
    """Each way to take a unit out of the heading, the longest unit first: (the rest, the unit)."""
    heading = heading[:LONGEST_HEADING]
    cuts = sorted({len(heading), *(match.start() for match in _BREAKS.finditer(heading))})
    spans = [(start, end) for start in cuts for end in cuts if 0 < start < end <= start + 30]
    for start, end in sorted(spans, key=_length_of, reverse=True):
        piece = heading[start:end]
        balanced = piece.count("(") + piece.count("[") == piece.count(")") + piece.count("]")
        unit = unit_in(piece)
        # A bare P is a pressure's symbol, and no poise.
        # Outside brackets, `ins` is short for insertion or instrument.
        is_word = piece.strip(" _/:") == "ins"
        if (
            balanced
            and not is_word
            and piece.strip() != "P"
            and (is_unit(unit) or unit.upper() in ("%", "NPS", "DN", "NB"))
        ):
            yield f"{heading[:start]} {heading[end:]}", unit


def _named(name: str, unit: str) -> Meaning | None:
    """The meaning of a heading from which its `unit` has been taken out."""
    symbols = [each.casefold() for each in _BRACKETED.findall(name)]
    said = list(words_in(without_symbols(name)))
    by_unit = {n: f for n, f in vocabulary.NAMES_BY_UNIT.items() if unit and takes_unit(f, unit)}
    meaning = _matched(said, vocabulary.NAMES | by_unit if by_unit else vocabulary.NAMES)
    if meaning is None and (meaning := _matched(said, vocabulary.UNSHIELDED_NAMES)):
        meaning = replace(meaning, unshielded=not {"u", "u1"} & {*symbols, *said})
    if meaning and FIELDS[meaning.field].kind == "pressure":
        return replace(meaning, absolute=bool({"a", "absolute"} & {*symbols, *said}))
    return meaning


def _length_of(span: tuple[int, int]) -> int:
    start, end = span
    return end - start


def _is_word(text: str) -> bool:
    return len(text) > 1 and KNOWN.issuperset(words_in(text)) and text.lower() != "to"


def _matched(said: list[str], names: Mapping[Words, str]) -> Meaning | None:
    """The field with the longest name among the words, if nothing that matters is left over."""
    words = frozenset(said)
    # A design column's lowest and highest are a pair, and no case.
    if {"design", "min", "max"} <= words:
        words -= {"min", "max"}
    after = frozenset(said[said.index("at") :] if "at" in said else ())
    state = (after & vocabulary.STATE) - frozenset(said[: said.index("at")] if after else ())
    found: dict[int, set[Meaning]] = {}
    for name, key in names.items():
        if name <= words and name.isdisjoint(state):
            field, _, part = key.partition(".")
            spare = words - name - FILLERS - (after if field in _METAL_FIELDS else state)
            spare = _telling_words(field, name, spare)
            case = _case(field, spare) if spare else None
            if case or not spare:
                found.setdefault(len(name), set()).add(Meaning(field, case=case, part=part))
    best = found[max(found)] if found else set()
    if best == {Meaning("min_temperature")} and "operating" in words and "design" not in words:
        return Meaning("temperature", case=MIN)
    return best.pop() if len(best) == 1 else None


def _telling_words(field: str, name: Words, spare: Words) -> Words:
    """The words beside a field's name, less its symbols and a pressure's basis."""
    kind = FIELDS[field].kind
    if kind == "pressure":
        spare -= {"absolute", "gauge"}
    if kind in KINDS and (len(name) > 1 or field not in ("length", "lagging")):
        spare = frozenset(
            word for word in spare if word in KNOWN - {"u", "e"} or not _SYMBOL.fullmatch(word)
        )
    elif field == "length":
        spare -= {"l", "u1"}
    return spare


def _case(field: str, spare: Words) -> CaseName | None:
    """The case of the field that the spare words name; None if any may mean something else."""
    cases = {CASE_WORDS.get(word) for word in spare - {"case", "steam"}}
    ends = [case for case in RANGE_CASES if case in cases]
    further = sorted(case for case in cases if case and case not in RANGE_CASES)
    if None in cases or not cases or len(ends) > 1 or len(further) > 1:
        return None
    can_have_it = FIELDS[field].per_case and field != "case" if further else field in CASE_FIELDS
    if not can_have_it:
        return None
    return CaseName(further[0] if further else None, ends[0] if ends else None)
