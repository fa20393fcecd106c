"""What is offered for a text that cannot be read, and what never is."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from twtui.intake.guesses import guessed_text
from twtui.reference.catalogue import starter_reference

NEVER = {
    "material": "Inox 316L|316 clad|316L PTFE|Monel K-500|Monel K|316LN|316 or 304|Lean duplex",
    "connection": '2" 300#|2" Tri-Clamp|JIS 10K 40A|2" 300# hub|2" API 6A 5000|1" NPT female',
    "pipe": '6"|6" ID|6" HDPE|DN150 x DN100|6" lined',
    "nozzle_schedule": "80|80/160",
    "fluid": "water|HC condensate|Ammonia water|NG + steam|Hydrogen peroxide|Sodium silicate|TBA",
    "phase": "gas|L/V|Wet gas|Liquefied gas|Two phase gas",
    "length": "about a foot",
}


@pytest.mark.parametrize(
    ("field", "text", "guess"),
    [
        ("material", "316L bright", "316L"),
        ("flange_material", "Titanium", "Titanium Gr 2"),
        ("material", "P91", "F91"),
        ("connection", '2" 300# RF spiral gasket', '2" class 300 RF'),
        ("pipe", '6" CS sch 40', '6" SCH 40'),
        ("pipe", '6"-P-1021-A1A-IH', '6"'),
        ("nozzle_schedule", "Sch 160 nozzle", "160"),
        ("fluid", "Clarified river water", "water"),
        ("fluid", "Condensate", "water"),
        ("fluid", "Cold reheat", "steam"),
        ("phase", "Gas (dry)", "gas"),
    ],
)
def test_a_clear_thing_among_unknown_words(field, text, guess):
    assert guessed_text(field, text, starter_reference()) == guess


@pytest.mark.parametrize(
    ("field", "text"), [(field, text) for field in NEVER for text in NEVER[field].split("|")]
)
def test_no_guess_at_what_is_understood_or_may_be_another_thing(field, text):
    assert guessed_text(field, text, starter_reference()) is None


PIECES = [*'0123456789 /-.,"#()xØ', "DN", "PN", "sch", "NPT", "316", "water", "gas", "mm", "foo"]


@given(st.sampled_from(sorted(NEVER)), st.lists(st.sampled_from(PIECES)).map("".join) | st.text())
def test_a_guess_needs_no_further_guess(field, text):
    guess = guessed_text(field, text, starter_reference())
    assert guess is None or guessed_text(field, guess, starter_reference()) is None
