"""What a result says without its verdict changing: each remark, with a tag that does not get it."""

import pytest

from tests.helpers import check, notes
from twtui import InputError

THREADED = {"mounting": "threaded"}

# The remark, a part of its text, a tag that gets it, and the change that takes it away.
REMARKS = [
    (
        "caution",
        "A105",
        {"flange_material": "A105", "temperature": "426 C"},
        {"temperature": "425 C"},
    ),
    ("thread_pressure", "70 bar", THREADED | {"pressure": "70.1 barg"}, {"pressure": "70 barg"}),
    ("assumed_weld", "partial penetration", {}, {"weld": "partial"}),
    ("assumed_weld", "one piece", {"mounting": "lap-joint"}, {"weld": "none"}),
    ("damping_unused", "jsme", {"damping_ratio": "0.005"}, {"method": "jsme"}),
    (
        "worst_corrosion",
        "all over",
        {"corrosion_allowance": "1 mm", "velocity": "9 m/s"},
        {"corrosion_allowance": None},
    ),
]


@pytest.mark.parametrize(("code", "text", "tag", "change"), REMARKS, ids=[r[0] for r in REMARKS])
def test_a_remark_is_made_only_where_it_applies(code, text, tag, change):
    assert text in notes(check(**tag))[code]
    assert code not in notes(check(**tag | change))


def test_a_method_that_cannot_take_a_profile_names_the_one_that_can():
    with pytest.raises(InputError, match="by the beam method"):
        check(profile="0 mm: 25 mm; 200 mm: 19 mm")
