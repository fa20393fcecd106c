"""Which of a name's words are of the fluid itself, and which share belongs to which."""

import re
from dataclasses import replace
from itertools import groupby

from twtui.model.text import name_key
from twtui.reference.records.clauses import Span
from twtui.reference.service_words import Word, word_list
from twtui.reference.shares import UNKNOWN_SHARE

_FORMULA = re.compile(r"(?:[A-Z][a-z]?\d{0,2}){2,}")
_TRACE = r"(?:ppmw?|mg/(?:l|kg))"
_CHLORIDE = re.compile(
    rf"(?i)\bCl(?:⁻|-(?!\w))|(?<!free )(?<!residual )\bCl(?=[ :=<>]+\d[\d.,]* ?{_TRACE})"
    rf"|(?P<share>{_TRACE} (?:as |of )?)Cl\b"
)


def with_chlorides(text: str) -> str:
    """The text, with Cl spelt out where it is the ion of a water analysis.

    >>> with_chlorides("50000 ppm Cl"), with_chlorides("Cl 900 mg/l"), with_chlorides("CL 150")
    ('50000 ppm chloride', 'chloride 900 mg/l', 'CL 150')
    """
    return _CHLORIDE.sub(r"\g<share>chloride", text)


def without_denied(words: list[Word]) -> list[Word]:
    """The words, less what `non-sour`, `H2S-free` or `ohne Chlor` deny."""
    denied: set[int] = set()
    if len(words) > 1 and words[-1].text.lower() == "no" and words[-1].text != "NO":
        words = [*words[:-1], replace(words[-1], roles=frozenset(["denying_last"]))]
    for n, word in enumerate(words):
        for role, other in ("denying_last", n - 1), ("denying_next", n + 1):
            if role in word.roles and 0 <= other < len(words) and words[other].part == word.part:
                target = words[other]
                is_water = "wet" in target.roles or name_key(target.text) in ("water", "h2o")
                is_adjective = role == "denying_last" and _is_free_substance(
                    words[n + 1 :], is_water
                )
                if not is_adjective and (target.is_unknown or is_water or target.is_corrosive):
                    denied |= {n, other}
    return [word for n, word in enumerate(words) if n not in denied]


def without_lone(words: list[Word]) -> list[Word]:
    """The words, less the meaning of any that names a service only when it stands alone."""
    lone = [each for each in words if name_key(each.text) in word_list("alone")]
    others = (each for each in words if each not in lone)
    if not any(each.services or is_strange(each, strictly=True) for each in others):
        return words
    return [_as_no_service(each) if each in lone else each for each in words]


def _as_no_service(word: Word) -> Word:
    is_neutral = name_key(word.text) in word_list("neutral")
    return Word(word.text, word.part, frozenset(["neutral"] if is_neutral else []))


def _is_free_substance(following: list[Word], after_water: bool) -> bool:
    """Whether what follows "free" is itself free, as in `water free chlorine 2 ppm`."""
    may_be = bool(following) and name_key(following[0].text) in ("chlorine", "cl2", "acid")
    return may_be and (not after_water or any(each.share for each in following))


def past_exchanger(words: list[Word]) -> list[Word]:
    """The words after an exchanger, if they name a fluid; else all of them.

    In `acid cooler cooling water`, the fluid is the water.
    """
    for n, word in enumerate(words):
        if word.roles & {"going", "coming"}:
            break
        after = words[n + 1 :]
        if "exchangers" in word.roles and any(each.services for each in after[:2]):
            return after
    return words


def of_the_fluid(words: list[Word]) -> list[Word]:
    """The words, less those that only say where the fluid goes or comes from.

    What is corrosive there still counts, unless the fluid is named and cannot have touched it.
    """
    kept: list[Word] = []
    for _, group in groupby(words, lambda word: word.part):
        part = list(group)
        turn = next((n for n, w in enumerate(part) if w.roles & {"going", "coming"}), len(part))
        kept, place = kept + part[:turn], part[turn:]
        roles = {role for word in place for role in word.roles}
        is_apart = "exchangers" in roles or ("equipment" in roles and "going" in place[0].roles)
        if is_apart and any(word.services for word in kept):
            continue
        has_equipment = bool(roles & {"equipment", "exchangers"})
        kept += [
            word
            for word in place
            if word.share
            or word.is_corrosive
            or "wet" in word.roles
            or (not has_equipment and is_strange(word, strictly=False))
        ]
    return kept


def strengths_in(words: list[Word]) -> dict[str, Span]:
    """Each service that is named, with the shares that plainly belong to it."""
    stated: dict[str, list[Span]] = {s.name: [] for word in words for s in word.services}
    telling = [each for each in words if each.services or each.share or each.is_unknown]
    for n, word in enumerate(telling):
        if word.share and (owner := _owner(telling, n)):
            for service in owner.services:
                stated[service.name].append(word.share)
    return {
        name: (min(low for low, _ in spans), max(high for _, high in spans))
        if spans
        else UNKNOWN_SHARE
        for name, spans in stated.items()
    }


def _owner(words: list[Word], n: int) -> Word | None:
    """The substance whose share is the nth word; None if that could be either of two."""
    part = [each for each in words if each.part == words[n].part]
    before = words[n - 1] if n else None
    after = words[n + 1] if n + 1 < len(words) else None
    if len(part) == 1:
        return before or after
    if part[0].share and not part[-1].share:
        return after
    if part[-1].share and not part[0].share:
        return before
    if not (before and after):
        return None
    # In `CIP 2 % NaOH`, only the caustic has a strength to speak of.
    has_none = not any(each.has_strengths for each in before.services)
    has_none &= not is_strange(before, strictly=False)
    is_plain = has_none or before.services == after.services or name_key(after.text) == "h2s"
    return after if is_plain else None


def is_strange(word: Word, *, strictly: bool) -> bool:
    """Whether the word may be a substance that no service covers.

    Beside a corrosive service it must look like one. Beside a harmless one, taken `strictly`, it
    need only be no number, code or step of a process.
    """
    if not word.is_unknown:
        return "misleading" in word.roles
    key = name_key(word.text)
    is_formula = _FORMULA.fullmatch(word.text) and re.search(
        r"[a-z]|[A-Z]{2}\d$|\d[A-Z]", word.text
    )
    if is_formula or any(part in key for part in word_list("suspect_parts")):
        return True
    if len(key) > 4 and key.endswith(tuple(word_list("suspect_endings"))):
        return True
    if not strictly or len(key) < 2 or not key.isalpha():
        return False
    is_foreign_water = key.endswith(("wasser", "water"))
    return is_foreign_water or not key.endswith(tuple(word_list("process_endings")))
