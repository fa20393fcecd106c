"""A cell that describes a well or a sensor in words, and so fills several fields."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from twtui.model.connection_kinds import SOCKET_WELD, WELD_IN, kind_named
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS, spellings
from twtui.model.text import keys_in, words_of
from twtui.reference.phrases import phrases_in
from twtui.units.numbers import plain_signs
from twtui.units.parse import parse

_LONGEST = 400
# No sensor's stem is thinner or thicker than these [m]; another size is that of something else.
_THINNEST_STEM, _THICKEST_STEM = 0.001, 0.0131
_WELL = ("shape", "mounting", "construction", "weld")
_SENSOR = ("sensor", "junction")
_CLAUSE = re.compile(r"(?:[^,;|]|(?<=\d),(?=\d))+")
_FORM = re.compile(r"\b(?:bau)?form[ae]?\.? ?([2-9] ?[FG]?)\b", re.IGNORECASE)
_DIAMETER_WORD = r"(?:[Ø⌀φ]|\b(?:O\.?D|dia(?:m(?:eter|etro|ètre)?)?|Durchmesser)\b\.?)"
_DIAMETER = re.compile(
    rf"(?P<before>{_DIAMETER_WORD} ?[=:]? ?)?(?<![\d.,/-])"
    r'(?P<size>(?:\d/\d\d?|\d*[.,]?\d+) ?(?:mm\b|inch\b|in\b|"))'
    rf"(?P<after> ?{_DIAMETER_WORD})?",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Description:
    """The text that a description gives each field, and the `rest`, which was not understood."""

    fields: dict[str, str]
    rest: str


@dataclass(frozen=True, slots=True)
class _Statement:
    """What one stretch of the text says of a field. With no `field`, it changes nothing."""

    start: int
    end: int
    field: str = ""
    value: str = ""


@lru_cache(maxsize=2048)
def described_well(text: str) -> Description:
    """The shape, mounting, construction and weld that the words give.

    >>> described_well("Flanged, tapered, with 2 mm collar")
    Description(fields={'mounting': 'flanged', 'shape': 'tapered'}, rest='2 mm collar')
    """
    text = plain_signs(text)
    words = _words()
    said = _statements(text, _lexicon("well", _WELL))
    if not re.search(r"\d", text):
        said += _statements(text, dict.fromkeys(_keys("well", "idle_without_numbers"), ("", "")))
    implied: dict[str, str] = {}
    forms = list(_FORM.finditer(text))
    if len(forms) == 1 and (form := words["forms"].get(forms[0][1].upper().replace(" ", ""))):
        implied = dict(form)
        said.append(_Statement(*forms[0].span()))
    said = _affirmed(text, said)
    if forms and _Statement(*forms[0].span()) not in said:
        implied = {}
    fields, said = _agreed(said)
    if fields.get("weld") == "none":
        implied["construction"] = "solid"
    fields |= {name: value for name, value in implied.items() if not _is_named(name, text)}
    is_welded_in = "mounting" in fields and kind_named(fields["mounting"]).is_welded_in
    if fields.get("construction") == "solid" or is_welded_in:
        welded = _statements(text, dict.fromkeys(_keys("well", "welded"), ("", "")))
        welded = [each for each in _affirmed(text, welded) if not _is_within(each, said)]
        said += welded
        if welded and "weld" not in fields and not _is_named("mounting", text):
            fields.setdefault("mounting", WELD_IN.mounting)
    return Description(fields, _rest(text, said))


def names_only_a_place(text: str) -> bool:
    """Whether the words say where a well sits, and nothing of how it is held.

    >>> [names_only_a_place(each) for each in ("Duct", "elbow facing the flow", "Grayloc on pipe")]
    [True, True, False]
    """
    if FIELDS["installation"].choice(text):
        return True
    places = dict.fromkeys(_keys("well", "places"), ("", ""))
    return bool(said := _statements(text, places)) and not _rest(text, said)


@lru_cache(maxsize=2048)
def described_sensor(text: str) -> Description:
    """The sensor's type, stem diameter and junction that the words give.

    >>> described_sensor("RTD Pt100 3-wire, 6 mm")
    Description(fields={'sensor': 'rtd', 'sensor_diameter': '6 mm'}, rest='')
    """
    text = plain_signs(text)
    details = re.finditer(_words()["sensor"]["details"], text, re.IGNORECASE | re.VERBOSE)
    said = [_Statement(*each.span()) for each in details]
    said += _statements(_blanked(text, said), _lexicon("sensor", _SENSOR))
    said += _diameters(_blanked(text, said))
    fields, said = _agreed(_affirmed(text, said))
    return Description(fields, _rest(text, said))


def _statements(text: str, lexicon: Mapping[str, tuple[str, str]]) -> list[_Statement]:
    found = phrases_in(text[:_LONGEST], lexicon)
    return [_Statement(each.start, each.end, *each.meaning) for each in found if each.meaning]


def _is_named(field: str, text: str) -> bool:
    """Whether any word speaks of this field of the well, even to deny or contradict."""
    return any(each.field == field for each in _statements(text, _lexicon("well", _WELL)))


def _is_within(inner: _Statement, said: Iterable[_Statement]) -> bool:
    return any(each.start <= inner.start < each.end for each in said)


def _diameters(text: str) -> list[_Statement]:
    """Each size that a stem could have, if it is called a diameter or stands alone."""
    found = []
    for clause in _CLAUSE.finditer(text):
        for size in _DIAMETER.finditer(text, *clause.span()):
            others = text[clause.start() : size.start()] + text[size.end() : clause.end()]
            try:
                diameter = parse(size["size"], "length").value
            except InputError:
                continue
            marked = size["before"] or size["after"]
            if _THINNEST_STEM <= diameter <= _THICKEST_STEM and (marked or not words_of(others)):
                found.append(_Statement(*size.span(), "sensor_diameter", size["size"]))
    return found


def _affirmed(text: str, said: list[_Statement]) -> list[_Statement]:
    """The statements outside any clause that holds a negation."""
    unread = _blanked(text, said)
    negations = keys_in(_words()["negations"])
    denied = [
        _Statement(*clause.span())
        for clause in _CLAUSE.finditer(text)
        if negations.intersection(words_of(unread[clause.start() : clause.end()]))
    ]
    return [each for each in said if not _is_within(each, denied)]


def _agreed(said: list[_Statement]) -> tuple[dict[str, str], list[_Statement]]:
    """The value of each field, and the statements less those that contradict each other."""
    fields = {}
    for name in dict.fromkeys(each.field for each in said if each.field):
        values = {each.value for each in said if each.field == name}
        outranked = {lesser for value in values for lesser in FIELDS[name].outranks.get(value, ())}
        # Beside a flange or a thread, "weld-in" is a second mounting and no mere mention of a weld.
        values -= outranked if SOCKET_WELD.mounting in values else outranked - {WELD_IN.mounting}
        if len(values) == 1:
            fields[name] = values.pop()
    return fields, [each for each in said if not each.field or each.field in fields]


def _blanked(text: str, said: Iterable[_Statement]) -> str:
    for each in said:
        text = text[: each.start] + " " * (each.end - each.start) + text[each.end :]
    return text


def _rest(text: str, said: Iterable[_Statement]) -> str:
    unread = re.sub(r"\([\s/,-]*\)", " ", _blanked(text, said))
    clauses = (" ".join(clause.split()) for clause in _CLAUSE.findall(unread))
    trimmed = (re.sub(r"^(?:[/+&:.-](?: |$))+|(?: ?[/+&:-]| \.)+$", "", each) for each in clauses)
    return ", ".join(each for each in trimmed if words_of(each) or "?" in each)


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("descriptions.toml").read_text("utf-8"))


@cache
def _keys(thing: str, name: str) -> frozenset[str]:
    return keys_in(_words()[thing].get(name, ""))


@cache
def _lexicon(thing: str, names: tuple[str, ...]) -> dict[str, tuple[str, str]]:
    """The field and the choice that each phrase gives; neither, if it changes nothing."""
    left_out = _keys(thing, "vague") | _keys(thing, "welded")
    lexicon = dict.fromkeys(_keys(thing, "idle"), ("", ""))
    for name in names:
        lexicon |= {k: (name, choice) for k, choice in spellings(name).items() if k not in left_out}
    for meaning, phrases in _words()[thing].get("also", {}).items():
        name, choice = meaning.split(": ")
        lexicon |= dict.fromkeys(keys_in(phrases), (name, choice))
    return lexicon
