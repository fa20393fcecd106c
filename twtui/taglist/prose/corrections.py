"""Sentences which say that a value of the sheet is not what it seems, and give no other figure."""

import re
from collections.abc import Iterator

from twtui.model.reading import LOW_CARBON, Possibility
from twtui.taglist.headings.units import kinds_of
from twtui.taglist.lexicon.terms import Terms, terms_in
from twtui.taglist.prose.figures import units_as_symbols
from twtui.taglist.prose.setting import Implication, Setting, Untried
from twtui.taglist.prose.statements import words

_FIELD_OF = {"velocity": "velocity", "flow": "flow_rate", "pressure": "pressure"}
_IN_A_UNIT = re.compile(r"(?i)\b(?:in|en|em) ([^\s,;()]*[^\s,;().])")
# A sentence with one of these gives the unit of only some of the values.
_OF_SOME = frozenset(["gas", "liquid", "steam", "vapour", "test", "drop", "range"])
_UNLESS = re.compile(r"(?i)\b(?:unless|except|sofern|soweit|wenn|sauf|salvo|tenzij|exceto|se non)")
_ACTUAL = re.compile(
    r"(?i)\b(?:not|nicht|non|pas|no|niet|não)(?: (?:in|en|em|at|de|des))? "
    r"(?:norm|standard|std|[NS]m3|scf)"
)
_WORSE_THAN_SHOWN = re.compile(
    r"(?i)\b(?:higher|greater|faster|longer|hotter|colder|more|höher|größer|länger|supérieure?s?"
    r"|plus (?:élevée?s?|longue?s?)|mayor(?:es)?|superior(?:es|[ei])?|maggior[ei]|hoger|langer"
    r"|groter|maior(?:es)?|exceeds?) (?:\w+ ){0,4}?"
    r"(?:shown|stated|listed|tabulated|given|indicated|quoted|angegeben\w*|indiquée?s?"
    r"|indicad[oa]s?|indicat[oaie]|vermeld\w*|opgegeven|aangegeven)\b"
)
# `If the velocity is higher than stated, recalculate` says nothing of this well.
_SUPPOSED = re.compile(
    r"(?i)\b(?:if|should|shall|must|not|never|no|any|wenn|falls|darf|dürfen|nicht|si|ne|se|non"
    r"|als de|indien|niet|não|caso)\b"
)
_SAME_FLOW = re.compile(
    r"(?i)\b(?:same|gleiche[mnr]?|même|mism[oa]|stess[oa]|zelfde|dezelfde|mesm[oa]) (?:mass )?"
    r"(?:flow|velocity|speed|Massenstrom|Geschwindigkeit|débit|vitesse|caudal|velocidade?"
    r"|portata|velocità|debiet|snelheid|vazão)\b(?! (?:as|wie|que|di|als)\b)"
)
_OTHER_FLUID = re.compile(
    r"(?i)\b(?:flush|wash|rins|purg|gespült|spül|rinc|rinç|lava|spoel|also\b|auch\b|aussi\b)"
)
_A_FIGURE = re.compile(r"(?<![\w-])\d+(?:[.,]\d+)? ?(?:%|°|x\b|[a-zA-Z]+/|bar|psi|mm)")
_STATIC_HEAD = re.compile(r"(?i)\b(?:add|plus|exclud\w+) .{0,20}\b(?:static|liquid) head\b")
_STRAIGHT = re.compile(
    r"(?i)\b(?:straight|parallel|untapered) (?:shank|stem)|\bnot tapered|\bno taper\b"
    r"|\bgerade[rm]? Schaft|\btige (?:droite|cylindrique)|\bvástago recto|\bgambo cilindrico"
)
_L_GRADE = re.compile(r"(?i)(?<![\w/])L[ -](?:grade|Qualität)\b|\b(?:grade|nuance|grado) L\b")


def corrections_in(sentence: str, setting: Setting) -> Iterator[Implication]:
    """What the sentence says is other than on the sheet: a unit, a basis, a shape or a value."""
    near = setting.heading | frozenset(terms_in(sentence))
    yield from _other_unit(sentence, near)
    if "flow" in near and _ACTUAL.search(sentence):
        yield Possibility("actual", "flow_rate")
    yield from _worse_than_shown(sentence, near)
    if _SAME_FLOW.search(sentence) and _OTHER_FLUID.search(sentence):
        yield Untried("it speaks of another fluid or phase, which needs a case of its own")
    if _STATIC_HEAD.search(sentence):
        yield Untried("it adds a static head to the pressure")
    if setting.of_one_tag and "length" not in setting.cleared and _STRAIGHT.search(sentence):
        yield Possibility("instead", "shape", "straight")
    if _L_GRADE.search(sentence) and near.isdisjoint(words().clears["material"]):
        yield Possibility("instead", "material", LOW_CARBON)


def _other_unit(sentence: str, near: Terms) -> Iterator[Possibility]:
    """The unit of `Velocities are in metres per second`."""
    if re.search(r"(?<![\w/])\d", sentence) or near & _OF_SOME or _UNLESS.search(sentence):
        return
    text = units_as_symbols(sentence)
    for kind, field in _FIELD_OF.items():
        named = [
            word for word in re.findall(r"[^\s,;()]*[^\s,;().]", text) if kind in kinds_of(word)
        ]
        if kind in near and len(named) == 1 and named[0] in _IN_A_UNIT.findall(text):
            yield Possibility("unit", field, named[0])


def _worse_than_shown(sentence: str, near: Terms) -> Iterator[Untried]:
    if not _WORSE_THAN_SHOWN.search(sentence) or _SUPPOSED.search(sentence):
        return
    if _A_FIGURE.search(sentence):
        return  # which is tried instead
    for kind in ("velocity", "flow", "pressure", "temperature", "length"):
        if kind in near and near.isdisjoint(words().clears[kind]):
            yield Untried(f"it says that the {kind} is not as shown, but gives no figure")
