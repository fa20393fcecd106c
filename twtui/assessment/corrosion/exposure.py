"""What a tag's well is exposed to: the services of its fluids, each in its conditions."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from twtui.model.brief import Brief, Case
from twtui.reference.catalogue import Reference
from twtui.reference.names import FluidName
from twtui.reference.records.cells import KELVIN
from twtui.reference.records.clauses import Environment, Span
from twtui.reference.records.service import SOUR, FluidService
from twtui.reference.service_names import NamedServices, ServiceReader
from twtui.reference.shares import UNKNOWN_SHARE
from twtui.units.kinds import ATMOSPHERE

# Sour service is wet at least up to the first of these [°C], and never above the second, where
# water has its critical point.
_ALWAYS_WET, _NEVER_WET = 260, 374


@dataclass(frozen=True, slots=True)
class Exposure:
    """One service in one case, at that case's design temperature and pressure."""

    service: FluidService
    conditions: Environment
    case: Case


@dataclass(frozen=True, slots=True)
class Exposures:
    """The services that a tag's well stands in.

    All that is `known` of a tag's services, and the fluids that are `unknown` to the table.

    A fluid with no name is an empty text there. `overruled` are the corrosive services that the
    tag's description speaks of, though its fluid's name does not.
    """

    known: tuple[Exposure, ...]
    unknown: tuple[str, ...]
    overruled: tuple[str, ...] = ()

    @property
    def services(self) -> list[FluidService]:
        """Each service once, the most severe first."""
        services = {each.service.name: each.service for each in self.known}.values()
        return sorted(services, key=lambda each: (each.is_mild, each.severity != "severe"))

    @property
    def corrosive(self) -> list[Exposure]:
        """Those of the services that are not mild, the severe ones first."""
        found = (each for each in self.known if not each.service.is_mild)
        return sorted(found, key=lambda each: each.service.severity != "severe")


class _Texts(NamedTuple):
    """All that one case says of its service."""

    fluid: FluidName | None
    service: str
    special_service: str
    h2s: Span | None
    concentration: Span | None


class _Found(NamedTuple):
    """What a case's texts come to: each service with its strength, and what is left open."""

    strengths: dict[str, Span]
    wet: bool
    is_unknown: bool
    overruled: tuple[str, ...]


def exposures_of(brief: Brief, reference: Reference) -> Exposures:
    """The services that the well stands in, over every case of the tag."""
    services = reference.services.services
    known: list[Exposure] = []
    unknown: dict[str, None] = {}
    overruled: dict[str, None] = {}
    for case in brief.cases:
        texts = _texts_of(case, brief.cases[0])
        found = _found(texts, reference)
        for name, strength in found.strengths.items():
            wet = _may_hold_water(case) if name == SOUR else found.wet
            known.append(Exposure(services[name], _conditions(case, strength, wet), case))
        if found.is_unknown:
            unknown[texts.fluid.label if texts.fluid else ""] = None
        overruled |= dict.fromkeys(found.overruled)
    return Exposures(tuple(known), tuple(unknown), tuple(overruled))


def _texts_of(case: Case, first: Case) -> _Texts:
    """What the case says of its service."""
    # A later case of the same fluid has the first one's description and contents.
    given = case.given
    if case is not first and case.fluid == first.fluid:
        given = given.filled_from(first.given)
    return _Texts(
        case.given.fluid,
        given.service or "",
        given.special_service or "",
        given.h2s,
        given.concentration,
    )


@lru_cache(maxsize=2048)
def _found(texts: _Texts, reference: Reference) -> _Found:
    reader = reference.services
    named = reference.services_of(texts.fluid) if texts.fluid else NamedServices()
    described = reader.read(texts.service, described=True)
    both = _with_description(named, described, reader)
    strengths = _with_columns(both.services, texts, reader)
    overruled = [
        name
        for name in (() if described.has_exchanger else _corrosive(described, reader))
        if strengths.keys().isdisjoint((name, *reader.services[name].gives_way_to))
    ]
    special = reader.read(texts.special_service)
    is_unknown = both.strange or not strengths or (special.strange and not special.services)
    return _Found(strengths, both.wet, bool(is_unknown), tuple(overruled))


def _corrosive(named: NamedServices, reader: ServiceReader) -> dict[str, Span]:
    return {n: span for n, span in named.services.items() if not reader.services[n].is_mild}


def _with_description(
    named: NamedServices, described: NamedServices, reader: ServiceReader
) -> NamedServices:
    """The services by the fluid's name; by the description where that says nothing, and if sour.

    A description makes no fluid harmless that has a name of its own, or lies beyond an exchanger.
    """
    if named.services:
        services = {
            name: described.services.get(name, span) if span == UNKNOWN_SHARE else span
            for name, span in named.services.items()
        }
        sour = {SOUR: described.services[SOUR]} if SOUR in described.services else {}
        is_of_it = not described.services.keys().isdisjoint(_corrosive(named, reader))
        return replace(
            named, services=sour | services, wet=named.wet or (described.wet and is_of_it)
        )
    if named.strange or described.has_exchanger:
        strange = named.strange or (() if _corrosive(described, reader) else described.strange)
        return NamedServices(_corrosive(described, reader), named.wet or described.wet, strange)
    return replace(described, wet=named.wet or described.wet)


def _with_columns(
    services: dict[str, Span], texts: _Texts, reader: ServiceReader
) -> dict[str, Span]:
    """The services with what the columns for special service, H2S and concentration add."""
    special = reader.read(texts.special_service)
    found = dict(services)
    for name, span in _corrosive(special, reader).items():
        is_open = name in found and span == UNKNOWN_SHARE
        found[name] = found[name] if is_open else _widest(found.get(name, UNKNOWN_SHARE), span)
    open_ended = [n for n, span in _corrosive(NamedServices(services), reader).items() if n != SOUR]
    if (share := texts.concentration) and len(open_ended) == 1:
        found[open_ended[0]] = _widest(found[open_ended[0]], share)
    if (h2s := texts.h2s) and h2s[1] > 0 and SOUR in reader.services:
        found[SOUR] = _widest(found.get(SOUR, UNKNOWN_SHARE), h2s)
    return found


def _widest(named: Span, given: Span) -> Span:
    """The span that covers both the strength in a fluid's name and that of a column."""
    if named == UNKNOWN_SHARE:
        return given
    return min(named[0], given[0]), max(named[1], given[1])


def _may_hold_water(case: Case) -> bool:
    """Whether water could be liquid in the running line.

    Duperray's rule, (t / 100 °C)⁴ bar, puts its vapour pressure a little low here, which is safe.
    """
    celsius, bar = case.temperature - KELVIN, (case.design_pressure + ATMOSPHERE) / 1e5
    return celsius <= _ALWAYS_WET or (celsius <= _NEVER_WET and (celsius / 100) ** 4 <= bar)


def _conditions(case: Case, strength: Span, wet: bool) -> Environment:
    total = (case.design_pressure + ATMOSPHERE) / 1000
    # What is dissolved in a liquid may have any partial pressure up to the whole.
    least, most = strength if case.state.phase == "gas" else UNKNOWN_SHARE
    celsius = round(case.design_temperature - KELVIN, 6)
    return Environment(celsius, strength, (total * least / 100, total * most / 100), wet)
