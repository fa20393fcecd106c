"""Every cell is used, set aside, harmless or suspect."""

import pytest

import twtui
from tests.helpers import WELL, run, run_json
from tests.twtui.taglist.files import HEAD, ROWS, delimited, results
from tests.twtui.taglist.test_layouts import as_csv


def verdict(heading, cell, unit=""):
    units = [[*[""] * len(HEAD), unit]] if unit else []
    return results(as_csv([[*HEAD, heading], *units, [*ROWS[0], cell]]))[0].verdict


@pytest.mark.parametrize(
    "column",
    [
        ("Settle-out", "35", "barg"),
        ("Xyz", "35 psi"),
        ("Xyz", "max. 40 barg"),
        ("Xyz (ft/s)", "9"),
        ("Line class", "300#"),
        ("Spec", "PN 63"),
        ("S.G.", "1.2"),
        ("Mol. wt", "44"),
        ("MW", "18"),
        ("PSV set point", "40"),
        ("High trip range [barg]", "40"),
        ("Flow range [t/h]", "0-90"),
        ("Velocity in nozzle", "9"),
        ("Pressure 2", "11"),
        ("", "12"),
        ("Stem length [mm]", "300"),
        ("Remarks", "may surge to 40 barg"),
        ("Pressure [barg]", "11"),
        ("Density at 15 °C", "800"),
    ],
    ids=str,
)
def test_suspect(column):
    assert verdict(*column) == "review"


@pytest.mark.parametrize(
    "column",
    [
        ("Line No.", '6"-P-1001'),
        ("P&ID", "D-101"),
        ("Sensor maker", "X"),
        ("Span [°C]", "400"),
        ("High alarm [barg]", "12"),
        ("Accuracy", "0.5 °C"),
        ("Elevation [m]", "14"),
        ("Rev", "C"),
        ("Cable length", "5 m"),
        ("Hydrotest pressure [barg]", "90"),
        ("Vapour pressure", "2 bara"),
        ("Service", "10 barg water header"),
        ("Pipe spec", "A1A"),
        ("Temp. class", "T4"),
        ("Shut-in [barg]", ""),
        ("Temperature [°F]", "176"),
        ("Transmitter tag", "TT-1"),
        ("Gasket material", "PTFE"),
        ("Unit", "100"),
        ("Rating", "IP65"),
        ("Schedule", "week 40"),
        ("Flow direction", "up"),
        ("Item", "12"),
    ],
    ids=str,
)
def test_harmless(column):
    assert verdict(*column) == "pass"


@pytest.mark.parametrize(
    ("note", "found"), [("Design pressure 40 barg.", "review"), ("Hydrotest at 40 barg.", "pass")]
)
def test_a_note_under_the_table_that_names_more_than_a_tag_has(note, found):
    data = delimited([HEAD, ROWS[0], ["Notes:"], [note]])
    assert results(data)[0].verdict == found
    assert results(data, {"row 4": ""})[0].verdict == "pass"


@pytest.mark.parametrize(("flags", "found"), [((), "review"), (("--map", "Shut-in="), "pass")])
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_export_keeps_what_was_suspect_or_set_aside(tmp_path, flags, found, ending):
    source, out = tmp_path / "in.csv", tmp_path / f"out.{ending}"
    source.write_text(
        delimited([[*HEAD, "Shut-in"], [*[""] * len(HEAD), "barg"], [*ROWS[0], "see PSV"]])
    )
    assert "Shut-in (" in run("check", source, *flags, "--details", "-o", out).stdout
    assert twtui.check_file(out)[0]["verdict"] == found


def test_a_mapping_is_remembered_for_one_customer(tmp_path, monkeypatch):
    monkeypatch.setenv("TWTUI_PASSWORD", "long enough")
    source = tmp_path / "in.csv"
    source.write_text(delimited([[*HEAD, "PS"], [*ROWS[0], 900]]))
    run("check", source, "--map", "PS=design pressure [barg]", "--remember", "--customer", "Acme")
    verdicts = [
        run_json("check", source, "--customer", name)["results"][0]["verdict"]
        for name in ("ACME", "Other")
    ]
    assert verdicts == ["fail", "pass"]


FLOWING = {"velocity": "", "flow_rate": "500 t/h", "pipe_bore": "300 mm"}


@pytest.mark.parametrize(
    ("changes", "remark", "wanted"),
    [
        ({"pressure": "ATM"}, "may surge to 40 barg", "review"),
        ({"pressure": "ATM"}, "vented at 0 barg", "pass"),
        ({"temperature": "AMB"}, "steam-out at 180 °C", "review"),
        ({"pressure": "0.4 bara"}, "normally 0.4 bara", "pass"),
        (FLOWING, "up to 40 m/s", "review"),
        (FLOWING, "up to 9000 m3/h", "review"),
        (FLOWING, "turndown to 100 t/h", "pass"),
    ],
)
def test_a_value_in_a_remark_must_be_covered_by_one_of_the_tags(changes, remark, wanted):
    cells = WELL | changes | {"Remarks": remark}
    assert results(as_csv([list(cells), list(cells.values())]))[0].verdict == wanted
