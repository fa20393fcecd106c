import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from twtui.model.errors import InputError
from twtui.units.display import Display
from twtui.units.everyday import CONVERSIONS
from twtui.units.kinds import KINDS, pint_conversion
from twtui.units.parse import parse

# By definition: 1 in = 25.4 mm, 1 lb = 0.45359237 kg, g = 9.80665 m/s², 1 atm = 101325 Pa,
# 1 US gallon = 231 in³, 1 barrel = 42 gallons.
PSI = 0.45359237 * 9.80665 / 0.0254**2
GALLON = 231 * 0.0254**3


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("7 1/2 in", "length", 0.1905),
        ('3/4"', "length", 0.01905),
        ("6,5 mm", "length", 0.0065),
        ("¾ in", "length", 0.01905),
        ("1-1/2 IN", "length", 0.0381),
        ("1½″", "length", 0.0381),
        ("1,234.5 mm", "length", 1.2345),
        ("1.234,5 mm", "length", 1.2345),
        ("0,162 in", "length", 0.0041148),
        ("450 °F", "temperature", (450 + 459.67) / 1.8),
        ("220 ºC", "temperature", 493.15),
        ("−40 C", "temperature", 233.15),
        ("9 °F", "temperature_difference", 5),
        ("40 barg", "pressure", 4e6),
        ("40 bar g", "pressure", 4e6),
        ("100 psia", "pressure", 100 * PSI - 101325),
        ("250 kPa(g)", "pressure", 250e3),
        ("1 500 psi", "pressure", 1500 * PSI),
        ("2 kgf/cm2G", "pressure", 196133),
        ("36 t/h", "flow", 10),
        ("60 gpm", "flow", GALLON),
        ("3600 Nm3/h", "flow", 1),
        ("86400 bbl/d", "flow", 42 * GALLON),
        ("1.2 cP", "viscosity", 0.0012),
        ("1.2 mPa·s", "viscosity", 0.0012),
        ("10 fps", "velocity", 3.048),
        ("0.5 m3/kg", "density", 2),
        ("27.5e6 psi", "modulus", 27.5e6 * PSI),
    ],
)
def test_values_as_typed(text, kind, expected):
    assert parse(text, kind).value == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("nan", "length", "number"),
        ("inf mm", "length", "number"),
        ("1e999 mm", "length", "beyond"),
        ("25", "length", "no unit"),
        ("25 bar", "length", "is a pressure"),
        ("1,500 mm", "length", "1500 or 1.5"),
        ("9**9**9", "length", "no unit of"),
        ("11/2 in", "length", "fraction"),
        ("1/0 in", "length", "fraction"),
        ("5 ton/h", "flow", "short tons"),
        ("1 atm", "pressure", "gauge or absolute"),
        ("10-20 m/s", "velocity", "two values"),
        ("2026-01-02", "length", "date"),
        ("01-Feb", "length", "date"),
        ("=A1*2", "length", "formula"),
    ],
)
def test_what_is_refused(text, kind, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, kind)


def test_our_definitions_agree_with_pints_own():
    registry = pint.UnitRegistry()
    for unit in {unit for kind in KINDS.values() for unit in kind.units.values()}:
        assert unit.to_si(7) == pytest.approx(
            registry.Quantity(7, unit.expression).to(unit.base).magnitude, rel=1e-9
        )


def test_the_everyday_units_convert_exactly_as_pint_would():
    assert {units: pint_conversion(*units) for units in CONVERSIONS} == CONVERSIONS


@settings(max_examples=400)
@given(
    st.text() | st.text("0123456789 ,./-+eE¾²\"'inmbarg*()", max_size=30),
    st.sampled_from(sorted(KINDS)),
)
def test_any_text_gives_a_number_or_a_message(text, kind):
    try:
        assert math.isfinite(parse(text, kind).value)
    except InputError as error:
        assert str(error).endswith(".") and "\x1b" not in str(error)


@given(st.floats(0.001, 5), st.sampled_from(["si", "us"]))
def test_written_values_read_back(value, system):
    show = Display(system)
    assert parse(show.exact(value, "length"), "length").value == pytest.approx(value, rel=1e-10)
    assert parse(show.at_most(value, "velocity"), "velocity").value <= value * (1 + 1e-8)


def test_imperial_gallons():
    """The UK gallon is 4.54609 litres, by definition."""
    assert parse("60 gpm (UK)", "flow").value == pytest.approx(4.54609e-3)
