from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twtui
from tests.helpers import WELL, check, edit_record, order_of, said, values
from tests.published import CASES, rows
from twtui import InputError, check_well, design_well
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.result import METHOD_TITLES
from twtui.orders.adoption import with_option
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.read import load, read_tag_list
from twtui.units.parse import parse

CONTEXT = Context(starter_reference())
BRIEFS = {row["tag"]: row for row in rows("briefs.csv")}


@cache
def designed(tag, method="tw2016"):
    return design_well(method=method, **BRIEFS[tag])


def columns(well):
    """A JSON well as the columns that `check` takes."""
    return {
        name: f"{value!r} m" if isinstance(value, float) else value
        for name, value in well.items()
        if value
    }


# What each brief must give is part of the product's specification.
@pytest.mark.parametrize(
    ("tag", "verdict", "well"),
    [
        (
            "NOTHING-KNOWN",
            "review",
            {
                "material": "316",
                "construction": "solid",
                "shape": "straight",
                "root_diameter": 0.019,
                "bore": 0.013,
                "length": 0.2,
                "connection": "3/4 NPT",
            },
        ),
        ("STEAM", "pass", {"bore": 0.009, "mounting": "threaded"}),
        ("COOLING-WATER", "pass", {"bore": 0.00625, "length": 0.25}),
        ("HP-GAS", "pass", {"mounting": "flanged"}),
        ("MAIN-STEAM", "pass", {"mounting": "weld-in"}),
        ("AIR-TUBE", "review", {"construction": "fabricated"}),
        ("BY-FLOW-RATE", "pass", {"mounting": "flanged"}),
        ("US-UNITS", "pass", {"connection": "1 NPT", "material": "304"}),
    ],
)
def test_briefs(tag, verdict, well):
    result = designed(tag)
    assert result["verdict"] == verdict
    assert {name: result["well"][name] for name in well} == well
    assert {"cheapest", "margin", "measurement"} <= {
        option["kind"] for option in result["alternatives"]
    }


def test_briefs_in_detail():
    assert (
        0
        < values(designed("NOTHING-KNOWN"))["max_velocity_water"]
        < values(designed("NOTHING-KNOWN"))["max_velocity"]
    )
    assert 0.15 <= designed("STEAM")["well"]["length"] <= 0.3
    assert designed("HP-GAS")["well"]["connection"].endswith("class 900")
    assert designed("AIR-TUBE", "ptc1974")["verdict"] == "pass"
    by_flow = designed("BY-FLOW-RATE")
    assert values(by_flow)["velocity"] == pytest.approx(2.15, abs=0.005)
    assert by_flow["well"]["length"] - by_flow["well"]["shielded_length"] >= 0.05
    assert designed("US-UNITS")["well"]["root_diameter"] <= 0.0285
    assert "800 °C, which 304 has" in said(designed("TOO-HOT"))


@pytest.mark.parametrize(
    ("brief", "kinds"),
    [
        (BRIEFS["TOO-FAST"], {"length", "velocity"}),
        (BRIEFS["TOO-HOT"], {"temperature"}),
        (BRIEFS["STEAM"] | {"max_diameter": "18 mm"}, {"length", "diameter", "velocity"}),
        (
            BRIEFS["STEAM"] | {"connection": '2" class 150'},
            {"connection", "pressure"},
        ),
        (BRIEFS["STEAM"] | {"material": "2205"}, {"material", "temperature"}),
        (BRIEFS["STEAM"] | {"max_time_constant": "2 s"}, {"measurement"}),
        (BRIEFS["BY-FLOW-RATE"] | {"nozzle_bore": "7 mm"}, {"nozzle"}),
        (BRIEFS["BY-FLOW-RATE"] | {"max_length": "100 mm"}, {"length"}),
    ],
)
def test_each_relaxation_gives_a_design(brief, kinds):
    result = design_well(**brief)
    assert (result["verdict"], result["well"]) == ("fail", None)
    assert {remedy["kind"] for remedy in result["remedies"]} == kinds
    for remedy in result["remedies"]:
        assert (
            design_well(
                **brief | {change["field"]: change["text"] for change in remedy["changes"]}
            )["verdict"]
            != "fail"
        )


def test_a_relaxation_is_the_smallest_and_a_useless_one_is_named():
    result = designed("TOO-FAST")
    longest = result["remedies"][0]["well"]["length"]
    assert (
        design_well(**BRIEFS["TOO-FAST"] | {"max_length": f"{longest + 0.005} m"})["verdict"]
        == "fail"
    )
    assert "The conflict lies in the length and the velocity." in result["reasons"][0]
    assert "Relaxing the connection alone cannot help." in result["warnings"]


def optional(*texts):
    return st.none() | st.sampled_from(texts)


