"""The checks that every method shares, on their limits, and the margins that they show."""

import pytest

from tests.helpers import WELL, check, failed, order_of, said
from twtui.assessment.fit import records_of
from twtui.reference.catalogue import starter_reference


def checks(**changes):
    return {each["name"]: each for each in check(**changes)["cases"][0]["checks"]}


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        ({"shielded_length": "200 mm"}, {"immersion"}),
        ({"material": "A105", "min_temperature": "-29 C"}, set()),
        ({"material": "2205", "design_temperature": "316 C", "mounting": "weld-in"}, set()),
    ],
)
def test_on_the_limit_a_rating_holds_and_a_fit_does_not(changes, failing):
    assert failed(check(**changes)) == failing


def test_a_margin_is_the_share_of_the_limit_that_is_left():
    # B16.5 at 200 °C, class 300: 35.7 bar in group 2.2.
    found = checks(connection='2" class 300', temperature="200 C", shielded_length="50 mm")
    assert found["flange_rating"]["margin"] == pytest.approx(1 - 10 / 35.7)
    assert found["immersion"]["margin"] == pytest.approx(1 - 50 / 200)
    assert checks(material="A105")["min_temperature"]["margin"] == pytest.approx(
        1 - 244.15 / 353.15
    )
    assert checks(pressure="0.5 bara")["flange_rating"]["margin"] == 1


def test_what_was_not_given_is_not_checked():
    assert not {"immersion", "corrosion", "far_wall", "nozzle_entry"} & checks().keys()


def test_a_flange_says_what_its_rating_rests_on():
    hot = check(connection='2" class 150', design_temperature="600 C")
    assert "not rated above 538 °C" in said(hot)
    unnamed, named = (said(check(pressure="500 barg", connection=c)) for c in (None, '2" 300#'))
    assert "highest class" in unnamed and "highest class" not in named


def test_a_well_rests_on_its_flange_its_rating_and_both_metals():
    well = (
        order_of(WELL | {"connection": '2" class 300', "flange_material": "A105"}).results[0].well
    )
    tables = sorted(table for table, _ in records_of(well, starter_reference()))
    assert tables == ["flanges", "materials", "materials", "ratings"]
