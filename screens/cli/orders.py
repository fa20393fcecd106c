"""`twtui orders`: saved orders."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from screens.cli import UNUSABLE, output
from screens.cli.options import (
    OUT_HELP,
    DataDir,
    Format,
    FormatOption,
    Quotation,
    UnitsOption,
    folder_of,
    group,
)
from store.folder import DataFolder, StoreError
from twtui.model.order import Order
from twtui.model.text import counted, listed, printable
from twtui.reports.columns import table

if TYPE_CHECKING:
    from store.orders import Orders
    from twtui.reference.catalogue import Reference
    from twtui.units.display import Display

cli = group("Saved orders.")
Number = Annotated[int, typer.Argument(help="The order's number.", min=1, max=10**12)]
Revision = Annotated[int | None, typer.Option("--revision", help="Default: the latest.")]
Note = Annotated[str, typer.Option("--note", help="Why this revision was made.")]


def _orders(context: typer.Context, data_dir: Path | None) -> "Orders":
    from store.orders import Orders

    return Orders(folder_of(context, data_dir))


def _reference(folder: DataFolder) -> "Reference":
    from store.reference import ReferenceStore

    return ReferenceStore(folder).load().reference


def _open(
    orders: "Orders", number: int, revision: int | None, units: str | None
) -> tuple[Order, "Display"]:
    """The saved order, having said what has changed since. It opens even if the tables do not."""
    from twtui.design.provenance import changes_since

    order = orders.history(number).revision(revision)
    try:
        reference = _reference(orders.folder)
    except StoreError as error:
        output.tell(str(error))
        return order, output.display(units)
    if changes := changes_since(order, reference):
        output.tell(
            f"Changed since this was saved: {'; '.join(changes)}. The saved result is shown; `twtui orders recalculate {number}` shows what would move."
        )
    return order, output.display(units, reference.rules.default_units)


def _emit_rows(
    name: str, rows: list[dict[str, object]], shown: dict[str, str], output_format: str
) -> None:
    """Records as JSON under `name`, as CSV, or as a table of the `shown` keys and headings."""
    texts = [
        {k: printable(", ".join(v) if isinstance(v, list) else str(v)) for k, v in row.items()}
        for row in rows
    ]
    if output_format == "json":
        output.emit_data(json.dumps({name: rows}) + "\n")
    elif output_format == "csv":
        from twtui.reports.spreadsheet import to_csv

        output.emit_data(
            to_csv([list(rows[0] if rows else shown), *(list(row.values()) for row in texts)])
        )
    elif rows:
        cells = [
            [row[key].upper() if "verdict" in key else row[key][:120] for key in shown]
            for row in texts
        ]
        output.emit(table([list(shown.values()), *cells], ruled=True))
    else:
        output.tell(f"No {name}.")


@cli.command("list")
def list_(
    context: typer.Context,
    words: Annotated[
        list[str] | None,
        typer.Argument(help="Words to find in customer, numbers, tags, date or verdict."),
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
        {k: v for k, v in each._asdict().items() if k != "problem"} for each in found
    ]
    shown = {
        "number": "No.",
        "revision": "Rev.",
        "date": "Saved",
        "verdict": "Verdict",
        "customer": "Customer",
        "tags": "Tags",
    }
    _emit_rows("orders", rows, shown, output_format)


@cli.command()
def show(
    context: typer.Context,
    number: Number,
    revision: Revision = None,
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Show an order as it was saved."""
    order, display = _open(_orders(context, data_dir), number, revision, units)
    output.emit_order(order, output_format, display, whole=True)


