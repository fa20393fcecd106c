"""A limit on the measurement's error or response time, in a heading's words or a sentence's."""

import math
import re
from collections.abc import Iterator

from twtui.model.reading import Possibility
from twtui.model.text import folded

# The words are model-written, and are compared without case or accents.
_IS_A_LIMIT = re.compile(
    r"[<≤]|\b(?:max|allow|permi|requi|requer|requis|specified|spec\b|target|limit|accept|tolera[bt]"
    r"|shall|must|within|less than|better than|exceed|zul|gefordert|erforderlich|soll|hochst"
    r"|admis|exig|massim|ammess|richiest|toegest|toelaat|vereist)"
)
_ERROR = re.compile(
    r"\b(?:err(?:or|eur|ore|o)?s?\b|accuracy|uncertainty|deviation|precis|exact|exatid)"
    r"|fehler|abweichung|genauigkeit|fout\b|nauwkeurigheid"
)
_RESPONSE = re.compile(
    r"\b(?:respons|reponse|respuesta|risposta|resposta|time constant|lag\b|t ?(?:50|63|9[059])\b)"
    r"|ansprechzeit|zeitkonstante|reactietijd|tijdconstante|co?n?stante d[ei] t|τ"
)
# These have an error and a response of their own, which no well changes.
_OF_THE_INSTRUMENT = re.compile(
    r"\b(?:transmit|transmet|trasmet|transmisor|sensor|capteur|element|rtd|pt ?100|calib|kalib"
    r"|sond[ae]|probe|voeler|class|klasse|as found|as left|drift|valve|analy[sz]er)"
    r"|messumformer|messeinsatz|fuhler"
)
_WITH_THE_WELL = re.compile(r"well\b|schutzrohr|assembly|installed|overall|total|incl")
_NUMBER = r"(?<![\w.,])(\d+(?:[.,]\d+)?) ?"
_KELVINS = re.compile(_NUMBER + r"(?:[°º] ?|deg ?)?([kcf])\b")
_SECONDS = re.compile(_NUMBER + r"(min|s)(?:e[cgk]\w*|ut\w+)?\b(?!/)")
# The share of a step, in per cent, that a response time is stated for.
_SHARE = re.compile(r"\bt ?(50|9[059])\b|\b(50|9[059]) ?%")
_ONE_TIME_CONSTANT = 63.2


def is_of_a_target(text: str) -> bool:
    """Whether the text speaks of an error or of a response time."""
    text = folded(text)
    return bool(_ERROR.search(text) or _RESPONSE.search(text))


def targets_in(text: str) -> Iterator[Possibility]:
    """The `max_error` and the `max_time_constant` that the text may set.

    A time to 90 % of a step is ln 10 times the time constant:

    >>> [each.text for each in targets_in("Error within ±0,5 °C, and t90 under 23 s")]
    ['0.5 K', '9.99 s']
    """
    if not is_of_a_target(text) or not _IS_A_LIMIT.search(text := folded(text)):
        return
    if _OF_THE_INSTRUMENT.search(text) and not _WITH_THE_WELL.search(text):
        return
    if _ERROR.search(text) and (errors := _KELVINS.findall(text)):
        # A greater figure beside it is the temperature at which it holds.
        least = min(_value(n) / (1.8 if unit == "f" else 1) for n, unit in errors)
        yield from _target("max_error", least, "K")
    if _RESPONSE.search(text) and (times := _SECONDS.findall(text)):
        least = min(_value(n) * (60 if unit == "min" else 1) for n, unit in times)
        share = _SHARE.search(text)
        percent = float(share[1] or share[2]) if share else _ONE_TIME_CONSTANT
        yield from _target("max_time_constant", least / -math.log(1 - percent / 100), "s")


def _value(digits: str) -> float:
    return float(digits.replace(",", "."))


def _target(field: str, value: float, unit: str) -> Iterator[Possibility]:
    if value:
        yield Possibility("instead", field, f"{value:.3g} {unit}")
