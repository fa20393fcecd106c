"""Input that cannot be so is refused at the field to mend, and its neighbour is taken."""

import pytest

from tests.helpers import brief_of
from twtui.model.errors import InvalidEntry

STEAM = {"fluid": "steam", "density": None, "temperature": "184 C"}
SATURATED = {"fluid": "saturated steam", "density": None, "temperature": None, "pressure": None}
OWN = {"modulus": "190 GPa", "metal_density": "8000 kg/m3", "allowable_stress": "130 MPa"}
FLOW = {"velocity": None, "pipe_bore": "300 mm"}
NECK = "0 mm: 25 mm; 90 mm: {} mm; 200 mm: 19 mm"

# The field at fault, the rest of the tag, the column that is varied, and what is refused and taken.
PAIRS = [
    ("bore", {}, "bore", "19 mm", "18.99 mm"),
    ("tip_diameter", {}, "tip_diameter", "25.1 mm", "25.005 mm"),
    ("tip_thickness", {}, "tip_thickness", "200 mm", "199 mm"),
    ("step_length", {}, "step_length", "200 mm", "199 mm"),
    ("bore", {}, "sensor_diameter", "6.605 mm", "6.6 mm"),
    ("length", {"max_length": "190 mm"}, "task", "design", "check"),
    ("max_diameter", {"task": "design"}, "max_diameter", "24.995 mm", "25 mm"),
    ("shape", {"shape": "straight"}, "tip_diameter", "24.9 mm", "25 mm"),
    ("step_length", {"step_length": "50 mm"}, "shape", "tapered", "stepped"),
    ("step_length", {"shape": "stepped"}, "task", "check", "design"),
    ("connection", {"connection": "1 NPT"}, "mounting", "flanged", "threaded"),
    (
        "series",
        {"series": "M22-16", "bore": None, "sensor_diameter": "10 mm"},
        "task",
        "check",
        "design",
    ),
    ("flange_material", {}, "flange_material", "Tantalum", "A105"),
    ("material", OWN | {"material": "Tantalum"}, "modulus", None, "190 GPa"),
    ("profile", {"profile": NECK.format(20)}, "length", "210 mm", "200 mm"),
    ("profile", {}, "profile", NECK.format(6.6), NECK.format(6.7)),
    ("pressure", {}, "pressure", "-101325 Pa", "-101324 Pa"),
    ("temperature", {}, "temperature", "0 K", "0.5 K"),
    ("length", {}, "length", "1000.5 m", "1000 m"),
    ("root_fillet", {}, "root_fillet", "0.009 mm", "0.01 mm"),
    ("pressure", {}, "pressure", "ambient", "atmospheric"),
    ("min_temperature", {}, "min_temperature", "80.1 C", "80 C"),
    ("design_pressure", {}, "design_pressure", "9.999 barg", "10 barg"),
    ("design_pressure", {}, "design_pressure", "0.01 bara", "FV"),
    ("quality", STEAM, "quality", "0.4", "0.5"),
    ("quality", {"quality": "0.9", "density": None}, "fluid", "propane", "steam"),
    (
        "quality",
        STEAM | {"quality": "0.9", "density": "90 kg/m3"},
        "pressure",
        "250 barg",
        "10 barg",
    ),
    ("fluid", {"fluid": "gas/liquid"}, "quality", None, "1"),
    ("fluid", {"fluid": "Crude"}, "density", None, "850 kg/m3"),
    ("temperature", SATURATED, "temperature", "400 C", "300 C"),
    ("pressure", SATURATED, "pressure", "250 barg", "100 barg"),
    ("flow_rate", FLOW | {"flow_rate": "5 t/h"}, "pipe_bore", None, "300 mm"),
    ("flow_rate", FLOW, "flow_rate", "5 Sm3/h", "5 m3/h"),
    (
        "flow_rate",
        FLOW | {"fluid": "seawater", "flow_rate": "5 Sm3/h"},
        "temperature",
        "300 C",
        "30 C",
    ),
    ("design_pressure", {}, "design_pressure", f"FV{' ' * 300}500 barg", "FV"),
]


@pytest.mark.parametrize(
    ("field", "rest", "column", "refused", "taken"), PAIRS, ids=[p[0] for p in PAIRS]
)
def test_refused_at_its_field(field, rest, column, refused, taken):
    with pytest.raises(InvalidEntry) as caught:
        brief_of(**rest | {column: refused})
    assert [problem.field for problem in caught.value.problems] == [field]
    assert brief_of(**rest | {column: taken}).cases


def test_a_lowest_temperature_on_the_wrong_side_is_called_above():
    with pytest.raises(InvalidEntry) as caught:
        brief_of(min_temperature="90 C")
    assert "90 °C is above the operating temperature" in caught.value.problems[0].message


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"length": "?!", "velocity": "?!"}, [("length", 0), ("velocity", 0)]),
        ({"density": None, "fluid": "Crude", "cases": [{}, {}]}, [("fluid", 0), ("fluid", 1)]),
        ({"bore": "26 mm", "tip_thickness": "1 m"}, [("bore", 0), ("tip_thickness", 0)]),
    ],
)
def test_every_problem_is_named_at_once(changes, places):
    with pytest.raises(InvalidEntry) as caught:
        brief_of(**changes)
    assert [(each.field, each.row) for each in caught.value.problems] == places
