import pytest

from tests.twtui.design.briefs import BRIEFS, CONTEXT
from twtui.model.entry import Entry
from twtui.orders.adoption import as_built, pinned
from twtui.orders.solve import solve
from twtui.units.display import Display


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize(
    "brief",
    [
        BRIEFS["AIR-TUBE"],
        BRIEFS["MAIN-STEAM"],
        BRIEFS["US-UNITS"],
        BRIEFS["HP-GAS"] | {"connection": "RTJ flange"},
        BRIEFS["STEAM"] | {"connection": "DN 40 PN 63 B2"},
        BRIEFS["STEAM"] | {"connection": 'van stone 2"', "root_fillet": "3 mm"},
        BRIEFS["STEAM"] | {"connection": "R 1"},
        BRIEFS["STEAM"] | {"connection": "M33x2"},
        BRIEFS["STEAM"] | {"connection": '1" SW'},
    ],
    ids=lambda brief: f"{brief['tag']} {brief.get('connection')}",
)
def test_a_well_survives_being_pinned_or_checked(brief, system):
    entry = Entry("design", (brief,))
    (result,) = solve([entry], CONTEXT)
    for keep in (pinned, as_built):
        (again,) = solve([keep(entry, result, Display(system))], CONTEXT)
        assert result.well and (again.well, again.verdict) == (result.well, result.verdict)
