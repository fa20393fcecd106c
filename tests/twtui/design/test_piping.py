"""A design includes what it stands on. The figures are the practice's, in practices.csv."""

import random
from dataclasses import replace
from functools import cache

import pytest

from tests.helpers import notes
from twtui import design_well
from twtui.design.questions import QUESTIONS
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders.adoption import as_built, pinned, with_option
from twtui.orders.fewest_types import fewest_types
from twtui.orders.provenance import make_order, recalculated, results_now
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.reports.drawing.section import section_of
from twtui.reports.drawing.shop import Shop
from twtui.units.display import Display

METRIC, INCH = (Context(starter_reference(), practice=name) for name in ("metric", "inch"))
WATER = {
    "fluid": "water", "temperature": "80 °C", "pressure": "6 barg", "velocity": "2 m/s",
    "pipe": "NPS 6 sch 40", "sensor": "rtd", "sensor_diameter": "6 mm",
}  # fmt: skip
AIR = {"fluid": "air", "pressure": "0.02 barg", "velocity": "10 m/s", "sensor": "thermocouple"}
# Each with its temperature [°C], pressure [barg] and fastest usual velocity [m/s].
SERVICES = (
    ("water", 80, 6, 3), ("ethanol", 60, 9, 3), ("steam", 250, 9, 35), ("methane", 30, 9, 20),
    ("air", 150, 0.1, 20),
)  # fmt: skip
CONNECTIONS = (
    {}, {}, {"connection": "NPT"}, {"connection": "EN flange"}, {"connection": '2" 600# RTJ'},
    {"mounting": "lap-joint"}, {"mounting": "socket-weld"}, {"mounting": "weld-in"},
    {"mounting": "clamp", "rated_pressure": "10 barg"},
)  # fmt: skip
LINES = (
    *({"pipe": f"NPS {size} sch 40"} for size in (1, 1.5, 2, 3, 4, 6, 8, 12, 24)),
    {"pipe": "NPS 6 sch 40", "installation": "angled"},
    {"pipe": "NPS 4 sch 80", "installation": "elbow"},
    {"duct": "1500 x 900 mm"},
)


def entry(**changes):
    return Entry("design", ({name: text for name, text in (WATER | changes).items() if text},))


def designed(context=METRIC, **changes):
    return solve([entry(**changes)], context)[0]


def wetted(result):
    return result.well.length - result.installation.near_wall


def enquiries(seed, count):
    chance = random.Random(seed)
    for n in range(count):
        fluid, temperature, pressure, fastest = chance.choice(SERVICES)
        process = {"tag": f"T{n}", "fluid": fluid, "temperature": f"{temperature} °C", "pipe": ""}
        process["pressure"] = f"{pressure} barg"
        process["velocity"] = f"{chance.uniform(0.2, 1) * fastest:.2f} m/s"
        process["sensor"] = chance.choice(("rtd", "thermocouple"))
        process["sensing_length"] = chance.choice(("", "", "30 mm"))
        yield entry(**process | chance.choice(CONNECTIONS) | chance.choice(LINES))


@cache
def seeded(context):
    entries = list(enquiries(context.practice, 40))
    return list(zip(entries, solve(entries, context), strict=True))


def on_what_it_states(asked, result, show):
    built = as_built(asked, result, show)
    return built.with_texts({"nozzle_bore": show.exact(result.installation.least_bore, "length")})


@pytest.mark.parametrize("context", [METRIC, INCH], ids=["metric", "inch"])
def test_every_design_passes_and_reaches_the_flow_on_the_nozzle_that_it_states(context):
    designs = seeded(context)
    built = [on_what_it_states(*pair, context.show) for pair in designs]
    bare = [each.with_texts({"shielded_length": "0 mm", "pipe": "", "duct": ""}) for each in built]
    checks = zip(designs, solve(built, context), solve(bare, context), strict=True)
    for (asked, design), again, unshielded in checks:
        assert (design.verdict, again.verdict) == ("pass", "pass"), asked.rows
        assert unshielded.verdict != "fail", asked.rows
        assert again.installation.nozzle_height == design.installation.nozzle_height
        assert again.well.shank_type == design.well.shank_type
        beyond = 0.075 if again.cases[0].phase == "gas" else 0.025
        sensing = 0.03 if asked.text("sensing_length") else 0
        # Only rule 1 can take depth away, and the result then says so.
        is_short = any(each.code == "breaks_practice" for each in design.notes)
        assert wetted(again) >= (0.05 if is_short else sensing + beyond) - 1e-9, asked.rows
        assert design.enquiries[0].field == "nozzle_height"


