"""What a result says of corrosion, and of what its service requires."""

import math
from collections.abc import Iterator

from twtui.assessment.corrosion.exposure import Exposure, Exposures, exposures_of
from twtui.assessment.corrosion.suitability import (
    AlloyFinding,
    Suitability,
    burning_limit,
    finding_for,
    usual_alloys,
    worst_findings,
)
from twtui.model.brief import Brief
from twtui.model.connection_kinds import Clamp, LapJoint, WeldIn
from twtui.model.notes import Note, Phrase, note, phrase, plain
from twtui.model.text import listed, quoted
from twtui.model.well import Well
from twtui.reference.catalogue import Reference
from twtui.reference.records.cells import KELVIN
from twtui.reference.records.general import Material
from twtui.reference.shares import UNKNOWN_SHARE

_MOST_NAMED = 3
_CODES = {
    Suitability.CARE: "alloy_needs_care",
    Suitability.UNPROVEN: "unproven_alloy",
    Suitability.UNSUITABLE: "unsuitable_alloy",
}
_OUTCOMES = {
    Suitability.USUAL: "{material} is usual",
    Suitability.UNREMARKED: "nothing is listed against {material}",
    Suitability.CARE: "{material} needs care",
    Suitability.UNPROVEN: "{material} is not listed",
    Suitability.UNSUITABLE: "{material} is unsuitable",
}


def corrosion_notes(brief: Brief, well: Well, reference: Reference) -> Iterator[Note]:
    """The notes on corrosion: whether it was judged, the outcome, and the services' needs."""
    exposures, material = exposures_of(brief, reference), reference.alloy(well.material)
    findings = worst_findings(material, exposures.known)
    # A design that found no usual alloy has said already what is usual.
    naming = all(each.code != "no_usual_alloy" for each in brief.notes)
    for each in (each for each in findings if each.suitability in _CODES):
        yield _warning(material, each, reference, naming=naming)
    yield from _burning(material, well, exposures)
    if well.flange_material and well.flange_material != well.material:
        yield from _flange(reference.alloy(well.flange_material), well, exposures)
    if any(each.hygienic for each in exposures.services) and not _is_cleanable(well):
        yield note("unhygienic_connection", mounting=well.mounting)
    if exposures.overruled:
        yield note("service_overruled", services=tuple(map(plain, exposures.overruled)))
    if findings:
        yield _judged(material, findings, exposures)
    yield from _unjudged(exposures)
    yield from _service_notes(exposures)


def _is_cleanable(well: Well) -> bool:
    return well.mounting in (Clamp.mounting, WeldIn.mounting)


def warned_fluids(brief: Brief, alloy: str, reference: Reference) -> set[str]:
    """The fluids in which a service has something against the alloy."""
    material = reference.alloy(alloy)
    return {
        each.case.fluid
        for each in exposures_of(brief, reference).known
        if each.case.fluid and finding_for(material, each).suitability in _CODES
    }


def notes_without_well(brief: Brief, reference: Reference) -> Iterator[Note]:
    """The notes on corrosion for a tag for which no design was found."""
    yield note("corrosion_unjudged", extent="", why=phrase("there is no well"))
    yield from _service_notes(exposures_of(brief, reference))


def _unjudged(exposures: Exposures) -> Iterator[Note]:
    """The note on the fluids that the services table does not know, if there are any."""
    if not exposures.unknown:
        return
    why = phrase("the fluid has no name")
    if names := tuple(plain(quoted(each)) for each in exposures.unknown if each):
        part = "all that is in " if exposures.known else ""
        why = phrase(f"the services table does not know {part}{{fluids}}", fluids=names)
    yield note("corrosion_unjudged", extent=" in full" if exposures.known else "", why=why)


def _service_notes(exposures: Exposures) -> Iterator[Note]:
    """Each service's advice and requirements, which hold whatever the alloy is."""
    for service in exposures.services:
        if service.advice:
            yield note("service_advice", service=service.name, advice=service.advice)
        yield from (note("requirement", text=each) for each in service.requirements)


def alloy_warnings(
    brief: Brief, alloy: str, reference: Reference, *, naming: bool = True
) -> list[Note]:
    """What the services say against an alloy, whatever the well; `naming` the usual ones."""
    material = reference.alloy(alloy)
    findings = worst_findings(material, exposures_of(brief, reference).known)
    return [
        _warning(material, f, reference, naming=naming) for f in findings if f.suitability in _CODES
    ]


def corrosion_faults(brief: Brief, well: Well, reference: Reference) -> list[Note]:
    """The notes on corrosion and fire that keep the well from PASS."""
    exposures, material = exposures_of(brief, reference), reference.alloy(well.material)
    findings = worst_findings(material, exposures.known)
    faults = [
        _warning(material, f, reference) for f in findings if f.suitability > Suitability.CARE
    ]
    return [*faults, *_burning(material, well, exposures)]


def burning_limits(brief: Brief, well: Well, reference: Reference) -> list[float]:
    """For each case, the fastest flow [m/s] in which the well is safe from fire in oxygen."""
    limits = dict.fromkeys(map(id, brief.cases), math.inf)
    for each in exposures_of(brief, reference).corrosive:
        own = burning_limit(reference.alloy(well.material), each, _thinnest_wall(well))
        limits[id(each.case)] = min(limits[id(each.case)], own)
    return [limits[id(case)] for case in brief.cases]


