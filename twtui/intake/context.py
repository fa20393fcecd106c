"""What every calculation is done against."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from twtui.model.methods import MINIMAL, STANDARD
from twtui.model.order import Order
from twtui.reference.catalogue import Reference
from twtui.reference.records.practice import Practice
from twtui.units.display import Display


@dataclass(frozen=True)
class Context:
    """What a calculation is done against.

    The tables, the method and the practice. `show` words errors; `customer` sets the discount.

    Designs follow the practice. Existing wells are held to it only if it was `asked` for by name,
    or is binding.
    """

    reference: Reference
    method: str = STANDARD
    show: Display = field(default_factory=Display)
    customer: str = ""
    practice: str = MINIMAL
    asked: bool = False

    @cached_property
    def practice_rules(self) -> Practice:
        """The record of the practice, which holds its rules."""
        return self.reference.practice(self.practice)

    def for_customer(self, customer: str, practice: str | None = None) -> "Context":
        """A copy for a customer, under the practice named, else theirs, else the site's."""
        name = self.reference.practice_for(customer, practice)
        return replace(self, customer=customer, practice=name, asked=bool(practice))

    def of_order(self, order: Order) -> "Context":
        """A copy with all that an order was worked out under, but for the tables."""
        return replace(
            self,
            method=order.method,
            customer=order.header.customer,
            practice=order.practice,
            asked=order.practice_asked,
        )