@settings(max_examples=120)
@given(
    st.sampled_from(["tw2016"] * 6 + list(METHOD_TITLES)),
    st.fixed_dictionaries(
        {
            "density": st.sampled_from(["0.5 kg/m3", "8 kg/m3", "90 kg/m3", "1000 kg/m3"]),
            "viscosity": optional("0.02 cP", "1 cP"),
            "temperature": st.sampled_from(["-100 C", "20 C", "300 C", "620 C"]),
            "pressure": st.sampled_from(["0 barg", "15 barg", "90 barg", "260 barg"]),
            "velocity": optional("0.3 m/s", "3 m/s", "12 m/s", "45 m/s"),
            "sensor": optional("rtd", "thermocouple", "other"),
            "sensor_diameter": optional("3 mm", "6 mm", "1/4 in"),
            "material": optional("316L", "A105", "F91", "Alloy 625", "Titanium Gr 2"),
        }
    ),
    st.sampled_from(
        [
            {},
            {"max_length": "180 mm"},
            {"min_length": "120 mm"},
            {"min_length": "90 mm", "max_length": "7 in"},
            {"length": "55 mm"},
            {"pipe": "NPS 6 sch 40", "nozzle_height": "100 mm"},
            {"pipe": "NPS 2 sch 80"},
        ]
    ),
    st.lists(
        st.sampled_from(
            [
                ("max_diameter", "24 mm"),
                ("connection", "1 NPT"),
                ("connection", '2" class 600'),
                ("connection", "flange"),
                ("shape", "tapered"),
                ("shape", "stepped"),
                ("shape", "straight"),
                ("construction", "solid"),
                ("construction", "fabricated"),
                ("root_diameter", "7/8 in"),
                ("tip_diameter", "16.5 mm"),
                ("bore", "7 mm"),
                ("tip_thickness", "6 mm"),
                ("corrosion_allowance", "1 mm"),
                ("nozzle_bore", "38 mm"),
                ("mounting", "weld-in"),
            ]
        ),
        max_size=3,
    ).map(dict),
)
def test_any_brief_ends_within_its_limits_and_agrees_with_check(method, process, lengths, limits):
    brief = process | lengths | limits
    try:
        result = design_well(method=method, **brief)
    except InputError as error:
        assert "connection" in str(error) or "shape" in str(
            error
        )  # limits that contradict each other
        return
    if result["well"] is None:
        assert result["verdict"] == "fail" and result["steps"]
        return
    given_lengths = {
        name: parse(text, "length").value
        for name, text in (lengths | limits).items()
        if text.endswith((" mm", " in"))
    }
    for offered in (result, *result["alternatives"]):
        well = offered["well"]
        checked = check_well(
            method=method, **brief | columns(well) | {"connection": well["connection"]}
        )
        assert checked["verdict"] == offered["verdict"] != "fail"
        assert (values(checked)["velocity"] or 0) <= values(checked)["max_velocity"] * 1.0001
        for name in given_lengths.keys() & well.keys():
            assert well[name] == pytest.approx(given_lengths[name])
        longest = given_lengths.get("max_length", 9)
        assert (
            given_lengths.get("min_length", longest if longest < 9 else 0) - 1e-9
            <= well["length"]
            <= longest + 1e-9
        )
        assert well["root_diameter"] <= given_lengths.get("max_diameter", 0.06) + 1e-9
        for name in limits.keys() & {"shape", "mounting"}:
            assert well[name] == limits[name]
        assert limits.get("connection", "flange") in ("flange", well["connection"])
    if result["well"]["construction"] != limits.get("construction", result["well"]["construction"]):
        assert "no tube will do" in said(result)


def test_search_against_a_plain_loop():
    """Brute force finds the fastest flow that any well takes; design must reach it, and no more."""
    process = {
        "density": "1000 kg/m3",
        "temperature": "20 C",
        "pressure": "5 barg",
        "material": "316",
        "connection": "3/4 NPT",
        "bore": "6.6 mm",
    }
    wells = [
        (root, tip, None)
        for tip in (12.7, *range(13, 23), 22.23)
        for root in (12.7, *range(13, 23), 22.23)
        if root >= tip
    ]
    wells += [(root, 12.7, 0.46) for root in (*range(16, 23), 22.23)]
    entries = [
        Entry(
            "check",
            (
                process
                | {
                    "root_diameter": f"{root} mm",
                    "tip_diameter": f"{tip} mm",
                    "length": f"{length} mm",
                    "step_length": f"{step * length} mm" if step else "",
                    "tip_thickness": "3 mm",
                    "velocity": "0.1 m/s",
                },
            ),
        )
        for root, tip, step in wells
        for length in (202, 205, 210, 215, 218)
    ]
    fastest = max(
        result.max_velocity for result in solve(entries, CONTEXT) if result.verdict == "pass"
    )
    limits = process | {"min_length": "202 mm", "max_length": "218 mm"}
    barely = design_well(**limits, velocity=f"{fastest * 0.999} m/s")
    assert barely["verdict"] == "pass" and "short of the usual 110 %" in said(barely)
    assert design_well(**limits, velocity=f"{fastest * 1.001} m/s")["verdict"] == "fail"
    assert "short of" not in said(design_well(**limits, velocity=f"{fastest / 1.101} m/s"))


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


