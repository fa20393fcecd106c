"""The worst that left-over text could mean: its quantities, factors, classes and alloys."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import product

from twtui.model.errors import InputError
from twtui.model.reading import LeftOver, Possibility
from twtui.model.text import quoted
from twtui.taglist.headings.units import kinds_of
from twtui.taglist.lexicon.terms import Terms, terms_in
from twtui.taglist.parts import CLASSES
from twtui.taglist.prose.corrections import corrections_in
from twtui.taglist.prose.figures import DEGREES
from twtui.taglist.prose.mentions import Mention, mentions_in, sentences_in
from twtui.taglist.prose.setting import Implication, Setting, Untried
from twtui.taglist.prose.shorthand import dimensions_in
from twtui.taglist.prose.statements import statements_in, words
from twtui.taglist.prose.targets import targets_in
from twtui.taglist.prose.unmeasured import mach_numbers, more_flow
from twtui.units.parse import parse

_LONGEST_TEXT = 4000
_FIELD_OF = {"flow": "flow_rate"}
_SYMBOLS = {
    "p": "pressure", "ps": "pressure", "dp": "pressure", "relief": "pressure",
    "t": "temperature", "ts": "temperature", "dt": "temperature", "mdmt": "temperature",
    "v": "velocity", "q": "flow", "rate": "flow",
}  # fmt: skip
_QUANTITIES = ("pressure", "temperature", "velocity", "flow", "density", "viscosity")
# The dimension that a length is, if all these terms stand beside it. The first that fits counts.
_DIMENSIONS = (
    ("corrosion", "corrosion_allowance"),
    ("tip thickness", "tip_thickness"),
    ("bottom thickness", "tip_thickness"),
    ("tip wall", "tip_thickness"),
    ("step length", "step_length"),
    ("insertion", "length"),
    ("immersion", "length"),
    ("u", "length"),
    ("fillet", "root_fillet"),
    ("root", "root_diameter"),
    ("tip", "tip_diameter"),
    ("nozzle inside", "nozzle_bore"),
    ("nozzle bore", "nozzle_bore"),
    ("nozzle clear", "nozzle_bore"),
    ("nozzle", "nozzle_height"),
    ("shielded", "shielded_length"),
    ("pipe inside", "pipe_bore"),
    ("pipe bore", "pipe_bore"),
    ("wall", "pipe_wall"),
    ("bore", "bore"),
    ("length", "length"),
    ("l", "length"),
)
# A number that nothing names is tried only up to these values [SI]: no well is made for more.
_MOST = {"pressure": 1000e5, "temperature": 1473.15, "velocity": 150, "length": 1.5, "flow": 1e6}
_LONGEST_WELL = 10
_LARGEST_NOZZLE_SIZE = 0.102
_JOINING = frozenset(
    ["max", "min", "normal", "design", "operating", "up", "ca", "about", "equals", "dimension"]
)
# What may be made longer without the well's being so.
_NOT_THE_WELL = frozenset(["sensor", "sheath", "cable", "extension", "lagging", "head", "bolt"])
_PHASES = frozenset(["vapour", "gas", "liquid"])
_CLEAR_BORE = re.compile(
    r"(?i)\b(?:passage|paso|passaggio|di[aâá]m\w*\.?) li(?:bre|vre|bero)|\blichte"
)
# No well or nozzle is wider than this inside [m].
_WIDEST_BORE = 0.06
_LEADS_TO_A_VALUE = re.compile(r"(?i)\b(?:to|now|is|reach(?:es)?|bis|auf|jetzt|hasta|tot|até) $")
_DEGREES = re.compile(rf"(?i) ?(?:{DEGREES})\b")
_DAILY = re.compile(r"(?i)(?:/ ?(?:d|day|dia|día|j|jour|tag|dag|giorno)|tpd|bpd|bpsd)$")
_A_RATE = re.compile(r" ?([^\W\d_][\w³]*/(?:h|hr|u|d|day|j|s|sec|min)\b|[A-Z]{3,7}\b)")


def left_over(place: str, text: str, setting: Setting, alloys: Terms) -> LeftOver | None:
    """The text with what it could mean; none if nothing in it could bear on a well.

    `alloys` are the keys of the names of the listed materials.
    """
    found = _found_in(str(text)[:_LONGEST_TEXT], setting, alloys)
    if len(text) > _LONGEST_TEXT:
        found += (Untried("it is too long to be read to its end"),)
    if not found:
        return None
    tried = tuple(each for each in found if isinstance(each, Possibility))
    obstacle = next((each.why for each in found if isinstance(each, Untried)), "")
    return LeftOver(place, str(text), tried, obstacle)


@lru_cache(maxsize=4096)
def _found_in(text: str, setting: Setting, alloys: Terms) -> tuple[Implication, ...]:
    """All that the text could mean, each once."""
    found: list[Implication] = []
    # How many machines there are may stand in another sentence than the flow for each.
    if "flow" in (*setting.heading, *terms_in(text)):
        found += more_flow(text, is_highest=False)
    found += dimensions_in(text)
    if "mach" in setting.heading or re.search(r"(?i)\bmach\b", text):
        found += mach_numbers(text, is_headed="mach" in setting.heading)
    for sentence in sentences_in(text):
        found += statements_in(sentence, setting.heading, setting.cleared, alloys)
        found += corrections_in(sentence, setting)
        found += targets_in(sentence)
        cleared: Terms = frozenset()
        for mention in mentions_in(sentence):
            # In `60 barg (870 psig)` and `0 °C to 150 °C`, what clears the first clears both.
            goes_on = not any(term.isalpha() for term in mention.before)
            cleared = _cleared(mention, setting) | (cleared if goes_on else frozenset())
            found += _of_mention(mention, sentence, setting, cleared | setting.cleared)
    return tuple(dict.fromkeys(found))


def _cleared(mention: Mention, setting: Setting) -> Terms:
    """The kinds of quantity that the words beside it show not to bear."""
    said, before = words(), frozenset(mention.before)
    # In `hydrotest at 1.5 x design pressure, 60 barg`, the design pressure is not the number.
    is_multiple = re.search(r"\d ?(?:[x×%]|times|fach|fois|veces|volte|vezes)", mention.lead)
    if before & said.insists and not (is_multiple and "test" in before):
        return frozenset(kind for kind in ("length", "velocity") if before & said.clears[kind])
    near = before | frozenset(mention.after[:2])
    if "range" in near and near & {"fluid", "process"}:
        near -= {"range"}
    kinds = {kind for kind, clearing in said.clears.items() if near & clearing}
    is_cleared_after = not said.clears["length"].isdisjoint(mention.after)
    if is_cleared_after and not (near & {"length", "stem"} or _dimension(near - {"insertion"})):
        kinds.add("length")
    # A plant's name makes a flow its capacity only where it stands beside the number.
    reach = 1 if setting.of_one_tag else 3
    if said.clears["flow"].isdisjoint((*mention.before[-reach:], *mention.after[:2])):
        kinds.discard("flow")
    # A flow by the day is a plant's capacity, unless it stands in a tag's own row.
    if _DAILY.search(mention.unit) and not setting.of_one_tag:
        kinds.add("flow")
    if "sheath" in setting.heading and setting.heading.isdisjoint({"well", "insertion", "length"}):
        kinds.add("length")
    if near & {"flow", "max", "rate"}:
        kinds.discard("flow")
    # An explosion marking has a range of ambient temperatures, but `ex reactor` is no marking.
    if re.search(r"\bE?Ex\b", mention.lead[-40:]):
        kinds.add("temperature")
    if {"vapour", "pressure"} <= near:
        kinds.add("pressure")
    # `U = 400 mm below the flange` is the length, whatever follows.
    names_a_size = before & {"u", "insertion", "immersion", "root", "tip", "nozzle", "corrosion"}
    if names_a_size and before.isdisjoint({"sensor", "sheath", "coating"}):
        kinds.discard("length")
    if near & said.longer and (near & {"u", "insertion"} or near.isdisjoint(_NOT_THE_WELL)):
        kinds.discard("length")
    return frozenset(kinds)


def _of_mention(
    mention: Mention, sentence: str, setting: Setting, cleared: Terms
) -> Iterator[Implication]:
    """What one number of the sentence could mean, but for the kinds that are `cleared`."""
    if _is_a_factor(mention, setting):
        yield from _factors(mention, sentence, setting)
        return
    near = _terms_near(mention, sentence, setting)
    fills = setting.fills and not re.search(r"[^\W\d_]{4}", sentence)
    if mention.unit or (fills and setting.units):
        units = [mention.unit] if mention.unit else list(setting.units)
        if strange := [unit for unit in units if not kinds_of(unit)]:
            yield from _unknown_unit(strange[0], near)
        # Under `[barg/°C]`, each number of a pair has its own unit.
        if len(units) == len(mention.numbers) > 1:
            values = list(zip(mention.numbers, units, strict=True))
        else:
            values = list(product(mention.numbers, units))
        yield from _in_units(values, mention, near, cleared)
    else:
        yield from _of_bare_number(mention, sentence, setting, near, cleared, fills=fills)


def _terms_near(mention: Mention, sentence: str, setting: Setting) -> Terms:
    """The terms over and beside a number, with those that its wording or its unit implies."""
    near = setting.heading | {*mention.before[-4:], *mention.after[:2]}
    if _CLEAR_BORE.search(mention.lead):
        near = (near - {"insertion"}) | {"inside", "diameter"}
        if "nozzle" in (*mention.before, *terms_in(sentence)):
            near |= {"nozzle"}
    # In a tag's own row, the density of another phase is tried though no word names it.
    is_density = mention.unit[:2] in ("kg", "lb") and "density" in kinds_of(mention.unit)
    if setting.of_one_tag and is_density and _PHASES & {*terms_in(sentence)}:
        near |= {"density"}
    return near


def _of_bare_number(
    mention: Mention, sentence: str, setting: Setting, near: Terms, cleared: Terms, *, fills: bool
) -> Iterator[Implication]:
    """What a number with no unit could mean in the sheet's units. It `fills` a cell of its own."""
    named = _named_kinds(setting.heading if fills else _last_word(mention))
    if not named and not fills and (subject := _subject(mention, sentence, setting)):
        named, near = _named_kinds(subject), near | subject
    if _DEGREES.match(mention.tail) and near.isdisjoint(words().of_angle):
        named = frozenset(["temperature"])
    if not fills and not named:
        return
    if (rate := _A_RATE.match(mention.tail)) and named & {"flow", "velocity"}:
        yield from _unknown_unit(rate[1], near)
        return
    has_word = re.match(r" ?[^\W\d_]", mention.tail) and not _ends_there(mention)
    if has_word and not (fills and named):
        return
    if not named and not all(map(_could_be_a_value, mention.numbers)):
        return
    units = [unit for unit in setting.sheet_units if not named or kinds_of(unit) & named]
    if not named and mention.numbers[0] in CLASSES:
        yield Possibility("worst", "connection", f"class {mention.numbers[0]}")
    if (setting.heading | near) & {"flow", "velocity"} and not units:
        yield Untried("it may be a flow, and has no unit")
    yield from _in_units(product(mention.numbers, units), mention, near, cleared)


