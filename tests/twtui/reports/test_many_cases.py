"""The rows of a tag with many cases."""

import re

from tests.helpers import entry_of
from twtui.intake.context import Context
from twtui.model.order import Header
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.spreadsheet import MOST_ROWS_WITH_ALL_REMARKS, result_rows
from twtui.units.display import Display


def cases_named_in_each_row(count):
    """The first case holds, and each of the others fails, the last by most."""
    speeds = [1, *(100 + n for n in range(1, count))]
    entries = [entry_of([{"case": f"c{n}", "velocity": f"{V} m/s"} for n, V in enumerate(speeds)])]
    context = Context(starter_reference())
    order = make_order(Header(), entries, solve(entries, context), context)
    headings, *rows = result_rows(order, Display())
    assert {row[headings.index("result_verdict")] for row in rows} == {"FAIL"}
    remarks = (row[headings.index("result_remarks")] for row in rows)
    return [{int(n) for n in re.findall(r"\bc(\d+)", text)} for text in remarks]


def test_each_of_a_few_rows_has_all_the_tags_remarks():
    assert all(named >= {1, 2, 3} for named in cases_named_in_each_row(4))


def test_each_of_very_many_rows_has_its_own_and_the_governing_cases():
    last = MOST_ROWS_WITH_ALL_REMARKS
    first, *failing = cases_named_in_each_row(last + 1)
    assert first - {0} == {last}
    assert failing == [{n, last} for n in range(1, last + 1)]
