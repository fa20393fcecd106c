"""How an alloy stands in a service: usual, needing care, or unsuitable."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from twtui.assessment.corrosion.exposure import Exposure
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.reference.families import keys_of
from twtui.reference.records.clauses import Clause
from twtui.reference.records.general import Material
from twtui.units.kinds import ATMOSPHERE

# Stainless steel is exempt from oxygen's limit at low pressure only with this wall [m].
_EXEMPT_WALL = 0.00318
# What a service says of the second alloy holds for the first, which resists corrosion as well.
_STANDS_AS = {"316Ti": "316"}


class Suitability(IntEnum):
    """How well an alloy suits a service.

    From the best to the worst. An alloy is `UNPROVEN` if a severe service does not list it.
    """

    USUAL = 0
    UNREMARKED = 1
    CARE = 2
    UNPROVEN = 3
    UNSUITABLE = 4


@dataclass(frozen=True, slots=True)
class AlloyFinding:
    """What a service says of an alloy in one exposure, and the `clause` that says so.

    It is not `sure` if it rests on an unknown strength.
    """

    suitability: Suitability
    exposure: Exposure
    clause: Clause | None = None
    sure: bool = True

    @property
    def reason(self) -> str:
        """The clause's reason, or nothing if no clause speaks of the alloy."""
        return self.clause.reason if self.clause else ""


def finding_for(material: Material, exposure: Exposure) -> AlloyFinding:
    """What the service says of the alloy. An unknown strength is taken at its worst."""
    service, conditions = exposure.service, exposure.conditions
    keys = keys_of(material.name, material.flange_group)
    if material.name in _STANDS_AS:
        keys |= {name_key(_STANDS_AS[material.name])}

    def first(name: str, *, surely: bool) -> Clause | None:
        own = (clause for clause in service.clauses(name) if not keys.isdisjoint(clause.keys))
        return next((each for each in own if each.holds(conditions, surely=surely)), None)

    if clause := first("unsuitable", surely=True) or first("unsuitable", surely=False):
        sure = clause.holds(conditions, surely=True)
        return AlloyFinding(Suitability.UNSUITABLE, exposure, clause, sure)
    # A mild service's usual alloys are usual only as far as it does not warn of them.
    if first("usual", surely=True) and not (service.is_mild and first("care", surely=False)):
        return AlloyFinding(Suitability.USUAL, exposure)
    if clause := first("care", surely=True):
        return AlloyFinding(Suitability.CARE, exposure, clause)
    if service.severity == "severe":
        may_be_listed = first("usual", surely=False) or first("care", surely=False)
        return AlloyFinding(Suitability.UNPROVEN, exposure, sure=not may_be_listed)
    if clause := first("care", surely=False):
        return AlloyFinding(Suitability.CARE, exposure, clause, sure=False)
    return AlloyFinding(Suitability.UNREMARKED, exposure)


def worst_findings(material: Material, exposures: Iterable[Exposure]) -> list[AlloyFinding]:
    """The alloy's worst finding in each service, the worst of all first."""
    found = (finding_for(material, each) for each in exposures)
    worst: dict[str, AlloyFinding] = {}
    for each in sorted(found, key=lambda each: -each.suitability):
        worst.setdefault(each.exposure.service.name, each)
    return list(worst.values())


def alloys_in(clauses: Iterable[Clause], reference: Reference) -> list[Material]:
    """The listed materials that the clauses name, in their order."""
    materials = reference.all(Material)
    found: dict[str, Material] = {}
    for name in (name for clause in clauses for name in clause.alloys):
        if name in materials:
            found.setdefault(name, materials[name])
        else:
            key = name_key(name)
            found |= {n: m for n, m in materials.items() if key in keys_of(n, m.flange_group)}
    return list(found.values())


def usual_alloys(exposure: Exposure, reference: Reference) -> list[Material]:
    """The alloys that are usual in the exposure, the first choice first."""
    clauses = exposure.service.clauses("usual")
    return alloys_in((c for c in clauses if c.holds(exposure.conditions, surely=True)), reference)


def oxygen_velocity(pressure: float) -> float:
    """The fastest flow [m/s] of gaseous oxygen that may strike steel, at a pressure [Pa absolute].

    30 m/s up to 1.5 MPa; P·V = 45 MPa·m/s up to 10 MPa; 4.5 m/s up to 20 MPa, where the curve ends.
    From two summaries of EIGA Doc 13/20 and AIGA 021/20. They start at 0.3 MPa, and the first
    value is held below that.

    >>> [oxygen_velocity(each * 1e6) for each in (1, 5, 15, 25)]
    [30.0, 9.0, 4.5, 0.0]
    """
    return min(30.0, max(45e6 / pressure, 4.5)) if pressure <= 20e6 else 0.0


def burning_limit(material: Material, exposure: Exposure, wall: float) -> float:
    """The fastest flow [m/s] that cannot ignite a well of this alloy and thinnest wall [m]."""
    clauses, case = exposure.service.clauses("burn_resistant"), exposure.case
    if not clauses or case.state.phase != "gas":
        return math.inf
    keys = keys_of(material.name, material.flange_group)
    for clause in (each for each in clauses if not keys.isdisjoint(each.keys)):
        is_thick = wall >= _EXEMPT_WALL
        if not clause.ranges or (is_thick and clause.holds(exposure.conditions, surely=True)):
            return math.inf
    return oxygen_velocity(case.design_pressure + ATMOSPHERE)
