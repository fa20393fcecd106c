"""Entries as release 1.1.0 saved them. Each control is the same tag, typed as it was meant."""

import pytest

from tests.helpers import WELL
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference

# The tags of standard-state-01.csv and thousands-01.xlsx in tests/cases/leaks.
PIPED = {"density": "", "velocity": "", "mounting": "", "pipe": '12" sch 40', "length": "300 mm"}
GAS = PIPED | {"fluid": "nitrogen", "temperature": "400 °C", "pressure": "0.1 barg"}
STEAM = PIPED | {"fluid": "steam", "temperature": "300 °C", "pressure": "20 barg"}


def verdict(*cases, **stored):
    rows = tuple({name: text for name, text in (WELL | case).items() if text} for case in cases)
    entry = Entry("check", rows, **({"headings": {"tag": "Tag"}, "tried": False} | stored))
    return solve([entry], Context(starter_reference()))[0].verdict


def test_a_lone_normal_flow_may_be_at_standard_conditions():
    normal = GAS | {"flow_rate": "2000 m3/h", "case": "normal"}
    assert verdict(normal | {"flow_rate": "2000 Nm3/h"}, tried=True) == "fail"
    assert (verdict(normal, tried=True), verdict(normal)) == ("pass", "review")


def test_a_normal_flow_is_a_case_beside_another_or_in_a_column_of_cases():
    normal = GAS | {"flow_rate": "2000 m3/h", "case": "normal"}
    assert verdict(normal, normal | {"flow_rate": "2100 m3/h", "case": "max"}) == "pass"
    assert verdict(normal, headings={"case": "Case", "flow_rate": "Flow [m3/h]"}) == "pass"


@pytest.mark.parametrize(("flow", "expected"), [("90.000 kg/h", "review"), ("90.125 kg/h", "pass")])
def test_round_thousands_may_have_been_read_as_a_decimal(flow, expected):
    assert verdict(STEAM | {"flow_rate": "90000 kg/h"}, tried=True) == "fail"
    assert verdict(STEAM | {"flow_rate": flow}) == expected


def test_a_carried_type_is_tried_as_the_field_that_it_names():
    assert verdict({"shape": "stepped"}, tried=True) == "error"
    assert verdict({}, extras=({"Type": "Stepped"},)) == "review"
    assert verdict({}, extras=({"Type": "Tapered"},)) == "pass"


def test_plain_pressure_beside_a_vapour_fraction_may_be_absolute():
    """The tag of stream-table-kpa.csv in tests/cases/leaks."""
    methane = PIPED | {
        "fluid": "methane", "quality": "1", "temperature": "30 C", "pressure": "101.3 kPa",
        "flow_rate": "4400 kg/h", "nozzle_height": "150 mm", "length": "270 mm",
    }  # fmt: skip
    assert verdict(methane | {"pressure": "101.3 kPa(a)"}, tried=True) == "fail"
    assert verdict(methane) == "pass"
    assert verdict(methane, headings={"quality": "Vapour Fraction"}) == "review"
