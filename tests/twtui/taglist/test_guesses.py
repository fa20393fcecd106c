"""A meaning is proposed for every column, and a PASS waits for the guesses to be confirmed."""

import subprocess
import sys

import pytest

import twtui
from store.folder import user_name
from tests.helpers import WELL, run, run_json
from tests.published import CASES
from tests.twtui.taglist.files import CLEAN, HEAD, ROWS, delimited, read, results
from tests.twtui.taglist.test_layouts import as_csv

GUESSED = delimited([[h.replace("bore [mm]", "Drilled bore (mm)") for h in HEAD], ROWS[0]])


def column(heading, cell, without=""):
    """How one more column is read, on a sheet that lacks the field `without`."""
    cells = {name: text for name, text in WELL.items() if name != without} | {heading: cell}
    found = read(as_csv([list(cells), list(cells.values())]))
    return next(each for each in found.reading.columns if each.label == heading), found.entries[0]


@pytest.mark.parametrize(
    ("heading", "cell", "field", "text"),
    [
        ("Drilled Bore (mm)", "6.6", "bore", "6.6 mm"),
        ("PD_DESIGN_PRESS_MAX", "40 barg", "design_pressure", "40 barg"),
        ("Prozessanschluß", "G 1", "connection", "G 1"),
        ("Pression de calcul (bar eff.)", "40", "design_pressure", "40 bar eff."),
        ("Ontwerptemp. [°C]", "200", "design_temperature", "200 °C"),
        ("Temperatura mínima de diseño (ºC)", "-46", "min_temperature", "-46 ºC"),
        ("Spessore fondo, mm", "6", "tip_thickness", "6 mm"),
        ("Diâmetro da raiz (pol)", "1", "root_diameter", "1 pol"),
        ("Nozzle Proj. (pipe OD to face) [in]", "6", "nozzle_height", "6 in"),
        ("DENSITY_KGM3", "923", "density", "923 KG/M3"),
        ("Débit (m³/h réels)", "620", "flow_rate", "620 m³/h"),
        ("Flow x1000 [kg/h]", "90", "flow_rate", "90000 kg/h"),
        ("Normvolumenstrom [m3/h]", "2000", "flow_rate", "2000 Nm3/h"),
        ("Dessign presure [barg]", "40", "design_pressure", "40 barg"),
        ("WFC_VEL_FPS", "8", "velocity", "8 FPS"),
        ("Berechn.-Überdruck", "10 bar", "design_pressure", "10 bar"),
        ("Einbauart", "Flansch DN 50 PN 16", "connection", "Flansch DN 50 PN 16"),
        ("Fixing", '1" B.S.P.', "connection", '1" B.S.P.'),
        ("TW_INS_LEN", "300", "length", "300 mm"),
        ("tw_ins_len", "300", "length", "300 mm"),
        ("Insertion length (ins)", "9", "length", "9 in"),
        ("Código", "TE-341.02", "tag", "TE-341.02"),
        ("INSERT. LENGTH (mm)", "130", "length", "130 mm"),
        ("Außen-Ø am Flansch", "25 mm", "root_diameter", "25 mm"),
        ("Xyz", "Stepped", "shape", "stepped"),
        ("Xyz", "316L", "material", "316L"),
        ("Component ID", "2-TE-3101", "tag", "2-TE-3101"),
    ],
)
def test_a_column_is_told_by_its_words_unit_and_values(heading, cell, field, text):
    assert column(heading, cell, without=field)[1].text(field) == text


@pytest.mark.parametrize(
    ("heading", "cell", "fate"),
    [
        ("Hydrotest pressure [barg]", "90", "carried"),
        ("Messbereich [°C]", "0-600", "carried"),
        ("Longueur sonde (mm)", "900", "carried"),
        ("Cable length", "5 m", "carried"),
        ("Unit price", "640.00", "carried"),
        ("Heat duty (MW)", "2.5", "carried"),
        ("DP [bar]", "40", "left over"),
        ("DP", "40", "left over"),
        ("Design / ambient temp [°C]", "-46", "left over"),
        ("Shut-in [barg]", "35", "left over"),
    ],
)
def test_a_heading_is_harmless_only_if_no_bearing_word_is_left(heading, cell, fate):
    assert column(heading, cell)[0].fate == fate


def test_a_mounting_that_only_a_guessed_column_gives_awaits_confirmation():
    assert column("Xyz", "Flanged, tapered", without="mounting")[1].awaits_confirmation
    assert not column("Xyz", "Tapered")[1].awaits_confirmation


def test_a_grade_that_a_data_frame_wrote_as_a_number():
    assert column("Material", "316.0", without="material")[1].text("material") == "316"


@pytest.mark.parametrize("mark", ['"', "〃", "do.", "id.", "idem"])
def test_a_column_of_mostly_ditto_marks_is_told_by_what_they_repeat(mark):
    cells = {name: text for name, text in WELL.items() if name != "bore"}
    tags = [cells | {"tag": f"TW-{n}", "Ø foro (mm)": mark if n else "7"} for n in range(4)]
    entries = read(as_csv([list(tags[0]), *(list(each.values()) for each in tags)])).entries
    assert [each.text("bore") for each in entries] == ["7 mm"] * 4


