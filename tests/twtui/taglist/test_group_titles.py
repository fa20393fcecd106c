"""A title that is not merged holds for the columns to its right. The sheets are model-written."""

import pytest

from tests.twtui.taglist.documents.papers import index, joined, workbook

GROUPS = "DESIGN,,,OPERATING,"
UNDER = "PSIG,°F,MDMT °F,PSIG,°F"
VALUES = "300,250,-20,200,100"
STATED = {
    "design_pressure": "300 psig",
    "design_temperature": "250 °f",
    "min_temperature": "-20 °f",
    "pressure": "200 psig",
    "temperature": "100 °f",
}


def stated(tag_list, names=STATED):
    row = tag_list.entries[0].rows[0]
    return {name: row.get(name, "").lower() for name in names}


@pytest.mark.parametrize(
    "headings",
    [
        f"Tag,Material,Length (mm),{GROUPS}\n,,,{UNDER}",
        f"Tag,Material,Length,{GROUPS}\n,,mm,{UNDER}",
        f",,,{GROUPS}\nTag,Material,Length (mm),{UNDER}",
    ],
)
def test_a_title_holds_over_bare_units_in_a_tag_list(headings):
    text = f"{headings}\nTW-1,316,200,{VALUES}\n"
    assert stated(joined(text)) == stated(joined(workbook(Tags=text))) == STATED


def test_a_title_holds_over_bare_units_in_a_line_list():
    lines = f"LINE NO,SIZE,SCH,{GROUPS}\n,,,{UNDER}\n8-CW-101-A1,8 in,40,{VALUES}\n"
    assert stated(joined(index(), lines=workbook(Lines=lines))) == STATED


def test_a_heading_ends_at_a_column_that_is_titled_further_up():
    text = (
        ",,,Design,,Velocity\nTag,Material,Length,Pressure,Temperature,\n,,mm,barg,°C,m/s\n"
        "TW-1,316,200,20,120,3\n"
    )
    expected = {"design_pressure": "20 barg", "design_temperature": "120 °c", "velocity": "3 m/s"}
    assert stated(joined(text), expected) == expected
