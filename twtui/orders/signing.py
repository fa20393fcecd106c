"""Who may sign a revision, and what stands against issuing it."""

from collections.abc import Mapping

from twtui.model.errors import InputError
from twtui.model.order import Order, SignedAs
from twtui.model.result import Result
from twtui.model.text import listed, printable

_MOST_NAMED = 8
_LONGEST_REASON = 500


def objections(order: Order, worse: Mapping[str, Result]) -> str:
    """What an issue of the order needs a reason for, as a clause; empty if nothing.

    `worse` has today's result of each stale tag.
    """
    found = []
    if worse:
        tags = [f"{tag} would now be {now.verdict.upper()}" for tag, now in worse.items()]
        found.append(f"it is stale ({first_few(tags)})")
    if others := [f"{r.tag} is {r.verdict.upper()}" for r in order.results if r.verdict != "pass"]:
        found.append(first_few(others))
    return printable(", and ".join(found))


def why_not_sign(order: Order, status: SignedAs, by: str, against: str) -> str:
    """Why this signature would add nothing to the revision; empty if it may be made.

    A revision is issued again only to give a reason for something new that stands `against` it.
    """
    issues = order.signed("issued")
    if issues and (status == "checked" or against in ("", issues[-1].despite)):
        issuer = issues[-1].by
        return f"{issuer} has already issued this revision. A change makes a new one to sign."
    if status == "checked" and any(each.by == by for each in order.signed("checked")):
        return "You have already signed this revision as checked."
    return ""


def checked_reason(status: SignedAs, reason: str, against: str) -> str:
    """The reason as it is kept. Raises InputError if an issue needs one and has none."""
    reason = printable(" ".join(reason.encode(errors="replace").decode().split()))
    if status == "issued" and against and not any(letter.isalnum() for letter in reason):
        raise InputError(f"Issuing this order needs a reason, as {against}.", "reason")
    if len(reason) > _LONGEST_REASON:
        raise InputError(f"A reason has at most {_LONGEST_REASON} characters.", "reason")
    return reason


def first_few(names: list[str]) -> str:
    """A list in words, which counts what would make it too long to read.

    >>> first_few(["A", "B"]), first_few(list("ABCDEFGHIJ"))
    ('A and B', 'A, B, C, D, E, F, G, H and 2 more')
    """
    more = [f"{len(names) - _MOST_NAMED} more"] if len(names) > _MOST_NAMED else []
    return listed([*names[:_MOST_NAMED], *more])
