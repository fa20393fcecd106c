"""The tables and the brief that a saved result was worked out from, made again from its order."""

import json
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.entry import Entry
from twtui.model.errors import InvalidEntry
from twtui.model.order import Order
from twtui.model.result import Result
from twtui.orders.adoption import as_built
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.records.general import TABLES


def saved_tables(order: Order) -> Reference:
    """The starter tables, with each record that the order rests on as it was when it was saved."""
    return _tables_with(json.dumps(order.used))


@lru_cache(maxsize=1)
def _tables_with(used: str) -> Reference:
    tables = {table: dict(records) for table, records in starter_reference().tables.items()}
    for name, cells in json.loads(used).items():
        table, _, key = name.partition("/")
        # Some entries are no whole record, and an earlier release's may no longer be read.
        with suppress(InvalidEntry, KeyError):
            tables[table][key] = TABLES[table].from_cells(cells)
    return Reference(tables, "")


def saved_brief(order: Order, entry: Entry, result: Result) -> Brief | None:
    """What the tag's text says of its service; None if this release cannot read it."""
    context = replace(Context(saved_tables(order)).of_order(order), method=result.method)
    try:
        brief = read_brief(as_built(entry, result, context.show), context)
    except InvalidEntry:
        return None
    return replace(brief, installation=result.installation)
