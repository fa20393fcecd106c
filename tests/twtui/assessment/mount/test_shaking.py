import pytest

from tests.helpers import WELL, check, codes, said, values
from tests.twtui.design.briefs import columns
from twtui import check_file, check_well, design_well

THIN = {
    "fluid": "nitrogen", "density": None, "temperature": "20 C", "pressure": "20 barg",
    "velocity": "27 m/s", "mounting": "weld-in", "nozzle_height": "45 mm", "head_mass": "0 kg",
    "pipe": "NPS 6 sch 10S",
}  # fmt: skip


def test_outside_its_range_the_model_says_so():
    result = check(**THIN | {"pipe": "NPS 2 sch 40", "length": "75 mm", "velocity": "1 m/s"})
    assert "mounted_frequency" not in values(result) and "mount was not assessed" in said(result)


def test_the_limits_are_said_to_hold_on_the_mount_only_if_they_do():
    slow, fast = (check(**THIN | {"length": "150 mm", "velocity": v}) for v in ("2 m/s", "200 m/s"))
    assert (slow["verdict"], fast["verdict"]) == ("pass", "fail")
    assert "may be as low as" in said(slow) and "The limits hold" in said(slow)
    assert "may be as low as" in said(fast) and "The limits hold" not in said(fast)


@pytest.mark.parametrize("practice", ["minimal", "metric"])
def test_designs_and_remedies_heed_the_mount(practice):
    assert "soft_mount" in codes(check(**THIN, length="150 mm"))
    assert design_well(**THIN, material="316", practice=practice)["verdict"] == "pass"
    remedy = check(**THIN, length="190 mm", fix=True, practice=practice)["remedies"][0]
    assert check_well(**WELL | THIN | columns(remedy["well"]))["verdict"] == "pass"


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"velocity": "25 m/s"},
        THIN | {"length": "120 mm"},
        {"method": "beam"},
        {"step_length": "60 mm", "method": "rayleigh"},
    ],
)
def test_the_longest_well_that_passes_does(changes):
    longest = values(check(**changes))["max_length_passing"]
    assert check(**changes | {"length": f"{longest} m"})["verdict"] == "pass"
    further = longest * 1.04 if "pipe" in changes else longest + 0.0015
    assert check(**changes | {"length": f"{further} m"})["verdict"] != "pass"


def test_no_length_passes_where_the_pressure_fails():
    assert values(check(pressure="900 barg", mounting="weld-in"))["max_length_passing"] is None


def test_a_remedy_neither_keeps_nor_forgets_a_measured_frequency():
    result = check(velocity="9 m/s", measured_frequency="200 Hz", fix=True)
    share = 200 / values(result)["natural_frequency"]
    remedy = result["remedies"][0]
    assert result["verdict"] == "fail" and remedy["max_velocity"] >= 9 / share


def test_excitation_is_a_list_with_ranges_in_any_unit(tmp_path):
    well = {name: text for name, text in WELL.items() if name != "tag"}
    frequency = values(check())["natural_frequency"]
    cells = (
        "50; 100",
        f"50, {frequency:.0f}",
        "20-600",
        f"{frequency * 60:.0f} rpm",
        "20/900",
        "5-",
        "VFD",
        "none",
    )
    lines = [
        ",".join([*well, "Pump frequency [Hz]"]),
        *(",".join([*well.values(), f'"{c}"']) for c in cells),
    ]
    (tmp_path / "a.csv").write_text("\n".join(lines))
    verdicts = [each["verdict"] for each in check_file(tmp_path / "a.csv")]
    assert verdicts == ["pass", "review", "review", "review", "pass", "review", "review", "pass"]


def test_the_nozzles_own_mode_counts_too():
    """It is at 99.8 Hz across the pipe, by test_modes.py."""
    nozzle = {"connection": "1.5in 300#", "nozzle_height": "150 mm", "pipe": "NPS 12 sch 40"}
    result = check(**nozzle, length="300 mm", velocity="1 m/s", excitation="100 Hz")
    assert codes(result) == {"excited"} and "well and nozzle" in result["reasons"][0]
