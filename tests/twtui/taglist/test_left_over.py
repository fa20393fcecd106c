"""What is left over is tried: it earns REVIEW if it could fail the well, and else one note.

The well is a class 150 flange of 316, which ASME B16.5 rates at 16.2 barg at 100 °C and 6.5 barg
at 400 °C. Typed plainly, it fails above about 7 m/s, and at 400 mm long at 6 m/s.
"""

import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.worksheet.datavalidation import DataValidation

import twtui
from tests.helpers import WELL, run
from tests.published import CASES
from tests.twtui.taglist.files import read, xlsx
from tests.twtui.taglist.test_layouts import LAYOUTS, as_csv, headings
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.read import load

FLANGED = WELL | {"connection": "2in 150# RF", "length": "250 mm"}
PER_PUMP = {"velocity": "", "pipe": "NPS 12 sch 40", "Flow per pump [m3/h]": "500"}
GAS = {"fluid": "nitrogen", "density": "", "velocity": "", "pipe": "NPS 12 sch 40"}


def sheet(*tags, below=()):
    rows = [{name: text for name, text in (FLANGED | tag).items() if text} for tag in tags]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return as_csv([names, *([row.get(name, "") for name in names] for row in rows), *below])


def accepted(data, mapping=None):
    entries = read(data, mapping).confirmed("me").entries
    return solve(entries, Context(starter_reference()))


def verdicts(data, mapping=None):
    return [result.verdict for result in accepted(data, mapping)]


@pytest.mark.parametrize(
    ("heading", "harmless", "harmful"),
    [
        ("Settle-out [barg]", "12", "35"),
        ("Xyz", "150 psi", "max. 500 psi"),
        ("Xyz", "5", "35"),
        ("Xyz (ft/s)", "12", "40"),
        ("Piping class", "300", "PN 6"),
        ("PSV set point", "6", "40"),
        ("High trip range [barg]", "12", "40"),
        ("Velocity in nozzle [m/s]", "4", "12"),
        ("Pressure 2 [barg]", "11", "40"),
        ("Length B [mm]", "100", "700"),
        ("Remarks", "12 barg", "40 barg"),
        ("Surge factor", "1.2", "4"),
        ("Field measured U", '9"', '30"'),
        ("Bypass open, % of normal", "120", "400"),
        ("fluid", "water (95 C at most)", "water (500 C on steam-out)"),
        ("Comments", "95 °C", "500 °C"),
        ("Design margin [%]", "10", "300"),
        ("Ciśnienie obliczeniowe [MPa]", "1.2", "4"),
    ],
)
def test_a_column_counts_only_if_it_could_fail_the_well(heading, harmless, harmful):
    assert verdicts(sheet({heading: harmless})) == ["pass"]
    assert verdicts(sheet({heading: harmful})) in (["review"], ["fail"])


