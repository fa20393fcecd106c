"""Rows that are found under other names: short line numbers, loops, and several in a cell."""

import pytest

from tests.helpers import codes, said
from tests.twtui.taglist.documents.papers import (
    LINE_HEADINGS,
    LINES,
    STREAMS,
    VELOCITY,
    checked,
    index,
    joined,
    results_of,
    velocities,
    workbook,
)
from twtui.intake.context import Context
from twtui.model.errors import InputError
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.content import input_rows, summary_row
from twtui.taglist.documents.keys import names_streams
from twtui.taglist.documents.names import line_numbers, several_in
from twtui.units.display import Display

PROCESS = "Tag,Fluid,Temperature (°C),Pressure (barg),Velocity (m/s),Pipe\n"
TWO_STREAMS = """Stream,Fluid,Temperature (°C),Pressure (bara),Flow (t/h)
101,water,40,6,230
102,water,40,6,115
103,water,40,6,
"""


@pytest.mark.parametrize(
    ("one", "other", "fits"),
    [
        ("PG-1201", '8"-PG-1201-D1', True),
        ("PG1201", "8-PG-1201-D1-IH", True),
        ('8"-PG-1201', "PG-1201-D1", True),
        ("PG-1201-H", "DN200-PG-1201-D1-H", True),
        ('8"-PG-1201', "200-PG-1201-D1", True),
        ("21-P-1001", '21-P-1001-1 1/2"-A1A', True),
        ("21-P-1001", '8"-21-P-1001-150', True),
        ("C3-1205", '6"-C3-1205-B1', True),
        ("PL-20-0100", '10"-PL-20-0100-1CS1', True),
        ('6"-PG-1201', '8"-PG-1201-D1', False),
        ("PG-1201-B1", '8"-PG-1201-D1', False),
        ("PG-1201", '8"-PG-1201A-D1', False),
        ("PG-1201", '8"-PG-1201-A-D1', False),
        ("PG-1201", '8"-PG-1201-2-D1', False),
        ("PG-1201", '8"-PG-12011-D1', False),
        ("PG-1201", '8"-FG-1201-D1', False),
        ("P-1001", "21-P-1001-A1", False),
        ("20-P-1001", "22-P-1001-A1", False),
        ("PL-20", '10"-PL-20-0100-AD20', False),
    ],
)
def test_a_line_number_with_or_without_its_size_and_codes(one, other, fits):
    pairs = [(a, b) for a in line_numbers(one) for b in line_numbers(other)]
    assert any(a.fits(b) for a, b in pairs) == any(b.fits(a) for a, b in pairs) == fits


def test_a_short_line_number_is_a_guess_that_is_shown():
    found = joined(index("Line No.,Stream", "CW-101,S1"), lines=LINES, streams=STREAMS)
    assert found.reading.guesses[0].taken_for.endswith("with 'CW-101' as '8-CW-101-A1'")
    (result,) = results_of(found.confirmed("me").entries)
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)
    assert "'CW-101' is taken to be '8-CW-101-A1' of lines.csv" in said(result)


def test_a_short_number_in_the_line_list_goes_by_its_size_and_class():
    lines = f"{LINE_HEADINGS},Piping class\n" + "".join(
        f"CW-10{n},8,40,10,80,A1\n" for n in (1, 2, 3)
    )
    rows = (f"{line},S1,NPS 8" for line in ("8-CW-101-A1", "6-CW-102-A1", "8-CW-103-B1"))
    results = checked(index("Line No.,Stream,Pipe", *rows), lines=lines, streams=STREAMS)
    assert [each["verdict"] for each in results] == ["pass", "review", "review"]
    assert "The nearest is '8-CW-102-A1'" in said(results[1])


@pytest.mark.parametrize(
    ("names", "lines", "says"),
    [
        (["CW-101"], LINES + "8-CW-101-B1,8,40,9,80\n", "'8-CW-101-A1' and '8-CW-101-B1'"),
        (["8-CW-101-A1", "8-CW-101-B1"], LINES.replace("8-CW-101-A1", "CW-101"), "No row of"),
        (["P-101"], f"{LINE_HEADINGS},From\n8-P-101-A1,8,40,10,80,P-101A/B\n", "No row of"),
    ],
    ids=["two rows fit", "two lines fit one row", "it is a pump"],
)
def test_a_short_number_that_may_be_another_finds_no_row(names, lines, says):
    tags = index("Line No.,Stream,Pipe", *(f"{name},S1,NPS 8" for name in names))
    for result in checked(tags, lines=lines, streams=STREAMS):
        assert codes(result) == {"unmatched"} and says in said(result)


def test_a_vessel_is_not_taken_for_a_line():
    tags = index("Line / Equip No,Stream,Pipe", "CW-101,S1,NPS 8", "V-101,S1,NPS 8")
    results = checked(tags, lines=LINES + "8-V-101-A1,8,40,10,80\n", streams=STREAMS)
    assert [each["verdict"] for each in results] == ["pass", "review"]


def test_a_line_lists_own_keys_are_found_by_their_contents():
    lines = "Item,To,Strang,NPS,Schedule,Design pressure (barg),Bilanzpunkt\n"
    lines += "1,6-CW-900-A1,8-CW-101-A1,8,40,10,S1\n2,8-CW-101-A1,6-CW-900-A1,6,40,90,S2\n"
    (result,) = checked(index("Line No.", "8-CW-101-A1"), lines=lines, streams=STREAMS)
    assert result["verdict"] == "pass"
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)


