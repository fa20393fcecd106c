from tests.twtui.design.briefs import BRIEFS, CONTEXT, designed
from twtui.model.entry import Entry
from twtui.orders.adoption import with_option
from twtui.orders.solve import solve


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
