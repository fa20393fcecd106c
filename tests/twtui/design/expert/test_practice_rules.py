"""Designs under the starter practices. The bars for plant.csv are those of docs/design.md."""

import json
import re
from functools import cache

import pytest

from store.reference import ReferenceStore
from tests.helpers import check, edit_record, run, run_json, said
from tests.published import CASES
from twtui import InputError, design_file, design_well
from twtui.reference.records.general import Customer

PLANT = CASES / "plant.csv"
WATER = {"fluid": "water", "temperature": "40 C", "pressure": "6 barg", "velocity": "2 m/s"}
STEAM = {"fluid": "steam", "pressure": "60 barg", "velocity": "25 m/s", "pipe": "NPS 10 sch 160"}


@cache
def plant(practice):
    return design_file(PLANT, practice=practice)


def well(**brief):
    return design_well(**WATER | brief, practice="metric")["well"]


@pytest.mark.parametrize("practice", ["metric", "inch"])
def test_the_plant(practice):
    results = plant(practice)
    assert sum(each["verdict"] == "pass" for each in results) >= 57
    assert sum(bool(each["well"]["series"]) for each in results) >= 52
    assert not any("Monju" in said(each) for each in results)
    for result in results:
        own, price = result["well"], result["price"]["unit"]
        margin = min(
            c["margin"]
            for c in result["cases"][0]["checks"]
            if c["name"] == result["governing_check"]
        )
        assert {each["kind"] for each in result["alternatives"]} == {
            "cheapest",
            "margin",
            "measurement",
        }
        for other in result["alternatives"]:
            gains = (
                price - other["price"],
                other["well"]["length"] - own["length"],
                other["margin"] - margin,
            )
            assert (
                min(gains) < -1e-9
                or max(gains) < 1e-9
                or other["well"]["standing"] != own["standing"]
            )
            assert other["price"] <= 2.001 * price


def test_inch_designs_show_no_millimetres():
    text = run("design", PLANT, "--practice", "inch", "--units", "us").stdout
    assert not re.search(r"\d ?mm\b", text)
    for result in plant("inch"):
        sizes = (
            result["well"][name] / 0.0254 for name in ("root_diameter", "length", "sensor_length")
        )
        assert all(abs(size * 16 - round(size * 16)) < 0.01 for size in sizes)


@pytest.mark.parametrize(
    ("brief", "mounting", "connection"),
    [
        ({}, "threaded", "3/4 NPT"),
        ({"pressure": "70 barg"}, "threaded", "3/4 NPT"),
        ({"pressure": "71 barg"}, "flanged", '1-1/2" class 600'),
        ({"fluid": "toluene"}, "flanged", '1-1/2" class 150'),
        ({"fluid": "liquor R-7", "density": "1300 kg/m3"}, "flanged", '1-1/2" class 150'),
        (
            {"fluid": "air", "temperature": "401 C", "pressure": "1 barg"},
            "flanged",
            '1-1/2" class 150',
        ),
        ({"pressure": "173 barg"}, "weld-in", None),
        ({"pressure": "173 barg", "nozzle_height": "150 mm"}, "flanged", '1-1/2" class 1500'),
        ({"nozzle_bore": "24.3 mm"}, "flanged", '1" class 150'),
        ({"connection": "EN flange"}, "flanged", "DN 40 PN 16"),
        ({"fluid": "toluene", "mounting": "threaded"}, "threaded", "3/4 NPT"),
    ],
)
def test_the_connection(brief, mounting, connection):
    found = well(**brief)
    assert (found["mounting"], found["connection"]) == (mounting, connection)
    assert found["weld"] == ("full" if mounting == "flanged" else None)


@pytest.mark.parametrize(
    ("brief", "material"),
    [
        ({"pressure": "180 barg"}, "A105"),
        (STEAM | {"temperature": "401 C"}, "F22"),
        (STEAM | {"temperature": "551 C"}, "F91"),
        (STEAM | {"temperature": "500 C", "pipe_material": "A335 P11"}, "F11"),
        (STEAM | {"temperature": "500 C", "material": "321"}, "321"),
        ({"fluid": "seawater"}, "2507"),
        ({"pipe_material": "A106 B"}, "316"),
        ({"pipe_material": "Alloy 625"}, "Alloy 625"),
    ],
)
def test_the_material(brief, material):
    assert well(**brief)["material"] == material


