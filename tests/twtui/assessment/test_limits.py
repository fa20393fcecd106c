"""Every limit that a result quotes is typed back in as displayed, and must pass.

No figure is expected: the origin of each expectation is the verdict on the tag as retyped.
"""

from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.helpers import WELL, check, order_of, values
from twtui.assessment.assess import assess
from twtui.assessment.limits.longest import with_longest
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.brief import Variant
from twtui.model.entry import Entry
from twtui.model.methods import METHOD_TITLES
from twtui.model.notes import note
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reports import content
from twtui.units.display import Display

SHOWN = Display("si"), Display("us")
# Words of the reasons for REVIEW that no flow mends, and of those that no length does.
LASTING = ("Fluid: ", "cannot be checked", "rule 3", "penetration weld", "a flange is at least")
NOT_BY_FLOW = (*LASTING, "usual", "rule 2", "rule 4", "excitation", "is under", "step is over")

FLUIDS = (
    {"fluid": "water", "density": None},
    {"fluid": "water", "density": "700 kg/m3"},
    {"density": "970 kg/m3"},
    {"density": "3 kg/m3"},
    {"fluid": "nitrogen", "density": None, "pressure": "5/30 barg", "temperature": "20/150 C"},
    {"fluid": "nitrogen", "density": "4 kg/m3"},
    {"fluid": "steam", "density": None, "temperature": "300 C", "max_error": "3 K"},
)
SITES = (
    {},
    {"pipe": "NPS 6"},
    {"pipe": "NPS 10 sch 40"},
    {"pipe": "NPS 3", "nozzle_height": "100 mm"},
    {"pipe": "NPS 4 sch 40", "nozzle_height": "120 mm"},
    {"pipe": "NPS 24 sch 10S", "nozzle_height": "45 mm", "mounting": "weld-in"},
    {"pipe": "NPS 12", "nozzle_height": "150 mm", "connection": "2 in 300#"},
)
EXTRAS = (
    {},
    {"modulus": "260 GPa"},
    {"corrosion_allowance": "1 mm"},
    {"tip_diameter": "12.7 mm", "root_diameter": "22 mm", "step_length": "60 mm"},
    {"excitation": "150 Hz"},
)
# What a left-over cell may be taken for: other columns, a factor on the flow, or more length.
LEFT_OVER = (None, ({"pressure": "35 barg"}, 1, 0), ({}, 1.3, 0), ({}, 1, 0.03))
SOFT = {"length": "150 mm", "head_mass": "0 kg", "density": "400 kg/m3", "phase": "liquid"}


def context_for(method, binding):
    reference = starter_reference()
    if not binding:
        return Context(reference, method)
    metric = reference.tables["practices"]["metric"]
    bound = type(metric).from_cells(metric.cells() | {"binding": "yes"})
    tables = reference.tables | {"practices": {"metric": bound}}
    return Context(Reference(tables, ""), method, practice="metric")


def result_of(row, flow, left_over, context):
    """`flow` is a column, its numbers and their unit."""

    def read(changes, factor):
        column, numbers, unit = flow
        text = "/".join(f"{each * factor:.9g}" for each in numbers) + f" {unit}"
        cells = row | {"velocity": None, column: text} | changes
        return read_brief(Entry("check", ({n: t for n, t in cells.items() if t},)), context)

    brief = read({}, 1)
    if left_over:
        said = note("unused_column", column="X", cell="x", cause="y", heading="X")
        brief = replace(brief, variants=(Variant((said,), read(*left_over[:2]), left_over[2]),))
    subjects = [existing_well(brief, context)]
    return with_longest(subjects, assess(subjects, context), context)[0]


def assert_passes(again, first, excused):
    """Only what the first result was already marked for, and the limit cannot mend, may remain."""
    assert again.verdict == "pass" or (again.verdict == "review" and first.verdict != "pass")
    for reason in content.reasons(again, Display()):
        assert any(words in reason for words in excused), reason


