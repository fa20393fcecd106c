"""What a tag takes from its rows, and what becomes of documents that disagree."""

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
    paper,
    velocities,
    workbook,
)
from tests.twtui.taglist.pdf.printer import PrintStyle, printed

KEYS = "8-CW-101-A1,S1"


def with_own(heading, cell, lines=LINES):
    tags = index(f"Line No.,Stream,{heading}", f"{KEYS},{cell}")
    return checked(tags, lines=lines, streams=STREAMS)[0]


@pytest.mark.parametrize(("ours", "theirs"), [(10, 30), (30, 10)])
def test_the_worse_design_pressure_holds(ours, theirs):
    result = with_own("Design pressure (barg)", ours, LINES.replace(",10,", f",{theirs},"))
    assert result["verdict"] == "fail"
    assert f"index.csv has {ours} barg, and lines.csv has {theirs} barg" in said(result)


def test_values_that_agree_but_for_their_units_are_one():
    result = with_own("Design pressure (psig),Pressure (barg),Line size", "145,5,DN200")
    assert (result["verdict"], len(result["cases"])) == ("pass", 1)
    assert "disagree" not in said(result)


def test_two_flows_are_both_worked_out():
    result = with_own("Flow (kg/h)", 2300000)
    assert velocities(result) == pytest.approx([10 * VELOCITY, VELOCITY], rel=0.002)
    assert result["verdict"] == "fail" and "disagree about the flow rate" in said(result)


def test_a_gas_at_the_line_lists_lower_pressure_is_faster():
    lines = f"{LINE_HEADINGS},Operating pressure (bara)\n8-CW-101-A1,8,40,19,80,10\n"
    streams = paper("streams-down.csv").decode().replace("S2", "S7")
    (result,) = checked(index("Line No.,Stream", "8-CW-101-A1,S7"), lines=lines, streams=streams)
    at_20_bar, at_10_bar = velocities(result)
    assert at_10_bar == pytest.approx(2 * at_20_bar, rel=0.002)


def test_a_smaller_pipe_in_the_line_list_is_tried():
    result = with_own("Line size", "NPS 8", LINES.replace(",8,40", ",2,40"))
    assert result["verdict"] == "review" and "disagree about the pipe size" in said(result)


@pytest.mark.parametrize(
    ("insulation", "max_error", "verdict"), [(0, 20, "review"), (100, 20, "pass"), (0, 200, "pass")]
)
def test_a_bare_pipe_in_the_line_list_is_tried(insulation, max_error, verdict):
    # The thermal model gives this well an error of 13 K under 100 mm of wool, and 79 K with none.
    tags = (
        "tag,line number,fluid,temperature,pressure,velocity,pipe,material,connection,length,"
        "root_diameter,tip_diameter,bore,tip_thickness,insulation,max_error\n"
        "TW-1,8-PG-101,air,400 C,1 barg,3 m/s,8 in sch 40,316,3/4 NPT,110 mm,"
        f"20 mm,16 mm,6.6 mm,5 mm,100 mm,{max_error} K\n"
    )
    lines = f"Line number,Design pressure,Insulation\n8-PG-101,5 barg,{insulation} mm\n"
    (result,) = checked(tags, lines=lines)
    assert result["verdict"] == verdict
    assert ("disagree about the insulation" in said(result)) == (insulation == 0)


def test_a_schedule_completes_the_other_documents_size():
    lines = "Line number,Schedule,Design pressure (barg)\n8-CW-101-A1,80,10\n"
    result = with_own("Line size", "NPS 8", lines)
    # ASME B36.10: 219.1 mm outside, with a wall of 12.7 mm.
    assert result["installation"]["pipe_bore"] == pytest.approx(0.1937, abs=1e-4)


def test_a_size_that_only_the_line_number_gives():
    lines = 'Line number,Design pressure (barg)\n"8""-CW-101-A1",10\n'
    found = joined(index("Line No.,Stream", '"8""-CW-101-A1",S1'), lines=lines, streams=STREAMS)
    assert found.entries[0].text("pipe") == '8"'
    assert 'line number: 8"' in [each.label for each in found.reading.guesses]


