"""The kinds of process connection: one type for each, which answers every question about it.

No code outside this module tests a mounting's name. It asks the kind, or matches on `AnyKind` and
ends with `assert_never`. A kind that leaves out an answer does not type-check.
"""

from dataclasses import dataclass
from functools import cache
from typing import Literal, Protocol

# What the text of a connection names. Several kinds may share one form.
ConnectionForm = Literal["thread", "flange", "socket", "clamp"]
# Whose word the rating is: a standard's tables, the weld that is as strong as the pipe, nobody's
# (which the result says), or the user's `rated_pressure`, without which there is no PASS.
RatedBy = Literal["ASME", "EN", "weld", "nobody", "user"]
# What the root must pass through: the thread, a flange's face and nozzle, the hole that the body is
# welded into, a clamp's tube, or only a bore that the user gives.
Opening = Literal["thread", "nozzle", "body", "tube", "given"]
# What is made and priced beside the shank. A `turned` part is cut from the shank's own bar.
Part = Literal["turned", "flange", "ferrule", "unknown"]

# A branch lower than this [m] is a boss, and no flange stands on it.
BOSS_BELOW = 0.075


@dataclass(frozen=True, slots=True)
class NozzleHeights:
    """The usual height of a nozzle or boss [m], and the ordinary ones around it."""

    usual: float
    lowest: float
    highest: float


@dataclass(frozen=True, slots=True)
class Stand:
    """What a well stands on. One that `has_flange` carries the mass of a pair of flanges."""

    name: str
    heights: NozzleHeights
    has_flange: bool


NOZZLE = Stand("nozzle", NozzleHeights(0.15, BOSS_BELOW, 0.3), has_flange=True)
BOSS = Stand("boss", NozzleHeights(0.03, 0.0, 0.05), has_flange=False)
FERRULE = Stand("ferrule", NozzleHeights(0.03, 0.0, 0.1), has_flange=False)
PIPE_WALL = Stand("pipe's wall", NozzleHeights(0.0, 0.0, 0.05), has_flange=False)
ANY_HEIGHT = NozzleHeights(0.0, 0.0, 0.3)


class Answers(Protocol):
    """What every kind of connection must say."""

    # Which names mean it: the `mounting` column's value, whose spellings are in fields.toml; the
    # form of its connection; and the words for it within a connection's text.
    mounting: str
    form: ConnectionForm
    words: str
    rated_by: RatedBy
    opening: Opening
    stand: Stand
    # Fatigue and compliance. A `flexible_root` gives and notches as a thread does. `bar_weld` is
    # the usual joint of a solid shank with its flange, or None where there is no such joint.
    flexible_root: bool
    is_welded_in: bool
    bar_weld: str | None
    part: Part


class Threaded(Answers):
    """Screwed into a boss, with or without a seal weld."""

    mounting = "threaded"
    form: ConnectionForm = "thread"
    words = "THREAD"
    rated_by: RatedBy = "nobody"
    opening: Opening = "thread"
    stand = BOSS
    flexible_root = True
    is_welded_in = False
    bar_weld = None
    part: Part = "turned"


class AsmeFlanged(Answers):
    """Welded into a blind flange to ASME B16.5: raised face, flat face or ring joint."""

    mounting = "flanged"
    form: ConnectionForm = "flange"
    words = "FLANGE"
    rated_by: RatedBy = "ASME"
    opening: Opening = "nozzle"
    stand = NOZZLE
    flexible_root = False
    is_welded_in = False
    bar_weld = "partial"
    part: Part = "flange"


class EnFlanged(Answers):
    """Welded into a blind flange to EN 1092-1."""

    mounting = "flanged"
    form: ConnectionForm = "flange"
    words = "FLANGE"
    rated_by: RatedBy = "EN"
    opening: Opening = "nozzle"
    stand = NOZZLE
    flexible_root = False
    is_welded_in = False
    bar_weld = "partial"
    part: Part = "flange"


class LapJoint(Answers):
    """A collar turned in one piece with the shank, behind a loose flange of either standard."""

    mounting = "lap-joint"
    form: ConnectionForm = "flange"
    words = "LAP JOINT"
    opening: Opening = "nozzle"
    stand = NOZZLE
    flexible_root = False
    is_welded_in = False
    bar_weld = "none"
    part: Part = "flange"

    def __init__(self, rated_by: RatedBy) -> None:
        self.rated_by = rated_by


class SocketWeld(Answers):
    """A body of a pipe's outside diameter, fillet welded into a socket."""

    mounting = "socket-weld"
    form: ConnectionForm = "socket"
    words = "SOCKET"
    rated_by: RatedBy = "weld"
    opening: Opening = "body"
    stand = BOSS
    flexible_root = False
    is_welded_in = True
    bar_weld = None
    part: Part = "turned"


class WeldIn(Answers):
    """Welded right through the pipe's wall."""

    mounting = "weld-in"
    form: ConnectionForm = "socket"
    words = "WELD-IN"
    rated_by: RatedBy = "weld"
    opening: Opening = "body"
    stand = PIPE_WALL
    flexible_root = False
    is_welded_in = True
    bar_weld = None
    part: Part = "turned"


class Clamp(Answers):
    """A hygienic ferrule. It sits on a soft gasket, so it gets no more credit than a thread."""

    mounting = "clamp"
    form: ConnectionForm = "clamp"
    words = "CLAMP"
    rated_by: RatedBy = "user"
    opening: Opening = "tube"
    stand = FERRULE
    flexible_root = True
    is_welded_in = False
    bar_weld = None
    part: Part = "ferrule"


class UnlistedKind(Answers):
    """A connection that is only named. It is held as the listed kind that it is `like`.

    If its name does not even show its form, its root gets no more credit than a thread's.
    """

    rated_by: RatedBy = "user"
    opening: Opening = "given"
    part: Part = "unknown"

    def __init__(self, like: "ListedKind", *, has_form: bool) -> None:
        self.like = like
        self.mounting = like.mounting
        self.form = like.form
        self.words = like.words
        self.stand = like.stand
        self.flexible_root = like.flexible_root or not has_form
        self.is_welded_in = like.is_welded_in
        self.bar_weld = like.bar_weld


ListedKind = Threaded | AsmeFlanged | EnFlanged | LapJoint | SocketWeld | WeldIn | Clamp
AnyKind = ListedKind | UnlistedKind

THREADED, FLANGED, SOCKET_WELD, WELD_IN = Threaded(), AsmeFlanged(), SocketWeld(), WeldIn()
LAP_JOINT = LapJoint("ASME")
# Of the kinds that share a form or a mounting, the first is meant unless something says otherwise.
KINDS: tuple[ListedKind, ...] = (
    THREADED,
    FLANGED,
    EnFlanged(),
    LAP_JOINT,
    LapJoint("EN"),
    WELD_IN,
    SOCKET_WELD,
    Clamp(),
)
MOUNTINGS = tuple(dict.fromkeys(kind.mounting for kind in KINDS))


@cache
def kind_named(mounting: str, standard: str | None = None) -> ListedKind:
    """The kind that a mounting is, with a connection of this standard.

    >>> type(kind_named("flanged", "EN")).__name__, kind_named("lap-joint", "EN").rated_by
    ('EnFlanged', 'EN')
    """
    kinds = [kind for kind in KINDS if kind.mounting == mounting]
    return next((kind for kind in kinds if kind.rated_by == standard), kinds[0])


def usual_kind(form: ConnectionForm) -> ListedKind:
    """The kind that a connection of this form is, if no mounting is named."""
    return next(kind for kind in KINDS if kind.form == form)
