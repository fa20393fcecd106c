"""What the shop drawing of each kind of well says, and that it can be read."""

import random
import re
from dataclasses import replace
from functools import cache
from itertools import combinations
from pathlib import Path

import ezdxf
import pytest

from tests.helpers import WELL, order_of
from tests.twtui.reports.test_export import pdf_text, write
from twtui.intake.context import Context
from twtui.model.connection_kinds import KINDS
from twtui.model.entry import Entry
from twtui.model.notes import Note
from twtui.model.order import Header, Stamp
from twtui.orders.provenance import make_order
from twtui.orders.solve import solve
from twtui.reference.catalogue import Reference, starter_reference
from twtui.reports import drawing
from twtui.reports.drawing import paper
from twtui.reports.drawing.section import section_of
from twtui.reports.drawing.sheet import shop_sheet
from twtui.reports.drawing.shop import Shop
from twtui.reports.drawing.surroundings import surroundings_of
from twtui.reports.drawing.title_block import TitleSubject
from twtui.reports.materials import well_types
from twtui.units.display import Display

ON_NOZZLE = {"pipe": "NPS 6 sch 40", "nozzle_height": "150 mm", "length": "250 mm"}
ON_BOSS = {"mounting": "threaded", "connection": "1 NPT", "pipe": "NPS 8", "nozzle_height": "30 mm"}
TUBE = {"construction": "fabricated", "root_diameter": "17.1 mm", "tip_diameter": "17.1 mm"}
WELLS = {
    "thread": ON_BOSS | {"lagging": "50 mm", "length": "150 mm"},
    "stepped": ON_BOSS | {"connection": "M27x2", "step_length": "40 mm", "root_diameter": "22 mm"},
    "raised face": ON_NOZZLE | {"connection": '1-1/2" 300#', "weld": "full", "root_fillet": "3 mm"},
    "flat face": ON_NOZZLE | {"connection": '2" 150# FF', "weld": "none"},
    "ring joint": ON_NOZZLE | {"connection": '2" 600# RTJ'},
    "heavy ring joint": {"connection": '3" 2500# RTJ', "length": "65 mm", "weld": "full"},
    "EN flange": ON_NOZZLE | {"connection": "DN 50 PN 40"},
    "lap joint": ON_NOZZLE | {"mounting": "lap-joint", "connection": '2" 150#'},
    "EN lap joint": {"mounting": "lap-joint", "connection": "DN 40 PN 16", "weld": "full"},
    "socket weld": ON_BOSS | {"mounting": "socket-weld", "connection": '1" SW'},
    "weld-in": {"mounting": "weld-in", "length": "65 mm", "pipe": "NPS 6"},
    "clamp": {"mounting": "clamp", "connection": "2 in Tri-Clamp", "rated_pressure": "16 barg"},
    "only named": ON_NOZZLE | {"connection": "JIS 20K 50A RF"},
    "no size": {},
    "no class": {"connection": '2" flange'},
    "flanged tube": TUBE | {"connection": '1" 150#', "bore": "13.8 mm"},
    "threaded tube": TUBE | ON_BOSS | {"bore": "13.8 mm", "length": "150 mm"},
    "1200 mm": ON_NOZZLE | {"connection": '2" 150#', "length": "1200 mm", "pipe": "NPS 48"},
    "elbow": ON_BOSS | {"installation": "elbow", "pipe": "NPS 3 sch 40"},
    "large elbow": ON_NOZZLE | {"installation": "elbow", "pipe": "NPS 24", "connection": '2" 150#'},
    "stub": {"connection": "DN 100 PN 40", "length": "25 mm", "support_position": "10 mm"},
    "angled": ON_NOZZLE | {"installation": "angled", "connection": '1-1/2" 150#'},
    "duct": {"mounting": "threaded", "duct": "1200 x 400 mm", "nozzle_height": "30 mm"},
    "collar": ON_NOZZLE | {"connection": '1-1/2" 300#', "support_position": "140 mm"},
    "coated": {"coating": "Stellite 6 overlay"},
}


@cache
def order_named(name):
    return order_of(WELL | WELLS[name])


def sheet_of(order, system="si"):
    shop = Shop.of(Display(system), "metric" if system == "si" else "inch")
    return shop_sheet(TitleSubject(well_types(order)[0], order, "A site", 1), shop)


def words(order, system="si"):
    return " ".join(text.text for text in sheet_of(order, system).texts)


