import csv
import re
from dataclasses import replace

import pytest

from tests.published import CASES
from tests.twtui.taglist.files import CLEAN, read
from twtui.model.errors import InputError
from twtui.taglist.headings.meanings import MAX, MIN, CaseName, Meaning, read_heading


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Unsupported Length", Meaning("length")),
        ("Nozzle/Stub Length", Meaning("nozzle_height")),
        ("Stand-Off (in)", Meaning("nozzle_height", "in")),
        ("Operating Temp (°F)", Meaning("temperature", "°F")),
        ("Velocity @ Max Flow", Meaning("velocity", case=MAX)),
        ("Specific Volume", Meaning("density")),
        ("Max Flow [l/min]", Meaning("flow_rate", "l/min", MAX)),
        ("Velocity (m/s) Min", Meaning("velocity", "m/s", MIN)),
        ("Pressure (design)", Meaning("design_pressure")),
        ("Pressure kPa(a)", Meaning("pressure", "kPa(a)")),
        ("Max Length", Meaning("max_length")),
        ("Length (overall)", None),
        ("Pressure drop", None),
        ("T", None),
    ],
)
def test_headings(heading, meaning):
    assert read_heading(heading) == meaning


def test_a_bare_letter_counts_only_when_its_unit_settles_it():
    (entry,) = read("tag,T,L,bore\nA,80 C,200 mm,7 mm").entries
    assert entry.text("temperature") == "80 C" and entry.extras == ({"L": "200 mm"},)
    assert read("tag,T,bore\nA,5 mm,7 mm").entries[0].extras == ({"T": "5 mm"},)


def test_a_first_tag_that_looks_like_a_unit_is_kept():
    assert [entry.tag for entry in read("tag,fluid,bore\nK,air,\nL,air,7 mm").entries] == ["K", "L"]


def test_an_absolute_heading_with_its_unit_elsewhere():
    assert read("tag,Pressure (abs)\n,bar\nA,5").entries[0].text("pressure") == "5 bar(a)"


def test_two_columns_for_one_field():
    data = "tag,length,Insertion Length\nA,100 mm,200 mm"
    with pytest.raises(
        InputError, match=r"row 1: columns 2 \('length'\) and 3 .* both give length"
    ):
        read(data)
    assert read(data, {"column 2": ""}).entries[0].text("length") == "200 mm"


def test_mapping():
    tag_list = read(
        "Pos,Tiefe (mm),Ø,Notiz\nA,200,1,x",
        {"pos": "tag", "Tiefe (mm)": "length", "Ø": "bore [in]"},
    )
    assert tag_list.entries[0].rows == ({"tag": "A", "length": "200 mm", "bore": "1 in"},)
    assert tag_list.entries[0].extras == ({"Notiz": "x"},)
    with pytest.raises(InputError, match="Did you mean length"):
        read(CLEAN, {"tag": "lenght"})


RELEASED = list(
    csv.DictReader((CASES.parent / "fixtures/headings-1.0.0.csv").read_text().splitlines())
)


@pytest.mark.parametrize("row", RELEASED, ids=lambda row: row["field"])
def test_every_heading_of_release_1_0_0_is_still_read(row):
    for heading in row["headings"].split("; "):
        words = re.findall(r"[^\W_]+", heading)
        for text in (heading, heading.upper(), "".join(words), " ".join(reversed(words))):
            assert replace(read_heading(text), part="") == Meaning(row["field"]), text


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("Maximum Design Pressure, psig", Meaning("design_pressure", "psig")),
        ("Fluid Density @ To (ρ) lb/ft3", Meaning("density", "lb/ft3")),
        ("Viscosity at operating temperature [cP]", Meaning("viscosity", "cP")),
        ("Allowable stress @ design temp.", Meaning("allowable_stress")),
        ("Steam blow flow [t/h]", Meaning("flow_rate", "t/h", CaseName("blow"))),
        ("Min. operating temp", Meaning("temperature", case=MIN)),
        ("Einbaulaenge U1 in mm", Meaning("length", "mm")),
        ("Max. Betriebsdruck", Meaning("pressure", case=MAX)),
        ("Massenstrom kg/h", Meaning("flow_rate", "kg/h")),
        ("Stutzenhöhe", Meaning("nozzle_height")),
        ("Rohrinnendurchmesser", Meaning("pipe_bore")),
        ("Wall thickness", None),
        ("Nominal bore", None),
        ("Δ Pressure", None),
        ("Pressure temperature", None),
        ("Max. allowable velocity", None),
        ("Density at standard conditions", None),
    ],
)
def test_headings_by_their_words(heading, meaning):
    assert read_heading(heading) == meaning
