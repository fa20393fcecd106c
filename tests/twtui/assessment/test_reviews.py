"""Every rule that gives REVIEW has a tag just inside it, which passes, and one just outside.

The edge of a doubt is the largest flow of its control: the same tag, typed as the doubt has it.
"""

import tempfile
from pathlib import Path

import pytest
from pypdf.annotations import FreeText

import twtui
from tests.helpers import WELL, check, codes, order_of, values, with_waiting
from tests.oracle import velocity_at
from tests.twtui.assessment.corrosion.pairs import PAIRS as CORROSION_PAIRS
from tests.twtui.taglist.documents import papers
from tests.twtui.taglist.pdf.one_form import IN_MARGIN, ON_IT, marked_up
from tests.twtui.taglist.pdf.printer import list_of
from twtui.assessment.assess import assess
from twtui.design.advice.remedies import for_other_wells
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.entry import Entry
from twtui.model.notes import NOTES
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reports.json_result import result_json
from twtui.units.display import Display

OF_TWO_LINES = papers.index("Line,Stream,Pipe", "8-CW-101-A1,S1,NPS 8", "8-CW-102-A1,S1,NPS 8")
LISTED = {"density": None}
STEAM = LISTED | {"fluid": "steam"}
GAS = LISTED | {"fluid": "nitrogen", "pressure": "60 barg", "weld": "none"}
PIPE = {"velocity": None, "nozzle_height": "150 mm", "weld": "none"}
STRONG = {
    "mounting": "weld-in",
    "allowable_stress": "400 MPa",
    "material": "2507",
    "root_diameter": "30 mm",
    "tip_diameter": "30 mm",
}
OWN = {"modulus": "190 GPa", "metal_density": "8000 kg/m3", "allowable_stress": "130 MPa"}
STEPPED = {
    "tip_diameter": "12.7 mm",
    "root_diameter": "22 mm",
    "step_length": "60 mm",
    "velocity": "1 m/s",
}
SLENDER = {"root_diameter": "16.2 mm", "tip_diameter": "12.7 mm", "length": "610 mm"}
ABOVE = {"density": "3 kg/m3", "length": "400 mm"}


def pair(rest, column, inside, outside):
    return lambda: (check(**rest | {column: inside}), check(**rest | {column: outside}))


def doubt(given, control, column="velocity", unit="m/s"):
    def both():
        cases = check(**control | {column: f"1 {unit}"})["cases"]
        edge = min(each["values"]["max_velocity"] / each["values"]["velocity"] for each in cases)
        texts = (f"{edge * share} {unit}" for share in (0.99, 1.01))
        return [
            check(**(given(text) if callable(given) else given | {column: text})) for text in texts
        ]

    return both


def own(name, share, unit, **given):
    return f"{values(check(**given))[name] * share} {unit}"


def held_in_resonance():
    """Held, it meets in-line resonance at a faster flow, which it only just survives alone."""
    well = {"density": "20 kg/m3", "viscosity": "0.01 cP", "length": "1000 mm"}
    well |= {"shielded_length": "900 mm", "velocity": f"{velocity_at(0.7, 1.0, 20)} m/s"}
    alone = values(check(**well))
    well["environment_factor"] = 1.02 * alone["inline_stress"] / alone["fatigue_limit"]
    return [check(**well, support_position=position) for position in ("500 mm", "100 mm")]


def unshielded():
    """A design whose sizes are all given, with a fatigue limit near its stress when unshielded."""
    well = WELL | {"length": "260 mm", "weld": "full", "connection": '2" class 150'}
    bare = values(twtui.check_well(**well))
    edge = bare["dynamic_stress"] / bare["fatigue_limit"]
    well |= {"pipe": "NPS 12 sch 80", "practice": "metric"}
    return [twtui.design_well(**well, environment_factor=edge * share) for share in (1.01, 0.99)]


def excited():
    shares = (0.799, 0.801)
    return [check(excitation=own("natural_frequency", share, "Hz")) for share in shares]


def bare_pipe():
    hot = LISTED | {"fluid": "air", "temperature": "400 C", "velocity": "10 m/s"}
    return [check(**hot, max_error=own("bare_pipe_error", s, "K", **hot)) for s in (1.01, 0.99)]