def test_an_operating_and_a_design_value_in_one_column_are_both_read():
    cells = {name: text for name, text in WELL.items() if name != "pressure"}
    cells["Press. Oper. / Design [psig]"] = "145 / 230"
    (entry,) = read(as_csv([list(cells), list(cells.values())])).entries
    assert (entry.text("pressure"), entry.text("design_pressure")) == ("145 psig", "230 psig")


def test_decimal_commas_are_not_taken_for_the_delimiter_of_a_narrow_foreign_sheet():
    lines = ["Sigla;TW-1;TW-2", "Materiale;316;316", "Diametro radice [mm];25;25"]
    lines += ["Diametro punta [mm];19;19", "Foro [mm];6,6;6,6", "Spessore punta [mm];6;6"]
    assert [each.text("bore") for each in read("\n".join(lines)).entries] == ["6,6 mm"] * 2


def test_root_by_tip_is_a_pair():
    cells = {name: text for name, text in WELL.items() if "diameter" not in name}
    (entry,) = read(
        as_csv([[*cells, "Ø raiz x Ø ponta (mm)"], [*cells.values(), "27 x 20"]])
    ).entries
    assert (entry.text("root_diameter"), entry.text("tip_diameter")) == ("27 mm", "20 mm")


def test_a_row_of_groups_may_hold_a_number():
    groups = ["", "Pipe", "Operating (100% MCR)", "Design", "Thermowell", "", ""]
    headings = ["Tag", "Material", "Press.", "Press.", "Material", "Root OD", "Tip OD"]
    row = ["TW-1", "A106 B", "10 barg", "16 barg", "316", "25 mm", "19 mm"]
    (entry,) = read(as_csv([groups, headings, row])).entries
    assert (entry.text("material"), entry.text("design_pressure")) == ("316", "16 barg")


def test_a_mail_is_not_split_at_its_commas_and_its_paragraphs_are_tags():
    lines = ["Medium: water", "Operating: 6 barg, 90 deg C", "Velocity: 2 m/s", "Material: 316L"]
    lines += ["Immersion length: 220 mm", "Root / tip dia: 25 / 19 mm"]
    mail = ["Hello, please quote.", "1) TW-601 - Flow", *lines, "", "2) TW-602 - Return", *lines]
    found = [(each.text("tag"), each.text("temperature")) for each in read("\n".join(mail)).entries]
    assert found == [("TW-601", "90 deg C"), ("TW-602", "90 deg C")]


def test_a_thin_liquid_is_plausible_by_its_kinematic_viscosity():
    """Water at 80 °C has 0.365 cSt (IAPWS)."""
    (result,) = results(as_csv([[*WELL, "viscosity"], [*WELL.values(), "0.365 cSt"]]))
    assert result.verdict == "pass"


def test_a_standard_density_beside_the_operating_one_weighs_a_standard_flow():
    cells = {name: text for name, text in WELL.items() if name != "velocity"}
    cells |= {"flow_rate": "1000 Nm3/h", "pipe": "NPS 8", "Normdichte [kg/m3]": "0.8"}
    (entry,) = read(as_csv([list(cells), list(cells.values())])).entries
    assert entry.text("flow_rate") == "800 kg/h" and entry.awaits_confirmation


def test_numbers_that_count_the_rows_are_no_pipe_sizes():
    tags = [WELL | {"tag": f"TW-{n}", "SO_LINE": f"{n}0"} for n in (1, 2, 3)]
    entries = read(as_csv([list(tags[0]), *(list(each.values()) for each in tags)])).entries
    assert [each.text("pipe") for each in entries] == [""] * 3


def test_a_cell_may_hold_a_schedule_for_a_wall_or_refer_to_the_well_for_a_flange():
    cells = WELL | {"pipe": "NPS 4", "pipe_wall": "Sch 10S", "flange_material": "Same as well"}
    (entry,) = read(as_csv([list(cells), list(cells.values())])).entries
    assert "10S" in entry.text("pipe") and not entry.text("flange_material")


def test_values_that_name_wells_are_the_tags_rather_than_those_of_their_sensors():
    cells = {n: t for n, t in WELL.items() if n != "tag"} | {"PARENT": "030TT0412"}
    (entry,) = read(as_csv([[*cells, "LOCATION"], [*cells.values(), "030TW0412"]])).entries
    assert entry.text("tag") == "030TW0412"


def test_the_column_called_tag_stays_the_tag_under_any_group():
    groups = ["Point", "", "Pocket", *[""] * (len(WELL) - 2)]
    cells = {"Tag": "TE7011", "Measuring point": "Jacket outlet"}
    cells |= {name: text for name, text in WELL.items() if name != "tag"}
    (entry,) = read(as_csv([groups, list(cells), list(cells.values())])).entries
    assert entry.text("tag") == "TE7011"


