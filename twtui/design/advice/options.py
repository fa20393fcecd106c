"""Offering wells: each is assessed as `check` would, and carries its numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from twtui.assessment.assess import assess
from twtui.design.price import price
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.entry import Change
from twtui.model.notes import Phrase, phrase
from twtui.model.result import Option, Result, Verdict, error_of, worst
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
    """The offers, assessed and priced as options, less those that fail."""
    results = assess([(offer.brief, offer.well) for offer in offers], context)
    return options_from(offers, results, context)


def options_from(
    offers: Sequence[Offer], results: Sequence[Result], context: Context
) -> list[Option]:
    """The offers as options, less those that fail, where their results are known already."""
    return [
        _option(offer, result, context)
        for offer, result in zip(offers, results, strict=True)
        if result.verdict != "fail"
    ]


def facts_of(result: Result) -> Phrase:
    """The figures by which wells are compared."""
    values = result.governing.values if result.governing else {}
    facts = []
    if any(case.values["velocity"] is not None for case in result.cases):
        facts.append(phrase("margin {margin:margin}", margin=result.margin))
    if result.runs_above_resonance:
        facts.append(phrase("runs above in-line resonance"))
    elif largest := result.max_velocity_passing:
        good = "good" if result.only_flow_decides else "otherwise good"
        facts.append(phrase(good + " up to {largest:velocity at_most}", largest=largest))
    lag, error = values.get("response_time"), error_of(values)
    if lag and error is not None:
        said = "error {error:temperature_difference 2}, response {lag:time}"
        facts.append(phrase(said, error=round(error, 2), lag=float(f"{lag:.2g}")))
    return phrase("{facts:commas}.", facts=tuple(facts))


def _option(offer: Offer, result: Result, context: Context) -> Option:
    return Option(
        offer.kind,
        offer.change,
        facts_of(result),
        offer.well,
        worst((result.verdict, offer.at_best)),
        price(offer.well, 1, context),
        offer.changes,
        result.margin,
        result.max_velocity,
        result.max_velocity_passing,
        result.installation if offer.changes and result.installation.specified else None,
        result.margins,
    )