def soft_mount():
    """In a liquid the limit is 0.4 along the pipe, and 0.8 across it."""
    boss = {"mounting": "weld-in", "nozzle_height": "45 mm", "pipe": "NPS 24 sch 10S"}
    boss |= {"length": "150 mm", "head_mass": "0 kg", "density": "400 kg/m3", "phase": "liquid"}
    found = values(check(**boss))
    edge = min(0.4 * found["drag_frequency"], 0.8 * found["lift_frequency"]) * 0.019 / 0.22
    return [check(**boss, velocity=f"{edge * share} m/s") for share in (0.99, 1.01)]


def under(practice, *rows):
    reference = starter_reference()
    metric = reference.tables["practices"]["metric"]
    binding = type(metric).from_cells(metric.cells() | {"binding": "yes"})
    tables = reference.tables | {"practices": {"metric": binding}}
    entries = [Entry("check", (WELL | row,)) for row in rows]
    results = solve(entries, Context(Reference(tables, ""), practice=practice))
    return [result_json(*pair, Display()) for pair in zip(entries, results, strict=True)]


def remedy_after_measuring():
    """A well that would do on a rigid support, offered for one that measured half its frequency."""
    context, found = Context(starter_reference()), []
    edge = values(check())["max_velocity"] / 2
    for share in (0.99, 1.01):
        entry = Entry("check", (WELL | {"velocity": f"{edge * share} m/s"},))
        half = entry.with_texts({"measured_frequency": own("natural_frequency", 0.5, "Hz")})
        brief, well = existing_well(read_brief(half, context), context)
        other = for_other_wells(brief, solve([half], context)[0])
        found.append(result_json(entry, assess([(other, well)], context)[0], Display()))
    return found


def flow(given, control):
    return doubt(PIPE | given, PIPE | control, "flow_rate", "t/h")


def with_line_of_size(size):
    tags = papers.index("Line No.,Stream,Pipe", "8-CW-101-A1,S1,NPS 8 sch 40")
    lines = papers.LINES.replace("A1,8,", f"A1,{size},")
    return papers.checked(tags, lines=lines, streams=papers.STREAMS)[0]


def with_column(heading, cell="12", **changes):
    cells = {name: text for name, text in (WELL | changes | {heading: cell}).items() if text}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tags.csv")
        path.write_text(f"{','.join(cells)}\n{','.join(cells.values())}\n")
        return twtui.check_file(path)[0]


def with_mark_up(text, place):
    (entry,) = list_of(marked_up(FreeText(text=text, rect=place))).entries
    return result_json(entry, solve([entry], Context(starter_reference()))[0], Display())


def with_correction(**cells):
    order = order_of(reference=with_waiting("materials", "316", **cells))
    return result_json(order.entries[0], order.results[0], Display())


def blockage(share):
    # 50 mm of a 19 mm shank in a bore of 60 mm is 33.6 % of its section.
    well = {"root_diameter": "19 mm", "shielded_length": "150 mm", "weld": "none"}
    edge = values(check(**well))["max_velocity"] * (1 - 0.336)
    return check(**well, pipe_bore="60 mm", velocity=f"{edge * share} m/s")


def blocked_and_softer(share):
    """The edge of `blockage`, for a well that is stiffer as given than by the table."""
    well = {"root_diameter": "19 mm", "shielded_length": "150 mm", "weld": "none"}
    edge = values(check(**well))["max_velocity"] * (1 - 0.336)
    return check(**well, pipe_bore="60 mm", velocity=f"{edge * share} m/s", modulus="260 GPa")


def slow(share):
    edge = values(check(**SLENDER, environment_factor=0.02))["max_velocity"]
    return check(**SLENDER, environment_factor=0.02, velocity=f"{edge * share} m/s")


def later(**first):
    return lambda text: (
        first
        | {
            "cases": [{}, {"density": None, "temperature": "81 C", "velocity": text}],
            "velocity": "1 m/s",
        }
    )


BY_WEIGHT = {
    "fluid": "process gas", "density": None, "molecular_weight": "20", "pressure": "60 barg",
    "environment_factor": 0.01,
}  # fmt: skip
HOT_OIL = {
    "fluid": "gas oil", "density": None, "specific_gravity": "0.85", "temperature": "215 C",
    "velocity": None, "pipe_bore": "200 mm", "pipe_wall": "8 mm", "shielded_length": "100 mm",
}  # fmt: skip
CLAMP = {"mounting": None, "connection": '2" Tri-Clamp'}
JIS = {"connection": "JIS 20K 50A RF", "rated_pressure": "30 barg"}
COLLARED = {"length": "450 mm", "nozzle_height": "300 mm", "support_position": "280 mm"}


