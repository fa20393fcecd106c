"""The printed equations: their numbers give their results, and those are the checks' figures."""

import math
import re
from dataclasses import replace
from pathlib import Path

import pytest

from tests.helpers import WELL, entry_of, order_of
from twtui.intake.context import Context
from twtui.methods.registry import METHODS
from twtui.model.entry import Entry
from twtui.model.order import Header
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reports.equations import fit, heat, mount
from twtui.reports.equations.working import CHECKED, left_out, workings
from twtui.reports.text import report
from twtui.taglist.read import load, read_tag_list
from twtui.units.display import Display

STEPPED = {"tip_diameter": "12.7 mm", "step_length": "64 mm", "root_diameter": "19 mm"}
GAS = {"density": "8 kg/m3", "viscosity": "0.018 cP", "phase": "gas"}
# One for each branch of a formula.
WELLS = [
    {},
    {"velocity": ""},
    {"viscosity": "1 cP", "root_fillet": "3 mm", "weld": "full", "shielded_length": "80 mm"},
    {"viscosity": "200 cP", "mounting": "threaded", "material": "A105"},
    {"viscosity": "90000 cP", "mounting": "weld-in", "sensor_density": "0 kg/m3"},
    {"viscosity": "0.05 cP", "environment_factor": "0.7", "damping_ratio": "0.005"},
    STEPPED | {"step_fillet": "3 mm", "viscosity": "1 cP"},
    STEPPED | {"shielded_length": "150 mm", "corrosion_allowance": "0.5 mm"},
    STEPPED | {"root_diameter": "30 mm", "tip_diameter": "22.23 mm"},
    GAS | {"velocity": "20 m/s"},
    GAS | {"velocity": "70 m/s", "density": "0.5 kg/m3"},
    GAS | {"velocity": "25 m/s", "density": "0.5 kg/m3", "viscosity": ""},
    GAS | {"velocity": "1 to 30 m/s", "density": "40 kg/m3"},
    {"corrosion_allowance": "1.5 mm", "measured_frequency": "300 Hz"},
    {"root_diameter": "12 mm", "tip_diameter": "12 mm", "bore": "9 mm", "length": "700 mm"},
    {"pressure": "-0.8 barg", "modulus": "180 GPa", "tip_thickness": "30 mm"},
]
FUNCTIONS = {"sqrt": math.sqrt, "log10": math.log10, "pi": math.pi, "abs": abs, "max": max}
FUNCTIONS |= {"min": min, "ln": math.log, "cosh": math.cosh}


def solved(entries, method="tw2016"):
    context = Context(starter_reference(), method)
    return make_order(Header(), entries, solve(entries, context), context)


def printed_equations(text):
    """Each (symbol, numbers, result) of a text report, as one with a calculator reads them."""
    joined = re.sub(r"\n {10,}(?=[^ =])", " ", text)
    return re.findall(r"^ {6}(\w+) = .*\n +=(.*)\n += (\S+)", joined, re.M)


def assert_reproduces(order):
    equations = printed_equations(report(order, Display("us"), details=True))
    expected = 0
    for entry, result in zip(order.entries, order.results, strict=True):
        for case in result.cases:
            shown = workings(order, entry, result, case)
            assert "does not reproduce" not in left_out(case, shown), (entry, case.case)
            checks = {check.name: check for check in case.checks}
            for working in shown:
                expected += sum(bool(line.formula) for line in working.lines)
                lines = {line.symbol: line for line in working.lines}
                for name in CHECKED.keys() & working.checks:
                    ends = [lines[symbol].value for symbol in CHECKED[name]]
                    wanted = [checks[name].value, checks[name].limit][: len(ends)]
                    assert ends == pytest.approx(wanted, rel=1e-7)
                # A formula that is wrong would be replaced by these words.
                bounded = {s for s, line in lines.items() if "range" in line.source}
                assert bounded <= {"FM", "FMi"}, entry
    assert len(equations) == expected > 0
    for symbol, numbers, result in equations:
        value = eval(numbers.replace("×", "*").replace("^", "**").strip(), dict(FUNCTIONS))
        assert value == pytest.approx(float(result), rel=1e-4, abs=1e-9), (symbol, numbers)


@pytest.mark.parametrize("method", METHODS)
def test_the_printed_numbers_give_the_printed_results(method):
    order = solved([entry_of(**changes) for changes in WELLS], method)
    assert not any(result.error for result in order.results)
    assert_reproduces(order)