@settings(max_examples=80, derandomize=True, deadline=None, database=None)
@given(
    parts=st.tuples(*map(st.sampled_from, (FLUIDS, SITES, EXTRAS))),
    length=st.integers(110, 420),
    speed=st.sampled_from((1, 3, 6, 12, 25, 45, 70)),
    kind=st.sampled_from(("velocity", "range", "flow_rate")),
    left_over=st.sampled_from(LEFT_OVER),
    method=st.sampled_from(("tw2016",) * 6 + tuple(METHOD_TITLES)),
    binding=st.sampled_from((False, False, False, True)),
)
@example((FLUIDS[3], SITES[2], {}), 300, 45, "range", None, "tw2016", False)  # across resonance
@example((FLUIDS[6], SITES[2], {}), 289, 25, "range", LEFT_OVER[3], "tw2016", False)  # a target
@example((FLUIDS[3], SITES[6], {}), 121, 6, "velocity", LEFT_OVER[1], "tw2016", False)  # just stiff
def test_a_quoted_limit_passes_when_typed_back_in(
    parts, length, speed, kind, left_over, method, binding
):
    row = WELL | {"weld": None, "length": f"{length} mm"} | parts[0] | parts[1] | parts[2]
    flow = "velocity", (speed / 2, speed) if kind == "range" else (speed,), "m/s"
    if kind == "flow_rate" and "pipe" in row:
        flow = "flow_rate", (speed * 60,), "m3/h"
    context = context_for(method, binding)
    first = result_of(row, flow, left_over, context)
    for show in SHOWN:
        if (limit := content.summary_row(first, show)[4].rstrip(" *")) != "-":
            number, unit = limit.split()
            for share in (1, 0.6):
                typed = "velocity", (float(number.replace(",", "")) * share,), unit
                if share == 1 or "max_error" not in row:
                    again = result_of(row, typed, left_over, context)
                    assert_passes(again, first, NOT_BY_FLOW)
        if longest := dict(content.value_rows(first.cases[0], show)).get("max_length_passing"):
            again = result_of(row | {"length": longest}, flow, left_over, context)
            assert_passes(again, first, LASTING)
    if first.headroom is not None and first.headroom > -1:
        raised = flow[0], [each * (1 + first.headroom) * (1 - 1e-6) for each in flow[1]], flow[2]
        assert_passes(result_of(row, raised, left_over, context), first, NOT_BY_FLOW)


def test_the_limit_is_the_methods_own_where_nothing_else_bears():
    found = values(check())
    assert found["max_velocity_passing"] == found["max_velocity"]


@pytest.mark.parametrize(
    "site",
    [
        {"pipe": "NPS 3", "nozzle_height": "130 mm"},
        SITES[5] | SOFT,
        {"modulus": "260 GPa"},
    ],
    ids=str,
)
def test_the_limits_give_little_away(site):
    found = values(check(**site))
    assert found["max_velocity_passing"] < found["max_velocity"]
    assert (
        check(**site, velocity=f"{found['max_velocity_passing'] * 1.01} m/s")["verdict"] != "pass"
    )
    assert (
        check(**site | {"length": f"{found['max_length_passing'] * 1.04} m"})["verdict"] != "pass"
    )


def test_with_the_velocity_unknown_the_limit_allows_for_blockage():
    site = {"pipe": "NPS 3 sch 40", "nozzle_height": "130 mm"}
    asked = next(
        each for each in check(**site, velocity=None)["ask"] if each["field"] == "velocity"
    )
    verdicts = [
        check(**site, velocity=f"{asked['limit'] * s} m/s")["verdict"] for s in (0.999, 1.01)
    ]
    assert verdicts == ["pass", "review"]


def test_the_limit_on_an_unknown_pressure_allows_for_doubts():
    stronger = {"allowable_stress": "400 MPa", "mounting": "weld-in", "tip_thickness": "3 mm"}
    asked = next(e for e in check(**stronger, pressure=None)["ask"] if e["field"] == "pressure")
    typed = [check(**stronger, pressure=f"{asked['limit'] * s / 1e5} barg") for s in (0.999, 1.1)]
    assert [each["verdict"] for each in typed] == ["pass", "review"]


def test_the_slower_flow_of_a_remedy_passes():
    row = WELL | {"pipe": "NPS 3", "nozzle_height": "130 mm", "modulus": "260 GPa"}
    entry, context = Entry("check", (row | {"velocity": "40 m/s"},)), Context(starter_reference())
    (result,) = solve([entry], context, fix=True)
    (slower,) = (each for each in result.remedies if each.kind == "velocity")
    assert slower.verdict == solve([entry.changed(slower.changes)], context)[0].verdict == "pass"


def test_a_headline_has_the_fastest_case():
    (result,) = order_of(WELL | {"velocity": "1/3 m/s", "connection": "2 in 150#"}).results
    assert result.governing.values["velocity"] == 1
    assert content.at_velocity(result, Display()) == " at 3 m/s"


def test_a_result_saved_without_the_passing_limit_shows_the_methods():
    (result,) = order_of().results
    (case,) = result.cases
    older = {name: v for name, v in case.values.items() if name != "max_velocity_passing"}
    saved = replace(result, cases=(replace(case, values=older),))
    assert content.summary_row(saved, Display()) == content.summary_row(result, Display())
    assert saved.headroom == result.headroom