def figures(name, system="si"):
    return [each.text for each in sheet_of(order_named(name), system).dimensions]


def section(name):
    return section_of(order_named(name).results[0].well, Shop.of(Display()))


def in_mm(outlines):
    return {(round(1000 * x, 2), round(1000 * y, 2)) for each in outlines for x, y in each}


def boxes(sheet):
    for text in sheet.texts:
        x, y = text.at
        yield text.text, (x, y, x + paper.text_width(text.text, text.height), y + text.height)
    for each in sheet.dimensions:
        half = paper.text_width(each.text) / 2, paper.LETTER / 2
        (x, y), (dx, dy) = each.middle, half[::-1] if each.upright else half
        yield each.text, (x - dx, y - dy, x + dx, y + dy)


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def faults(sheet):
    """Each text that meets another or a line of a dimension or frame, and all off the sheet."""
    found = list(boxes(sheet))
    yield from ((a, b) for (a, one), (b, other) in combinations(found, 2) if overlap(one, other))
    frames = [each.points for each in sheet.lines if each.stroke == "frame"]
    lines = [line for each in sheet.dimensions for line in each.strokes]
    lines += [(points[n - 1], points[n]) for points in frames for n in range(len(points))]
    for start, end in lines:
        (x0, x1), (y0, y1) = (sorted(pair) for pair in zip(start, end, strict=True))
        yield from (text for text, box in found if overlap(box, (x0, y0, x1, y1)))
    points = [point for each in sheet.lines for point in each.points]
    points += [point for line in lines for point in line] + [box[2:] for _, box in found]
    yield from ((x, y) for x, y in points if not (9.99 < x < 410.01 and 9.99 < y < 287.01))


def test_the_wells_here_cover_every_kind():
    drawn = {type(order_named(name).results[0].well.kind) for name in WELLS}
    assert {type(kind) for kind in KINDS} < drawn


def test_no_drawing_code_tests_a_mountings_name():
    sources = [path.read_text("utf-8") for path in Path(drawing.__file__).parent.rglob("*.py")]
    assert not any(re.search(r"mounting (==|!=|in|not in) ", source) for source in sources)


@pytest.mark.parametrize("system", ["si", "us"])
def test_nothing_overlaps_or_leaves_the_sheet(system):
    found = {name: list(faults(sheet_of(order_named(name), system))) for name in WELLS}
    assert {name: each for name, each in found.items() if each} == {}


def test_nothing_overlaps_at_any_length_or_lagging():
    chance = random.Random(19)
    for name in WELLS:
        order = order_named(name)
        result = order.results[0]
        for length, lagging in zip(
            (0.05, 0.16, 0.33, 2.5), chance.sample((0, 0, 0.08, 0.3), 4), strict=True
        ):
            collar = result.well.support_position and 0.6 * length
            well = replace(result.well, length=length, lagging=lagging, support_position=collar)
            sheet = sheet_of(
                replace(order, results=(replace(result, well=well),)), chance.choice(("si", "us"))
            )
            assert list(faults(sheet)) == [], (name, length, lagging)


def test_a_full_title_block_and_many_installations_still_fit():
    rows = (
        WELL | WELLS["ring joint"] | {"tag": f"TW-{n:04}", "nozzle_height": f"{100 + n % 6} mm"}
        for n in range(30)
    )
    order = replace(order_of(*rows), header=Header(*["A long name " * 9] * 5))
    assert list(faults(sheet_of(order))) == []
    said = words(order)
    assert "Drawn for TW-0000, TW-0006, TW-0012 and 2 more." in said and "nozzle 101 high" in said
    assert "For 10 more tags, see the calculation." in said and "30 tags in all" in said


def test_a_ring_joint_has_its_groove_ring_and_holes():
    # ASME B16.5, 2 in class 600: R23 on Ø82.55, 11.91 wide and 7.92 deep, in a face of Ø108.
    flange = in_mm(section("ring joint").others)
    assert {(0, 47.23), (0, 35.32), (-7.92, 43.87), (0, 54), (-33.32, 82.5)} <= flange
    said = words(order_named("ring joint"))
    for fact in ("ring R23", "Pitch Ø82.55", "Face Ø108", "8 holes Ø19.1", "circle of Ø127"):
        assert fact in said
    assert "raised face" not in said
    circles = sheet_of(order_named("ring joint")).circles
    assert sum(each.radius == min(c.radius for c in circles) for each in circles) == 8