@cli.command()
def export(
    context: typer.Context,
    number: Number,
    out: Annotated[Path, typer.Option("-o", "--output", help=OUT_HELP)],
    revision: Revision = None,
    quotation: Quotation = False,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Write an order to a file."""
    order, display = _open(_orders(context, data_dir), number, revision, units)
    output.export_order(order, out, display, quotation=quotation)


@cli.command("print")
def print_(
    context: typer.Context,
    number: Number,
    revision: Revision = None,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Send an order to the printer, with lp."""
    from screens.delivery import send_to_printer
    from twtui.reports.text import report

    output.tell(
        send_to_printer(report(*_open(_orders(context, data_dir), number, revision, units)))
    )


@cli.command()
def history(
    context: typer.Context,
    number: Number,
    output_format: FormatOption = Format.table,
    data_dir: DataDir = None,
) -> None:
    """List an order's revisions."""
    from dataclasses import asdict

    revisions = _orders(context, data_dir).history(number).revisions
    rows = [asdict(order.stamp) | {"verdict": order.verdict} for order in revisions if order.stamp]
    _emit_rows(
        "revisions",
        rows,
        {
            "revision": "Rev.",
            "saved_at": "Saved",
            "author": "By",
            "verdict": "Verdict",
            "note": "Note",
        },
        output_format,
    )


def _emit_differences(before: Order, after: Order, display: "Display", output_format: str) -> bool:
    from twtui.reports.differences import HEADINGS, Difference, differences

    rows: list[dict[str, object]] = [
        dict(each._asdict()) for each in differences(before, after, display)
    ]
    _emit_rows(
        "differences", rows, dict(zip(Difference._fields, HEADINGS, strict=True)), output_format
    )
    return bool(rows)


@cli.command()
def compare(
    context: typer.Context,
    number: Number,
    first: int,
    second: int,
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Compare two revisions field by field."""
    found = _orders(context, data_dir).history(number)
    _emit_differences(
        found.revision(first), found.revision(second), output.display(units), output_format
    )


def _saved(order: Order) -> None:
    assert order.stamp is not None
    output.tell(f"Saved as order {order.stamp.number}, revision {order.stamp.revision}.")


@cli.command()
def reopen(
    context: typer.Context, number: Number, revision: int, note: Note = "", data_dir: DataDir = None
) -> None:
    """Make an earlier revision the latest, as a new revision."""
    orders = _orders(context, data_dir)
    found = orders.history(number)
    _saved(
        orders.revise(
            found.revision(revision),
            number,
            len(found.revisions),
            note or f"Back to revision {revision}",
        )
    )


@cli.command()
def revise(
    context: typer.Context,
    number: Number,
    file: Annotated[
        Path, typer.Argument(help="The changed tag list, such as an edited `orders export` file.")
    ],
    design: Annotated[
        bool, typer.Option("--design", help="Design its tags instead of checking them.")
    ] = False,
    note: Note = "",
    data_dir: DataDir = None,
) -> None:
    """Replace an order's tags with a tag list, as a new revision."""
    from screens.cli.tags import read_entries, solved
    from twtui.intake.context import Context

    orders = _orders(context, data_dir)
    found, reference = orders.history(number), _reference(orders.folder)
    old, display = found.latest, output.display(None, reference.rules.default_units)
    new = solved(
        old.header,
        read_entries(file, "design" if design else "check", []),
        Context(reference, old.method, display, old.header.customer),
    )
    _emit_differences(old, new, display, Format.table)
    _saved(orders.revise(new, number, len(found.revisions), note))


@cli.command()
def duplicate(context: typer.Context, number: Number, data_dir: DataDir = None) -> None:
    """Copy an order to a new number."""
    _saved(_orders(context, data_dir).duplicate(number))


@cli.command()
def archive(context: typer.Context, number: Number, data_dir: DataDir = None) -> None:
    """Take an order off the list. Nothing is deleted."""
    _orders(context, data_dir).set_archived(number, True)
    output.tell(f"Order {number} is archived.")


@cli.command()
def restore(context: typer.Context, number: Number, data_dir: DataDir = None) -> None:
    """Bring an archived order back."""
    _orders(context, data_dir).set_archived(number, False)
    output.tell(f"Order {number} is back on the list.")


@cli.command()
def recalculate(
    context: typer.Context,
    number: Number,
    save: Annotated[
        bool, typer.Option("--save", help="Save the outcome as a new revision.")
    ] = False,
    note: Note = "",
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Show what today's data and calculation would move in an order."""
    from twtui.design.provenance import recalculated

    orders = _orders(context, data_dir)
    found, reference = orders.history(number), _reference(orders.folder)
    display = output.display(units, reference.rules.default_units)
    new = recalculated(found.latest, reference, display)
    moved = _emit_differences(found.latest, new, display, output_format)
    if save:
        _saved(orders.revise(new, number, len(found.revisions), note or "Recalculated"))
    elif moved:
        output.tell("Nothing is saved. Add --save to keep this as a new revision.")


@cli.command()
def stale(
    context: typer.Context, output_format: FormatOption = Format.table, data_dir: DataDir = None
) -> None:
    """List the saved tags, archived too, whose verdict would now differ. Exits 1 if there are any."""
    from twtui.design.provenance import verdicts_now

    orders = _orders(context, data_dir)
    reference, numbers, unread = _reference(orders.folder), orders.folder.order_numbers(), []
    rows: list[dict[str, object]] = []
    with output.progress_bar("Recalculating", len(numbers)) as advance:
        for done, number in enumerate(numbers, 1):
            try:
                order = orders.history(number).latest
            except StoreError:
                unread.append(str(number))
                continue
            rows += [
                {
                    "number": number,
                    "customer": order.header.customer,
                    "tag": old.tag,
                    "saved_verdict": old.verdict,
                    "verdict": verdict,
                }
                for old, verdict in zip(order.results, verdicts_now(order, reference), strict=True)
                if verdict != old.verdict
            ]
            advance(done)
    if rows or output_format != "table":
        _emit_rows(
            "orders",
            rows,
            {
                "number": "No.",
                "customer": "Customer",
                "tag": "Tag",
                "saved_verdict": "Saved",
                "verdict": "Now",
            },
            output_format,
        )
    output.tell(
        f"{counted(len(rows), 'verdict')} in {counted(len(numbers) - len(unread), 'order')} would differ."
    )
    if unread:
        output.tell(f"Could not read order {listed(unread)}. Run `twtui doctor`.")
    raise typer.Exit(UNUSABLE if unread else int(bool(rows)))
