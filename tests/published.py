"""Published figures beside ours, for the tests and for docs/validation.md."""

import csv
import math
from functools import cache
from pathlib import Path

import numpy as np

import twtui
from twtui.methods.core.arrays import Wells
from twtui.methods.core.elements import Beam
from twtui.model.fields import COLUMNS
from twtui.model.well import Well

CASES = Path(__file__).with_name("cases")
# The roots of cos x cosh x = -1, for a uniform, slender, clamped beam.
CANTILEVER_ROOTS = (1.875104, 4.694091, 7.854757)


def rows(name):
    return list(csv.DictReader((CASES / name).read_text("utf-8").splitlines()))


@cache
def results(file, method):
    return {result["tag"]: result for result in twtui.check_file(CASES / file, method=method)}


def ours(row):
    """Our figure for a row of expected.csv."""
    result = results(row["file"], row["method"])[row["tag"]]
    return (
        result["verdict"]
        if row["quantity"] == "verdict"
        else result["cases"][0]["values"][row["quantity"]]
    )


def kf_table():
    """(well, length in inches, published Kf, ours), with fn = Kf √(E/γ)/L²."""
    for row in rows("kf.csv"):
        root, tip, bore = (row.pop(name) for name in ("root", "tip", "bore"))
        for length, published in row.items():
            result = twtui.check_well(
                method="ptc1974",
                root_diameter=f"{root} in",
                tip_diameter=f"{tip} in",
                bore=f"{bore} in",
                length=f"{length} in",
                tip_thickness="0.162 in",
                modulus="28e6 psi",
                metal_density="0.283 lb/in3",
                density="1 kg/m3",
                temperature="20 C",
                pressure="0 barg",
            )
            frequency = result["cases"][0]["values"]["natural_frequency"]
            yield (
                f"{root}, {tip}, {bore} in",
                length,
                float(published),
                frequency * float(length) ** 2 / math.sqrt(28e6 / 0.283),
            )


def measured(method):
    """(tag, measured frequency, ours)."""
    for row in rows("measured.csv"):
        values = results("measured.csv", method)[row["tag"]]["cases"][0]["values"]
        yield row["tag"], float(row["measured_frequency [Hz]"]), values["natural_frequency"]


def cantilever_roots():
    """Our βL of a 10 mm tube 5 m long, clamped, with no tip, sensor or fluid."""
    well = Well("straight", "solid", "316", "flanged", None, None, 0.01, 0.01, 0.005, 5.0, 0.0)
    E, density, none = np.array([2e11]), np.array([8000.0]), np.zeros(1)
    frequencies, _ = Beam.of(Wells.of([well]), E, density, none, none, np.array([np.inf])).modes(
        3, 9
    )
    wave = math.sqrt(2e11 / 8000 * (0.01**2 + 0.005**2) / 16)
    return [5.0 * math.sqrt(2 * math.pi * frequency / wave) for frequency in frequencies]


def with_rig_spring(stiffness=109e3):
    """(tag, measured frequency, `beam`'s with one more spring [N·m/rad] in series at the root)."""
    for row in rows("measured.csv"):
        own = results("measured.csv", "beam")[row["tag"]]["cases"][0]["values"]["root_stiffness"]
        columns = {
            name.partition(" [")[0]: f"{text} {name.partition('[')[2].rstrip(']')}".strip()
            for name, text in row.items()
            if text and name.partition(" [")[0] in COLUMNS
        }
        softer = f"{1 / (1 / own + 1 / stiffness)} N·m/rad"
        result = twtui.check_well(method="beam", **columns | {"root_stiffness": softer})
        frequency = result["cases"][0]["values"]["natural_frequency"]
        yield row["tag"], float(row["measured_frequency [Hz]"]), frequency
