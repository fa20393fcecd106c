"""What an office's own habits leave out of a heading or a cell is found elsewhere on its sheet."""

import pytest

from tests.helpers import WELL
from tests.twtui.taglist.files import read, xlsx
from tests.twtui.taglist.test_layouts import as_csv
from tests.twtui.taglist.test_left_over import FLANGED, accepted, sheet, verdicts


def renamed(field, heading, cell):
    """A sheet on which another heading and cell stand in a field's place."""
    pairs = [(heading, cell) if name == field else (name, text) for name, text in WELL.items()]
    return [list(each) for each in zip(*pairs, strict=True)]


def test_a_legend_explains_a_heading():
    rows = [[*WELL, "XP [barg]"], [*WELL.values(), "40"], [], ["XP = design pressure"]]
    found = read(as_csv(rows))
    assert found.entries[0].text("design_pressure") == "40 barg"
    assert "a note says" in found.reading.guesses[0].why


def test_a_legend_explains_a_fluid():
    data = sheet(
        {"fluid": "F.W.", "density": ""}, below=[["F.W. : fresh water, E/R : engine room"]]
    )
    assert read(data).entries[0].text("fluid") == "fresh water"


@pytest.mark.parametrize(
    ("field", "heading", "cell", "text"),
    [("length", "Mass X [mm]", "180", "180 mm"), ("bore", "Xq [mm]", "7", "7 mm")],
)
def test_a_missing_size_takes_the_spare_column_among_the_others(field, heading, cell, text):
    found = read(as_csv(renamed(field, heading, cell)))
    assert found.entries[0].text(field) == text
    assert heading in [each.label for each in found.reading.guesses]


@pytest.mark.parametrize(("heading", "cell"), [("Neck [mm]", "180"), ("Xq [mm]", "7")])
def test_a_missing_length_takes_nothing_that_is_plainly_something_else(heading, cell):
    assert not read(as_csv(renamed("length", heading, cell))).entries[0].text("length")


@pytest.mark.parametrize(
    ("notes", "wanted"),
    [
        (["All are solid drilled, 6.6 mm bore, 6 mm tip thickness, 1/2 in BSP"], "pass"),
        (["Bore 6.6 mm", "Tip thickness 6 mm"], "pass"),
        (["Bore 6.6 mm", "Bore 9.8 mm for bulbs", "Tip thickness 6 mm"], "error"),
    ],
)
def test_a_size_that_a_note_states_once_holds_for_the_tags_that_lack_it(notes, wanted):
    data = sheet({"bore": "", "tip_thickness": ""}, below=[["Notes:"], *([each] for each in notes)])
    assert verdicts(data) == [wanted]
    assert "tip_thickness" in [each.concept for each in read(data).reading.guesses]


def test_a_number_that_is_part_of_each_tag_is_a_code():
    tags = [{"tag": f"TT {system}.01", "SFI": str(system)} for system in (722, 713, 751)]
    assert verdicts(sheet(*tags)) == ["pass"] * 3
    assert verdicts(sheet(*tags[:2], tags[2] | {"SFI": "750"})) == ["review"] * 3


@pytest.mark.parametrize("mark", ["DO", "d°", "íd.", "dgl."])
def test_ditto_marks(mark):
    tags = {"tag": "TW-1"}, {"tag": "TW-2", "material": mark, "connection": mark}
    second = read(sheet(*tags)).entries[1]
    assert second.text("connection") == FLANGED["connection"]


def test_do_alone_in_its_row_is_no_ditto_mark():
    assert (
        read(sheet({"tag": "TW-1"}, {"tag": "TW-2", "fluid": "DO"})).entries[1].text("fluid")
        == "DO"
    )


def test_plain_tons_are_guessed_to_be_metric():
    data = sheet({"velocity": "", "flow_rate": "120 ton/h", "pipe": "NPS 12 sch 40"})
    assert read(data).entries[0].text("flow_rate") == "120 t/h"
    assert accepted(data)[0].verdict == "pass"


def test_symbols_with_units_under_a_group():
    names = [name for name in WELL if name not in ("temperature", "pressure")]
    rows = [
        [*names, "Operación", "", "Diseño", ""],
        [*[""] * len(names), "T °C", "P psig", "T °C", "P psig"],
        [*(WELL[name] for name in names), "42", "65", "80", "150"],
    ]
    entry = read(as_csv(rows)).entries[0]
    assert (entry.text("temperature"), entry.text("design_temperature")) == ("42 °C", "80 °C")


