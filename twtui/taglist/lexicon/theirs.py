"""Which of another calculation's results a heading names, by the lexicon's concepts `their.*`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from twtui.model.audit import THEIRS, TOPICS
from twtui.taglist.headings.meanings import CaseName
from twtui.taglist.lexicon.concepts import Likeness, likenesses
from twtui.taglist.lexicon.proposals import (
    CASE_TERMS,
    case_in,
    likely_concept,
    terms_of,
    terms_of_all,
)
from twtui.taglist.lexicon.terms import Terms, dictionary, terms_in
from twtui.taglist.lexicon.verdicts import read_verdict

# Under this likeness, a heading that holds all of a listed one's terms is still only a `maybe`.
_SURE = 0.63
_LIMITS = frozenset(["allowable", "limit"])
# A heading with one of these is of a limit, a factor or another quantity, and of no result.
_NO_RESULT = _LIMITS | frozenset(
    """factor margin number coefficient concentration utilisation correction reduced damping pump
    compressor pulsation test air vacuum dry sensor pipe rmax force""".split()  # noqa: SIM905
)
# Many things are a stress, a ratio or a result. These may stand beside the word, and no others.
_BESIDE_A_VAGUE_WORD = frozenset(
    """calculated result root stem bending total manufacturer their hz mpa ksi psi row frequency
    wake stress check wfc ptc asme tw overall final dynamic static fatigue pressure resonance ratio
    tip ok s r f y n""".split()  # noqa: SIM905
)
# The lexicon's terms leave these words out, or take them for others.
_REQUIRED = re.compile(r"(?i)requi|req'?d|richiest|erforderlich|vereist|exig")
_MEASURED = re.compile(r"(?i)measured|gemessen|mesur|medid|misurat|gemeten|\btap\b|\bbump\b")
_OUTPUT = re.compile(r"(?i)output|ausgabe|sortie|salida|uscita|uitvoer|sa[ií]da")
_IN_LINE = re.compile(r"(?i)\bin.?line\b|\br ?['′]|\b2 ?[x×*·]? ?f[sw]")
_HIGHER_MODE = re.compile(r"(?i)(?:2nd|3rd|second|third|[23]\.) mode|mode [23]")
_INVERSE = re.compile(
    r"(?i)(?:\bf_?nc?|natural[a-z ]*) ?(?:/|:| to ) ?(?:f_?[swv]\b|wake|shed|vortex)"
)
# Headings of what a result is held against, or of how near it comes. Model-written.
_BESIDE_A_RESULT = re.compile(
    r"(?i)allow(?!ance)|permi|accept\w* (?:crit|val|range)|criteri|threshold|margin"
    r"|safety f|zul[äa.]|grenz|auslast|ausnutz|\bsoll|admis|ammiss|l[ií]mit|toelaat|toegest"
    r"|utili[sz]|usage|unity|clause|reference|\bref\b|equation|formula|paragraph"
)


class NamedResult(NamedTuple):
    """The topic that a heading names. One that is not `sure` counts only beside one that is."""

    topic: str
    sure: bool


def is_beside_a_result(heading: str) -> bool:
    """Whether a table's short heading is of the results' limits, margins or clauses."""
    is_short = len(terms_of(heading)) < 4
    return is_short and (names_a_limit(heading) or bool(_BESIDE_A_RESULT.search(heading)))


def names_a_limit(heading: str) -> bool:
    """Whether the heading is of what is allowed or required, and not of what was found."""
    return bool(terms_of(heading) & _LIMITS or _REQUIRED.search(heading))


def figure_named(parts: Sequence[str], unit: str = "") -> NamedResult | None:
    """The topic of the figure under these headings, and whether they surely name it.

    >>> [tuple(figure_named([text])) for text in ("Eigenfrequenz [Hz]", "fn/fs", "r")]
    [('natural_frequency', True), ('inverse_ratio', True), ('ratio', False)]
    >>> figure_named(["Dynamic stress", "Allowable"]), figure_named(["Yield stress"])
    (None, None)
    """
    heading, said = " ".join(parts), terms_of_all(parts)
    likes = [each for each in _whole_likenesses(parts) if not TOPICS[_topic(each)].is_verdict]
    if not likes or said & _NO_RESULT or names_a_limit(heading):
        return None
    if _MEASURED.search(heading) or _HIGHER_MODE.search(heading):
        return None
    # `Natural frequency ratio` is a ratio.
    like = next((each for each in likes if _topic(each) == "ratio"), likes[0])
    topic = _topic(like)
    is_vague = topic == "stress" or len(terms_in(like.heading)) == 1 == len(likes)
    if is_vague and not _is_plain(like.unexplained & terms_of(parts[-1])):
        return None
    if TOPICS[topic].kind == "stress":
        if said & {"ratio", "pressure"} or "%" in heading + unit:
            return None
        return NamedResult("inline_stress" if _IN_LINE.search(heading) else topic, _is_sure(like))
    if _IN_LINE.search(heading) or said & {"stress", "velocity"} - _of_a_case(said):
        return None
    if topic == "ratio" and _INVERSE.search(heading):
        topic = "inverse_ratio"
    return NamedResult(topic, _is_sure(like) or "hz" in terms_in(f"{heading} {unit}"))


def names_a_verdict(parts: Sequence[str]) -> bool | None:
    """Whether verdicts under these headings are surely a calculation's; None if they are not.

    >>> [names_a_verdict([text]) for text in ("WFC result", "Status", "Hydrotest result")]
    [True, False, None]
    """
    said = terms_of_all(parts)
    if said & {"test", "pipe", "sensor"}:
        return None
    if said & {"frequency", "wake", "wfc", "ptc", "fatigue", "resonance"}:
        return True
    for like in _whole_likenesses(parts):
        if len(terms_in(like.heading)) > 1 or _is_plain(like.unexplained - _LIMITS):
            return _is_sure(like)
    return None


def check_named(parts: Sequence[str]) -> str:
    """The topic of verdicts under these headings: one check, or the whole calculation."""
    said = terms_of_all(parts)
    if said & {"calculated", "design"} and "wake" in said:
        return "verdict"
    topics = {_topic(each) for each in _whole_likenesses(parts)}
    # What happens at in-line resonance only sets the limit on the frequency ratio.
    if "inline_stress" in topics or (_IN_LINE.search(" ".join(parts)) and "stress" in said):
        return "inline_check"
    if said & {"dynamic", "fatigue"} or "dynamic_stress" in topics:
        return "dynamic_check"
    if "static" in said or "steady_stress" in topics:
        return "steady_check"
    if "stress" in said:
        return "stress_check"
    if said & {"frequency", "resonance"} or "ratio" in topics:
        return "frequency_check"
    return "pressure_check" if "pressure" in said else "verdict"


def is_of_a_calculation(label: str) -> bool:
    """Whether the label names a calculation's result, limit or factor."""
    name = likely_concept(label)
    return name == "wake" or name.startswith(THEIRS)


