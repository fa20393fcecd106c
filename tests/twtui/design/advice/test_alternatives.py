from dataclasses import replace

from tests.twtui.design.briefs import BRIEFS, CONTEXT, designed
from twtui.model.entry import Entry
from twtui.orders.adoption import with_option
from twtui.orders.solve import solve
from twtui.reports.content import ways_out


def test_alternatives_are_the_best_at_what_they_claim():
    result = designed("COOLING-WATER")
    solid = {
        option["kind"]: option for option in result["alternatives"] if option["kind"] != "tube"
    }
    assert solid["cheapest"]["price"] == min(
        result["price"]["unit"], *(option["price"] for option in solid.values())
    )
    assert solid["margin"]["max_velocity"] == max(
        option["max_velocity"] for option in solid.values()
    )
    assert (
        next(o for o in designed("STEAM")["alternatives"] if o["kind"] == "measurement")["well"][
            "bore"
        ]
        == 0.00625
    )


def test_an_alternative_can_be_adopted():
    entry = Entry("design", (BRIEFS["STEAM"],))
    (result,) = solve([entry], CONTEXT)
    for option in result.alternatives:
        (adopted,) = solve([with_option(entry, result, option, CONTEXT.show)], CONTEXT)
        assert (adopted.well.stations, adopted.well.bore, adopted.verdict) == (
            option.well.stations,
            option.well.bore,
            option.verdict,
        )


def test_a_report_describes_each_well_once():
    brief = BRIEFS["STEAM"] | {"root_diameter": "36 mm", "tip_diameter": "22 mm"}
    (result,) = solve([Entry("design", (brief,))], replace(CONTEXT, practice="metric"))
    texts = dict(ways_out(result, CONTEXT.show))["Alternatives"]
    wells = {result.well, *(option.well for option in result.alternatives)}
    assert sum("Ø" in text for text in texts) == len(wells) < len(texts)
    assert any(text.endswith(": the same as Present.") for text in texts)
