"""Stream tables as simulators print them, and sheets that are joined within one workbook."""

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
    workbook,
)

# The flow area of NPS 8 sch 40 [m²].
AREA = 0.03227


def on_streams(*names):
    tags = index("Stream,Line size", *(f"{name},NPS 8 sch 40" for name in names))
    return tags.replace("150# RF", "300# RF")


@pytest.mark.parametrize(
    ("name", "streams", "gas_density"),
    [
        ("balance.csv", ("101", "102"), 14.28),
        ("stream-summary.csv", ("S1", "S2"), 12.7),
        ("streams-down.csv", ("S1", "S2"), 12.7),
        ("stacked.csv", ("1", "5"), 12.7),
        ("side-groups.csv", ("1", "2"), 12.7),
        ("two-rates.csv", ("S1", "S2"), 12.7),
    ],
)
def test_each_stream_takes_its_own_phase(name, streams, gas_density):
    water, gas = checked(on_streams(*streams), streams=paper(name))
    assert (water["verdict"], gas["verdict"]) == ("pass", "pass")
    assert velocities(water) == pytest.approx([VELOCITY], rel=0.002)
    assert velocities(gas) == pytest.approx([15000 / 3600 / gas_density / AREA], rel=0.002)


def test_streams_that_go_by_words():
    water, gas = joined(
        on_streams("CW in", "sales gas"), streams=paper("named-streams.csv")
    ).entries
    assert (water.text("fluid"), gas.text("fluid")) == ("H2O", "methane 0.95; ethane 0.05")


@pytest.mark.parametrize(
    ("head", "flows", "expected"),
    [
        ("Stream,Units,S1", "230000", [1]),
        ("Stream,Units,S1,,S2,\nCase,,Summer,Winter,Summer,Winter", "230000,460000,1,1", [1, 2]),
        (
            "Stream,Units,S1,,,S2,,\nPhase," + ",Overall,Vapour,Liquid" * 2,
            "230000,0,230000,1,1,0",
            [1],
        ),
    ],
)
def test_one_column_for_a_stream_or_several(head, flows, expected):
    count = flows.count(",") + 1
    rows = (("Fluid,", "water"), ("Temperature,C", "40"), ("Pressure,bara", "6"))
    same = "".join(f"{label}{f',{cell}' * count}\n" for label, cell in rows)
    (result,) = checked(on_streams("S1"), streams=f"{head}\n{same}Mass flow,kg/h,{flows}\n")
    assert result["verdict"] == "pass"
    assert velocities(result) == pytest.approx([n * VELOCITY for n in expected], rel=0.002)


@pytest.mark.parametrize(
    "row", ["Remarks,,,surge to 90 barg,,", "Shut-in,barg,,90,,", "Design flow,Nm3/h,,400000,,"]
)
@pytest.mark.parametrize("before", ["Composition (", "Vapour Phase,", None])
def test_a_row_under_another_block_is_not_lost(row, before):
    text = paper("balance.csv").decode()
    text = text.replace(before, f"{row}\n{before}") if before else f"{text}{row}\n"
    water, gas = checked(on_streams("101", "102"), streams=text)
    assert water["verdict"] == "pass" and gas["verdict"] != "pass"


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
