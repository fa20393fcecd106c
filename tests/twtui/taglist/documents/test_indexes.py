"""Instrument indexes as offices keep them, with ranges and other instruments. Model-written."""

import pytest

from tests.helpers import codes, said
from tests.twtui.taglist.documents.papers import (
    LINE_HEADINGS,
    LINES,
    STREAMS,
    VELOCITY,
    WELL,
    WELL_HEADINGS,
    checked,
    index,
    joined,
    results_of,
    velocities,
    workbook,
)

NO_WELL = "," * WELL.count(",")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Messbereich", "0...500 °C"),
        ("Range", "0-25 barg"),
        ("Span (°C)", "500"),
        ("Calibrated range", "-50 to 500 °C"),
        ("Étendue de mesure", "0 à 500 °C"),
        ("Rango de medida", "0/500 °C"),
        ("Temp. range (°C)", "0-500"),
        ("Range max (°C)", "500"),
    ],
)
def test_a_range_is_no_process_value(heading, cell):
    (entry,) = joined(index(heading, cell)).entries
    assert not entry.text("temperature") and not entry.text("pressure")


def test_the_fluids_own_range_is_read():
    (entry,) = joined(index("Operating temperature range (°C)", "0-80")).entries
    assert "80" in str(entry.rows)


def test_a_weak_guess_yields_and_is_tried():
    tags = index("Line No.,Stream,Service", "8-CW-101-A1,S1,steam")
    (entry,) = joined(tags, lines=LINES, streams=STREAMS).confirmed("me").entries
    assert [row["fluid"] for row in entry.rows] == ["water"]
    assert "steam" in [each.text for each in entry.left_over]


@pytest.mark.parametrize(
    ("well", "other", "is_left_out"),
    [
        ("10LAB10CT001,", "10LAB10CP001,", True),
        ("10LAB10CT001,", "10LAB10 CF001,", True),
        ("10LAB10CT001,", "10LAB10CT002,Druck", False),
        ("M11,Temperatur", "M12,Durchfluss", True),
        ("M11,Termopozo", "M12,Transmisor de presión", True),
        ("M11,Temperatur", "M12,Druck und Temperatur", False),
        ("M11,Temperatur", "M12,", False),
        ("TW-1,", "TT-1,", True),
        ("TW-1,", "TCV-2,", True),
        ("TW-1,", "TT-2,", False),
        ("TW-1,", "TW-2,", False),
    ],
)
def test_only_plainly_other_instruments_are_left_out(well, other, is_left_out):
    found = joined(f"Tag,Instrument type,{WELL_HEADINGS}\n{well},{WELL}\n{other},{NO_WELL}\n")
    assert len(found.entries) == 2 - is_left_out
    assert ("Left out as other instruments" in "".join(found.left_out)) == is_left_out


def test_nothing_that_a_transmitters_row_says_is_lost():
    def tags(row):
        start = f"Tag,Line No.,Stream,Remarks,{WELL_HEADINGS}\nTW-1,8-CW-101-A1,S1,,{WELL}\n"
        return checked(f"{start}TT-1,{row},{NO_WELL}\n", lines=LINES, streams=STREAMS)

    assert [codes(each) for each in tags("8-CW-101-A1,S1,surge to 40 barg")] == [{"unused_column"}]
    assert len(tags("6-CW-900-A1,S1,")) == 2


def test_a_transmitters_row_fills_the_gaps_in_its_wells():
    tags = f"Tag,Velocity (m/s),{WELL_HEADINGS}\nTW-11,,{WELL}\nTT-11,30,{NO_WELL}\n"
    found = joined(f"{tags}TE-11,40,{NO_WELL}\n")
    velocity = {each.tag: each.text("velocity") for each in found.entries}
    assert velocity == {"TW-11": "30 m/s", "TE-11": "40 m/s"}
    assert found.left_out == ["Read as part of their wells' rows: row 3 ('TT-11')."]


def test_two_rows_for_one_line_are_told_plainly():
    (result,) = checked(index(), lines=LINES + "8-CW-101-A1,2,40,10,80\n", streams=STREAMS)
    assert codes(result) == {"unmatched", "disputed_value"}
    assert "The first is used" in said(result) and "Say which field" not in said(result)


