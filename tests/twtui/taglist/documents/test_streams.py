"""Stream tables as simulators print them, and sheets that are joined within one workbook."""

import csv
import io

import openpyxl
import pytest

from tests.helpers import said
from tests.twtui.taglist.documents.papers import (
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

# The flow area of NPS 8 sch 40 [m²].
AREA = 0.03227


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def on_streams(*names):
    tags = index("Stream,Line size", *(f"{name},NPS 8 sch 40" for name in names))
    return tags.replace("150# RF", "300# RF")


@pytest.mark.parametrize(
    ("name", "streams", "gas_density"),
    [
        ("balance.csv", ("101", "102"), 14.28),
        ("stream-summary.csv", ("S1", "S2"), 12.7),
        ("streams-down.csv", ("S1", "S2"), 12.7),
    ],
)
def test_each_stream_takes_its_own_phase(name, streams, gas_density):
    water, gas = checked(on_streams(*streams), streams=paper(name))
    assert (water["verdict"], gas["verdict"]) == ("pass", "pass")
    assert velocities(water) == pytest.approx([VELOCITY], rel=0.002)
    assert velocities(gas) == pytest.approx([15000 / 3600 / gas_density / AREA], rel=0.002)


def test_two_phases_cannot_pass():
    (result,) = checked(on_streams("104"), streams=paper("balance.csv"))
    volume = (15500 / 15.3 + 10500 / 640) / 3600
    assert velocities(result) == pytest.approx([volume / AREA], rel=0.002)
    assert result["verdict"] == "review" and "two-phase" in said(result)


def test_a_composition_names_the_fluid():
    streams = STREAMS.replace("Fluid,,water,methane\n", "") + (
        "Mole fractions\nWater,,1,0\nMethane,,0,0.9\nEthane,,0,0.0999\nH2S,,0,0.0001\n"
    )
    water, gas = joined(on_streams("S1", "S2"), streams=streams).entries
    assert (water.text("fluid"), water.text("special_service")) == ("Water", "")
    assert gas.text("fluid").startswith("methane 0.9; ethane 0.0999")
    assert gas.text("special_service") or gas.text("h2s")


def test_a_sheet_for_each_case():
    winter = STREAMS.replace("230000", "460000").replace("S2", "S3")
    tags = on_streams("S1", "S2")
    both, one = checked(tags, balance=workbook(Summer=STREAMS, Winter=winter))
    assert [case["case"] for case in both["cases"]] == ["Summer", "Winter"]
    assert velocities(both) == pytest.approx([VELOCITY, 2 * VELOCITY], rel=0.002)
    assert "disagree" not in said(both)
    assert "No row of balance.csv, sheet 'Winter', has the stream 'S2'" in said(one)


def test_sheets_of_the_tag_lists_own_workbook_are_joined():
    found = joined(workbook(Streams=STREAMS, Index=index(), Lines=LINES))
    (result,) = results_of(found.confirmed("me").entries)
    assert (result["tag"], result["verdict"]) == ("TW-1", "pass")
    places = {(each["field"], each["sheet"], each["cells"]) for each in result["origins"]}
    assert ("design_pressure", "Lines", "D2") in places
    (alone,) = joined(workbook(Index=index(), Lines=LINES), {"sheet Lines": ""}).entries
    assert not alone.text("design_pressure")


def test_a_sheet_of_the_same_tags_needs_no_confirming():
    wells = index("Line size,Design pressure (barg)", "NPS 8,10", "NPS 8,10", "NPS 8,10")
    process = "Tag,Fluid,Temperature (°C),Pressure (barg),Velocity (m/s)\n" + "".join(
        f"TW-{n},water,40,5,2\n" for n in (1, 2, 7)
    )
    found = joined(workbook(Wells=wells, Process=process))
    assert [each["verdict"] for each in results_of(found.entries)] == ["pass", "pass", "review"]
    assert "Left out, as only it has them: TW-7." in " ".join(found.left_out)


def test_a_design_takes_its_service_from_the_documents():
    tags = "Tag,Line No.,Stream,Nozzle height (mm)\nTW-1,8-CW-101-A1,S1,150\n"
    found = joined(workbook(Index=tags, Lines=LINES, Streams=STREAMS), task="design")
    (result,) = results_of(found.confirmed("me").entries)
    assert result["verdict"] == "pass"
    assert velocities(result) == pytest.approx([VELOCITY], rel=0.002)
