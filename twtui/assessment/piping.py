"""What a design requires of piping, as notes and as a question for the customer."""

import math
from collections.abc import Iterator
from dataclasses import replace

from twtui.model.connection_kinds import PIPE_WALL
from twtui.model.notes import Note, Phrase, note, phrase
from twtui.model.well import Installation, Well
from twtui.reference.catalogue import Reference

PIPING_NOTES = ("specified_spool", "specified_elbow", "specified_stand")


def with_least_bore(site: Installation, well: Well, reference: Reference) -> Installation:
    """The installation with the bore that its nozzle or boss must have, if a design chose one."""
    if site.stand is None:
        return site
    clearance = reference.rules.nozzle_clearance
    # A thread or a socket centres the well in its hole, as a flange's bolts do not.
    if well.kind.opening in ("thread", "body"):
        clearance /= 2
    tenths = math.ceil(round((well.widest + clearance) * 10_000, 6))
    return replace(site, least_bore=tenths / 10_000)


def stand_phrase(site: Installation) -> Phrase:
    """The nozzle or boss that a design chose: `a nozzle 150 mm high, with a bore of at least…`."""
    bore = "with a bore of at least {bore:length}"
    if site.stand == PIPE_WALL.name and not site.nozzle_height:
        return phrase(f"a hole in the pipe's wall, {bore}", bore=site.least_bore)
    name = "boss" if site.stand == PIPE_WALL.name else site.stand
    said = f"a {name} {{height:length}} high, {bore}"
    return phrase(said, height=site.nozzle_height, bore=site.least_bore)


def piping_notes(site: Installation) -> Iterator[Note]:
    """The notes on what is required of piping, for an installation with its least bore."""
    if site.spool:
        yield note("specified_spool", spool=site.spool)
    if "installation" in site.specified:
        yield note("specified_elbow")
    if site.placement != "side":
        yield note("in_elbow" if site.in_elbow else "angled")
    if site.stand:
        yield note("specified_stand", stand=stand_phrase(site))


def piping_question(site: Installation) -> Phrase | None:
    """The question whether piping can do what the design requires; None if nothing is."""
    parts = [phrase("a spool of {spool}", spool=site.spool)] if site.spool else []
    if "installation" in site.specified:
        parts.append(phrase("an elbow"))
    if site.stand:
        parts.append(stand_phrase(site))
    if not parts or (site.stand and site.least_bore is None):
        return None
    return phrase(
        "Can piping provide {parts}? The well's length rests on that.", parts=tuple(parts)
    )