@pytest.mark.parametrize(
    "tag",
    [
        {"material": "Ac. inox. 316"},
        {"material": "Dpx 1.4462"},
        {"connection": "ANSI 300LB 40A RF"},
        {"connection": 'G1" bu.dr.', "mounting": ""},
    ],
)
def test_abbreviated_cells(tag):
    assert verdicts(sheet(tag)) == ["pass"]


def test_a_density_beside_the_name_of_the_fluid():
    data = sheet({"fluid": "lube oil, density 855 kg/m3", "density": ""})
    assert read(data).entries[0].text("density") == "855 kg/m3"


def with_columns(more, without=()):
    """The first entry of a sheet that has more columns, and lacks some."""
    cells = {name: text for name, text in FLANGED.items() if name not in without} | more
    return read(as_csv([list(cells), list(cells.values())])).entries[0]


@pytest.mark.parametrize(
    ("more", "wanted"),
    [
        ({"Process Conn.": '1-1/2"', "Rating": "300#", "Facing": "RF"}, "300"),
        ({"Conn size": "1.5", "Class": "600", "Face": "RF"}, "600"),
        ({"Prozessanschluss": "DN 40", "Nenndruck": "PN 40", "Dichtfläche": "B1"}, "PN 40"),
        ({"Materiaal flens": "idem", "Procesaansl.": '2" 300# RF'}, "300"),
    ],
)
def test_a_connection_in_several_columns(more, wanted):
    entry = with_columns(more, without=["connection"])
    assert wanted in entry.text("connection") and not entry.left_over


def test_a_line_number_is_no_pipe_and_a_piping_class_no_temperature():
    entry = with_columns({"Rohrleitung": "LAB10", "Rohrklasse": "400C", "Nennweite DN": "150"})
    assert entry.text("pipe") == "DN 150" and not entry.left_over


def test_a_letter_in_brackets_is_the_unit_of_an_abbreviated_temperature():
    assert with_columns({"OT (F)": "80"}, without=["temperature"]).text("temperature") == "80 F"


def test_a_pair_of_names():
    entry = with_columns({"Fluido / estado": "Gasóleo / Líquido"}, without=["fluid"])
    assert (entry.text("fluid"), entry.text("phase")) == ("Gasóleo", "Líquido")


def test_a_velocity_may_point_to_the_flow():
    tag = {"velocity": "see 7", "flow_rate": "120 t/h", "pipe": "NPS 12 sch 40"}
    assert verdicts(sheet(tag)) == ["pass"]
    assert verdicts(sheet({"velocity": "see 7"})) == ["review"]


def test_in_before_a_unit_is_no_inch():
    sizes = {"Ø base": "25", "Ø punta": "19"}
    rest = {name: text for name, text in WELL.items() if not name.endswith("_diameter")}
    rows = [["POZZETTO (quote in mm)", "", "Process"], [*sizes, *rest]]
    entry = read(as_csv([*rows, [*sizes.values(), *rest.values()]])).entries[0]
    assert entry.text("root_diameter") == "25 mm"


def test_a_title_block_is_no_group_of_the_labels_under_it():
    rows = [["BY", "RJM", "CHK", "DLT"], ["HEAD", "1", "Material", "Cast aluminium"]]
    rows += [["WELL" * (n == 2), str(n), *pair] for n, pair in enumerate(WELL.items(), 2)]
    assert read(as_csv(rows)).entries[0].text("material") == WELL["material"]


def test_pages_of_tags_across_one_under_the_other():
    def page(*tags):
        rows = [[name, text, text] for name, text in WELL.items() if name != "tag"]
        return [["Data sheet"], ["Identity", *tags], *rows]

    entries = read(as_csv([*page("TW-1", "TW-2"), *page("TW-3", "TW-4")])).entries
    assert [entry.tag for entry in entries] == ["TW-1", "TW-2", "TW-3", "TW-4"]


def test_a_fraction_of_an_inch_is_no_pair():
    more = {"Shank @ thd": '7/8"', "Shank @ tip": '5/8"'}
    entry = with_columns(more, without=["root_diameter", "tip_diameter"])
    assert (entry.text("root_diameter"), entry.text("tip_diameter")) == ('7/8"', '5/8"')


def test_a_mixed_fraction_is_no_date():
    more = {'Root "Q" (in)': "1-1/16"}
    assert with_columns(more, without=["root_diameter"]).text("root_diameter") == "1-1/16 in"


def test_a_letter_in_a_group_is_no_symbol():
    rest = {name: text for name, text in WELL.items() if name != "tip_diameter"}
    rows = [["T-well (mm UNO)", "Process"], ["Tip OD", *rest], ["19", *rest.values()]]
    assert read(as_csv(rows)).entries[0].text("tip_diameter") == "19 mm"


