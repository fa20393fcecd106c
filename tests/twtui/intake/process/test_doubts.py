"""When a given property is far enough from the table's to be doubted, by docs/verdicts.md."""

import pytest

from tests.helpers import check, values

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
