"""Process connections: which ones the tables list, their sizes, and the root that each takes."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, assert_never

from twtui.model.connection_kinds import AnyKind, ConnectionForm, SocketWeld
from twtui.model.notes import Phrase, phrase, plain
from twtui.model.well import Connection, Fitting, Installation
from twtui.reference.catalogue import Reference
from twtui.reference.clamps import INCH_WALLS, clamp_tube
from twtui.reference.connection_names import named
from twtui.reference.records.parts import EnFlange, Flange, Thread
from twtui.reference.sizes import nps_of_dn, outside_diameter, pipe_section

# ISO 68-1: a metric thread's minor diameter is its size less this many pitches.
MINOR_PITCHES = 1.2269
# The NPS of the sockets that a well is welded into.
_SOCKET_SIZES = (0.75, 1, 1.25, 1.5, 2)
# A body for a socket is this much [m] wider than a root that is chosen for it. Model-written.
SHOULDER = 0.004
# EN 1092-1 gives these ratings the dimensions of the next one up.
_DIMENSIONS_OF = {10.0: 16.0, 25.0: 40.0}


@dataclass(frozen=True, slots=True)
class Nozzle:
    """The pipe under a flange. Its `schedule` is `assumed` where none was given."""

    bore: float
    wall: float
    schedule: str
    assumed: bool


class RootLimit(NamedTuple):
    """The thickest root that a connection takes [m], and what sets that."""

    diameter: float
    set_by: Phrase


def listed_connections(
    form: ConnectionForm, request: Connection | None, reference: Reference
) -> list[Connection] | None:
    """The connections that a design may choose from; none for a form that is made to size."""
    match form:
        case "thread":
            return threads_for(request, reference)
        case "flange":
            return flanges_for(request, reference)
        case "clamp":
            return clamps_for(request)
        case "socket":
            return None
        case _:
            assert_never(form)


def threads_for(request: Connection | None, reference: Reference) -> list[Connection]:
    """The listed threads that the request allows, smallest first. NPT unless it says otherwise."""
    wanted = request or Connection("", "thread")
    wanted = replace(wanted, standard=wanted.standard or "NPT")
    sizes = sorted({thread.size for thread in reference.all(Thread).values()})
    threads = [named(replace(wanted, size=size)) for size in sizes if wanted.size in (None, size)]
    return [each for each in threads if record_of(each, reference)]


def clamps_for(request: Connection | None) -> list[Connection]:
    """The clamp that the request names, else those on inch tube, smallest first."""
    if request and request.size:
        return [request]
    return [named(Connection("", "clamp", None, size)) for size in INCH_WALLS]


def flanges_for(request: Connection | None, reference: Reference) -> list[Connection]:
    """The listed flanges that the request allows, by size and then by rating."""
    wanted = request or Connection("", "flange")
    if wanted.unlisted:
        return []
    listed: set[tuple[float, float]]
    if wanted.standard == "EN":
        listed = {(each.dn, each.pn) for each in reference.all(EnFlange).values()}
        listed |= {(dn, wanted.rating) for dn, _ in listed if wanted.rating in _DIMENSIONS_OF}
    else:
        listed = {(each.size, each.pressure_class) for each in reference.all(Flange).values()}
    return [
        _flange(wanted, size, rating)
        for size, rating in sorted(listed)
        if wanted.size in (None, size) and wanted.rating in (None, rating)
    ]


@lru_cache(maxsize=1024)
def _flange(wanted: Connection, size: float, rating: float) -> Connection:
    return named(replace(wanted, standard=wanted.standard or "ASME", size=size, rating=rating))


@lru_cache(maxsize=1024)
def record_of(connection: Connection, reference: Reference) -> Thread | Flange | EnFlange | None:
    """The record with its dimensions. A flange with no rating takes the lightest of its size."""
    if connection.size is None or connection.kind not in ("thread", "flange"):
        return None
    if connection.kind == "thread":
        # An R thread has the form of a G thread at its gauge plane.
        parallel = replace(connection, standard="BSP") if connection.standard == "R" else connection
        return reference.all(Thread).get(named(parallel).name)
    if connection.rating is None:
        lightest = flanges_for(connection, reference)[:1]
        return record_of(lightest[0], reference) if lightest else None
    if connection.standard != "EN":
        return reference.all(Flange).get(named(connection).name)
    ratings = (connection.rating, _DIMENSIONS_OF.get(connection.rating))
    found = (
        reference.all(EnFlange).get(named(replace(connection, rating=r)).name) for r in ratings
    )
    return next(filter(None, found), None)


def nominal_size(connection: Connection | None) -> float | None:
    """The NPS of the pipe that the connection goes with."""
    if connection is None or connection.size is None or connection.standard == "M":
        return None
    return nps_of_dn(connection.size) if connection.standard in ("EN", "DIN") else connection.size


def nozzle_under(
    connection: Connection | None, installation: Installation, reference: Reference
) -> Nozzle | None:
    """The nozzle of the connection's size: of the given schedule, or for a flange the usual one."""
    size, given = nominal_size(connection), installation.nozzle_schedule
    if not connection or not size or connection.kind == "clamp":
        return None
    if not (given or connection.kind == "flange"):
        return None
    # PN 160 is the nearest to class 900.
    as_class = (connection.rating or 0) * (900 / 160 if connection.standard == "EN" else 1)
    schedule = given or ("160" if as_class >= reference.rules.heavy_nozzle_class else "80")
    section = pipe_section(size, schedule)
    return Nozzle(*section, schedule, assumed=not given) if section else None