def _in_units(
    values: Iterable[tuple[str, str]], mention: Mention, near: Terms, cleared: Terms
) -> Iterator[Implication]:
    """What each number and unit could mean, as each kind of quantity that has the unit."""
    for number, unit in values:
        for kind in sorted(kinds_of(unit) - cleared):
            yield from _as(kind, f"{number} {unit}", near, mention)


def _ends_there(mention: Mention) -> bool:
    """Whether the word after a bare number is no unit of its own, as `years` or `wires` is."""
    word = mention.tail.split()[0].strip(",.")
    goes_on = word.lower() in ("during", "when", "max", "just", "only", "over", "under")
    names_a_part = terms_in(word) in (("root",), ("tip",), ("bore",))
    return not terms_in(word) or goes_on or names_a_part or bool(_DEGREES.match(word))


def _last_word(mention: Mention) -> Terms:
    """The terms that a bare number follows directly, as in `Vmax = 12`."""
    if re.search(r"\d[^\W\d_]*\W*$|§\W*$|\($|/\w+/$", mention.lead):
        return frozenset()
    said = [term for term in mention.before[-4:] if term not in _JOINING][-1:]
    is_symbol = said and len(said[0]) == 1
    if is_symbol and not re.search(r"[=:] ?$|max|min|dim", mention.lead[-8:]):
        return frozenset()
    return frozenset(said) - {"nozzle", "wall", "relief", "rate"}


