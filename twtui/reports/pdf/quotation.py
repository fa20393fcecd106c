"""The quotation: selling prices only, with none of the costs behind them."""

from twtui.model.order import Order
from twtui.reports import content
from twtui.reports.pdf.page import Document
from twtui.units.display import Display
from twtui.units.phrases import money, well_phrase


def quotation(order: Order, show: Display) -> Document:
    document = Document("Quotation", order)
    document.add(document.title, "title")
    document.story.append(
        document.table(
            [row for row in content.header_rows(order) if row[0] not in ("Note", "Reference data")],
            (0.22, 0.78),
        )
    )
    rows = [("Tag", "Well", "Verdict", "Qty", "Each", "Total")]
    for result in order.results:
        price, well = result.price, well_phrase(result.well, show) if result.well else "No well"
        amounts = (
            (
                str(price.quantity),
                money(price.unit, price.currency),
                money(price.total, price.currency),
            )
            if price
            else ("", "", "no price")
        )
        rows.append((result.tag, well, result.verdict.upper(), *amounts))
    prices = [result.price for result in order.results if result.price]
    totals: dict[str, float] = {}
    for price in prices:
        totals[price.currency] = totals.get(price.currency, 0) + (price.total or 0)
    rows += [
        ("Total", "", "", "", "", money(total, currency)) for currency, total in totals.items()
    ]
    document.add("Items", "heading")
    document.story.append(
        document.table(rows, (0.15, 0.38, 0.09, 0.06, 0.15, 0.17), head=True, right=(3, 4, 5))
    )
    missing = dict.fromkeys(name for price in prices for name in price.missing)
    discounts = {item.detail for price in prices for item in price.items if item.name == "Discount"}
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
        "A well marked FAIL is not fit for its stated service.": any(
            r.verdict == "fail" for r in order.results
        ),
    }
    if any(notes.values()):
        document.add("Notes", "heading")
    for text in (text for text, applies in notes.items() if applies):
        document.add(text, "bullet")
    return document
