"""The targets for error and response hold in every reading of a tag, as the other checks do."""

import io

import pytest

from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.read import load, read_tag_list

HOT_AIR = {
    "tag": "TW-1", "fluid": "air", "temperature [C]": "400", "pressure": "1 barg",
    "velocity": "3 m/s", "pipe": "8 in sch 40", "material": "316", "connection": "3/4 NPT",
    "insulation": "100 mm",
}  # fmt: skip
WELL = HOT_AIR | {
    "length": "110 mm", "root_diameter": "20 mm", "tip_diameter": "16 mm", "bore": "6.6 mm",
    "tip_thickness": "5 mm",
}  # fmt: skip
COOL, WARM = {"temperature [C]": "50"}, {"temperature [C]": "95"}
# The number in brackets is a doubt.
DOUBTED = {"temperature [C]": "50 (95)"}


def entry_of(cells, task="check"):
    """The entry of a sheet of one tag, from its cell under each heading."""
    sheet = io.BytesIO("\n".join(map(",".join, (cells, cells.values()))).encode())
    return read_tag_list(load(sheet), task).confirmed("user").entries[0]


def result_of(cells, task="check"):
    return solve([entry_of(cells, task)], Context(starter_reference()).for_customer(""))[0]


def error_of(result):
    return abs(result.governing.values["temperature_error"])


def test_a_target_that_is_missed_under_a_doubt_earns_review():
    as_read, doubted = error_of(result_of(WELL | COOL)), error_of(result_of(WELL | WARM))
    assert as_read < 0.8 * doubted
    assert result_of(WELL | DOUBTED | {"max_error": f"{1.05 * doubted} K"}).verdict == "pass"
    between = result_of(WELL | DOUBTED | {"max_error": f"{(as_read + doubted) / 2} K"})
    assert between.verdict == "review"
    assert [reason.code for reason in between.reasons] == ["doubt_bracketed"]
    assert between.max_velocity_passing is None


def test_a_design_meets_its_target_under_a_doubt():
    usual = result_of(HOT_AIR | WARM, "design")
    target = {"max_error": f"{0.9 * error_of(usual)} K"}
    assert result_of(HOT_AIR | COOL | target, "design").well == usual.well
    aimed = result_of(HOT_AIR | DOUBTED | target, "design")
    assert aimed.verdict == "pass" and aimed.well != usual.well


@pytest.mark.parametrize(
    ("second", "max_error", "verdict"),
    [("0 mm", "20 K", "review"), ("100 mm", "20 K", "pass"), ("0 mm", "200 K", "pass")],
)
def test_a_second_insulation_is_tried(second, max_error, verdict):
    # The thermal model gives this well an error of 13 K under 100 mm of wool, and 79 K with none.
    cells = WELL | {"max_error": max_error, "Insulation thickness": second}
    assert result_of(cells).verdict == verdict


def test_a_second_and_tighter_target_is_tried():
    assert result_of(WELL | {"max_error": "20 K", "Max error": "5 K"}).verdict == "review"


def test_with_no_target_a_second_insulation_costs_no_line():
    assert result_of(WELL | {"Insulation thickness": "0 mm"}).notes == result_of(WELL).notes


# This well reads 13 K low, and takes some minutes to respond.
@pytest.mark.parametrize(
    ("heading", "missed", "met"),
    [
        ("Max. permissible meas. error [K]", "0.5", "50"),
        ("Max. allowable error [K]", "2", "50"),
        ("Max. measurement error (°F)", "±20", "±90"),
        ("Required accuracy", "±1 °C", "±50 °C"),
        ("Zul. Messfehler [K]", "1", "50"),
        ("Erreur admissible [°C]", "1", "50"),
        ("Required response time [s]", "15", "3000"),
        ("Required response time t63 [s]", "15", "3000"),
        ("Response time t90 [s]", "< 400", "< 4000"),
        ("Geforderte Ansprechzeit [min]", "1", "50"),
        ("Tiempo de respuesta máx. (s)", "15", "3000"),
        ("Speed of response reqd (63%) [s]", "10", "3000"),
        ("Rapidité exigée", "< 1 min", "< 50 min"),
        ("Response time [s]", "15", "3000"),
        ("Loop needs reading within [± °C]", "2", "50"),
        ("Bemerkung", "Messung muss einem Sprung in 8 s folgen", "Muss in 3000 s folgen"),
        ("Bemerkung", "Anzeige darf nicht mehr als 2 K daneben liegen", "2019 erneuert"),
        ("Notes", "la mesure doit réagir en moins de 15 secondes", "réagir en 3000 secondes"),
        ("Notes", "justesse exigée: ±1 °C", "écart de mesure toléré 50 °C"),
        ("Remarks", "Class 300 and a response in 30 s", "Class 300 and a response in 3000 s"),
        ("Bemerkung", "Schutzrohr muss in 8 s folgen", "Schutzrohr muss in 3000 s folgen"),
        ("Remarks", "Response time shall not exceed 30 s", "Response time shall not exceed 3000 s"),
        ("Remarks", "Measuring error max 2 K at 400 °C", "Measuring error max 50 K at 400 °C"),
    ],
)
def test_a_target_in_other_words_is_tried(heading, missed, met):
    sensor = {"sensor": "RTD", "sensor_diameter": "6 mm"}
    assert result_of(WELL | sensor | {heading: missed}).verdict in ("review", "fail")
    assert result_of(WELL | sensor | {heading: met}).verdict == "pass"


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Sensor response time max [s]", "5"),
        ("Sonde: temps de réponse [s]", "< 30"),
        ("Remarks", "Zona sísmica 3 según NCh 2369"),
        ("Remarks", "Reactor residence 5 s"),
        ("Transmitter damping [s]", "2"),
        ("Remarks", "Shut-off valve closes within 5 s"),
        ("Remarks", "Superheat must be 5 K"),
        ("Transmitter accuracy required [K]", "0.1"),
        ("Remarks", "Pt100 class A with an error within 0.15 K"),
    ],
)
def test_a_figure_of_the_instrument_or_the_plant_is_no_target(heading, cell):
    assert result_of(WELL | {heading: cell}).verdict == "pass"


def test_a_velocity_is_not_taken_for_seconds():
    (left_over,) = entry_of(WELL | {"PSV lifting (m/s)": "38"}).left_over
    assert [each.field for each in left_over.possibilities] == ["velocity"]


def test_a_velocity_among_flow_rates_is_a_velocity():
    cells = {name: cell for name, cell in WELL.items() if name != "velocity"}
    assert result_of(cells | {"Max flow": "3 m/s"}).governing.values["velocity"] == 3


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Peak temperature, max ± [°C]", "1000"), ("Shut-in over 3000 s [barg]", "900")],
)
def test_a_column_that_may_be_a_target_is_tried_as_all_else_too(heading, cell):
    # 316 is listed to neither that temperature nor that pressure.
    assert result_of(WELL | {heading: cell}).verdict in ("review", "fail")
