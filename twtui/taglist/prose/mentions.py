"""The numbers in a sentence, each with its unit and the words beside it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from twtui.taglist.headings.units import kinds_of
from twtui.taglist.lexicon.terms import terms_in
from twtui.taglist.prose.figures import in_figures
from twtui.units.numbers import could_be_thousands, plain_signs

_LONGEST_UNIT = 22
_WORDS_AFTER = 3
_SENTENCE_END = re.compile(
    r"[;\n!?]|(?:(?<=[^\s.]{5})|(?<=[\d)])|(?<=°[CF])|(?<=/s))\.\s+(?=[A-Z])"
)
_NUMBER = (
    r"(?:\d+[ -])?\d\d?/(?:2|4|8|16|32)(?= ?(?:\"|in(?:ch)?\b))"
    r"|\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*|\.\d+"
)
_SIGNED = rf"(?:[+-]|minus )?(?:{_NUMBER})"
_BETWEEN = r" ?(?:/|-|~|\.{2,3}|÷|\b(?:to|bis|à|a|tot|até|and|und)\b) ?"
# A number that follows a letter, or a letter and a hyphen, is part of a name: A105, TW-2016.
_RUN = re.compile(rf"(?<![\w.])(?<![\w][-,])(?:{_SIGNED})(?:{_BETWEEN}(?:{_SIGNED}))*")
_EACH = re.compile(rf"(?:(?<![\d.,])(?<!\d )(?:-|minus )|(?<=\d )-(?=\d+.*/))?(?:{_NUMBER})")
# Numbers that count, name or date things.
_NO_QUANTITY = re.compile(
    r"\b(?:ASME|ANSI|ASTM|API|ISO|DIN|EN|IEC|PTC|NACE|NORSOK|BS|UNI|NF|NBR|VDI|AD|IP|NEMA|SIL|zone"
    r"|div|notes?|nota|anm|rev|item|pos|no|nr|fig|table|section|para|clause|art|sheet|page|form"
    r"|case|unit|train|phase|grade?|gr|type|typ|class|cl|sch(?:edule)?|DN|PN|NPS)"
    r"\.? ?[A-Z]?\d[\d.-]*(?![\d.,]| ?(?:°|bar|psi|m/s|mm|[kM]Pa))"
    r"|\b(?:sheet|sht|page|fl|folha|folio|blatt|seite|hoja|p[aá]g|foglio|blad)\.? ?\d+ ?/ ?\d+"
    r"|\b\d{4}-\d\d-\d\d\b|\b\d\d?[./]\d\d?[./]\d{4}\b|± ?[\d.,]+|\+/- ?[\d.,]+"
    r"|\b\d\d? (?:of|von|sur|di|van) \d\d?$",
    re.IGNORECASE,
)
# A length or a class that the well no longer has.
_FORMER = re.compile(
    r"(?i)(?:cut back|shortened) from \d[\d.,]*(?: ?(?:mm|in\b|\"))?"
    r"|\b(?:up|upgraded|uprated) from (?:\d{3,4} ?#|(?:class|CL|PN) ?\d+)"
)
# These join a word to a number without making the number part of a name.
_JOINED = re.compile(
    r"\b(FV|ATM|AMB)(?:-|(?=/))"
    r"|\b([PTVQUL](?:max|min|des)?|max|min|MDMT)\.?(?=-?\d+(?:[.,]\d+)? ?[°a-z])"
)
# `K` is mostly a thermocouple, a flange's class or a difference, but not in `down to 20 K`.
_REACHED = re.compile(r"(?i)\b(?:to|at|bei|auf|bis|[aà]|hasta|tot|bij|van|até) [\d.,]+$")
_A_DIFFERENCE = re.compile(r"(?i) ?(?:/|(?:of )?su[bp]|above|below|über|unter|RF|FF|flange)")


@dataclass(frozen=True, slots=True)
class Mention:
    """A number, pair or range in a sentence, with its unit and the words around it.

    `numbers` holds each of its values, in each way of reading it.

    `lead` is the text between the last number that had a unit and this one, and `tail` the text
    that follows its unit, up to the next number. `before` and `after` are the terms nearest to it.
    """

    numbers: tuple[str, ...]
    unit: str
    lead: str
    tail: str
    before: tuple[str, ...]
    after: tuple[str, ...]

    @property
    def is_ambiguous(self) -> bool:
        """Whether a mark in it may part decimals or thousands, as in `1,013`."""
        return any(one == other.replace(".", "") != other for one, other in pairwise(self.numbers))


def normalised(text: str) -> str:
    """The text with one form of each sign, in whatever script it was typed."""
    lines = (unicodedata.normalize("NFKC", plain_signs(line)) for line in text.splitlines())
    return "\n".join(lines).replace("⁄", "/")


def sentences_in(text: str) -> list[str]:
    """The sentences of the text. The stop of an abbreviation, as in `deg. C`, ends none."""
    present = _FORMER.sub(" ", normalised(text))
    return [each.strip() for each in _SENTENCE_END.split(present) if each.strip()]


def mentions_in(sentence: str) -> Iterator[Mention]:
    """Each number of the sentence that may be a quantity.

    >>> [(each.numbers, each.unit) for each in mentions_in("To EN 10204 3.1, -46 to 90 deg. C")]
    [(('3.1',), ''), (('-46', '90'), 'deg. C')]
    """
    text = _NO_QUANTITY.sub(" § ", in_figures(sentence))
    text = _JOINED.sub(lambda found: f"{found[1] or found[2]} ", text)
    text = re.sub(r"(?<=[^\d] )x(?=\d)|(?<=\d)x(?= [^\d])", " x ", text)
    start = position = 0
    while run := _RUN.search(text, position):
        unit, position = _unit_at(text, run.end())
        lead = text[start : run.start()]
        following = _RUN.search(text, position)
        tail = text[position : following.start() if following else None]
        is_name = not unit and re.match(r"-?[^\W\d_x]|-\d", tail)
        if not is_name:
            near = re.split(r",\s", lead)
            # In `6.5 mm bore, 6 mm tip`, the words before the comma are the last number's.
            earlier = near[1:] if start else near
            before = terms_in(near[-1][-150:]) or terms_in(" ".join(earlier[-2:])[-150:])
            # The words after it lead up to the next number, unless a comma comes first.
            own = re.split(r",\s", tail)[0] if not following or ", " in tail else ""
            after = terms_in(own)[:_WORDS_AFTER]
            numbers = _numbers(f'{run[0]}"' if unit in ('"', "in", "inch") else run[0])
            yield Mention(numbers, unit or _unit_before(lead), lead, tail, before, after)
        start = position if unit else start


def _numbers(run: str) -> tuple[str, ...]:
    """Each value with a point as its only separator. `3,000` is both 3000 and 3."""
    found = []
    for number in _EACH.findall(re.sub(r"\.{2,3}", " to ", run).replace(" to -", " minus ")):
        sign = "-" if number.startswith(("-", "minus")) else ""
        digits = number.removeprefix("-").removeprefix("minus ")
        if "/" in digits:
            found.append(digits)
            continue
        digits = re.sub("[ ']", "", digits)
        marks = re.findall("[.,]", digits)
        if could_be_thousands(digits) or (len(marks) > 1 and len(set(marks)) == 1):
            found.append(sign + re.sub("[.,]", "", digits))
        if len(marks) < 2 or len(set(marks)) > 1:
            whole, mark, part = digits.rpartition(marks[-1]) if marks else (digits, "", "")
            found.append(sign + re.sub("[.,]", "", whole) + ("." if mark else "") + part)
    return tuple(found)


def _unit_at(text: str, start: int) -> tuple[str, int]:
    """The longest unit of a bearing kind that stands here, and where it ends."""
    piece = text[start : start + _LONGEST_UNIT + 1] + " "
    for end in range(min(len(piece) - 1, _LONGEST_UNIT), 0, -1):
        unit = piece[:end].strip()
        if (
            piece[end].isalnum()
            or not unit
            or unit[-1] in ".("
            or unit.count("(") != unit.count(")")
        ):
            continue
        if kinds_of(unit) and unit != "'" and not _is_word(unit, text[:start], piece[end:]):
            return unit, start + end
    return "", start


def _is_word(unit: str, before: str, after: str) -> bool:
    """Whether what is spelt like a unit is a word or part of a name: `2 in stock`, `182 F 316`."""
    if unit.lower() == "in":
        return bool(
            re.match(
                r" (?:stock|the|a|an|all|each|case|total|line|accordance|place|(?:19|20)\d\d)\b",
                after,
            )
        )
    if unit.upper() in ("K", "R"):
        is_hot = re.search(r"(?<![\d.,])(?:[5-9]\d\d|1[0-4]\d\d) $", f"{before} ")
        is_reached = (
            unit == "K" and (is_hot or _REACHED.search(before)) and not _A_DIFFERENCE.match(after)
        )
        return not (is_reached or re.search(r"(?i)temp|\bT\b", before[-40:]))
    if unit in ("C", "F", "c", "f", "M"):
        return bool(re.match(r"[ -]?\d|/", after)) or not re.search(r"\d\d$", before) or unit == "M"
    return False


def _unit_before(lead: str) -> str:
    """The unit of `Design pressure [barg]: 40`."""
    words = lead.rstrip(" :=").split()
    for count in (2, 1):
        unit = " ".join(words[-count:]).strip("[]")
        unit = unit[1:-1] if unit.startswith("(") and unit.endswith(")") else unit
        if (
            len(words) > count
            and len(unit) > 1
            and unit.lower() not in ("in", "of")
            and kinds_of(unit)
        ):
            return unit
    return ""