def test_each_standard_measures_a_flange_in_its_own_way():
    # B16.5 adds the raised face to the thickness, and EN 1092-1 includes it.
    assert {"19.1 flange", "2 face"} <= set(figures("raised face"))
    assert min(x for x, _ in in_mm(section("raised face").others)) == -21.1
    assert {"20 flange", "3 face"} <= set(figures("EN flange"))
    assert min(x for x, _ in in_mm(section("EN flange").others)) == -20
    assert not any("face" in each for each in figures("flat face"))
    assert "forged" not in words(order_named("flat face"))


def test_welded_bodies():
    assert "Ø33.4" in figures("socket weld") and "1 in pipe" in words(order_named("socket weld"))
    # Ø31 bevelled to Ø27 at 37.5° takes 2 × tan 37.5° of its length.
    assert {(-1.53, 15.5), (0, 13.5)} <= in_mm(section("weld-in").body)
    assert "bevel at 37.5° to the shoulder, from Ø27 mm" in words(order_named("weld-in"))


def test_a_weld_in_fillet_is_as_strong_as_the_root():
    well, shop = order_named("weld-in").results[0].well, Shop.of(Display())
    stout = replace(well, root_diameter=0.053, fitting=replace(well.fitting, diameter=0.059))
    # The throat is 53³ / (8 × 59²) = 5.35 mm, so the leg is 7.6 mm. The practice's least is 6 mm.
    assert "fillet of at least 8 mm" in " ".join(section_of(stout, shop).head.notes)
    assert "fillet of at least 6 mm" in " ".join(section_of(well, shop).head.notes)


def test_an_old_socket_body_that_fits_no_pipe_is_not_dimensioned():
    well = order_named("socket weld").results[0].well
    old = replace(well, connection=None, fitting=replace(well.fitting, diameter=0.028))
    head = section_of(old, Shop.of(Display())).head
    assert head.phantom and not head.diameters


def test_a_clamp_is_a_ferrule():
    assert {(0, 32), (-2.85, 32), (-1.2, 28.25)} <= in_mm(section("clamp").body)
    said = words(order_named("clamp"))
    assert "Ø64" in figures("clamp") and "on Ø56.5" in said and "rated for 16 barg" in said
    assert "male thread, " not in said and "holes" not in said


@pytest.mark.parametrize("name", ["flanged tube", "threaded tube"])
def test_a_tube_has_an_adapter_for_its_sensor_thread(name):
    assert "1/2 NPT × 20 deep" in figures(name) and section(name).joint < 0
    said = words(order_named(name))
    assert "adapter" in said and "ASTM A312 TP316" in said and "Drill point" not in said


@pytest.mark.parametrize("name", ["only named", "no size", "no class"])
def test_what_has_no_known_size_is_only_an_outline(name):
    assert section(name).phantom and not section(name).others
    assert [each for each in figures(name) if each.startswith("Ø")] == [
        *("Ø30", "Ø19 tip", "Ø6.6 bore", "Ø25 root")
    ]
    assert not any("flange" in each or "face" in each for each in figures(name))
    assert "only in outline" in words(order_named(name))


def test_a_long_well_is_broken_and_its_head_keeps_its_scale():
    long, short = sheet_of(order_named("1200 mm")), sheet_of(order_named("flat face"))
    assert long.scale == short.scale and "L = 1200" in figures("1200 mm")
    assert not any(each.to_scale for each in long.dimensions)


def test_a_long_well_is_whole_and_full_size_in_dxf(tmp_path):
    write(order_named("1200 mm"), tmp_path / "w.dxf")
    document = ezdxf.readfile(tmp_path / "w.dxf")
    space = document.modelspace()
    assert not document.audit().has_errors
    assert {1200, 150, 17.5} <= {round(d.get_measurement(), 6) for d in space.query("DIMENSION")}
    outlines = space.query('LWPOLYLINE[layer=="OUTLINE"]')
    assert (1200, 9.5) in {point for each in outlines for point in each.vertices()}


def test_the_drills_point_leaves_the_tip_its_thickness():
    # The cone of a 118° point on Ø6.6 is 3.3 / tan 59° = 1.98 long.
    assert {(245, 0), (243.02, 3.3)} <= in_mm(section("raised face").body)
    assert "5 min. tip" in figures("raised face")