def test_every_design_holds_at_its_mounted_frequency():
    cases = [case.values for _, result in seeded(METRIC) for case in result.cases]
    mounted = [each for each in cases if each.get("mounted_frequency")]
    assert len(mounted) > 15
    for each in mounted:
        assert each["shedding_frequency"] / each["drag_frequency"] < each["frequency_limit"]


def test_a_design_that_no_well_saves_from_a_slightly_soft_mount_is_review():
    # The only well allowed has a ratio just under 0.4, and the wall takes 3 % of its frequency.
    fixed = {
        "length": "300 mm", "root_diameter": "25 mm", "tip_diameter": "19 mm", "bore": "6.6 mm",
        "pipe": "NPS 12 sch 10", "nozzle_height": "200 mm", "connection": '1-1/2" 150#',
    }  # fmt: skip
    result = designed(velocity="7.2 m/s", **fixed)
    assert (result.verdict, [each.code for each in result.reasons]) == ("review", ["soft_mount"])
    assert 7.0 < result.cases[0].values["max_velocity_passing"] < 7.2
    assert designed(velocity="7 m/s", **fixed).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "mounting"),
    [
        ({"fluid": "nitrogen", "temperature": "20 °C"}, "threaded"),
        ({"fluid": "nitrogen", "temperature": "-190 °C", "phase": "liquid"}, "flanged"),
        ({"fluid": "milk", "density": "1015 kg/m3"}, "weld-in"),
        ({"fluid": "milk", "density": "1015 kg/m3", "rated_pressure": "16 barg"}, "clamp"),
        ({"fluid": "milk", "density": "1015 kg/m3", "nozzle_height": "150 mm"}, "flanged"),
        ({"fluid": "caustic soda 20 %"}, "flanged"),
    ],
)
def test_the_connection_suits_the_service(changes, mounting):
    result = designed(**changes)
    assert (result.verdict, result.well.mounting) == ("pass", mounting)


@pytest.mark.parametrize(
    ("typed", "in_full"),
    [
        ("DN40 PN40 form D groove", "DN 40 PN 40 form D"),
        ("DN 40 PN 40 EN 1092-1 Type C", "DN 40 PN 40 form C"),
        ("Flansch DN40 PN40 mit Nut", "DN 40 PN 40 groove"),
        ('2" 300# tongue', '2" class 300 tongue'),
    ],
)
def test_a_design_keeps_a_facing_that_the_tables_lack(typed, in_full):
    well = designed(connection=typed).well
    assert well.connection.in_full == in_full
    assert designed(connection=in_full).well == well
    head = section_of(well, Shop.of(Display())).head
    assert head.phantom and in_full in head.notes[0] and "raised face" not in head.notes[0]


def test_a_weld_in_body_of_a_given_size_keeps_a_shoulder():
    steam = {"fluid": "steam", "temperature": "510 °C", "pressure": "100 barg"}
    well = designed(velocity="70 m/s", connection="weld-in 38 mm", **steam).well
    assert well.root_diameter <= 0.034


def test_a_tight_fit_in_the_nozzle_is_said():
    nozzle = {"nozzle_height": "150 mm", "root_diameter": "36 mm", "tip_diameter": "25 mm"}
    for bore, is_tight in ("38.1 mm", True), ("49 mm", False):
        codes = [each.code for each in designed(nozzle_bore=bore, **nozzle).notes]
        assert ("tight_in_nozzle" in codes) == is_tight


def test_relaxations_keep_the_practices_bore():
    result = designed(velocity="60 m/s", length="500 mm", pipe="", sensor_diameter="")
    assert result.verdict == "fail"
    assert {each.well.bore for each in result.remedies} == {0.0066}