@lru_cache(maxsize=1024)
def largest_root(
    connection: Connection, installation: Installation, reference: Reference
) -> RootLimit | None:
    """The thickest root [m] that the connection takes, and what limits it; none if not known."""
    rules, record = reference.rules, record_of(connection, reference)
    limits: list[tuple[float, Phrase]] = []
    if isinstance(record, Thread):
        limits.append((record.max_root_diameter / 1000, plain(f"the {connection.name} thread")))
    elif record:
        face = record.raised_face_diameter / 1000 - rules.face_allowance
        limits.append((face, phrase("the flange's raised face")))
    elif connection.kind == "clamp" and (fitting := fitting_of(connection, reference)):
        bore = fitting.face or 0
        limits.append((bore - rules.nozzle_clearance, plain(f"the {connection.name}'s tube")))
    elif connection.kind != "flange" and (fitting := fitting_of(connection, reference)):
        minor = fitting.diameter - MINOR_PITCHES * (connection.pitch or 0) / 1000
        what = f"{connection.name} thread" if connection.kind == "thread" else connection.name
        limits.append((minor, plain(f"the {what}")))
    nozzle = nozzle_under(connection, installation, reference)
    if installation.nozzle_bore is not None and connection.kind not in ("thread", "socket"):
        limits.append(
            (installation.nozzle_bore - rules.nozzle_clearance, phrase("the nozzle's bore"))
        )
    if nozzle and (installation.nozzle_bore is None or not nozzle.assumed):
        cause = f"{'an assumed' if nozzle.assumed else 'a'} schedule {nozzle.schedule} nozzle"
        limits.append((nozzle.bore - rules.nozzle_clearance, plain(cause)))
    if not limits:
        return None
    limit, why = min(limits, key=lambda each: each[0])
    return RootLimit(round(limit, 9), why)


@lru_cache(maxsize=1024)
def fitting_of(connection: Connection, reference: Reference) -> Fitting | None:
    """The connection's own metal, where its dimensions are known."""
    record, length = record_of(connection, reference), reference.rules.thread_length
    if isinstance(record, Thread):
        return Fitting("thread", record.major_diameter / 1000, length)
    if record:
        sizes = (record.outside_diameter, record.thickness, record.raised_face_diameter)
        return Fitting("flange", *(round(size / 1000, 9) for size in sizes))
    if connection.kind is None or connection.size is None:
        return None
    if connection.kind == "clamp":
        tube = clamp_tube(connection.standard, connection.size)
        return Fitting("clamp", tube[0], length, tube[1]) if tube else None
    if connection.standard == "M":
        return Fitting(connection.kind, connection.size / 1000, length)
    outside = outside_diameter(connection.size) if connection.kind == "socket" else None
    return Fitting("socket", outside, length) if outside else None


def socket_for(root_diameter: float, kind: AnyKind, reference: Reference) -> Fitting:
    """The body of a welded-in well whose size is not given.

    One for a socket has the outside diameter of the smallest pipe that leaves it a shoulder.
    """
    rules = reference.rules
    diameter = max(min(root_diameter + rules.socket_allowance, rules.largest_bar), root_diameter)
    if isinstance(kind, SocketWeld):
        pipes = filter(None, map(outside_diameter, _SOCKET_SIZES))
        diameter = next((each for each in pipes if each >= root_diameter + SHOULDER), diameter)
    return Fitting("socket", round(diameter, 9), rules.thread_length)


def collar_diameter(
    connection: Connection | None, installation: Installation, reference: Reference
) -> float | None:
    """What a collar must have to grip [m]: the nozzle's bore, as given or by its schedule."""
    nozzle = nozzle_under(connection, installation, reference)
    return installation.nozzle_bore or (nozzle.bore if nozzle else None)
