"""Left-over cells and joint doubts. Each edge is that of a control: the tag typed as supposed."""

from dataclasses import replace

import pytest

from tests.helpers import WELL, check, codes, values
from twtui.assessment.assess import assess
from twtui.design.search.grid import search
from twtui.design.search.space import Space
from twtui.intake.brief import read_brief
from twtui.intake.context import Context
from twtui.intake.wells import existing_well
from twtui.model.brief import Doubt, Variant
from twtui.model.entry import Entry
from twtui.model.notes import note
from twtui.reference.catalogue import starter_reference
from twtui.units.display import Display
from twtui.units.wording import worded

CONTEXT = Context(starter_reference())
SIZES = dict.fromkeys(("root_diameter", "tip_diameter", "bore", "length", "tip_thickness"))


def read(task="check", **changes):
    row = {name: text for name, text in (WELL | changes).items() if text}
    return read_brief(Entry(task, (row,)), CONTEXT)


def variant(*columns, extra_length=0.0, **changes):
    notes = tuple(note("unused_column", column=c, cell="x", cause="y", heading=c) for c in columns)
    return Variant(notes, read(**changes), extra_length)


def assessed(*variants, doubts=(), **changes):
    brief = replace(read(**changes), variants=variants)
    subject = existing_well(replace(brief, doubts=(*brief.doubts, *doubts)), CONTEXT)
    return assess([subject], CONTEXT)[0]


def blamed(result):
    return [each.values.get("column", each.code) for each in result.reasons]


def test_variants_that_hold_cost_one_note():
    result = assessed(variant("A", pressure="2 barg"), variant("B", velocity="1 m/s"))
    (said,) = (each for each in result.notes if each.code in ("left_over_holds", "unused_column"))
    assert result.verdict == "pass"
    assert worded(said, Display()).endswith("could mean: 'A' and 'B'.")


@pytest.mark.parametrize(
    "changes",
    [
        {"velocity": "90 m/s"},
        {"length": "1200 mm"},
        {"root_diameter": "8 mm", "tip_diameter": "8 mm"},
        {"material": "A105", "min_temperature": "-100 C"},
        {"connection": "1 in 150#", "pressure": "60 barg"},
        {"corrosion_allowance": "9 mm"},
        {"nozzle_height": "900 mm"},
    ],
    ids=str,
)
def test_a_variant_earns_review_where_the_tag_typed_so_fails(changes):
    assert check(**changes)["verdict"] == "fail"
    result = assessed(variant("A", **changes), variant("A", **changes), variant("B"))
    assert (result.verdict, blamed(result)) == ("review", ["A"])
    assert "left_over_holds" not in {each.code for each in result.notes}


def test_extra_length_comes_on_top():
    assert blamed(assessed(variant("A", extra_length=1.0))) == ["A"]


def test_a_well_that_cannot_be_made_fails():
    wide = variant("A")
    result = assessed(replace(wide, brief=replace(wide.brief, bore=0.1)))
    assert "cannot be made" in worded(result.reasons[0], Display())


def test_a_joint_variant_is_named_only_if_no_single_one_fails():
    both = variant("A", "B", velocity="90 m/s")
    assert blamed(assessed(variant("A"), variant("B"), both)) == ["A", "B"]
    assert blamed(assessed(variant("A"), variant("B", velocity="90 m/s"), both)) == ["B"]


def test_a_tag_that_fails_has_no_notes_on_variants():
    result = assessed(variant("A", velocity="99 m/s"), velocity="90 m/s")
    assert not {"unused_column", "left_over_holds"} & {each.code for each in result.notes}


def test_a_variant_is_tried_at_the_flow_past_the_well():
    small = {"pipe": "NPS 3 sch 40", "nozzle_height": "130 mm", "length": "200 mm"}
    near = f"{values(check(**small))['max_velocity'] * 0.97} m/s"
    assert "doubt_blockage" in codes(check(**small, velocity=near))
    assert blamed(assessed(variant("A", **small, velocity=near), **small)) == ["A"]


def test_a_joint_doubt_is_named_only_if_it_alone_fails():
    def doubt(code, velocity, joint):
        other = read(velocity=velocity)
        return Doubt(note(code), other.cases, other.installation, joint)

    fails = doubt("doubt_together", "90 m/s", True)
    holds = assessed(doubts=[doubt("doubt_together", "1 m/s", True)])
    assert "doubt_together" not in {each.code for each in holds.notes}
    assert blamed(assessed(doubts=[fails])) == ["doubt_together"]
    single = doubt("doubt_one_density", "90 m/s", False)
    assert blamed(assessed(doubts=[fails, single])) == ["doubt_one_density"]


def test_blockage_comes_on_top_of_the_tables_modulus():
    small = {"pipe": "NPS 3 sch 40", "nozzle_height": "130 mm", "length": "200 mm"}
    near = f"{values(check(**small, modulus=None))['max_velocity'] * 0.97} m/s"
    assert blamed(assessed(**small, velocity=near, modulus="400 GPa")) == ["doubt_together"]


def test_the_search_heeds_a_variant():
    brief, fast = read("design", **SIZES), read("design", **SIZES, velocity="25 m/s")
    doubted = replace(brief, variants=(replace(variant("A"), brief=fast),))
    material = CONTEXT.reference.alloy(brief.material)
    wells = [search(Space(each, material, CONTEXT)).cheapest() for each in (brief, doubted)]
    results = assess([(doubted, well) for well in wells], CONTEXT)
    assert ["A" in blamed(result) for result in results] == [True, False]