@pytest.mark.parametrize(
    "remark",
    [
        "may surge to 40 barg",
        "Design 40 barg hydrotest 60 barg",
        "Vmax=12",
        "MDMT −200 °C",
        "MDMT (-)200 °C",
        "pression de calcul 4 MPa",
        "Auslegung 10 bis 40 bar",
        "velocità fino a 12 m/s",
        "calculate at 400 % of the flow",
        "as built U = 700 mm",
        "root turned down to 12 mm",
        "stem supplied in A105, MDMT -46 °C",
        "flow may reach 9 kmol/s",
        "flanges are PN 6",
        "Upset: eighty bar for ten minutes",
        "runs at 75 atm with the booster",
        "Loss of quench gives 500°C",
        "temperature can drop to -200 °C",
        "kurzzeitig bis 500 Grad",
        "cooled down to 20 K",
        "descend à moins 215 °C",
        "210 °C bajo cero",
        "Flow rises fivefold",
        "débit multiplié par 5",
        "rinçage à 20 mètres par seconde",
        "Rev 4: U-dim 700",
        "Add 400 mm to the listed length",
        'use 3/8" OD shank',
        "necked to Ø10 just under the flange",
        "B - U was 250, now 700",
        "velocity rises to 12 during backwash",
        "Gets down to -200 on blowdown",
        "Drilled out to 18 for a gas-filled bulb",
        "Surge to 450# on valve closure",
        "Velocity does not include blow-off (3x)",
        "Design factor on velocity 3.0",
        "Flow is for one of three boilers",
        "Flow is sonic when the vent opens",
        "Flows are in thousands",
        "Velocities are for the 30 % load case",
        "Lengthened by a foot",
        "Anfahren 20...500 °C",
        "Betrieb -200...20 °C",
        "Add 200 % for a future boiler",
        "Cooled with nitrogen at -200",
        "Turned down to 12 root, 10 tip",
        "Flows are per pump; five pumps feed this header",
        "Alle Geschwindigkeiten mit Faktor 3",
        "Add 200 for the nozzle",
        "Fabricated from 10 x 1.5 tube",
        "Allow 0.25 mm/y metal loss over a 25 year life",
        "Velocities shown are at 30% turndown",
        "Pressure is at grade. Add 180 m static head",
        "Add 400 mm to U on insulated lines",
        "Wegen dickerer Dämmung um 400 mm länger ausgeführt",
        "A la longitud hay que sumar los 400 mm de la tubuladura",
        "Wells made from A105 bar, MDMT -46 °C",
        "Piquage revêtu PTFE, passage libre 20 mm",
        "sees 40 ft/s when the vent valve is open",
        "Reaches 40 barg on shutdown",
        "500 °C ex reactor",
        "500 °C from the flash drum",
        "Vendor offers 14/10 x 450",
        "Ordered as 260H-U27.5-316SS",
        "Flows are daily averages. The pump runs six hours a day.",
        "Velocity in the bypass case is much higher than shown",
        "Der Durchfluss ist beim Anfahren höher als angegeben",
        "Also flushed with slurry at the same velocity",
    ],
)
def test_a_remark_that_could_fail_the_well_is_named(remark):
    (result,) = accepted(sheet({"Remarks": remark}))
    assert result.verdict == "review" and result.reasons[0].values["column"] == "Remarks"


@pytest.mark.parametrize(
    "remark",
    [
        "Hydrotest at 1.5 x design pressure (60 barg / 870 psig)",
        "To ASME PTC 19.3 TW-2016, flange finish 125-250 AARH",
        "Transmitter range 0 to 600 °C, cable 800 mm",
        "Rev 3 of 2026-03-14, see note 40",
        "2 in stock",
        "Ambient -20 to 45 °C, wind 40 m/s",
        "Radiography for class 150 and above",
        "Nm³ at 0 °C and 1,013 bar",
        "2200 MTPD ammonia plant",
        "Tag plate in carbon steel",
        "Prüfdruck 60 bar",
        "Site design wind speed 45 m/s",
        "Dejar 60 cm libres para extraer el sensor",
        "Werkstoff lösungsgeglüht bei 1.080 °C",
        "Insert Ø6, type K",
        "U cut back from 700 in 2014",
        "At 20 K superheat",
        "Mounted in the elbow at 45 degrees",
        "If the velocity is higher than shown, calculate again",
        "Velocities are in m/s",
        "Pressures are in MPa unless noted",
        "Same flow as TW-7",
        "Vitesse du vent 45 m/s",
        "Flash point 500 °C",
        "See drawing PI-U710",
        "Cable glands 20/16 x 2",
    ],
)
def test_a_remark_that_is_known_not_to_bear(remark):
    assert verdicts(sheet({"Remarks": remark})) == ["pass"]


def test_a_flow_by_the_day_is_a_capacity_unless_it_stands_in_the_row_of_a_tag():
    piped, text = {"pipe": "NPS 12 sch 40"}, "Storm duty 110,000 m3/day"
    assert verdicts(sheet(piped | {"Remarks": text})) == ["review"]
    assert verdicts(sheet(piped, below=[["Notes:"], [text]])) == ["pass"]


@pytest.mark.parametrize("heading", ["Shaft power hp", "Bürde Ohm", "Garantía meses", "Xyz kW"])
def test_a_number_in_a_unit_that_cannot_bear_is_not_tried(heading):
    assert verdicts(sheet({heading: "600"})) == ["pass"]


