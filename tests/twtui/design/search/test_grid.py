from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import codes, said, values
from tests.twtui.design.briefs import CONTEXT, columns
from twtui import InputError, check_well, design_well
from twtui.model.entry import Entry
from twtui.model.methods import METHOD_TITLES
from twtui.orders.solve import solve
from twtui.units.parse import parse


def optional(*texts):
    return st.none() | st.sampled_from(texts)


@settings(max_examples=240)
@given(
    st.sampled_from(["tw2016"] * 6 + list(METHOD_TITLES)),
    st.sampled_from(["minimal", "minimal", "metric", "inch"]),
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
                ("mounting", "lap-joint"),
                ("flange_material", "A105"),
                ("flange_material", "347"),
                ("connection", "DN 50 PN 40"),
                ("connection", "M27x2"),
                ("connection", '1" SW'),
                ("nozzle_schedule", "XXS"),
                ("weld", "full"),
                ("root_fillet", "3 mm"),
                ("step_fillet", "2 mm"),
                ("step_length", "40 mm"),
                ("lagging", "75 mm"),
                ("sensing_length", "30 mm"),
                ("sensor_density", "7000 kg/m3"),
                ("shielded_length", "40 mm"),
                ("pipe_bore", "30 mm"),
                ("pipe_wall", "20 mm"),
                ("min_temperature", "-120 C"),
                ("design_temperature", "640 C"),
                ("design_pressure", "300 barg"),
                ("environment_factor", "0.5"),
                ("allowable_stress", "200 MPa"),
                ("modulus", "150 GPa"),
                ("metal_density", "9000 kg/m3"),
                ("phase", "liquid"),
                ("max_time_constant", "60 s"),
                ("max_error", "2 K"),
                ("insulation", "60 mm"),
                ("pipe_material", "P22"),
                ("excitation", "200-400 Hz"),
                ("head_mass", "4 kg"),
                ("heat_transfer_coefficient", "800 W/m2/K"),
            ]
        ),
        max_size=3,
    ).map(dict),
)
def test_any_brief_ends_within_its_limits_and_agrees_with_check(
    method, practice, process, lengths, limits
):
    brief = process | lengths | limits
    try:
        result = design_well(method=method, practice=practice, **brief)
    except InputError as error:
        assert "connection" in str(error) or "shape" in str(
            error
        )  # limits that contradict each other
        return
    if result["well"] is None:
        assert result["verdict"] == "fail" and result["steps"]
        assert design_well(method=method, **brief)["well"] is None
        return
    # No fluid is named here, so a practice has nothing to choose an alloy by but the pipe.
    is_unfounded = practice != "minimal" and not (brief["material"] or "pipe_material" in brief)
    assert ("alloy_unfounded" in codes(result)) == is_unfounded
    if is_unfounded:
        assert {each["verdict"] for each in (result, *result["alternatives"])} == {"review"}
        # A check takes the alloy as the user's own, so it is compared with a design that does.
        brief["material"] = result["well"]["material"]
        result = design_well(method=method, practice=practice, **brief)
    assert result["steps"][-1]["state"] in ("EVALUATE", "SEARCH") and result["verdict"] != "fail"
    given_lengths = {
        name: parse(text, "length").value
        for name, text in (lengths | limits).items()
        if text.endswith((" mm", " in"))
    }
    if "assumed_on_pipe" in {each["code"] for each in result["notes"]}:
        brief["shielded_length"] = "0 mm"  # as its export says
    site = result["installation"]
    chosen = {"nozzle_height": f"{site['nozzle_height']} m", "installation": site["placement"]}
    brief |= {name: chosen.get(name, site["spool"]) for name in site["specified"]}
    if site["spool"]:  # it stands in the place of the line, whose sizes the export drops
        brief |= {"pipe_bore": None, "pipe_wall": None}
    check_once = cache(check_well)  # one well is often the best in several ways
    for offered in (result, *result["alternatives"]):
        well = offered["well"]
        checked = check_once(
            method=method, **brief | columns(well) | {"connection": well["connection"]}
        )
        assert checked["verdict"] == offered["verdict"] != "fail"
        assert (values(checked)["velocity"] or 0) <= values(checked)["max_velocity"] * 1.0001
        for name in given_lengths.keys() & {n for n, value in well.items() if value}:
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
        assert limits.get("connection", "flange") in ("flange", '1" SW', well["connection"])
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
