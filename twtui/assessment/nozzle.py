"""The tip of an existing well whose nozzle's height is unknown: which heights would place it."""

import math

from twtui.assessment.fit import SLACK
from twtui.model.notes import Note, note
from twtui.model.well import Installation, Well


def needs_unusual_nozzle(site: Installation, well: Well) -> bool:
    """Whether a nozzle of the usual height would leave the tip out of the flow, or past it."""
    if site.heights is None or site.pipe_bore is None:
        return False
    return not site.near_wall + SLACK < well.length < (site.far_wall or math.inf) - SLACK


def height_note(site: Installation, well: Well) -> Note | None:
    """The note on the nozzle heights that would place the tip, if no height was given."""
    if site.heights is None or site.pipe_bore is None:
        return None
    ordinary = site.heights
    highest = round(well.length - (site.pipe_wall or 0.0) * site.slant, 9)
    lowest = max(round(highest - (site.across or highest), 9), 0.0)
    if not needs_unusual_nozzle(site, well):
        return note("assumed_height", lowest=lowest, highest=highest, usual=ordinary.usual)
    if highest <= SLACK:
        return None  # it ends within the pipe's wall, on any nozzle
    if highest <= ordinary.lowest + SLACK or lowest >= ordinary.highest - SLACK:
        return note("no_usual_height", lowest=lowest, highest=highest)
    fault = "not reach the flow" if well.length <= site.near_wall + SLACK else "hit the far wall"
    return note("unusual_height", lowest=lowest, highest=highest, usual=ordinary.usual, fault=fault)
