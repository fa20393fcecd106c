"""Forms and reports in many layouts. Each is of one well, which is typed plainly in sheets.py."""

import io

import pytest

from tests.twtui.audit.prints import FORM, PRINTS, WELL_ALONE, lines, pages, table
from tests.twtui.audit.sheets import audited, causes, warnings
from tests.twtui.taglist.files import read
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.audit import audit_rows
from twtui.taglist.read import load, read_tag_list
from twtui.units.display import Display

_INPUTS = (
    "Tag,TW-1 Fluid,Water Material,316 Mounting,threaded Length,200mm Root_diameter,25mm "
    "Tip_diameter,19mm Bore,6.6mm Tip_thickness,5mm Temperature,60°C Pressure,6barg Velocity,2m/s"
)
ROWS = [pair.replace("_", " ") for pair in _INPUTS.split()]


def checked(data):
    (result,) = solve(read(data).confirmed("me").entries, Context(starter_reference()))
    return result


def figures(result):
    return {each.theirs.topic for each in result.audit if not each.topic.is_verdict}


def assert_is_the_well(result):
    ours, plain = result.cases[-1].values, audited({}).cases[0].values
    assert result.verdict == "pass"
    for name in ("velocity", "design_pressure", "allowable_stress", "natural_frequency"):
        assert ours[name] == pytest.approx(plain[name], rel=0.002)


@pytest.mark.parametrize("name", PRINTS)
def test_a_print_gives_the_well_and_their_results(name):
    blocks, topics = PRINTS[name]
    result = checked(pages(*blocks))
    assert_is_the_well(result)
    assert figures(result) == set(topics.split())
    assert not any(each.differs for each in result.audit)


@pytest.mark.parametrize("number", ["{}. ", "{}) ", "1.{} ", "{:02} ", "({}) ", "A{}. "])
def test_a_spreadsheet_may_number_its_labels(number):
    rows = [number.format(n) + row for n, row in enumerate(ROWS, 1)]
    assert_is_the_well(checked("\n".join(rows).encode()))
    across = zip(*(row.split(",") for row in rows), strict=True)
    assert_is_the_well(checked("\n".join(map(",".join, across)).encode()))


@pytest.mark.parametrize(
    ("title", "topics"),
    [
        ("OUTPUT", {"natural_frequency", "ratio"}),
        ("Results and limits for the sensor", {"natural_frequency", "ratio"}),
        ("Pressure and stress check", {"natural_frequency", "ratio"}),
        ("Pipe", set()),
    ],
)
def test_a_title_hides_no_result_unless_it_names_another_thing(title, topics):
    rows = [*ROWS, title, "Natural frequency,410 Hz", "Frequency ratio,0.048"]
    assert figures(checked("\n".join(rows).encode())) == topics


def test_a_line_number_is_no_value_for_the_blank_before_it():
    rows = [f"{n},{ROWS[n - 1]},{n + 6},{ROWS[n + 5]}" for n in range(1, 7)]
    assert_is_the_well(checked("\n".join(rows).encode()))
    rows[0], rows[5] = "1,Tag,TW-1,7,Tip diameter,19mm", "6,Velocity (m/s),,12,Root diameter,25mm"
    assert checked("\n".join(rows).encode()).cases[0].values["velocity"] is None


@pytest.mark.parametrize("row", ["Line flushing|20|3|30", "Maximum|||30", "|||30"])
def test_a_further_row_of_a_small_table_counts(row):
    cases = f"Case|Temperature °C|Pressure barg|Velocity m/s\nNormal|60|6|2\n{row}"
    assert checked(pages(table(WELL_ALONE, [160] * 2), table(cases, [100] * 4))).verdict != "pass"


def test_groups_over_a_small_table_tell_design_from_operation():
    values = "Temp. °C|Pressure barg|Temp. °C|Pressure barg|Velocity m/s\n100|10|60|6|2"
    groups = table("Design|Operating", [200, 300], centred=True)
    (case,) = checked(pages(table(WELL_ALONE, [160] * 2), groups, table(values, [100] * 5))).cases
    assert case.values["design_pressure"] == pytest.approx(10e5)
    assert case.values["velocity"] == 2


def test_a_remark_in_a_table_of_checks_is_tried():
    checks = "Check|Value|Limit|Remarks\nFrequency ratio|0.048|0.4|Velocity is 30 m/s at start-up"
    assert checked(pages(FORM, table(checks, [110, 60, 60, 200]))).verdict == "review"


def test_a_small_difference_names_its_cause_and_warns_of_nothing():
    # Without the fluid's factor of 0.939 (makers.py), 410.3 Hz is 437 Hz.
    result = checked(pages(FORM, lines("Natural frequency: 437 Hz\nWake frequency: 19.8 Hz")))
    assert causes(result) == ["no added mass of fluid"] and not warnings(result)
    rows = audit_rows(result, Display())
    assert rows[1][3] == "agrees, +7 %"
    assert " ".join(" ".join(rows[2] + rows[3]).split()) == "with no added mass of fluid 437 Hz"


def test_causes_are_those_that_give_all_their_figures():
    # A Strouhal number of 0.22 gives 23.2 Hz, and a rigid mount 462 Hz (makers.py).
    stated = "Natural frequency: 462 Hz\nWake frequency: 23.2 Hz\nFrequency ratio: 0.0502"
    assert causes(checked(pages(FORM, lines(stated))))[-1] == (
        "a rigid mount + a fixed Strouhal number of 0.22"
    )


def test_text_outside_a_list_stands_under_no_heading():
    sheet = load(
        io.BytesIO(
            "\n".join(map(",".join, zip(*(r.split(",") for r in ROWS), strict=True))).encode()
        )
    )[0]
    sheet.comments = {(0, n): f"{n + 300} 04-Jun-26 Issued for purchase" for n in range(1, 13)}
    (entry,) = read_tag_list([sheet], "check").confirmed("me").entries
    assert "Velocity 312" not in repr(entry)
    assert solve([entry], Context(starter_reference()))[0].verdict == "pass"
