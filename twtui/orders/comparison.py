"""One well under every method, and why they disagree."""

from dataclasses import replace

from twtui.intake.context import Context
from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.model.glossary import CHECKS
from twtui.model.notes import NOTES, Note, Phrase, note, phrase, plain
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.orders.adoption import as_built
from twtui.orders.solve import Progress, solve


def by_every_method(
    entry: Entry, result: Result, context: Context, *, fix: bool = False
) -> list[Result]:
    """The tag's well under each method. A comparison note says how that method differs."""
    built = as_built(entry, result, context.show)
    results = [solve([built], replace(context, method=method), fix=fix)[0] for method in METHODS]
    standard = results[0]
    return [replace(each, notes=(*each.notes, _difference(each, standard))) for each in results]


def compared(order: Order, context: Context, progress: Progress, *, fix: bool = False) -> Order:
    """The order with each tag once for each method."""
    entries: list[Entry] = []
    results: list[Result] = []
    for done, (entry, result) in enumerate(zip(order.entries, order.results, strict=True), 1):
        results += by_every_method(entry, result, context, fix=fix)
        entries += [entry] * len(METHODS)
        progress(done)
    return replace(order, method="all", entries=tuple(entries), results=tuple(results))


def _difference(result: Result, standard: Result) -> Note:
    facts: list[Phrase] = [plain(METHODS[result.method].summary)]
    own, usual = (
        each.cases[0].values["natural_frequency"] if each.cases else None
        for each in (result, standard)
    )
    if own and usual and abs(own / usual - 1) >= 0.005:
        side = "above" if own > usual else "below"
        said = f"Here its frequency is {{share:percent}} {side} that of {standard.method}."
        facts.append(phrase(said, share=round(abs(own / usual - 1), 2)))
    if result.verdict == "fail" and result.governing_check:
        facts.append(phrase(f"It fails on {CHECKS[result.governing_check].label.lower()}."))
    elif result.error:
        facts.append(plain(result.error))
    elif result.reasons:
        facts.append(Phrase(NOTES[result.reasons[0].code].text, result.reasons[0].values))
    return note("method_differs", method=result.method, facts=tuple(facts))
