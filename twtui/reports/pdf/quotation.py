"""The quotation: selling prices only, with none of the costs behind them."""

from datetime import date
from typing import Any

from twtui.model.order import Order
from twtui.reports import content
from twtui.reports.control import status_rows, verdict_of
from twtui.reports.letterhead import Letterhead
from twtui.reports.materials import specification, well_types
from twtui.reports.pdf.page import Document
from twtui.units.display import Display
from twtui.units.phrases import money

TITLE = "Quotation"


def quotation(document: Document, show: Display) -> list[Any]:
    """The quotation's flowables: its items, terms, requirements, notes and bill of materials."""
    order = document.order
    status = status_rows(order, document.control)
    rows = ("Date", date.today().isoformat()), *content.header_rows(order, status)
    header = [(label, text) for label, text in rows if label not in ("Note", "Reference data")]
    terms = [(name, text or "To be agreed") for name, text in _terms(document.letterhead).items()]
    return [
        document.text(TITLE, "title"),
        *document.notices(),
        document.table(header, (0.22, 0.78)),
        *_items(document, order, show),
        document.text("Terms of sale", "heading"),
        document.table(terms, (0.22, 0.78)),
        *_requirements(document, order),
        *_notes(document, order),
        *_bill(document, order, show),
    ]


def unstated_terms(head: Letterhead) -> list[str]:
    """The shop rules that would give the terms that the quotation leaves to be agreed."""
    return [f"quotation_{name.lower()}" for name, text in _terms(head).items() if not text]


def _terms(head: Letterhead) -> dict[str, str]:
    return {"Validity": head.validity, "Delivery": head.delivery, "Terms": head.terms}


def _bill(document: Document, order: Order, show: Display) -> list[Any]:
    rows = [
        (
            str(each.number),
            str(each.quantity),
            specification(each.well, show),
            f"{show.length(each.well.sensor_length)} long, {each.well.sensor_thread}"
            + (f"; {each.sensors}" if each.sensors else ""),
            ", ".join(each.names),
        )
        for each in well_types(order)
    ]
    headings = "Type", "Qty", "Well", "Sensor to order", "Tags"
    table = document.table([headings, *rows], (0.06, 0.05, 0.37, 0.28, 0.24), head=True)
    return [document.text("Bill of materials", "heading"), table] if rows else []


def _items(document: Document, order: Order, show: Display) -> list[Any]:
    rows = [("Tag", "Type", "Well", "Verdict", "Qty", "Each", "Total")]
    types = {name: str(each.number) for each in well_types(order) for name in each.names}
    for entry, result in zip(order.entries, order.results, strict=True):
        price, well = result.price, specification(result.well, show) if result.well else "No well"
        amounts = (
            (
                str(price.quantity),
                money(price.unit, price.currency),
                money(price.total, price.currency),
            )
            if price
            else ("", "", "no price")
        )
        well += f". For: {entry.description}" if entry.description else ""
        verdict = verdict_of(result, document.control)
        rows.append((result.tag, types.get(result.tag, ""), well, verdict, *amounts))
    prices = [result.price for result in order.results if result.price]
    totals: dict[str, float] = {}
    for price in prices:
        totals[price.currency] = totals.get(price.currency, 0) + (price.total or 0)
    rows += [
        ("Total", "", "", "", "", "", money(total, currency)) for currency, total in totals.items()
    ]
    shares = 0.12, 0.06, 0.39, 0.1, 0.05, 0.13, 0.15
    if document.control.worse:  # a stale verdict is longer
        shares = 0.11, 0.06, 0.36, 0.15, 0.05, 0.13, 0.14
    table = document.table(rows, shares, head=True, right=(4, 5, 6))
    return [document.text("Items", "heading"), table]


def _requirements(document: Document, order: Order) -> list[Any]:
    """Each requirement once, with the tags that it holds for."""
    tags: dict[str, dict[str, None]] = {}
    for result in (each for each in order.results if each.well):
        for text in result.requirements:
            tags.setdefault(text, {})[result.tag] = None
    rows = [("Requirement", "Tags"), *((text, ", ".join(own)) for text, own in tags.items())]
    table = document.table(rows, (0.68, 0.32), head=True)
    return [document.text("Requirements of the service", "heading"), table] if tags else []


def _notes(document: Document, order: Order) -> list[Any]:
    prices = [result.price for result in order.results if result.price]
    missing = dict.fromkeys(name for price in prices for name in price.missing)
    discounts = {item.detail for price in prices for item in price.items if item.name == "Discount"}
    unjudged = dict.fromkeys(r.tag for r in order.results if r.well and not r.corrosion_judged)
    notes = {
        (
            "These prices rest on placeholder rates. "
            "Enter your own in the reference tables before you quote."
        ): any(p.placeholder for p in prices),
        (
            "The total leaves out items with no price. "
            f"Still needed: {', '.join(missing) or 'a well'}."
        ): missing or len(prices) < len(order.results),
        f"Prices include your discount of {', '.join(sorted(discounts))}.": discounts,
        "The prices do not include the requirements of the service.": any(
            r.well and r.requirements for r in order.results
        ),
        f"Corrosion was not judged for {', '.join(unjudged)}: confirm the material.": unjudged,
        "A well marked FAIL is not fit for its stated service.": any(
            r.verdict == "fail" for r in (*order.results, *document.control.worse.values())
        ),
    }
    texts = [text for text, applies in notes.items() if applies]
    return document.bullets("Notes", texts) if texts else []
