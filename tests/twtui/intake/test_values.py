"""Values at the edge of what a field takes."""

import pytest

from tests.helpers import check
from twtui import InputError

STEAM = {"fluid": "steam", "density": None, "temperature": "184 degC"}
BEAM = {"method": "beam"}


@pytest.mark.parametrize(
    ("rest", "name", "taken", "refused"),
    [
        ({}, "quantity", ["1", "1000000"], ["0", "1.5", "1000001"]),
        ({}, "environment_factor", ["1", "0.01"], ["0", "1.01"]),
        (STEAM, "quality", ["0.5", "1", "50", "100", "51 %"], ["1.01", "49", "101", "0.9 kg"]),
        (
            BEAM,
            "profile",
            ["0 mm: 25 mm; 200 mm: 19 mm", "0 mm: 25 mm; 9 mm: 25 mm; 9 mm: 19 mm; 200 mm: 19 mm"],
            [
                "0 mm: 25 mm",
                "0 mm: 25 mm; 200 mm",
                "5 mm: 25 mm; 200 mm: 19 mm",
                "0 mm: 25 mm; 0 mm: 19 mm",
                "0 mm: 25 mm; 90 mm: 22 mm; 80 mm: 22 mm; 200 mm: 19 mm",
            ],
        ),
    ],
)
def test_the_edges(rest, name, taken, refused):
    for text in taken:
        assert check(**rest | {name: text})["error"] is None
    for text in refused:
        with pytest.raises(InputError, match=name):
            check(**rest | {name: text})
