"""Units in other languages and trades, and values that are qualified or stated twice."""

import pytest

from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.units.parse import with_unit


def read(name, text):
    return [each.value for each in each_quantity(read_quantities(name, text))]


# Each is the same as the plain text by the definitions of its units.
@pytest.mark.parametrize(
    ("name", "text", "plain"),
    [
        ("length", "22 mm (0.87 in)", "22 mm"),
        ("length", "7 1⁄2˝", "7.5 in"),
        ("length", "ca. 9 pulg.", "9 in"),
        ("length", "250 mm max.", "250 mm"),
        ("root_diameter", "Ø22 мм", "22 mm"),
        ("tip_thickness", "min. 6 mm", "6 mm"),
        ("temperature", "50 °С (122 ℉)", "50 C"),
        ("design_temperature", "-29/350 °C (-20/662 °F)", "-29/350 C"),
        ("design_temperature", "-10 à 50 °C", "-10/50 C"),
        ("pressure", "10 bar (145 psi)", "10 barg"),
        ("pressure", "10 bar (145 psi)(a)", "10 bara"),
        ("pressure", "10 bar eff.", "10 barg"),
        ("pressure", "10 ata", "980.665 kPa(a)"),
        ("pressure", "10 atü", "980.665 kPa"),
        ("pressure", "1 mca", "9806.65 Pa"),
        ("pressure", "1 inH2O", "25.4 mmH2O"),
        ("pressure", "1 inHg(a)", "25.4 mmHg abs"),
        ("velocity", "≤ 12 м/с", "12 m/s"),
        ("density", "12 kg/cum", "12 kg/m3"),
        ("flow_rate", "5 kg_s", "5 kg/s"),
        ("flow_rate", "24 t/j", "1 MT/hr"),
        ("flow_rate", "1 MLD", "1000 m3/d"),
        ("flow_rate", "1 MBPD", "1000 bbl/d"),
        ("flow_rate", "1 MSCFH", "1000 scfh"),
        ("flow_rate", "1000 MSCFD", "1 MMscfd"),
        ("flow_rate", "1 MSm3/d", "1000000 Sm3/d"),
        ("flow_rate", "1 kNm3/h", "1000 Nm3/h"),
        ("flow_rate", "1 lbmol/hr", "0.45359237 kmol/h"),
    ],
)
def test_the_same_value(name, text, plain):
    assert read(name, text) == pytest.approx(read(name, plain), rel=1e-9)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("length", "22 mm (1 in)", "do not agree"),
        ("temperature", "50 °C (130 °F)", "do not agree"),
        ("velocity", "10 m/s (10.1 m/s)", "do not agree"),
        ("velocity", "8/12 m/s (26 ft/s)", "do not agree"),
        ("flow_rate", "3600 m3/h (1 kg/s)", "do not agree"),
        ("velocity", "min. 3 m/s", "lower limit"),
        ("tip_thickness", "max 6 mm", "upper limit"),
        ("velocity", "Ø3 m/s", "diameter"),
        ("pressure", "50 mmHg", "absolute, gauge or a vacuum"),
        ("flow_rate", "ca.1.500 kg/h", "number"),
    ],
)
def test_what_is_refused(name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(name, text)


@pytest.mark.parametrize(
    ("text", "whole"),
    [('250 [9.84"]', '250 mm [9.84"]'), ("~250", "~250 mm"), ("250 max.", "250 mm max.")],
)
def test_a_headings_unit_goes_to_the_value(text, whole):
    assert with_unit(text, "mm") == whole
