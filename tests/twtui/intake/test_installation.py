"""What the pipe, the nozzle and a named tube imply."""

from operator import contains

import pytest

from tests.helpers import brief_of, check
from twtui.units.display import Display
from twtui.units.wording import worded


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


# Bores from ASME B36.10: NPS 6 has 146.4 mm (XS) and 131.8 (160); NPS 3/4 has 20.96 and 18.88.
@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"pipe": "NPS 6", "pressure": "50 barg"}, ["be XS, with a bore of 146.4 mm"]),
        (
            {"pipe": "NPS 6", "pressure": "5000000.5 Pa"},
            ["be XS, with a bore of 146.4 mm", "be schedule 160, with a bore of 131.8 mm"],
        ),
        ({"pipe": "NPS 6", "pipe_bore": "150 mm"}, []),
        ({"pipe": "NPS 6", "pipe_wall": "9 mm"}, []),
        ({"pipe": "168.3 x 7.1 mm", "pipe_bore": "160 mm"}, ["which has 154.1 mm"]),
        ({"pipe": "20 XS"}, ["DN, with a bore of 18.8"]),
        ({"pipe": "20", "pipe_wall": "9 mm"}, ["DN, with a bore of 20.9"]),
        ({"pipe": "20 XS", "pipe_bore": "482.6 mm"}, []),
    ],
    ids=str,
)
def test_the_other_pipes_that_may_be_meant(changes, said):
    found = [worded(doubt.note, Display()) for doubt in brief_of(**changes).doubts]
    assert len(found) == len(said) and all(map(contains, found, said)), found
