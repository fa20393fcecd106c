"""A limit on the measurement's error or response time, in a heading's words or a sentence's.

Such a limit is put in too many ways to list, so it is known mainly by its figure. On a sheet of
wells, seconds are a response time and a few kelvins are an error, unless the words say otherwise.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache

from twtui.model.reading import Possibility
from twtui.model.text import folded

# The words are model-written, and are compared without case or accents.
_IS_A_LIMIT = re.compile(
    r"[<≤]|\b(?:max|allow|permi|req|specified|spec\b|target|limit|accept|tolera[bt]|tolere|need"
    r"|want|shall|must|should|has to|within|under\b|below|(?:less|better|more) than|exceed"
    r"|zul|gefordert|erforderlich|soll|muss|darf|hochst|unter\b|innerhalb|mehr als"
    r"|doit|moins de|admis|exig|de[bv]e|inferi|menos de|dentro|entro|massim|ammess|richiest"
    r"|moet|mag\b|binnen|toegest|toelaat|vereist)"
)
_ERROR = re.compile(
    r"\b(?:err(?:or|eur|ore|o)?s?\b|accura|uncertain|deviat|precis|exact|exatid|justesse|ecart"
    r"|scostament|desvi|true\b)|fehler|abweich|genau|fout\b|afwijk|nauwkeurig|±|\+/?-"
)
_RESPONSE = re.compile(
    r"\b(?:respon|repon|respuesta|rispo|resposta|reac(?!t[oe]u?r)|reagi|time constant|lag\b)"
    r"|\bt ?(?:50|63|9[059])\b|rapid|quick|schnell"
    r"|ansprech|zeitkonstante|tijdconstante|co?n?stante d[ei] t|τ"
)
# These have an error and a response of their own, which no well changes.
_OF_THE_INSTRUMENT = re.compile(
    r"\b(?:transmit|transmet|trasmet|transmisor|xmtr|sensor|capteur|sond[ae]|probe|voeler|element"
    r"|rtd|pt ?100|calib|kalib|(?:class|klasse) [ab12]+\b|as found|as left|drift|analy[sz]er)"
    r"|messumformer|messeinsatz|fuhler"
)
_WITH_THE_WELL = re.compile(r"well\b|schutzrohr|assembly|installed|overall|total|incl")
# Seconds and kelvins beside these are those of the plant or of its control system.
_OF_THE_PLANT = re.compile(
    r"\b(?:valve|stroke|damping|dampfung|delay|scan|update|filter|cycle|every|for \d|lasts?|lasting"
    r"|duration|dauer|duree|purge|hold|residence|sch\b|redwood|saybolt|superheat|subcool|surchauffe"
    r"|rise|approach|ramp|deadband|hysteres|alarm|trip)|uberhitz|unterkuhl"
)
_NUMBER = r"(?<![\w.,])(\d+(?:[.,]\d+)?)"
_DEGREES = re.compile(_NUMBER + r" ?(?:[°º] ?|deg ?)?([kcf])\b(?!/)")
# With no space, `40S` may be a schedule, so it counts only beside a word for a response.
_SECONDS = re.compile(
    _NUMBER + r"(?: s| ?(?:se[cgk]s?|second(?:s|es?|en|[io])?|sekunden?|segundos?))\b(?!/)"
)
_GLUED_SECONDS = re.compile(_NUMBER + r"s\b")
_MINUTES = re.compile(_NUMBER + r" ?min(?:ut\w+)?\b")
# The share of a step, in per cent, that a response time is stated for.
_SHARE = re.compile(r"\bt ?(50|9[059])\b|\b(50|9[059]) ?%")
_ONE_TIME_CONSTANT = 63.2
# With no word for an error, a greater figure [K] is taken for a temperature.
_FEW_KELVINS = 10


@lru_cache(maxsize=4096)
def targets_in(text: str) -> tuple[Possibility, ...]:
    """The `max_error` and the `max_time_constant` that the text may set.

    A time to 90 % of a step is ln 10 times the time constant:

    >>> [each.text for each in targets_in("Error within ±0,5 °C, and t90 under 23 s")]
    ['0.5 K', '9.99 s']
    """
    text = folded(text)
    if _OF_THE_INSTRUMENT.search(text) and not _WITH_THE_WELL.search(text):
        return ()
    # Of several figures the least is the limit, and the others say where it holds.
    least = (
        ("max_error", min(_errors(text), default=0), "K"),
        ("max_time_constant", min(_time_constants(text), default=0), "s"),
    )
    return tuple(
        Possibility("instead", field, f"{value:.3g} {unit}")
        for field, value, unit in least
        if value
    )


def starts_with_a_time(text: str) -> bool:
    """Whether the text's first figure is in seconds or minutes."""
    figure = re.sub(r"^\D+", "", folded(text))
    return any(each.match(figure) for each in (_SECONDS, _GLUED_SECONDS, _MINUTES))


def _errors(text: str) -> Iterator[float]:
    """Each figure of the text that may be the largest error [K]."""
    if not _IS_A_LIMIT.search(text):
        return
    is_named = _ERROR.search(text)
    for digits, unit in _DEGREES.findall(text):
        kelvins = _value(digits) / (1.8 if unit == "f" else 1)
        if is_named or (unit == "k" and kelvins <= _FEW_KELVINS and not _OF_THE_PLANT.search(text)):
            yield kelvins


def _time_constants(text: str) -> Iterator[float]:
    """Each figure of the text that may be the longest response, as a time constant [s]."""
    if _RESPONSE.search(text):
        seconds = list(map(_value, _SECONDS.findall(text) + _GLUED_SECONDS.findall(text)))
        seconds += (60 * _value(digits) for digits in _MINUTES.findall(text))
    elif _OF_THE_PLANT.search(text):
        return
    else:
        seconds = list(map(_value, _SECONDS.findall(text)))
    share = _SHARE.search(text)
    percent = float(share[1] or share[2]) if share else _ONE_TIME_CONSTANT
    yield from (each / -math.log(1 - percent / 100) for each in seconds)


def _value(digits: str) -> float:
    return float(digits.replace(",", "."))
