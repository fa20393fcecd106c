"""A sound well in an easy service, and short ways to calculate, save and run the command."""

import json

from store.reference import ReferenceStore
from tests.command import run
from twtui import check_well
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference

WELL = {
    "tag": "TW-1", "material": "316", "root_diameter": "25 mm", "tip_diameter": "19 mm",
    "bore": "6.6 mm", "length": "200 mm", "tip_thickness": "5 mm", "mounting": "flanged",
    "temperature": "80 degC", "pressure": "10 barg", "velocity": "3 m/s", "density": "970 kg/m3",
}  # fmt: skip
HOSTILE = "[/] Müller & Söhne ../x"


def check(**changes):
    return check_well(**(WELL | changes))


def values(result, case=0):
    return result["cases"][case]["values"]


def failed(result):
    return {
        each["name"] for case in result["cases"] for each in case["checks"] if not each["passed"]
    }


def said(result):
    return " ".join(
        text for part in ("reasons", "warnings", "assumptions") for text in result[part]
    )


def order_of(*rows, customer="Acme", task="check", reference=None):
    context = Context(reference or starter_reference(), customer=customer)
    entries = [Entry(task, (row,)) for row in rows or [WELL]]
    return make_order(Header(customer), entries, solve(entries, context), context)


def edit_record(folder, table, key, **cells):
    store = ReferenceStore(folder)
    snapshot = store.load()
    old = snapshot.reference.tables[table][key]
    return store.save([snapshot.edit(table, key, type(old).from_cells(old.cells() | cells))])


def run_json(*arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)


def notes(result):
    """The text of each note, by its code."""
    return {note["code"]: note["text"] for note in result["notes"]}


def entry_of(cases=({},), task="check", **changes):
    """As `check` makes it: each case is a row, with all that the case does not change."""
    rows = (WELL | changes | case for case in cases)
    return Entry(task, tuple({name: text for name, text in row.items() if text} for row in rows))


def brief_of(**changes):
    return read_brief(entry_of(**changes), Context(starter_reference()))


def with_waiting(table, key, **cells):
    """The starter tables, with a correction to one record that the site has not accepted."""
    tables = starter_reference().tables
    record = tables[table][key]
    return Reference(tables, "", {(table, key): type(record).from_cells(record.cells() | cells)})


def codes(result):
    """Of the notes that keep a result from PASS."""
    return {note["code"] for note in result["notes"] if note["review"]}
