"""Holding an order against the folder as it is now, for its documents and for signing it."""

from dataclasses import dataclass, replace

from store.folder import DataFolder, StoreError
from store.history import History
from store.orders import Orders
from store.reference import ReferenceStore
from twtui.model.order import Order, SignedAs
from twtui.orders.provenance import worse_now
from twtui.orders.signing import checked_reason, objections
from twtui.reference.catalogue import Reference
from twtui.reports.control import Control

_NO_TABLES = "The reference tables cannot be read, so these results may be out of date."
_NO_HISTORY = "The order's file cannot be read, so there may be a later revision."
_LOST_SIGNATURE = "A signature of this order is damaged, and is left out."


@dataclass(frozen=True, slots=True)
class ControlledOrder:
    """An `order` with the signatures that it has by now, and the `control` for its documents.

    `reference` has today's tables. If they cannot be read it is None, and `tables_error` says why.
    """

    order: Order
    control: Control
    reference: Reference | None
    tables_error: str = ""


def as_it_stands(
    order: Order, folder: DataFolder, history: History | None = None
) -> ControlledOrder:
    """The order held against today's tables, and against its own later revisions and signatures.

    What cannot be found out is among the doubts, as an order can be exported from a damaged folder.
    A `history` that has just been read spares reading the order's file again.
    """
    try:
        reference = ReferenceStore(folder).load().reference
    except StoreError as error:
        found = ControlledOrder(order, Control(doubts=(_NO_TABLES,)), None, str(error))
    else:
        found = ControlledOrder(order, Control(worse=worse_now(order, reference)), reference)
    if (stamp := order.stamp) is None:
        return found
    control = found.control
    try:
        history = history or Orders(folder).history(stamp.number)
        signatures = history.revision(stamp.revision).signatures
    except StoreError:
        return replace(found, control=replace(control, doubts=(*control.doubts, _NO_HISTORY)))
    earlier = (e for e in history.revisions if e.stamp and e.stamp.revision < stamp.revision)
    control = replace(
        control,
        earlier=tuple(earlier),
        superseded_by=history.count if history.count > stamp.revision else None,
        doubts=(*control.doubts, _LOST_SIGNATURE) if history.lost_signatures else control.doubts,
    )
    return replace(found, order=replace(order, signatures=signatures), control=control)


def sign(order: Order, folder: DataFolder, status: SignedAs, reason: str = "") -> Order:
    """The saved revision, signed by this user. Raises UserError if it may not be."""
    assert order.stamp is not None
    against = ""
    if status == "issued":
        worse = worse_now(order, ReferenceStore(folder).load().reference)
        against = objections(order, worse)
    reason = checked_reason(status, reason, against)
    return Orders(folder).sign(order.stamp.number, order.stamp.revision, status, reason, against)