def test_a_column_that_holds_a_pair_gives_both():
    cells = {n: t for n, t in WELL.items() if "diameter" not in n}
    cells |= {"Root / Tip Dia (mm)": "25/19", "Design P/T [barg/°C]": "40/120"}
    (entry,) = read(as_csv([list(cells), list(cells.values())])).entries
    names = ("root_diameter", "tip_diameter", "design_pressure", "design_temperature")
    assert [entry.text(name) for name in names] == ["25 mm", "19 mm", "40 barg", "120 °C"]


def test_one_cell_fills_several_fields_and_stays_among_the_extras():
    _, entry = column("Style", "Flanged, tapered, drilled bar stock", without="mounting")
    assert [entry.text(n) for n in ("mounting", "shape", "construction")] == [
        "flanged",
        "tapered",
        "solid",
    ]
    assert entry.extras == ({"Style": "Flanged, tapered, drilled bar stock"},)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Sensor type", "see loop sheet"), ("Lagging", "to suit"), ("Sensor diameter", "8 mm")],
)
def test_a_cell_about_the_sensor_stops_no_check(tmp_path, heading, cell):
    (path := tmp_path / "a.csv").write_text(as_csv([[*HEAD, heading], [*ROWS[0], cell]]))
    (result,) = twtui.check_file(path)
    assert (result["verdict"], result["extra"]) == ("pass", {heading: cell})


def test_a_pass_waits_for_one_confirmation(tmp_path):
    (path := tmp_path / "a.csv").write_text(GUESSED)
    (result,) = twtui.check_file(path)
    assert result["verdict"] == "review" and len(result["reasons"]) == 1
    assert "'Drilled bore (mm)' as bore" in result["reasons"][0]
    assert twtui.check_file(path, accept=True)[0]["verdict"] == "pass"
    assert "'Drilled bore (mm)' as bore [mm], such as '6.6'" in run("check", path).stderr


@pytest.mark.parametrize(("flags", "verdict"), [((), "review"), (("--accept",), "pass")])
def test_an_export_confirms_nothing(tmp_path, flags, verdict):
    (path := tmp_path / "a.csv").write_text(GUESSED)
    run("check", path, *flags, "-o", tmp_path / "out.xlsx")
    assert twtui.check_file(tmp_path / "out.xlsx")[0]["verdict"] == verdict


def test_the_order_keeps_the_reading_and_the_report_prints_it(tmp_path):
    (path := tmp_path / "a.csv").write_text(GUESSED)
    run("check", path, "--save")
    assert run_json("orders", "show", 1)["reading"]["confirmed_by"] is None
    run("orders", "revise", 1, "--accept")
    shown = run_json("orders", "show", 1)
    assert (shown["reading"]["confirmed_by"], shown["results"][0]["verdict"]) == (
        user_name(),
        "pass",
    )
    run("orders", "export", 1, "-o", tmp_path / "report.txt")
    report = (tmp_path / "report.txt").read_text()
    assert f"1 guess, confirmed by {user_name()}" in report and "Drilled bore (mm)" in report


def test_a_confirmation_is_remembered_for_one_layout_and_customer(tmp_path, monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    (path := tmp_path / "a.csv").write_text(GUESSED)
    (other := tmp_path / "b.csv").write_text(GUESSED.replace("\n", ",Rev\n", 1))
    run("check", path, "--accept", "--remember", "--customer", "Acme")

    def verdict(file, customer):
        return run_json("check", file, "--customer", customer)["results"][0]["verdict"]

    assert [verdict(path, "ACME"), verdict(path, "Other"), verdict(other, "Acme")] == [
        "pass",
        "review",
        "review",
    ]


def test_a_mapping_is_remembered_for_one_customer(tmp_path, monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    (path := tmp_path / "a.csv").write_text(delimited([[*HEAD, "Xq"], [*ROWS[0], 900]]))
    run("check", path, "--map", "Xq=design pressure [barg]", "--remember", "--customer", "Acme")
    found = [
        run_json("check", path, "--customer", name)["results"][0] for name in ("ACME", "Other")
    ]
    assert [each["verdict"] for each in found] == ["fail", "review"]


def test_all_problems_are_told_in_one_run_and_each_once(tmp_path):
    head = [*HEAD[:8], "pressure", *HEAD[9:]]
    rows = [[f"TW-{n}", "Unobtainium", *ROWS[0][2:]] for n in range(30)]
    (path := tmp_path / "a.csv").write_text(delimited([head, *rows]))
    done = run("check", path)
    assert len(done.stderr.splitlines()) == 2 and done.stdout.count("has no unit") == 1
    assert "29 more tags. Give it with --map 'pressure=pressure [barg]'" in done.stderr
    assert "Unobtainium" in done.stderr


def test_a_note_for_every_tag_is_printed_once():
    printed = run("check", CASES / "plants/us-refinery.csv", "--accept").stdout
    assert printed.count("Flange weld: partial penetration") == 1


def test_known_headings_load_nothing_of_the_guessing(tmp_path):
    (path := tmp_path / "a.csv").write_text(CLEAN)
    code = (
        f"import sys, twtui; twtui.check_file({str(path)!r}); "
        "from twtui.taglist.lexicon.terms import dictionary; "
        "print(dictionary.cache_info().currsize, 'scipy.optimize' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["0", "False"]
