"""However a tag is rewritten, a failing one never passes; and more load never mends one."""

import csv
import io
from functools import cache

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.helpers import check, failed
from tests.twtui.taglist.files import results

# Each quantity in SI, with other ways to write it.
UNITS = {
    "velocity": [lambda v: f"{v} m/s", lambda v: f"{v / 0.3048:.6f} ft/s"],
    "flow_rate": [
        lambda v: f"{v} kg/s",
        lambda v: f"{v * 3.6:.6f} t/h",
        lambda v: f"{v * 7936.64144:.3f}1 lb/h",
    ],
    "pressure": [
        lambda v: f"{v} barg",
        lambda v: f"{v + 1.01325:.5f} bara",
        lambda v: f"{v * 14.50377:.4f} psig",
    ],
    "temperature": [
        lambda v: f"{v} C",
        lambda v: f"{v * 1.8 + 32:.2f} °F",
        lambda v: f"{v + 273.15:.2f} K",
    ],
}
UNITS |= {f"design_{name}": UNITS[name] for name in ("pressure", "temperature")}
PAIRS = [
    "{low}/{it}",
    "{it} / {low}",
    "{low} - {it}",
    "{low}~{it}",
    "{low} to {it}",
    "{low}...{it}",
    "{low}/{it}/{low}",
]
RENAMED = [
    "Max {}",
    "{} (max)",
    "Op. {}",
    "{} normal",
    "Revamp {}",
    "Upset {}",
    "Start-up {}",
    "{} 2",
    "Winter {}",
    "Alt. {}",
    "Rated {}",
    "{} case B",
    "Xyz",
    "Wert 7",
    "",
]
FLUIDS = [
    ("water", "liquid", (20, 90, 170), (7, 15, 30)),
    ("steam", "gas", (185, 250, 420), (2, 10)),
    ("nitrogen", "gas", (20, 200), (5, 18, 60)),
    ("propane", "liquid", (10, 30), (14, 25)),
    ("natural gas", "gas", (15, 60), (17, 70)),
]


@st.composite
def tags(draw):
    fluid, phase, temperatures, pressures = draw(st.sampled_from(FLUIDS))
    tag = {
        "tag": "TW-1",
        "material": draw(st.sampled_from(["316", "A105", "316L"])),
        "root_diameter": "22 mm",
        "tip_diameter": "16 mm",
        "bore": "6.6 mm",
        "tip_thickness": "5 mm",
        "length": f"{draw(st.integers(170, 340))} mm",
        "connection": '1.5" 150# RF',
        "nozzle_height": "100 mm",
        "pipe": "NPS 10 sch 40",
        "fluid": fluid,
        "phase": phase,
        "temperature": draw(st.sampled_from(temperatures)),
        "pressure": draw(st.sampled_from(pressures)),
    }
    flow = draw(st.sampled_from(["velocity", "flow_rate"]))
    tag[flow] = draw(st.sampled_from([1, 3, 7, 15, 40] if flow == "velocity" else [2, 12, 60, 350]))
    for name in draw(st.sets(st.sampled_from(["pressure", "temperature"]))):
        tag[f"design_{name}"] = tag[name] * 2
    return tag


def verdict(columns):
    stream = io.StringIO()
    csv.writer(stream).writerows(zip(*columns, strict=True))
    return verdict_of_sheet(stream.getvalue())


@cache
def verdict_of_sheet(text):
    """Many examples are rewritings of the same plain tag, which is worked out once."""
    (result,) = results(text)
    return result.verdict


@cache
def failed_checks(**changes):
    return failed(check(**changes))


def plainly(tag):
    return {name: UNITS[name][0](value) if name in UNITS else value for name, value in tag.items()}


@settings(max_examples=500)
@given(tags(), st.data())
def test_a_failing_tag_never_passes_however_it_is_rewritten(tag, data):
    assume(verdict(plainly(tag).items()) == "fail")
    columns = []
    for name, value in tag.items():
        if name not in UNITS:
            columns += [] if name == "phase" and data.draw(st.booleans()) else [(name, value)]
            continue
        write = data.draw(st.sampled_from(UNITS[name]))
        cell, milder = write(value), write(value * 0.7)
        way = data.draw(st.sampled_from(["unit", "unit", "pair", "renamed", "added"]))
        if way == "pair":
            cell = data.draw(st.sampled_from(PAIRS)).format(it=cell, low=milder)
        heading = name
        if way in ("renamed", "added"):
            heading = data.draw(st.sampled_from(RENAMED)).format(name.replace("_", " "))
        # Apart, a further case is one state, so only one field is given a milder twin.
        if way == "added" and not any(each[0] not in tag for each in columns):
            # That is the design temperature, so the fluid would truly be at the milder one.
            assume(heading != "Rated temperature")
            columns += [(name, milder), (heading, cell)]
            columns += [(n, text) for n, text in plainly(tag).items() if n not in dict(columns)]
            break
        columns.append((heading, cell))
    assert verdict(columns) != "pass", columns


@settings(max_examples=150)
@given(tags(), st.data())
def test_other_units_and_a_harmless_column_change_no_verdict(tag, data):
    columns = [
        (name, data.draw(st.sampled_from(UNITS[name]))(value) if name in UNITS else value)
        for name, value in tag.items()
    ]
    harmless = [
        ("Line No.", '10"-P-1001'),
        ("Range [°C]", "0-900"),
        ("Test pressure", "400 barg"),
        ("Sensor maker", "X"),
    ]
    assert verdict([*columns, data.draw(st.sampled_from(harmless))]) == verdict(
        plainly(tag).items()
    )


LIQUIDS = st.fixed_dictionaries(
    {
        "density": st.sampled_from(["500 kg/m3", "1000 kg/m3", "1800 kg/m3"]),
        "viscosity": st.sampled_from([None, "0.2 cP", "5 cP", "900 cP"]),
        "mounting": st.sampled_from(["threaded", "flanged", "weld-in"]),
        "tip_diameter": st.sampled_from(["15 mm", "19 mm", "25 mm"]),
        "corrosion_allowance": st.sampled_from([None, "1 mm"]),
        "method": st.sampled_from(["tw2016", "tw2016", "ptc1974", "rayleigh", "beam"]),
    }
)
MORE = st.floats(1, 3)


@settings(max_examples=200)
@given(LIQUIDS, st.floats(64, 700), st.floats(0.7, 30), MORE, MORE)
def test_more_flow_or_length_never_mends_a_liquids_frequency(
    rest, length, velocity, longer, faster
):
    def fails(length, velocity):
        return "frequency" in failed_checks(
            **rest, length=f"{length:.4f} mm", velocity=f"{velocity:.4f} m/s"
        )

    assert fails(length, velocity) <= min(
        fails(length * longer, velocity), fails(length, velocity * faster)
    )


@settings(max_examples=150)
@given(LIQUIDS, st.floats(5, 900), MORE, st.sampled_from(["1 mm", "5 mm"]))
def test_more_pressure_never_mends_a_pressure_check(rest, pressure, more, tip):
    def failing(bar):
        names = failed_checks(**rest, pressure=f"{bar:.4f} barg", tip_thickness=tip)
        return {name for name in names if "pressure" in name or name == "flange_rating"}

    assert failing(pressure) <= failing(pressure * more)
