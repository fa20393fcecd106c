"""Materials, connections, pipes and fluids as data sheets write them, against their plain names."""

import tomllib
from importlib.resources import files

import pytest

from twtui.model.errors import InputError
from twtui.model.text import is_pending, is_unknown
from twtui.reference.catalogue import starter_reference
from twtui.reference.connection_names import read_connection
from twtui.reference.records.general import Material
from twtui.reference.sizes import read_pipe, read_schedule

REFERENCE = starter_reference()


def pairs(table):
    return [(text, plain) for plain, texts in table.items() for text in texts.split("|")]


MATERIALS = {
    "316L": "Inox 316L|316L (1.4435)|Acero inoxidable AISI 316L|Z2 CND 17-12|316/316L (1.4404)",
    "316": "RVS 316|316/316L NORSOK|316 NACE MR0175",
    "316Ti": "X6CrNiMoTi17-12-2|1,4571|1.4571 / 316Ti",
    "16Mo3": "1.5415 (16Mo3)",
    "2205": "22Cr Duplex (UNS S31803)",
    "2507": "25Cr Duplex (UNS S32750)|25Cr Duplex",
    "F55": "Super duplex S32760",
    "254 SMO": "6Mo (UNS S31254)",
    "A105": "Acier au carbone|Aço carbono|Carbon steel A105",
    None: "Aço inox|316L N|304/316|Duplex 316|Duplex 2304|Inox A105|Titanium Gr 5|A182 F11 Cl.1",
}
CONNECTIONS = {
    '1-1/2" class 300': '1.5" 300# RF 125 AARH|Brida 1 1/2" 300 lbs|1.1/2" ANSI 300|1"1/2 S.300',
    '2" class 900': '2" flange RTJ CL900|2" class 900/1500|2" 1500#/900#|2" (DN50) 900# RJ',
    "DN 25 PN 10": "DN 25 PN 10/16/25/40|DN25 PN10-40",
    "DN 25 PN 40": "Flansch DN 25 PN 40 Form B1 EN 1092-1|Bride DN25 PN40 B1",
    "3/4 BSP": '3/4 BSPF|G 3/4 B|3/4" GAS|Gewinde G3/4 A ISO 228',
    "3/4 NPT": '3/4" NPT-M|Rosca 3/4" NPT|Ø 3/4" NPT macho',
    "26 mm socket": "zum Einschweißen Ø26 h7|à souder Ø 26 mm",
}
PIPES = {
    "NPS 6 STD": '6" (DN150) sch STD',
    "DN 150": 'DN150 / 6"',
    "NPS 12 sch 40": "12 pulg. céd. 40",
    "NPS 8 sch 40": '8" sch 40/STD|8" sch 40 (STD)|8" / Sch 40',
    "168.3 x 7.1 mm": "DN150 (168.3 x 7.1)|168,3x7,1|Ø168.3×7.1|Rohr 168,3 x 7,1 (DN 150)",
}
FLUIDS = {
    "water": "feed water|acqua alimento|Eau de refroidissement|koelwater|Steam condensate",
    "steam": "vapeur surchauffée|vapor sobrecalentado|Vapor de alta presión|stoom|Vapeur d'eau",
    "air": "ar comprimido|aire de instrumentos",
    "natural gas": "gás natural|gaz naturel",
    "ammonia": "vapeur d'ammoniac",
    None: "Vapour|Vapeurs de procédé|Eau glycolée|eau/vapeur|Wasser/Dampf|Gas/condensate",
}


@pytest.mark.parametrize(("text", "name"), pairs(MATERIALS))
def test_materials(text, name):
    found = REFERENCE.find_material(text)
    assert (found and found[0].name) == name


def test_a_dual_grade_keeps_the_name_that_earns_its_caution():
    material, name = REFERENCE.find_material("Inox 316 (1.4404/1.4401)")
    assert name in material.review_names


def test_the_word_list_names_only_listed_materials():
    words = tomllib.loads(files("twtui.reference").joinpath("grades.toml").read_text("utf-8"))
    grades = {grade for family in words["families"] for grade in family["grades"]}
    assert grades <= REFERENCE.all(Material).keys()
    assert all(REFERENCE.find_material(name) for name in words["names"])


@pytest.mark.parametrize(("text", "name"), pairs(CONNECTIONS))
def test_connections(text, name):
    assert read_connection(text).connection.name == name


@pytest.mark.parametrize("text", ['DN50 (3") PN40', '1" NPT x 1/2" NPT', '2" 300# RF 316L'])
def test_a_connection_with_something_left_over_is_kept_as_written(text):
    assert read_connection(text).connection.unlisted


@pytest.mark.parametrize(("text", "plain"), pairs(PIPES))
def test_pipes(text, plain):
    assert read_pipe(text) == read_pipe(plain)


@pytest.mark.parametrize("text", ['8" XXS', "NPS 8 XXS", "8XXS", "DN200 x XXS", '8" XX-strong'])
def test_double_extra_strong_is_not_extra_strong(text):
    assert read_pipe(text).wall == pytest.approx(0.02223, abs=2e-5)  # ASME B36.10


@pytest.mark.parametrize(
    "text", ['12" sch 40/STD', "DN200 (168.3 x 7.1)", '6" sch 80 (7.11 mm)', 'DN150 (8")']
)
def test_a_pipe_whose_statements_differ_is_refused(text):
    with pytest.raises(InputError):
        read_pipe(text)


def test_schedules():
    assert [read_schedule(text) for text in ("céd. 80", "Sch 40/STD")] == ["80", "40"]


@pytest.mark.parametrize(("text", "name"), pairs(FLUIDS))
def test_fluids(text, name):
    record = REFERENCE.fluid_name(text).record
    assert (record and record.name) == name


@pytest.mark.parametrize(
    ("text", "unknown", "pending"),
    [
        *((text, True, False) for text in ("s.o.", "n.v.t.", "N/D", "entfällt")),
        *((text, True, True) for text in ("à confirmer", "por el proveedor", "da definire")),
        *((text, False, False) for text in ("ND", "offen", "à confirmer 12")),
    ],
)
def test_unknown_and_pending(text, unknown, pending):
    assert (is_unknown(text), is_pending(text)) == (unknown, pending)
