"""What the pipe, the nozzle and a named tube imply."""

import pytest

from tests.helpers import check


@pytest.mark.parametrize(
    ("site", "agreeing", "doubted"),
    [
        ({"pipe_wall": "10 mm"}, (89.1, 90.9), (88.9, 91.1)),
        # With the wall unknown, the shielding may exceed the nozzle by up to 50 mm.
        ({}, (79.1, 129.9), (78.9, 130.1)),
    ],
)
def test_a_shielded_length_must_agree_with_the_nozzle(site, agreeing, doubted):
    def is_doubted(shielded):
        notes = check(**site, nozzle_height="80 mm", shielded_length=f"{shielded} mm")["notes"]
        return "doubt_shielding" in {note["code"] for note in notes}

    assert not any(map(is_doubted, agreeing)) and all(map(is_doubted, doubted))


def test_a_named_tube_gives_the_sizes():
    """NPS 3/8 schedule 10S is 17.1 × 1.65 mm in ASME B36.19."""
    sizes = dict.fromkeys(("root_diameter", "tip_diameter", "bore"))
    well = check(**sizes, tube="NPS 3/8 sch 10S")["well"]
    assert [well[name] for name in sizes] == pytest.approx([0.0171, 0.0171, 0.0138])
    assert well["construction"] == "fabricated"
