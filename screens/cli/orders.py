"""`twtui orders`: finding, showing and filing saved orders."""

from pathlib import Path
from typing import Annotated, Any

import typer

from screens.cli import output, revisions, signing
from screens.cli.options import (
    OUT_HELP,
    DataDir,
    Details,
    Drawings,
    Format,
    FormatOption,
    Quotation,
    UnitsOption,
    folder_of,
    group,
)
from screens.cli.saved import OrderNumber, Revision, emit_rows, open_saved, orders_in, tell_saved

cli = group("Saved orders.")


@cli.command("list")
def list_(
    context: typer.Context,
    words: Annotated[
        list[str] | None,
        typer.Argument(
            help="Words to find: customer, project, number, tag, fluid, material, service, note, "
            "date or verdict."
        ),
    ] = None,
    archived: Annotated[
        bool, typer.Option("--archived", help="List the archived orders instead.")
    ] = False,
    output_format: FormatOption = Format.table,
    data_dir: DataDir = None,
) -> None:
    """List orders, newest first."""
    from store.index import list_orders, matching

    listings = list_orders(folder_of(context, data_dir))
    for listing in listings:
        if listing.problem:
            output.tell(listing.problem)
    found = matching(
        [each for each in listings if each.archived == archived and not each.problem],
        " ".join(words or ()),
    )
    rows: list[dict[str, object]] = [
        {k: v for k, v in each._asdict().items() if k not in ("problem", "keywords")}
        for each in found
    ]
    shown = {
        "number": "No.",
        "revision": "Rev.",
        "date": "Saved",
        "verdict": "Verdict",
        "status": "Status",
        "customer": "Customer",
        "tags": "Tags",
    }
    stale = any(each.stale for each in found)
    emit_rows("orders", rows, shown | ({"stale": "Now worse"} if stale else {}), output_format)
    if stale:
        output.tell("Some saved verdicts would now be worse; `twtui orders stale` says why.")


@cli.command()
def show(
    context: typer.Context,
    number: OrderNumber,
    revision: Revision = None,
    details: Details = False,
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Show an order as it was saved."""
    saved, display = open_saved(orders_in(context, data_dir), number, revision, units)
    output.emit_order(
        saved.order, output_format, display, control=saved.control, whole=True, details=details
    )


@cli.command()
def export(
    context: typer.Context,
    number: OrderNumber,
    out: Annotated[Path, typer.Option("-o", "--output", help=OUT_HELP)],
    revision: Revision = None,
    quotation: Quotation = False,
    drawings: Drawings = False,
    details: Details = False,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Write an order to a file."""
    orders = orders_in(context, data_dir)
    saved, display = open_saved(orders, number, revision, units)
    kinds: dict[str, Any] = {"quotation": quotation, "drawings": drawings, "details": details}
    output.export_order(
        saved.order, out, display, orders.folder, saved.reference, control=saved.control, **kinds
    )


@cli.command("print")
def print_(
    context: typer.Context,
    number: OrderNumber,
    revision: Revision = None,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Send an order to the printer, with lp."""
    from screens.runtime.delivery import send_to_printer
    from twtui.reports.text import report

    saved, display = open_saved(orders_in(context, data_dir), number, revision, units)
    output.tell(send_to_printer(report(saved.order, display, saved.control)))


@cli.command()
def duplicate(context: typer.Context, number: OrderNumber, data_dir: DataDir = None) -> None:
    """Copy an order to a new number."""
    tell_saved(orders_in(context, data_dir).duplicate(number))


@cli.command()
def archive(context: typer.Context, number: OrderNumber, data_dir: DataDir = None) -> None:
    """Take an order off the list. Nothing is deleted."""
    orders_in(context, data_dir).set_archived(number, True)
    output.tell(f"Order {number} is archived.")


@cli.command()
def restore(context: typer.Context, number: OrderNumber, data_dir: DataDir = None) -> None:
    """Bring an archived order back."""
    orders_in(context, data_dir).set_archived(number, False)
    output.tell(f"Order {number} is back on the list.")


for command in (
    revisions.history,
    revisions.compare,
    revisions.reopen,
    revisions.revise,
    revisions.recalculate,
    revisions.stale,
    signing.sign,
):
    cli.command()(command)
