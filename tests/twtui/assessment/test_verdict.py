import pytest

from tests.helpers import WELL, check, entry_of, failed, order_of, said, values
from twtui.assessment.verdict import with_notes
from twtui.intake.context import Context
from twtui.model.glossary import CHECKS
from twtui.model.methods import METHOD_TITLES
from twtui.model.notes import note
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference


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


def test_reasons_start_with_the_governing_case_and_its_worst_check():
    result = check(cases=[{"case": "a", "velocity": "30 m/s"}, {"case": "b", "velocity": "40 m/s"}])
    failures = [each for each in result["notes"] if each["code"] == "check_fails"]
    assert result["governing_case"] == failures[0]["case"] != failures[-1]["case"]
    (case,) = (each for each in result["cases"] if each["case"] == result["governing_case"])
    worst = min(case["checks"], key=lambda each: each["margin"])
    assert result["governing_check"] == worst["name"]
    assert CHECKS[worst["name"]].label.lower() in result["reasons"][0].lower()
    assert {each["case"] for each in check(velocity="30 m/s")["notes"]} == {None}


@pytest.mark.parametrize(
    ("changes", "governing"),
    [
        ({"nozzle_bore": "25.1 mm", "velocity": "8 m/s", "weld": "none"}, "frequency"),
        ({"nozzle_bore": "10 mm", "velocity": "14 m/s", "weld": "none"}, "nozzle_entry"),
        ({"connection": '2" class 150', "pressure": "16 barg"}, "flange_rating"),
        # Past the end of its table the flange has no rating at all, which is worse than any ratio.
        (
            {"connection": '2" class 150', "design_temperature": "600 C", "velocity": "20 m/s"},
            "flange_rating",
        ),
    ],
)
def test_a_fit_governs_only_by_failing(changes, governing):
    assert check(**changes)["governing_check"] == governing


def test_one_case_that_fails_as_measured_fails_the_tag():
    flows = [{"velocity": "1 m/s"}, {"velocity": "9 m/s"}]
    result = check(measured_frequency="200 Hz", cases=flows)
    assert [case["verdict"] for case in result["cases"]] == ["pass", "pass", "pass", "fail"]


def test_a_doubt_never_turns_a_failure_into_review():
    reviewed = with_notes(
        order_of(WELL | {"velocity": "30 m/s"}).results[0], [note("assumed_pressure")]
    )
    assert reviewed.verdict == "fail"


def test_a_note_names_its_case_unless_it_holds_in_all():
    def cases_named(*speeds, **rest):
        found = check(**rest, cases=[{"case": v, "velocity": f"{v} m/s"} for v in speeds])["notes"]
        return {each["case"] for each in found if each["code"] == "slow_flow"}

    assert (cases_named("0.3", "0.5"), cases_named("0.3", "3")) == ({None}, {"0.3"})


def test_past_a_materials_curves_only_what_can_be_worked_out_is_shown():
    found = check(temperature="900 C", nozzle_bore="40 mm")["cases"][0]["checks"]
    names = [each["name"] for each in found]
    assert "shank_pressure" not in names and len(names) == len(set(names))
    assert all(None not in (each["value"], each["limit"]) for each in found)


def test_a_result_names_the_source_of_each_record():
    source = starter_reference().material("316").source
    assert f"Material 316: {source}" in check()["sources"]


def test_an_existing_well_is_held_to_a_practice_only_when_asked():
    def breaks(asked):
        context = Context(starter_reference(), practice="metric", asked=asked)
        return "breaks_practice" in {each.code for each in solve([entry_of()], context)[0].notes}

    assert (breaks(asked=True), breaks(asked=False)) == (True, False)
