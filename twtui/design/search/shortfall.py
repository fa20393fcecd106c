"""What a practice wants of a well, in the order of importance by which wells are ranked."""

from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np

from twtui.methods.core.arrays import Array

T = TypeVar("T")
Want = Literal[
    "scope", "lock_in", "immersion", "blockage", "doubt", "depth", "margin", "branch", "standing"
]


class Shortfall(NamedTuple, Generic[T]):
    """How far a well, or each of many, falls short of each want. Zero is a want that is met.

    The most important comes first, so of two wells' shortfalls the lesser is the better well's.
    """

    # It is out of the method's scope.
    scope: T
    # It is too near lock-in: rule 1.
    lock_in: T
    # It hardly reaches the flow.
    immersion: T
    # It takes too much of the pipe's section.
    blockage: T
    # It would fail on its mount, or under a doubt.
    doubt: T
    # The depth that it lacks by rule 2, in steps that are each worth a special.
    depth: T
    # It lacks the usual margin on velocity.
    margin: T
    # Its nozzle is too wide for the pipe.
    branch: T
    # Its place in STANDINGS, from stock to special: rule 3.
    standing: T

    def as_far_as(self, last: Want) -> tuple[T, ...]:
        """Those of the more important wants, down to the `last`."""
        return self[: self._fields.index(last) + 1]


def of_well(shortfalls: Shortfall[Array], index: int) -> Shortfall[float]:
    """The shortfall of one of many wells."""
    return Shortfall(*(float(each[index]) for each in shortfalls))


def best_first(keys: list[Array]) -> Array:
    """The wells' indexes in order of the first key, the least first. Later keys break ties."""
    return np.lexsort(keys[::-1])
