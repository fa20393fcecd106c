import pytest

from tests.helpers import WELL, edit_record, order_of
from tests.twtui.design.briefs import BRIEFS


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
