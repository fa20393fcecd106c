"""Offering wells: each is assessed as `check` would, and carries its numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from twtui.assessment.assess import assess
from twtui.design.price import price
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.entry import Change
from twtui.model.result import Option, Result
from twtui.model.well import Well
from twtui.units.phrases import percent


@dataclass(frozen=True, slots=True)
class Offer:
    """A well, the brief in which it is meant, and the changes to the entry that give that brief."""

    kind: str
    text: str
    brief: Brief
    well: Well
    changes: tuple[Change, ...] = ()


def options(offers: Sequence[Offer], context: Context) -> list[Option]:
    """The offers that do not fail."""
    results = assess([(offer.brief, offer.well) for offer in offers], context)
    return [
        _option(offer, result, context)
        for offer, result in zip(offers, results, strict=True)
        if result.verdict != "fail"
    ]


def _option(offer: Offer, result: Result, context: Context) -> Option:
    show, cost = context.show, price(offer.well, 1, context)
    facts = [f"margin {percent(result.margin)}"] if offer.brief.highest_velocity is not None else []
    facts.append(f"good up to {show.at_most(result.max_velocity or 0, 'velocity')}")
    values = result.governing.values if result.governing else {}
    if result.runs_above_resonance:
        facts[-1] = "runs above in-line resonance"
    if (lag := values.get("time_constant")) and (
        error := values.get("temperature_error")
    ) is not None:
        off = show(round(error, 2), "temperature_difference", 2)
        facts.append(f"error {off}, time constant {show(lag, 'time', 2)}")
    text = f"{offer.text} {result.verdict.upper()}: {', '.join(facts)}."
    return Option(
        offer.kind,
        text,
        offer.well,
        result.verdict,
        cost,
        offer.changes,
        result.margin,
        result.max_velocity,
    )
