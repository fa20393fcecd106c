"""The alloy that a design takes. The expected alloys follow from the starter services table."""

import pytest

from tests.helpers import codes, entry_of, notes
from tests.twtui.assessment.corrosion.pairs import BRIEF, OXYGEN, design
from twtui.assessment.corrosion.suitability import Suitability
from twtui.design.search.alloy import Alloys
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reference.records.general import Material
from twtui.reference.records.service import FluidService

STARTER = starter_reference()
GAS = {"fluid": "natural gas", "density": None, "pressure": "50 barg"}


def chosen(reference=STARTER, practice="metric", **changes):
    entry = Entry("design", ({name: text for name, text in (BRIEF | changes).items() if text},))
    context = Context(reference, practice=practice)
    return Alloys(read_brief(entry, context), context).choice.material.name


def edited(table, key, **cells):
    tables = {name: dict(records) for name, records in STARTER.tables.items()}
    tables[table][key] = type(tables[table][key]).from_cells(tables[table][key].cells() | cells)
    return Reference(tables, "")


@pytest.mark.parametrize(
    ("changes", "alloy"),
    [
        ({"fluid": "diesel"}, "316"),
        ({"fluid": "diesel", "pipe_material": "304L"}, "304L"),
        ({"fluid": "diesel", "pipe_material": "A106 B"}, "316"),
        ({"fluid": "diesel", "pipe_material": "2507", "min_temperature": "-90 degC"}, "Alloy 825"),
        ({"fluid": "produced water"}, "2507"),
        ({"fluid": "produced water", "design_temperature": "60 degC"}, "Alloy 625"),
        ({"fluid": "brine", "pipe_material": "316L"}, "2507"),
        ({"fluid": "brine", "pipe_material": "C-276"}, "C-276"),
        ({"fluid": "brine with H2S"}, "Alloy 625"),
        ({"fluid": "HCl 3 %", "pipe_material": "316L"}, "C-276"),
        ({"fluid": "NaOH 50 %", "temperature": "250 degC"}, "Alloy 600"),
        ({"fluid": "nitric acid 60 %"}, "304L"),
        ({"fluid": "dry chlorine", "pipe_material": "Titanium Gr 2"}, "C-276"),
        (GAS | {"h2s": "1 %"}, "316"),
        (GAS | {"h2s": "3 %"}, "Alloy 825"),
        (GAS | {"h2s": "1 %", "design_temperature": "61 degC"}, "Alloy 825"),
        (GAS | {"special_service": "sour", "pipe_material": "316L"}, "Alloy 825"),
        (OXYGEN, "Alloy 400"),
        (OXYGEN | {"pipe_material": "316L", "velocity": "8 m/s"}, "316L"),
        (OXYGEN | {"pipe_material": "316L", "velocity": "10 m/s"}, "Alloy 400"),
        (OXYGEN | {"pipe_material": "316L", "velocity": None}, "Alloy 400"),
    ],
)
@pytest.mark.parametrize("practice", ["metric", "minimal"])
def test_the_alloy_follows_the_pipe_and_the_service(changes, alloy, practice):
    assert chosen(practice=practice, **changes) == alloy


def test_no_service_pipe_or_temperature_leads_to_an_unsuitable_alloy():
    context = Context(STARTER, practice="metric")
    for service in STARTER.all(FluidService).values():
        for celsius in (20, 130, 450):
            for pipe in ("", "A105", "316L", "Alloy 400"):
                texts = {"service": service.name, "temperature": f"{celsius} degC"}
                entry = entry_of(**texts, pipe_material=pipe, mounting="weld-in", material="")
                alloys = Alloys(read_brief(entry, context), context)
                assert alloys.exposures.known, service.name
                assert alloys.suitability(alloys.choice.material) < Suitability.UNSUITABLE, texts


def test_a_site_keeps_its_own_list_for_mild_services_only():
    site = edited("rules", "preferred_materials", value="321; Alloy 625")
    fluids = ("diesel", "Liquor R-7", "brine", "NaOH 50 %")
    assert [chosen(site, fluid=each) for each in fluids] == ["321", "321", "Alloy 625", "316L"]


def test_a_sites_edits_to_either_table_steer_the_design():
    assert chosen(edited("services", "oils", usual="321"), fluid="diesel") == "321"
    site = edited("compatibility", "caustic", fluids="water", above="", advice="Use Alloy 825.")
    assert chosen(site, fluid="water") == "Alloy 825"


def test_a_sites_own_alloy_is_of_the_family_of_its_flange_group():
    own = Material.from_cells(STARTER.material("316").cells() | {"name": "316LN", "aliases": ""})
    site = Reference(STARTER.tables | {"materials": STARTER.all(Material) | {"316LN": own}}, "")
    pipes = {"pipe_material": "316LN"}
    assert [chosen(site, fluid=each, **pipes) for each in ("diesel", "HCl 3 %")] == [
        "316LN",
        "C-276",
    ]


def test_an_unknown_service_is_the_first_question_and_under_minimal_only_a_warning():
    metric, minimal = (design(practice=each, fluid="Liquor R-7") for each in ("metric", "minimal"))
    assert (metric["well"]["material"], codes(metric)) == ("316", {"alloy_unfounded"})
    assert metric["ask"][0]["text"].startswith("What is the pipe made of")
    assert minimal["verdict"] == "pass" and "alloy_unchecked" in notes(minimal)


def test_a_well_that_cannot_be_of_the_pipes_steel_is_flanged_and_not_welded_in():
    line = {"fluid": "diesel", "pressure": "180 barg", "pipe_material": "A106 B"}
    wells = (design(**line, min_temperature=each)["well"] for each in ("0 degC", "-80 degC"))
    found = [(well["material"], well["mounting"]) for well in wells]
    assert found == [("A105", "weld-in"), ("316", "flanged")]


def test_the_transcript_says_why():
    steps = design(fluid="NaOH 50 %", temperature="130 degC", pipe_material="316L")["steps"]
    assert [each["text"] for each in steps[:2]] == [
        "Not the pipe's 316L: in caustic (50 %) at 130 °C, hot caustic cracks it under stress "
        "from about 115 °C.",
        "Alloy 400, the first usual alloy for caustic (50 %) at 130 °C.",
    ]


def test_where_no_alloy_is_usual_the_review_names_what_is():
    result = design(fluid="HCl 20 %", temperature="80 degC")
    assert result["verdict"] == "review" and "tantalum" in result["reasons"][0]


def test_above_every_alloy_a_ceramic_tube_is_named():
    result = design(fluid="flue gas", density="0.3 kg/m3", pressure="0 barg", temperature="1200 C")
    assert "ceramic" in result["reasons"][0] and "corrosion_unjudged" in notes(result)


def test_a_saved_design_keeps_its_alloy_and_loses_its_pass():
    well = {"root_diameter": "25 mm", "tip_diameter": "19 mm", "bore": "6.6 mm", "material": "316"}
    well |= {"length": "150 mm", "tip_thickness": "5 mm", "mounting": "flanged"}
    entry = Entry("design", (BRIEF | {"fluid": "HCl 3 %"},), adopted=well)
    (result,) = solve([entry], Context(STARTER, practice="metric"))
    assert (result.well.material, result.verdict) == ("316", "review")
    assert (result.steps[0].rule, result.reasons[0].code) == ("material_kept", "unsuitable_alloy")
