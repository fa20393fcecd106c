"""Finding a material or a fluid by what people call it. A name matches whole or not at all."""

import difflib
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from importlib.resources import files

from twtui.model.errors import InputError
from twtui.model.text import folded, listed, printable
from twtui.reference.compositions.composition import read_composition
from twtui.reference.fluid_words import (
    in_english,
    is_steam_and_condensate,
    is_water_and_vapour,
    phase_by_name,
)
from twtui.reference.records.general import Fluid

_VOCABULARY = tomllib.loads(files(__package__).joinpath("fluid_names.toml").read_text("utf-8"))
_IDLE, _SATURATED, _GAS, _LIQUID = (
    set(_VOCABULARY[name].split()) for name in ("idle", "saturated", "gas", "liquid")
)
_ROOM_TEMPERATURE = 293.15
_PRODUCT_FORM = re.compile(
    r"\b(?:ASTM|ASME)?[ -]*S?(?:A[ -]?(?:182|350|479|276|312|240|403)"
    r"|B[ -]?(?:164|166|348|381|408|425|446|462|473|564|574))M?(?![\d.])"
)
_FILLER = re.compile(
    r"\b(?:ASTM|ASME|AISI|UNS|EN|DIN|JIS|GR(?:ADE)?|TYPE|TP|STAINLESS(?: STEEL)?|SST?|SUS|S/S|BAR"
    r"|FORGED|STOCK|CL(?:ASS)?\.? ?[23]|EDELSTAHL|W\.?-?NR)\b\.?"
    r"|(?<![A-Z])(?:SST?|SUS ?F?|TP|AISI|UNS|GR)(?=[\dS])|(?<=[\dLH])SST?$"
)
# The first that fits says which family of alloys a name belongs to.
_FAMILIES = (
    r"\bTI\b|TITAN|\b3\.7\d|\bR5\d",
    r"DUPLEX|\b2[25]0\d\b|\bS3[12][2789]\d\d|\b1\.44[16]\d",
    r"ALLOY|INCO|MONEL|HASTELLOY|\bN\d{5}|\b2\.4\d|\bC-?\d\d",
    r"(?<![\dA.])3[0-4]\d(?!\d)|\bS3\d{4}|\b1\.4[3-5]\d\d",
    r"A-?105|CARBON|\dCR|\dMO|\b1\.[057]\d{3}",
)


@dataclass(frozen=True, slots=True)
class FluidName:
    """What a fluid's name says. With no `record` it is only a label.

    A line with `both_phases` carries each at times; one with `two_phase` flow, both at once.
    `fault` says why what is meant as a composition is none.
    """

    label: str
    record: Fluid | None
    phase: str | None = None
    saturated: bool = False
    two_phase: bool = False
    both_phases: bool = False
    fault: str = ""


def _words(text: str) -> list[str]:
    return re.findall(r"\d+(?:[.,]\d+)+|[^\W_]+", folded(text[:120]))


def fluid_key(text: str) -> str:
    """The form in which fluids' names are compared. A decimal mark counts: 2.0 % is not 20 %."""
    return "".join(_words(text))


_COMMON = {
    fluid_key(other): name for name, others in _VOCABULARY["names"].items() for other in others
}


def read_fluid(text: str, by_key: Mapping[str, Fluid]) -> FluidName:
    """The listed fluid or the composition that the text gives, and what it says of the phase."""
    found = _read_name(text, by_key)
    if found.record:
        return found
    try:
        mixture = read_composition(text)
    except InputError as error:
        return replace(found, fault=str(error))
    if mixture is None:
        return found
    title = _read_name(mixture.title, by_key)
    named = _read_name(mixture.only_name, by_key).record if mixture.only_name else None
    record = named or Fluid.of_composition(text, mixture)
    is_liquid = fluid_key(mixture.title) in ("lng", "gnl") or (
        phase_by_name(mixture.title, _ROOM_TEMPERATURE) == "liquid"
    )
    phase = "liquid" if is_liquid else title.phase
    return FluidName(found.label, record, phase, two_phase=found.two_phase)


def _read_name(text: str, by_key: Mapping[str, Fluid]) -> FluidName:
    label = printable(text).strip()
    if is_steam_and_condensate(text) and "water" in by_key:
        return FluidName(label, by_key["water"], both_phases=True)
    if is_water_and_vapour(text):
        return FluidName(label, None)
    found = _read_english(label, text, by_key)
    if found.record or (english := in_english(text)) is None:
        return found
    translated = _read_english(label, english, by_key)
    if translated.record:
        return replace(translated, two_phase=found.two_phase or translated.two_phase)
    return found


def is_supercritical(phase: str) -> bool:
    """Whether the text names the phase beyond the critical point."""
    return fluid_key(phase) in map(fluid_key, _VOCABULARY["supercritical"])


