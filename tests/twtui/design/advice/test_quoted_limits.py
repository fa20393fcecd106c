"""Every limit in a relaxation's text is typed back in as it is displayed, and must hold.

No figure is expected: the origin of each expectation is the verdict on the tag as retyped.
"""

import re
from dataclasses import replace

import pytest

from tests.twtui.design.briefs import BRIEFS, CONTEXT
from twtui.model.entry import Change, Entry
from twtui.model.result import worst
from twtui.model.well import Installation
from twtui.orders.adoption import with_well
from twtui.orders.solve import solve
from twtui.units.display import Display
from twtui.units.phrases import option_phrase

SI, US = Display("si"), Display("us")
STEAM, WATER = BRIEFS["STEAM"], BRIEFS["BY-FLOW-RATE"]
# Each enquiry that no well meets, and the relaxations of it that quote a limit.
ENQUIRIES = {
    "fast": (BRIEFS["TOO-FAST"], {"length", "velocity"}),
    "hot": (BRIEFS["TOO-HOT"], {"temperature"}),
    "slim": (STEAM | {"max_diameter": "18 mm"}, {"length", "diameter", "velocity"}),
    "light flange": (STEAM | {"connection": '2" class 150'}, {"pressure"}),
    "duplex": (STEAM | {"material": "2205"}, {"temperature"}),
    "quick": (STEAM | {"max_time_constant": "2 s"}, {"measurement"}),
    "narrow": (WATER | {"nozzle_bore": "7 mm"}, {"nozzle"}),
    "short": (WATER | {"max_length": "100 mm"}, {"length"}),
}
LIMIT = re.compile(r"(?:to|below|Allow a|of) (-?[\d.,]+ [^\s:,]+)")
GOOD_UP_TO = re.compile(r"good up to ([\d.,]+ [^\s,.]+)")


def solved(entry, context):
    return solve([entry], context)[0]


def retyped(entry, option, limit):
    """The entry with the limit, as it was read, in each field that the relaxation fills."""
    return entry.changed(replace(each, text=each.text and limit) for each in option.changes)


@pytest.mark.parametrize("made_in", [SI, US], ids=["si", "us"])
@pytest.mark.parametrize("name", ENQUIRIES)
def test_a_quoted_limit_holds_when_typed_back_in(name, made_in):
    brief, kinds = ENQUIRIES[name]
    entry = Entry("design", ({field: text for field, text in brief.items() if text},))
    context = replace(CONTEXT, show=made_in)
    options = solved(entry, context).remedies
    assert kinds <= {option.kind for option in options}
    # A saved result may be read in other units than it was made in.
    for option, read_in in ((option, show) for option in options for show in (SI, US)):
        text = option_phrase(option, read_in)
        if option.kind in kinds:
            (limit,) = LIMIT.findall(text.partition(":")[0])
            again = solved(retyped(entry, option, limit), context)
            assert worst((again.verdict, option.verdict)) == option.verdict, text

        (velocity,) = GOOD_UP_TO.findall(text)
        flow = [Change("velocity", velocity), Change("flow_rate", "")]
        relaxed = entry.changed([*option.changes, *flow])
        site = option.installation or Installation()
        again = solved(with_well(relaxed, option.well, site, SI), context)
        assert again.well.shank_type == option.well.shank_type
        assert worst((again.verdict, option.verdict)) == option.verdict, text
