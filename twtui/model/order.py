"""An order: a customer's tags, as typed, with their results."""

from dataclasses import dataclass

from twtui.model.entry import Entry
from twtui.model.result import Result, Verdict, worst


@dataclass(frozen=True, slots=True)
class Header:
    customer: str = ""
    customer_order: str = ""
    works_number: str = ""


@dataclass(frozen=True, slots=True)
class Stamp:
    """Which saved revision an order is, who saved it, when (ISO 8601) and why."""

    number: int
    revision: int
    author: str
    saved_at: str
    note: str = ""


@dataclass(frozen=True, slots=True)
class Order:
    """`results` pairs with `entries`. `reference` names the data that they were worked from."""

    header: Header
    method: str
    entries: tuple[Entry, ...]
    results: tuple[Result, ...]
    reference: str
    version: str
    stamp: Stamp | None = None

    @property
    def verdict(self) -> Verdict:
        return worst(result.verdict for result in self.results)
