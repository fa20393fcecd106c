"""Finding the services that a fluid's name, or a tag's description, speaks of.

Every service that is named counts, so a harmless word never hides a corrosive one. A harmless
service is only all there is if no word is left that may be another substance.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from twtui.model.text import name_key
from twtui.reference.compositions.composition import Composition
from twtui.reference.records.clauses import Span
from twtui.reference.records.general import Fluid
from twtui.reference.records.service import FluidService
from twtui.reference.service_phrases import (
    is_strange,
    of_the_fluid,
    past_exchanger,
    strengths_in,
    with_chlorides,
    without_denied,
    without_lone,
)
from twtui.reference.service_words import WordReader, constituents
from twtui.reference.shares import UNKNOWN_SHARE

_LONGEST = 600
_WET_SERVICES = ("water", "steam", "salt water")
# A smaller share of water [%] leaves a gas dry.
_LEAST_WATER = 1.0


@dataclass(frozen=True, slots=True)
class NamedServices:
    """What a text says: its services, each with its strength [%], and whether it is `wet`.

    `strange` holds the words that may be a substance which no service covers.
    """

    services: dict[str, Span] = field(default_factory=dict)
    wet: bool = False
    strange: tuple[str, ...] = ()
    has_exchanger: bool = False


class ServiceReader:
    """Reads texts against the records of the services table."""

    def __init__(self, services: Iterable[FluidService]) -> None:
        self.services = {each.name: each for each in services}
        self._words = WordReader(self.services)
        self._read: dict[tuple[str, bool], NamedServices] = {}

    def read(self, text: str, *, described: bool = False) -> NamedServices:
        """What a fluid's name says, or else a tag's description, in which equipment is `described`.

        >>> from twtui.reference.catalogue import starter_reference
        >>> read = starter_reference().services.read
        >>> read("Salzsäure 20 %").services, list(read("cooling water to acid cooler").services)
        ({'hydrochloric acid': (20.0, 20.0)}, ['water'])
        """
        if (text, described) not in self._read:
            self._read[text, described] = self._named(text, described)
        return self._read[text, described]

    def read_fluid(self, typed: str, record: Fluid | None) -> NamedServices:
        """What a fluid's name says as it was typed, and what its record adds, if it has one."""
        own = self.read(typed)
        if record and record.mixture:
            return self._of_mixture(record.mixture, [own, self.read(record.composition)])
        known = self.read(record.name) if record else NamedServices()
        if record is None or not known.services:
            return own
        stated = {name: span for name, span in own.services.items() if span != UNKNOWN_SHARE}
        services = own.services | known.services | stated
        if record.coolprop.isalnum():  # a pure substance
            services |= dict.fromkeys(known.services.keys() - stated.keys(), (100.0, 100.0))
        # The fluids table knew every word that was typed, so none of those is strange.
        return replace(known, services=services, wet=own.wet or known.wet)

    def _of_mixture(self, mixture: Composition, called: list[NamedServices]) -> NamedServices:
        """The services of its components, and the corrosive ones that its title or a trace adds."""
        held = {name: share for name, share in mixture.shares.items() if share}
        found = self.read(", ".join(f"{name} {100 * share:.8f} %" for name, share in held.items()))
        measured = self.read(", ".join(held)).services
        more = {
            name: span
            for each in called
            for name, span in each.services.items()
            if not (self.services[name].is_mild or name in measured)
        }
        wet = found.wet or any(each.wet for each in called)
        return replace(found, services=more | found.services, wet=wet)

    def _named(self, text: str, described: bool) -> NamedServices:
        words = without_denied(list(self._words.split(with_chlorides(text[:_LONGEST]))))
        words = of_the_fluid(past_exchanger(words) if described else words)
        words = without_lone(words)
        strengths = strengths_in(words)
        found = {
            name: strength
            for name, strength in strengths.items()
            if strength[1] > self.services[name].counts_above or self.services[name].is_mild
        }
        found = {
            name: strength
            for name, strength in found.items()
            if found.keys().isdisjoint(self.services[name].gives_way_to)
        }
        is_mild = all(self.services[name].is_mild for name in found)
        own = {key for name in found for key in constituents(name)}
        strange = [
            each.text
            for each in words
            if is_strange(each, strictly=is_mild) and name_key(each.text) not in own
        ]
        return NamedServices(
            found,
            wet=any("wet" in each.roles for each in words)
            or any(strengths[name][1] >= _LEAST_WATER for name in strengths.keys() & _WET_SERVICES),
            strange=(*strange, "…") if len(text) > _LONGEST else tuple(strange),
            has_exchanger=any("exchangers" in each.roles for each in words),
        )
