"""Offering wells: each is assessed as `check` would, and carries its numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from twtui.assessment.assess import assess
from twtui.design.price import price
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.entry import Change
from twtui.model.notes import Phrase, phrase
from twtui.model.result import Option, Result, Verdict, worst
from twtui.model.well import Well


@dataclass(frozen=True, slots=True)
class Offer:
    """A well, the brief in which it is meant, and the changes to the entry that give that brief."""

    kind: str
    change: Phrase
    brief: Brief
    well: Well
    changes: tuple[Change, ...] = ()
    at_best: Verdict = "pass"


def options(offers: Sequence[Offer], context: Context) -> list[Option]:
    """The offers that do not fail."""
    results = assess([(offer.brief, offer.well) for offer in offers], context)
    return [
        _option(offer, result, context)
        for offer, result in zip(offers, results, strict=True)
        if result.verdict != "fail"
    ]


def _option(offer: Offer, result: Result, context: Context) -> Option:
    values = result.governing.values if result.governing else {}
    facts = []
    if offer.brief.highest_velocity is not None:
        facts.append(phrase("margin {margin:margin}", margin=result.margin))
    if result.runs_above_resonance:
        facts.append(phrase("runs above in-line resonance"))
    else:
        facts.append(
            phrase("good up to {largest:velocity at_most}", largest=result.max_velocity or 0)
        )
    lag, error = values.get("time_constant"), values.get("temperature_error")
    if lag and error is not None:
        said = "error {error:temperature_difference 2}, time constant {lag:time 2}"
        facts.append(phrase(said, error=round(error, 2), lag=lag))
    return Option(
        offer.kind,
        offer.change,
        phrase("{facts:commas}.", facts=tuple(facts)),
        offer.well,
        worst((result.verdict, offer.at_best)),
        price(offer.well, 1, context),
        offer.changes,
        result.margin,
        result.max_velocity,
    )