def _subject(mention: Mention, sentence: str, setting: Setting) -> Terms:
    """What a bare number is of, in `U was 250, now 500` or `the flow rises to 90`."""
    if words().longer.intersection(mention.before[-1:]):
        return frozenset(["length"])
    part = {"root", "tip", "bore"}.intersection(terms_in(mention.tail)[:1])
    if part and re.search(r"\bto \d", sentence):
        return frozenset(part)
    # Under a heading, any number that follows a word is of that heading.
    is_headed = _named_kinds(setting.heading) and re.search(r"[^\W\d_]", mention.lead)
    is_below_zero = mention.numbers[0].startswith("-") and mention.lead.endswith(("at ", "bei "))
    if not (is_headed or is_below_zero or _LEADS_TO_A_VALUE.search(mention.lead)):
        return frozenset()
    said = terms_in(sentence.partition(mention.lead)[0] + mention.lead)
    subjects = [term for term in said if term in (*_QUANTITIES, "u", "length", "bore")]
    if subjects or _named_kinds(setting.heading):
        return frozenset(subjects[-1:]) or setting.heading
    # Nothing else on a sheet is below zero.
    return frozenset(["temperature"] if mention.numbers[0].startswith("-") else [])


def _named_kinds(terms: Terms) -> Terms:
    """The kinds of quantity that the terms name: by a word, else by a symbol or a dimension."""
    kinds = {term for term in terms if term in _QUANTITIES}
    if not kinds:
        kinds = {_SYMBOLS[term] for term in terms & _SYMBOLS.keys()}
    if not kinds and (_dimension(terms) or terms & {"diameter", "thickness", "height"}):
        kinds.add("length")
    return frozenset(kinds)


