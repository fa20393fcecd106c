"""A thermowell as made."""

import math
from dataclasses import dataclass

from twtui.model.connection_kinds import (
    BOSS_BELOW,
    AnyKind,
    ConnectionForm,
    NozzleHeights,
    UnlistedKind,
    kind_named,
)

SAME_DIAMETER = 1e-5
# The length of a thread or the thickness of a flange whose size is not known [m].
USUAL_GRIP = 0.02
STANDINGS = ("stock", "cut", "special")

Stations = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Connection:
    """A process connection, as far as it is settled. `name` is for people, and is never parsed.

    `standard` is NPT, BSP, R or M for a thread, and ASME or EN for a flange. `size` is nominal:
    inches, but millimetres for M and DN for EN. A clamp's is its tube's: inches, or with the
    standard DIN a DN. `rating` is the class or PN. An `unlisted` one could not be read, and is
    kept as written.
    """

    name: str
    kind: ConnectionForm | None
    standard: str | None = None
    size: float | None = None
    rating: float | None = None
    facing: str | None = None
    pitch: float | None = None
    unlisted: bool = False

    @property
    def in_full(self) -> str:
        """The name with the facing: text that reads back as this connection."""
        return f"{self.name} {self.facing}" if self.facing else self.name

    @property
    def has_raised_face(self) -> bool:
        """Whether a flange has the usual face, as it is taken to where none is stated."""
        return self.facing in (None, "RF", "B1", "B2")


def kind_of(mounting: str, connection: Connection | None) -> AnyKind:
    """The kind of connection that a mounting has with this size and class."""
    if connection is None:
        return kind_named(mounting)
    if connection.unlisted:
        return UnlistedKind(kind_named(mounting), has_form=connection.kind is not None)
    return kind_named(mounting, connection.standard)


@dataclass(frozen=True, slots=True)
class Fitting:
    """The part that holds the well in the pipe, as far as it is known.

    `diameter` is a thread's major diameter, a flange's outside diameter or a socket's diameter.
    `face` is the diameter of a flange's raised face. A clamp has the outside diameter of its tube,
    and as its `face` the tube's bore.
    """

    kind: ConnectionForm
    diameter: float
    length: float
    face: float | None = None


@dataclass(frozen=True, slots=True)
class Well:
    """A well as made, in metres. `length` is unsupported: from the root to the tip.

    `head_length` is what stands above the thread, socket or flange. `series` names its stock shank,
    and `standing` is stock, cut (a stock shank at another length) or special. `rated_pressure`
    [Pa gauge] is the user's own figure for the connection. A collar or anchor stands at
    `support_position` from the root; its `collar_diameter` is the nozzle's bore, if that is known.
    """

    shape: str
    construction: str
    material: str
    mounting: str
    weld: str | None
    connection: Connection | None
    root_diameter: float
    tip_diameter: float
    bore: float
    length: float
    tip_thickness: float
    step_length: float | None = None
    root_fillet: float | None = None
    step_fillet: float | None = None
    shielded_length: float = 0.0
    corrosion_allowance: float = 0.0
    lagging: float = 0.0
    head_length: float = 0.0
    head_diameter: float = 0.0
    flange_material: str | None = None
    sensor_thread: str | None = None
    tube: str | None = None
    root_stiffness: float | None = None
    profile: Stations | None = None
    fitting: Fitting | None = None
    series: str | None = None
    standing: str = "special"
    rated_pressure: float | None = None
    support_position: float | None = None
    collar_diameter: float | None = None
    coating: str | None = None

    @property
    def kind(self) -> AnyKind:
        """The kind of connection, which answers every question about the mounting."""
        return kind_of(self.mounting, self.connection)

    @property
    def head(self) -> float:
        """The height from the root to the top, without the lagging."""
        return round((self.fitting.length if self.fitting else USUAL_GRIP) + self.head_length, 9)

    @property
    def sensor_length(self) -> float:
        """The bore's depth, which is the length of the sensor to order."""
        return round(self.length + self.head + self.lagging - self.tip_thickness, 9)

    @property
    def shank_type(self) -> tuple[object, ...]:
        """What two wells share if one spare shank would do for both."""
        sizes = self.root_diameter, self.tip_diameter, self.bore, self.length, self.step_length
        return (*(round(size or 0, 6) for size in sizes), self.profile)

    @property
    def widest(self) -> float:
        """The shank's largest diameter."""
        return max(diameter for _, diameter in self.stations)

    @property
    def stations(self) -> Stations:
        """The outside as (distance from the root, diameter), joined by straight lines."""
        if self.profile:
            return self.profile
        root, tip = (0.0, self.root_diameter), (self.length, self.tip_diameter)
        if not self.step_length:
            return root, tip
        step = self.length - self.step_length
        return root, (step, self.root_diameter), (step, self.tip_diameter), tip