def where(exposure: Exposure) -> Phrase:
    """The service with its strength, if that is known, and its temperature."""
    least, most = exposure.conditions.percent
    strength = f" ({most:.4g} %)" if least == most < 100 else ""
    return phrase(
        "{service}{strength} at {temperature:temperature}",
        service=exposure.service.name,
        strength=strength,
        temperature=exposure.case.design_temperature,
    )


def what_is_usual(exposure: Exposure, reference: Reference) -> Phrase:
    """A sentence naming the first usual alloys, or else what the service has in their place."""
    case = exposure.case
    names = [
        each.name
        for each in usual_alloys(exposure, reference)
        if each.takes(case.min_temperature, case.design_temperature)
        if finding_for(each, exposure).suitability is Suitability.USUAL
    ]
    usual = listed(names[:_MOST_NAMED], "or") if names else exposure.service.otherwise
    return phrase("Usual: {usual}.", usual=usual) if usual else phrase("No listed alloy is usual.")


def _warning(
    material: Material, finding: AlloyFinding, reference: Reference, *, naming: bool = True
) -> Note:
    """What is wrong with the alloy; `naming` those that are usual in its place."""
    more = [*_beyond_limit(finding), *_doubt(finding)]
    if naming:
        more.append(what_is_usual(finding.exposure, reference))
    return note(
        _CODES[finding.suitability],
        material=material.name,
        where=where(finding.exposure),
        reason=finding.reason,
        more=phrase(" {more:sentences}", more=tuple(more)) if more else "",
    )


def _beyond_limit(finding: AlloyFinding) -> Iterator[Phrase]:
    """How far the temperature is over the limit quoted, and a partial pressure that counts."""
    conditions = finding.exposure.conditions
    passed = [
        bound
        for bounds in (finding.clause.ranges if finding.clause else ())
        if all(bound.holds(conditions, surely=finding.sure) for bound in bounds)
        for bound in bounds
        if bound.word == "above"
    ]
    # A bound that the reason does not quote may be only one of several that rule the alloy out.
    if limits := [
        b.figure for b in passed if b.unit == "°C" and f" {b.figure:g} °C" in finding.reason
    ]:
        yield phrase(
            "It is {excess:temperature_difference} over the limit of {limit:temperature}.",
            excess=conditions.celsius - min(limits),
            limit=min(limits) + KELVIN,
        )
    least, most = conditions.kilopascals
    if least == most and any(bound.unit == "kPa" for bound in passed):
        yield phrase("The partial pressure is {figure} kPa.", figure=f"{float(f'{most:.3g}'):g}")


def _doubt(finding: AlloyFinding) -> Iterator[Phrase]:
    """What the finding takes at its worst, if anything."""
    if finding.sure:
        return
    span = finding.exposure.conditions.percent
    if span == UNKNOWN_SHARE:
        yield phrase("The strength is not known, so it is taken at its worst.")
    elif span[0] == span[1]:
        yield phrase(
            "A share of a liquid gives no partial pressure, so that is taken at its worst."
        )
    else:
        yield phrase("The strength is a range, and is taken at its worst.")


def _judged(material: Material, findings: list[AlloyFinding], exposures: Exposures) -> Note:
    services = exposures.services
    is_starter = any("model-written" in each.source for each in services)
    return note(
        "corrosion_judged",
        services=tuple(plain(each.name) for each in services),
        origin="model-written advice" if is_starter else "this site's advice",
        finding=phrase(_OUTCOMES[_outcome(findings)], material=material.name),
    )


def _outcome(findings: list[AlloyFinding]) -> Suitability:
    """The worst of them. An alloy that is usual in a corrosive service is so in a mild one too."""
    telling = [
        each.suitability
        for each in findings
        if not (each.exposure.service.is_mild and each.suitability is Suitability.UNREMARKED)
    ]
    return max(telling, default=Suitability.UNREMARKED)


def _thinnest_wall(well: Well) -> float:
    narrowest = min(diameter for _, diameter in well.stations)
    return min((narrowest - well.bore) / 2, well.tip_thickness or math.inf)


def _burning(material: Material, well: Well, exposures: Exposures) -> Iterator[Note]:
    """The note on the case whose oxygen is the furthest above its limit, if any is."""
    limits = (
        (each.case, burning_limit(material, each, _thinnest_wall(well)))
        for each in exposures.corrosive
    )
    over = [(case, limit) for case, limit in limits if (case.velocity or 0) > limit]
    if over:
        case, limit = max(over, key=lambda pair: (pair[0].velocity or 0) - pair[1])
        yield note(
            "oxygen_velocity",
            material=material.name,
            velocity=case.velocity,
            limit=limit,
            pressure=case.design_pressure,
        )


def _flange(flange: Material, well: Well, exposures: Exposures) -> Iterator[Note]:
    """The notes on a flange whose alloy a corrosive service warns of or does not list."""
    # A loose flange stands behind the well's own collar, where the fluid does not reach it.
    if isinstance(well.kind, LapJoint):
        return
    for each in worst_findings(flange, exposures.corrosive):
        if each.suitability >= Suitability.CARE:
            reason = each.reason or "the services table does not list it there"
            yield note(
                "unsuitable_flange", material=flange.name, where=where(each.exposure), reason=reason
            )