def test_a_word_for_stream_is_no_part_of_its_name():
    rows = (f"8-CW-101-A1,{cell}" for cell in ("S-101", "Stream 101", "F-101"))
    results = checked(index("Line No.,Stream", *rows), lines=LINES, streams=TWO_STREAMS)
    assert [each["verdict"] for each in results] == ["pass", "pass", "review"]


def test_the_cause_is_named_when_no_line_matches():
    lines = f"{LINE_HEADINGS},Stream\n8-KW-101-A1,8,40,10,80,S1\n"
    found = joined(index("Line No.", "CW-101"), lines=lines, streams=STREAMS)
    assert found.left_out == [
        "No tag finds its row in lines.csv: 'Line No.' has line numbers such as 'CW-101', and "
        "that document has '8-KW-101-A1'.",
        "streams.csv cannot be joined until the tags find their rows in lines.csv, which gives "
        "their stream.",
    ]
    (result,) = solve(found.confirmed("me").entries, Context(starter_reference()))
    row = summary_row(result, Display())
    assert (row.verdict, row.allowed_velocity) == ("REVIEW", "-")


def test_one_document_that_cannot_be_joined_keeps_every_tag_from_passing():
    documents = {"lines": LINES, "streams": STREAMS, "other": "Fluid,Pressure (barg)\nwater,90\n"}
    assert codes(checked(index(), **documents)[0]) == {"unmatched"}
    assert "other.csv: Heading=line number" in joined(index(), **documents).left_out[-1]


@pytest.mark.parametrize("heading", ["Mounted On", "Location", "Installed in"])
def test_a_column_of_lines_is_found_by_its_contents(heading):
    found = joined(index(f"{heading},Stream", "8-CW-101-A1,S1"), lines=LINES, streams=STREAMS)
    assert found.reading.guesses[0].taken_for == f"{heading} = Line number"
    assert (f"{heading} (matched by)", "8-CW-101-A1") in input_rows(found.entries[0])
    assert results_of(found.confirmed("me").entries)[0]["verdict"] == "pass"


def test_plain_numbers_are_streams_only_if_the_user_says_so():
    tags = index("Pipe,Knoten", "NPS 8 sch 40,101")
    with pytest.raises(InputError, match="--map 'Knoten=stream'"):
        joined(tags, streams=TWO_STREAMS)
    (result,) = checked(tags, {"Knoten": "stream"}, streams=TWO_STREAMS)
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)


def test_both_keys_can_be_named():
    lines = LINES.replace("Line number", "Zzz").replace("8-CW-101-A1", "77")
    mapping = {"Qqq": "line number", "lines.csv: Zzz": "line_number"}
    (result,) = checked(index("Qqq,Stream", "77,S1"), mapping, lines=lines, streams=STREAMS)
    assert result["verdict"] == "pass"


def test_a_well_finds_the_sensor_of_its_loop():
    rows = {"TE-1": 2, "TT-2": 2, "TI-2": 30, "PT-3": 2, "TE-3A": 2, "TIT-4/5": 2}
    process = PROCESS + "".join(f"{tag},water,40,5,{v},NPS 8\n" for tag, v in rows.items())
    tags = index("P&ID", *["P-1"] * 5)
    verdicts = ["pass", "fail", "review", "pass", "pass"]
    assert [each["verdict"] for each in checked(tags, process=process)] == verdicts
    book = joined(workbook(Wells=tags, Process=process))
    assert "with 'TW-1' as 'TE-1'" in book.reading.guesses[0].taken_for


def test_a_well_that_names_its_sensor_takes_no_other():
    process = PROCESS + "TE-1,water,40,5,2,NPS 8\nTE-8,water,40,5,2,NPS 8\n"
    results = checked(index("Element tag", "TE-7", "TE-8"), process=process)
    assert [each["verdict"] for each in results] == ["review", "pass"]


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("101/102", ["101", "102"]),
        ("S1, S2", ["S1", "S2"]),
        ("S-101 & 102", ["S-101", "S-102"]),
        ("101A/B", ["101A", "101B"]),
        ("101+102", ["101+102"]),
        ("101/2", ["101/2"]),
        ("Feed/effluent", ["Feed/effluent"]),
    ],
)
def test_several_streams_in_a_cell(cell, names):
    assert several_in(cell, "stream") == names


def test_several_streams_are_cases_and_each_needs_its_flow():
    rows = (f"8-CW-101-A1,{cell}" for cell in ("101/102", "101/109", "101/103"))
    both, lacking, idle = checked(index("Line No.,Stream", *rows), lines=LINES, streams=TWO_STREAMS)
    assert velocities(both) == pytest.approx([VELOCITY, VELOCITY / 2], rel=0.002)
    assert both["verdict"] == "pass" and "disagree" not in said(both)
    assert codes(lacking) == codes(idle) == {"unmatched"}


@pytest.mark.parametrize("heading", ["PFD Stream", "H&MB stream no.", "Mass balance stream"])
def test_a_stream_may_be_named_with_its_document(heading):
    assert names_streams(heading) and not names_streams(f"{heading} temperature")
