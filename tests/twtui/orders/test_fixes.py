"""A fix has the margin that a new design would have."""

from tests.published import CASES
from twtui.intake.context import Context
from twtui.orders.adoption import pinned, with_option
from twtui.orders.edits import BulkEdit, edited
from twtui.orders.fixes import first_remedies
from twtui.orders.solve import solve
from twtui.reference.catalogue import starter_reference
from twtui.taglist.read import load, read_tag_list
from twtui.units.wording import worded


def overrun(names, factor, context):
    """These tags of the plant, with the wells designed for them, at so many times their flow."""
    entries = read_tag_list(load(CASES / "plant.csv"), "design").entries
    entries = [entry for entry in entries if entry.tag in names]
    held = [
        pinned(e, r, context.show) for e, r in zip(entries, solve(entries, context), strict=True)
    ]
    faster = edited(held, range(len(held)), BulkEdit("scale", "velocity", factor)).entries
    return list(zip(faster, solve(faster, context), strict=True))


def test_a_fix_has_the_margin_that_it_claims():
    context = Context(starter_reference()).for_customer("")
    # At 1.4 times the flow, the wells nearest to these two hold with under 2 % to spare.
    tags = overrun(("TW-21", "TW-51"), "1.4", context)
    fixes = first_remedies(tags, context)
    fixed = [with_option(*tag, f.option, context.show) for tag, f in zip(tags, fixes, strict=True)]
    results = solve(fixed, context)
    assert [each.verdict for each in results] == ["pass", "pass"]
    # The shop's rule is 110 % of the velocity.
    assert all(each.max_velocity > 1.0999 * each.velocity for each in results)
    assert all(fix.holds_at(1.1) for fix in fixes)


def test_a_fix_says_how_the_connection_changes_and_what_the_plant_needs():
    context = Context(starter_reference()).for_customer("")
    fixes = first_remedies(overrun(("TW-2", "TW-9"), "1.6", context), context)
    welded, flanged = (worded(fix.option.change, context.show) for fix in fixes)
    # A weld-in body is 6 mm wider than its root, which goes from 28 to 38 mm.
    assert "from weld-in Ø34 mm to weld-in Ø44 mm: the opening in the pipe must be made" in welded
    assert flanged.endswith(
        'from flanged 2" class 600 to flanged 3" class 600: the plant needs a new nozzle.'
    )
