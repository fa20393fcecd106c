"""What the consultation says of alloys before one is chosen."""

from dataclasses import dataclass

from twtui.assessment.corrosion.notes import alloy_warnings, where
from twtui.assessment.corrosion.suitability import Suitability
from twtui.design.search.alloy import Alloys, Basis
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.notes import NOTES, Phrase, phrase, plain
from twtui.model.text import listed
from twtui.reference.records.general import Material

_MOST_USUAL = 4


@dataclass(frozen=True, slots=True)
class AlloyAdvice:
    """The advice for a brief's fluids, and what Unknown `assumes`.

    `ranked` names every listed alloy: the usual ones first, and the unsuitable ones last.
    """

    said: tuple[Phrase, ...]
    assumes: Phrase | None
    ranked: list[str]


def alloy_advice(brief: Brief, context: Context) -> AlloyAdvice:
    """What the services table says of the brief's fluids, and of its material if it names one."""
    alloys, materials = Alloys(brief, context), context.reference.all(Material)
    usual = list(dict.fromkeys(each.material.name for each in alloys.usual()))
    first = [alloys.choice.material.name] if alloys.choice else []
    others = sorted(
        materials.values(), key=lambda each: (not alloys.takes(each), alloys.suitability(each))
    )
    ranked = list(dict.fromkeys((*first, *usual, *(each.name for each in others))))
    own = brief.material and alloy_warnings(brief, brief.material, context.reference, naming=False)
    said = (
        *(Phrase(NOTES[each.code].text, each.values) for each in own or ()),
        *_of_the_services(alloys, usual),
    )
    return AlloyAdvice(said, _assumed(alloys), ranked)


def _of_the_services(alloys: Alloys, usual: list[str]) -> list[Phrase]:
    exposures, said = alloys.exposures, []
    if exposures.unknown:
        said.append(phrase("The services table does not know this fluid, so corrosion is open."))
    if not exposures.known:
        return said
    leading = (exposures.corrosive or exposures.known)[0]
    names = listed(usual[:_MOST_USUAL], "or") if usual else leading.service.otherwise
    text = "Usual in {where}: {names}." if usual else "No listed alloy is usual in {where}."
    if names and not usual:
        text += " Usual: {names}."
    said.append(phrase(text, where=where(leading), names=names))
    unsuitable = dict.fromkeys(
        finding.clause.alloys
        for material in alloys.context.reference.all(Material).values()
        if (finding := alloys.objection(material)) and finding.clause
        if finding.suitability is Suitability.UNSUITABLE
    )
    if unsuitable:
        names = ", ".join(name for group in unsuitable for name in group)
        said.append(phrase("Unsuitable: {names}.", names=names))
    said += (plain(each.advice) for each in exposures.services if each.advice)
    if any("model-written" in each.source for each in exposures.services):
        said.append(phrase("(Model-written.)"))
    return said


def _assumed(alloys: Alloys) -> Phrase | None:
    if (choice := alloys.choice) is None:
        return None
    text = "{material}"
    if choice.basis is Basis.PIPE:
        text += ", as the pipe"
    elif choice.basis is Basis.NEAREST:
        text += " as the nearest, which earns REVIEW"
    elif alloys.exposures.unknown and alloys.brief.given.pipe_material is None:
        text += ", unproven unless the pipe's material is given"
    return phrase(text, material=choice.material.name)
