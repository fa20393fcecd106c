"""What is taken for an existing well where its tag is silent, by docs/columns.md."""

from dataclasses import replace

import pytest

from tests.helpers import brief_of, check, notes
from twtui import InputError
from twtui.intake.context import Context
from twtui.intake.wells import existing_well, stated_head, with_standing
from twtui.reference.catalogue import starter_reference

CONTEXT = Context(starter_reference())
STOCK = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "tip_thickness"))
STOCK["series"] = "M22-16"


def well(**changes):
    return existing_well(brief_of(**changes), CONTEXT)[1]


@pytest.mark.parametrize(("length", "tip"), [("200 mm", 0.003), ("5 mm", 0.0025)])
def test_an_unknown_tip_is_3_mm_and_at_most_half_the_well(length, tip):
    assert well(tip_thickness=None, length=length).tip_thickness == tip


def test_an_unknown_material_is_316():
    assert well(material=None).material == "316"


def test_an_open_quill_has_no_tip_to_check_or_corrode():
    result = check(method="rayleigh", tip_end="open", corrosion_allowance="1 mm")
    limits = {each["name"]: each["limit"] for each in result["cases"][0]["checks"]}
    assert result["well"]["tip_thickness"] == 0 and "tip_pressure" not in limits
    assert limits["corrosion"] == pytest.approx((0.019 - 0.0066) / 2)


@pytest.mark.parametrize(
    ("nozzle", "mounting", "why"),
    [(None, "threaded", "weaker"), ("74 mm", "threaded", "boss"), ("75 mm", "flanged", "there is")],
)
def test_an_unknown_mounting_follows_from_the_nozzle(nozzle, mounting, why):
    result = check(mounting=None, nozzle_height=nozzle)
    assert result["well"]["mounting"] == mounting and why in notes(result)["assumed_mounting"]


def test_a_free_outline_is_called_profiled():
    assert check(method="beam", profile="0 mm: 25 mm; 200 mm: 19 mm")["well"]["shape"] == "profiled"


def test_only_a_welded_in_well_is_given_a_socket():
    assert well(mounting="weld-in").fitting and not well(mounting="flanged").fitting
    named = well(mounting=None, connection='1-1/2" SW').fitting
    assert named != well(mounting="socket-weld").fitting


def test_a_stock_shanks_bore_leaves_the_sensor_its_clearance():
    """The series has bores of 6.6, 7, 8.5 and 9.8 mm; the shop's clearance is 0.25 mm."""
    assert well(**STOCK, sensor_diameter="6.5 mm").bore == 0.007
    with pytest.raises(InputError, match="no bore of M22-16 takes this stem"):
        check(**STOCK, sensor_diameter="9.7 mm")


@pytest.mark.parametrize(
    ("changes", "head"),
    [
        ({"mounting": "threaded"}, 0.045),
        ({"connection": '1" 150#'}, 0.057),
        # B16.5: this flange is 38.1 mm thick. The head is 25 mm more, to the next whole one.
        ({"connection": '2" 1500#'}, 0.064),
        ({"connection": '1" 150#', "head_length": "90 mm"}, 0.09),
    ],
)
def test_a_stock_shank_has_the_head_of_its_practice_unless_one_is_given(changes, head):
    found = well(**STOCK, **changes)  # the metric row of practices.csv
    assert (found.head, stated_head(found, CONTEXT.reference)) == pytest.approx((head, head))


def test_any_other_well_has_the_shops_head_and_thread():
    assert (stated_head(well(), CONTEXT.reference), well().sensor_thread) == (None, "1/2 NPT")
    assert well(sensor_thread="M20x1.5").sensor_thread == "M20x1.5"


@pytest.mark.parametrize(
    ("changes", "standing"),
    [
        ({"length": "500 mm"}, "stock"),
        ({"length": "480 mm"}, "cut"),
        ({"length": "501 mm"}, "special"),
        ({"construction": "fabricated"}, "special"),
        ({"series": "S750", "length": "190.5 mm", "mounting": "threaded"}, "stock"),
        ({"series": "S750", "length": "177.8 mm", "mounting": "flanged"}, "special"),
    ],
)
def test_a_well_is_stock_only_as_the_series_has_it(changes, standing):
    assert well(**STOCK | changes).standing == standing


def test_a_stock_well_that_is_changed_becomes_a_special():
    changed = with_standing(replace(well(**STOCK), root_diameter=0.0231), CONTEXT.reference)
    assert (changed.series, changed.standing) == (None, "special")


@pytest.mark.parametrize(
    ("series", "shape", "step"),
    [("S750", None, 0.0635), ("S750", "stepped", 0.0635), ("S750", "tapered", None)],
)
def test_a_stepped_series_gives_its_step_unless_another_shape_is_named(series, shape, step):
    assert well(**STOCK | {"series": series}, shape=shape).step_length == step


def test_a_straight_well_has_no_step_and_no_fillet_there():
    found = well(tip_diameter="25 mm", step_length="50 mm", step_fillet="2 mm")
    assert (found.shape, found.step_length, found.step_fillet) == ("straight", None, None)


def test_a_profile_gives_the_ends():
    ends = dict.fromkeys(("root_diameter", "tip_diameter", "length"))
    found = well(**ends, profile="0 mm: 25 mm; 50 mm: 22 mm; 90 mm: 21 mm; 180 mm: 17 mm")
    assert [getattr(found, name) for name in ends] == pytest.approx([0.025, 0.017, 0.18])


@pytest.mark.parametrize(
    ("connection", "mounting", "weld"),
    [
        ('2" 300# RF', "flanged", "partial"),
        ('2" 300# RF full penetration', "flanged", "full"),
        ('2" 300# van stone', "lap-joint", "none"),
    ],
)
def test_a_flanges_name_may_say_how_the_well_is_joined_to_it(connection, mounting, weld):
    found = well(connection=connection)
    assert (found.mounting, found.weld) == (mounting, weld)


def test_a_named_tube_is_kept_by_its_name():
    sizes = dict.fromkeys(("root_diameter", "tip_diameter", "bore"))
    assert well(**sizes, tube="nps 3/8 sch 10s").tube == "NPS 3/8 sch 10S"