def test_a_flange_that_is_too_weak_is_offered_a_higher_class_of_its_own_size():
    result = designed(connection='2" 150# RF', pressure="30 barg")
    assert '2" class 300' in [each.well.connection.name for each in result.remedies]


def test_a_duct_may_give_its_plate():
    result = designed(**AIR, pipe="Duct 1800 x 1200 mm, 6 mm plate")
    assert (result.installation.duct_width, result.installation.pipe_bore) == (1.8, 1.2)


def test_a_well_too_deep_to_drill_is_not_said_to_be_solid():
    result = designed(pipe="", velocity="0.1 m/s", min_length="2000 mm")
    assert result.well.construction == "fabricated"
    assert all(each.field != "construction" for each in result.notes if each.code == "chosen")


def test_a_design_that_is_held_to_its_well_keeps_its_place():
    pairs = seeded(METRIC)[:20]
    again = solve([pinned(*pair, METRIC.show) for pair in pairs], METRIC)
    for (_, first), second in zip(pairs, again, strict=True):
        assert (second.well, second.installation) == (first.well, first.installation)
        assert second.verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "stand", "height"),
    [
        ({}, "boss", 0.03),
        ({"fluid": "ethanol"}, "nozzle", 0.15),
        ({"mounting": "socket-weld"}, "boss", 0.03),
        ({"mounting": "weld-in"}, "pipe's wall", 0),
        ({"mounting": "clamp", "rated_pressure": "10 barg"}, "ferrule", 0.03),
        # 200 mm, less 75 mm in the flow and a wall of 7.11 mm, in steps of 5 mm.
        ({"fluid": "ethanol", "max_length": "200 mm"}, "nozzle", 0.115),
        ({"nozzle_height": "200 mm"}, None, 0.2),
    ],
)
def test_what_a_design_stands_on(changes, stand, height):
    site = designed(**changes).installation
    assert (site.stand, site.nozzle_height) == (stand, height)


def test_the_requirement_is_said_and_is_in_the_json():
    result = design_well(practice="metric", **WATER | {"fluid": "ethanol"})
    least = result["well"]["root_diameter"] + 0.002
    assert result["installation"]["least_bore"] == pytest.approx(least)
    said = f"a nozzle 150 mm high, with a bore of at least {least * 1000:g} mm"
    assert said in notes(result)["specified_stand"] and said in result["ask"][0]["text"]


def test_a_saved_design_with_its_flange_on_the_pipe_is_found_out():
    asked, minimal = entry(fluid="ethanol", mounting="flanged"), replace(METRIC, practice="minimal")
    old = make_order(Header("Acme"), [asked], solve([asked], minimal), METRIC)
    assert old.results[0].verdict == "pass" and old.results[0].well.length < 0.15
    today = recalculated(old, METRIC.reference, METRIC.show).results
    for (result,) in (results_now(old, METRIC.reference), today):
        assert result.well.shank_type == old.results[0].well.shank_type
        assert [each.code for each in result.reasons] == ["unusual_height"]


def test_the_consultation_asks_for_rare_things_only_of_those_who_know_the_installation():
    def asked(question, **answers):
        return QUESTIONS[question].fields_for(Entry("design", (answers,)))

    rare = {"duct", "installation", "support_position", "coating", "rated_pressure"}
    assert not rare & {*asked("length"), *asked("connection", connection="2 in 300#")}
    assert rare - set(asked("length", pipe="NPS 6", nozzle_height="150 mm")) == {
        "duct",
        "rated_pressure",
    }
    assert "duct" in asked("length", nozzle_height="150 mm")
    assert "rated_pressure" in asked("connection", connection="2 in Tri-Clamp")


def test_minimal_keeps_the_root_on_the_pipe():
    result = design_well(practice="minimal", **WATER | {"mounting": "flanged"})
    assert result["installation"]["specified"] == [] and "assumed_on_pipe" in notes(result)