@dataclass(frozen=True, slots=True)
class Installation:
    """The pipe and nozzle around a well, as far as they are known.

    `heights` stand in for the unknown nozzle under an existing well. They place its tip, and
    shield nothing. `placement` is side, elbow or angled. A duct has a `duct_width`, and its
    `pipe_bore` is its height, along which the well enters.

    `specified` names the columns that a design chose, and requires of piping: `nozzle_height`,
    `installation`, and `pipe` where the well goes into a larger `spool`. `stand` names the nozzle
    or boss whose height it chose, which must have the `least_bore`. With `unshielded`, the nozzle
    places the tip but shields nothing.
    """

    shielded_length: float | None = None
    nozzle_height: float | None = None
    nozzle_bore: float | None = None
    pipe_bore: float | None = None
    pipe_wall: float | None = None
    nozzle_schedule: str | None = None
    heights: NozzleHeights | None = None
    placement: str = "side"
    duct_width: float | None = None
    specified: tuple[str, ...] = ()
    stand: str | None = None
    spool: str | None = None
    least_bore: float | None = None
    unshielded: bool = False

    @property
    def has_nozzle(self) -> bool:
        """Whether it stands on a nozzle. A low one is a boss."""
        if self.nozzle_height is not None:
            return self.nozzle_height >= BOSS_BELOW
        return self.nozzle_bore is not None or self.nozzle_schedule is not None

    @property
    def stand_off_known(self) -> bool:
        """Whether a nozzle's height or a shielded length says where the flow begins."""
        return self.nozzle_height is not None or self.shielded_length is not None

    @property
    def in_elbow(self) -> bool:
        """Whether the well lies along the pipe, so that it meets no far wall."""
        return self.placement == "elbow"

    @property
    def slant(self) -> float:
        """The length along the well for each metre across the pipe."""
        return math.sqrt(2) if self.placement == "angled" else 1.0

    @property
    def flow_area(self) -> float | None:
        """The section of the pipe or duct [m²], if it is known."""
        if self.pipe_bore is None:
            return None
        if self.duct_width:
            return self.duct_width * self.pipe_bore
        return math.pi / 4 * self.pipe_bore**2

    @property
    def shielded(self) -> float:
        """The length out of the flow: none unless a nozzle or a shielded length says so."""
        return 0.0 if self.unshielded else self._stand_off

    @property
    def near_wall(self) -> float:
        """The distance from the root to the inside of the pipe.

        An unknown nozzle is the usual one, or else none.
        """
        wall = (self.pipe_wall or 0.0) * self.slant
        if self.heights:
            return self.heights.usual + wall
        if self.shielded_length is None:
            return (self.nozzle_height or 0.0) + wall
        return max(self.shielded_length, wall)

    @property
    def across(self) -> float | None:
        """The distance from wall to wall along the well; None in an elbow or unknown pipe."""
        return None if self.pipe_bore is None or self.in_elbow else self.pipe_bore * self.slant

    @property
    def far_wall(self) -> float | None:
        """The distance from the root to the opposite wall, if the well could meet one."""
        return None if self.across is None else self.near_wall + self.across

    @property
    def _stand_off(self) -> float:
        if self.shielded_length is not None:
            return self.shielded_length
        if self.nozzle_height is None:
            return 0.0
        return self.nozzle_height + (self.pipe_wall or 0.0)
