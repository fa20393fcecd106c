"""What the commands on saved orders share."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from screens.cli import output
from screens.cli.options import (
    folder_of,
)
from store.folder import DataFolder
from twtui.model.order import Order
from twtui.model.text import printable
from twtui.reports.columns import table

if TYPE_CHECKING:
    from store.control import ControlledOrder
    from store.orders import Orders
    from twtui.reference.catalogue import Reference
    from twtui.units.display import Display

OrderNumber = Annotated[int, typer.Argument(help="The order's number.", min=1, max=10**12)]
Revision = Annotated[int | None, typer.Option("--revision", help="Default: the latest.")]
NoteOption = Annotated[str, typer.Option("--note", help="Why this revision was made.")]


def orders_in(context: typer.Context, data_dir: Path | None) -> "Orders":
    """The orders of the data folder that the command is for."""
    from store.orders import Orders

    return Orders(folder_of(context, data_dir))


def reference_in(folder: DataFolder) -> "Reference":
    """The folder's reference tables, or the starter data if it has none."""
    from store.reference import ReferenceStore

    return ReferenceStore(folder).load().reference


def open_saved(
    orders: "Orders", number: int, revision: int | None, units: str | None
) -> tuple["ControlledOrder", "Display"]:
    """The saved order and the units to show it in. It opens even if the tables do not.

    The user is told what has changed since it was saved.
    """
    from store.control import as_it_stands
    from twtui.orders.provenance import changes_since
    from twtui.reports.control import notices

    history = orders.history(number)
    saved = as_it_stands(history.revision(revision), orders.folder, history)
    for notice in notices(saved.order, saved.control, brief=True):
        output.tell_wrapped(str(notice))
    if saved.reference is None:
        output.tell(saved.tables_error)
        return saved, output.display(units)
    if changes := changes_since(saved.order, saved.reference):
        output.tell(
            f"Changed since this was saved: {'; '.join(changes)}. "
            f"The saved result is shown; `twtui orders recalculate {number}` shows what would "
            "move."
        )
    return saved, output.display(units, saved.reference.rules.default_units)


def emit_rows(
    name: str,
    rows: list[dict[str, object]],
    shown: dict[str, str],
    output_format: str,
    **more: object,
) -> None:
    """Write records as JSON under `name`, as CSV, or as a table of the `shown` keys and headings.

    JSON alone has the `more`, and the saved verdict of a row that has `stale` tags.
    """
    marked = (row | {"verdict": "stale"} if row.get("stale") else row for row in rows)
    texts = [
        {
            k: printable(", ".join(v) if isinstance(v, list | dict) else str(v))
            for k, v in row.items()
        }
        for row in marked
    ]
    if output_format == "json":
        output.emit_data(json.dumps({name: rows} | more) + "\n")
    elif output_format == "csv":
        from twtui.reports.spreadsheet import to_csv

        output.emit_data(
            to_csv([list(rows[0] if rows else shown), *(list(row.values()) for row in texts)])
        )
    elif rows:
        cells = [
            [_in_capitals(row[key]) if "verdict" in key else _shortened(row[key]) for key in shown]
            for row in texts
        ]
        output.emit(table([list(shown.values()), *cells], ruled=True))
    else:
        output.tell(f"No {name}.")


def _in_capitals(verdict: str) -> str:
    return verdict.upper() if verdict.islower() else verdict


def _shortened(text: str) -> str:
    """The start of a long text, never cut in the middle of a word or a number."""
    return text if len(text) <= 160 else text[:160].rpartition(" ")[0] + " …"


def tell_saved(order: Order) -> None:
    """Say under which number and revision an order was saved."""
    assert order.stamp is not None
    output.tell(f"Saved as order {order.stamp.number}, revision {order.stamp.revision}.")