def with_slow_film(share):
    """The well, with a target of this share of its response under a film three times as slow."""
    found = values(check())
    slowest = found["response_time"] + 2 * found["response_film"]
    return check(max_time_constant=f"{share * slowest} s")


PAIRS = [
    *CORROSION_PAIRS,
    ("unrated", pair(CLAMP, "rated_pressure", "10 barg", None)),
    ("no_bore", pair(JIS, "nozzle_bore", "49.5 mm", None)),
    ("no_ring_joint", pair({}, "connection", '2" class 300 RTJ', "DN 50 PN 40 RTJ")),
    # B16.5 rates class 150 in 316 for 17.1 barg at 80 °C.
    ("doubt_rated", pair({"connection": '2" class 150'}, "rated_pressure", "16 barg", "18 barg")),
    (
        "doubt_reducer",
        pair(PIPE | {"pipe": "300 x 200 mm"}, "flow_rate", "300 m3/h", "2000 m3/h"),
    ),
    ("doubt_unshielded", unshielded),
    ("coated", pair({}, "coating", "bare", "PTFE")),
    ("holds_if_held", pair(COLLARED, "velocity", "1 m/s", "6 m/s")),
    ("fails_if_held", held_in_resonance),
    (
        "support_in_flow",
        pair(COLLARED | {"velocity": "1 m/s"}, "nozzle_height", "280 mm", "278 mm"),
    ),
    ("support_unassessed", pair({}, "support_position", "100 mm", "196 mm")),
    ("excited", excited),
    ("bare_pipe", bare_pipe),
    ("soft_mount", soft_mount),
    ("doubt_measured", remedy_after_measuring),
    ("holds_as_measured", doubt({"measured_frequency": "900 Hz"}, {})),
    (
        "doubt_series",
        doubt({"series": "M22-16"}, {"root_diameter": "22 mm", "tip_diameter": "16 mm"}),
    ),
    ("breaks_binding", lambda: under("metric", {"weld": "full"}, {"weld": "partial"})),
    (
        "unlisted_pipe_material",
        pair({"mounting": "weld-in"}, "pipe_material", "TP316", "Zirconium"),
    ),
    # No flange of 316 holds 900 barg.
    ("unused_column", lambda: [with_column("Settle-out [barg]", cell) for cell in ("12", "900")]),
    ("unclear_print", lambda: [with_mark_up("HOLD", place) for place in (IN_MARGIN, ON_IT)]),
    ("unclear_page", lambda: [with_mark_up(text, IN_MARGIN) for text in ("Checked", "now 160")]),
    ("unmatched", lambda: papers.checked(OF_TWO_LINES, lines=papers.LINES, streams=papers.STREAMS)),
    # In NPS 2, the flow of the NPS 8 line is sixteen times as fast.
    ("disputed_value", lambda: [with_line_of_size(size) for size in ("10", "2")]),
    ("unconfirmed", lambda: [with_column(h, "6.6 mm", bore="") for h in ("Bore", "Drilled bore")]),
    # With 150 mm of nozzle on top, the well holds up to about 4 m/s.
    (
        "doubt_immersion",
        lambda: [
            with_column("Immersion length", "200 mm", length="", velocity=v)
            for v in ("1 m/s", "6 m/s")
        ],
    ),
    # The well holds up to 10.6 m/s.
    ("doubt_bracketed", lambda: [with_column("velocity", f"3 m/s ({v})") for v in (10, 11)]),
    ("implausible", pair({"velocity": "0 m/s"}, "length", "4 m", "4.01 m")),
    ("assumed_temperature", pair({}, "temperature", "20 C", None)),
    ("assumed_pressure", pair({}, "pressure", "0 barg", None)),
    (
        "assumed_saturation",
        pair(LISTED | {"fluid": "water", "temperature": "150 C"}, "pressure", "4 barg", None),
    ),
    ("assumed_fluid", pair(LISTED, "fluid", "air", None)),
    ("assumed_velocity", pair({}, "velocity", "0 m/s", None)),
    ("assumed_material", pair({}, "material", "316", None)),
    ("assumed_tip", pair({}, "tip_thickness", "3 mm", None)),
    ("borrowed", pair({}, "cases", [{}, {"pressure": "10 barg"}], [{}, {"pressure": None}])),
    # Water boils at 184.1 °C at 10 barg.
    ("phase_conflict", pair(STEAM, "temperature", "179.2 C", "179 C")),
    ("phase_conflict", pair(LISTED | {"fluid": "water"}, "temperature", "189 C", "189.3 C")),
    (
        "phase_conflict",
        pair(LISTED | {"fluid": "saturated steam"}, "temperature", "189 C", "189.3 C"),
    ),
    ("phase_conflict", pair(LISTED | {"fluid": "nitrogen"}, "phase", "gas", "liquid")),
    ("implausible_density", pair({"phase": "liquid"}, "density", "31 kg/m3", "29 kg/m3")),
    ("implausible_density", pair({"phase": "gas"}, "density", "699 kg/m3", "701 kg/m3")),
    # Hydrogen has 0.752 kg/m³ at 80 °C and 10 barg, and 5 % is allowed for rounding.
    ("lighter_than_hydrogen", pair({}, "density", "0.72 kg/m3", "0.71 kg/m3")),
    ("wet_steam", pair(STEAM | {"temperature": "184.1 C"}, "quality", "1", "0.99")),
    (
        "doubt_property",
        doubt(
            GAS
            | {
                "density": "20 kg/m3",
                "length": "400 mm",
                "weld": "partial",
                "environment_factor": 0.02,
            },
            GAS | {"length": "400 mm", "weld": "partial", "environment_factor": 0.02},
        ),
    ),
    ("doubt_property", doubt({"modulus": "230 GPa", "weld": "none"}, {"weld": "none"})),
    ("doubt_property", doubt({"metal_density": "4000 kg/m3", "weld": "none"}, {"weld": "none"})),
    (
        "doubt_compressibility",
        doubt(BY_WEIGHT, BY_WEIGHT | {"compressibility": "0.7"}),
    ),
    (
        "doubt_second_density",
        doubt(
            BY_WEIGHT | {"density": "10 kg/m3", "compressibility": "1"},
            BY_WEIGHT | {"compressibility": "1"},
        ),
    ),
    ("doubt_gravity", pair(HOT_OIL, "flow_rate", "950 t/h", "1100 t/h")),
    ("doubt_gas_viscosity", doubt(ABOVE | {"viscosity": "20 cP"}, ABOVE)),
    (
        "doubt_crossed",
        pair(
            {"connection": '2" class 150', "temperature": "200/40 C"},
            "pressure",
            "5/13.6 barg",
            "5/13.8 barg",
        ),
    ),
    (
        "doubt_one_density",
        doubt(
            {"density": "20 kg/m3", "pressure": "10/31 barg", "environment_factor": 0.01},
            {"density": f"{20 * 32.01 / 11.01} kg/m3", "environment_factor": 0.01},
        ),
    ),
    (
        "doubt_one_density",
        doubt(
            {"density": "20 kg/m3", "temperature": "20/150 C", "environment_factor": 0.01},
            {
                "density": f"{20 * 423.15 / 293.15} kg/m3",
                "temperature": "20 C",
                "environment_factor": 0.01,
            },
        ),
    ),
    (
        "doubt_lost_property",
        doubt(
            later(fluid="water", density="1100 kg/m3"), {"fluid": "water", "density": "1100 kg/m3"}
        ),
    ),
    (
        "doubt_lost_design",
        pair(
            {"connection": '2" class 150'},
            "cases",
            *(
                [{"temperature": "200 C"}, {"design_pressure": p}]
                for p in ("13.6 barg", "13.8 barg")
            ),
        ),
    ),
    (
        "doubt_flow",
        flow(
            {"pipe_bore": "300 mm", "velocity": f"{velocity_at(0.38)} m/s"}, {"pipe_bore": "300 mm"}
        ),
    ),
    (
        "doubt_phase",
        flow(
            LISTED | {"fluid": "nitrogen", "temperature": "-190 C", "pipe_bore": "300 mm"},
            LISTED
            | {"fluid": "nitrogen", "temperature": "-190 C", "phase": "gas", "pipe_bore": "300 mm"},
        ),
    ),
    (
        "doubt_symbol",
        flow(
            LISTED | {"fluid": "Na", "temperature": "300 C", "pipe_bore": "300 mm"},
            LISTED | {"fluid": "air", "temperature": "300 C", "pipe_bore": "300 mm"},
        ),
    ),
    ("doubt_schedule", flow({"pipe": "NPS 12"}, {"pipe": "NPS 12 XS"})),
    (
        "doubt_schedule",
        flow(
            {"pipe": "NPS 12", "pressure": "51 barg"},
            {"pipe": "NPS 12 sch 160", "pressure": "51 barg"},
        ),
    ),
    ("doubt_pipe_size", pair({"nozzle_height": "100 mm"}, "pipe", "NPS 20 STD", "20 STD")),
    (
        "doubt_pipe_section",
        flow({"pipe": "NPS 12 XS", "pipe_bore": "330 mm"}, {"pipe": "NPS 12 XS"}),
    ),
    (
        "doubt_shielding",
        doubt(
            {"material": "A105", "nozzle_height": "80 mm", "shielded_length": "170 mm"},
            {"material": "A105", "nozzle_height": "80 mm"},
        ),
    ),
    ("doubt_blockage", lambda: (blockage(0.99), blockage(1.01))),
    ("doubt_together", lambda: (blocked_and_softer(0.99), blocked_and_softer(1.01))),
    # The usual nozzle is 150 mm high, and the wall of NPS 6 sch 40 is 7.11 mm thick.
    ("unusual_height", pair({"pipe": "NPS 6 sch 40"}, "length", "158 mm", "157 mm")),
    (
        "doubt_correction",
        lambda: (with_correction(max_temperature="81"), with_correction(max_temperature="79")),
    ),
    ("caution_applies", pair({"material": "316/316L"}, "design_temperature", "538 C", "539 C")),
    ("unlisted_material", pair(OWN | {"mounting": "weld-in"}, "material", "316", "Tantalum")),
    ("no_fatigue_class", pair({"mounting": "weld-in"}, "material", "316H", "904L")),
    ("no_ratings", pair({"material": "A105"}, "connection", '1.5" 300#', "DN 40 PN 40")),
    ("no_class", pair({}, "connection", '2" class 150', '2" flange')),
    ("unlisted_connection", pair({}, "connection", "DN 40 PN 16", "JIS 10K 40A")),
    ("unlisted_rating", pair({}, "connection", '2" class 600', '2" class 700')),
    ("no_pitch", pair({"mounting": None}, "connection", "M33x2", "M33")),
    ("fit_unchecked", pair({"mounting": None}, "connection", "1-1/2 NPT", "2 NPT")),
    ("thick_flange", pair({}, "connection", "DN 50 PN 100", "DN 50 PN 160")),
    ("schedule_unused", pair({"nozzle_schedule": "80"}, "connection", '2" 300#', None)),
    ("stiffness_unused", pair({"root_stiffness": "900 kN m/rad"}, "method", "beam", "tw2016")),
    (
        "viscosity_decides",
        pair(
            ABOVE,
            "velocity",
            *(f"{velocity_at(0.6 * 0.22 / 0.187 * x, 0.4, 3)} m/s" for x in (1.01, 0.99)),
        ),
    ),
    ("waived", lambda: (slow(0.99), slow(1.01))),
    (
        "target_unchecked",
        pair({"max_error": "1 K"}, "heat_transfer_coefficient", "900 W/m2/K", None),
    ),
    ("typical_target", lambda: (with_slow_film(1.01), with_slow_film(0.99))),
    (
        "two_phase_mixture",
        # By Raoult's law on CoolProp's vapour pressures, it starts to condense at 3.3 bara.
        pair(
            LISTED | {"fluid": "propane 50 %, butane 50 %", "temperature": "20 °C"},
            "pressure",
            "3.1 bara",
            "3.5 bara",
        ),
    ),
    ("out_of_scope", pair(STRONG, "pressure", "103 MPa", "103.1 MPa")),
    (
        "out_of_scope",
        pair(
            {"method": "ptc1974", "density": "1 kg/m3", "length": "80 mm"},
            "velocity",
            "91.4 m/s",
            "91.5 m/s",
        ),
    ),
    ("out_of_scope", pair({"method": "ptc1974"}, "bore", "15.8 mm", "15.82 mm")),
    ("out_of_scope", pair({}, "construction", "solid", "fabricated")),
    ("out_of_scope", pair({}, "bore", "13 mm", "13.05 mm")),
    ("out_of_scope", pair({}, "tip_thickness", "3 mm", "2.98 mm")),
    ("out_of_scope", pair({}, "length", "63.5 mm", "63.48 mm")),
    ("out_of_scope", pair({}, "bore", "3.175 mm", "3.16 mm")),
    (
        "out_of_scope",
        pair({"root_diameter": "40 mm", "tip_diameter": "40 mm"}, "bore", "20.955 mm", "20.98 mm"),
    ),
    (
        "out_of_scope",
        pair(
            {"root_diameter": "12 mm", "bore": "3.18 mm", "velocity": "1 m/s"},
            "tip_diameter",
            "9.2 mm",
            "9.185 mm",
        ),
    ),
    (
        "out_of_scope",
        pair({"root_diameter": "50 mm", "bore": "9 mm"}, "tip_diameter", "46.5 mm", "46.52 mm"),
    ),
    ("out_of_scope", pair({}, "tip_diameter", "14.5 mm", "14.46 mm")),
    (
        "out_of_scope",
        pair({"root_diameter": "40 mm", "tip_diameter": "40 mm"}, "bore", "6.4 mm", "6.35 mm"),
    ),
    ("out_of_scope", pair({"tip_diameter": "25 mm"}, "bore", "17.75 mm", "17.79 mm")),
    (
        "out_of_scope",
        pair({"root_diameter": "40 mm", "tip_diameter": "40 mm"}, "length", "80 mm", "79.9 mm"),
    ),
    ("out_of_scope", pair(STEPPED, "length", "127 mm", "126.98 mm")),
    ("out_of_scope", pair(STEPPED, "bore", "6.1 mm", "6.08 mm")),
    (
        "out_of_scope",
        pair(
            STEPPED | {"tip_diameter": "22.23 mm", "root_diameter": "30 mm"},
            "bore",
            "6.7 mm",
            "6.72 mm",
        ),
    ),
    ("out_of_scope", pair(STEPPED, "step_length", "120 mm", "120.4 mm")),
    ("out_of_scope", pair(STEPPED, "tip_diameter", "12.75 mm", "12.76 mm")),
    ("out_of_scope", pair(STEPPED, "root_diameter", "25.4 mm", "25.5 mm")),
    ("out_of_scope", pair(STEPPED, "root_diameter", "15.875 mm", "15.84 mm")),
    (
        "out_of_scope",
        pair(STEPPED | {"tip_diameter": "22.23 mm"}, "root_diameter", "38.1 mm", "38.25 mm"),
    ),
    (
        "out_of_scope",
        pair(STEPPED | {"tip_diameter": "22.23 mm"}, "root_diameter", "25.4 mm", "25.35 mm"),
    ),
]


