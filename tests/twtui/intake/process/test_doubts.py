"""When a doubt is raised, and the cases that it is worked out with, by docs/verdicts.md."""

import pytest

from tests.helpers import brief_of, check, values

LISTED = {"fluid": "water", "density": None}


@pytest.mark.parametrize(
    ("name", "unit", "near", "far"),
    [
        ("density", "kg/m3", (0.851, 1.149), (0.849, 1.151)),
        ("viscosity", "Pa s", (0.334, 2.99), (0.333, 3.01)),
        ("modulus", "Pa", (0.851, 1.149), (1.151,)),
        ("allowable_stress", "Pa", (0.851, 1.149), (1.151,)),
    ],
)
def test_the_edges_of_far(name, unit, near, far):
    listed = values(check(**LISTED))[name]

    def doubted(share):
        notes = check(**LISTED | {name: f"{listed * share} {unit}"})["notes"]
        return "doubt_property" in {note["code"] for note in notes}

    assert not any(map(doubted, near)) and all(map(doubted, far))


def doubted(code, **changes):
    doubts = brief_of(**changes).doubts
    return [case for doubt in doubts if doubt.note.code == code for case in doubt.cases]


def test_a_gas_with_one_density_may_have_it_at_either_end():
    cases = doubted("doubt_one_density", density="20 kg/m3", pressure="10/40 bara")
    assert sorted(case.state.density for case in cases) == pytest.approx([5, 20, 20, 80])


@pytest.mark.parametrize("rest", [{"density": "900 kg/m3"}, {"density": "10/40 kg/m3"}])
def test_a_liquid_and_a_density_for_each_end_are_not_scaled(rest):
    assert not doubted("doubt_one_density", pressure="10/40 bara", **rest)


def test_a_corner_keeps_the_phase_that_both_ends_have():
    """Propane boils at 8.4 bara at 20 °C, and at 17.1 bara at 50 °C."""

    def phases(pressures):
        ends = {"temperature": "20/50 C", "pressure": pressures}
        cases = doubted("doubt_crossed", fluid="propane", density=None, **ends)
        return {case.state.phase for case in cases}

    assert (phases("10/20 bara"), phases("7/15 bara")) == ({"liquid"}, {"gas"})
    ends = {"fluid": "propane", "density": None, "temperature": "20/50 C", "pressure": "10/15 bara"}
    mixed = {(round(c.temperature), c.state.phase) for c in doubted("doubt_crossed", **ends)}
    assert mixed == {(293, "liquid"), (323, "gas")}


@pytest.mark.parametrize(
    ("name", "texts", "harshest"),
    [
        ("design_pressure", ("12 barg", "30 barg"), 30e5),
        ("min_temperature", ("270 K", "250 K"), 250),
    ],
)
def test_a_case_that_lacks_a_design_value_is_tried_with_the_harshest(name, texts, harshest):
    (case,) = doubted("doubt_lost_design", cases=[{}, *({name: text} for text in texts)])
    assert getattr(case, name) == harshest


@pytest.mark.parametrize(("share", "count"), [(0.99, 1), (0.997, 0), (1.003, 0), (2, 1)])
def test_a_later_case_is_tried_with_the_density_scaled_as_the_first_ones(share, count):
    first, second = (values(check(**LISTED, temperature=t))["density"] for t in ("80 C", "20 C"))
    rows = [{"density": f"{first * share} kg/m3"}, {"temperature": "20 C"}]
    found = [case.state.density for case in doubted("doubt_lost_property", **LISTED, cases=rows)]
    assert found == pytest.approx([second * share] * count)


def test_nothing_is_scaled_from_a_case_that_the_tables_do_not_cover():
    rows = [{"temperature": "300 C", "density": "750 kg/m3"}, {}]
    assert not doubted("doubt_lost_property", fluid="seawater", density=None, cases=rows)


def test_a_doubt_names_its_case_only_among_several():
    def named(*rows):
        return [d.note.case for d in brief_of(fluid="water", cases=rows).doubts]

    far = {"density": "1200 kg/m3", "case": "cold"}
    assert (named(far), named(far, {"case": "hot"})) == ([""], ["cold"])
