"""`twtui orders sign`."""

from enum import StrEnum
from typing import Annotated

import typer

from screens.cli import output
from screens.cli.options import DataDir
from screens.cli.saved import OrderNumber, orders_in
from store.folder import StoreError
from twtui.model.errors import InputError


class SignatureChoice(StrEnum):
    """What a signature makes of a revision."""

    checked = "checked"
    issued = "issued"


def sign(
    context: typer.Context,
    number: OrderNumber,
    status: Annotated[SignatureChoice, typer.Option("--as", help="What the revision becomes.")],
    reason: Annotated[
        str,
        typer.Option(
            "--reason",
            "--note",
            help="Printed on its documents. Needed to issue an order that is stale, or has a tag "
            "that is not PASS.",
        ),
    ] = "",
    revision: Annotated[
        int | None,
        typer.Option("--revision", help="The one that you read. Refused unless it is the latest."),
    ] = None,
    data_dir: DataDir = None,
) -> None:
    """Sign an order's latest revision as checked or issued."""
    from store import control
    from store.orders import Conflict
    from twtui.reports.control import signed_message

    orders = orders_in(context, data_dir)
    history = orders.history(number)
    try:
        order = history.revision(revision)
        if order is not history.latest:
            raise Conflict(order, history.latest)
        signed = control.sign(order, orders.folder, status.value, reason)
    except Conflict as conflict:
        raise StoreError(f"{conflict} A superseded revision cannot be signed.") from None
    except InputError as error:
        raise InputError(f"{error} Nothing was signed. Give one with --reason.") from None
    output.tell_wrapped(signed_message(signed))