def test_the_root_is_blended_unless_it_has_its_own_fillet():
    said = words(order_of(WELL | WELLS["stepped"] | {"step_fillet": "1 mm"}))
    assert "Step fillet R1 mm" in said and "Blend the root" in said
    assert "Blend the root" not in words(order_named("raised face"))


def test_the_notes_give_specification_concentricity_and_test():
    said = words(order_named("lap joint"))
    # A tenth of the wall of (19 - 6.6) / 2; and 1.5 × 10 barg.
    for fact in ("ASTM A479 316", "ASTM A182 F316", "at most 0.62 mm", "15 barg", "model-written"):
        assert fact in said
    assert "218 psig" in words(order_named("lap joint"), "us")
    assert "Coating: Stellite 6 overlay." in words(order_named("coated"))


def test_the_test_pressure_is_for_the_highest_tag_and_never_for_a_guess():
    assert "60 barg" in words(order_of(WELL, WELL | {"tag": "B", "design_pressure": "40 barg"}))
    assert "3 barg (the practice's least)" in words(order_of(WELL | {"pressure": "0 barg"}))
    unknown = {name: text for name, text in WELL.items() if name != "pressure"}
    assert "must first be confirmed" in words(order_of(unknown))


def test_a_services_requirement_is_a_note():
    order = order_named("thread")
    wanted = Note("requirement", "requirement", values={"text": "Degrease for oxygen."})
    result = replace(order.results[0], notes=(wanted,))
    assert "Degrease for oxygen." in words(replace(order, results=(result,)))


def test_the_drawing_has_a_number_and_boxes_to_sign():
    order = order_named("thread")
    assert all(each in words(order) for each in ("DRAFT-01", "Checked", "Approved"))
    saved = replace(order, stamp=Stamp(12, 2, "A", "2026-01-01"))
    assert "TW-12-01" in words(saved) and "12, revision 2" in words(saved)
    assert "C-100-01" in words(replace(saved, header=Header(document_number="C-100")))


def test_a_sites_own_drawing_rules_are_used(tmp_path):
    tables = {name: dict(records) for name, records in starter_reference().tables.items()}
    rules = tables["drawing_rules"]["metric"]
    tables["drawing_rules"]["metric"] = rules.model_copy(update={"test_factor": 2.0})
    write(order_named("thread"), tmp_path / "d.pdf", drawings=True, reference=Reference(tables, ""))
    assert "20 barg (2 × the design pressure)" in pdf_text(tmp_path / "d.pdf")


def test_piping_gets_the_height_the_bore_and_the_tips_place():
    # NPS 6 sch 40 has a wall of 7.11 and a bore of 154.08; at 45°, each is √2 as long.
    assert {"A 150", "B 92.9", "C 61.2"} <= set(figures("raised face"))
    assert "bore at least 27 mm" in words(order_named("raised face"))
    assert {"A 150", "B 89.9", "C 128"} <= set(figures("angled"))
    assert not any(each.startswith("C ") for each in figures("elbow"))
    assert "In an elbow" in words(order_named("elbow"))
    assert "Duct: 1200 × 400 mm" in words(order_named("duct"))
    assert {"Ø38.14 collar", "140 to collar"} <= set(figures("collar"))
    assert "Installation: not known" in words(order_named("no size"))


def test_a_design_states_what_it_requires_of_piping():
    def designed(**line):
        brief = {"tag": "D", "fluid": "water", "temperature": "90 degC", "pressure": "6 barg"}
        entries = [Entry("design", (brief | {"velocity": "2 m/s"} | line,))]
        context = Context(starter_reference(), practice="metric")
        return make_order(Header(), entries, solve(entries, context), context)

    flanged = designed(pipe="NPS 6 sch 40", mounting="flanged")
    assert "Required of piping: a nozzle of the height A." in words(flanged)
    assert "A 150" in [each.text for each in sheet_of(flanged).dimensions]
    assert "bore at least" in words(flanged)
    assert "Required of piping: an elbow and a boss" in words(designed(pipe="NPS 1-1/2 sch 40"))
    assert "Required of piping: a spool of NPS" in words(designed(pipe="NPS 1/2 sch 40"))


@pytest.mark.parametrize("name", ["raised face", "angled", "elbow"])
def test_no_wall_is_drawn_through_the_shank(name):
    result = order_named(name).results[0]
    well = result.well
    walls = surroundings_of(well, result.installation, 0.2, 1, starter_reference()).walls
    along = [abs(y) for wall in walls for x, y in wall if 0 < x < well.length]
    assert min(along) > well.root_diameter / 2
