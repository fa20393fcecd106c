import pytest

from tests.helpers import check, failed, said, values
from twtui.model.methods import METHOD_TITLES


@pytest.mark.parametrize(
    "changes",
    [
        {"construction": "fabricated"},
        {"bore": "13.1 mm"},
        {"tip_thickness": "2.9 mm"},
        {"length": "60 mm"},
        {"root_diameter": "34 mm"},
        {"step_length": "80 mm"},
        {"material": "Titanium Gr 2", "mounting": "threaded"},
        {"material": "310S", "connection": '2" class 300'},
        {"connection": "JIS 10K 40A"},
        {"connection": '2" flange'},
        {"material": "316/316L", "temperature": "560 C"},
        {"material": None},
        {"tip_thickness": None},
        {"velocity": None},
        {"pressure": None},
        {"temperature": None},
        {"density": None},
        {"max_error": "1 K"},
        {"root_stiffness": "5 kN m/rad"},
    ],
    ids=str,
)
def test_review_with_its_reason(changes):
    result = check(**changes)
    assert result["verdict"] == "review" and result["reasons"]


@pytest.mark.parametrize("method", METHOD_TITLES)
@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"temperature": "900 C"}, "max_temperature"),
        ({"material": "A105", "min_temperature": "-40 C"}, "min_temperature"),
        ({"connection": '2" class 150', "design_pressure": "25 barg"}, "flange_rating"),
        (
            {"connection": '2" class 150', "design_temperature": "600 C", "pressure": "0 barg"},
            "flange_rating",
        ),
        ({"connection": "3/4 NPT", "mounting": None}, "root_fit"),
        ({"nozzle_bore": "25 mm"}, "nozzle_entry"),
        ({"nozzle_height": "195 mm", "pipe": "NPS 6 sch 40"}, "immersion"),
        ({"nozzle_height": "50 mm", "pipe": "NPS 4 sch 40"}, "far_wall"),
        ({"tip_thickness": "0.5 mm", "design_pressure": "100 barg"}, "tip_pressure"),
        ({"corrosion_allowance": "5 mm"}, "corrosion"),
    ],
)
def test_checks_that_every_method_makes(method, changes, name):
    result = check(method=method, **changes)
    assert result["verdict"] == "fail" and name in failed(result)
    assert values(result)["max_velocity"] == 0


def test_class_900_is_in_proportion_to_class_2500():
    result = check(connection='2" class 900', temperature="30 C")
    limit = next(
        each["limit"] for each in result["cases"][0]["checks"] if each["name"] == "flange_rating"
    )
    assert limit == pytest.approx(414.3e5 * 900 / 2500)  # group 2.2 in ratings.csv


def test_corrosion_is_at_least_as_bad_as_the_well_corroded_all_over():
    allowed = values(check(corrosion_allowance="1 mm"))
    corroded = values(check(root_diameter="23 mm", tip_diameter="17 mm", tip_thickness="4 mm"))
    assert allowed["frequency_ratio"] == pytest.approx(corroded["frequency_ratio"])
    assert allowed["max_velocity"] <= corroded["max_velocity"] * 1.0001


def test_the_worst_case_governs():
    result = check(cases=[{"case": "normal"}, {"case": "blow", "velocity": "30 m/s"}])
    assert (result["verdict"], result["governing_case"]) == ("fail", "blow")
    assert [case["verdict"] for case in result["cases"]] == ["pass", "fail"]


def test_other_methods_warn_when_the_standard_would_fail():
    result = check(method="ptc1974", length="300 mm", velocity="8.5 m/s")
    assert result["verdict"] == "pass" and "would fail" in said(result)


def test_material_advice_never_decides():
    result = check(fluid="seawater", density=None)
    assert (
        result["verdict"] == "pass"
        and "Chlorides" in said(result)
        and "model-written" in said(result)
    )
