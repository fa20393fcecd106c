"""What a result says of the connection: whose word its rating is, and whether the root fits."""

from collections.abc import Iterator
from typing import assert_never

from twtui.assessment.fit import Metals
from twtui.model.brief import Brief
from twtui.model.notes import Note, note
from twtui.model.well import Connection, Well
from twtui.reference.catalogue import Reference
from twtui.reference.connections import largest_root, nozzle_under, record_of
from twtui.reference.drafting import ring_joint_of
from twtui.reference.records.drafting import RingJoint

# EN 1092-1 rates flanges up to 50 mm thick, which those up to this PN are.
_THICKEST_RATED, _SURELY_RATED_PN = 0.05, 100


def connection_notes(brief: Brief, well: Well, reference: Reference) -> Iterator[Note]:
    """The notes on the connection's rating and on the root's fit in it."""
    connection, has_bore = well.connection, brief.installation.nozzle_bore is not None
    if connection and connection.unlisted and well.rated_pressure is None and not has_bore:
        yield note("unlisted_connection", connection=connection.name)
        return
    yield from _rating(brief, well, reference)
    yield from _fit(brief, well, reference)
    if connection and _lacks_ring(connection, reference):
        yield note("no_ring_joint", connection=connection.name)


def _lacks_ring(connection: Connection, reference: Reference) -> bool:
    """Whether a ring joint is asked of a listed flange that has none, as EN flanges do not."""
    if connection.facing != "RTJ" or not (connection.rating and record_of(connection, reference)):
        return False
    return bool(reference.all(RingJoint)) and ring_joint_of(connection, reference) is None


def _rating(brief: Brief, well: Well, reference: Reference) -> Iterator[Note]:
    """The note that the connection's rating is not checked, or not in full, where that is so."""
    if well.rated_pressure is not None:
        return
    rated_by, usual = well.kind.rated_by, reference.rules.thread_pressure
    match rated_by:
        case "ASME" | "EN":
            yield from _flange_rating(Metals.of(well, reference), rated_by, reference)
        case "user":
            name = well.connection.name if well.connection else well.mounting
            yield note("unrated", connection=name)
        case "nobody":
            unusual = brief.highest_pressure > usual
            yield note("thread_pressure", usual=usual) if unusual else note("thread_unrated")
        case "weld":
            pass
        case _:
            assert_never(rated_by)


def _flange_rating(metals: Metals, standard: str, reference: Reference) -> Iterator[Note]:
    connection = metals.connection
    if not reference.has_ratings(metals.flange, standard):
        yield note("no_ratings", material=metals.flange.name, standard=standard)
    elif connection is None:
        yield note("no_flange")
    elif connection.rating is None:
        yield note("no_class", connection=connection.name)
    elif metals.rating(reference) is None:
        yield note("unlisted_rating", connection=connection.name)
    elif standard == "EN" and connection.rating > _SURELY_RATED_PN:
        yield note("thick_flange", thickness=_THICKEST_RATED)


def _fit(brief: Brief, well: Well, reference: Reference) -> Iterator[Note]:
    """The note that the root's fit is not checked, or rests on an assumption, where that is so."""
    connection, site = well.connection, brief.installation
    nozzle = nozzle_under(connection, site, reference)
    if site.nozzle_schedule and not nozzle and site.nozzle_bore is None:
        yield note("schedule_unused")
    if connection is None:
        if site.nozzle_bore is None:
            yield note("no_size", what="thread" if well.kind.opening == "thread" else "opening")
    elif well.kind.opening == "given":
        if site.nozzle_bore is None:
            yield note("no_bore", connection=connection.name)
    elif not largest_root(connection, site, reference):
        yield note("fit_unchecked", connection=connection.name)
    elif (connection.kind, connection.standard, connection.pitch) == ("thread", "M", None):
        yield note("no_pitch", connection=connection.name)
    elif nozzle and nozzle.assumed and site.nozzle_bore is None and not site.stand:
        least = well.widest + reference.rules.nozzle_clearance
        yield note("assumed_nozzle", schedule=nozzle.schedule, bore=nozzle.bore, least=least)
