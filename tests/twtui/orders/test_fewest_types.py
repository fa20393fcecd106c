from itertools import product

import pytest

from tests.helpers import WELL, said
from tests.published import CASES
from tests.twtui.design.expert.test_practice_rules import plant
from twtui import design_file
from twtui.design.price import price
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.well import STANDINGS
from twtui.orders.adoption import with_well
from twtui.orders.fewest_types import fewest_types, sound_wells
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.read import load, read_tag_list

CONTEXT = Context(starter_reference(), practice="metric")
ENTRIES = read_tag_list(load(CASES / "plant.csv"), "design").entries


def shanks(results):
    sizes = ("root_diameter", "tip_diameter", "bore", "length")
    return {tuple(each["well"][name] for name in sizes) for each in results}


@pytest.mark.parametrize(("practice", "most"), [("metric", 12), ("inch", 15)])
def test_the_plant_needs_far_fewer_shanks_and_keeps_every_rule(practice, most):
    after = design_file(CASES / "plant.csv", practice=practice, fewest_types=True)
    assert len(shanks(after)) <= most < len(shanks(plant(practice)))
    for old, new in zip(plant(practice), after, strict=True):
        assert new["verdict"] == old["verdict"]
        assert STANDINGS.index(new["well"]["standing"]) <= STANDINGS.index(old["well"]["standing"])
        assert all(f"rule {n}" in said(old) for n in "1234" if f"rule {n}" in said(new))


@pytest.mark.parametrize("tags", [(0, 3, 5, 7), (4, 13, 22, 24, 37), (9, 21, 43, 52)])
def test_against_brute_force(tags):
    entries = [ENTRIES[n] for n in tags]
    results = solve(entries, CONTEXT)
    choices = [
        [
            (kind, price(well, 1, CONTEXT).total)
            for kind, well in sound_wells(*pair, CONTEXT).items()
        ]
        for pair in zip(entries, results, strict=True)
    ]
    types, cost = min(
        (len({kind for kind, _ in pick}), sum(cost for _, cost in pick))
        for pick in product(*choices)
    )
    found = fewest_types(entries, results, CONTEXT)
    assert (found.after.types, found.after.cost, found.proven) == (types, pytest.approx(cost), True)


def test_wells_that_exist_or_cannot_be_designed_stay_as_they_are():
    entries = [Entry("check", (WELL,)), Entry("design", ({"temperature": "2000 C"},)), ENTRIES[0]]
    found = fewest_types(entries, solve(entries, CONTEXT), CONTEXT)
    assert found.entries[:2] == entries[:2] and found.after.types == 2


@pytest.mark.parametrize(
    ("harder", "verdict"), [({"velocity": "9 m/s"}, "fail"), ({"excitation": "{} Hz"}, "review")]
)
def test_a_shared_well_is_refused_where_its_check_gives_a_worse_verdict(
    monkeypatch, harder, verdict
):
    """The search is made to offer a wrong well. The whole check of it must have the last word."""
    water = {"fluid": "water", "temperature": "40 C", "pressure": "6 barg", "velocity": "1 m/s"}
    easy = Entry("design", (water | {"tag": "EASY", "length": "250 mm"},))
    (slender,) = solve([easy], CONTEXT)
    frequency = slender.cases[0].values["natural_frequency"]
    changes = {name: text.format(round(frequency)) for name, text in harder.items()}
    hard = Entry("design", (water | {"tag": "HARD"} | changes,))
    (own,) = solve([hard], CONTEXT)
    (shared,) = solve([with_well(hard, slender.well, own.installation, CONTEXT.show)], CONTEXT)
    assert (own.verdict, shared.verdict) == ("pass", verdict)

    def both(entry, result, *_):
        return {well.shank_type: well for well in (result.well, slender.well)}

    monkeypatch.setattr("twtui.orders.fewest_types.sound_wells", both)
    found = fewest_types([easy, hard], [slender, own], CONTEXT)
    assert (found.entries, found.results, found.after.types) == ([easy, hard], [slender, own], 2)