@pytest.mark.parametrize("code", ["IH", "H", "PP", "N", "NIL"])
def test_an_insulation_code_draws_no_remark(code):
    lines = f"{LINE_HEADINGS},Insulation\n8-CW-101-A1,8,40,10,80,{code}\n8-CW-9,8,40,10,80,50 mm\n"
    (result,) = checked(index(), lines=lines, streams=STREAMS)
    assert result["verdict"] == "pass" and "no insulation" not in said(result)


FRENCH = {
    "tag_list": """Repère;Désignation;Type d'instrument;Tuyauterie;Échelle;Matière doigt de gant;\
Raccordement;Longueur d'insertion (mm);Diamètre racine (mm);Diamètre pointe (mm);Alésage (mm);\
Épaisseur du fond (mm);Hauteur piquage (mm)
TW 4101;Sortie E-41;Doigt de gant;ER 4101;;316L;DN50 PN40;250;25;19;6,6;5;150
TE 4101;Sortie E-41;Sonde Pt100;ER 4101;0/400 °C;;;;;;;;
PI 4102;Refoulement;Manomètre;ER 4101;0/16 bar;;;;;;;;
TW 4103;Retour;Doigt de gant;ER 4103;;316L;DN50 PN40;250;25;19;6,6;5;150
""",
    "lines": """N° de ligne;DN;Schedule;Classe;De;Vers;N° flux;Pression de calcul (barg);\
Température de calcul (°C);Calorifuge
200-ER-4101-C1A-PP;200;40;C1A;E-41;R-42;F12;10;80;PP
200-ER-4103-C1A-N;200;40;C1A;R-42;E-41;F12 / F14;10;80;N
""",
    "streams": """N° flux;F12;F14
Fluide;eau;eau
Température (°C);40;40
Pression (bara);6;6
Débit massique (t/h);230;2300
""",
}
DATABASE = {
    "tag_list": f"""CMPNT_NAME,CMPNT_FUNC_TYPE_DESC,PARENT,CALIB_RANGE_MIN,CALIB_RANGE_MAX,\
CALIB_RANGE_UOM,{WELL_HEADINGS}
041-TW-0101,THERMOWELL,041-CW-0101-8-A1-N,,,,{WELL}
041-TIT-0101,TEMPERATURE TRANSMITTER,041-TW-0101,0,600,degC,{NO_WELL}
041-FE-0102,ORIFICE PLATE,041-CW-0101-8-A1-N,0,400,m3/h,{NO_WELL}
041-TW-0103,THERMOWELL,041-CW-0103-8-A1-N,,,,{WELL}
""",
    "lines": """AREA,PIPELINE_REF,NPS,Schedule,Design pressure (barg),Design temp (°C),CONNECTS
041,041-CW-0101-8-A1-N,8,40,10,80,041-CW-0103-8-A1-N
041,041-CW-0103-8-A1-N,8,40,10,80,041-CW-0101-8-A1-N
""",
    "process": """Instrument tag,Fluid,Temperature (°C),Pressure (bara),Mass flow (t/h)
041-TIT-0101,water,40,6,230
041-FE-0102,water,40,6,9000
041-TE/TIT-0103,water,40,6,2300
""",
}
ONE_WORKBOOK = {
    "tag_list": workbook(
        Instrumenten=f"""Tagnummer,Soort,Gemonteerd in,Meetbereik,{WELL_HEADINGS}
M-01,Temperatuur,KW-101,0..500 °C,{WELL}
M-02,Druk,KW-101,0..10 bar,{NO_WELL}
M-03,Temperatuur,KW-103,0..500 °C,{WELL}
""",
        Leidingen="""Leidingnummer,DN,Schedule,Ontwerpdruk (barg),Ontwerptemp (°C),Stroomnummer
DN200-KW-101-16C1,200,40,10,80,1
DN200-KW-103-16C1,200,40,10,80,"1, 2"
""",
        Stromen="""Stroomnummer,Medium,Temperatuur (°C),Druk (bara),Massadebiet (t/h)
1,water,40,6,230
2,water,40,6,2300
""",
    )
}


@pytest.mark.parametrize("papers", [FRENCH, DATABASE, ONE_WORKBOOK], ids=["fr", "export", "nl"])
def test_other_offices_documents(papers):
    found = joined(**papers).confirmed("me")
    results = results_of(found.entries)
    assert [each["verdict"] for each in results] == ["pass", "fail"], found.left_out
    assert velocities(results[0]) == pytest.approx([VELOCITY], rel=0.002)
    assert found.entries[0].text("design_pressure") == "10 barg"
