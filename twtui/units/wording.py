"""Notes and phrases as sentences, in the reader's units.

In a template, `{name:spec}` is a value. The spec is any of: a kind of quantity, a count of digits,
`bare` (no unit), `at_most` (rounded down), `at_least` (up), `percent`, `margin`, `quoted`,
`capital`, and for a list `sentences` or `commas` in place of "a, b and c".
"""

import re
from functools import cache, lru_cache

from twtui.model.notes import NOTES, Note, Phrase, Value
from twtui.model.text import listed, printable, quoted, sentence
from twtui.units.display import Display
from twtui.units.kinds import KINDS

_GAP = re.compile(r"\{(\w+)(?::([\w ]*))?\}")


def percent(margin: float | None) -> str:
    """A margin as a percentage, rounded towards zero so that it never flatters.

    >>> percent(0.379), percent(-0.004), percent(-250.0)
    ('+37 %', '-0 %', '< -999 %')
    """
    if margin is None:
        return "-"
    if margin < -9.99:
        return "< -999 %"
    return f"{'-' if margin < 0 else '+'}{int(abs(margin) * 100)} %"


def worded(said: Note | Phrase, show: Display) -> str:
    """The note or phrase as text, with its values in the reader's units.

    >>> worded(Phrase("Shorten to {length:length}.", {"length": 0.1905}), Display("us"))
    'Shorten to 7.5 in.'
    """
    if isinstance(said, Phrase):
        return _filled(said.template, said.values, show)
    kind = NOTES.get(said.code)
    if kind is None:
        return f"A later twtui noted {quoted(said.code)}."
    parts = [kind.text]
    if "outcome" in said.values:
        parts.append("{outcome}")
    if said.review:
        parts.append(kind.advice)
    text = _filled(" ".join(filter(None, parts)), said.values, show)
    return f"Case {said.case}: {text}" if said.case else text


def reason(note: Note, show: Display) -> str:
    """A note as the reason for a verdict."""
    return ("Assumed. " if note.level == "assumption" else "") + worded(note, show)


def _filled(template: str, values: dict[str, Value], show: Display) -> str:
    start, gaps = _gaps_in(template)
    return start + "".join([_value(values.get(n), spec, show) + rest for n, spec, rest in gaps])


@lru_cache(maxsize=4096)
def _gaps_in(template: str) -> tuple[str, list[tuple[str, tuple[str, ...], str]]]:
    """The text before the first gap; and each gap's name, its spec and the text after it."""
    start, *parts = _GAP.split(template)
    gaps = zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    return start, [(name, tuple((spec or "").split()), rest) for name, spec, rest in gaps]


def _value(value: Value, spec: tuple[str, ...], show: Display) -> str:
    if isinstance(value, tuple):
        parts = [worded(each, show) for each in value] or [""]
        if "sentences" in spec:
            text = " ".join(parts)
        else:
            text = ", ".join(parts) if "commas" in spec else listed(parts)
    elif isinstance(value, Phrase):
        text = worded(value, show)
    elif isinstance(value, str):
        text = quoted(value, 60) if "quoted" in spec else printable(value)
    else:
        text = _number(value, spec, show)
    return sentence(text) if "capital" in spec else text


def _number(value: float | None, spec: tuple[str, ...], show: Display) -> str:
    if value is None or "margin" in spec:
        return percent(value)
    if "percent" in spec:
        return f"{int(round(value * 100, 6))} %"
    kind, digits = _kind_and_digits(spec)
    if "at_most" in spec:
        return show.at_most(value, kind, digits or 3)
    if "at_least" in spec:
        return show.at_least(value, kind, digits or 3)
    return (show.bare if "bare" in spec else show)(value, kind, digits or 4)


@cache
def _kind_and_digits(spec: tuple[str, ...]) -> tuple[str, int | None]:
    kind = next((word for word in spec if word in KINDS), "")
    return kind, next((int(word) for word in spec if word.isdigit()), None)