@pytest.mark.parametrize(
    ("case", "wanted"),
    [
        ({"material": "A105", "Remarks": "Sees LNG during cooldown"}, "review"),
        ({"material": "A105", "Remarks": "Water to the LNG vaporiser"}, "pass"),
        (GAS | {"flow_rate": "20 t/h"}, "pass"),
        (GAS | {"flow_rate": "20 t/h", "Remarks": "Same flow down to 0.2 barg"}, "review"),
        (GAS | {"flow_rate": "20 t/h", "Remarks": "Same flow vented to atmosphere"}, "review"),
        (GAS | {"flow_rate": "20 t/h", "Location": 'In the 4" sch 40 meter run'}, "review"),
        (
            GAS | {"flow_rate": "20 t/h", "Remarks": "seit Umbau der Anlage zeitweise bis 200 t/h"},
            "review",
        ),
        ({"velocity": "", "Velocity at 30% load [m/s]": "3"}, "review"),
        ({"velocity": "", "Velocity per pump [m/s]": "5"}, "review"),
        (PER_PUMP, "pass"),
        (PER_PUMP | {"Remarks": "Relined; inside diameter is now 140 mm"}, "review"),
        (PER_PUMP | {"Meter run ID (mm)": "146"}, "review"),
        (PER_PUMP | {"Bemerkung": "sitzt in der Einschnürung DN 100"}, "review"),
        ({"Velocity multiplier": "4"}, "review"),
        ({"velocity": "5 m/s", "Obs": "a vazão dobra"}, "review"),
        ({"velocity": "5 m/s", "Remarks": "The flow is for one train"}, "review"),
        ({"Installed flange": '1/2" 150# RF'}, "review"),
        ({"Installed flange": '2" 150# RF'}, "pass"),
        ({"connection": "1in 150# RF", "root_diameter": "22 mm", "Nozzle": '1" XXS'}, "review"),
        ({"pressure": "15 barg", "Remarks": "PMI result: 316L, not as ordered"}, "review"),
        ({"pressure": "15 barg", "Substitute material (as delivered)": "316L"}, "review"),
        (GAS | {"velocity": "10 m/s", "Remarks": "Liquid slugs (950 kg/m3) arrive too"}, "review"),
        (PER_PUMP | {"Pumps running": "6"}, "review"),
        ({"velocity": "15 ft/s"}, "pass"),
        ({"velocity": "15 ft/s", "Remarks": "Velocity is in metres per second"}, "review"),
        (GAS | {"flow_rate": "20000 Nm3/h"}, "pass"),
        (GAS | {"flow_rate": "20000 Nm3/h", "Remarks": "Flow is actual, not normal"}, "review"),
        (GAS | {"velocity": "8 m/s", "Mach no. at blow-off": "0.02"}, "pass"),
        (GAS | {"velocity": "8 m/s", "Mach no. at blow-off": "0.3"}, "review"),
        (GAS | {"velocity": "8 m/s", "Remarks": "Mach 0.3 on blow-off"}, "review"),
        (GAS | {"velocity": "8 m/s", "Remarks": "Not to exceed Mach 0.3"}, "pass"),
        ({"pressure": "15 barg"}, "pass"),
        ({"pressure": "15 barg", "Remarks": "Supplied in L grade"}, "review"),
        ({"velocity": "6 m/s"}, "pass"),
        ({"velocity": "6 m/s", "Remarks": "Made with a straight shank"}, "review"),
        ({"Nozzle lining": "PTFE, 12 mm clear"}, "review"),
        ({"material": "A105", "temperature": "20 C", "Site min. ambient": "-50 °C"}, "review"),
        ({"material": "A105", "temperature": "20 C", "Site min. ambient": "-20 °C"}, "pass"),
        ({"material": "A105", "Site min. ambient": "-50 °C"}, "pass"),
    ],
)
def test_what_is_said_in_words_alone_is_tried(case, wanted):
    assert verdicts(sheet(case)) == [wanted]


def test_a_footnote_is_read_under_the_heading_of_the_cell_that_has_its_mark():
    tags = {"tag": "TW-1"}, {"tag": "TW-2", "velocity": "3 m/s*"}
    assert verdicts(sheet(*tags, below=[["* rises to 12 during backwash"]])) == ["pass", "review"]


@pytest.mark.parametrize(("beside", "wanted"), [("max. 4", "pass"), ("max. 12", "review")])
def test_a_cell_beside_a_value_of_a_form_is_read_under_its_label(beside, wanted):
    form = [[name, text, beside if name == "velocity" else ""] for name, text in FLANGED.items()]
    assert verdicts(as_csv(form)) == [wanted]


