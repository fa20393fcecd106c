"""Areas in line numbers, a power plant's workbook, and how a join is worded. Model-written."""

import pytest

from tests.twtui.taglist.documents.papers import (
    LINES,
    STREAMS,
    VELOCITY,
    checked,
    index,
    joined,
    velocities,
    workbook,
)
from twtui.reference.catalogue import starter_reference
from twtui.taglist.documents.testimony import agree

AREA_LINES = "Line No.,Size (in),Schedule,Class,Stream,Design pressure (barg)\n"


@pytest.mark.parametrize("heading", ["Line No.", "Mounted on", "Location"])
@pytest.mark.parametrize(
    "name", ['8"-20-PL-1001-DS20-H', "8-20-PL-1001-DS20-H", "DN200-20-PL-1001"]
)
def test_a_first_figure_may_be_the_area(heading, name):
    lines = f"{AREA_LINES}20-PL-1001,8,40,DS20,S1,10\n30-PL-1001,8,40,DS20,S2,90\n"
    tag_list = index(heading, name.replace('"', "″"))
    (result,) = checked(tag_list, lines=lines, streams=STREAMS)
    assert velocities(result) == [pytest.approx(VELOCITY, rel=0.01)]
    columns = {c.label: c for c in joined(tag_list, lines=lines, streams=STREAMS).reading.columns}
    assert columns["match with lines.csv"].certainty == "guessed"
    assert "as '20-PL-1001'" in columns["match with lines.csv"].taken_for
    assert columns["lines.csv: Stream"].certainty == "known"


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("8″-20-PL-1001-DS20", ["20-PL-1001,6,40,DS20"]),
        ("8″-20-PL-1001-DS20", ["20-PL-1001,8,40,AS10"]),
        ("8″-30-PL-1001-DS20", ["20-PL-1001,8,40,DS20"]),
        ("20″-PL-1001-DS20-H", ["20-PL-1001,8,40,DS20"]),
        ("8″-20-PL-1001-DS20-H", ["20-PL-1001,8,40,DS20", "20-PL-1001-DS20,8,40,DS20"]),
    ],
)
def test_another_size_class_or_area_is_no_match_nor_are_two(name, rows):
    lines = AREA_LINES + "".join(f"{row},S1,10\n" for row in rows)
    (entry,) = joined(index("Line No.", name), lines=lines).entries
    assert "design_pressure" not in entry.rows[0]


@pytest.mark.parametrize(("heading", "point"), [("Balance point", "Point"), ("Stream", "Node")])
def test_a_workbook_is_joined_by_pipe_and_by_the_points_of_its_balance(heading, point):
    book = workbook(
        Instruments=index("Pipe KKS", "10LAB10BR001"),
        Pipes=f"Pipe KKS,DN,Schedule,Design pressure (barg),{heading}\n"
        "10LAB10BR001,200,40,10,2\n10LAB20BR001,150,40,90,1\n",
        Balance=f"{point},Fluid,Pressure bar(a),Temperature °C,Mass flow t/h\n"
        "1,water,6,40,900\n2,water,6,40,230\n",
    )
    (result,) = checked(book)
    assert velocities(result) == [pytest.approx(VELOCITY, rel=0.01)]


def test_a_line_list_is_joined_though_a_column_of_it_seems_to_hold_tags():
    book = workbook(
        Instruments=index("Pipe KKS", "10LAB10BR001"),
        Pipes="Pipe KKS,DN,Schedule,Design pressure (barg),Tie-in point\n"
        "10LAB10BR001,200,40,10,2\n10LAB20BR001,150,40,90,1\n",
    )
    (entry,) = joined(book).entries
    assert entry.rows[0]["design_pressure"] == "10 barg"


@pytest.mark.parametrize(
    ("one", "other", "are_one"),
    [
        ("0,5 barü", "1,5 bar abs", True),
        ("0 barg", "1 bara", True),
        ("0.5 barg", "1.6 bara", False),
        ("-0.95 barg", "0.05 bara", False),
    ],
)
def test_an_atmosphere_of_one_bar_is_only_rounding(one, other, are_one):
    assert agree("pressure", one, other, starter_reference()) == are_one


def test_no_row_is_told_from_more_than_one():
    tag_list = index("Line No.", "8-CW-101-A1", "6-CW-900-A1", "4-CW-555-A1")
    notes = " ".join(joined(tag_list, lines=f"{LINES}6-CW-900-A1,6,40,10,80\n").left_out)
    assert "More than one row for TW-2 (6-CW-900-A1). No row for TW-3 (4-CW-555-A1)." in notes
