"""A material that is named in several words, or twice: `Inox 316L`, `1.5415 (16Mo3)`."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, NamedTuple

from twtui.model.text import keys_in, name_key
from twtui.reference.names import grade_spellings
from twtui.reference.phrases import phrases_in
from twtui.reference.records.general import Material

_LONGEST = 120
_ALLOY = re.compile(r"\b(?:ALLIAGE|ALEACI[OÓ]N|LEGA|LIGA|LEGIERUNG|LEGERING)\b")
_GRADE = re.compile(r"\b(?:GRADO|GRAU)\b|(?:(?<=\bINOX)|(?<=\bRVS))(?=\d)")


class NamedMaterial(NamedTuple):
    """A material, and which of its names was meant."""

    material: Material
    name: str


@dataclass(frozen=True, slots=True)
class _Family:
    """A general name. grades.toml explains the attributes."""

    names: str
    grades: list[str]
    usual: str = ""
    likely: str = ""


@dataclass(slots=True)
class _Said:
    """The grades and the families that a text names, and the words that are neither."""

    grades: list[NamedMaterial] = field(default_factory=list)
    families: list[_Family] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class GradeReader:
    """Reads texts against the materials table, which is given by the `name_key` of each name."""

    listed: Mapping[str, NamedMaterial]

    def read(self, text: str) -> NamedMaterial | None:
        """The one material that all of the text names, with no word left over."""
        said = self._said(text)
        return None if said.unknown else self._agreed(said, guessing=False)

    def guess(self, text: str) -> NamedMaterial | None:
        """The one material that it names, among words that could not be part of a grade."""
        said = self._said(text)
        blocked = keys_in(_words()["other_metal"])
        if all(word.isalpha() and len(word) > 2 and word not in blocked for word in said.unknown):
            return self._agreed(said, guessing=True)
        return None

    def _said(self, text: str) -> _Said:
        if len(text) > _LONGEST:
            return _Said(unknown=[""])
        words = _standards().sub(" ", _GRADE.sub(" ", _ALLOY.sub("ALLOY", text.upper())))
        said = _Said()
        for each in phrases_in(grade_spellings(words)[-1], self._lexicon):
            if isinstance(each.meaning, _Family):
                said.families.append(each.meaning)
            elif isinstance(each.meaning, NamedMaterial):
                said.grades.append(each.meaning)
            elif each.meaning is None:
                said.unknown.append(each.key)
        return said

    def _agreed(self, said: _Said, *, guessing: bool) -> NamedMaterial | None:
        """The grade that is named, else a family's own, if every family holds it."""
        grades = said.grades or [
            self.listed[key]
            for family in said.families
            if (key := name_key(family.usual or (family.likely if guessing else ""))) in self.listed
            if all(self.listed[key].material.name in each.grades for each in said.families)
        ]
        # "316/316L (1.4404)" is sure to be the low-carbon grade only.
        names = {material.name for material, _ in grades}
        grades = [each for each in grades if _words()["dual"].get(each.name) not in names]
        if len({material.name for material, _ in grades}) != 1:
            return None
        material = grades[0].material
        if not all(material.name in family.grades for family in said.families):
            return None
        return next((each for each in grades if each.name in material.review_names), grades[0])

    @cached_property
    def _lexicon(self) -> dict[str, NamedMaterial | _Family | str]:
        """What each phrase names; an empty text, if it changes nothing."""
        lexicon: dict[str, NamedMaterial | _Family | str] = dict.fromkeys(
            keys_in(_words()["idle"]), ""
        )
        for name, others in _words()["names"].items():
            if named := self.listed.get(name_key(name)):
                lexicon |= dict.fromkeys(keys_in(others), named)
        lexicon |= self.listed
        for family in (_Family(**each) for each in _words()["families"]):
            for key in keys_in(family.names):
                # A site may have given the name to another material.
                if key not in self.listed or self.listed[key].material.name == family.usual:
                    lexicon[key] = family
        return lexicon


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("grades.toml").read_text("utf-8"))


@cache
def _standards() -> re.Pattern[str]:
    return re.compile(rf"\b(?:{_words()['standards']})(?!\w|[.,]\d)", re.VERBOSE)