def test_the_name_of_a_header_is_no_class_of_flange():
    assert not with_columns({"fluid": "150# steam"}, without=["density"]).left_over


def test_a_stream_with_a_name_is_the_fluid():
    assert (
        with_columns({"Stream": "Spent liquor"}, without=["fluid"]).text("fluid") == "Spent liquor"
    )


def test_a_well_that_is_welded_in_has_no_thread_of_its_own():
    entry = with_columns({"Bauart": "weld-in", "Xq": "M18x1.5"}, without=["connection", "mounting"])
    assert (entry.text("connection"), entry.text("sensor_thread")) == ("", "M18x1.5")


def test_a_size_beside_a_whole_connection_is_the_pipes():
    assert with_columns({"Nennweite DN": "80"}).text("pipe") == "DN 80"


@pytest.mark.parametrize(("group", "wanted"), [("Sensor", "pass"), ("Process", "review")])
def test_a_bare_number_under_the_sensor_is_guessed_to_be_of_the_sensor(group, wanted):
    rows = [
        ["Well", *[""] * (len(FLANGED) - 1), group],
        [*FLANGED, "Xq"],
        [*FLANGED.values(), "90"],
    ]
    assert verdicts(as_csv(rows)) == [wanted]


def test_a_total_under_the_prices_is_not_tried():
    below = [[*[""] * len(FLANGED), "932"]]
    assert verdicts(sheet({"Unit price": "78.50"}, below=[[], *below])) == ["pass"]


def test_a_sentence_above_the_forms_of_a_mail_holds_for_each():
    lines = ["Subject: wells", "", "All have a 6.6 mm bore.", ""]
    for tag in ("TW-1", "TW-2"):
        lines += [f"{k}: {v}" for k, v in (FLANGED | {"tag": tag}).items() if k != "bore"] + [""]
    assert verdicts("\n".join(lines).encode()) == ["pass", "pass"]


@pytest.mark.parametrize(("heading", "fluid"), [("Observações", "air"), ("Remarks", "Ar")])
def test_ar_is_air_in_portuguese(heading, fluid):
    assert with_columns({"fluid": "Ar", heading: "-"}).text("fluid") == fluid


@pytest.mark.parametrize("name", ["150# steam", "Dampf 4 bar", "40 barg steam"])
def test_steam_that_is_named_by_its_header(name):
    assert with_columns({"fluid": name}, without=["density"]).text("fluid").lower() in (
        "steam",
        "dampf",
    )


def test_beside_a_length_u_the_length_of_the_insert_is_the_sensors():
    more = {"Immersion U (mm)": "240", "Insert length (mm)": "405", "Duty": "Air to cooler"}
    assert with_columns(more, without=["length"]).text("length") == "240 mm"


def test_a_pipe_shows_the_decimal_mark_of_a_workbook():
    cells = {"material": "316", "Pipe [mm]": "101,6x2", "Flow": "30.000 l/h", "bore [mm]": 6.6}
    entry = read(xlsx([list(cells), list(cells.values())])).entries[0]
    assert entry.text("flow_rate") == "30000 l/h"


@pytest.mark.parametrize(
    ("field", "heading", "cell"),
    [("density", "s.m. bij bedr.temp. [kg/l]", "0.845"), ("pressure", "Xq [barg]", "6")],
)
def test_a_missing_quantity_takes_the_one_column_with_its_unit(field, heading, cell):
    assert with_columns({heading: cell}, without=[field]).text(field).startswith(cell)


@pytest.mark.parametrize(("fluid", "wanted"), [("PLS", "1.08"), ("water", "")])
def test_only_fluids_that_need_a_density_take_a_spare_column_of_gravities(fluid, wanted):
    tags = [
        {"tag": tag, "fluid": fluid, "density": "", "Xq": value}
        for tag, value in (("TW-1", "1.08"), ("TW-2", "0.85"))
    ]
    assert read(sheet(*tags)).entries[0].text("specific_gravity") == wanted


def test_a_list_of_units_gives_each_column_its_own():
    note = "UNITS: PRESS. - KG/CM2 G   TEMP. - DEG C   DENSITY - KG/M3"
    entry = read(sheet({"pressure": "6", "temperature": "40"}, below=[[], [note]])).entries[0]
    assert (entry.text("pressure"), entry.text("temperature")) == ("6 KG/CM2 G", "40 DEG C")


def test_a_pipes_wall_follows_its_outside_diameter():
    entry = with_columns({"Pipe OD [mm]": "323.9", "Xq [mm]": "32"})
    assert entry.text("pipe").replace(" mm", "") == "323.9 x 32"