PIPE = {"pipe": "NPS 8 sch 40", "connection": '2" class 300', "length": "260 mm"}
WATER = {"fluid": "water", "density": ""}
HOT_AIR = {"fluid": "air", "density": "", "temperature": "400 degC", "velocity": "10 m/s"}
INSTALLED = [
    PIPE | WATER | {"nozzle_height": "150 mm", "max_error": "1 K", "max_time_constant": "90 s"},
    PIPE | HOT_AIR | {"nozzle_height": "150 mm", "nozzle_bore": "43 mm", "max_error": "5 K"},
    PIPE | WATER | {"nozzle_height": "100 mm", "installation": "angled", "head_mass": "3 kg"},
    PIPE | WATER | {"connection": '2" class 900', "length": "60 mm", "temperature": "20 degC"},
    PIPE | HOT_AIR | {"connection": "DN 50 PN 40", "length": "900 mm", "material": "1.4404"},
    PIPE | {"shielded_length": "120 mm", "sensor": "thermocouple", "junction": "grounded"},
    PIPE | WATER | STEPPED | {"corrosion_allowance": "1 mm", "sensor_diameter": "6 mm"},
    {"mounting": "threaded", "connection": "1 NPT", "heat_transfer_coefficient": "500 W/m2K"},
    WATER | {"gap_filling": "paste", "velocity": "1 to 3 m/s", "thermal_model": "full"},
]


def test_the_rating_the_fit_the_measurement_and_the_mount_have_their_numbers():
    entries = [entry_of(**changes) for changes in INSTALLED]
    brief = {"fluid": "water", "temperature": "60 degC", "pressure": "5 barg", "velocity": "2 m/s"}
    order = solved([*entries, Entry("design", (brief | {"pipe": PIPE["pipe"]},))])
    assert not any(result.error for result in order.results)
    assert_reproduces(order)
    seen = set()
    for entry, result in zip(order.entries, order.results, strict=True):
        for case in result.cases:
            shown = workings(order, entry, result, case)
            lines = {line.symbol: line.value for working in shown for line in working.lines}
            saved = {fit.LIMITS[c.name]: c.limit for c in case.checks if c.name in fit.LIMITS}
            for name, symbol in (heat.RESULTS | mount.RESULTS).items():
                if case.values.get(name) is not None:
                    saved[symbol] = case.values[name]
            assert {symbol: lines.get(symbol) for symbol in saved} == pytest.approx(saved), entry
            seen |= saved.keys()
    assert seen == {*fit.LIMITS.values(), *heat.RESULTS.values(), *mount.RESULTS.values()}


def test_the_rating_is_worked_from_the_table_as_it_was_saved():
    starter = starter_reference()
    record = starter.rating(starter.material("316"), "ASME", 300).record
    lower = type(record).from_cells(record.cells() | {"pressure": "0: 40; 100: 30"})
    ratings = starter.tables["ratings"] | {record.key: lower}
    order = order_of(WELL | PIPE, reference=Reference(starter.tables | {"ratings": ratings}, ""))
    text = " ".join(report(order, Display(), details=True).split())
    # At 80 degC, four fifths of the way from 40 to 30 barg.
    assert "= 4e6 + (3e6 - 4e6) × (353.15 - 273.15) / (373.15 - 273.15) = 3.2e6 Pa" in text


def test_the_standards_examples():
    path = Path(__file__).parents[2] / "cases" / "standard.csv"
    assert_reproduces(solved(read_tag_list(load(path), "check").entries))


def test_only_a_well_that_the_formula_does_not_cover_takes_the_beam_model():
    usual, stepped, slender = (
        report(order_of(WELL | changes), Display(), details=True)
        for changes in ({}, STEPPED, {"tip_diameter": "10 mm", "step_length": "64 mm"})
    )
    assert "Hf = 0.99 × (1 + k + k^2)" in usual and "Hf = (y1^(-beta)" in stepped
    assert "from the beam model" in slender and "from the beam model" not in usual + stepped
    assert "free profile" not in usual + stepped + slender


def test_no_equation_is_printed_beside_a_figure_that_it_does_not_give():
    order = order_of()
    (result,), (case,) = order.results, order.results[0].cases
    checks = tuple(replace(c, value=0.3) if c.name == "frequency" else c for c in case.checks)
    older = replace(order, results=(replace(result, cases=(replace(case, checks=checks),)),))
    text = " ".join(report(older, Display(), details=True).split())
    assert "does not reproduce the saved figures of: Frequency ratio." in text
    assert "r_max" not in text and "Pt = S / 0.13" in text
