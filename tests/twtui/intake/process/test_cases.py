"""The cases that rows, pairs and readings give: their names, and which are ends of one range."""

import pytest

from tests.helpers import brief_of

BOTH = {"pipe_bore": "300 mm", "flow_rate": "360 m3/h"}


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({}, ["operating"]),
        ({"cases": [{}, {}]}, ["1", "2"]),
        ({"cases": [{"case": "max"}, {"case": "max"}]}, ["max", "max (2)"]),
        ({"velocity": "2/3 m/s"}, ["2 m/s", "3 m/s"]),
        ({"velocity": "3/3 m/s", "case": "max"}, ["max, 3 m/s", "max, 3 m/s (2)"]),
        (BOTH, ["by velocity", "by flow rate"]),
        (BOTH | {"case": "max"}, ["max, by velocity", "max, by flow rate"]),
        (BOTH | {"velocity": None}, ["operating"]),
        (BOTH | {"velocity": "1.4 m/s"}, ["operating"]),
        (BOTH | {"pipe_bore": None}, ["operating"]),
    ],
)
def test_each_case_has_a_name_of_its_own(changes, names):
    assert [case.name for case in brief_of(**changes).cases] == names


def test_the_longest_list_keeps_all_its_values():
    cases = brief_of(velocity="1/9/5 m/s", pressure="2/8 barg").cases
    assert [(c.velocity, c.pressure) for c in cases] == [(1, 2e5), (9, 8e5), (5, 8e5)]


def test_each_end_of_a_range_knows_the_next_slower_one_and_a_row_knows_none():
    rows = [{"velocity": v} for v in ("0/9/5/5 m/s", "7 m/s", "8 m/s")]
    assert [case.slowest for case in brief_of(cases=rows).cases] == [None, 5, 0, 0, None, None]


def test_the_lowest_temperature_is_the_stated_one_though_steam_is_taken_hotter():
    cases = brief_of(fluid="steam", density=None, temperature="150 C").cases
    assert {case.min_temperature for case in cases} == {423.15}


def test_a_design_value_needs_no_operating_one():
    (case,) = brief_of(temperature=None, design_temperature="200 C").cases
    assert case.design_temperature == 473.15