def _dimension(terms: Terms) -> str:
    """The field of the dimension that the terms name; nothing if they name none."""
    return next((field for needed, field in _dimension_terms() if needed <= terms), "")


@cache
def _dimension_terms() -> list[tuple[Terms, str]]:
    return [(frozenset(terms.split()), field) for terms, field in _DIMENSIONS]


def _could_be_a_value(number: str) -> bool:
    """Whether a bare number is no year, nor a code with a leading zero or many digits."""
    return not re.fullmatch(r"0\d+|\d{7,}|19[5-9]\d|20[0-4]\d", number)


def _unknown_unit(unit: str, near: Terms) -> Iterator[Implication]:
    if _named_kinds(near) - {"length"} or re.search(r"/(?:h|hr|u|d|day|j|s|min)$", unit):
        yield Untried(f"its unit, {quoted(unit)}, is not known, so it cannot be tried")


def _is_a_factor(mention: Mention, setting: Setting) -> bool:
    """Whether the number multiplies something, as in `120 %`, `x 1.5` or `factor 2`."""
    near = setting.heading | {*mention.before[-3:]}
    is_named = near & {"factor", "multiplier"} and not mention.unit
    return bool(
        f"{mention.tail.lstrip()} ".startswith(("%", "x ", "×", "times"))
        or "%" in setting.units
        or (is_named and not setting.units)
        or re.search(r"(?i)(?:\bx|×) ?$", mention.lead)
    )


