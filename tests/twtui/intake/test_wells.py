"""What is taken for an existing well where its tag is silent, by docs/columns.md."""

import pytest

from tests.helpers import WELL, check, notes, order_of
from twtui import InputError

STOCK = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "tip_thickness"))
STOCK["series"] = "M22-16"


def well(**changes):
    cells = {name: text for name, text in (WELL | changes).items() if text}
    return order_of(cells).results[0].well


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


def test_a_stock_shank_has_the_head_of_its_practice():
    assert well(**STOCK, mounting="threaded").head == pytest.approx(0.045)  # practices.csv
