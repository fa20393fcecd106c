import pytest

from tests.helpers import check
from tests.twtui.design.briefs import designed


@pytest.mark.parametrize("name", ["pressure", "temperature"])
def test_the_envelope_is_where_the_well_fails(name):
    well = {"connection": '2" class 150', name: None}
    (asked,) = (each for each in check(**well)["ask"] if each["field"] == name)
    unit = {"pressure": "Pa", "temperature": "K"}[name]
    assert check(**well | {name: f"{asked['limit']} {unit}"})["verdict"] == "pass"
    assert check(**well | {name: f"{asked['limit'] * 1.05} {unit}"})["verdict"] == "fail"


def test_the_most_decisive_question_comes_first():
    assert [each["field"] for each in designed("NOTHING-KNOWN")["ask"]][:2] == ["velocity", "fluid"]