def test_a_remark_counts_for_its_own_line():
    tags = index("Line No.", "8-CW-101-A1", "8-CW-102-A1")
    documents = {"lines": paper("line-list.csv"), "balance": paper("balance.csv")}
    first, second = checked(tags, **documents)
    assert first["verdict"] == "pass"
    assert "'lines.csv: Remarks' holds 'surge to 40 barg'" in said(second)
    assert checked(tags, {"lines.csv: Remarks": ""}, **documents)[1]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("marked", "note", "verdict"),
    [
        ("8-CW-101-A1", "1. Surge to 40 barg.", "review"),
        ("6-CW-900-A1", "1. Surge to 40 barg.", "pass"),
        ("", "All lines may surge to 40 barg.", "review"),
    ],
)
def test_a_note_counts_for_the_lines_that_it_is_about(marked, note, verdict):
    rows = (
        f"{n},8,40,10,80,{'Note 1' if n == marked else ''}" for n in ("8-CW-101-A1", "6-CW-900-A1")
    )
    lines = "\n".join((f"{LINE_HEADINGS},Remarks", *rows, "Notes:", note))
    assert checked(index(), lines=lines, streams=STREAMS)[0]["verdict"] == verdict


def test_a_note_under_another_areas_table_counts():
    second = f"{LINE_HEADINGS}\n8-CW-201-A1,8,40,10,80\nNotes:\nAll lines may surge to 40 barg.\n"
    (result,) = checked(index(), lines=workbook(Area1=LINES, Area2=second), streams=STREAMS)
    assert codes(result) == {"unused_column"}


def test_setting_the_tag_lists_remarks_aside_leaves_the_line_lists():
    lines = f"{LINE_HEADINGS},Remarks\n8-CW-101-A1,8,40,10,80,surge to 40 barg\n"
    tags = index("Line No.,Stream,Remarks", f"{KEYS},spare")
    (result,) = checked(tags, {"Remarks": ""}, lines=lines, streams=STREAMS)
    assert codes(result) == {"unused_column"}


def test_a_line_list_in_a_pdf():
    lines = printed([[row.split(",") for row in LINES.splitlines()]], PrintStyle())
    guessed = {each.label for each in joined(index(), lines=lines).reading.guesses}
    assert "lines.csv: Schedule" in guessed and "Bore (mm)" not in guessed
    assert checked(index(), lines=lines, streams=STREAMS)[0]["verdict"] == "pass"


def test_a_joined_column_can_be_mapped():
    lines = LINES.replace("Design pressure (barg)", "Shut-in (barg)").replace(",10,", ",30,")
    assert codes(checked(index(), lines=lines, streams=STREAMS)[0]) == {"unused_column"}
    mapping = {"lines.csv: Shut-in (barg)": "design_pressure"}
    assert checked(index(), mapping, lines=lines, streams=STREAMS)[0]["verdict"] == "fail"


def test_each_value_keeps_its_file_and_cell_until_it_is_edited():
    (entry,) = joined(index(), lines=LINES, streams=STREAMS).entries
    places = {each.field: (each.file, each.cells) for each in entry.origins}
    assert places["length"] == ("index.csv", "I2")
    assert places["pipe"] == ("lines.csv", "B2, C2")
    assert places["flow_rate"] == ("streams.csv", "C5")
    edited = entry.with_texts({"flow_rate": "1 kg/h"})
    assert {each.field for each in edited.origins} == places.keys() - {"flow_rate"}


def test_a_bad_value_is_placed_in_its_own_document():
    (result,) = checked(index(), lines=LINES, streams=STREAMS.replace("230000", "NNF"))
    assert result["error"].startswith("streams.csv, C5, TW-1")


def test_every_cell_of_every_document_is_counted():
    documents = {"lines": LINES, "streams": STREAMS}
    cells = sum(
        bool(c) for text in (index(), LINES, STREAMS) for c in text.replace("\n", ",").split(",")
    )
    assert joined(index(), **documents).reading.cells.total == cells
