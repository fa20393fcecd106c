"""Two revisions of an order, compared field by field."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import NamedTuple

from twtui.model.entry import Entry
from twtui.model.fields import FIELDS
from twtui.model.glossary import CHECKS, VALUES
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.model.text import printable
from twtui.reports import content
from twtui.units.display import Display
from twtui.units.phrases import money

HEADINGS = ("Tag", "Field", "Before", "After")
_VALUES = ("natural_frequency", "max_velocity", "modulus", "allowable_stress", "density")


class Difference(NamedTuple):
    tag: str
    field: str
    before: str
    after: str


def differences(before: Order, after: Order, show: Display) -> list[Difference]:
    """Everything that reads differently: header, inputs, well, verdict, checks and price."""
    old, new = _by_tag(before, show), _by_tag(after, show)
    found = []
    for tag in old | new:
        if tag in old and tag in new:
            found += [
                Difference(tag, label, old[tag].get(label, "-"), new[tag].get(label, "-"))
                for label in old[tag] | new[tag]
                if old[tag].get(label) != new[tag].get(label)
            ]
        else:
            found.append(
                Difference(tag, "Tag", *(("present", "removed") if tag in old else ("-", "added")))
            )
    return found


def _by_tag(order: Order, show: Display) -> dict[str, dict[str, str]]:
    header = {
        FIELDS[name].label: printable(text) for name, text in asdict(order.header).items() if text
    }
    tags = {"": header | {"Method": order.method, "Practice": order.practice}}
    for n, (entry, result) in enumerate(zip(order.entries, order.results, strict=True), 1):
        tags[result.tag if result.tag not in tags else f"{result.tag} ({n})"] = dict(
            _facts(entry, result, show)
        )
    return tags


def _facts(entry: Entry, result: Result, show: Display) -> Iterator[tuple[str, str]]:
    yield "Verdict", result.verdict.upper()
    yield from ((f"{label} (typed)", text) for label, text in content.input_rows(entry))
    if result.well:
        yield from (row for row in content.well_rows(result.well, show) if row[0] != "Construction")
        yield "Construction", f"{result.well.construction}, {result.well.shape}"
    for case in result.cases:
        where = f", {case.case}" if len(result.cases) > 1 else ""
        yield from (
            (VALUES[name].label + where, show(case.values.get(name), VALUES[name].kind))
            for name in _VALUES
        )
        for check in case.checks:
            _, value, limit, *_ = content.check_row(check, show)
            yield f"{CHECKS[check.name].label} check{where}", f"{value} / {limit}"
    if result.price:
        yield "Price", money(result.price.total, result.price.currency)
