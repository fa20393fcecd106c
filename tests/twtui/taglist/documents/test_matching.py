"""Which row of a joined document is a tag's."""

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
    results_of,
    velocities,
)
from twtui.model.errors import InputError
from twtui.taglist.documents.keys import key_of


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ('8"-CW-101-A1', "8-CW-101-A1"),
        ('8"-CW-101-A1', "8” cw 101 A1"),
        ("8''-CW-101-A1", "8CW101A1"),
        ("8 in CW 101 A1", "8_CW_101_A1"),
        ('1-1/2"-P-7', '1.5"-P-7'),
        ("¾”-P-7", '3/4"-P-7'),
        ("DN200-KW-101", "200–KW–101"),
        ("007", "7"),
    ],
)
def test_one_line_in_two_spellings(one, other):
    assert key_of(one) == key_of(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("8-CW-101-A1", "6-CW-101-A1"),
        ("8-CW-101-A1", "8-CW-101-A1-H"),
        ("8-CW-101-A1", "8-CW-101A-A1"),
        ("2-10-101", "21-0-101"),
        ('1/2"-P-7', '12"-P-7'),
        ('1.5"-P-7', '15"-P-7'),
        ("8-IN-101", "8-101"),
        ("1.1", "11"),
        ("101", "101'"),
    ],
)
def test_two_lines_that_look_alike(one, other):
    assert key_of(one) != key_of(other)


def test_the_match_is_a_guess():
    found = joined(index(), lines=LINES, streams=STREAMS)
    first = found.reading.guesses[0]
    assert (first.label, first.taken_for) == ("match with lines.csv", "Line No. = Line number")
    (waiting,), (confirmed,) = results_of(found.entries), results_of(found.confirmed("me").entries)
    assert codes(waiting) == {"unconfirmed"} and "match with lines.csv" in said(waiting)
    assert confirmed["verdict"] == "pass"


@pytest.mark.parametrize(
    ("line", "lines", "says"),
    [
        ("8-CW-102-A1", LINES, "No row of lines.csv has the line number '8-CW-102-A1'"),
        ("", LINES, "It has no line number"),
        ("8-CW-101-A1", LINES + "8 CW 101 A1,8,40,12,80\n", "in row 2 and row 4"),
        ("8-CW-101-A1", LINES.replace("\n6-CW-900-A1,6,40,90", "\n,8,40,12"), "row 2 and row 3"),
    ],
)
def test_a_tag_with_no_row_or_two_cannot_pass(line, lines, says):
    tags = index("Line No.,Stream,Pipe", f"{line},S1,NPS 8", "6-CW-900-A1,S1,NPS 6")
    result = checked(tags, lines=lines, streams=STREAMS)[0]
    assert codes(result) == {"unmatched"} and says in said(result)
    aside = checked(tags, {"match with lines.csv": ""}, lines=lines, streams=STREAMS)[0]
    assert aside["verdict"] == "pass"


def test_an_error_for_want_of_a_row_says_so():
    (result,) = checked(index("Line No.,Stream", "CW-7,S1"), lines=LINES, streams=STREAMS)
    assert result["error"].startswith("No row of lines.csv has the line number 'CW-7'.")


def test_a_stream_never_stands_in_for_a_missing_line():
    lines = f"{LINE_HEADINGS},Stream\n8-CW-555-A1,8,40,10,80,S1\n"
    (entry,) = joined(index(), lines=lines).entries
    assert not entry.text("design_pressure")


@pytest.mark.parametrize("name", ["split-numbers.csv", "rohrleitungen.csv", "line-list.csv"])
def test_line_lists_in_other_styles(name):
    tags = index("Line No.", '"8""-CW-101-A1"')
    (entry,) = joined(tags, lines=paper(name)).confirmed("me").entries
    assert entry.text("design_pressure").startswith("10 bar")
    # The pipe's material, rating, corrosion allowance and length are not the well's.
    assert [entry.text(name) for name in ("material", "length", "corrosion_allowance")] == [
        "316", "250 mm", "",
    ]  # fmt: skip
    assert "disagree" not in str(entry.notes)