@pytest.mark.parametrize(
    ("heading", "unit", "cell", "field"),
    [
        ("Densité", "eau = 1", "1.18", "specific_gravity"),
        ("Linea", "DN", "80", "pipe"),
        ("Compr. factor", "-", "0.93", "compressibility"),
        ("P calc.", "bar eff.", "16", "design_pressure"),
        ("MOC (well & flange)", "-", "316L", "material"),
    ],
)
def test_headings_that_look_like_something_else(heading, unit, cell, field):
    cells = {name: text for name, text in WELL.items() if name not in (field, "density")}
    units = ["mm" if name in ("bore", "length") else "" for name in cells]
    rows = [[*cells, heading], [*units, unit], [*cells.values(), cell]]
    assert cell in read(as_csv(rows)).entries[0].text(field)


def test_a_numbered_row_of_cases_in_a_form():
    rows = [["WELL" * (n == 1), str(n), *pair] for n, pair in enumerate(WELL.items(), 1)]
    rows = [row for row in rows if row[2] != "velocity"]
    rows += [
        ["FLUID", "30", "", "Min", "Norm", "Max"],
        ["", "31", "velocity", "1", "2", "3", "m/s"],
    ]
    entry = read(as_csv(rows)).entries[0]
    assert [entry.text("velocity", n) for n in range(3)] == ["1 m/s", "2 m/s", "3 m/s"]


@pytest.mark.parametrize(
    ("more", "field", "text"),
    [
        ({"Line": "3 in Sch 40"}, "pipe", "3 in Sch 40"),
        ({"pipe": "2 in OD sanitary tube"}, "pipe", "50.8 x 1.65 mm"),
        ({"Installation": "in elbow facing the flow"}, "installation", "elbow"),
        ({"mounting": "Elbow"}, "installation", "elbow"),
        ({"mounting": "elbow facing flow"}, "installation", "elbow"),
        ({"mounting": "Duct"}, "mounting", ""),
        ({"mounting": "in tee"}, "mounting", ""),
        ({"mounting": "Grayloc on pipe"}, "mounting", "Grayloc on pipe"),
        ({"Installation": "45 deg nozzle"}, "installation", "angled"),
        ({"Installation": "5D downstream of elbow"}, "installation", ""),
        ({"connection": "JIS 20K 50A RF rated 29 bar"}, "rated_pressure", "29 bar"),
        ({"connection": '2" Tri-Clamp rated 16 bar at 150 C'}, "rated_pressure", "16 bar"),
        ({"connection": '2" Tri-Clamp rated 16 bar at 20 C'}, "rated_pressure", ""),
        ({"pipe": '2" OD x 1.65 mm tube'}, "pipe", "50.8 x 1.65 mm"),
        ({"Remarks": "Spare; tungsten carbide coating"}, "coating", "tungsten carbide coating"),
        ({"Remarks": "PFA coated"}, "coating", "PFA coated"),
        ({"Stellite": "Yes"}, "coating", "Stellite"),
        ({"Remarks": "PTFE coated bolts. No Stellite required. Epoxy coated"}, "coating", ""),
        ({"Remarks": "Insulation 100 mm"}, "insulation", "100 mm"),
        ({"temperature": "-190 °C", "design_temperature": "-196 °C"}, "min_temperature", "-196 °C"),
        ({"temperature": "20 °C", "design_temperature": "-46 °C"}, "min_temperature", ""),
    ],
)
def test_the_installation_in_an_engineers_words(more, field, text):
    assert with_columns(more).text(field) == text


@pytest.mark.parametrize("more", [{"Collar": "Yes"}, {"Remarks": "Support collar requested"}])
def test_a_collar_with_no_place_draws_a_warning(more):
    assert "collar_unplaced" in [each.code for each in with_columns(more).notes]


@pytest.mark.parametrize(
    "more",
    [{"Nozzle": '1" Sch 80'}, {"Remarks": "On a nozzle DN 25 sch 80"}],
)
def test_a_nozzle_that_is_named_as_a_pipe_is_tried_with_its_bore(more):
    tried = [one for each in with_columns(more).left_over for one in each.possibilities]
    # ASME B36.10: NPS 1 is 33.4 mm outside, and its schedule 80 wall is 4.55 mm.
    assert ("nozzle_bore", "24.3 mm") in [(each.field, each.text) for each in tried]


def test_a_sensor_under_the_heading_of_a_mounting_is_a_sensor():
    entry = with_columns({"Thermowell type": "Pt100 duplex, 4-wire"}, without=["mounting"])
    assert (entry.text("mounting"), entry.text("sensor")) == ("", "rtd")
