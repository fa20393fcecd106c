"""Density from a gravity or a molecular weight. Values are by ρ = PM/ZRT, or of water at 999.0."""

import math

import pytest

from tests.helpers import brief_of, entry_of
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.model.errors import InvalidEntry
from twtui.reference.catalogue import starter_reference

GAS = {
    "fluid": "process gas", "density": None, "molecular_weight": "20.5",
    "temperature": "50 C", "pressure": "60 barg",
}  # fmt: skip
IDEAL = 61.01325e5 * 0.0205 / (8.314463 * 323.15)
OIL = {"fluid": "gas oil", "density": None, "specific_gravity": "0,85", "temperature": "215 C"}
PIPE = {"velocity": None, "pipe_bore": "100 mm"}
AREA = math.pi / 4 * 0.1**2
BOILING = {"density": None, "temperature": "184 C", "pressure": "10 barg"}


def densities(thing):
    return [case.state.density for case in thing.cases]


def doubted(brief, code):
    return [each for doubt in brief.doubts if doubt.note.code == code for each in densities(doubt)]


@pytest.mark.parametrize(
    ("given", "density"),
    [
        (GAS, IDEAL),
        (GAS | {"compressibility": "0.85"}, IDEAL / 0.85),
        (GAS | {"molecular_weight": None, "specific_gravity": "0.65"}, IDEAL * 0.65 * 28.96 / 20.5),
        (GAS | {"molecular_weight": None, "density": "1 kg/Nm3"}, IDEAL * 22.414 / 20.5),
        (GAS | {"fluid": "natural gas"}, IDEAL),
        (GAS | {"density": "50 kg/m3"}, 50),
        (OIL, 849.15),
        (OIL | {"gravity_temperature": "115 C"}, 849.15 * 0.9),
        (OIL | {"specific_gravity": None, "density": "850 kg/Sm3"}, 850 * 0.8),
        (OIL | {"specific_gravity": None, "api_gravity": "35"}, 999 * 141.5 / 166.5),
    ],
)
def test_the_density(given, density):
    assert densities(brief_of(**given)) == pytest.approx([density], rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [IDEAL / 0.7, IDEAL / 1.1]),
        ({"pressure": "10 barg"}, []),
        ({"compressibility": "1"}, []),
    ],
)
def test_an_ideal_gas_is_doubted_above_10_bar(changes, expected):
    assert doubted(brief_of(**GAS | changes), "doubt_compressibility") == pytest.approx(expected)


def test_a_gravity_with_no_temperature_may_be_that_at_15_degrees():
    assert doubted(brief_of(**OIL), "doubt_gravity") == pytest.approx([849.15 * 0.8])
    assert not brief_of(**OIL, gravity_temperature="215 C").doubts


def test_a_given_density_is_doubted_only_beyond_what_the_weight_could_give():
    near, far = (brief_of(**GAS | {"density": f"{each} kg/m3"}) for each in (60, 20))
    assert not near.doubts
    assert doubted(far, "doubt_second_density") == pytest.approx([IDEAL])


@pytest.mark.parametrize(
    ("fluid", "given"),
    [
        ("nitrogen", {"molecular_weight": "28"}),
        ("nitrogen", {"specific_gravity": "0.97"}),
        ("water", {"molecular_weight": "30"}),
        ("water", {"specific_gravity": "1"}),
    ],
)
def test_a_listed_fluid_keeps_its_table(fluid, given):
    plain = {"fluid": fluid, "density": None}
    assert densities(brief_of(**plain, **given)) == densities(brief_of(**plain))


@pytest.mark.parametrize(
    "changes", [{"phase": "liquid"}, {"fluid": "Hydrocarbon"}, {"phase": "Supercritical"}]
)
def test_a_molecular_weight_gives_nothing_but_a_gas(changes):
    with pytest.raises(InvalidEntry, match="molecular weight"):
        brief_of(**GAS | changes)


@pytest.mark.parametrize(
    ("changes", "phases"),
    [
        ({"fluid": "Product"}, ["gas", "liquid"]),
        ({"fluid": "Naphtha"}, ["gas", "liquid"]),
        ({"fluid": "Product", "viscosity": "2 cP"}, ["liquid"]),
        ({"fluid": "Naphtha vapour"}, ["gas"]),
        ({"fluid": "Product", "quality": "0"}, ["liquid"]),
    ],
)
def test_a_gravity_with_no_phase(changes, phases):
    assert [case.state.phase for case in brief_of(**OIL | changes).cases] == phases


@pytest.mark.parametrize(
    ("given", "mass"),
    [
        (GAS | {"flow_rate": "3600 kmol/h"}, 20.5),
        (GAS | {"flow_rate": "22.414 Nm3/s"}, 20.5),
        ({"fluid": "nitrogen", "density": None, "flow_rate": "1 kmol/s"}, 28.0134),
        (OIL | {"flow_rate": "36 Sm3/h", "gravity_temperature": "15 C"}, 8.4915),
    ],
)
def test_molar_and_standard_flows(given, mass):
    (case,) = brief_of(**given | PIPE).cases
    assert case.velocity * case.state.density * AREA == pytest.approx(mass, rel=1e-4)


def test_mlb_is_a_million_too_where_the_line_could_carry_it():
    counts = [len(brief_of(**PIPE, flow_rate=f"{n} Mlb/hr").cases) for n in (0.2, 200)]
    assert counts == [2, 1]


def test_a_later_case_takes_the_weight_and_doubts_the_first_ones_compressibility():
    cases = [GAS | {"compressibility": "0.5"}, {"fluid": "process gas", "pressure": "30 barg"}]
    shared = dict.fromkeys(("density", "temperature", "pressure"))
    brief = read_brief(entry_of(cases, **shared), Context(starter_reference()))
    later = IDEAL * 31.01325 / 61.01325
    assert densities(brief) == pytest.approx([IDEAL / 0.5, later])
    assert max(doubted(brief, "doubt_compressibility")) == pytest.approx(later / 0.5)


@pytest.mark.parametrize(
    ("given", "phases"),
    [
        ({"fluid": "water", "quality": "1"}, {"gas"}),
        ({"fluid": "water", "quality": "0"}, {"liquid"}),
        ({"fluid": "Steam/Condensate"}, {"gas", "liquid"}),
        ({"fluid": "Dampf / Kondensat", "temperature": None}, {"gas", "liquid"}),
        ({"fluid": "Steam/Condensate", "phase": "vapeur"}, {"gas"}),
    ],
)
def test_the_phases_at_the_boiling_point(given, phases):
    assert {case.state.phase for case in brief_of(**BOILING | given).cases} == phases


def test_a_vapour_fraction_cannot_contradict_the_phase():
    with pytest.raises(InvalidEntry, match="vapour fraction of 1 is a gas"):
        brief_of(quality="1", phase="liquid")


def test_doubts_are_tried_together():
    flowing = GAS | {"velocity": None, "flow_rate": "20 t/h", "pipe": '6"'}
    doubts = brief_of(**flowing).doubts
    fastest = {
        joint: max(case.velocity for each in doubts if each.joint == joint for case in each.cases)
        for joint in (False, True)
    }
    assert fastest[True] == pytest.approx(fastest[False] * 1.1)


def test_one_doubt_has_no_joint_one():
    assert [each.joint for each in brief_of(**OIL).doubts] == [False]