def test_a_line_number_that_the_index_splits():
    tags = index("Line size (in),Service,Line No.,Piping class,Stream", "8,CW,101,A1,S1")
    assert checked(tags, lines=LINES, streams=STREAMS)[0]["verdict"] == "pass"


def test_a_bare_number_is_matched_with_its_service():
    tags = index("Service,Line No.,Stream,Pipe", "CW,101,S1,NPS 8", "FW,102,S1,NPS 8")
    lines = "Service,Line No.,Design pressure (barg)\nHS,101,90\nCW,101,10\nCW,102,10\n"
    first, second = checked(tags, lines=lines, streams=STREAMS)
    assert (first["verdict"], codes(second)) == ("pass", {"unmatched"})


def test_a_chain_in_any_order():
    documents = {"balance": paper("balance.csv"), "lines": paper("line-list.csv")}
    (result,) = checked(index("Line No.", "8 CW 101 A1"), **documents)
    assert result["verdict"] == "pass"
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)


def test_a_line_list_for_each_area():
    tags = index("Line No.,Stream", "8-CW-101-A1,S1", "8-CW-201-A1,S1")
    second = f"{LINE_HEADINGS}\n8-CW-201-A1,8,40,30,80\n"
    results = checked(tags, first=LINES, second=second, streams=STREAMS)
    assert [each["verdict"] for each in results] == ["pass", "fail"]


def test_data_sheets_by_tag():
    def form(tag, velocity):
        return (
            f"Tag No.,{tag},\nFluid,water,\nOperating temperature,40,°C\n"
            f"Operating pressure,5,barg\nLine size,NPS 8,\nVelocity,{velocity},m/s\n"
        )

    tags = index("P&ID", "P-1", "P-1", "P-1")
    results = checked(tags, sheets=form("tw 2", 30) + form("TW-1", 2) + form("TW-9", 1))
    assert [each["verdict"] for each in results] == ["pass", "fail", "review"]
    assert "has the tag 'TW-3'" in said(results[2])


def test_a_line_list_that_names_its_instruments_is_still_of_lines():
    lines = (
        "Line number,Size (in),Material,Tag,Design pressure (barg)\n"
        "8-CW-101-A1,8,CS,TW-1,10\n8-CW-102-A1,8,CS,,90\n"
    )
    (result,) = checked(index(), lines=lines, streams=STREAMS)
    assert result["verdict"] == "pass" and "disagree" not in said(result)


@pytest.mark.parametrize("heading", ["Strom-Nr.", "No.", "Corriente"])
def test_numbered_streams(heading):
    streams = f"{heading},Fluid,Temperature (°C),Pressure (bara),Flow (t/h)\n1,water,40,6,1\n"
    tags = index(f"Line No.,{'Stream' if heading == 'No.' else heading}", "8-CW-101-A1,2")
    (result,) = checked(tags, lines=LINES, streams=streams + "2,water,40,6,230\n")
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)


def test_two_documents_that_name_different_streams():
    lines = f"{LINE_HEADINGS},Stream\n8-CW-101-A1,8,40,25,80,S2\n"
    (result,) = checked(index(), lines=lines, streams=STREAMS)
    assert [case["case"] for case in result["cases"]] == ["S1 of streams.csv", "S2 of streams.csv"]


def test_a_key_under_a_heading_that_is_not_understood():
    (result,) = checked(index("Ltg,Stream", "8-CW-101-A1,S1"), lines=LINES, streams=STREAMS)
    assert result["verdict"] == "pass"


def test_a_document_with_nothing_in_common_is_refused():
    with pytest.raises(InputError, match="csv cannot be joined: its rows go by"):
        joined(index("Line No.", "8-CW-101-A1"), streams=STREAMS)
