"""Which states are worked out, by the table in docs/verdicts.md.

Boiling points: water 179.9 °C at 10 bara, propane 26.9 °C at 10 bara. Critical points: water
374 °C and 221 bar, CO2 31 °C and 74 bar.
"""

import pytest

from tests.helpers import check

_CODES = {"near_saturation", "phase_conflict", "either_phase", "doubt_phase", "dense_gas"}


def worked(fluid, celsius, bara, **rest):
    state = {"fluid": fluid, "temperature": f"{celsius} degC", "pressure": f"{bara} bara"}
    result = check(**state, **rest, density=None, velocity="0.1 m/s", mounting="weld-in")
    codes = {note["code"] for note in result["notes"]} & _CODES
    return "".join(case["phase"][0] for case in result["cases"]), codes


@pytest.mark.parametrize(
    ("state", "rest", "phases", "code"),
    [
        (("water", 170, 10), {}, "l", None),
        (("water", 179, 10), {}, "l", "near_saturation"),
        (("water", 184.5, 10), {}, "l", "near_saturation"),
        (("water", 185.5, 10), {}, "lg", "phase_conflict"),
        (("water", 185.5, 10), {"phase": "liquid"}, "l", "phase_conflict"),
        (("water", 185.5, 10), {"phase": "gas"}, "g", None),
        (("water", 150, 250), {}, "l", None),
        (("water", 150, 250), {"phase": "gas"}, "gl", "phase_conflict"),
        (("water", 400, 10), {"phase": "liquid"}, "l", "phase_conflict"),
        (("water", 400, 10), {}, "g", "phase_conflict"),
        (("steam", 190, 10), {}, "g", None),
        (("steam", 175.5, 10), {}, "gg", "near_saturation"),
        (("steam", 174.5, 10), {}, "gg", "phase_conflict"),
        (("steam", 174.5, 10), {"phase": "liquid"}, "ggl", "phase_conflict"),
        (("steam", 372, 250), {}, "gl", "near_saturation"),
        (("steam", 181, 10), {"quality": "0"}, "lg", "near_saturation"),
        (("steam", 181, 10), {"quality": "1"}, "g", "near_saturation"),
        (("saturated steam", 184, 10), {}, "g", None),
        (("saturated steam", 190, 10), {}, "gg", "phase_conflict"),
        (("propane", 26, 10), {}, "lg", "either_phase"),
        (("propane", 28, 10), {}, "gl", "either_phase"),
        (("propane", 31, 10), {}, "g", "doubt_phase"),
        (("propane", 31, 10), {"phase": "gas"}, "g", None),
        (("propane", 40, 10), {}, "g", None),
        (("CO2", 35, 150), {"phase": "gas"}, "l", "dense_gas"),
        (("CO2", 35, 150), {}, "l", None),
    ],
)
def test_the_states_that_are_worked_out(state, rest, phases, code):
    assert worked(*state, **rest) == (phases, {code} if code else set())
