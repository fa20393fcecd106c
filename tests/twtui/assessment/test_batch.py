"""Wells that are worked out together, and in each state of corrosion."""

import pytest

from tests.helpers import WELL, check, entry_of, failed, order_of, values
from twtui.intake.context import Context
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference

THIN = {"root_diameter": "23 mm", "tip_diameter": "17 mm", "tip_thickness": "4 mm"}


def checks(result):
    return {each["name"]: each["value"] for each in result["cases"][0]["checks"]}


def test_a_corroding_well_shows_its_worst_state():
    """At speed the frequency governs, and 1 mm off both radii lowers it most."""
    corroding, thin = (
        check(**each, velocity="9 m/s") for each in ({"corrosion_allowance": "1 mm"}, THIN)
    )
    assert values(corroding)["natural_frequency"] == values(thin)["natural_frequency"]
    for name in ("frequency", "dynamic_stress", "steady_stress"):
        assert checks(corroding)[name] == pytest.approx(checks(thin)[name])


@pytest.mark.parametrize(("allowance", "eaten"), [("6.19 mm", False), ("6.21 mm", True)])
def test_the_wall_is_half_of_what_the_bore_leaves(allowance, eaten):
    result = check(corrosion_allowance=allowance, tip_thickness="10 mm")
    assert ("corrosion" in failed(result)) == eaten


def test_a_tags_result_does_not_depend_on_its_neighbours():
    changes = ({}, {"corrosion_allowance": "1 mm"}, {"measured_frequency": "300 Hz"}, THIN)
    rows = [WELL | each | {"tag": f"TW-{n}"} for n, each in enumerate(changes)]
    for row, result in zip(rows, order_of(*rows).results, strict=True):
        (alone,) = order_of(row).results
        for ours, theirs in zip(result.cases, alone.cases, strict=True):
            assert ours.values == pytest.approx(theirs.values)


def test_an_unlisted_material_has_no_credit_in_fatigue():
    """The weaker class: 20.7 MPa for a weld as welded, by the standard's table."""
    own = {"modulus": "190 GPa", "metal_density": "8000 kg/m3", "allowable_stress": "130 MPa"}
    assert values(check(material="Alloy X9", **own))["fatigue_limit"] == pytest.approx(20.7e6)


@pytest.mark.parametrize(("velocity", "warned"), [("3 m/s", False), ("20 m/s", True)])
def test_an_older_method_says_when_the_standard_would_fail_the_well(velocity, warned):
    result = check(method="ptc1974", velocity=velocity)
    assert not failed(result)
    assert ("standard_fails" in {note["code"] for note in result["notes"]}) == warned


def test_with_no_velocity_the_pressure_is_still_checked_and_vibration_is_not():
    sound, burst = (
        check(velocity=None, mounting="weld-in", pressure=f"{p} barg") for p in (10, 900)
    )
    assert (sound["verdict"], set(checks(sound)) & {"frequency", "shank_pressure"}) == (
        "review",
        {"shank_pressure"},
    )
    assert (burst["verdict"], failed(burst)) == ("fail", {"shank_pressure"})


@pytest.mark.parametrize(("sensor", "doubted"), [(None, True), ("6 mm", False)])
def test_a_stock_shanks_bore_may_be_its_widest_unless_the_sensor_is_known(sensor, doubted):
    sizes = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "tip_thickness"))
    notes = check(**sizes, series="M22-16", sensor_diameter=sensor)["notes"]
    said = [note["text"] for note in notes if note["code"] == "doubt_series"]
    assert ["9.8 mm" in text for text in said] == [True] * doubted


def test_a_check_names_its_worst_state_only_where_the_well_corrodes():
    thinned, whole = (check(corrosion_allowance=c, velocity="30 m/s") for c in ("1 mm", None))
    assert "corroded all over" in thinned["reasons"][0] and "as made" not in whole["reasons"][0]


def test_a_check_of_one_well_is_not_shown_for_its_neighbour():
    plain, _ = order_of(WELL, WELL | {"tag": "TW-2", "step_length": "80 mm"}).results
    (alone,) = order_of(WELL).results
    assert plain.cases[0].values.keys() == alone.cases[0].values.keys()
    assert [c.name for c in plain.cases[0].checks] == [c.name for c in alone.cases[0].checks]


def test_a_free_profile_is_its_own_wells_alone():
    necked = entry_of(profile="0 mm: 25 mm; 40 mm: 9 mm; 200 mm: 19 mm")
    context = Context(starter_reference(), method="beam")
    for entries in ([entry_of(), necked], [necked, entry_of()]):
        for entry, result in zip(entries, solve(entries, context), strict=True):
            assert result.cases == solve([entry], context)[0].cases