def _read_english(label: str, text: str, by_key: Mapping[str, Fluid]) -> FluidName:
    if record := by_key.get(fluid_key(text)):
        return FluidName(label, record)
    words = _words(_COMMON.get(fluid_key(text), text))
    phases = [name for name, said in (("gas", _GAS), ("liquid", _LIQUID)) if said & set(words)]
    phases = ["liquid"] if "liquefied" in words else phases
    two_phase = len(phases) > 1 or any(
        fluid_key(each) in "".join(words) for each in _VOCABULARY["two_phase"]
    )
    record = next(
        (
            by_key[key]
            for rest in _shortened([w for w in words if w != "wet" or "steam" not in words])
            if (key := fluid_key(_COMMON[rest]) if rest in _COMMON else rest) in by_key
        ),
        None,
    )
    phase = phases[0] if len(phases) == 1 else None
    return FluidName(label, record, phase, bool(_SATURATED & set(words)), two_phase)


def _shortened(words: list[str]) -> Iterator[str]:
    """Each run of the words that leaves out only idle ones, the longest first."""
    idle = _IDLE | _SATURATED | _GAS | _LIQUID
    for length in range(len(words), 0, -1):
        for start in range(len(words) - length + 1):
            if idle.issuperset(words[:start] + words[start + length :]):
                yield "".join(words[start : start + length])


def grade_spellings(text: str) -> tuple[str, ...]:
    """The text, then with product standards and words such as "grade" set aside.

    >>> grade_spellings("ASTM A182 Gr. F316L")[-1].strip(), grade_spellings("SUS316L")[-1].strip()
    ('316L', '316L')
    """
    grade = _PRODUCT_FORM.sub(" ", text[:120].upper())
    bare = _FILLER.sub(" ", grade)
    return text, grade, bare, re.sub(r"\bF[ -]?(?=3\d\d|904)", "", bare)


def near_materials(text: str, names: Iterable[str]) -> str:
    """A sentence offering near names of the same family of alloys, or nothing."""
    grade = grade_spellings(text)[-1].strip()
    family = _family(grade)
    return _offer(grade, [name for name in names if family and _family(name) == family], 0.6, 3)


def near_fluids(name: FluidName, fluids: Iterable[Fluid]) -> str:
    """A sentence offering the names in the same phase that the text begins, or is a slip for."""
    fitting = (each for each in fluids if name.phase is None or each.phase in (None, name.phase))
    # A symbol is too short to be slipped on: `nat` is not meant for Na.
    names = [n for each in fitting for n in (each.name, *each.aliases) if len(n) > 2]
    key = fluid_key(name.label)
    if len(key) > 1 and (begun := [n for n in names if fluid_key(n).startswith(key)]):
        return f" Did you mean {listed(begun[:3], 'or')}?"
    return _offer(name.label, names, 0.8, 1)


def _family(name: str) -> str | None:
    return next((family for family in _FAMILIES if re.search(family, name.upper())), None)


def _offer(text: str, names: list[str], likeness: float, most: int) -> str:
    by_key = {fluid_key(name): name for name in reversed(names)}
    near = difflib.get_close_matches(fluid_key(text), by_key, n=most, cutoff=likeness)
    return f" Did you mean {listed([by_key[key] for key in near], 'or')}?" if near else ""


# The first that fits gives the forging for a pipe's grade. Model-written.
_PIPE_STEELS = {
    r"\bS?A[ -]?33[34]\W*(?:GR(?:ADE)?\W*)?[16]\b|\bWPL ?6\b|\bLTCS\b|\bCC ?(?:60|65|70)\b": "LF2",
    r"LOW[ -]TEMP\w*\.? (?:CARBON STEEL|CS)|\bP(?:215|255|265|275|355) ?[NQ]L[12]?\b": "LF2",
    r"\bS?A[ -]?(?:106|53|134|135|139|179|192|210|515|516|672)(?!\d)|\bWP[BC]\b": "A105",
    r"API ?5L(?![CD])": "A105",
    r"\bX[ -]?(?:4[26]|5[26]|6[05]|70|80)[MNQ]?S?\b(?! ?[A-Z]{2}[A-Z\d]*\d)": "A105",
    r"\bL ?(?:2[149][05]|3[269]0|4[158][05]|555)[A-Z]{0,2}\b|^C\.?S\.?$|CARBON STEEL": "A105",
    r"\bP ?(?:195|235|265|295|355) ?(?:GH|TR[12]?|NH?)\b|\bS(?:235|275|355)(?:J\w*)?\b": "P250GH",
    r"\bST ?(?:35|37|44|45|52)(?:[.,-]\d)?\b|\b1\.0(?:254|255|305|345|405|425)\b": "P250GH",
    r"\b(?:W?P|T)[ -]?(1|5|9|11|12|22|91)\b": r"F\1",
}


def forging_for(pipe: str) -> str:
    """The grade of bar or forging that matches a pipe's steel; other text is left as it is.

    >>> forging_for("ASTM A335 P91"), forging_for("A106 Gr. B"), forging_for("TP316L")
    ('F91', 'A105', 'TP316L')
    """
    for pattern, forging in _PIPE_STEELS.items():
        if found := re.search(pattern, pipe[:120].upper().strip()):
            return found.expand(forging)
    return pipe
