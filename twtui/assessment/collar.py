"""A well with a collar or a three-point anchor, worked out held and not held.

The standard credits no such support, so one never earns a PASS: at most it turns FAIL into REVIEW.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from twtui.assessment.batch import BatchRow, Judged, case_results
from twtui.model.glossary import CHECKS
from twtui.model.notes import note
from twtui.model.result import CaseResult, Result
from twtui.model.well import Installation, Well

# A support may stand this far [m] past the nozzle's end, and still bear on it.
_OVERHANG = 0.001


def held_part(well: Well, position: float) -> Well | None:
    """The part beyond a support that grips it, as a well of its own; None if it makes none."""
    length = round(well.length - position, 9)
    if well.profile or position <= 0 or length <= well.tip_thickness:
        return None
    stepped = bool(well.step_length and well.step_length < length)
    root = float(np.interp(position, *np.array(well.stations).T))
    return replace(
        well,
        length=length,
        root_diameter=well.root_diameter if stepped else root,
        shielded_length=max(round(well.shielded_length - position, 9), 0.0),
        step_length=well.step_length if stepped else None,
        connection=None,
        support_position=None,
    )


def with_supports(rows: Sequence[BatchRow], judged: Sequence[Judged], method: str) -> list[Judged]:
    """The rows' results, with what its support means for each well that has one."""
    found = list(judged)
    held: dict[int, BatchRow] = {}
    for n, row in enumerate(rows):
        position, site = row.well.support_position, row.brief.installation
        # A measured frequency has the support in it already.
        if position is None or row.case.measured:
            continue
        part = held_part(row.well, position)
        if site.stand_off_known and position > site.near_wall + _OVERHANG:
            said = note("support_in_flow", position=position, wall=site.near_wall)
            found[n] = judged[n].with_notes(said)
        elif part is None:
            found[n] = judged[n].with_notes(note("support_unassessed"))
        else:
            alone = replace(
                row.brief, installation=Installation(), max_error=None, max_time_constant=None
            )
            held[n] = replace(row, brief=alone, well=part)
    for n, gripped in zip(held, case_results(list(held.values()), method), strict=True):
        found[n] = _weighed(judged[n], gripped.result, held[n].well.length)
    return found


def rests_on_support(result: Result) -> bool:
    """Whether the well fails unless its support grips."""
    return any(each.code == "holds_if_held" for each in result.notes)


def _weighed(free: Judged, held: CaseResult, length: float) -> Judged:
    """The free well's result, with a note on how the `length` beyond its support fares if held."""
    if free.result.verdict == "pass":
        code = "holds_unheld" if held.verdict == "pass" else "fails_if_held"
    elif held.verdict == "pass" and _fails_only_in_the_flow(free.result):
        # The note earns REVIEW.
        code, free = "holds_if_held", free.with_verdict("pass")
    else:
        code = "support_useless"
    return free.with_notes(note(code, free=length, ratio=held.values["frequency_ratio"]))


def _fails_only_in_the_flow(result: CaseResult) -> bool:
    """Whether every failure is one of vibration or bending, which a support could mend."""
    failed = [check.name for check in result.checks if not check.passed]
    return all(
        CHECKS[name].group in ("vibration", "strength") and CHECKS[name].kind != "pressure"
        for name in failed
    )