def test_measurement_targets_bind():
    brief = BRIEFS["AIR-TUBE"] | {
        "construction": "solid",
        "min_length": "70 mm",
        "max_length": "130 mm",
        "velocity": "1 m/s",
    }
    target = values(design_well(**brief))["temperature_error"] / 1.5
    assert values(design_well(**brief, max_error=f"{target} K"))["temperature_error"] <= target


def test_the_transcript_names_states_and_rules():
    steps = [(step["state"], step["rule"]) for step in designed("COOLING-WATER")["steps"]]
    assert steps[:2] == [("MATERIAL", "shop_material"), ("BORE", "rtd_clearance")]
    assert ("REVISE", "widen_root") in steps and steps[-1] == ("EVALUATE", "accept")


def test_a_material_without_ratings_keeps_its_flange():
    result = design_well(**BRIEFS["HP-GAS"] | {"material": "Alloy 625"})
    assert (result["verdict"], result["well"]["mounting"]) == ("review", "flanged")
    assert "confirm the class" in said(result)


def test_with_no_limits_a_well_may_get_short():
    result = design_well(
        density="1000 kg/m3",
        temperature="20 C",
        pressure="5 barg",
        velocity="16 m/s",
        bore="7 mm",
        connection="1/2 NPT",
    )
    assert 0.065 <= result["well"]["length"] < 0.1 and "So short a well" in said(result)


def test_shop_rules_are_data(folder):
    reference = edit_record(folder, "rules", "drills", value="6.6; 7; 9.8").reference
    assert (
        order_of(BRIEFS["STEAM"], task="design", reference=reference).results[0].well.bore == 0.0066
    )


@pytest.mark.parametrize("name", ["pressure", "temperature"])
def test_the_envelope_is_where_the_well_fails(name):
    well = {"connection": '2" class 150', name: None}
    (asked,) = (each for each in check(**well)["ask"] if each["field"] == name)
    unit = {"pressure": "Pa", "temperature": "K"}[name]
    assert check(**well | {name: f"{asked['limit']} {unit}"})["verdict"] == "pass"
    assert check(**well | {name: f"{asked['limit'] * 1.05} {unit}"})["verdict"] == "fail"


def test_the_most_decisive_question_comes_first():
    assert [each["field"] for each in designed("NOTHING-KNOWN")["ask"]][:2] == ["velocity", "fluid"]


def test_every_remedy_on_the_vendor_sheet_passes_when_applied():
    entries = read_tag_list(load(CASES / "vendor-sheet.csv"), "check").entries
    failing = [
        pair
        for pair in zip(entries, solve(entries, CONTEXT, fix=True), strict=True)
        if pair[1].verdict == "fail"
    ]
    assert len(failing) == 5
    for entry, result in failing:
        assert any(not remedy.changes for remedy in result.remedies) or "nozzle" in " ".join(
            result.obstacles
        )
        assert "no credit" in result.what_ifs[0]
        for remedy in result.remedies:
            (fixed,) = solve([with_option(entry, result, remedy, CONTEXT.show)], CONTEXT)
            assert fixed.verdict == "pass"
            assert fixed.well.root_diameter < 0.0383 and fixed.well.length >= min(
                result.well.length, 0.27
            )


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ({"length": "400 mm", "velocity": "8 m/s"}, "length"),
        ({"velocity": "9 m/s", "material": "A105"}, "weld"),
        ({"material": "A105", "temperature": "-50 C"}, "material"),
        ({"connection": '2" class 150', "pressure": "30 barg"}, "connection"),
        ({"tip_thickness": "1 mm", "pressure": "250 barg"}, "tip"),
        ({"shielded_length": "220 mm"}, "length"),
    ],
)
def test_kinds_of_remedy(changes, kind):
    remedies = {remedy["kind"]: remedy for remedy in check(fix=True, **changes)["remedies"]}
    assert check(**changes | columns(remedies[kind]["well"]))["verdict"] == "pass"


def test_price(folder):
    edit_record(folder, "prices", "316", bar="10", machining="1")
    reference = edit_record(folder, "rates", "hourly_rate", value="100").reference
    well = WELL | {"mounting": "threaded", "tip_diameter": "25 mm", "quantity": "3"}
    price = order_of(well, reference=reference).results[0].price
    # 250 mm of 30 mm bar at 8030 kg/m³, 2 + 2 h a metre, and 30 % mark-up, as in the starter data.
    assert price.unit == pytest.approx(
        (0.25 * 8030 * 3.14159 / 4 * 0.03**2 * 10 + 0.25 * 4 * 100) * 1.3, abs=0.02
    )
    assert price.total == pytest.approx(3 * price.unit) and price.placeholder


def test_a_missing_price_is_asked_for_and_stops_nothing(folder):
    reference = edit_record(folder, "prices", "316", bar="").reference
    result = order_of(BRIEFS["STEAM"], task="design", reference=reference).results[0]
    assert result.verdict == "pass" and result.price.unit is None
    assert result.price.missing == ("the bar price of 316",)


def test_design_file():
    assert [result["tag"] for result in twtui.design_file(CASES / "briefs.csv")] == list(BRIEFS)