def test_an_assumed_pipe_material_is_asked_about():
    result = design_well(**STEAM, temperature="500 C", practice="metric")
    assert "pipe_material" in [each["field"] for each in result["ask"]]


@pytest.mark.parametrize(
    ("brief", "standing", "bore"),
    [
        ({"length": "200 mm"}, "stock", 0.0066),
        ({"length": "210 mm", "sensor_diameter": "8 mm"}, "cut", 0.0085),
        (
            {"length": "520 mm", "velocity": "0.5 m/s", "sensor_diameter": "6.4 mm"},
            "special",
            0.007,
        ),
        ({"bore": "7.5 mm"}, "special", 0.0075),
    ],
)
def test_standing_and_bore(brief, standing, bore):
    found = well(**brief)
    assert (found["standing"], found["bore"], bool(found["series"])) == (
        standing,
        bore,
        standing != "special",
    )
    assert found["sensor_length"] == pytest.approx(found["length"] + 0.045 - 0.005)


def test_rules_are_given_up_and_said_to_be():
    slim = design_well(
        **WATER | {"velocity": "5 m/s"}, max_diameter="14 mm", length="120 mm", practice="metric"
    )
    assert slim["verdict"] == "pass" and "rule 3" in said(slim)
    fast = design_well(
        **WATER | {"velocity": "9 m/s"}, max_diameter="25 mm", length="250 mm", practice="metric"
    )
    assert fast["verdict"] == "pass" and "rule 1" in said(fast)


def test_a_small_pipe():
    result = design_well(**WATER, pipe="NPS 2 sch 40", nozzle_height="30 mm", practice="metric")
    assert result["verdict"] == "pass" and "elbow" in said(result)


def test_a_series_fills_in_a_shank_and_what_is_given_wins():
    blank = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "tip_thickness"))
    found = check(**blank, series="m28-19", sensor_diameter="8 mm")["well"]
    assert (found["root_diameter"], found["bore"], found["standing"]) == (0.028, 0.0085, "stock")
    assert found["sensor_length"] == pytest.approx(0.2 + 0.057 - 0.005)
    assert check(**blank | {"tip_thickness": "8 mm"}, series="M28-19")["well"]["series"] is None
    with pytest.raises(InputError, match="Did you mean M28-19"):
        check(**blank, series="M28-91")


def test_remedies_come_from_the_series_first():
    result = check(velocity="14 m/s", root_diameter="24 mm", fix=True, practice="metric")
    assert result["remedies"][0]["well"]["series"] and result["remedies"][0]["verdict"] == "pass"


def test_whose_practice_applies(folder, tmp_path):
    (path := tmp_path / "a.csv").write_text(",".join(WATER) + "\n" + ",".join(WATER.values()))

    def practice(*arguments):
        return run_json("design", path, *arguments)["results"][0]["practice"]

    assert (practice(), design_well(**WATER)["practice"]) == ("metric", "minimal")
    edit_record(folder, "rules", "default_units", value="us")
    assert practice() == "inch"
    store, acme = ReferenceStore(folder), Customer(name="Acme", practice="minimal")
    store.save([store.load().edit("customers", "Acme", acme)])
    assert (
        practice("--customer", "acme"),
        practice("--customer", "acme", "--practice", "Metric"),
    ) == ("minimal", "metric")
    assert "not a practice" in run("design", path, "--practice", "cheap").stderr
    run("design", path, "--save")
    edit_record(folder, "rules", "default_units", value="si")
    assert json.loads(run("orders", "show", 1, "--format", "json").stdout)["practice"] == "inch"


def test_a_sites_own_rules_keep_their_effect(folder, tmp_path):
    (path := tmp_path / "a.csv").write_text(",".join(WATER) + "\n" + ",".join(WATER.values()))
    for name, value in (
        ("default_bore", "9.8"),
        ("thread_pressure", "5"),
        ("preferred_materials", "304"),
    ):
        edit_record(folder, "rules", name, value=value)
    found = run_json("design", path)["results"][0]["well"]
    assert (found["bore"], found["mounting"], found["material"], found["standing"]) == (
        0.0098,
        "flanged",
        "304",
        "stock",
    )


def test_an_existing_well_is_held_only_to_a_practice_that_is_named():
    assert "practice" not in said(check(velocity="9 m/s"))
    result = check(velocity="9 m/s", practice="metric")
    assert result["verdict"] == "pass" and "rule 1" in said(result)