def test_remarks_are_tried_under_any_group():
    groups = [*["Well"] * len(FLANGED), "Design"]
    rows = [groups, [*FLANGED, "Notes"], [*FLANGED.values(), "12 m/s in soot blowing"]]
    assert verdicts(as_csv(rows)) == ["review"]


def test_a_remark_about_both_wells_holds_for_both():
    tags = {"tag": "TW-1", "Remarks": "Both wells see 12 m/s"}, {"tag": "TW-2"}
    assert verdicts(sheet(*tags)) == ["review", "review"]


@pytest.mark.parametrize("name", ["max.", "TW-1 (upset)"])
def test_a_row_named_as_a_case_belongs_to_the_tag_above(name):
    row = [{"tag": name, "velocity": "12 m/s"}.get(column, "") for column in FLANGED]
    assert verdicts(sheet({}, below=[row])) == ["fail"]


@pytest.mark.parametrize(("tag", "wanted"), [("TW-1", "review"), ("TW-99", "pass")])
def test_a_hidden_sheet_speaks_of_the_tags_that_it_names(tag, wanted):
    other = [["Tag", "Max velocity (m/s)"], [tag, 12]]
    data = xlsx([list(FLANGED), list(FLANGED.values())], other)
    book, stream = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    book.worksheets[1].sheet_state = "hidden"
    book.save(stream)
    assert verdicts(stream.getvalue()) == [wanted]


def test_a_printed_footer_is_tried():
    data = xlsx([list(FLANGED), list(FLANGED.values())])
    book, stream = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    book.active.oddFooter.center.text = "&B&12Design pressure 40 barg, page &P"
    book.save(stream)
    assert verdicts(stream.getvalue()) == ["review"]


def test_all_that_holds_costs_one_line():
    (result,) = accepted(sheet({"Xyz [barg]": "12", "Remarks": "up to 4 m/s and 95 °C"}))
    (said,) = (note for note in result.notes if "columns" in note.values)
    assert result.verdict == "pass" and len(said.values["columns"]) == 2


def test_a_well_that_fails_anyway_still_names_what_was_left_over():
    (result,) = accepted(sheet({"velocity": "9 m/s", "Remarks": "Can reach 30 m/s"}))
    (said,) = (note for note in result.notes if note.code == "left_over_untried")
    assert result.verdict == "fail" and "30 m/s" in str(said.values["cells"])


def test_left_over_values_are_tried_together():
    alone = [verdicts(sheet({"Remarks": text})) for text in ("15 barg", "200 °C")]
    assert alone == [["pass"], ["pass"]]
    assert verdicts(sheet({"Remarks": "15 barg", "Xyz": "200 °C"})) == ["review"]


def test_a_gas_is_tried_at_the_higher_temperature_in_its_flow():
    slow = GAS | {"flow_rate": "6 t/h", "pressure": "0.5 barg", "temperature": "20 C"}
    assert verdicts(sheet(slow | {"Remarks": "design 400 °C"})) == ["pass"]
    assert verdicts(sheet(slow | {"temperature": "400 C"})) == ["fail"]
    assert verdicts(sheet(slow | {"Remarks": "400 °C in regeneration"})) == ["review"]


@pytest.mark.parametrize(
    ("note", "remark", "wanted"),
    [
        ("1. Design pressure is 40 barg.", "", "review review review"),
        ("1. Design pressure is 40 barg.", "See note 1", "pass review pass"),
        ("1. All wells see 40 barg.", "See note 1", "review review review"),
        ("TW-103 is uprated. It sees 40 barg.", "", "pass pass review"),
        ("FOR 7-TW-103 IT IS 40 BARG", "", "pass pass review"),
        ("TW-101/103: 40 barg", "", "review pass review"),
        ("TW-101 to TW-103: 40 barg", "", "review review review"),
        ("Except for TW-101, 40 barg", "", "review review review"),
    ],
)
def test_a_note_holds_for_the_tags_that_it_names(note, remark, wanted):
    tags = [{"tag": f"7-TW-{n}", "Remarks": remark if n == 102 else "-"} for n in (101, 102, 103)]
    data = sheet(*tags, below=[["Notes:"], [note]])
    assert verdicts(data) == wanted.split()
    assert verdicts(data, {"row 6": ""}) == ["pass"] * 3


