"""Differences and their causes. The figures follow from those at the head of sheets.py."""

from dataclasses import replace

import pytest

from tests.expectations import assert_met, expectations
from tests.twtui.audit.sheets import FAST, HOT_GAS, audited, causes, sheet, topics, warnings
from tests.twtui.taglist.files import read
from twtui.intake.context import Context
from twtui.orders import solve as solving
from twtui.reference.catalogue import starter_reference

NATURAL, WAKE, RATIO = "Natural frequency (Hz)", "Wake frequency (Hz)", "Frequency ratio"
OLD = Context(starter_reference(), method="ptc1974")
STROUHAL = "a fixed Strouhal number of 0.22"


@pytest.mark.parametrize("row", expectations("audit"), ids=lambda row: row["tag"])
def test_expected(row):
    assert_met(row)


@pytest.mark.parametrize(
    ("theirs", "differs"), [(451, False), (452, True), (370, False), (369, True)]
)
def test_a_difference_starts_at_ten_per_cent(theirs, differs):
    assert topics(audited({NATURAL: theirs})) == {"natural_frequency": differs}


def test_a_warning_quotes_both_and_names_the_cause():
    assert warnings(audited({NATURAL: 462})) == [
        "Their natural frequency, 462 Hz, is 13 % above ours, 410 Hz. "
        "A rigid mount would give 462 Hz."
    ]


@pytest.mark.parametrize(
    ("row", "named"),
    [
        ({WAKE: 23.2}, ["the 1974 method", STROUHAL]),  # 0.22 · 2/0.019
        # 394.6 · √(195/156.45) is 440.5, and 394.6/0.8875 is 444.6.
        (HOT_GAS | {NATURAL: 436}, ["the modulus at room temperature", "a rigid mount"]),
        # 23.16/410.3. No pair is named where one cause does.
        ({RATIO: 0.0564}, [STROUHAL]),
        ({NATURAL: 477}, []),  # 3.2 % over the rigid mount's
        ({NATURAL: 900}, []),
    ],
)
def test_single_causes(row, named):
    assert [each for each in causes(audited(row)) if "+" not in each] == named


def test_the_old_method():
    in_air = {"Mounting": "flanged", "Fluid": "air"}
    (old,) = solving.solve(read(sheet(in_air)).entries, OLD)
    theirs = round(old.cases[0].values["natural_frequency"])
    assert causes(audited(in_air | {NATURAL: theirs})) == ["the 1974 method"]


def test_added_mass_shows_in_a_dense_fluid():
    # Haf is 1 − 1800/16060, so fnc is 388 Hz, and 437 Hz without it.
    dense = {"Fluid": None, "Density (kg/m3)": 1800, NATURAL: 437}
    assert "no added mass of fluid" in causes(audited(dense))


def test_two_causes_together():
    result = audited(HOT_GAS | {NATURAL: 496})  # 440.5/0.8875
    assert "a rigid mount + the modulus at room temperature" in causes(result)
    assert "together with the modulus at room temperature, would give 496 Hz" in warnings(result)[0]


def test_an_unexplained_difference_says_so():
    assert warnings(audited({NATURAL: 900}))[0].endswith("None of the usual causes gives theirs.")


def test_a_verdict_is_explained_only_by_what_fits_their_figures():
    alone = audited(FAST | {"Result": "OK"})
    assert "the 1974 method" in causes(alone)
    with_figures = audited(FAST | {"Result": "OK", NATURAL: 410})
    assert causes(with_figures) == ["the limit of 0.8 with no fatigue check"]
    assert "'OK', but ours is FAIL" in warnings(with_figures)[0]


def test_the_limit_alone():
    # A gas at r = 0.5, in the band of in-line resonance, with little stress.
    result = audited(HOT_GAS | {"Pressure (barg)": 40, "Velocity (m/s)": 18.5, "Result": "Pass"})
    assert result.verdict == "fail"
    assert "the limit of 0.8" in causes(result)


def test_no_cause_explains_a_failure_outside_the_method():
    result = audited(
        {"Mounting": "flanged", "Connection": "2in 150# RF", "Pressure (barg)": 60, "Result": "OK"}
    )
    assert (result.verdict, topics(result), causes(result)) == ("fail", {"verdict": True}, [])


def test_their_figures_change_nothing_of_ours():
    for inputs in ({}, FAST):
        plain = audited(inputs)
        for theirs in (
            {NATURAL: 20, WAKE: 900, "r": 45, "Smax (MPa)": 900, "Result": "FAIL"},
            {"fnc (Hz)": 5000, "So,max (psi)": 9000, "Allowable stress (psi)": 10, "Result": "✓"},
        ):
            result = audited(inputs | theirs)
            notes = tuple(each for each in result.notes if not each.code.startswith("their_"))
            assert warnings(result) and replace(result, audit=(), notes=notes) == plain


def test_a_rounded_figure_agrees():
    assert topics(audited({"Velocity (m/s)": 1, RATIO: 0.02})) == {"ratio": False}  # 0.0234


def test_each_case_has_its_own():
    result = audited(
        {"Case": "slow", WAKE: 19.8, "Result": "OK"},
        FAST | {"Case": "fast", WAKE: 200, "Result": "NOT OK"},
    )
    assert [(each.case, each.differs) for each in result.audit] == [
        ("slow", False), ("fast", True), ("slow", False), ("fast", False),
    ]  # fmt: skip


def test_a_lone_verdict_is_of_every_case():
    result = audited({"Case": "slow", "Result": "Fail"}, FAST | {"Case": "fast", "Result": ""})
    assert topics(result) == {"verdict": False}


def test_one_figure_for_several_cases_must_be_the_worst():
    ends = {"Velocity (m/s)": None, "Velocity normal (m/s)": 2, "Velocity max (m/s)": 4}
    assert not warnings(audited(ends | {WAKE: 40.3}))
    assert causes(audited(ends | {WAKE: 19.8})) == ["case normal alone"]
    each = audited(ends | {"Wake frequency normal (Hz)": 19.8, "Wake frequency max (Hz)": 40.3})
    assert [(own.case, own.differs) for own in each.audit] == [("normal", False), ("max", False)]


def test_with_no_velocity_only_the_natural_frequency_is_compared():
    result = audited({"Velocity (m/s)": None, NATURAL: 410, WAKE: 20, "Smax (MPa)": 3})
    assert [each.value is not None for each in result.audit] == [True, False, False]
    assert not warnings(result)


def test_a_measured_frequency_is_not_what_theirs_is_held_against():
    assert topics(audited({"Measured frequency (Hz)": 300, NATURAL: 410})) == {
        "natural_frequency": False
    }


def test_under_another_method_the_standard_is_a_cause():
    entries = read(sheet({WAKE: 19.8, "Dynamic stress (MPa)": 1.25})).entries
    assert causes(solving.solve(entries, OLD)[0]) == ["ASME PTC 19.3 TW-2016"]


def test_a_sheet_with_no_results_is_not_audited(monkeypatch):
    monkeypatch.setattr("twtui.audit.comparing.with_audits", None)
    assert audited({"Status": "OK", "Remarks": "OK"}).audit == ()
