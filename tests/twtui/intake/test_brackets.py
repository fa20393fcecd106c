"""`8 (12)` is 8 with a footnote, or a normal and a highest value."""

import pytest

from tests.helpers import WELL
from tests.twtui.taglist.files import read, results
from tests.twtui.taglist.test_layouts import as_csv
from twtui.intake.context import Context
from twtui.model.order import Header
from twtui.orders.edits import BulkEdit, edited
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.spreadsheet import result_rows
from twtui.units.display import Display

CONTEXT = Context(starter_reference())


@pytest.mark.parametrize(
    ("cells", "wanted"),
    [
        ({"velocity [m/s]": "2 (40)"}, "review"),
        ({"velocity [m/s]": "2 (3)"}, "pass"),
        ({"velocity [m/s]": "2 (Note 40)"}, "pass"),
        ({"min velocity [m/s]": "1", "max velocity [m/s]": "2 (40)"}, "review"),
        ({"design_pressure [barg]": "12 (50)"}, "review"),
        ({"design_pressure [barg]": "FV(50)"}, "review"),
        ({"design_pressure [barg]": "FV (1)"}, "pass"),
        ({"pressure [MPa]": "1 [9]"}, "review"),
        ({"density [kg/m3]": "970 (1)", "flow_rate": "700 t/h", "pipe_bore": "300 mm"}, "pass"),
        ({"density [kg/m3]": "970 (12)", "flow_rate": "700 t/h", "pipe_bore": "300 mm"}, "review"),
    ],
    ids=str,
)
def test_a_number_in_brackets_may_be_a_second_value(cells, wanted):
    named = {word for heading in cells for word in heading.split()}
    rest = {name: text for name, text in WELL.items() if name not in named}
    cells = rest | {"connection": "2in 150#"} | cells
    assert results(as_csv([list(cells), list(cells.values())]))[0].verdict == wanted


def entries_with(**changes):
    cells = WELL | changes
    return read(as_csv([list(cells), list(cells.values())])).entries


def test_typing_over_a_cell_ends_the_doubt():
    (entry,) = entries_with(velocity="2 m/s (40)")
    doubted, retyped = solve([entry, entry.with_texts({"velocity": "3 m/s"})], CONTEXT)
    assert [each.code for each in doubted.notes].count("doubt_bracketed") == 1
    assert (doubted.verdict, retyped.verdict) == ("review", "pass")
    assert "doubt_bracketed" not in {each.code for each in retyped.notes}


def test_the_second_value_follows_a_scaling_and_an_export():
    entries = entries_with(velocity="2 m/s (9)", pressure="10 barg (11)")
    assert solve(entries, CONTEXT)[0].verdict == "pass"
    entries = edited(entries, [0], BulkEdit("scale", "velocity", "2")).entries
    order = make_order(Header(""), entries, solve(entries, CONTEXT), CONTEXT)
    rows = result_rows(order, Display())
    assert {"4 m/s (18)", "10 barg (11)"} <= set(rows[1])
    assert results(as_csv(rows))[0].verdict == order.results[0].verdict == "review"