def test_a_comment_is_read_under_its_cell_and_for_its_tag():
    rows = [list(FLANGED), *(list((FLANGED | {"tag": tag}).values()) for tag in ("A1", "B1"))]
    book, stream = openpyxl.load_workbook(io.BytesIO(xlsx(rows))), io.BytesIO()
    book.active.cell(3, list(FLANGED).index("velocity") + 1).comment = Comment("max 12", "me")
    book.save(stream)
    assert verdicts(stream.getvalue()) == ["pass", "review"]


@pytest.mark.parametrize(("rule", "wanted"), [(None, "review"), ("decimal", "pass")])
def test_the_message_of_a_cell_is_a_comment_unless_it_explains_a_rule(rule, wanted):
    book = openpyxl.load_workbook(io.BytesIO(xlsx([list(FLANGED), list(FLANGED.values())])))
    message, stream = DataValidation(type=rule, prompt="Up to 12 m/s"), io.BytesIO()
    message.add(book.active.cell(2, list(FLANGED).index("velocity") + 1))
    book.active.add_data_validation(message)
    book.save(stream)
    assert verdicts(stream.getvalue()) == [wanted]


def test_a_line_list_speaks_only_of_its_own_lines():
    wells = [[*FLANGED, "Line No."]]
    wells += [[*(FLANGED | {"tag": f"TW-{n}"}).values(), f"L-10{n}"] for n in (1, 2)]
    lines = [["Line No.", "From", "Design pressure [barg]"]]
    lines += [["L-101", "P-1", 12], ["L-102", "P-2", 40], ["L-999", "P-3", 400]]
    assert verdicts(xlsx(wells, lines)) == ["pass", "fail"]


@pytest.mark.parametrize(("flags", "found"), [((), "review"), (("--map", "Shut-in="), "pass")])
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_export_keeps_what_was_left_over_or_set_aside(tmp_path, flags, found, ending):
    source, out = tmp_path / "in.csv", tmp_path / f"out.{ending}"
    units = [*[""] * len(FLANGED), "MPa"]
    source.write_text(as_csv([[*FLANGED, "Shut-in"], units, [*FLANGED.values(), "4"]]))
    assert "Shut-in (" in run("check", source, *flags, "--details", "-o", out).stdout
    assert twtui.check_file(out)[0]["verdict"] == found


@pytest.mark.parametrize("name", ["prose-05.csv", "prose-27.csv", "elsewhere-01.xlsx"])
def test_an_export_launders_nothing(tmp_path, name):
    run("check", CASES / "leaks" / name, "--accept", "-o", tmp_path / "out.csv")
    assert twtui.check_file(tmp_path / "out.csv", accept=True)[0]["verdict"] == "review"


def filled_cells(data):
    sheets = load(io.BytesIO(data if isinstance(data, bytes) else data.encode()))
    return sum(len(sheet.comments) + sum(map(len, sheet.rows.values())) for sheet in sheets)


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=12)
@given(headings(), st.data())
def test_no_cell_is_discarded_wherever_it_stands(layout, heads, data):
    """Every cell is counted once, and a pressure in any empty one keeps the sound tag from PASS."""
    sheets = [[[cell or None for cell in row] for row in rows] for rows in LAYOUTS[layout](heads)]
    book = xlsx(*sheets)
    assert read(book).reading.cells.total == filled_cells(book)
    rows = sheets[0]
    line = data.draw(st.integers(0, len(rows)))
    rows.insert(line, [None] * data.draw(st.integers(0, 3)) + ["TW-1 is designed for 900 barg"])
    book = xlsx(*sheets)
    try:
        tags = read(book)
    except twtui.InputError:
        return
    assert tags.reading.cells.total == filled_cells(book)
    found = solve(tags.entries, Context(starter_reference()))
    assert "pass" not in [each.verdict for each in found]


@pytest.mark.parametrize(
    "path", sorted((CASES / "plants").glob("[!e]*")), ids=lambda path: path.name
)
def test_every_cell_of_a_whole_sheet_is_counted(path):
    assert read(path.read_bytes()).reading.cells.total == filled_cells(path.read_bytes())