@pytest.mark.parametrize(
    ("changes", "placement", "spool"),
    [
        ({"pipe": "NPS 1 sch 80"}, "side", "NPS 4 sch 80"),
        ({"pipe": "NPS 2 sch 40"}, "elbow", None),
        ({"pipe": "NPS 2 sch 40", "installation": "side"}, "side", "NPS 4 sch 40"),
        ({"pipe": "NPS 3 sch 40"}, "elbow", None),
        ({"pipe": "NPS 3 sch 40", "sensor": "thermocouple"}, "side", None),
    ],
)
def test_a_small_line_gets_an_elbow_or_a_spool(changes, placement, spool):
    result = designed(**changes)
    assert (result.installation.placement, result.installation.spool) == (placement, spool)
    assert result.verdict == "pass" and wetted(result) >= 0.039


def test_a_well_in_a_spool_holds_the_lines_own_velocity():
    result = designed(pipe="NPS 1 sch 40")
    # The bores of schedule 40 are 26.64 and 102.26 mm.
    slower = pytest.approx(2 * (26.64 / 102.26) ** 2, rel=1e-3)
    assert [case.values["velocity"] for case in result.cases] == [2, slower]


def test_a_large_duct_keeps_its_depth_before_rule_1():
    result = designed(**AIR | {"pipe": "", "duct": "3000 x 2000 mm", "velocity": "25 m/s"})
    assert result.verdict == "pass" and wetted(result) >= 0.3
    assert result.cases[0].values["frequency_ratio"] > 0.4


def test_lagging_is_what_the_insulation_needs_beyond_the_nozzle():
    insulated = [{"fluid": "ethanol"}, {}, {"fluid": "ethanol", "insulation": "200 mm"}]
    laggings = [designed(**{"insulation": "80 mm"} | each).well.lagging for each in insulated]
    assert laggings == [0, 0.05, 0.05]


def test_a_length_is_no_longer_than_asked_and_can_be_drilled():
    still = {"pipe": "", "velocity": "0.1 m/s"}
    short, deep = (designed(**still, min_length=text).well for text in ("900 mm", "1190 mm"))
    assert (short.length, short.construction) == (0.9, "solid")
    assert (deep.length, deep.construction) == (1.19, "fabricated")


def test_a_thin_stem_gets_the_small_bore_and_an_unknown_one_the_usual():
    bores = [designed(sensor_diameter=stem).well.bore for stem in ("3 mm", "")]
    assert bores == [0.0035, 0.0066]


def test_a_stout_well_for_a_thin_stem_stays_in_scope():
    """The standard wants a bore of at least 0.16 of the tip."""
    steam = {"fluid": "steam", "temperature": "250 °C", "velocity": "30 m/s", "mounting": "flanged"}
    result = designed(**steam, sensor_diameter="3 mm")
    assert (result.verdict, result.well.bore) == ("pass", 0.0066)
    assert result.well.tip_diameter > 0.0035 / 0.16 and wetted(result) >= 0.075


def test_a_design_relies_on_its_collar_only_if_no_well_holds_alone():
    collared = {"nozzle_height": "400 mm", "support_position": "390 mm"}
    slow, fast = (
        designed(**collared, connection='1-1/2" class 300', velocity=text)
        for text in ("1 m/s", "9 m/s")
    )
    assert (slow.verdict, [each.code for each in fast.reasons]) == ("pass", ["holds_if_held"])


def test_a_relaxation_keeps_the_nozzle_that_it_was_found_on():
    asked = entry(fluid="ethanol", max_length="100 mm")
    (result,) = solve([asked], METRIC)
    assert result.verdict == "fail" and result.remedies
    taken = [with_option(asked, result, each, METRIC.show) for each in result.remedies]
    for option, again in zip(result.remedies, solve(taken, METRIC), strict=True):
        assert (again.verdict, again.installation) == (option.verdict, option.installation)


def test_fewest_types_keeps_every_rule_that_a_design_kept():
    entries = [
        entry(tag="A", pressure="350 barg", pipe="NPS 8 XXS"),
        entry(tag="B", connection="1 NPT", max_diameter="22 mm"),
        entry(tag="C", pipe="NPS 4 sch 40", sensor="thermocouple"),
    ]
    fewest = fewest_types(entries, solve(entries, METRIC), METRIC)
    assert fewest.results[0].well.root_diameter >= 0.025
    for result in fewest.results:
        assert result.installation.stand
        assert not {"breaks_practice", "short_of_practice"} & {each.code for each in result.notes}