@pytest.mark.parametrize(("code", "both"), PAIRS, ids=[code for code, _ in PAIRS])
def test_just_inside_and_just_outside(code, both):
    inside, outside = both()
    assert (inside["verdict"], inside["reasons"]) == ("pass", [])
    assert (outside["verdict"], codes(outside)) == ("review", {code})
    assert outside["reasons"] and "{" not in outside["reasons"][0]


def test_no_rule_lacks_its_pair():
    rules = {code for code, kind in NOTES.items() if kind.review or kind.doubt}
    assert {code for code, _ in PAIRS} == rules


def test_a_doubt_that_changes_nothing_is_only_a_note():
    result = check(fluid="water", density="1150 kg/m3")
    (said,) = (each for each in result["notes"] if each["code"] == "doubt_property")
    assert (result["verdict"], said["level"], said["field"]) == ("pass", "note", "density")
    assert said["quantities"] == {"given": 1150, "listed": pytest.approx(972.2, abs=0.1)}


@pytest.mark.parametrize(
    ("column", "inside", "outside"),
    [
        ("velocity", "0.639 m/s", "0.64 m/s"),
        ("length", "610 mm", "610.1 mm"),
        ("root_diameter", "16.16 mm", "16.14 mm"),
        ("tip_diameter", "12.7 mm", "12.69 mm"),
        ("allowable_stress", "69 MPa", "68.9 MPa"),
        ("pressure", "300 barg", "420 barg"),
    ],
)
def test_the_waiver_ends_where_the_standard_ends_it(column, inside, outside):
    slow_flow = SLENDER | {"environment_factor": 0.02, "velocity": "0.6 m/s", "mounting": "weld-in"}
    assert [each["verdict"] for each in pair(slow_flow, column, inside, outside)()] == [
        "review",
        "fail",
    ]
