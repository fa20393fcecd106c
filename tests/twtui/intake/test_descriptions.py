"""Cells that describe a well or a sensor in words. The meanings are the trade's own."""

import pytest

from twtui.intake.descriptions import described_sensor, described_well
from twtui.intake.values import read_value
from twtui.model.fields import FIELDS
from twtui.reference.catalogue import starter_reference


@pytest.mark.parametrize(
    ("text", "choices", "rest"),
    [
        ("Flanged, tapered, drilled bar stock", "flanged tapered solid", ""),
        ("zum Einschweißen", "weld-in", ""),
        ("Conique, foré dans la masse", "tapered solid", ""),
        ("Flanged, one-piece forged", "flanged none solid", ""),
        ("Flanged, forged", "flanged solid", ""),
        ("Solid drilled, parallel", "solid straight", ""),
        ("Built-up", "fabricated", ""),
        ("Bridado cónico de barra", "flanged tapered solid", ""),
        ("Welded, barstock", "weld-in solid", ""),
        ("Flanged, welded", "flanged", "welded"),
        ("tapered thread, straight shank", "threaded straight", ""),
        # DIN 43772: form 4 is a solid weld-in well, and form 2 a tube.
        ("DIN 43772 Form 4", "solid weld-in tapered", ""),
        ("Form 2G", "fabricated threaded", ""),
        ("not Form 4", "", "not Form 4"),
        ("not tapered, flanged", "flanged", "not tapered"),
        ("tapered / straight, flanged", "flanged", "tapered / straight"),
        ('2" 300# RF flanged, -46 °C 40 bar', "flanged", '2" 300# RF, -46 °C 40 bar'),
    ],
)
def test_a_well(text, choices, rest):
    found = described_well(text)
    assert (set(found.fields.values()), found.rest) == (set(choices.split()), rest)
    for name, choice in found.fields.items():
        assert read_value(FIELDS[name], choice, starter_reference()) == choice


@pytest.mark.parametrize(
    ("text", "values", "rest"),
    [
        ("RTD Pt100 3-wire, 6 mm", {"rtd", "6 mm"}, ""),
        ("2x Typ K", {"thermocouple"}, ""),
        ("Type K T/C", {"thermocouple"}, ""),
        ("1x Pt100 4-Leiter Kl. A", {"rtd"}, ""),
        ('TC ungrounded 1/4", 1/2" NPT', {"thermocouple", "ungrounded", '1/4"'}, '1/2" NPT'),
        ("Pt100, 250 mm", {"rtd"}, "250 mm"),
        ("Pt100, tip 5 mm", {"rtd"}, "tip 5 mm"),
        ("RTD / thermocouple", set(), "RTD / thermocouple"),
    ],
)
def test_a_sensor(text, values, rest):
    found = described_sensor(text)
    assert (set(found.fields.values()), found.rest) == (values, rest)
