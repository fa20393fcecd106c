"""The alloy of a design: the pipe's, else the service's first usual one, else the shop's."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from twtui.assessment.corrosion.exposure import Exposure, Exposures, exposures_of
from twtui.assessment.corrosion.suitability import (
    AlloyFinding,
    Suitability,
    alloys_in,
    burning_limit,
    usual_alloys,
    worst_findings,
)
from twtui.assessment.practice import pipe_steel
from twtui.assessment.remarks import advice
from twtui.design.search.mounts import Mounts
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.reference.families import family_of
from twtui.reference.records.general import Material, MaterialPrice

# The rank of a site's own alloy that is of no family: no other is known to be as good.
_UNRANKED = 99
# These stand in first for a pipe's alloy that cannot be used.
_ALL_ROUND = ("Alloy 825", "Alloy 625", "C-276")


class Basis(Enum):
    """Why an alloy is chosen."""

    PIPE = auto()
    USUAL = auto()
    AS_GOOD_AS_PIPE = auto()
    UNWARNED = auto()
    SHOP = auto()
    NEAREST = auto()


@dataclass(frozen=True, slots=True)
class AlloyChoice:
    """An alloy and why. `exposure` is the one in which it is usual, or in which none is."""

    material: Material
    basis: Basis
    exposure: Exposure | None = None


def rank_of(material: Material) -> int:
    """How well the alloy resists corrosion in general; 0 for carbon and low-alloy steel."""
    family = family_of(material.name, material.flange_group)
    return family.rank if family else _UNRANKED


@dataclass(frozen=True)
class Alloys:
    """The listed alloys, as one brief's fluids, temperatures and pipe leave them."""

    brief: Brief
    context: Context

    @cached_property
    def exposures(self) -> Exposures:
        """The services that the brief's fluids are in."""
        return exposures_of(self.brief, self.context.reference)

    @cached_property
    def choice(self) -> AlloyChoice | None:
        """The alloy that a design takes, and why.

        None if every alloy that takes the temperatures is unsuitable, or there is none.
        """
        pipe = self.pipe
        if pipe and self.suits(pipe):
            return AlloyChoice(pipe, Basis.PIPE)
        found = self._by_service()
        # A pipe that only needs care gives way to nothing but a better alloy.
        if pipe and self._is_possible(pipe) and self.suitability(pipe) is Suitability.CARE:
            is_better = found and rank_of(found.material) > rank_of(pipe)
            if rank_of(pipe) and not is_better:
                return AlloyChoice(pipe, Basis.PIPE)
        return found or self._nearest()

    @cached_property
    def pipe(self) -> Material | None:
        """The pipe's alloy, if it is better than steel or the well is welded to it."""
        brief, context = self.brief, self.context
        pipe, given = pipe_steel(brief, context), brief.given.pipe_material is not None
        if pipe is None or (given and rank_of(pipe) > 1):
            return pipe
        has_own_list = "preferred_materials" in context.reference.edited_rules
        if not context.practice_rules.has_rules or (has_own_list and not given):
            return None
        usual = next(filter(self.takes, self._shop_list), None)
        # The mount is that of any well here, whatever the pipe is made of.
        given_else = brief.given.changed(pipe_material=None)
        mounts = usual and Mounts(replace(brief, given=given_else), usual, context)
        return pipe if mounts and mounts.is_welded_in else None

    def takes(self, material: Material) -> bool:
        """Whether the material may be used at the brief's lowest and highest temperature."""
        return material.takes(self.brief.coldest, self.brief.hottest)

    def objection(self, material: Material) -> AlloyFinding | None:
        """The worst that the services say against the alloy. A mild one's warnings do not steer."""
        for each in worst_findings(material, self.exposures.known):
            least = Suitability.UNPROVEN if each.exposure.service.is_mild else Suitability.CARE
            if each.suitability >= least:
                return each
        return None

    def suitability(self, material: Material) -> Suitability:
        """How well the alloy suits: by the `objection` to it, or usual if there is none."""
        return found.suitability if (found := self.objection(material)) else Suitability.USUAL

    def burns(self, material: Material) -> bool:
        """Whether the oxygen is, or may be, too fast for the alloy in a well of any wall."""
        return any(
            (math.inf if each.case.velocity is None else each.case.velocity)
            > burning_limit(material, each, wall=0.0)
            for each in self.exposures.corrosive
        )

    def suits(self, material: Material) -> bool:
        """Whether it takes the temperatures, and no service has anything against it."""
        return self._is_possible(material) and self.objection(material) is None

    def usual(self) -> list[AlloyChoice]:
        """The alloys that are usual in the services and suit them all, the first choice first."""
        reference, corrosive = self.context.reference, self.exposures.corrosive
        found: dict[str, AlloyChoice] = {}
        for exposure in corrosive or self.exposures.known:
            for material in usual_alloys(exposure, reference):
                found.setdefault(material.name, AlloyChoice(material, Basis.USUAL, exposure))
        choices = list(found.values())
        if "preferred_materials" in reference.edited_rules:
            own = reference.rules.preferred_materials
            shop = [AlloyChoice(reference.alloy(name), Basis.SHOP) for name in own]
            choices = (
                [found[name] for name in own if name in found] if corrosive else shop
            ) + choices
        return [each for each in choices if self.suits(each.material)]

    def _is_possible(self, material: Material) -> bool:
        return self.takes(material) and not self.burns(material)

    @cached_property
    def _shop_list(self) -> list[Material]:
        """The shop's preferred materials, then all the others."""
        materials = self.context.reference.all(Material)
        names = dict.fromkeys((*self.context.reference.rules.preferred_materials, *materials))
        return [materials[name] for name in names]

    def _by_service(self) -> AlloyChoice | None:
        """The first usual alloy that is no lesser than the pipe; in no corrosive service, any."""
        choices = self.usual()
        least = rank_of(self.pipe) if self.pipe else 0
        is_open = not self.exposures.corrosive
        if is_open and not choices:
            choices = [
                AlloyChoice(each, Basis.SHOP) for each in self._shop_list if self.suits(each)
            ]
        as_good = [each for each in choices if rank_of(each.material) >= least]
        if choices and not as_good:
            nobler = (
                m for m in self._shop_list if least <= rank_of(m) < _UNRANKED and self.suits(m)
            )
            ranked = sorted(nobler, key=lambda m: (m.name not in _ALL_ROUND, rank_of(m)))
            as_good = [AlloyChoice(each, Basis.AS_GOOD_AS_PIPE) for each in ranked]
        choices = as_good or choices
        return self._unwarned(choices, is_open=is_open and not least) if choices else None

    def _unwarned(self, choices: list[AlloyChoice], *, is_open: bool) -> AlloyChoice:
        """The first choice; or, if the compatibility table warns of it, one that draws no advice.

        That is what the advice names, else the next choice. If the choice `is_open`, it may be any
        alloy that suits, the cheapest first.
        """
        brief, reference, first = self.brief, self.context.reference, choices[0]
        said = " ".join(
            str(n.values["advice"]) for n in advice(brief, first.material.name, reference)
        )
        if not (said and self.context.practice_rules.heed_compatibility):
            return first
        names = [each.material.name for each in choices]
        others = filter(self.suits, self._shop_list) if is_open else (c.material for c in choices)

        def order(material: Material) -> tuple[float, ...]:
            named = re.search(rf"(?<!\w){re.escape(material.name)}(?!\w)", said)
            price = reference.all(MaterialPrice).get(material.name)
            return (
                material.fatigue_class is None,
                named.start() if named else math.inf,
                names.index(material.name) if material.name in names else math.inf,
                (price and price.bar) or math.inf,
            )

        unwarned = (each for each in others if not advice(brief, each.name, reference))
        best = min(unwarned, key=order, default=None)
        return AlloyChoice(best, Basis.UNWARNED) if best else first

    def _nearest(self) -> AlloyChoice | None:
        """Where no alloy is usual, the one with least against it. It is never unsuitable."""
        reference, corrosive = self.context.reference, self.exposures.corrosive
        named = [
            material
            for name in ("nearest", "usual")
            for each in corrosive
            for material in alloys_in(each.service.clauses(name), reference)
        ]
        pipes = [self.pipe] if self.pipe and rank_of(self.pipe) else []
        noblest = sorted(self._shop_list, key=lambda each: -(rank_of(each) % _UNRANKED))
        material = self._least_bad([*pipes, *named]) or self._least_bad(noblest)
        if material is None:
            return None
        lacking = (
            each for each in corrosive if not any(map(self.takes, usual_alloys(each, reference)))
        )
        return AlloyChoice(material, Basis.NEAREST, next(lacking, next(iter(corrosive), None)))

    def _least_bad(self, materials: Iterable[Material]) -> Material | None:
        able = (
            m for m in materials if self.takes(m) and self.suitability(m) < Suitability.UNSUITABLE
        )
        return min(able, key=lambda each: (self.burns(each), self.suitability(each)), default=None)


def default_material(brief: Brief, context: Context) -> Material | None:
    """The alloy that a design of the brief would take, if it named none."""
    choice = Alloys(brief, context).choice
    return choice.material if choice else None