def titles_of_a_result(titles: Sequence[str], label: str) -> tuple[str, ...]:
    """The titles over a form's label, less those that would hide that it is a calculation's.

    >>> titles_of_a_result(["Output", "Upset"], "Wake frequency")
    ('Upset',)
    >>> titles_of_a_result(["Limits"], "Frequency ratio"), titles_of_a_result(["Sensor"], "Length")
    (('Limits',), ('Sensor',))
    """
    if not titles:
        return ()
    figure = figure_named([label])
    is_figure = figure is not None and figure.sure
    if not (is_figure or is_of_a_calculation(label) or names_a_verdict([label])):
        return tuple(titles)

    def hides(title: str) -> bool:
        terms = terms_of(title) - dictionary().weak
        # A title that names only limits, or only another thing, says what the figure is of.
        if terms <= _NO_RESULT or _MEASURED.search(title) or ("test" in terms and not is_figure):
            return False
        is_elsewhere = terms & dictionary().foreign or _OUTPUT.search(title)
        return bool(is_elsewhere) or (is_figure and not figure_named([title, label]))

    return tuple(title for title in titles if not hides(title))


def follows_a_result(label: str, cell: str) -> bool:
    """Whether a cell of a form is the limit or the verdict on the result that the label names.

    >>> [follows_a_result("Frequency ratio", cell) for cell in ("< 0.8", "Allowable", "✓", "Bore")]
    [True, True, True, False]
    """
    if not is_of_a_calculation(label):
        return False
    words = {term for term in terms_of(cell) if term.isalpha()}
    is_limit = cell.startswith(tuple("<>≤≥")) or bool(words and words <= _LIMITS | {"max", "min"})
    return is_limit or read_verdict(cell) is not None


def case_named(parts: Sequence[str]) -> CaseName | None:
    """The case that the headings name, as a field's column would have it; None if none."""
    return case_in(terms_of_all(parts))


def _of_a_case(said: Terms) -> Terms:
    """The terms that only name a case, as velocity does in `Wake frequency at max velocity`."""
    return frozenset(["velocity"]) if said & CASE_TERMS and "frequency" in said else frozenset()


def _topic(like: Likeness) -> str:
    return like.concept.name.removeprefix(THEIRS)


def _whole_likenesses(parts: Sequence[str]) -> list[Likeness]:
    """The likenesses to results whose listed headings are there in full, the fullest first."""
    said = terms_of_all(parts)
    likes = (each for each in likenesses(said) if each.concept.name.startswith(THEIRS))
    whole = [each for each in likes if said.issuperset(terms_in(each.heading))]
    whole.sort(key=lambda each: -len(set(terms_in(each.heading))))
    return sorted(whole, key=lambda each: _topic(each) == "stress")  # which says least


def _is_sure(like: Likeness) -> bool:
    """Whether the listed heading is among those that nothing else has."""
    listed = frozenset(terms_in(like.heading))
    return any(each.concept == like.concept and each.score > _SURE for each in likenesses(listed))


def _is_plain(unexplained: Terms) -> bool:
    """Whether the terms leave a vague word to mean what it does in a well's calculation."""
    others = unexplained - _BESIDE_A_VAGUE_WORD - dictionary().weak - CASE_TERMS
    return all(term.isdigit() for term in others)
