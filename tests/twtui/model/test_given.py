"""A brief's and a case's other columns: a misspelt name is an error, and never Unknown."""

import pickle
from typing import get_type_hints

import pytest

from twtui.model.brief import CaseGiven, TagGiven


@pytest.mark.parametrize("kind", [TagGiven, CaseGiven])
def test_each_attribute_is_a_column_and_starts_unknown(kind):
    names = get_type_hints(kind).keys() - {"columns"}
    assert names <= kind.columns
    assert {getattr(kind(), name) for name in names} == {None}


# Misspelt; a case's column; an attribute of the brief itself.
@pytest.mark.parametrize("name", ["insulatoin", "modulus", "length"])
def test_a_name_that_is_not_held_here_is_an_error(name):
    given = TagGiven({"insulation": 0.05})
    for ask in (given.get, given.__contains__, lambda name: given.changed(**{name: 1.0})):
        with pytest.raises(KeyError, match=name):
            ask(name)
    with pytest.raises(AttributeError):
        getattr(given, name)


def test_zero_is_a_value_and_none_is_unknown():
    bare = TagGiven({"insulation": 0.0, "head_mass": None})
    assert (bare.insulation, bare.get("insulation", 0.05), "insulation" in bare) == (0, 0, True)
    assert (bare.head_mass, bare.get("head_mass", 1.0), "head_mass" in bare) == (None, 1, False)


def test_a_change_gives_a_copy():
    given = CaseGiven({"modulus": 2e11, "service": "brine"})
    assert given.changed(modulus=None) == CaseGiven({"service": "brine"}) != given
    own = CaseGiven({"service": "acid"}).filled_from(given)
    assert (own.service, own.modulus) == ("acid", 2e11)
    with pytest.raises(AttributeError, match="frozen"):
        given.modulus = 1e11
    assert pickle.loads(pickle.dumps(given)) == CaseGiven({"modulus": 2e11, "service": "brine"})