def _factors(mention: Mention, sentence: str, setting: Setting) -> Iterator[Possibility]:
    """The number as a factor on the flow or the pressure, if it raises either."""
    said = words()
    near = setting.heading | {*mention.before[-6:], *terms_in(mention.tail)[:5]}
    is_percent = "%" in setting.units or mention.tail.lstrip().startswith("%")
    speaks_of_flow = not {"flow", "velocity"}.isdisjoint(terms_in(sentence))
    for number in (float(each) for each in mention.numbers if "/" not in each):
        factor = number / 100 if is_percent else number
        is_added = "+" in mention.lead[-3:] or mention.before[-1:] == ("add",)
        if is_percent and (is_added or (number <= 100 and near & said.increase)):
            factor += 1
        if factor == 1000 and "multiplier" in near:
            yield Possibility("factor", "velocity", "1000")
        if not 1 < factor <= 20 or "test" in near:
            continue
        if near & said.of_flow:
            yield Possibility("factor", "velocity", f"{factor:g}")
        elif "pressure" in near:
            yield Possibility("factor", "pressure", f"{factor:g}")
        elif near & {"normal", "relief", "upset", "future"} or speaks_of_flow:
            yield Possibility("factor", "velocity", f"{factor:g}")


def _as(kind: str, text: str, near: Terms, mention: Mention) -> Iterator[Implication]:
    """The quantity as the worst that it could be, and as whatever the words beside it name."""
    try:
        value = parse(text, kind).value
    except InputError:
        return
    named = kind in _named_kinds(near)
    if kind == "length":
        yield from _as_length(text, value, near)
    elif kind in ("density", "viscosity"):
        if named and value > 0:
            yield Possibility("instead", kind, text)
    elif _may_be_met(kind, value, mention, is_named=named):
        is_design = kind in ("pressure", "temperature") and near & words().of_design
        yield Possibility(
            "worst", f"design_{kind}" if is_design else _FIELD_OF.get(kind, kind), text
        )
        # The same mass of gas flows faster at a lower pressure.
        is_of_flow = kind == "pressure" and "flow" in (*mention.before, *mention.after)
        if is_of_flow or (
            kind in ("pressure", "temperature") and "operating" in mention.before[-3:]
        ):
            yield Possibility("instead", kind, text)
        # In `MDMT - 46 °C`, the dash may be a minus.
        if kind == "temperature" and mention.lead.endswith("- ") and near & {"min", "mdmt"}:
            with suppress(InputError):
                parse(f"-{text}", kind)
                yield Possibility("worst", kind, f"-{text}")


def _may_be_met(kind: str, value: float, mention: Mention, *, is_named: bool) -> bool:
    """Whether a well could meet the value [SI]. A huge one counts only if it is plainly meant."""
    least = -1e5 if kind == "pressure" else 0
    is_plainly_meant = (is_named or bool(mention.unit)) and not mention.is_ambiguous
    return value > least and (value <= _MOST[kind] or is_plainly_meant)


def _as_length(text: str, value: float, near: Terms) -> Iterator[Implication]:
    """A length of this `value` [m] as the dimension that the terms `near` it name, if any."""
    field, in_inches = _dimension(near), text.endswith(('"', "in", "inch"))
    is_size = in_inches and value <= _LARGEST_NOZZLE_SIZE and "height" not in near
    is_of_mount = is_size and (field == "nozzle_height" or near & {"flange", "connection"})
    if is_of_mount or not 0 < value < _LONGEST_WELL:
        return
    if not field and {"inside", "diameter"} <= near and value > _WIDEST_BORE:
        field = "pipe_bore"
    if near & words().longer and field in ("length", "nozzle_height", ""):
        yield Untried(f"it may add {text} to the length")
    elif field == "length":
        yield Possibility("worst", field, text)
    elif field:
        yield Possibility("instead", field, text)
    elif near & words().of_pipe:
        if in_inches and "length" not in near:
            yield Possibility("instead", "pipe", text)
    elif value <= _MOST["length"] and ("thickness" not in near or "stem" in near):
        if near & {"diameter", "stem"}:
            yield Possibility("worst", "root_diameter", text)
        if "diameter" not in near:
            yield Possibility("worst", "length", text)
