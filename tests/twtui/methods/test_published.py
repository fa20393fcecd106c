"""Every figure here comes from tests/cases, whose README names its origin."""

import statistics

import pytest

from tests import published
from tests.helpers import said


@pytest.mark.parametrize(
    "row",
    published.rows("expected.csv"),
    ids=lambda row: f"{row['tag']}-{row['method']}-{row['quantity']}",
)
def test_expected(row):
    if row["quantity"] == "verdict":
        assert published.ours(row) == row["expected"]
    else:
        assert published.ours(row) == pytest.approx(
            float(row["expected"]), rel=float(row["tolerance_percent"]) / 100
        )


def test_the_1974_table_of_kf():
    table = list(published.kf_table())
    assert len(table) == 30
    for well, length, expected, ours in table:
        assert ours == pytest.approx(expected, rel=0.015), (well, length)


def test_beam_gives_the_exact_cantilever_frequencies():
    for ours, exact in zip(published.cantilever_roots(), published.CANTILEVER_ROOTS, strict=True):
        assert ours**2 == pytest.approx(exact**2, rel=0.001)


def test_beam_against_measured_wells():
    assert (
        statistics.mean(
            abs(ours / measured - 1) for _, measured, ours in published.measured("beam")
        )
        <= 0.085
    )


def test_monju_passes_the_standard_with_a_warning():
    monju = published.results("standard.csv", "tw2016")["MONJU"]
    assert monju["verdict"] == "pass"
    assert "JSME" in said(monju)
