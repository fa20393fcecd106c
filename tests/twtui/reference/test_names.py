import pytest

from twtui.reference.catalogue import starter_reference
from twtui.reference.connection_names import read_connection
from twtui.reference.fluids.properties import fluid_state, hydrogen_density
from twtui.reference.sizes import read_pipe
from twtui.units.display import Display

REFERENCE = starter_reference()


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("SUS316L", "316L"),
        ("SS-316L", "316L"),
        ("A182 F316L", "316L"),
        ("ASTM A182-F347H", "347H"),
        ("316L SS", "316L"),
        ("A182 Gr. F22 Cl.3", "F22"),
        ("UNS S31603", "316L"),
        ("A182 F5", "F5"),
    ],
)
def test_grades(typed, name):
    assert REFERENCE.material(typed).name == name


@pytest.mark.parametrize("typed", ["Tantalum", "1.7035", "F52", "A350 LF3", "Bronze", "Tin"])
def test_no_suggestion_leaves_the_family(typed):
    said = REFERENCE.why_no_material(typed)
    assert not any(name in said for name in ("Titanium", "3.7035", "F51", "Duplex", "316"))


@pytest.mark.parametrize(
    ("typed", "name", "phase"),
    [
        ("HP Steam", "steam", None),
        ("Kühlwasser", "water", None),
        ("cooling water return", "water", None),
        ("liquid nitrogen", "nitrogen", "liquid"),
        ("Fuel Gas", None, "gas"),
        ("sour water", None, None),
        ("brine 2.0 %", None, None),
        ("steam/water", None, None),
    ],
)
def test_fluids_match_whole_or_not_at_all(typed, name, phase):
    found = REFERENCE.fluid_name(typed)
    assert (found.record and found.record.name, found.phase) == (name, phase)


@pytest.mark.parametrize(
    ("typed", "name", "mounting", "weld"),
    [
        ("3/4 NPT, seal-welded", "3/4 NPT", None, None),
        ('1" MNPT back welded', "1 NPT", None, None),
        ("1in SW", '1" socket', "socket-weld", None),
        ("25 NB socket weld", '1" socket', "socket-weld", None),
        ('Van Stone 1.5" 300#', '1-1/2" class 300', "lap-joint", None),
        ("40 NB 150# RF", '1-1/2" class 150', None, None),
        ("DN50 class 300", '2" class 300', None, None),
        ("DN40 PN25/40 B1", "DN 40 PN 25", None, None),
        ("M 27 x 2", "M27x2", None, None),
        ('3/4" BSPT', "R 3/4", None, None),
        ("RF flanged, partial penetration weld", "flange", None, "partial"),
    ],
)
def test_connections(typed, name, mounting, weld):
    stated = read_connection(typed)
    assert (stated.connection.name, stated.mounting, stated.weld) == (name, mounting, weld)
    assert read_connection(stated.connection.in_full).connection == stated.connection


@pytest.mark.parametrize(
    "typed", ['8"', "NPS8", "DN200", "200 NB", '8" NB sch 40', "219.1 x 8.18", "8.625 x 0.322 in"]
)
def test_pipes(typed):
    assert read_pipe(typed).bore == pytest.approx(0.20274, abs=5e-5)  # ASME B36.10


@pytest.mark.parametrize("temperature", [223.15, 293.15, 773.15])
@pytest.mark.parametrize("pressure", [0, 100e5, 500e5])
def test_hydrogen_against_coolprop(temperature, pressure):
    real = fluid_state(REFERENCE.fluid_name("hydrogen").record, temperature, pressure, Display())
    assert hydrogen_density(temperature, pressure) == pytest.approx(real.density, rel=0.02)
